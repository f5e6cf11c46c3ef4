import pytest

from codelemma import InputError, limited
from codelemma._core.theorems.storage import library_store
from tools.store import main


@pytest.fixture(autouse=True)
def _empty_store(tmp_path, monkeypatch):
    monkeypatch.setattr(library_store, "FOLDER", tmp_path / "stored")


def test_check_fails_until_the_entries_are_made(capsys):
    statuses = [main([*flags, "code_within_space"]) for flags in (["--check"], [], [], ["--check"])]
    assert statuses == [1, 0, 0, 0]
    assert capsys.readouterr().out.splitlines() == [
        "code_within_space: missing",
        "Redid 1 of 1 blocks.",
        "Redid 0 of 1 blocks.",
        "All 1 blocks are up to date.",
    ]
    assert main(["--check"]) == 1


def test_other_limits_and_other_files_are_refused(tmp_path):
    with limited(steps=10**6), pytest.raises(InputError, match="default limits"):
        main(["singleton"])
    (tmp_path / "mine.thm").write_text("lemma mine; claim true")
    with pytest.raises(InputError, match="library's own"):
        main([str(tmp_path / "mine.thm")])
