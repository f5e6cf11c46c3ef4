"""The names of rows and columns that pandas, R and spreadsheets put round a matrix."""

from __future__ import annotations

import re
from collections.abc import Sequence

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.formats.notation.headings import FileHeading, Stated
from codelemma._core.objects.formats.notation.symbols import GENERATORS

_HEADER = "Column names:"  # stands for a header, so that a second table is still seen as one
_NAME = re.compile(r"[^\W\d][\w .:]*|#")
_ENTRY = re.compile(rf"(?:{'|'.join(GENERATORS)}|o|z\d|[A-Z]\.1|[OlI]\w*|(?i:true|false))")
_NUMBERED = re.compile(r"(\D*)([0-9]{1,9}):?")
_CORNER = re.compile(
    r"(?i:index|idx|id|no\.?|(?:row[ ._]?)?(?:names?|labels?)|rows?|Unnamed: \d+)|[#GHXi]|"
)
_SKIPPED = re.compile(r"[\s,;|:\"-]*|\s*(?:#(?![,;\t])|%|//|```|\[\d+ rows x ).*")


def without_names(lines: list[str], order: int, heading: FileHeading) -> list[str]:
    """The lines, without the header and the row names of the table that ends them."""
    filled = [index for index, line in enumerate(lines) if not _SKIPPED.fullmatch(line)]
    if len(filled) < 2:
        return lines
    last = lines[filled[-1]]
    mark = next((mark for mark in "\t;," if mark in last), "|" if last[0] == "|" else None)
    table: list[list[str]] = []
    above: list[str] = []
    for index in reversed(filled):
        cells = [cell.strip(" \"'") for cell in lines[index].split(mark)]
        if (table and len(cells) != len(table[0])) or not _is_row(lines[index], cells, mark):
            above = cells
            break
        table.append(cells)
    table.reverse()
    if not table or len(table[0]) < 2:
        return lines
    start = len(filled) - len(table)
    # A margin is a column with nothing in it, not even a header.
    grid = [above, *table] if len(above) == len(table[0]) else table
    kept = [j for j, column in enumerate(zip(*grid, strict=True)) if any(column)]
    if len(kept) < 2:
        return lines
    above = [above[j] for j in kept] if grid is not table else [cell for cell in above if cell]
    table = [[row[j] for j in kept] for row in table]
    if len(above) == len(table[0]) and mark in ("\t", ";", ","):
        _refuse_loose_columns(above, table, filled[start - 1] + 1)
    if _is_numbered_header(table, order, mark):
        above, table, start = table[0], table[1:], start + 1
        heading.notes.append(
            f"Line {filled[start - 1] + 1} was taken for the numbers of the columns."
        )
    first_line = filled[start] + 1
    is_header = start > 0 and _is_header(above, table)
    names = _name_columns(above if is_header else [], table, order, mark, first_line)
    if not is_header and not names and mark in ("\t", ";", ","):
        _doubt_numbering(table, start == 0, heading, first_line)
    if is_header:
        line = filled[start - 1] + 1
        if len(above) == len(table[0]) and names:
            heading.read_name(above[0], line)
        elif names == 0 and len(above) != len(table[0]):
            heading.stated.append(Stated("columns", len(above), " ".join(above), line))
    lines = list(lines)
    if is_header and (names or _counts(above)):
        lines[filled[start - 1]] = _HEADER
    if names:
        heading.notes.append("The first column was taken for the names of the rows.")
        for index, row in zip(filled[start:], table, strict=True):
            lines[index] = (mark if mark in ("\t", ";", ",") else " ").join(row[names:])
    return lines


def _is_name(cell: str) -> bool:
    return bool(_NAME.fullmatch(cell)) and not _ENTRY.fullmatch(cell)


def _is_row(line: str, cells: list[str], mark: str | None) -> bool:
    if re.fullmatch(r"[\d\s,;.|\"-]*", line):
        return True
    entries = [cell for cell in cells if cell][bool(cells[0]) or line[0] == "|" :]
    if not entries or re.search(r"[\[\](){}=\\]", line):
        return False
    # In a delimited table, a word among numbers is a slip, which the reader will name.
    words = sum(map(_is_name, entries))
    return 2 * words < len(entries) if mark else not words


