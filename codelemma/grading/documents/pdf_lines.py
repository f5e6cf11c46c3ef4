"""The lines of text on a page of a PDF, with a doubt on each whose layout may carry meaning."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median_high

from codelemma.grading.documents.doubts import PICTURE, Doubt, doubted
from codelemma.grading.documents.layout import shifted
from codelemma.grading.documents.pdf_matrices import with_matrices
from codelemma.grading.documents.pdf_pages import Glyph, Page, Shape

# Distances are in ems, which is to say in multiples of the size of the type.
_SPACE, _TAB, _SHIFT, _SAME_LINE = 0.14, 1.4, 0.12, 0.72
_CELL = 0.9  # between a table's cells, but also after a heading's number, which is no label
_HAIR = 0.015  # a narrower gap comes of rounding
_PIECE_OF_A_TALL_SIGN = re.compile("[\u239b-\u23b7√]")
_BULLET = re.compile(r"^\s*(\d+[.:)]\s+)?[•◦▪\uf0b7\uf0a7]\s")
_OVERPRINTED = re.compile(
    "[´`¨¸][aeiouyc]|[aeiouyc][´`¨¸]|\u0338=|.\u0338", re.IGNORECASE
)  # as in Zoë
_SMALLEST_DRAWING = 5.5  # points; a bullet is smaller


@dataclass(eq=False)
class Line:
    """Glyphs at about one height, each with its place in the order of drawing."""

    glyphs: list[tuple[int, Glyph]]
    baseline: float
    size: float
    doubts: set[str] = field(default_factory=set)
    tab: float = _TAB

    @property
    def left(self) -> float:
        return min(glyph.left for _, glyph in self.glyphs)

    @property
    def right(self) -> float:
        return max(glyph.right for _, glyph in self.glyphs)

    @property
    def text(self) -> str:
        glyphs = sorted((glyph for _, glyph in self.glyphs), key=lambda glyph: glyph.left)
        text = "".join(self._pieces(glyphs))
        text = re.sub("[\ufb00-\ufb04]", lambda f: unicodedata.normalize("NFKC", f[0]), text)
        text += Doubt.STACKED * bool(_PIECE_OF_A_TALL_SIGN.search(text))
        text = _BULLET.sub(r"\1", re.sub("\u0338 ?=", "≠", text))
        return doubted(text.strip(), "".join(sorted(self.doubts)))

    def _pieces(self, glyphs: Sequence[Glyph]) -> Iterator[str]:
        for at, (before, glyph) in enumerate(zip([None, *glyphs], glyphs, strict=False)):
            gap = (glyph.left - before.right) / self.size if before else 0
            if before and gap <= _SPACE and _may_follow_a_tab(before, glyphs[at : at + 5], gap):
                self.doubts.add(Doubt.GAP)
                yield "\t"
            yield "\t" if gap > self.tab else " " * (gap > _SPACE)
            rise = (glyph.baseline - self.baseline) / self.size
            # Small type on the line itself may be an index too.
            is_small = before and gap < _SPACE and glyph.size < 0.8 * before.size
            if glyph.text.strip() and (abs(rise) > _SHIFT or is_small):
                self.doubts.add(Doubt.SCRIPT)
            if before and before.text.strip() and glyph.text.strip():
                narrower = min(before.right - before.left, glyph.right - glyph.left)
                is_one_sign = _OVERPRINTED.fullmatch(before.text + glyph.text)
                if before.right - glyph.left > 0.6 * narrower - 0.01 and not is_one_sign:
                    self.doubts.add(Doubt.STACKED)
            yield shifted(glyph.text, round(rise * 100) if is_small or abs(rise) > _SHIFT else 0)


def _may_follow_a_tab(before: Glyph, glyphs: Sequence[Glyph], gap: float) -> bool:
    """A tab may be as thin as a hair, but the text after it is placed anew."""
    first = glyphs[0]
    if not (first.is_first and first.text.isdecimal() and before.text.isalnum()):
        return False
    is_label = re.match(r"\d+[.):] ", "".join(glyph.text for glyph in glyphs))
    is_level = abs(first.baseline - before.baseline) < _SHIFT * first.size
    return is_level and bool(is_label or (before.text.isdecimal() and gap > _HAIR))


def page_lines(page: Page) -> list[Line]:
    """From the top down. A picture with no text beside it is a line of its own."""
    lines: list[Line] = []
    placed = sorted(with_matrices(page.glyphs), key=lambda each: -each[1].baseline)
    bands: list[list[tuple[int, Glyph]]] = []
    for order, glyph in placed:
        last = bands[-1][-1][1] if bands else None
        if last is None or last.baseline - glyph.baseline > _SAME_LINE * max(last.size, glyph.size):
            bands.append([])
        bands[-1].append((order, glyph))
    for band in bands:
        if seen := [glyph for _, glyph in sorted(band) if glyph.text.strip()]:
            size = median_high(glyph.size for glyph in seen)
            main = next(glyph for glyph in seen if glyph.size > 0.8 * size)
            lines.append(Line(sorted(band), main.baseline, main.size))
    smallest = min((line.size for line in lines), default=0)
    for line in lines:
        line.tab = _CELL if line.size < 1.1 * smallest else _TAB
    return _with_shapes(lines, page.shapes)


def _with_shapes(lines: list[Line], shapes: Sequence[Shape]) -> list[Line]:
    depths = [-line.baseline for line in lines]
    pictures: dict[int, Line] = {}
    ends = [s for s in shapes if s.kind == "line" and s.top - s.bottom > s.right - s.left]
    for shape in shapes:
        width, height = shape.right - shape.left, shape.top - shape.bottom
        first = bisect_left(depths, -shape.top - 30)
        near = lines[first : bisect_left(depths, -shape.bottom + 30)]
        if shape.kind == "line" and width > height:
            _read_rule(shape, near, ends)
        elif shape.kind == "fill":
            for line in near:
                if any(order < shape.after for order, _ in _under(shape, line, 0.3)):
                    line.doubts.add(Doubt.CROSSED)
        elif shape.kind == "picture" and max(width, height) > _SMALLEST_DRAWING:
            beside = [
                line
                for line in near
                if shape.bottom < line.baseline + 0.7 * line.size and line.baseline < shape.top
            ]
            for line in beside:
                line.doubts.add(Doubt.PICTURE)
            if not beside:
                glyph = Glyph(PICTURE, shape.left, shape.right, shape.bottom, 1)
                pictures[bisect_left(depths, -shape.bottom)] = Line([(-1, glyph)], shape.bottom, 1)
    return sorted([*lines, *pictures.values()], key=lambda line: -line.baseline)


def _across(shape: Shape, line: Line) -> list[tuple[int, Glyph]]:
    return [
        (order, glyph)
        for order, glyph in line.glyphs
        if shape.left < (glyph.left + glyph.right) / 2 < shape.right and glyph.text.strip()
    ]


def _under(shape: Shape, line: Line, height: float) -> list[tuple[int, Glyph]]:
    is_level = shape.bottom < line.baseline + height * line.size < shape.top
    return _across(shape, line) if is_level else []


def _read_rule(rule: Shape, near: Sequence[Line], uprights: Sequence[Shape]) -> None:
    """A level rule may underline, frame or part the text, or else strike it or be a bar over it."""
    y = (rule.bottom + rule.top) / 2
    across = [(line, glyph) for line in near for _, glyph in _across(rule, line)]
    heights = [(y - glyph.baseline) / glyph.size for _, glyph in across]
    close = [
        (line, glyph) for (line, glyph), h in zip(across, heights, strict=True) if -1 < h < 1.3
    ]
    is_underline = any(-0.21 < height < 0.05 for height in heights)
    for (line, glyph), height in zip(across, heights, strict=True):
        if 0.1 < height < 0.55:
            line.doubts.add(Doubt.CROSSED)
        elif 0.55 <= height < (0.95 if is_underline else 1.3):
            span = max(each.right for _, each in close) - min(each.left for _, each in close)
            is_frame = any(
                each.bottom - 1.5 < y < each.top + 1.5
                and rule.left - 2 < each.left < rule.right + 2
                for each in uprights
            )
            if not is_frame and rule.right - rule.left < span + 0.8 * glyph.size:
                is_over_cells = span > 5 * glyph.size and "\t" in line.text
                line.doubts |= set() if is_over_cells else {Doubt.STACKED}
            return


def page_text(lines: Sequence[Line]) -> str:
    """Text that is drawn across and then upward is one stack, which belongs to its first glyph.

    The top row of a matrix stands above the label of its answer, and must not go to the one before.
    """
    drawn = sorted(
        (order, at, glyph)
        for at, line in enumerate(lines)
        for order, glyph in line.glyphs
        if order >= 0 and glyph.text.strip()
    )
    joined: set[int] = set()  # the lines that are in one stack with the line above
    highest = len(lines)
    for (_, source, before), (_, target, glyph) in pairwise(drawn):
        highest = min(highest, source)
        if target < source and (glyph.left > before.left or source - target == 1):
            joined |= {*range(target + 1, source + 1)}
        if highest <= target < source:
            lines[target].doubts.add(Doubt.STACKED if source in joined else Doubt.FLOATING)
    stacks: list[list[Line]] = []
    for at, line in enumerate(lines):
        stacks += [[]] * (at not in joined)
        stacks[-1].append(line)
    return "\n".join(map(_stack_text, stacks))


def _stack_text(stack: Sequence[Line]) -> str:
    glyphs = sorted(each for line in stack for each in line.glyphs)
    spread = max(g.baseline for _, g in glyphs) - min(g.baseline for _, g in glyphs)
    if len(stack) == 1 and spread < stack[0].size:
        return stack[0].text
    rows: list[Line] = []
    for order, glyph in glyphs:
        if not rows or abs(glyph.baseline - rows[-1].baseline) > 0.55 * rows[-1].size:
            rows.append(Line([], glyph.baseline, glyph.size))
        rows[-1].glyphs.append((order, glyph))
    doubts = {Doubt.STACKED, *(doubt for line in stack for doubt in line.doubts)}
    return doubted("\n".join(row.text for row in rows), "".join(sorted(doubts)))
