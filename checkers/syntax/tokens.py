"""Text into tokens. This is where a line end is found to close a clause, or not to."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from codelemma._core.checkers.syntax import latex
from codelemma._core.checkers.syntax.diagnostics import InvalidSyntax, invalid
from codelemma._core.checkers.syntax.spans import SourceText, Span
from codelemma._core.checkers.syntax.tree import Source
from codelemma._core.objects.base.limits import exceeded, limit, require
from codelemma._core.objects.base.text import plain


class Token(NamedTuple):
    kind: str
    text: str
    span: Span

    @property
    def type(self) -> str:
        """The grammar's name for the kind. It drops the tokens whose names start with `_`."""
        return _SILENT.get(self.kind, self.kind)


_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱʲᵏᵐⁿʳᵈᵗ", "₀₁₂₃₄₅₆₇₈₉"
WORD = rf"[^\W\d_][^\W{_RAISED}]*['’′]*"
PATTERN = re.compile(
    rf"""(?P<skip>[^\S\n]+|\#[^\n]*)
      | (?P<line>\n)
      | (?P<STRING>"(?:[^"\\\n]|\\.)*" | “[^”\n]*” | ["“”„][^"“”\n]*["“”] | «[^»\n]*»
          | ['‘’][^'‘’\n]*['’])
      | (?P<NUMBER>[0-9]+(?:\.[0-9]+)?)
      | (?P<script>[{_RAISED}]+|[{_LOWERED}]+)
      | (?P<word>{WORD})
      | (?P<command>{latex.COMMAND})
      | (?P<sign>\.\.\.?|<=>|=>|->|<=|>=|!=|==|\*\*|.)""",
    re.VERBOSE,
)
_SOURCE = re.compile(r"[^\n;#]*")
_QUOTE_FOLLOWS = re.compile(r"""[^\S\n]*["“”„«'‘’]""")
# Beyond these, a typographic sign is read as `plain` writes it.
_SPELLINGS = {
    **{"==": "=", "**": "^", "...": "..", "…": "..", "∈": "in", "∉": "not in"},
    **{"∧": "and", "∨": "or", "¬": "not", "%": "mod", "~": "∼", "〈": "⟨", "〉": "⟩", "⊤": "T"},
    **dict.fromkeys("⋅∙•", "·"),
    **dict.fromkeys("⋯", ".."),
    **dict.fromkeys(("=>", "⇒", "⟹", "→"), "implies"),
    **dict.fromkeys(("<=>", "⇔", "⟺", "↔"), "iff"),
}
_SIGNS = {
    **{"+": "PLUS", "-": "MINUS", "*": "TIMES", "/": "OVER", "^": "POWER", "..": "DOTS"},
    **{"=": "EQUALS", "!=": "ORDER", "<": "ORDER", "<=": "ORDER", ">": "ORDER", ">=": "ORDER"},
    **{"(": "LPAR", ")": "RPAR", "[": "LSQB", "]": "RSQB", "{": "LBRACE", "}": "RBRACE"},
    **{",": "COMMA", ":": "COLON", ";": "END", "_": "UNDER", "->": "ARROW"},
    **{"|": "BAR", r"\mid": "MID", "!": "BANG", "⊥": "PERP", "′": "PRIME", ".": "STOP"},
    **dict.fromkeys("·×", "TIMES"),
    **dict.fromkeys("⊆⊂⊊⊇⊃⊈∋≡≢∤∼≁≃≅⊴", "RELATION"),
    **dict.fromkeys("∪∩∖⊕⊙∘", "OPERATION"),
    **dict.fromkeys("∀∃∄", "QUANTIFIER"),
    **dict.fromkeys((*"⌊⌈⟨", r"\lvert"), "OPEN"),
    **dict.fromkeys((*"⌋⌉⟩", r"\rvert"), "CLOSE"),
    **dict.fromkeys((*"∑∏√∅", r"\#", r"\frac", r"\binom", r"\pmod"), "COMMAND"),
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
KEYWORDS = frozenset({*BLOCKS, *CLAUSES})
# Unlike the keywords, these may also be names at the start of a line that goes on with a clause.
LIBRARY_BLOCKS = ("axiom", "definition", "sort")
LIBRARY_CLAUSES = ("automatic", "decreasing")
# These are keywords only before text in quotes.
TEXT_CLAUSES = ("import", "idea", "notation")
WORD_END = r"(?![\w'’′])"
# No formula has two names in a row, so this tells a heading from a variable.
NAME_FOLLOWS = re.compile(
    rf"(?=[^\S\n]+(?!(?:{'|'.join(RESERVED)}){WORD_END})[^\W{_RAISED}{_LOWERED}])"
)
# No clause starts or ends with one of these, so the line end beside it is only a line break.
_JOINING = frozenset(
    {"PLUS", "MINUS", "TIMES", "OVER", "POWER", "EQUALS", "ORDER", "COMMA", "AND", "OR"}
    | {"IMPLIES", "IFF", "MOD", "BY", "THEN", "ELSE", "SUCH", "RELATION", "OPERATION"}
)
_SILENT = {
    "SEMICOLON": "_END",
    **{
        kind: f"_{kind}"
        for kind in ("COMMA", "COLON", "END", "UNDER", "THEN", "ELSE", "BY", "SUCH")
    },
}
CLOSERS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉", "⟨": "⟩", r"\lvert": r"\rvert"}
_BRACKETS = frozenset(_SIGNS[sign] for pair in CLOSERS.items() for sign in pair)
_BEFORE_A_VALUE = _JOINING - {"BY", "SUCH"} | {"CLAIM", "ASSUME", "HAVE", "LPAR", "OPEN", "IF"}
# `#S` counts only where, as a comment, it would leave its clause without a value that it needs.
_COUNT = re.compile(r"#(?:[^\W\d]|[{(])[^\n]*+(?:\s|#[^\n]*+)*+([\w'’′]+|\Z)")
_NEVER_IN_BRACKETS = ("claim", "assume", "qed", "have", *BLOCKS)
_ITEM = re.compile(r"- (\([ivx]+\) )?\$")  # of a list in Markdown
_WITHOUT = re.compile(r"\\ +\{")


def change_of_depth(text: str) -> int:
    """1 for a bracket that opens, -1 for one that closes, and else 0."""
    return (text in CLOSERS) - (text in CLOSERS.values())


def source_text(text: str, file: str, first_line: int) -> SourceText:
    require("source_size", len(text), file or "This text")
    return SourceText(text, file, first_line)


def scan(span: Span, clauses: bool = True) -> Iterator[Token]:
    """The tokens of clauses, each clause closed by one END, or of a single expression."""
    source = span.source
    text, position, end = source.tidied, source.index(span.start), source.index(span.end)
    previous = "END"
    line_end: Token | None = None
    open_brackets: list[Token] = []
    commands = latex.Commands()
    while found := PATTERN.match(text, position, end):
        position = found.end()
        respelled = None
        if found.lastgroup == "skip":
            if found[0][0] != "#":
                continue
            is_value_due = previous in _BEFORE_A_VALUE or (previous == "END" and not clauses)
            count = is_value_due and _COUNT.match(text, found.start(), end)
            next_clause = _NEVER_IN_BRACKETS if open_brackets else KEYWORDS
            if not count or (count[1] and count[1] not in next_clause):
                continue
            respelled, position = r"\#", found.start() + 1
        elif found.lastgroup in ("command", "sign"):
            respelled = _in_context(found, previous, commands)
        if found.lastgroup == "line":
            if clauses and not open_brackets and previous != "END":
                line_end = line_end or Token("END", "\n", source.span(*found.span()))
            continue
        here = source.span(found.start(), position)
        for token in _read(found, here) if respelled is None else _respelled(respelled, here):
            kind, spelling, _ = token
            broken = previous in _JOINING or previous == "COLON"
            if line_end and kind not in _JOINING and (spelling in KEYWORDS or not broken):
                yield line_end
                previous = "END"
            line_end = None
            if clauses and previous == "END":
                if spelling == "source" and (rest := _SOURCE.match(text, position, end)):
                    written = source.span(found.start(), position + len(rest[0].rstrip()))
                    token, position = Token("SOURCE", rest[0], written), rest.end()
                elif keyword := keyword_kind(spelling, text, position):
                    token = token._replace(kind=keyword)
            elif previous == "AUTOMATIC" and spelling == "late":
                token = token._replace(kind="LATE")
            if open_brackets or kind in _BRACKETS:
                token = _matched(token, open_brackets)
            if kind != "END" or previous != "END":
                yield token
            previous = token.kind
    if open_brackets:
        raise _unclosed(open_brackets[-1])
    if clauses and previous != "END":
        yield line_end or Token("END", "\n", source.span(end, end))


def keyword_kind(word: str, text: str, end: int) -> str | None:
    """The kind of a word that starts a clause and stops at `end`, if it is a keyword there."""
    if word in BLOCKS or (word in LIBRARY_BLOCKS and NAME_FOLLOWS.match(text, end)):
        return "BLOCK"
    has_text = word in TEXT_CLAUSES and _QUOTE_FOLLOWS.match(text, end)
    return word.upper() if word in KEYWORDS or word in LIBRARY_CLAUSES or has_text else None


def unquoted(*strings: Token) -> str:
    return " ".join(re.sub(r'\\(["\\])', r"\1", string.text[1:-1]) for string in strings)


def source_of(token: Token) -> Source:
    words = token.text.split()
    if len(words) != 3:
        raise invalid("A source has three words, as in `source fayers theorem 2.8`.", token.span)
    key, kind, ref = words
    return Source(key, kind, ref, span=token.span, caret=token.span.start)


def _in_context(found: re.Match[str], previous: str, commands: latex.Commands) -> str | None:
    """What LaTeX stands for, and the signs whose neighbours give them their meaning."""
    text, start = found.string, found.start()
    if previous in ("NAME", "RPAR", "RBRACE") and _WITHOUT.match(text, start):
        return "∖"
    if found[0] == "." and re.fullmatch(r"[a-z)]\.[a-z(]", text[max(start - 1, 0) : start + 2]):
        return "·"
    if found[0] == "-" and text[start - 1 : start] == "\n" and (item := _ITEM.match(text, start)):
        return "" if item[1] else "·"
    if found[0] == "'" and previous in ("RPAR", "RBRACE"):
        return "′"
    return commands.plain(found[0])


def _respelled(typed: str, span: Span) -> list[Token]:
    parts = (part for part in PATTERN.finditer(typed) if part.lastgroup != "skip")
    return [token for part in parts for token in _read(part, span)]


def _read(found: re.Match[str], span: Span) -> list[Token]:
    """The tokens of what was matched, in their plain spellings."""
    source = span.source
    if token := _typed(found, span):
        return [token]
    typed = _SPELLINGS.get(found[0]) or plain(found[0])
    is_script = found.lastgroup == "script"
    if not (is_script or found[0] in _SPELLINGS or typed in _SIGNS):
        raise _stray(found[0], span)
    # `ⁿ⁻¹` is six tokens, `^(n-1)`, of which the sign and the brackets take no room.
    shift = found.start() - min(len(typed) - len(found[0]), 2)
    parts = []
    for part in PATTERN.finditer(typed):
        if is_script and found.string is source.tidied:
            start, end = (min(max(shift + i, found.start()), found.end()) for i in part.span())
            span = source.span(start, end)
        parts.append(_typed(part, span))
    return [part for part in parts if part]


def _typed(found: re.Match[str], span: Span) -> Token | None:
    """The token, if it is written as on a keyboard."""
    kind, spelling = found.lastgroup or "", found[0]
    if kind == "word":
        spelling = spelling.replace("’", "'").replace("′", "'")
        return Token(spelling.upper() if spelling in RESERVED else "NAME", spelling, span)
    if kind in ("NUMBER", "STRING"):
        return Token(kind, spelling, span)
    return Token(_SIGNS[spelling], spelling, span) if spelling in _SIGNS else None


def _matched(token: Token, open_brackets: list[Token]) -> Token:
    """Keep count of the brackets. A semicolon inside them closes no clause."""
    if token.text in CLOSERS:
        open_brackets.append(token)
        if len(open_brackets) > limit("nesting"):
            raise exceeded("nesting", "This bracket", token.span.place)
    elif token.kind in _BRACKETS:
        if not open_brackets:
            raise invalid(f"This {token.text} closes no bracket.", token.span)
        opener = open_brackets.pop()
        if CLOSERS[opener.text] != token.text:
            raise invalid(f"This {token.text} does not match the {opener.text}.", token.span)
    elif token.text in _NEVER_IN_BRACKETS:
        raise _unclosed(open_brackets[-1])
    return token._replace(kind="SEMICOLON") if token.kind == "END" else token


def _unclosed(bracket: Token) -> InvalidSyntax:
    return invalid(f"This {bracket.text} is never closed.", bracket.span)


def _stray(character: str, span: Span) -> InvalidSyntax:
    advice = {
        **dict.fromkeys("\"“„«'‘", "The text that it opens must close on the same line."),
        "&": "Write `and` between formulas.",
    }
    if character[1:]:
        return invalid(f"The command `{character[:40]}` is not known here.", span)
    return invalid(f"{character!r} has no meaning here. {advice.get(character, '')}".strip(), span)
