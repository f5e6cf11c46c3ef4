import json

import pytest

import codelemma
from codelemma.cli import run


def test_a_small_sweep_lists_what_sphere_packing_leaves(capsys):
    assert run(["perfect", "--max-q", "9", "--max-n", "90"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[2:6] == [
        "  (2, 2e + 1, e) for e = 2..44: binary repetition codes",
        "  (2, 23, 3): golay(23)",
        "  (2, 90, 2): excluded by Lloyd's theorem (cited) and the divisibility argument",
        "  (3, 11, 2): golay(11)",
    ]
    assert "beyond this program" in lines[-1]


def test_a_sweep_as_json(capsys):
    assert run(["perfect", "--max-q", "3", "--max-n", "6", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["format"], answer["triples"]) == (1, 20)
    assert [each["example"] for each in answer["survivors"]] == ["repetition(5, 2)"]


def test_one_triple_is_explained(capsys):
    assert run(["perfect", "--n", "90", "--e", "2"]) == 0
    text = capsys.readouterr().out
    assert "4096, which divides 2^90" in text
    assert "[lloyd, cited]" in text
    assert "3 does not divide 88" in text
    assert run(["perfect", "--q", "3", "--n", "11", "--e", "2", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["status"] == "exists"


@pytest.mark.parametrize(
    "arguments",
    [
        "--q 3",
        "--n 7",
        "--n 7 --e 1 --max-n 9",
        "--q 1 --n 7 --e 1",
        "--n 0 --e 0",
        "--n 7 --e -1",
        "--n 1000000 --e 400000",
        "--max-q 1",
        "--max-n 100000",
    ],
)
def test_bad_input(arguments, capsys):
    assert run(["perfect", *arguments.split()]) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err[:7]) == ("", "error: ")


@pytest.mark.parametrize("triple", [(2, 7, 1), (3, 4, 1), (5, 3, 0), (6, 2, 2), (2, 9, 4)])
def test_the_code_that_is_named_is_perfect(triple):
    q, n, e = triple
    code = codelemma.code(codelemma.perfect(q, n, e).example)
    assert (code.alphabet.order, code.length, code.covering_radius) == triple
    assert codelemma.terms.is_perfect(code, e)


def test_python_refuses_what_is_not_a_whole_number():
    with pytest.raises(codelemma.InputError, match="n must be a whole number"):
        codelemma.perfect(2, 7.0, 1)
