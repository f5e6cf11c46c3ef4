"""Tokens into a tree by the rules of `grammar.lark`, or an error at the first that misfits."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from codelemma._core.checkers.syntax.cursor import ENDS, Parsed, shown
from codelemma._core.checkers.syntax.diagnostics import invalid
from codelemma._core.checkers.syntax.formula_parser import FormulaParser
from codelemma._core.checkers.syntax.operands import cannot_go_on
from codelemma._core.checkers.syntax.size_limits import reserve_stack
from codelemma._core.checkers.syntax.spans import Span
from codelemma._core.checkers.syntax.statement_prose import ProseReader
from codelemma._core.checkers.syntax.tokens import (
    BLOCKS,
    CLAUSES,
    LIBRARY_CLAUSES,
    TEXT_CLAUSES,
    Token,
    scan,
)
from codelemma._core.checkers.syntax.tree import Expr, Statement
from codelemma._core.objects.base.limits import exceeded, limit

if TYPE_CHECKING:
    from lark import Lark

_PARTS = frozenset(
    {"NUMBER", "NAME", "PLUS", "MINUS", "TIMES", "OVER", "POWER", "AND", "OR", "NOT", "BAR", "BANG"}
)
_LABELLED = frozenset({"HAVE", "ASSUME", "TACITLY", "OBTAIN"})
_SHOWN = {
    **{"NAME": "a name", "NUMBER": "a number", "STRING": "text in double quotes"},
    **{"EQUALS": "`=`", "ORDER": "a comparison", **ENDS},
    **{"LPAR": "`(`", "RPAR": "`)`", "LSQB": "`[`", "RSQB": "`]`", "LBRACE": "`{`"},
    **{"RBRACE": "`}`", "COMMA": "`,`", "COLON": "`:`", "UNDER": "`_`", "SUCH": "`such that`"},
    "BLOCK": "`theorem`, `lemma`, `example`, `misprint`",
}
STARTS_CLAUSE = frozenset(
    {"BLOCK", "FOR", *map(str.upper, CLAUSES + LIBRARY_CLAUSES + TEXT_CLAUSES)}
)
_NOT_OFFERED = frozenset(
    {"LABEL", *map(str.upper, TEXT_CLAUSES), "AUTOMATIC", "LATE", "DECREASING", "ARROW"}
)
_parsers: dict[str, Lark] = {}


def parse_tokens(rule: str, tokens: Iterable[Token], span: Span) -> Any:
    """What the builder makes of a rule, from the tokens of `span`."""
    reserve_stack()
    stream = _with_labels(tokens)
    last = stream[-1].span.start if stream else span.start
    end = span._replace(start=span.end) if rule == "module" else span.source.line_end(last)
    stream.append(Token("$END", "", end))
    cursor = ProseReader(stream) if rule == "prose" else FormulaParser(stream)
    try:
        if isinstance(cursor, ProseReader):
            return cursor.statement()
        return _whole_formula(cursor) if rule == "expr" else _clauses(rule, cursor)
    except RecursionError:  # the stack has room for all that the limit allows
        raise exceeded("nesting", "This formula", cursor.token.span.place) from None


def parse_prose(span: Span) -> Statement:
    """A statement in English sentences."""
    statement: Statement = parse_tokens("prose", scan(span, clauses=False), span)
    return statement


def _whole_formula(cursor: FormulaParser) -> Expr:
    expr = cursor.formula()
    if cursor.token.kind != "$END":
        raise invalid(cannot_go_on(cursor.token), cursor.token.span)
    return expr


def _clauses(rule: str, cursor: FormulaParser) -> Any:
    from lark import UnexpectedToken

    # Of a token, lark reads only the `type`.
    session: Any = _parser(rule).parse_interactive("")
    after_formula = False
    while True:
        token, wanted = cursor.token, session.choices()
        if token.type not in wanted and ("FORMULA" in wanted or "VALUE" in wanted):
            kind = "FORMULA" if "FORMULA" in wanted else "VALUE"
            session.feed_token(
                Parsed(kind, cursor.formula() if kind == "FORMULA" else cursor.value())
            )
            after_formula = True
            continue
        try:
            built = session.feed_token(token)
        except UnexpectedToken as error:
            at_start = not cursor.position or cursor.previous.kind == "END"
            message = _unexpected(token, at_start, error.expected)
            raise invalid(cannot_go_on(token) if after_formula else message, token.span) from None
        if token.kind == "$END":
            return built
        if cursor.sees("for all", "for every", "for each") and cursor.peek(2).kind == "NAME":
            cursor.take()
        cursor.take()
        after_formula = False


def _parser(rule: str) -> Lark:
    """One parser for all the rules would blur what each expects. They share the grammar."""
    if rule not in _parsers:
        from lark import Lark

        from codelemma._core.checkers.syntax.tree_builder import Builder

        earlier, file = [*_parsers.values()], files(__package__).joinpath("grammar.lark")
        grammar = earlier[0].grammar if earlier else file.read_text(encoding="utf-8")
        _parsers[rule] = Lark(
            grammar, start=rule, parser="lalr", lexer="basic", transformer=Builder()
        )
    return _parsers[rule]


def _with_labels(stream: Iterable[Token]) -> list[Token]:
    """Join `name :` after `have` into one token, which spares the grammar a look ahead."""
    joined: list[Token] = []
    depth = parts = 0
    deepest, most = limit("nesting"), limit("formula_size")
    for token in stream:
        depth += token.kind in ("PROOF", "CASE", "SUPPOSE")
        depth -= token.kind in ("QED", "CONTRADICTION")
        if depth > deepest:
            raise exceeded("nesting", "This proof", token.span.place)
        # A vast formula is refused here, before the slow work of parsing it.
        parts = 0 if token.kind == "END" else parts + (token.kind in _PARTS)
        if parts > most:
            raise exceeded("formula_size", "This formula", token.span.place)
        if token.kind == "COLON" and joined[1:] and joined[-2].kind in _LABELLED:
            joined[-1] = joined[-1]._replace(kind="LABEL")
        else:
            joined.append(token)
    return joined


def _unexpected(token: Token, at_start: bool, expected: Iterable[str]) -> str:
    kinds = {kind.lstrip("_") for kind in expected} - _NOT_OFFERED
    found = shown(token)
    near = get_close_matches(token.text, [*BLOCKS, *CLAUSES, "for"], 1)
    if at_start and token.text == "import":
        return 'An import, such as `import "week1.thm"`, must stand before the first block.'
    if at_start and token.kind == "NAME" and near and near != [token.text]:
        return f"No clause starts with {found}. Did you mean `{near[0]}`?"
    if {"BLOCK", "HAVE"} <= kinds and token.kind not in STARTS_CLAUSE:
        return f"No clause starts with {found}."
    if "HAVE" in kinds:
        closing = "qed" if "QED" in kinds else "contradiction"
        return f"Expected a step or the closing `{closing}`, but found {found}."
    wanted = sorted(_SHOWN.get(kind, f"`{kind.lower()}`") for kind in kinds)
    listed = " or ".join(wanted) if len(wanted) < 4 else f"one of {', '.join(wanted)}"
    return f"Expected {listed}, but found {found}."
