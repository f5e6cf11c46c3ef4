"""Values that are given to a search: by `try`, `--on` or `--at`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from codelemma._core.checkers.elaboration.statements import Let
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.conversions import adapter
from codelemma._core.checkers.search.domains.walk import Values
from codelemma._core.checkers.vocabulary.sorts import AS_INTEGERS, Sorts, filled
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.numbers import is_rational


@dataclass(frozen=True)
class Pins:
    """Given values, and the text of those that were given as expressions."""

    values: Mapping[str, Value] = field(default_factory=dict)
    labels: Mapping[str, str] = field(default_factory=dict)

    def __or__(self, other: Pins) -> Pins:
        return Pins({**self.values, **other.values}, {**self.labels, **other.labels})


def pins_of(settings: Sequence[Let], bound: Sorts, evaluator: Evaluator) -> Pins:
    """The values of settings, such as a `try` clause. Each may use those before it."""
    values: Values = {}
    for setting in settings:
        adapt = adapter(setting.value.sort, filled(bound[setting.name], AS_INTEGERS))
        value = evaluator.evaluate(setting.value, values)
        values[setting.name] = adapt(value) if adapt else value
    closed = (e for e in settings if not (e.value.free_names or is_rational(values[e.name])))
    return Pins(values, {each.name: str(each.value) for each in closed})
