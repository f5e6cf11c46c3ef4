"""The two kinds of value that a function variable is given."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.vocabulary.values import (
    Function,
    FunctionValue,
    Record,
    Sorted,
    Value,
)
from codelemma._core.objects.algebra.sets import order_key

_POINTS_SHOWN = 12


@dataclass(frozen=True)
class Formula(FunctionValue):
    """A total function that is shown by its `text`, such as `x -> x + 1`."""

    text: str
    rule: Function = field(compare=False)

    def __call__(self, *args: Value) -> Value:
        return self.rule(*args)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Table(FunctionValue):
    """A total function with no formula. It is shown by its values at the points that were used."""

    seed: int
    rule: Function = field(compare=False)
    used: dict[tuple[Value, ...], Value] = field(default_factory=dict, compare=False)

    def __call__(self, *args: Value) -> Value:
        # This refuses an irrational number, which might get one value for each of its forms.
        order_key(args)
        if args not in self.used:
            self.used[args] = self.rule(*args)
        return self.used[args]

    def __str__(self) -> str:
        points = sorted(self.used, key=order_key)[:_POINTS_SHOWN]
        pairs = [
            f"{value_text(Record(args) if args[1:] else args[0])} -> {value_text(self.used[args])}"
            for args in points
        ]
        return "{" + ", ".join([*pairs, "..."]) + "}"


def unused(values: Mapping[str, Sorted]) -> dict[str, Value]:
    """The same values, with tables that will show only the points that are used from now on."""
    return {
        name: replace(value, used={}) if isinstance(value, Table) else value
        for name, value in values.items()
    }
