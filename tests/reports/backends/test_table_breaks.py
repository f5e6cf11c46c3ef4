"""A heading and its table, compiled at every height on the page."""

import re
import subprocess

import pytest

from codelemma._core.reports import document as d
from codelemma._core.reports.backends.pdf import compile_latex
from codelemma._core.reports.backends.rendering import render

LINES_ABOVE = range(48)  # from an empty page to one that has just run over
NOTES = r"\documentclass{book}\usepackage{lmodern,amsmath,amssymb}\begin{document}%s\end{document}"


def sweep(rows, caption):
    table = d.Table(["HEAD", "b"], [[f"row{i}", "x"] for i in range(rows)], "", caption)
    blocks = []
    for lines in LINES_ABOVE:
        blocks += [d.PageBreak(), *[d.Paragraph("Filler.")] * lines]
        blocks += [d.Heading("TITLE"), table, d.Paragraph("After.")]
    return d.Document("", blocks)


@pytest.mark.parametrize("fragment", [False, True])
@pytest.mark.parametrize(("rows", "caption"), [(1, ""), (9, "CAPTION"), (25, ""), (70, "CAPTION")])
def test_a_head_is_always_between_its_heading_and_its_rows(
    rows, caption, fragment, program, tmp_path
):
    program("pdflatex")
    source = render(sweep(rows, caption), "latex", fragment=fragment)
    compiled = compile_latex(NOTES % source if fragment else source)
    assert compiled.faults == ()
    (tmp_path / "a.pdf").write_bytes(compiled.pdf)
    command = [program("pdftotext"), "-layout", tmp_path / "a.pdf", "-"]
    text = subprocess.check_output(command, text=True)
    assert re.findall(r"row(\d+)", text) == [*map(str, range(rows))] * len(LINES_ABOVE)
    for page in text.split("\f"):
        marks = " ".join(re.findall("TITLE|CAPTION|HEAD|row", page))
        assert re.fullmatch(rf"((TITLE {caption} ?)?HEAD( row)+)?", marks), page
    if rows < 10:
        assert text.count("HEAD") == len(LINES_ABOVE)
