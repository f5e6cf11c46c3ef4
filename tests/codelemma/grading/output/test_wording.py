# ruff: noqa: E501
"""Bold, italic, code and substituted values in an author's text."""

import re

import pytest

import codelemma

GIVEN = """let n = 15; let m = -3; let r = 2/3; let f = polynomial("x + 1", 2)
let g = polynomial("2x^2", 3); let w = word("101", 2)"""


@pytest.fixture
def printed(sheet_file, out):
    """The notices for a question, and the question in HTML, in LaTeX and in a terminal."""

    def forms(ask):
        sheet = sheet_file({"given": GIVEN, "ask": f"<<{ask}", "show": [], "answer": "Prose"})
        notices = codelemma.assign(sheet, out, pdf=False).notices
        html, tex = (
            out.joinpath("students", f"sheet.{end}").read_text() for end in ("html", "tex")
        )
        plain = codelemma.practise(sheet).question("1").partition("<<")[2].partition("\nAnswer")[0]
        return notices, html.partition("&lt;&lt; ")[2].partition("</p>")[0], tex, plain.strip()

    return lambda ask: forms(f" {ask}")


@pytest.mark.parametrize(
    ("ask", "html"),
    [
        ("**a**, __b__, *c*, _d_ and `e`", "<b>a</b>, <b>b</b>, <em>c</em>, <em>d</em> and <code>e</code>"),
        (r"\textbf{a} \emph{b} \textit{c} \texttt{d_1}", "<b>a</b> <em>b</em> <em>c</em> <code>d_1</code>"),
        (r"{\bf a} {\em b} \verb|$c*|", "<b>a</b> <em>b</em> <code>$c*</code>"),
        (r"***a*** \textbf{b *c* {d}}", "<b><em>a</em></b> <b>b</b> <b><em>c</em></b><b> {d}</b>"),
        ("**two\nlines**. (*so*)", "<b>two lines</b>. (<em>so</em>)"),
        ("`**a** $b$ {{ n }}`", "<code>**a** $b$ 15</code>"),
        ("**Hint:**take", "<b>Hint:</b>take"),
        ("**<i>**", "<b>&lt;i&gt;</b>"),
        (r"\*a\* 5\% \$3 ``so''", "*a* 5% $3 “so”"),
        ("2*3*4, a * b * c, 2**3**4, (u+v)*(u-v)*(w)", None),
        ("x_1 and y_2, min_distance_of, C* and D*, F_q^* or F_p^*, ____, {1, 2}", None),
    ],
)  # fmt: skip
def test_markup_in_html(ask, html, printed):
    notices, got, _, _ = printed(ask)
    assert not notices and got == (html or ask)


def test_markup_in_latex_and_in_a_terminal(printed, sheet_file):
    _, _, tex, plain = printed(r"**Not** \emph{hard: $a * b * c_1 + d_2$}, use `phi`.")
    assert all(part in tex for part in (r"\textbf{Not}", r"\emph{hard:}", r"\texttt{phi}"))
    assert plain == "Not hard: a ∗ b ∗ c_1 + d_2, use phi."
    session = codelemma.practise(sheet_file({"ask": "**Not** \x1b[2J", "answer": "Prose"}))
    session.styled = True
    assert "\x1b[1mNot\x1b[22m [2J" in session.question("1")


def test_every_text_takes_markup(sheet_file, out):
    rubric = [{"accept": "x = 7", "name": "*named*"}]
    question = {"answer": "x: Int", "rubric": rubric, "explain": "*explained*"}
    codelemma.assign(sheet_file(question, title="*titled*", instructions="*told*"), out, pdf=False)
    html = (out / "staff" / "solutions.html").read_text(encoding="utf-8")
    assert re.findall("<em>(.*?)</em>", html) == ["titled", "told", "explained", "named"]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (r"\Phi_{{ n }} + x^{{ n }} + x^{{{ n }}}", "Φ_15 + x^15 + x^15"),
        (r"x^{{ m }} + y^{{ f }}", "x^(−3) + y^(x + 1)"),
        (r"\frac{{ n }}{{ f }} + \sqrt{{ n }}", "15/(x + 1) + sqrt(15)"),
        (r"{{ m }}^2 + {{ r }}^2 + {{ f }}^2 + {{ g }}^2", "(−3)^2 + (2/3)^2 + (x + 1)^2 + (2x^2)^2"),
        (r"{ {{ f }} }^2 + {{ n }}^2 + ({{ f }})^2", "(x + 1)^2 + 15^2 + (x + 1)^2"),
        (r"5 - {{ m }} + {{ m }} - {{ f }} + {{ f }}", "5 − (−3) + (−3) − (x + 1) + x + 1"),
        (r"x{{ f }} = {{ f }}{{ f }} = {{ f }} \cdot y", "x(x + 1) = (x + 1)(x + 1) = (x + 1) ⋅ y"),
        (r"2{{ n }} + 2\,{{ r }} + {{ n }}{{ n }} + 3{{ g }}", "2 ⋅ 15 + 2 ⋅ (2/3) + 15 ⋅ 15 + 3 ⋅ 2x^2"),
        (r"1/{{ g }} + 1/{{ r }} + {{ f }}/2 + {{ r }}x", "1/(2x^2) + 1/(2/3) + (x + 1)/2 + (2/3)x"),
        (r"y = {{ m }}, [{{ n }}, {{ f }}], |{{ f }}|", "y = −3, [15, x + 1], |x + 1|"),
        (r"\deg {{ f }} + {{ f }}!", "deg(x + 1) + (x + 1)!"),
        (r"\text{for {{ n }} words} + \mathbb{F}_{{ n }}", "for 15 words + 𝔽_15"),
    ],
)  # fmt: skip
def test_a_value_keeps_its_meaning_in_a_formula(formula, expected, printed):
    notices, _, _, plain = printed(f"${formula}$")
    assert not notices and "".join(plain.split()) == "".join(expected.split())


def test_a_value_is_one_script(printed):
    assert printed("{{ f }}^2 or {{ f }}")[3] == "(x + 1)^2 or x + 1"
    _, html, tex, _ = printed(r"$\Phi_{{ n }}$")
    assert r"\Phi_{15}" in tex and "<mn>15</mn>" in html


@pytest.mark.parametrize(
    ("ask", "named"),
    [
        (r"\underline{a}", "underline"),
        (r"\input{secret}", "input"),
        (r"$\input{secret}$", "input"),
        (r"\textbf{open", "never closed"),
        ("**open", "never closed"),
        ("a $ b", "never closed"),
        ("<b>a</b>", "HTML"),
        ("[a](https://example.org)", "link"),
        ("do\n- this\n- that", "list"),
        ("~~a~~", "struck out"),
        ("{{n+1}}", "starts no value"),
    ],
)
def test_unknown_markup_is_named_and_stays_text(ask, named, printed):
    (notice,), html, tex, _ = printed(ask)
    assert named in notice and "`ask` of question 1" in notice
    assert "<" not in html and r"\input{" not in tex
