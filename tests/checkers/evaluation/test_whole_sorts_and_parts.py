"""What evaluation makes of the terms that are meant for proofs."""

import pytest

from codelemma._core.checkers.elaboration.elaborator import elaborate
from codelemma._core.checkers.elaboration.scope import Scope, by_name
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.syntax.parser import parse_expression, parse_module
from codelemma._core.checkers.vocabulary.meanings import read_sort
from codelemma._core.objects.base.errors import LimitExceeded, Undefined

SHELF = parse_module("""
sort Word; for F: Alphabet, L: List(Int); try F = GF(2), L = []
define twice(a: T) = [a, a]
""")
SCOPE = Scope(by_name(SHELF.statements), by_name(SHELF.definitions), is_library=True)


def value(text):
    term = elaborate(parse_expression(text), SCOPE, {"f": read_sort("Function(Int, Int)")})
    return evaluate(term, {"f": lambda n: n * n})


@pytest.mark.parametrize(
    "text",
    ["all(n = n for n: Int)", "any(true for x: T)", "Word(GF(2), [1])", 'parts(word("01", 2))'],
)
def test_they_are_beyond_computing(text):
    with pytest.raises(LimitExceeded):
        value(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("all(a or not a for a: Bool)", True),
        ("all(a implies b for a, b: Bool)", False),
        ("true or all(n = 0 for n: Int)", True),
        ("sum(f(i + j) for i in 1..2 for j in 1..2)", 4 + 9 + 9 + 16),
        ("f(6/2)", 9),
        ("twice(2)[1] + size(twice({1})[2])", 3),
    ],
)
def test_the_rest_is_computed(text, expected):
    assert value(text) == expected


def test_a_function_of_integers_has_no_value_at_a_fraction():
    with pytest.raises(Undefined, match=r"`f\(1 / 2\)` is undefined"):
        value("f(1/2)")
