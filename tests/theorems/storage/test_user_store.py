import os
import shutil
import sys
from pathlib import Path

import pytest

from codelemma import check, replay
from codelemma._core.theorems.storage import user_store
from codelemma._core.theorems.storage.user_store import cache_folder

TEXT = """
lemma first; for n in 1..50; claim n + 1 > n; proof; qed by arithmetic
lemma second; for n in 1..50; claim n + 1 > n and n + 2 > n; proof; qed by first(n)
"""


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "mine.thm").write_text(TEXT)
    return path


def kept():
    return sorted(cache_folder().rglob("*.jsonl"))


def replayed(results):
    return [each.proof.replayed for each in results]


def test_deleting_the_store_loses_nothing(file):
    first, second = check(file), check(file)
    shutil.rmtree(cache_folder())
    third = check(file)
    assert [*map(replayed, (first, second, third))] == [[False] * 2, [True] * 2, [False] * 2]
    assert first.to_json() == second.to_json() == third.to_json()
    assert first.as_expected and not any(each.stored for each in second)


def test_replay_says_that_check_makes_the_proofs(file):
    before = replay(file)
    assert [each.status for each in before.failures] == ["missing"] * 2
    assert "codelemma check" in before.results[0].message
    check(file)
    assert replay(file).valid and replay(file).results[1].cites == ("first",)


def test_a_proof_is_not_used_once_what_it_cites_has_changed(file):
    check(file)
    file.write_text(TEXT.replace("n + 1 > n", "n + 1 > n + 1"))
    assert [each.status for each in replay(file).results] == ["missing"] * 2
    assert [each.proof.valid for each in check(file)] == [False, False]


def test_a_damaged_proof_fails_replay_and_is_made_again(file):
    check(file)
    for path in kept():
        path.write_text(path.read_text()[:-5])
    assert [each.status for each in replay(file).results] == ["damaged"] * 2
    assert check(file).as_expected and replay(file).valid


def test_a_fresh_check_neither_reads_nor_writes(file):
    check(file, fresh=True)
    assert kept() == []
    check(file)
    assert replayed(check(file, fresh=True)) == [False] * 2


def test_a_proof_that_had_more_effort_is_not_kept(file):
    assert check(file, effort=2).as_expected and kept() == []


def test_a_store_that_cannot_be_written_is_no_error(file, monkeypatch):
    monkeypatch.setenv("CODELEMMA_CACHE", str(file / "beneath a file"))
    assert check(file).as_expected and not replay(file).valid


@pytest.mark.parametrize("bound", ["MOST_FILES", "MOST_BYTES"])
def test_the_oldest_proofs_go_first_and_other_files_stay(file, monkeypatch, bound):
    check(file)
    old = kept()
    for path in old:
        os.utime(path, (1, 1))
    room = 2 if bound == "MOST_FILES" else sum(path.stat().st_size for path in old)
    (other := old[0].with_name("notes.txt")).write_text("mine")
    monkeypatch.setattr(user_store, bound, room)
    file.write_text(TEXT.replace("1..50", "1..40"))
    check(file)
    assert kept() and not set(kept()) & set(old) and other.exists()


@pytest.mark.skipif(sys.platform != "linux", reason="the usual folder is the platform's")
def test_where_the_store_is(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert cache_folder() == Path(os.environ["CODELEMMA_CACHE"])
    monkeypatch.delenv("CODELEMMA_CACHE")
    assert cache_folder() == tmp_path / "codelemma"
    monkeypatch.setenv("XDG_CACHE_HOME", "relative")
    assert cache_folder() == tmp_path / "home" / ".cache" / "codelemma"
