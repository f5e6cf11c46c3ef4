"""The closer: what needs no reason, what it must leave alone, and what it says that it used."""

import random
import re
from itertools import permutations
from pathlib import Path

import pytest

from benchmarks.student_proofs import EXERCISES, blocks, checked, false_lines, mutants
from codelemma._core.checkers.tactics.proof_checker import check_proof
from codelemma._core.checkers.tactics.proof_report import ProofOptions
from codelemma._core.checkers.verdicts.examination import refuter
from codelemma._core.theorems.catalogue import library, user_scope

ROWS = Path(__file__).with_name("routine_steps.txt").read_text().splitlines()
STEPS = [
    "lemma step\n  {}; claim true\n  proof\n    have {}\n    qed\n".format(*row.split(" |- "))
    for row in ROWS
    if " |- " in row
]
PROOFS = {b.split()[1]: b for file in EXERCISES.glob("*.thm") for b in blocks(file.read_text())}
BEYOND_IT = {"b10", "b25", "d14", "d19"}


def report_on(text, **options):
    scope = user_scope(text)
    return check_proof(scope.statement([*scope.statements][-1]), scope, ProofOptions(**options))


@pytest.mark.parametrize("block", STEPS, ids=range(len(STEPS)))
def test_a_routine_step_needs_no_reason(block):
    assert checked(block).valid


@pytest.mark.parametrize("name", sorted(PROOFS.keys() - BEYOND_IT)[::5])
def test_a_proof_of_an_exercise_is_accepted_as_it_was_first_written(name):
    """A fifth of them. `python -m benchmarks.student_proofs` checks them all."""
    assert checked(PROOFS[name]).valid


@pytest.mark.parametrize("seed", range(12))
def test_a_changed_step_is_refused_if_the_search_finds_it_false(seed):
    draw = random.Random(seed)
    mutant = draw.choice([each for block in STEPS for each in mutants(block)])
    while not (report := checked(mutant)) or not refuter(report.steps[0].sequent):
        mutant = draw.choice(list(mutants(draw.choice(STEPS))) or [mutant])
    assert not report.valid
    assert false_lines(report) == []


@pytest.mark.parametrize(
    "statement",
    [
        "for x, y: Word(n, q); claim distance(x, y) = weight(x - y)",
        "for u, v, w: Word(n, q); claim distance(u, w) <= distance(u, v) + distance(v, w)",
        "for C: [n, k, d]_q code; claim d <= n - k + 1",
        "for C: [n, k]_q code; claim dim(dual(C)) = n - k",
        "for C: (n, M, d)_q code; assume is_perfect(C); claim d mod 2 = 1",
        "claim min_distance(hamming(3, 2)) = 3",
    ],
)
@pytest.mark.parametrize("is_restated", [False, True])
def test_it_does_not_do_the_exercise(statement, is_restated):
    step = f"have 1 + 1 = 2; have {statement.partition('claim ')[2]}; " * is_restated
    assert not report_on(f"lemma exercise; {statement}; proof; {step}qed").valid


SYMMETRY = "for x, y: Word(n, q); claim distance(x, y) = distance(y, x); proof; qed"


def test_what_it_uses_of_the_background_counts_as_cited():
    report = report_on(f"lemma mine; {SYMMETRY}")
    assert [each.name for each in report.citations] == ["distance_is_symmetric"]
    assert report.steps[-1].used == ("distance_is_symmetric",)


def test_a_stored_proof_cannot_use_a_background_that_is_cut():
    record = report_on(f"lemma mine; {SYMMETRY}").record
    assert report_on(f"lemma mine; {SYMMETRY}", record=record).replayed
    assert not report_on(f"lemma mine; {SYMMETRY}", record=record, background=frozenset()).valid


def test_the_background_can_be_extended():
    text = "lemma mine; for C: [n, k, d]_q code; claim k + d <= n + 1; proof; qed"
    report = report_on(text, background=frozenset({"singleton_linear"}))
    assert report.valid
    assert [each.name for each in report.citations] == ["singleton_linear"]


def test_a_lemma_of_the_users_does_not_stand_in_for_the_background():
    false = "lemma distance_is_symmetric; for x, y: Word(n, q); claim distance(x, y) = 0\n"
    mine = "lemma mine; for x, y: Word(n, q); claim distance(x, y) = 0; proof; qed"
    assert not report_on(false + mine).valid


def test_the_manual_lists_the_background():
    page = (Path(__file__).parents[4] / "docs/closer.md").read_text()
    table = "".join(re.findall(r"^\|.*", page.partition("## The background")[2], re.MULTILINE))
    assert set(re.findall(r"`(\w+)`", table)) == library().background()


@pytest.mark.parametrize("reasons", [*permutations(["first(n)", "second(n)", "algebra"])])
def test_the_order_of_the_reasons_does_not_matter(reasons):
    text = (
        "define big(n: Int) = hamming(n, 2)\n"
        "lemma first; for n: Nat; assume n >= 2; claim dim(big(n)) = 2^n - 1 - n\n"
        "lemma second; for n: Nat; assume dim(big(n)) = 2^n - 1 - n; claim is_perfect(big(n))\n"
        f"lemma both; for n: Nat; assume n >= 2; claim is_perfect(big(n))\n"
        f"proof; qed by {', '.join(reasons)}"
    )
    assert report_on(text, closes=False).valid


@pytest.mark.parametrize(("smaller", "is_valid"), [("n - 1", True), ("n", False), ("n + 1", False)])
def test_the_induction_hypothesis_finds_its_values_and_needs_smaller_ones(smaller, is_valid):
    report = report_on(
        "define odd(n: Int) = dim(simplex(n + 2, 2))\n"
        "lemma mine; for n: Nat; claim odd(n) > 0; proof; induction on n; case n > 0\n"
        f"have odd({smaller}) > 0 by hypothesis\nqed by sorry; qed by sorry"
    )
    assert [step.status == "justified" for step in report.steps if step.line == 3] == [is_valid]
