"""Terms for codes: their parameters, constructions and families."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from functools import lru_cache

from codelemma._core.checkers.existence.sizes import largest_size
from codelemma._core.checkers.vocabulary.algebra.arithmetic import complex_power
from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.checkers.vocabulary.values import Sorted
from codelemma._core.objects.algebra import numbers, subfields
from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.algebra.formal import Formal
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.numbers import Real
from codelemma._core.objects.algebra.sets import listed
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes import spaces
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.constructions import operations
from codelemma._core.objects.codes.constructions.greedy import greedy_columns
from codelemma._core.objects.codes.constructions.optimal import largest_code
from codelemma._core.objects.decoders import proximity
from codelemma._core.objects.families import golay, hamming, hexacode, reed_muller, trivial
from codelemma._core.objects.families.nonlinear import nordstrom_robinson
from codelemma._core.objects.families.polynomial import cyclic
from codelemma._core.objects.formats.notation.matrix_text import read_matrix

term = Glossary("Codes")

_LONG = 24
_SPACE = "words(length(C), alphabet(C))"
_OVER_FIELD = "is_field(alphabet(G))"

term("code(S: Collection(Word)): Code", "The code with these words.")(
    lambda words: Code.of_words(listed(words))
)
term("code(text: Text, F: Alphabet): Code", 'The code with these words, as in code("000 111", 2).')(
    lambda text, symbols: Code.of_words(read_matrix(text, symbols))
)


@term("code(rows: List(List(Int)), F: Alphabet): Code", "The code with these words.")
def _code_of_lists(rows: Sequence[Sequence[int]], symbols: Alphabet) -> Code:
    return Code.of_words(Matrix.of(symbols, rows))


term(
    "span(G: Matrix): Code",
    "The code that the rows generate.",
    latex=r"\langle #1 \rangle",
    domain=_OVER_FIELD,
    definition="code({u*G for u in words(height(G), alphabet(G))})",
)(LinearCode.generated_by)
term(
    "span(S: Collection(Word)): Code", "The span of at least one word.", latex=r"\langle #1 \rangle"
)(lambda words: LinearCode.generated_by(_word_matrix(Code.of_words(listed(words)))))
term(
    "kernel(G: Matrix): Code",
    "The words orthogonal to every row: the code that G checks.",
    latex=r"\ker #1",
    domain=_OVER_FIELD,
    definition="code({w for w in words(width(G), alphabet(G))"
    " if G*w = zero_word(height(G), alphabet(G))})",
)(LinearCode.checked_by)


def _word_matrix(code: Code) -> Matrix:
    return Matrix(code.alphabet, code.rows, code.length)


term("length(C: Code): Int", "The length of each word.", domain="true")(
    operator.attrgetter("length")
)
term("dim(C: LinearCode): Int", "The dimension.", latex=r"\dim #1", domain="true")(
    operator.attrgetter("dimension")
)
term(
    "is_linear(C: Code): Bool",
    "C is a subspace over a field.",
    latex=r"#1 \text{ is linear}",
    domain="true",
    definition="is_field(alphabet(C)) and all(u + v in C for u, v in C)"
    " and all(a*u in C for a in alphabet(C) for u in C)",
)(operator.attrgetter("is_linear"))
term(
    "min_distance(C: Code): Int",
    "The least distance between two words. A code with one word has none.",
    latex="d(#1)",
    domain="size(C) > 1",
    definition="min(distance(u, v) for u, v in C if u != v)",
)(operator.attrgetter("min_distance"))
term(
    "covering_radius(C: Code): Int",
    "The greatest distance from a word to the code.",
    latex=r"\rho(#1)",
    domain="true",
    definition=f"max(min(distance(c, w) for c in C) for w in {_SPACE})",
)(operator.attrgetter("covering_radius"))
term(
    "weight_count(C: Code, i: Int): Int",
    "The number of words of weight i.",
    latex="A_{#2}(#1)",
    domain="true",
    definition="sum(1 for c in C if weight(c) = i)",
)(lambda code, i: code.weights[i] if 0 <= i <= code.length else 0)
term(
    "weights(C: Code): List(Int)",
    "The weight distribution, from weight 0 up.",
    domain="true",
    definition="[weight_count(C, i) for i in list(0..length(C))]",
)(operator.attrgetter("weights"))


@lru_cache(maxsize=4096)
def _enumerator(weights: tuple[int, ...], x: Sorted, y: Sorted) -> Formal | Real:
    n = len(weights) - 1
    if isinstance(x, Formal) and isinstance(y, Formal) and n > _LONG:
        # Horner's rule never multiplies two long polynomials.
        total: Formal | Real = weights[n]
        power: Formal | Real = 1
        for count in reversed(weights[:n]):
            power = power * y
            total = total * x + count * power
        return total
    terms: Iterator[Sorted] = (
        count * complex_power(x, i) * complex_power(y, n - i)
        for i, count in enumerate(weights)
        if count
    )
    return numbers.tidy(sum(terms))


for _sort in ("Real", "Complex"):
    term(
        f"weight_enumerator(C: Code, x, y: {_sort}): {_sort}",
        "The weight enumerator of C.",
        latex="W_{#1}(#2, #3)",
        domain="true",
        definition="sum(x^weight(c)*y^(length(C) - weight(c)) for c in C)",
    )(lambda code, x, y: _enumerator(code.weights, x, y))

term(
    "is_perfect(C: Code): Bool",
    "Balls of some one radius about the words cover the space and do not overlap.",
    latex=r"#1 \text{ is perfect}",
    domain="true",
    definition="size(C) = 1 or 2*covering_radius(C) < min_distance(C)",
)(proximity.is_perfect)
term(
    "is_mds(C: Code): Bool",
    "C has q^(n - d + 1) words.",
    latex=r"#1 \text{ is MDS}",
    domain="size(C) > 1",
    definition="size(C) = alphabet_size(C)^(length(C) - min_distance(C) + 1)",
)(lambda code: code.size == code.alphabet.order ** (code.length - code.min_distance + 1))
term(
    "is_self_dual(C: Code): Bool",
    "C is linear and equals its dual.",
    latex=r"#1 \text{ is self-dual}",
    domain="true",
    definition="is_linear(C) and C = dual(C)",
)(lambda code: code.is_linear and 2 * code.dimension == code.length and code == code.dual)
term(
    "is_cyclic(C: Code): Bool",
    "C is linear and closed under the cyclic shift.",
    latex=r"#1 \text{ is cyclic}",
    domain="true",
)(cyclic.is_cyclic)
term(
    "generator_matrix(C: LinearCode): Matrix",
    "The generator matrix in reduced row echelon form.",
    domain="true",
)(operator.attrgetter("generator_matrix"))
term("check_matrix(C: LinearCode): Matrix", "One parity-check matrix.", domain="true")(
    operator.attrgetter("check_matrix")
)


def _is_basis(matrix: Matrix, code: Code) -> bool:
    return (
        isinstance(code, LinearCode)
        and matrix.alphabet is code.alphabet
        and (matrix.height, matrix.width) == (code.dimension, code.length)
        and LinearCode.generated_by(matrix) == code
    )


term(
    "is_generator_matrix(G: Matrix, C: Code): Bool",
    "The rows of G are a basis of C.",
    latex=r"#1 \text{ is a generator matrix of } #2",
    domain="true",
    definition=f"{_OVER_FIELD} and rank(G) = height(G) and span(G) = C",
)(_is_basis)
term(
    "is_check_matrix(H: Matrix, C: Code): Bool",
    "The rows of H are a basis of the dual of C.",
    latex=r"#1 \text{ is a parity-check matrix of } #2",
    domain="true",
    definition="is_field(alphabet(H)) and rank(H) = height(H) and kernel(H) = C",
)(lambda matrix, code: code.is_linear and _is_basis(matrix, code.dual))
term(
    "codes(n: Nat, M: Int, F: Alphabet): Set(Code)",
    "All codes of length n with M words.",
    domain="true",
)(spaces.codes)
term("linear_codes(n: Nat, k: Int, F: Field): Set(Code)", "All [n, k] codes.", domain="true")(
    spaces.linear_codes
)

term.topic = "Counting"


@term(
    "ball(q, n, r: Int): Int",
    "The number of words of length n within distance r of a given one, over q symbols.",
    latex="V_{#1}(#2, #3)",
    domain="true",
    definition="sum(binom(n, i)*(q - 1)^i for i in 0..r)",
)
def ball(q: int, n: int, r: int) -> int:
    last = min(r, n) if n >= 0 else r
    require("steps", last * last * max(q, abs(n), -q).bit_length() // 1000, "This ball")
    total, count = 0, 1
    for i in range(last + 1):
        total, count = total + count, numbers.tidy(count * (n - i) * (q - 1) // (i + 1))
    return total


_HAS_CODES = "q >= 2 and n >= 0 and d >= 1"
term(
    "A(q, n, d: Int): Int",
    "The greatest size of a q-ary code of length n whose words are at least d apart.",
    latex="A_{#1}(#2, #3)",
    domain=_HAS_CODES,
)(largest_size)
term(
    "largest_code(q, n, d: Int): Code",
    "A code of size A(q, n, d), found by search.",
    domain=_HAS_CODES,
)(largest_code)
term(
    "greedy_columns(q: PrimePower, r, d, n: Int): Matrix",
    "The matrix of n columns of length r over GF(q), each the first that no d - 2 earlier ones "
    "combine to give.",
    latex=r"\operatorname{Greedy}_{#1}(#2, #3, #4)",
)(greedy_columns)

term.topic = "Constructions"

_POSITION = "1 <= i <= length(C)"
term(
    "dual(C: LinearCode): Code",
    "The words orthogonal to all of C.",
    latex=r"{#1}^{\perp}",
    domain="true",
    definition=f"code({{w for w in {_SPACE} if all(dot(c, w) = 0 for c in C)}})",
)(operator.attrgetter("dual"))
term("puncture(C: Code, i: Int): Code", "Delete position i from every word.", domain=_POSITION)(
    operations.puncture
)
term("puncture(w: Word, i: Int): Word", "Delete position i.", domain="1 <= i <= length(w)")(
    lambda word, i: next(
        iter(operations.puncture(Code(word.alphabet, len(word), (word.symbols,)), i))
    )
)
term(
    "shorten(C: Code, i: Int): Code",
    "Keep the words with 0 at position i, and delete that position.",
    domain=f"{_POSITION} and any(c[i] = 0 for c in C)",
    definition="code({puncture(c, i) for c in C if c[i] = 0})",
)(operations.shorten)
term(
    "extend(C: Code): Code", "Add a position that makes the coordinates sum to zero.", domain="true"
)(operations.extend)
term(
    "subfield_subcode(C: Code, q0: Int): Code",
    "The words over GF(q0).",
    latex=r"{#1}|_{\mathbb{F}_{#2}}",
)(operations.subfield_subcode)
term("embed(x: Element, F: Field): Element", "x in a larger field.")(subfields.embed)
term("embed(w: Word, F: Field): Word", "w over a larger field.")(subfields.embed_word)
term("embed(f: Polynomial, F: Field): Polynomial", "f over a larger field.")(
    subfields.embed_polynomial
)

term.topic = "Families"

term("zero_code(n: Nat, F: Alphabet): Code", "The zero word alone.", domain="true")(
    lambda n, symbols: Code.of_words(Matrix.zero(symbols, 1, n))
)
term("whole_space(n, q: Int): Code", "All words of length n.")(trivial.whole_space)
term("repetition(n, q: Int): Code", "The constant words.")(trivial.repetition)
term("parity(n, q: Int): Code", "The words whose coordinates sum to zero.")(trivial.parity)
term(
    "hamming(r: Int, q: PrimePower): Code",
    "The Hamming code with r checks.",
    latex=r"\operatorname{Ham}(#1, #2)",
)(hamming.hamming)
term(
    "hamming_check_matrix(r: Int, q: PrimePower): Matrix", "One column from each line of GF(q)^r."
)(hamming.hamming_check_matrix)
term("simplex(r: Int, q: PrimePower): Code", "The dual of the Hamming code.")(hamming.simplex)
term(
    "golay(n: Int): Code", "The Golay code of length 11, 12, 23 or 24.", latex=r"\mathcal{G}_{#1}"
)(golay.golay)
term(
    "reed_muller(r, m: Int): Code",
    "The binary Reed-Muller code of order r and length 2^m.",
    latex=r"\mathcal{R}(#1, #2)",
)(reed_muller.reed_muller)
term("hexacode(): Code", "The hexacode, over GF(4).")(hexacode.hexacode)
term("nordstrom_robinson(): Code", "The Nordstrom-Robinson code, which is not linear.")(
    nordstrom_robinson.nordstrom_robinson
)
