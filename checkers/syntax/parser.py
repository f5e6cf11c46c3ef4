"""Text into syntax trees. The trees still need `linking` before they have a meaning."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from typing import Any

import lark
from lark.lexer import Lexer

from codelemma._core.checkers.elaboration.traversal import require_tractable
from codelemma._core.checkers.syntax.tokens import BLOCKS, CLAUSES, Token, tokens
from codelemma._core.checkers.syntax.tree import Expr, Let, Module, Proof, Statement
from codelemma._core.checkers.syntax.tree_builder import Builder
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.limits import exceeded, limit

_FRAMES_A_LEVEL = 24
_SILENT = frozenset(
    {"LPAR", "RPAR", "RSQB", "RBRACE", "COMMA", "COLON", "END", "UNDER"}
    | {"THEN", "ELSE", "BY", "SUCH"}
)
_PARTS = ("NUMBER", "NAME", "PLUS", "MINUS", "TIMES", "OVER", "POWER", "AND", "OR", "NOT")
_LABELLED = frozenset({"HAVE", "ASSUME", "TACITLY", "OBTAIN"})
_STARTS_VALUE = frozenset({"NAME", "NUMBER", "LPAR"})
_SHOWN = {
    **{"NAME": "a name", "NUMBER": "a number", "STRING": "text in double quotes"},
    **{"END": "the end of the clause", "$END": "the end", "EQUALS": "`=`", "ORDER": "a comparison"},
    **{"LPAR": "`(`", "RPAR": "`)`", "LSQB": "`[`", "RSQB": "`]`", "LBRACE": "`{`"},
    **{"RBRACE": "`}`", "COMMA": "`,`", "COLON": "`:`", "UNDER": "`_`", "SUCH": "`such that`"},
    "BLOCK": "`theorem`, `lemma`, `example`, `misprint`",
}


def parse_module(text: str, file: str = "", first_line: int = 1) -> Module:
    """The blocks of a `.thm` file."""
    module: Module = _parse("module", text, file, first_line)
    return module


def parse_statement(text: str, file: str = "", first_line: int = 1) -> Statement:
    """Clauses without a heading, as a theorem named `claim`."""
    statement: Statement = _parse("body", text, file, first_line)
    return replace(statement, place=Place(file, first_line))


def parse_proof(text: str, file: str = "", first_line: int = 1) -> Proof:
    """Steps and a closing `qed`, with or without the opening `proof`."""
    first = next(tokens(text, file, first_line, clauses=True), None)
    start = "proof" if first and first.kind == "PROOF" else "steps"
    proof: Proof = _parse(start, text, file, first_line)
    return proof


def parse_expression(text: str, file: str = "", first_line: int = 1) -> Expr:
    return require_tractable(_parse("expr", text, file, first_line))


def parse_settings(text: str, file: str = "") -> tuple[Let, ...]:
    """Settings such as `n = 7, d = 2*t + 1`."""
    settings: tuple[Let, ...] = _parse("settings", text, file, 1)
    return settings


class _NoLexer(Lexer):
    """Stands in for lark's lexer, since the parser is fed from `tokens`."""

    def __init__(self, _: object) -> None:
        pass

    def lex(self, *_: object) -> Iterator[lark.Token]:
        return iter(())


class _Callbacks:
    """Hands each rule's children to the builder, with our own tokens in place of lark's."""

    def __getattr__(self, rule: str) -> Any:
        method = getattr(Builder(), rule)
        return lambda children: method(
            *(child.value if isinstance(child, lark.Token) else child for child in children)
        )


@cache
def _parser(start: str) -> lark.Lark:
    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return lark.Lark(grammar, start=start, parser="lalr", lexer=_NoLexer, transformer=_Callbacks())


def _with_labels(stream: Iterable[Token]) -> list[Token]:
    """Join `name :` after `have` into one token, which spares the grammar a look ahead."""
    joined: list[Token] = []
    depth = parts = 0
    for token in stream:
        depth += token.kind in ("PROOF", "CASE", "SUPPOSE")
        depth -= token.kind in ("QED", "CONTRADICTION")
        if depth > limit("nesting"):
            raise exceeded("nesting", "This proof", token.place)
        # A vast formula is refused here, before the slow work of parsing it.
        parts = 0 if token.kind == "END" else parts + (token.kind in _PARTS)
        if parts > limit("formula_size"):
            raise exceeded("formula_size", "This formula", token.place)
        if token.kind == "COLON" and joined[1:] and joined[-2].kind in _LABELLED:
            joined[-1] = joined[-1]._replace(kind="LABEL")
        else:
            joined.append(token)
    return joined


def _parse(start: str, text: str, file: str, first_line: int) -> Any:
    frames = min(_FRAMES_A_LEVEL * limit("nesting"), 2**30)
    sys.setrecursionlimit(max(sys.getrecursionlimit(), frames))
    stream = _with_labels(tokens(text, file, first_line, start not in ("expr", "settings")))
    session = _parser(start).parse_interactive("")
    previous = None
    for token in stream:
        fed = lark.Token(f"_{token.kind}" if token.kind in _SILENT else token.kind, "")
        fed.value = token
        try:
            session.feed_token(fed)
        except lark.UnexpectedToken as error:
            raise _unexpected(token, previous, error.expected) from None
        previous = token
    try:
        return session.feed_token(lark.Token("$END", ""))
    except lark.UnexpectedToken as error:
        place = previous.place if previous else Place(file, first_line)
        end = Token("$END", "", replace(place, column=len(place.text) + 1))
        raise _unexpected(end, previous, error.expected) from None


def _unexpected(token: Token, previous: Token | None, expected: Iterable[str]) -> InputError:
    kinds = {kind.lstrip("_") for kind in expected} - {"LABEL"}
    found = _SHOWN[token.kind] if token.kind in ("END", "$END") else f"`{token.text[:40]}`"
    at_start = previous is None or previous.kind == "END"
    near = get_close_matches(token.text, [*BLOCKS, *CLAUSES, "for"], 1)
    if at_start and token.kind == "NAME" and near and near != [token.text]:
        message = f"No clause starts with {found}. Did you mean `{near[0]}`?"
    elif "MINUS" in kinds and "NUMBER" in kinds:
        message = f"Expected a value here, but found {found}."
    elif "TIMES" in kinds and token.kind in _STARTS_VALUE:
        message = f"Expected an operator before {found}. A product needs its `*`, as in 2*d."
    elif "TIMES" in kinds:
        message = f"The formula cannot go on with {found}."
    elif "HAVE" in kinds:
        closing = "qed" if "QED" in kinds else "contradiction"
        message = f"Expected a step or the closing `{closing}`, but found {found}."
    elif kinds == {"PROOF"}:
        message = "The step before this one needs `by` and its reasons, or a `proof` of its own."
    else:
        wanted = sorted(_SHOWN.get(kind, f"`{kind.lower()}`") for kind in kinds)
        message = (
            f"Expected {' or '.join(wanted) if len(wanted) < 4 else 'one of ' + ', '.join(wanted)}"
        )
        message += f", but found {found}."
    return InputError(message, token.place)
