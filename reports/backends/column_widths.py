"""Shares the width of a printed page among a table's columns. Lengths are in ems."""

from __future__ import annotations

from dataclasses import dataclass

from codelemma._core.reports.document import Math, Styled, Table, Text, inlines, plain
from codelemma._core.reports.maths import layout
from codelemma._core.reports.maths.tree import read

_PAGE = 43
_GAP = 1.1


@dataclass(frozen=True)
class Columns:
    """`shares` are fractions of the line. Text at less than full `scale` fits more columns."""

    shares: list[float]
    gap: float
    scale: float


def _extent(text: Text) -> tuple[float, float]:
    """The width on one line, and the width of the widest part that cannot break."""
    natural = least = 0.0
    for part in inlines(text):
        if isinstance(part, Math):
            widths = [layout.width(tuple(piece.nodes)) for piece in layout.pieces(read(part.tex))]
            natural, widest = natural + sum(widths), min(max(widths), 14)
        else:
            words = plain(part)
            typed = isinstance(part, Styled) and part.style == "code"
            sizes = [_word_width(word, typed) for word in words.split(" ")]
            natural += sum(sizes) + (0.53 if typed else 0.34) * words.count(" ")
            widest = min(max(sizes), 11)
        least = max(least, widest)
    return natural, least


def _word_width(word: str, typed: bool) -> float:
    def advance(char: str) -> float:
        if not char.isascii():
            return 0.8 if ord(char) < 0x2E00 else 2.6
        if typed or char.isdigit():
            return 0.53
        return 1.05 if char in "MW" else 0.85 if char.isupper() or char in "mw%&#@" else 0.53

    return sum(map(advance, word))


def columns(table: Table) -> Columns:
    rows = [row for row in (table.header, *table.rows) if row]
    count = max(map(len, rows), default=1)
    extents = [[_extent(row[j]) for row in rows if j < len(row)] or [(0, 0)] for j in range(count)]
    natural = [max(each for each, _ in column) + 0.3 for column in extents]
    least = [max(each for _, each in column) + 0.3 for column in extents]
    gap = _GAP if count <= 10 else _GAP / 2
    gaps = gap * count
    page = max(_PAGE, sum(least) + gaps)
    wanted = sum(natural) - sum(least)
    spare = page - gaps - sum(least)
    # Narrow columns get all that they want; the wide ones share what is left.
    widths = [*least]
    order = sorted(range(count), key=lambda j: natural[j] - least[j])
    for j in order:
        want = natural[j] - least[j]
        fair = max(spare * want / wanted, min(want, spare / (count + 1))) if wanted > 0 else 0
        given = min(want, spare, fair)
        widths[j] += given
        spare, wanted = spare - given, wanted - want
    return Columns([0.995 * each / page for each in widths], 0.995 * gap / page, _PAGE / page)
