"""Marking one student's answers. Whatever is not surely right or surely wrong goes to a person."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import shown
from codelemma.grading import marks
from codelemma.grading.answers.answer_kinds import ALONE, KindName
from codelemma.grading.answers.answer_reader import Interpretation, is_blank, read_answer
from codelemma.grading.answers.answer_text import answer_text
from codelemma.grading.answers.hand_in import Submission, Typed
from codelemma.grading.answers.labels import held_in
from codelemma.grading.answers.scalars import Unacceptable
from codelemma.grading.budget import last_resort
from codelemma.grading.marking.closed_forms import FormulaTask
from codelemma.grading.marking.counterexamples import ClaimTask
from codelemma.grading.marking.proofs import ProofTask
from codelemma.grading.marking.readings import doubted, judge_readings, readings_of, unreadable
from codelemma.grading.marking.rubric import Judgement
from codelemma.grading.marks import ZERO, Mark
from codelemma.grading.sheets.model_answers import Model, ModelSearch
from codelemma.grading.sheets.posed_statements import stated
from codelemma.grading.sheets.sheet import Question, Sheet
from codelemma.grading.sheets.variants import Posed, Variant

Result = TypeVar("Result")
Values = Mapping[str, Value]

NOT_FOUND = "No answer was found."
_THOROUGH, _QUICK = 20_000, 300  # values to try in search of a model answer
_REMEMBERED = 5_000


@dataclass(frozen=True)
class Marked:
    """`values` are what the answer was read as, for the questions that follow from it."""

    mark: Mark
    values: Values = field(default_factory=dict)


_UNANSWERED = Marked(Mark("blank", ZERO, "No answer."))


class Marker:
    """Use it under `budget.answer_limits`. With `thorough`, it looks hard for every model."""

    def __init__(self, sheet: Sheet, thorough: bool = False) -> None:
        self.sheet, self.thorough = sheet, thorough
        self._known: dict[Hashable, Any] = {}

    def _remembered(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        """The least recently used is dropped, so that memory does not grow with the class."""
        value: Result = self._known.pop(key) if key in self._known else compute()
        self._known[key] = value
        if len(self._known) > _REMEMBERED:
            del self._known[next(iter(self._known))]
        return value

    def mark_all(self, variant: Variant, submission: Submission) -> dict[str, Marked]:
        marked: dict[str, Marked] = {}
        for label in variant.questions:
            typed = submission.answers.get(label, Typed(""))
            if is_blank(typed.text) and submission.problem and label not in submission.answers:
                marked[label] = Marked(marks.review(f"{NOT_FOUND} {submission.problem}"))
            else:
                marked[label] = self.mark(variant, label, typed, marked)
        queued = [q for q in submission.answers if marked[q].mark.status == "review"]
        for other in queued:
            for label in held_in(submission.answers[other].text, self.sheet.form.ids):
                if marked[label].mark.status == "blank":
                    reason = f"{NOT_FOUND} It may be within answer {other}."
                    marked[label] = Marked(marks.review(reason))
        return marked

    def mark(
        self, variant: Variant, label: str, typed: Typed, earlier: Mapping[str, Marked]
    ) -> Marked:
        posed = variant.questions[label]
        if typed.doubt:
            return Marked(marks.review(typed.doubt))
        if is_blank(typed.text):
            return _UNANSWERED
        if posed.question.kind == KindName.PROSE:
            return Marked(marks.review("An answer in words is marked by a person."))

        def compute() -> Marked:
            try:
                with last_resort():
                    return self._mark(variant, posed, typed, earlier)
            except LimitExceeded as error:
                return Marked(marks.review(error.message))
            except InputError as error:
                return Marked(marks.sheet_fault(error.message))
            except Exception as error:  # one answer must never stop the class
                return Marked(marks.review(f"Marking failed: {type(error).__name__}."))

        if posed.question.follows:
            return compute()
        return self._remembered(("mark", posed.key, typed), compute)

    def _mark(
        self, variant: Variant, posed: Posed, typed: Typed, earlier: Mapping[str, Marked]
    ) -> Marked:
        question = posed.question
        require("answer_size", len(typed.text), "This answer")
        task = self.task(posed) if question.kind in ALONE else None
        try:
            if task:
                return Marked(task.mark(typed.text, question.points))
            readings = readings_of(question, posed.frame(), typed.text)
        except Unacceptable as error:
            return Marked(marks.wrong(error.message, error.mistake))
        except LimitExceeded:
            raise
        except InputError as error:
            return Marked(unreadable(question, self.sheet.scope, typed.text, error))
        judgement, reading = self._followed(variant, posed, readings, earlier)
        mark = judgement.mark
        if mark.status in ("wrong", "partial"):
            model = self.model(variant, question.id)
            mark = doubted(question, model, typed, reading, judgement) or mark
        return Marked(mark, reading.values)

    def _followed(
        self,
        variant: Variant,
        posed: Posed,
        readings: list[Interpretation],
        earlier: Mapping[str, Marked],
    ) -> tuple[Judgement, Interpretation]:
        """Judge by the student's own earlier answers, and by the right ones if those are wrong."""
        question, follows = posed.question, posed.question.follows
        before = {name: earlier.get(label, _UNANSWERED) for name, label in follows.items()}
        own = {name: marked.values[name] for name, marked in before.items() if marked.values}
        slipped = [name for name, marked in before.items() if marked.mark.status != "right"]
        if not slipped:
            return judge_readings(question, posed.frame(own), readings)
        labels = ", ".join(dict.fromkeys(follows[name] for name in slipped))
        unsettled = Judgement(marks.review(f"This rests on the answer to question {labels}."))
        proper = self.earlier_models(variant, question)
        if proper is None:
            return unsettled, readings[0]
        best = judge_readings(
            question, posed.frame(own | {n: proper[n] for n in slipped}), readings
        )
        if best[0].mark.status == "right":
            return best
        if any(before[name].mark.status == "review" for name in slipped):
            return unsettled, readings[0]
        frame = posed.frame({**proper, **own})
        judgement, reading = judge_readings(question, frame, readings)
        if (judgement.mark.points or 0) <= (best[0].mark.points or 0):
            return best
        if question.follow_if is None:
            if any(_shape(own[name]) != _shape(proper[name]) for name in own):
                reason = f"It follows from the answer to question {labels}, which is far off."
                return Judgement(marks.review(reason)), reading
        elif not _holds(question, {**frame, **reading.values}):
            return best
        note = f"This follows from your answer to question {labels}. {judgement.mark.feedback}"
        return Judgement(replace(judgement.mark, feedback=note.strip())), reading

    def earlier_models(self, variant: Variant, question: Question) -> Values | None:
        models = {name: self.model(variant, label) for name, label in question.follows.items()}
        if not all(model.values for model in models.values()):
            return None
        return {name: model.values[name] for name, model in models.items()}

    def task(self, posed: Posed) -> FormulaTask | ClaimTask | ProofTask:
        question, scope = posed.question, self.sheet.scope

        def compute() -> FormulaTask | ClaimTask | ProofTask:
            statement = stated(question, posed.frame(), scope)
            if question.kind == KindName.FORMULA:
                return FormulaTask(statement, question)
            if question.kind == KindName.COUNTEREXAMPLE:
                return ClaimTask(statement, question, scope)
            return ProofTask(statement, question, scope)

        return self._remembered(("task", posed.key), compute)

    def model(self, variant: Variant, label: str) -> Model:
        """The model answer, which has been typed out, read back and marked like any other."""
        posed = variant.questions[label]

        def compute() -> Model:
            try:
                return self._model(variant, posed)
            except LimitExceeded as error:
                return Model(fault=error.message if self.thorough else "")
            except InputError as error:
                return Model(fault=error.message)

        return self._remembered(("model", posed.key), compute)

    def _model(self, variant: Variant, posed: Posed) -> Model:
        question, slot, text = posed.question, posed.question.slot, posed.question.model_text
        if question.kind == KindName.PROSE:
            return Model(text)
        if question.kind in ALONE:
            task = self.task(posed)
            if task.model is None:
                return Model()
            return _checked(task.model, {}, task.mark(task.model, question.points))
        proper = self.earlier_models(variant, question)
        if proper is None:
            return Model()
        frame = posed.frame(proper)
        if isinstance(question.model, Mapping):
            values = {n: question.givens.value(expr, frame) for n, expr in question.model.items()}
            text = answer_text(slot.blanks, values)
        elif text is None:
            hard = self.thorough or not question.is_varied
            solver = ModelSearch(question, dict(frame), _THOROUGH if hard else _QUICK)
            if (found := solver.solve()) is None:
                cause = f" {solver.error.message}" if solver.error else ""
                return Model(fault=f"No answer meets `accept`.{cause}" * solver.is_exhaustive)
            text = answer_text(slot.blanks, found)
        try:
            readings = read_answer(text, slot.blanks, slot.alphabet)
        except InputError as error:
            error.message = f"The model answer {shown(text)} cannot be read. {error.message}"
            error.message += f" Answers are read in {slot.alphabet}; see `field`."
            raise
        judgement, reading = judge_readings(question, frame, readings)
        return _checked(text, reading.values, judgement.mark)


def _checked(text: str, values: Values, mark: Mark) -> Model:
    if mark.status == "right":
        return Model(text, values)
    cause = mark.feedback.partition("\n")[0]
    return Model(fault=f"The model answer {shown(text)} does not earn full marks. {cause}")


def _holds(question: Question, frame: Frame) -> bool:
    assert question.follow_if is not None
    with suppress(InputError):
        return bool(question.givens.value(question.follow_if, frame))
    return False


def _shape(value: Value) -> object:
    """What a wrong answer must keep if what follows from it is still to be the same task."""
    if isinstance(value, Matrix):
        return value.height, value.width, isinstance(value.alphabet, Field) and value.rank
    if isinstance(value, Word):
        return len(value), bool(value.weight)
    return getattr(value, "size", None), isinstance(value, bool) or bool(value)
