import io

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls


def word(text):
    """`#` starts a heading, `*` a numbered item and `>` an entry of contents. `$` is a display."""
    document, data = docx.Document(), io.BytesIO()
    document.styles.add_style("TOC 1", docx.enum.style.WD_STYLE_TYPE.PARAGRAPH)
    for line in text.split("\n"):
        sign, _, rest = line.partition(" ")
        if sign.startswith("#"):
            document.add_heading(rest, len(sign))
        elif sign in ("*", ">"):
            document.add_paragraph(rest, "List Number" if sign == "*" else "TOC 1")
        elif sign == "$":
            math = f"<m:oMathPara {nsdecls('m')}><m:oMath><m:r><m:t>{rest}</m:t></m:r></m:oMath>"
            document.add_paragraph()._p.append(parse_xml(math + "</m:oMathPara>"))
        else:
            document.add_paragraph(line)
    document.save(data)
    return data.getvalue()


@pytest.mark.parametrize(("name", "write"), [("a.md", str), ("a.docx", word)])
@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("### Answer: d = 3", "Answer: d = 3"),
        ("# Correction: d = 4", "Correction: d = 4"),
        ("### 3", "3"),
        ("### 3 errors", "3 errors"),
        ("### 3\nby the weights", None),
        ("## 3", None),
    ],
)
def test_a_heading_may_hold_an_answer(name, write, typed, text, answers):
    page = f"## Question 1\n5\n## Question 2\n{typed}\n## Question 4\n7"
    assert answers(name, write(page)) == {"1": "5", "2": text, "4": "7"}


def test_bare_numbers_under_a_title_are_labels(answers):
    page = "# Exercise 9\n## 1\n5\n## 2\n### 3\n## 3\n## 4 d = 7"
    assert answers("a.md", page) == {"1": "5", "2": "3", "3": "", "4": "d = 7"}


@pytest.mark.parametrize(
    ("contents", "second"),
    [
        ("Contents\nQuestion 1\t1\nQuestion 2\t2", ""),
        ("Contents\nQuestion 1 1\nQuestion 2 2", ""),
        ("Question 1 . . . . . 1\nQuestion 2........2", ""),
        ("> Question 1\t1\n> Question 2\t2", ""),
        ("Question 2\t2", None),
    ],
)
def test_a_page_number_is_no_answer(contents, second, answers):
    page = f"{contents}\n# Question 1\n16\n# Question 2"
    assert answers("a.docx", word(page)) == {"1": "16", "2": second}


@pytest.mark.parametrize("gap", ["$ x", ""])
def test_answers_may_have_slid_after_a_gap_in_a_short_list(gap, answers, read):
    short = f"* 5\n* 6\n{gap}\n* 7\n* 8"
    assert answers("a.docx", word(short)) == {"1": "5", "2": None, "3": None, "4": None}
    assert read("a.docx", word(short)).problem
    assert None not in answers("a.docx", word(short + "\n* 9\n* 10")).values()


@pytest.mark.parametrize("page", ["* 5\n\n* 6\n\n* 7", "* 5\n* It is:\n$ x\n* 7"])
def test_spacing_and_an_announced_display_are_no_gaps(page, read):
    assert not read("a.docx", word(page)).problem
