"""The results that would close a step, and claims that follow from the library."""

import pytest

from codelemma._core.checkers.tactics.consequences import proof_from_library
from codelemma._core.checkers.tactics.proof_checker import check_proof
from codelemma._core.checkers.tactics.proof_report import ProofOptions
from codelemma._core.theorems.catalogue import user_scope

CONSEQUENCES = {
    "for D: [m, r, e]_2 code; claim r + e <= m + 1": "singleton_linear",
    "for C: [n, k]_q code; claim dim(dual(C)) + k = n": "dual_dimension",
    "for C: (n, M, 3)_2 code; claim M*ball(2, n, 1) <= 2^n": "hamming_bound",
    "for n: Nat; assume n >= 2; claim A(2, n + 1, 4) = A(2, n, 3)": "parity_bit_bound",
    "for a: Element(4); claim a^4 = a": "qth_power_is_identity",
}


def last_step(text, **options):
    scope = user_scope(text)
    statement = scope.statement([*scope.statements][-1])
    return check_proof(statement, scope, ProofOptions(suggests=True, **options)).steps[-1]


@pytest.mark.parametrize(("statement", "name"), CONSEQUENCES.items())
def test_each_suggestion_closes_the_step_when_it_is_pasted(statement, name):
    step = last_step(f"lemma mine; {statement}; proof; qed")
    assert name in step.suggestions
    for citation in step.citations:
        assert last_step(f"lemma mine; {statement}; proof; qed by {citation}").fault is None


def test_an_earlier_lemma_of_the_file_is_suggested_and_a_later_one_is_not():
    claim = "for r: Nat; assume r >= 2; claim odd_one(r) > 0"
    scope = user_scope(
        f"define odd_one(r: Int) = dim(simplex(r, 2))\nlemma earlier; {claim}\n"
        f"lemma mine; {claim}; proof; qed\nlemma later; {claim}"
    )
    step = check_proof(scope.statement("mine"), scope, ProofOptions(suggests=True)).steps[-1]
    assert "earlier" in step.suggestions
    assert not {"mine", "later"} & {*step.suggestions}


def test_only_what_may_be_cited_is_suggested():
    text = "lemma mine; for C: [n, k, d]_q code; claim d <= n - k + 1; proof; qed"
    assert last_step(text, allowed=frozenset({"triangle_inequality"})).suggestions == ()


@pytest.mark.parametrize(
    "statement",
    ["for C: [n, k, d]_q code; claim d <= n - k", "for C: (n, M)_q code; claim M < q^n"],
)
def test_a_false_claim_follows_from_nothing(statement):
    scope = user_scope(f"lemma mine; {statement}")
    assert proof_from_library(scope.statement("mine"), scope, ProofOptions()) is None
