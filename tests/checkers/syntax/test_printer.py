"""Printing then parsing gives the same tree, and any text gives a result or a clear error."""

import random
import re
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import pytest

from codelemma._core.checkers.elaboration.clauses import elaborate_statement
from codelemma._core.checkers.syntax import tree as syntax
from codelemma._core.checkers.syntax.parser import parse_expression, parse_module
from codelemma._core.checkers.syntax.printer import LEVELS, block_text, expression_text
from codelemma._core.checkers.syntax.tree import Apply, Generator, Name, Number, Over, Text, Truth
from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.catalogue import library, user_scope

LEAVES = [
    *(Number(0), Number(10**30), Number(Fraction(1, 40)), Truth(True), Truth(False)),
    *(Name("x"), Name("C'"), Name("note"), Name("α"), Text(""), Text('a "b" \\ # ;')),
]


def expression(dice, depth):
    def some(least, most):
        return tuple(expression(dice, depth - 1) for _ in range(dice.randint(least, most)))

    shape = dice.random()
    if not depth or shape < 0.1:
        return dice.choice(LEAVES)
    if shape < 0.7:
        name = dice.choice([*LEVELS])
        return Apply(name, some(len(LEVELS[name]) - 1, len(LEVELS[name]) - 1))
    if shape < 0.85:
        name, least = dice.choice([("f", 0), ("[]", 0), ("{}", 0), ("()", 2), ("at", 2)])
        return Apply(name, some(least, 3))
    generators = tuple(Generator(name, *some(1, 2)) for name in "ij"[: dice.randint(1, 2)])
    return Over(dice.choice([*syntax.AGGREGATES, "list", "set"]), *some(1, 1), generators)


def test_a_printed_expression_parses_back():
    dice = random.Random(1)
    for _ in range(600):
        tree = expression(dice, 3)
        assert parse_expression(expression_text(tree)) == tree, expression_text(tree)


def proof(dice, depth):
    def term():
        return expression(dice, 1)

    def reasons(least):
        options = [None, (), (term(), term())]
        return tuple(
            syntax.Reason("why", dice.choice(options)) for _ in range(dice.randint(least, 2))
        )

    def calculation():
        sides = [term() for _ in range(3)]
        formulas = [Apply(dice.choice(syntax.RELATIONS), (*sides[i : i + 2],)) for i in (0, 1)]
        return syntax.Have(label, tuple(syntax.Link(each, reasons(1)) for each in formulas))

    label = dice.choice([None, "step"])
    flat = [
        calculation,
        lambda: syntax.Have(label, (syntax.Link(term(), reasons(1)),)),
        lambda: syntax.Let("y", term()),
        lambda: syntax.Assume(term(), label),
        lambda: syntax.Fix("y", dice.random() < 0.5),
        lambda: syntax.Obtain(label, "y", term(), term(), reasons(1)),
        lambda: syntax.Induction(term()),
    ]
    nested = [
        lambda: syntax.HaveByProof(label, term(), proof(dice, depth - 1)),
        lambda: syntax.Case(term(), proof(dice, depth - 1)),
        lambda: syntax.Suppose(term(), proof(dice, depth - 1)),
    ]
    makers = flat + nested if depth else flat
    return syntax.Proof(tuple(dice.choice(makers)() for _ in range(dice.randrange(4))), reasons(0))


def clause(dice):
    a, b, c = (expression(dice, 1) for _ in range(3))
    code = (a, b, dice.choice([None, c]), dice.choice([None, a]))
    return dice.choice(
        [
            syntax.Binder("C", dice.choice(["[]", "()"]), code),
            syntax.Binder("w", "Word", (a, b)),
            syntax.Binder(dice.choice("mn"), "Nat"),
            syntax.Binder("x", "in", (a,)),
            syntax.Let("y", a),
            syntax.Assume(a, dice.choice([None, "given"]), dice.random() < 0.5),
            syntax.Claim(a),
        ]
    )


def test_a_printed_block_parses_back():
    dice = random.Random(2)
    for _ in range(200):
        block = syntax.Statement(
            dice.choice(["theorem", "lemma", "example", "misprint"]),
            "name",
            dice.choice([None, 'A "title"']),
            tuple(clause(dice) for _ in range(5)),
            sources=(syntax.Source("fayers", "theorem", "s2.1-a"),),
            notes=("One.", "Two."),
            trials=((syntax.Let("y", expression(dice, 1)), syntax.Let("z", Number(1))),),
            cited=dice.choice([None, "Far off."]),
            corrected_by=dice.choice([None, "other"]),
            proof=proof(dice, 2),
        )
        assert parse_module(block_text(block)).blocks == (block,), block_text(block)


def test_the_library_prints_as_text_with_the_same_meaning():
    scope = library().scope
    for name in [*scope.statements][::8]:
        # `of(f, x)` prints as `f(x)`, which only elaboration reads as the same.
        linked = scope.statement(name)
        (printed,) = parse_module(block_text(linked.written())).blocks
        again = elaborate_statement(printed, scope)
        assert replace(again, proof=None) == replace(linked, proof=None), name
        # The arguments of a reason are not elaborated, so proofs are compared as they print.
        assert block_text(again.written()) == block_text(linked.written()), name
    for parsed in scope.definitions.values():
        assert parse_module(block_text(parsed)).blocks == (parsed,)


@pytest.mark.parametrize("seed", range(3))
def test_a_damaged_block_gives_a_result_or_names_its_line(seed):
    dice = random.Random(seed)
    texts = [entry.text for entry in library().entries if len(entry.text) < 400]
    refused = 0
    for text in dice.sample(texts, 100):
        words = re.findall(r"\w+|\W", text)
        words[dice.randrange(len(words))] = dice.choice([*words, *"²'“≤\0\\", ""])
        try:
            user_scope("".join(words), "a.thm")
        except InputError as error:
            refused += 1
            assert str(error).startswith("a.thm, line "), "".join(words)
    assert 0 < refused < 100


def test_any_characters_give_a_tree_or_an_input_error():
    dice = random.Random(3)
    parsed = 0
    for _ in range(3000):
        text = "".join(dice.choices("x1 .+-^(,)[]{}<=\"'“”ⁿ⁻⁽₂∉…−\n#_٣", k=dice.randint(0, 5)))
        with suppress(InputError):
            tree = parse_expression(text)
            parsed += 1
            assert parse_expression(expression_text(tree)) == tree
    assert parsed > 50
