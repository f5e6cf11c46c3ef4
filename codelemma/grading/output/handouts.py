"""The sheet and the template, which are for students, and the solutions, which are not."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping
from functools import partial

from codelemma._core.checkers.syntax.printer import clause_text
from codelemma._core.checkers.vocabulary.sorts import Sorts
from codelemma._core.reports.backends.terminal import one_line
from codelemma._core.reports.document import (
    Block,
    Document,
    Heading,
    Listing,
    Math,
    Paragraph,
    Styled,
    Text,
    separated,
)
from codelemma._core.reports.notation.prose import Prose
from codelemma._core.reports.notation.statements import statement_blocks
from codelemma._core.reports.notation.typesetter import Notation
from codelemma._core.theorems.catalogue import TEXTS
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.cells import points_text
from codelemma.grading.marking.marker import Marker
from codelemma.grading.output.question_text import field_note, lemma_blocks, question_blocks
from codelemma.grading.output.wording import inline, worded
from codelemma.grading.output.worked_solutions import Working
from codelemma.grading.sheets.posed_statements import stated
from codelemma.grading.sheets.sheet import Criterion, Question, Sheet
from codelemma.grading.sheets.variants import SPECIMEN, Variant

_HOW_TO_ANSWER = (
    "Type your answers in the text file that comes with this sheet, each after its label. "
    "Give values, and not the formulas that lead to them."
)


def _points(question: Question) -> str:
    return f"{points_text(question.points)} point{'s' * (question.points != 1)}"


def how_to_type(question: Question) -> str:
    return f"Answer: {question.slot.printed.advice}.{field_note(question)}"


def _subtitle(sheet: Sheet, variant: Variant) -> str:
    if variant.student == SPECIMEN:
        return "A specimen: each student has other values" if sheet.is_varied else ""
    return f"Student {variant.student}" + f", variant {variant.code}" * bool(variant.code)


def opening_blocks(sheet: Sheet, variant: Variant) -> list[Block]:
    prose = Prose()
    worded(sheet.instructions, partial(sheet.givens.value, frame=variant.shared), prose)
    return prose.done()


def _heading(question: Question) -> Heading:
    return Heading([f"Question {question.id}  ", Styled("quiet", f"({_points(question)})")], 3)


def _sources(sheet: Sheet) -> list[Block]:
    keys = dict.fromkeys(q.source.key for q in sheet.questions if q.source)
    works = "; ".join(TEXTS.get(key, key) for key in keys)
    return [Paragraph(Styled("quiet", f"Adapted from {works}."))] if keys else []


def posed_blocks(sheet: Sheet, variant: Variant, question: Question) -> list[Block]:
    posed = variant.questions[question.id]
    blocks = question_blocks(sheet, posed)
    if question.kind == KindName.PROOF:
        typed = map(clause_text, stated(question, posed.frame(), sheet.scope).written().clauses)
        blocks += [Listing("\n".join(typed)), *lemma_blocks(sheet, question)]
    return [_heading(question), *blocks, Paragraph(Styled("quiet", how_to_type(question)))]


def sheet_document(sheet: Sheet, variant: Variant) -> Document:
    blocks = [*opening_blocks(sheet, variant), Paragraph(_HOW_TO_ANSWER)]
    for question in sheet.questions:
        blocks += posed_blocks(sheet, variant, question)
    return Document(inline(sheet.title), [*blocks, *_sources(sheet)], _subtitle(sheet, variant))


def solutions_document(marker: Marker, variant: Variant) -> Document:
    sheet = marker.sheet
    blocks = opening_blocks(sheet, variant)
    for question in sheet.questions:
        blocks += [_heading(question), *question_blocks(sheet, variant.questions[question.id])]
        blocks += solution_blocks(marker, variant, question)
    subtitle = ". ".join(filter(None, ["Solutions, for staff", _subtitle(sheet, variant)]))
    return Document(inline(sheet.title), [*blocks, *_sources(sheet)], subtitle)


def solution_blocks(marker: Marker, variant: Variant, question: Question) -> list[Block]:
    posed, model = variant.questions[question.id], marker.key.model(variant, question.id)
    frame = posed.frame({**(marker.key.earlier_models(variant, question) or {}), **model.values})
    prose, value = Prose(), partial(question.givens.value, frame=frame)
    prose.say(Styled("strong", "Solution."), " ")
    printed = (part.free_names for part in question.explain if not isinstance(part, str))
    if all(names <= frame.keys() for names in printed):
        worded(question.explain, value, prose)
    if model.needs_a_person:
        worded((model.text or "",), value, prose)
        if question.statement:
            prose.say(Styled("quiet", "A search for counterexamples finds none to this statement:"))
            statement = stated(question, frame, marker.sheet.scope)
            return prose.done() + statement_blocks(statement, Notation())[0]
        return prose.done()
    if model.text is None:
        prose.say("No model answer is known.")
        return prose.done()
    steps, checks = Working(question, frame).blocks() if model.values else ([], [])
    steps += [Paragraph("This earns full marks:"), Listing(model.text)]
    steps += [Paragraph("To check it:"), *checks] if checks else []
    if not question.explain and isinstance(first := steps[0], Paragraph):
        prose.say(first.text)
        del steps[0]
    if question.rubric:
        sorts = {**question.givens.sorts, **question.answer_sorts}
        if question.statement:
            sorts = stated(question, frame, marker.sheet.scope).sorts
        lines = ([f"{points_text(c.points)} for: ", _name(c, sorts)] for c in question.rubric)
        steps.append(Paragraph(Styled("quiet", ["Otherwise, ", separated(lines, "; "), "."])))
    return [*prose.done(), *steps]


def _name(criterion: Criterion, sorts: Sorts) -> Text:
    if criterion.name:
        return inline(criterion.name.rstrip("."))
    return Math(Notation(sorts).tex(criterion.formula))


def answer_file(sheet: Sheet, variant: Variant, answers: Mapping[str, str | None]) -> str:
    """The template, with any answers filled in."""
    lines = [f"# {one_line(inline(sheet.title))}"]
    if variant.student != SPECIMEN:
        lines.append(f"# Student: {variant.student}")
    if variant.code:
        lines.append(f"# Variant: {variant.code}")
    lines.append("# Type each answer after its label. It may run over several lines.")
    for question in sheet.questions:
        advice = textwrap.wrap(f"({_points(question)}) {how_to_type(question)}", 96)
        answer = answers.get(question.id) or ""
        gap = "\n" if "\n" in answer else " "
        lines += ["", *(f"# {line}" for line in advice), f"{question.id}:{gap}{answer}"]
    return "\n".join(lines) + "\n"
