import subprocess
from html.parser import HTMLParser

import pytest
from markdown_it import MarkdownIt

from codelemma import InputError, evaluate
from codelemma._core.reports import document as d
from codelemma._core.reports.backends.output import Destination
from codelemma._core.reports.backends.pdf import compile_latex, faults
from codelemma._core.reports.backends.rendering import render
from codelemma._core.reports.notation.values import value_math
from codelemma._core.reports.pictures.charts import Series, bar_chart, line_chart

AWKWARD = r"50% of #1_codes & \input{x} <b> $x$ ^^5c ~ [a](b) *c* `d` {{ 7*7 }} << 7*7 >> a|b --"
NAMES = "Tietäväinen Łukasz Nguyễn Þór Иванов Σωκράτης 王小明 محمد 😀 \x00\x1b\u202e"
LARGE = [
    "3^2000",
    "2^40000",
    "1/3^200",
    "generator_matrix(golay(24))",
    "generator_matrix(hamming(6, 2))",
    "check_matrix(hamming(7, 2))",
    "generator_matrix(cyclic_grs(32, 31, 4, 1))",
    "permutation(list(1..40))",
    "[i^3 for i in list(1..400)]",
]


def everywhere(text):
    """A document with the text in every place that takes one."""
    paragraph = d.Paragraph([text, " ", d.Styled("code", text), " ", d.Reference(text, text)])
    blocks = [
        d.Contents(),
        d.Heading(text, 1, "1"),
        d.Entry("Theorem 1", text, [paragraph], [d.Fold("Proof", [paragraph])], text, "proved"),
        d.Items(
            [d.Item("1.", [d.Calculation(d.Math("a"), [d.CalculationLine(d.Math("= b"), text)])])]
        ),
        d.Table([text, "n"], [[text, "1"]], "lr", text),
        d.Listing(text),
        d.Figure(bar_chart([text[:9]], [(text[:12], [1])], text[:20], "y"), text),
    ]
    return d.Document(text, blocks, text, text)


def strained():
    nested = d.Paragraph("The innermost case.")
    for _ in range(25):
        nested = d.Items([d.Item("(10)", [d.Paragraph("Suppose the contrary."), nested])])
    blocks = [
        nested,
        *everywhere(f"{AWKWARD} {NAMES}").blocks,
        d.Paragraph(["w" * 300, " ", "王" * 60, " ", "ж" * 100]),
        *(d.Display(value_math(evaluate(each))) for each in LARGE),
        d.Display(d.Math(" + ".join(f"a_{{{i}}} x^{{{i}}}" for i in range(120)))),
        d.Table(["id", "name"], [[f"s{i:03}", "W" * (i % 90)] for i in range(120)]),
        d.Table([str(j) for j in range(40)], [["10.5"] * 40] * 2),
        d.Figure(line_chart([Series("a", [(0, 1), (9, 400)])], "x", "y", 2)),
    ]
    return d.Document(f"{AWKWARD} {NAMES}", blocks, author=NAMES)


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("engine", ["pdflatex", "lualatex"])
def test_everything_fits_and_text_stays_text(engine, program, tmp_path):
    program(engine)
    assert Destination(tmp_path / "a.pdf", engine=engine).write(strained()) == ()
    text = subprocess.check_output([program("pdftotext"), tmp_path / "a.pdf", "-"], text=True)
    text = " ".join(text.split())
    assert r"50% of #1_codes & \input{x} <b> $x$" in text
    assert "{{ 7*7 }} << 7*7 >> a|b --" in text
    assert "Tietäväinen Łukasz" in text
    assert "WangXiaoMing" in text


@pytest.mark.parametrize("packages", ["", ",tikz,longtable,booktabs,hyperref"])
def test_a_fragment_can_be_input_twice(packages, program):
    program("pdflatex")
    first, second = (render(everywhere(t), "latex", fragment=True) for t in (AWKWARD, "Ðąb"))
    assert "documentclass" not in first
    start = rf"\documentclass{{article}}\usepackage{{lmodern,amsmath,amssymb{packages}}}"
    notes = rf"{start}\begin{{document}}{first} Mine. {second}\end{{document}}"
    assert compile_latex(notes).faults == ()


