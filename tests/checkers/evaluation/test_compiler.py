"""Values, undefined terms and the guards against them."""

import random
from fractions import Fraction

import pytest

from codelemma import LimitExceeded, Undefined, evaluate, limited
from codelemma._core.checkers.evaluation.value_text import value_text


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2^3^2", 512),
        ("-2^2", -4),
        ("2^-2", Fraction(1, 4)),
        ("0^0", 1),
        ("7/2", Fraction(7, 2)),
        ("6/2", 3),
        ("0.1 + 0.2", Fraction(3, 10)),
        ("-7 mod 3", 2),
        ("floor(-7/2)", -4),
        ("ceil(7/2)", 4),
        ("10^30 + 1 - 10^30", 1),
        ("sqrt(2)^2", 2),
        ("8^(1/3)", 2),
        ("ceil(log(9, 2))", 4),
        ("binom(5, 7) + binom(5, -1)", 0),
        ("1 < 2 < 2", False),
        ("false implies false implies false", True),
        ("sum(i for i in 1..10 if i mod 2 = 0)", 30),
        ("sum(j for i in 1..3 for j in 1..i)", 10),
        ("sum(sum(i for i in 1..i) + i for i in 1..3)", 16),
        ("sum(i for i in 3..2)", 0),
        ("prod(i for i in 3..2)", 1),
        ("all(false for i in 3..2)", True),
        ("any(true for i in 3..2)", False),
        ("size({i mod 3 for i in 1..10})", 3),
        ("[5, 6, 7][1]", 5),
        ("size(0..6/2)", 4),
        ("1/2 in 0..1", False),
        ("10^14 in 1..10^15", True),
        ("any(i = 3 for i in 1..10^15)", True),
        ("weight(word('0110', 2) + word('0011', 2))", 2),
        ("element('a', 4)^2 = element('a + 1', 4)", True),
    ],
)
def test_values_are_exact(text, value):
    found = evaluate(text)
    assert (found, type(found)) == (value, type(value))


def test_arithmetic_agrees_with_fractions():
    dice = random.Random(1)

    def sample(depth):
        if not depth:
            return str(number := dice.randint(1, 9)), Fraction(number)
        (left, x), (right, y) = sample(depth - 1), sample(dice.randrange(depth))
        values = {"+": x + y, "-": x - y, "*": x * y} | ({"/": x / y} if y else {})
        sign = dice.choice([*values])
        return f"({left} {sign} {right})", values[sign]

    for text, value in (sample(4) for _ in range(100)):
        assert evaluate(text) == value


@pytest.mark.parametrize(
    ("text", "term"),
    [
        ("1 + 1/0", "1 / 0"),
        ("0*(1 mod 0)", "1 mod 0"),
        ("0^-1", "0^-1"),
        ("sqrt(-1) > 0", "sqrt(-1)"),
        ("1/0 = 1/0 or true", "1 / 0"),
        ("false iff 1/0 = 1", "1 / 0"),
        ("[1, 2][0]", "[1, 2][0]"),
        ("binom(3/2, 1)", "binom(3 / 2, 1)"),
        ("min(i for i in 1..0)", "min(i for i in 1..0)"),
        ("all(6/i > 0 for i in 0..2)", "6 / i"),
        ("min_distance(zero_code(3, 2))", "min_distance(zero_code(3, 2))"),
        ("dim(nordstrom_robinson())", "dim(nordstrom_robinson())"),
        ("size(GF(6))", "GF(6)"),
        (
            "distance(zero_word(1, 2), zero_word(2, 2))",
            "distance(zero_word(1, 2), zero_word(2, 2))",
        ),
    ],
)
def test_an_undefined_term_is_named(text, term):
    with pytest.raises(Undefined) as caught:
        evaluate(text)
    assert caught.value.message.startswith(f"`{term}` is undefined.")


@pytest.mark.parametrize(
    "text",
    [
        "not (false and 1/0 = 1)",
        "true or 1/0 = 1",
        "false implies 1/0 = 1",
        "if true then true else 1/0 = 1",
        "not 1 < 0 < 1/0",
        "all(6/i > 0 for i in 0..2 if i != 0)",
        "all(1/0 = 1 for i in 1..0)",
    ],
)
def test_a_guard_keeps_an_undefined_term_from_being_reached(text):
    assert evaluate(text) is True


@pytest.mark.parametrize(
    "text",
    [
        *("-3/4", "sqrt(2)/3", "2^5000", "{[1, 2], []}", "(true, 'a \"b\"')", "alphabet(6)"),
        *("word([10], 11)", "word([1], 2)", "zero_word(0, 3)", "zero_matrix(0, 2, 2)"),
        *("element('a', GF(9, 'x^2+1'))", "polynomial('a*x + 1', 4)", "transpose(identity(1, 2))"),
        *("hexacode()", "code('01 20', 6)", "zero_code(2, 2)", "permutation([2, 1, 3])"),
    ],
)
def test_a_printed_value_pastes_back(text):
    assert evaluate(value_text(evaluate(text))) == evaluate(text)


def test_a_limit_is_not_an_undefined_term_and_can_be_raised():
    text = "sum(i for i in 1..100)"
    with limited(steps=99), pytest.raises(LimitExceeded, match="limit of 99 steps") as caught:
        evaluate(text)
    assert not isinstance(caught.value, Undefined)
    with limited(steps=100):
        assert evaluate(text) == 5050
