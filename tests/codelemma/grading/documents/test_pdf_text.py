import subprocess

import pytest

from codelemma.grading.answers.submission import merged


def text(words, y, x=72, size=12):
    return f"BT /F {size} Tf {x} {y} Td ({words}) Tj ET "


def between(middle):
    return text("1: 5", 700) + text("2: 2", 650) + middle + text("3: d = 3", 600)


@pytest.mark.parametrize(
    "middle",
    [
        text("4", 655, 92, 8),
        text("4", 647, 92, 8),
        "BT /F 12 Tf 92 650 Td 4 Ts (4) Tj 0 Ts ET ",
        text("4", 650, 85.5),
        text("3", 660, 100) + text("8", 640, 100),
        text(r"\201", 650, 92),
        "84 654 m 93 654 l S ",
        "85 660 m 92 660 l S ",
        "84 648 m 94 660 l S ",
        "1 g 84 645 12 16 re f 0 g ",
        "q 50 0 0 20 100 620 cm /P Do Q ",
        "BT 3 Tr /F 12 Tf 92 650 Td (4) Tj 0 Tr ET ",
    ],
    ids="raised lowered rise overprinted stacked unmapped struck barred slashed covered "  # noqa: SIM905
    "picture recognised".split(),
)
def test_only_the_answer_that_is_not_plain_is_in_doubt(middle, pdf, answers):
    assert answers("a.pdf", pdf(between(middle))) == {"1": "5", "2": None, "3": "d = 3"}


@pytest.mark.parametrize(
    "middle", ["", "72 648.5 m 93 648.5 l S ", "70 645 30 17 re S ", text("(3)", 650, 510)]
)
def test_plain_underlined_framed_and_numbered_answers_are_sure(middle, pdf, answers):
    assert answers("a.pdf", pdf(between(middle))) == {"1": "5", "2": "2", "3": "d = 3"}


def test_a_glyph_that_is_named_twice(pdf, answers):
    names = "<64> <D835DC51D835DC51> <35> <D835DFD3D835DFD3>"  # an italic d, and a bold 5
    assert answers("a.pdf", pdf(between(""), names=names)) == {"1": None, "2": "2", "3": "d = 3"}


def test_a_doubt_covers_each_answer_on_its_line(pdf, answers):
    struck = text("1: 5; 2: 7", 700) + "84 704 m 93 704 l S "
    assert answers("a.pdf", pdf(struck)) == {"1": None, "2": None}


def test_what_was_written_onto_a_pdf_is_in_doubt(pdf, answers):
    note = b"/Annots[<</Subtype/Ink/Rect[90 640 120 665]>>]"
    assert answers("a.pdf", pdf(between(""), page_extra=note))["2"] is None


def test_page_numbers_and_running_heads_are_no_part_of_an_answer(pdf, answers):
    def page(number, body):
        return text("Ann Lee, Sheet 2", 760) + text(number, 40, 300) + body

    first, second = text("1: 5", 700) + text("2: 101", 90), text("011", 700) + text("3: 7", 680)
    assert answers("a.pdf", pdf(page(1, first), page(2, second))) == {
        "1": "5",
        "2": "101\n011",
        "3": "7",
    }
    assert answers("a.pdf", pdf(page(17, first))) == {"1": "5", "2": None}


def test_a_number_that_has_wrapped_is_not_surely_a_label(pdf, answers):
    body = text("1: so the distance is not 4 but", 700) + text("rather", 700, 495) + text("3.", 686)
    assert answers("a.pdf", pdf(body)) == {"1": None, "3": None}


def test_a_tab_as_thin_as_a_hair(pdf, read):
    for after, x, kept in (("2) 3", 105.4, "112"), ("4", 105.7, "112\t4")):
        found = read("a.pdf", pdf(text("1: 112", 700) + text(after.replace(")", r"\)"), 700, x)))
        assert found.answers["1"].doubt and found.answers["1"].text == kept


def test_numbered_sections(pdf, answers):
    lines = ["1 Question 1", "16", "2 Question 3", "7"]
    page = "".join(text(line, 600 - 20 * at) for at, line in enumerate(lines))
    assert answers("a.pdf", pdf(page)) == {"1": "16", "3": "7"}


def test_the_number_of_a_section_is_no_label(pdf, answers):
    sections = [text(n, y, 72, 14) + text("Notes", y, 94, 14) for n, y in ((1, 600), (2, 550))]
    assert answers("a.pdf", pdf(text("16", 580, 72, 10).join(sections))) == {"1": None, "2": None}


def grid(*rows):
    return "".join(
        text(cell, 740 - 14 * down, 72 + 150 * across)
        for down, row in enumerate(rows)
        for across, cell in enumerate(row.split("|"))
        if cell
    )


def test_a_table_with_no_header(pdf, answers, read):
    assert answers("a.pdf", pdf(grid("1|16", "2|3", "3|7"))) == {"1": "16", "2": "3", "3": "7"}
    assert read("a.pdf", pdf(grid("1|16", "2|3", "3 7", "4|5"))).problem


def test_a_table_is_read_only_where_its_cells_are_sure(pdf, answers, read):
    head = "No.|Answer|Marks"
    table = pdf(grid(head, "1|16|1", "2||1", "3|x +|1", "|1\\)"), grid(head, "4|7|1"))
    assert answers("a.pdf", table) == {"1": None, "2": None, "3": None, "4": "7"}
    assert read("a.pdf", table).problem
    assert answers("a.pdf", pdf(grid(head, "1|16|1", "2|3|1"))) == {"1": "16", "2": "3"}


def test_a_scan_is_never_blank(pdf, read, answers):
    scan = "q 600 0 0 800 0 0 cm /P Do Q "
    assert "no text" in read("a.pdf", pdf(scan)).faults[0]
    assert set(answers("b.pdf", pdf(scan + between(""))).values()) == {None}
    assert "picture" in read("c.pdf", pdf(between(""), scan)).problem


def test_a_pdf_from_tex_and_its_source_beside_it(program, tmp_path, read):
    source = r"""\documentclass{article}\usepackage{amsmath}\begin{document}\begin{enumerate}
        \item $H = \begin{pmatrix} 1&0&1 \\ 0&1&1 \\ 1&1&0 \end{pmatrix}$
        \item $d = 3$
        \item $\begin{array}{cc} 1&0 \\ 0&1 \\ 1&1 \end{array}$
        \item $2^{4}$
        \item $\dfrac{3}{8} + \binom{n}{2}$
        \item $-1$
        \end{enumerate}\end{document}"""
    written = read("hw.tex", source)
    command = [program("pdflatex"), "-interaction=batchmode", "hw.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    printed = read("hw.pdf", (tmp_path / "hw.pdf").read_bytes())
    assert {label: t.text for label, t in printed.answers.items() if not t.doubt} == {
        "1": r"H = \begin{pmatrix} 1 & 0 & 1 \\ 0 & 1 & 1 \\ 1 & 1 & 0 \end{pmatrix}",
        "2": "d = 3",
        "6": "−1",
    }
    assert merged([printed, written]).answers == written.answers
    changed = read("hw.tex", source.replace("2^{4}", "2^{5}").replace("-1", "1"))
    assert [q for q, t in merged([printed, changed]).answers.items() if t.doubt] == ["4", "6"]
