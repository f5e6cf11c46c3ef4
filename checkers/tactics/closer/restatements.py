"""A goal in other words, whose parts can then be shown one by one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from codelemma._core.checkers.kernel.terms import Apply, Binder, Bound, Term, conjuncts
from codelemma._core.checkers.tactics.closer.parts import Move, Steps, is_equation, those_that_fit
from codelemma._core.checkers.tactics.closer.sizes import extensionality
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import name_of


def restatements(steps: Steps, context: Context, goal: Term, laws: Sequence[Law]) -> Iterator[Move]:
    show = partial(steps.show, context)
    for law in laws:
        for each in conjuncts(law.conclusion):
            if each.head in ("iff", "=") and goal in each.args and not law.variables:
                yield partial(show, each.args[each.args[0] == goal])
    if goal.head == "iff":
        yield partial(
            show, Apply("and", *(Apply("implies", *s) for s in (goal.args, goal.args[::-1])))
        )
    elif goal.head == "or":
        for first, second in (goal.args, goal.args[::-1]):
            yield partial(show, Apply("implies", Apply("not", first), second))
    elif name_of(goal) == "in" and isinstance(members := goal.args[1], Binder):
        if members.args[2] == Bound(0, members.members) and goal.args[0].sort == members.members:
            inside = Apply("in", goal.args[0], members.domain)
            yield partial(show, Apply("and", inside, members.condition_at(goal.args[0])))
    elif goal.head == "=" and is_equation(goal):
        for law in those_that_fit([partial(extensionality, context, *goal.args)]):
            yield partial(steps.by_law, context, law)
