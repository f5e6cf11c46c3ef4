import json
import os
import subprocess
import sys

import pytest

from codelemma.cli import run

TRUE = "lemma small\n  for n in 1..4\n  claim n^2 <= 16\n"


@pytest.fixture
def own(tmp_path):
    (tmp_path / "own.thm").write_text(TRUE)
    return str(tmp_path / "own.thm")


def test_the_exit_status_is_that_of_check(own, tmp_path, capsys):
    output = tmp_path / "new folder" / "a.tex"
    assert run(["report", own, "-o", str(output), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["results"][0]["verdict"] == "proved"
    (tmp_path / "own.thm").write_text(TRUE.replace("16", "15"))
    assert run(["report", own, "-o", str(output)]) == 1
    assert "small: refuted" in capsys.readouterr().out
    assert "Counterexample" in output.read_text()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-o", "a.docx"], ".tex, .pdf, .html or .md"),
        (["-o", "a.pdf", "--fragment"], "fragment"),
        (["-o", "a.pdf", "--engine", "sh"], "pdflatex"),
        (["-o", "a.tex", "--strict"], ".pdf"),
        (["-o", "a.tex", "--templates", "missing"], "no folder"),
        (["-o", "a.tex", "no_such_theorem"], "no statement"),
        (["-o", "a.tex", "--errata", "--on", "golay(23)"], "errata"),
    ],
)
def test_bad_input_leaves_the_earlier_report(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.tex").write_text("earlier")
    assert run(["report", *arguments]) == 2
    assert cause in capsys.readouterr().err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.tex", "earlier")]


def test_strict_fails_on_an_overfull_line(own, program, tmp_path, capsys):
    program("pdflatex")
    (tmp_path / "title.tex").write_text(r"\hbox to 1pt{wide}")
    arguments = ["report", own, "-o", str(tmp_path / "a.pdf"), "--templates", str(tmp_path)]
    assert run([*arguments, "--strict"]) == 1
    assert "Overfull" in capsys.readouterr().err


def test_the_same_input_gives_the_same_bytes(tmp_path):
    (tmp_path / "own.thm").write_text(
        "theorem mds\n  for C: [n, k, d]_q code\n  assume is_mds(C) and rate(C) > 0\n"
        "  claim n <= q + 1 or is_cyclic(C) and is_perfect(dual(C))\n"
    )
    for seed in "12":
        command = [sys.executable, "-m", "codelemma", "report", str(tmp_path / "own.thm")]
        command += ["--effort", "0.01", "-o", str(tmp_path / f"{seed}.tex")]
        subprocess.run(command, env={**os.environ, "PYTHONHASHSEED": seed}, capture_output=True)
    assert (tmp_path / "1.tex").read_bytes() == (tmp_path / "2.tex").read_bytes()
