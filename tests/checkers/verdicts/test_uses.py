"""Standing through what a proof uses without citing it, and what a verdict trusts."""

from dataclasses import replace

import pytest

from codelemma._core.checkers.elaboration.scope import Scope, by_name
from codelemma._core.checkers.search.evidence import Evidence
from codelemma._core.checkers.search.stages import Finding
from codelemma._core.checkers.syntax.parser import parse_module
from codelemma._core.checkers.tactics import proof_checker
from codelemma._core.checkers.tactics.proof_report import Citation, ProofReport, StepReport
from codelemma._core.checkers.verdicts.examination import Examination, Settings, checked_proof
from codelemma._core.checkers.verdicts.standing import Judge

TESTED, WHOLE, UNMET = Evidence(40, 40), Evidence(4, 4, complete=True), Evidence()


def blocks(*names):
    text = "".join(
        f"lemma {name}\nclaim true\nproof\nhave true by arithmetic\nqed\n" for name in names
    )
    return by_name(parse_module(text).statements)


SHELF = Scope(blocks("goal", "a", "b", "c"), is_library=True)
OWN = Scope(blocks("goal", "a"), parent=SHELF)


def found(name, evidence=TESTED, *, cites=(), uses=(), trusts=None, kind="lemma", scope=SHELF):
    """An examination made by hand. It has a valid proof if `trusts` is given."""
    statement, proof = replace(scope.statement(name), kind=kind), None
    if trusts is not None:
        step = statement.proof.steps[0].links[0]
        line, span = step.place.line, step.origin.span
        citations = tuple(Citation(each, line, span) for each in cites)
        steps = (StepReport(line, None, None, span=span),)
        proof = ProofReport(steps, citations, record={}, uses=tuple(uses), trusts=tuple(trusts))
    return {(scope, name): Examination(statement, Finding(evidence), proof)}


def judge_of(*examinations):
    judge = Judge()
    for each in examinations:
        judge.learn(each)
    return judge


def goal(*examinations, scope=SHELF):
    return judge_of(*examinations).result("goal", scope)


def test_what_is_used_is_rested_on_at_any_depth():
    result = goal(found("goal", uses="a", trusts=()), found("a", uses="b", trusts=()), found("b"))
    assert (result.verdict, result.rests_on) == ("derived", ("b",))


def test_a_used_name_is_the_librarys_and_a_cited_one_the_users():
    others = found("a"), found("a", trusts=(), scope=OWN)
    using = goal(found("goal", uses="a", trusts=(), scope=OWN), *others, scope=OWN)
    citing = goal(found("goal", cites="a", trusts=(), scope=OWN), *others, scope=OWN)
    assert (using.verdict, citing.verdict) == ("derived", "proved")


def test_a_cycle_through_a_use_spoils_the_closing_line():
    judge = judge_of(found("goal", uses="a", trusts=()), found("a", cites=["goal"], trusts=()))
    result = judge.result("goal", SHELF)
    assert (result.verdict, result.proof.failed_line) == ("tested", 5)
    assert "circular" in result.proof.steps[-1].message
    assert judge.result("a", SHELF).proof.failed_line == 9


def test_a_misprint_cannot_be_used():
    result = goal(found("goal", uses="a", trusts=()), found("a", kind="misprint"))
    assert result.proof.failed_line == 5


def test_a_lemma_with_no_instance_may_be_used_but_not_cited():
    using = goal(found("goal", uses="a", trusts=()), found("a", UNMET))
    assert (using.verdict, using.rests_on) == ("derived", ("a",))
    assert "could not even be tested" in using.remarks[0]
    assert goal(found("goal", cites="a", trusts=()), found("a", UNMET)).proof.failed_line == 4


@pytest.mark.parametrize("kind", ["axiom", "sort"])
def test_only_the_library_has_axioms_and_sorts(kind):
    judge = judge_of(found("goal", uses="a", trusts=()), found("a", UNMET, kind=kind))
    result, given = judge.result("goal", SHELF), judge.result("a", SHELF)
    assert (result.verdict, result.rests_on, result.trusts) == ("proved", (), ())
    assert given.verdict == "proved" and kind in given.remarks[0]
    assert goal(found("goal", UNMET, kind=kind, scope=OWN), scope=OWN).verdict == "undecided"


def test_a_reader_is_shown_only_what_is_cited_or_rested_on():
    judge = judge_of(
        found("goal", cites="a", uses="b", trusts=()),
        found("a", trusts=()),
        found("b", uses="c", trusts=()),
        found("c"),
    )
    assert [name for _, name in judge.beneath([(SHELF, "goal")])] == ["a", "c"]


@pytest.mark.parametrize("how", ["cites", "uses"])
@pytest.mark.parametrize(
    ("lemma", "trusts"),
    [
        (found("a", trusts=()), ()),
        (found("a", trusts=["evaluator", "solver"]), ("solver", "evaluator")),
        (found("a", WHOLE), ("evaluator",)),
        (found("a", WHOLE, trusts=["solver"]), ("solver",)),
        (found("a", WHOLE, uses="b", trusts=["solver"]), ("evaluator",)),
        (found("a"), ("evaluator",)),
    ],
)
def test_trusts_are_gathered(how, lemma, trusts):
    result = goal(found("goal", trusts=(), **{how: "a"}), lemma, found("b"))
    assert result.trusts == trusts and result.to_json()["trusts"] == list(trusts)


def test_an_undecided_result_trusts_nothing():
    assert goal(found("goal", UNMET)).trusts == ()


@pytest.mark.parametrize("fault", [None, "not implied"])
def test_the_implicit_proof_of_a_definition_counts_only_if_it_is_valid(fault, monkeypatch):
    report = ProofReport((StepReport(1, None, None, fault),), ())
    monkeypatch.setattr(proof_checker, "check_proof", lambda *_: report)
    statement = replace(SHELF.statement("a"), kind="definition", proof=None)
    assert checked_proof(statement, SHELF, Settings()) is (None if fault else report)
    assert checked_proof(replace(statement, kind="lemma"), SHELF, Settings()) is None
