"""The tactic that proves a step with all the routine laws in view."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice

from codelemma._core.checkers.elaboration.statements import Rule
from codelemma._core.checkers.kernel.sorts import NUMBERS, Refused
from codelemma._core.checkers.kernel.terms import Symbol, Term, conjuncts
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.checkers.tactics import guesses
from codelemma._core.checkers.tactics.closer import sum_rules
from codelemma._core.checkers.tactics.closer.parts import equal, ground_parts, parts
from codelemma._core.checkers.tactics.closer.restatements import restatements
from codelemma._core.checkers.tactics.closer.step_laws import SHAPES, StepLaws, is_of_shape
from codelemma._core.checkers.tactics.closer.sum_steps import SumSteps
from codelemma._core.checkers.tactics.closer.totals import Totals, difference_of
from codelemma._core.checkers.tactics.closer.triggers import Triggers
from codelemma._core.checkers.tactics.closer.views import Views
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import name_of
from codelemma._core.checkers.tactics.identities import with_identity
from codelemma._core.checkers.tactics.reminders import reminded
from codelemma._core.checkers.tactics.solver_search import Depth, Unproved
from codelemma._core.checkers.tactics.step_tactics import Tactic
from codelemma._core.objects.base.errors import InputError

_DEEPEST, _MOST_MOVES = 3, 8
_FORMULAS = ("ball", "binom", "factorial")  # worked out wherever their arguments are known


@dataclass
class Closing(Tactic):
    """If the goal `is_the_claim`, nothing is counted or computed unasked: that is the exercise."""

    triggers: Triggers = field(kw_only=True)
    is_the_claim: bool = field(kw_only=True)
    is_brief: bool = False  # whether it stops short of the moves
    moves: int = 0  # how many moves enclose the goal in hand

    @cached_property
    def laws(self) -> StepLaws:
        return StepLaws(self.triggers, self.hints)

    def step(self, context: Context, goal: Term) -> Context:
        """A definition that is asked for joins the laws. Failing that, it replaces its term."""
        self.hints += self.reasons.named_facts
        given = sorted(self.reasons.given, key=lambda r: (r.name == Rule.TERMWISE, r.name))
        unfolded = {each: self.reasons.unfolds(each, goal, context) for each in given}
        names = {name for each in unfolded.values() for name in each or ()}
        for part in parts([goal, *context.facts]):
            if isinstance(part.head, Symbol) and names & {part.head.proof, name_of(part)}:
                self.laws.opened.add(part.head)
        kept = [each for each in given if unfolded[each] is None]
        if kept != given:
            with suppress(Refused):
                return self._whole(context, goal, kept)
        return self._whole(context, goal, given)

    def prove(self, context: Context, goal: Term, reasons: Sequence[Reason]) -> Context:
        if not goal.free and any(each.name == Rule.COMPUTATION for each in reasons):
            context = self.by_computation(context, goal)
        return super().prove(context, goal, reasons)

    def solve(self, context: Context, goal: Term, quick: bool = False) -> Context:
        if context.knows(goal):
            return context
        self.count_call()
        return self.laws.solved(context, goal, self.laws.about(context, goal))

    def show(self, context: Context, goal: Term) -> Context:
        shown = self.prove(context, goal, [])
        self.hints += conjuncts(goal)
        return shown

    def by_law(self, context: Context, law: Law) -> Context:
        return self.apply(context, law, self._plainly)

    def finish(self, context: Context, goal: Term, reasons: Sequence[Reason]) -> Context:
        if context.knows(goal):
            return context
        context = sum_rules.with_shapes(self, context, goal)
        try:
            return self.solve(context, goal)
        except Unproved as error:
            failure = error
        attempts: list[Callable[[Context, Term], Context | None]] = [self._by_values]
        if not is_of_shape(goal):
            if (more := self.laws.with_instances(context, goal)) is not context:
                context, attempts = more, [self.solve, *attempts]
            attempts += (
                () if self.is_brief else (self._by_counting, self._by_algebra, self._by_moves)
            )
        for attempt in (*attempts, *[self._by_models] * (not self.is_brief)):
            with suppress(Refused):
                if shown := attempt(context, goal):
                    return shown
            context.search.spend(0)  # Once the work is spent, nothing more is tried.
        self.reasons.blame(reasons)
        raise failure

    def _totals(self, context: Context, goal: Term) -> Totals:
        def are_equal(first: Term, second: Term) -> bool:
            context.search.is_probing = True
            try:
                return first == second or bool(
                    self.laws.solved(context, equal(first, second), meanings)
                )
            except Unproved:
                return False
            finally:
                context.search.is_probing = False

        meanings, near = self.laws.meanings(context, [goal]), self.laws.near(context)
        is_asked = any(each.name.startswith(("weight(", "distance(")) for each in self.laws.opened)
        said = [*near, *(law.conclusion for law in meanings)]
        views = Views(context, self.triggers, is_asked or not self.is_the_claim, said)
        return Totals(views, goal, near, are_equal)

    def _by_counting(self, context: Context, goal: Term) -> Context | None:
        laws, totals = self.laws.about(context, goal), self._totals(context, goal)
        totals.facts = [*totals.facts, *(law.conclusion for law in laws if law.is_an_instance)]
        for more in totals.attempts():
            with suppress(Unproved):
                return self.laws.solved(context, goal, [*laws, *more])
        return None

    def _by_algebra(self, context: Context, goal: Term) -> Context | None:
        more = context
        with suppress(Refused):
            if goal.args and all(side.sort in NUMBERS for side in goal.args):
                more = with_identity(self, context, goal)
        return None if more is context else self.solve(more, goal)

    def _by_values(self, context: Context, goal: Term) -> Context | None:
        """Of the terms without variables in the goal, and of shapes and formulas in the facts."""
        near = self.laws.near(context)
        closed = (t for t in ground_parts([goal, *near]) if not t.free)
        terms = [each for each in closed if name_of(each) in SHAPES and each.sort in NUMBERS]
        for term in guesses.closed_terms(goal) if not self.is_the_claim else ():
            if any(
                isinstance(p.head, Symbol) and p.sort.name not in ("Alphabet", "Element")
                for p in parts([term])
            ):
                terms.append(term)
        said = (law.conclusion for law in self.laws.about(context, goal) if law.is_an_instance)
        for term in ground_parts([goal, *near, *said]):
            if (
                name_of(term) in _FORMULAS
                and not guesses.with_known_numbers(term, context.facts).free
            ):
                terms.append(term)
        more = context
        for term in terms:
            with suppress(InputError, Refused):
                more = self.by_computation(more, term)
        return None if more is context else self.solve(more, goal)

    def _by_moves(self, context: Context, goal: Term) -> Context | None:
        if self.moves >= _DEEPEST:
            return None
        self.moves += 1
        try:
            sums = SumSteps(self, self._totals(context, goal)).moves()
            others = restatements(self, context, goal, self.laws.about(context, goal))
            with suppress(Refused):
                for move in islice(chain(sums, others), _MOST_MOVES):
                    with suppress(Refused):
                        if shown := self._after_a_move(move(), goal):
                            return shown
        finally:
            self.moves -= 1
        return None

    def _after_a_move(self, context: Context, goal: Term) -> Context | None:
        with suppress(Unproved):
            return self.solve(context, goal)
        return self._by_counting(context, goal)

    def _by_models(self, context: Context, goal: Term) -> Context | None:
        if self.moves or self.nesting:
            return None
        laws = self.laws.about(context, goal)
        return self.laws.solved(reminded(context, goal), goal, laws, Depth.MODELS)

    def _rule(
        self, context: Context, goal: Term, reason: Reason, reasons: Sequence[Reason]
    ) -> Context:
        is_idle = reason.name == Rule.TERMWISE and all(r.args is None for r in reasons)
        if is_idle and difference_of(goal) and not guesses.pairs(*goal.args):
            return context  # Counting finds the constant that a sum is compared with.
        if context.knows(goal) or not sum_rules.applies(reason, goal):
            return super()._rule(context, goal, reason, reasons)
        try:
            return sum_rules.by_rule(self, self._totals(context, goal).views, goal, reason, reasons)
        except Refused as error:
            self.reasons.failed(reason, error)
        return context
