"""Markers that a reader leaves in its text, at each place that it may have misread.

A marker is one Unicode noncharacter, so it stays with its answer when the text is cut at labels.
"""

from __future__ import annotations

import re
from enum import StrEnum


class Doubt(StrEnum):
    PICTURE = "\ufdd0"
    SCAN = "\ufdd1"
    SYMBOL = "\ufdd2"
    FLOATING = "\ufdd3"
    UNREAD = "\ufdd4"
    CODE = "\ufdd5"
    NUMBERING = "\ufdd6"
    NOTE = "\ufdd7"
    SCRIPT = "\ufdd8"
    STACKED = "\ufdd9"
    CROSSED = "\ufdda"
    MARGIN = "\ufddb"
    EQUATION = "\ufddc"
    WRAPPED = "\ufddd"
    PERCENT = "\ufdde"
    STYLE = "\ufddf"
    RESTATED = "\ufde0"
    TABLE = "\ufde1"
    HEADING = "\ufde2"
    SLID = "\ufde3"
    WORKING = "\U0001fffe"
    COLUMN = "\U0001ffff"
    CONTENTS = "\U0002fffe"
    GAP = "\U0002ffff"


_WHAT = {
    Doubt.PICTURE: "a picture, a drawing or an embedded object",
    Doubt.SCAN: "text that a program recognised in a scan",
    Doubt.SYMBOL: "a symbol that cannot be identified",
    Doubt.FLOATING: "text that is placed apart from the rest",
    Doubt.UNREAD: "a command or a part that is not read",
    Doubt.CODE: "code, which is never run",
    Doubt.NUMBERING: "an automatic number that cannot be worked out",
    Doubt.NOTE: "a footnote or a comment",
    Doubt.SCRIPT: "raised or lowered characters whose meaning is not certain",
    Doubt.STACKED: "a fraction, a matrix or a table whose layout is not certain",
    Doubt.CROSSED: "text that is crossed out or covered",
    Doubt.MARGIN: "what may be a page number or a running head",
    Doubt.EQUATION: "an equation with a part that is not read",
    Doubt.WRAPPED: "a line that may start with a label or continue the line before",
    Doubt.PERCENT: "a % after a number, which starts a comment in LaTeX",
    Doubt.STYLE: "a style that may move, hide or add text",
    Doubt.RESTATED: "the text of the question, with no clear answer after it",
    Doubt.TABLE: "a table of answers whose cells are not certain",
    Doubt.HEADING: "a heading that may be a label or an answer",
    Doubt.SLID: "a list in which an item may have lost its number",
    Doubt.WORKING: "working in another cell of the table",
    Doubt.COLUMN: "another cell of the table that may bear on the answer",
    Doubt.CONTENTS: "what may be a line of a table of contents",
    Doubt.GAP: "digits that may be one number or two",
}
# These may hold the answer to any question, or its label.
CONCEALING = frozenset(
    doubt for doubt in Doubt if doubt <= Doubt.NOTE or Doubt.TABLE <= doubt <= Doubt.SLID
)
PICTURE = f"[a picture]{Doubt.PICTURE}"
_MARKER = re.compile(f"[{''.join(Doubt)}]")
_BEFORE_A_LABEL = re.compile(r"(?i)(?=[;\s]q?\d+\w?[:.)]\s)")


def doubts_in(text: str) -> list[Doubt]:
    return [Doubt(marker) for marker in dict.fromkeys(_MARKER.findall(text))]


def without_doubts(text: str) -> str:
    return _MARKER.sub("", text)


def described(doubts: list[Doubt]) -> str:
    return ", and ".join(_WHAT[doubt] for doubt in sorted(doubts)[:2])


def doubted(text: str, doubt: str) -> str:
    """Mark every line, and the end of each answer within a line, as in `1: 5; 2: 7`."""
    return "\n".join(_doubted(line, doubt) if line.strip() else line for line in text.split("\n"))


def _doubted(line: str, doubt: str) -> str:
    first = re.match(r"\D*\S*", line)
    start = first.end() if first else 0
    return line[:start] + _BEFORE_A_LABEL.sub(doubt, line[start:]) + doubt
