"""Constructions that trade length, size and distance against each other."""

from __future__ import annotations

from collections.abc import Collection

from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code, LinearCode, as_linear
from codelemma._core.objects.codes.constructions.operations import require_one_alphabet


def juxtapose(first: Code, second: Code) -> Code:
    """Write the words of two codes side by side, in order, as far as the smaller one goes.

    >>> from codelemma._core.objects.families.hamming import simplex
    >>> juxtapose(simplex(2, 2), simplex(2, 2)).weights
    (1, 0, 0, 0, 3, 0, 0)
    """
    require_one_alphabet(first, second)
    if isinstance(first, LinearCode) and isinstance(second, LinearCode):
        k = min(first.dimension, second.dimension)
        left, right = (leading_subcode(code, k).generator_matrix for code in (first, second))
        return LinearCode.generated_by(left.beside(right))
    pairs = (
        first.at(i).symbols + second.at(i).symbols for i in range(min(first.size, second.size))
    )
    return Code.of_rows(first.alphabet, pairs)


def leading_subcode(code: Code, k: int) -> LinearCode:
    """The subcode of dimension k whose words come first in lexicographic order."""
    matrix = as_linear(code, "A subcode of given dimension").generator_matrix
    if not 0 <= k <= matrix.height:
        raise Undefined(f"A code of dimension {matrix.height} has no subcode of dimension {k}.")
    return LinearCode(Matrix(matrix.alphabet, matrix.rows[matrix.height - k :], matrix.width))


def shortened(code: LinearCode, count: int) -> LinearCode:
    """The code shortened at the first `count` of its information places."""
    places = {row.index(1) for row in code.generator_matrix.rows[:count]}
    return without_columns(leading_subcode(code, code.dimension - count), places)


def construction_x(code: Code, subcode: Code, tails: Code) -> LinearCode:
    """Append one word of `tails` to each coset of the subcode, the zero word to the subcode."""
    large, small, short = (as_linear(c, "Construction X") for c in (code, subcode, tails))
    if not all(word in large for word in small.generator_matrix) or small.length != large.length:
        raise Undefined("Construction X needs its second code to lie inside its first.")
    require_one_alphabet(large, short)
    if short.dimension != large.dimension - small.dimension:
        raise Undefined(
            f"Construction X needs tails of dimension {large.dimension - small.dimension}; "
            f"these have {short.dimension}."
        )
    inner, outer = small.generator_matrix, large.generator_matrix
    # The rows whose leading places the subcode lacks complete its basis.
    extra = [
        row for row, at in zip(outer.rows, outer.pivots, strict=True) if at not in inner.pivots
    ]
    rows = [row + (0,) * short.length for row in inner.rows]
    rows += [row + tail for row, tail in zip(extra, short.generator_matrix.rows, strict=True)]
    return LinearCode.generated_by(Matrix(large.alphabet, tuple(rows), large.length + short.length))


def residual(code: Code, word: Word) -> LinearCode:
    """Delete from a linear code every place at which one of its words is not zero."""
    linear = as_linear(code, "A residual code")
    if word not in code:
        raise Undefined(f"A residual code is taken at a codeword; {word} is not one.")
    return without_columns(linear, {position - 1 for position in word.support})


def without_columns(code: LinearCode, columns: Collection[int]) -> LinearCode:
    """Delete from every word the places with these indices, counted from 0."""
    kept = [i for i in range(code.length) if i not in columns]
    return code.image(lambda row: tuple([row[i] for i in kept]), len(kept))
