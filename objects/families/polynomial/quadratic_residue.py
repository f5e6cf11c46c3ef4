"""Quadratic-residue codes."""

from __future__ import annotations

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.integers import brief, is_prime
from codelemma._core.objects.algebra.matrices import require_shape
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.families.polynomial.cyclic import cyclic_code


def quadratic_residue(p: int, q: int) -> LinearCode:
    """The cyclic code over GF(q) with the zeros b^r, for the non-zero squares r modulo p.

    The choice of b, of order p, gives two equivalent codes. This is the one for which the sum
    of the zeros is the lesser symbol.

    >>> quadratic_residue(17, 2).min_distance
    5
    """
    symbols = field(q)
    if p == 2 or not is_prime(p):
        raise Undefined(f"A quadratic-residue code has odd prime length; {brief(p)} came.")
    if pow(q, (p - 1) // 2, p) != 1:
        raise Undefined(f"{q} is not a non-zero square modulo {brief(p)}, as this code needs.")
    require_shape((p + 1) // 2, p)
    # The sum of x^r takes one value at the zeros and another at the other p-th roots of unity.
    # Both lie in GF(q), as roots of Gauss's quadratic, so no splitting field is needed.
    squares = {i * i % p for i in range(1, p)}
    period = Polynomial(symbols, [int(i in squares) for i in range(p)])
    signed = p if p % 4 == 1 else -p
    value = Polynomial(symbols, (symbols.scalar((1 - signed) // 4), 1, 1)).roots[0]
    return cyclic_code(p, (period - value).gcd(Polynomial(symbols, (1,) * p)))