def _refuse_loose_columns(header: list[str], table: list[list[str]], line: int) -> None:
    """Under a header, each column but the first has both a name and entries."""
    if sum(map(_is_name, header)) < max(2, len(header) - 2):
        return
    for name, *cells in list(zip(header, *table, strict=True))[1:]:
        if not any(cells):
            raise InputError(f"The column {shown(name)} has no entries.", Place(line=line))
        if not name:
            raise InputError(
                "A column has no name, so it could hold entries or the names of the rows. "
                "Name it, or move it to the left.",
                Place(line=line),
            )


def _counts(cells: Sequence[str], starts: tuple[int, ...] = (0, 1)) -> bool:
    return any(all(cell == str(n) for n, cell in enumerate(cells, start)) for start in starts)


def _is_series(cells: Sequence[str]) -> bool:
    """Whether these are names such as c1, c2, c3 or A, B, C."""
    if len(cells) > 2 and all(len(cell) == 1 and cell.isalpha() for cell in cells):
        return all(ord(cell) == code for code, cell in enumerate(cells, ord(cells[0])))
    parts = [found for cell in cells if (found := _NUMBERED.fullmatch(cell))]
    return (
        len(parts) == len(cells) > 1
        and len({part[1] for part in parts}) == 1
        and (_is_name(cells[0]) or len(cells) > 2)
        and (_is_name(cells[0]) or not parts[0][1])
        and _counts([part[2] for part in parts])
    )


def _is_numbered_header(table: list[list[str]], order: int, mark: str | None) -> bool:
    """Whether the first line numbers the columns, and cannot be a row."""
    top, names = table[0], [row[0] for row in table[1:]]
    if not names:
        return False
    if _counts(top[1:]) and len(top) > 2 and (not top[0] or _is_name(top[0])):
        return _counts(names) or (len(top) > 3 and bool(_CORNER.fullmatch(top[0])))
    return (
        mark is not None
        and len(top) > 2
        and _counts(top)
        and int(top[-1]) >= order + (len(top) < 4)
    )


def _is_header(above: list[str], table: list[list[str]]) -> bool:
    if len(above) == len(table[0]) and len(above) > 2 and all(above[1:]):
        if _CORNER.fullmatch(above[0]) and (not above[0] or all(map(_is_name, above[1:]))):
            return not any(cell.lower() in ("matrix", "code") for cell in above[1:])
        if _is_series(above[1:]):
            return True
    if _counts(above) and len(above) != len(table[0]):
        names = [row[0] for row in table]
        is_named = _counts(names) or all(map(_is_name, names))
        return len(above) == len(table[0]) - 1 > 2 and is_named
    return _is_series(above)


def _name_columns(
    header: list[str], table: list[list[str]], order: int, mark: str | None, line: int
) -> int:
    """How many columns on the left hold names."""
    first = [row[0] for row in table]
    are_words = all(map(_is_name, first))
    if not header:
        is_index = mark and len(first) > 2 and _counts(first) and int(first[-1]) >= order
        # Titles such as "Sheet 1" are no rows, and a single letter may be meant as an entry.
        are_rows = len(first) > 1 and len(table[0]) > 3 and min(map(len, first)) > 1
        return int(bool(is_index or (are_words and (are_rows or _is_series(first)))))
    if len(header) != len(table[0]):
        return int(len(header) == len(table[0]) - 1 and (are_words or _counts(first)))
    if _is_series(header):
        return 0
    if _CORNER.fullmatch(header[0]):
        # pandas adds one more index each time that a table is read and saved again.
        return 1 + sum(cell.startswith("Unnamed: ") for cell in header[1:])
    if _counts(first) and len(first) > 1 and int(first[-1]) < order:
        raise InputError(
            f"The column {shown(header[0])} could number the rows or hold entries. "
            "Leave its header empty, or name it like the other columns.",
            Place(line=line),
        )
    return int(are_words or (_counts(first) and len(first) > 1))


def _doubt_numbering(table: list[list[str]], is_top: bool, heading: FileHeading, line: int) -> None:
    """Over a large field, the numbers that pandas puts round a table are symbols too."""
    for part, cells in (("row", table[0]), ("column", [row[0] for row in table])):
        if not (is_top and len(table) > 1 and len(cells) > 2 and _counts(cells, (0,))):
            continue
        if len(cells) == 3:  # which is often so by chance
            heading.notes.append(f"The first {part}, 0 1 2, was taken for entries, not labels.")
        else:
            heading.doubt(
                f"The first {part} counts 0, 1, 2, ..., so it could be labels or entries. "
                'Delete it if it is labels; if not, put a title such as "G =" above.',
                line,
            )
