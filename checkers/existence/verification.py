"""Checking a saved certificate again, in exact arithmetic, with no search and no solver."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass

from codelemma._core.checkers.existence.certificate import Cell, Certificate, Stage
from codelemma._core.checkers.existence.lower.guarantees import GUARANTEES, promised
from codelemma._core.checkers.existence.lower.measured_distance import distance_range
from codelemma._core.checkers.existence.lower.recipes import Product, make
from codelemma._core.checkers.existence.upper.bounding_rules import Invalid, Step, check_step
from codelemma._core.objects.algebra.fields import is_prime_power
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.base import limits
from codelemma._core.objects.base.display import Json
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.codes.code import Code, LinearCode


@dataclass(frozen=True, slots=True)
class Fault:
    """The first thing wrong in one cell. Cells and steps count from 1."""

    cell: int
    part: str  # "question", "construction", "argument", "refutation" or "answer"
    step: int | None
    name: str | None  # of the rule or the construction
    reason: str

    def __str__(self) -> str:
        step = f" step {self.step}" if self.step else ""
        name = f" ({self.name})" if self.name else ""
        return f"cell {self.cell}, {self.part}{step}{name}: {self.reason}"


class Rejected(Exception):
    def __init__(self, part: str, step: int | None, name: str | None, reason: str) -> None:
        super().__init__(part, step, name, reason)


@dataclass(frozen=True, slots=True)
class Verification:
    """The outcome of `verify`. The certificate is given only if all of it is valid."""

    cells: int
    faults: tuple[Fault, ...]
    certificate: Certificate | None

    @property
    def valid(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.valid

    def as_dict(self) -> Json:
        faults = [*map(asdict, self.faults)]
        return {"format": 1, "valid": self.valid, "cells": self.cells, "faults": faults}


def require_question(q: int, n: int, k: int | None, d: int | None, size: int | None) -> None:
    """Refuse a question that has no meaning, or is too large."""
    for name, value, least in ("q", q, 2), ("n", n, 1), ("k", k, 1), ("d", d, 1), ("size", size, 1):
        if value is not None and (type(value) is not int or value < least):
            shown = brief(value) if type(value) is int else f"a {type(value).__name__}"
            raise InputError(f"{name} must be a whole number from {least}; it is {shown}.")
    limits.require("field_size", q, f"An alphabet of size {brief(q)}")
    limits.require("bounds_length", n, f"Length {brief(n)}")
    limits.require("length", d or 0, f"Distance {brief(d or 0)}")
    if k is None and d is None:
        raise InputError("Give k to bound the distance, or d to bound the number of words.")
    if k is not None and size is not None:
        raise InputError("Give k for a linear code or size for any code, but not both.")
    if k is not None and k > n:
        raise InputError(f"The dimension cannot exceed the length {n}; it is {brief(k)}.")
    if k is not None and not is_prime_power(q):
        raise InputError(
            f"A linear code needs a field, and {q} is not a prime power. "
            "Give n and d without k to ask about all codes."
        )


@contextmanager
def blaming(part: str, step: int | None = None, name: str | None = None) -> Iterator[None]:
    """Report a failure inside the block as a fault of this step."""
    try:
        yield
    except (Invalid, ValueError) as error:
        reason = str(error).rstrip(".")
        if not isinstance(error, Invalid | InputError):
            reason = "its numbers are too long to write out"
        raise Rejected(part, step, name, reason) from None


def check_cell(cell: Cell) -> None:
    """Raises Rejected unless the evidence shows exactly what the cell says."""
    _check_steps(cell, "argument", cell.argument)
    with blaming("argument", len(cell.argument), cell.argument[-1].rule):
        _check_upper(cell, cell.argument[-1])
    if bool(cell.refutation) != (cell.answer == "no"):
        raise Rejected("refutation", None, None, 'it belongs with the answer "no", and only there')
    if cell.refutation:
        _check_steps(cell, "refutation", cell.refutation)
        with blaming("refutation", len(cell.refutation), cell.refutation[-1].rule):
            _check_refutation(cell, cell.refutation[-1])
    code = build_code(cell)
    with blaming("construction", len(cell.construction), cell.construction[-1].name):
        _check_lower(cell, code)


def _check_steps(cell: Cell, part: str, steps: tuple[Step, ...]) -> None:
    if not steps and part == "argument":
        raise Rejected(part, None, None, "it has no steps")
    for number, step in enumerate(steps, 1):
        with blaming(part, number, step.rule):
            if max(step.n, step.k or 0) > 2 * cell.n + 2:
                raise Invalid(f"it is about codes far longer than {cell.n}")
            check_step(cell.q, step)


def _check_upper(cell: Cell, last: Step) -> None:
    if cell.k is not None and not last.denies(cell.n, cell.k, cell.upper + 1):
        raise Invalid(
            f"the upper bound {cell.upper} needs it to rule out "
            f"[{cell.n}, {cell.k}, {cell.upper + 1}]"
        )
    if cell.k is None and (last.n, last.d, last.size) != (cell.n, cell.d, cell.upper):
        raise Invalid(f"it does not show that A({cell.q}, {cell.n}, {cell.d}) <= {cell.upper}")


def _check_refutation(cell: Cell, last: Step) -> None:
    if cell.k is not None:
        refutes = (last.n, last.k) == (cell.n, cell.k) and last.d <= (cell.d or 0)
    else:
        fewer = last.size is not None and last.size < (cell.size or 0)
        refutes = (last.n, last.d) == (cell.n, cell.d) and fewer
    if not refutes:
        raise Invalid("it does not rule out the code that was asked for")


def build_code(cell: Cell) -> Code | Product:
    """The code of the lower bound, with each step held to what the cell says of it."""
    if not cell.construction:
        raise Rejected("construction", None, None, "it has no steps")
    codes: list[Code | Product] = []
    longest = 4 * cell.n + 128
    for number, stage in enumerate(cell.construction, 1):
        with blaming("construction", number, stage.name):
            # A step that grows beyond all need is stopped before the next can double it.
            if stage.n > longest:
                raise Invalid(f"its code is far longer than {cell.n}")
            with limits.limited(length=longest, matrix_entries=max(4 * longest**2, 2**21)):
                code = make(stage.recipe, [codes[used - 1] for used in stage.uses])
            k = code.dimension if isinstance(code, LinearCode) else None
            if (code.length, k, code.size) != (stage.n, stage.k, stage.size):
                kind = "a nonlinear code" if k is None else f"a code of dimension {k}"
                raise Invalid(
                    f"it gives {kind}, of length {code.length} and size {brief(code.size)}"
                )
            if stage.distance is not None:
                _check_promise(stage, code, [cell.construction[used - 1] for used in stage.uses])
            codes.append(code)
    return codes[-1]


def _check_promise(stage: Stage, code: Code | Product, parts: list[Stage]) -> None:
    if code.size == 1:
        raise Invalid("a code of one word has no distance")
    if stage.name not in GUARANTEES:
        _check_distance(code, stage.distance, exact=False)
    elif stage.distance != (least := promised(stage.recipe, [p.distance or 1 for p in parts])):
        raise Invalid(f"it promises the distance {least}, not {stage.distance}")


def _check_distance(code: Code | Product, claimed: int | None, exact: bool) -> None:
    low, high = distance_range(code, limits.limit("bounds_words"))
    if claimed is None or not (low if exact else 1) <= claimed <= high:
        found = low if low == high else f"from {low} to {high}"
        raise Invalid(f"the distance of its code is {found}, not {claimed}")
    if low < (high if exact else claimed):
        raise limits.exceeded("bounds_words", f"Confirming the distance {claimed}")


def _check_lower(cell: Cell, code: Code | Product) -> None:
    last = cell.construction[-1]
    if (last.q, last.n) != (cell.q, cell.n) or cell.k not in (None, last.k):
        raise Invalid("its code has another alphabet, length or dimension than the question")
    if cell.k is None and code.size != cell.lower:
        raise Invalid(f"its code has {code.size} words, not {cell.lower}")
    if code.size == 1:
        if cell.distance is not None or not cell.distance_is_exact:
            raise Invalid("a code of one word has no distance")
        return
    if last.distance is None:
        _check_distance(code, cell.distance, cell.distance_is_exact)
    elif cell.distance != last.distance or cell.distance_is_exact:
        raise Invalid(f"it shows only that the distance is at least {last.distance}")
    claimed = cell.distance or 0
    if cell.k is not None and cell.lower != claimed:
        raise Invalid(f"the distance of its code is {claimed}, not the lower bound {cell.lower}")
    if cell.k is None and claimed < (cell.d or 0):
        raise Invalid(f"the distance of its code is {claimed}, less than {cell.d}")
