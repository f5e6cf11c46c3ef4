"""Formulas that the product writes itself, as text, in the terms of the vocabulary alone."""

from __future__ import annotations

from functools import lru_cache

from codelemma._core.checkers.elaboration.construction import call, substitute, with_sorts
from codelemma._core.checkers.elaboration.elaborator import elaborate
from codelemma._core.checkers.elaboration.terms import Call, Term, Use
from codelemma._core.checkers.elaboration.traversal import require_tractable
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.sorts import Sorts

_parsed = lru_cache(maxsize=1024)(parse_expression)


@lru_cache(maxsize=4096)
def _typed(text: str, bound: tuple[tuple[str, Sort], ...]) -> Term:
    return elaborate(_parsed(text), None, dict(bound))


def schema(text: str, bound: Sorts | None = None) -> Term:
    """The term, for variables of these sorts."""
    return _typed(text, tuple((bound or {}).items()))


def fill(text: str, **parts: Term) -> Term:
    """The term, with these parts for its variables."""
    typed = schema(text, {name: part.sort for name, part in parts.items()})
    return require_tractable(substitute(typed, parts))


def definition_of(term: Term) -> Term | None:
    """What the term means by its definition, one level deep. None if it has no definition."""
    if not isinstance(term, Call | Use):
        return None
    source = term.choice.meaning if isinstance(term, Call) else term.definition
    values = {}
    for (name, wanted), arg in zip(source.parameters, term.args, strict=True):
        converter = sorts.conversion(arg.sort, wanted)
        values[name] = call(converter, arg) if converter else arg
    if isinstance(term, Use):
        body = with_sorts(term.definition.body, term.filling)
        return require_tractable(substitute(body, values))
    text = term.choice.meaning.definition
    return fill(text, **values) if text else None
