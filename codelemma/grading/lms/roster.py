"""Reading the class list, and the columns of any table that say who a student is."""

from __future__ import annotations

import os
import re

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import shown
from codelemma.grading.cells import as_typed, read_cells
from codelemma.grading.students import Roster, Student, key

# Headings, as `heading` spells them. Among ids, the earlier is preferred.
ID_HEADINGS = (
    *("id", "studentid", "identifier", "studentnumber", "studentno", "sid", "idnumber", "userid"),
    *("student", "sisuserid", "sisloginid", "username", "login", "netid"),
)
EMAIL_HEADINGS = ("email", "emailaddress", "mail")
NAME_HEADINGS = ("name", "fullname", "studentname")
_NAME_PARTS = ("firstname", "givenname", "lastname", "surname", "familyname")
_OTHER_HEADINGS = (*EMAIL_HEADINGS, *NAME_HEADINGS, *_NAME_PARTS)
# Moodle's word for a participant, which stands before the number, in the languages we know.
_PARTICIPANT = re.compile(r"(?:Particip\w+|Partecipante|Teilnehmer/in|Partaidea)\s*(\d+)")


def heading(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


def find_header(rows: list[list[str]]) -> int | None:
    """The first row, below any title, with a heading that identifies students."""
    known = {*ID_HEADINGS, *_OTHER_HEADINGS}
    for index, row in enumerate(rows[:20]):
        if known & set(map(heading, row)):
            return index
        if row and _PARTICIPANT.fullmatch(row[0].strip()) and index:
            return index - 1
    return None


def student_of(header: list[str], row: list[str]) -> Student | None:
    """The student in one row of a list or a gradebook, or None for a row of another kind."""
    cells = {heading(h): as_typed(cell) for h, cell in zip(header, row, strict=False)}
    canvas = "id" in cells and "section" in cells
    if row and (participant := _PARTICIPANT.fullmatch(row[0].strip())):
        named = cells.get("fullname", row[1] if row[1:] and "identifier" not in cells else "")
        others = [cell.strip() for cell in row if re.fullmatch(r"\S+@\S+", cell.strip())]
        others += filter(None, [cells.get("idnumber"), cells.get("username")])
        return Student(participant[1], named, tuple(others))
    if canvas and not cells["id"]:
        return None  # the rows for points and posting policy
    ids = [h for h in (*ID_HEADINGS, *EMAIL_HEADINGS) if h in cells]
    name = next((cells[h] for h in NAME_HEADINGS if cells.get(h)), "")
    name = name or " ".join(cells[h] for h in _NAME_PARTS if cells.get(h))
    if "student" in ids[1:]:
        name = name or cells["student"]
    first = cells[ids[0]] if ids else name
    return Student(first, name, tuple(cells[h] for h in ids[1:] if cells[h])) if first else None


def read_roster(path: str | os.PathLike[str]) -> Roster:
    """One id to a line, a table with headings, or a Canvas or Moodle gradebook export."""
    name, rows = os.fspath(path), read_cells(path)
    start = find_header(rows)
    header = ["id", "name"] if start is None else rows[start]
    students: dict[str, Student] = {}
    for line, row in enumerate(rows, 1):
        filled = [cell.strip() for cell in row if cell.strip()]
        if (start is not None and line <= start + 1) or not filled or filled[0].startswith("# "):
            continue
        if list(map(heading, row)) == list(map(heading, header)):
            continue  # two lists, joined
        student = student_of(header, row)
        if student is None:
            if "section" in map(heading, header):
                continue
            raise InputError(f"The row {shown(' '.join(filled))} has no id.", Place(name, line))
        if re.fullmatch(r"\d[.,]\d+[eE]\+?\d+|#[A-Z/0]+[!?]?", student.id):
            raise InputError(
                f"A spreadsheet has turned an id into {student.id}. Format the column as text.",
                Place(name, line),
            )
        if students.setdefault(key(student.id), student) != student:
            raise InputError(f"Two students have the id {shown(student.id)}.", Place(name, line))
    if not students:
        raise InputError("This roster lists no students.", Place(name))
    return Roster(students.values())
