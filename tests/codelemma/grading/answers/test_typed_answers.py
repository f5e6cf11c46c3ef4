"""Whole answers, with working and reasons. Those in typed/ are model-written and model-labelled."""

import json
import random
import re
from functools import cache
from pathlib import Path

import pytest

from codelemma.grading.answers.hand_in import from_text
from codelemma.grading.budget import answer_limits
from codelemma.grading.marking.marker import Marker
from codelemma.grading.sheets.sheet_reader import load_sheet
from codelemma.grading.sheets.variants import variant_of
from codelemma.grading.students import Identity

TYPED = Path(__file__).with_name("typed")
SHEETS = sorted(path.stem for path in TYPED.glob("*.toml"))


@cache
def marker_of(name):
    return Marker(load_sheet(TYPED / f"{name}.toml"))


def marks(text, name="third"):
    marker = marker_of(name)
    with answer_limits():
        submission = from_text(text, Identity("s"), "", marker.sheet.form)
        marked = marker.mark_all(variant_of(marker.sheet, "s"), submission)
    return {label: each.mark for label, each in marked.items() if each.mark.status != "blank"}


def statuses(text, name="third"):
    return {label: mark.status for label, mark in marks(text, name).items()}


def cases(name):
    return [json.loads(line) for line in (TYPED / f"{name}.jsonl").read_text("utf-8").splitlines()]


def test_no_mark_is_wrong_and_few_clear_answers_go_to_a_person():
    clear = sent = 0
    for name in SHEETS:
        for question, fair, text in cases(name):
            found = statuses(text, name)
            assert {q: s for q, s in found.items() if s != "review"} in ({}, {question: fair}), text
            assert question in found, text
            clear += fair != "review"
            sent += fair != "review" == found[question]
    assert sent <= clear / 10


@pytest.mark.parametrize(
    "label", ["{}: ", "{}. ", "{}) ", "({}) ", "Q{}. ", "Question {}\n", "#{} "]
)
def test_an_answer_among_others_is_never_marked_wrongly(label):
    generator, kept, total = random.Random(label), 0, 0
    answers = {}
    for question, fair, text in cases("third"):
        if text.startswith(f"{question}:") and fair != "review":
            answers.setdefault(question, []).append((fair, text.partition(":")[2].lstrip(" ")))
    for _ in range(25):
        chosen = {
            q: generator.choice(each) for q, each in answers.items() if generator.random() < 0.9
        }
        text = "".join(label.format(q) + chosen[q][1] for q in sorted(chosen, key=int))
        found = statuses(text)
        assert chosen.keys() <= found.keys(), text
        for question, status in found.items():
            assert status in ("review", chosen.get(question, [""])[0]), (question, text)
        kept += sum(status != "review" for status in found.values())
        total += len(chosen)
    assert kept > 0.8 * total


@pytest.mark.parametrize(
    ("question", "value"),
    [
        ("14", "T = {3, 6, 12, 9}"),
        ("14", "The coset is 3, 6, 9 and 12."),
        ("14", "(3, 6, 9, 12)"),
        ("9", "K = {10000, 11101, 00110, 01011}"),
        ("9", "{(1, 0, 0, 0, 0), (1, 1, 1, 0, 1), (0, 0, 1, 1, 0), (0, 1, 0, 1, 1)}"),
        ("10", "E = span{11100, 10010, 01001}"),
        ("10", "<11100, 10010, 01001>"),
        ("7", "H = [1 1 1 0 0; 1 0 0 1 0; 0 1 0 0 1]"),
        ("7", "H = [[1, 1, 1, 0, 0], [1, 0, 0, 1, 0], [0, 1, 0, 0, 1]]"),
        ("8", r"S = \begin{pmatrix} 1 & 1 & 1 \\ 0 & 1 & 1 \\ 0 & 0 & 1 \end{pmatrix}"),
        ("11", "h(x) = x^4 + x^2 + x + 1"),
        ("12", "x^7 - 1 = (x + 1) (x^3 + x + 1) (x^3 + x^2 + 1)"),
        ("13", "y = a^3 + a^2"),
        ("6", "c = (1, 0, 1, 1, 0)"),
    ],
)
@pytest.mark.parametrize("label", ["{}: ", "{}) ", "{}. "])
def test_a_value_may_wrap_anywhere(question, value, label):
    gaps = r" |(?<=[{(\[<])(?<!h\()(?<!gin\{)(?<!end\{)|(?=[,;\]>])|(?<=\d)(?=[})])"
    for gap in re.finditer(gaps, value):
        text = label.format(question) + value[: gap.start()] + "\n" + value[gap.end() :]
        assert statuses(text) == {question: "right"}, text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2: d = 4 because n - k = 3", "wrong"),
        ("2: d = 3, so t = 1", "right"),
        ("2: d - 1 = 3, so the distance is four", "wrong"),
        ("3: t + 1 = 112", "wrong"),
        ("3: 2t = 224", "review"),
        ("4: R = 5/8 as 1 - R = 3/8", "wrong"),
        ("8: S^T = [111; 011; 001]", "wrong"),
        ("8: The columns of S are 100, 110, 111", "right"),
        ("7: H^T = 11100 10010 01001", "review"),
        ("13: a^6 = 1/(a^3 + a)", "right"),
        ("13: 1/(a + a^3)", "wrong"),
        ("11: (x^7 + 1)/(x^3 + x + 1)", "wrong"),
        ("1: 2^4 = 8", "review"),
        ("5: Yes, it is not perfect", "review"),
        ("14: {3, 6, 12, 24} mod 15", "review"),
        ("8: S_T = [111; 011; 001]", "review"),
        ("8: t(S) = [111; 011; 001]", "review"),
        ("10: the dual of span{11100, 10010, 01001}", "review"),
        ("10: the span of 11100, 10010, 01001", "right"),
        ("13: a^6 is the inverse of y", "review"),
        ("14.\n3\n6\n9\n12.", "right"),
        ("# 2 3", "review"),
    ],
)
def test_the_value_that_is_asserted_is_the_one_marked(text, expected):
    assert list(statuses(text).values()) == [expected]


