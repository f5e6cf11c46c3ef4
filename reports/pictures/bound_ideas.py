"""The idea behind each classical bound, drawn on a small binary code. A word is its digits."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from codelemma._core.reports.pictures.shapes import (
    FAINT,
    GREY,
    INK,
    PALETTE,
    WHITE,
    Circle,
    Label,
    Path,
    Picture,
    Point,
    Rectangle,
    Shape,
    tint,
)

_CELL = 13
_BLUE, _PALE_BLUE = PALETTE[0], tint(PALETTE[0], 0.14)


def _word(x: float, y: float, digits: str, colour: str = INK, size: float = 9) -> Label:
    return Label(x, y, digits, size=size, colour=colour, typed=True)


def _note(x: float, y: float, text: str) -> Label:
    return Label(x, y, text, size=8.5, colour=GREY)


@dataclass(frozen=True)
class _Array:
    """Words as the rows of a grid. Rows and columns count from 0, and may lie outside it."""

    words: Sequence[str]
    left: float
    top: float

    @property
    def length(self) -> int:
        return len(self.words[0])

    def centre(self, row: float, column: float) -> Point:
        return self.left + _CELL * (column + 0.5), self.top - _CELL * (row + 0.5)

    def heading(self, text: str) -> Label:
        return _note(*self.centre(-1.1, (self.length - 1) / 2), text)

    def cells(self, shaded: Collection[tuple[int, int]], fill: str) -> Iterator[Shape]:
        for i, word in enumerate(self.words):
            for j, digit in enumerate(word):
                x, y = self.centre(i, j)
                paint = fill if (i, j) in shaded else None
                yield Rectangle(x - _CELL / 2, y - _CELL / 2, _CELL, _CELL, paint, tint(INK, 0.3))
                yield _word(x, y, digit)

    def with_ones_shaded(self) -> Iterator[Shape]:
        rows = enumerate(self.words)
        ones = {(i, j) for i, word in rows for j, digit in enumerate(word) if digit == "1"}
        return self.cells(ones, _PALE_BLUE)

    def column_totals(self) -> Iterator[Label]:
        for j, column in enumerate(zip(*self.words, strict=True)):
            x, y = self.centre(len(self.words) + 0.1, j)
            yield Label(x, y, str(column.count("1")), size=9, colour=_BLUE)


def deletion_picture(words: Sequence[str], shorter: Sequence[str]) -> Picture:
    """Each codeword loses its last positions, and becomes one of the `shorter` words."""
    kept, height = len(shorter[0]), _CELL * len(shorter)
    array = _Array(words, 10, (height + _CELL * len(words)) / 2)
    deleted = {(i, j) for i in range(len(words)) for j in range(kept, array.length)}
    drawn = [*array.cells(deleted, FAINT), array.heading("the codewords")]
    drawn.append(_note(*array.centre(len(words) + 0.1, (kept + array.length - 1) / 2), "deleted"))
    column = array.centre(0, array.length)[0] + 110
    levels = {word: height - _CELL * (i + 0.5) for i, word in enumerate(shorter)}
    for i, word in enumerate(words):
        (x, y), level, tip = array.centre(i, array.length), levels[word[:kept]], column - 18
        drawn.append(Path([(x - 3, y), (x + 12, y), (tip - 15, level), (tip, level)], _BLUE, 0.6))
        drawn.append(Path([(tip - 4, level + 2), (tip, level), (tip - 4, level - 2)], _BLUE, 0.6))
        drawn.append(Rectangle(column - 14, level - 5.5, 28, 11, _PALE_BLUE, _BLUE))
    reached = {word[:kept] for word in words}
    drawn += [_word(column, y, w, INK if w in reached else GREY) for w, y in levels.items()]
    drawn.append(_note(column, height + 8, f"all words of length {kept}"))
    description = "Arrows from the codewords to different shorter words"
    return Picture(column + 48, height + 14, drawn, description)


def spheres_picture(spheres: Mapping[str, Sequence[str]], outside: Sequence[str]) -> Picture:
    """Each codeword amid the other words of its sphere, above the words that are in no sphere."""
    radius, pitch, level = 42, 88, 65
    width, height = pitch * len(spheres) + 6, level + radius + 5
    drawn: list[Shape] = [Rectangle(0, 0, width, height, None, GREY)]
    for index, (centre, others) in enumerate(spheres.items()):
        x = 3 + pitch * (index + 0.5)
        drawn.append(Circle(x, level, radius, tint(_BLUE, 0.08), _BLUE))
        for turn, word in enumerate(others):
            angle = 2 * math.pi * turn / len(others)
            across, up = math.sin(angle), math.cos(angle)
            spoke = [(x, level), (x + 21 * across, level + 21 * up)]
            drawn.append(Path(spoke, tint(_BLUE, 0.5), 0.4))
            drawn.append(_word(x + 27 * across, level + 29 * up + 3 * abs(across), word, size=8))
        drawn.append(Rectangle(x - 13.5, level - 5.5, 27, 11, _BLUE))
        drawn.append(_word(x, level, centre, WHITE))
    for index, word in enumerate(outside):
        drawn.append(_word(3 + (width - 6) * (index + 0.5) / len(outside), 12, word, GREY, 8))
    return Picture(width, height, drawn, "Disjoint spheres about the codewords")


def double_count_picture(words: Mapping[str, str], sums: Mapping[tuple[str, str], str]) -> Picture:
    """The named codewords, and the sums of their pairs with the ones in each row and column."""
    top = _CELL * (len(sums) + 1.2)
    code = _Array([*words.values()], 24, top)
    pairs = _Array([*sums.values()], code.centre(0, code.length)[0] + 70, top)
    drawn: list[Shape] = [code.heading("the codewords"), pairs.heading("their sums in pairs")]
    for array in (code, pairs):
        drawn += [*array.with_ones_shaded(), *array.column_totals()]
        drawn.append(_note(*array.centre(len(array.words) + 0.1, -1.3), "ones"))
    for i, name in enumerate(words):
        drawn.append(Label(*code.centre(i, -1.1), name, size=9, italic=True))
    for i, ((first, second), word) in enumerate(sums.items()):
        for column, text in ((-2.5, first), (-1.8, "+"), (-1.1, second)):
            drawn.append(Label(*pairs.centre(i, column), text, size=9, italic=text != "+"))
        x, y = pairs.centre(i, pairs.length + 0.1)
        drawn.append(Label(x, y, str(word.count("1")), size=9, colour=_BLUE))
    x, y = pairs.centre(len(sums) + 0.1, pairs.length + 0.1)
    drawn.append(Rectangle(x - 7, y - 6, 14, 12, _BLUE))
    drawn.append(Label(x, y, str("".join(sums.values()).count("1")), size=9, colour=WHITE))
    description = "The sums of pairs of codewords, counted by rows and by columns"
    return Picture(x + 12, top + 14, drawn, description)


@dataclass(frozen=True)
class Choice:
    """One step of the greedy construction. No more than `most` vectors can be ruled out."""

    chosen: str
    ruled_out: Collection[str]
    most: int


def greedy_picture(vectors: Sequence[str], choices: Sequence[Choice]) -> Picture:
    """The vectors stand as columns along the top, and each choice has a row beneath them."""
    steps = _Array([" " * len(vectors)] * len(choices), 46, _CELL * len(choices) + 1)
    line, chosen = 8.5, {each.chosen for each in choices}
    tall = line * len(vectors[0]) + 3
    drawn: list[Shape] = []
    for j, vector in enumerate(vectors):
        x = steps.centre(0, j)[0]
        if vector in chosen:
            drawn.append(Rectangle(x - 5, steps.top + 3, 10, tall, _PALE_BLUE, _BLUE))
        for i, digit in enumerate(reversed(vector)):
            drawn.append(_word(x, steps.top + 4.5 + line * (i + 0.5), digit))
    barred = {(i, vectors.index(v)) for i, each in enumerate(choices) for v in each.ruled_out}
    drawn += [s for s in steps.cells(barred, tint(INK, 0.22)) if isinstance(s, Rectangle)]
    counts, bounds = len(vectors) + 1.2, len(vectors) + 4.2
    drawn += [_note(*steps.centre(-1, counts), "ruled out")]
    drawn += [_note(*steps.centre(-1, bounds), "at most")]
    for i, each in enumerate(choices):
        drawn.append(replace(_note(*steps.centre(i, -0.9), f"column {i + 1}"), anchor="end"))
        drawn.append(Circle(*steps.centre(i, vectors.index(each.chosen)), 3.4, _BLUE))
        drawn.append(Label(*steps.centre(i, counts), str(len(each.ruled_out)), size=9))
        drawn.append(Label(*steps.centre(i, bounds), str(each.most), size=9))
    width = steps.centre(0, bounds)[0] + 18
    return Picture(width, steps.top + tall + 4, drawn, "The greedy choice of columns")
