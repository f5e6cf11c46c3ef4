"""Orders, conjugates, minimal polynomials, cyclotomic cosets and the factors of x^n - 1."""

from __future__ import annotations

from itertools import product
from math import gcd, lcm, prod

from codelemma._core.objects.algebra.fields import Alphabet, Element, Field, as_field, field
from codelemma._core.objects.algebra.integers import brief, factorization, order_modulo
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.subfields import coordinate_table, subfield
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power, limit, require

# Up to this size an order is counted, so that theorems on orders are not tested by themselves.
_BY_DEFINITION = 128


def logarithm(element: Element, base: Element | None = None) -> int:
    """The least i >= 0 with base^i = element; the default base is the primitive element."""
    whole = as_field(element.alphabet, "A logarithm")
    base = whole.primitive_element if base is None else whole.element(base)
    if element and base:
        count = whole.order - 1
        target, step = whole.logarithms[element.value], whole.logarithms[base.value]
        common = gcd(step, count)
        if target % common == 0:
            return target // common * pow(step // common, -1, count // common) % (count // common)
    raise Undefined(f"{element} has no logarithm to the base {base} in {whole}.")


def powers(element: Element) -> tuple[Element, ...]:
    """1, x, x^2, ..., up to the first that repeats."""
    ring, found, symbol = element.alphabet, dict[int, None](), 1
    while symbol not in found:
        found[symbol] = None
        symbol = ring.mul(symbol, element.value)
    return tuple(ring.elements[symbol] for symbol in found)


def is_primitive(element: Element) -> bool:
    """Whether the powers of a field element are all the non-zero elements."""
    whole = as_field(element.alphabet, "A primitive element")
    return bool(element) and multiplicative_order(element) == whole.order - 1


def multiplicative_order(element: Element) -> int:
    """The least t >= 1 with element^t = 1."""
    ring = element.alphabet
    if not isinstance(ring, Field):
        return order_modulo(element.value, ring.order)
    if not element:
        raise Undefined("0 has no multiplicative order.")
    if ring.order <= _BY_DEFINITION:
        return len(powers(element))
    return (ring.order - 1) // gcd(logarithm(element), ring.order - 1)


def zech_logarithm(base: Element, exponent: int) -> int:
    """The least z >= 0 with base^z = 1 + base^exponent."""
    total = base**exponent + 1
    if not total:
        raise Undefined(f"1 + ({base})^{brief(exponent)} is 0, which has no logarithm.")
    return logarithm(total, base)


def conjugates(element: Element, q0: int) -> tuple[Element, ...]:
    """The distinct elements x, x^q0, x^(q0^2), ..."""
    subfield(element.alphabet, q0)
    found = [element]
    while (following := found[-1] ** q0) != element:
        found.append(following)
    return tuple(found)


def minimal_polynomial(element: Element, q0: int | None = None) -> Polynomial:
    """The monic polynomial of least degree over GF(q0) with this root.

    >>> print(minimal_polynomial(field(16).primitive_element ** 3))
    x^4 + x^3 + x^2 + x + 1
    """
    large = as_field(element.alphabet, "A minimal polynomial")
    q0 = large.characteristic if q0 is None else q0
    small, table = subfield(large, q0), coordinate_table(large, q0)
    # The first power that depends on those before it gives the polynomial.
    columns = [table[large.pow(element.value, i)] for i in range(len(table[0]) + 1)]
    reduced = Matrix(small, tuple(zip(*columns, strict=True)), len(columns)).rref
    return Polynomial(small, (*(small.neg(row[reduced.height]) for row in reduced.rows), 1))


