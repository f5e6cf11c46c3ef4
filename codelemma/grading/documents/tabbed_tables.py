"""Tables of answers in a PDF or in plain text, where only gaps show the cells."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

from codelemma.grading.documents import answer_tables
from codelemma.grading.documents.answer_tables import ANSWER, QUESTION, Row, label_in
from codelemma.grading.documents.doubts import Doubt, doubted, doubts_in, without_doubts
from codelemma.grading.documents.layout import starts_with_label

# The first two lines of such a table, however its cells have run together.
_RUN_TOGETHER = re.compile(
    rf"(?im)^[| ]*{QUESTION}(?:[^\w\n][^\d\n]{{0,60}}?\b{ANSWER}\b[^\d\n]{{0,40}}"
    r"(?=\n(?:[-|: ]+\n)?[| ]*\d{1,3}[a-z]?[ \t|])"
    rf"|(?:[ \t|]+\d{{1,3}}[a-z]?){{2,}}[^\w\n]*(?=\n(?:.*\n)?[| ]*(?:final )?{ANSWER}\b))"
)


def with_headed_tables(text: str, ids: Sequence[str]) -> str:
    """The text with a label before each answer of a table that has a header."""
    if "\t" in text:
        lines, written, at = text.split("\n"), [], 0
        while at < len(lines):
            cells, count, read = _cells(lines[at]), 1, lines[at]
            if answer_tables.is_header(cells):
                count, read = _down(lines, at, ids)
            elif answer_tables.is_row_of_labels(cells):
                count, read = _across(lines[at : at + 5])
            written.append(read)
            at += count
        text = "\n".join(written)
    return _RUN_TOGETHER.sub(lambda found: found[0] + Doubt.TABLE, text)


def _cells(line: str) -> list[str]:
    """A doubt about a line is one about each of its cells."""
    doubts = "".join(doubts_in(line))
    cells = map(str.strip, without_doubts(line).split("\t"))
    return [cell and cell + doubts for cell in cells]


def _across(lines: Sequence[str]) -> tuple[int, str]:
    rows = [_cells(line) for line in takewhile(lambda line: "\t" in line, lines)]
    read = answer_tables.labelled(rows)
    if read is not None:
        return len(rows), read
    is_of_labels = len(rows[0]) > 2 and not lines[0].startswith("q\t")  # q is the size of a field
    return 1, lines[0] + Doubt.TABLE * is_of_labels


def _down(lines: Sequence[str], start: int, ids: Sequence[str]) -> tuple[int, str]:
    """How many lines a table takes, and its answers. A header on a later page starts another."""
    header, rows = _cells(lines[start]), list[list[str]]()
    count, awaited = 1, list(ids)
    for line in (lines[at] for at in range(start + 1, len(lines))):
        cells = _cells(line)
        label, word = label_in(cells[0]), label_in(line.partition(" ")[0])
        if (label in awaited and (len(cells) > 1 or not rows)) or awaited[:1] in ([label], [word]):
            awaited = awaited[awaited.index(label if label in awaited else word) + 1 :]
            if starts_with_label(line) and not label:
                break  # the answers go on without the table
            rows.append([line])
        elif answer_tables.is_header(cells):
            break
        elif not line.strip() or (len(cells) > 1 and answer_tables.is_total(cells)):
            pass
        elif rows:
            rows[-1].append(line)
        else:
            return 1, lines[start] + Doubt.TABLE
        count += 1
    return count, "\n".join(_row(row[0], row[1:], header) for row in rows)


def _row(first: str, wrapped: Sequence[str], header: Row) -> str:
    cells = _cells(first)
    if not label_in(cells[0]):
        cells[:1] = cells[0].split(" ", 1)
    elif len(cells) == 1 and len(header) == 2 and not wrapped:
        cells.append("")
    text = "\n".join([answer_tables.answer_in(cells, header), *wrapped])
    # A wrapped line does not say which column it is in, unless there is only one for it.
    is_clear = not wrapped or (len(header) == 2 and not any("\t" in line for line in wrapped))
    return text if is_clear and label_in(first.split("\t")[0]) else doubted(text, Doubt.TABLE)


def with_labelled_rows(text: str, ids: Sequence[str]) -> str:
    """A table of two columns and no header, whose first has the bare labels in their order."""
    rows = [line.split("\t") for line in text.split("\n")]
    filled = {row[0] for row in rows if len(row) == 2}
    places, reached, lines = {label: at for at, label in enumerate(ids)}, -1, []
    for first, *others in rows:
        label, doubt = without_doubts(first), ""
        at = places.get(label, -1)
        is_left_empty = not others and at == reached + 1 and label not in filled
        if at > reached and (len(others) == 1 or is_left_empty):
            reached, first = at, f"{label}:{''.join(doubts_in(first))}"
        elif (word := label.partition(" ")[0]) not in filled and places.get(word) == reached + 1:
            doubt = Doubt.TABLE * (reached >= 0)  # a row whose cells have run together or apart
        lines.append("\t".join([first, *others]) + doubt)
    return "\n".join(lines)
