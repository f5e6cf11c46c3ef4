"""Reads the text of a `claim`, in the plain language, in ordinary notation or in English."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches
from typing import NamedTuple

from codelemma._core.checkers.elaboration.conjectures import completed
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.traversal import is_typed_plainly
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.diagnostics import InvalidSyntax
from codelemma._core.checkers.syntax.grammar import parse_prose, parse_tokens
from codelemma._core.checkers.syntax.parser import parse_module, parse_statement
from codelemma._core.checkers.syntax.printer import clauses_text
from codelemma._core.checkers.syntax.statement_prose import OPENERS
from codelemma._core.checkers.syntax.tokens import CLAUSES, Token, scan, source_text
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import tidy
from codelemma._core.theorems.catalogue import library, scope_of
from codelemma.api.evaluation import read_expression


class Conjecture(NamedTuple):
    """The last statement of `scope` is the claim. `reading` is None if it was typed plainly."""

    scope: Scope
    reading: str | None


def read_conjecture(text: str) -> Conjecture:
    """Clauses without a heading, sentences, or blocks of which the last is the claim."""
    first = next(scan(source_text(text, "", 1).whole), None)
    if first and first.kind in ("BLOCK", "DEFINE", "FORMAT", "IMPORT"):
        module = parse_module(text)
        if not module.statements:
            raise InputError("This text has no `claim`.")
        return _as_it_stands(module)
    typed, is_prose = _statement(text, first)
    if typed.proof or not typed.claims:
        return _as_it_stands(tree.Module((typed,)))
    clauses = completed(typed.clauses, library().scope)
    if clauses is None and not is_prose:
        return _as_it_stands(tree.Module((typed,)))
    # What is checked is the very text that is echoed.
    reading = clauses_text(clauses or typed.clauses)
    plain = replace(typed, clauses=parse_statement(reading).clauses)
    return Conjecture(scope_of(tree.Module((plain,))), reading)


def reading(text: str) -> str:
    """What an expression or a statement says, in the plain language. Nothing is computed.

    >>> reading("A_2(8,3)")
    'A(2, 8, 3)'
    >>> reading("d(x,y) = wt(x-y)")
    'for x, y: Word(n, q); claim distance(x, y) = weight(x - y)'
    """
    with suppress(InputError):
        if (term := read_expression(text)).sort != sorts.BOOL:
            return str(term)
    scope = read_conjecture(tidy(text)).scope
    return clauses_text(scope.statement([*scope.statements][-1]).written().clauses)


def _as_it_stands(module: tree.Module) -> Conjecture:
    scope, typed = scope_of(module), module.statements[-1]
    statement = scope.statement(typed.name)
    is_plain = all(map(is_typed_plainly, statement.terms))
    return Conjecture(scope, None if is_plain else clauses_text(statement.written().clauses))


def _statement(text: str, first: Token | None) -> tuple[tree.Statement, bool]:
    """The statement, and whether it is in sentences. Of two failures, the later one is raised."""
    span = source_text(text, "", 1).whole
    errors = []
    is_formula = first and first.kind in ("NUMBER", "LPAR", "MINUS", "NOT", "NAME")
    try:
        if not (first and is_formula):
            return parse_statement(text), False
        if first.text not in (*OPENERS, "every", "each", "no", "the", "all") or text.startswith(
            "all("
        ):
            keyword = Token("CLAIM", "claim", first.span)
            return parse_tokens("body", [keyword, *scan(span)], span), False
    except InvalidSyntax as error:
        errors.append(error)
    try:
        return parse_prose(span), True
    except InvalidSyntax as error:
        errors.append(error)
    if (
        first
        and first.kind == "NAME"
        and first.text[3:]
        and get_close_matches(first.text, CLAUSES, 1, 0.8)
    ):
        return parse_statement(text), False  # which asks whether the keyword was meant
    raise max(errors, key=lambda error: error.diagnostics[0].span.start)
