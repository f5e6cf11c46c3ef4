import codelemma
from codelemma.cli import run


def test_what_is_exported_reads_back(tmp_path, capsys):
    assert run(["export", "hamming(2, 4)", "--to", "magma", "--check"]) == 0
    (tmp_path / "rows.txt").write_text(capsys.readouterr().out)
    assert codelemma.code(tmp_path / "rows.txt", 4, rows="check") == codelemma.code("hamming(2, 4)")
    assert run(["export", "nordstrom_robinson()", "--to", "gap"]) == 2
    assert run(["export", "golay(23)", "--to", "maple"]) == 2
