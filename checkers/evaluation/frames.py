"""A frame holds the values of the variables, and a compiled term is a function of a frame."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TypeAlias, TypeVar

from codelemma._core.checkers.vocabulary.values import Sorted, Value

Result = TypeVar("Result")

Held: TypeAlias = "Value | Lazy | None"  # None is a value that is not computed yet
Frame = dict[str, Held]
RunOf = Callable[[Frame], Result]
Run = RunOf[Value]
Compiled = RunOf[Sorted]  # whoever compiled the term knows its sort, and so which `RunOf` this is


class Lazy:
    """The value of a `let`: computed when first reached, and then kept."""

    __slots__ = ("frame", "run", "value")

    def __init__(self, run: Run, frame: Frame) -> None:
        self.run, self.frame = run, frame
        self.value: Value | None = None

    def force(self) -> Value:
        if self.value is None:
            self.value = self.run(self.frame)
        return self.value


def lazies(frame: Mapping[str, Held]) -> dict[str, Lazy]:
    return {name: held for name, held in frame.items() if isinstance(held, Lazy)}


def chosen(frame: Frame, name: str) -> Sorted:
    """The value of a variable that was chosen or given, and so is not lazy."""
    return frame[name]
