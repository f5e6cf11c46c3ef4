"""Practice: a fresh variant, marked one answer at a time."""

from __future__ import annotations

import secrets
from dataclasses import replace

from codelemma._core.checkers.elaboration.elaborator import unknown
from codelemma._core.reports.backends.terminal import as_text, one_line
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.submission import Typed
from codelemma.grading.budget import answer_limits
from codelemma.grading.marking.follow_through import Marked
from codelemma.grading.marking.marker import Marker
from codelemma.grading.marks import Mark
from codelemma.grading.output.handouts import opening_blocks, posed_blocks, solution_blocks
from codelemma.grading.output.wording import inline
from codelemma.grading.sheets.sheet import Question, Sheet
from codelemma.grading.sheets.variants import variant_of


class Practice:
    """The sheet's own seed is not used, so no variant here is one that a student was set.

    Set `styled` to have bold, italic and code as a terminal's escape codes.
    """

    def __init__(self, sheet: Sheet, seed: str | None = None) -> None:
        self.seed = seed or secrets.token_hex(4)
        self.sheet = replace(sheet, seed=f"practice {self.seed}")
        self.points = {question.id: question.points for question in sheet.questions}
        self.title, self.styled = one_line(inline(sheet.title)), False
        self._marker = Marker(self.sheet)
        self._marked: dict[str, Marked] = {}
        with answer_limits():
            self._variant = variant_of(self.sheet, "practice")

    def _question(self, label: str) -> Question:
        if label not in self._variant.questions:
            raise unknown("question", label, self.points)
        return self._variant.questions[label].question

    def is_prose(self, label: str) -> bool:
        return self._question(label).kind == KindName.PROSE

    @answer_limits()
    def instructions(self) -> str:
        return as_text(opening_blocks(self.sheet, self._variant), self.styled)

    @answer_limits()
    def question(self, label: str) -> str:
        return as_text(posed_blocks(self.sheet, self._variant, self._question(label)), self.styled)

    @answer_limits()
    def mark(self, label: str, answer: str) -> Mark:
        label = self._question(label).id
        self._marked[label] = self._marker.mark(self._variant, label, Typed(answer), self._marked)
        return self._marked[label].mark

    @answer_limits()
    def solution(self, label: str) -> str:
        blocks = solution_blocks(self._marker, self._variant, self._question(label))
        return as_text(blocks, self.styled)
