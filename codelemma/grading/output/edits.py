"""Edits in places from which `grade` takes no marks. Each is told, so that none is just lost."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.formats.programs.spreadsheets import read_table
from codelemma.grading.cells import as_typed, points_text, read_points
from codelemma.grading.lms.roster import heading
from codelemma.grading.marking.editions import Edition
from codelemma.grading.output.manual import MANUAL, QUEUE, QUEUE_COLUMNS, MarkTable
from codelemma.grading.output.summary import some
from codelemma.grading.students import key

_COPY = re.compile(r"(?i)(?![.~]).*(review|manual|grades).*\.(?:csv|tsv|txt|xls[xmb]?|ods|numbers)")


def copies_beside(folder: Path, own: Collection[str], inputs: Sequence[Path]) -> Iterator[str]:
    given = {path.resolve() for path in inputs}
    for path in sorted(folder.iterdir()):
        found = _COPY.fullmatch(path.name)
        if found and path.name not in own and path.resolve() not in given:
            place = QUEUE if found[1].lower() == "review" else MANUAL
            yield f"{path.name} is not read. Put any marks that are only there in {place}."


def beside_the_points(queue: MarkTable, sheet: Sequence[Edition]) -> Iterator[str]:
    """What was typed into the queue's other columns. `sheet` is the one that it was written for."""
    ours = set(map(heading, QUEUE_COLUMNS))
    for index, title in enumerate(queue.header):
        below = queue.rows[queue.rows.index(queue.header) + 1 :]
        if heading(title) not in ours and any("".join(row[index:][:1]).strip() for row in below):
            yield f"The column {shown(title)} of {QUEUE} is not read. The file is kept in history/."
    maxima = {each.token: each.points for each in sheet}
    for line, cells in queue.filled_cells("outof"):
        token = "".join(cells.get("fingerprint", "").split("-")[2:3])
        if maxima.get(token) not in (None, points_text(read_points(cells["outof"]))):
            yield f"{QUEUE}, line {line}: `out of` was changed, but a mark belongs under `points`."


def in_the_grades(data: bytes, name: str, *versions: list[list[str]]) -> Iterator[str]:
    """Rows of the table of grades that are as neither the last run nor this one has them."""
    try:
        rows = [row for row in read_table(data, name).texts if any(map(str.strip, row))]
    except InputError:
        rows = [[], ["(unreadable)", "?"]]
    written = {(key(row[0]), _marks(row)) for table in versions for row in table[1:]}
    ids, marks = {student for student, _ in written}, {each for _, each in written}
    edited = [
        as_typed(row[0]) or "(no id)"
        for row in rows[1:]
        if (key(as_typed(row[0])), _marks(row)) not in written
        if key(as_typed(row[0])) in ids or _marks(row) not in marks  # a spreadsheet alters some ids
    ]
    if edited:
        yield (
            f"{name} had been edited, for {some(edited, 10)}. Marks typed there do not count: put "
            f"them in {MANUAL}. The edited file is kept in history/."
        )


def _marks(row: list[str]) -> str:
    return ",".join(points_text(read_points(cell)) or cell.strip() for cell in row[1:]).rstrip(",")
