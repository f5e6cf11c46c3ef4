"""Marks that a person gives. They live in `manual.csv`, which a regrade only ever adds to."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import dropwhile
from pathlib import Path

from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.labels import id_key
from codelemma.grading.cells import as_typed, csv_text, points_text, read_cells, read_points
from codelemma.grading.lms.roster import heading
from codelemma.grading.marking.classes import Grades
from codelemma.grading.marks import Mark
from codelemma.grading.students import Identity, Roster, key

MANUAL, QUEUE = "manual.csv", "review.csv"
_NEEDED = ("student", "question", "points")
COLUMNS = (*_NEEDED, "comment", "fingerprint")


@dataclass(frozen=True)
class ManualMark:
    student: str
    question: str
    points: Fraction
    comment: str
    fingerprint: str  # of the answer that the person saw
    place: Place


def fingerprint(answer: str) -> str:
    """It starts with a letter, so that no spreadsheet takes it for a number."""
    return "f" + hashlib.sha256(" ".join(answer.split()).encode(errors="replace")).hexdigest()[:8]


def _read(path: Path) -> Iterator[ManualMark]:
    """The marks in one of our tables, however a spreadsheet has saved it since."""
    rows = enumerate(read_cells(path) if path.exists() else [], 1)
    filled = [(line, row) for line, row in rows if any(map(str.strip, row))]
    body = [*dropwhile(lambda each: not {*_NEEDED} <= {*map(heading, each[1])}, filled)]
    if filled and not body:
        raise InputError(f"The header must name {', '.join(_NEEDED)}.", Place(str(path), 1))
    header = [heading(cell) for cell in body[0][1]] if body else []
    for line, row in body[1:]:
        cells = dict.fromkeys(header, "") | dict(zip(header, map(as_typed, row), strict=False))
        place = Place(str(path), line)
        if not cells["points"]:
            continue
        if (points := read_points(cells["points"])) is None:
            raise InputError(f"{shown(cells['points'])} is not a number of points.", place)
        comment, seen = cells.get("comment", ""), cells.get("fingerprint", "")
        yield ManualMark(cells["student"], cells["question"], points, comment, seen, place)


class ManualMarks:
    """Those in `manual.csv`, then any typed into the queue, which must be saved before it goes."""

    def __init__(self, folder: Path, points: dict[str, Fraction]) -> None:
        self.path = folder / MANUAL
        self.stored, typed = list(_read(self.path)), list(_read(folder / QUEUE))
        kept = {(m.student, m.question, m.points, m.comment) for m in self.stored}
        self.fresh = [m for m in typed if (m.student, m.question, m.points, m.comment) not in kept]
        self.labels = {id_key(label): label for label in points}
        for mark in (*self.stored, *self.fresh):
            label = self._label(mark)
            if label is None:
                raise InputError(f"The sheet has no question {shown(mark.question)}.", mark.place)
            if mark.points > points[label]:
                most = points_text(points[label])
                raise InputError(f"Question {label} is out of {most} points.", mark.place)

    def _label(self, mark: ManualMark) -> str | None:
        label = id_key(mark.question)
        return self.labels.get(label) or self.labels.get(label.removeprefix("q "))

    def apply(self, grades: Grades) -> None:
        """A later row wins over an earlier one."""
        roster = Roster(script.student for script in grades.scripts)
        places = {key(script.student.id): index for index, script in enumerate(grades.scripts)}
        stale: dict[tuple[str, str], bool] = {}
        for mark in (*self.stored, *self.fresh):
            student, label = roster.find(Identity(mark.student)), self._label(mark) or ""
            if student is None:
                grades.notices.append(f"{mark.place}: there is no student {shown(mark.student)}.")
                continue
            script = grades.scripts[places[key(student.id)]]
            given = {**script.marks, label: Mark("manual", mark.points, mark.comment)}
            grades.scripts[places[key(student.id)]] = replace(script, marks=given)
            seen = fingerprint(script.answer(label))
            stale[student.id, label] = mark.fingerprint not in ("", seen)
        grades.notices += [
            f"{student} has changed answer {label} since it was marked by hand. The mark is kept."
            for (student, label), changed in stale.items()
            if changed
        ]

    def save(self) -> None:
        if self.path.exists() and not self.fresh:
            return
        rows = read_cells(self.path) if self.path.exists() else []
        header = next((row for row in rows if "student" in map(heading, row)), None)
        if header is None:
            rows = [header := [*COLUMNS]]
        header += [name for name in COLUMNS if name not in map(heading, header)]
        for mark in self.fresh:
            values = mark.student, mark.question, points_text(mark.points), mark.comment
            cells = dict(zip(COLUMNS, (*values, mark.fingerprint), strict=True))
            rows.append([cells.get(heading(name), "") for name in header])
        write_file(self.path, csv_text(rows))
