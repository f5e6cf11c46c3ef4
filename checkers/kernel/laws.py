"""Laws, and the one shape that formulas have inside the kernel."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from codelemma._core.checkers.elaboration.construction import (
    call,
    connect,
    map_parts,
    nameless,
    over,
    substitute,
)
from codelemma._core.checkers.elaboration.terms import (
    ONE,
    ZERO,
    Aggregate,
    Conditional,
    Fold,
    Logic,
    Term,
)
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective, require_tractable
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts

UNITS = {Fold.SUM: ZERO, Fold.PROD: ONE}


class Refused(Exception):
    """The kernel was asked for something that it does not grant."""


@dataclass(frozen=True)
class Law:
    """For all values of `variables`: if every premise holds, so does the conclusion.

    A formula holds when it is defined and true.
    """

    premises: tuple[Term, ...]
    conclusion: Term
    variables: tuple[tuple[str, Sort], ...] = ()


def require(condition: object, message: str) -> None:
    if not condition:
        raise Refused(message)


def defined(term: Term) -> Term:
    return call("=", term, term)


def put(term: Term, values: Mapping[str, Term]) -> Term:
    return require_tractable(substitute(term, values))


def require_order(aggregate: Aggregate) -> None:
    """Refuse an aggregate whose value depends on the order in which a set is listed."""
    if aggregate.kind is Fold.LIST or (aggregate.kind, aggregate.sort) == (Fold.PROD, sorts.MATRIX):
        for each in aggregate.generators:
            message = "A proof does not rely on the order of a set. Write `in list(S)`."
            require(each.domain.sort.name != "Set" or is_call(each.domain, ".."), message)


def body_at(aggregate: Aggregate, member: Term) -> Term:
    return put(aggregate.body, {aggregate.generators[0].name: member})


def canonical(term: Term) -> Term:
    """The same formula, with each quantifier and each sum or product of numbers made simple."""
    term = map_parts(term, canonical)
    if not isinstance(term, Aggregate):
        return term
    body, kind = term.body, term.kind
    if kind not in (Fold.ALL, Fold.ANY) and not (kind in UNITS and body.sort in sorts.NUMBERS):
        return term
    for each in reversed(term.generators):
        if each.condition and kind in UNITS:
            body = Conditional(each.condition, body, UNITS[kind])
        elif each.condition:
            body = connect(Logic.IMPLIES if kind is Fold.ALL else Logic.AND, each.condition, body)
        body = over(kind, each.name, each.domain, body)
    return body


def reached(term: Term) -> Iterator[Term]:
    """The parts, nameless, that have values whenever the whole has one."""
    yield nameless(term)
    is_lazy = isinstance(term, Conditional) or is_connective(
        term, Logic.AND, Logic.OR, Logic.IMPLIES
    )
    for arg in term.args[:1] if is_lazy else term.args:
        yield from reached(arg)
