"""Every example in `--help` runs, among files with the names that it uses."""

import re
import shlex
import shutil
import sys
from io import StringIO
from pathlib import Path

import pytest

from codelemma._core.theorems.catalogue import library
from codelemma.api import checker, workers
from codelemma.cli.application import COMMANDS

CLASS = Path(__file__).parents[3] / "examples" / "class"
FILES = {
    "rows.txt": "1 0 1 1\n0 1 1 2\n",
    "my_theorems.thm": "theorem squares\n  for n: Nat\n  claim n^2 >= n\n",
    "notes.tex": "\\begin{codelemma}\nexample hull\n  claim 3^2 = 9\n\\end{codelemma}\n",
    "my_proofs.thm": "lemma more\n  for n: Nat\n  claim n + 1 > n\n  proof\n    qed\n",
    "export.csv": "Student,ID,SIS Login ID,Section,Sheet 2 (7)\n    Points Possible,,,,10\n"
    + "".join(f"s00{i},{i},s00{i},A,\n" for i in range(1, 6)),
}
FALSE_ON_PURPOSE = ("assume is_mds(C); claim n <= q + 1", "claim d <= n - k")


@pytest.fixture(autouse=True)
def _library_examined_once(monkeypatch, examined):
    def job(settings, key, examine=checker.examined):
        return examined(key[1]) if key[0] is library().scope else examine(settings, key)

    def run_here(job, keys, cited, *_):
        return workers.run_all(job, keys, cited, 1, None)

    monkeypatch.setattr(checker, "examined", job)
    monkeypatch.setattr(checker, "run_all", run_here)


def prepare(command, name):
    shutil.copytree(CLASS, ".", dirs_exist_ok=True)
    shutil.make_archive("submissions", "zip", "submissions")
    for file, text in FILES.items():
        Path(file).write_text(text)
    if name == "verify":
        command("bounds", "--n", "13", "--k", "6", "--d", "5", "-o", "certificate.json")
    if name == "preview":
        command("assign", "sheet.toml", "--no-pdf", "-o", "week2")
        shutil.copy(next(Path("week2").rglob("questions.json")), ".")
        shutil.copy("submissions/s001.txt", ".")


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_the_examples_run(command, program, monkeypatch, name):
    lines = re.findall(r"(?m)^ +codelemma (.*?)(?:  .*)?$", command(*name.split(), "--help").out)
    assert lines
    if name == "assign" or any(".pdf" in line for line in lines):
        program("pdflatex")
    prepare(command, name)
    monkeypatch.setattr(sys, "stdin", StringIO())
    for line in lines:
        arguments = shlex.split(line.partition(" > ")[0])
        ran = command(*arguments)
        is_refuted = name != "claim" or "--on" not in line
        is_refuted &= any(each in line for each in FALSE_ON_PURPOSE)
        assert ran.status == is_refuted, (line, ran)
        if "-o" in arguments:
            assert Path(arguments[arguments.index("-o") + 1]).exists(), line
        else:
            assert ran.out, line


def test_the_report_of_the_whole_library_compiles_cleanly(command, program):
    program("pdflatex")
    assert command("report", "-o", "library.pdf", "--strict").status == 0
