"""An object that is written out with its alphabet as a subscript, as the reports print it."""

from __future__ import annotations

import re

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.cursor import joined
from codelemma._core.checkers.syntax.tree import Apply, Expr, Name

_ALPHABET = re.compile(r"[F𝔽𝔸]_?[0-9₀-₉]+")
_SIGNS = {"+": " + ", "^": "^", "*": "*", tree.SIDE_BY_SIDE: "*", "# · #": "*"}


def written_object(body: Expr, subscript: Expr) -> Expr | None:
    """`0110_{F_2}` is `word("0110", F_2)`. So too a matrix, a code, an element or a polynomial."""
    if not (isinstance(subscript, Name) and _ALPHABET.fullmatch(subscript.name)):
        return None
    match body:
        case Apply("[]", rows) if rows and all(isinstance(row, Apply) for row in rows):
            entries = [[*map(_symbols, row.args)] for row in rows if isinstance(row, Apply)]
            term, parts = "matrix", [_listed(row, ", ") for row in entries]
            text = _listed(parts, "; ")
        case Apply("{}", words):
            term, text = "code", _listed([*map(_symbols, words)], " ")
        case Apply("()", symbols):
            term, text = "word", _listed([*map(_symbols, symbols)], ", ")
        case _:
            text = _symbols(body) or ""
            is_word = text.isdigit() and len(text) > 1
            term = "word" if is_word else "polynomial" if "x" in text else "element"
    return (
        joined(term, tree.Text(text, span=body.span, caret=body.caret), subscript) if text else None
    )


def _listed(parts: list[str | None], separator: str) -> str | None:
    return separator.join(filter(None, parts)) if all(parts) else None


def _symbols(expr: Expr) -> str | None:
    """Digits, or a polynomial in x and a, as text."""
    match expr:
        case tree.Number():
            return re.sub(r"\D", "", expr.span.text)  # with any zeros that it starts with
        case Name("a" | "x" | "ax" as letters):
            return letters
        case Apply("word", (tree.Text(digits), _)):
            return digits
        case Apply(sign, args) if sign in _SIGNS:
            parts = [_symbols(arg) for arg in args]
            is_sum = [isinstance(arg, Apply) and arg.name == "+" != sign for arg in args]
            pairs = zip(parts, is_sum, strict=True)
            return _listed([f"({p})" if p and needs else p for p, needs in pairs], _SIGNS[sign])
    return None
