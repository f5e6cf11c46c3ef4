"""Pless's symmetry codes, over any field that has them."""

from __future__ import annotations

from codelemma._core.objects.algebra.fields import field, is_prime_power
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.families.nonlinear.paley import jacobsthal


def symmetry_code(p: int, q: int) -> LinearCode:
    """The span of (I | c S) over GF(q), where S is Paley's conference matrix of order p + 1.

    S times its transpose is p I, so the code is self-dual if c^2 p = -1. The least such c is taken.

    >>> symmetry_code(5, 3).min_distance
    6
    """
    numbers = field(q)
    require_shape(max(p, 0) + 1, 2 * max(p, 0) + 2)
    if p % 2 == 0 or not is_prime_power(p):
        raise Undefined(f"A symmetry code needs an odd prime power; {brief(p)} came.")
    factor = balancing_factor(p, q)
    if factor is None:
        raise Undefined(f"A symmetry code needs -{p} to be a non-zero square in GF({q}).")
    signs = [[0] + [1] * p, *([(-1) ** (p // 2), *row] for row in jacobsthal(p))]
    rows = tuple(numbers.scale(factor, [numbers.scalar(x) for x in row]) for row in signs)
    identity = Matrix.identity(numbers, p + 1)
    return LinearCode.generated_by(identity.beside(Matrix(numbers, rows, p + 1)))


def balancing_factor(p: int, q: int) -> int | None:
    """The least symbol c of GF(q) with c^2 p = -1, if there is one."""
    numbers = field(q)
    count, wanted = numbers.scalar(p), numbers.neg(1)
    return next((c for c in range(q) if numbers.mul(numbers.mul(c, c), count) == wanted), None)
