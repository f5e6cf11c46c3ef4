"""Text that is safe to open: cells that no spreadsheet runs, and names that stay in a folder."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Iterable, Sequence
from decimal import Context, Decimal
from fractions import Fraction

from codelemma._core.objects.base.text import plain, read_bytes
from codelemma._core.objects.formats.programs.spreadsheets import SPREADSHEET_DIGITS, read_table

# A spreadsheet that splits our lines at `;` starts a cell after each, whatever the quotation marks.
_INNER_FORMULA = re.compile(r'([;\t\n][ "]*)(?=[=+\-@])')
_INNER_GUARD = re.compile(r'([;\t\n][ "]*)\'(?=[=+\-@])')
_NUMBER = re.compile(r"[0-9]{1,40}(?:[.,][0-9]{1,20})?(?:[eE]\+?[0-9]{1,3})?")
_LIKE_A_DATE = re.compile(
    r"(?i)\d+(?:[-/.: ]\d+){1,2}\.?|\d+ ?[ap]m?|\d*[- ]?"
    r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[- ]?\d*"
)
_DATE = re.compile(
    r"\d+[-/.]\d+[-/.]\d+.*|\d+[-/]\d+|\d+:\d\d.*|[3-6]\d{4}"
    r"|\d+[-. ]+[^\W\d]{3,}.*|[^\W\d]{3,}[-. ]+\d+"
)
_RESERVED = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?", re.IGNORECASE)


def as_text(cell: str) -> str:
    """Keep a cell from being taken for a formula.

    >>> as_text("=1+1"), as_text("s001"), as_text("see;=1+1")
    ("'=1+1", 's001', "see;'=1+1")
    """
    cell = _INNER_FORMULA.sub(r"\1'", cell)
    return f"'{cell}" if plain(cell[:50]).lstrip().startswith(("=", "+", "-", "@")) else cell


def as_typed(cell: str) -> str:
    """Undo `as_text`, and the other ways in which people keep a cell as text."""
    cell = _INNER_GUARD.sub(r"\1", cell.strip())
    if quoted := re.fullmatch(r'="([^"]*)"', cell):
        return quoted[1]
    return cell[1:] if re.match(r"'[=+\-@\d]", cell) and cell[-1] != "'" else cell


def as_number(text: str) -> str:
    """What a spreadsheet writes back for text that it takes for a number, or else nothing.

    >>> as_number("007"), as_number("1.10"), as_number("12E3"), as_number("s001")
    ('7', '1.1', '12000', '')
    """
    if not _NUMBER.fullmatch(text):
        return ""
    return f"{Decimal(text.replace(',', '.')).normalize(Context(prec=60)):f}"


def could_become(text: str, cell: str) -> bool:
    """Whether a spreadsheet, opening and saving `text`, could have left `cell`.

    >>> could_become("123456789012", "1,23457E+11"), could_become("1.2", "01. Feb")
    (True, True)
    """
    if text.casefold() == cell.casefold():
        return True
    if as_number(text) and as_number(cell):
        before, after = (Decimal(each.replace(",", ".")) for each in (text, cell))
        digits = len(after.as_tuple().digits) if "e" in cell.lower() else SPREADSHEET_DIGITS
        if before == after or abs(before - after) < Decimal(10) ** (before.adjusted() + 1 - digits):
            return True
    if not text.isascii():  # saved in an encoding that lacks its letters
        return re.sub(r"[^ ->@-~]", "", text) == re.sub(r"[^ ->@-~]", "", cell)
    if re.fullmatch(r"\d+", text):
        return text == re.sub(r"[,. ']", "", cell)
    return bool(_LIKE_A_DATE.fullmatch(text) and _DATE.fullmatch(cell))


def read_cells(path: str | os.PathLike[str]) -> list[list[str]]:
    """The text of each cell in a CSV file or a workbook."""
    return read_table(read_bytes(path), os.fspath(path)).texts


def csv_text(rows: Iterable[Sequence[str]]) -> str:
    """Rows as CSV for a spreadsheet. Excel reads UTF-8 only after a byte-order mark."""
    text = "".join(",".join(_quoted(as_text(cell)) for cell in row) + "\n" for row in rows)
    return text if text.isascii() else f"\ufeff{text}"


def _quoted(cell: str) -> str:
    """Unlike `csv.writer`, it also quotes the separators of other countries."""
    return '"' + cell.replace('"', '""') + '"' if re.search(r'[",;\t\r\n]', cell) else cell


def points_text(points: Fraction | None) -> str:
    """Marks to two decimals at most; nothing for a mark that is still owed."""
    if points is None:
        return ""
    whole, hundredths = divmod(_hundredths(points), 100)
    return f"{whole}.{hundredths:02}".rstrip("0").rstrip(".")


def rounded(points: Fraction) -> Fraction:
    """To hundredths, halves upward, so that a total is the sum of the marks shown."""
    return points if 100 % points.denominator == 0 else Fraction(_hundredths(points), 100)


def _hundredths(points: Fraction) -> int:
    return (200 * points.numerator + points.denominator) // (2 * points.denominator)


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
