import json

import pytest

from codelemma.cli import run


def test_a_saved_answer_verifies_until_it_is_edited(tmp_path, capsys):
    assert run(["bounds", "--q", "2", "--n", "24", "--k", "12", "--json"]) == 0
    saved, file = json.loads(capsys.readouterr().out), tmp_path / "golay.json"
    file.write_text(json.dumps(saved))
    assert run(["verify", str(file)]) == 0
    assert "[24, 12]_2 code is 8" in capsys.readouterr().out

    saved["cells"][0]["lower"] = 9
    file.write_text(json.dumps(saved))
    assert run(["verify", str(file), "-o", str(tmp_path / "proof.tex")]) == 1
    assert "construction step 1 (golay)" in capsys.readouterr().out
    assert not (tmp_path / "proof.tex").exists()
    assert run(["verify", str(file), "--json"]) == 1
    outcome = json.loads(capsys.readouterr().out)
    assert (outcome["valid"], outcome["faults"][0]["step"]) == (False, 1)


def test_a_table_is_printed_and_saved(tmp_path, capsys):
    assert run(["bounds", "--table", "7", "-o", str(tmp_path / "t.json")]) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["7", "7", "4", "4", "3", "2", "2", "1"] in rows
    assert run(["verify", str(tmp_path / "t.json")]) == 0
    assert "28 cells, 28 settled" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("line", "start"),
    [
        ("--n 7 --k 4 --d 3", "Yes"),
        ("--n 7 --k 4 --d 4", "No"),
        ("--n 5 --d 3", "A_2(5, 3) = 4"),
        ("--n 7 --d 3 --size 17", "No: there is no (7, 17, 3)_2 code"),
    ],
)
def test_the_first_line_answers(line, start, capsys):
    assert run(["bounds", *line.split()]) == 0
    assert capsys.readouterr().out.startswith(start)


def test_a_proof_prints_as_latex(capsys):
    assert run(["bounds", "--n", "8", "--k", "5", "--d", "3", "--latex"]) == 0
    printed = capsys.readouterr().out
    assert "Hamming bound" in printed
    assert r"\lfloor" in printed


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("bounds", "Give --n"),
        ("bounds --table 5 --k 2", "--q alone"),
        ("bounds --table 0", "from 1"),
        ("bounds --table 200", "CODELEMMA_MAX_BOUNDS_TABLE"),
        ("bounds --q 6 --table 4", "prime power"),
        ("bounds --n 4 --k 2 -o proof.docx", ".json, .tex"),
        ("bounds --n 4 --k 2 --json --latex", "not both"),
        ("verify absent.json", "no file"),
    ],
)
def test_bad_input_is_status_two(line, words, capsys):
    assert run(line.split()) == 2
    printed = capsys.readouterr()
    assert words in printed.err
    assert not printed.out
