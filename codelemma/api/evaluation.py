"""The language from Python: `evaluate`, and every term as a function.

>>> a = terms.primitive_element(16)
>>> print(terms.minimal_polynomial(a**3))
x^4 + x^3 + x^2 + x + 1
>>> terms.min_distance(terms.bch(15, 5, 2))
5
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from codelemma._core import objects
from codelemma._core.checkers.elaboration.elaborator import elaborate, unknown
from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.evaluation import compiler
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.syntax.tree import Apply, Name, Sort
from codelemma._core.checkers.vocabulary import sorts, table
from codelemma._core.checkers.vocabulary.values import Record, Sorted
from codelemma._core.objects.algebra.sets import FiniteSet, listed
from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.catalogue import library

_PLAIN = {bool: sorts.BOOL, int: sorts.INT, str: sorts.TEXT}


def evaluate(expression: str) -> Any:
    """The value of an expression of the language.

    >>> evaluate("min_distance(golay(23))")
    7
    """
    return compiler.evaluate(read_expression(expression))


def read_expression(expression: str) -> Term:
    return elaborate(parse_expression(expression), library().scope)


def _sorted_value(value: object) -> tuple[Sorted, Sort]:
    """A Python value as the language holds it, with its sort."""
    if type(value) in _PLAIN:
        return value, _PLAIN[type(value)]
    if isinstance(value, Fraction):
        return (int(value), sorts.INT) if value.denominator == 1 else (value, sorts.RAT)
    for kind in type(value).__mro__:
        if kind.__module__.startswith(objects.__name__) and kind.__name__ in table.sort_names():
            return value, sorts.base(Sort(kind.__name__))
    if hasattr(value, "tolist"):
        return _sorted_value(value.tolist())
    if isinstance(value, list | tuple | range | set | frozenset | FiniteSet):
        return _sorted_collection(value)
    hint = " Arithmetic is exact: use a Fraction." if isinstance(value, float) else ""
    raise InputError(f"A term cannot take a value of type {type(value).__name__}.{hint}")


def _sorted_collection(collection: object) -> tuple[Sorted, Sort]:
    pairs = [_sorted_value(member) for member in listed(collection)]
    members = [member for member, _ in pairs]
    if isinstance(collection, Record):
        return Record(members), Sort("Tuple", tuple(sort for _, sort in pairs))
    common = sorts.NOTHING
    for _, sort in pairs:
        if (joined := sorts.join(common, sort)) is None:
            raise InputError(f"A list or set holds one sort; {common} and {sort} came.")
        common = joined
    if isinstance(collection, list | tuple | range):
        return tuple(members), Sort("List", (common,))
    return FiniteSet.of(members), Sort("Set", (common,))


class Terms:
    """The vocabulary and the library's definitions, by name. `help` shows what each takes."""

    def __dir__(self) -> list[str]:
        names = {*table.vocabulary(), *library().scope.definition_names()}
        return sorted(filter(str.isidentifier, names))

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name not in dir(self):
            raise AttributeError(unknown("term", name, dir(self)).message)

        def function(*arguments: object) -> object:
            given = {f"argument{i}": _sorted_value(each) for i, each in enumerate(arguments, 1)}
            bound = {key: sort for key, (_, sort) in given.items()}
            call = elaborate(Apply(name, tuple(map(Name, given))), library().scope, bound)
            return compiler.evaluate(call, {key: value for key, (value, _) in given.items()})

        definition = library().scope.definition(name)
        meanings = (f"{each.signature}\n    {each.description}" for each in table.meanings(name))
        function.__name__ = function.__qualname__ = name
        function.__doc__ = definition.title if definition else "\n".join(meanings)
        return function


terms = Terms()
