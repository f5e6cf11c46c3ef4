"""A Gradescope autograder: the zip, and the program that runs inside it."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator, Mapping
from importlib import metadata
from pathlib import Path

from codelemma._core import checkers, objects, reports, theorems
from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.display import Json
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import read_bytes, read_text
from codelemma.grading.answers.submission import Submission
from codelemma.grading.budget import answer_limits
from codelemma.grading.cells import rounded
from codelemma.grading.lms.student_files import folder_files, read_together
from codelemma.grading.marking.classes import mark_script
from codelemma.grading.marking.marker import NOT_FOUND, Marker
from codelemma.grading.marking.readings import UNREADABLE
from codelemma.grading.marks import Mark
from codelemma.grading.output.records import mark_line, students_feedback, zipped
from codelemma.grading.sheets.sheet import Sheet
from codelemma.grading.sheets.sheet_reader import load_sheet
from codelemma.grading.sheets.variants import variant_of
from codelemma.grading.students import Identity, Roster, Student

VISIBILITIES = ("after_published", "after_due_date", "visible", "hidden")
_SETUP = """#!/usr/bin/env bash
set -euo pipefail
cd "$(dirname "$0")"
if python3 -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 11))'; then
  python3 -m venv environment
else
  # Ubuntu 22.04 has Python 3.10, and only a pre-release of 3.11.
  python3 -m pip --version || { apt-get update && apt-get install -y python3-pip; }
  PIP_BREAK_SYSTEM_PACKAGES=1 python3 -m pip install uv
  python3 -m uv venv --seed --python 3.12 environment
fi
environment/bin/python -m pip install -r requirements.txt
"""
_RUN = """#!/usr/bin/env bash
# Gradescope copies this file to the folder above `source`.
root="$(cd "$(dirname "$0")" && pwd)"
mkdir -p "$root/results"
echo '{"score": 0, "output": "The autograder stopped. Please tell the course staff."}' \\
  > "$root/results/results.json"
cd "$root/source"
exec environment/bin/python -m codelemma.grading.gradescope "$root"
"""


def autograder_zip(sheet: Sheet, roster: Roster | None, visibility: str) -> bytes:
    """It holds this release of the program, so that marks there are the marks here."""
    if visibility not in VISIBILITIES:
        raise InputError(f"The visibility is one of {', '.join(VISIBILITIES)}; {visibility} came.")
    if sheet.is_varied and roster is None:
        raise InputError("Each student has a variant, so give the --roster that `assign` had.")
    students = [[each.id, each.name, *each.aliases] for each in (roster.students if roster else ())]
    settings = {"format": 1, "seed": sheet.seed, "visibility": visibility, "students": students}
    files: dict[str, str | bytes] = {
        "setup.sh": _SETUP,
        "run_autograder": _RUN,
        "requirements.txt": "".join(f"{line}\n" for line in _requirements()),
        "settings.json": json.dumps(settings),
        "sheet.toml": read_bytes(sheet.path),
    }
    return zipped(files | dict(_program()), programs=("setup.sh", "run_autograder"))


def _program() -> Iterator[tuple[str, bytes]]:
    """Each file of the product, at its place in a wheel."""
    package = Path(__file__).parents[1]
    folders = {"codelemma": package} | {
        module.__name__.replace(".", "/"): Path(module.__path__[0])
        for module in (objects, checkers, theorems, reports)
    }
    yield "codelemma/_core/__init__.py", (package / "_core" / "__init__.py").read_bytes()
    for place, folder in folders.items():
        for path in sorted(folder.rglob("*")):
            inner = path.relative_to(folder)
            if path.is_file() and not {"__pycache__", "_core"} & set(inner.parts):
                yield f"{place}/{inner.as_posix()}", path.read_bytes()


def _requirements() -> Iterator[str]:
    top = Path(__file__).resolve().parents[2]
    if (top / "checkers").is_dir() and (top / "pyproject.toml").is_file():
        import tomllib  # in a checkout, whose list may be ahead of what was installed

        yield from tomllib.loads(read_text(top / "pyproject.toml"))["project"]["dependencies"]
    else:
        yield from (line for line in metadata.requires("codelemma") or () if "extra ==" not in line)


def results(root: Path) -> Json:
    settings = json.loads(read_text(root / "source" / "settings.json"))
    sheet = load_sheet(root / "source" / "sheet.toml", settings["seed"])
    roster = Roster(Student(row[0], row[1], tuple(row[2:])) for row in settings["students"])
    users = json.loads(read_text(root / "submission_metadata.json")).get("users") or []
    students = []
    for user in users:
        first, *others = [str(user[k]) for k in ("sid", "email") if user.get(k)] or [""]
        if student := roster.find(Identity(first, user.get("name") or "", tuple(others))):
            students.append(student.id)
    if sheet.is_varied and not students:
        return {"score": 0, "output": "You are not on the roster. Please tell the course staff."}
    submission = read_together(list(folder_files(root / "submission")), sheet.form)
    with answer_limits():
        variants = [variant_of(sheet, student) for student in students or [""]]
        variant = next((each for each in variants if each.code == submission.variant), variants[0])
        marks = mark_script(Marker(sheet), variant, submission)
    tests = [
        {
            "name": f"Question {question.id}",
            "score": float(rounded(mark.points)) if mark.points else 0,
            "max_score": float(question.points),
            "output": f"{mark_line(mark, question.points)}\n{students_feedback(mark)}".strip(),
            "tags": [mark.status],
            "visibility": settings["visibility"],
        }
        for question in sheet.questions
        for mark in [marks[question.id]]
    ]
    waiting = [label for label, mark in marks.items() if mark.points is None]
    return {
        "output": _receipt(submission, marks),
        "output_format": "text",
        "tests": tests,
        "extra_data": {"review": waiting},
    }


def _receipt(submission: Submission, marks: Mapping[str, Mark]) -> str:
    """What the student sees at once, in time to mend it. It tells nothing of the marks."""
    lines = list(submission.faults)
    missing = [
        q for q, m in marks.items() if m.status == "blank" or m.feedback.startswith(NOT_FOUND)
    ]
    unread = [q for q, mark in marks.items() if mark.feedback.startswith(UNREADABLE)]
    if len(missing) == len(marks):
        cause = "" if submission.faults else submission.problem
        lines.append(f"Warning: no answers were found. {cause}".strip())
        lines.append("Check that you have handed in the right file.")
    elif missing:
        lines.append(f"No answer was found to: {', '.join(missing)}.")
    if unread:
        lines.append(f"Could not be read: {', '.join(unread)}.")
    for label in marks:
        if label in submission.answers and (doubt := submission.answers[label].doubt):
            lines.append(f"Answer {label} must be marked by a person. {doubt}")
    return "\n".join(lines) or "Your file has been read."


if __name__ == "__main__":
    top = Path(sys.argv[1])
    write_file(top / "results" / "results.json", json.dumps(results(top)))
