"""The reason `algebra`: which identity to ask the kernel for, and from which equations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from codelemma._core.checkers.kernel.sorts import NUMBERS, Refused
from codelemma._core.checkers.kernel.terms import ONE, Literal, Term, fresh, walk
from codelemma._core.checkers.syntax.tree import ORDERS
from codelemma._core.checkers.tactics import cofactors, guesses, sum_laws
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.matching import swapped
from codelemma._core.checkers.tactics.ring_identities import StepTactic, with_ring_identity
from codelemma._core.checkers.tactics.solver_search import Unproved

_MOST_EQUATIONS = 8
_COST_OF_A_PART = 500  # of a formula that is multiplied out, against the allowance of a step


def with_identity(tactic: StepTactic, context: Context, goal: Term) -> Context:
    """The context with the two sides of the goal shown equal, as far as algebra can."""
    comparison = goal.args[0] if goal.head == "not" else goal
    if guesses.name_of(comparison) not in ("=", *ORDERS):
        return context
    if not all(side.sort in NUMBERS for side in comparison.args):
        return with_ring_identity(tactic, context, comparison)
    failure = None
    for extended, sides, equations in _candidates(tactic, context, comparison):
        for boldness in range(3):
            parts = sum(each.size for each in (*sides, *equations))
            context.search.spend(parts * _COST_OF_A_PART)
            law = cofactors.identity(*sides, equations, boldness)
            if law is None:
                continue
            try:
                return tactic.apply(extended, law)
            except Unproved as error:
                # The solver may still settle the cases that the side condition leaves out.
                failure, context = failure or error, extended.use(law)
            with suppress(Unproved):
                return tactic.solve(context, goal)
            break
    if failure:
        raise failure
    return context


def _numeric(context: Context, facts: Sequence[Term]) -> list[Term]:
    found = [f for f in guesses.equations(context.facts) if f in facts]
    return [f for f in found if all(side.sort in NUMBERS for side in f.args)][-_MOST_EQUATIONS:]


def _candidates(
    tactic: StepTactic, context: Context, goal: Term
) -> Iterator[tuple[Context, tuple[Term, Term], list[Term]]]:
    sides = (goal.args[0], goal.args[1])
    yield context, sides, []
    if cited := _numeric(context, tactic.hints):
        yield context, sides, cited
    known = _numeric(context, list(context.facts))
    for equation in reversed(known):
        for old, new in (equation.args, equation.args[::-1]):
            if isinstance(old, Literal):
                continue
            try:
                left, right = (swapped(side, old, new) for side in sides)
            except Refused:  # a complex number may equal one that has an order
                continue
            if (left, right) != sides:
                yield context, (left, right), cited
    before = len(tactic.hints)
    for total in guesses.sums(goal):
        for name, values in _closed_forms(total):
            with suppress(Refused):
                context = tactic.apply(context, sum_laws.lemma(context, name, **values), quick=True)
    if closed := _numeric(context, tactic.hints[before:]):
        yield context, sides, [*closed, *cited]
    if known != cited:
        yield context, sides, known


def _closed_forms(total: Term) -> Iterator[tuple[str, dict[str, Term]]]:
    limits = guesses.limits(total)
    if total.head != "sum" or not limits:
        return
    terms = guesses.binder_of(total)
    body = terms.body_at(variable := fresh(terms.members))
    x, y = guesses.binomial_bases(body, variable)
    values = {"a": limits[0], "b": limits[1], "x": x, "y": y}
    if any(guesses.name_of(part) == "binom" and variable in part.free for part in walk(body)):
        yield "binomial_theorem", values
    elif x != ONE:
        yield "geometric_sum", values
    elif variable in body.free:
        yield from (
            (f"sum_of_consecutive_{each}", values) for each in ("integers", "squares", "cubes")
        )
    yield "size_of_a_proper_range", values
