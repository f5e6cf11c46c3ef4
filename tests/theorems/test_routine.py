"""A step uses the routine lemmas uncited, so each must be proved, not vacuous, and needed."""

import ast
import re
from pathlib import Path

import pytest

import codelemma
from codelemma._core.checkers.syntax.blocks import without_proof
from codelemma._core.checkers.tactics import proof_checker
from codelemma._core.checkers.tactics.closer.triggers import Trigger
from codelemma._core.theorems.catalogue import ROUTINE, library

SHELF = library()
LEMMAS = {each.name for each in SHELF.entries if each.topic == ROUTINE}
TRIGGERED = {name for section in SHELF.triggers().values() for name in section}

# The search cannot compute these lemmas, so it runs them with an equivalent that it can.
AS_A_SET = ("parts(", "set(")
COMPUTABLE = {
    "code_of_a_set": AS_A_SET,
    "shape_of_codeword": AS_A_SET,
    "member_of_span": AS_A_SET,
    "member_of_sum_of_codes": AS_A_SET,
    "member_of_intersection_of_codes": AS_A_SET,
    "member_of_shortened_code": AS_A_SET,
    "divisor_has_a_cofactor": (
        "s: Polynomial",
        "s in polynomials(coefficient_count(g), alphabet(g))",
    ),
}


@pytest.fixture(scope="module")
def results():
    return {each.name: each for each in codelemma.check()}


def test_the_search_meets_the_assumptions_of_each_lemma_that_it_can_compute(results):
    assert {name for name in LEMMAS if not results[name].instances} == {*COMPUTABLE}


@pytest.mark.parametrize("name", COMPUTABLE)
def test_each_other_lemma_holds_on_instances_in_a_computable_form(name):
    _, clauses = without_proof(SHELF.named[name].text).split("\n", 1)
    result = codelemma.claim(clauses.replace(*COMPUTABLE[name]), effort=0.1)
    assert result.instances and result.verdict != "refuted"


def test_each_lemma_and_each_name_in_the_triggers_is_proved_outright(results):
    def is_proved(result):
        return result.verdict == "proved" and not (result.rests_on or "evaluator" in result.trusts)

    assert TRIGGERED - SHELF.named.keys() == set()
    assert {name for name in LEMMAS | TRIGGERED if not is_proved(results[name])} == set()


@pytest.mark.parametrize("section", SHELF.triggers())
def test_each_pattern_mentions_every_variable_of_its_lemma(section):
    triggers = [
        Trigger(SHELF.scope, name, text)
        for name, texts in SHELF.triggers()[section].items()
        for text in texts
        if text or section != "background"  # Only there is "" matched with the goal.
    ]
    given = {"p"} if section == "primes" else set()  # The closer puts in the prime itself.
    for each in triggers:
        assert {v.name for v in each.law.free if v not in each.pattern.free} <= given, each.name


def lemmas_named_by_the_tactics():
    """A field of an f-string stands for any word, so one with under two fixed words is left out."""
    patterns = set()
    for path in Path(proof_checker.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Constant) and node.value in LEMMAS:
                patterns.add(node.value)
            elif isinstance(node, ast.JoinedStr):
                fixed = [
                    each.value if isinstance(each, ast.Constant) else "" for each in node.values
                ]
                if len(re.findall("[a-z]{2,}", " ".join(fixed))) > 1:
                    patterns.add("".join(re.escape(each) or "[a-z]+" for each in fixed))
    return set(filter(re.compile("|".join(patterns)).fullmatch, LEMMAS))


def test_each_lemma_is_used():
    # A lemma that a proof uses uncited is in the triggers or named by the tactics.
    proofs = (each.text.removeprefix(without_proof(each.text)) for each in SHELF.entries)
    cited = set(re.findall(r"\w+", " ".join(proofs)))
    assert LEMMAS - TRIGGERED - cited - lemmas_named_by_the_tactics() == set()
