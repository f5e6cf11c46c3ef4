import pytest

from codelemma import replay
from codelemma._core.checkers.tactics import replays
from codelemma._core.theorems.catalogue import library
from codelemma._core.theorems.storage.entry_files import EntryFile, write_entries
from codelemma._core.theorems.storage.library_store import LibraryStore

SOUND = {"upper": "replayed", "easy": "replayed"}


def forge(path, name, change):
    """Change an entry and mend its checksum, so that only the kernel can tell."""
    file = EntryFile(path)
    entries = {each: file.content(each) for each in file.names}
    change(entries[name])
    write_entries(path, entries)


def halved(value):
    if isinstance(value, dict):
        return {key: halved(each) for key, each in value.items()}
    return value[: len(value) // 2] if isinstance(value, list) else value


def test_each_proof_is_replayed(small):
    assert small.replay() == SOUND


def test_a_missing_proof_and_a_stale_one_fail(small):
    small.proofs.unlink()
    small.edit("n + 2 > n", "n + 3 > n")
    assert small.replay() == {"upper": "missing", "easy": "stale"}


def test_an_edited_line_fails(small):
    small.edit('"leans_on":["base"', '"leans_on":["easy"', small.proofs)
    assert small.replay() == SOUND | {"upper": "damaged"}


def test_a_file_that_is_cut_short_fails(small):
    small.proofs.write_text(small.proofs.read_text()[:-12])
    assert small.replay() == SOUND | {"upper": "damaged"}


@pytest.mark.parametrize("how", ["another's", "cut short", "empty"])
def test_the_kernel_refuses_a_forged_record_and_check_finds_the_proof_again(small, how):
    other, own = small.store().record("easy"), small.store().record("upper")
    record = {"another's": other, "cut short": halved(own), "empty": {}}[how]
    forge(small.proofs, "upper", lambda entry: entry.update(record=record))
    assert small.replay() == SOUND | {"upper": "refused"}
    proof = small.check("upper")[0].proof
    assert proof.valid and not proof.replayed


def test_an_outcome_that_misreports_what_it_trusts_fails(small):
    forge(small.outcomes, "upper", lambda entry: entry["proof"].update(trusts=["evaluator"]))
    assert small.replay() == SOUND | {"upper": "misreported"}


def test_an_outcome_that_leaves_out_what_the_kernel_used_fails(small, monkeypatch):
    real = replays.replay_proof

    def using_more(*arguments):
        found = real(*arguments)
        return replays.Replayed(cites=found.cites, uses=("partial",), trusts=found.trusts)

    monkeypatch.setattr(replays, "replay_proof", using_more)
    assert small.replay() == {"upper": "misreported", "easy": "misreported"}


def test_proofs_that_cite_each_other_fail(small):
    small.edit("claim quadruple(n) >= n\n", "claim quadruple(n) >= n\n  proof\n  qed by upper(n)\n")
    small.refresh()
    assert small.replay() == {"base": "circular", "upper": "circular", "easy": "replayed"}


@pytest.mark.parametrize("file", ["bounds/singleton.thm", "base/powers.thm"])
def test_the_stored_proofs_of_a_file_of_the_library_replay(file):
    """`test_library.py` replays the others."""
    found = replay(library().root / file)
    assert found.failures == (), "Run `python -m tools.store`."
    entries = (entry for entry in library().entries if entry.file == file)
    proved = {entry.name for entry in entries if library().scope.statement(entry.name).proof}
    assert {each.name for each in found.results} >= proved


def test_the_store_holds_nothing_else():
    assert LibraryStore().left_over() == []
