"""Reading a standard array or a syndrome table, whose columns are told apart by their lengths."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from codelemma._core.checkers.vocabulary.values import Record
from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError
from codelemma.grading.answers.answer_kinds import KindName, Layout
from codelemma.grading.answers.pieces import Option
from codelemma.grading.answers.tables import grid_of, read_row, read_table

Rows = list[tuple[Word, ...]]

COSET_LAYOUTS = (Layout.STANDARD_ARRAY, Layout.WITH_SYNDROMES, Layout.SYNDROME_TABLE)
_MOST_SLIPS = 1  # more words of another length mean a layout that is not understood
_TURNED = "each coset is a column"
_TITLE = re.compile(r"(?i)\b(?:leaders?|syndromes?|cosets?|code ?words?|errors?|array|table)\b")
_COSET_NAME = r"(?:\d+ ?\+ ?[A-Z]|[A-Z](?: ?\+ ?\d+)?)"
_ROW_NUMBER = r"(?i:row|coset) ?\d{1,3}[.):]|\d{1,3}[.)] "
_ROW_NAME = re.compile(rf"(?m)^[ |]*(?:{_ROW_NUMBER}|{_COSET_NAME} ?[:=|])")


def read_coset_table(layout: Layout, text: str, alphabet: Alphabet) -> list[Option]:
    lines = _ROW_NAME.sub("", text).split("\n")
    # A heading may have a digit, as in `s = eH^T (mod 2)`, but never a word of the table.
    text = "\n".join(x for x in lines if not _TITLE.search(x) or re.search(r"\d[ ,]*\d", x)).strip()
    if layout == Layout.SYNDROME_TABLE:
        return _syndrome_table(text, alphabet)
    rows = _rows(text, alphabet)
    if len(rows[0]) > 1 and all(row[:1] == row[1:2] for row in rows[1:] or rows):
        # The leaders stand in a margin as well, perhaps under an empty corner.
        rows = [row[1:] if row[:1] == row[1:2] else row for row in rows]
    if len(rows) > 2 and rows[0] in (rows[1], rows[1][1:], rows[1][:-1]):
        del rows[0]  # the codewords head the columns as well
    body, syndromes = _without_syndromes(rows)
    lengths = Counter(len(word) for row in body for word in row)
    ((length, count),) = lengths.most_common(1)
    is_ragged = layout == Layout.WITH_SYNDROMES and len(set(map(len, rows))) > 1
    if length == 1 or lengths.total() - count > _MOST_SLIPS or is_ragged:
        raise InputError("Write one coset to a line, with no spaces within a word.")
    if layout == Layout.STANDARD_ARRAY:
        return [Option(tuple(body)), *_laid_out_otherwise(body)]
    if not syndromes:
        return [Option(tuple(rows)), Option(tuple(zip(*rows, strict=True)), _TURNED)]
    return [Option(tuple((*row, each) for row, each in zip(body, syndromes, strict=True)))]


def as_an_array(text: str, alphabet: Alphabet) -> list[Option]:
    """What any table of words may be, if it is a standard array with something in its margins."""
    with suppress(InputError):
        array = read_coset_table(Layout.STANDARD_ARRAY, text, alphabet)[0].value
        if array != tuple(_rows(text, alphabet)):
            return [Option(array, "its margins are left out")]
    return []


def _rows(text: str, alphabet: Alphabet) -> Rows:
    grid = grid_of(text)
    if not grid:
        raise InputError("There are no rows of a table here.")
    margin = [row[0] for row in grid]
    if grid[2:] and margin in ([str(i + start) for i in range(len(grid))] for start in (0, 1)):
        grid = [row[1:] for row in grid] if all(len(row[-1]) > 1 for row in grid) else grid
    rows = (read_row((KindName.WORD,) * len(row), row, alphabet) for row in grid)
    return [tuple(cell for cell in row if isinstance(cell, Word)) for row in rows if row]


def _without_syndromes(rows: Rows) -> tuple[Rows, list[Word]]:
    """The array, and any column of shorter words on either side of it or after the leaders."""
    length = Counter(len(word) for row in rows for word in row).most_common(1)[0][0]
    for place in (-1, 0, 1) if all(len(row) > 2 for row in rows) else ():
        if all(len(row[place]) < length for row in rows):
            body = [row[:place] + row[place:][1:] for row in rows]
            return body, [row[place] for row in rows]
    return rows, []


def _laid_out_otherwise(rows: Rows) -> Iterator[Option]:
    words = [word for row in rows for word in row]
    if len(set(map(len, rows))) == 1:
        yield Option(tuple(zip(*rows, strict=True)), _TURNED)
    width = q = words[0].alphabet.order
    while width < len(words):
        if len(words) % width == 0 and any(len(row) != width for row in rows):
            cut = tuple(tuple(words[i : i + width]) for i in range(0, len(words), width))
            yield Option(cut, "its lines do not end where its rows do")
        width *= q


def _syndrome_table(text: str, alphabet: Alphabet) -> list[Option]:
    """A leader is longer than its syndrome, so either may come first, in rows or in columns."""
    rows = _rows(text, alphabet)
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) and len(set(map(len, rows[0]))) == 1:
        rows = list(zip(*rows, strict=True)) if len(rows[0][0]) != len(rows[1][0]) else rows
    pairs = [row[i : i + 2] for row in rows for i in range(0, len(row), 2)]  # or side by side
    if any(len(pair) < 2 or len(pair[0]) == len(pair[1]) for pair in pairs):
        return read_table((KindName.WORD, KindName.WORD), text, alphabet)
    return [Option(tuple(Record((u, v) if len(u) > len(v) else (v, u)) for u, v in pairs))]
