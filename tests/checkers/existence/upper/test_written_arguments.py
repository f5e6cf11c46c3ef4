from pathlib import Path

import pytest

import codelemma
from codelemma._core.checkers.existence.upper.written_arguments import Argument, read_argument
from codelemma.cli import run

REASONS = "singleton hamming plotkin johnson elias griesmer length counting parity puncturing"


@pytest.mark.parametrize(
    "text",
    [
        "no [8,5,3] by hamming\nno [14,6,6] by residual\nno [13,6,5] by parity",
        "A(8,3) <= 28 by hamming; no [13,6,5] by residual",
        "no [13,6,5] by parity; no [14,6,6] by residual; no [8,5,3] by hamming_bound",
        "1. $A_2(8,3) \\leq 28$ by the sphere-packing bound.\n2. So no [8, 5, 3] code, by counting"
        "\n\n3) There is no binary linear $[13,6,5]_{2}$-code by the residual code.",
        "A₂(8, 3) ≤ 25 by Johnson's bound; No [8,5,3] code exists by size; no [13,6,5] by residual",
    ],
)
def test_valid_arguments_are_accepted_as_typed(text):
    assert read_argument(text).rules_out(2, 13, 6, 5)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("no [13,6,5] by hamming", r"only A\(13, 5\) <= 89"),
        ("no [13,6,5] by griesmer", "asks only for length 13"),
        ("no [13,6,5] by parity; no [14,6,6] by puncturing", "needs another line"),
        ("no [8,5,3]_3 by hamming", "has 2 symbols"),
        ("A(8,3) <= 27 by hamming", r"only A\(8, 3\) <= 28"),
        ("A(8,3) <= 40 by hamming; no [8,5,3] by counting", "32 words are not more than 40"),
        ("no [13,0,5] by griesmer", "at least 1"),
        ("A(13,5) <= 1 by delsarte 1", "does not apply"),
    ],
)
def test_a_wrong_line_is_named(text, words):
    with pytest.raises(codelemma.Undefined, match=words):
        read_argument(text).rules_out(2, 13, 6, 5)


def test_a_valid_argument_for_something_else_is_not_enough():
    assert not read_argument("no [8,5,3] by hamming").rules_out(2, 13, 6, 5)
    assert not read_argument("no [16,8,6] by residual; no [10,7,3] by hamming").shows_at_most(
        2, 16, 6, 255
    )


def test_bounds_on_the_size():
    assert read_argument("no (7,17,3) code by hamming").shows_at_most(2, 7, 3, 16)
    assert read_argument("A(5,3) < 5 by plotkin").shows_at_most(2, 5, 3, 4)
    shortened = read_argument("A(2,7,4) <= 8 by plotkin; A(8,4) <= 16 by shortening")
    assert shortened.shows_at_most(2, 8, 4, 16)
    assert not shortened.shows_at_most(2, 8, 4, 15)


@pytest.mark.parametrize(
    "text", ["", "it is obvious", "no [7,4] by hamming", "no [7,4,4] by magic"]
)
def test_what_is_unreadable_is_not_called_wrong(text):
    with pytest.raises(codelemma.InputError) as caught:
        read_argument(text)
    assert not isinstance(caught.value, codelemma.Undefined)


@pytest.mark.parametrize(("q", "length"), [(2, 22), (3, 14), (4, 12)])
def test_each_argument_of_the_table_reads_back_and_shows_no_more(q, length):
    for cell in codelemma.bounds_table(q, length).cells:
        argument = read_argument(str(Argument.of_steps(cell.argument)))
        assert argument.rules_out(q, cell.n, cell.k, cell.upper + 1)
        assert not argument.rules_out(q, cell.n, cell.k, cell.lower)


def test_no_last_line_rules_out_a_code_that_exists():
    cells = codelemma.bounds_table(2, 8).cells
    known = Argument.of_steps(step for cell in cells for step in cell.argument)
    for cell in cells[9::3]:
        for reason in [*REASONS.split(), "shortening", "residual", "dual distance", "weights 1"]:
            text = f"{known}; no [{cell.n}, {cell.k}, {cell.lower}] by {reason}"
            with pytest.raises(codelemma.Undefined):
                read_argument(text).rules_out(2, cell.n, cell.k, cell.lower)


def test_the_terms_of_the_language():
    assert codelemma.evaluate("rules_out(argument_against(2, 13, 6, 5), 2, 13, 6, 5)") is True
    assert codelemma.evaluate("shows_at_most(size_argument(2, 13, 6), 2, 13, 6, 40)") is True
    assert codelemma.evaluate("best_distance(3, 12, 6)") == 6
    assert codelemma.evaluate("min_distance(constructed_code(2, 23, 12))") == 7
    with pytest.raises(codelemma.Undefined, match="There is a linear"):
        codelemma.evaluate("argument_against(2, 7, 4, 3)")
    with pytest.raises(codelemma.LimitExceeded, match="do not settle"):
        codelemma.evaluate("best_distance(2, 100, 50)")


def test_the_example_sheet_marks_both_directions(tmp_path):
    answers = {
        "s001": "1: no [8,5,3] by hamming\n no [13,6,5] by residual\n"
        "2: G = 10000111 01001011 00101101 00011110\n3: A(9,5) <= 6 by plotkin\n4: 6",
        "s002": "1: no [13,6,5] by hamming\n"
        "2: G = 10000111 01001011 00101101 00011100\n3: A(9,5) <= 11 by hamming\n4: 7",
    }
    (tmp_path / "in").mkdir()
    for student, text in answers.items():
        (tmp_path / "in" / f"{student}.txt").write_text(text)
    sheet = Path(__file__).parents[4] / "examples" / "existence.toml"
    assert run(["grade", str(sheet), str(tmp_path / "in"), "-o", str(tmp_path / "out")]) == 0
    marks = (tmp_path / "out" / "grades.csv").read_text().splitlines()
    assert marks[1:] == ["s001,3,2,2,1,8", "s002,0,0,0,0,0"]
    assert "Line 1" in (tmp_path / "out" / "feedback" / "s002.txt").read_text()
