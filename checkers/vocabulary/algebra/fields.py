"""Terms for finite fields, and for rings given by their tables."""

from __future__ import annotations

import operator
from collections.abc import Iterator

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.algebra import (
    cyclotomy,
    fields,
    integers,
    rings,
    structures,
    subfields,
)
from codelemma._core.objects.algebra.fields import Element, Field
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.structures import Structure
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined

term = Glossary("Finite fields")

_IN_FIELD = "is_field(alphabet(x))"
_UNIT = f"{_IN_FIELD} and x != 0"
_OVER = f"{_IN_FIELD} and q0 in subfield_orders(alphabet(x))"
_EXPONENTS = "0..alphabet_size(x) - 1"


def _in_field(x: Element, job: str) -> Element:
    fields.as_field(x.alphabet, job)
    return x


@term(
    "GF(f: Polynomial): Field",
    "The field with the irreducible modulus f over GF(p). Above degree 1, `a` is a root of f.",
)
def _field_of(f: Polynomial) -> Field:
    if f.field.degree > 1 or f.degree < 1:
        raise Undefined(f"A modulus has positive degree, over a prime field; {f!r} came.")
    return fields.field(f.field.order**f.degree, f.coefficients)


term("modulus(F: Field): Polynomial", "The polynomial over GF(p) with the root a.", domain="true")(
    lambda field: Polynomial(fields.field(field.characteristic), field.modulus)
)
term("zero(F: Alphabet): Element", "The element 0.", latex="0_{#1}", domain="true")(
    operator.attrgetter("zero")
)
term("one(F: Alphabet): Element", "The element 1.", latex="1_{#1}", domain="true")(
    operator.attrgetter("one")
)
term(
    "nonzero(F: Alphabet): Set(Element)",
    "The elements other than 0.",
    latex="{#1}^{*}",
    domain="true",
    definition="{x for x in F if x != 0}",
)(lambda symbols: symbols.elements[1:])
term("inverse(x: Element): Element", "The inverse in a field.", latex="{#1}^{-1}", domain=_UNIT)(
    lambda x: _in_field(x, "The term inverse") ** -1
)
term(
    "characteristic(F: Alphabet): Int",
    "The least n >= 1 for which the sum of n ones is 0.",
    latex=r"\operatorname{char} #1",
    domain="true",
    definition="min(n for n in 1..size(F) if n*one(F) = 0)",
)(operator.attrgetter("characteristic"))
term(
    "order(x: Element): Int",
    "The least n >= 1 with x^n = 1, in a field.",
    latex="o(#1)",
    domain=_UNIT,
    definition="min(n for n in 1..alphabet_size(x) if x^n = 1)",
)(lambda x: cyclotomy.multiplicative_order(_in_field(x, "The order of an element")))
term(
    "powers(x: Element): List(Element)",
    "1, x, x^2, ..., up to the first that repeats.",
    domain="true",
)(cyclotomy.powers)
term(
    "is_primitive(x: Element): Bool",
    "Every non-zero element of the field is a positive power of x.",
    latex=r"#1 \text{ is primitive}",
    domain=_IN_FIELD,
    definition="all(any(x^i = y for i in 1..alphabet_size(x)) for y in nonzero(alphabet(x)))",
)(cyclotomy.is_primitive)
term(
    "primitive_element(F: Field): Element",
    "The primitive element with the least number: `a`, if the modulus is primitive.",
    domain="true",
)(operator.attrgetter("primitive_element"))
term(
    "primitive_elements(F: Field): Set(Element)",
    "All primitive elements.",
    domain="true",
    definition="{x for x in F if is_primitive(x)}",
)(lambda field: filter(cyclotomy.is_primitive, field))
term(
    "logarithm(x, b: Element): Int",
    "The least i >= 0 with b^i = x, for a non-zero b in a field.",
    latex=r"\log_{#2} #1",
    domain=f"{_UNIT} and alphabet(b) = alphabet(x) and b != 0 and x in powers(b)",
    definition=f"min(i for i in {_EXPONENTS} if b^i = x)",
)(cyclotomy.logarithm)
term(
    "logarithm(x: Element): Int",
    "The logarithm to the base primitive_element.",
    latex=r"\log #1",
    domain=_UNIT,
    definition="logarithm(x, primitive_element(alphabet(x)))",
)(cyclotomy.logarithm)
term(
    "zech_logarithm(x: Element, i: Int): Int",
    "The least z >= 0 with x^z = 1 + x^i. Where that is 0, and tables print infinity, it has none.",
    latex="z_{#1}(#2)",
    domain=f"{_UNIT} and 1 + x^i in powers(x)",
    definition="logarithm(1 + x^i, x)",
)(cyclotomy.zech_logarithm)


