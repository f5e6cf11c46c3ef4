"""What Jupyter shows: values as LaTeX; statements, results and tables as HTML or Markdown."""

from __future__ import annotations

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import Definition
from codelemma._core.checkers.existence.certificate import Cell, Certificate
from codelemma._core.checkers.verdicts.results import Result, Results
from codelemma._core.objects.algebra.integers import counted
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.codes.cosets import SlepianArray, SyndromeTable
from codelemma._core.objects.codes.parameters import CodeInfo
from codelemma._core.reports import document as doc
from codelemma._core.reports.backends.latex_maths import portable
from codelemma._core.reports.backends.rendering import Format, render
from codelemma._core.reports.kinds.code_maths import (
    array_table,
    enumerator,
    parameter_table,
    parameters_math,
)
from codelemma._core.reports.kinds.existence import certificate_document, proof_blocks
from codelemma._core.reports.kinds.glossary import definition_entry
from codelemma._core.reports.kinds.index import Index
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.reports.kinds.result_entries import EntryStyle, result_blocks
from codelemma._core.reports.notation import values
from codelemma._core.reports.notation.statements import statement_blocks
from codelemma._core.reports.notation.typesetter import Notation
from codelemma._core.theorems.catalogue import Entry, library
from codelemma._core.theorems.courses.course import Course

_MOST_IN_FULL, _MOST_ROWS = 3, 256


def _result(result: Result) -> doc.Block:
    checked = Checked(result, result.scope or Scope(parent=library().scope))
    return result_blocks(checked, Index([checked]), EntryStyle(in_full=True))[-1]


def _verdict(result: Result) -> doc.Text:
    if result.thin:
        return [doc.Badge(result.verdict), f", on thin evidence: {result.thin[0]}"]
    count = f", on {counted(result.instances, 'instance')}"
    return [doc.Badge(result.verdict), count * (result.verdict == "tested")]


def _blocks(shown: object) -> list[doc.Block] | None:
    match shown:
        case Entry():
            scope = Course().scope(shown.document) if shown.document else library().scope
            find = scope.definition if shown.kind == "define" else scope.statement
            return _blocks(find(shown.name))
        case Statement():
            words = statement_blocks(shown, Notation())[0]
            return [doc.Entry(shown.kind.capitalize(), shown.title or "", words, italic=True)]
        case Definition():
            return [definition_entry(shown, Notation())]
        case Result():
            return [_result(shown)]
        case Results() if len(shown) <= _MOST_IN_FULL:
            return [*map(_result, shown)]
        case Results():
            rows = [(doc.Styled("code", r.name), r.title or "", _verdict(r)) for r in shown]
            return [doc.Table(["Name", "Title", "Verdict"], rows)]
        case Cell():
            return proof_blocks(shown)
        case Certificate():
            return [*certificate_document(shown).blocks]
        case CodeInfo():
            weights = [doc.Display(enumerator("C", shown.weights))] if shown.weights else []
            taken = [doc.Paragraph(str(shown.rows_taken))] if shown.rows_taken else []
            return [parameter_table(shown), *weights, *map(doc.Paragraph, shown.remarks), *taken]
        case SlepianArray() if len(shown.leaders) * shown.code.size <= 4 * _MOST_ROWS:
            return [array_table(shown)]
        case SyndromeTable() if len(shown.leaders) <= _MOST_ROWS:
            return [array_table(shown)]
    return None


def display(shown: object, form: str) -> str | None:
    """Nothing is measured: showing a long code never starts a search for its distance."""
    mathematics = Entry | Statement | Definition | Result | Results | Cell | Certificate
    if isinstance(shown, mathematics | CodeInfo | SlepianArray | SyndromeTable):
        blocks = None if form == "latex" else _blocks(shown)
        markup: Format = "html" if form == "html" else "markdown"
        return None if blocks is None else render(doc.Document("", blocks), markup, fragment=True)
    if form != "latex":
        return None
    tex = values.value_phrase(shown).tex
    if isinstance(shown, Code):
        tex = rf"{parameters_math(shown).tex} \text{{ code }} {tex}"
    return rf"$\displaystyle {portable(tex, lines=True)}$"
