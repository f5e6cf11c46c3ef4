"""The last word on a counterexample."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.function_values import unused
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.evaluation.readings import explain
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.search.budgets import CONFIRMING
from codelemma._core.checkers.search.domains.walk import Values
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import limit, limited


def confirm(
    statement: Statement, values: Values, labels: Mapping[str, str], evaluator: Evaluator
) -> Instance | None:
    """The counterexample, if the statement fails again from the plain definitions of its terms.

    Where those are too slow for these values, the fast versions are run once more instead.
    """
    listing = min(limit("listing"), 100_000)
    with suppress(LimitExceeded), evaluator.meter.allowing(CONFIRMING), limited(listing=listing):
        if Runnable(statement, evaluator, plain=True).judge(values).status != "fails":
            return None
    try:
        runnable = Runnable(statement, evaluator)
        outcome = runnable.judge(unused(values))
        return explain(runnable, outcome, labels) if outcome.status == "fails" else None
    except LimitExceeded:
        return None
