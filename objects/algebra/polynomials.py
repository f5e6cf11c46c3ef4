"""Polynomials in one variable over a finite field."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, overload

from codelemma._core.objects.algebra.fields import (
    Element,
    Field,
    Symbols,
    as_field,
    embedding,
    mismatch,
    polynomial_text,
)
from codelemma._core.objects.algebra.integers import brief, digits, from_digits
from codelemma._core.objects.base.display import Displayed
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require

Flint = Any  # a polynomial, ring or element of flint, which has no types

# Up to this many operations, plain Python is quicker than a round trip through flint.
_PLAIN_WORK = 20_000


class Polynomial(Displayed):
    """A polynomial, from its coefficients with the constant first.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> x = Polynomial.x(field(2))
    >>> print(*(factor for factor, multiplicity in (x**7 - 1).factors), sep=", ")
    x + 1, x^3 + x + 1, x^3 + x^2 + 1
    """

    __slots__ = ("coefficients", "field")

    def __init__(self, field: Field, coefficients: Iterable[int]) -> None:
        symbols = tuple(coefficients)
        end = len(symbols)
        while end and not symbols[end - 1]:
            end -= 1
        self.field = field
        self.coefficients: Symbols = symbols[:end]

    @staticmethod
    def of(field: Field, coefficients: Iterable[Element | int]) -> Polynomial:
        """Like the constructor, but checks the coefficients, which may be elements."""
        return Polynomial(as_field(field, "A polynomial"), map(field.symbol, coefficients))

    @staticmethod
    def x(field: Field) -> Polynomial:
        return Polynomial.of(field, (0, 1))

    @staticmethod
    def with_roots(field: Field, roots: Iterable[Element | int]) -> Polynomial:
        """The product of x - r over the roots."""
        symbols = [field.symbol(root) for root in roots]
        require("steps", len(symbols) ** 2 // 2, "This product of linear factors")
        product: Symbols = (1,)
        for root in symbols:
            product = field.add_multiple((0, *product), field.neg(root), (*product, 0))
        return Polynomial(field, product)

    @property
    def alphabet(self) -> Field:
        return self.field

    @property
    def degree(self) -> int:
        if not self.coefficients:
            raise Undefined("The zero polynomial has no degree.")
        return len(self.coefficients) - 1

    def coefficient(self, exponent: int) -> Element:
        """The coefficient of x^exponent, which is 0 where there is no such term."""
        present = 0 <= exponent < len(self.coefficients)
        return self.field.elements[self.coefficients[exponent] if present else 0]

    @property
    def leading_coefficient(self) -> Element:
        return self.coefficient(self.degree)

    @property
    def is_monic(self) -> bool:
        return self.coefficients[-1:] == (1,)

    @property
    def monic(self) -> Polynomial:
        return self * self.leading_coefficient**-1

    @property
    def reciprocal(self) -> Polynomial:
        """x^deg(f) f(1/x), the coefficients in reverse. That of 0 is 0."""
        return Polynomial(self.field, self.coefficients[::-1])

    @property
    def derivative(self) -> Polynomial:
        field = self.field
        terms = [field.mul(field.scalar(i), c) for i, c in enumerate(self.coefficients)]
        return Polynomial(field, terms[1:])

    @property
    def is_irreducible(self) -> bool:
        """Whether the degree is positive and no polynomial of lower positive degree divides."""
        if len(self.coefficients) <= 2:
            return len(self.coefficients) == 2
        require("steps", self.degree**2, "Testing this polynomial for irreducibility")
        return bool(self._to_flint().is_irreducible())

    @property
    def factors(self) -> tuple[tuple[Polynomial, int], ...]:
        """The monic irreducible factors with their multiplicities, the least first."""
        if not self:
            raise Undefined("The zero polynomial has no factorization.")
        require("steps", self.degree**2, "Factoring this polynomial")
        found = [(self._from_flint(f), int(count)) for f, count in self._to_flint().factor()[1]]
        return tuple(sorted(found, key=lambda pair: pair[0].sort_key))

    @property
    def roots(self) -> tuple[Element, ...]:
        """The distinct roots in the polynomial's own field, by increasing symbol."""
        field = self.field
        if len(self.coefficients) < 2 or field.order * len(self.coefficients) <= _PLAIN_WORK:
            return tuple(point for point in field if not self(point))
        found = sorted(_symbol(field, root) for root, _ in self._to_flint().roots())
        return tuple(field.elements[symbol] for symbol in found)

    @property
    def sort_key(self) -> tuple[int, Symbols]:
        """Orders polynomials by degree, and then by their coefficients from the top."""
        return len(self.coefficients), self.coefficients[::-1]

    def divides(self, other: Polynomial) -> bool:
        other = self._matched(other)
        return not (other % self if self else other)

    def gcd(self, other: Polynomial) -> Polynomial:
        """The monic greatest common divisor; that of 0 and 0 is 0."""
        first, second = self, self._matched(other)
        if len(first.coefficients) * len(second.coefficients) > _PLAIN_WORK:
            return self._from_flint(first._to_flint().gcd(second._to_flint()))
        while second:
            first, second = second, first % second
        return first.monic if first else first

    def lcm(self, other: Polynomial) -> Polynomial:
        return (self // self.gcd(other) * other).monic if self and other else self * other

    def bezout(self, other: Polynomial) -> tuple[Polynomial, Polynomial]:
        """Polynomials s and t with s * self + t * other = gcd(self, other)."""
        _, s, t = self._to_flint().xgcd(self._matched(other)._to_flint())
        return self._from_flint(s), self._from_flint(t)

    def _matched(self, other: Polynomial | Element | int) -> Polynomial:
        if not isinstance(other, Polynomial):
            return Polynomial(self.field, (self.field.symbol(other),))
        if other.field is not self.field:
            raise mismatch(self.field, other.field)
        return other

    def _factor(self, other: Polynomial | Element | int) -> Polynomial:
        return self._matched(self.field.scalar(other) if isinstance(other, int) else other)

    def __add__(self, other: Polynomial | Element | int) -> Polynomial:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        a, b = self.coefficients, self._matched(other).coefficients
        return Polynomial(self.field, (*map(self.field.add, a, b), *a[len(b) :], *b[len(a) :]))

    def __sub__(self, other: Polynomial | Element | int) -> Polynomial:
        return self + -self._matched(other) if isinstance(other, _OPERANDS) else NotImplemented

    def __rsub__(self, other: Element | int) -> Polynomial:
        return (-self).__add__(other)

    def __neg__(self) -> Polynomial:
        return Polynomial(self.field, map(self.field.neg, self.coefficients))

    def __mul__(self, other: Polynomial | Element | int) -> Polynomial:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        field, other = self.field, self._factor(other)
        short, long = sorted((self.coefficients, other.coefficients), key=len)
        if len(short) <= 1:
            return Polynomial(field, field.scale(short[0], long) if short else ())
        require("degree", len(short) + len(long) - 2, "This product")
        if (len(short) - short.count(0)) * len(long) > _PLAIN_WORK:
            return self._from_flint(self._to_flint() * other._to_flint())
        total, span = [0] * (len(short) + len(long) - 1), len(long)
        for i, factor in enumerate(short):
            if factor:
                total[i : i + span] = field.add_multiple(total[i : i + span], factor, long)
        return Polynomial(field, total)

    __radd__ = __add__
    __rmul__ = __mul__

    def __divmod__(self, other: Polynomial | Element | int) -> tuple[Polynomial, Polynomial]:
        field, other = self.field, self._factor(other)
        if not other:
            raise Undefined("Division by the zero polynomial has no value.")
        rest, divisor = list(self.coefficients), other.coefficients
        span = len(divisor)
        quotient = [0] * (len(rest) - span + 1)
        if len(quotient) * span > _PLAIN_WORK:
            whole, part = divmod(self._to_flint(), other._to_flint())
            return self._from_flint(whole), self._from_flint(part)
        inverse = field.inv(divisor[-1])
        for i in reversed(range(len(quotient))):
            factor = quotient[i] = field.mul(rest[i + span - 1], inverse)
            if factor:
                window = rest[i : i + span]
                rest[i : i + span] = field.add_multiple(window, field.neg(factor), divisor)
        return Polynomial(field, quotient), Polynomial(field, rest[: span - 1])

    def __floordiv__(self, other: Polynomial | Element | int) -> Polynomial:
        return divmod(self, other)[0]

    def __mod__(self, other: Polynomial | Element | int) -> Polynomial:
        return divmod(self, other)[1]

    def __truediv__(self, other: Polynomial | Element | int) -> Polynomial:
        """Exact division."""
        quotient, remainder = divmod(self, other)
        if remainder:
            raise Undefined(f"{other} does not divide {self}, so the quotient is no polynomial.")
        return quotient

    def __rtruediv__(self, other: Element | int) -> Polynomial:
        return self._factor(other) / self

    def __rmod__(self, other: Element | int) -> Polynomial:
        return self._matched(other) % self

    def __pow__(self, exponent: int, modulus: Polynomial | None = None) -> Polynomial:
        field, coefficients = self.field, self.coefficients
        if len(coefficients) <= 1:
            power = self._matched(self.coefficient(0) ** exponent)
            return power if modulus is None else power % modulus
        if exponent < 0:
            raise Undefined(f"The power {brief(exponent)} of {self} is no polynomial.")
        if modulus is None:
            require("degree", self.degree * exponent, "This power")
            if not any(coefficients[:-1]):
                top = field.pow(coefficients[-1], exponent)
                return Polynomial(field, (0,) * (self.degree * exponent) + (top,))
        else:
            require("steps", exponent.bit_length() * len(modulus.coefficients), "This power")
        power = Polynomial(field, (1,))
        for bit in f"{exponent:b}":
            power = power * power * self if bit == "1" else power * power
            if modulus is not None:
                power %= modulus
        return power

    @overload
    def __call__(self, point: Element | int) -> Element: ...
    @overload
    def __call__(self, point: Polynomial) -> Polynomial: ...
    def __call__(self, point: Polynomial | Element | int) -> Polynomial | Element:
        """The value at a point of the field or of an extension, or the composite f(g)."""
        field = self.field
        if not isinstance(point, int) and point.alphabet is not field:
            large = as_field(point.alphabet, "Evaluation")
            table = embedding(field, large)
            return Polynomial(large, [table[symbol] for symbol in self.coefficients])(point)
        if isinstance(point, Polynomial):
            degree = max(len(self.coefficients) - 1, 0) * (len(point.coefficients) - 1)
            require("degree", degree, "This composite")
            return self._from_flint(self._to_flint().compose(point._to_flint()))
        return field.elements[field.evaluate(self.coefficients, field.symbol(point))]

    def _to_flint(self) -> Flint:
        field, ring = self.field, _flint_ring(self.field)
        if field.degree == 1:
            return ring(list(self.coefficients))
        base, p = ring.base_field(), field.characteristic
        return ring([base(list(digits(c, p, field.degree))) for c in self.coefficients])

    def _from_flint(self, polynomial: Flint) -> Polynomial:
        return Polynomial(self.field, (_symbol(self.field, c) for c in polynomial.coeffs()))

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial):
            return NotImplemented
        return self.coefficients == other.coefficients and self.field is other.field

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def __reduce__(self) -> tuple[object, ...]:
        return Polynomial, (self.field, self.coefficients)

    def __str__(self) -> str:
        return polynomial_text([self.field.name_of(c) for c in self.coefficients], "x")

    def __repr__(self) -> str:
        return f"<{self} over {self.field}>"


_OPERANDS = (Polynomial, Element, int)


@lru_cache(maxsize=256)
def _flint_ring(field: Field) -> Flint:
    import flint

    over_prime_field = flint.fmpz_mod_poly_ctx(field.characteristic)
    if field.degree == 1:
        return over_prime_field
    modulus = over_prime_field(list(field.modulus))
    return flint.fq_default_poly_ctx(flint.fq_default_ctx(modulus=modulus, fq_type="FQ_NMOD"))


def _symbol(field: Field, element: Flint) -> int:
    if field.degree == 1:
        return int(element)
    return from_digits(map(int, element.to_list()), field.characteristic)
