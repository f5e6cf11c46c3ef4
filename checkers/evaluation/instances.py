"""Values for the variables of a statement, and what its formulas come to on them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.display import Json


@dataclass(frozen=True)
class NamedValue:
    """A named value. `text` is an expression for it; `value` is the object, where it is kept."""

    name: str
    text: str
    value: Value | None = field(default=None, compare=False, repr=False)
    is_function: bool = field(default=False, repr=False)  # whose text is no expression

    def __str__(self) -> str:
        return f"{self.name} = {self.text}"


@dataclass(frozen=True)
class Side:
    """A part of a formula with its value, as text and, where it is kept, as an object."""

    expr: Term
    text: str
    value: Value | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Reading:
    """A formula on one instance: of a false claim, the innermost part that is to blame.

    `sides` has the two sides of a comparison, or the arguments of a predicate. `where` has the
    values of the `all` variables that lead to it. `undefined` names the term that had no value.
    """

    formula: Term
    holds: bool
    sides: tuple[Side, ...] = ()
    where: tuple[NamedValue, ...] = ()
    undefined: str | None = None

    def to_json(self) -> Json:
        return {
            "formula": str(self.formula),
            "holds": self.holds,
            "sides": [{"term": str(s.expr), "value": s.text} for s in self.sides],
            "where": _by_name(self.where),
            "undefined": self.undefined,
        }


@dataclass(frozen=True)
class Instance:
    """Values for the variables of a statement, with the slots and `let`s that follow from them."""

    variables: tuple[NamedValue, ...] = ()
    parameters: tuple[NamedValue, ...] = ()
    readings: tuple[Reading, ...] = ()

    @property
    def paste(self) -> str:
        """The variables, in the form that `--at` and `try` take. They take no function."""
        return ", ".join(str(each) for each in self.variables if not each.is_function)

    def __getitem__(self, name: str) -> Any:
        """The value of a variable or parameter. Only the caller knows its type."""
        return {each.name: each.value for each in (*self.variables, *self.parameters)}[name]

    def to_json(self) -> Json:
        return {
            "variables": _by_name(self.variables),
            "parameters": _by_name(self.parameters),
            "readings": [reading.to_json() for reading in self.readings],
            "paste": self.paste,
        }


def _by_name(values: tuple[NamedValue, ...]) -> dict[str, str]:
    return {value.name: value.text for value in values}
