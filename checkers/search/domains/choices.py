"""The range of one variable, given the earlier values and the conditions that narrow it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.evaluation.aggregates import Frame, Run
from codelemma._core.checkers.search.domains import random_tables, ranges
from codelemma._core.checkers.search.domains.ranges import Bound, Range
from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.algebra.fields import as_field
from codelemma._core.objects.base.limits import bounded_power

Limits = Sequence[tuple[str, Run]]  # relations with the variable on their left


@dataclass(frozen=True)
class Shape:
    """The names that hold an object's measures, and what gives its alphabet."""

    alphabet: Run
    measures: tuple[str, ...]


def whole_bounds(limits: Limits, frame: Frame, low: Bound, high: Bound) -> tuple[Bound, Bound]:
    for relation, run in limits:
        value = run(frame)
        floor, ceiling = numbers.floor(value), -numbers.floor(-value)
        if relation in ("=", ">=", ">"):
            low = max(low, floor + 1 if relation == ">" else ceiling)
        if relation in ("=", "<=", "<"):
            high = min(high, ceiling - 1 if relation == "<" else floor)
    return low, high


def whole_numbers(role: str, shape: Shape, limits: Limits) -> Callable[[Frame], Range]:
    """The range of a whole number: a variable, or the measure of an object."""
    least = {"integer": -math.inf, "order": 2, "code length": 1, "size": 1}.get(role, 0)

    def of(frame: Frame) -> Range:
        order = shape.alphabet(frame).order if role in ("length", "code length", "size") else 2
        most: Bound = frame[shape.measures[0]] if role in ("dim", "size") else math.inf
        most = bounded_power(order, most) if role == "size" else most
        low, high = whole_bounds(limits, frame, least, most)
        if low > high:
            return ranges.NOTHING
        match role:
            case "order":
                return ranges.orders(low, high)
            case "length" | "code length" | "degree":
                return ranges.lengths(low, high, order)
            case "dim":
                return ranges.dimensions(low, high)
            case "size":
                return ranges.sizes(low, high, order)
        return ranges.integers(low, high)

    return of


def fractions(limits: Limits, real: bool) -> Callable[[Frame], Range]:
    def of(frame: Frame) -> Range:
        found = [(relation, run(frame)) for relation, run in limits]
        found = [pair for pair in found if numbers.is_rational(pair[1])]
        low = max((value for relation, value in found if "<" not in relation), default=-math.inf)
        high = min((value for relation, value in found if ">" not in relation), default=math.inf)
        return ranges.rationals(low, high, real) if low <= high else ranges.NOTHING

    return of


def objects(kind: Kind, shape: Shape) -> Callable[[Frame], Range]:
    """The objects of one kind that have the shape."""
    makers: dict[Kind, Callable[..., Range]] = {
        Kind.ALPHABET: ranges.alphabets,
        Kind.FIELD: ranges.alphabets,
        Kind.ELEMENT: ranges.members,
        Kind.WORD: ranges.words,
        Kind.MATRIX: ranges.matrices,
        Kind.POLYNOMIAL: ranges.polynomials,
        Kind.PERMUTATION: lambda _, degree: ranges.permutations(degree),
        Kind.CHANNEL: lambda _: ranges.channels(),
        Kind.STRUCTURE: lambda _: random_tables.structures(),
        Kind.BOOL: lambda _: ranges.listed((False, True)),
        Kind.NK_CODE: ranges.linear_codes,
        Kind.NM_CODE: ranges.codes,
    }
    make = makers[kind]

    def of(frame: Frame) -> Range:
        symbols: Any = shape.alphabet(frame)
        symbols = as_field(symbols, "This variable") if kind in OVER_FIELDS else symbols
        return make(symbols, *[frame[name] for name in shape.measures])

    return of


OVER_FIELDS = (Kind.FIELD, Kind.MATRIX, Kind.POLYNOMIAL, Kind.NK_CODE)
