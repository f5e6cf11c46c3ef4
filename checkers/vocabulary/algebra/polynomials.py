"""Terms for divisibility and roots of polynomials, and for quotient rings and their ideals."""

from __future__ import annotations

import operator
from collections.abc import Iterator

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.algebra import cyclotomy, subfields
from codelemma._core.objects.algebra.fields import Field
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet, listed
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes import spaces
from codelemma._core.objects.families.polynomial import quotients

term = Glossary("Polynomials")

_SAME = "alphabet(f) = alphabet(g)"

term(
    "variable(F: Field): Polynomial", "The polynomial x.", latex=r"\mathrm{x}_{#1}", domain="true"
)(Polynomial.x)
term(
    "constant(c: Element): Polynomial",
    "c as a polynomial.",
    domain="is_field(alphabet(c))",
)(lambda c: Polynomial.of(c.alphabet, [c]))
term(
    "coefficient(f: Polynomial, i: Int): Element",
    "The coefficient of x^i, which is 0 where there is no such term.",
    domain="true",
)(Polynomial.coefficient)
term(
    "leading_coefficient(f: Polynomial): Element",
    "The coefficient of the highest power.",
    latex=r"\operatorname{lc}(#1)",
    domain="f != 0",
    definition="coefficient(f, degree(f))",
)(operator.attrgetter("leading_coefficient"))
term(
    "is_monic(f: Polynomial): Bool",
    "The leading coefficient is 1.",
    latex=r"#1 \text{ is monic}",
    domain="true",
    definition="f != 0 and leading_coefficient(f) = 1",
)(operator.attrgetter("is_monic"))
term(
    "monic(f: Polynomial): Polynomial",
    "f over its leading coefficient.",
    domain="f != 0",
    definition="constant(inverse(leading_coefficient(f)))*f",
)(operator.attrgetter("monic"))
term(
    "degree_below(f: Polynomial, n: Int): Bool",
    "The degree is less than n, taking that of 0 as minus infinity.",
    domain="true",
    definition="f = 0 or degree(f) < n",
)(lambda f, n: not f or f.degree < n)
term(
    "reciprocal(f: Polynomial): Polynomial",
    "x^degree(f) f(1/x), which has the coefficients in reverse. That of 0 is 0.",
    latex="{#1}^{*}",
    domain="true",
    definition="if f = 0 then f else"
    " sum(coefficient(f, i)*variable(alphabet(f))^(degree(f) - i) for i in 0..degree(f))",
)(operator.attrgetter("reciprocal"))
term("derivative(f: Polynomial): Polynomial", "The derivative.", latex="{#1}'", domain="true")(
    operator.attrgetter("derivative")
)
term(
    "quotient(g, f: Polynomial): Polynomial",
    "The quotient of g by f, where `g mod f` is the remainder.",
    latex=r"#1 \operatorname{div} #2",
    domain=f"{_SAME} and f != 0",
)(operator.floordiv)
term(
    "divides(f, g: Polynomial): Bool",
    "g is a multiple of f.",
    latex=r"#1 \mid #2",
    domain=_SAME,
    definition="if f = 0 then g = 0 else g mod f = 0",
)(Polynomial.divides)
term(
    "gcd(f, g: Polynomial): Polynomial",
    "The monic common divisor of greatest degree; that of 0 and 0 is 0.",
    latex=r"\gcd(#1, #2)",
    domain=_SAME,
)(Polynomial.gcd)
term("lcm(f, g: Polynomial): Polynomial", "The monic least common multiple.", domain=_SAME)(
    Polynomial.lcm
)
term(
    "bezout(f, g: Polynomial): List(Polynomial)",
    "The two multipliers [a, b] that the extended algorithm of Euclid finds for f and g.",
    domain=_SAME,
)(Polynomial.bezout)


@term(
    "monic_polynomials(n: Int, F: Field): Set(Polynomial)",
    "The monic polynomials of degree n.",
    domain="true",
    definition="{f for f in polynomials(n + 1, F) if is_monic(f) and degree(f) = n}",
)
def _monic_polynomials(n: int, field: Field) -> FiniteSet:
    if n < 0:
        return FiniteSet.of(())
    tails, top = spaces.polynomials(n, field), Polynomial.x(field) ** n
    return FiniteSet.in_order(
        tails.size,
        lambda index: top + tails.at(index),
        lambda f: f.field is field and f.is_monic and f.degree == n,
    )


