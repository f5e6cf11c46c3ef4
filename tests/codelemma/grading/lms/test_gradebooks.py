import zipfile

import pytest

import codelemma
from codelemma._core.objects.base.errors import InputError

QUESTION = {"points": 4, "answer": "d: Int", "accept": "d = 3"}
CANVAS_FILES = {"leeann_101_9001_answers-1.txt": "1: 3", "roybob_LATE_102_text.html": "<p>1: 4</p>"}
MOODLE_FILES = {
    "Ann Lee_41_assignsubmission_file/answers.txt": "1: 3",
    "Bob Roy_42_assignsubmission_onlinetext_/onlinetext.html": "<ol><li>4</li></ol>",
}


def canvas(column, points="    Points Possible,,,,10.00,50.00,(read only)\n"):
    return (
        f"Student,ID,SIS Login ID,Section,Quiz (5),{column},Current Score\n{points}"
        '"Lee, Ann",101,ann,A,-1.00,48.00,50\n"Roy, Bob",102,bob,A,2.00,,50\n'
        '"Poe, Cy",103,cy,A,2.00,7.00,50\n'
    )


@pytest.fixture
def filled(sheet_file, tmp_path, out):
    def fill(export, files, title="Sheet 1.1", roster=None, **options):
        with zipfile.ZipFile(tmp_path / "in.zip", "w") as archive:
            for name, text in files.items():
                archive.writestr(name, text)
        (tmp_path / "export.csv").write_bytes(export.encode())
        if roster:
            options["roster"] = tmp_path / "roster.csv"
            options["roster"].write_text(roster)
        sheet, book = sheet_file(QUESTION, title=title), tmp_path / "export.csv"
        return codelemma.grade(sheet, tmp_path / "in.zip", out, gradebook=book, **options)

    return fill


def test_canvas_gets_its_identity_columns_and_ours(filled, rows):
    grades = filled(canvas("sheet  1.1 (901)"), CANVAS_FILES)
    assert rows("gradebook.csv") == [
        ["Student", "ID", "SIS Login ID", "Section", "sheet  1.1 (901)"],
        ["    Points Possible", "", "", "", "50.00"],
        ["Lee, Ann", "101", "ann", "A", "50"],
        ["Roy, Bob", "102", "bob", "A", "0"],
        ["Poe, Cy", "103", "cy", "A", "7.00"],
    ]
    (notice,) = grades.notices
    assert '"sheet 1.1 (901)" was filled' in notice and "replaces 1 other grade" in notice
    assert grades.missing == ["103"] and grades["102"].submission.late


@pytest.mark.parametrize(
    ("old", "new"),
    [("Points Possible", "Points\xa0Possible"), ("101", "101.0"), ("(9)", "（9）")],
)
def test_an_export_that_another_program_has_saved(old, new, filled, rows):
    filled(canvas("Sheet 1.1 (9)").replace(old, new), CANVAS_FILES)
    assert rows("gradebook.csv")[2][-1] == "50"


@pytest.mark.parametrize("other", ["Sheet 11 (901)", "Sheet 1-1 (901)", "Homework 1.1 (901)"])
def test_a_column_that_is_only_alike_is_not_filled(other, filled, rows):
    assert '"Sheet 1.1" was added' in filled(canvas(other), CANVAS_FILES).notices[0]
    assert [row[4:] for row in rows("gradebook.csv")] == [["Sheet 1.1"], ["4"], ["4"], ["0"], [""]]


@pytest.mark.parametrize("column", ["ID", "Current Score", "Sheet 11", "Quiz"])
def test_a_column_that_cannot_take_the_totals_is_refused(column, filled):
    with pytest.raises(InputError, match="--column"):
        filled(canvas("Quiz (6)"), CANVAS_FILES, column=column)


def test_totals_with_no_maximum_are_said_to_be_unscaled(filled):
    assert "unscaled" in filled(canvas("Sheet 1.1 (9)", points=""), CANVAS_FILES).notices[0]


def test_an_excused_student_stays_so(filled, rows):
    grades = filled(canvas("Sheet 1.1 (9)").replace("48.00", "EX"), CANVAS_FILES)
    assert rows("gradebook.csv")[2][-1] == "EX" and "EX for 101" in grades.notices[1]


def test_a_total_that_waits_is_left_out(filled, rows):
    filled(canvas("Sheet 1.1 (9)"), {"leeann_101_1_a.txt": "1: 3 or 4"})
    assert rows("gradebook.csv")[2][-1] == "48.00"


@pytest.mark.parametrize(
    ("header", "word"),
    [
        (
            "Identifier,Full name,Status,Grade,Maximum Grade,Modified,Feedback comments",
            "Participant ",
        ),
        ("Identificatie,Volledige naam,Status,Cijfer,Maximum,Gewijzigd,Feedback", "Deelnemer "),
        ("Tunniste,Koko nimi,Tila,Arvosana,Enintään,Muokattu,Palaute", "Osallistuja"),
    ],
)
def test_a_moodle_worksheet_changes_only_in_its_grades(header, word, filled, out):
    def worksheet(ann, bob):
        return (
            f"{header}\n{word}41,Ann Lee,,{ann},30.00,-,- good\xa0start\n"
            f'{word}42,Bob Roy,,{bob},30.00,-,"+1 for style\r\nZoe\u0308"\n'
        )

    filled("\ufeff" + worksheet("", ""), MOODLE_FILES)
    assert (out / "gradebook.csv").read_bytes().decode() == worksheet(30, 0)
    with zipfile.ZipFile(out / "moodle-feedback.zip") as feedback:
        assert b"4 of 4" in feedback.read("Ann Lee_41_assignsubmission_file/feedback.txt")


@pytest.mark.parametrize(
    ("header", "column"),
    [("Identifier,Full name,Grade,Scale", None), ("ID,Name,Bewertung,Skala", "Bewertung")],
)
def test_a_moodle_scale_is_refused(header, column, filled):
    with pytest.raises(InputError, match="scale"):
        filled(f'{header}\nParticipant 41,Ann Lee,,"Poor\nGood"\n', MOODLE_FILES, column=column)


def test_a_row_is_not_found_by_another_systems_number(filled, rows):
    export = (
        "Identifier,Full name,Grade,Maximum Grade\n"
        "Participant 11,Bob Roy,,4.00\nParticipant 12,Ann Lee,,4.00\nParticipant 13,Dee Fox,,4.00\n"
    )
    files = {"11.txt": "1: 3", "12.txt": "1: 4", "13.txt": "1: 3"}
    grades = filled(export, files, roster="id,name\n11,Ann Lee\n12,Bob Roy\n13,Cy Poe\n")
    assert [row[2] for row in rows("gradebook.csv")[1:]] == ["0", "4", ""]
    assert "no row for 13" in grades.notices[1]
