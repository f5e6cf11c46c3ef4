import pytest

from codelemma import check, report
from codelemma._core.checkers.verdicts import examination
from codelemma._core.theorems.storage.entry_files import EntryFile, write_entries
from codelemma._core.theorems.storage.user_store import cache_folder

BLOCKS = """
define inner(n: Int) = n + 1
define is_big(n: Int) = inner(n) > 0
lemma open; for n: Nat; claim n is big and n^2 >= n
lemma shown; for n: Nat; claim n + 1 > n; proof; qed
lemma finite; for n in 1..9; claim n > 0
misprint wrong; for n: Nat; claim n > 0
"""


@pytest.fixture
def notes(tmp_path, monkeypatch):
    monkeypatch.setattr(examination, "NEW_STATEMENT_EFFORT", 0.1)
    (path := tmp_path / "notes.md").write_text(f"```thm{BLOCKS}```")
    return path


def stored(results):
    return [each.name for each in results if each.stored]


def test_a_recheck_says_the_same_and_says_what_it_did_not_run(notes):
    first, second = check(notes), check(notes)
    assert (stored(first), stored(second)) == ([], ["open", "shown"])
    assert [each.to_json() | {"stored": False} for each in second] == first.to_json()["results"]
    assert second["shown"].proof.replayed and second["open"].equalities == first["open"].equalities


def test_what_is_asked_for_is_searched(notes, tmp_path):
    check(notes)
    assert stored(check(notes, "open")) == ["shown"]
    for options in ({"only": "open"}, {"fresh": True}, {"seed": 1}, {"effort": 2}):
        assert stored(check(notes, **options)) == []
    assert stored(report(notes, output=tmp_path / "report.md").results) == []
    (plain := tmp_path / "plain.thm").write_text(BLOCKS)
    assert stored(check(plain)) == stored(check(plain)) == []


def test_an_edit_at_any_depth_is_searched_again(notes):
    check(notes)
    notes.write_text(notes.read_text().replace("= n + 1", "= 5 - n"))
    results = check(notes)
    assert results["open"].verdict == "refuted" and stored(results) == ["shown"]


def test_a_proof_is_never_taken_from_a_kept_search(notes):
    check(notes)
    notes.write_text(notes.read_text().replace("proof; qed", "proof; qed by sorry"))
    for shown in (check(notes)["shown"], check(notes)["shown"]):
        assert shown.verdict == "tested" and not shown.as_expected
    assert shown.stored and not shown.to_json()["proof"]["valid"]


@pytest.mark.parametrize("damage", [{"complete": True}, {"covered": 3}])
def test_an_entry_that_claims_a_whole_domain_or_is_damaged_is_not_believed(notes, damage):
    check(notes)
    for path in (cache_folder() / "searches").iterdir():
        (name,) = EntryFile(path).names
        if content := EntryFile(path).content(name):
            write_entries(path, {name: content | {"evidence": content["evidence"] | damage}})
    results = check(notes)
    assert results["open"].verdict == "tested" and stored(results) == []
