import pytest

from codelemma._core.checkers.elaboration.clauses import elaborate_statement
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.search.domains.plan import Plan
from codelemma._core.checkers.search.domains.walk import Found, Tally, Walk
from codelemma._core.checkers.search.hypothesis_stage import generate
from codelemma._core.checkers.search.stages import Profile, search
from codelemma._core.checkers.syntax.parser import parse_module
from codelemma._core.checkers.verdicts.examination import Settings, examine


def lemma(clauses):
    return elaborate_statement(parse_module(f"lemma it; {clauses}").blocks[0], Scope())


def test_a_proved_lemma_is_still_searched_on_the_promised_codes():
    evidence = search(lemma("for C: [n, k]_q code; claim k <= n"), Profile.SECOND_OPINION).evidence
    assert evidence.exhausted[0].startswith(
        "C: every binary linear code to length 6, ternary to 4, over GF(4) to 3, over GF(5) to 3"
    )


def test_a_proved_lemma_is_still_searched_on_all_of_a_finite_domain():
    evidence = search(lemma("for x, y in 1..90; claim x + y > 1"), Profile.SECOND_OPINION).evidence
    assert (evidence.complete, evidence.instances) == (True, 8100)


def test_a_proof_shortens_the_search_only_in_the_library():
    statement = lemma("for x, y: Nat; claim x + y >= x; proof; qed by arithmetic")
    whole = search(statement, effort=0.75).evidence
    own = examine(statement, Scope(), Settings(effort=0.75 / 12))
    shelved = examine(statement, Scope(is_library=True), Settings(effort=0.75))
    assert own.proof.valid and own.finding.evidence == whole
    assert 0 < shelved.finding.evidence.instances < whole.instances


def test_hypothesis_finds_a_failure_and_shrinks_it():
    plan = Plan(lemma("for n: Nat; claim n < 7"), Evaluator())
    with pytest.raises(Found) as failure:
        generate(Walk(plan, {}, Tally(), 0), 50, 10**6, 16, 0)
    assert failure.value.values == {"n": 7}
