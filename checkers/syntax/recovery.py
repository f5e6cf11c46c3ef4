"""Finding every syntax error of a block that does not parse.

Each clause is parsed alone, so that no error can cause another. Then the block is parsed with
stand-ins for its broken clauses, to find what is wrong with their order, such as a missing `qed`.
"""

from __future__ import annotations

from codelemma._core.checkers.syntax.blocks import ClauseText, cut_clauses
from codelemma._core.checkers.syntax.diagnostics import MOST_LISTED, Diagnostic, InvalidSyntax
from codelemma._core.checkers.syntax.grammar import STARTS_CLAUSE, parse_tokens
from codelemma._core.checkers.syntax.spans import SourceText, Span
from codelemma._core.checkers.syntax.tokens import Token, scan

# Any other clause can be left out without harm to the shape of its block.
_STAND_INS = {
    "BLOCK": "theorem x",
    "DEFINE": "define x() = 0",
    "PROOF": "proof",
    "HAVE": "have 0",
    "CASE": "case 0",
    "SUPPOSE": "suppose 0",
    "QED": "qed",
    "CONTRADICTION": "contradiction",
}


def errors_of(block: Span) -> list[Diagnostic]:
    """The errors in order, up to one more than are listed."""
    found: list[Diagnostic] = []
    outline: list[Token] = []
    for clause in cut_clauses(block):
        error = clause.error or _error_in("lone", clause.tokens, block)
        if error is None:
            outline += clause.tokens
            continue
        found.append(error)
        if len(found) > MOST_LISTED:
            return found
        if _keyword(clause):
            outline += _stand_in(clause)
        else:
            # It may have been meant to open or close a proof, so the outline must fail here.
            outline.append(Token("UNKNOWN", "", error.span))
    if error := _error_in("module", outline, block):
        found.append(error)
    first_at = {each.span.start: each for each in reversed(found)}
    return [first_at[offset] for offset in sorted(first_at)]


def are_keyword_clauses(span: Span) -> bool:
    """Whether each clause is sound, whatever their order."""
    return not any(each.error or _error_in("lone", each.tokens, span) for each in cut_clauses(span))


def _error_in(rule: str, tokens: list[Token], block: Span) -> Diagnostic | None:
    try:
        parse_tokens(rule, tokens, block)
    except InvalidSyntax as error:
        return error.diagnostics[0]
    return None


def _keyword(clause: ClauseText) -> str:
    return next((token.kind for token in clause.tokens[:1] if token.kind in STARTS_CLAUSE), "")


def _stand_in(clause: ClauseText) -> list[Token]:
    text = _STAND_INS.get(_keyword(clause), "")
    return [token._replace(span=clause.tokens[0].span) for token in scan(SourceText(text).whole)]
