"""Each axiom holds on drawn values, under the kernel's own evaluator."""

import re
from pathlib import Path

import pytest

from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.kernel import identities, sorts
from codelemma._core.checkers.kernel.evaluator import Evaluator
from codelemma._core.checkers.kernel.rules import BUILT_IN, sequent
from codelemma._core.checkers.kernel.terms import Symbol, walk
from codelemma._core.checkers.tactics.guesses import name_of
from codelemma._core.objects.algebra.formal import root_of_unity
from codelemma._core.theorems.catalogue import library
from tests.checkers.kernel import reference
from tests.checkers.kernel.reference import THEORY, outcomes

ROOT = Path(__file__).parents[3]
AXIOMS = [entry.name for entry in library().entries if entry.kind == "axiom"]
# The kernel runs no logarithm, which the library's search tries, and no range over a whole sort.
TESTED_APART = {"power_of_logarithm", "roots_of_unity_exist", "least_upper_bound_exists"}


class OverDrawnNumbers(Evaluator):
    """A whole sort of numbers has just those that can be drawn, and so each value of a function."""

    numbers = frozenset(reference.DRAWN)

    def value(self, term, frame=None, bound=()):
        if term.head == "every":
            return self.numbers
        return super().value(term, frame, bound)


@pytest.mark.parametrize("name", [name for name in AXIOMS if name not in TESTED_APART])
def test_an_axiom_holds_wherever_its_premises_do(name):
    found = list(outcomes(THEORY.statement(name)))
    assert len(found) >= 10 and all(found)


@pytest.mark.parametrize("n", range(2, 31))
def test_a_root_of_unity_of_prime_order_is_a_witness_for_each_multiple(n):
    axiom = library().scope.statement("roots_of_unity_exist")
    prime = next(p for p in range(2, n + 1) if n % p == 0)
    condition = axiom.claims[0].formula.body
    assert evaluate(condition, {"n": n, "z": root_of_unity(prime)})
    assert not evaluate(condition, {"n": n, "z": 1})
    assert not evaluate(condition, {"n": n, "z": root_of_unity(31)})


def test_drawn_numbers_have_a_least_upper_bound(monkeypatch):
    monkeypatch.setattr(reference, "Evaluator", OverDrawnNumbers)
    premises, conclusion = THEORY.statement("least_upper_bound_exists")
    found = list(outcomes(sequent(premises, conclusion)))
    assert len(found) >= 10 and all(found)
    # With a number missing from the range, the values that reach it have no bound there.
    monkeypatch.setattr(OverDrawnNumbers, "numbers", frozenset(reference.DRAWN) - {3})
    assert not all(outcomes(sequent(premises, conclusion)))


def test_an_axiom_that_lacks_a_premise_is_noticed():
    premises, conclusion = THEORY.statement("sum_by_recursion")
    assert not all(outcomes(sequent(premises[:1], conclusion)))


@pytest.mark.parametrize("name", AXIOMS)
def test_an_axiom_speaks_of_numbers_lists_and_sets_alone(name):
    premises, conclusion = THEORY.statement(name)
    parts = [part for formula in (*premises, conclusion) for part in walk(formula)]
    assert {name_of(part) for part in parts if isinstance(part.head, Symbol)} <= {"log"}
    plain = {
        "Bool",
        "Tuple",
        "Function",
        "Every",
        *sorts.COLLECTIONS,
        *map(str, (*sorts.NUMBERS, *sorts.SORT_VARIABLES)),
    }
    assert {name for part in parts for name in re.findall(r"\w+", str(part.sort))} <= plain
    assert library().named[name].topic == "axioms"


def test_there_are_at_most_fifty_with_the_built_in_rules_and_one_page_has_them_all():
    assert len(AXIOMS) + len(BUILT_IN) <= 50
    page = (ROOT / "docs" / "trust.md").read_text()
    assert [name for name in (*AXIOMS, *BUILT_IN) if f"`{name}`" not in page] == []


def test_each_rule_that_a_record_can_name_is_listed():
    source = (ROOT / "checkers" / "kernel" / "replay.py").read_text()
    rules = set(re.findall(r'case "([a-z_ ]+)", \[', source[source.index("def step(") :]))
    assert rules - {"cite", "compute fast"} == {name.partition(":")[0] for name in BUILT_IN}


def test_the_laws_of_a_ring_say_something_of_each_operation():
    used = frozenset().union(*(law.free for law in identities.ring_laws()))
    assert used == {*identities.OPERATIONS.values(), *identities.UNITS}
