import csv
import json
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import codelemma
from codelemma._core.objects.base.errors import InputError
from codelemma.cli import run

ROOT = Path(__file__).parents[4]
EXAMPLE = ROOT / "examples" / "class"
RIGHT = "1: 0010110\n2: 7\n"


def archive(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return path


def test_the_example_class(out, rows, capsys):
    roster = ["--roster", str(EXAMPLE / "roster.csv")]
    files = [str(EXAMPLE / "sheet.toml"), str(EXAMPLE / "submissions")]
    assert run(["grade", *files, *roster, "-o", str(out), "--json"]) == 0
    assert [",".join(row) for row in rows()] == [
        "student,1,2,3,4,5,6,total",
        "s001,2,1,1,3,2,1,10",
        "s002,2,0,1,1,2,1,7",
        "s003,0,0,1,3,0,0,4",
        "s004,2,,1,3,0,1,7",
        "s005,0,1,0,1,2,0,4",
        "s006,,,,,,,",
    ]
    printed = json.loads(capsys.readouterr().out)
    assert (printed["format"], printed["missing"]) == (1, ["s006"])
    assert [row[:2] for row in rows("review.csv")[1:]] == [["s004", "2"]]
    assert "Row 2 is not orthogonal to the codeword" in (out / "feedback/s003.txt").read_text()
    summary = (out / "summary.html").read_text(encoding="utf-8")
    assert "<svg" in summary and "A factor is not irreducible" in summary


@pytest.mark.parametrize(
    "text",
    [
        "Q1) 0010110\nQ2) 7",
        "Homework 2\nStudent: s001\n\n1. 0010110\n2. 7\n",
        "Question 1\n0010110\n\nQuestion 2\n7",
        "2: 7\n1:\n0010110",
        "(1) 0010110\n(2) 7",
        "## Question 1\n0010110\n## Question 2\n7",
        "**1.** 0010110\n**2.** 7",
        "1 : 0010110\r\n2 : 7\r\n",
        "q1 = 0010110\nq2 = 7",
        "1:0010110\n2:7",
        "1: 0010110\n2: 7\n3: 5",
        "1: 0010110\n2: 7\n2: 7",
        "1: 0010110; 2: 7",
        "1 0010110\n2 7",
        "1\t0010110\n2\t7",
    ],
)
def test_labels_as_students_write_them(text, two_questions, hand_in, out):
    assert codelemma.grade(two_questions, hand_in(s001=text), out)["s001"].total == 3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_any_usual_encoding(encoding, two_questions, hand_in, out):
    folder = hand_in()
    (folder / "s001.txt").write_bytes(f"Devoir numéro 2\n{RIGHT}".encode(encoding))
    assert codelemma.grade(two_questions, folder, out)["s001"].total == 3


def test_what_cannot_be_read_is_queued_and_sinks_nothing(two_questions, hand_in, out, rows):
    folder = hand_in(a="1: 0010110\n2: 9^9^9^9", b="0010110\n7", c="1: 0010110\n2: 7\n2: 8", e="")
    (folder / "d.pdf").write_bytes(b"%PDF-1.4")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    codelemma.grade(two_questions, folder, out)
    assert [",".join(row) for row in rows()[1:]] == [
        "a,2,,2",
        "b,,,0",
        "c,2,,2",
        "d,,,0",
        "e,0,0,0",
    ]
    reasons = {(row[0], row[1]): row[5] for row in rows("review.csv")}
    assert "limit" in reasons["a", "2"] and "PDF" in reasons["d", "1"]
    assert before == {path: path.read_bytes() for path in folder.iterdir()}


def test_an_answer_under_a_missed_label_is_not_marked_as_blank(marker):
    mark = marker(*[{"answer": f"{name}: Int", "accept": f"{name} = 7"} for name in "xyz"])
    statuses = [each.status for each in mark("1: 7\n2 7").values()]
    assert statuses == ["review", "review", "blank"]


def test_staff_are_told_of_a_fault_in_the_sheet_and_students_not_of_its_model(
    sheet_file, hand_in, out
):
    sheet = sheet_file({"answer": "x: Int", "accept": "x = 31", "model": "4242"})
    assert "4242" in codelemma.grade(sheet, hand_in(s001="1: 5"), out).notices[0]
    assert "4242" not in (out / "feedback" / "s001.txt").read_text()


def test_no_cell_is_a_formula(two_questions, hand_in, out):
    codelemma.grade(two_questions, hand_in(**{"=cmd": "1: =1+A1\n2: @SUM(A1)", "-x": "2: +a"}), out)
    for path in out.glob("*.csv"):
        cells = [cell for row in csv.reader(path.read_text().splitlines()) for cell in row]
        assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


def test_missing_duplicate_and_unmatched_students(two_questions, hand_in, out, tmp_path):
    (tmp_path / "roster.txt").write_text("s001\ns002\ns003\n")
    folder = hand_in(**{"S001": RIGHT, "s002": RIGHT, "s002 (1)": "2: 8", "x9": RIGHT})
    grades = codelemma.grade(two_questions, folder, out, roster=tmp_path / "roster.txt")
    assert (grades.missing, grades.duplicate, grades.unmatched) == (["s003"], ["s002"], ["x9"])
    assert [grades[who].total for who in ("s001", "s002", "s003", "x9")] == [3, 2, None, 3]
    assert grades["s002"].marks["2"].status == "review"


def test_results_never_replace_the_input(two_questions, hand_in):
    folder = hand_in(s001=RIGHT)
    with pytest.raises(InputError, match="written over"):
        codelemma.grade(two_questions, folder, folder)
    for _ in range(2):
        assert len(codelemma.grade(two_questions, folder, folder / "marks").scripts) == 1


def test_zip_members_stay_inside_and_small(two_questions, tmp_path, out):
    members = {"../../s001.txt": RIGHT, "/s002.txt": RIGHT, "s003.txt": "0" * 20_000_000}
    download = archive(tmp_path / "in.zip", members)
    grades = codelemma.grade(two_questions, download, out)
    assert [script.total for script in grades.scripts] == [3, 3, 0]
    assert "limit" in grades["s003"].marks["1"].feedback
    assert {path.name for path in tmp_path.iterdir()} == {"in.zip", "out", "sheet.toml"}


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_form_that_a_spreadsheet_has_damaged(suffix, sheet_file, tmp_path, out):
    long = "10101110001100000000011"
    sheet = sheet_file(
        {"answer": "w: Word", "accept": 'w = word("0010110", 2)'},
        {"answer": "v: Word", "accept": f'v = word("{long}", 2)'},
    )
    table = [
        ["Timestamp", "Student ID", "Q1. A word", "Q2. Another"],
        ["", "s001", 10110, int(long[:15] + "0" * 8)],
        ["", "s002", 1010110, "1.01011E+22"],
        ["", "s003", "0 0 1 0 1 1 0", long],
    ]
    path = tmp_path / f"form{suffix}"
    if suffix == ".csv":
        path.write_text("\n".join(",".join(map(str, row)) for row in table))
    else:
        import openpyxl

        book = openpyxl.Workbook()
        for row in table:
            book.active.append(row)
        book.save(path)
    grades = codelemma.grade(sheet, path, out)
    assert [[mark.status for mark in each.marks.values()] for each in grades.scripts] == [
        ["review", "review"],
        ["wrong", "review"],
        ["right", "right"],
    ]
    assert "0010110" in grades["s001"].marks["1"].feedback


def test_the_gradescope_script(two_questions, tmp_path):
    root = tmp_path / "autograder"
    with zipfile.ZipFile(codelemma.autograder(two_questions, tmp_path / "a.zip")) as built:
        assert all(
            built.getinfo(n).external_attr >> 16 & 0o100 for n in ("setup.sh", "run_autograder")
        )
        assert b"python-flint" in built.read("requirements.txt")
        built.extractall(root / "source")
    (root / "source" / "environment").symlink_to(sys.prefix)  # what setup.sh would make
    (root / "run_autograder").write_bytes((root / "source" / "run_autograder").read_bytes())
    (root / "submission").mkdir()
    (root / "submission" / "answers.txt").write_text("1: 0010110\n2: 7 or 8")
    (root / "submission_metadata.json").write_text('{"users": [{"email": "s001@example.org"}]}')
    subprocess.run(["bash", "-n", root / "source" / "setup.sh"], check=True)
    subprocess.run(["bash", root / "run_autograder"], check=True, cwd=root)
    results = json.loads((root / "results" / "results.json").read_text())
    assert [(test["score"], test["max_score"]) for test in results["tests"]] == [(2, 2), (0, 1)]
    assert results["extra_data"] == {"review": ["2"]} and "2" in results["output"]
