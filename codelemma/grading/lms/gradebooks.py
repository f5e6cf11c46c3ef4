"""Filling in the lecturer's own Canvas gradebook or Moodle grading worksheet."""

from __future__ import annotations

import csv
import io
import re
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from codelemma._core.objects.algebra.integers import counted
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import plain, read_bytes, shown, tidy
from codelemma._core.objects.formats.programs.spreadsheets import read_table, split_table
from codelemma.grading.cells import as_text, points_text, read_points
from codelemma.grading.lms.roster import StudentColumns, find_header, heading, is_points_row
from codelemma.grading.sheets.sheet import Sheet
from codelemma.grading.students import Identity, Roster, Student, key

GRADEBOOK = "gradebook.csv"
# Canvas's importer knows these by their order.
_CANVAS_IDENTITY = (
    *("student", "lastname", "firstname", "id", "sisuserid", "sisloginid", "integrationid"),
    *("rootaccount", "section"),
)
# Canvas's importer passes over a column with such a heading.
_CANVAS_TOTAL = re.compile(r"(?:Current|Final) (?:Score|Points|Grade)|Override (?:Score|Grade)")


@dataclass
class Gradebook:
    """An export, and the column of it that takes this sheet's totals."""

    rows: list[list[str]]
    students: list[Student | None]  # of each row below the header
    delimiter: str
    column: int
    maximum: Fraction | None
    is_added: bool = False

    def filled(
        self, totals: Mapping[Student, Fraction | None], out_of: Fraction, notices: list[str]
    ) -> str:
        """The export with totals in place, scaled to its maximum. Other cells are kept."""
        scale = self.maximum / out_of if self.maximum and out_of else 1
        header, *rows = [list(row) for row in self.rows]
        places, remarks = self._rows_of(totals), []
        filled = replaced = 0
        for student, total in totals.items():
            if total is None:
                continue
            if len(found := places.get(student, [])) != 1:
                count = "several rows" if found else "no row"
                remarks.append(f"The gradebook has {count} for {student.id}, so no total goes in.")
                continue
            row, grade = rows[found[0]], points_text(total * scale)
            if (before := row[self.column].strip()).upper() in ("EX", "N/A"):
                remarks.append(f"The gradebook has {before} for {student.id}, which is kept.")
                continue
            filled += 1
            replaced += bool(before) and read_points(before) != read_points(grade)
            row[self.column] = grade
        notices += [self._report(filled, replaced, out_of), *remarks]
        text = io.StringIO()
        csv.writer(text, delimiter=self.delimiter, lineterminator="\n").writerows([header, *rows])
        return text.getvalue()

    def _rows_of(self, students: Mapping[Student, object]) -> dict[Student, list[int]]:
        roster, places = Roster(students), defaultdict(list)
        for index, row in enumerate(self.students):
            if row is None:
                continue
            identity = Identity(row.id, row.name, row.aliases, system=row.system)
            if student := row if row in students else roster.find(identity):
                places[student].append(index)
        return places

    def _report(self, filled: int, replaced: int, out_of: Fraction) -> str:
        name = shown(self.rows[0][self.column], 200)
        done = (
            f"No column had the sheet's title, so {name} was added to"
            if self.is_added
            else (f"The column {name} was filled in")
        )
        text = f"{done} {GRADEBOOK}, with {counted(filled, 'total')}"
        if self.maximum:
            text += f" out of {points_text(self.maximum)}."
        else:
            text += f" out of {points_text(out_of)}, unscaled, as the export gives no maximum."
        if self.is_added:
            text += " To fill an assignment that exists, give --column."
        return text + f" This replaces {counted(replaced, 'other grade')}." * bool(replaced)


def read_gradebook(path: Path, sheet: Sheet, column: str | None) -> Gradebook:
    """Find the sheet's column by `column`, or else by the sheet's title."""
    rows, delimiter = _exact_cells(read_bytes(path), str(path))
    start = find_header(rows)
    if start is None:
        raise InputError("This is not a Canvas or Moodle export of grades.", Place(str(path)))
    header, place = rows[start], Place(str(path), start + 1)
    for line, row in enumerate(rows[start:], start + 1):
        if any(map(str.strip, row[len(header) :])):
            message = "This row has more cells than the header, so its columns may have shifted."
            raise InputError(message, Place(str(path), line))
    rows = [(row + [""] * len(header))[: len(header)] for row in rows[start:] if any(row)]
    columns = StudentColumns(header, rows[1:])
    students = [
        None if row == header else columns.student(list(map(tidy, row))) for row in rows[1:]
    ]
    if columns.system == "Canvas":
        return _canvas(Gradebook(rows, students, delimiter or ",", 0, None), sheet, column, place)
    graded = [row for row, student in zip(rows[1:], students, strict=True) if student]
    is_moodle = columns.system == "Moodle"
    if column or not is_moodle:
        found = _headed(header, column or sheet.title) or _headed(header, column or "Grade")
    else:
        found = _headed(header, "Grade") or _before_a_maximum(graded)
    index = _only(found, column or ("Grade" if is_moodle else sheet.title), header, place)
    maximum = _moodle_maximum(header, graded, index, place) if is_moodle and graded else None
    return Gradebook(rows, students, ",", index, maximum)


