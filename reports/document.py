"""A document, apart from its format. A plain string in it is always text, never markup."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from codelemma._core.reports.maths.tree import Unreadable, read
from codelemma._core.reports.pictures.shapes import Picture


@dataclass(frozen=True)
class Math:
    """A formula in LaTeX, using the commands that reports.maths knows."""

    tex: str


@dataclass(frozen=True)
class Styled:
    """Text in a style: `emph`, `strong`, `code`, `quiet`, or `end` for the right margin.

    What has the style `screen` is left out of print.
    """

    style: str
    text: Text


@dataclass(frozen=True)
class Reference:
    """Points to an anchor. Where the document has no such anchor, it is plain text."""

    anchor: str
    text: Text


class FileLink(Reference):
    """Its `anchor` is the URL of a file. Only HTML shows more than the text."""


@dataclass(frozen=True)
class Badge:
    """A verdict, in its colour."""

    verdict: str


Inline = str | Math | Styled | Reference | Badge
Text = Inline | Sequence["Text"]


@dataclass(frozen=True)
class Heading:
    """Level 1 is a section, 2 a subsection, and 3 a small heading left out of the contents."""

    text: Text
    level: int = 1
    number: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Display:
    """A formula on its own lines, with `tag` at the right margin."""

    formula: Math
    tag: Text = ""


@dataclass(frozen=True)
class CalculationLine:
    """A formula, or the rest of one from its relation on, and the reason for it."""

    formula: Math
    reason: Text = ""


@dataclass(frozen=True)
class Calculation:
    """Lines aligned after `left`. With no `left` they are formulas of their own."""

    left: Math | None
    lines: Sequence[CalculationLine]


@dataclass(frozen=True)
class Item:
    label: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Items:
    items: Sequence[Item]

    @staticmethod
    def numbered(texts: Iterable[Text]) -> Items:
        return Items([Item(f"{i}.", [Paragraph(text)]) for i, text in enumerate(texts, 1)])

    @staticmethod
    def bulleted(texts: Iterable[Text]) -> Items:
        return Items([Item("•", [Paragraph(text)]) for text in texts])


@dataclass(frozen=True)
class Table:
    """Runs over pages if it must. `align` has `l`, `c` or `r` for each column."""

    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    align: str = ""
    caption: Text = ""


@dataclass(frozen=True)
class Figure:
    picture: Picture
    caption: Text = ""


@dataclass(frozen=True)
class Listing:
    """Text to be typed, with its line ends kept."""

    text: str


@dataclass(frozen=True)
class Fold:
    """A titled part, such as a proof, that HTML folds away unless it is `open`.

    One that is an `aside` stands in HTML alone.
    """

    title: Text
    blocks: Sequence[Block]
    open: bool = False
    aside: bool = False
    anchor: str = ""


@dataclass(frozen=True)
class Entry:
    """A theorem, definition or the like: its heading, its statement, and all that follows it."""

    label: str
    title: Text
    statement: Sequence[Block]
    details: Sequence[Block] = ()
    anchor: str = ""
    verdict: str = ""
    italic: bool = False
    thin: bool = False  # of the evidence for a `tested`
    preamble: Sequence[Block] = ()  # explains its symbols, before the heading


@dataclass(frozen=True)
class Contents:
    """The list of sections."""


@dataclass(frozen=True)
class PageBreak:
    pass


Block = (
    Heading
    | Paragraph
    | Display
    | Calculation
    | Items
    | Table
    | Figure
    | Listing
    | Fold
    | Entry
    | Contents
    | PageBreak
)


@dataclass(frozen=True)
class Document:
    title: Text
    blocks: Sequence[Block]
    subtitle: Text = ""
    author: str = ""


def inlines(text: Text) -> list[Inline]:
    """The parts of a text, flattened."""
    if isinstance(text, Inline):
        return [text] if text else []
    return [part for each in text for part in inlines(each)]


def plain(text: Text) -> str:
    """A text without its styles, for a window's title or a bookmark."""
    parts = []
    for part in inlines(text):
        if isinstance(part, Math):
            parts.append(re.sub(r"\\[A-Za-z]+|[\\{}]", "", part.tex))
        elif isinstance(part, Styled | Reference):
            parts.append(plain(part.text))
        else:
            parts.append(part.verdict if isinstance(part, Badge) else part)
    return "".join(parts)


def listed(texts: Iterable[Text], conjunction: str = "and") -> Text:
    """`a`, `a and b`, or `a, b and c`."""
    *others, last = [*texts] or [""]
    return [separated(others, ", "), f" {conjunction} " if others else "", last]


def separated(texts: Iterable[Text], separator: str) -> list[Text]:
    return [[separator if index else "", text] for index, text in enumerate(texts)]


def with_code(message: str) -> list[Text]:
    """One of our own messages, in which backticks mark what is typed."""
    parts = re.split(r"`([^`]+)`", message)
    return [Styled("code", part) if index % 2 else part for index, part in enumerate(parts)]


def formula(tex: str) -> Math | None:
    """None if the LaTeX is not understood."""
    try:
        read(tex)
    except Unreadable:
        return None
    return Math(tex)


def marked_up(text: str) -> Text:
    """A user's text, in which `$...$` is mathematics. A formula that is not understood stays text.

    >>> marked_up(r"Find $d(C)$ for $\\input{x}$.")
    ['Find ', Math(tex='d(C)'), ' for ', '$\\\\input{x}$', '.']
    """
    parts = re.split(r"(?<!\\)(\$\$[^$]+\$\$|\$[^$\s](?:[^$]*[^$\s])?\$)", text)
    return [
        (formula(part.strip("$")) or part) if index % 2 else part.replace("\\$", "$")
        for index, part in enumerate(parts)
    ]
