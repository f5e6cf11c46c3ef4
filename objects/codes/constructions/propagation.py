"""The propagation rules: from an [n, k, d] code, codes with each nearby set of parameters.

Every distance here is exact, so each rule keeps hold of one word of least weight.
"""

from __future__ import annotations

from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes.capability import may_use_distance
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.constructions.lengthening import shortened, without_columns

_SEARCHED_IN_PYTHON = 4096  # words; listing so few is quicker than loading the kernels


def minimum_weight(code: Code) -> int:
    """The least weight of a non-zero word: from the weights, unless the code is large."""
    if may_use_distance(code):
        return code.min_distance
    least = next((weight for weight, count in enumerate(code.weights) if weight and count), None)
    if least is None:
        raise Undefined("A code of the zero word alone has no minimum weight.")
    return least


def minimum_weight_word(code: LinearCode) -> Word:
    """A non-zero codeword of least weight: a row of the generator matrix if one will do."""
    distance = code.min_distance
    generator = code.generator_matrix
    for row in map(generator.row, range(generator.height)):
        if row.weight == distance:
            return row
    if code.size <= _SEARCHED_IN_PYTHON:
        return next(word for word in code if word.weight == distance)
    from codelemma._core.objects.codes.distance.search import first_lightest_word

    return first_lightest_word(code)


def pad(code: LinearCode, count: int) -> LinearCode:
    """An [n + r, k, d] code: append r zeros to each word."""
    if count < 0:
        raise Undefined(f"The number of zeros to append is from 0; {count} was given.")
    require("length", code.length + count, "This padded code")
    require("matrix_entries", code.dimension * (code.length + count), "This padded code")
    return code.image(lambda row: row + (0,) * count, code.length + count)


def lower_dimension(code: LinearCode, count: int) -> LinearCode:
    """An [n, k - r, d] subcode: it keeps a word of least weight."""
    _require_count(count, code.dimension, "dimension")
    lightest = minimum_weight_word(code).symbols
    generator = code.generator_matrix
    # The word can stand in for any row of the echelon form that it uses.
    replaced = next(i for i, pivot in enumerate(generator.pivots) if lightest[pivot])
    basis = (lightest, *generator.rows[:replaced], *generator.rows[replaced + 1 :])
    kept = basis[: code.dimension - count]
    return LinearCode.generated_by(Matrix(code.alphabet, kept, code.length))


def lower_length_and_distance(code: LinearCode, count: int) -> LinearCode:
    """An [n - r, k, d - r] code: puncture r positions where a lightest word is non-zero."""
    _require_count(count, code.min_distance, "distance")
    support = [i for i, symbol in enumerate(minimum_weight_word(code).symbols) if symbol]
    return without_columns(code, set(support[:count]))


def lower_distance(code: LinearCode, count: int) -> LinearCode:
    """An [n, k, d - r] code: puncture as above, then pad."""
    return pad(lower_length_and_distance(code, count), count)


def lower_length_and_dimension(code: LinearCode, count: int) -> LinearCode:
    """An [n - r, k - r, d] code: shorten r times, then give up any distance gained."""
    _require_count(count, code.dimension, "dimension")
    shorter = shortened(code, count)
    return lower_distance(shorter, shorter.min_distance - code.min_distance)


def _require_count(count: int, parameter: int, name: str) -> None:
    if not 0 <= count < parameter:
        raise Undefined(
            f"The {name} is {parameter} and must stay positive, so it cannot be lowered by {count}."
        )
