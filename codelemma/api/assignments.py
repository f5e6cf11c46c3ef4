"""Setting, grading and practising assignments."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from codelemma._core.objects.base.atomic_write import remove_partial_files, write_file
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import read_bytes, read_text
from codelemma.grading.answers.form import QUESTIONS, Form
from codelemma.grading.budget import answer_limits
from codelemma.grading.lms.roster import read_roster
from codelemma.grading.lms.submissions import read_file, read_submissions
from codelemma.grading.marking.classes import Grades, Progress, mark_class
from codelemma.grading.sheets.sheet_reader import BUNDLED, bundled_names, load_sheet
from codelemma.grading.sheets.toml_tables import TomlTable
from codelemma.grading.sheets.variants import require_seed, variant_of
from codelemma.grading.students import Identity

if TYPE_CHECKING:
    from codelemma.grading.output.assignment import Assignment
    from codelemma.grading.practice import Practice
    from codelemma.grading.preview import Preview

File = str | os.PathLike[str]


def _silent(done: int, total: int) -> None:
    pass


def _folder(output: File) -> Path:
    if Path(output).is_file():
        raise InputError(f"{os.fspath(output)} is a file; a folder is needed.")
    return Path(output)


def assign(
    sheet: File,
    output: File,
    *,
    roster: File | None = None,
    seed: str | None = None,
    pdf: bool = True,
    progress: Progress = _silent,
) -> Assignment:
    """Write what students get to `output/students`, and the solutions to `output/staff`.

    `sheet` is a TOML file, or the name of a bundled sheet. Nothing is written unless the model
    answers of every variant earn full marks.
    """
    from codelemma.grading.output.assignment import set_sheet

    loaded, folder = load_sheet(sheet, seed), _folder(output)
    students = [student.id for student in read_roster(roster).students] if roster else []
    for inner, _, _ in (*os.walk(folder / "students"), *os.walk(folder / "staff")):
        remove_partial_files(Path(inner))
    with answer_limits():
        return set_sheet(loaded, students, folder, pdf, progress)


def grade(
    sheet: File,
    submissions: File,
    output: File,
    *,
    roster: File | None = None,
    seed: str | None = None,
    gradebook: File | None = None,
    column: str | None = None,
    progress: Progress = _silent,
) -> Grades:
    """Mark a folder, a Canvas or Moodle zip, or a form's export, and write the results.

    `gradebook` is a Canvas or Moodle export to fill in; it is the roster if there is no other.
    """
    from codelemma.grading.lms.gradebooks import read_gradebook
    from codelemma.grading.marking.editions import editions_of
    from codelemma.grading.output.folder import require_writable
    from codelemma.grading.output.results import require_apart, settle

    loaded, folder = load_sheet(sheet, seed), _folder(output)
    require_seed(loaded)
    inputs = [Path(path) for path in (loaded.path, submissions, roster, gradebook) if path]
    require_apart(inputs, folder)
    require_writable(folder)
    editions = list(editions_of(loaded))
    listed = roster or gradebook
    students = read_roster(listed) if listed else None
    book = read_gradebook(Path(gradebook), loaded, column) if gradebook else None
    handed_in, notices = read_submissions(Path(submissions), loaded.form, [folder, *inputs])
    if not handed_in:
        raise InputError(f"There are no submissions in {os.fspath(submissions)}.")
    with answer_limits():
        grades = mark_class(loaded, handed_in, students, progress)
    grades.notices += notices
    settle(grades, editions, book, folder, inputs)
    return grades


def preview(answers: File, questions: File | None = None) -> list[Preview]:
    """How each answer in a student's file is read.

    `questions` is the `questions.json` that came with the sheet, by default beside the answers.
    """
    from codelemma.grading.preview import previews

    read_bytes(answers)
    path = Path(questions) if questions else Path(answers).with_name(QUESTIONS)
    if questions is None and not path.exists():
        raise InputError(f"There is no {QUESTIONS} beside {os.fspath(answers)}. Give its path too.")
    is_list = path.suffix.lower() == ".json"
    form = Form.from_json(read_text(path), str(path)) if is_list else load_sheet(path).form
    return previews(read_file(Path(answers).resolve(), form, Identity("")), form)


def practise(sheet: File, *, seed: str | None = None) -> Practice:
    """A fresh variant of a sheet, or with `seed` one that can be had again."""
    from codelemma.grading.practice import Practice

    return Practice(load_sheet(sheet), seed)


def autograder(
    sheet: File,
    output: File,
    *,
    roster: File | None = None,
    seed: str | None = None,
    visibility: str = "after_published",
) -> Path:
    """Write a Gradescope autograder. It holds the seed, so it is for staff alone."""
    from codelemma.grading.gradescope import autograder_zip
    from codelemma.grading.marking.marker import Marker
    from codelemma.grading.output.assignment import checked_answers

    if Path(output).suffix.lower() != ".zip":
        raise InputError(f"An autograder's name ends in .zip; {os.fspath(output)} does not.")
    loaded, students = load_sheet(sheet, seed), read_roster(roster) if roster else None
    with answer_limits():
        checked_answers(Marker(loaded, thorough=True), variant_of(loaded, ""), [])
    return write_file(output, autograder_zip(loaded, students, visibility))


def bundled_sheets() -> dict[str, str]:
    """The name and the title of each sheet that comes with the program."""
    texts = {name: read_text(BUNDLED / f"{name}.toml") for name in bundled_names()}
    return {name: TomlTable.of(text, name).text("title") for name, text in texts.items()}
