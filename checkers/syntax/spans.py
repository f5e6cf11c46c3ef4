"""Where a piece of syntax stands in the text that it came from."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import Place
from codelemma._core.objects.base.text import tidy

_UNIT = re.compile(r"\r\r?\n|[ -~\t\n]+|.")


class Position(NamedTuple):
    """All count from 1. `column` counts what a reader sees, and `utf16_column` what is stored."""

    line: int
    column: int
    utf16_column: int


@dataclass(frozen=True, repr=False)
class SourceText:
    """Whole lines of a file, as they were given. They begin at `offset` and `first_line` in it.

    Tokens are read from `tidied`. An *index* counts in that, and an *offset* in the file.
    """

    text: str
    file: str = ""
    first_line: int = 1
    offset: int = 0
    tidied: str = field(init=False, compare=False)

    def __post_init__(self) -> None:
        is_plain = self.text.isascii() and self.text.replace("\n", " ").isprintable()
        tidied = self.text if is_plain else tidy(self.text)
        # The very same object, where it can be, says at a glance that indices are offsets.
        object.__setattr__(self, "tidied", self.text if tidied == self.text else tidied)

    def __reduce__(self) -> tuple[type[SourceText], tuple[str, str, int, int]]:
        return SourceText, (self.text, self.file, self.first_line, self.offset)

    @property
    def whole(self) -> Span:
        return Span(self, self.offset, self.offset + len(self.text))

    def span(self, start: int, end: int) -> Span:
        """The text between two indices. What is invisible at either end is left out."""
        if self.tidied is self.text:
            return Span(self, self.offset + start, self.offset + end)
        indices, offsets = self._anchors
        first, after = _carried(start, indices, offsets), bisect_left(indices, end)
        last = offsets[after] if indices[after] == end else _carried(end, indices, offsets)
        return Span(self, self.offset + min(first, last), self.offset + last)

    def index(self, offset: int) -> int:
        if self.tidied is self.text:
            return offset - self.offset
        indices, offsets = self._anchors
        return _carried(offset - self.offset, offsets, indices)

    def lines_around(self, start: int, end: int) -> SourceText:
        """The lines that these indices touch. A block keeps only those, to pickle small."""
        first, last = self._row(start), self._row(end)
        if (first, last) not in self._excerpts:
            begin, finish = self._line_offset(first), self._line_offset(last + 1)
            text = self.text[begin - self.offset : finish - self.offset]
            self._excerpts[first, last] = SourceText(
                text, self.file, self.first_line + first, begin
            )
        return self._excerpts[first, last]

    def line_end(self, offset: int) -> Span:
        end = self._line_starts[self._row(self.index(offset)) + 1] - 1
        return self.span(end, end)

    def position(self, offset: int) -> Position:
        place = self.place(offset)
        start = self._line_offset(place.line - self.first_line)
        stored = Span(self, start, offset).text.encode("utf-16-le", "surrogatepass")
        return Position(place.line, place.column, len(stored) // 2 + 1)

    def place(self, offset: int | None) -> Place:
        """The point at an offset, for a message. With none, the first line."""
        if offset is None:
            return Place(self.file, self.first_line)
        index = self.index(offset)
        row = self._row(index)
        column = index - self._line_starts[row] + 1
        return Place(self.file, self.first_line + row, column, self._lines[row])

    def _row(self, index: int) -> int:
        return bisect_right(self._line_starts, index) - 1

    def _line_offset(self, row: int) -> int:
        start = self._line_starts[row]
        return self.span(start, start).start if row < len(self._lines) else self.whole.end

    @cached_property
    def _lines(self) -> list[str]:
        return self.tidied.split("\n")

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self._lines)]

    @cached_property
    def _excerpts(self) -> dict[tuple[int, int], SourceText]:
        return {}

    @cached_property
    def _anchors(self) -> tuple[list[int], list[int]]:
        """The index and the offset of both ends of each piece that is tidied on its own."""
        indices, offsets, start, end = [0, 0], [0, 0], 0, 0
        for unit in _UNIT.finditer(self.text):
            if not (seen := tidy(unit[0])):
                continue
            is_accent = unicodedata.combining(unicodedata.normalize("NFD", seen[0])[0])
            if not is_accent or not tidy(self.text[end - 1 : end]).strip():
                before = tidy(self.text[start:end])
                # Korean syllables and some vowel signs are composed of letters alone.
                if tidy(before[-1:] + seen[0]) == before[-1:] + seen[0]:
                    indices += [indices[-1] + len(before)] * 2
                    offsets += [end, start := unit.start()]
            end = unit.end()
        return [*indices, len(self.tidied)], [*offsets, end]


def _carried(point: int, anchors: list[int], images: list[int]) -> int:
    """The image of a point, found from the last anchor that is not after it."""
    last = bisect_right(anchors, point) - 1
    return min(images[last] + point - anchors[last], images[min(last + 1, len(images) - 1)])


class Span(NamedTuple):
    """The characters from `start` up to `end`, counted in the text as it was given."""

    source: SourceText
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.source.text[self.start - self.source.offset : self.end - self.source.offset]

    @property
    def place(self) -> Place:
        return self.source.place(self.start)

    def to(self, last: Span) -> Span:
        return Span(self.source, self.start, last.end)


NO_SPAN = SourceText("", first_line=0).whole