def test_a_person_is_shown_each_reading():
    assert marks("2: d = 3. So the distance is 4.")["2"].feedback.endswith('as "4" or as "3".')


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4:\n1. n = 8\n2. k = 3\n3. R = 3/8", {"4": "right"}),
        ("1: 16\n2: 3\n4:\n1) n = 8\n2) k = 3\n3) R = 3/8\n5: no", "1 2 4 -5"),
        ("1. 16\n2. 3\n3. 112\n4.\n1. n = 8\n2. k = 3\n3. R = 3/8\n5. yes", "1 2 3 4 5"),
        ("1. 16\n2. We list them.\n   1. k = 3\n   2. d = 3\n3. 112", "1 2 3"),
        ("Question 4\n1: k = 3\n2: R = 3/8\nQuestion 5\nyes", "4 5"),
        ("4: R = 3/8\n1. M = 16\n2. d = 3", {"1": "review", "2": "review", "4": "right"}),
        ("4. 3/8\n1. 16\n2. 3", "1 2 4"),
        ("Exercise 2\n1. 16\n2. 3\n3. 112", "1 2 3"),
        ("1. 16\n2.\n3.\n4. 3/8", "1 4"),
        ("Question 2\n3.\nQuestion 3\n112.", "2 3"),
        ("#1 16\n#2 3\n# 3: a comment\n3: 112", "1 2 3"),
        ("2: 3\nQ4: 3/8\nQuestion 2 is like this one.", "2 4"),
        ("Question 1: M = 16\nAufgabe 2: d = 3", {"1": "right", "2": "review"}),
        ("Question 1: M = 16\nDistance (Q2)\nwt = 3", {"1": "right", "2": "review"}),
        ("1: M = 16\nd = 3\n3: 112", {"1": "right", "2": "review", "3": "right"}),
        ("1. M = 16\nII. d = 3", {"1": "right", "2": "review"}),
        ("Question 1 2\nIt is 16, and 3", {"1": "review", "2": "review"}),
        ("2 the distance is 3\n1: 16", {"1": "right", "2": "review"}),
        ("1: 16\n2:\n# I get 3", {"1": "right", "2": "review"}),
        ("## Question 2\n### Answer: d = 3\n## Question 3\n### 112", "2 3"),
        ("## Question 2\n### 3", "2"),
        ("## Question 2\nd = 3\n### Correction: d = 4", {"2": "review"}),
        ("Question one\n# of codewords = 16\nQuestion two: 3", "1 2"),
        ("12.10.2026\n1. 16\n2. Minimum distance of D?\n3\n6. 10110₂", "1 2 6"),
        ("4: 1. n = 8\n2. k = 3\n3. R = 3/8", "4"),
        ("1. 16\n2. 3\n3. 112\n4. 1) n = 8\n   2) k = 3\n   3) R = 3/8", "1 2 3 4"),
        ("For question 4:\n1. n = 8\n2. k = 3\n3. R = 3/8", "4"),
        ("1) 16\t2) 3\t3) 112", "1 2 3"),
        ("4:\n2. k = 3\n3. R = 3/8", {"2": "review", "3": "review", "4": "review"}),
        ("Q5:\nNo. 2 errors are not corrected.", "-5"),
        ("Q2: the rows have weight 3\nAnswer 3", "2"),
    ],
)
def test_numbered_working_is_not_taken_for_other_answers(text, expected):
    if isinstance(expected, str):
        expected = {q.lstrip("-"): "wrong" if "-" in q else "right" for q in expected.split()}
    assert statuses(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "1. 5\n2.\n(a) 6\n(b) 7\n3. 8",
        "1. 5\n2. (a) 6\n   (b) 7\n3. 8",
        "1) 5\n2a) 6\nb) 7\n3) 8",
        "Question 1\n5\nQuestion 2\nBoth are sums.\na. 6\nb. 7\nQuestion 3\n8",
        "1: 5\n2a:\n(a) n = 3\n(b) x = 6\n2b: 7\n3: 8",
    ],
)
def test_a_part_may_be_labelled_by_its_letter_alone(text, marker):
    values = {"1": 5, "2a": 6, "2b": 7, "3": 8}
    mark = marker(*({"id": q, "answer": "x: Int", "accept": f"x = {x}"} for q, x in values.items()))
    assert [each.status for each in mark(text).values()] == ["right"] * 4
