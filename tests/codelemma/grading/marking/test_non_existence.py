"""Questions that ask for an example, or for a reason why none exists."""

import pytest

import codelemma
from codelemma._core.objects.base.errors import InputError

# 32 balls of 8 words do not fit among 128 words, but 16 do.
IMPOSSIBLE = {"answer": "C: [7, 5, 3]_2 code or none"}
POSSIBLE = {"answer": "C: [7, 4, 3]_2 code or none"}
HAMMING = "G = 1000011 0100101 0010110 0001111"


def statuses(mark, cases):
    return {text: mark(f"1: {text}")["1"].status for text in cases}


def test_none_exists_is_right_only_by_a_checked_argument(marker):
    cases = {
        "none exists, by the Hamming bound": "right",
        "No such code exists.\nno [7, 5, 3] by hamming": "right",
        "no [7, 5, 3] by hamming": "right",
        "There is no [7, 5, 3] code, by the sphere-packing bound.": "right",
        "Impossible: A(7, 3) <= 16 by hamming": "right",
        "A(7, 3) <= 16 by hamming": "right",
        "none": "review",
        "None exists, by the Singleton bound": "review",
        "none exists\nno [7, 6, 3] by singleton": "review",
        "no [7, 6, 3] by hamming": "review",
        "None exists, because 32 * 8 > 128.": "review",
        "I tried many, such as {0000000, 1110000}, and there is no such code": "review",
        HAMMING: "wrong",
    }
    assert statuses(marker(IMPOSSIBLE), cases) == cases


def test_an_example_is_checked(marker):
    cases = {
        HAMMING: "right",
        "G = 1000000 0100101 0010110 0001111": "wrong",
        "none exists": "wrong",
        "No such code exists, by the Hamming bound.": "wrong",
        "no [7, 4, 3] by hamming": "wrong",
        f"None exists. Wait, here is one: {HAMMING}": "review",
        "none, or maybe the Hamming code": "review",
    }
    assert statuses(marker(POSSIBLE), cases) == cases


@pytest.mark.parametrize(
    ("declared", "accept", "status"),
    [
        ("C: Code", "length(C) = 7 and size(C) = 17 and min_distance(C) >= 3", "right"),
        ("C: Code", "length(C) = 7 and size(C) > 16 and corrects(C, 1)", "right"),
        ("C: Code", "has_parameters(C, 7, 5, 3, 2)", "right"),
        ("G: Matrix", "width(G) = 7 and rank(G) = 5 and min_distance(span(G)) > 2", "right"),
        ("H: Matrix", "has_parameters(kernel(H), 7, 5, 3, 2)", "right"),
        # Each of these has examples, whether or not a search finds one.
        ("C: Code", "length(C) >= 7 and size(C) = 32 and min_distance(C) >= 3", "not right"),
        ("C: Code", "length(C) = 7 and size(C) <= 32 and min_distance(C) >= 3", "not right"),
        ("C: Code", "length(C) = 7 and dim(C) = 5 and min_distance(C) <= 3", "not right"),
        ("C: Code", "length(C) = 7 and (dim(C) = 5 or dim(C) = 1) and corrects(C, 1)", "not right"),
        ("G: Matrix", "width(G) = 7 and height(G) = 5 and min_distance(span(G)) > 2", "not right"),
        ("H: Matrix", "width(H) = 7 and rank(H) = 5 and corrects(kernel(H), 1)", "not right"),
    ],
)
def test_an_argument_must_rule_out_what_accept_asks(declared, accept, status, marker, monkeypatch):
    monkeypatch.setattr("codelemma.grading.marking.answer_key.THOROUGH", 1)
    mark = marker({"answer": f"{declared} or none", "accept": accept})
    got = mark("1: none exists\nA(7, 3) <= 16 by hamming")["1"].status
    assert (got == "right") == (status == "right")


def test_a_search_that_fails_establishes_nothing(marker, sheet_file, out):
    question = {"answer": "n: Int or none", "accept": "n^2 = 1000002000001"}
    cases = {"none exists": "review", "1000001": "right", "5": "wrong", "So none: 7": "review"}
    assert statuses(marker(question), cases) == cases
    assert "no known answer" in codelemma.assign(sheet_file(question), out, pdf=False).notices[0]


def test_the_model_is_an_example_or_an_argument(sheet_file, out):
    golay = {"answer": "E: [23, 12, 7]_2 code or none"}
    sheet = sheet_file(POSSIBLE, IMPOSSIBLE, golay)
    assert not codelemma.assign(sheet, out, pdf=False).notices
    assert codelemma.grade(sheet, out / "staff" / "answers", out / "m")["model"].total == 3
    assert "none exists" in (out / "students" / "answers.txt").read_text()
    with pytest.raises(InputError, match="says none exists"):
        codelemma.assign(sheet_file({**POSSIBLE, "model": "None exists."}), out, pdf=False)
    session = codelemma.practise(sheet_file(IMPOSSIBLE))
    assert "None exists" in session.solution("1")
