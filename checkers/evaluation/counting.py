"""Formulas that are settled without all that they say being computed. The values are the same."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from codelemma._core.checkers.elaboration.elaborator import builtin
from codelemma._core.checkers.elaboration.traversal import (
    ONE,
    TRUE,
    ZERO,
    call,
    free_names,
    map_children,
    walk,
)
from codelemma._core.checkers.evaluation.aggregates import Frame, Run
from codelemma._core.checkers.syntax.tree import Apply, Expr, Generator, Name, Over, Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes import measures, proximity
from codelemma._core.objects.codes.code import Code

_COVERING = "all(any(distance(c, w) <= t for c in C) for w in words(length(C), alphabet(C)))"
_FEW_WORDS = 2**14
_SMALL_SPACE = 2**8  # here it runs as written, so that a theorem about it is really tested
# For `min_distance(C) RELATION m`: the distance to ask for, less m, and whether it is to be had.
_DISTANCE_TESTS = {">=": (0, True), ">": (1, True), "<": (0, False), "<=": (1, False)}
_MIRRORED = {">=": "<=", ">": "<", "<": ">", "<=": ">="}


def counted(
    body: Expr, parameters: tuple[tuple[str, Sort], ...], as_written: Callable[..., Any]
) -> Callable[..., Any]:
    """The function of a definition. One that would list a large space gets a quicker way."""
    if parameters != (("C", sorts.CODE), ("t", sorts.INT)) or body != builtin(_COVERING):
        return as_written

    def covers(code: Code, radius: int) -> Any:
        is_small = code.alphabet.order ** min(code.length, 64) <= _SMALL_SPACE
        return as_written(code, radius) if is_small else proximity.covers(code, radius)

    return covers


def bounded_distance(expr: Apply) -> tuple[Apply, Expr, Callable[[Code, int], bool]] | None:
    """For a distance compared with a number: those two, and a test of code and number."""
    if expr.name not in _DISTANCE_TESTS:
        return None
    left, right = expr.args
    for side, other, relation in (left, right, expr.name), (right, left, _MIRRORED[expr.name]):
        if isinstance(side, Apply) and side.name == "min_distance" and not side.definition:
            return side, other, _test(*_DISTANCE_TESTS[relation])
    return None


def _test(more: int, wanted: bool) -> Callable[[Code, int], bool]:
    def test(code: Code, number: int) -> bool:
        if code.size == 1:
            return code.min_distance > 0  # which is undefined, and says so
        return measures.has_distance(code, number + more) == wanted

    return test


def by_weights(expr: Expr) -> tuple[Expr, Over] | None:
    """The domain of an aggregate that reads only weights, and its form by counts, for a code."""
    match expr:
        case Apply("size", (Over("set", Name(name), (each,)) as members,), None) if (
            name == each.name
        ):
            return by_weights(replace(members, kind="sum", body=ONE))
        case Over("sum" | "all" | "any" | "min" | "max" | "set" as kind, body, (each,)):
            pass
        case _:
            return None
    variable, code = Name(each.name), each.domain
    weight = call("weight", variable)

    def with_weight(part: Expr, value: Expr) -> Expr:
        return value if part == weight else map_children(part, lambda p: with_weight(p, value))

    parts = (body, each.condition or TRUE)
    inner = (part for top in parts for part in walk(top) if isinstance(part, Over))
    if any(g.name == each.name for part in inner for g in part.generators) or any(
        each.name in free_names(part) for part in (code, *(with_weight(p, ONE) for p in parts))
    ):
        return None
    body, condition = (with_weight(part, variable) for part in parts)
    count = call("weight_count", code, variable)
    occurs = call("and", call(">", count, ZERO), condition)
    weights = Generator(each.name, call("..", ZERO, call("length", code)), occurs)
    if kind in ("all", "any"):  # every value is computed, so that their order cannot matter
        return code, Over(kind, variable, (Generator(each.name, Over("list", body, (weights,))),))
    return code, Over(kind, call("*", count, body) if kind == "sum" else body, (weights,))


def counting_if_large(code: Run, as_written: Run, counting: Run, may_stop: bool) -> Run:
    """Count the words of a large code. `all` and `any` first have their short try at the list."""
    first, second = (as_written, counting) if may_stop else (counting, as_written)

    def run(frame: Frame) -> Any:
        if code(frame).size <= _FEW_WORDS:
            return as_written(frame)
        try:
            return first(frame)
        except LimitExceeded as refusal:
            try:
                return second(frame)
            except Undefined:  # in the order of the words, it might have stopped before that
                raise refusal from None

    return run
