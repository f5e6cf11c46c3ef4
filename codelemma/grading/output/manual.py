"""The two tables that a marker types into, however a spreadsheet has saved them since."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import decode, shown
from codelemma._core.objects.formats.programs.spreadsheets import read_table, split_table
from codelemma.grading.cells import as_typed, csv_text, points_text, read_points
from codelemma.grading.lms.roster import heading
from codelemma.grading.marking.fingerprints import FINGERPRINT, Entry

MANUAL, QUEUE = "manual.csv", "review.csv"
_NEEDED = ("student", "question", "points")
COLUMNS = (*_NEEDED, "comment", "fingerprint")
QUEUE_COLUMNS = (*COLUMNS[:-1], "out of", "reason", "answer", "file", COLUMNS[-1])


@dataclass
class MarkTable:
    """The line of an entry's place is its row, counted from 1."""

    rows: list[list[str]]
    header: list[str]  # one of `rows`
    entries: list[Entry]

    def filled_cells(self, column: str) -> Iterator[tuple[int, dict[str, str]]]:
        """The line and the cells of each row that has something in a column."""
        headings, start = list(map(heading, self.header)), self.rows.index(self.header) + 1
        for line, row in enumerate(self.rows[start:], start + 1):
            cells = dict(zip(headings, map(as_typed, row), strict=False))
            if cells.get(column) and row != self.header:
                yield line, cells

    def text_with(self, entries: Sequence[Entry]) -> str:
        """Its own entries in their rows, and then the others. A marker's own columns are kept."""
        rows = [list(row) for row in self.rows]
        header = rows[self.rows.index(self.header)]
        header += [name for name in COLUMNS if name not in map(heading, header)]
        headings = list(map(heading, header))
        for number, entry in enumerate(entries):
            if number < len(self.entries):
                row = rows[entry.place.line - 1]
            else:
                rows.append(row := [])
            row += [""] * (len(header) - len(row))
            values = entry.student, entry.question, points_text(entry.points), entry.comment
            for name, value in zip(COLUMNS, (*values, entry.fingerprint), strict=True):
                row[headings.index(name)] = value
        return csv_text(rows)


def read_marks(data: bytes, name: str) -> MarkTable:
    try:
        return _table(read_table(data, name).texts, name)
    except InputError:
        # A spreadsheet that expects another separator has each of our lines in its first column.
        for separator in ";\t":
            with suppress(InputError):
                outer = split_table(decode(data), separator, name).texts
                lines = (separator.join(row).rstrip(separator) for row in outer)
                return _table(split_table("\n".join(lines), ",", name).texts, name)
        raise


def _table(rows: list[list[str]], name: str) -> MarkTable:
    if not any(cell.strip() for row in rows for cell in row):
        return MarkTable([header := [*COLUMNS]], header, [])
    start = next((i for i, row in enumerate(rows) if {*_NEEDED} <= {*map(heading, row)}), None)
    if start is None:
        raise InputError(f"The header must name {', '.join(_NEEDED)}.", Place(name, 1))
    headings = list(map(heading, rows[start]))
    if twice := [column for column in COLUMNS if headings.count(column) > 1]:
        raise InputError(f"Two columns are headed {twice[0]}. Keep one.", Place(name, start + 1))
    entries = []
    for line, row in enumerate(rows, 1):
        # Sorting can put marks above the header.
        points = dict(zip(headings, row, strict=False)).get("points", "")
        is_title = line <= start and not (points.strip() and len([*filter(None, row)]) > 2)
        if any(map(str.strip, row)) and not is_title and list(map(heading, row)) != headings:
            entry = _entry(headings, list(map(as_typed, row)), Place(name, line))
            entries += [entry] if entry.points is not None or entry.comment else []
    return MarkTable(rows, rows[start], entries)


def _entry(headings: list[str], row: list[str], place: Place) -> Entry:
    cells = dict.fromkeys(COLUMNS, "") | dict(zip(headings, row, strict=False))
    points, comment, seen = cells["points"], cells["comment"], cells["fingerprint"].lower()
    is_astray = not seen and any(FINGERPRINT.fullmatch(cell) for cell in row)
    if any(row[len(headings) :]) or len(row) <= headings.index("points") or is_astray:
        raise InputError(
            f"This row has {len(row)} cells where the header has {len(headings)}, so its columns "
            "may have shifted. Put a cell that holds a comma between double quotation marks.",
            place,
        )
    if seen and not FINGERPRINT.fullmatch(seen):
        raise InputError(
            f"{shown(seen)} is not a fingerprint in a format that this release reads. Leave that "
            "column as it was written, or empty.",
            place,
        )
    if points and read_points(points) is None:
        raise InputError(f"{shown(points)} is not a number of points.", place)
    if len(row) < len(headings) and re.fullmatch(r"\d+,\d\d?", f"{points},{comment}"):
        message = f"A comma has cut {points},{comment} in two. Write {points}.{comment}."
        raise InputError(message, place)
    return Entry(cells["student"], cells["question"], read_points(points), comment, seen, place)
