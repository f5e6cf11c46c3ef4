"""The checks and conversions between a value and the parameter or result that it fills."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, lru_cache, partial

from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import Meaning
from codelemma._core.checkers.vocabulary.table import choose
from codelemma._core.checkers.vocabulary.values import Function, Record, Sorted, Value
from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.algebra.fields import alphabet, field
from codelemma._core.objects.algebra.sets import FiniteSet, listed
from codelemma._core.objects.base.caches import remembered
from codelemma._core.objects.base.errors import Undefined

Adapter = Callable[[Sorted], Value]
_WANTED = {
    "Nat": "is negative",
    "Prime": "is not a prime",
    "PrimePower": "is not a prime power, so there is no field of that order",
    "Field": "is not a field",
    "LinearCode": "is not linear",
}
_PLAIN = ("Int", "Nat", "Prime", "PrimePower", "Text", "Alphabet", "Field")


@lru_cache(maxsize=4096)
def adapter(actual: Sort, wanted: Sort) -> Adapter | None:
    """What turns a value of sort `actual` into one for the parameter; None if nothing need."""
    converted = sorts.conversion(actual, wanted)
    if converted == "alphabet":
        build = field if wanted.name == "Field" else alphabet
        return lambda q: build(numbers.whole(q))
    if converted:
        return FiniteSet.of
    if (actual, wanted.name) == (sorts.WORD, "List"):
        return listed
    if wanted.name in sorts.REFINEMENTS:
        return _refiner(actual, wanted)
    if wanted in (sorts.INT, sorts.RAT) and not sorts.fits(actual, wanted):
        return numbers.whole if wanted == sorts.INT else numbers.rational
    if wanted.name == "Tuple" == actual.name:
        return _each_position(list(map(adapter, actual.args, wanted.args)))
    members = sorts.member_sort(actual)
    inner = adapter(members, wanted.args[0]) if members and wanted.args else None
    return partial(_each_member, inner) if inner else None


def _each_member(adapt: Adapter, items: Sorted) -> Value:
    """Only its value shows whether a Collection is a set."""
    members = map(adapt, listed(items))
    return FiniteSet.of(members) if isinstance(items, FiniteSet) else tuple(members)


def as_a_define_takes(wanted: Sort, actual: Sort) -> Sort:
    """A Collection is a list or a set: the members of a code, say, and not the code."""
    if wanted.name != "Collection" or actual.args:
        return wanted
    return Sort("List" if actual == sorts.WORD else "Set", wanted.args)


def _refiner(actual: Sort, wanted: Sort) -> Adapter:
    sort, test_name = sorts.REFINEMENTS[wanted.name]
    choice, narrow = choose(test_name, (sort,)), adapter(actual, sort)
    assert choice is not None
    test = choice.meaning.function

    def refine(value: Value) -> Value:
        value = narrow(value) if narrow else value
        if not test(value):
            raise Undefined(f"{value_text(value, brief=True)} {_WANTED[wanted.name]}.")
        return value

    return refine


def _each_position(adapters: list[Adapter | None]) -> Adapter | None:
    if not any(adapters):
        return None
    return lambda items: Record(f(x) if f else x for f, x in zip(adapters, items, strict=True))


def _normaliser(sort: Sort) -> Adapter | None:
    """Lets a Python function return any iterable for a list or set, and any exact number."""
    if sort in (sorts.RAT, sorts.REAL):
        return numbers.tidy
    if sort.name == "Tuple":
        return _each_position([_normaliser(arg) for arg in sort.args]) or Record
    if sort.name not in ("List", "Set"):
        return None
    inner = _normaliser(sort.args[0])
    collect = FiniteSet.of if sort.name == "Set" else tuple
    if inner is None:
        return collect
    return lambda items: items if isinstance(items, FiniteSet) else collect(map(inner, items))


@cache
def function_of(meaning: Meaning) -> Function:
    """The term's function with its result in standard form. A family remembers its members."""
    function: Function = meaning.function
    if not meaning.name.isidentifier() or meaning.name == "neg":
        return function
    if normalise := _normaliser(meaning.result):
        raw = function

        def function(*args: Value) -> Value:
            return normalise(raw(*args))

    is_object = meaning.result not in (*sorts.NUMBERS, sorts.BOOL, sorts.ALPHABET)
    is_family = is_object and all(sort.name in _PLAIN for _, sort in meaning.parameters)
    return remembered(256)(function) if is_family else function
