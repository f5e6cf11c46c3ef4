"""Exact arithmetic. A number is an int if whole, a Fraction if rational, else a sympy number."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cmp_to_key
from typing import TYPE_CHECKING, Protocol, cast, overload

from codelemma._core.objects.algebra.enclosures import MOST_BITS, Sympy, enclosures
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import bounded_power, exceeded, limit, require

if TYPE_CHECKING:
    from typing_extensions import TypeIs


class Irrational(Protocol):
    """A sympy number. Compare it by `sign` and `compare`, since sympy's own `<` can be wrong."""

    is_algebraic: bool | None
    is_rational: bool | None

    def simplify(self) -> Irrational: ...
    def __neg__(self) -> Irrational: ...
    def __abs__(self) -> Irrational: ...
    def __add__(self, other: Real, /) -> Irrational: ...
    def __radd__(self, other: Real, /) -> Irrational: ...
    def __sub__(self, other: Real, /) -> Irrational: ...
    def __rsub__(self, other: Real, /) -> Irrational: ...
    def __mul__(self, other: Real, /) -> Irrational: ...
    def __rmul__(self, other: Real, /) -> Irrational: ...
    def __truediv__(self, other: Real, /) -> Irrational: ...
    def __rtruediv__(self, other: Real, /) -> Irrational: ...


Rational = int | Fraction
Real = Rational | Irrational

_SURELY_SMALL = 512  # bits
_FEW_FACTORS = 200  # up to here, Python finds a binomial sooner than flint loads
_RATIONAL = (int, Fraction)


def is_rational(value: object) -> TypeIs[Rational]:
    return isinstance(value, _RATIONAL)


@overload
def tidy(value: int) -> int: ...
@overload
def tidy(value: Rational) -> Rational: ...
@overload
def tidy(value: Real) -> Real: ...
def tidy(value: Real) -> Real:
    """The number in its narrowest type, refused if it has grown past the limit."""
    if type(value) is int:
        if value.bit_length() > _SURELY_SMALL:
            require("integer_bits", value.bit_length(), "This number")
        return value
    if type(value) is Fraction:
        return tidy(value.numerator) if tidy(value.denominator) == 1 else _bounded(value)
    return from_sympy(value) if hasattr(value, "is_Rational") else value


def from_sympy(value: Sympy) -> Real:
    number: Real = tidy(Fraction(int(value.p), int(value.q))) if value.is_Rational else value
    return number


def _bounded(value: Fraction) -> Fraction:
    tidy(value.numerator)
    return value


def symbolic(value: Real) -> Sympy:
    import sympy

    return sympy.Rational(value.numerator, value.denominator) if is_rational(value) else value


def sign(value: Real) -> int:
    """-1, 0 or 1, with certainty."""
    if is_rational(value):
        return int(value > 0) - int(value < 0)
    for ball in enclosures(value):
        if ball > 0 or ball < 0:
            return 1 if ball > 0 else -1
    import sympy

    for form in (_expanded, sympy.simplify):
        if is_rational(value := tidy(form(value))):
            return sign(value)
    if value.is_algebraic and sympy.minimal_polynomial(value).is_Symbol:
        return 0
    raise LimitExceeded(f"{MOST_BITS:,} bits do not tell whether {value} is zero.")


def _expanded(value: Real) -> Sympy:
    import sympy

    return sympy.expand(sympy.expand_log(value, factor=True))


def compare(left: Real, right: Real) -> int:
    if isinstance(left, _RATIONAL) and isinstance(right, _RATIONAL):
        return -1 if left < right else int(left != right)
    return sign(left - right)


def floor(value: Real) -> int:
    if type(value) is int:
        return value
    if is_rational(value):
        return math.floor(value)
    for ball in enclosures(value, 4 * limit("integer_bits")):
        if ball.is_finite() and 4 * ball.rad() < 1:
            mantissa, exponent = map(int, ball.mid().man_exp())
            near = mantissa << exponent if exponent >= 0 else mantissa >> -exponent
            return next(n for n in (near + 1, near, near - 1) if compare(value, n) >= 0)
    raise exceeded("integer_bits", "This number")


