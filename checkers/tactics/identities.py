"""The reason `algebra`: which identity to ask the kernel for, and from which equations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Protocol

from codelemma._core.checkers.elaboration.construction import replaced
from codelemma._core.checkers.elaboration.terms import (
    ONE,
    RELATIONS,
    Aggregate,
    Call,
    Fold,
    Number,
    Term,
)
from codelemma._core.checkers.elaboration.traversal import is_call, walk
from codelemma._core.checkers.kernel import algebra, rules
from codelemma._core.checkers.kernel.context import Context
from codelemma._core.checkers.kernel.laws import Law, Refused
from codelemma._core.checkers.kernel.solver import Unproved
from codelemma._core.checkers.tactics import guesses
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError

_MOST_EQUATIONS = 8
_COST_OF_A_PART = 500  # of a formula that sympy reads, against the allowance of a step


class Prover(Protocol):
    """What this rule needs of the tactic that proves the step."""

    hints: list[Term]

    def apply(self, context: Context, law: Law, *, quick: bool = False) -> Context: ...
    def solve(self, context: Context, goal: Term) -> Context: ...


def with_identity(tactic: Prover, context: Context, goal: Term) -> Context:
    """The context with the two sides of the goal shown equal, as far as algebra can."""
    if not (is_call(goal, *RELATIONS)):
        return context
    left, right = goal.args
    if not all(side.sort in sorts.NUMBERS for side in goal.args):
        law = algebra.ring_identity(left, right)
        return tactic.apply(context, law) if law else context
    failure = None
    for extended, sides, equations in _candidates(tactic, context, goal):
        for boldness in range(3):
            parts = sum(each.size for each in (*sides, *equations))
            context.solver.spend(parts * _COST_OF_A_PART)
            law = algebra.identity(*sides, equations, boldness)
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


def _numeric(context: Context, facts: Sequence[Term]) -> list[Call]:
    found = [f for f in guesses.equations(context) if f in facts]
    return [f for f in found if all(side.sort in sorts.NUMBERS for side in f.args)][
        -_MOST_EQUATIONS:
    ]


def _candidates(
    tactic: Prover, context: Context, goal: Term
) -> Iterator[tuple[Context, tuple[Term, Term], list[Call]]]:
    sides = (goal.args[0], goal.args[1])
    yield context, sides, []
    if cited := _numeric(context, tactic.hints):
        yield context, sides, cited
    known = _numeric(context, list(context.facts.values()))
    for equation in reversed(known):
        for old, new in (equation.args, equation.args[::-1]):
            if isinstance(old, Number):
                continue
            try:
                left, right = (replaced(side, old, new) for side in sides)
            except InputError:  # a complex number may equal one that has an order
                continue
            if (left, right) != sides:
                yield context, (left, right), cited
    before = len(tactic.hints)
    for total in guesses.sums(goal):
        for name, values in _closed_forms(total):
            with suppress(Refused):
                context = tactic.apply(context, rules.closed_form(name, values), quick=True)
    if closed := _numeric(context, tactic.hints[before:]):
        yield context, sides, [*closed, *cited]
    if known != cited:
        yield context, sides, known


def _closed_forms(total: Aggregate) -> Iterator[tuple[str, dict[str, Term]]]:
    limits = guesses.limits(total)
    if total.kind is not Fold.SUM or not limits:
        return
    variable, (x, y) = total.generators[0].name, guesses.binomial_bases(total)
    values = {"a": limits[0], "b": limits[1], "x": x, "y": y}
    varying = [p for p in walk(total.body) if isinstance(p, Call) and variable in p.free_names]
    if any(part.name == "binom" for part in varying):
        yield "binomial", values
    elif x != ONE:
        yield "geometric", values
    elif total.generators[0].variable in walk(total.body):
        yield from ((name, values) for name in ("linear", "square", "cube"))
    yield "count", values
