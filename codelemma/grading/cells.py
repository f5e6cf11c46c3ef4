"""Text that is safe to open: cells that no spreadsheet runs, and names that stay in a folder."""

from __future__ import annotations

import csv
import hashlib
import io
import os
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from codelemma._core.objects.base.text import plain, read_bytes
from codelemma._core.objects.formats.programs.spreadsheets import read_table

_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?|-")
_RESERVED = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?", re.IGNORECASE)


def as_text(cell: str) -> str:
    """Keep a cell from being taken for a formula.

    >>> as_text("=1+1"), as_text("s001")
    ("'=1+1", 's001')
    """
    return f"'{cell}" if plain(cell[:50]).lstrip().startswith(("=", "+", "-", "@")) else cell


def as_typed(cell: str) -> str:
    """Undo `as_text`, and the other ways in which people keep a cell as text."""
    cell = cell.strip()
    if quoted := re.fullmatch(r'="([^"]*)"', cell):
        return quoted[1]
    return cell[1:] if re.match(r"'[=+\-@\d][^']*$", cell) else cell


def read_cells(path: str | os.PathLike[str]) -> list[list[str]]:
    """The text of each cell in a CSV file or a workbook."""
    table = read_table(read_bytes(path), os.fspath(path))
    return [[cell.text for cell in row] for row in table.rows]


def csv_text(rows: Iterable[Sequence[str]], delimiter: str = ",", numbers: bool = False) -> str:
    """Rows as CSV. `numbers` leaves another program's negative numbers and dashes alone."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    for row in rows:
        writer.writerow(c if numbers and _NUMBER.fullmatch(c) else as_text(c) for c in row)
    return text.getvalue()


def points_text(points: Fraction | None) -> str:
    """Marks to two decimals at most; nothing for a mark that is still owed."""
    if points is None:
        return ""
    whole, hundredths = divmod(int(rounded(points) * 100), 100)
    return f"{whole}.{hundredths:02}".rstrip("0").rstrip(".")


def rounded(points: Fraction) -> Fraction:
    """To hundredths, halves upward, so that a total is the sum of the marks shown."""
    return Fraction(int(points * 100 + Fraction(1, 2)), 100)


def read_points(text: str) -> Fraction | None:
    """A mark with a decimal point or comma, or None if the text is not one."""
    text = plain(as_typed(text))
    if not re.fullmatch(r"[0-9]{1,9}(?:[.,][0-9]{0,20})?|[.,][0-9]{1,20}", text):
        return None
    return Fraction(text.replace(",", "."))


def file_name(student: str) -> str:
    """A name for a student's file that is legal everywhere, and that no other id shares."""
    safe = re.sub(r"[^\w@.+-]", "_", student)[:60].strip(".-")
    if safe == student and safe and not _RESERVED.fullmatch(safe):
        return safe
    return f"{safe.replace('.', '_')}-{hashlib.sha256(student.encode()).hexdigest()[:8]}"
