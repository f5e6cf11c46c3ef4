"""A term is always well sorted, whatever is done to it, and it knows where it was written."""

import pickle
import subprocess
import sys

import pytest

from codelemma._core.checkers.elaboration.construction import map_parts, nameless, substitute
from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.terms import ONE, Aggregate, Fold, Generator, Variable
from codelemma._core.checkers.elaboration.traversal import walk
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary.sorts import INT, RAT, REAL, WORD
from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.catalogue import library, user_scope


def test_a_call_has_its_meaning_and_the_sorts_that_its_arguments_are_converted_to():
    term = schema("words(n/2, 4)", {"n": INT})
    assert [str(arg.sort) for arg in term.args] == ["Rat", "Int"]
    assert [*map(str, term.choice.parameters)] == ["Nat", "Alphabet"]
    assert (term.choice.meaning.name, str(term.sort)) == ("words", "Set(Word)")


@pytest.mark.parametrize(
    ("text", "before", "value", "sorts"),
    [
        ("x + 1", REAL, "2", ("Real", "Int")),
        ("2^x", INT, "3", ("Rat", "Int")),
        ("if true then x else 0", RAT, "1", ("Rat", "Int")),
        ("sum(y*y for y in x)", Sort("List", (REAL,)), "[1, 2]", ("Real", "Int")),
    ],
)
def test_substitution_chooses_the_overloads_again(text, before, value, sorts):
    term = schema(text, {"x": before})
    found = substitute(term, {"x": schema(value)})
    assert (str(term.sort), str(found.sort)) == sorts
    assert found == schema(text.replace("x", value))


def test_a_bound_variable_follows_the_sort_of_its_range():
    halves, whole = schema("[1/2]"), schema("[1]")
    term = map_parts(schema("sum(y + y for y in [1/2])"), lambda p: whole if p == halves else p)
    assert term == schema("sum(y + y for y in [1])")


def test_an_ill_sorted_term_cannot_be_made():
    with pytest.raises(InputError, match="`<` does not apply to Word and Int"):
        substitute(schema("x < 1", {"x": INT}), {"x": Variable("w", WORD)})
    with pytest.raises(InputError, match="another sort than its range"):
        Aggregate(Fold.SUM, Variable("i", RAT), (Generator("i", schema("1..2")),))


def test_substitution_captures_nothing():
    term = substitute(schema("sum(i*x for i in 1..3)", {"x": INT}), {"x": Variable("i", INT)})
    assert evaluate(term, {"i": 10}) == 60


def test_siblings_share_a_range_that_sees_neither():
    term = schema("sum(sum(i + j for i' in 1..2) for i, j in 1..i)", {"i": INT})
    assert evaluate(term, {"i": 3}) == 2 * sum(i + j for i in (1, 2, 3) for j in (1, 2, 3))


def test_bound_names_matter_until_they_are_taken_out():
    first, second = schema("sum(i for i in 1..2)"), schema("sum(j for j in 1..2)")
    assert first != second and nameless(first) == nameless(second)
    assert schema("true") != ONE


def test_a_statement_is_the_same_after_pickling():
    statement = library().scope.statement("macwilliams")
    copy = pickle.loads(pickle.dumps(statement))
    assert copy == statement
    assert copy.claims[0].formula.place == statement.claims[0].formula.place


def test_each_term_knows_its_text():
    scope = user_scope("lemma a; for w: Word(n, 2); claim (weight(w) + 1)² > n - n")
    formula = scope.statement("a").claims[0].formula
    found = {part.origin.span.text: str(part.sort) for part in walk(formula)}
    assert found.items() >= {"w": "Word", "(weight(w) + 1)": "Int", "n - n": "Int"}.items()


def test_a_whole_proof_is_elaborated_without_the_solver():
    script = """
import sys
from codelemma._core.theorems.catalogue import user_scope
steps = user_scope('''lemma a; for C: Code; claim all(weight(c) >= 0 for c in C)
    proof; fix w; have wieght(w) = 0 by arithmetic; have w = w by arithmetic; qed
''').statement("a").proof.steps
print(*(type(step).__name__ for step in steps), steps[0].goal, "z3" in sys.modules)
print(steps[2].links[0].formula.args[0].sort)
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed == "Fix Malformed Have weight(w) >= 0 False\nWord\n"
