"""The answers in solved/ come from outside the program: brute force, and the galois library."""

from pathlib import Path

import pytest

import codelemma
from codelemma.grading.marking import counterexamples, proofs
from codelemma.grading.marking.marker import Marker
from codelemma.grading.sheets.sheet_reader import load_sheet
from codelemma.grading.sheets.variants import variant_of

SOLVED = Path(__file__).parent / "solved"
EXERCISES = [f"exercises-{chapter}" for chapter in (1, 2, 3, 4)]
# A change to one of these sheets must not change the variants that classes already have.
VARIANTS = {
    "bounds": "6ca3-45a2",
    "decoding": "b7d1-e87f",
    "macwilliams": "5291-1917",
    "subfield-subcodes": "b77d-dbb8",
    "tables-and-examples": "89af-c11d",
}


def test_every_exercise_is_there():
    assert set(codelemma.bundled_sheets()) == {*EXERCISES, *VARIANTS, "proofs"}
    found = {q.source.ref for name in EXERCISES for q in load_sheet(name).questions}
    counts = {1: 11, 2: 8, 3: 14, 4: 10}
    assert found == {"1.4.1", *(f"ch{c}-{i + 1}" for c, n in counts.items() for i in range(n))}


@pytest.mark.parametrize("name", EXERCISES)
def test_answers_worked_out_elsewhere_earn_full_marks(name, out):
    (script,) = codelemma.grade(name, SOLVED / f"{name}.txt", out).scripts
    earned = {label: script.marks[label].status for label in script.submission.answers}
    assert len(earned) > 10 and earned == dict.fromkeys(earned, "right")


@pytest.mark.parametrize("name", EXERCISES)
def test_the_exercises_can_be_set(name, out, monkeypatch):
    monkeypatch.setattr(counterexamples, "_EFFORT", 0.005)
    monkeypatch.setattr(proofs, "_EFFORT", 0.005)
    assert not codelemma.assign(name, out, pdf=False).notices
    assert "$" not in (out / "staff" / "solutions.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("label", [q.id for q in load_sheet("proofs").questions if q.model])
def test_a_model_proof_earns_full_marks_and_its_stages_earn_less(label, monkeypatch):
    monkeypatch.setattr(proofs, "_EFFORT", 0.005)
    sheet = load_sheet("proofs")
    posed = variant_of(sheet, "").questions[label]
    question, task = posed.question, Marker(sheet).key.task(posed)
    assert task.mark(question.model, question.points).status == "right"
    if not label.endswith(("2", "6a")):  # A proof that fails costs several times as much to mark.
        return
    unfinished = question.model.rpartition("qed")[0] + "qed by sorry"
    earned = task.mark(unfinished, question.points).points
    assert earned == sum(each.points for each in question.rubric) < question.points
    assert task.mark("qed", question.points).points == 0


@pytest.mark.parametrize("name", VARIANTS)
def test_the_randomised_sheets(name, out, tmp_path):
    (tmp_path / "roster.txt").write_text("s001\ns002\ns003\n")
    done = codelemma.assign(name, out, roster=tmp_path / "roster.txt", seed="golden", pdf=False)
    assert not done.notices and done.variants["s001"] == VARIANTS[name]
    grades = codelemma.grade(name, out / "staff" / "answers", out / "marks", seed="golden")
    in_words = 2 * (name == "tables-and-examples")
    assert {script.total for script in grades.scripts} == {grades.out_of - in_words}
