"""Ring laws under the known equations: which elements, words and polynomials are equal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from typing import NamedTuple

from codelemma._core.checkers.kernel import normal_forms
from codelemma._core.checkers.kernel.normal_forms import Polynomial, constant, minus
from codelemma._core.checkers.kernel.sorts import INT, Refused
from codelemma._core.checkers.kernel.terms import (
    ONE,
    ZERO,
    Apply,
    Binder,
    Literal,
    Term,
    Variable,
    conjuncts,
    fresh,
)
from codelemma._core.checkers.tactics import ring_identities, sum_laws
from codelemma._core.checkers.tactics.closer.ideals import Ideal
from codelemma._core.checkers.tactics.closer.parts import (
    alphabet_of,
    ground_parts,
    is_equation,
    is_ground,
    made,
    wherever,
)
from codelemma._core.checkers.tactics.closer.triggers import Triggers, right_side
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import name_of
from codelemma._core.checkers.tactics.matching import swapped

_MOST_IDENTITIES, _MOST_SUPPOSED, _MOST_EQUATIONS, _MOST_POSITIONS, _DEEPEST = 8, 6, 14, 3, 40
_POSITION = fresh(INT, "i")  # where two words are compared
_RINGS = ("Element", "Polynomial")
Pair = tuple[Term, Term]


class Expander:
    """Moves linear maps inside sums and multiples. `laws` gathers the equations that say so."""

    def __init__(self, context: Context, triggers: Triggers) -> None:
        self.theory, self.triggers = context.prover.theory, triggers
        self.laws: dict[Law, None] = {}
        self._expanded: dict[Term, Term] = {}

    def expanded(self, term: Term, depth: int = 0) -> Term:
        if not isinstance(term, Apply) or depth > _DEEPEST:
            return term
        if term not in self._expanded:
            found: Term = Apply(term.head, *(self.expanded(arg, depth + 1) for arg in term.args))
            for law in self.triggers.instances("inwards", found):
                if right := right_side(law, found):
                    self.laws[law] = None
                    found = self.expanded(right, depth + 1)
                    break
            if name_of(found) == "element" and found.args[0] in (ZERO, ONE):
                found = made(
                    self.theory, "one(F)" if found.args[0] == ONE else "zero(F)", F=found.args[1]
                )
            self._expanded[term] = found
        return self._expanded[term]


def operands(term: Term) -> list[Term] | None:
    """Those of an operation of a ring. A multiple or a power counts only by a numeral."""
    name, own = name_of(term), [arg for arg in term.args if arg.sort == term.sort]
    others = [arg for arg in term.args if arg.sort != term.sort]
    if not isinstance(term, Apply) or name not in ("+", "-", "*", "neg", "^"):
        return None
    is_counted = name in "*^" and all(isinstance(n, Literal) and n.sort == INT for n in others)
    return own if not others or is_counted else None


class _Ring:
    """Terms of one sort, as polynomials in their atoms."""

    def __init__(self, context: Context, sort: str, alphabet: Term) -> None:
        self.context, self.theory, self.sort = context, context.prover.theory, sort
        units = (
            ("zero(F)", "one(F)")
            if sort == "Element"
            else ("constant(zero(F))", "constant(one(F))")
        )
        self.zero, self.one = (made(self.theory, each, F=alphabet) for each in units)
        self.atoms: dict[Term, int] = {}

    def read(self, term: Term) -> Polynomial:
        name = name_of(term.args[0] if name_of(term) == "constant" else term)
        if name in ("zero", "one"):
            return constant(name == "one")
        if (own := operands(term)) is None:
            return normal_forms.single(self.atoms.setdefault(term, len(self.atoms)))
        counts = [arg.value for arg in term.args if isinstance(arg, Literal)]
        if name == "^":
            return normal_forms.raised(self.read(own[0]), int(counts[0]))
        return normal_forms.RING[name](*map(self.read, own), *map(constant, counts))

    def written(self, polynomial: Polynomial) -> Term:
        atoms, total = list(self.atoms), self.zero
        for monomial, coefficient in polynomial:
            factors = [atoms[atom] for atom, exponent in monomial for _ in range(exponent)]
            term = reduce(lambda x, y: self.joined(x, "*", y), factors or [self.one])
            if abs(coefficient) != 1:
                term = self.joined(Literal(int(abs(coefficient))), "*", term)
            total = self.joined(total, "+" if coefficient > 0 else "-", term)
        return total

    def joined(self, left: Term, sign: str, right: Term) -> Term:
        return made(self.theory, f"x {sign} y", x=left, y=right)

    def identity(self, pair: Pair, multiples: Sequence[tuple[Polynomial, Pair]]) -> list[Law]:
        """The first of the pair is the second, plus multiples of differences that are zero."""
        total = pair[1]
        for cofactor, (left, right) in multiples:
            term = self.joined(self.written(cofactor), "*", self.joined(left, "-", right))
            total = self.joined(total, "+", term)
        plan = ring_identities.plan(self.context, pair[0], total)
        return [plan.law, *plan.bridges] if plan else []


class _Subject(NamedTuple):
    """A term of the step, and its expansion: for a word, that of its entry at any position."""

    term: Term
    expanded: Term


class RingLaws:
    """`known` are formulas that hold. The equations in `mentioned` may or may not."""

    def __init__(self, context: Context, triggers: Triggers, prime: int) -> None:
        self.context, self.triggers, self.prime = context, triggers, prime
        self.theory, self.expander = context.prover.theory, Expander(context, triggers)
        self.laws: dict[Law, None] = {}
        self.count = 0
        self.integers: list[Pair] = []  # known equations, which may be of exponents

    def about(self, goal: Term, known: Sequence[Term], mentioned: Sequence[Term]) -> list[Law]:
        formulas = [goal, *known, *mentioned]
        self.integers = [
            (f.args[0], f.args[1]) for f in known if f.head == "=" and f.args[0].sort == INT
        ]
        terms = ground_parts(formulas)
        positions = [
            t.args[1] for t in terms if name_of(t) == "at" and t.args[0].sort.name == "Word"
        ]
        positions = [_POSITION, *list(dict.fromkeys(positions))[:_MOST_POSITIONS]]
        sure = [pair for each in known for pair in self._equations(each, positions)]
        open_ = [t for t in terms if is_equation(t) and t not in known]
        supposed = [pairs for each in open_ if (pairs := self._equations(each, positions))]
        subjects = [*self._subjects(formulas)]
        alphabet = next(filter(None, (alphabet_of(self.theory, each) for each in formulas)), None)
        for sort in _RINGS if alphabet else ():
            assert alphabet
            ring = _Ring(self.context, sort, alphabet)
            with suppress(Refused):
                self._compare(ring, subjects, sure, supposed, self._units(known))
        return [*self.laws]

    def _sides(self, equation: Term) -> Pair | None:
        if not is_equation(equation):
            return None
        left, right = sorted(equation.args, key=lambda side: side.sort.name != "Polynomial")
        if left.sort.name in _RINGS and right in (ZERO, ONE):
            right = made(
                self.theory, "one(alphabet(x))" if right == ONE else "zero(alphabet(x))", x=left
            )
        if (left.sort.name, right.sort.name) == ("Polynomial", "Element"):
            right = made(self.theory, "constant(x)", x=right)
        return (
            (left, right)
            if left.sort == right.sort and left.sort.name in (*_RINGS, "Word")
            else None
        )

    def _equations(self, formula: Term, positions: Sequence[Term]) -> list[Pair]:
        if not (sides := self._sides(formula)):
            return []
        if sides[0].sort.name != "Word":
            return [sides]
        return [(self._entry(sides[0], i), self._entry(sides[1], i)) for i in positions]

    def _entry(self, word: Term, position: Term) -> Term:
        return made(self.theory, "w[i]", w=word, i=position)

    def _subjects(self, formulas: Sequence[Term]) -> Iterator[Term]:
        """The sides of equations, and the arguments of whatever is no operation of a ring."""
        for term in ground_parts(formulas):
            if sides := self._sides(term):
                yield from sides
            elif not isinstance(term, Binder) and name_of(term) not in ("+", "-", "neg", "at", "="):
                is_inner = operands(term) is not None or name_of(term) in ("length", "alphabet")
                yield from (
                    a for a in term.args if a.sort.name in (*_RINGS, "Word") and not is_inner
                )

    def _units(self, known: Sequence[Term]) -> list[Term]:
        """The inverse of each element that is not zero, which lets it cancel."""
        pairs = [self._sides(each.args[0]) for each in known if each.head == "not"]
        return [
            made(self.theory, "inverse(x)" if name_of(y) == "zero" else "inverse(x - y)", x=x, y=y)
            for x, y in filter(None, pairs)
            if x.sort.name == "Element"
        ]

    def _of_atoms(self, ring: _Ring, more: Sequence[Term] = ()) -> list[Pair]:
        """The equations that the library has for the atoms, and for the atoms of those."""
        found: list[Pair] = []
        seen: set[Term] = set()
        for _ in range(3):
            for atom in [each for each in (*ring.atoms, *more) if each not in seen]:
                seen.add(atom)
                for law in self.triggers.instances("equations", atom):
                    self.expander.laws[law] = None
                    sides = filter(None, map(self._sides, conjuncts(law.conclusion)))
                    found += self._read(ring, [*sides])
        return found

    def _read(self, ring: _Ring, pairs: Sequence[Pair]) -> list[Pair]:
        own = [pair for pair in pairs if pair[0].sort.name == ring.sort][:_MOST_EQUATIONS]
        expanded = [(self.expander.expanded(a), self.expander.expanded(b)) for a, b in own]
        return [(a, b) for a, b in expanded if ring.read(a) != ring.read(b)]

    def _compare(
        self,
        ring: _Ring,
        terms: Sequence[Term],
        sure: Sequence[Pair],
        supposed: Sequence[Sequence[Pair]],
        units: Sequence[Term],
    ) -> None:
        subjects = []
        for term in dict.fromkeys(terms):
            entry = self._entry(term, _POSITION) if term.sort.name == "Word" else term
            if entry.sort.name == ring.sort:
                subjects.append(_Subject(term, self.expander.expanded(entry)))
        if not subjects:
            return
        values = {each: ring.read(each.expanded) for each in subjects}
        known = self._read(ring, [*sure, *self._inside_atoms(ring, sure)])
        cases = [pairs for each in supposed if (pairs := self._read(ring, each))][:_MOST_SUPPOSED]
        general = self._of_atoms(ring)
        with_units = self._of_atoms(ring, units) if ring.sort == "Element" else general
        tiers = [[], known, [*known, *general], [*known, *with_units]]
        tiers += [[*known, *general, *each] for each in cases]
        # What the known equations make equal is not shown again under further ones.
        settled = {each: each for each in subjects}
        for number, equations in enumerate(tiers):
            if equations in tiers[:number]:
                continue
            ideal = Ideal([minus(ring.read(a), ring.read(b)) for a, b in equations], self.prime)
            firsts: dict[tuple[bool, Polynomial], _Subject] = {}
            for each in dict.fromkeys(settled.values()):
                key = each.term.sort.name == "Word", ideal.remainder(values[each])
                first = firsts.setdefault(key, each)
                if first is each:
                    continue
                if number < 2:
                    settled = {x: first if y is each else y for x, y in settled.items()}
                cofactors = ideal.cofactors(minus(values[first], values[each]))
                if cofactors is not None:
                    self._equate(ring, first, each, equations, cofactors)

    def _inside_atoms(self, ring: _Ring, sure: Sequence[Pair]) -> Iterator[Pair]:
        """Where a variable is known to equal a term, an atom equals its form with that term."""
        words = [(a.args[0], b.args[0]) for a, b in sure if _POSITION in a.args]
        for pair in (*words, *self.integers, *(each for each in sure if is_ground(each[0]))):
            for old, new in (pair, pair[::-1]):
                if (
                    isinstance(old, Variable)
                    and new.args
                    and (old.sort == INT or old not in new.free)
                ):
                    for atom in [each for each in ring.atoms if each.args and old in each.free]:
                        if old.sort != INT:
                            yield atom, swapped(atom, old, new)
                        elif name_of(atom) == "^" and atom.args[1] == old:
                            yield atom, self._power(atom.args[0], new)

    def _power(self, base: Term, exponent: Term) -> Term:
        return made(self.theory, "x^n", x=base, n=exponent)

    def _equate(
        self,
        ring: _Ring,
        first: _Subject,
        second: _Subject,
        equations: Sequence[Pair],
        cofactors: dict[int, Polynomial],
    ) -> None:
        pair = first.expanded, second.expanded
        characteristic = ring.joined(Literal(self.prime), "*", ring.one), ring.zero
        multiples = [(f, [*equations, characteristic][i]) for i, f in cofactors.items()]
        is_known = len(multiples) == 1 and {*multiples[0][1]} == {*pair}
        if is_known or self.count >= _MOST_IDENTITIES:
            return
        self.count += 1
        laws = ring.identity(pair, multiples) if pair[0] != pair[1] else []
        place = first.term
        if first.term.sort.name == "Word":
            laws.append(sum_laws.extensionality(self.context, first.term, second.term, "i"))
            place = self._entry(first.term, _POSITION)
        for law in (*laws, *self.expander.laws):
            is_general = _POSITION in law.conclusion.free
            if not is_general or place is not first.term:
                self.laws[wherever(place, law) if is_general else law] = None
