"""What the files that `grade` writes hold."""

from __future__ import annotations

import io
import json
import re
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import astuple
from fractions import Fraction
from pathlib import Path

from codelemma._core.objects.base.atomic_write import remove_partial_files, write_file
from codelemma._core.objects.base.display import Json
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import read_text
from codelemma.grading.cells import file_name, points_text
from codelemma.grading.lms.gradebooks import GRADEBOOK, Gradebook
from codelemma.grading.marking.classes import Change, Grades, Script
from codelemma.grading.marking.hand_marks import HandMarks
from codelemma.grading.marks import SHEET_FAULT, Mark
from codelemma.grading.output.manual import QUEUE_COLUMNS
from codelemma.grading.output.uploads import Links
from codelemma.grading.students import key

GRADES, MOODLE_FEEDBACK = "grades.csv", "moodle-feedback.zip"
_FEEDBACK = re.compile(r".*\nStudent: .*\nTotal: ")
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


def last_results(path: Path) -> tuple[str, list[list[str]]]:
    """The title and the `grade_rows` of the last run, from a file that no spreadsheet has saved."""
    try:
        stored = json.loads(path.read_bytes())
        labels = [question["id"] for question in stored["questions"]]
        rows = [["student", *labels, "total"]]
        for each in stored["students"]:
            points = [*(each["marks"].get(q, {}).get("points") for q in labels), each["total"]]
            rows.append([each["id"], *("" if p is None else f"{p:.12g}" for p in points)])
        return str(stored["title"]), rows
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return "", []


def changes_between(earlier: list[list[str]], rows: list[list[str]]) -> list[Change]:
    if not earlier:
        return []
    before, after = _by_cell(*earlier), _by_cell(*rows)
    changes = []
    for cell in {**after, **before}:
        old, new = before.get(cell, ("", "")), after.get(cell, ("", ""))
        if old[1] != new[1]:
            changes.append(Change(new[0] or old[0], cell[1], old[1], new[1]))
    return changes


def change_rows(grades: Grades) -> list[tuple[str, ...]]:
    return [("student", "question", "before", "after"), *map(astuple, grades.changes)]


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


def queue_rows(grades: Grades, by_hand: HandMarks, links: Links) -> list[list[str]]:
    rows = [[*QUEUE_COLUMNS]]
    order = {label: index for index, label in enumerate(grades.points)}
    for script, label in sorted(grades.to_review, key=lambda pair: order[pair[1]]):
        answer, origin = script.answer(label), script.submission.origin if script.submission else ""
        origin = ", ".join(link.path for link in links.get(script.student.id, ())) or origin
        kept = f"'{answer}" if answer.isdigit() else _cut(answer)  # or its leading zeros would go
        about = [points_text(grades.points[label]), script.marks[label].feedback, kept, origin]
        note = by_hand.notes.get((script.student.id, label), "")
        rows.append(
            [script.student.id, label, "", note, *about, by_hand.fingerprint(script, label)]
        )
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


def results_text(grades: Grades) -> str:
    return json.dumps(as_json(grades)) + "\n"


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


def write_feedback(grades: Grades, folder: Path) -> None:
    """Feedback from an earlier run is removed, or it would be sent out with the rest."""
    scripts = {f"{file_name(each.student.id)}.txt": each for each in grades.scripts if each.marks}
    remove_partial_files(folder / "feedback")
    for path in (folder / "feedback").glob("*.txt"):
        with suppress(InputError):
            if path.name not in scripts and _FEEDBACK.match(read_text(path)):
                path.unlink()
    moodle = {}
    for name, script in scripts.items():
        text = _feedback_text(script, grades)
        write_file(folder / "feedback" / name, text, sync=False)
        if script.submission and script.submission.moodle_folder:
            moodle[f"{script.submission.moodle_folder}/feedback.txt"] = text
    if moodle:
        write_file(folder / MOODLE_FEEDBACK, zipped(moodle))
    else:
        (folder / MOODLE_FEEDBACK).unlink(missing_ok=True)


def filled_gradebook(book: Gradebook, grades: Grades) -> str:
    """A student's cell is left as it was until every answer has its mark."""
    totals = {each.student: each.total if each.is_settled else None for each in grades.scripts}
    text = book.filled(totals, grades.out_of, grades.notices)
    if waiting := sum(not script.is_settled for script in grades.scripts):
        grades.notices.append(f"Not in {GRADEBOOK} until reviewed: {waiting} of the totals.")
    return text
