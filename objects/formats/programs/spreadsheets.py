"""Rows of cells from a spreadsheet or a CSV file."""

from __future__ import annotations

import csv
import io
import re
import zipfile
from dataclasses import dataclass

from codelemma._core.objects.base.errors import InputError, LimitExceeded, Place
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.process import without_warnings
from codelemma._core.objects.base.text import decode, tidy

SPREADSHEET_DIGITS = 15  # a spreadsheet keeps this many digits of a number


@dataclass(frozen=True, slots=True)
class SheetCell:
    """`kind` is text, number, date, or formula (one that has no stored value)."""

    text: str
    kind: str = "text"


@dataclass(frozen=True, slots=True)
class Spreadsheet:
    rows: tuple[tuple[SheetCell, ...], ...]
    delimiter: str = ","  # empty for a workbook

    @property
    def texts(self) -> list[list[str]]:
        return [[cell.text for cell in row] for row in self.rows]


def is_workbook(data: bytes) -> bool:
    """Whether the bytes are an xlsx file, whatever it is named."""
    if not data.startswith(b"PK\x03\x04"):
        return False
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return "xl/workbook.xml" in archive.namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False


def read_table(data: bytes, name: str) -> Spreadsheet:
    """The cells of an xlsx file's one filled sheet, or of a file with `,` `;` or tab columns."""
    if is_workbook(data):
        return Spreadsheet(_workbook(data, name), "")
    text = re.sub(r"(?s)\A```\w*(\n.*\n)```\s*\Z", r"\1", decode(data, name))
    if declared := re.match(r'"?sep=(.)"?\n', text):
        return split_table(text[declared.end() - 1 :], declared[1], name)
    return split_table(text, _delimiter(text), name)


def split_table(text: str, delimiter: str, name: str) -> Spreadsheet:
    """The cells of CSV text, each exactly as it stands there."""
    csv.field_size_limit(2**31 - 1)  # one value for every thread; the file's size is limited
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
    try:
        return Spreadsheet(
            tuple(tuple(SheetCell(cell) for cell in row) for row in reader), delimiter
        )
    except csv.Error as error:
        raise InputError(
            f"A quotation mark is out of place or not closed ({error}).",
            Place(name, reader.line_num),
        ) from None


def _delimiter(text: str) -> str:
    """The separator that the most lines hold; a header seldom holds any other."""
    unquoted = re.sub(r'"[^"]*"', "", text[:100_000])
    lines = [line for line in unquoted.split("\n") if line.strip()][:50]
    return max(
        "\t;,",
        key=lambda mark: (
            sum(mark in line for line in lines),
            min((line.count(mark) for line in lines if mark in line), default=0),
        ),
    )


def _workbook(data: bytes, name: str) -> tuple[tuple[SheetCell, ...], ...]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            require("file_size", sum(i.file_size for i in archive.infolist()), f"{name}, unpacked,")
        stored, typed = _sheets(data, name, values=True), _sheets(data, name, values=False)
    except LimitExceeded:
        raise
    except Exception as error:  # openpyxl passes on whatever its XML and zip readers raise
        raise InputError(f"This workbook is damaged ({error}).", Place(name)) from None
    filled = [title for title, rows in typed.items() if any(any(row) for row in rows)]
    if len(filled) > 1:
        raise InputError(
            f"This workbook has several filled sheets ({', '.join(filled)}). Keep one.", Place(name)
        )
    return tuple(
        tuple(
            value or (SheetCell(entry.text, "formula") if entry else SheetCell(""))
            for value, entry in zip(values, entries, strict=True)
        )
        for title in filled
        for values, entries in zip(stored[title], typed[title], strict=True)
    )


def _sheets(data: bytes, name: str, values: bool) -> dict[str, list[list[SheetCell | None]]]:
    import openpyxl

    sheets: dict[str, list[list[SheetCell | None]]] = {}
    count = 0
    with without_warnings():
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
        for sheet in book.worksheets:
            if sheet.sheet_state != "visible":
                continue
            sheet.reset_dimensions()  # some programs record a wrong size
            rows = sheets[sheet.title] = []
            for row in sheet.iter_rows():
                count += len(row) + 1
                require("listing", count, name)
                rows.append([_cell(cell.value, cell.number_format or "") for cell in row])
    return sheets


def _cell(value: object, number_format: str) -> SheetCell | None:
    if value is None or value == "":
        return None
    if isinstance(value, str | bool):
        return SheetCell(tidy(str(value)))
    if not isinstance(value, int | float):
        return SheetCell(str(value), "date")
    if isinstance(value, float) and not (value.is_integer() and abs(value) < 1e15):
        return SheetCell(repr(value), "number")
    if set(number_format) == {"0"} and len(number_format) > 1 and 0 <= value < 1e15:
        return SheetCell(str(int(value)).zfill(len(number_format)))  # shown with its leading zeros
    return SheetCell(str(int(value)), "number")