def polynomial_order(polynomial: Polynomial) -> int:
    """The least n >= 1 for which the polynomial divides x^n - 1."""
    if not polynomial.coefficient(0):
        raise Undefined(f"{polynomial} divides no x^n - 1, as its constant term is 0.")
    whole, order = polynomial.field, 1
    x = Polynomial.x(whole)
    for factor, multiplicity in polynomial.factors:
        units = bounded_power(whole.order, factor.degree) - 1
        order = lcm(order, units, whole.characteristic ** multiplicity.bit_length())
    for prime, _ in factorization(order):
        while order % prime == 0 and polynomial.divides(pow(x, order // prime, polynomial) - 1):
            order //= prime
    return order


def is_primitive_polynomial(polynomial: Polynomial) -> bool:
    """Whether this is the minimal polynomial of a primitive element of some extension."""
    if not (polynomial.is_monic and polynomial.is_irreducible and polynomial.coefficient(0)):
        return False
    return (
        polynomial_order(polynomial) == bounded_power(polynomial.field.order, polynomial.degree) - 1
    )


def splitting_field(polynomial: Polynomial) -> Field:
    """The least extension in which the polynomial is a product of linear factors."""
    degree = lcm(*(factor.degree for factor, _ in polynomial.factors))
    job = "The splitting field of this polynomial"
    require("field_size", polynomial.field.order ** min(degree, 64), job)
    return field(polynomial.field.order**degree) if degree > 1 else polynomial.field


def _require_coprime(q: int, n: int) -> None:
    if n < 1 or gcd(q, n) != 1:
        raise Undefined(
            f"This needs a positive n that is coprime to q; n = {brief(n)} and q = {brief(q)} came."
        )


def cyclotomic_coset(i: int, q: int, n: int) -> tuple[int, ...]:
    """The distinct residues i, iq, iq^2, ... modulo n."""
    _require_coprime(q, n)
    require("listing", order_modulo(q, n // gcd(i, n)), "This cyclotomic coset")
    found = [i % n]
    while (following := found[-1] * q % n) != found[0]:
        found.append(following)
    return tuple(found)


def cyclotomic_cosets(q: int, n: int) -> tuple[tuple[int, ...], ...]:
    """All the cosets, each beginning with its least member.

    >>> cyclotomic_cosets(2, 7)
    ((0,), (1, 2, 4), (3, 6, 5))
    """
    _require_coprime(q, n)
    require("listing", n, "Listing these cyclotomic cosets")
    seen: set[int] = set()
    cosets = []
    for i in range(n):
        if i not in seen:
            cosets.append(cyclotomic_coset(i, q, n))
            seen.update(cosets[-1])
    return tuple(cosets)


def root_of_unity(n: int, q: int) -> Element:
    """g^((Q-1)/n), of order n, in the least field GF(Q) over GF(q) that has such an element."""
    field(q)
    _require_coprime(q, n)
    job = f"The field that holds the roots of x^{brief(n)} - 1 over GF({q})"
    require("field_size", n + 1, job)
    order: int = q ** min(order_modulo(q, n), limit("field_size").bit_length())
    require("field_size", order, job)
    return field(order).primitive_element ** ((order - 1) // n)


def x_n_minus_one(symbols: Alphabet, n: int) -> Polynomial:
    if n < 1:
        raise Undefined(f"x^n - 1 needs a positive n; {brief(n)} came.")
    return Polynomial.x(as_field(symbols, "A polynomial")) ** n - 1


def monic_divisors(polynomial: Polynomial) -> tuple[Polynomial, ...]:
    """Every monic divisor, the least first."""
    factors = polynomial.factors
    count = prod(multiplicity + 1 for _, multiplicity in factors)
    require("listing", count, "Listing the divisors of this polynomial")
    require("matrix_entries", count * polynomial.degree, "Listing the divisors of this polynomial")
    divisors = [Polynomial(polynomial.field, (1,))]
    for factor, multiplicity in factors:
        powers = [factor**e for e in range(multiplicity + 1)]
        divisors = [divisor * power for divisor in divisors for power in powers]
    return tuple(sorted(divisors, key=lambda divisor: divisor.sort_key))


def polynomials_below(symbols: Alphabet, degree: int) -> tuple[Polynomial, ...]:
    """0 and the polynomials of degree below `degree`, the least first."""
    whole, degree = as_field(symbols, "A polynomial"), max(degree, 0)
    job = "Listing these polynomials"
    require("listing", bounded_power(whole.order, degree, job), job)
    return tuple(Polynomial(whole, c[::-1]) for c in product(range(whole.order), repeat=degree))


def monic_polynomials(symbols: Alphabet, degree: int) -> tuple[Polynomial, ...]:
    """The monic polynomials of one degree, the least first."""
    if degree < 0:
        return ()
    tails = polynomials_below(symbols, degree)
    top = Polynomial.x(tails[0].field) ** degree
    return tuple(top + tail for tail in tails)


def irreducible_polynomials(symbols: Alphabet, degree: int) -> tuple[Polynomial, ...]:
    """The monic irreducible polynomials of one degree, the least first."""
    job = "Listing these irreducible polynomials"
    require("steps", bounded_power(symbols.order, max(degree, 0), job) * degree * 4, job)
    return tuple(f for f in monic_polynomials(symbols, degree) if f.is_irreducible)
