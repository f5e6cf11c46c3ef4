"""Complex numbers known exactly: polynomials in indeterminates and in a root of unity."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from codelemma._core.objects.algebra.enclosures import Sympy
from codelemma._core.objects.algebra.numbers import Real, binom, is_rational, tidy
from codelemma._core.objects.base.caches import remembered
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import require

_PLAIN_NAME = re.compile(r"[^\W\d][\w']*")


@lru_cache(maxsize=256)
def _ring(names: tuple[str, ...], prime: int) -> tuple[Sympy, Sympy]:
    """The sympy ring, and the minimal polynomial of its root of unity if it has one."""
    import sympy

    # Only a plain name stands for itself, so none can be taken for the root or for a number.
    shown = [name if _PLAIN_NAME.fullmatch(name) else f'indeterminate("{name}")' for name in names]
    symbols = map(sympy.Symbol, [f"root_of_unity({prime})"] * bool(prime) + shown)
    ring, first, *_ = sympy.ring([*symbols], sympy.QQ)
    return ring, sum(first**i for i in range(prime)) if prime else None


class Formal:
    """An irrational element of Q(z)[names], where z = exp(2*pi*i/prime); prime 0 means no z.

    An indeterminate acts as a transcendental number, so equality is identity of polynomials.

    >>> x, y = indeterminate("x"), indeterminate("y")
    >>> print((x + y) * (x - y), 1 + root_of_unity(3) + root_of_unity(3) ** 2)
    x^2 - y^2 0
    """

    __slots__ = ("names", "polynomial", "prime")

    def __init__(self, polynomial: Sympy, names: tuple[str, ...], prime: int) -> None:
        self.polynomial, self.names, self.prime = polynomial, names, prime

    def _combine(
        self, other: Formal | Real, operation: Callable[[Sympy, Sympy], Sympy]
    ) -> Formal | Real:
        left, names, prime = self.polynomial, self.names, self.prime
        if is_rational(other):
            right = left.ring.domain(other.numerator, other.denominator)
        elif not isinstance(other, Formal) or len({0, prime, other.prime}) > 2:
            raise LimitExceeded(f"Exact arithmetic does not reach from {self} to {other}.")
        elif (other.names, other.prime) == (names, prime):
            right = other.polynomial
        else:
            names, prime = tuple(sorted({*names, *other.names})), prime or other.prime
            left, right = self._within(names, prime), other._within(names, prime)
        if isinstance(other, Formal):
            require("listing", len(left) * len(right), "This polynomial")
        return _reduced(operation(left, right), names, prime)

    def _within(self, names: tuple[str, ...], prime: int) -> Sympy:
        """The same polynomial in a larger ring. sympy's `set_ring` is far slower."""
        own = [None] * bool(self.prime) + [*self.names]
        wider = [None] * bool(prime) + [*names]
        named = ((dict(zip(own, powers, strict=True)), c) for powers, c in self.polynomial.items())
        terms = {tuple([powers.get(name, 0) for name in wider]): c for powers, c in named}
        return _ring(names, prime)[0].zero.new(terms)

    def __add__(self, other: Formal | Real) -> Formal | Real:
        return self._combine(other, operator.add)

    def __mul__(self, other: Formal | Real) -> Formal | Real:
        return self._combine(other, operator.mul)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Formal | Real) -> Formal | Real:
        return self._combine(other, operator.sub)

    def __rsub__(self, other: Formal | Real) -> Formal | Real:
        return (-self)._combine(other, operator.add)

    def __neg__(self) -> Formal:
        return Formal(-self.polynomial, self.names, self.prime)

    def __truediv__(self, other: Sympy) -> Formal | Real:
        return self._combine(1 / Fraction(other) if is_rational(other) else 1 / other, operator.mul)

    def __pow__(self, exponent: int) -> Formal | Real:
        if exponent < 0:
            raise LimitExceeded(f"Exact arithmetic does not reach a negative power of {self}.")
        require("degree", exponent * 20, "This power")
        terms = binom(exponent + len(self.polynomial) - 1, exponent)
        require("integer_bits", terms * exponent // 20, "This power")
        return _reduced(self.polynomial**exponent, self.names, self.prime)

    def _terms(self) -> frozenset[tuple[object, object]]:
        symbols = self.polynomial.ring.symbols
        return frozenset(
            (tuple((s.name, e) for s, e in zip(symbols, powers, strict=True) if e), coefficient)
            for powers, coefficient in self.polynomial.items()
        )

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Formal) and (self.names, self.prime) == (other.names, other.prime):
            return dict.__eq__(self.polynomial, other.polynomial)
        return isinstance(other, Formal) and self._terms() == other._terms()

    def __hash__(self) -> int:
        return len(self.polynomial)

    def __str__(self) -> str:
        return str(self.polynomial).replace("**", "^")

    __repr__ = __str__


def _reduced(polynomial: Sympy, names: tuple[str, ...], prime: int) -> Formal | Real:
    if prime and polynomial.degree(0) >= prime - 1:
        polynomial = polynomial.rem(_ring(names, prime)[1])
    if polynomial.is_ground:
        constant = polynomial.coeff(1)
        return tidy(Fraction(int(constant.numerator), int(constant.denominator)))
    return Formal(polynomial, names, prime)


def indeterminate(name: str) -> Formal:
    return Formal(_ring((name,), 0)[0].gens[0], (name,), 0)


@remembered(1024)
def root_of_unity(prime: int, exponent: int = 1) -> Formal | Real:
    """exp(2*pi*i*exponent/prime)"""
    require("degree", prime * 100, "This root of unity")
    return _reduced(_ring((), prime)[0].gens[0] ** (exponent % prime), (), prime)
