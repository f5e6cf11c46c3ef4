"""An answer on the existence of codes, with the evidence for both of its bounds."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from codelemma._core.checkers.existence.lower.recipes import CONSTRUCTIONS, Recipe
from codelemma._core.checkers.existence.upper.bounding_rules import RULES, Step
from codelemma._core.objects.base.display import Displayed, Json
from codelemma._core.objects.base.errors import InputError

FORMAT = 1

Answer = Literal["yes", "no", "open"]
Node = TypeVar("Node")


@dataclass(frozen=True, slots=True)
class Stage:
    """One step of a recipe, with the code that came out. `uses` counts earlier stages from 1."""

    name: str
    q: int
    arguments: tuple[int | str, ...]
    uses: tuple[int, ...]
    n: int
    size: int
    k: int | None  # None if the code is not linear
    distance: int | None = None  # a least distance, given only if the last cannot be computed

    @property
    def recipe(self) -> Recipe:
        return Recipe(self.name, self.q, self.arguments)

    @property
    def named_arguments(self) -> dict[str, int | str]:
        return dict(zip(CONSTRUCTIONS[self.name].parameters, self.arguments, strict=True))


@dataclass(frozen=True, slots=True)
class Cell(Displayed):
    """One question and its answer.

    With `k`, the bounds are on the best minimum distance of a linear [n, k] code, and `d` may
    ask whether that distance is reached. Without it they are on A(q, n, d), and `size` may ask
    whether that many words are reached.
    """

    q: int
    n: int
    k: int | None
    d: int | None
    size: int | None
    lower: int
    upper: int
    construction: tuple[Stage, ...] = field(repr=False)
    distance: int | None = field(repr=False)  # of the code constructed; None if it has one word
    distance_is_exact: bool = field(repr=False)  # False if it is only known to be at least this
    argument: tuple[Step, ...] = field(repr=False)  # for the upper bound, premises first
    refutation: tuple[Step, ...] = field(repr=False)  # for the answer "no", which may need less

    @property
    def asked(self) -> int | None:
        return self.size if self.k is None else self.d

    @property
    def answer(self) -> Answer | None:
        if self.asked is None:
            return None
        return "yes" if self.asked <= self.lower else "no" if self.asked > self.upper else "open"

    @property
    def is_settled(self) -> bool:
        return self.lower == self.upper

    @property
    def interval(self) -> str:
        return str(self.lower) if self.is_settled else f"{self.lower}-{self.upper}"

    @property
    def certificate(self) -> Certificate:
        return Certificate((self,))

    def to_json(self) -> str:
        """A certificate with this one cell."""
        return self.certificate.to_json()

    def as_dict(self) -> Json:
        return {
            "q": self.q,
            "n": self.n,
            "k": self.k,
            "d": self.d,
            "size": self.size,
            "lower": self.lower,
            "upper": self.upper,
            "answer": self.answer,
            "construction": [
                {"name": stage.name, "q": stage.q, "arguments": stage.named_arguments}
                | {"uses": list(stage.uses), "n": stage.n, "k": stage.k, "size": stage.size}
                | {"distance": stage.distance}
                for stage in self.construction
            ],
            "distance": self.distance,
            "distance_is_exact": self.distance_is_exact,
            "argument": _steps(self.argument),
            "refutation": _steps(self.refutation),
        }


@dataclass(frozen=True, slots=True)
class Certificate(Displayed):
    """The answers to one question or to a whole table. Its JSON is what `verify` reads."""

    cells: tuple[Cell, ...]

    @property
    def settled(self) -> int:
        return sum(cell.is_settled for cell in self.cells)

    def cell(self, n: int, k: int) -> Cell:
        """The cell of a table for linear [n, k] codes."""
        for cell in self.cells:
            if (cell.n, cell.k) == (n, k):
                return cell
        raise InputError(f"This certificate has no cell for n = {n}, k = {k}.")

    @property
    def is_table(self) -> bool:
        """Whether it is several cells for linear codes over one field, and asks nothing more."""
        places = {(cell.n, cell.k) for cell in self.cells if cell.k and cell.d is None}
        return len(places) == len(self.cells) > 1 and len({cell.q for cell in self.cells}) == 1

    def as_dict(self) -> Json:
        return {"format": FORMAT, "cells": [cell.as_dict() for cell in self.cells]}

    def to_json(self) -> str:
        if len(self.cells) == 1:
            return json.dumps(self.as_dict(), indent=2)
        cells = ",\n".join(json.dumps(cell.as_dict()) for cell in self.cells)
        return f'{{"format": {FORMAT}, "cells": [\n{cells}\n]}}'


def in_order(last: Node, uses: Callable[[Node], Iterable[Node]]) -> tuple[Node, ...]:
    """Everything that `last` rests on, once each, and each after what it uses."""
    seen: dict[Node, None] = {}

    def visit(node: Node) -> None:
        if node not in seen:
            for earlier in uses(node):
                visit(earlier)
            seen[node] = None

    visit(last)
    return tuple(seen)


def _steps(steps: tuple[Step, ...]) -> list[Json]:
    return [
        {"rule": step.rule, "theorem": RULES[step.rule].theorem}
        | {"n": step.n, "k": step.k, "d": step.d, "size": step.size}
        | {"uses": [steps.index(premise) + 1 for premise in step.premises]}
        | {"values": [str(value) for value in step.values]}
        for step in steps
    ]
