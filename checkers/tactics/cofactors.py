"""What the kernel needs to be told to check an identity: factors of bases, and cofactors."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from operator import sub

from codelemma._core.checkers.kernel import identities
from codelemma._core.checkers.kernel.normal_forms import (
    Factors,
    Monomial,
    NormalForms,
    Polynomial,
    collected,
    constant,
    constant_of,
    minus,
    times,
)
from codelemma._core.checkers.kernel.terms import Apply, Term
from codelemma._core.checkers.tactics.derivations import Law

_MOST_DIVISION, _MOST_FACTORED, _LARGEST_FACTORED = 300_000, 30, 10**9


def identity(left: Term, right: Term, equations: Sequence[Term], boldness: int) -> Law | None:
    """Why two numbers are equal, given the equations. Boldness 1 cancels; 2 splits powers too."""
    goal, suggested = Apply("=", left, right), list[Factors]()

    def factorise(base: Polynomial) -> Factors:
        suggested.append(_factors(base))
        return suggested[-1]

    forms = NormalForms(boldness, factorise)
    target, *divisors = identities.differences(forms, [goal, *equations])
    cofactors = _cofactors(target, divisors, forms)
    if cofactors is None:
        return None
    factors = [[(_data(factor), count) for factor, count in each] for each in suggested]
    gives = identities.identity(NormalForms(boldness, _factors), goal, equations, cofactors)
    return Law.by(
        "identity", gives, goal, [*equations], boldness, factors, [*map(_data, cofactors)]
    )


def _data(polynomial: Polynomial) -> list[list[object]]:
    return [[c.numerator, c.denominator, *monomial] for monomial, c in polynomial]


def _cofactors(
    target: Polynomial, divisors: Sequence[Polynomial], forms: NormalForms
) -> list[Polynomial] | None:
    """By long division: by all the divisors or by one, in each of two orders of the atoms."""
    usable = [i for i, each in enumerate(divisors) if constant_of(each) is None]
    if not target:
        return [()] * len(divisors)

    def weight(atom: int) -> tuple[int, int]:
        inside = [forms.atoms[each] for each in forms.inside(((((atom, 1),), Fraction(1)),))]
        return sum(head == "sum over" for head, _ in inside), len(inside)

    atoms = sorted({a for each in (target, *divisors) for m, _ in each for a, _ in m})
    for order in dict.fromkeys(
        tuple(sorted(each, key=weight, reverse=True)) for each in (atoms, atoms[::-1])
    ):
        for chosen in (usable, *([i] for i in usable if usable[1:])):
            if (found := _divided(target, {i: divisors[i] for i in chosen}, order)) is not None:
                return [found.get(i, ()) for i in range(len(divisors))]
    return None


def _exponents(order: Sequence[int], term: tuple[Monomial, Fraction]) -> list[int]:
    powers = dict(term[0])
    return [powers.get(atom, 0) for atom in order]


def _divided(
    rest: Polynomial, divisors: dict[int, Polynomial], order: Sequence[int]
) -> dict[int, Polynomial] | None:
    """The quotients, if nothing is left."""
    exponents = partial(_exponents, order)
    leading = {i: max(each, key=exponents) for i, each in divisors.items()}
    quotients: dict[int, list[tuple[Monomial, Fraction]]] = {i: [] for i in divisors}
    work = 0
    while rest and work < _MOST_DIVISION:
        top = max(rest, key=exponents)
        own = exponents(top)
        gaps = {i: [*map(sub, own, exponents(lead))] for i, lead in leading.items()}
        i = next((i for i in gaps if min(gaps[i], default=0) >= 0), None)
        if i is None:
            return None
        term = (
            tuple(sorted(p for p in zip(order, gaps[i], strict=True) if p[1])),
            top[1] / leading[i][1],
        )
        quotients[i].append(term)
        work += len(rest) + len(divisors[i])
        rest = minus(rest, times((term,), divisors[i]))
    return None if rest else {i: collected(terms) for i, terms in quotients.items()}


def _factors(base: Polynomial) -> Factors:
    """Primes and irreducible polynomials, where that is quick."""
    value = constant_of(base)
    if value == 1:
        return []
    import sympy

    if value is not None:
        if max(abs(value.numerator), value.denominator) >= _LARGEST_FACTORED:
            return [(base, 1)]
        primes = sympy.factorrat(sympy.Rational(value.numerator, value.denominator))
        return [(constant(int(prime)), int(count)) for prime, count in primes.items()]
    if max(len(base), *(e for m, _ in base for _, e in m)) > _MOST_FACTORED:
        return [(base, 1)]
    atoms = sorted({atom for monomial, _ in base for atom, _ in monomial})
    ring = sympy.ring([f"x{atom}" for atom in atoms], sympy.QQ)[0]
    terms = {tuple(_exponents(atoms, term)): sympy.QQ(*term[1].as_integer_ratio()) for term in base}
    content, factors = ring.from_dict(terms).factor_list()

    def fraction(number: sympy.Rational) -> Fraction:
        return Fraction(int(number.numerator), int(number.denominator))

    found = [
        (
            collected(
                (tuple(p for p in zip(atoms, m, strict=True) if p[1]), fraction(c))
                for m, c in factor.terms()
            ),
            count,
        )
        for factor, count in factors
    ]
    return [*_factors(constant(fraction(content))), *found]
