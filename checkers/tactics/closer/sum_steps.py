"""Steps about sums that need a proof for each term: double sums, and sums of elements."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice, product

from codelemma._core.checkers.kernel.normal_forms import NormalForms, constant_of
from codelemma._core.checkers.kernel.sorts import NUMBERS, Refused, require
from codelemma._core.checkers.kernel.terms import (
    ZERO,
    Apply,
    Binder,
    Function,
    Term,
    bind,
    number,
)
from codelemma._core.checkers.tactics import guesses
from codelemma._core.checkers.tactics.closer.parts import (
    Move,
    Steps,
    alphabet_of,
    body_of,
    equal,
    ground_parts,
    is_equation,
    is_ground,
    made,
    member_of,
    parts,
)
from codelemma._core.checkers.tactics.closer.rings import Expander
from codelemma._core.checkers.tactics.closer.sum_rules import comparison, cut, reindexing
from codelemma._core.checkers.tactics.closer.totals import Totals, difference_of
from codelemma._core.checkers.tactics.closer.views import MEASURES, View, is_sum
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import binder_of, name_of
from codelemma._core.checkers.tactics.matching import swapped
from codelemma._core.checkers.tactics.reminders import term_by_term

_MOST_PAIRS = 2
_WEAK = {"<": "<=", ">": ">="}


class SumSteps:
    """Each move gives a context in which the goal is likelier to follow, or is refused."""

    def __init__(self, steps: Steps, totals: Totals) -> None:
        self.steps, self.totals, self.views = steps, totals, totals.views
        self.context, self.goal = totals.context, totals.goal
        self.theory, self.lemma = self.context.prover.theory, totals.lemma

    def moves(self) -> Iterator[Move]:
        goal = self.goal
        if difference := difference_of(goal):
            yield from self._short_sums()
            yield from self._alignments()
            yield from self._termwise(*difference)
            yield from self._exchanges()
            yield from self._reversals()
        elif is_equation(goal) and goal.args[0].sort.name in ("Element", "Word", "Polynomial"):
            yield from self._alignments()
            is_element = goal.args[0].sort.name == "Element"
            yield from self._of_elements() if is_element else self._of_other_sums()
            yield from self._exchanges()
            yield from self._factors()
            yield from self._reversals()
        elif isinstance(goal, Binder) and goal.head == "any":
            yield from self._averages(goal)

    def _by(self, law: Law, *given: Law) -> Context:
        return self.steps.by_law(self._using(given), law)

    def _using(self, laws: Sequence[Law]) -> Context:
        context = self.context
        for law in laws:
            context = context.use(law)
        return context

    def _short_sums(self) -> Iterator[Move]:
        """Those whose limits are numerals, written out."""

        def written_out(views: Sequence[View], laws: Sequence[Law]) -> Context:
            context = self._using([law for view in views for law in view.laws])
            for law in laws:
                context = self.steps.by_law(context, law)
            return context

        views = [view for _, view in self._viewed_in_goal() if guesses.is_total(view.total)]
        if laws := [law for view in views for law in term_by_term(self.context, view.total)]:
            yield partial(written_out, views, laws)

    def _termwise(self, difference: Term, modulus: Term | None) -> Iterator[Move]:
        relation = _WEAK.get(str(self.goal.head), str(self.goal.head))
        for combined in self.totals.combined(difference):
            terms = binder_of(combined.total)
            body = terms.body_at(x := member_of(terms))
            if modulus:
                law = self.lemma(
                    "sum_of_multiples_of_a_number", S=terms.domain, f=body_of(terms), m=modulus
                )
                yield partial(self._by, law, *combined.laws)
            for bound in () if modulus else self.totals.bounds(combined):
                each = bind("all", x, terms.domain, Apply(relation, body, bound))
                law = self.lemma("sum_between_bounds", S=terms.domain, f=body_of(terms), c=bound)
                yield partial(self.steps.show, self._using([*combined.laws, law]), each)

    def _viewed_in_goal(self) -> Iterator[tuple[Term, View]]:
        for term in ground_parts([self.goal]):
            if view := self.views.of(term):
                yield term, view

    def _exchanges(self) -> Iterator[Move]:
        """A sum whose terms are sums over one range, in the other order."""
        views = dict(self._viewed_in_goal())
        for term, outer in views.items():
            if law := self.exchange(outer.total):
                others = [view.terms.domain for view in views.values() if view is not outer]
                inner = binder_of(law.conclusion.args[1]).domain
                if not others or any(self.totals.is_same(inner, each) for each in others):
                    yield partial(self._rewritten, term, law, outer.laws)
                    return

    def exchange(self, total: Term) -> Law | None:
        outer = binder_of(total)
        inner = self.views.of(outer.body_at(x := member_of(outer)))
        if not inner:
            return None
        ranges = [inner.terms.domain, *(t for t in parts([self.goal, *self.totals.facts]))]
        if inner.terms.domain.head == ".." and name_of(outer.domain) in ("set", "words"):
            length = "length(C)" if outer.domain.args[0].sort.name == "Code" else "C"
            ranges.insert(1, made(self.theory, f"1..{length}", C=outer.domain.args[0]))
        fitting = (t for t in ranges if t.sort == inner.terms.domain.sort and is_ground(t))
        if not (domain := next(fitting, None)):
            return None
        y = member_of(inner.terms)
        name = "sum_of_double_terms" if total.sort in NUMBERS else "sums_of_elements_commute"
        both = Function((x, y), inner.terms.body_at(y))
        return self.lemma(name, S=outer.domain, R=domain, f=both, g=body_of(outer))

    def _rewritten(self, term: Term, law: Law, given: Sequence[Law]) -> Context:
        goal, value = self.goal, law.conclusion.args[1]
        if isinstance(goal, Apply) and term in goal.args:
            goal = Apply(goal.head, *(value if side == term else side for side in goal.args))
        else:
            goal = swapped(goal, term, value)
        return self.steps.show(self._by(law, *given), goal)

    def _facing(self) -> Iterator[tuple[View, View]]:
        """A sum of the left side with one of the right, each over a range of integers."""
        left, right = (
            [
                v
                for t in guesses.outer_parts(side)
                if (v := self.views.of(t)) and guesses.limits(v.total)
            ]
            for side in self.goal.args
        )
        measures = [
            t
            for side in self.goal.args
            for t in guesses.outer_parts(side)
            if name_of(t) in MEASURES
        ]
        if (left[1:] and right[1:]) or len(measures) >= len(left) + len(right):
            return iter(())  # There is no telling which go together, or no sum is written.
        pairs = ((a, b) for a, b in product(left, right) if a.total != b.total)
        return islice(((a, b) for a, b in pairs if _kind(a.total) == _kind(b.total)), _MOST_PAIRS)

    def _offset(self, first: Term, second: Term) -> int | None:
        """By how much the first exceeds the second, if that is a small constant."""
        plain = constant_of(
            NormalForms(0, lambda base: [(base, 1)]).read(Apply("-", first, second))
        )
        if plain is not None:
            return int(plain)
        sums = ((each, Apply("+", second, number(each))) for each in (0, 1, -1))
        return next((each for each, total in sums if self.totals.are_equal(first, total)), None)

    def _alignments(self) -> Iterator[Move]:
        """Two sums whose ranges differ by a shift, or by a term at an end."""
        for left, right in self._facing():
            ends = zip(
                guesses.limits(left.total) or (), guesses.limits(right.total) or (), strict=True
            )
            low, high = (self._offset(*each) for each in ends)
            laws = (*left.laws, *right.laws)
            if low is None or high is None or abs(high - low) > 1 or low == high == 0:
                continue
            if low == high:
                yield partial(self._shifted, self._using(laws), left.total, right.total, -low)
                continue
            longer, shorter = (left.total, right.total)[:: high - low]
            # The term that goes is at the end where the ranges differ; failing that, at the other.
            for is_last in (low == 0, low != 0):
                shift = -(low if is_last else high) * (high - low)
                yield partial(self._peeled, self._using(laws), longer, shorter, is_last, shift)

    def _peeled(
        self, context: Context, longer: Term, shorter: Term, is_last: bool, shift: int
    ) -> Context:
        first, last = guesses.limits(longer) or ()
        law, *singles = cut(context, longer, guesses.before(last) if is_last else first)
        context = self.steps.by_law(self.steps.by_law(context, law), singles[is_last])
        rest, end = law.conclusion.args[1].args[:: 1 if is_last else -1]
        context = self.steps.show(context, equal(end, singles[is_last].conclusion.args[1]))
        with suppress(Refused):  # they may differ by a factor, which the ring laws then see to
            return self._shifted(context, rest, shorter, shift)
        return context

    def _shifted(self, context: Context, left: Term, right: Term, shift: int) -> Context:
        if not shift:
            context = self.steps.by_law(context, comparison(context, left, right, True))
            return self.steps.show(context, equal(left, right))
        i = member_of(binder_of(left))
        image = Function((i,), Apply("+", i, number(shift)))
        return self.steps.by_law(context, reindexing(context, left, right, image))

    def _reversals(self) -> Iterator[Move]:
        """Sums inside larger terms, term by term; and sums of which one runs backwards."""
        for left, right in self._facing():
            laws, i = (*left.laws, *right.laws), member_of(left.terms)
            if not all(map(self.views.of, self.goal.args)):
                yield partial(self._shifted, self._using(laws), left.total, right.total, 0)
            first, last = left.terms.domain.args[0], right.terms.domain.args[1]
            image = Function((i,), Apply("-", last, Apply("-", i, first)))
            if left.total.sort in NUMBERS or left.total.sort.name == "Element":
                yield partial(
                    self._by, reindexing(self.context, left.total, right.total, image), *laws
                )

    def _factors(self) -> Iterator[Move]:
        """A side that is a multiple of a sum, as the sum of the multiples."""
        for side in self.goal.args:
            is_product = name_of(side) == "*" and side.args[0].sort == side.args[1].sort
            for factor, total in (side.args, side.args[::-1]) if is_product else ():
                if is_sum(total):
                    name, terms = (
                        f"factor_enters_a_sum_of_{side.sort.name.lower()}s",
                        binder_of(total),
                    )
                    law = self.lemma(name, S=terms.domain, a=factor, p=factor, f=body_of(terms))
                    yield partial(self._rewritten, side, law, ())

    def _of_other_sums(self) -> Iterator[Move]:
        """Of words or polynomials. What is not shown here is shown entry by entry."""
        for whole, total in (self.goal.args, self.goal.args[::-1]):
            ends = guesses.limits(total) if is_sum(total) else None
            if ends and ends[0] == ZERO and whole.sort.name == "Polynomial" and not whole.args:
                yield partial(
                    self._rewritten,
                    whole,
                    self.lemma("polynomial_as_a_sum", f=whole, n=ends[1]),
                    (),
                )
        for left, right in product(*map(self.views.all_of, self.goal.args)):
            law = comparison(self.context, left.total, right.total, True)
            yield partial(self._by, law, *left.laws, *right.laws)

    def _averages(self, goal: Binder) -> Iterator[Move]:
        """If the members share a set among them, one has at least its share."""
        x = member_of(goal)
        for term in parts([goal.body_at(x)]):
            view = term.free - {x} <= goal.free and x in term.free and self.views.of(term)
            if view and is_ground(view.terms.domain) and term.sort in NUMBERS:
                total = Apply("sum", bind("list", x, goal.domain, term))
                shared = equal(total, Apply("size", view.terms.domain))
                yield partial(self.steps.show, self.context, shared)

    def _of_elements(self) -> Iterator[Move]:
        left, right = self.goal.args
        if not (alphabet := alphabet_of(self.theory, self.goal)):
            return
        one = made(self.theory, "one(F)", F=alphabet)
        if right.sort != left.sort:
            right = made(self.theory, "element(n, F)", n=right, F=alphabet)
        if name_of(left) == name_of(right) == "dot":
            words = dict(zip("uvxy", (*left.args, *right.args), strict=True))
            yield partial(self._by, self.lemma("dots_agree_by_terms", **words))
        expander = Expander(self.context, self.views.triggers)
        for sides in dict.fromkeys(
            ((left, right), (expander.expanded(left), expander.expanded(right)))
        ):
            multiples = [*self._summands(sides[0], one), *self._summands(sides[1], self._neg(one))]
            for views in product(*(self.views.all_of(term) for _, term in multiples)):
                laws = [
                    *expander.laws,
                    *self._counts(multiples),
                    *(law for v in views for law in v.laws),
                ]
                domains = [view.terms.domain for view in views]
                is_same = all(self.totals.is_same(domains[0], each) for each in domains[1:])
                if [factor for factor, _ in multiples] == [one, self._neg(one)]:
                    if is_same or not any(self.views.of(body_of(v.terms).body) for v in views):
                        law = comparison(self.context, views[0].total, views[1].total, is_same)
                        yield partial(self._by, law, *laws)
                elif views and is_same:
                    pairs = [(f, view.total) for (f, _), view in zip(multiples, views, strict=True)]
                    yield from self._merged(pairs, one, laws)

    def _counts(self, multiples: Sequence[tuple[Term, Term]]) -> Iterator[Law]:
        for _, term in multiples:
            if name_of(term) == "*" and (view := self.views.of(term.args[0])):
                yield from view.laws

    def _neg(self, term: Term) -> Term:
        return term.args[0] if name_of(term) == "neg" else made(self.theory, "-x", x=term)

    def _summands(self, term: Term, factor: Term) -> list[tuple[Term, Term]]:
        """The multiples of sums that an element is made of."""
        name, args = name_of(term), term.args
        if self.views.of(term):
            return [(factor, term)]
        if any(arg.sort != term.sort for arg in args):
            return []
        if name in ("+", "-"):
            second = factor if name == "+" else self._neg(factor)
            return [*self._summands(args[0], factor), *self._summands(args[1], second)]
        if name == "*":
            for other, inner in sorted((args, args[::-1]), key=lambda pair: not is_sum(pair[1])):
                if found := self._summands(inner, made(self.theory, "x*y", x=factor, y=other)):
                    return found
        return self._summands(args[0], self._neg(factor)) if name == "neg" else []

    def _merged(
        self, multiples: list[tuple[Term, Term]], one: Term, laws: list[Law]
    ) -> Iterator[Move]:
        """As one sum, whose terms are zero, or are so but for one, or are all the same."""
        (factor, total), *others = multiples
        domain, merges = binder_of(total).domain, []
        for other, second in others:
            require(binder_of(second).domain.sort == domain.sort, "These sums differ in kind.")
            functions = {"f": body_of(binder_of(total)), "g": body_of(binder_of(second))}
            merges.append(
                self.lemma("sums_of_elements_combine", S=domain, a=factor, b=other, **functions)
            )
            factor, total = one, merges[-1].conclusion.args[1]
        terms = binder_of(total)
        about = partial(self.lemma, S=domain, f=body_of(terms))
        is_constant = not terms.args[2].loose
        value = terms.args[2] if is_constant else made(self.theory, "zero(F)", F=one.args[0])
        endings = [about("sum_of_equal_elements", a=value)]
        endings += (
            about("sum_of_elements_with_one_that_counts", a=a) for a in self.totals.points(terms)
        )
        if ends := guesses.limits(total):
            endings += (about("sum_of_elements_with_one_that_counts", a=a) for a in ends[:1])

        def finished(ending: Law) -> Context:
            context = self._using(laws)
            for law in (ending, *merges):
                context = self.steps.by_law(context, law)
            for _, each in multiples if merges else ():
                moved = bind(
                    "list", x := member_of(binder_of(each)), domain, binder_of(each).body_at(x)
                )
                context = self.steps.show(context, equal(each, Apply(each.head, moved)))  # type: ignore[arg-type]
            return context

        yield from (partial(finished, ending) for ending in endings)


def _kind(total: Term) -> str:
    return "number" if total.sort in NUMBERS else total.sort.name
