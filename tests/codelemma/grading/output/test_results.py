"""A marker's edit is taken or refused aloud, and the file that is replaced is kept."""

import csv
import io
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import codelemma
from codelemma._core.objects.base.errors import InputError
from codelemma._core.reports.backends import pdf
from codelemma.grading.cells import csv_text
from codelemma.grading.output import records

ROOT = Path(__file__).parents[4]
ANSWERS = {"007": '1: yes, "since" d = 3;=1+1;@x\n- so', "Zoë": "1: no"}


@pytest.fixture
def arguments(sheet_file, hand_in, out):
    given = sheet_file({"points": 2, "answer": "Prose"}), hand_in(**ANSWERS), out
    codelemma.grade(*given)
    return given


@pytest.fixture
def regrade(arguments):
    return lambda: codelemma.grade(*arguments)


@pytest.fixture
def queue(arguments, out, rows):
    """Saves the first queue again, with points and a comment for 007."""
    first = rows("review.csv")

    def save(points="1", comment="", saved_as=csv_text):
        first[1][2:4] = points, comment
        (out / "review.csv").write_bytes(saved_as(first).encode())

    return save


def written(rows, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def split_at_semicolons(rows):
    lines = [line.split(";") for line in csv_text(rows).lstrip("\ufeff").splitlines()]
    return written([line + [""] * (3 - len(line)) for line in lines], ";")


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*.*")}


@pytest.mark.parametrize(
    "saved_as",
    [
        lambda rows: written(rows, ";"),
        lambda rows: written(rows, "\t"),
        lambda rows: written([[line] for line in csv_text(rows).splitlines()], ";"),
        split_at_semicolons,
        lambda rows: csv_text(sorted(rows)),
        lambda rows: csv_text(row[::-1] for row in rows),
        lambda rows: csv_text([["Marks for week 2"], [], *rows, rows[0]]),
    ],
)
def test_a_queue_is_taken_however_it_is_saved(saved_as, queue, regrade, out, rows):
    queue("0,5", "-1, it's short; -0.5", saved_as)
    before, grades = (out / "review.csv").read_bytes(), regrade()
    assert grades["007"].total == 0.5 and not grades.notices
    assert regrade()["007"].marks["1"].feedback == "-1, it's short; -0.5"
    assert rows("changes.csv")[1:] == [] and rows("history/grades-1.csv")[1] == ["007", "", "0"]
    assert (out / "history" / "review-1.csv").read_bytes() == before


@pytest.mark.parametrize("name", ["manual.csv", "review.csv"])
@pytest.mark.parametrize(
    "row",
    [
        *("007,1,5", "007,1,lots", "007,9,1", "007,1,01. Mai", "007,1,0,5", "007;1;1", "007,1"),
        *('007,1,1,"open', "007,1,1,a,b,c,d,e,f,g", "007,1,1,f0123abcd"),
    ],
)
def test_a_bad_row_stops_the_run_before_it_writes(name, row, regrade, out, rows):
    (out / name).write_text(csv_text(rows(name)[:1]) + f"{row}\n")
    before = contents(out)
    with pytest.raises(InputError, match=f"{name}, line 2"):
        regrade()
    assert before == contents(out)


def test_two_marks_for_one_answer_in_the_queue_are_refused(queue, regrade):
    queue(saved_as=lambda rows: csv_text([*rows, [*rows[1][:2], "2", *rows[1][3:]]]))
    with pytest.raises(InputError, match="line 4: Line 2 marks the same answer"):
        regrade()


def test_a_comment_without_points_stays_in_the_queue(queue, regrade, hand_in, rows):
    queue("", "ask Anna")
    for _ in range(2):
        assert not regrade().notices and rows("review.csv")[1][2:4] == ["", "ask Anna"]
    hand_in(**{"007": "1:"})
    assert "ask Anna" in regrade().notices[-1]


def test_a_comment_does_not_pass_to_another_sheet(queue, regrade, sheet_file, rows):
    queue("", "ask Anna")
    sheet_file({"answer": "Prose"}, title="Exam")
    assert "ask Anna" in regrade().notices[0] and rows("review.csv")[1][3] == ""


def test_a_copy_that_stays_open_is_followed_but_undoes_no_later_mark(queue, regrade, out, rows):
    for points in (1, 2, 1):
        queue(str(points))
        assert regrade()["007"].total == points
    header, row = rows("manual.csv")
    (out / "manual.csv").write_text(csv_text([[*header, "by"], [*row[:2], "0", *row[3:], "Al"]]))
    queue("1")
    grades = regrade()
    assert grades["007"].total == 0 and "gives way" in grades.notices[0]
    queue("2")
    assert regrade()["007"].total == 2 and rows("manual.csv")[1][-1] == "Al"


@pytest.mark.parametrize("step", ["grade_rows", "write_feedback"])
def test_a_queue_saved_during_a_run_is_left_for_the_next(
    step, queue, regrade, hand_in, monkeypatch
):
    hand_in(late="1: so")
    with monkeypatch.context() as patch:
        original = getattr(records, step)
        patch.setattr(records, step, lambda *given: (queue(), original(*given))[1])
        try:
            said = regrade().notices[0]
        except InputError as error:
            said = error.message
    assert "review.csv" in said and "saved" in said
    assert regrade()["007"].total == 1


def test_two_runs_at_once_store_a_mark_once(queue, regrade, rows, monkeypatch):
    queue()
    original = records.grade_rows
    monkeypatch.setattr(records, "grade_rows", lambda grades: time.sleep(0.1) or original(grades))
    with ThreadPoolExecutor(2) as pool:
        assert [grades["007"].total for grades in pool.map(lambda _: regrade(), "ab")] == [1, 1]
    assert len(rows("manual.csv")) == 2


@pytest.mark.parametrize("name", ["manual.csv", "review.csv", "grades.csv", "changes.csv"])
def test_a_file_that_is_held_open_is_named(name, queue, regrade, out, monkeypatch):
    def refusing(source, target, replace=os.replace):
        if Path(target).name == name:
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    queue()
    before = contents(out / "feedback"), (out / "grades.csv").read_bytes()
    with (
        monkeypatch.context() as patch,
        pytest.raises(InputError, match=f"{name}.*close it in Excel"),
    ):
        patch.setattr(os, "replace", refusing)
        regrade()
    assert before == (contents(out / "feedback"), (out / "grades.csv").read_bytes())
    assert regrade()["007"].total == 1


@pytest.mark.parametrize("name", ["review.xlsx", "review (1).csv", "Copy of manual.ods"])
def test_a_copy_that_is_not_read_is_named(name, regrade, out):
    (out / name).touch(), (out / "~$review.xlsx").touch()
    (notice,) = regrade().notices
    assert notice.startswith(f"{name} is not read")


def test_marks_typed_beside_the_points_are_told(queue, regrade):
    queue("", saved_as=lambda rows: csv_text([[*rows[0], "mark"], [*rows[1], "1"]]))
    assert '"mark" of review.csv is not read' in regrade().notices[0]
    queue("", saved_as=lambda rows: csv_text([rows[0], [*rows[1][:4], "1", *rows[1][5:]]]))
    assert "`out of` was changed" in regrade().notices[0]


def test_an_edit_of_the_grades_is_refused_aloud_but_a_mere_save_is_not(regrade, out, rows):
    (out / "grades.csv").write_text("student;1;total\nZoë;;0,00\n7;;0\n", encoding="cp1252")
    grades = regrade()
    assert not grades.notices and not grades.changes
    (out / "grades.csv").write_text("student,1,total\n7,2,2\n")
    assert "grades.csv had been edited, for 7" in regrade().notices[0]
    assert rows("history/grades-2.csv")[1] == ["7", "2", "2"]


def test_tables_open_in_excel_as_text_with_their_accents(regrade, out):
    assert not [
        cell
        for line in (out / "review.csv").read_text(encoding="utf-8").splitlines()
        for cell in line.split(";")
        if cell.startswith(("=", "+", "-", "@"))
    ]
    (out / "manual.csv").write_text("student,question,points\nZoë,1,1\n", encoding="utf-8")
    regrade()
    for name in ("manual.csv", "grades.csv", "changes.csv"):
        assert (out / name).read_bytes().startswith(b"\xef\xbb\xbf")


def test_the_outputs_of_an_earlier_run_go(arguments, regrade, out):
    (arguments[1] / "007.txt").unlink()
    for name in ("feedback/notes.txt", "gradebook.csv", "moodle-feedback.zip"):
        (out / name).write_text("old")
    assert "gradebook.csv was an earlier run's" in regrade().notices[0]
    assert {path.stem for path in (out / "feedback").iterdir()} == {"Zoë", "notes"}
    assert not [*out.glob("*.zip"), *out.glob("gradebook.csv")]
    assert (out / "history" / "gradebook-1.csv").read_text() == "old"


def test_a_folder_that_cannot_be_written_is_found_before_the_marking(arguments, out):
    with pytest.raises(InputError, match="Cannot write"):
        codelemma.grade(*arguments[:2], out / "grades.csv" / "in", progress=lambda *_: 1 / 0)


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
@pytest.mark.parametrize("name", ["review.csv", "grades.csv", "007.txt"])
def test_a_kill_in_mid_run_loses_nothing_and_leaves_nothing(name, arguments, queue, regrade, out):
    queue()
    dying = (
        "import os, sys, codelemma; replace = os.replace\n"
        f"os.replace = lambda a, b: os.kill(os.getpid(), 9) if b.name == {name!r} "
        "else replace(a, b)\n"
        "codelemma.grade(*sys.argv[1:])"
    )
    done = subprocess.run([sys.executable, "-c", dying, *arguments], cwd=ROOT)
    assert done.returncode == -signal.SIGKILL and [*out.rglob("*.partial")]
    grades = regrade()
    assert grades["007"].total == 1 and not grades.notices and not [*out.rglob("*.partial")]


@pytest.mark.skipif(os.name != "posix", reason="needs to ask whether a process lives")
def test_the_tex_folder_of_a_process_that_has_gone_is_removed(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    for process in (99_999_999, os.getpid()):
        (tmp_path / f"codelemma-tex-{process}-x").mkdir()
    with pytest.raises(pdf.TexFailure):
        pdf.compile_latex("", "false")
    assert [path.name for path in tmp_path.iterdir()] == [f"codelemma-tex-{os.getpid()}-x"]
