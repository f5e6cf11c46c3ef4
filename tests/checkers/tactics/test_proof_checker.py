"""Proofs written by hand: the valid are accepted, and the broken fail at their first bad line."""

from dataclasses import replace
from pathlib import Path

import pytest

from codelemma._core.checkers.elaboration.construction import call, map_parts, negation
from codelemma._core.checkers.elaboration.statements import Assume, Claim, Have
from codelemma._core.checkers.tactics import solver_search
from codelemma._core.checkers.tactics.proof_checker import check_proof
from codelemma._core.checkers.tactics.proof_report import ProofOptions
from codelemma._core.checkers.verdicts.examination import refuter
from codelemma._core.checkers.verdicts.standing import Judge
from codelemma._core.theorems.catalogue import library, user_scope

BROKEN_TEXT = Path(__file__).with_name("broken.thm").read_text()
BROKEN = user_scope(BROKEN_TEXT)
VALID = user_scope(Path(__file__).with_name("valid.thm").read_text())
JUDGE = Judge()


def with_proofs(scope):
    return [name for name, statement in scope.statements.items() if statement.proof]


def faults(report):
    return [(step.line, step.fault) for step in report.steps if step.fault]


def checked(text, **options):
    scope = user_scope(text)
    return check_proof(scope.statement("tried"), scope, ProofOptions(**options))


@pytest.mark.parametrize("name", with_proofs(VALID))
def test_a_valid_proof_is_accepted(name):
    assert faults(check_proof(VALID.statement(name), VALID)) == []


@pytest.mark.parametrize("name", with_proofs(BROKEN))
def test_a_broken_proof_fails_at_the_marked_line_in_the_marked_way(name):
    statement = BROKEN.statement(name)
    lines = [*enumerate(BROKEN_TEXT.splitlines(), 1)][statement.place.line :]
    expected = next((number, line.split("  # ")[1]) for number, line in lines if "  # " in line)
    report = check_proof(statement, BROKEN, ProofOptions(refute=refuter))
    if report.valid and report.citations:
        report = JUDGE.standing(report, BROKEN, (BROKEN, name)).proof
    assert min(faults(report), default=None) == expected
    assert report.failed_line == expected[0]


def test_there_are_a_hundred_broken_proofs():
    assert len(with_proofs(BROKEN)) >= 100


def test_a_false_step_shows_values_and_later_steps_are_still_checked():
    report = checked(
        """lemma tried
          for n: Nat
          claim n >= 0
          proof
            have n != 12345 by arithmetic
            have n + 1 > n by arithmetic
            have 1/n > 0 by arithmetic
            qed by arithmetic"""
    )
    assert [(step.line, step.fault, step.values) for step in report.steps] == [
        (5, "false", (("n", "12345"),)),
        (6, None, ()),
        (7, "undefined", (("n", "0"),)),
        (8, None, ()),
    ]


def test_a_lemma_with_an_invalid_proof_is_never_called_proved():
    scope = user_scope(
        """lemma first; for n: Nat; claim 2^n > n; proof; qed by arithmetic
        lemma second; for n: Nat; claim 2^n >= n; proof; qed by first(n)"""
    )
    result = Judge().result("second", scope)
    assert (result.verdict, result.rests_on) == ("derived", ("first",))


def test_a_step_stops_when_its_allowance_is_spent(monkeypatch):
    text = "lemma tried; for n: Nat; claim all(i*i >= i for i in 0..n); proof; qed"
    assert checked(text).valid
    monkeypatch.setattr(solver_search, "_ALLOWANCE", 10)
    assert faults(checked(text)) == [(1, "too big")]


def strict(formula):
    """The formula with each <= made <."""
    formula = map_parts(formula, strict)
    return call("<", *formula.args) if getattr(formula, "name", None) == "<=" else formula


def with_clauses(statement, kind, change):
    clauses = (change(each) if isinstance(each, kind) else each for each in statement.clauses)
    return replace(statement, clauses=tuple(filter(None, clauses)))


def with_strict_claims(statement):
    return with_clauses(statement, Claim, lambda c: replace(c, formula=strict(c.formula)))


def without_assumptions(statement):
    return with_clauses(statement, Assume, lambda _: None)


@pytest.mark.parametrize(
    ("name", "mutate"),
    [
        ("singleton", with_strict_claims),
        ("singleton_linear", with_strict_claims),
        ("hamming_bound", with_strict_claims),
        ("plotkin", with_strict_claims),
        ("triangle_inequality", with_strict_claims),
        ("size_from_two_counts", without_assumptions),
        ("cancellation", without_assumptions),
        ("subcode_of_equal_dimension", without_assumptions),
        ("distance_is_positive", without_assumptions),
        ("powers_grow", without_assumptions),
    ],
)
def test_a_library_proof_does_not_prove_a_false_mutant_of_its_statement(name, mutate):
    scope = library().scope
    mutant = mutate(scope.statement(name))
    assert refuter(mutant), "The mutant must be false."
    assert not check_proof(mutant, scope).valid


def negated(link):
    return replace(link, formula=negation(link.formula))


def without_reasons(link):
    return replace(link, reasons=())


@pytest.mark.parametrize(
    ("spoil", "status"), [(negated, "false"), (without_reasons, "unjustified")]
)
@pytest.mark.parametrize(
    "name", ["hamming_bound", "plotkin", "gilbert_varshamov", "macwilliams", "subfield_dimension"]
)
def test_a_library_proof_with_its_first_citing_step_spoiled_fails_there(name, spoil, status):
    scope = library().scope
    statement = scope.statement(name)
    steps = list(statement.proof.steps)
    index, link = next(
        (index, step.links[0])
        for index, step in enumerate(steps)
        if isinstance(step, Have) and any(scope.owner(r.name) for r in step.links[0].reasons)
    )
    steps[index:] = [replace(steps[index], links=(spoil(link),))]
    mutant = replace(statement, proof=replace(statement.proof, steps=tuple(steps), reasons=()))
    report = check_proof(mutant, scope, ProofOptions(refute=refuter))
    assert (report.faults[0].line, report.faults[0].status) == (link.place.line, status)
