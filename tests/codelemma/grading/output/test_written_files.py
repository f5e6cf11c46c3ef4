"""A second `assign` removes what the first wrote, and nothing of the user's."""

import json

import pytest

import codelemma

QUESTION = {"given": "for n in 100..999", "answer": "x: Int", "accept": "x = 2*n"}


@pytest.fixture
def assign(sheet_file, out, tmp_path):
    def run(*students, **top):
        (tmp_path / "roster.txt").write_text("\n".join(students))
        roster = tmp_path / "roster.txt" if students else None
        sheet = sheet_file(QUESTION, seed="s", **top)
        return codelemma.assign(sheet, out, roster=roster, pdf=False).notices

    return run


def names(out):
    return {path.relative_to(out).as_posix() for path in out.rglob("*")}


def test_a_used_folder_ends_as_a_new_one_would(assign, out):
    assign("ann")
    fresh = names(out)
    for students, top in (("ann", "bob"), {}), ((), {}), (("cy",), {"same_for_all": True}):
        assign(*students, **top)
        assert not assign("ann") and names(out) == fresh


def test_what_a_user_has_added_or_changed_is_kept(assign, out):
    assign("ann", "bob")
    theirs = ["students/bob/notes.txt", "students/bob/bob.txt", "staff/answers/mine.txt"]
    for name in theirs:
        (out / name).write_text("1: 5")
    (notice,) = assign("ann")
    assert {name for name in names(out) if "bob" in name} == {"students/bob", *theirs[:2]}
    assert "bob.txt" in notice and "mine.txt" in notice and (out / theirs[2]).exists()


@pytest.mark.parametrize("record", ["", "[]", '{"files": 3}'])
def test_without_a_record_old_files_are_only_named(record, assign, out):
    assign("ann", "bob")
    before = names(out)
    (out / "staff" / "written.json").write_text(record)
    assert "staff/answers/bob.txt" in assign("ann")[0] and names(out) == before


def test_a_record_cannot_reach_outside_the_folder(assign, out, tmp_path):
    assign("ann")
    record = out / "staff" / "written.json"
    digest = json.loads(record.read_text())["files"]["students/ann/ann.txt"]
    (tmp_path / "copy.txt").write_bytes((out / "students/ann/ann.txt").read_bytes())
    record.write_text(json.dumps({"files": {"../copy.txt": digest}}))
    assign("ann")
    assert (tmp_path / "copy.txt").exists()
