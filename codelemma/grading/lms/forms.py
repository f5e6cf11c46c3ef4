"""A form's export, with one response to a row, and what a spreadsheet may have done to it."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import replace
from datetime import datetime

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.formats.programs.spreadsheets import SheetCell, read_table
from codelemma.grading.answers.form import Form
from codelemma.grading.answers.labels import label_of
from codelemma.grading.answers.submission import Submission, Typed
from codelemma.grading.cells import as_typed
from codelemma.grading.lms import timestamps
from codelemma.grading.lms.roster import (
    EMAIL_HEADINGS,
    ID_HEADINGS,
    NAME_HEADINGS,
    find_header,
    heading,
    is_damaged_id,
    is_summary,
)
from codelemma.grading.students import Identity, key

_MARKING_COLUMN = re.compile(r"(?:Points|Feedback) - .*|.*\[(?:Score|Feedback)\]", re.DOTALL)
_DATE = re.compile(
    r"\d{1,4}([/.-])\d{1,2}\1\d{4}|\d{4}-\d\d-\d\d.*|\d\d?[- ][A-Z][a-z]{2}|[A-Z][a-z]{2}-\d\d"
)
_TIMES = ("timestamp", "completiontime", "completed", "submittedat", "submitted", "enddate")
_Row = tuple[SheetCell, ...]


def read_form(data: bytes, name: str, form: Form) -> tuple[list[Submission], list[str]]:
    """The responses, oldest first, and notices about the file."""
    table = read_table(data, name)
    texts = table.texts
    start = find_header([[_without_request(cell) for cell in row] for row in texts[:20]])
    if start is None:
        raise InputError(
            "No column says whose response a row is. Head one `student`, `id` or `email`.",
            Place(name),
        )
    header = texts[start]
    headings = [heading(_without_request(cell)) for cell in header]
    if "starttime" in headings:  # Microsoft Forms numbers its responses under `ID`
        headings = ["" if h == "id" and i == 0 else h for i, h in enumerate(headings)]
    who = [i for h in (*ID_HEADINGS, *EMAIL_HEADINGS) for i, own in enumerate(headings) if own == h]
    named = [i for i, own in enumerate(headings) if own in NAME_HEADINGS]
    columns = _columns(header, form, Place(name, start + 1))
    notices = [f"{name} has no column for question {q}." for q in form.ids if q not in columns]
    body = [
        (line, (*row, *[SheetCell("")] * (len(header) - len(row))))
        for line, row in enumerate(table.rows, 1)
        if line > start + 1 and any(cell.text.strip() for cell in row) and texts[line - 1] != header
    ]
    # One number with a leading zero shows that no spreadsheet has saved this file.
    resaved = not any(
        re.fullmatch(r"0\d+", row[column].text) for _, row in body for column in columns.values()
    )
    problem = "The export has no column for it." if notices else ""
    orders = _times([row for _, row in body], headings, {*columns.values(), *who, *named})
    is_timed = any(orders[0])
    submissions, kept, after_summary = [], [], False
    for index, (line, row) in enumerate(body):
        clues = [clue for i in (*who, *named) if (clue := as_typed(row[i].text))]
        after_summary = not orders[0][index] and _is_no_response(
            row, clues, after_summary, is_timed, is_last=index + 1 == len(body)
        )
        if after_summary:
            cells = shown(" ".join(cell.text for cell in row))
            notices.append(f"Row {line} of {name}, {cells}, is no student's, and is left out.")
            continue
        if damaged := next(filter(is_damaged_id, clues), ""):
            notices.append(f"In row {line} of {name}, a spreadsheet has made an id {damaged}.")
        clues = [clue for clue in clues if clue != "anonymous" and not is_damaged_id(clue)]
        if not clues:
            notices.append(f"Row {line} of {name} names nobody, and is listed as row {line}.")
        first, *aliases = clues or [f"row {line}"]
        own_name = as_typed(row[named[0]].text) if named else ""
        identity = Identity(first, own_name, tuple(each for each in aliases if each != own_name))
        answers = {q: _typed(row[i], resaved and bool(table.delimiter)) for q, i in columns.items()}
        if any(cell.text.strip() for cell in row[len(header) :]):
            doubt = "The row has more cells than the header, so its answers may have shifted."
            answers = {q: Typed(typed.text, doubt) for q, typed in answers.items()}
        submissions.append(Submission(identity, f"row {line}", answers, problem, is_response=True))
        kept.append(index)
    return _oldest_first(submissions, [[times[i] for i in kept] for times in orders]), notices


def _is_no_response(
    row: _Row, clues: list[str], after_summary: bool, is_timed: bool, is_last: bool
) -> bool:
    """Whether a row that has no time holds totals, units or a note."""
    filled = [cell.text.strip() for cell in row if cell.text.strip()]
    if clues:
        return len({*clues}) == 1 and is_summary(clues[0], after_summary)
    if is_timed or after_summary or is_summary(filled[0], True):
        return True
    are_numbers = all(re.fullmatch(r"(?!0\d)[\d.,]+%?|=.*", text) for text in filled)
    return (is_last and are_numbers) or not re.search(r"\d", "".join(filled))


def _times(rows: list[_Row], headings: list[str], taken: set[int]) -> list[list[datetime | None]]:
    """Each plausible reading of the column of times. In another language, its cells tell it."""
    known = [headings.index(name) for name in _TIMES if name in headings]
    for column in [*known, *(i for i in range(len(headings)) if i not in taken)]:
        texts = [row[column].text for row in rows]
        if column in known or 2 * sum(":" in text for text in texts) > len(texts):
            found = timestamps.readings(texts)
            if any(found[0]):
                return found
    return [[None] * len(rows)]


def _oldest_first(
    responses: list[Submission], orders: list[list[datetime | None]]
) -> list[Submission]:
    """Where a student's last response cannot be told, answers that differ go to a person."""
    if not any(orders[0]):
        return responses
    ranks = [_ranks(times) for times in orders]
    rows_of = defaultdict(list)
    order = sorted(range(len(responses)), key=ranks[0].__getitem__)
    for index in order:
        rows_of[key(responses[index].identity.id)].append(index)
    for rows in rows_of.values():
        last = responses[rows[-1]]
        rivals = [
            responses[index]
            for index in rows
            if not orders[0][index] or any(rank[index] >= rank[rows[-1]] for rank in ranks)
        ]
        answers = dict(last.answers)
        for question in answers:
            if (texts := list(dict.fromkeys(each.answers[question].text for each in rivals)))[1:]:
                doubt = "The times do not tell which of this student's responses is the last."
                answers[question] = Typed("\n--- and ---\n".join(texts), doubt)
        responses[rows[-1]] = replace(last, answers=answers)
    return [responses[index] for index in order]


