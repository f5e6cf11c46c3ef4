"""Marking one student's answers. Whatever is not surely right or surely wrong goes to a person."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import pairwise

from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.limits import require
from codelemma.grading import marks
from codelemma.grading.answers.answer_kinds import ALONE, KindName
from codelemma.grading.answers.answer_reader import is_blank, read_answer
from codelemma.grading.answers.denials import may_deny, read_denial
from codelemma.grading.answers.labels import held_in
from codelemma.grading.answers.scalars import Unacceptable
from codelemma.grading.answers.submission import Submission, Typed
from codelemma.grading.budget import last_resort
from codelemma.grading.marking.answer_key import AnswerKey
from codelemma.grading.marking.follow_through import UNANSWERED, FollowThrough, Marked
from codelemma.grading.marking.non_existence import mark_denial
from codelemma.grading.marking.readings import doubted, unreadable
from codelemma.grading.marking.recent import Recent
from codelemma.grading.sheets.sheet import Sheet
from codelemma.grading.sheets.variants import Posed, Variant

NOT_FOUND = "No answer was found."


class Marker:
    """Use it under `budget.answer_limits`. With `thorough`, it looks hard for every model."""

    def __init__(self, sheet: Sheet, thorough: bool = False) -> None:
        self.sheet, self.key = sheet, AnswerKey(sheet, thorough)
        self._marked: Recent[Marked] = Recent(sheet)

    def mark_all(self, variant: Variant, submission: Submission) -> dict[str, Marked]:
        marked: dict[str, Marked] = {}
        for label in variant.questions:
            typed = submission.answers.get(label, Typed(""))
            if is_blank(typed.text) and submission.problem and label not in submission.answers:
                marked[label] = Marked(marks.review(f"{NOT_FOUND} {submission.problem}"))
            else:
                marked[label] = self.mark(variant, label, typed, marked)
        for label, other in self._swallowed(submission, marked):
            marked[label] = Marked(marks.review(f"{NOT_FOUND} It may be within answer {other}."))
        return marked

    def _swallowed(
        self, submission: Submission, marked: Mapping[str, Marked]
    ) -> Iterator[tuple[str, str]]:
        """Each question with no answer, and an answer that seems to hold its label or its name."""
        answers, ids = submission.answers, self.sheet.form.ids
        for other in (q for q in answers if marked[q].mark.status == "review"):
            held = held_in(answers[other].text, ids)
            yield from ((label, other) for label in held if marked[label].mark.status == "blank")
        for above, slot in pairwise(self.sheet.form.slots):
            if above.id in answers and slot.id not in answers and slot.blanks != above.blanks:
                named = rf"\n\W*{re.escape(slot.blanks[0].name)} ?="
                is_named = re.search(named, answers[above.id].text)
                if is_named and marked[slot.id].mark.status == "blank":
                    yield slot.id, above.id

    def mark(
        self, variant: Variant, label: str, typed: Typed, earlier: Mapping[str, Marked]
    ) -> Marked:
        posed = variant.questions[label]
        if typed.doubt:
            return Marked(marks.review(typed.doubt))
        if is_blank(typed.text):
            return UNANSWERED
        if posed.question.kind == KindName.PROSE:
            return Marked(marks.review("An answer in words is marked by a person."))

        def compute() -> Marked:
            try:
                with last_resort():
                    require("answer_size", len(typed.text), "This answer")
                    if posed.question.slot.may_be_none:
                        return self._mark_example_or_none(variant, posed, typed, earlier)
                    return self._mark(variant, posed, typed, earlier)
            except LimitExceeded as error:
                return Marked(marks.review(error.message))
            except InputError as error:
                return Marked(marks.sheet_fault(error.message))
            except Exception as error:  # one answer must never stop the class
                return Marked(marks.review(f"Marking failed: {type(error).__name__}."))

        if posed.question.follows:
            return compute()
        return self._marked.get((posed.key, typed), compute)

    def _mark_example_or_none(
        self, variant: Variant, posed: Posed, typed: Typed, earlier: Mapping[str, Marked]
    ) -> Marked:
        question = posed.question
        if denial := read_denial(typed.text):
            if question.follows:
                return Marked(marks.review("Whether one exists rests on an earlier answer."))
            model = self.key.model(variant, question.id)
            return Marked(mark_denial(question, posed.frame(), denial, model))
        if may_deny(typed.text):  # a value in it may then be working, and no example
            return Marked(marks.review("This may say that none exists."))
        return self._mark(variant, posed, typed, earlier)

    def _mark(
        self, variant: Variant, posed: Posed, typed: Typed, earlier: Mapping[str, Marked]
    ) -> Marked:
        question, slot = posed.question, posed.question.slot
        task = self.key.task(posed) if question.kind in ALONE else None
        try:
            if task:
                return Marked(task.mark(typed.text, question.points))
            readings = read_answer(typed.text, slot.blanks, slot.alphabet, slot.ask)
        except Unacceptable as error:
            return Marked(marks.wrong(error.message, error.mistake))
        except LimitExceeded:
            raise
        except InputError as error:
            return Marked(unreadable(question, self.sheet.scope, typed.text, error))
        models = partial(self.key.earlier_models, variant, question)
        judgement, reading, carries_a_slip = FollowThrough(posed, earlier, models).judge(readings)
        mark = judgement.mark
        if mark.status in ("wrong", "partial"):
            model = self.key.model(variant, question.id)
            mark = doubted(question, model, typed, reading, judgement) or mark
        return Marked(mark, reading.values, carries_a_slip)
