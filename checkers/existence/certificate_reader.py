"""Reading a certificate from JSON, trusting nothing in it."""

from __future__ import annotations

import json
import re
from fractions import Fraction
from typing import TypeVar

from codelemma._core.checkers.existence.certificate import FORMAT, Cell, Certificate, Stage
from codelemma._core.checkers.existence.lower.recipes import CONSTRUCTIONS, TEXT_PARAMETERS
from codelemma._core.checkers.existence.upper.bounding_rules import RULES, Invalid, Step
from codelemma._core.checkers.existence.verification import (
    Fault,
    Rejected,
    Verification,
    blaming,
    check_cell,
    require_question,
)
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import shown

Kind = TypeVar("Kind")

_RATIONAL = re.compile(r"-?[0-9]{1,2000}(/[1-9][0-9]{0,2000})?")
_CELL_KEYS = (
    "q n k d size lower upper answer construction distance distance_is_exact argument refutation"
)
_KINDS = {int: "a whole number", str: "text", list: "a list", dict: "an object", bool: "a Boolean"}


def parse(text: str, file: str = "") -> object:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats, parse_int=_short_integer)
    except json.JSONDecodeError as error:
        line = text.split("\n")[error.lineno - 1]
        place = Place(file, error.lineno, error.colno, line)
        raise InputError(f"A certificate is JSON, and this is not: {error.msg}.", place) from None
    except InputError as error:
        raise InputError(error.message, Place(file)) from None
    except (ValueError, RecursionError):
        message = "This JSON has too long a number, or is nested too deeply."
        raise InputError(message, Place(file)) from None


def _short_integer(digits: str) -> int:
    if len(digits) > 4000:
        raise ValueError
    return int(digits)


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    # A reader could believe the first of two values, while the second is the one checked.
    if len(found := dict(pairs)) < len(pairs):
        raise InputError("An object in this JSON gives one key twice.")
    return found


def verify(data: object, file: str = "") -> Verification:
    """Check each cell. InputError means that this is no certificate at all."""
    cells = data.get("cells") if isinstance(data, dict) else None
    if not isinstance(data, dict) or not isinstance(cells, list) or not cells:
        message = 'This is not a certificate: it needs "format" and a list of "cells".'
        raise InputError(f"{message} `codelemma bounds --json` writes one.", Place(file))
    if type(data.get("format")) is not int or data["format"] != FORMAT:
        message = f'This version reads certificates whose "format" is {FORMAT}.'
        raise InputError(message, Place(file))
    try:
        _only(data, "format cells")
    except Invalid as error:
        raise InputError(f"In this JSON, {error}.", Place(file)) from None
    checked: list[Cell] = []
    faults: list[Fault] = []
    for number, entry in enumerate(cells, 1):
        try:
            cell = _cell(entry)
            check_cell(cell)
            if entry.get("answer") != cell.answer:
                raise Rejected("answer", None, None, f"the bounds give {json.dumps(cell.answer)}")
            checked.append(cell)
        except Rejected as rejection:
            faults.append(Fault(number, *rejection.args))
    return Verification(len(cells), tuple(faults), None if faults else Certificate(tuple(checked)))


def _get(entry: object, key: str, kind: type[Kind]) -> Kind:
    if not isinstance(entry, dict):
        raise Invalid("it must be an object")
    value = entry.get(key)
    if type(value) is not kind:
        raise Invalid(f'"{key}" must be {_KINDS[kind]}')
    return value


def _optional(entry: object, key: str) -> int | None:
    return None if isinstance(entry, dict) and entry.get(key) is None else _get(entry, key, int)


def _only(entry: object, keys: str) -> None:
    # A reader could take a key that was never checked for part of the claim.
    for key in entry if isinstance(entry, dict) else ():
        if key not in keys.split():
            raise Invalid(f"the key {shown(str(key))} is not part of a certificate")


def _uses(entry: object, number: int) -> tuple[int, ...]:
    uses = tuple(_get(entry, "uses", list))
    if not all(type(used) is int and 1 <= used < number for used in uses):
        raise Invalid("it may use earlier steps only")
    return uses


def _cell(entry: object) -> Cell:
    with blaming("question"):
        q, n, lower, upper = (_get(entry, key, int) for key in ("q", "n", "lower", "upper"))
        k, d, size, distance = (_optional(entry, key) for key in ("k", "d", "size", "distance"))
        require_question(q, n, k, d, size)
        _only(entry, _CELL_KEYS)
        exact, stages = _get(entry, "distance_is_exact", bool), _get(entry, "construction", list)
        argument, refutation = (_get(entry, key, list) for key in ("argument", "refutation"))
    construction = tuple(_stage(stage, number) for number, stage in enumerate(stages, 1))
    chains = _steps("argument", argument), _steps("refutation", refutation)
    return Cell(q, n, k, d, size, lower, upper, construction, distance, exact, *chains)


def _stage(entry: object, number: int) -> Stage:
    with blaming("construction", number):
        if (name := _get(entry, "name", str)) not in CONSTRUCTIONS:
            raise Invalid("there is no construction of this name")
    with blaming("construction", number, name):
        given, wanted = _get(entry, "arguments", dict), CONSTRUCTIONS[name].parameters
        if given.keys() != set(wanted):
            raise Invalid(f"it takes {', '.join(wanted) or 'no arguments'}")
        arguments = tuple(
            _get(given, key, str) if key in TEXT_PARAMETERS else _get(given, key, int)
            for key in wanted
        )
        q, n, size = (_get(entry, key, int) for key in ("q", "n", "size"))
        k, distance = (_optional(entry, key) for key in ("k", "distance"))
        _only(entry, "name q arguments uses n k size distance")
        return Stage(name, q, arguments, _uses(entry, number), n, size, k, distance)


def _steps(part: str, entries: list[object]) -> tuple[Step, ...]:
    steps: list[Step] = []
    for number, entry in enumerate(entries, 1):
        with blaming(part, number):
            if (rule := _get(entry, "rule", str)) not in RULES:
                raise Invalid("there is no rule of this name")
        with blaming(part, number, rule):
            if _get(entry, "theorem", str) != RULES[rule].theorem:
                raise Invalid(f"this rule applies the theorem {RULES[rule].theorem}")
            _only(entry, "rule theorem n k d size uses values")
            values = _get(entry, "values", list)
            if not all(type(value) is str and _RATIONAL.fullmatch(value) for value in values):
                raise Invalid('each value must be an exact fraction in quotes, such as "3/7"')
            n, d = _get(entry, "n", int), _get(entry, "d", int)
            k, size = _optional(entry, "k"), _optional(entry, "size")
            premises = tuple(steps[used - 1] for used in _uses(entry, number))
            steps.append(Step(rule, n, d, k, size, premises, tuple(map(Fraction, values))))
    return tuple(steps)
