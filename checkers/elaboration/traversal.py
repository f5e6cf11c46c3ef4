"""Looking into terms."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import TypeGuard

from codelemma._core.checkers.elaboration.terms import (
    Aggregate,
    Call,
    Connective,
    Every,
    Fold,
    Logic,
    Term,
    Use,
)
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.printer import expression_text
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.objects.base.limits import exceeded, limit

_NOT_PLAIN = re.compile(r"[^\0-\x7f]|[\\$%]|\^\{|\(mod|only if")


def is_call(term: Term, *names: str) -> TypeGuard[Call]:
    """Whether it applies one of these terms of the vocabulary."""
    return isinstance(term, Call) and term.name in names


def is_connective(term: Term, *kinds: Logic) -> TypeGuard[Connective]:
    return isinstance(term, Connective) and term.kind in kinds


def is_simple(term: Term, *kinds: Fold) -> TypeGuard[Aggregate]:
    """Whether it is an aggregate of one of the kinds, with one variable and no filter."""
    return isinstance(term, Aggregate) and term.kind in kinds and len(term.parts) == 2


def operands(term: Term, kind: Logic = Logic.AND) -> list[Term]:
    """The parts of `a and b and c`, or the like for another connective."""
    if is_connective(term, kind):
        return [part for arg in term.args for part in operands(arg, kind)]
    return [term]


def walk(term: Term) -> Iterator[Term]:
    """Every subterm, parents first."""
    stack = [term]
    while stack:
        node = stack.pop()
        yield node
        stack.extend(reversed(node.parts))


def walk_definitions(terms: Iterable[Term]) -> Iterator[Term]:
    """Every subterm, with those of the definitions that are used, at any depth."""
    waiting, seen = list(terms), set[int]()
    for term in waiting:
        for part in walk(term):
            yield part
            if isinstance(part, Use) and id(part.definition) not in seen:
                seen.add(id(part.definition))
                waiting.append(part.definition.body)


def names_applied(parts: Iterable[Term]) -> set[str]:
    """The names of the terms and definitions among these."""
    return {part.name for part in parts if isinstance(part, Call | Use)}


def unbounded_sorts(terms: Iterable[Term]) -> list[Sort]:
    """The sorts that an `all` or an `any` in these ranges over."""
    return [part.members for term in terms for part in walk(term) if isinstance(part, Every)]


def reading_builds(terms: Iterable[Term]) -> str | None:
    """The first term in these that depends on how a code was built."""
    calls = (part for part in walk_definitions(terms) if isinstance(part, Call))
    return next((call.name for call in calls if not call.choice.meaning.extensional), None)


def is_typed_plainly(term: Term) -> bool:
    """Whether its text says it in the plain language, so that a reading would tell nothing new."""
    origin = term.origin
    if not isinstance(origin, tree.Expr):
        return False
    typed, meant = (text.replace("()", "") for text in (expression_text(origin), str(term)))
    if typed != meant or _NOT_PLAIN.search(re.sub(r'"[^"]*"|#.*', "", origin.span.text)):
        return False
    aggregates = (part for part in walk(term) if isinstance(part, Aggregate))
    return all(_has_plain_ranges(each.origin) for each in aggregates)


def _has_plain_ranges(written: tree.Node) -> bool:
    """In the plain language a generator follows `for`, and its span takes in its range."""
    generators = written.generators if isinstance(written, tree.Over) else ()
    return all(each.span != each.name_span for each in generators)


def require_tractable(term: Term) -> Term:
    """Refuse a term too deep or too large for the recursive readings of it."""
    for name, amount in (("nesting", term.depth), ("formula_size", term.size)):
        if amount > limit(name):
            raise exceeded(name, "This formula", term.place)
    return term
