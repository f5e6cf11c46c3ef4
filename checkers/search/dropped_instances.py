"""An instance that does not count, because a range or an assumption has no value on it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.evaluation.instances import Instance, Reading
from codelemma._core.checkers.search.domains.pins import Pins
from codelemma._core.checkers.search.domains.walk import Values
from codelemma._core.checkers.search.mutations import definedness
from codelemma._core.checkers.search.stages import Finding, Profile, search
from codelemma._core.objects.base.remarks import listening

_LONGEST_SHOWN = 300

Solve = Callable[[Statement], Instance | None]


def dropped_instance(
    statement: Statement, finding: Finding, pins: Pins, solve: Solve | None = None
) -> Instance | None:
    """One that the search came upon, or else one that `solve` finds as a counterexample.

    The search tests assumptions in an order of its own, so what it came upon is only a hint.
    """
    attempts: list[Solve] = []
    if finding.undefined is not None:
        attempts += [partial(_searched, hint=hint, pins=pins) for hint in (finding.undefined, {})]
    if solve and not finding.evidence.complete:
        attempts.append(solve)
    with listening():
        for attempt in attempts:
            for expr, probe in definedness(statement):
                if found := attempt(probe):
                    cause = found.readings[0].undefined
                    return replace(found, readings=(Reading(expr, False, undefined=cause),))
    return None


def _searched(probe: Statement, hint: Values, pins: Pins) -> Instance | None:
    bound = probe.sorts
    values = {name: value for name, value in {**hint, **pins.values}.items() if name in bound}
    return search(probe, Profile.GLANCE, pins=Pins(values, pins.labels)).counterexample


def dropping_remarks(dropped: Instance | None) -> tuple[str, ...]:
    if dropped is None:
        return ()
    reading = dropped.readings[0]
    values = ", ".join(map(str, (*dropped.variables, *dropped.parameters)))
    if len(values) > _LONGEST_SHOWN:
        values = f"{values[:_LONGEST_SHOWN]}..."
    formula = str(reading.formula)
    where = f"for `{values}`" if values else "here"
    cause = str(reading.undefined).removeprefix(f"`{formula}` is undefined. ")
    return (f"This says nothing of instances where `{formula}` has no value, as {where}. {cause}",)
