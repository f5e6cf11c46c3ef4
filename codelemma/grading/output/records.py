"""The files that `grade` writes. Each is replaced in one step, and the marks go last."""

from __future__ import annotations

import io
import json
import zipfile
from collections.abc import Mapping
from dataclasses import astuple
from fractions import Fraction
from itertools import count
from pathlib import Path

from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.display import Json
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import read_bytes
from codelemma.grading.cells import as_typed, csv_text, file_name, points_text, read_cells
from codelemma.grading.lms.gradebooks import Gradebook
from codelemma.grading.marking.classes import Change, Grades, Script
from codelemma.grading.marks import SHEET_FAULT, Mark
from codelemma.grading.output.manual import MANUAL, QUEUE, fingerprint
from codelemma.grading.students import Identity, Roster, Student, key

GRADES, GRADEBOOK = "grades.csv", "gradebook.csv"
_OWN_NAMES = {GRADES, GRADEBOOK, QUEUE, MANUAL, "changes.csv", "feedback", "moodle-feedback.zip"}
_LONGEST_ANSWER = 8_000
_VERDICTS = {
    **{"right": "right", "partial": "partly right", "wrong": "not right", "blank": "no answer"},
    **{"manual": "marked by hand", "review": "waiting for a person"},
}


def grade_rows(grades: Grades) -> list[list[str]]:
    rows = [["student", *grades.points, "total"]]
    for script in grades.scripts:
        earned = [script.marks[q].points if q in script.marks else None for q in grades.points]
        rows.append([script.student.id, *map(points_text, [*earned, script.total])])
    return rows


def changes_since(path: Path, rows: list[list[str]]) -> list[Change]:
    """How the marks differ from those in an earlier `grades.csv`."""
    try:
        table = read_cells(path) if path.exists() else []
    except InputError:
        return []  # it is kept in the history all the same
    earlier = [[as_typed(cell) for cell in row] for row in table if row]
    if not earlier:
        return []
    before, after = _by_cell(*earlier), _by_cell(*rows)
    changes = []
    for cell in {**after, **before}:
        old, new = before.get(cell, ("", "")), after.get(cell, ("", ""))
        if old[1] != new[1]:
            changes.append(Change(new[0] or old[0], cell[1], old[1], new[1]))
    return changes


def _by_cell(top: list[str], *rows: list[str]) -> dict[tuple[str, str], tuple[str, str]]:
    """For each student's key and question, the id as it is written and the mark."""
    cells = ((row[0], q, mark) for row in rows for q, mark in zip(top[1:], row[1:], strict=False))
    return {(key(student), q): (student, mark) for student, q, mark in cells}


def _cut(answer: str) -> str:
    printable = (c if c.isprintable() or c in "\n\t" else "?" for c in answer[:_LONGEST_ANSWER])
    return "".join(printable) + " [...]" * (len(answer) > _LONGEST_ANSWER)


def mark_line(mark: Mark, out_of: Fraction) -> str:
    return f"{points_text(mark.points) or '?'} of {points_text(out_of)}, {_VERDICTS[mark.status]}"


def students_feedback(mark: Mark) -> str:
    """A fault in the sheet may quote the model answer, so it is for staff alone."""
    hidden = mark.status == "blank" or mark.feedback.startswith((SHEET_FAULT, "It is right if"))
    return "" if hidden else mark.feedback


def _feedback_text(script: Script, grades: Grades) -> str:
    so_far = "" if script.is_settled else " so far"
    total = f"{points_text(script.total)} of {points_text(grades.out_of)}{so_far}"
    lines = [grades.title, f"Student: {script.student.id}", f"Total: {total}"]
    for label, out_of in grades.points.items():
        if mark := script.marks.get(label):
            lines += ["", f"Question {label}: {mark_line(mark, out_of)}"]
            lines += [f"  > {line}" for line in _cut(script.answer(label)).splitlines()]
            lines += [f"  {line}" for line in students_feedback(mark).splitlines()]
    return "\n".join(lines) + "\n"


