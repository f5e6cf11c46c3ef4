"""Whom a hand-in is given to."""

import zipfile
from pathlib import PurePosixPath

import pytest

import codelemma
from codelemma.grading.lms.authors import authors
from codelemma.grading.lms.roster import read_roster
from codelemma.grading.lms.timestamps import readings
from codelemma.grading.students import Identity, Roster, Student

THREE, TWO, ONE = "1: 0010110\n2: 7", "1: 0010110\n2: 8", "1: 1\n2: 7"
PLAIN = "id,name\n11,Cy Poe\n12,Ann Lee\n13,Bob Roy\n"
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section\n"
    '"Lee, Ann",55,1056,ann,A\n"Roy, Bob",1056,2000,bob,A\n"Poe, Cy",901,3000,cy,A\n'
)
WORKSHEET = (
    "Identifier,Full name,Status,Group,Grade,Maximum Grade\n"
    "Participant 11,Ann O'Lee,,Team A,,3.00\n"
    "Participant 12,Bob Roy,,Team B,,3.00\n"
    "Participant 13,Cy Poe,,Team A,,3.00\n"
)


def moodle(folder):
    return f"{folder}_assignsubmission_file/answers.txt"


@pytest.fixture
def graded(two_questions, tmp_path, out):
    def grade(roster, files):
        with zipfile.ZipFile(tmp_path / "in.zip", "w") as archive:
            for name, text in files.items():
                archive.writestr(name, text)
        (tmp_path / "roster.csv").write_text(roster, encoding="utf-8")
        listed = tmp_path / "roster.csv" if roster else None
        return codelemma.grade(two_questions, tmp_path / "in.zip", out, roster=listed)

    return grade


def totals(grades):
    return {script.student.id: script.total for script in grades.handed_in}


@pytest.mark.parametrize(
    ("roster", "files", "expected"),
    [
        (PLAIN, {moodle("Ann Lee_11"): THREE, moodle("Bob Roy_12"): TWO}, {"12": 3, "13": 2}),
        (PLAIN, {"leeann_11_9_a.txt": THREE, "roybob_13_8_a.txt": TWO}, {"12": 3, "13": 2}),
        (PLAIN, {moodle("Participant_11"): f"Student: 13\n{THREE}"}, {"13": 3}),
        (PLAIN, {"Lee, Ann.txt": THREE}, {"12": 3}),
        ("55\n56\n", {"leeann_55_9_a.txt": THREE}, {"55": 3}),
        (CANVAS, {"roybob_1056_9_a.txt": THREE}, {"1056": 3}),
        (CANVAS, {"team_1_55_901_answers.txt": THREE}, {"55": 3}),
        (CANVAS, {"class_2026_55_7001_answers.txt": THREE}, {"55": 3}),
        (CANVAS, {"team_1_55_text.html": f"<pre>{THREE}</pre>"}, {"55": 3}),
        (CANVAS, {"leeann_55_901_1234_answers.txt": THREE}, {"55": 3}),
        (CANVAS, {"leeann_55_9_a.txt": f"Student: bob\n{THREE}"}, {"55": 3}),
        (WORKSHEET, {moodle("Ann OLee_11"): THREE}, {"11": 3}),
        (WORKSHEET, {moodle("Participant_12"): THREE}, {"12": 3}),
        (WORKSHEET, {moodle("Team A_12"): THREE}, {"11": 3, "13": 3}),
        ("", {"team_1_55_901_a.txt": THREE, "squad_1_56_902_a.txt": TWO}, {"55": 3, "56": 2}),
        ("", {"ann_2026_1_a.txt": THREE, "bob_2026_1_a.txt": TWO}, {"2026": 3, "2026 (bob)": 2}),
    ],
)
def test_a_hand_in_goes_to_its_author(roster, files, expected, graded):
    grades = graded(roster, files)
    assert totals(grades) == expected and not grades.unmatched


@pytest.mark.parametrize(
    ("roster", "name", "text"),
    [
        (PLAIN, moodle("Dee Fox_11"), THREE),
        (PLAIN, moodle("Participant_11"), THREE),
        (PLAIN, "foxdee_11_9_a.txt", THREE),
        (PLAIN, "11.txt", f"Student: 12\n{THREE}"),
        (PLAIN + "14,Ann Lee\n", moodle("Ann Lee_99"), THREE),
        ("11\n12\n", moodle("Ann Lee_11"), THREE),
        (CANVAS, "1056.txt", THREE),
        (CANVAS, "foxdee_2000_9_a.txt", THREE),
        (CANVAS, "roybob_55_9_a.txt", THREE),
        (CANVAS, "leeann_77_9_a.txt", THREE),
        (
            WORKSHEET,
            moodle(
                "Team C_12",
            ),
            THREE,
        ),
        (WORKSHEET, moodle("Bob Roy_11"), THREE),
        ("email\nann@a.example\n", "ann@b.example.txt", THREE),
    ],
)
def test_clues_that_disagree_match_nobody_and_lose_nothing(roster, name, text, graded, out):
    grades = graded(roster, {name: text})
    assert totals(grades) == {grades.unmatched[0]: 3}
    assert (
        len(grades.missing) == len(grades.scripts) - 1 == roster.count("\n") - roster[0].isalpha()
    )
    assert not (out / "moodle-feedback.zip").exists()