def _ranks(times: list[datetime | None]) -> list[tuple[datetime, int]]:
    """Equal times are told apart by their rows only if the rows are sorted by time."""
    known = [time for time in times if time]
    direction = 1 if known == sorted(known) else -1 if known[::-1] == sorted(known) else 0
    return [(time or datetime.min, direction * index) for index, time in enumerate(times)]


def _without_request(text: str) -> str:
    return re.sub(r"(?i)^\s*(?:(?:what is|(?:please )?enter) )?your ", "", text)


def _columns(header: list[str], form: Form, place: Place) -> dict[str, int]:
    """A question's column is headed by its label, or by its text."""
    asks = [heading(slot.ask) for slot in form.slots]
    columns: dict[str, int] = {}
    for index, text in enumerate(header):
        if _MARKING_COLUMN.fullmatch(text.strip()):
            continue
        question = label_of(text, form.ids)
        if question is None and heading(text) and asks.count(heading(text)) == 1:
            question = form.ids[asks.index(heading(text))]
        if question in columns:
            first = shown(header[columns[question]])
            raise InputError(f"{first} and {shown(text)} both head question {question}.", place)
        if question is not None:
            columns[question] = index
    if not columns:
        raise InputError(
            f"No column belongs to a question. Start a heading with its label, as in "
            f"`{form.ids[0]}: ...` or `Q{form.ids[0]}`.",
            place,
        )
    return columns


def _typed(cell: SheetCell, resaved: bool) -> Typed:
    text = as_typed(cell.text)
    if cell.kind == "date" or _DATE.fullmatch(text):
        return Typed(text, "A spreadsheet has turned this answer into a date.")
    if cell.kind == "formula" or re.fullmatch(r"#[A-Z/0]+[!?]?", text):
        return Typed(text, "A spreadsheet has taken this answer for a formula.")
    if re.fullmatch(r"\d(?:[.,]\d+)?[eE]\+\d+", text):
        return Typed(text, "A spreadsheet has rounded this answer to scientific notation.")
    bare = text == cell.text.strip() and text.isdecimal()
    return Typed(text, numeric=bare and (cell.kind == "number" or resaved))
