"""A hand mark belongs to one sheet, student, question and answer."""

import pytest

import codelemma
from codelemma._core.objects.base.errors import InputError
from codelemma.grading.cells import csv_text

SUM = {"points": 2, "ask": "What is 1 + 2?", "answer": "d: Int", "accept": "d = 3"}
WHY = {"points": 2, "ask": "Why is the code perfect?", "answer": "Prose"}
CODE = WHY | {"given": "let C = hamming(3, 2)"}
DRAWN = WHY | {"given": "for x in 1..999", "ask": "Is {{ x }} nice?"}
OTHER = SUM | {"ask": "What is 3 + 4?", "accept": "d = 7"}


@pytest.fixture
def graded(sheet_file, hand_in, out):
    def grade(*questions, ann="1: 3 or 4", **top):
        sheet = sheet_file(*questions, **{"title": "Sheet 1", "seed": "a", **top})
        return codelemma.grade(sheet, hand_in(ann=ann), out)

    return grade


@pytest.fixture
def give_one(out, rows):
    def give():
        header, row = rows("review.csv")
        (out / "review.csv").write_text(csv_text([header, [*row[:2], "1", "Near.", *row[4:]]]))

    return give


def append(path, line):
    path.write_bytes(path.read_bytes() + f"{line}\n".encode())


def status(grades):
    return grades["ann"].marks["1"].status


@pytest.mark.parametrize(("answer", "outcome"), [("1: 3", "right"), ("1: 3 or 5", "review")])
def test_a_changed_answer_is_marked_afresh(answer, outcome, graded, give_one, rows):
    graded(SUM), give_one(), graded(SUM)
    grades = graded(SUM, ann=answer)
    assert status(grades) == outcome and "ann has changed answer 1" in grades.notices[0]
    assert rows("manual.csv")[1][:4] == ["ann", "1", "1", "Near."]
    assert graded(SUM, ann="1:  3 or\n4")["ann"].total == 1


@pytest.mark.parametrize("is_stored", [True, False])
@pytest.mark.parametrize(
    ("before", "after", "top"),
    [
        (SUM, OTHER, {"title": "Sheet B"}),
        (SUM, OTHER, {}),
        (SUM, SUM, {"title": "Sheet 2"}),
        (SUM, SUM | {"accept": "d = 7"}, {"title": "Quiz 1"}),
        (WHY, WHY | {"ask": "Why is the code cyclic?"}, {}),
        (WHY, WHY | {"ask": "Why is the code not perfect?"}, {}),
        (CODE, CODE | {"given": "let C = hamming(4, 2)"}, {}),
        (DRAWN, DRAWN, {"seed": "b"}),
    ],
)
def test_another_question_inherits_nothing(before, after, top, is_stored, graded, give_one):
    graded(before), give_one(), is_stored and graded(before)
    for _ in range(2):
        grades = graded(after, **top)
        assert status(grades) == "review" and "Set aside: 1 hand mark" in grades.notices[0]
    assert graded(before)["ann"].total == 1


@pytest.mark.parametrize(
    ("before", "after", "top"),
    [
        (SUM, SUM | {"accept": "d = 4"}, {}),
        (SUM, SUM | {"ask": "Waht is $1+2$", "accept": "d in {3}"}, {"title": "Shete 1"}),
        (SUM, SUM | {"ask": "Work out 1 + 2."}, {}),
        (SUM, SUM | {"points": 3}, {"title": "Homework 1"}),
        (WHY, WHY | {"ask": "Why is the the code prefect?"}, {}),
        (WHY, WHY | {"ask": "Why is the code perfect? Be brief."}, {}),
        (CODE, CODE | {"given": "let C = hamming(3,2); let n = 7"}, {}),
        (SUM, SUM, {"seed": "b"}),
    ],
)
def test_a_mended_question_keeps_its_marks(before, after, top, graded, give_one):
    graded(before), give_one(), graded(before)
    assert [graded(after, **top)["ann"].total for _ in range(2)] == [1, 1]


