"""A step uses the routine lemmas uncited, so none may be true for want of an instance."""

import pytest

import codelemma
from codelemma._core.checkers.syntax.blocks import without_proof
from codelemma._core.theorems.catalogue import library

# The search cannot compute these lemmas, so it runs them with an equivalent that it can.
AS_A_SET = ("parts(", "set(")
COMPUTABLE = {
    "code_of_a_set": AS_A_SET,
    "shape_of_codeword": AS_A_SET,
    "member_of_span": AS_A_SET,
    "member_of_sum_of_codes": AS_A_SET,
    "divisor_has_a_cofactor": (
        "s: Polynomial",
        "s in polynomials(coefficient_count(g), alphabet(g))",
    ),
}


def test_the_search_meets_the_assumptions_of_each_lemma_that_it_can_compute():
    routine = (each for each in codelemma.check() if each.topic == "routine")
    assert {each.name for each in routine if not each.instances} == {*COMPUTABLE}


@pytest.mark.parametrize("name", COMPUTABLE)
def test_each_other_lemma_holds_on_instances_in_a_computable_form(name):
    _, clauses = without_proof(library().named[name].text).split("\n", 1)
    result = codelemma.claim(clauses.replace(*COMPUTABLE[name]), effort=0.1)
    assert result.instances and result.verdict != "refuted"
