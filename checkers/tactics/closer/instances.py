"""Guesses the values at which a general fact bears on the goal. The solver checks each guess."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice, product
from typing import NamedTuple

from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.terms import Apply, Binder, Function, Term, Variable
from codelemma._core.checkers.syntax.tree import CONNECTIVES
from codelemma._core.checkers.tactics import derivations
from codelemma._core.checkers.tactics.closer.parts import (
    is_ground,
    is_opened,
    member_of,
    parts,
)
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import name_of
from codelemma._core.checkers.tactics.matching import Values

_MOST_GUESSES, _MOST_FILLINGS = 4, 2
# Nearly every formula has these, so a match of one alone says little.
_WEAK = ("length", "alphabet", "alphabet_size", "size", "set", "words", "zero_word", "..")
_OPERATORS = (*CONNECTIVES, "=", "<", "<=", ">", ">=", "+", "-", "*", "/", "in")


class Guess(NamedTuple):
    """`score` counts the parts that agreed, less those that did not."""

    score: float
    values: Values


def _loosely(pattern: Term, term: Term, unknowns: frozenset[Variable]) -> Guess:
    """As a match, but it passes over parts that differ, which may well be equal."""
    values: Values = {}
    bound: dict[Term, Term] = {}

    def score(part: Term, other: Term) -> float:
        if isinstance(part, Variable) and part in unknowns:
            fits = sorts.is_generic(part.sort) or sorts.may_fit(other.sort, part.sort)
            return (
                0.1 if fits and is_ground(other) and values.setdefault(part, other) == other else -1
            )
        if isinstance(part, Variable) and is_opened(part):
            return 0.1 if isinstance(other, Variable) and is_opened(other) else -1
        if part.head == "apply" and part.args[0] in unknowns:
            return _function(part, other, bound, values)
        if part.head != other.head or len(part.args) != len(other.args):
            return -0.1 if _is_weak(part) else -0.3 if part.sort in sorts.NUMBERS else -1
        if isinstance(part, Binder) and isinstance(other, Binder):
            own, theirs = member_of(part), member_of(other)
            bound[own] = theirs
            body = score(part.body_at(own), other.body_at(theirs))
            condition = score(part.condition_at(own), other.condition_at(theirs))
            return 0.5 + body + min(condition, 0) + max(score(part.domain, other.domain), -0.1)
        weight = 0.2 if _is_weak(part) or part.head in _OPERATORS else 1
        return weight + sum(map(score, part.args, other.args))

    return Guess(score(pattern, term), values)


def _function(call: Term, other: Term, bound: Mapping[Term, Term], values: Values) -> float:
    """A function that is applied to bound variables matches any body."""
    function, *args = call.args
    taken = tuple(each for arg in args if isinstance(each := bound.get(arg), Variable))
    if len(taken) < len(args) or any(is_opened(x) and x not in taken for x in other.free):
        return 0
    assert isinstance(function, Variable)
    values.setdefault(function, Function(taken, other))
    return 0.1


def _is_weak(term: Term) -> bool:
    return name_of(term) in _WEAK


def _guesses(
    formulas: Iterable[Term], targets: Sequence[Term], unknowns: frozenset[Variable]
) -> list[Guess]:
    by_head: dict[object, list[Term]] = {}
    for each in targets:
        by_head.setdefault(each.head, []).append(each)
    found = []
    for pattern in parts(formulas):
        if pattern.args and not unknowns.isdisjoint(pattern.free):
            for term in by_head.get(pattern.head, ()):
                found.append(_loosely(pattern, term, unknowns))
                if term.head in ("=", "iff"):
                    turned = Apply(str(term.head), *term.args[::-1])
                    found.append(_loosely(pattern, turned, unknowns))
    return sorted((g for g in found if g.values and g.score > 0), key=lambda g: -g.score)


class Matcher:
    """For one goal. `variables` fill in what neither it nor the facts settle."""

    def __init__(
        self, goal: Term, facts: Sequence[Term], variables: Mapping[str, Variable]
    ) -> None:
        self.in_goal, self.in_facts, self.variables = parts([goal]), parts(facts), variables

    def guesses(
        self,
        conclusion: Term,
        premises: Sequence[Term],
        unknowns: Sequence[Variable],
        least: float = 0,
    ) -> list[Guess]:
        """Values for all the unknowns, best first. Each agrees with the goal by `least`."""
        wanted = frozenset(unknowns)
        near = _guesses([conclusion], self.in_goal, wanted)
        if least and not (near and near[0].score >= least):
            return []
        far = _guesses([conclusion, *premises], self.in_facts, wanted)
        found: list[Guess] = []
        for seed in [g for g in near if g.score >= least] or far or [Guess(0, {})]:
            values = dict(seed.values)
            for other in (*near, *far):
                if all(values.get(x, value) == value for x, value in other.values.items()):
                    values |= other.values
            missing = [x for x in unknowns if x not in values]
            for filling in islice(product(*map(self._candidates, missing)), _MOST_FILLINGS):
                whole = values | dict(zip(missing, filling, strict=True))
                if all(whole != each.values for each in found):
                    found.append(Guess(seed.score, whole))
            if len(found) >= _MOST_GUESSES:
                break
        return found

    def _candidates(self, unknown: Variable) -> list[Term]:
        suitable = [x for x in reversed([*self.variables.values()]) if x.sort == unknown.sort]
        if unknown.sort.name == "Alphabet" and not suitable:
            return [each for each in self.in_facts if each.sort == unknown.sort and is_ground(each)]
        return [*sorted(suitable, key=lambda x: x.name != unknown.name.partition("%")[0])]

    def agreement(self, law: Law) -> float:
        """How well the best part of its conclusion fits the goal."""
        found = _guesses([law.conclusion], self.in_goal, frozenset(law.free))
        return found[0].score if found else 0

    def instances(self, law: Law, least: float = 0) -> Iterator[Law]:
        """The unknowns are its `variables`. If it names none, they are all that it has."""
        unknowns = law.variables or law.free
        guesses = self.guesses(law.conclusion, law.premises, unknowns, least)
        for guess in guesses if unknowns else [Guess(0, {})]:
            with suppress(Refused):
                yield law.at(guess.values)

    def members(self, fact: Term) -> Iterator[list[Law]]:
        """Of an `all`: the laws that lead to its body at some members."""
        unknowns, body = [], fact
        while isinstance(body, Binder) and body.head == "all":
            unknowns.append(member_of(body))
            body = body.body_at(unknowns[-1])
            while body.head == "implies" and body.args[1].head == "all":
                body = body.args[1]
        for guess in self.guesses(body, (), unknowns, least=1) if unknowns else ():
            with suppress(Refused):
                members = [each for x in unknowns if isinstance(each := guess.values[x], Term)]
                yield derivations.instances(fact, members)
