import shutil
from dataclasses import fields, replace

import pytest

from codelemma import Result, limited
from codelemma._core.checkers.syntax.blocks import without_proof
from codelemma._core.checkers.verdicts.examination import Settings
from codelemma._core.theorems.catalogue import library
from codelemma._core.theorems.storage.entry_files import Unusable
from codelemma.cli.result_text import print_results
from tools import store as tool

EVERY = {"base", "upper", "easy", "partial", "wrong"}


def test_the_store_says_what_a_fresh_run_says_and_parses_nothing(small, capsys):
    stored, fresh = small.check(), small.check(fresh=True)
    assert [each.to_json() for each in stored] == [
        each.to_json() | {"stored": True} for each in fresh
    ]
    print_results(fresh)
    plain = capsys.readouterr().out
    print_results(stored)
    line = "\nFrom the library's store, not run now: 5 of 5 results. --fresh runs everything.\n"
    said = capsys.readouterr().out
    assert line in said and said.replace(line, "") == plain
    assert stored[0].scope.statements._parsed == {}


def test_a_stored_result_has_every_field_of_a_fresh_one(small):
    names = {each.name for each in fields(Result) if each.compare} - {"proof"}
    for stored, fresh in zip(small.check(), small.check(fresh=True), strict=True):
        for name in (*names, "title", "sources", "kind", "thin", "drops_instances"):
            assert getattr(stored, name) == getattr(fresh, name), (stored, name)
    assert small.check()["wrong"].counterexample["n"] == 0
    assert [each.name for each in small.check()["upper"].proof.citations] == ["base"]


def test_a_named_statement_is_replayed_and_searched_but_not_what_it_cites(small):
    results = small.check("upper")
    assert not results[0].stored and results[0].proof.replayed
    assert [(each.name, each.stored) for each in results.supporting] == [("base", True)]
    assert not small.check("upper", fresh=True)[0].proof.replayed


@pytest.mark.parametrize(
    "options",
    [
        {"fresh": True},
        {"in_full": True},
        {"settings": Settings(seed=1)},
        {"settings": Settings(effort=0.5)},
        {"settings": Settings(sharpness=True)},
    ],
)
def test_other_settings_are_not_answered_from_the_store(small, options):
    assert small.run_afresh("upper", **options) == {"upper", "base"}


def test_other_limits_are_not_answered_from_the_store(small):
    with limited(listing=100_000):
        assert small.run_afresh() == EVERY


def test_the_obligations_are_written_though_the_proofs_are_stored(small, tmp_path):
    small.check(settings=Settings(smtlib=tmp_path / "out"))
    assert {path.name.split("-")[0] for path in (tmp_path / "out").iterdir()} == {"upper", "easy"}


@pytest.mark.parametrize(
    ("old", "new", "stale"),
    [
        ("n + 2 > n", "n + 3 > n", {"easy"}),
        ("qed by arithmetic", "qed", {"easy"}),
        ("claim quadruple(n) >= n", "claim quadruple(n) >= n and n >= 0", {"base", "upper"}),
        ("= 2*n", "= 3*n", {"base", "upper"}),
        ("lemma base", "# A comment.\n\nlemma base", set()),
    ],
)
def test_a_stale_entry_is_never_used(small, old, new, stale):
    small.edit(old, new)
    assert small.run_afresh() == stale
    for name in stale & {"upper", "easy"}:
        with pytest.raises(Unusable, match="stale"):
            small.store().record(name)
    assert small.refresh().keys() == stale and small.run_afresh() == set()


def test_a_definition_that_makes_a_lemma_false_undoes_what_cites_it(small):
    small.edit("= 2*n", "= 0")
    assert [small.check()[name].verdict for name in ("base", "upper")] == ["refuted", "refuted"]


def test_standing_is_judged_anew_when_only_a_cited_proof_changes(small):
    small.edit("claim quadruple(n) >= n\n", "claim quadruple(n) >= n\n  proof\n  qed by upper(n)\n")
    for _ in range(2):
        upper = small.check()["upper"]
        assert upper.verdict == "tested" and "circular" in upper.proof.steps[0].message
        small.refresh()


def test_a_changed_statement_makes_stale_a_proof_that_uses_it(small):
    store = small.store()
    found = tool.refresh(["upper"], store, "proofs")["upper"]
    store.save({"upper": replace(found, proof=replace(found.proof, uses=("easy",)))})
    assert small.run_afresh() == set()
    small.edit("n + 2 > n", "n + 3 > n")
    assert small.run_afresh() == {"easy", "upper"}


@pytest.mark.parametrize(
    ("spoil", "lost"),
    [
        (lambda text: text[:-40], {"wrong"}),
        (lambda text: text.replace(b'"cites":["base"]', b'"cites":[]'), {"upper"}),
        (lambda text: text.replace(b'"format":1', b'"format":2'), EVERY),
        (lambda text: b"\xff\x00" * 50, EVERY),
        (lambda text: text.replace(b"\n", b"\r\n"), set()),
    ],
)
def test_a_damaged_file_costs_only_time(small, spoil, lost):
    before = small.check().counts
    small.outcomes.write_bytes(spoil(small.outcomes.read_bytes()))
    small.proofs.write_bytes(spoil(small.proofs.read_bytes()))
    assert small.run_afresh() == lost and small.check().counts == before


def test_the_files_are_the_same_each_time_that_they_are_made(small):
    before = small.outcomes.read_bytes(), small.proofs.read_bytes()
    shutil.rmtree(small.root / "stored")
    assert small.run_afresh() == EVERY == small.refresh().keys()
    assert (small.outcomes.read_bytes(), small.proofs.read_bytes()) == before


def test_a_search_is_kept_while_only_the_proof_changes(small, monkeypatch):
    searched, search = [], tool.examine_claims
    monkeypatch.setattr(
        tool,
        "examine_claims",
        lambda block, *rest: searched.append(block.name) or search(block, *rest),
    )
    small.edit("qed by arithmetic", "qed")
    assert small.refresh().keys() == {"easy"} and small.refresh("proofs").keys() == EVERY
    assert searched == []
    small.refresh("all")
    assert set(searched) == EVERY


def test_an_invalid_proof_is_never_stored(small):
    small.edit("qed by arithmetic", "have n > 0 by arithmetic\n    qed")
    small.refresh()
    assert tool.fault_of("easy", small.store()) == "stale"
    assert not small.check()["easy"].proof.valid


def test_the_entries_of_a_block_go_with_it(small):
    small.edit("lemma easy", "lemma simple")
    assert small.store().left_over() == [small.outcomes, small.proofs]
    small.refresh()
    assert small.store().left_over() == [] and '"easy"' not in small.proofs.read_text()
    small.file.rename(small.file.with_name("moved.thm"))
    small.refresh()
    assert not small.outcomes.exists() and small.run_afresh() == set()


def test_no_clause_of_the_library_is_taken_for_part_of_a_proof():
    for entry in library().entries:
        if (kept := without_proof(entry.text)) != entry.text:
            clauses = library().scope.statements[entry.name].clauses
            assert all(each.span.end <= entry.block.span.start + len(kept) for each in clauses)


def test_a_changed_definition_of_a_term_makes_a_proof_stale_that_does_not_name_it(small):
    small.file.write_text(
        small.file.read_text()
        + "definition natural\n  for n: Int\n  claim is_natural(n) iff n >= 0\n"
    )
    small.refresh()
    assert small.replay()["easy"] == "replayed"
    small.edit("iff n >= 0", "iff n > -1")
    assert small.replay()["easy"] == "stale"
