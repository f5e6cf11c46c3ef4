import io

import docx
import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma.grading.answers.answer_kinds import parse_blanks
from codelemma.grading.answers.form import AnswerBox, Form
from codelemma.grading.answers.hand_in import from_text
from codelemma.grading.students import Identity


def word(rows):
    document, data = docx.Document(), io.BytesIO()
    for row, cells in zip(document.add_table(len(rows), len(rows[0])).rows, rows, strict=True):
        for cell, text in zip(row.cells, cells, strict=True):
            cell.text = text
    document.save(data)
    return data.getvalue()


def joined(rows, start, between, end):
    return "".join(start + between.join(row) + end for row in rows)


FORMATS = {
    "a.docx": word,
    "a.txt": lambda rows: joined(rows, "", "\t", "\n"),
    "a.md": lambda rows: joined([rows[0], "-" * len(rows[0]), *rows[1:]], "|", "|", "|\n"),
    "a.html": lambda rows: "<table>" + joined(rows, "<tr><td>", "<td>", ""),
    "a.rtf": lambda rows: r"{\rtf1" + joined(rows, r"\intbl ", r"\cell ", r"\cell\row") + "}",
    "a.tex": lambda rows: (
        r"\par\begin{tabular}{l}" + joined(rows, "", "&", r"\\") + r"\end{tabular}"
    ),
}


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize(
    ("table", "second"),
    [
        ("Question|Answer|Marks; 1|16|1; 2||1; 3|7|1; Total||3", ""),
        ("Q|Working|Final answer; Q1|k = 4|16; Q2|weights 3, 4|3; Q3||7", "3"),
        ("Q|Working|Final answer; 1|k = 4|16; 2|d = 3|; 3||7", None),
        ("No.|Question|Answer; 1.|How many?|16; 2.|Find d.|3; 3.|Find t.|7", "3"),
        ("No.|Answer|Correction; 1|16|; 2|3|4; 3|7|", None),
        ("Question|1|2|3; Answer|16||7; Marks|1|1|1", ""),
        ("Question|1|2; Answer|16|3; Question|3|; Answer|7|", "3"),
    ],
)
def test_a_table_of_answers(name, table, second, answers):
    rows = [row.split("|") for row in table.split("; ")]
    assert answers(name, FORMATS[name](rows)) == {"1": "16", "2": second, "3": "7"}


def test_a_cell_of_several_lines(answers):
    rows = [["Q", "Answer", "Marks"], ["1", "101\n011", "2"]]
    assert answers("a.docx", word(rows)) == {"1": "101\n011"}
    assert answers("a.md", "|Q|Answer|\n|-|-|\n|1|101<br>011|") == {"1": "101\n011"}


@pytest.mark.parametrize(
    "table",
    [
        "No. Question Answer\n2 Distance 3",
        "Question 2 3\nAnswer 3 7",
        "Question\t2\t3\nValue\t3\t7",
        "Q\tAnswer\tQ\tAnswer\n2\t3\t3\t7",
    ],
)
def test_nothing_is_blank_beside_cells_that_are_not_sure(table, read):
    found = read("a.txt", f"1: 16\n{table}")
    assert found.problem and all(each.text or each.doubt for each in found.answers.values())


def test_rows_above_the_first_label_are_not_lost(read):
    assert read("a.txt", "2\tDistance\t3\n3\tFactors\t(x +\n1)").problem


def test_the_working_of_a_proof_is_kept():
    form = Form("", (AnswerBox("1", parse_blanks("Proof"), field(2)),))
    found = from_text("Q\tWorking\tAnswer\n1\tBy parity.\tQED", Identity(""), "", form)
    assert found.answers["1"].doubt and "By parity." in found.answers["1"].text
