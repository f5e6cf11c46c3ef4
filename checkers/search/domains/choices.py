"""The range of one variable, given the earlier values and the conditions that narrow it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.evaluation.frames import Frame, RunOf, chosen
from codelemma._core.checkers.search.domains import random_tables, ranges
from codelemma._core.checkers.search.domains.ranges import ENDLESS, Range
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.algebra.fields import Alphabet, as_field
from codelemma._core.objects.algebra.numbers import Real
from codelemma._core.objects.base.limits import bounded_power

Limits = Sequence[tuple[str, RunOf[Real]]]  # relations with the variable on their left
# What a whole number is for, which decides its range.
Role = Literal["integer", "natural", "order", "length", "code length", "degree", "dim", "size"]
OVER_FIELDS = (Kind.FIELD, Kind.MATRIX, Kind.POLYNOMIAL, Kind.NK_CODE)


class Shape(NamedTuple):
    """The names that hold an object's measures, and what gives its alphabet."""

    measures: tuple[str, ...] = ()
    alphabet: RunOf[Alphabet] | None = None


def _whole_bounds(limits: Limits, frame: Frame, low: int, high: int) -> tuple[int, int]:
    for relation, run in limits:
        value = run(frame)
        floor, ceiling = numbers.floor(value), -numbers.floor(-value)
        if relation in ("=", ">=", ">"):
            low = max(low, floor + 1 if relation == ">" else ceiling)
        if relation in ("=", "<=", "<"):
            high = min(high, ceiling - 1 if relation == "<" else floor)
    return low, high


def whole_numbers(role: Role, shape: Shape, limits: Limits) -> RunOf[Range[int]]:
    """The range of a whole number: a variable, or the measure of an object."""
    least = {"integer": -ENDLESS, "order": 2, "code length": 1, "size": 1}.get(role, 0)
    alphabet = shape.alphabet if role in ("length", "code length", "size") else None

    def of(frame: Frame) -> Range[int]:
        order = alphabet(frame).order if alphabet else 2
        most = chosen(frame, shape.measures[0]) if role in ("dim", "size") else ENDLESS
        most = bounded_power(order, most) if role == "size" else most
        low, high = _whole_bounds(limits, frame, least, most)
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


def fractions(limits: Limits, real: bool) -> RunOf[Range[Real]]:
    def of(frame: Frame) -> Range[Real]:
        found = [(each, value) for each, run in limits if numbers.is_rational(value := run(frame))]
        low = max((value for relation, value in found if "<" not in relation), default=-ENDLESS)
        high = min((value for relation, value in found if ">" not in relation), default=ENDLESS)
        return ranges.rationals(low, high, real) if low <= high else ranges.NOTHING

    return of


def objects(kind: Kind, shape: Shape) -> RunOf[Range[Value]]:
    """The objects of one kind that have the shape."""
    makers: dict[Kind, Callable[..., Range[Value]]] = {
        Kind.ALPHABET: ranges.alphabets,
        Kind.FIELD: ranges.alphabets,
        Kind.ELEMENT: ranges.members,
        Kind.WORD: ranges.words,
        Kind.MATRIX: ranges.matrices,
        Kind.POLYNOMIAL: ranges.polynomials,
        Kind.PERMUTATION: ranges.permutations,
        Kind.CHANNEL: ranges.channels,
        Kind.STRUCTURE: random_tables.structures,
        Kind.BOOL: lambda: ranges.listed((False, True)),
        Kind.NK_CODE: ranges.linear_codes,
        Kind.NM_CODE: ranges.codes,
    }
    make = makers[kind]

    def of(frame: Frame) -> Range[Value]:
        measures = [frame[name] for name in shape.measures]
        if not shape.alphabet:
            return make(*measures)
        symbols = shape.alphabet(frame)
        symbols = as_field(symbols, "This variable") if kind in OVER_FIELDS else symbols
        return make(symbols, *measures)

    return of
