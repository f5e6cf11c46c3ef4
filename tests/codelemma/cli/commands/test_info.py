import subprocess
import sys
from pathlib import Path

import pytest

import codelemma


def test_the_golay_code(command):
    found = command("info", "golay(23)", "--json").json
    assert [found[key] for key in ("format", "q", "n", "k", "size", "d")] == [1, 2, 23, 12, 4096, 7]
    assert (found["weights"][7:9], found["covering_radius"], found["perfect"]) == (
        [253, 506],
        3,
        True,
    )


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        ("110\n011\n101\n", (), {"k": 2, "d": 2, "weights": [1, 0, 3, 0]}),
        ("110\n011\n101\n", ("--as", "check"), {"k": 1, "d": 3, "mds": True}),
        ("110\n011\n101\n", ("--as", "words"), {"k": None, "size": 3, "d": 2}),
        ("000\n", (), {"k": 0, "size": 1, "d": None, "covering_radius": 3}),
        ("15\n51\n", ("--as", "words", "--q", "6"), {"q": 6, "size": 2, "d": 2}),
        ("1 a a^2\n", ("--q", "4"), {"weights": [1, 0, 0, 3], "cyclic": True}),
    ],
)
def test_a_file_of_rows(command, rows, options, expected):
    Path("rows.txt").write_text(rows)
    assert command("info", "rows.txt", *options, "--json").json.items() >= expected.items()


@pytest.mark.parametrize(
    ("rows", "options", "cause"),
    [
        ("110\n01\n", (), "rows.txt, line 2: Row 2 has 2 symbols"),
        ("120\n", (), "rows.txt, line 1"),
        ("110\n", ("--q", "6"), "6"),
        ("110\n", ("--q", "4", "--modulus", "x^2+1"), "reducible"),
        ("110\n", ("--as", "parity"), "generator, check or words"),
        ("110\n", ("--only", "dd"), "no measure"),
        (None, (), "There is no file rows.txt"),
    ],
)
def test_bad_input(command, rows, options, cause):
    if rows:
        Path("rows.txt").write_text(rows)
    ran = command("info", "rows.txt", *options)
    assert (ran.status, ran.out) == (2, "") and cause in ran.err


@pytest.mark.parametrize(
    ("title", "options", "k", "sentence"),
    [
        ("", (), 1, "as generators, because nothing says otherwise"),
        ("G =", (), 1, "as generators, because the matrix is named G"),
        ("H =", (), 2, "as parity checks, because the matrix is named H"),
        ("", ("--as", "check"), 2, "as parity checks, because you said so"),
        ("H =", ("--as", "generator"), 1, "as generators, because you said so, though the matrix"),
    ],
)
def test_it_says_how_the_rows_were_taken(command, title, options, k, sentence):
    Path("rows.txt").write_text(f"{title}\n1 1 1\n")
    found = command("info", "rows.txt", *options, "--json").json
    assert (found["k"], found["rows_taken"]["role"]) == (k, "generator" if k == 1 else "check")
    assert sentence in " ".join(command("info", "rows.txt", *options).out.split())
    assert sentence in command("export", "rows.txt", "--to", "text", *options).err


def test_only_what_is_asked_is_computed(command):
    found = command("info", "hamming(8, 2)", "--only", "d", "--json").json
    assert found["d"] == 3 and "weights" not in found


def test_a_measure_past_a_limit_is_named_and_the_rest_are_given(command):
    found = command("info", "repetition(99, 2)", "--json").json
    assert (found["d"], found["covering_radius"]) == (99, None)
    assert "CODELEMMA_MAX" in found["too_large"]["covering_radius"]
    assert command("info", "repetition(99, 2)", "--only", "covering_radius").status == 2


def test_info_loads_no_heavy_library():
    script = (
        "import sys; from codelemma.cli import run; run(['info', 'golay(23)']);"
        "print({'sympy', 'z3', 'hypothesis', 'numba', 'jinja2', 'typer'} & {*sys.modules})"
    )
    root = Path(codelemma.__file__).parents[1]
    ran = subprocess.run([sys.executable, "-c", script], cwd=root, capture_output=True, text=True)
    assert ran.stdout.endswith("set()\n")


def test_every_public_name_resolves():
    assert all(getattr(codelemma, name) is not None for name in codelemma.__all__)
    assert codelemma.info(codelemma.codes.hexacode()).d == 4
    assert "double_dual" in dir(codelemma.theorems)
