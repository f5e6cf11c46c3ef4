"""Judging values against `accept` and the rubric."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from codelemma._core.checkers.elaboration.terms import Aggregate, Logic, Term
from codelemma._core.checkers.elaboration.traversal import is_connective, operands, walk
from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.errors import Undefined
from codelemma.grading import marks
from codelemma.grading.marking.condition_words import criterion_name
from codelemma.grading.marking.witnesses import Slip, Witness
from codelemma.grading.marks import Mark
from codelemma.grading.sheets.sheet import Question

# An answer of the wrong shape makes a term undefined, and is wrong whatever the author meant.
_MISSHAPEN = re.compile(
    r"differ in length|has length|of length|matrix cannot be|has no (?:coordinate|row|column)"
    r"|is not linear|not square|Line \d"
)


@dataclass(frozen=True)
class Judgement:
    """`unsure` says why the mark should stand only if the model answer is known to pass."""

    mark: Mark
    unsure: str = ""


def judge(question: Question, frame: Frame, values: Mapping[str, Value]) -> Judgement:
    assert question.accept is not None
    frame = {**frame, **values}
    failure = _failure(question, question.accept, frame)
    if failure is None:
        return Judgement(marks.right(question.points))
    if cause := _authors_fault(question, frame, *failure):
        return Judgement(marks.sheet_fault(cause))
    condition, error = failure
    if error:
        fault = Slip("An answer of the wrong shape", _cause(error))
    else:
        fault = Witness(question, frame).fault(condition)
    unsure = _cause(error) if error and not _MISSHAPEN.search(error.message) else ""
    earned, lines = Fraction(0), []
    for criterion in question.rubric:
        missed = _failure(question, criterion.formula, frame)
        if missed and (cause := _authors_fault(question, frame, *missed)):
            return Judgement(marks.sheet_fault(cause))
        earned += 0 if missed else criterion.points
        lines.append(f"{'Not met' if missed else 'Met'}: {criterion_name(criterion, question)}.")
    if earned == question.points > 0:
        return Judgement(marks.sheet_fault("The answer meets the whole rubric, but not `accept`."))
    mark = marks.wrong("\n".join([fault.message, *lines]), fault.mistake)
    return Judgement(replace(mark, status="partial", points=earned) if earned else mark, unsure)


def _cause(error: Undefined) -> str:
    """Why a term has no value, without the author's term itself."""
    return error.message.rpartition("` is undefined. ")[2]


def _failure(
    question: Question, formula: Term, frame: Frame
) -> tuple[Term, Undefined | None] | None:
    """The first condition that is not true."""
    for condition in operands(formula):
        try:
            if not question.givens.value(condition, frame):
                return condition, None
        except Undefined as error:
            return condition, error
    return None


def _authors_fault(
    question: Question, frame: Frame, condition: Term, error: Undefined | None
) -> str:
    """Why an undefined term may not be the student's doing, if it may not."""
    if error is None:
        return ""
    parts = list(walk(condition))
    inner = {each.name for part in parts if isinstance(part, Aggregate) for each in part.generators}
    chosen = question.answer_sorts.keys() | inner
    if "alphabets differ" in error.message:
        return f"{error.message} Answers are read in `field`."
    if any(is_connective(part, Logic.OR) for part in parts):
        return f"{error.message} What follows `or` was not reached."
    for part in parts:
        if not part.free_names & chosen:
            try:
                question.givens.value(part, frame)
            except Undefined as own:
                if own.message == error.message:
                    return error.message
    return ""