@term(
    "zech_table(x: Element): List(Tuple(Int, Int))",
    "The pairs (i, z) with 1 + x^i = x^z, for i and z below the order of x.",
    domain=_UNIT,
    definition="[(i, zech_logarithm(x, i)) for i in list(0..order(x) - 1) if 1 + x^i in powers(x)]",
)
def _zech_table(x: Element) -> Iterator[tuple[int, int]]:
    exponent = {power: i for i, power in _numbered_powers(x)}
    return ((i, exponent[power + 1]) for power, i in exponent.items() if power + 1 in exponent)


@term(
    "power_table(x: Element): List(Tuple(Int, Word))",
    "Each i below the order of x, with the coordinates of x^i over 1, a, a^2, ...",
    domain=_UNIT,
    definition="[(i, coordinates(x^i, characteristic(alphabet(x))))"
    " for i in list(0..order(x) - 1)]",
)
def _power_table(x: Element) -> Iterator[tuple[int, Word]]:
    prime = fields.field(x.alphabet.characteristic)
    table = subfields.coordinate_table(x.alphabet, prime.order)
    return ((i, Word(prime, table[power.value])) for i, power in _numbered_powers(x))


def _numbered_powers(x: Element) -> Iterator[tuple[int, Element]]:
    count = cyclotomy.multiplicative_order(_in_field(x, "A table of powers"))
    return ((i, x**i) for i in range(count))


term(
    "subfield(E: Field, q0: Int): Set(Element)",
    "The copy of GF(q0) in E.",
    domain="q0 in subfield_orders(E)",
    definition="{embed(x, E) for x in GF(q0)}",
)(lambda large, q0: [large[s] for s in fields.embedding(subfields.subfield(large, q0), large)])
term("restrict(x: Element, F: Field): Element", "x in a subfield that holds it.")(
    subfields.restrict
)
term("restrict(f: Polynomial, F: Field): Polynomial", "f over a subfield that holds it.")(
    subfields.restrict_polynomial
)
term(
    "conjugates(x: Element, q0: Int): Set(Element)",
    "x, x^q0, x^(q0^2), ...",
    domain=_OVER,
    definition="{x^(q0^i) for i in 1..extension_degree(alphabet(x), q0)}",
)(cyclotomy.conjugates)
term(
    "trace(x: Element, q0: Int): Element",
    "x + x^q0 + x^(q0^2) + ..., as an element of GF(q0).",
    latex=r"\operatorname{Tr}_{#2}(#1)",
    domain=_OVER,
    definition="restrict(sum(x^(q0^i) for i in 1..extension_degree(alphabet(x), q0)), q0)",
)(subfields.trace)
term(
    "trace(x: Element): Element",
    "The trace to the prime field.",
    latex=r"\operatorname{Tr}(#1)",
    domain=_IN_FIELD,
    definition="trace(x, characteristic(alphabet(x)))",
)(subfields.trace)
term(
    "minimal_polynomial(x: Element, F: Field): Polynomial",
    "The monic polynomial of least degree over the subfield F that has the root x.",
    latex="m_{#2}(#1)",
    domain=f"{_IN_FIELD} and size(F) in subfield_orders(alphabet(x))",
)(lambda x, small: subfields.embed_polynomial(cyclotomy.minimal_polynomial(x, small.order), small))
term(
    "minimal_polynomial(x: Element): Polynomial",
    "The minimal polynomial over the prime field.",
    latex="m(#1)",
    domain=_IN_FIELD,
    definition="minimal_polynomial(x, characteristic(alphabet(x)))",
)(cyclotomy.minimal_polynomial)

_COPRIME = "n >= 1 and gcd(q, n) = 1"
term(
    "root_of_unity(n: Int, q: PrimePower): Element",
    "The element a^((Q - 1)/n), of order n, in the least GF(Q) over GF(q) that has one.",
    domain=_COPRIME,
)(cyclotomy.root_of_unity)
term(
    "cyclotomic_coset(i, q, n: Int): Set(Int)",
    "The cyclotomic coset of q modulo n that holds i.",
    latex=r"C_{#1}^{(#2 \bmod #3)}",
    domain=_COPRIME,
    definition="{i*floor(q^j) mod n for j in 0..n}",
)(cyclotomy.cyclotomic_coset)
term(
    "cyclotomic_cosets(q, n: Int): Set(Set(Int))",
    "The cyclotomic cosets of q modulo n.",
    domain=_COPRIME,
    definition="{cyclotomic_coset(i, q, n) for i in 0..n - 1}",
)(cyclotomy.cyclotomic_cosets)
term(
    "order_modulo(q, n: Int): Int",
    "The least m >= 1 for which n divides q^m - 1.",
    latex=r"\operatorname{ord}_{#2}(#1)",
    domain=_COPRIME,
    definition="min(m for m in 1..n if divides(n, q^m - 1))",
)(integers.order_modulo)
term(
    "euler_phi(n: Int): Int",
    "How many of 1 to n are coprime to n.",
    latex=r"\varphi(#1)",
    domain="n >= 1",
    definition="sum(1 for i in 1..n if gcd(i, n) = 1)",
)(integers.euler_phi)