def queue_rows(grades: Grades) -> list[list[str]]:
    typed_in, to_read = ["points", "comment"], ["out of", "reason", "answer", "file"]
    rows = [["student", "question", *typed_in, *to_read, "fingerprint"]]
    order = {label: index for index, label in enumerate(grades.points)}
    for script, label in sorted(grades.to_review, key=lambda pair: order[pair[1]]):
        answer, origin = script.answer(label), script.submission.origin if script.submission else ""
        kept = f"'{answer}" if answer.isdigit() else _cut(answer)  # or its leading zeros would go
        about = [points_text(grades.points[label]), script.marks[label].feedback, kept, origin]
        rows.append([script.student.id, label, "", "", *about, fingerprint(answer)])
    return rows


def as_json(grades: Grades) -> Json:
    def number(points: Fraction | None) -> float | None:
        return None if points is None else float(points_text(points))

    return {
        "format": 1,
        "title": grades.title,
        "questions": [{"id": q, "points": number(points)} for q, points in grades.points.items()],
        "students": [
            {
                "id": script.student.id,
                "total": number(script.total),
                "late": bool(script.submission and script.submission.late),
                "marks": {
                    q: {"status": m.status, "points": number(m.points), "feedback": m.feedback}
                    for q, m in script.marks.items()
                },
            }
            for script in grades.scripts
        ],
        "missing": grades.missing,
        "duplicate": grades.duplicate,
        "unmatched": grades.unmatched,
        "notices": grades.notices,
        "changes": [vars(change) for change in grades.changes],
    }


def zipped(files: Mapping[str, str | bytes], programs: tuple[str, ...] = ()) -> bytes:
    """The same files give the same bytes."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.create_system = 3
            member.external_attr = (0o100755 if name in programs else 0o100644) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def _for_spreadsheets(text: str) -> str:
    """Excel reads UTF-8 only after a byte-order mark."""
    return text if text.isascii() else f"\ufeff{text}"


def write_feedback(grades: Grades, folder: Path) -> None:
    moodle = {}
    for script in grades.scripts:
        if script.marks:
            name, text = file_name(script.student.id), _feedback_text(script, grades)
            write_file(folder / "feedback" / f"{name}.txt", text, sync=False)
            if script.submission and script.submission.moodle_folder:
                moodle[f"{script.submission.moodle_folder}/feedback.txt"] = text
    if moodle:
        write_file(folder / "moodle-feedback.zip", zipped(moodle))


def write_marks(grades: Grades, rows: list[list[str]], folder: Path) -> None:
    write_file(folder / QUEUE, _for_spreadsheets(csv_text(queue_rows(grades))))
    write_file(folder / "results.json", json.dumps(as_json(grades)) + "\n")
    path, text = folder / GRADES, csv_text(rows)
    if path.exists() and (earlier := read_bytes(path)) != text.encode(errors="replace"):
        names = (folder / "history" / f"grades-{number}.csv" for number in count(1))
        write_file(next(name for name in names if not name.exists()), earlier)
    changes = [("student", "question", "before", "after"), *map(astuple, grades.changes)]
    write_file(folder / "changes.csv", csv_text(changes))
    write_file(path, text)


def require_apart(inputs: list[Path], folder: Path) -> None:
    """Refuse to write over what is being read."""
    for path in map(Path.resolve, inputs):
        own = path.parent == folder.resolve() and path.name in _OWN_NAMES
        if own or path == folder.resolve():
            raise InputError(f"The results would be written over {path}. Choose another folder.")


def filled_gradebook(book: Gradebook, grades: Grades) -> str:
    """A student's cell is left as it was until every answer has its mark."""
    scripts = {script.student: script for script in grades.scripts}
    known, placed = Roster(scripts), set()

    def total(row: Student) -> Fraction | None:
        student = known.find(Identity(row.id, row.name, row.aliases))
        placed.add(student)
        return scripts[student].total if student and scripts[student].is_settled else None

    text = book.filled(total, grades.out_of)
    left_out = [s.student.id for s in grades.handed_in if s.student not in placed]
    grades.notices += [f"The gradebook has no row for {student}." for student in left_out]
    if waiting := sum(not script.is_settled for script in grades.scripts):
        grades.notices.append(f"Not in {GRADEBOOK} until reviewed: {waiting} of the totals.")
    return text
