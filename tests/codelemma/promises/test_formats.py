"""Files in format 1 mean the same in every release. Add to format1/, but change nothing there."""

import json
import shutil
from pathlib import Path

import pytest

import codelemma
from codelemma.cli import run

SAMPLES = Path(__file__).with_name("format1")
MARKS = "student,1,2a,2b,3,total\ns1,2,1,1,2.5,6.5\ns2,0.5,0,1,1,2.5\ns3,,,,,\n"


@pytest.fixture(autouse=True)
def _in_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SAMPLES, tmp_path / "format1"))


def text(name):
    return Path(name).read_text(encoding="utf-8-sig")


def regraded():
    return codelemma.grade("sheet.toml", "submissions", "marks", roster="roster.csv")


def paths(value, path=""):
    """Where a JSON value has keys."""
    if isinstance(value, dict):
        inner = (paths(item, f"{path}/{key}") | {f"{path}/{key}"} for key, item in value.items())
        return set().union(*inner)
    return set().union(*(paths(item, path) for item in value)) if isinstance(value, list) else set()


def test_a_file_of_theorems():
    results = codelemma.check("course.thm", effort=0.05)
    assert results.as_expected
    assert {result.name: result.verdict for result in results} == {
        "hamming_spare": "proved",
        "weights_fit": "tested",
        "always_spare": "refuted",
        "usually_spare": "proved",
        "more_than_none": "cited",
        "doubling": "proved",
        "below_a_member": "proved",
    }


def test_a_regrade_keeps_the_variants_and_the_marks_given_by_hand():
    """manual.csv has a mark for s1, and the one for s2 was typed into review.csv."""
    grades = regraded()
    assert text("marks/grades.csv") == MARKS
    assert not grades.notices and not grades.to_review
    assert text("marks/manual.csv").startswith(text(SAMPLES / "marks/manual.csv") + "s2,3,1,,f")
    assert text("marks/history/grades-1.csv") == text(SAMPLES / "marks/grades.csv")
    assert text("marks/changes.csv") == (
        "student,question,before,after\ns2,3,,1\ns2,total,1.5,2.5\n"
    )


def test_the_records_keep_their_columns_and_keys():
    regraded()
    assert text(SAMPLES / "marks/review.csv").startswith(text("marks/review.csv"))
    before, after = (json.loads(text(at / "marks/results.json")) for at in (SAMPLES, Path()))
    assert after["format"] == 1 and paths(before) <= paths(after)


def test_a_fingerprint_still_tells_a_changed_answer():
    Path("submissions/s1.txt").write_text(text("submissions/s1.txt").replace("16 balls", "2 balls"))
    (notice,) = regraded().notices
    assert notice.startswith("s1 has changed answer 3")


def test_the_questions_that_a_student_holds(capsys):
    assert run(["preview", "submissions/s1.txt", "questions.json"]) == 0
    assert "2a: 1416" in capsys.readouterr().out


@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.glob("certificates/*")))
def test_a_certificate_verifies_until_it_claims_more(name):
    path = Path("certificates", name)
    assert codelemma.verify(path).valid
    stored = json.loads(text(path))
    stored["cells"][-1]["lower"] += 1
    path.write_text(json.dumps(stored))
    assert not codelemma.verify(path).valid


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("course.thm", ["check", "course.thm"]),
        ("sheet.toml", ["grade", "sheet.toml", "submissions", "-o", "marks"]),
        ("questions.json", ["preview", "submissions/s1.txt", "questions.json"]),
        ("certificates/no-13-6-5.json", ["verify", "certificates/no-13-6-5.json"]),
    ],
)
def test_a_later_format_is_refused(name, arguments, capsys):
    before, word, after = text(name).partition("format")
    Path(name).write_text(before + word + after.replace("1", "99", 1), encoding="utf-8")
    assert run(arguments) == 2
    assert "format" in capsys.readouterr().err


def test_each_command_keeps_the_keys_of_its_json(capsys):
    for line, keys in json.loads(text("output-keys.json")).items():
        run([*line.split(), "--json"])
        printed = json.loads(capsys.readouterr().out)
        assert printed["format"] == 1 and set(keys.split()) - paths(printed) == set(), line
