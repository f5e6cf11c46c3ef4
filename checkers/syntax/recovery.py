"""Finding every syntax error of a block that does not parse.

Each clause is parsed alone, so that no error can cause another. Then the block is parsed with
stand-ins for its broken clauses, to find what is wrong with their order, such as a missing `qed`.
"""

from __future__ import annotations

from itertools import chain, pairwise

from codelemma._core.checkers.syntax.blocks import ClauseText, cut_clauses
from codelemma._core.checkers.syntax.diagnostics import MOST_LISTED, Diagnostic, InvalidSyntax
from codelemma._core.checkers.syntax.grammar import NEEDS_REASONS, STARTS_CLAUSE, parse_tokens
from codelemma._core.checkers.syntax.spans import SourceText, Span
from codelemma._core.checkers.syntax.tokens import Token, scan

# Any other clause can be left out without harm to the shape of its block.
_STAND_INS = {
    "BLOCK": "theorem x",
    "DEFINE": "define x() = 0",
    "PROOF": "proof",
    "HAVE": "have 0 by x",
    "CASE": "case 0",
    "SUPPOSE": "suppose 0",
    "QED": "qed",
    "CONTRADICTION": "contradiction",
}


def errors_of(block: Span) -> list[Diagnostic]:
    """The errors in order, up to one more than are listed."""
    found: list[Diagnostic] = []
    outline: list[Token] = []
    for clause, following in pairwise(chain(cut_clauses(block), [ClauseText([])])):
        error = clause.error or _error_in("lone", clause.tokens, block)
        if error is None and _lacks_reasons(clause, following):
            error = Diagnostic(NEEDS_REASONS, following.tokens[0].span)
        if error is None:
            outline += clause.tokens
            continue
        found.append(error)
        if len(found) > MOST_LISTED:
            return found
        if _keyword(clause):
            outline += _stand_in(clause, following)
        else:
            # It may have been meant to open or close a proof, so the outline must fail here.
            outline.append(Token("UNKNOWN", "", error.span))
    if error := _error_in("module", outline, block):
        found.append(error)
    first_at = {each.span.start: each for each in reversed(found)}
    return [first_at[offset] for offset in sorted(first_at)]


def _error_in(rule: str, tokens: list[Token], block: Span) -> Diagnostic | None:
    try:
        parse_tokens(rule, tokens, block)
    except InvalidSyntax as error:
        return error.diagnostics[0]
    return None


def _keyword(clause: ClauseText) -> str:
    return next((token.kind for token in clause.tokens[:1] if token.kind in STARTS_CLAUSE), "")


def _lacks_reasons(clause: ClauseText, following: ClauseText) -> bool:
    is_bare = _keyword(clause) == "HAVE" and all(token.kind != "BY" for token in clause.tokens)
    return is_bare and _keyword(following) not in ("PROOF", "")


def _stand_in(clause: ClauseText, following: ClauseText) -> list[Token]:
    is_proved_below = (_keyword(clause), _keyword(following)) == ("HAVE", "PROOF")
    text = "have 0" if is_proved_below else _STAND_INS.get(_keyword(clause), "")
    return [token._replace(span=clause.tokens[0].span) for token in scan(SourceText(text).whole)]