term(
    "is_irreducible(f: Polynomial): Bool",
    "f is not constant, and has no divisor of smaller positive degree.",
    latex=r"#1 \text{ is irreducible}",
    domain="true",
    definition="f != 0 and degree(f) >= 1 and all(not divides(g, f)"
    " for g in polynomials(degree(f), alphabet(f)) if g != 0 and degree(g) >= 1)",
)(operator.attrgetter("is_irreducible"))
term(
    "irreducible_polynomials(n: Int, F: Field): Set(Polynomial)",
    "The monic irreducible polynomials of degree n.",
    domain="true",
    definition="{f for f in monic_polynomials(n, F) if is_irreducible(f)}",
)(lambda n, field: cyclotomy.irreducible_polynomials(field, n))


@term(
    "factors(f: Polynomial): List(Polynomial)",
    "The monic irreducible factors, the least first, each as often as it divides f.",
    domain="f != 0",
)
def _factors(f: Polynomial) -> Iterator[Polynomial]:
    return (factor for factor, multiplicity in f.factors for _ in range(multiplicity))


term(
    "monic_divisors(f: Polynomial): Set(Polynomial)",
    "The monic polynomials that divide f.",
    domain="f != 0",
    definition="{g for g in polynomials(degree(f) + 1, alphabet(f))"
    " if is_monic(g) and divides(g, f)}",
)(cyclotomy.monic_divisors)
term(
    "roots(f: Polynomial): Set(Element)",
    "The roots in the field of f.",
    domain="true",
    definition="{a for a in alphabet(f) if of(f, a) = 0}",
)(operator.attrgetter("roots"))
term(
    "roots(f: Polynomial, E: Field): Set(Element)",
    "The roots in the extension E.",
    domain="alphabet_size(f) in subfield_orders(E)",
    definition="roots(embed(f, E))",
)(lambda f, large: subfields.embed_polynomial(f, large).roots)
term(
    "splitting_field(f: Polynomial): Field",
    "The least extension in which f is a product of linear factors.",
    domain="f != 0",
)(cyclotomy.splitting_field)
term(
    "order(f: Polynomial): Int",
    "The least n >= 1 for which f divides x^n - 1.",
    latex="o(#1)",
    domain="coefficient(f, 0) != 0",
    definition="min(n for n in 1..alphabet_size(f)^degree(f)"
    " if divides(f, variable(alphabet(f))^n - 1))",
)(cyclotomy.polynomial_order)
term(
    "is_primitive(f: Polynomial): Bool",
    "f is monic and irreducible, and its roots are primitive in the field that they generate.",
    latex=r"#1 \text{ is primitive}",
    domain="true",
    definition="is_monic(f) and is_irreducible(f)"
    " and all(is_primitive(a) for a in roots(f, splitting_field(f)))",
)(cyclotomy.is_primitive_polynomial)

term.topic = "Quotient rings and ideals"

_RING = r"\mathbb{F}[x]/\langle #1 \rangle"


def _nonzero(f: Polynomial) -> Polynomial:
    if not f:
        raise Undefined("The modulus of a quotient ring cannot be 0.")
    return f


term(
    "residues(f: Polynomial): Set(Polynomial)",
    "The members of F[x]/(f): the remainders modulo f.",
    latex=_RING,
    domain="f != 0",
    definition="polynomials(degree(f), alphabet(f))",
)(lambda f: spaces.polynomials(_nonzero(f).degree, f.field))
term(
    "quotient_ring(f: Polynomial): Structure",
    "The tables of F[x]/(f). The base-q digits of a member are the coefficients of a remainder.",
    latex=_RING,
    domain="f != 0 and degree(f) >= 1",
)(lambda f: quotients.quotient_ring(_nonzero(f)))
term(
    "is_ideal(I: Set(Polynomial), f: Polynomial): Bool",
    "I is an ideal of F[x]/(f).",
    domain="f != 0",
    definition="size(I) > 0 and all(a in residues(f) for a in I)"
    " and all(a + b in I and a - b in I for a, b in I)"
    " and all(r*a mod f in I for r in residues(f) for a in I)",
)(lambda members, f: quotients.is_ideal(frozenset(listed(members)), _nonzero(f)))
term(
    "ideals(f: Polynomial): Set(Set(Polynomial))",
    "The ideals of F[x]/(f).",
    domain="f != 0",
    definition="{I for I in subsets(residues(f)) if is_ideal(I, f)}",
)(lambda f: quotients.ideals(_nonzero(f)))
term(
    "principal_ideal(g, f: Polynomial): Set(Polynomial)",
    "The multiples of g in F[x]/(f).",
    domain=f"{_SAME} and f != 0",
    definition="{r*g mod f for r in residues(f)}",
)(lambda g, f: quotients.principal_ideal(g, _nonzero(f)))
