"""Binary Reed–Muller codes."""

from __future__ import annotations

from itertools import combinations
from math import comb

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.algebra.words import checked_length
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power
from codelemma._core.objects.codes.code import LinearCode


def reed_muller_matrix(r: int, m: int) -> Matrix:
    """The products of at most r of the words x_i, where x_i holds bit i of 0, ..., 2^m - 1.

    >>> print(reed_muller_matrix(1, 2))
    [1111 0101 0011]
    """
    if m < 0:
        raise Undefined(f"A Reed–Muller code needs m >= 0; {brief(m)} came.")
    n = checked_length(bounded_power(2, m, "The length of this code"))
    degrees = range(min(r, m) + 1)
    require_shape(sum(comb(m, degree) for degree in degrees), n)
    masks = [sum(1 << i for i in chosen) for d in degrees for chosen in combinations(range(m), d)]
    rows = tuple(tuple([0 if mask & ~point else 1 for point in range(n)]) for mask in masks)
    return Matrix(field(2), rows, n)


def reed_muller(r: int, m: int) -> LinearCode:
    """The code of order r and length 2^m. Below order 0 it is the zero code."""
    return LinearCode.generated_by(reed_muller_matrix(r, m))