def _exact_cells(data: bytes, name: str) -> tuple[list[list[str]], str]:
    """Moodle stores any comment that differs from its own, if only by a no-break space."""
    table = read_table(data, name)
    with suppress(UnicodeDecodeError, InputError):
        exact = split_table(data.decode("utf-8-sig"), table.delimiter or ",", name).texts
        if [list(map(tidy, row)) for row in exact] == table.texts:
            return exact, table.delimiter
    return table.texts, table.delimiter


def _headed(header: list[str], wanted: str) -> list[int]:
    """Only case, spaces and Canvas's id may differ: `Sheet 1.1` is not `Sheet 11`."""
    return [
        index
        for index, text in enumerate(header)
        if key(wanted) in (key(text), key(re.sub(r"\(\d+\)\s*$", "", plain(text))))
    ]


def _only(found: list[int], wanted: str, header: list[str], place: Place) -> int:
    if len(found) != 1:
        raise InputError(
            f"{'Several columns are' if found else 'No column is'} headed {shown(wanted)}. "
            f"Give --column one of: {', '.join(header)}.",
            place,
        )
    return found[0]


def _canvas(book: Gradebook, sheet: Sheet, column: str | None, place: Place) -> Gradebook:
    """Canvas takes any cell that differs for a change, so old columns would undo newer grades."""
    header, headings = book.rows[0], list(map(heading, book.rows[0]))
    if "section" not in headings:
        raise InputError("Canvas needs the column Section. Export the gradebook again.", place)
    identity = [headings.index(name) for name in _CANVAS_IDENTITY if name in headings]
    points_row = next(filter(is_points_row, book.rows), None)
    wanted = column or sheet.title
    found = _headed(header, wanted)
    book.is_added = not found and column is None
    if book.is_added:  # Canvas offers to make an assignment of a column that it does not know
        for row in book.rows:
            row.append(points_text(sheet.points) if row is points_row else "")
        found, header[-1] = [len(header) - 1], as_text(sheet.title)
    index = _only(found, wanted, header, place)
    if index in identity or _CANVAS_TOTAL.search(header[index]):
        message = (
            f"Canvas takes no grades from {shown(header[index])}. Give --column an assignment."
        )
        raise InputError(message, place)
    if points_row and points_row[index].strip():
        book.maximum = read_points(points_row[index])
        if book.maximum is None:
            message = f"The points possible, {shown(points_row[index])}, are not a number."
            raise InputError(message, place)
    book.rows = [[row[each] for each in (*identity, index)] for row in book.rows]
    book.column = len(identity)
    return book


def _before_a_maximum(rows: list[list[str]]) -> list[int]:
    """In every language, Moodle puts the grade, then the one maximum, then words."""
    columns = [{cell.strip() for cell in column} for column in zip(*rows, strict=True)]
    numeric = [all(read_points(cell) is not None for cell in each - {""}) for each in columns]
    is_maximum = [
        is_number and len(each) == 1 and "" not in each
        for each, is_number in zip(columns, numeric, strict=True)
    ]
    return [
        index
        for index in range(2, len(columns) - 1)
        if numeric[index] and is_maximum[index + 1] and not any(is_maximum[index + 2 :][:1])
    ]


def _moodle_maximum(
    header: list[str], rows: list[list[str]], index: int, place: Place
) -> Fraction | None:
    headings = list(map(heading, header))
    if "grade" in headings and headings[index] != "grade":
        message = f"Moodle takes grades from the column Grade, and not {shown(header[index])}."
        raise InputError(message, place)
    if "grade" in headings and not {"maximumgrade", "scale"} & {*headings}:
        return None
    after = headings.index("maximumgrade") if "maximumgrade" in headings else index + 1
    maxima = {read_points(cell) for row in rows for cell in row[after:][:1]} - {None}
    if len(maxima) != 1 or "scale" in headings:
        raise InputError(
            f"The column {shown(header[index])} needs one maximum grade beside it. If the "
            "assignment is graded on a scale, Moodle takes no numbers: set its type to Point.",
            place,
        )
    return maxima.pop()
