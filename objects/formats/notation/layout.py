"""Where the rows and the entries of a matrix are. What an entry means is decided elsewhere."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import pairwise

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.formats.notation.symbols import GENERATORS

_GAP_CALL = re.compile(r"Z\(([^()]*)\)")
RULE = re.compile(r"[\s\[\]|+:]*(?:[-=_]{2,}+[\s\[\]|+:]*)+|\s*```\w*\s*")
COLUMN_BLOCK = re.compile(r"\s*Columns? \d+(?: (?:through|and) \d+)?:?\s*")
_DECIMAL_COMMA = re.compile(r"\s*-?\d+,\d+(?:[eE][-+]?\d+)?\s*")
_LABEL = re.compile(r"[^\W\d]+[ _-]?\d{0,4}")
_WORD = re.compile(r"[^\W\d_]{3,}")
_NOT_TITLES = {*GENERATORS, "true", "false", "nan", "inf"}
_CLOSERS = {"[": "]", "(": ")", "{": "}"}


@dataclass(frozen=True, slots=True)
class Row:
    """The pieces of one row: entries, or runs of digits that may hold several."""

    line: int
    pieces: tuple[str, ...]
    bracketed: bool = False
    divided: bool = False  # it had a `|`, so its pieces belong together


def split_titles(text: str) -> tuple[list[tuple[int, str]], str]:
    """The lines of words above the data, and the text with those lines left blank."""
    lines = text.split("\n")
    titles = []
    for index, line in enumerate(lines):
        if not line.strip(" \t,;\"'") or RULE.fullmatch(line):
            continue
        if not is_title(line):
            break
        _, colon, rest = line.rpartition(":")
        if colon and re.match(r"\s*[\[(]*\s*[\[(]", rest) and not _WORD.search(rest):
            lines[index] = rest
            break
        titles.append((index + 1, line))
        lines[index] = ""
    return titles, "\n".join(lines)


def title_or_row(title: str, line: int) -> InputError:
    return InputError(
        f"{shown(title)} could be a title or a row. Put a title on its own line, "
        "or start it with #.",
        Place(line=line),
    )


def _has_named_entries(line: str) -> bool:
    """A row such as `1 0 beta beta^2` has a word in it, and must not be dropped as a title."""
    names = re.findall(r"\b[^\W\d]\w*", line)
    if len(set(names)) != 1 or not re.fullmatch(r"\[?[\w\s,;^+*]*\]?", line.strip()):
        return False
    has_neighbours = bool(re.search(r"\b\d+[\s,;]+\d", line))
    starts_as_row = bool(re.match(r"\s*(?:\[|\d+\b)", line))
    signs = [has_neighbours, starts_as_row, len(names) > 1]
    return sum(signs) > 1 or bool(re.search(r"\w ?[+^] ?\w", line))


def is_title(line: str) -> bool:
    if _has_named_entries(line):
        return False
    words = [word for word in _WORD.findall(line) if word.lower() not in _NOT_TITLES]
    if any(set(word) - set("aαwωzOolI") for word in words):
        return True
    labels = [label for label in re.split(r"[\s,;|\"':]+", line) if label]
    return (
        all(_LABEL.fullmatch(label) for label in labels)
        and len(set(labels)) == len(labels)
        and not any(re.fullmatch(r"[OolI\d]+", label) for label in labels)
        and any(label.lower().rstrip("0123456789") not in _NOT_TITLES for label in labels)
    )


def split_rows(text: str) -> list[Row]:
    """Rows by brackets if there are any, or else by lines and semicolons."""
    if "..." in text or "⋮" in text or "⋯" in text:
        raise InputError(
            "Some entries are left out (...). Print or type the whole matrix.",
            Place(line=text.count("\n", 0, max(text.find("..."), 0)) + 1),
        )
    # Hide brackets that belong to an entry.
    text = _GAP_CALL.sub(lambda call: f"Z⟨{''.join(call[1].split()).replace(',', '^')}⟩", text)
    text = re.sub(r"\^\s*\(([^()]*)\)", r"^⟨\1⟩", text)
    lines = ["" if RULE.fullmatch(line) else line for line in text.split("\n")]
    if any(COLUMN_BLOCK.fullmatch(line) for line in lines):
        return _side_by_side(lines)
    # Quotes round cells mean nothing, but MATLAB's `]'` transposes.
    is_transposed = re.search(r"[\])]\.?'\s*;?\s*$", text)
    text = "\n".join(lines) if is_transposed else re.sub("[\"']", "", "\n".join(lines))
    if not re.search(r"[\[\](){}]", text):
        return _by_lines(text, 1, bracketed=False)
    groups = _innermost_groups(text)
    if len(groups) == 1 and groups[0][2] == 1:
        return _by_lines(groups[0][1], groups[0][0], bracketed=True)
    if any(";" in body for _, body, _ in groups):
        raise InputError("There is more than one matrix here.")
    return [
        _row(line, _trimmed(body.replace("\t", " ").split(",")), True) for line, body, _ in groups
    ]


def _innermost_groups(text: str) -> list[tuple[int, str, int]]:
    """The line, content and depth of each bracket that holds no other."""
    groups: list[tuple[int, str, int]] = []
    stack: list[str] = []
    line, position, just_opened = 1, 0, False
    for bracket in re.finditer(r"[\[\](){}]|\Z", text):
        between, mark = text[position : bracket.start()], bracket[0]
        if just_opened and mark and mark not in _CLOSERS:
            groups.append((line, between, len(stack)))
        elif not (stack and not mark) and (stray := re.search(r"[^\s,;.|].*", between)):
            place = Place(line=line + between.count("\n", 0, stray.start()))
            raise InputError(f"{shown(stray[0])} stands outside the brackets of the rows.", place)
        line += between.count("\n")
        position, just_opened = bracket.end(), mark in _CLOSERS
        if just_opened:
            if not stack and groups and groups[-1][2] > 1:
                raise InputError("There is more than one matrix here.", Place(line=line))
            stack.append(_CLOSERS[mark])
            require("nesting", len(stack), "This matrix")
        elif mark and (not stack or stack.pop() != mark):
            raise InputError(f'The bracket "{mark}" has no partner.', Place(line=line))
    if stack:
        raise InputError(f'A closing "{stack[-1]}" is missing.', Place(line=line))
    return groups


def _side_by_side(lines: list[str]) -> list[Row]:
    """MATLAB prints a wide matrix in blocks of columns."""
    starts = [index for index, line in enumerate(lines) if COLUMN_BLOCK.fullmatch(line)]
    blocks = [
        block
        for start, end in pairwise([-1, *starts, len(lines)])
        if (block := _by_lines("\n".join(lines[start + 1 : end]), start + 2, bracketed=False))
    ]
    if len({len(block) for block in blocks}) > 1:
        raise InputError("The blocks of columns differ in their number of rows.")
    return [
        Row(rows[0].line, tuple(piece for row in rows for piece in row.pieces), True)
        for rows in zip(*blocks, strict=True)
    ]


def _by_lines(text: str, first: int, bracketed: bool) -> list[Row]:
    lines = [(n, line) for n, line in enumerate(text.split("\n"), first) if line.strip(" \t,;|")]
    if not bracketed and any(re.search(r"[;\t]", line) for _, line in lines):
        cells = [cell for _, line in lines for cell in re.split(r"[;\t]", line) if cell.strip()]
        if all(_DECIMAL_COMMA.fullmatch(cell) for cell in cells) and (
            len(cells) >= 2 * len(lines) > 2 or all(re.search(r",\d\d", cell) for cell in cells)
        ):
            lines = [(n, line.replace(",", ".")) for n, line in lines]
    if any(";" in line for _, line in lines):
        cells = [cell for _, line in lines for cell in line.split(";") if cell.strip()]
        entries = all(len(_pieces(cell.replace(",", " "))) == 1 for cell in cells)
        one_line_of_runs = len(lines) == 1 and all(re.fullmatch(r"\s*\d\d+\s*", c) for c in cells)
        if entries and not bracketed and not one_line_of_runs:
            return _grid([(n, line.split(";")) for n, line in lines], bracketed)
        if one_line_of_runs and not bracketed:
            return [Row(lines[0][0], tuple(cell.strip() for cell in cells))]
        lines = [(n, part) for n, line in lines for part in line.split(";") if part.strip()]
    if len(lines) == 1 and re.fullmatch(r"\s*\d+(?:,\d+)+(?: +\d+(?:,\d+)+)+\s*", lines[0][1]):
        lines = [(lines[0][0], part) for part in lines[0][1].split()]  # spaces end the rows
    if any("," in line for _, line in lines):
        parts = [(n, part) for n, line in lines for part in line.split(",") if part.strip()]
        if all(len(_pieces(part)) > 1 for _, part in parts):  # commas end the rows
            return [_row(n, [part], bracketed) for n, part in parts]
        return _grid([(n, line.split(",")) for n, line in lines], bracketed)
    if not bracketed and all("\t" in line.strip() for _, line in lines):
        return _grid([(n, line.split("\t")) for n, line in lines], bracketed)
    return [_row(n, [line], bracketed) for n, line in lines]


def _grid(lines: list[tuple[int, list[str]]], bracketed: bool) -> list[Row]:
    """Rows of cells. A column that is empty all the way down is a margin or a divider."""
    filled = sorted({j for _, cells in lines for j, cell in enumerate(cells) if cell.strip()})
    return [
        _row(line, _trimmed([cells[j] for j in filled if j < len(cells)]), bracketed)
        for line, cells in lines
    ]


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1].strip():
        cells.pop()
    return cells


def _row(line: int, cells: list[str], bracketed: bool) -> Row:
    for column, cell in enumerate(cells, 1):
        if not cell.strip():
            raise InputError(f"Entry {column} is empty. Write 0 for zero.", Place(line=line))
    pieces = tuple(piece for cell in cells for piece in _pieces(cell))
    return Row(line, pieces, bracketed, any("|" in cell for cell in cells))


def _pieces(cell: str) -> list[str]:
    """Split at spaces, but keep `a + 1` whole. In `1 -1` the minus is a sign."""
    cell = cell.replace("|", " ")
    if re.search(r"[^\d\s.]", cell):
        cell = re.sub(r" ?([*^]) ?", r"\1", " ".join(cell.split()))
        cell = re.sub(r"(?<=\S)([-+]) ", r" \1 ", cell)
        terms = re.split(r" ([-+]) ", cell)
        cell = terms[0]
        for index in range(1, len(terms), 2):
            left, sign, right = terms[index - 1 : index + 2]
            joins = re.search(r"[^\W\d]", left.rpartition(" ")[2] + right.partition(" ")[0])
            cell += f"{sign}{right}" if joins else f" {sign} {right}"
        cell = cell.replace("⟨", "(").replace("⟩", ")")
    return cell.split()
