"""Reading the class list, and the columns of any table that say who a student is."""

from __future__ import annotations

import os
import re

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import shown
from codelemma.grading.cells import as_typed, read_cells
from codelemma.grading.students import Roster, Student, System, key

# Headings, as `heading` spells them. Among ids, the earlier is preferred.
ID_HEADINGS = (
    *("id", "studentid", "identifier", "studentnumber", "studentno", "sid", "idnumber", "userid"),
    *("student", "sisuserid", "sisloginid", "username", "login", "netid"),
)
EMAIL_HEADINGS = ("email", "emailaddress", "mail")
NAME_HEADINGS = ("name", "fullname", "studentname")
_NAME_PARTS = ("firstname", "givenname", "lastname", "surname", "familyname")
_OTHER_HEADINGS = (*EMAIL_HEADINGS, *NAME_HEADINGS, *_NAME_PARTS)
_GROUP_HEADINGS = ("group", "gruppe", "groep", "groupe", "grupo", "gruppo", "grupp", "grupa")
# Moodle's word for a participant, in the languages where the word alone tells a worksheet.
_NUMBER_IS_THE_ID = r"Particip[^\W\d]+|Partecipante|Teilnehmer/in|Partaidea"
PARTICIPANT = re.compile(f"{_NUMBER_IS_THE_ID}|Teilnehmerin|Deelnemer")
_NUMBERED = re.compile(r"([^\d@]{2,}?)\s*(\d+)")
_SUMMARY = re.compile(
    r"(?:grand|sub|class|overall|column)?(?:totals?|totaal|totale|summe|gesamt|averages?|avg|mean"
    r"|moyenne|mittelwert|gemiddelde|median|maximum|minimum|stdev|stddev|standarddeviation"
    r"|pointspossible|outof|units?|answerkey|modelanswers?|responses|(?:number|percent)?correct)"
    r"(?:score|points|marks?|students)?"
)
_SUMMARY_OR_NAME = ("sum", "count", "max", "min", "mode", "sd", "std")