term.topic = "Rings by their tables"

_MEMBERS = "a in members(R) and b in members(R)"

term(
    "structure(S, P: List(List(Int))): Structure",
    "The numbers from 0, with this table of sums and this table of products. No law is assumed.",
)(Structure.of)
term("structure(F: Alphabet): Structure", "The tables of F.", domain="true")(structures.tables_of)
term(
    "integers_mod(n: Int): Structure",
    "The integers modulo n.",
    latex=r"\mathbb{Z}_{#1}",
    domain="n >= 2",
)(structures.integers_mod)
term(
    "rings(n: Int): List(Structure)",
    "Every commutative ring with identity of order n, found by search; some come more than once.",
    domain="n >= 2",
)(rings.rings)
term("size(R: Structure): Int", "The number of members.", latex=r"\left|#1\right|", domain="true")(
    operator.attrgetter("size")
)
term(
    "members(R: Structure): Set(Int)",
    "The numbers from 0 that stand for the members.",
    domain="true",
    definition="0..size(R) - 1",
)(lambda structure: range(structure.size))
term(
    "plus(R: Structure, a, b: Int): Int", "The sum.", latex=r"(#2 \oplus_{#1} #3)", domain=_MEMBERS
)(Structure.plus)
term(
    "times(R: Structure, a, b: Int): Int",
    "The product.",
    latex=r"(#2 \odot_{#1} #3)",
    domain=_MEMBERS,
)(Structure.times)
for _name, _operation, _table in (
    ("addition", "plus", operator.attrgetter("sums")),
    ("multiplication", "times", operator.attrgetter("products")),
):
    term(
        f"{_name}_table(R: Structure): List(List(Int))",
        f"The {_name} table, from row 0 and column 0.",
        domain="true",
        definition=f"[[{_operation}(R, a, b) for b in list(members(R))] for a in list(members(R))]",
    )(_table)
term(
    "is_ring(R: Structure): Bool",
    "R is a commutative ring, with zero 0 and identity 1.",
    latex=r"#1 \text{ is a ring}",
    domain="true",
    definition="all(plus(R, a, 0) = a and times(R, a, 1) = a"
    " and any(plus(R, a, b) = 0 for b in members(R)) for a in members(R))"
    " and all(plus(R, a, b) = plus(R, b, a) and times(R, a, b) = times(R, b, a)"
    " and plus(R, plus(R, a, b), c) = plus(R, a, plus(R, b, c))"
    " and times(R, times(R, a, b), c) = times(R, a, times(R, b, c))"
    " and times(R, a, plus(R, b, c)) = plus(R, times(R, a, b), times(R, a, c))"
    " for a, b, c in members(R))",
)(operator.attrgetter("is_ring"))
term(
    "is_field(R: Structure): Bool",
    "R is a ring in which every member but 0 has an inverse.",
    latex=r"#1 \text{ is a field}",
    domain="true",
    definition="is_ring(R)"
    " and all(any(times(R, a, b) = 1 for b in members(R)) for a in members(R) if a != 0)",
)(operator.attrgetter("is_field"))
term(
    "characteristic(R: Structure): Int",
    "The least n >= 1 for which the sum of n ones is 0.",
    latex=r"\operatorname{char} #1",
)(operator.attrgetter("characteristic"))
term(
    "isomorphisms(R, S: Structure): Set(List(Int))",
    "The bijections that fix 0 and 1 and keep both operations, each as the images of 0, 1, ...",
    domain="true",
    definition="{h for h in lists(members(S), size(R)) if size(R) = size(S) = size(set(h))"
    " and h[1] = 0 and h[2] = 1"
    " and all(h[plus(R, a, b) + 1] = plus(S, h[a + 1], h[b + 1])"
    " and h[times(R, a, b) + 1] = times(S, h[a + 1], h[b + 1]) for a, b in members(R))}",
)(structures.isomorphisms)
term(
    "isomorphic(R, S: Structure): Bool",
    "There is an isomorphism from R to S.",
    latex=r"#1 \cong #2",
    domain="true",
    definition="size(isomorphisms(R, S)) > 0",
)(structures.isomorphic)
