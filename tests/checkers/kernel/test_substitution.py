"""Substitution never captures: putting a term for a variable is giving the variable its value."""

import random

import pytest

from codelemma._core.checkers.kernel.evaluator import Evaluator, NoValue
from codelemma._core.checkers.kernel.sorts import INT, Sort
from codelemma._core.checkers.kernel.terms import (
    Apply,
    Function,
    Literal,
    Variable,
    bind,
    substitute,
)

VARIABLES = X, Y, Z = [Variable(name, INT) for name in "xyz"]
F = Variable("f", Sort("Function", (INT, INT)))


def term(dice, depth, with_function=True):
    """The same three names are bound again and again, to invite capture."""
    kind = dice.randrange(2 + 5 * (depth > 0))
    if kind < 2:
        return dice.choice(VARIABLES) if dice.random() < 0.8 else Literal(dice.randrange(3))
    first, second = (term(dice, depth - 1, with_function) for _ in range(2))
    if kind == 2 and with_function:
        return Apply("apply", F, first)
    if kind < 5:
        return Apply(dice.choice("+-*"), first, second)
    domain = Apply("..", Literal(0), Apply("mod", first, Literal(3)))
    return Apply("sum", bind("list", dice.choice(VARIABLES), domain, second))


@pytest.mark.parametrize("seed", range(8))
def test_a_substituted_term_has_the_value_that_its_parts_give(seed):
    dice, value = random.Random(seed), Evaluator(10**8).value
    for _ in range(60):
        whole, for_x, for_y = (term(dice, depth) for depth in (4, 2, 2))
        body = term(dice, 2, with_function=False)
        frame = {**{each: dice.randrange(-3, 4) for each in VARIABLES}, F: lambda n: n * n - 1}
        given = {
            X: value(for_x, frame),
            Y: value(for_y, frame),
            F: lambda n, b=body, f=frame: value(b, {**f, Z: n}),
        }
        put = substitute(whole, {X: for_x, Y: for_y, F: Function((Z,), body)})
        assert value(put, frame) == value(whole, {**frame, **given})


def test_terms_that_differ_only_in_their_bound_names_are_equal():
    domain = Apply("..", Literal(0), Z)
    assert bind("list", X, domain, X) == bind("list", Y, domain, Y) != bind("list", X, domain, Y)


def test_a_quantifier_has_no_value_if_any_member_gives_none():
    undecided = Apply(">", Apply("/", Literal(1), X), Literal(0))
    with pytest.raises(NoValue):
        Evaluator().value(bind("any", X, Apply("[]", Literal(1), Literal(0)), undecided))
