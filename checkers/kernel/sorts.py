"""Sorts. Each is a non-empty set of values, and a narrower sort is a subset of a wider one."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple


class Refused(Exception):
    """The kernel was asked for something that it does not grant."""


def require(condition: object, message: str) -> None:
    if not condition:
        raise Refused(message)


class Sort(NamedTuple):
    """`identity` tells a defined sort from any other of its name."""

    name: str
    args: tuple[Sort, ...] = ()
    identity: object = None

    def __str__(self) -> str:
        return f"{self.name}({', '.join(map(str, self.args))})" if self.args else self.name


BOOL = Sort("Bool")
INT, RAT, REAL, COMPLEX = NUMBERS = Sort("Int"), Sort("Rat"), Sort("Real"), Sort("Complex")
T, U, V = SORT_VARIABLES = Sort("T"), Sort("U"), Sort("V")
COLLECTIONS = ("List", "Set", "Collection")  # All are finite. A collection is a list or a set.


@lru_cache(maxsize=4096)
def holds_values(sort: Sort) -> bool:
    """False for the sort of a function variable, and for that of an unbounded range."""
    if sort.name in COLLECTIONS or sort.name == "Tuple":
        arity = len(sort.args) >= 2 if sort.name == "Tuple" else len(sort.args) == 1
        return arity and all(map(holds_values, sort.args))
    return not sort.args and sort.name not in ("Function", "Every")


def is_generic(sort: Sort) -> bool:
    return sort in SORT_VARIABLES or any(map(is_generic, sort.args))


def members_of(sort: Sort) -> Sort:
    if sort.name not in COLLECTIONS and sort.name != "Every":
        raise Refused(f"A value of sort {sort} has no members.")
    return sort.args[0]


def join(first: Sort, second: Sort) -> Sort | None:
    """The least sort that holds both, if there is one."""
    if first == second:
        return first
    if first in NUMBERS and second in NUMBERS:
        return max(first, second, key=NUMBERS.index)
    name = "Collection" if first.name != second.name else first.name
    are_alike = name in (first.name, second.name) and {first.name, second.name} <= {*COLLECTIONS}
    if not (are_alike or first.name == second.name == "Tuple") or len(first.args) != len(
        second.args
    ):
        return None
    args = [arg for pair in zip(first.args, second.args, strict=True) if (arg := join(*pair))]
    return Sort(name, tuple(args)) if len(args) == len(first.args) else None


def common(sorts: Iterable[Sort]) -> Sort:
    first, *rest = sorts
    for sort in rest:
        joined = join(first, sort)
        if joined is None:
            raise Refused(f"A value of sort {first} is needed, not {sort}.")
        first = joined
    return first


def fits(actual: Sort, wanted: Sort) -> bool:
    """Whether every value of `actual` is a value of `wanted`."""
    return join(actual, wanted) == wanted


@lru_cache(maxsize=4096)
def may_fit(actual: Sort, wanted: Sort) -> bool:
    """As `fits`, but a real number may stand for a whole one. If it is not, there is no value."""
    if wanted in NUMBERS and actual in (RAT, REAL):
        return True
    is_alike = wanted.name in (actual.name, "Collection" * (actual.name in COLLECTIONS))
    if wanted.args and is_alike and len(actual.args) == len(wanted.args):
        return all(map(may_fit, actual.args, wanted.args))
    return fits(actual, wanted)


def matched(pairs: Iterable[tuple[Sort, Sort]]) -> dict[Sort, Sort]:
    """The least sort for each sort variable, from patterns beside the sorts given for them."""
    found: dict[Sort, Sort] = {}
    for pattern, actual in (waiting := list(pairs)):
        if pattern in SORT_VARIABLES:
            found[pattern] = common([found.get(pattern, actual), actual])
        else:
            waiting += zip(pattern.args, actual.args, strict=False)
    return found


def filled(pattern: Sort, found: Mapping[Sort, Sort]) -> Sort:
    if not pattern.args:
        return found.get(pattern, pattern)
    sort = Sort(pattern.name, tuple(filled(arg, found) for arg in pattern.args))
    require(len(str(sort)) < 10_000, "This sort is too large.")
    return sort
