"""Remainders of polynomials modulo known equations, with the cofactors that prove them.

This is Buchberger's algorithm, cut short. It divides by no integer, which a ring may not allow.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from codelemma._core.checkers.kernel.normal_forms import (
    Monomial,
    Polynomial,
    collected,
    constant,
    minus,
    plus,
    times,
)

_MOST_PAIRS, _MOST_STEPS, _LONGEST = 60, 200, 40


class Tracked(NamedTuple):
    """`value` is what it began as, plus each generator times its cofactor."""

    value: Polynomial
    cofactors: dict[int, Polynomial]

    def less(self, factor: Polynomial, other: Tracked) -> Tracked:
        cofactors = dict(self.cofactors)
        for index, each in other.cofactors.items():
            cofactors[index] = minus(cofactors.get(index, ()), times(factor, each))
        return Tracked(minus(self.value, times(factor, other.value)), cofactors)


def _rank(term: tuple[Monomial, Fraction]) -> tuple[int, Monomial]:
    return sum(exponent for _, exponent in term[0]), term[0][::-1]


def _over(top: Monomial, bottom: Monomial) -> Monomial | None:
    exponents = dict(top)
    for atom, exponent in bottom:
        exponents[atom] = exponents.get(atom, 0) - exponent
    is_whole = min(exponents.values(), default=0) >= 0
    return tuple(sorted(pair for pair in exponents.items() if pair[1])) if is_whole else None


def _alone(monomial: Monomial | None, coefficient: Fraction = Fraction(1)) -> Polynomial:
    return ((monomial or (), coefficient),)


class Ideal:
    """With a `prime`, that number is a last generator."""

    def __init__(self, generators: Sequence[Polynomial], prime: int = 0) -> None:
        self.generators, self.prime = generators, prime
        self._basis: list[tuple[Monomial, Tracked]] = []
        for index, each in enumerate(generators):
            self._add(Tracked(each, {index: constant(1)}))
        tried: set[tuple[int, int]] = set()
        while len(tried) < _MOST_PAIRS and (pair := self._next_pair(tried)):
            tried.add(pair)
            (first, f), (second, g) = (self._basis[index] for index in pair)
            least = tuple(sorted(dict(sorted([*first, *second])).items()))
            start = Tracked((), {}).less(_alone(_over(least, first)), f)
            self._add(start.less(_alone(_over(least, second), Fraction(-1)), g))

    def _next_pair(self, tried: set[tuple[int, int]]) -> tuple[int, int] | None:
        atoms = [{atom for atom, _ in lead} for lead, _ in self._basis]
        pairs = combinations(range(len(atoms)), 2)
        return next((p for p in pairs if p not in tried and atoms[p[0]] & atoms[p[1]]), None)

    def _add(self, member: Tracked) -> None:
        member = self._reduced(member)
        if not member.value or len(member.value) > _LONGEST:
            return
        lead, coefficient = max(member.value, key=_rank)
        if lead and (self.prime or abs(coefficient) == 1):
            inverse = pow(int(coefficient), -1, self.prime) if self.prime else coefficient
            self._basis.append((lead, Tracked((), {}).less(constant(-inverse), member)))

    def _reduced(self, rest: Tracked) -> Tracked:
        for _ in range(_MOST_STEPS):
            if self.prime:
                residues = collected((m, c % self.prime) for m, c in rest.value)
                rest = Tracked(residues, rest.cofactors)
            steps = (
                (_alone(quotient, coefficient), member)
                for monomial, coefficient in sorted(rest.value, key=_rank, reverse=True)
                for lead, member in self._basis
                if (quotient := _over(monomial, lead)) is not None
            )
            if not (step := next(steps, None)):
                break
            rest = rest.less(*step)
        return rest

    def remainder(self, polynomial: Polynomial) -> Polynomial:
        return self._reduced(Tracked(polynomial, {})).value

    def cofactors(self, polynomial: Polynomial) -> dict[int, Polynomial] | None:
        """By the number of each generator, if the polynomial is found to combine them."""
        reduced = self._reduced(Tracked(polynomial, {}))
        if reduced.value:
            return None
        found = {index: minus((), each) for index, each in reduced.cofactors.items()}
        if self.prime:
            found = {i: collected((m, c % self.prime) for m, c in f) for i, f in found.items()}
            rest = minus(
                polynomial, plus(*(times(f, self.generators[i]) for i, f in found.items()))
            )
            found[len(self.generators)] = times(rest, constant(Fraction(1, self.prime)))
        return {index: each for index, each in found.items() if each}
