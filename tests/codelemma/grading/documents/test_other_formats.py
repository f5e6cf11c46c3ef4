import json

import pytest


def around(text):
    return {"1": "5", "2": text, "3": "7"}


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        (r"2{\super 4}", "2^(4)"),
        (r"2\super 1{\b 0}\nosupersub +1", "2^(10)+1"),
        (r"2{\up6 4}", "2^(4)"),
        (r"F{\sub 2}", "F_2"),
        (r"{\strike 4}{\v 5}{\deleted 6}3", "3"),
        (r"\u8722?1", "−1"),
        (r"{\uc2\u8722\'81\'7c1}", "−1"),
        (r"2\'d73", "2×3"),
        (r"2{\f1\'b4}3", "2×3"),
        (r"\{0, 1\}{\*\bkmkstart 9}", "{0, 1}"),
        (r"{\field{\*\fldinst HYPERLINK 9}{\fldrslt 3}}", "3"),
        (r"\par\intbl 1\cell 0\cell\row\intbl 0\cell 1\cell\row\pard", "1\t0\n0\t1"),
        (r"2{\pict\bin2 }{}", None),
        (r"2{\footnote or 3}", None),
        (
            r"{\mmath{\*\moMath{\mf{\mfPr{\mctrlPr\f0}}{\mnum{\f0\mr\mscr0 3}}"
            r"{\mden{\msSup{\me{\mr 2}}{\msup{\i{\mr 3}}}}}}}{\mmathPict{\pict 00}}}",
            r"\frac{3}{2^(3)}",
        ),
    ],
)
def test_rich_text(typed, text, answers):
    fonts = r"{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset2 Symbol;}}{\header 4: 9}"
    items = "".join(rf"{{\listtext {n}.\tab}}\ls1 {each}\par " for n, each in around("@").items())
    items = items.replace("@", rf"\pard {typed}")
    assert answers("a.doc", rf"{{\rtf1\ansi{fonts}{items}}}") == around(text)


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("2<sup>1</sup><sup><b>0</b></sup>", "2^(10)"),
        ('2<span style="vertical-align: super">4</span>', "2^(4)"),
        ('2<span class="c1">4</span>', "2^(4)"),
        ('2<span style="position: relative; top: -.5em">4</span>', None),
        ("<b>2<i>4</i></b>", None),
        ('2<span class="superscript">4</span>', None),
        ('<s>4</s><del>5</del><span class="c2">6</span><span hidden>7</span>3', "3"),
        ("<table><tr><td>1<td>0<tr><td><p>0</p><td>1</table>", "1\t0\n0\t1"),
        ("<ol><li>4<li>5</ol>", "4\n5"),
        ('<ol type="a"><li>4<li>5</ol>', "a. 4\nb. 5"),
        ('<img data-equation-content="2^{4}">', "$2^{4}$"),
        ('2<img src="a.png">', None),
        ('2<a href="#note"><sup>1</sup></a>', None),
        (
            "<math><semantics><msup><mn>2</mn><mn>4</mn></msup>"
            "<annotation>2^4</annotation></semantics></math>",
            "2^(4)",
        ),
        (
            '<math><mo>(</mo><mfrac linethickness="0"><mi>n</mi><mn>2</mn></mfrac>'
            "<mo>)</mo></math>",
            r"\binom{n}{2}",
        ),
        ('<math><menclose notation="updiagonalstrike"><mn>4</mn></menclose></math>', None),
    ],
)
def test_a_web_page(typed, text, answers):
    css = ".c1 {vertical-align: super} .c2 {text-decoration: line-through}"
    css += "b > i {vertical-align: super}"
    page = f"<html><style>{css}</style><ol><li>5<li>{typed}<li><p>7</ol>"
    assert answers("a.txt", page) == around(text)


