"""Runs definitions on rational numbers, lists and sets. It is the reference for all fast code."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel.sorts import INT, Refused, Sort, require
from codelemma._core.checkers.kernel.terms import (
    Apply,
    Binder,
    Bound,
    Constant,
    Literal,
    Symbol,
    Term,
    Variable,
    number,
)

# A bool, an int, a Fraction, a tuple for a list or a tuple, a frozenset, or a `Made`.
Value = Any
Frame = Mapping[Variable, Value]
_MOST_BITS = 1_000_000


class NoValue(Refused):
    """The term is undefined. Any other refusal says only that it could not be run."""


class Parts(Symbol):
    """From a value of a defined sort to what it is made of."""


@dataclass(frozen=True, eq=False)
class Constructor(Symbol):
    parts: Parts = field(kw_only=True)


@dataclass(frozen=True, eq=False)
class Notation(Symbol):
    """It takes text. `read` is part of the parser, and writes a use of it without the text."""

    read: Callable[[Term], Term] = field(kw_only=True)


@dataclass(frozen=True, eq=False)
class Made:
    """A value of a defined sort. An evaluator makes each only once, so it equals only itself."""

    parts: Value


def _need(condition: bool) -> None:
    if not condition:
        raise NoValue("A term has no value here.")


def _whole(value: Value) -> int:
    _need(value.denominator == 1)
    return int(value)


def _divide(top: Value, bottom: Value) -> Value:
    _need(bottom != 0)
    return Fraction(top, bottom)


def _remainder(top: Value, bottom: Value) -> int:
    _need(bottom != 0)
    return _whole(top) % _whole(bottom)


def _power(base: Value, exponent: Value) -> Value:
    _need(exponent >= 0 or base != 0)
    _need(exponent.denominator == 1 or base >= 0)
    if exponent.denominator == 2 and (root := math.isqrt(int(base))) ** 2 == base:
        base, exponent = root, 2 * exponent
    require(exponent.denominator == 1, "This power may be irrational.")
    require(_bits(base) * abs(exponent) <= _MOST_BITS, "This power is too large.")
    return Fraction(base) ** int(exponent)


def _bits(value: int | Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _entry(entries: Value, position: Value) -> Value:
    _need(1 <= _whole(position) <= len(entries))
    return entries[int(position) - 1]


def _extreme(choose: Callable[[Value], Value], members: Value) -> Value:
    _need(bool(members))
    return choose(members)


_OPERATIONS: dict[str, Callable[..., Value]] = {
    **{"not": operator.not_, "iff": operator.eq, "=": operator.eq},
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    **{"+": operator.add, "-": operator.sub, "*": operator.mul, "neg": operator.neg},
    **{"/": _divide, "^": _power, "mod": _remainder, "floor": math.floor, "ceil": math.ceil},
    **{"abs": abs, "min": min, "max": max, "size": len, "at": _entry, "part": _entry},
    **dict.fromkeys(("[]", "()"), lambda *members: members),
    "{}": lambda *members: frozenset(members),
    "is_integer": lambda value: value.denominator == 1,
    "in": lambda member, collection: member in collection,
    "apply": lambda function, *args: function(*args),
}
# These do not depend on the order of their members.
_FOLDS: dict[str, Callable[[Value], Value]] = {
    **{"all": all, "any": any, "sum": sum, "prod": math.prod},
    "least": lambda members: _extreme(min, members),
    "greatest": lambda members: _extreme(max, members),
}


class Evaluator:
    """`all` and `any` look at every member, so no answer depends on where a loop might stop.

    The order of a set of values of a defined sort is left open, so such a set is listed only if
    `in_some_order` is set. A proof never sets it.
    """

    def __init__(self, work: int = 2_000_000, in_some_order: bool = False) -> None:
        self.work, self.in_some_order = work, in_some_order
        self._known: dict[tuple[Symbol, tuple[Value, ...]], Value] = {}

    def value(self, term: Term, frame: Frame | None = None, bound: tuple[Value, ...] = ()) -> Value:
        """`frame` has the values of the variables, and `bound` those of the indices."""
        self._spend(1)
        frame = frame or {}
        if isinstance(term, Apply):
            return self._applied(term, frame, bound)
        if isinstance(term, Bound):
            return bound[term.index]
        if isinstance(term, Literal):
            return term.value
        if isinstance(term, Variable):
            require(term in frame, "Only a term without variables can be computed.")
            return frame[term]
        if isinstance(term, Constant):
            require(term.head != "every", "An unbounded range cannot be run through.")
            return () if term.head == "[]" else frozenset()
        assert isinstance(term, Binder)
        members = tuple(self._members(term, frame, bound, term.sort.name == "List"))
        return _FOLDS.get(term.head, tuple if term.sort.name == "List" else frozenset)(members)

    def _spend(self, work: int) -> None:
        self.work -= work
        if self.work < 0:
            raise Refused("This takes too much work to compute.")

    def _members(
        self, term: Term, frame: Frame, bound: tuple[Value, ...], in_order: bool
    ) -> Iterator[Value]:
        """Those of a collection, or the values of the body of a binder."""
        if not isinstance(term, Binder):
            yield from self.value(term, frame, bound)
            return
        domain, condition, body = term.args
        members = self.value(domain, frame, bound)
        if in_order and isinstance(members, frozenset):
            members = sorted(members, key=self._rank)
        for member in members:
            if self.value(condition, frame, inner := (member, *bound)):
                if term.head not in ("concat", "union"):
                    yield self.value(body, frame, inner)
                    continue
                joined = list(self._members(body, frame, inner, in_order))
                self._spend(len(joined))
                yield from joined

    def _rank(self, value: Value) -> Value:
        """Numbers go by size, lists by their entries, and sets by size and then by members."""
        if isinstance(value, Made):
            require(self.in_some_order, "A proof does not rely on the order of this set.")
            return self._rank(value.parts)
        if isinstance(value, frozenset):
            return len(value), sorted(map(self._rank, value))
        return tuple(map(self._rank, value)) if isinstance(value, tuple) else value

    def _applied(self, term: Apply, frame: Frame, bound: tuple[Value, ...]) -> Value:
        head, parts = term.head, term.args
        if head in ("and", "or", "implies", "if"):
            first = self.value(parts[0], frame, bound)
            if head == "if" or first == (head != "or"):
                return self.value(parts[2 if head == "if" and not first else 1], frame, bound)
            return head != "and"
        if isinstance(head, Notation):
            return self.value(head.read(term))
        if head in _FOLDS:
            members = tuple(self._members(parts[0], frame, bound, in_order=False))
            self._spend(sum(1 + _bits(each) // 64 for each in members))
            return _FOLDS[str(head)](members)
        args = tuple([self.value(part, frame, bound) for part in parts])
        if isinstance(head, Symbol):
            return self.call(head, *args)
        if head == "..":
            first, last = math.ceil(args[0]), math.floor(args[1])
            self._spend(max(0, last - first) // 2)
            return frozenset(range(first, last + 1))
        value = _OPERATIONS[head](*args)
        if head in ("*", "/", "^", "mod"):
            self._spend(max(_bits(value), _bits(args[0])) // 64)
            return value.numerator if value.denominator == 1 else value
        return value

    def call(self, symbol: Symbol, *args: Value) -> Value:
        if isinstance(symbol, Parts):
            return args[0].parts
        # To look a table up, and still more to check it, takes work for each of its entries.
        entries = sum(len(a) * len(a[0]) for a in args if _is_table(a))
        self._spend(entries // 256)
        if (symbol, args) not in self._known:
            self._spend(entries // 8)
            frame = dict(zip(symbol.parameters, args, strict=True))
            _need(all(_is_of(value, parameter.sort) for parameter, value in frame.items()))
            _need(self.value(symbol.domain, frame))
            self._known[symbol, args] = self._result(symbol, frame, args)
        return self._known[symbol, args]

    def _result(
        self, symbol: Symbol, frame: dict[Variable, Value], args: tuple[Value, ...]
    ) -> Value:
        if isinstance(symbol, Constructor):
            return Made(args if args[1:] else args[0])
        if symbol.body is None:
            raise Refused(f"`{symbol.name}` has no definition to run.")
        if symbol.itself:
            frame[symbol.itself] = lambda *smaller: self.call(symbol, *smaller)
        try:
            _need(_is_of(value := self.value(symbol.body, frame), symbol.result))
        except NoValue:
            require(not symbol.is_total, f"The body of `{symbol.name}` has no value on its domain.")
            raise
        return value


def _is_table(value: Value) -> bool:
    return type(value) is tuple and bool(value) and type(value[0]) is tuple


def _is_of(value: Value, sort: Sort) -> bool:
    """Whether each number in it is whole where the sort wants that."""
    if sort.name == "Tuple":
        return all(map(_is_of, value, sort.args))
    if sort.name in sorts.COLLECTIONS and (sort.args[0].args or sort.args[0] == INT):
        return all(_is_of(member, sort.args[0]) for member in value)
    return sort != INT or value.denominator == 1


def computed(term: Term, value: Value) -> Term:
    """The formula that says so, or for what is no number and no truth value that it has a value."""
    if term.sort == sorts.BOOL:
        return term if value else Apply("not", term)
    is_rational = term.sort in sorts.NUMBERS and isinstance(value, int | Fraction)
    return Apply("=", term, number(value) if is_rational else term)
