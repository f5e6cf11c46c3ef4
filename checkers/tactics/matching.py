"""Finding the values at which a pattern is a given term."""

from __future__ import annotations

from collections.abc import Callable

from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.terms import (
    Apply,
    Binder,
    Bound,
    Function,
    Term,
    Variable,
    fresh,
    replaced,
    walk,
)
from codelemma._core.checkers.tactics.derivations import sort_of, sorts_for

Values = dict[Variable, Term | Function]


def match(pattern: Term, term: Term) -> Values | None:
    """A function variable matches any body, where it is applied to just the bound variable."""
    values: Values = {}

    def agrees(part: Term, other: Term) -> bool:
        if isinstance(part, Variable):
            return not other.loose and values.setdefault(part, other) == other
        if part.head != other.head or len(part.args) != len(other.args):
            return False
        if not (isinstance(part, Binder) and isinstance(other, Binder)):
            return all(map(agrees, part.args, other.args))
        for own, opened in ((part.args[1], other.condition_at), (part.args[2], other.body_at)):
            match own.args:
                case [Variable() as function, Bound(index=0)] if own.head == "apply":
                    member = fresh(other.members)
                    values[function] = Function((member,), opened(member))
                case _ if not agrees(own, other.args[1 if own is part.args[1] else 2]):
                    return False
        return agrees(part.domain, other.domain)

    try:
        if not agrees(pattern, term):
            return None
        found = sorts_for(values)
    except Refused:
        return None
    suit = (sorts.may_fit(sort_of(v), sorts.filled(x.sort, found)) for x, v in values.items())
    return values if all(suit) else None


def swapped(term: Term, old: Term, new: Term) -> Term:
    """The term with `new` wherever `old` stands."""
    if old not in walk(term):
        return term
    return replaced(term, lambda part: new if part == old else part)


def with_names(term: Term, name_for: Callable[[str], str]) -> Term:
    """The same term, with other names shown for its bound variables."""
    args = [with_names(arg, name_for) for arg in term.args]
    if isinstance(term, Binder):
        return Binder(term.head, name_for(term.name), *args)
    return Apply(term.head, *args) if isinstance(term, Apply) else term