def test_text_adds_no_markup_to_html_or_markdown():
    markdown = MarkdownIt("commonmark").enable("table")
    for form, to_html in (("html", str), ("markdown", markdown.render)):
        awkward, tame = (Page(to_html(render(everywhere(t), form))) for t in (AWKWARD, "tame"))
        assert awkward.tags == tame.tags
        assert awkward.text.count(AWKWARD) >= 12


def test_faults_are_read_from_the_log(program):
    program("pdflatex")
    source = r"\documentclass{article}\begin{document}\hbox to 1pt{wide}\ref{x}\end{document}"
    overfull, undefined = compile_latex(source).faults
    assert "Overfull" in overfull
    assert "undefined" in undefined
    assert faults("Underfull \\hbox (badness 10000)") == ()


@pytest.mark.parametrize("engine", ["pdflatex", "lualatex"])
def test_one_source_gives_one_pdf(engine, program):
    program(engine)
    source = render(d.Document("Title", [d.Paragraph("Text.")]), "latex")
    assert compile_latex(source, engine).pdf == compile_latex(source, engine).pdf


def test_without_tex_the_source_is_kept_and_nothing_is_lost(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "old.pdf").write_text("earlier")
    (tmp_path / "old.tex").write_text("my notes")
    for name, kept in (("new", "new.tex"), ("old", "old-2.tex"), ("old", "old-2.tex")):
        with pytest.raises(InputError, match=rf"texlive.*\.html.*{kept}"):
            Destination(tmp_path / f"{name}.pdf").write(everywhere("x"))
        assert r"\begin{document}" in (tmp_path / kept).read_text()
    assert (tmp_path / "old.pdf").read_text() == "earlier"
    assert (tmp_path / "old.tex").read_text() == "my notes"


def test_any_template_can_be_replaced(tmp_path):
    (tmp_path / "latex").mkdir()
    (tmp_path / "latex" / "paragraph.tex").write_text(r"\mine{<< block.text >>}")
    (tmp_path / "title.md").write_text("Notes on {{ document.title }}")
    document = d.Document("<b>", [d.Paragraph("5%")])
    assert r"\mine{5\%}" in render(document, "latex", templates=tmp_path)
    assert render(document, "markdown", templates=tmp_path).startswith("Notes on &lt;b&gt;")


@pytest.mark.parametrize(
    "fault", ["{% if %}", "{{ nothing.at_all }}", "{{ 1/0 }}", "{{ nothing }}"]
)
def test_a_broken_template_is_named_and_leaves_the_earlier_report(fault, tmp_path):
    (tmp_path / "paragraph.html").write_text(f"<p>\n{fault}")
    (tmp_path / "a.html").write_text("earlier")
    with pytest.raises(InputError, match=r"paragraph\.html, line 2"):
        Destination(tmp_path / "a.html", templates=tmp_path).write(everywhere("x"))
    assert (tmp_path / "a.html").read_text() == "earlier"


def test_a_tex_error_leaves_the_earlier_report(program, tmp_path):
    program("pdflatex")
    (tmp_path / "title.tex").write_text(r"\nosuchcommand")
    (tmp_path / "a.pdf").write_text("earlier")
    with pytest.raises(InputError, match="Undefined control sequence"):
        Destination(tmp_path / "a.pdf", templates=tmp_path).write(everywhere("x"))
    assert (tmp_path / "a.pdf").read_text() == "earlier"


@pytest.mark.parametrize("formula", [r"\input{x}", r"\def\a{b}", "x^^5c", "{x", "a_1_2", "x}", "%"])
def test_a_users_formula_passes_only_if_it_is_understood(formula):
    assert d.inlines(d.marked_up(f"${formula}$")) in ([f"${formula}$"], [d.Math(formula)])
    source = render(d.Document("", [d.Paragraph(d.marked_up(f"${formula}$"))]), "latex")
    assert f"{{{formula}}}" not in source.split(r"\begin{document}")[1]