def test_a_contradiction_is_explained(graded):
    (notice,) = graded(CANVAS, {"1056.txt": THREE}).notices
    assert "1056.txt" in notice and "Lee, Ann" in notice and "Roy, Bob" in notice


def test_two_accounts_of_one_name_are_not_one_student(graded):
    grades = graded(PLAIN, {moodle("Ann Lee_71"): THREE, moodle("Ann Lee_72"): ONE})
    assert "12" in grades.missing and sorted(totals(grades).values()) == [1, 3]


def test_feedback_for_a_group_does_not_go_to_the_participant_with_its_number(graded, out):
    graded(WORKSHEET, {moodle("Team A_12"): THREE})
    assert not (out / "moodle-feedback.zip").exists()


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("a.docx a.pdf b.zip c.ipynb d.tex.pdf", "a a b c d"),
        ("a/IMG_1.jpg a/IMG_2.jpg b/IMG_1.jpg b/IMG_7.jpg c.txt", "a a b b c"),
        ("a/photos/IMG_1.jpg b/photos/IMG_1.jpg", "a b"),
        ("a/a.tex a/figure.png b/main.tex b/notes.txt", "a a b b"),
        ("monday/a.txt monday/b.txt friday/c.txt friday/d.txt", "a b c d"),
        ("scans/a.jpg scans/b.jpg scans/hw2345.jpg", "a b hw2345"),
    ],
)
def test_files_and_folders_name_their_students(names, expected):
    paths = list(map(PurePosixPath, names.split()))
    assert [identity.id for identity, _, _ in authors(paths)] == expected.split()


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        (
            "First name,Last name,ID number,Email address\nA,L,,a@x.test\nB,R,7,b@x.test",
            "a@x.test 7",
        ),
        (
            "Identificatie,Volledige naam\nDeelnemer 11,Ann\nDeelnemer 12,Bob",
            "Deelnemer_11 Deelnemer_12",
        ),
        (
            "Identifierare,Namn,Status,Betyg\nDeltagare 11,Ann,,\nDeltagare 12,Bob,,",
            "Deltagare_11 Deltagare_12",
        ),
        (
            "ID,氏名,状態,評点,最大評点\n参加者11,Ann,,,10.00\n参加者12,Bob,,,10.00",
            "参加者11 参加者12",
        ),
        ("id,name,group,fee\nstud01,Ann,A,10.00\nstud02,Bob,A,10.00", "stud01 stud02"),
        ("identifier\ns001\ns002", "s001 s002"),
        ("student,year\nmax,1\nmin,2\nTotal,3", "max min"),
    ],
)
def test_the_ids_of_a_roster(text, ids, tmp_path):
    (tmp_path / "roster.csv").write_text(text, encoding="utf-8")
    students = read_roster(tmp_path / "roster.csv").students
    assert [each.id.replace(" ", "_") for each in students] == ids.split()


def test_groups_whose_names_differ_only_in_a_sign_are_kept_apart():
    groups = {"1": "Group 1.1", "2": "Group 11", "3": "Pair 1/2", "4": "Pair 12"}
    roster = Roster(Student(n, f"N{n}", (), "Moodle", group) for n, group in groups.items())
    found = [roster.match(Identity("40", name, system="Moodle")) for name in groups.values()]
    assert [[each.id for each in match.students] for match in found[:2]] == [["1"], ["2"]]
    assert not found[3].students and found[3].doubt


def test_a_foreign_number_does_not_outweigh_the_order_of_a_name():
    roster = Roster([Student("13", "Wei Li"), Student("14", "Li Wei")])
    assert roster.find(Identity("13", "Li Wei", system="Moodle")) is None


def test_the_end_of_summer_time_does_not_reorder_responses():
    first, second = readings(["2026/11/01 1:50:00 AM EDT", "2026/11/01 1:10:00 AM EST"])[0]
    assert (second - first).total_seconds() == 20 * 60
