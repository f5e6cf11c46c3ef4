"""Sorts, and when a value of one may stand where another is wanted."""

from __future__ import annotations

from collections.abc import Mapping

from codelemma._core.checkers.syntax.tree import Sort

Sorts = Mapping[str, Sort]  # of variables, by name

BOOL, TEXT = Sort("Bool"), Sort("Text")
INT, RAT, REAL, COMPLEX = NUMBERS = Sort("Int"), Sort("Rat"), Sort("Real"), Sort("Complex")
ALPHABET, ELEMENT, WORD, CODE = Sort("Alphabet"), Sort("Element"), Sort("Word"), Sort("Code")
MATRIX, POLYNOMIAL = Sort("Matrix"), Sort("Polynomial")
PERMUTATION, CHANNEL = Sort("Permutation"), Sort("Channel")
NOTHING = Sort("Nothing")  # the members of an empty list or set

# A parameter may ask for less than a whole sort: the sort, and the term that must then hold.
REFINEMENTS = {
    "Nat": (INT, "is_natural"),
    "Prime": (INT, "is_prime"),
    "PrimePower": (INT, "is_prime_power"),
    "Field": (ALPHABET, "is_field"),
    "LinearCode": (CODE, "is_linear"),
}
VARIABLES = ("T", "U", "V")
AS_INTEGERS = dict.fromkeys(VARIABLES, INT)  # how they are read where values are needed
_MEMBERS = {CODE: WORD, ALPHABET: ELEMENT, WORD: ELEMENT}


def base(sort: Sort) -> Sort:
    """The sort without its refinements."""
    if sort.name in REFINEMENTS:
        return REFINEMENTS[sort.name][0]
    return Sort(sort.name, tuple(map(base, sort.args))) if sort.args else sort


def member_sort(sort: Sort) -> Sort | None:
    """What `for x in ...` gives, or None if the sort is no collection."""
    return (
        sort.args[0] if sort.name in ("List", "Set", "Collection", "Every") else _MEMBERS.get(sort)
    )


def has_distinct_members(sort: Sort) -> bool:
    return sort.name == "Set" or sort in (CODE, ALPHABET)


def join(first: Sort, second: Sort) -> Sort | None:
    """The least sort that holds both, if there is one."""
    if first == second or second == NOTHING:
        return first
    if first == NOTHING:
        return second
    if first in NUMBERS and second in NUMBERS:
        return max(first, second, key=NUMBERS.index)
    if first.name != second.name or len(first.args) != len(second.args):
        return None
    args = [arg for pair in zip(first.args, second.args, strict=True) if (arg := join(*pair))]
    return Sort(first.name, tuple(args)) if len(args) == len(first.args) else None


def fits(actual: Sort, wanted: Sort) -> bool:
    """Whether every value of `actual` is a value of `wanted`."""
    return join(actual, wanted) == wanted


def conversion(actual: Sort, wanted: Sort) -> str | None:
    """The term that changes a value to the wanted sort: q names an alphabet, a code is a set."""
    if base(wanted) == ALPHABET and actual in (INT, RAT, REAL):
        return "alphabet"
    return "set" if wanted.name == "Set" and actual in (CODE, ALPHABET) else None


def distance(
    pattern: Sort, actual: Sort, found: dict[str, Sort], nested: bool = False
) -> int | None:
    """How well `actual` suits a parameter: 0 fits, more needs a check or a conversion, None fails.

    The sorts met for the variables T, U and V are joined into `found`.
    """
    if pattern.name in VARIABLES:
        joined = join(found.get(pattern.name, NOTHING), actual)
        found[pattern.name] = joined or NOTHING
        return 0 if joined else None
    converted = None if nested else conversion(actual, pattern)
    if converted == "alphabet":
        return 2
    if converted or pattern.name == "Collection":
        members = member_sort(actual)
        inner = distance(pattern.args[0], members, found, nested=True) if members else None
        return inner if inner is None or not converted else inner + 2
    # Before `fits`, which would pass List(T) for List(T) and not record what T is.
    if pattern.args and pattern.name == actual.name and len(pattern.args) == len(actual.args):
        pairs = zip(pattern.args, actual.args, strict=True)
        parts = [distance(*pair, found, nested=True) for pair in pairs]
        return None if None in parts else sum(part or 0 for part in parts)
    wanted = base(pattern)
    if fits(actual, wanted):
        return 0
    return 1 if wanted in NUMBERS and actual in (RAT, REAL) else None


def may_stand_for(actual: Sort, wanted: Sort) -> bool:
    """Whether it fits, or would if its numbers were whole. A sort variable is opaque here."""
    if wanted.args and (actual.name, len(actual.args)) == (wanted.name, len(wanted.args)):
        return all(map(may_stand_for, actual.args, wanted.args))
    return fits(actual, wanted) or (wanted in NUMBERS and actual in (RAT, REAL))


def names_in(sort: Sort) -> set[str]:
    return {sort.name}.union(*map(names_in, sort.args))


def variables_in(*among: Sort) -> set[str]:
    return {name for sort in among for name in names_in(sort) if name in VARIABLES}


def filled(pattern: Sort, found: Sorts) -> Sort:
    if pattern.name in VARIABLES:
        return found.get(pattern.name, NOTHING)
    return Sort(pattern.name, tuple(filled(arg, found) for arg in pattern.args))
