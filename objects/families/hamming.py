"""Hamming codes, and their duals the simplex codes."""

from __future__ import annotations

from itertools import product

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power
from codelemma._core.objects.codes.code import LinearCode


def hamming_check_matrix(r: int, q: int) -> Matrix:
    """The columns of height r whose first non-zero entry is 1, in lexicographic order.

    >>> print(hamming_check_matrix(3, 2))
    [0001111 0110011 1010101]
    """
    symbols = field(q)
    if r < 1:
        raise Undefined(f"A Hamming or simplex code needs r >= 1; {brief(r)} came.")
    require_shape(r, (bounded_power(q, r, "The length of this code") - 1) // (q - 1))
    columns = tuple(
        (0,) * (r - 1 - free) + (1, *tail)
        for free in range(r)
        for tail in product(range(q), repeat=free)
    )
    return Matrix(symbols, columns, r).transpose


def hamming(r: int, q: int) -> LinearCode:
    """The code that `hamming_check_matrix` checks."""
    return LinearCode.checked_by(hamming_check_matrix(r, q))


def simplex(r: int, q: int) -> LinearCode:
    """The code that `hamming_check_matrix` generates."""
    return LinearCode.generated_by(hamming_check_matrix(r, q))
