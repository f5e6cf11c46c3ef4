"""Terms that are sums, and what the terms of sums of numbers say about a comparison."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from itertools import combinations, islice, product
from typing import NamedTuple

from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel.sorts import INT, NUMBERS, REAL
from codelemma._core.checkers.kernel.terms import (
    ONE,
    ZERO,
    Apply,
    Binder,
    Literal,
    Term,
    Variable,
    bind,
    fresh,
)
from codelemma._core.checkers.syntax.tree import ORDERS
from codelemma._core.checkers.tactics import cofactors, sum_laws
from codelemma._core.checkers.tactics.closer.parts import (
    Attempt,
    atoms,
    body_of,
    ground_parts,
    is_equation,
    is_ground,
    made,
    member_of,
    parts,
    those_that_fit,
)
from codelemma._core.checkers.tactics.closer.views import MEASURES, View, Views
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import binder_of, name_of

_MOST_SUMS, _MOST_PAIRS, _MOST_POINTS, _MOST_BOUNDS, _MOST_KNOWN = 6, 4, 3, 3, 2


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
    """For one goal. `are_equal` asks the solver of two terms."""

    def __init__(
        self,
        views: Views,
        goal: Term,
        facts: Sequence[Term],
        are_equal: Callable[[Term, Term], bool],
    ) -> None:
        self.views, self.goal, self.facts, self.are_equal = views, goal, facts, are_equal
        self.context = views.context
        self.lemma = partial(sum_laws.lemma, self.context)

    def _viewed(self, formulas: Sequence[Term]) -> dict[Term, View]:
        found = (
            (t, self.views.of(t)) for t in ground_parts(formulas) if t.sort in NUMBERS and t.args
        )
        return dict(islice(((term, view) for term, view in found if view), _MOST_SUMS))

    def is_same(self, first: Term, second: Term) -> bool:
        """Whether two ranges are equal."""
        return (first.head, first.sort) == (second.head, second.sort) and self.are_equal(
            first, second
        )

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
            if name_of(term) in ("at", "unit_word", "coefficient"):
                found.append(term.args[1])
            elif name_of(term) == "in" and term.args[1] == terms.domain and terms.members != INT:
                found.append(term.args[0])
            elif name_of(term) == "zero_word":
                found.append(term)
        if name_of(terms.domain) == "set" and terms.domain.args[0].sort.name == "Code":
            zero = "zero_word(length(C), alphabet(C))"
            found.append(made(self.context.prover.theory, zero, C=terms.domain.args[0]))
        fitting = (each for each in found if is_ground(each) and each.sort == terms.members)
        return list(dict.fromkeys(fitting))[:_MOST_POINTS]

    def attempts(self) -> Iterator[list[Law]]:
        """First the goal's own sums taken as one, and then all that is known of each sum."""
        remainders = those_that_fit(self._remainders())
        forms = [*filter(None, map(difference_of, atoms(self.goal)))]
        counts = [
            law.conclusion.args[1] for law in remainders if law.conclusion.args[1].head == "mod"
        ]
        for count, other in product(counts[:1], self._viewed([self.goal, *self.facts])):
            forms += ((Apply("-", other, count.args[0]), each) for each in self._moduli()[:1])
        if first := those_that_fit(self._of_forms(forms)):
            yield [*remainders, *first]
        known = (difference_of(each) for each in self.facts if self._viewed([each]))
        more = those_that_fit(self._of_forms([*filter(None, known)][:_MOST_KNOWN]))
        if more := [*more, *those_that_fit(self._of_each_sum())]:
            yield [*remainders, *first, *more]

    def _of_forms(self, forms: Sequence[tuple[Term, Term | None]]) -> Iterator[Attempt]:
        for difference, modulus in forms:
            for combined in self.combined(difference):
                yield from self._about(combined, modulus)

    def _of_each_sum(self) -> Iterator[Attempt]:
        own, others = self._viewed([self.goal]), self._viewed(self.facts)
        for view in {**own, **others}.values():
            yield from view.laws
        for term, view in {**own, **others}.items():
            is_bare_size = term.head == "size" and view.terms.args[2] == ONE
            if is_bare_size or not sorts.fits(view.total.sort, REAL):
                continue
            given = {"S": view.terms.domain, "f": body_of(view.terms)}
            if name_of(term) not in MEASURES or term in own:
                yield partial(self.lemma, "sum_between_bounds", c=ZERO, **given)
                yield partial(self.lemma, "sum_of_terms_from_zero_up", **given)
            if self.goal.head == "any":
                yield partial(self.lemma, "some_term_reaches_the_mean", **given)
                yield partial(self.lemma, "some_term_reaches_the_quotient", **given)
            yield from self._of_its_form(view.total)
        yield from self._pairs(own, others)

    def _moduli(self) -> list[Term]:
        terms = ground_parts([self.goal, *self.facts])
        return [each.args[1] for each in terms if each.head == "mod"]

    def _remainders(self) -> Iterator[Attempt]:
        """Where a count is taken modulo a number, each sum of elements is a count too."""
        for term in ground_parts([self.goal, *self.facts]) if self._moduli() else ():
            if term.sort.name == "Element" and (view := self.views.of(term)):
                yield from view.laws
                given = {"S": view.terms.domain, "f": body_of(view.terms)}
                yield partial(
                    self.lemma, "number_of_a_sum_modulo_a_prime", p=self._moduli()[0], **given
                )

    def _about(self, combined: Combined, modulus: Term | None) -> Iterator[Attempt]:
        terms = binder_of(combined.total)
        about = partial(self.lemma, S=terms.domain, f=body_of(terms))
        yield from combined.laws
        if modulus:
            yield partial(about, "sum_of_multiples_of_a_number", m=modulus)
            return
        for bound in self.bounds(combined):
            yield partial(about, "sum_between_bounds", c=bound)
        points = self.points(terms)
        for point in points:
            yield partial(about, "sum_beside_one_term", a=point)
        for first, second in combinations(points[:2], 2):
            yield partial(about, "sum_beside_two_terms", a=first, b=second)

    def _of_its_form(self, total: Term) -> Iterator[Attempt]:
        terms = binder_of(total)
        body = terms.body_at(x := member_of(terms))
        if body.head == "if" and body.args[1:] == (ONE, ZERO):
            test = body_of(terms)._replace(parameters=(x,), body=body.args[0])
            if any(
                each == ONE for each in parts([self.goal, *self.facts]) if each is not body.args[1]
            ):
                yield partial(self.lemma, "count_of_at_most_one", S=terms.domain, p=test)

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