def whole(value: Real) -> int:
    """The number as an int, if it is whole."""
    if type(value) is int:
        return value
    if compare(value, below := floor(value)):
        raise Undefined(f"A whole number is needed here, and {shown(value)} is not one.")
    return below


def rational(value: Real) -> Rational:
    """The number as a fraction, if it is rational."""
    value = value if is_rational(value) else tidy(value.simplify())
    if isinstance(value, int | Fraction):
        return value
    if value.is_rational is False:
        raise Undefined(f"A rational number is needed here, and {value} is not one.")
    raise LimitExceeded(f"It is not known whether {value} is rational.")


def shown(value: Real) -> str:
    if isinstance(value, Fraction):
        return f"{brief(value.numerator)}/{brief(value.denominator)}"
    return brief(value) if isinstance(value, int) else str(value)


def divide(top: Real, bottom: Real) -> Real:
    if not sign(bottom):
        raise Undefined("Division by zero.")
    if type(top) is int and type(bottom) is int:
        return Fraction(top, bottom) if top % bottom else top // bottom
    return tidy(cast(Real, top / bottom))  # two ints, which give a float, are dealt with above


def remainder(value: int, modulus: int) -> int:
    """The remainder, which has the sign of the modulus."""
    if not modulus:
        raise Undefined("Division by zero.")
    return value % modulus


def power(base: Real, exponent: Real) -> Real:
    """0^0 is 1. An exponent that is not whole needs a base that is not negative."""
    if type(exponent) is not int and not compare(exponent, below := floor(exponent)):
        exponent = below
    if type(exponent) is not int:
        if sign(base) < 0 or (not sign(base) and sign(exponent) < 0):
            raise Undefined(f"{shown(base)} has no real power {shown(exponent)}.")
        if not sign(base):
            return 0
    elif exponent < 0:
        return divide(1, power(base, -exponent))
    elif type(base) is int:
        return bounded_power(base, exponent)
    elif type(base) is Fraction:
        top, bottom = (bounded_power(part, exponent) for part in base.as_integer_ratio())
        return tidy(Fraction(top, bottom))
    size = max(part.bit_length() for part in base.as_integer_ratio()) if is_rational(base) else 64
    require("integer_bits", size * (abs(floor(exponent)) + 1) * 16, "This power")
    return from_sympy(symbolic(base) ** symbolic(exponent))


def logarithm(value: Real, base: Real) -> Real:
    import sympy

    if sign(value) <= 0 or sign(base) <= 0 or not compare(base, 1):
        raise Undefined(f"{shown(value)} has no logarithm to base {shown(base)}.")
    return from_sympy(sympy.log(symbolic(value), symbolic(base))) if compare(value, 1) else 0


def binom(n: int, k: int) -> int:
    """n(n-1)...(n-k+1)/k!, and 0 for negative k."""
    if k < 0 or 0 <= n < k:
        return 0
    if n < 0:
        return (-1 if k % 2 else 1) * binom(k - n - 1, k)
    if n > 64:
        require("integer_bits", min(n, min(k, n - k) * n.bit_length()) * 4, "This binomial")
    if min(k, n - k) > _FEW_FACTORS and n < 2**32:
        import flint

        return int(flint.fmpz.bin_uiui(n, k))
    return math.comb(n, k)


def factorial(n: int) -> int:
    if n < 0:
        raise Undefined(f"{brief(n)} has no factorial.")
    require("integer_bits", n * n.bit_length(), "This factorial")
    return math.factorial(n)


def extreme(choose: Callable[..., Real], values: list[Real]) -> Real:
    """`min` or `max` of a non-empty list."""
    return (
        choose(values) if all(map(is_rational, values)) else choose(values, key=cmp_to_key(compare))
    )