def test_the_numbers_that_a_web_list_shows(answers):
    assert answers("a.html", '<ol start="2"><li>a<li value="5">b<li>c</ol>').keys() == {*"256"}
    assert answers("a.html", "<ol reversed><li>a<li>b</ol>") == {"2": "a", "1": "b"}
    assert not answers("a.html", '<ol style="list-style: lower-alpha"><li>5<li>7</ol>')


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("2*3*4", "2*3*4"),
        ("**0110**", "0110"),
        ("~~4~~ 3 <!-- 5 -->", "3"),
        ("2<sup>4</sup>", "2^(4)"),
        ("2^10^", "2^(10)"),
        ("x^2+x^3", "x^2+x^3"),
        ("x^3\n- x", "x^3\n- x"),
        ("- 3", "3"),
        ("| 1 | 0 |\n|---|---|\n| 0 | 1 |", "1\t0\n0\t1"),
        ("|1|0|\n|-|-|\n|0|1|", "1\t0\n0\t1"),
        ("```text\n1 ~~0~~\n```", "1 ~~0~~"),
        ("![work](a.png)", None),
    ],
)
def test_markdown(typed, text, answers):
    page = f"# Sheet 2\n## Question 1 (2 points)\n5\n\n## 2\n{typed}\n\n**3.** 7"
    assert answers("a.md", page) == around(text)


def test_a_markdown_list_of_ones(answers):
    assert answers("a.md", "1. 5\n1. 3\n\n1. 7") == around("3")
    assert set(answers("a.md", "1. 5\n\nOr rather:\n\n1. 3").values()) == {None}


@pytest.mark.parametrize(
    ("before", "after", "text"),
    [("", "**Answer:** d = 3", "Answer: d = 3"), ("d = 3", "", None), ("", "See cell 4.", None)],
)
def test_what_is_stated_after_code(before, after, text, answers):
    cells = [
        {"cell_type": "markdown", "source": f"1: 5\n## Question 2\n{before}"},
        {"cell_type": "code", "source": "print(4)", "outputs": [{"text": "4"}]},
        {"cell_type": "markdown", "source": f"{after}\n## Question 3\n7"},
    ]
    assert answers("a.ipynb", json.dumps({"cells": cells})) == around(text)


def test_a_notebook_is_read_and_its_code_is_for_a_person(answers, tmp_path):
    code = f"open({str(tmp_path / 'ran')!r}, 'w')"
    cells = [
        {"cell_type": "markdown", "source": ["## Question 1\n", "5"]},
        {"cell_type": "code", "source": "import numpy as np", "outputs": []},
        {"cell_type": "markdown", "source": "## Question 2"},
        {"cell_type": "code", "source": code, "outputs": [{"data": {"text/plain": ["3"]}}]},
        {"cell_type": "raw", "source": "3: 7"},
    ]
    assert answers("a.json", json.dumps({"cells": cells, "nbformat": 4})) == around(None)
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ('2<t:span t:style-name="High">4</t:span>', "2^(4)"),
        ('<t:span t:style-name="Struck">4</t:span>1<t:s/>0', "1 0"),
        ('<t:frame t:anchor-type="as-char"><t:object t:href="./F"/></t:frame>', r"\frac{3}{8}"),
        ("", ""),
        ("<t:frame><t:image/></t:frame>", None),
    ],
)
def test_an_open_document(typed, text, packed, answers):
    items = "".join(f"<t:list-item><t:p>{x}</t:p></t:list-item>" for x in ("5", typed))
    content = f"""<t:content xmlns:t="urn:t">
        <t:style t:name="High"><t:text-properties t:text-position="super 58%"/></t:style>
        <t:style t:name="Struck"><t:text-properties t:text-line-through-style="solid"/></t:style>
        <t:list-style t:name="L"><t:level t:level="1" t:num-format="1" t:num-suffix="."/>
        </t:list-style><t:body><t:text><t:list t:style-name="L">{items}</t:list>
        <t:list t:style-name="L" t:continue-numbering="true">
        <t:list-item><t:p>7</t:p></t:list-item></t:list></t:text></t:body></t:content>"""
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.text",
        "content.xml": content,
        "F/content.xml": "<math><mfrac><mn>3</mn><mn>8</mn></mfrac></math>",
    }
    assert answers("a.odt", packed(parts)) == around(text)
