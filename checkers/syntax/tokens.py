"""Text into tokens. This is where a line end is found to close a clause, or not to."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.limits import exceeded, limit, require
from codelemma._core.objects.base.text import plain, tidy


class Token(NamedTuple):
    kind: str
    text: str
    place: Place


_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱʲᵏᵐⁿʳᵈᵗ", "₀₁₂₃₄₅₆₇₈₉"
_PATTERN = re.compile(
    rf"""(?P<skip>[^\S\n]+|\#[^\n]*)
      | (?P<line>\n)
      | (?P<STRING>"(?:[^"\\\n]|\\.)*" | “[^”\n]*” | ["“”„][^"“”\n]*["“”] | «[^»\n]*»
          | ['‘’][^'‘’\n]*['’])
      | (?P<NUMBER>[0-9]+(?:\.[0-9]+)?)
      | (?P<script>[{_RAISED}]+|[{_LOWERED}]+)
      | (?P<word>[^\W\d_][^\W{_RAISED}]*['’′]*)
      | (?P<sign>\.\.\.?|<=>|=>|<=|>=|!=|==|\*\*|.)""",
    re.VERBOSE,
)
_SOURCE = re.compile(r"[^\n;#]*")
# Beyond these, a typographic sign is read as `plain` writes it.
_SPELLINGS = {
    **{"==": "=", "**": "^", "...": "..", "…": "..", "∈": "in", "∉": "not in"},
    **{"∧": "and", "∨": "or", "¬": "not"},
    **dict.fromkeys(("=>", "⇒", "⟹"), "implies"),
    **dict.fromkeys(("<=>", "⇔", "⟺"), "iff"),
}
_SIGNS = {
    **{"+": "PLUS", "-": "MINUS", "*": "TIMES", "/": "OVER", "^": "POWER", "..": "DOTS"},
    **{"=": "EQUALS", "!=": "ORDER", "<": "ORDER", "<=": "ORDER", ">": "ORDER", ">=": "ORDER"},
    **{"(": "LPAR", ")": "RPAR", "[": "LSQB", "]": "RSQB", "{": "LBRACE", "}": "RBRACE"},
    **{",": "COMMA", ":": "COLON", ";": "END", "_": "UNDER"},
}
RESERVED = frozenset(
    {"and", "or", "not", "implies", "iff", "in", "mod", "for", "if", "then", "else", "by"}
    | {"true", "false", "such"}
)
BLOCKS = ("theorem", "lemma", "example", "misprint")
# These are keywords only at the start of a clause, so they stay free for use as names.
CLAUSES = (
    *("define", "format", "let", "assume", "tacitly", "claim", "source", "note", "try", "cited"),
    *("corrected", "proof", "have", "qed", "fix", "obtain", "case", "suppose", "contradiction"),
    "induction",
)
# No clause starts or ends with one of these, so the line end beside it is only a line break.
_JOINING = frozenset(
    {"PLUS", "MINUS", "TIMES", "OVER", "POWER", "EQUALS", "ORDER", "COMMA", "AND", "OR"}
    | {"IMPLIES", "IFF", "MOD", "BY", "THEN", "ELSE", "SUCH"}
)
_CLOSERS = {"LPAR": "RPAR", "LSQB": "RSQB", "LBRACE": "RBRACE"}


def tokens(text: str, file: str, first_line: int, clauses: bool) -> Iterator[Token]:
    """The tokens of clauses, each clause closed by one END, or of a single expression."""
    require("source_size", len(text), file or "This text")
    text = tidy(text)
    lines = text.split("\n")
    line = line_start = position = 0
    previous = "END"
    line_end: Token | None = None
    open_brackets: list[Token] = []
    place = Place(file, first_line)
    while found := _PATTERN.match(text, position):
        position = found.end()
        if found.lastgroup == "skip":
            continue
        place = Place(file, first_line + line, found.start() - line_start + 1, lines[line])
        if found.lastgroup == "line":
            line, line_start = line + 1, position
            if clauses and not open_brackets and previous != "END":
                line_end = line_end or Token("END", "\n", place)
            continue
        for kind, spelling in _read(found, place):
            starts_clause = spelling in BLOCKS or spelling in CLAUSES
            broken = previous in _JOINING or previous == "COLON"
            if line_end and kind not in _JOINING and (starts_clause or not broken):
                yield line_end
                previous = "END"
            line_end = None
            if clauses and previous == "END" and kind == "NAME" and starts_clause:
                kind = "BLOCK" if spelling in BLOCKS else spelling.upper()
            if kind == "SOURCE" and (rest := _SOURCE.match(text, position)):
                spelling, position = rest.group(), rest.end()
            token = Token(kind, spelling, place)
            _match_brackets(token, open_brackets)
            if kind != "END" or previous != "END":
                yield token
            previous = kind
    if open_brackets:
        raise InputError(f"This {open_brackets[-1].text} is never closed.", open_brackets[-1].place)
    if clauses and previous != "END":
        yield line_end or Token(
            "END", "\n", Place(file, place.line, len(place.text) + 1, place.text)
        )


def _read(found: re.Match[str], place: Place) -> list[tuple[str, str]]:
    """The kinds and plain spellings of what was matched. `ⁿ⁻¹` is six tokens, `^(n-1)`."""
    kind, spelling = found.lastgroup or "", found.group()
    if kind == "word":
        spelling = spelling.replace("’", "'").replace("′", "'")
        return [(spelling.upper() if spelling in RESERVED else "NAME", spelling)]
    if kind in ("NUMBER", "STRING"):
        return [(kind, spelling)]
    if spelling in _SIGNS:
        return [(_SIGNS[spelling], spelling)]
    typed = _SPELLINGS.get(spelling) or plain(spelling)
    if not (kind == "script" or spelling in _SPELLINGS or typed in _SIGNS):
        raise _stray(spelling, place)
    parts = (part for part in _PATTERN.finditer(typed) if part.lastgroup != "skip")
    return [token for part in parts for token in _read(part, place)]


def _match_brackets(token: Token, open_brackets: list[Token]) -> None:
    if token.kind in _CLOSERS:
        open_brackets.append(token)
        if len(open_brackets) > limit("nesting"):
            raise exceeded("nesting", "This bracket", token.place)
    elif token.kind in _CLOSERS.values():
        if not open_brackets:
            raise InputError(f"This {token.text} closes no bracket.", token.place)
        opener = open_brackets.pop()
        if _CLOSERS[opener.kind] != token.kind:
            raise InputError(f"This {token.text} does not match the {opener.text}.", token.place)
    elif open_brackets and token.text in ("claim", "assume", "qed", "have", *BLOCKS):
        raise InputError(f"This {open_brackets[-1].text} is never closed.", open_brackets[-1].place)


def _stray(character: str, place: Place) -> InputError:
    advice = {
        **dict.fromkeys("\"“„«'‘", "The text that it opens must close on the same line."),
        **dict.fromkeys("⌊⌈", "Write floor(x) or ceil(x)."),
        **dict.fromkeys("∑∏∀∃", "Write sum, prod, all or any, as in sum(i for i in 1..n)."),
        "\\": "A formula is not LaTeX: write <= for \\le, and a/b for \\frac{a}{b}.",
        "⊥": "Write dual(C).",
        "√": "Write sqrt(x).",
        "%": "Write `mod` for a remainder.",
        "|": "Write size(C) for |C|, abs(x) for |x|, and `or` between formulas.",
        "&": "Write `and` between formulas.",
        "!": "Write `not`, `!=` or factorial(n).",
    }
    return InputError(
        f"{character!r} has no meaning here. {advice.get(character, '')}".strip(), place
    )
