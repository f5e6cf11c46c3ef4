"""Matrices in a PDF that are certain: a full grid of plain entries between TeX's tall brackets."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from statistics import fmean

from codelemma.grading.documents import equations
from codelemma.grading.documents.pdf_pages import CLOSING, OPENING, Glyph


def with_matrices(glyphs: Sequence[Glyph]) -> Iterator[tuple[int, Glyph]]:
    """The glyphs, each with its place in the order of drawing. A certain matrix becomes one."""
    runs = [list(run) for _, run in groupby(enumerate(glyphs), lambda each: _side(each[1]))]
    at = 0
    while at < len(runs):
        three = [[glyph for _, glyph in run] for run in runs[at : at + 3]]
        is_enclosed = [_side(run[0]) for run in three] == [OPENING, "", CLOSING]
        if is_enclosed and (whole := _matrix(*three)):
            yield runs[at][0][0], whole
            at += 3
        else:
            yield from runs[at]
            at += 1


def _side(glyph: Glyph) -> str:
    return glyph.text if glyph.text in (OPENING, CLOSING) else ""


def _matrix(opening: list[Glyph], inner: list[Glyph], closing: list[Glyph]) -> Glyph | None:
    size = inner[0].size
    rows = [_cells(list(row)) for _, row in groupby(inner, lambda glyph: round(glyph.baseline, 1))]
    heights = [row[0].baseline for row in rows]
    is_grid = (
        len(rows) > 1
        and {len(row) for row in rows} == {len(rows[0])} != {1}  # one column may be a binomial
        and all(glyph.text.isalnum() and abs(glyph.size - size) < 0.1 for glyph in inner)
        and all(size < upper - lower < 2.5 * size for upper, lower in pairwise(heights))
        and all(
            upper.left < lower.right and lower.left < upper.right
            for above, below in pairwise(rows)
            for upper, lower in zip(above, below, strict=True)
        )
        and all(abs(each.left - side[0].left) < 1 for side in (opening, closing) for each in side)
    )
    if not is_grid:
        return None
    text = equations.fenced("(", equations.matrix([[cell.text for cell in r] for r in rows]), ")")
    return Glyph(text, opening[0].left, closing[0].right, fmean(heights), size)


def _cells(row: list[Glyph]) -> list[Glyph]:
    cells = row[:1]
    for glyph in row[1:]:
        last = cells[-1]
        if glyph.left - last.right > 0.15 * glyph.size:
            cells.append(glyph)
        else:
            cells[-1] = Glyph(last.text + glyph.text, last.left, glyph.right, last.baseline, 0)
    return cells
