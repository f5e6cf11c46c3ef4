"""Codes and matrices, as the arrays that `fast` works on."""

from __future__ import annotations

import numpy as np

from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.sets import Subspace, WordSet
from codelemma._core.objects.fast.arithmetic import Array, arithmetic_of, to_array
from codelemma._core.objects.fast.systematic import Systematic


def matrix_array(matrix: Matrix) -> Array:
    return to_array(matrix.rows, matrix.width, matrix.alphabet.order)


def word_array(code: WordSet) -> Array:
    return to_array(code.rows, code.length, code.alphabet.order)


def systematic(code: Subspace) -> Systematic:
    """The form on the pivots of the generator matrix, read from the smaller of the two matrices."""
    field = arithmetic_of(code.alphabet)
    if 2 * code.dimension <= code.length:
        rows = matrix_array(code.generator_matrix)
        return Systematic.of(field, rows, (rows != 0).argmax(axis=1))
    rows = matrix_array(code.check_matrix)
    last_ones = code.length - 1 - np.argmax(rows[:, ::-1] != 0, axis=1)
    return Systematic.of(field, rows, last_ones).dual()
