import csv
import json

import pytest

from codelemma.grading.answers.hand_in import from_text
from codelemma.grading.budget import answer_limits
from codelemma.grading.marking.marker import Marker
from codelemma.grading.sheets.sheet_reader import load_sheet
from codelemma.grading.sheets.variants import variant_of
from codelemma.grading.students import Identity


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {toml(each)}" for key, each in value.items()) + "}"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list) else json.dumps(value)


@pytest.fixture
def sheet_file(tmp_path):
    """Writes a sheet whose questions are dictionaries, and whose other keys are keywords."""

    def write(*questions, **top):
        lines = [f"{key} = {toml(value)}" for key, value in {"title": "Sheet", **top}.items()]
        for question in questions:
            entries = {"ask": "Answer.", **question}
            lines += ["[[question]]", *(f"{key} = {toml(each)}" for key, each in entries.items())]
        path = tmp_path / "sheet.toml"
        path.write_text("\n".join(lines), encoding="utf-8")
        return path

    return write


@pytest.fixture
def marker(sheet_file):
    """Makes a function from the text of a student's file to its marks, by question."""

    def make(*questions, **top):
        sheet = load_sheet(sheet_file(*questions, **top))
        marking = Marker(sheet)

        def mark(text):
            with answer_limits():
                submission = from_text(text, Identity("s001"), "", sheet.form)
                marked = marking.mark_all(variant_of(sheet, "s001"), submission)
            return {label: each.mark for label, each in marked.items()}

        return mark

    return make


@pytest.fixture
def hand_in(tmp_path):
    """Writes each student's file, and returns the folder."""

    def write(**texts):
        folder = tmp_path / "in"
        folder.mkdir(exist_ok=True)
        for student, text in texts.items():
            (folder / f"{student}.txt").write_text(text, encoding="utf-8")
        return folder

    return write


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def rows(out):
    def read(name="grades.csv"):
        with open(out / name, encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file))

    return read


@pytest.fixture
def two_questions(sheet_file):
    return sheet_file(
        {"points": 2, "answer": "w: Word", "accept": 'w = word("0010110", 2)'},
        {"answer": "d: Int", "accept": "d = min_distance(golay(23))"},
    )
