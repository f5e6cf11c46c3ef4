"""Reading a table of scalars, with or without rules and headings."""

from __future__ import annotations

import re

from codelemma._core.checkers.vocabulary.values import Record, Value
from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.cleaning import split_outside_brackets, unbracketed
from codelemma.grading.answers.pieces import HEADING, Option, cells_of, spaced
from codelemma.grading.answers.scalars import read_scalar

_ARROW = re.compile(r"\s*(?:<?[-=]+>|[→↦↔⟶:=])\s*")
_NAMES_ONLY = re.compile(r"(?!inf|oo|yes|no|true|false)(?:[b-vyzA-Z](?:\(\w\))?[\s,;|&]*){2,}")
_CORNER = re.compile(r"[+*.⊕⊗]")


def read_table(kinds: tuple[KindName, ...], text: str, alphabet: Alphabet) -> list[Option]:
    grid = grid_of(text)
    if not grid:
        raise InputError("There are no rows of a table here.")
    if not kinds[1:]:
        lacks_corner = all(len(row) == len(grid[0]) + 1 for row in grid[1:] or [[]])
        if _CORNER.fullmatch(grid[0][0]) or lacks_corner:
            if not grid[1:]:
                raise InputError("This table has nothing but its heading.")
            # The operands run along the top and down the side, and are dropped.
            grid = [row[1:] for row in grid[1:]]
        elif kinds[0] in (KindName.INT, KindName.NAT, KindName.ELEMENT):
            runs = [cell for row in grid for cell in row]
            is_square = all(run.isdecimal() and len(run) == len(runs) for run in runs)
            if is_square and len(grid) in (1, len(runs)):
                grid = [[*run] for run in runs]
        return [Option(tuple(read_row(kinds * len(row), row, alphabet) for row in grid))]
    if len(grid) == len(kinds) and len(set(map(len, grid))) == 1 and len(grid[0]) != len(kinds):
        grid = [list(column) for column in zip(*grid, strict=True)]  # it was typed across
    if len(kinds) == 2 and len(grid) == 1 and len(grid[0]) % 2 == 0:
        grid = [grid[0][i : i + 2] for i in range(0, len(grid[0]), 2)]
    rows = tuple(Record(read_row(kinds, row, alphabet)) for row in grid)
    options = [Option(rows)]
    if len(kinds) == 2 and kinds[0] == kinds[1]:
        told_apart = len({len(cell) for cell in rows[0] if isinstance(cell, Word)}) > 1
        swapped = tuple(Record(row[::-1]) for row in rows)
        options.append(Option(swapped, "" if told_apart else "the two columns are exchanged"))
    return options


def read_row(
    kinds: tuple[KindName, ...], cells: list[str], alphabet: Alphabet
) -> tuple[Value, ...]:
    if len(cells) != len(kinds):
        raise InputError(f"The row {shown(' '.join(cells))} needs {len(kinds)} entries.")
    try:
        return tuple(read_scalar(k, cell, alphabet) for k, cell in zip(kinds, cells, strict=True))
    except LimitExceeded:
        raise
    except InputError as error:
        raise InputError(f"In the row {shown(' '.join(cells))}: {error.message}") from None


def grid_of(text: str) -> list[list[str]]:
    inner = unbracketed(text)
    pairs = re.fullmatch(r"\([^()\n]*\)(?:, *\([^()\n]*\)){2,}", text)
    if pairs or (inner != text.strip() and inner[:1] in ("(", "[")):
        lines = [unbracketed(row) for row in split_outside_brackets(inner, ",;\n")]
    else:
        lines = split_outside_brackets(inner, "\n" if "\n" in inner else ";")
        if len(lines) == 1 and len(_ARROW.findall(inner)) > 1:
            lines = split_outside_brackets(inner, ",")
    grid: list[list[str]] = []
    for line in lines:
        line = re.sub(r"^\s*[zZ]\(([^()]*)\)\s*=", r"\1 =", line)
        line = unbracketed(_ARROW.sub("|", line).strip(" \t,;|"))
        if re.fullmatch(r"[-=_+|:\s]*", line):
            continue
        cells = cells_of(line, ",;\t|")
        if not split_outside_brackets(line, ",;\t")[1:] and not _is_spaced_words(cells):
            cells = [piece for cell in cells for piece in spaced(cell)]
        if not grid and not re.search(r"\d", line) and any(map(_is_heading, [line, *cells])):
            continue
        grid.append(cells[1:] if _is_heading(cells[0]) and cells[1:] else cells)
    return grid


def _is_spaced_words(cells: list[str]) -> bool:
    """`1 0 0 | 1 1` has two words, but `0 | 0 1 2` is a row of an operation table."""
    return len(cells) > 1 and all(re.fullmatch(r"\d(?: \d)+", cell) for cell in cells)


def _is_heading(cell: str) -> bool:
    is_index = re.fullmatch(r"[ijkn]|[zZ]\(\w\)", cell)
    return bool(is_index or HEADING.match(cell) or _NAMES_ONLY.fullmatch(cell))
