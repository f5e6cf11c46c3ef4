"""Terms that are sums, and what the terms of sums of numbers say about a comparison."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial, reduce
from itertools import combinations, islice
from typing import NamedTuple

from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel.sorts import INT, NUMBERS, REAL, Refused
from codelemma._core.checkers.kernel.terms import (
    ONE,
    TRUE,
    ZERO,
    Apply,
    Binder,
    Bound,
    Literal,
    Term,
    Variable,
    bind,
    fresh,
)
from codelemma._core.checkers.syntax.tree import ORDERS
from codelemma._core.checkers.tactics import cofactors, guesses, sum_laws
from codelemma._core.checkers.tactics.closer.parts import (
    atoms,
    ground_parts,
    is_equation,
    is_ground,
    member_of,
    parts,
)
from codelemma._core.checkers.tactics.closer.sizes import Attempt, body_of, condition_of
from codelemma._core.checkers.tactics.closer.triggers import Triggers, right_side
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import binder_of, is_total, name_of

_MOST_SUMS, _MOST_PAIRS, _MOST_POINTS, _MOST_BOUNDS = 6, 4, 3, 3
_MEASURES = ("weight", "distance")


class View(NamedTuple):
    """A term as a sum, by these laws."""

    total: Term
    laws: tuple[Law, ...] = ()

    @property
    def terms(self) -> Binder:
        return binder_of(self.total)


def is_sum(term: Term) -> bool:
    """Of numbers, or of anything else."""
    return guesses.is_aggregate(term) and name_of(term) in ("sum", "sum_of")


class Views:
    """Unless it `measures`, it leaves weights and distances as they are."""

    def __init__(self, context: Context, triggers: Triggers, measures: bool) -> None:
        self.context, self.triggers, self.measures = context, triggers, measures

    def of(self, term: Term) -> View | None:
        return next(self.all_of(term), None)

    def all_of(self, term: Term) -> Iterator[View]:
        is_plain = is_sum(term)
        with suppress(Refused):
            for law, value in self._steps(term):
                for view in self.all_of(value):
                    is_plain = False
                    yield View(view.total, (law, *view.laws))
        if is_plain:
            yield View(term)

    def _steps(self, term: Term) -> Iterator[tuple[Law, Term]]:
        lemma = partial(sum_laws.lemma, self.context)
        members = term.args[0] if term.head == "size" else None
        if members and members.head == "set" and isinstance(members, Binder):
            if members.args[2] == Bound(0, members.members):
                law = sum_laws.counting(self.context, members)
                yield law, law.conclusion.args[1]
            else:
                given = {"p": condition_of(members), "f": body_of(members)}
                law = lemma("size_of_a_mapped_subset", S=members.domain, **given)
                yield law, law.conclusion.args[0].args[1]
        elif members and members.sort.name == "Set":
            yield (law := lemma("size_as_a_sum", S=members)), law.conclusion.args[1]
        elif is_total(term) and is_sum(term):
            image = binder_of(term).domain
            if isinstance(image, Binder) and image.head == "set":
                given = {
                    "p": condition_of(image),
                    "f": body_of(image),
                    "g": body_of(binder_of(term)),
                }
                law = lemma("sum_over_an_image", S=image.domain, **given)
                yield law, law.conclusion.args[1]
        elif is_sum(term):
            terms = binder_of(term)
            if terms.args[1] != TRUE and term.sort.name == "Element":
                given = {"p": condition_of(terms), "f": body_of(terms)}
                law = lemma("sum_of_elements_under_a_condition", S=terms.domain, **given)
                yield law, law.conclusion.args[1]
        elif name_of(term) == "*" and [a.sort.name for a in term.args] == ["Int", "Element"]:
            yield from self._multiples(*term.args)
        elif self.measures or name_of(term) not in _MEASURES:
            for law in self.triggers.instances("sums", term):
                if value := right_side(law, term):
                    yield law, value

    def _multiples(self, count: Term, element: Term) -> Iterator[tuple[Law, Term]]:
        if count.head != "size" and (view := self.of(count)):
            given = {"S": view.terms.domain, "f": body_of(view.terms), "a": element}
            law = sum_laws.lemma(self.context, "count_as_a_sum_of_elements", **given)  # type: ignore[arg-type]
            yield law, law.conclusion.args[1]


class Combined(NamedTuple):
    """The sums of a comparison that have one range, as one sum. `rest` is what is left."""

    total: Term
    laws: list[Law]
    rest: list[tuple[Term, Term]]


def summands(
    term: Term, is_atom: Callable[[Term], bool], factor: Term = ONE
) -> list[tuple[Term, Term]]:
    """A number as a sum of multiples, each after its factor."""
    args = term.args
    if term.head in ("+", "-"):
        second = factor if term.head == "+" else _negative(factor)
        return [*summands(args[0], is_atom, factor), *summands(args[1], is_atom, second)]
    if term.head == "neg":
        return summands(args[0], is_atom, _negative(factor))
    if term.head in ("*", "/"):
        for inner, other in (args, args[::-1])[: 1 + (term.head == "*")]:
            scaled = (
                other
                if factor == ONE and term.head == "*"
                else Apply(str(term.head), factor, other)
            )
            found = summands(inner, is_atom, scaled)
            if any(is_atom(each) for _, each in found) and other.head != "size":
                return found
    return [(factor, term)]


def _negative(term: Term) -> Term:
    return term.args[0] if term.head == "neg" else Apply("neg", term)


def _times(factor: Term, term: Term) -> Term:
    return term if factor == ONE else Apply("*", factor, term)


def difference_of(comparison: Term) -> tuple[Term, Term | None] | None:
    """The left side less the right, and the modulus if they are remainders."""
    is_numeric = all(side.sort in NUMBERS for side in comparison.args)
    if not (comparison.head in ORDERS or is_equation(comparison)) or not is_numeric:
        return None
    modulus = next((side.args[1] for side in comparison.args if side.head == "mod"), None)
    sides = (side.args[0] if side.head == "mod" else side for side in comparison.args)
    return Apply("-", *sides), modulus


class Totals:
    """For one goal. `is_same` says whether two ranges are equal."""

    def __init__(
        self, views: Views, goal: Term, facts: Sequence[Term], is_same: Callable[[Term, Term], bool]
    ) -> None:
        self.views, self.goal, self.facts, self.is_same = views, goal, facts, is_same
        self.context = views.context
        self.lemma = partial(sum_laws.lemma, self.context)

    def _viewed(self, formulas: Sequence[Term]) -> dict[Term, View]:
        found = (
            (t, self.views.of(t)) for t in ground_parts(formulas) if t.sort in NUMBERS and t.args
        )
        return dict(islice(((term, view) for term, view in found if view), _MOST_SUMS))

    def combined(self, difference: Term) -> Iterator[Combined]:
        multiples = summands(difference, lambda term: bool(self.views.of(term)))
        groups: dict[Term, list[tuple[Term, Term, View]]] = {}
        for factor, term in multiples:
            if view := self.views.of(term):
                own = view.terms.domain
                domain = next((each for each in groups if self.is_same(each, own)), own)
                groups.setdefault(domain, []).append((factor, term, view))
        for domain, group in groups.items():
            inside = [term for _, term, _ in group]
            if all(view.terms.args[2] == ONE for _, _, view in group):
                continue
            x = fresh(domain.sort.args[0], group[0][2].terms.name)

            def total(body: Term, x: Variable = x, domain: Term = domain) -> Term:
                return Apply("sum", bind("list", x, domain, body))

            bodies = [(factor, view.terms.body_at(x)) for factor, _, view in group]
            add = partial(Apply, "+")
            whole = total(reduce(add, (_times(*each) for each in bodies)))
            apart = reduce(add, (_times(factor, total(body)) for factor, body in bodies))
            laws = [law for _, _, view in group for law in view.laws]
            if whole != apart and (linearity := cofactors.identity(whole, apart, [], 1)):
                laws.append(linearity)
            yield Combined(whole, laws, [each for each in multiples if each[1] not in inside])

    def bounds(self, combined: Combined) -> list[Term]:
        """The values that each term might be compared with: what is left, shared among them."""
        found: list[Term] = [ZERO]
        for factor, term in combined.rest:
            if term.head == "*":
                found += (_negative(_times(factor, each)) for each in term.args[::-1])
            if not isinstance(term, Literal):
                found.append(_negative(factor))
        if len(found) == 1 and any(term != ZERO for _, term in combined.rest):
            found += (ONE, _negative(ONE))
        return list(dict.fromkeys(found))[: 1 + _MOST_BOUNDS]

    def points(self, terms: Binder) -> list[Term]:
        """The members at which a term may differ from the others."""
        x = member_of(terms)
        inside = parts([terms.body_at(x)])
        found = [side for t in inside if is_equation(t) and x in t.args for side in t.args]
        for term in (*inside, *ground_parts([self.goal, *self.facts])):
            if name_of(term) in ("at", "unit_word"):
                found.append(term.args[1])
            elif name_of(term) == "in" and term.args[1] == terms.domain and terms.members != INT:
                found.append(term.args[0])
            elif name_of(term) == "zero_word":
                found.append(term)
        fitting = (each for each in found if is_ground(each) and each.sort == terms.members)
        return list(dict.fromkeys(fitting))[:_MOST_POINTS]

    def laws(self) -> Iterator[Attempt]:
        own, others = self._viewed([self.goal]), self._viewed(self.facts)
        for view in {**own, **others}.values():
            yield from (lambda law=law: law for law in view.laws)  # type: ignore[misc]
        for comparison in atoms(self.goal):
            if found := difference_of(comparison):
                for combined in self.combined(found[0]):
                    yield from self._about(combined, found[1])
        for term, view in {**own, **others}.items():
            if (
                term.head == "size"
                and view.terms.args[2] == ONE
                or view.total.sort not in (INT, sorts.RAT, REAL)
            ):
                continue
            given = {"S": view.terms.domain, "f": body_of(view.terms)}
            if name_of(term) not in _MEASURES or term in own:
                yield partial(self.lemma, "sum_between_bounds", c=ZERO, **given)
                yield partial(self.lemma, "sum_of_terms_from_zero_up", **given)
            if self.goal.head == "any":
                yield partial(self.lemma, "some_term_reaches_the_mean", **given)
            yield from self._of_its_form(view.total, term in own)
        yield from self._pairs(own, others)

    def _about(self, combined: Combined, modulus: Term | None) -> Iterator[Attempt]:
        terms = binder_of(combined.total)
        about = partial(self.lemma, S=terms.domain, f=body_of(terms))
        yield from (lambda law=law: law for law in combined.laws)  # type: ignore[misc]
        if modulus:
            yield partial(about, "sum_of_multiples_of_a_number", m=modulus)
        for bound in self.bounds(combined):
            yield partial(about, "sum_between_bounds", c=bound)
        points = self.points(terms)
        for point in points:
            yield partial(about, "sum_beside_one_term", a=point)
        for first, second in combinations(points[:2], 2):
            yield partial(about, "sum_beside_two_terms", a=first, b=second)

    def _of_its_form(self, total: Term, is_own: bool) -> Iterator[Attempt]:
        terms = binder_of(total)
        body = terms.body_at(x := member_of(terms))
        if body.head == "if" and body.args[1:] == (ONE, ZERO):
            test = body_of(terms)._replace(parameters=(x,), body=body.args[0])
            if any(
                each == ONE for each in parts([self.goal, *self.facts]) if each is not body.args[1]
            ):
                yield partial(self.lemma, "count_of_at_most_one", S=terms.domain, p=test)
        if is_own and (ends := guesses.limits(total)) and ends[1].head in ("+", "-"):
            yield partial(
                self.lemma, "sum_with_last_term_apart", a=ends[0], b=ends[1], f=body_of(terms)
            )

    def _pairs(self, own: dict[Term, View], others: dict[Term, View]) -> Iterator[Attempt]:
        views = [view for view in {**own, **others}.values() if view.terms.args[2] != ONE]
        pairs = (
            (first.total, second.total)
            for first, second in combinations(views, 2)
            if first in own.values() and first.terms.members == second.terms.members
        )
        for first, second in islice(pairs, _MOST_PAIRS):
            is_list = any(binder_of(each).domain.sort.name != "Set" for each in (first, second))
            compare = partial(sum_laws.compare, self.context)
            if all(sorts.fits(each.sort, REAL) for each in (first, second)):
                yield partial(compare, first, "<=", second, is_list)
                yield partial(compare, second, "<=", first, is_list)
            else:
                yield partial(compare, first, "=", second, is_list)
