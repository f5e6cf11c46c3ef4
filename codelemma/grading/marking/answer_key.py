"""The model answers of a sheet. Each has been typed out, read back and marked like any other."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial

from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.answer_kinds import ALONE, KindName
from codelemma.grading.answers.answer_reader import read_answer
from codelemma.grading.answers.answer_text import answer_text
from codelemma.grading.answers.denials import read_denial
from codelemma.grading.marking.closed_forms import FormulaTask
from codelemma.grading.marking.counterexamples import ClaimTask
from codelemma.grading.marking.non_existence import constructed_example, model_denial
from codelemma.grading.marking.proofs import ProofTask
from codelemma.grading.marking.readings import judge_readings
from codelemma.grading.marking.recent import Recent
from codelemma.grading.marks import Mark
from codelemma.grading.sheets.allowance import QUICK, THOROUGH
from codelemma.grading.sheets.model_answers import Model, ModelSearch
from codelemma.grading.sheets.posed_statements import stated
from codelemma.grading.sheets.sheet import Question, Sheet
from codelemma.grading.sheets.variants import Posed, Variant

Task = FormulaTask | ClaimTask | ProofTask


class AnswerKey:
    """With `thorough`, it looks hard for the model of each variant, until such a search fails."""

    def __init__(self, sheet: Sheet, thorough: bool = False) -> None:
        self.sheet, self.thorough = sheet, thorough
        self._models: Recent[Model] = Recent(sheet)
        self._tasks: Recent[Task] = Recent(sheet)
        self._searches_spent: Counter[str] = Counter()

    def task(self, posed: Posed) -> Task:
        question, scope = posed.question, self.sheet.scope

        def compute() -> Task:
            statement = stated(question, posed.frame(), scope)
            if question.kind == KindName.FORMULA:
                return FormulaTask(statement, question)
            if question.kind == KindName.COUNTEREXAMPLE:
                return ClaimTask(statement, question, scope)
            return ProofTask(statement, question, scope)

        return self._tasks.get(posed.key, compute)

    def model(self, variant: Variant, label: str) -> Model:
        # The models that it follows from come first, by a stack: a chain may be of any length.
        waiting = [variant.questions[label]]
        while True:
            posed = waiting[-1]
            earlier = (variant.questions[other] for other in posed.question.follows.values())
            lacking = (each for each in earlier if each.key not in self._models)
            if posed.key not in self._models and (first := next(lacking, None)):
                waiting.append(first)
                continue
            model = self._models.get(waiting.pop().key, partial(self._or_fault, variant, posed))
            if not waiting:
                return model

    def earlier_models(self, variant: Variant, question: Question) -> Mapping[str, Value] | None:
        models = {name: self.model(variant, label) for name, label in question.follows.items()}
        if not all(model.values for model in models.values()):
            return None
        return {name: model.values[name] for name, model in models.items()}

    def _or_fault(self, variant: Variant, posed: Posed) -> Model:
        try:
            return self._model(variant, posed)
        except LimitExceeded as error:
            return Model(fault=error.message if self.thorough else "")
        except InputError as error:
            return Model(fault=error.message)

    def _model(self, variant: Variant, posed: Posed) -> Model:
        question = posed.question
        if question.kind == KindName.PROSE:
            return Model(question.model, needs_a_person=True)
        if question.kind in ALONE:
            task = self.task(posed)
            if task.model is None:
                return Model()
            try:
                return _checked(task.model, {}, task.mark(task.model, question.points))
            except InputError:
                if question.model:
                    raise
                return Model()  # the search has found what cannot be typed, such as an empty word
        proper = self.earlier_models(variant, question)
        if proper is None:
            return Model()
        frame = posed.frame(proper)
        denies = question.slot.may_be_none and read_denial(question.model or "")
        if question.model is None or denies:
            return self._sought(question, frame)
        first, *_ = tried = list(_authors(question, frame))
        return next((model for model in tried if model.text), first)

    def _sought(self, question: Question, frame: Frame) -> Model:
        is_hard = self.thorough or not question.is_varied
        effort = THOROUGH if is_hard and not self._searches_spent[question.id] else QUICK
        may_be_none = question.slot.may_be_none
        if may_be_none and (denial := model_denial(question, frame)):
            return denial
        search = ModelSearch(question, frame, effort)
        found = search.solve() or (may_be_none and constructed_example(question, frame))
        if found:
            model = _read_back(question, frame, answer_text(question.slot.blanks, found))
            if question.model and model.text:
                return Model(fault=f"The model says none exists, but {shown(model.text)} is one.")
            return model
        self._searches_spent[question.id] += not search.is_exhaustive
        if may_be_none and (question.model or (search.is_exhaustive and not search.error)):
            return Model(question.model or "None exists.", needs_a_person=True)
        cause = f" {search.error.message}" if search.error else ""
        return Model(fault=f"No answer meets `accept`.{cause}" * search.is_exhaustive)


def _authors(question: Question, frame: Frame) -> Iterator[Model]:
    """The author's model as an expression, and failing that as a student's text."""
    assert question.model is not None
    if not question.model_terms:
        yield _read_back(question, frame, question.model)
        return
    try:
        values = {n: question.givens.value(term, frame) for n, term in question.model_terms.items()}
        model = _read_back(question, frame, answer_text(question.slot.blanks, values))
    except LimitExceeded:
        raise
    except InputError as error:
        model = Model(fault=error.message)
    yield model
    if model.fault:
        yield _read_back(question, frame, question.model)


def _read_back(question: Question, frame: Frame, text: str) -> Model:
    slot = question.slot
    require("answer_size", len(text), "The model answer")
    try:
        readings = read_answer(text, slot.blanks, slot.alphabet, slot.ask)
    except LimitExceeded:
        raise
    except InputError as error:
        cause = f"{error.message} Answers are read in {slot.alphabet}; see `field`."
        return Model(fault=f"The model answer {shown(text)} cannot be read. {cause}")
    judgement, reading = judge_readings(question, frame, readings)
    return _checked(text, reading.values, judgement.mark)


def _checked(text: str, values: Mapping[str, Value], mark: Mark) -> Model:
    if mark.status == "right":
        return Model(text, values)
    cause = mark.feedback.partition("\n")[0]
    return Model(fault=f"The model answer {shown(text)} does not earn full marks. {cause}")
