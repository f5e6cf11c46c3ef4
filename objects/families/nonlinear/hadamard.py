"""Codes of linear functions: Hadamard codes, and first-order Reed–Muller codes over any field."""

from __future__ import annotations

from itertools import product

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.algebra.words import checked_length
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power
from codelemma._core.objects.codes.code import LinearCode


def _coordinate_functions(m: int, q: int) -> tuple[tuple[int, ...], ...]:
    """Row i lists coordinate i of the points of GF(q)^m, taken in lexicographic order."""
    require_shape(m + 1, checked_length(bounded_power(q, m, "The length of this code")))
    return tuple(zip(*product(range(q), repeat=m), strict=True))


def hadamard(k: int) -> LinearCode:
    """The values of the linear forms on GF(2)^k at the non-zero points, in counting order.

    >>> print(*hadamard(2))
    000 011 101 110
    """
    if k < 1:
        raise Undefined(f"A Hadamard code needs k >= 1; {brief(k)} came.")
    rows = tuple(row[1:] for row in _coordinate_functions(k, 2))
    return LinearCode.generated_by(Matrix(field(2), rows, 2**k - 1))


def first_order_reed_muller(m: int, q: int) -> LinearCode:
    """The values on GF(q)^m, in lexicographic order, of the polynomials of degree at most 1.

    >>> print(first_order_reed_muller(2, 3).weights)
    (1, 0, 0, 0, 0, 0, 24, 0, 0, 2)
    """
    symbols = field(q)
    if m < 0:
        raise Undefined(f"A Reed–Muller code needs m >= 0; {brief(m)} came.")
    rows = _coordinate_functions(m, q)
    return LinearCode.generated_by(Matrix(symbols, ((1,) * q**m, *rows), q**m))
