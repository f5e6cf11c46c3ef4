"""Hand marks keep their answers in every release. Add to the samples, but change nothing there."""

import shutil
from pathlib import Path

import pytest

import codelemma
from codelemma._core.objects.base.errors import InputError


@pytest.fixture
def within(tmp_path, monkeypatch):
    def enter(sample):
        monkeypatch.chdir(shutil.copytree(Path(__file__).with_name(sample), tmp_path / sample))

    return enter


def regraded():
    return codelemma.grade("sheet.toml", "submissions", "marks")


def edit(name, old, new):
    Path(name).write_text(Path(name).read_text().replace(old, new))


def totals(grades):
    return [script.total for script in grades.scripts]


def test_a_ledger_and_its_fingerprints(within):
    """Question 1.10 was mended after it was marked, and a spreadsheet has made it 1.1 since."""
    within("ledger1")
    stored, grades = Path("marks/manual.csv").read_text(), regraded()
    assert totals(grades) == [2.5, 1.5] and not grades.notices
    assert Path("marks/manual.csv").read_text().startswith(stored + "s2,1.10,1,,f2-")


def test_a_later_ledger_is_refused(within):
    within("ledger1")
    edit("marks/ledger.json", '"format": 1', '"format": 2')
    with pytest.raises(InputError, match="format 2"):
        regraded()


def test_a_fingerprint_of_the_first_kind_finds_a_damaged_label(within):
    within("ledger1")
    Path("marks/review.csv").write_text("student,question,points,fingerprint\ns2,1.1,2,f69032935")
    assert regraded()["s2"].marks["1.10"].points == 2


def test_a_folder_with_no_ledger_keeps_its_marks_for_its_own_sheet(within):
    within("format1")
    edit("sheet.toml", '"Sample"', '"Resit"')
    assert [len(regraded().to_review) for _ in range(2)] == [2, 2]
    edit("sheet.toml", '"Resit"', '"Sample"')
    assert totals(regraded()) == [6.5, 2.5]