def heading(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


def find_header(rows: list[list[str]]) -> int | None:
    """The first row, below any title, with a heading that identifies students."""
    known = {*ID_HEADINGS, *_OTHER_HEADINGS}
    for index, row in enumerate(rows[:20]):
        if known & set(map(heading, row)) or _participants(row, rows[index + 1 :]) is not None:
            return index
    return None


def is_summary(label: str, follows_one: bool = False) -> bool:
    """Whether a row with this label sums up the others. `Max` does so only below such a row."""
    word = heading(re.sub(r"\(.*\)|:.*", "", label))
    return bool(_SUMMARY.fullmatch(word)) or (follows_one and word in _SUMMARY_OR_NAME)


def is_damaged_id(text: str) -> bool:
    return bool(re.fullmatch(r"\d(?:[.,]\d+[eE]\+?|[eE]\+)\d+|#[A-Z/0]+[!?]?", text))


def _participants(header: list[str], rows: list[list[str]]) -> int | None:
    """The column in which a Moodle worksheet, in any language, has one word and a number."""
    headings = list(map(heading, header))
    column = headings.index("identifier") if "identifier" in headings else 0
    if not any(headings[column:][:1]) or _NUMBERED.fullmatch(header[column].strip()):
        return None
    cells = (row[column].strip() for row in rows[:20] if row[column:] and row != header)
    found = [_NUMBERED.fullmatch(cell) for cell in cells if cell]
    if not found or found[0] is None or len({each[1] for each in found if each}) > 1:
        return None
    # Under a heading such as `student`, `stud001` is an id as it stands.
    is_plain_list = headings[column] != "identifier" and headings[column] in ID_HEADINGS
    if PARTICIPANT.fullmatch(found[0][1]):
        return column if len(header) > 1 else None
    has_maximum = any(re.fullmatch(r"\d+[.,]00", cell) for row in rows[:2] for cell in row[2:])
    is_word = " " in found[0][0] or not found[0][0].isascii()
    looks_like_one = (has_maximum and is_word) if is_plain_list else (has_maximum or is_word)
    return column if len(header) > 3 and all(found) and looks_like_one else None


class StudentColumns:
    """The columns of a list or a gradebook that say who a student is."""

    def __init__(self, header: list[str], rows: list[list[str]]) -> None:
        self.headings = headings = list(map(heading, header))
        is_canvas = "id" in headings and (
            ({"ID", "Section"} <= {*header} and header[0] in ("Student", "LastName"))
            or "sisloginid" in headings
            or any(map(is_points_row, rows[:3]))
        )
        self._participant = None if is_canvas else _participants(header, rows)
        self.system: System = "Canvas" if is_canvas else ""
        if self._participant is not None:
            self.system = "Moodle"

    def student(self, row: list[str]) -> Student | None:
        """None for a row of another kind."""
        cells: dict[str, str] = {}
        for name, cell in zip(self.headings, row, strict=False):
            cells.setdefault(name, as_typed(cell))
        group = next((cells[h] for h in _GROUP_HEADINGS if h in cells), "")
        if self._participant is not None:
            number = _NUMBERED.fullmatch("".join(row[self._participant :][:1]).strip())
            # The name comes second in every language, unless the marking is blind.
            is_blind = self.headings[1:2] in (["status"], ["group"], ["grade"])
            second = "" if is_blind else "".join(row[1:2])
            others = [cell.strip() for cell in row if re.fullmatch(r"[^\s<]+@\S+", cell.strip())]
            others += filter(None, [cells.get("idnumber"), cells.get("username")])
            name = cells.get("fullname", second)
            if number is None:
                return None
            # Variants are drawn from the id, so in other languages it stays the whole cell.
            own = number[2] if re.fullmatch(_NUMBER_IS_THE_ID, number[1]) else number[0]
            others += [number[2]] * (own != number[2])
            return Student(own, name, tuple(others), self.system, group)
        ids = [h for h in (*ID_HEADINGS, *EMAIL_HEADINGS) if h in cells]
        name = next((cells[h] for h in NAME_HEADINGS if cells.get(h)), "")
        name = name or " ".join(cells[h] for h in _NAME_PARTS if cells.get(h))
        if "student" in ids[1:]:
            name = name or cells["student"]
        first = cells[ids[0]] if ids else name
        first = first.removesuffix(".0") if self.system else first  # as pandas writes a number
        if not first and not self.system:  # Moodle's `ID number` is often left empty
            first = next((cells[h] for h in EMAIL_HEADINGS if cells.get(h)), "")
        aliases = tuple(cells[h] for h in ids[1:] if cells[h] not in ("", first))
        return Student(first, name, aliases, self.system, group) if first else None


def is_points_row(row: list[str]) -> bool:
    return any(heading(cell) == "pointspossible" for cell in row)


def read_roster(path: str | os.PathLike[str]) -> Roster:
    """One id to a line, a table with headings, or a Canvas or Moodle gradebook export."""
    name, rows = os.fspath(path), read_cells(path)
    start = find_header(rows)
    header, first = (["id", "name"], 0) if start is None else (rows[start], start + 1)
    columns = StudentColumns(header, rows[first:])
    students: dict[str, Student] = {}
    for line, row in enumerate(rows[first:], first + 1):
        filled = [cell.strip() for cell in row if cell.strip()]
        if not filled or filled[0].startswith("# "):
            continue
        if list(map(heading, row)) == columns.headings:
            continue  # two lists, joined
        student = columns.student(row)
        if is_summary(student.id if student else filled[0]):
            continue
        if student is None:
            if columns.system == "Canvas":
                continue  # the rows for points and posting policy
            raise InputError(f"The row {shown(' '.join(filled))} has no id.", Place(name, line))
        if is_damaged_id(student.id):
            raise InputError(
                f"A spreadsheet has turned an id into {student.id}. Format the column as text.",
                Place(name, line),
            )
        if students.setdefault(key(student.id), student) != student:
            raise InputError(f"Two students have the id {shown(student.id)}.", Place(name, line))
    if not students:
        raise InputError("This roster lists no students.", Place(name))
    return Roster(students.values())
