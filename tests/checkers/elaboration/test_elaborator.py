"""Sorts, scopes, and what a wrong name or sort is told."""

import pytest

from codelemma._core.checkers.elaboration.elaborator import elaborate
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.syntax.parser import parse_expression, parse_module
from codelemma._core.objects.base.errors import InputError


def scope_of(text, parent=None):
    return Scope.of(parse_module(text, "a.thm"), parent)


@pytest.mark.parametrize(
    ("text", "sort"),
    [
        ("1 + 2", "Int"),
        ("4 / 2", "Rat"),
        ("0.5", "Rat"),
        ("2^3", "Int"),
        ("2^(1 - 2)", "Rat"),
        ("sqrt(2) + 1", "Real"),
        ("floor(1/2)", "Int"),
        ("1 < 2", "Bool"),
        ("if true then 1 else 1/2", "Rat"),
        ("[1, 1/2]", "List(Rat)"),
        ("{weight(c) for c in golay(23)}", "Set(Int)"),
        ("(1, hexacode)", "Tuple(Int, Code)"),
        ("(1, hexacode)[2]", "Code"),
        ('word("01", 2)[1]', "Element"),
        ('word("01", 2) * identity(2, 2)', "Word"),
    ],
)
def test_sorts(text, sort):
    assert str(elaborate(parse_expression(text), Scope()).sort) == sort


@pytest.mark.parametrize(
    ("clauses", "message"),
    [
        ("claim min_distanse(C) > 0", "Did you mean `min_distance`?"),
        ("claim N > 0", "no variable `N`. Did you mean `n`?"),
        ("for x: Integer; claim true", "Did you mean `Int`?"),
        ("claim n + 1", "A formula, true or false, is needed"),
        ("claim dim(n) = 1", "`dim` takes (LinearCode), but was given (Int)"),
        ("claim C < 3", "`<` does not apply to Code and Int"),
        ("claim n(k, 1) > 0", "`n` is a variable"),
        ("claim sum(i > 1 for i in 1..n) > 0", "To count, write"),
        ("claim all(true for i in n)", "needs a range"),
        ("claim [1, C] = []", "has sort Code"),
        ("let n = 1; claim true", "`n` already has a meaning"),
        ("claim true; assume n > 1", "before the first claim"),
        ("for w: Word(3); claim true", "`Word` takes (length, alphabet_size)"),
        ("claim true; try C = 3", "sort Code is needed"),
    ],
)
def test_a_wrong_name_or_sort_is_explained(clauses, message):
    with pytest.raises(InputError) as caught:
        scope_of(f"theorem t\nfor C: [n, k]_q code\n{clauses}")
    assert message in caught.value.message
    assert str(caught.value.place) == "a.thm, line 3"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("theorem t; for n: Nat", "no `claim`"),
        ("lemma t; claim true; lemma t; claim true", "already used, at a.thm, line 1"),
        ("define f(n: Int) = g(n); define g(n: Int) = f(n)", "in terms of itself"),
        ("define f(L: List) = 1", "takes 1 sorts"),
        ("misprint m; claim false; corrected by n", "no statement `n`"),
    ],
)
def test_a_wrong_block_is_explained(text, message):
    with pytest.raises(InputError, match=message):
        scope_of(text)


def test_a_file_wins_over_its_parent_without_changing_it():
    parent = scope_of("define f(n: Int) = 1; theorem old; claim f(0) = 1")
    child = scope_of("define f(n: Int) = 2; theorem new; claim f(0) = 2", parent)
    for name in ("old", "new"):
        applied, value = child.statement(name).claims[0].formula.args
        assert applied.definition.body == value
