"""A form's export, with one response to a row, and what a spreadsheet may have done to it."""

from __future__ import annotations

import re

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.formats.programs.spreadsheets import SheetCell, read_table
from codelemma.grading.answers.hand_in import Form, Submission, Typed
from codelemma.grading.answers.labels import label_of
from codelemma.grading.cells import as_typed
from codelemma.grading.lms.roster import (
    EMAIL_HEADINGS,
    ID_HEADINGS,
    NAME_HEADINGS,
    find_header,
    heading,
)
from codelemma.grading.students import Identity

_MARKING_COLUMN = re.compile(r"(?:Points|Feedback) - .*|.*\[(?:Score|Feedback)\]", re.DOTALL)
_DATE = re.compile(
    r"\d{1,4}([/.-])\d{1,2}\1\d{4}|\d{4}-\d\d-\d\d.*|\d\d?[- ][A-Z][a-z]{2}|[A-Z][a-z]{2}-\d\d"
)
_TIMES = ("timestamp", "completiontime")


def read_form(data: bytes, name: str, form: Form) -> tuple[list[Submission], list[str]]:
    """The responses, oldest first, and notices about the file."""
    table = read_table(data, name)
    texts = [[cell.text for cell in row] for row in table.rows]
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
    time = next((i for i, own in enumerate(headings) if own in _TIMES), None)
    if time is not None and all(re.match(r"\d{4}-\d\d-\d\d \d\d:", r[time].text) for _, r in body):
        body.sort(key=lambda entry: entry[1][time].text)
    submissions = []
    for line, row in body:
        clues = [as_typed(row[i].text) for i in (*who, *named)]
        clues = [clue for clue in clues if clue and clue != "anonymous"] or [f"row {line}"]
        identity = Identity(clues[0], row[named[0]].text.strip() if named else "", tuple(clues[1:]))
        answers = {q: _typed(row[i], resaved and bool(table.delimiter)) for q, i in columns.items()}
        problem = "The export has no column for it." if notices else ""
        if any(cell.text.strip() for cell in row[len(header) :]):
            doubt = "The row has more cells than the header, so its answers may have shifted."
            answers = {q: Typed(typed.text, doubt) for q, typed in answers.items()}
        submissions.append(Submission(identity, f"row {line}", answers, problem, is_response=True))
    return submissions, notices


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
