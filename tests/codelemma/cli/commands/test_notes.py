import shlex
from pathlib import Path

import pytest

ONE = r"""Prose.
\begin{codelemma}
  lemma fine "Squares"
    for n: Nat
    claim square(n) >= n
  lemma wrong
    for n: Nat
    claim square(n) > n
    proof
      qed
\end{codelemma}
"""


@pytest.fixture(autouse=True)
def _notes(command):
    Path("main.tex").write_text(
        r"\begin{codelemma}define square(n: Int) = n^2\end{codelemma}\input{one}"
    )
    Path("one.tex").write_text(ONE)


def test_check_names_the_place_and_a_command_that_repeats_the_counterexample(command):
    ran = command("check", "main.tex")
    assert ran.status == 1 and "At one.tex, line 6." in ran.out
    assert "invalid at line 10 of one.tex" in ran.out and "not searched again" not in ran.out
    again = shlex.split(ran.out.partition("To repeat: codelemma ")[2].splitlines()[0])
    assert command(*again, "--json").result["verdict"] == "fails"
    assert "not searched again: 1 of 2 statements" in command("check", "main.tex").out
    wrong = command("check", "main.tex", "--json").json["results"][1]
    assert wrong["place"] == {"file": "one.tex", "line": 6, "column": 3}
    assert "Searched in an earlier check, and not now: fine." in command("show", "main.tex").out


def test_list_gives_each_file_and_line(command):
    lines = [line.split() for line in command("list", "main.tex").out.splitlines()]
    assert lines[:4] == [
        ["main.tex"],
        ["square", "define", "line", "1"],
        ["one.tex"],
        ["fine", "lemma", "line", "3", "Squares"],
    ]
    found = command("list", "main.tex", "squares", "--json").result
    assert (found["name"], found["file"], found["line"]) == ("fine", "one.tex", 3)
    assert command("list", "absent.tex").status == 2
    assert command("show", "main.tex", "--only", "absent").status == 2


def test_typeset_writes_whatever_the_verdicts(command):
    ran = command("typeset", "main.tex", "--effort", "0.05", "--json")
    assert (
        ran.status == 1 and Path(ran.json["style"]).exists() and Path(ran.json["blocks"]).exists()
    )
