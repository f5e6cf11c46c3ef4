"""What an author should know before a sheet goes out. None of it stops the sheet."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from codelemma._core.objects.base.errors import InputError
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.denials import read_denial
from codelemma.grading.budget import last_resort
from codelemma.grading.marking.marker import Marker
from codelemma.grading.output.difficulty import Difficulty, difficulty_of, unevenness
from codelemma.grading.output.trivial_answers import trivial_pass
from codelemma.grading.output.wording import problems_in
from codelemma.grading.sheets.sheet import Question, Sheet, Wording
from codelemma.grading.sheets.variants import Variant, variant_of

_SAMPLES = 24  # variants that stand for a class whose roster is not given
_MOST_PROOFS = 4  # variants of one statement on which the solver tries an empty proof


@dataclass
class _Findings:
    """For one question. `passes` has the trivial answer for each task, or nothing."""

    passes: dict[str, str] = field(default_factory=dict)
    lucky: list[tuple[str, str]] = field(default_factory=list)  # a student, and what passes
    students: int = 0
    difficulties: dict[str, Difficulty] = field(default_factory=dict)


class Inspection:
    def __init__(self, marker: Marker) -> None:
        self.sheet, self.key = marker.sheet, marker.key
        self._findings: dict[str, _Findings] = defaultdict(_Findings)
        self._is_sampled = False

    def inspect(self, variant: Variant) -> None:
        for label, posed in variant.questions.items():
            question, found = posed.question, self._findings[label]
            if posed.key not in found.passes:
                is_enough = question.kind == KindName.PROOF and len(found.passes) >= _MOST_PROOFS
                if is_enough or not question.warns:
                    continue
                found.passes[posed.key] = ""
                with suppress(InputError), last_resort():  # too large to try is not trivial
                    found.passes[posed.key] = trivial_pass(self.key, variant, posed)
                    if question.is_varied and self.sheet.is_varied:
                        measured = difficulty_of(self.key, variant, posed)
                        found.difficulties[variant.student] = measured
            found.students += 1
            if found.passes[posed.key]:
                found.lucky.append((variant.student, found.passes[posed.key]))

    def inspect_samples(self) -> None:
        self._is_sampled, self.key.thorough = True, False  # nobody needs these models
        for number in range(_SAMPLES):
            with suppress(InputError):
                self.inspect(variant_of(self.sheet, f"sample {number}"))

    def warnings(self) -> list[str]:
        notices = [
            f"In {where}, {problem}, so it is printed as it was typed."
            for where, wording in _texts(self.sheet)
            for problem in problems_in(wording)
        ]
        for question in self.sheet.questions:
            found = self._findings[question.id]
            if found.lucky:
                notices.append(self._triviality(question, found))
            if uneven := unevenness(found.difficulties, named=not self._is_sampled):
                notices.append(
                    f"Question {question.id}: the variants differ much in difficulty. {uneven} "
                    "Narrow the ranges in `given`."
                )
        return notices

    def _triviality(self, question: Question, found: _Findings) -> str:
        student, what = found.lucky[0]
        if len(found.lucky) == found.students:
            advice = "Ask for more, or set `warn = false` if that is meant."
            return f"Question {question.id}: {what}. {advice}"
        whom = "variants tried" if self._is_sampled else f"students, such as {student}"
        return (
            f"Question {question.id}: {what} for {len(found.lucky):,} of {found.students:,} "
            f"{whom}, so the variants differ in difficulty. Rule this out with an `assume`."
        )


def _texts(sheet: Sheet) -> Iterator[tuple[str, Wording]]:
    yield "the title", (sheet.title,)
    yield "`instructions`", sheet.instructions
    for question in sheet.questions:
        texts = [("ask", question.ask), ("explain", question.explain)]
        texts += [("rubric", (criterion.name,)) for criterion in question.rubric]
        is_denial = question.slot.may_be_none and read_denial(question.model or "")
        if question.kind == KindName.PROSE or is_denial:
            texts.append(("model", (question.model or "",)))
        yield from ((f"the `{key}` of question {question.id}", text) for key, text in texts)
