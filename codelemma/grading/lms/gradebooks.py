"""Filling in the lecturer's own Canvas gradebook or Moodle grading worksheet."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import read_bytes, shown
from codelemma._core.objects.formats.programs.spreadsheets import read_table
from codelemma.grading.cells import csv_text, points_text, read_points
from codelemma.grading.lms.roster import find_header, heading, student_of
from codelemma.grading.sheets.sheet import Sheet
from codelemma.grading.students import Student

_CANVAS_TOTAL = re.compile(r"(?:Current|Final|Override) (?:Score|Points|Grade)")


@dataclass
class Gradebook:
    """An export, and the column of it that takes this sheet's totals."""

    rows: list[list[str]]
    delimiter: str
    column: int
    maximum: Fraction | None

    def filled(self, total_of: Callable[[Student], Fraction | None], out_of: Fraction) -> str:
        """The export with totals in place, scaled to its maximum. Other cells are kept."""
        scale = self.maximum / out_of if self.maximum and out_of else 1
        header, *rows = [list(row) for row in self.rows]
        for row in rows:
            student = student_of(header, row)
            total = total_of(student) if student else None
            if total is not None and row[self.column].strip().upper() not in ("EX", "N/A"):
                row[self.column] = points_text(total * scale)
        return csv_text([header, *rows], self.delimiter, numbers=True)


def read_gradebook(path: Path, sheet: Sheet, column: str | None) -> Gradebook:
    """Find the sheet's column by `column`, or else by the sheet's title."""
    table = read_table(read_bytes(path), str(path))
    rows = [[cell.text for cell in row] for row in table.rows]
    start = find_header(rows)
    if start is None:
        raise InputError("This is not a Canvas or Moodle export of grades.", Place(str(path)))
    header = rows[start]
    rows = [row + [""] * (len(header) - len(row)) for row in rows[start:] if any(row)]
    headings = list(map(heading, header))
    canvas = "section" in headings and "id" in headings
    wanted = column or (sheet.title if canvas or "grade" not in headings else "Grade")
    matches = [i for i, text in enumerate(header) if text.strip() == wanted] or [
        i for i, text in enumerate(header) if heading(_without_id(text)) == heading(wanted)
    ]
    points_row = next((row for row in rows if "Points Possible" in "".join(row)), None)
    if canvas and not matches and column is None:
        matches = [_add_column(rows, sheet, points_row)]
    if len(matches) != 1:
        raise InputError(
            f"{'Several columns are' if matches else 'No column is'} headed {shown(wanted)}. "
            f"Give --column one of: {', '.join(header)}.",
            Place(str(path), start + 1),
        )
    (index,) = matches
    maximum = read_points(points_row[index]) if points_row else None
    student = student_of(header, rows[1]) if rows[1:] and not canvas else None
    # In Moodle's worksheet, whatever its language, the maximum follows the grade.
    if student and student.id != rows[1][0].strip() and index + 1 < len(header):
        maximum = read_points(rows[1][index + 1])
    if maximum is None and points_row and points_row[index].strip():
        message = f"The points possible, {shown(points_row[index])}, are not a number."
        raise InputError(message, Place(str(path)))
    return Gradebook(rows, (table.delimiter if canvas else "") or ",", index, maximum)


def _without_id(text: str) -> str:
    return re.sub(r"\s*\(\d+\)\s*$", "", text)


def _add_column(rows: list[list[str]], sheet: Sheet, points_row: list[str] | None) -> int:
    """Canvas offers to make an assignment of a column that it does not know."""
    totals = (i for i, text in enumerate(rows[0]) if _CANVAS_TOTAL.search(text))
    index = next(totals, len(rows[0]))
    for row in rows:
        row.insert(index, points_text(sheet.points) if row is points_row else "")
    rows[0][index] = sheet.title
    return index
