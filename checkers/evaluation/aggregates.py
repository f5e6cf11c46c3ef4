"""Running the loops of `sum`, `all` and their kin."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import islice
from typing import Any, NamedTuple

from codelemma._core.checkers.elaboration.terms import Aggregate, Fold
from codelemma._core.checkers.evaluation.costs import footprint, running_total
from codelemma._core.checkers.evaluation.meter import Meter
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.algebra.numbers import extreme, tidy
from codelemma._core.objects.algebra.sets import FiniteSet, size_of
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import exceeded, limit

Frame = dict[Any, Any]
Run = Callable[[Frame], Any]
Function = Callable[..., Any]

# `all` and `any` may stop early, so they get a short try at a range that is past the limit.
_SHORT_TRY = 20_000
_PREPAID = 64
_MANY_CODES = 1000


class Loop(NamedTuple):
    key: object
    domain: Run
    condition: Run | None
    weight: int  # the work of one turn
    kept: Sequence[object]  # the keys of values that hold for one run of the loop
    over_codes: bool  # whether the domain is a set of codes
    by_number: bool  # whether a set is taken as it is numbered, and not in the fixed order


def values(loops: Sequence[Loop], body: Run, may_stop: bool, meter: Meter) -> Run:
    """A function from a frame to the values of the body, one for each turn of the loops."""
    key, domain, condition, weight, kept, over_codes, by_number = loops[0]
    inner = values(loops[1:], body, may_stop, meter) if loops[1:] else None

    def run(frame: Frame) -> Iterator[Any]:
        members = domain(frame)
        count = size_of(members)
        # The fixed order starts with a long run of bad codes, so among many, any one may decide.
        in_any_order = may_stop and over_codes and count > _MANY_CODES
        if in_any_order or (by_number and isinstance(members, FiniteSet)):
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


def _paying_as_it_goes(
    members: Iterable[Any], count: int, weight: int, meter: Meter
) -> Iterator[Any]:
    too_many = count > limit("steps")
    for member in islice(members, _SHORT_TRY if too_many else None):
        meter.spend(1, weight)
        yield member
    if too_many:
        raise exceeded("steps", "This formula")


def _held(items: Iterable[Any]) -> tuple[Any, ...]:
    held, room = [], limit("listing")
    for item in items:
        room -= footprint(item)
        if room < 0:
            raise exceeded("listing", "This list")
        held.append(item)
    return tuple(held)


def _not_empty(items: Iterable[Any], what: str) -> list[Any]:
    listed = list(_held(items))
    if not listed:
        raise Undefined(f"There is nothing to take the {what} of.")
    return listed


def combiner(aggregate: Aggregate, meter: Meter) -> Callable[[Iterable[Any]], Any]:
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
    operation, unit = (operator.add, 0) if kind is Fold.SUM else (operator.mul, 1)
    if aggregate.sort in sorts.NUMBERS:
        return lambda items: reduce(
            lambda x, y: running_total(tidy(operation(x, y)), meter), items, unit
        )
    # With no term there is no alphabet to take a zero or a one from.
    return lambda items: reduce(operation, _not_empty(items, kind))
