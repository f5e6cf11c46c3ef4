import json
import shutil
from pathlib import Path

import pytest

import codelemma
from codelemma.grading.gradescope import results

EXAMPLE = Path(__file__).parents[3] / "examples" / "class"
GOOD = (EXAMPLE / "submissions" / "s001.txt").read_text()


@pytest.fixture
def upload(tmp_path):
    """Grades these files, and the named handouts, as Gradescope lays them out."""
    codelemma.assign(EXAMPLE / "sheet.toml", tmp_path / "set", pdf=False)
    for folder in ("source", "submission"):
        (tmp_path / folder).mkdir()
    shutil.copy(EXAMPLE / "sheet.toml", tmp_path / "source")
    settings = {"format": 1, "seed": None, "visibility": "after_published", "students": []}
    (tmp_path / "source" / "settings.json").write_text(json.dumps(settings))
    (tmp_path / "submission_metadata.json").write_text('{"users": []}')

    def graded(files, *handouts):
        for name in handouts:
            shutil.copy(tmp_path / "set" / "students" / name, tmp_path / "submission")
        for name, text in files.items():
            (tmp_path / "submission" / name).write_text(text)
        found = results(tmp_path)
        return sum(test["score"] for test in found["tests"]), found["output"]

    return graded


def test_the_handouts_beside_the_answers_cost_nothing(upload):
    handouts = ("sheet.html", "sheet.tex", "questions.json", "answers.txt")
    assert upload({"mine.txt": GOOD}, *handouts) == (10, "Your file has been read.")


@pytest.mark.parametrize(
    ("files", "handouts"),
    [({}, []), ({"a.txt": ""}, []), ({}, ["answers.txt"]), ({}, ["sheet.html", "questions.json"])],
)
def test_an_upload_with_no_answers_is_warned_of(files, handouts, upload):
    score, output = upload(files, *handouts)
    assert score == 0 and output.startswith("Warning: no answers were found.")


def test_the_student_is_told_at_once_what_to_mend(upload):
    files = {"a.html": "<p>2: 3<p>3: <img>", "b.pdf": "%PDF-1.4"}
    assert upload(files)[1].split("\n") == [
        "b.pdf cannot be read. It is a PDF whose end is missing.",
        "No answer was found to: 1, 4, 5, 6.",
        "Answer 3 must be marked by a person. "
        "The file has a picture, a drawing or an embedded object here.",
    ]
