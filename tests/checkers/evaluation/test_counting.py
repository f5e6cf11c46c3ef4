"""A formula that is settled by counts has the value that it has as written."""

import pytest

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.evaluation import counting
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes import capability, measures
from tests.checkers.samples import cases

FORMULAS = [
    "sum(weight(c)^2 for c in C if weight(c) != t)",
    "sum(1/(weight(c) - t) for c in C)",
    "size({c for c in C if weight(c) <= t})",
    "{weight(c) mod 2 for c in C}",
    "min(weight(c) for c in C if weight(c) > t)",
    "max(weight(c) + sum(weight(c) for c in C) for c in C)",
    "sum(sum(weight(c)*weight(e) for e in C) for c in C)",
    "sum(weight(c) + size(support(c)) for c in C)",
    "sum(weight(C) for C in C)",
    "prod(weight(c) + 1 for c in C)",
    "all(weight(c) != t for c in C)",
    "any(1/(weight(c) - t) < 0 for c in C)",
    "min_distance(C) >= t",
    "min_distance(C) > t",
    "t >= min_distance(C)",
    "t > min_distance(C)",
]


def outcome(text, values, plain=False):
    try:
        return evaluate(schema(text, {"C": sorts.CODE, "t": sorts.INT}), values, plain=plain)
    except Undefined:
        return "undefined"


def drawn():
    return cases({"C": sorts.CODE, "t": sorts.INT}, 60)


@pytest.mark.parametrize("text", FORMULAS)
def test_a_count_agrees_with_the_list(monkeypatch, text):
    monkeypatch.setattr(counting, "_FEW_WORDS", 0)
    monkeypatch.setattr(measures, "_is_tiny", lambda code: not code.dimension)
    for values in drawn():
        assert outcome(text, values) == outcome(text, values, plain=True), values


@pytest.mark.parametrize("text", ["detects(C, t)", "corrects(C, t)", "min_weight(C)"])
def test_the_distance_tells_what_the_definition_does(monkeypatch, text):
    expected = [outcome(text, values) for values in drawn()]
    monkeypatch.setattr(capability, "_FEW_WORDS", 1)
    assert [outcome(text, values) for values in drawn()] == expected


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("sum(1 for c in hamming(6, 2) if weight(c) = 3)", 63 * 62 // 6),
        ("size({c for c in hamming(4, 3) if weight(c) = 3})", 80 * 78 // 6),
        ("all(weight(c) mod 2 = 0 for c in extend(hamming(6, 2)))", True),
        ("any(weight(c) = 62 for c in hamming(6, 2))", False),
    ],
)
def test_a_code_too_large_to_list_is_counted(text, value):
    assert evaluate(schema(text)) == value