def test_questions_that_change_places_do_not_swap_marks(graded, out):
    graded(SUM, OTHER, ann="")
    append(out / "manual.csv", "ann,1,2")
    assert graded(SUM, OTHER, ann="")["ann"].total == 2
    assert graded(OTHER, SUM, ann="")["ann"].total == 0


def test_new_points_are_told_or_refused(graded, give_one):
    graded(SUM), give_one(), graded(SUM)
    assert "now out of 4, and not 2" in graded(SUM | {"points": 4}).notices[0]
    with pytest.raises(InputError, match=r"manual\.csv, line 2: Question 1 is out of 0\.5"):
        graded(SUM | {"points": 0.5})


def test_a_typed_row_is_for_the_answer_that_the_marker_saw(graded, out, rows):
    graded(SUM)
    append(out / "manual.csv", "ANN,Q1,1,near miss")
    assert status(graded(SUM, ann="1: 3")) == "right"
    header, row = rows("manual.csv")
    assert row[:4] == ["ann", "1", "1", "near miss"] and row[4].startswith("f2-")
    (out / "manual.csv").write_text(csv_text([header, row[:4]]))
    assert graded(SUM, ann="1: 3")["ann"].total == 1
    assert status(graded(OTHER, ann="1: 3", title="Sheet B")) == "wrong"


@pytest.mark.parametrize(
    ("student", "label", "cells"),
    [
        ("007", "1.10", ["7", "1.1"]),
        ("007", "1.10", ["7", "1,1"]),
        ("123456789012", "1.10", ["1,23457E+11", "01. Okt"]),
        ("12E3", "3-4", ["1.20E+04", "4-Mar"]),
        ("12345678901234567", "3-4", ["12345678901234500", "2026-03-04 00:00:00"]),
        ("MAR1", "2a", ["01-Mar", "2a"]),
        ("Łucja", "2a", ["?ucja", "2a"]),
    ],
)
def test_damaged_cells_do_not_move_a_mark(student, label, cells, sheet_file, hand_in, out, rows):
    sheet = sheet_file(SUM | {"id": "1.1"}, WHY | {"id": label})
    folder = hand_in(**{student: f"1.1: 3\n{label}: So.", "7": "1.1: 3", "123456789013": "1.1: 3"})
    codelemma.grade(sheet, folder, out)
    header, row = rows("review.csv")
    (out / "review.csv").write_text(csv_text([header, [*cells, "0,5", *row[3:]]]), encoding="utf-8")
    grades = codelemma.grade(sheet, folder, out)
    assert [grades[who].total for who in (student, "7", "123456789013")] == [2.5, 2, 2]
    assert rows("manual.csv")[1][:3] == [student, label, "0.5"] and not grades.notices


@pytest.mark.parametrize(
    ("unsure", "sure"), [("007,1.1,1", "007,Q1.1,1"), ("7,1.10,1", "id 7,1.10,1")]
)
def test_a_typed_row_that_fits_two_is_refused(unsure, sure, sheet_file, hand_in, out):
    sheet = sheet_file(SUM | {"id": "1.1"}, SUM | {"id": "1.10"})
    folder = hand_in(**{"007": "", "7": ""})
    out.mkdir()
    (out / "manual.csv").write_text(f"student,question,points\n{unsure}")
    with pytest.raises(InputError, match="A spreadsheet writes"):
        codelemma.grade(sheet, folder, out)
    (out / "manual.csv").write_text(f"student,question,points\n{sure}")
    for _ in range(2):
        assert sum(each.total for each in codelemma.grade(sheet, folder, out).scripts) == 1


@pytest.mark.parametrize("cells", ["bob,1", "ann,2", "annn,1"])
def test_a_row_copied_with_its_fingerprint_is_refused(cells, graded, give_one, hand_in, out, rows):
    hand_in(bob="")
    graded(SUM, OTHER), give_one(), graded(SUM, OTHER)
    append(out / "manual.csv", f"{cells},2,,{rows('manual.csv')[1][4]}")
    with pytest.raises(InputError, match="line 3: The fingerprint is for"):
        graded(SUM, OTHER)
