"""Running the loops of `sum`, `all` and their kin."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import islice
from typing import NamedTuple

from codelemma._core.checkers.elaboration.terms import Aggregate, Fold
from codelemma._core.checkers.evaluation.costs import footprint, running_total
from codelemma._core.checkers.evaluation.frames import Frame, Run, RunOf
from codelemma._core.checkers.evaluation.meter import Meter
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Function, Sorted, Value
from codelemma._core.objects.algebra.numbers import Real, extreme, tidy
from codelemma._core.objects.algebra.sets import FiniteSet, WordSet, size_of
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import exceeded, limit

# `all` and `any` may stop early, so they get a short try at a range that is past the limit.
_SHORT_TRY = 20_000
_PREPAID = 64
_MANY_CODES = 1000


class Loop(NamedTuple):
    key: str
    domain: RunOf[Iterable[Value]]
    condition: Run | None
    weight: int  # the work of one turn
    kept: Sequence[str]  # the keys of values that hold for one run of the loop
    by_number: bool  # whether a set is taken as it is numbered, and not in the fixed order


def values(
    loops: Sequence[Loop], body: Run, may_stop: bool, meter: Meter
) -> RunOf[Iterator[Value]]:
    """A function from a frame to the values of the body, one for each turn of the loops."""
    key, domain, condition, weight, kept, by_number = loops[0]
    inner = values(loops[1:], body, may_stop, meter) if loops[1:] else None

    def run(frame: Frame) -> Iterator[Value]:
        members = domain(frame)
        count = size_of(members)
        # The fixed order starts with a long run of bad codes, so among many, any one may decide.
        in_any_order = may_stop and count > _MANY_CODES and _is_set_of_codes(members)
        if (in_any_order or by_number) and isinstance(members, FiniteSet):
            members = members.by_number()
        if may_stop and count > _PREPAID:
            members = _paying_as_it_goes(members, count, weight, meter)
        else:
            meter.spend(count, weight)
        for each in kept:
            frame[each] = None
        undefined = None
        for frame[key] in members:
            try:
                if condition is None or condition(frame):
                    if inner:
                        yield from inner(frame)
                    else:
                        yield body(frame)
            except Undefined as error:
                if by_number or not in_any_order:
                    raise
                undefined = undefined or error
        if undefined:
            raise undefined

    return run


def _is_set_of_codes(members: Iterable[Value]) -> bool:
    """By the value, since a `define` may take it as a Collection, or as a set of any sort."""
    return isinstance(members, FiniteSet) and isinstance(members.at(0), WordSet)


def _paying_as_it_goes(
    members: Iterable[Value], count: int, weight: int, meter: Meter
) -> Iterator[Value]:
    too_many = count > limit("steps")
    for member in islice(members, _SHORT_TRY if too_many else None):
        meter.spend(1, weight)
        yield member
    if too_many:
        raise exceeded("steps", "This formula")


def _held(items: Iterable[Value]) -> tuple[Value, ...]:
    held, room = [], limit("listing")
    for item in items:
        room -= footprint(item)
        if room < 0:
            raise exceeded("listing", "This list")
        held.append(item)
    return tuple(held)


def _not_empty(items: Iterable[Value], what: str) -> list[Sorted]:
    if listed := list(_held(items)):
        return listed
    raise Undefined(f"There is nothing to take the {what} of.")


def combiner(aggregate: Aggregate, meter: Meter) -> Function:
    """What makes one value of the values of the body."""
    match kind := aggregate.kind:
        case Fold.ALL | Fold.ANY:
            return all if kind is Fold.ALL else any
        case Fold.LIST | Fold.SET:
            return _held if kind is Fold.LIST else lambda items: FiniteSet.of(_held(items))
        case Fold.MIN | Fold.MAX:
            return lambda items: extreme(min if kind is Fold.MIN else max, _not_empty(items, kind))
        case Fold.SUM if aggregate.sort == sorts.INT:
            return sum
    operation = operator.add if kind is Fold.SUM else operator.mul
    unit: Real = 0 if kind is Fold.SUM else 1

    def step(total: Real, number: Real) -> Real:
        return running_total(tidy(operation(total, number)), meter)

    if aggregate.sort in sorts.NUMBERS:
        return lambda items: reduce(step, items, unit)
    # With no term there is no alphabet to take a zero or a one from.
    return lambda items: reduce(operation, _not_empty(items, kind))
