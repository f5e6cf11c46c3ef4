"""Telling a student's words from their mathematics."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple


class Token(NamedTuple):
    kind: str  # word, maths, relation, arrow, colon, comma, line, space, stop or aside
    text: str


class Shape(Enum):
    """How the value that is sought is written."""

    NUMBER = "one number"
    SINGLE = "one word or element"
    PRODUCT = "one polynomial or formula, in which a bracket multiplies"
    SEVERAL = "rows or items, which may take several lines"


@dataclass(frozen=True)
class Notation:
    shape: Shape
    looks: str = ""  # a pattern that a value must fit, to be the answer though nothing says so
    names: Collection[str] = ()  # names of several letters that are mathematics


OPERATORS = "+-*/^"
# Any other pair of letters is a product, such as uG.
_SHORT_WORDS = re.compile(r"(?i)i[sftne]|o[frnk]|[tsndg]o|a[stnm]|[wbm]e|[bm]y|u[ps]|hi|eg|ps|nb")
_SYMBOL_NAMES = re.compile(r"(?i)alpha|omega|inf|infty|infinity|span|perp|dmin")
_SPANNING = r"[\d\s,;()\[\]{}aαwω^+]*"
_LEXEME = re.compile(
    r"(?P<line>[ \t]*\n\s*)|(?P<space>[ \t]+|\"|(?<![^\W\d]|['\])])')"
    r"|(?P<arrow><?[-=]+>|[→↦⇒⟹⟶⇔])"
    rf"|(?P<angled><(?={_SPANNING}\d){_SPANNING}>)"
    r"|(?P<relation>:=|==?|[<>!]=|[<>≈≡∈∉]|~(?= ?\d))"
    r"|(?P<word>(?i:i\.e\.|e\.g\.|min\.(?= )|no\.(?= of))|\d+(?:st|nd|rd|th)\b|(?:[A-Za-z\d]-)?"
    r"[A-Za-zÀ-ÖØ-öø-ž]+(?:(?:'|-(?=[A-Za-z]{2})|(?<=[a-z]{3})/(?=[a-z]{3}))[a-zA-Z]+)*)"
    r"|(?P<stop>(?:\.(?!\.)|!+|\?+)(?=\s|$|[A-Z][a-z])|--+|[✓✔✗✘]|:-?[()](?!\S))"
    r"|(?P<comma>[,;])|(?P<colon>:(?!\d)|(?<!\d):)"
    r"|(?P<maths>\.{2,}|\d+(?:\.\d+)?(?:e[-+]?\d+)?|\\[A-Za-z]+|.)"
)
_PROSE = re.compile(r"(?<![\\\w])(?!alpha|omega|inf)[A-Za-z]{3,}(?![\w(])|\b(?:or|no|is|so|by)\b")
_CLAUSE_END = re.compile(r"[ \t]*(?:$|[\n,;]|[.!?](?:\s|$)|[A-Za-z]{2})")
_AFTER_AN_ARTICLE = re.compile(
    r" +(?!(?:is|and|so|or|as|has|since|because|in|where|mod)\b)"
    r"(?:[A-Za-z]{2}|[\[(]\d+ ?,|\d+[- ]?[a-z])"
)


def lexemes(text: str, notation: Notation) -> Iterator[Token]:
    """All that a pair of brackets holds is one lexeme."""
    closers, position = _closers(text), 0
    while position < len(text):
        if (closer := closers.get(position)) is None:
            found = _LEXEME.match(text, position)
            assert found, "the last pattern takes any character"
            yield Token(_kind(found, notation.names), found[0])
            position = found.end()
            continue
        if _is_aside(text, position, closer + 1, notation.shape):
            yield Token("aside", text[position + 1 : closer])
        else:
            yield Token("maths", text[position : closer + 1])
        position = closer + 1


def _closers(text: str) -> dict[int, int]:
    opened, closers = [], {}
    for bracket in re.finditer(r"[(\[{)\]}]", text):
        if bracket[0] in "([{":
            opened.append(bracket.start())
        elif opened:
            closers[opened.pop()] = bracket.start()
    return closers


def _is_aside(text: str, start: int, end: int, shape: Shape) -> bool:
    """`16 (since k = 4)` and `16 (2^4)` end in a remark, but `x (x + 1)` does not."""
    before, inside = text[max(start - 9, 0) : start], text[start + 1 : end - 1]
    if text[start] == "{" or re.search(r"[A-Za-z^_*/+-]\Z", before):
        return False
    if text[start] == "[":
        return bool(_PROSE.match(inside))
    if _PROSE.search(inside) or re.search("[=≈?]", inside):
        return True
    is_last = bool(re.search(r"(?:[\d%)]|[a-z]{3}s) \Z", before) and _CLAUSE_END.match(text, end))
    return is_last and (shape is Shape.NUMBER or (shape is Shape.SINGLE and before[-2] != ")"))


def _kind(found: re.Match[str], names: Collection[str]) -> str:
    before = found.string[max(found.start() - 9, 0) : found.start()]
    after = found.string[found.end() : found.end() + 20]
    if found.lastgroup == "word":
        return "word" if found[0] not in names and _is_word(before, found[0], after) else "maths"
    if found[0] == "-" and _is_dash(before, after):
        return "stop"
    return "maths" if found.lastgroup == "angled" else str(found.lastgroup)


def _is_word(before: str, letters: str, after: str) -> bool:
    if letters.lower() == "span" and after.startswith(" of "):
        return True
    if _SYMBOL_NAMES.fullmatch(letters) or re.search(r"[_^\d]\Z", before):
        return False
    if letters in ("min", "max") and before.endswith("= ") and re.match(r" wt?\b", after):
        return False
    if letters in ("a", "A", "I"):
        is_operand = before.rstrip(" ").endswith((*OPERATORS, "|")) and not before.endswith(" - ")
        return bool(_AFTER_AN_ARTICLE.match(after)) and not is_operand
    if len(letters) <= 2 or re.fullmatch(r"\w-\w\w?", letters):
        return bool(_SHORT_WORDS.fullmatch(letters))
    return not re.match(r"\((?!s\))|[{_\d]|\.[a-z]+\(", after)


def _is_dash(before: str, after: str) -> bool:
    """A hyphen between spaces starts a remark if a word stands beside it."""
    if before[-1:].strip() or not after.startswith(" "):
        return False
    word_follows = re.match(r" (?!alpha|omega|\w+\()(?:[A-Za-z]{2}|I )", after)
    return bool(word_follows or re.search(r"[A-Za-z]{2}(?<!alpha)(?<!omega) \Z", before))
