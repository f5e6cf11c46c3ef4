"""Sparse matrices as lists of positions and values, and the ways that programs print those."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.formats.notation.headings import FileHeading, several_matrices
from codelemma._core.objects.formats.notation.symbols import read_element

_INDEX = r"(\d{1,9})"
# Octave has `(1, 2) -> 1`, MATLAB `(1,2)  1`, SciPy `(0, 1)  1` and old Julia `[1, 2] = 1`.
_PRINTED = re.compile(
    rf"\s*(?:\(\s*{_INDEX},\s*{_INDEX}\)(?:\s*->\s*|\s+)|\[\s*{_INDEX}\s*,\s*{_INDEX}\s*\]\s*=\s*)"
    r"([-\w][^\s,;]*)\s*"
)
# The calls below are matched with their spaces taken out.
_NUMBERS = r"([-\w.,]*)"
_SIZE = r"(?P<height>\d{1,9}),(?P<width>\d{1,9})"
_RULE = re.compile(rf"\{{{_INDEX},{_INDEX}\}}->([^,{{}}]+)")
_RULES = re.compile(
    r"(?:SparseArray\[)?\{((?:\{\d+,\d+\}->[^,{}]+,?)+)(?:\{_,_\}->0\.?)?\}"
    rf"(?:,\{{{_SIZE}\}}(?:,0)?)?\]?;?"
)
_COMPRESSED_ROWS = re.compile(
    rf"SparseArray\[Automatic,\{{{_SIZE}\}},0\.?,\{{1,\{{\{{((?:\d{{1,9}},)*\d{{1,9}})\}},"
    rf"\{{((?:\{{\d{{1,9}}\}},?)*)\}}\}},\{{{_NUMBERS}\}}\}}\];?"
)
_THREE_LISTS = re.compile(
    rf"sparse\(\[([\d,]*)\],\[([\d,]*)\],(?:\[{_NUMBERS}\]|(\d+))(?:,{_SIZE})?\);?"
)
_RING = r"(?:\w+|\w+\([\d^,]*\))"
_MAGMA = re.compile(rf"(?:Sparse)?Matrix\({_RING},{_SIZE},\[((?:<\d+,\d+,[^<>,]+>,?)+)\]\);?")
# For each row, the number of its entries and then a column and a value for each.
_MAGMA_FLAT = re.compile(rf"SparseMatrix\((?:{_RING},)?{_SIZE},\[{_NUMBERS}\]\);?")
_SAGE = re.compile(
    rf"[Mm]atrix\({_RING},{_SIZE},\{{((?:\(\d+,\d+\):[^,{{}}:]+,?)+)\}}(?:,sparse=True)?\);?"
)


_Entries = Iterable[tuple[str, str, str]]  # a row, a column and a value, as they are written


class Triple(NamedTuple):
    row: int
    column: int
    value: str
    line: int = 0


def require_size(height: int, width: int) -> None:
    """Refuse a size that a file states, before anything of that size is made."""
    require("matrix_entries", height * width, "This matrix")
    require("length", width, "A row of this matrix")
    require("listing", height, "This number of rows")


def from_triples(
    triples: Iterable[Triple], height: int, width: int, alphabet: Alphabet, first: int = 1
) -> Matrix:
    """The matrix with these entries and zeros elsewhere. Positions count from `first`."""
    require_size(height, width)
    rows = [[0] * width for _ in range(height)]
    seen: set[tuple[int, int]] = set()
    symbols: dict[str, int] = {}
    for i, j, value, line in triples:
        try:
            if not (0 <= i - first < height and 0 <= j - first < width):
                raise InputError(
                    f"The position ({i}, {j}) is outside a {height} x {width} matrix, "
                    f"whose positions count from {first}."
                )
            if (i, j) in seen:
                raise InputError(f"The position ({i}, {j}) is listed twice. Keep one value.")
            seen.add((i, j))
            if value not in symbols:
                symbols[value] = read_element(value, alphabet).value
        except InputError as error:
            raise type(error)(error.message, Place(line=line)) from None
        rows[i - first][j - first] = symbols[value]
    return Matrix(alphabet, tuple(map(tuple, rows)), width)


def read_sparse(
    lines: Sequence[str], alphabet: Alphabet, heading: FileHeading, is_scipy: bool
) -> Matrix | None:
    """The matrix that is printed as positions and values, or None if it is not printed so."""
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    if filled and _PRINTED.fullmatch(filled[0][1]):
        return _printed(filled, alphabet, heading, is_scipy)
    text = "\n".join(lines)
    if not re.search(r"->|[Ss]parse|<\s*\d|\)\s*:", text):
        return None
    if text.lstrip().startswith("sparse"):
        text = re.sub(r"(?<=\d)[ ;]+(?=[-\d])", ",", text)  # MATLAB's lists need no commas
    line = filled[0][0]
    if not (called := _called(re.sub(r"(?m)^>|\s", "", text), line)):
        return None
    call, entries = called
    # Twelve digits are past every limit already.
    triples = [Triple(int(i[:12]), int(j[:12]), value, line) for i, j, value in entries]
    return _sized(triples, call.groupdict(), alphabet, heading, 0 if call.re is _SAGE else 1)


def _printed(
    lines: list[tuple[int, str]], alphabet: Alphabet, heading: FileHeading, is_scipy: bool
) -> Matrix:
    triples = []
    for number, line in lines:
        if not (found := _PRINTED.fullmatch(line)):
            cause = "leaves entries out" if ":" in line else "is not a position and a value"
            raise InputError(f"{shown(line)} {cause}. Save the whole matrix.", Place(line=number))
        i, j = int(found[1] or found[3]), int(found[2] or found[4])
        triples.append(Triple(i, j, found[5], number))
    heading.check_stored(len(triples))
    has_zero = any(0 in each[:2] for each in triples)
    looks_like_scipy = bool(re.search(r"\(\d+, \d+\)\s+[^\s-]", lines[0][1]))
    if looks_like_scipy and not (is_scipy or has_zero or heading.value("rows")):
        raise InputError(
            "These positions could count from 0 or from 1. Save the matrix as MatrixMarket.",
            Place(line=lines[0][0]),
        )
    first = 0 if is_scipy or (looks_like_scipy and has_zero) else 1
    return _sized(triples, {}, alphabet, heading, first)


def _called(text: str, line: int) -> tuple[re.Match[str], _Entries] | None:
    """The call that builds a sparse matrix, and the entries that it lists."""
    if text.count("SparseArray[") > 1:
        raise several_matrices([], line)
    if found := _RULES.fullmatch(text):
        return found, _RULE.findall(found[1])
    if found := _COMPRESSED_ROWS.fullmatch(text):
        starts, columns = [int(x) for x in found[3].split(",")], re.findall(r"\d+", found[4])
        if starts == sorted(starts) and (starts[0], starts[-1]) == (0, len(columns)):
            rows = [str(i) for i, (a, b) in enumerate(pairwise(starts), 1) for _ in range(a, b)]
            return found, _zipped(rows, columns, found[5].split(","), line)
    if found := _THREE_LISTS.fullmatch(text):
        rows, columns = re.findall(r"\d+", found[1]), re.findall(r"\d+", found[2])
        values = [found[4]] * len(rows) if found[4] else found[3].split(",")
        return found, _zipped(rows, columns, values, line)
    if found := _MAGMA.fullmatch(text):
        return found, re.findall(r"<(\d+),(\d+),([^>]+)>", found[3])
    if found := _MAGMA_FLAT.fullmatch(text):
        return found, _counted(found[3], line)
    if found := _SAGE.fullmatch(text):
        return found, re.findall(r"\((\d+),(\d+)\):([^,]+)", found[3])
    if "SparseArray[" in text:
        raise InputError(
            "This SparseArray does not list its entries one by one. Print Normal[...] of it.",
            Place(line=line),
        )
    return None


def _counted(numbers: str, line: int) -> _Entries:
    stream = iter(numbers.split(","))
    entries = []
    for row, count in enumerate(stream, 1):
        pairs = list(islice(stream, 2 * int(count[:9]))) if count.isdecimal() else []
        if str(len(pairs) // 2) != count or not all(map(str.isdecimal, pairs[::2])):
            raise InputError(
                f"Row {row} needs a count, and as many columns and values.", Place(line=line)
            )
        entries += [(str(row), *pair) for pair in zip(pairs[::2], pairs[1::2], strict=True)]
    return entries


def _zipped(rows: list[str], columns: list[str], values: list[str], line: int) -> _Entries:
    if not len(rows) == len(columns) == len(values):
        raise InputError(
            "The lists of rows, columns and values differ in length.", Place(line=line)
        )
    return zip(rows, columns, values, strict=True)


def _sized(
    triples: list[Triple],
    size: dict[str, str],
    alphabet: Alphabet,
    heading: FileHeading,
    first: int,
) -> Matrix:
    rows, columns = size.get("height"), size.get("width")
    height = int(rows) if rows else heading.value("rows")
    width = int(columns) if columns else heading.value("columns") or heading.value("n")
    if height is None:
        height = max((each.row + 1 - first for each in triples), default=0)
    if width is None:
        width = max((each.column + 1 - first for each in triples), default=0)
        heading.notes.append(
            f"No size is stated, so the last column with an entry gives the length, {width}. "
            f'If zero columns follow it, put a line such as "n = {width + 1}" above.'
        )
    return from_triples(triples, height, width, alphabet, first)


def doubt_bare_triples(matrix: Matrix, heading: FileHeading, line: int) -> None:
    """Three columns that hold sorted positions and values are seldom meant as rows."""
    if matrix.width != 3 or matrix.height < 4 or heading.value("rows") or heading.value("n"):
        return
    lines = matrix.rows
    # The size may come first, with the number of entries, or last, with a zero.
    has_size_above, has_size_below = lines[0][2] == len(lines) - 1, lines[-1][2] == 0
    for rows in (lines, lines[has_size_above:], lines[: len(lines) - has_size_below]):
        positions = [row[:2] for row in rows]
        orders = (sorted({*positions}), sorted({*positions}, key=lambda pair: pair[::-1]))
        # A few rows are often sorted by chance, but then seldom name every row of a matrix.
        named = sorted({row[0] for row in rows})
        is_telling = len(rows) > 6 or (named[0] < 2 and named[-1] - named[0] < len(named))
        if len(rows) >= 4 and is_telling and all(row[2] for row in rows) and positions in orders:
            heading.doubt(
                "These lines could be rows of length 3, or positions and values. Save a sparse "
                'matrix as MatrixMarket, or put a line "n = 3" above the rows.',
                line,
            )
            return
