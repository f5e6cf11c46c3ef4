"""The tactic that proves a step with all the routine laws in view."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice

from codelemma._core.checkers.elaboration.statements import Rule
from codelemma._core.checkers.kernel.sorts import NUMBERS, Refused, require
from codelemma._core.checkers.kernel.terms import Literal, Symbol, Term, conjunction, conjuncts
from codelemma._core.checkers.syntax.tree import ORDERS, Reason
from codelemma._core.checkers.tactics import guesses, sum_laws
from codelemma._core.checkers.tactics.closer import sizes, sum_steps
from codelemma._core.checkers.tactics.closer.instances import Matcher
from codelemma._core.checkers.tactics.closer.parts import equal, ground_parts, is_equation, parts
from codelemma._core.checkers.tactics.closer.rings import RingLaws
from codelemma._core.checkers.tactics.closer.sizes import body_of, those_that_fit
from codelemma._core.checkers.tactics.closer.sum_steps import SumSteps
from codelemma._core.checkers.tactics.closer.totals import Totals, Views, is_sum
from codelemma._core.checkers.tactics.closer.triggers import Triggers
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import binder_of, name_of
from codelemma._core.checkers.tactics.identities import with_identity
from codelemma._core.checkers.tactics.reminders import reminded
from codelemma._core.checkers.tactics.solver_search import Depth, Unproved
from codelemma._core.checkers.tactics.step_tactics import Tactic
from codelemma._core.objects.base.errors import InputError

_DEEPEST, _MOST_MOVES, _RECENT, _MOST_INSTANCES = 3, 8, 8, 10
_SHAPES = ("alphabet", "alphabet_size", "length", "height", "width")
_CLOSE_MATCH = 1.5  # with the goal, for a lemma that nobody cited


@dataclass
class Closing(Tactic):
    """If the goal `is_the_claim`, nothing is counted or computed unasked: that is the exercise."""

    triggers: Triggers = field(kw_only=True)
    is_the_claim: bool = field(kw_only=True)
    opened: set[Symbol] = field(default_factory=set)
    moves: int = 0  # how many moves enclose the goal in hand

    def step(self, context: Context, goal: Term) -> Context:
        self.hints += self.reasons.named_facts
        self.opened = self._named_symbols(context, goal)
        given = sorted(self.reasons.given, key=lambda r: (r.name == Rule.TERMWISE, r.name))
        kept = [each for each in given if self.reasons.unfolds(each, goal, context) is None]
        try:
            return self._whole(context, goal, kept)
        except Refused:
            if kept == given:
                raise
        return self._whole(context, goal, given)

    def prove(self, context: Context, goal: Term, reasons: Sequence[Reason]) -> Context:
        if (
            goal.head == "all"
            and not goal.free
            and any(r.name == Rule.COMPUTATION for r in reasons)
        ):
            context = self.by_computation(context, goal)
        return super().prove(context, goal, reasons)

    def _named_symbols(self, context: Context, goal: Term) -> set[Symbol]:
        """Those whose definitions the step asks for."""
        names = {
            n for r in self.reasons.given for n in self.reasons.unfolds(r, goal, context) or ()
        }
        heads = (part.head for part in parts([goal, *context.facts]))
        return {
            h
            for h in heads
            if isinstance(h, Symbol) and names & {h.proof, h.name.partition("(")[0]}
        }

    def solve(self, context: Context, goal: Term, quick: bool = False) -> Context:
        if context.knows(goal):
            return context
        self.count_call()
        return self._solved(context, goal, self._laws(context, goal))

    def _solved(
        self, context: Context, goal: Term, laws: Sequence[Law], depth: Depth = Depth.MATCHING
    ) -> Context:
        formulas = [goal, *context.facts, *(law.conclusion for law in (*context.laws, *laws))]
        prime = _prime(context)
        sections = [
            "laws",
            "inwards",
            "background",
            *["bits"] * (prime == 2),
            *["primes"] * (prime > 2),
        ]
        general = self.triggers.general_laws(formulas, sections)
        every = dict.fromkeys((*context.laws, *laws, *self.triggers.additions, *general))
        shown = replace(context, laws=tuple(every)).solve(goal, self.hints, depth)
        return replace(shown, laws=context.laws)

    def _near(self, context: Context) -> list[Term]:
        """The facts that the step names, and the latest, with those of shape left out."""
        named = [each for each in reversed(self.hints) if each in context.facts]
        latest = (each for each in reversed(list(context.facts)) if not _is_of_shape(each))
        return list(
            dict.fromkeys([*(f for f in named if not _is_of_shape(f)), *islice(latest, _RECENT)])
        )

    def _laws(self, context: Context, goal: Term) -> list[Law]:
        """Those that are made for the terms of this goal."""
        near, is_plain = self._near(context), _is_of_shape(goal)
        instances = (
            [] if is_plain else list(islice(self._instances(context, goal, near), _MOST_INSTANCES))
        )
        said = [law.conclusion for law in instances]
        formulas = [goal, *said, *context.facts]
        named = self.opened | {
            p.head
            for p in parts([goal])
            if name_of(p) == "is_linear" and isinstance(p.head, Symbol) and not is_plain
        }
        meanings = self.triggers.definitions(formulas, named)
        said += (law.conclusion for law in meanings)
        laws = [
            *instances,
            *meanings,
            *those_that_fit(sizes.shapes_of_sums(context, [*formulas, *said])),
        ]
        if not is_plain:
            known = [each for each in near if each.head != "all"]
            laws += RingLaws(context, self.triggers, _prime(context)).about(
                goal, known, said[: len(instances)]
            )
            laws += those_that_fit(sizes.equalities(context, goal, near))
            laws += those_that_fit(sizes.sizes(context, goal, [*near, *said]))
        return laws

    def _instances(self, context: Context, goal: Term, near: Sequence[Term]) -> Iterator[Law]:
        matcher = Matcher(goal, [*near, *context.facts], context.variables)
        for law in context.schemes:
            yield from matcher.instances(law)
        for law in (*self.triggers.matched_with_the_goal, *self.triggers.additions):
            yield from matcher.instances(replace(law, variables=()), _CLOSE_MATCH)

    def _with_instances(self, context: Context, goal: Term) -> Context:
        """The general facts at the values that the goal suggests, as facts of their own."""
        near = self._near(context)
        for law in islice(self._instances(context, goal, near), _MOST_INSTANCES):
            if any(each.head == "all" for each in conjuncts(law.conclusion)):
                with suppress(Unproved):
                    context = self._met(context, law)
        matcher = Matcher(goal, [*near, *context.facts], context.variables)
        chains = (laws for fact in self._near(context) for laws in matcher.members(fact))
        for laws in islice(chains, _MOST_INSTANCES):
            with suppress(Unproved):
                inner = context.enter()
                for law in laws:
                    inner = self._met(inner, law)
                context = inner.close(laws[-1].conclusion)
        return context

    def _met(self, context: Context, law: Law) -> Context:
        """With its conclusion, if its premises are plain."""
        unknown = conjunction(each for each in law.premises if not context.knows(each))
        meanings = self.triggers.definitions([unknown, *context.facts])
        shown = self._solved(context.enter(), unknown, meanings).use(law).close(law.conclusion)
        self.hints += conjuncts(law.conclusion)
        return shown

    def finish(self, context: Context, goal: Term, reasons: Sequence[Reason]) -> Context:
        if context.knows(goal):
            return context
        self.count_call()
        laws = self._laws(context, goal)
        try:
            return self._solved(context, goal, laws)
        except Unproved as error:
            failure = error
        if not _is_of_shape(goal) and (more := self._with_instances(context, goal)) is not context:
            context, laws = more, self._laws(more, goal)
            with suppress(Unproved):
                return self._solved(context, goal, laws)
        for attempt in (self._by_counting, self._by_algebra, self._by_moves, self._by_models):
            with suppress(Unproved):
                if shown := attempt(context, goal, laws):
                    return shown
            context.search.spend(0)
        self.reasons.blame(reasons)
        raise failure

    def _totals(self, context: Context, goal: Term) -> Totals:
        def is_same(first: Term, second: Term) -> bool:
            if first != second and (first.head, first.sort) == (second.head, second.sort):
                with suppress(Unproved):
                    return bool(self._solved(context, equal(first, second), laws))
            return first == second

        laws = self.triggers.definitions([goal])
        is_asked = any(each.name.startswith(("weight(", "distance(")) for each in self.opened)
        views = Views(context, self.triggers, is_asked or not self.is_the_claim)
        return Totals(views, goal, self._near(context), is_same)

    def _by_counting(self, context: Context, goal: Term, laws: list[Law]) -> Context | None:
        if _is_of_shape(goal):
            return None
        totals = self._totals(context, goal)
        totals.facts = [
            *totals.facts,
            *(law.conclusion for law in laws if not law.variables and law.derivation.rule != "cut"),
        ]
        more = those_that_fit(totals.laws())
        return self._solved(context, goal, [*laws, *more]) if more else None

    def _by_algebra(self, context: Context, goal: Term, laws: list[Law]) -> Context | None:
        more = context
        with suppress(Refused):
            if (
                goal.args
                and all(side.sort in NUMBERS for side in goal.args)
                and not _is_of_shape(goal)
            ):
                more = with_identity(self, more, goal)
        closed = guesses.closed_terms(goal)
        if not self.is_the_claim and any(
            t.sort.name != "Alphabet" and isinstance(t.head, Symbol) for t in closed
        ):
            with suppress(InputError, Refused):
                more = self.by_computation(more, goal)
        for term in ground_parts([goal, *self._near(context)]):
            if not term.free and name_of(term) in _SHAPES and term.sort in NUMBERS:
                with suppress(InputError, Refused):
                    more = more.compute(term)
        return None if more is context else self._solved(more, goal, laws)

    def _by_moves(self, context: Context, goal: Term, _: list[Law]) -> Context | None:
        if self.moves >= _DEEPEST or _is_of_shape(goal):
            return None
        self.moves += 1
        try:
            with suppress(Refused):
                for move in islice(
                    SumSteps(self, self._totals(context, goal)).moves(), _MOST_MOVES
                ):
                    with suppress(Refused):
                        return self._flatly(move(), goal)
        finally:
            self.moves -= 1
        return None

    def _flatly(self, context: Context, goal: Term) -> Context:
        laws = self._laws(context, goal)
        with suppress(Unproved):
            return self._solved(context, goal, laws)
        shown = self._by_counting(context, goal, laws)
        require(shown, "This has not been shown.")
        assert shown
        return shown

    def _by_models(self, context: Context, goal: Term, laws: list[Law]) -> Context | None:
        if self.moves or self.nesting:
            return None
        return self._solved(reminded(context, goal), goal, laws, Depth.MODELS)

    def show(self, context: Context, goal: Term) -> Context:
        shown = self.prove(context, goal, [])
        self.hints += conjuncts(goal)
        return shown

    def by_law(self, context: Context, law: Law) -> Context:
        return self.apply(context, law, self._plainly)

    def _rule(
        self, context: Context, goal: Term, reason: Reason, reasons: Sequence[Reason]
    ) -> Context:
        """The rules for sums, where the sums are not of numbers."""
        totals = [
            each for each in ground_parts([goal]) if is_sum(each) and each.sort not in NUMBERS
        ]
        if (
            not totals
            or reason.name not in (Rule.REINDEX, Rule.SPLIT, Rule.ISOLATE)
            or context.knows(goal)
        ):
            return super()._rule(context, goal, reason, reasons)
        try:
            if goal.head == "=" and goal.args[0].sort.name != "Element":
                law = sizes.extensionality(context, *goal.args)
                return self.apply(context, law, self._inside(reasons))
            return self._on_elements(context, goal, reason)
        except Refused as error:
            self.reasons.failed(reason, error)
        return context

    def _on_elements(self, context: Context, goal: Term, reason: Reason) -> Context:
        views = self._totals(context, goal).views
        found = [
            view
            for term in ground_parts([goal])
            if term.sort.name == "Element" and (view := views.of(term))
        ]
        for law in (law for view in found for law in view.laws):
            context = context.use(law)
        totals = list(dict.fromkeys(view.total for view in found))
        if reason.name == Rule.REINDEX:
            require(totals[1:], "`reindex` needs a sum on each side.")
            orders = (totals[:2], totals[1::-1])
            attempts = (
                lambda c, o=order: self.by_law(
                    c, sum_steps.reindexing(c, *o, self.reasons.maps(reason, c, *o)[0])
                )
                for order in orders
            )
            return self._each(context, attempts, "", first_only=True)
        given = self.reasons.arguments(reason, context)
        for total in totals:
            terms, ends = binder_of(total), guesses.limits(total)
            about = {"f": body_of(terms)}
            laws = []
            if reason.name == Rule.ISOLATE:
                laws = [
                    sum_laws.lemma(
                        context, "sum_of_elements_with_one_apart", S=terms.domain, a=a, **about
                    )
                    for a in given
                ]
            elif ends:
                cuts = given or [guesses.before(ends[1]), ends[0]]
                laws = [
                    sum_laws.lemma(
                        context, "sum_of_elements_in_two_parts", a=ends[0], b=ends[1], m=m, **about
                    )
                    for m in cuts
                ]
                laws += (
                    sum_laws.lemma(context, "element_sum_of_one_term", a=end, **about)
                    for end in ends
                )
            for law in laws:
                with suppress(Refused):
                    context = self.by_law(context, law)
        return context


def _is_of_shape(formula: Term) -> bool:
    """Whether it says only that a term has a value, or a length or an alphabet."""
    if formula.head == "and":
        return all(map(_is_of_shape, formula.args))
    if guesses.is_definedness(formula) or name_of(formula) == "is_field":
        return True
    return (
        (is_equation(formula) or formula.head in ORDERS)
        and _is_a_shape(formula)
        and any(name_of(p) in _SHAPES for p in parts([formula]))
    )


def _is_a_shape(term: Term) -> bool:
    is_arithmetic = term.head in ("=", "+", "-", *ORDERS) and all(map(_is_a_shape, term.args))
    return (
        is_arithmetic
        or name_of(term) in _SHAPES
        or (not term.args and term.sort.name in ("Int", "Alphabet"))
    )


def _prime(context: Context) -> int:
    """The number of symbols, if the facts write it out and it is a prime; or else 0."""
    for part in parts(context.facts):
        is_size = (
            part.head == "="
            and name_of(part.args[0]) in ("alphabet_size", "size")
            and part.args[0].args[0].sort.name != "Set"
        )
        if name_of(part) in ("alphabet", "GF") or is_size:
            count = part.args[-1]
            if isinstance(count, Literal) and count.value in (2, 3, 5, 7, 11, 13):
                return int(count.value)
    return 0
