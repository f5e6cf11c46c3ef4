import json

import pytest

import codelemma
from codelemma.cli import run


def test_the_zech_logarithms_of_gf_27(capsys):
    assert run(["field", "27", "--modulus", "x^3+2x+1", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert [row["zech"] for row in rows[:14]] == [
        13,
        9,
        21,
        1,
        18,
        17,
        11,
        4,
        15,
        3,
        6,
        10,
        2,
        None,
    ]


def test_a_modulus_that_is_not_primitive():
    table = codelemma.field_table(9, "x^2+1")
    assert table.primitive_element == "a + 1"
    assert str(table).splitlines()[4].split("  ")[:2] == ["2", "2*a"]
    assert (table.rows[2].order, table.rows[2].minimal_polynomial) == (4, "x^2 + 1")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["6"], "not a prime power"),
        (["1"], "not a prime power"),
        (["131072"], "limit"),
        (["4", "--modulus", "x^2+1"], "reducible"),
        (["8", "--modulus", "x^2+x+1"], "degree 3"),
    ],
)
def test_bad_input(arguments, cause, capsys):
    assert run(["field", *arguments]) == 2
    assert cause in capsys.readouterr().err
