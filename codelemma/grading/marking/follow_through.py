"""Judging an answer that uses earlier ones: by the student's own values, and by the right ones."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError
from codelemma.grading import marks
from codelemma.grading.answers.answer_reader import Interpretation
from codelemma.grading.marking.readings import judge_readings
from codelemma.grading.marking.rubric import Judgement
from codelemma.grading.marks import ZERO, Mark
from codelemma.grading.sheets.sheet import Question
from codelemma.grading.sheets.variants import Posed

Values = Mapping[str, Value]


@dataclass(frozen=True)
class Marked:
    """`values` are what the answer was read as, for the questions that follow from it."""

    mark: Mark
    values: Values = field(default_factory=dict)
    carries_a_slip: bool = False  # it was judged by a wrong earlier answer


UNANSWERED = Marked(Mark("blank", ZERO, "No answer."))


class Followed(NamedTuple):
    judgement: Judgement
    reading: Interpretation
    carries_a_slip: bool = False

    @property
    def is_right(self) -> bool:
        return self.judgement.mark.status == "right"


class FollowThrough:
    """`models` gives the right earlier answers, if known. It is called only when one is needed."""

    def __init__(
        self, posed: Posed, earlier: Mapping[str, Marked], models: Callable[[], Values | None]
    ) -> None:
        self.posed, self.question, self.models = posed, posed.question, models
        follows = self.question.follows
        self.before = {name: earlier.get(label, UNANSWERED) for name, label in follows.items()}
        self.own = {name: each.values[name] for name, each in self.before.items() if each.values}
        self.slipped = [name for name, each in self.before.items() if each.mark.status != "right"]
        self.carried = [name for name, each in self.before.items() if each.carries_a_slip]

    def judge(self, readings: list[Interpretation]) -> Followed:
        best = self._after_slips(readings) if self.slipped else self._by(self.own, readings)
        if not self.carried:
            return best
        # An earlier answer that earned its marks by following a slip is still not the right value.
        if not best.is_right and (proper := self.models()) is not None:
            mended = {name: proper[name] for name in (*self.slipped, *self.carried)}
            other = self._by(self.own | mended, readings)
            points, otherwise = other.judgement.mark.points, best.judgement.mark.points
            if other.is_right or (otherwise is not None and (points or 0) > otherwise):
                return other
        return best._replace(carries_a_slip=True)

    def _by(self, values: Values, readings: list[Interpretation]) -> Followed:
        return Followed(*judge_readings(self.question, self.posed.frame(values), readings))

    def _after_slips(self, readings: list[Interpretation]) -> Followed:
        question, own = self.question, self.own
        labels = ", ".join(dict.fromkeys(question.follows[name] for name in self.slipped))
        unsettled = Judgement(marks.review(f"This rests on the answer to question {labels}."))
        if (proper := self.models()) is None:
            return Followed(unsettled, readings[0])
        best = self._by(own | {name: proper[name] for name in self.slipped}, readings)
        if best.is_right:
            return best
        if any(self.before[name].mark.status == "review" for name in self.slipped):
            return Followed(unsettled, readings[0])
        judgement, reading, _ = self._by({**proper, **own}, readings)
        if (judgement.mark.points or 0) <= (best.judgement.mark.points or 0):
            return best
        if question.follow_if is None:
            if any(_shape(own[name]) != _shape(proper[name]) for name in own):
                reason = f"It follows from the answer to question {labels}, which is far off."
                return Followed(Judgement(marks.review(reason)), reading)
        elif not _may_follow(question, self.posed.frame({**proper, **own, **reading.values})):
            return best
        note = f"This follows from your answer to question {labels}. {judgement.mark.feedback}"
        return Followed(Judgement(replace(judgement.mark, feedback=note.strip())), reading, True)


def _may_follow(question: Question, frame: Frame) -> bool:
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
