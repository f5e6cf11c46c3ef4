"""The counterexample that the writer of a misprint chose, in place of the smallest one."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.search.budgets import modest_limits
from codelemma._core.checkers.search.domains.pins import pins_of
from codelemma._core.checkers.search.domains.plan import Plan
from codelemma._core.checkers.search.stages import search
from codelemma._core.checkers.verdicts.results import Result, Results
from codelemma._core.objects.base.errors import LimitExceeded, Undefined


def with_tried_counterexamples(run: Results) -> Results:
    """A search starts from the smallest instances, and those are often degenerate."""
    return replace(run, results=tuple(_at_first_failing_try(each, run.seed) for each in run))


def _at_first_failing_try(result: Result, seed: int) -> Result:
    if result.kind != "misprint" or result.verdict != "refuted" or result.stored:
        return result
    statement, evaluator = result.statement, Evaluator()
    for trial in statement.trials:
        with suppress(LimitExceeded, Undefined):
            with modest_limits(evaluator.meter):
                pins = pins_of(trial, Plan(statement, evaluator, frozenset()).sorts, evaluator)
            if found := search(statement, seed=seed, pins=pins, scope=result.scope).counterexample:
                return replace(result, counterexample=found)
    return result
