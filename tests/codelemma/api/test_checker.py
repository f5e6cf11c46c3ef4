"""What a run examines and shows of the results that a proof uses without citing them."""

from dataclasses import replace

import pytest

import codelemma
from codelemma._core.checkers.tactics import proof_checker
from codelemma._core.checkers.verdicts.examination import Settings
from codelemma._core.theorems.catalogue import library
from codelemma.api.checker import Checker
from codelemma.api.selection import select


@pytest.fixture
def file(tmp_path, monkeypatch):
    """Its one proof uses a library theorem that it does not cite."""
    check_proof = proof_checker.check_proof

    def using(statement, *rest):
        report = check_proof(statement, *rest)
        return replace(report, uses=("gilbert_varshamov",)) if statement.name == "mine" else report

    monkeypatch.setattr(proof_checker, "check_proof", using)
    (path := tmp_path / "mine.thm").write_text(
        "lemma mine; for n: Nat; claim n + 1 > n; proof; qed"
    )
    return path


def lemmas():
    return set(codelemma.check("gilbert_varshamov")[0].rests_on)


def test_only_what_is_rested_on_is_shown(file):
    results, (shown,) = codelemma.check(file), codelemma.show(file)
    assert set(results[0].rests_on) == lemmas() and "solver" in results[0].trusts
    assert {each.name for each in results.supporting} >= lemmas()
    assert "gilbert_varshamov" not in {each.name for each in results.supporting}
    assert {each.result.name for each in shown.support.cites} == lemmas()


def test_another_seed_searches_what_is_rested_on_but_not_all_that_is_used(file):
    checker = Checker(Settings(seed=1))
    results = checker.results(select([file]))
    assert set(results[0].rests_on) == lemmas()
    assert not any(each.stored for each in results.supporting)
    assert (library().scope, "gilbert_varshamov") not in checker.judge.examinations


def test_a_report_states_what_is_rested_on(file, tmp_path):
    page = codelemma.report(file, output=tmp_path / "page.md").path.read_text()
    assert "Gilbert-Varshamov bound" not in page
    listed = page.split("Other results cited")[1]
    assert listed.count("**tested**") == len(lemmas()) > 0
