"""Perfect codes that are not linear, after Vasil'ev, Schönheim and Lindström."""

from __future__ import annotations

from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.families.hamming import hamming


def switched_hamming(r: int, q: int) -> Code:
    """The Hamming code, with 1 added to the first symbol of the words of one coset of R.

    R is spanned by the words of weight 3 that are not zero in the first place. Its balls cover
    the same words after the move, so the code stays perfect. The coset is that of the first word
    outside R.

    >>> code = switched_hamming(4, 2)
    >>> code.size, code.min_distance, code.is_linear
    (2048, 3, False)
    """
    if r < 3:
        raise Undefined(f"Switching needs a Hamming code with r >= 3; {brief(r)} came.")
    code = hamming(r, q)
    numbers, words, n = code.alphabet, code.rows, code.length
    triples = tuple(word for word in words if word[0] and word.count(0) == n - 3)
    component = set(LinearCode.generated_by(Matrix(numbers, triples, n)).rows)
    outside = next(word for word in words if word not in component)
    coset = {numbers.add_multiple(word, 1, outside) for word in component}
    moved = ((numbers.add(word[0], 1), *word[1:]) if word in coset else word for word in words)
    return Code.of_rows(numbers, moved)
