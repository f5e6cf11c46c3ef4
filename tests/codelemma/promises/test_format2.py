"""Format 2 means the same in every release. Add to format2/, but change nothing there."""

from pathlib import Path

import codelemma
from codelemma.cli import run

SAMPLES = Path(__file__).with_name("format2")


def test_the_marks_for_proofs(tmp_path):
    codelemma.grade(SAMPLES / "sheet.toml", SAMPLES / "submissions", tmp_path)
    assert (tmp_path / "grades.csv").read_text(encoding="utf-8-sig") == (
        "student,1,2,total\ngaps,1,,1\nwhole,4,2,6\nwrong,0,0,0\n"
    )


def test_a_far_later_format_is_refused(tmp_path, capsys):
    sheet = tmp_path / "sheet.toml"
    sheet.write_text((SAMPLES / "sheet.toml").read_text().replace("format = 2", "format = 99"))
    assert run(["assign", str(sheet), "-o", str(tmp_path / "out")]) == 2
    assert "format 99" in capsys.readouterr().err
