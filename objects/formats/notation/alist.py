"""MacKay's alist format for sparse check matrices.

    columns rows [q]
    largest column weight, largest row weight
    the weight of each column             (not in the short form)
    the weight of each row                (not in the short form)
    for each column, its rows
    for each row, its columns             (may be left out)

Positions count from 1, and zeros may pad a list. Beyond GF(2), a value follows each position.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from codelemma._core.objects.algebra.fields import Alphabet, Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.formats.notation.headings import Clue, FileHeading, Stated, Weight
from codelemma._core.objects.formats.notation.sparse import Triple, from_triples, require_size

_NUMBERS = re.compile(r"[\s,;]*+(?:[0-9]{1,9}+(?:[\s,;]++|$))*+")


class _Line(NamedTuple):
    number: int
    values: list[int]


def read_alist(
    texts: Sequence[str], alphabet: Alphabet, heading: FileHeading, is_named: bool = False
) -> Matrix | None:
    """The matrix, or None for another format. `is_named` says that the file ends in .alist."""
    lines = _numbers(texts)
    if lines is None:
        return None
    filled = [line for line in lines if line.values]
    # An ordinary matrix with two columns, or two digit strings to a line, begins in the same way.
    is_grid = all(len(line.values) == len(filled[0].values) for line in filled)
    top, (width, height, *order) = filled[0]
    if order:
        heading.stated.append(Stated("q", order[0], f"{width} {height} {order[0]}", top))
        heading.check_field(alphabet.order)
    try:
        triples = _triples(lines, filled)
    except InputError:
        if is_grid and not is_named:
            return None
        raise
    if is_grid and not is_named and all(max(line.values) < alphabet.order for line in filled):
        raise InputError(
            "These lines could be an alist or rows of length 2. End the file's name with .alist, "
            "or put brackets round each row.",
            Place(line=top),
        )
    if width < height:
        reason = (
            f"this alist has {height} checks on {width} positions, so it may give its rows first, "
            "which MacKay's format does not"
        )
        heading.clues.append(Clue(Weight.FORMAT, None, reason, top))
        heading.notes.append(f"The first number of the alist, {width}, was taken for the length.")
    else:
        heading.clues.append(Clue(Weight.FORMAT, "check", "an alist file holds a check matrix"))
    is_extension = isinstance(alphabet, Field) and alphabet.degree > 1
    if is_extension and any(each.value != "1" for each in triples):
        heading.notes.append("The values were taken as numbered elements, not as exponents.")
    return from_triples(triples, height, width, alphabet)


def has_weight_lines(texts: Sequence[str]) -> bool:
    """Whether the lines begin as a binary alist in full does."""
    lines = [line.values for line in _numbers(texts) or () if line.values]
    return len(lines) > 4 and lines[0] == [len(lines[2]), len(lines[3])]


def _numbers(texts: Sequence[str]) -> list[_Line] | None:
    """The numbers on each line, if the first two lines are those of an alist."""
    head = list(islice((text for text in texts if text.strip(" \t,;")), 3))
    size = r"[\s,;]*+[1-9][0-9]*+(?:[\s,;]++[1-9][0-9]*+){1,%d}[\s,;]*+"
    if len(head) < 3 or not (re.fullmatch(size % 2, head[0]) and re.fullmatch(size % 1, head[1])):
        return None
    if not all(map(_NUMBERS.fullmatch, texts)):
        return None
    return [
        _Line(number, [int(digits) for digits in re.findall(r"\d+", text)])
        for number, text in enumerate(texts, 1)
    ]


def _fault(cause: str, line: int) -> InputError:
    return InputError(f"This alist file disagrees with itself: {cause}.", Place(line=line))


def _triples(lines: list[_Line], filled: list[_Line]) -> list[Triple]:
    width, height, *order = filled[0].values
    require_size(height, width)
    largest, *rest = filled[1:]
    weights, short = _weights(rest, width, height), _short_lists(lines, filled)
    attempts = [partial(_full, largest, *weights)] if weights else []
    attempts += [partial(_short, largest, listed, width, height) for listed in short]
    if not attempts:
        cause = f"it should list {width} columns, but has {len(rest)} lines for them"
        raise _fault(cause, filled[0].number)
    faults = []
    for attempt in attempts:
        # Some programs leave out q though they give values, and some give q = 2 with no values.
        for step in (2, 1) if order == [2] else (2,) if order else (1, 2) if weights else (1,):
            try:
                return attempt(step)
            except InputError as fault:
                faults.append(fault)
    raise faults[0]


def _weights(
    lines: list[_Line], width: int, height: int
) -> tuple[list[int], list[int], list[_Line]] | None:
    """The weights of the columns and of the rows, which may be wrapped, and the lines left."""
    found: list[list[int]] = []
    used = 0
    for count in (width, height):
        numbers: list[int] = []
        while len(numbers) < count and used < len(lines):
            numbers += lines[used].values
            used += 1
        if len(numbers) != count:
            return None
        found.append(numbers)
    if used > 2 and sum(found[0]) != sum(found[1]):
        return None
    return (found[0], found[1], lines[used:]) if lines[used:] else None


def _full(
    largest: _Line, columns: list[int], rows: list[int], lines: list[_Line], step: int
) -> list[Triple]:
    lists = [kept for line in lines if (kept := _entries(line, step))]
    weights = [weight for weight in columns + rows if weight]
    listed_columns = sum(map(bool, columns))
    if len(lists) not in (listed_columns, len(weights)):
        entries = [entry for each in lists for entry in each]
        if len(entries) != sum(weights):
            raise _fault(
                f"it should have {listed_columns} lists by column, and then none or "
                f"{len(weights) - listed_columns} by row, but has {len(lists)} lists",
                lines[-1].number,
            )
        stream = iter(entries)  # the lists are wrapped, or share lines
        lists = [list(islice(stream, weight)) for weight in weights]
    for weight, each in zip(weights, lists, strict=False):
        if len(each) != weight:
            raise _fault(
                f"this list has {len(each)} entries, and its weight is {weight}", each[0].line
            )
    remaining = iter(lists)
    by_column = [next(remaining) if weight else [] for weight in columns]
    by_row = [next(remaining, []) if weight else [] for weight in rows]
    triples = _joined(by_column, by_row if any(by_row) else [], len(rows))
    counts = Counter(each.row for each in triples)
    for i, weight in enumerate(rows, 1):
        if counts[i] != weight:
            raise _fault(
                f"row {i} has {counts[i]} entries, and its weight is {weight}", largest.number + 2
            )
    if max(columns) > largest.values[0] or max(rows) > largest.values[1]:
        raise _fault(f"the largest weights are {max(columns)} and {max(rows)}", largest.number)
    return triples


def _short_lists(lines: list[_Line], filled: list[_Line]) -> list[list[_Line]]:
    """The ways to take lines for the lists. Without padding, an empty line is a list too."""
    (width, height, *_), start = filled[0].values, filled[1].number
    # The end of the last line is no line: a file that is cut short must not pass.
    below = lines[start : None if lines[-1].values else -1]
    ways = [
        below[:count]
        for count in (width + height, width)
        if filled[-1].number - start <= count <= len(below)
    ]
    return ways + [filled[2:]] * (len(filled) - 2 in (width, width + height))


def _short(largest: _Line, listed: list[_Line], width: int, height: int, step: int) -> list[Triple]:
    lists = [_entries(line, step) for line in listed]
    triples = _joined(lists[:width], lists[width:], height)
    heaviest = [
        max(map(len, lists[:width])),
        max(Counter(each.row for each in triples).values(), default=0),
    ]
    if heaviest != largest.values:
        raise _fault(f"the largest weights are {heaviest[0]} and {heaviest[1]}", largest.number)
    return triples


class _Entry(NamedTuple):
    position: int
    value: int
    line: int


def _entries(line: _Line, step: int) -> list[_Entry]:
    numbers = line.values
    if step == 2 and len(numbers) % 2:
        raise _fault("each position needs a value after it", line.number)
    values = numbers[1::2] if step == 2 else [int(bool(number)) for number in numbers]
    pairs = list(zip(numbers[::step], values, strict=True))
    if any(bool(position) != bool(value) for position, value in pairs):
        raise _fault("a position or a value is 0, which only pads a list", line.number)
    if len(pairs) > 1 and not pairs[0][0] and any(numbers):
        raise _fault("a list starts with 0, but positions count from 1", line.number)
    return [_Entry(position, value, line.number) for position, value in pairs if position]


def _joined(by_column: list[list[_Entry]], by_row: list[list[_Entry]], height: int) -> list[Triple]:
    triples = [
        Triple(i, j, str(value), line)
        for j, entries in enumerate(by_column, 1)
        for i, value, line in entries
    ]
    for each in triples:
        if each.row > height:
            raise _fault(f"it has {height} rows, but names row {each.row}", each.line)
    if by_row:
        known = {each[:3]: each.line for each in triples}
        again = {
            (i, j, str(value)): line
            for i, entries in enumerate(by_row, 1)
            for j, value, line in entries
        }
        for i, j, value in sorted(known.keys() ^ again.keys()):
            cause = f"its lists by column and by row differ at row {i}, column {j}"
            raise _fault(cause, (known | again)[i, j, value])
    return triples
