"""The class list, and who a submission belongs to."""

from __future__ import annotations

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import read_bytes, shown, tidy
from codelemma._core.objects.formats.programs.spreadsheets import read_table
from codelemma.grading.cells import as_typed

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


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str = ""
    aliases: tuple[str, ...] = ()  # logins, addresses and other systems' numbers


@dataclass(frozen=True, slots=True)
class Identity:
    """What a submission says of its author, the most trustworthy clue first."""

    id: str
    name: str = ""
    aliases: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()  # chosen by the student, so tried last


def key(identifier: str) -> str:
    """An id as it is compared, and as variants are drawn from it."""
    return " ".join(tidy(identifier).split()).casefold()


def heading(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


def _name_key(name: str) -> str:
    """`Last, First` and `First Last` agree, with or without accents."""
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c)
    )
    return " ".join(sorted(re.findall(r"[^\W_]+", letters.casefold())))


class Roster:
    def __init__(self, students: Iterable[Student]) -> None:
        self.students = tuple(students)
        self._by_id = {key(student.id): student for student in self.students}
        self._by_alias: dict[str, set[Student]] = defaultdict(set)
        self._by_name: dict[str, set[Student]] = defaultdict(set)
        for student in self.students:
            for alias in (student.id, *student.aliases):
                for spelling in _spellings(alias):
                    self._by_alias[spelling].add(student)
            self._by_name[_name_key(student.name)].add(student)

    def find(self, identity: Identity) -> Student | None:
        """The one student whom the clues name. A clue that fits several names nobody."""
        for clue in (identity.id, *identity.aliases):
            if student := self._by_clue(clue):
                return student
        for name in filter(None, map(_name_key, (identity.name, identity.id))):
            if len(named := self._by_name.get(name, ())) == 1:
                return next(iter(named))
        return next(filter(None, map(self._by_clue, identity.hints)), None)

    def _by_clue(self, clue: str) -> Student | None:
        if key(clue) in self._by_id:
            return self._by_id[key(clue)]
        for spelling in _spellings(clue):
            if len(found := self._by_alias.get(spelling, set())) == 1:
                (student,) = found
                # Two addresses with different domains may be two people.
                addresses = [key(a) for a in (student.id, *student.aliases) if "@" in a]
                if "@" not in clue or not addresses or key(clue) in addresses:
                    return student
        return None


def _spellings(alias: str) -> list[str]:
    """The alias, its part before `@`, and its digits as a spreadsheet leaves them."""
    exact = key(alias)
    local = exact.partition("@")[0]
    return [s for s in (exact, local, local.lstrip("0") if local.isdigit() else "") if s]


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
    name = os.fspath(path)
    rows = [[cell.text for cell in row] for row in read_table(read_bytes(path), name).rows]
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
