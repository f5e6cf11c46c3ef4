"""Alphabets and finite fields.

A symbol is an int from 0 to q - 1. In GF(p^m) its base-p digits are the coefficients of a
polynomial in `a`, a root of the modulus. An `Element` is a symbol that knows its alphabet.

>>> a = field(8).primitive_element
>>> print(a**3 + 1, (a**3).value)
a 3
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache

from codelemma._core.objects.algebra.integers import (
    brief,
    digits,
    factorization,
    from_digits,
    prime_power,
)
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import limit, require

Symbols = tuple[int, ...]


class Alphabet:
    """The integers modulo q. Get one from `alphabet`, so that equal ones are identical."""

    add: Callable[[int, int], int]
    sub: Callable[[int, int], int]
    mul: Callable[[int, int], int]
    neg: Callable[[int], int]

    def __init__(self, order: int) -> None:
        self.order = order
        self.characteristic = order
        self.add = lambda a, b: (a + b) % order
        self.sub = lambda a, b: (a - b) % order
        self.mul = lambda a, b: a * b % order
        self.neg = lambda a: -a % order

    @cached_property
    def elements(self) -> tuple[Element, ...]:
        """The elements, indexed by symbol."""
        return tuple(Element(self, symbol) for symbol in range(self.order))

    @property
    def zero(self) -> Element:
        return self.elements[0]

    @property
    def one(self) -> Element:
        return self.elements[1]

    def symbol(self, value: Element | int) -> int:
        """The symbol that an element or an int names. A negative int names a negation."""
        if isinstance(value, Element):
            if value.alphabet is not self:
                raise mismatch(self, value.alphabet)
            return value.value
        if self.characteristic == self.order:
            return value % self.order
        if abs(value) >= self.order:
            raise Undefined(
                f"The symbols of {self} are 0 to {self.order - 1}; {brief(value)} is not one."
            )
        return self.neg(-value) if value < 0 else int(value)

    def scalar(self, value: Element | int) -> int:
        """The symbol of a factor in a product, where the int n means 1 + ... + 1."""
        return self.symbol(value) if isinstance(value, Element) else value % self.characteristic

    def element(self, value: Element | int) -> Element:
        return self.elements[self.symbol(value)]

    def inv(self, a: int) -> int:
        try:
            return pow(a, -1, self.order)
        except ValueError:
            raise Undefined(f"{a} has no inverse in {self}.") from None

    def div(self, a: int, b: int) -> int:
        return self.mul(a, self.inv(b))

    def pow(self, a: int, exponent: int) -> int:
        return pow(a if exponent >= 0 else self.inv(a), abs(exponent), self.order)

    def scale(self, factor: int, row: Sequence[int]) -> Symbols:
        """factor * row"""
        q = self.order
        return tuple([factor * b % q for b in row])

    def add_multiple(self, row: Sequence[int], factor: int, other: Sequence[int]) -> Symbols:
        """row + factor * other, for rows of one length."""
        q = self.order
        if q == 2 and factor:
            return tuple(map(operator.xor, row, other))
        return tuple([(a + factor * b) % q for a, b in zip(row, other, strict=True)])

    def dot(self, row: Sequence[int], other: Sequence[int]) -> int:
        total: int = sum(map(operator.mul, row, other))
        return total % self.order

    def evaluate(self, coefficients: Symbols, point: int) -> int:
        """The value of a polynomial, whose constant comes first."""
        value, add, mul = 0, self.add, self.mul
        for coefficient in reversed(coefficients):
            value = add(mul(value, point), coefficient)
        return value

    def name_of(self, symbol: int) -> str:
        return str(symbol)

    def __iter__(self) -> Iterator[Element]:
        return iter(self.elements)

    def __len__(self) -> int:
        return self.order

    def __getitem__(self, index: int) -> Element:
        return self.elements[index]

    def __contains__(self, item: object) -> bool:
        return isinstance(item, Element) and item.alphabet is self

    def __reduce__(self) -> tuple[object, ...]:
        return _residues, (self.order,)

    def __hash__(self) -> int:
        # Not the address, so that sets iterate in the same order in every process.
        return self.order

    def __repr__(self) -> str:
        return f"Z_{self.order}"


class Field(Alphabet):
    """A finite field. Get one from `field`. This class does the arithmetic of GF(p)."""

    def __init__(self, characteristic: int, modulus: Symbols) -> None:
        self.degree = len(modulus) - 1
        super().__init__(characteristic**self.degree)
        self.characteristic = characteristic
        self.modulus = modulus

    @property
    def is_conway(self) -> bool:
        return self.modulus == _conway_modulus(self.characteristic, self.degree)

    @property
    def conway(self) -> Field:
        """The field of this order that has the default modulus."""
        return _field(self.characteristic, _conway_modulus(self.characteristic, self.degree))

    @cached_property
    def powers(self) -> Symbols:
        """The symbols of g^0, ..., g^(q-2), where g is the primitive element."""
        root = self.neg(self.modulus[0])
        return tuple(pow(root, i, self.order) for i in range(self.order - 1))

    @cached_property
    def logarithms(self) -> Symbols:
        """The inverse of `powers`, indexed by symbol. The entry for 0 means nothing."""
        table = [0] * self.order
        for exponent, symbol in enumerate(self.powers):
            table[symbol] = exponent
        return tuple(table)

    @property
    def primitive_element(self) -> Element:
        """The least symbol that generates the non-zero elements: `a`, if that does."""
        return self.elements[self.powers[1 % (self.order - 1)]]

    @property
    def root(self) -> Element:
        """`a`, the root of the modulus. In GF(p) it is the least primitive root."""
        return self.elements[self.characteristic] if self.degree > 1 else self.primitive_element

    def __reduce__(self) -> tuple[object, ...]:
        return _field, (self.characteristic, self.modulus)

    def __repr__(self) -> str:
        if self.is_conway:
            return f"GF({self.order})"
        return f"GF({self.order}, {polynomial_text([str(c) for c in self.modulus], 'x')})"


class _ExtensionField(Field):
    """GF(p^m) for m > 1, by tables of powers and logarithms."""

    def __init__(self, characteristic: int, modulus: Symbols) -> None:
        super().__init__(characteristic, modulus)
        self.powers = _power_table(characteristic, modulus)
        exp, log, p = self.powers * 2, self.logarithms, characteristic
        self._exp = exp
        self.mul = lambda a, b: exp[log[a] + log[b]] if a and b else 0
        if p == 2:
            self.add = self.sub = operator.xor
            self.neg = operator.pos
            return
        successors = [symbol - symbol % p + (symbol + 1) % p for symbol in self.powers]
        negations = self.scale(p - 1, range(self.order))

        def add(a: int, b: int) -> int:
            if not (a and b):
                return a or b
            factor = successors[log[b] - log[a]]  # a + b = a * (1 + b/a)
            return exp[log[a] + log[factor]] if factor else 0

        self.add = add
        self.neg = negations.__getitem__
        self.sub = lambda a, b: add(a, negations[b])

    def inv(self, a: int) -> int:
        if not a:
            raise Undefined(f"0 has no inverse in {self}.")
        return self.powers[-self.logarithms[a]]

    def pow(self, a: int, exponent: int) -> int:
        if a:
            return self.powers[self.logarithms[a] * exponent % (self.order - 1)]
        return self.inv(a) if exponent < 0 else int(exponent == 0)

    def scale(self, factor: int, row: Sequence[int]) -> Symbols:
        if factor <= 1:
            return tuple(row) if factor else (0,) * len(row)
        exp, log = self._exp, self.logarithms
        shift = log[factor]
        return tuple([exp[shift + log[b]] if b else 0 for b in row])

    def add_multiple(self, row: Sequence[int], factor: int, other: Sequence[int]) -> Symbols:
        return tuple(map(self.add, row, other if factor == 1 else self.scale(factor, other)))

    def dot(self, row: Sequence[int], other: Sequence[int]) -> int:
        total, add = 0, self.add
        for product in map(self.mul, row, other):
            total = add(total, product)
        return total

    def name_of(self, symbol: int) -> str:
        p = self.characteristic
        if symbol < p or self.powers[1] != p:
            return polynomial_text([str(c) for c in digits(symbol, p, self.degree)], "a")
        return "a" if symbol == p else f"a^{self.logarithms[symbol]}"


class Element:
    """A symbol of an alphabet, with its arithmetic.

    In a sum an int names a symbol; in a product or quotient the int n means 1 + ... + 1.
    """

    __slots__ = ("alphabet", "value")

    def __init__(self, alphabet: Alphabet, value: int) -> None:
        self.alphabet = alphabet
        self.value = value

    def __add__(self, other: Element | int) -> Element:
        if not isinstance(other, _SCALARS):
            return NotImplemented
        ring = self.alphabet
        return ring.elements[ring.add(self.value, ring.symbol(other))]

    def __sub__(self, other: Element | int) -> Element:
        if not isinstance(other, _SCALARS):
            return NotImplemented
        ring = self.alphabet
        return ring.elements[ring.sub(self.value, ring.symbol(other))]

    def __mul__(self, other: Element | int) -> Element:
        if not isinstance(other, _SCALARS):
            return NotImplemented
        ring = self.alphabet
        return ring.elements[ring.mul(self.value, ring.scalar(other))]

    def __truediv__(self, other: Element | int) -> Element:
        if not isinstance(other, _SCALARS):
            return NotImplemented
        ring = self.alphabet
        return ring.elements[ring.div(self.value, ring.scalar(other))]

    __radd__ = __add__
    __rmul__ = __mul__

    def __rsub__(self, other: int) -> Element:
        return (-self).__add__(other)

    def __rtruediv__(self, other: int) -> Element:
        return (self**-1).__mul__(other)

    def __neg__(self) -> Element:
        return self.alphabet.elements[self.alphabet.neg(self.value)]

    def __pow__(self, exponent: int) -> Element:
        return self.alphabet.elements[self.alphabet.pow(self.value, exponent)]

    def __bool__(self) -> bool:
        return self.value != 0

    def __int__(self) -> int:
        return self.value

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Element):
            return NotImplemented
        return self.value == other.value and self.alphabet is other.alphabet

    def __hash__(self) -> int:
        return self.value

    def __reduce__(self) -> tuple[object, ...]:
        return Element, (self.alphabet, self.value)

    def __str__(self) -> str:
        return self.alphabet.name_of(self.value)

    def __repr__(self) -> str:
        return f"<{self} in {self.alphabet}>"


_SCALARS = (Element, int)


def mismatch(first: Alphabet, second: Alphabet) -> Undefined:
    return Undefined(f"The alphabets differ: {first} and {second}.")


def as_field(symbols: Alphabet, job: str) -> Field:
    """The alphabet itself, if it is a field, which `job` needs."""
    if not isinstance(symbols, Field):
        raise Undefined(f"{job} needs a field, and there is no field of order {symbols.order}.")
    return symbols


def polynomial_text(coefficients: Sequence[str], variable: str) -> str:
    """A polynomial from the names of its coefficients, which come constant first."""
    terms = []
    for exponent, name in enumerate(coefficients):
        if name == "0":
            continue
        power = variable if exponent == 1 else f"{variable}^{exponent}"
        factor = "" if name == "1" else f"({name})*" if "+" in name else f"{name}*"
        terms.append(factor + power if exponent else name)
    return " + ".join(reversed(terms)) or "0"


def is_prime_power(q: int) -> bool:
    return prime_power(q) is not None


def field(q: int, modulus: Sequence[int] | None = None) -> Field:
    """GF(q). The modulus is irreducible, constant term first; by default it is Conway's.

    >>> field(9).modulus, field(9, (1, 0, 1))
    ((2, 2, 1), GF(9, x^2 + 1))
    """
    factored = prime_power(q)
    if factored is None:
        raise Undefined(f"There is no field of order {brief(q)}: it is not a prime power.")
    if q > limit("field_size"):
        require("field_size", q, f"A field of order {brief(q)}")
    p, m = factored
    if modulus is None:
        return _field(p, _conway_modulus(p, m))
    reduced = [c % p for c in modulus]
    while reduced and not reduced[-1]:
        reduced.pop()
    if len(reduced) != m + 1:
        came = f"degree {len(reduced) - 1}" if reduced else "no terms"
        raise Undefined(f"A modulus for GF({q}) must have degree {m}; this one has {came}.")
    monic = tuple(c * pow(reduced[-1], -1, p) % p for c in reduced)
    return _field(p, monic if m > 1 else _conway_modulus(p, 1))


def alphabet(q: int) -> Alphabet:
    """GF(q) for a prime power, and otherwise the integers modulo q."""
    if q < 2:
        raise Undefined(f"An alphabet needs at least 2 symbols; {brief(q)} came.")
    require("field_size", q, "This alphabet")
    return field(q) if is_prime_power(q) else _residues(q)


def extension_degree(large: Alphabet, q0: int) -> int:
    """The m with q0^m = q, when GF(q0) is a subfield."""
    whole = as_field(large, "A subfield")
    for m in range(1, whole.degree + 1):
        if whole.degree % m == 0 and whole.characteristic ** (whole.degree // m) == q0:
            return m
    raise Undefined(f"{whole} has no subfield of order {brief(q0)}.")


@lru_cache(maxsize=256)
def embedding(small: Field, large: Field) -> Symbols:
    """The symbol in `large` of each symbol of `small`. For equal orders, an isomorphism.

    Conway's moduli make the embeddings agree with one another: the primitive element of GF(q0)
    goes to g^((q-1)/(q0-1)) in GF(q). A field with another modulus is first identified with the
    Conway field, by sending `a` to the least root of that modulus.
    """
    extension_degree(large, small.order)
    source, target = small.conway, large.conway
    step = (large.order - 1) // (small.order - 1)
    back = {image: symbol for symbol, image in enumerate(_to_conway(large))}
    return (0, *(back[target.powers[source.logarithms[s] * step]] for s in _to_conway(small)[1:]))


@lru_cache(maxsize=64)
def _to_conway(source: Field) -> Sequence[int]:
    if (target := source.conway) is source:
        return range(source.order)
    root = next(x for x in range(target.order) if not target.evaluate(source.modulus, x))
    generator = digits(source.primitive_element.value, source.characteristic, source.degree)
    image = target.evaluate(generator, root)
    return (0, *(target.pow(image, exponent) for exponent in source.logarithms[1:]))


# Alphabets are compared by identity, so each is kept for good. If two threads build the same one
# at once, `setdefault` gives both the first; `functools.cache` would give each its own.
_RESIDUES: dict[int, Alphabet] = {}
_FIELDS: dict[tuple[int, Symbols], Field] = {}


def _residues(q: int) -> Alphabet:
    return _RESIDUES[q] if q in _RESIDUES else _RESIDUES.setdefault(q, Alphabet(q))


def _field(p: int, modulus: Symbols) -> Field:
    if (known := _FIELDS.get((p, modulus))) is not None:
        return known
    kind = Field if len(modulus) == 2 else _ExtensionField
    return _FIELDS.setdefault((p, modulus), kind(p, modulus))


@cache
def _conway_modulus(p: int, m: int) -> Symbols:
    if m == 1:
        cofactors = [(p - 1) // r for r, _ in factorization(p - 1)]
        root = next(g for g in range(1, p) if all(pow(g, e, p) != 1 for e in cofactors))
        return (p - root, 1)
    import flint

    return tuple(map(int, flint.fq_default_ctx(p, m, fq_type="FQ_NMOD").modulus().coeffs()))


def _power_table(p: int, modulus: Symbols) -> Symbols:
    import flint

    m = len(modulus) - 1
    polynomial = flint.fmpz_mod_poly_ctx(p)(list(modulus))
    if not polynomial.is_irreducible():
        factor = min((f for f, _ in polynomial.factor()[1]), key=lambda f: f.degree())
        raise Undefined(
            f"The modulus {polynomial_text([str(c) for c in modulus], 'x')} is reducible over "
            f"GF({p}): {polynomial_text([str(c) for c in factor.coeffs()], 'x')} divides it."
        )
    context = flint.fq_default_ctx(modulus=polynomial, fq_type="FQ_NMOD")
    count = p**m - 1
    cofactors = [count // r for r, _ in factorization(count)]
    candidates = (context(list(digits(symbol, p, m))) for symbol in range(p, p**m))
    generator = next(g for g in candidates if not any((g**e).is_one() for e in cofactors))
    if p == 2 and generator == context.gen():
        table, bits = [1], from_digits(modulus, 2)
        for _ in range(count - 1):
            table.append(min(table[-1] << 1, table[-1] << 1 ^ bits))
        return tuple(table)
    table, power = [], context.one()
    for _ in range(count):
        table.append(from_digits(map(int, power.to_list()), p))
        power *= generator
    return tuple(table)
