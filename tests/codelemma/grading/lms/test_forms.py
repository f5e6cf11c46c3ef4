import pytest

import codelemma


@pytest.fixture
def graded(sheet_file, tmp_path, out):
    def grade(text, roster=None):
        (tmp_path / "form.csv").write_text(text, encoding="utf-8")
        if roster:
            (tmp_path / "roster.csv").write_text(roster)
        sheet = sheet_file({"answer": "d: Int", "accept": "d = 3"})
        listed = roster and tmp_path / "roster.csv"
        return codelemma.grade(sheet, tmp_path / "form.csv", out, roster=listed)

    return grade


@pytest.mark.parametrize("heading", ["Timestamp", "Tijdstempel"])
@pytest.mark.parametrize(
    ("older", "newer"),
    [
        ("5/9/2020 12:44:55", "5/15/2020 9:00:00"),
        ("30/4/2020 12:44", "1/5/2020 9:00"),
        ("30.04.2020 12:44:55", "01.05.2020 09:00:00"),
        ("2026/02/05 11:54:08 AM GMT+5:30", "2026/02/05 1:10:00 pm GMT+5:30"),
        ("2026/02/05 12:10:00 AM EST", "2026/02/05 1:10:00 AM EST"),
        ("2026-10-25T02:50:00+02:00", "2026-10-25T02:10:00+01:00"),
        ("12/31/25 19:06:23", "1/1/26 8:00:00"),
        ('"Monday, 31 March 2025, 2:05 PM"', '"Tuesday, 1 April 2025, 9:05 AM"'),
    ],
)
def test_the_last_response_counts_in_any_order(heading, older, newer, graded):
    for first, second in ((f"{older},ann,4", f"{newer},ann,3")[::step] for step in (1, -1)):
        assert graded(f"{heading},student,1\n{first}\n{second}\n")["ann"].total == 1


def test_equal_times_follow_the_order_of_a_sorted_form(graded):
    rows = "2026-01-02 10:00,ann,3\n2026-01-02 10:00,ann,4\n2026-01-01 10:00,bob,4\n"
    assert graded(f"Timestamp,student,1\n{rows}")["ann"].total == 1


@pytest.mark.parametrize("other", ["6/5/2020 10:00", "", "#####"])
def test_responses_whose_order_cannot_be_told_go_to_a_person(other, graded):
    grades = graded(f"Timestamp,student,1\n5/6/2020 10:00,ann,3\n{other},ann,4\n")
    assert grades["ann"].marks["1"].status == "review"


@pytest.mark.parametrize(
    "text",
    [
        "student,1\nann,3\nmax,4\nTotal,7\nAverage,3.5\nMax,4\n",
        "student,1\n,bits\nann,3\nmax,4\n,7\n",
        "student,1\nann,3\nmax,4\nGrand total:,7\n",
        "Timestamp,student,1\n2026-01-02 10:00,ann,3\n2026-01-02 11:00,max,4\nSum,,7\n",
    ],
)
def test_totals_and_units_are_no_students(text, graded):
    grades = graded(text)
    assert [script.student.id for script in grades.scripts] == ["ann", "max"]
    assert len(grades.notices) == text.count("\n") - 3


def test_a_response_with_no_id_or_a_damaged_one_is_kept_apart(graded):
    grades = graded("student,1\n,3\n1.23457E+11,3\n1.23457E+11,4\nann,3\n")
    assert [script.student.id for script in grades.scripts] == ["ann", "row 2", "row 3", "row 4"]


@pytest.mark.parametrize("row", ["12,Ann Lee,", "12,Dee Fox,", "12,,ann@x.test"])
def test_a_mistyped_id_does_not_replace_anothers_response(row, graded):
    roster = "id,name,email\n11,Ann Lee,ann@x.test\n12,Bob Roy,bob@x.test\n"
    grades = graded(f"id,name,email,1\n12,Bobby Roy,,3\n{row},4\n", roster)
    assert grades["12"].total == 1 and len(grades.unmatched) == 1
