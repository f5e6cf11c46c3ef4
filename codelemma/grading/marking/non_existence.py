"""Marking "none exists". It is right only by a checked argument, never by a search that fails."""

from __future__ import annotations

import re
from contextlib import suppress

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.codes.code import LinearCode
from codelemma.grading import marks
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.denials import Denial, read_denial
from codelemma.grading.marking.rubric import judge
from codelemma.grading.marks import Mark
from codelemma.grading.sheets.model_answers import Model
from codelemma.grading.sheets.sheet import Question
from codelemma.grading.sheets.wanted_codes import WantedCode, wanted_code

_LONGEST = 40  # past this length the bounds take more than a few seconds


def mark_denial(question: Question, frame: Frame, denial: Denial, model: Model) -> Mark:
    if model.fault:
        return marks.sheet_fault(model.fault)
    if model.values:
        if denial.wavers:
            return marks.review("This says that none exists, but may go on to give an example.")
        return marks.wrong("There is an example.", "Said that none exists")
    objection = _objection(denial, wanted_code(question, frame))
    if not objection:
        return marks.right(question.points)
    return marks.review(f"This says that none exists, and a person is to judge why. {objection}")


def _objection(denial: Denial, wanted: WantedCode | None) -> str:
    """Why the reason is not a checked argument, or nothing if it is one."""
    from codelemma._core.checkers.existence.upper.written_arguments import read_argument

    if not denial.reason:
        return "No reason is given."
    if wanted is None:
        return "The reason cannot be checked here."
    text = denial.reason
    if re.match(r"(?i)by\b", text):
        states_its_code = re.search(r"\d", denial.claim)
        text = f"{denial.claim if states_its_code else f'no {wanted}'} {text}"
    try:
        argument = read_argument(text)
    except InputError:
        return "The reason is in words."
    q, n, d = wanted.q, wanted.n, wanted.d
    try:
        if wanted.k and argument.rules_out(q, n, wanted.k, d):
            return ""
        if argument.shows_at_most(q, n, d, wanted.size - 1):
            return ""
    except InputError as error:
        return error.message
    return "The steps hold, but do not rule out what is asked for."


def model_denial(question: Question, frame: Frame) -> Model | None:
    """The author's argument that none exists, or else that of the bounds, if it checks."""
    if (wanted := wanted_code(question, frame)) is None:
        return None
    text = question.model
    if text is None and wanted.n <= _LONGEST:
        q, n, d, k = wanted.q, wanted.n, wanted.d, wanted.k
        term = f"argument_against({q}, {n}, {k}, {d})" if k else f"size_argument({q}, {n}, {d})"
        with suppress(InputError):
            text = "None exists.\n" + str(evaluate(schema(term))).replace("; ", "\n")
    denial = read_denial(text or "")
    is_sound = denial and not _objection(denial, wanted)
    return Model(text, needs_a_person=bool(question.follows)) if is_sound else None


def constructed_example(question: Question, frame: Frame) -> dict[str, Value] | None:
    """The best linear code that the bounds can build, if that answers the question."""
    wanted, (blank, *others) = wanted_code(question, frame), question.slot.blanks
    if wanted is None or others or wanted.n > _LONGEST:
        return None
    k = wanted.k or next(k for k in range(wanted.size) if wanted.q**k >= wanted.size)
    with suppress(InputError):
        code = evaluate(schema(f"constructed_code({wanted.q}, {wanted.n}, {k})"))
        assert isinstance(code, LinearCode)
        forms: dict[KindName, tuple[Value, ...]] = {
            KindName.CODE: (code,),
            KindName.MATRIX: (code.generator_matrix, code.check_matrix),
        }
        for value in forms.get(blank.kind.name, ()):
            if judge(question, frame, {blank.name: value}).mark.status == "right":
                return {blank.name: value}
    return None
