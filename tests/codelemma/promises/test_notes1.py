"""Notes, and their typeset blocks, mean the same in every release. Change nothing in notes1/."""

import shutil
import subprocess
from pathlib import Path

import pytest

import codelemma
from codelemma._core.reports.backends.notes_files import STYLE


@pytest.fixture(autouse=True)
def _in_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(Path(__file__).with_name("notes1"), tmp_path / "notes1"))


def printed(program):
    shutil.copy(STYLE, ".")
    for _ in range(2):
        command = [program("pdflatex"), "-interaction=nonstopmode", "notes.tex"]
        subprocess.run(command, check=True, capture_output=True)
    text = subprocess.check_output([program("pdftotext"), "-layout", "notes.pdf", "-"])
    return " ".join(text.decode().split())


def test_the_blocks_and_their_places():
    results = codelemma.check("notes.md", "notes.tex")
    assert [(each.name, each.verdict, each.to_json()["place"]) for each in results] == [
        ("four", "proved", {"file": "notes.md", "line": 6, "column": 1}),
        ("doubling", "proved", {"file": "chapter.tex", "line": 2, "column": 1}),
        ("grows", "proved", {"file": "notes.tex", "line": 14, "column": 1}),
    ]


def test_the_style_file_prints_typeset_blocks_of_format_1(program):
    text = printed(program)
    assert "Satz 1 (Doubling). proved" in text and "Corollary 2. proved" in text
    assert "by Satz 1" in text and "See Corollary 2." in text


def test_a_later_format_is_not_printed(program):
    blocks = Path("typeset.tex")
    blocks.write_text(blocks.read_text().replace("CLformat{1}", "CLformat{99}"))
    text = printed(program)
    assert text.count("unchecked") == 3 and "proved" not in text


def test_typeset_knows_the_file_as_its_own():
    assert codelemma.typeset("notes.tex").blocks == Path("typeset.tex")
