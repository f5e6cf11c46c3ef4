"""Practice: a fresh variant, marked one answer at a time."""

from __future__ import annotations

import secrets
from dataclasses import replace

from codelemma._core.checkers.elaboration.sort_rules import unknown
from codelemma.grading.answers.hand_in import Typed
from codelemma.grading.budget import answer_limits
from codelemma.grading.marking.marker import Marked, Marker
from codelemma.grading.marks import Mark
from codelemma.grading.output.handouts import opening_blocks, posed_blocks, solution_blocks
from codelemma.grading.output.terminal import as_text
from codelemma.grading.sheets.sheet import Sheet
from codelemma.grading.sheets.variants import variant_of


class Practice:
    """The sheet's own seed is not used, so no variant here is one that a student was set."""

    def __init__(self, sheet: Sheet, seed: str | None = None) -> None:
        self.seed = seed or secrets.token_hex(4)
        self.sheet = replace(sheet, seed=f"practice {self.seed}")
        self.points = {question.id: question.points for question in sheet.questions}
        self._questions = {question.id: question for question in sheet.questions}
        self._marker = Marker(self.sheet)
        self._marked: dict[str, Marked] = {}
        with answer_limits():
            self._variant = variant_of(self.sheet, "practice")

    def _known(self, label: str) -> str:
        if label not in self._questions:
            raise unknown("question", label, self._questions)
        return label

    def is_prose(self, label: str) -> bool:
        return self._questions[self._known(label)].kind == "Prose"

    def instructions(self) -> str:
        with answer_limits():
            return as_text(opening_blocks(self.sheet, self._variant))

    def question(self, label: str) -> str:
        with answer_limits():
            return as_text(
                posed_blocks(self.sheet, self._variant, self._questions[self._known(label)])
            )

    def mark(self, label: str, answer: str) -> Mark:
        with answer_limits():
            marked = self._marker.mark(
                self._variant, self._known(label), Typed(answer), self._marked
            )
        self._marked[label] = marked
        return marked.mark

    def solution(self, label: str) -> str:
        with answer_limits():
            return as_text(
                solution_blocks(self._marker, self._variant, self._questions[self._known(label)])
            )
