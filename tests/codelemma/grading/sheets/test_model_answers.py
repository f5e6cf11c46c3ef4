"""Seeking a model answer, and reading the author's."""

import pytest

import codelemma
from codelemma.grading.marking import answer_key
from codelemma.grading.sheets.allowance import Allowance


def model_of(sheet, out):
    notices = codelemma.assign(sheet, out, pdf=False).notices
    assert not any("no known answer" in notice for notice in notices)
    return (out / "staff" / "answers" / "model.txt").read_text().partition("\n1:")[2].strip()


@pytest.mark.parametrize(
    ("answer", "accept", "field", "model"),
    [
        ("y: Element", "y = 1", 2, "1"),
        ("y: Element", "1 = y", 8, "1"),
        ("y: Element", "y = -1", 5, "4"),
        ("y: Element", 'y = polynomial("1", 8)', 8, "1"),
        ("f: Polynomial", "f = 0", 3, "0"),
        ("f: Polynomial", 'f = element("a", 8)', 8, "a"),
        ("f: Factorisation", "f = 1", 2, "1"),
        ("x: Nat", "x in -3..0", 2, "0"),
        ("x: Int", "x in {1/2, 3}", 2, "3"),
        ("C: Code", 'C = {word("00", 2), word("11", 2)}', 2, "{00, 11}"),
        ("H: Matrix", "kernel(H) = whole_space(3, 2)", 2, "000"),
        ("w: Word", "length(w) = length(repetition(3, 3)) and weight(w) = 3", 2, "111"),
        ("s: Permutation", "degree(s) = 2 and s(1) = 2", 2, "[2, 1]"),
    ],
)
def test_a_model_is_of_the_kind_asked_for(answer, accept, field, model, sheet_file, out):
    assert model_of(sheet_file({"answer": answer, "accept": accept, "field": field}), out) == model


@pytest.mark.parametrize(
    ("answer", "accept", "field"),
    [
        ("f: Polynomial", "min_distance(span(shift_matrix(f, 30))) = 7", 8),
        ("f: Polynomial", "order(f) = 1000003", 7),
        ("n: Int", "A(2, 40, 9) <= n", 2),
        ("C: Code", "length(C) = 24 and dim(C) = 12 and min_distance(C) = 9", 2),
    ],
)
def test_a_class_costs_one_long_search(answer, accept, field, sheet_file, out, monkeypatch):
    budgets, start = [], Allowance.__init__
    monkeypatch.setattr(answer_key, "THOROUGH", 200_001)
    monkeypatch.setattr(Allowance, "__init__", lambda *a: budgets.append(a[2]) or start(*a))
    question = {"given": "for m in 1..3", "answer": answer, "accept": accept, "field": field}
    notices = codelemma.assign(sheet_file(question, seed="s"), out, pdf=False).notices
    assert "Give a `model`" in notices[0] and budgets.count(200_001) == 1


@pytest.mark.parametrize(
    ("answer", "accept", "model"),
    [
        ("E: Code", 'E = dual(span(matrix("10110 01101", 2)))', "span(11100, 10010, 01001)"),
        ("E: Code", "E = repetition(3, 2)", "E = span(111)"),
        ("E: Code", "E = parity(3, 2)", "H = 111"),
        ("f: Factorisation", 'f = polynomial("x^3 + 1", 2)', "(x + 1)(x^2 + x + 1)"),
        ("f: Polynomial", 'f = polynomial("x^2 + x", 2)', "x(x + 1)"),
        ("f: Polynomial", 'f = polynomial("x^2 + x", 2)', "f(x) = x^2 + x"),
        ("x: Int", "x = 12", "3(2 + 2)"),
        ("x: Int", "x = 4096", "4,096"),
        ("r: Rat", "r = 3/8", r"$\frac{3}{8}$"),
        ("z: Logarithm", "z = 6", "-1"),
        ("n, k: Int", "n = 7 and k = 4", "[7, 4]"),
        ("S: Set(Word)", "S = repetition(2, 2)", "{00, 11}"),
    ],
)
def test_a_model_may_be_typed_as_a_student_would(answer, accept, model, sheet_file, out):
    field = 8 if "Logarithm" in answer else 2
    sheet = sheet_file({"answer": answer, "accept": accept, "model": model, "field": field})
    assert model_of(sheet, out)
    assert codelemma.grade(sheet, out / "staff" / "answers", out / "m")["model"].total == 1
