"""Questions that say: true, or give a counterexample."""

from __future__ import annotations

import re
from dataclasses import replace
from fractions import Fraction

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.evaluation.runnable import Outcome, Runnable
from codelemma._core.checkers.syntax.printer import clause_text
from codelemma._core.objects.algebra.fields import Alphabet, alphabet
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import InputError
from codelemma.grading import marks
from codelemma.grading.answers.answer_kinds import Blank
from codelemma.grading.answers.answer_reader import Interpretation, read_answer
from codelemma.grading.answers.answer_text import typed
from codelemma.grading.answers.cleaning import cleaned
from codelemma.grading.answers.form import AnswerBox
from codelemma.grading.answers.scalars import verdict
from codelemma.grading.marking.readings import agreed
from codelemma.grading.marking.rubric import Judgement
from codelemma.grading.marks import Mark
from codelemma.grading.sheets.sheet import Question

_EFFORT = 0.25  # of what `check` spends on a new statement
_LEAD = re.compile(
    r"(?:(?:a |the )?counter-?example(?: is)?|for example|e\.g\.|take|let|consider|try|with|for)\b"
    r"[\s:,.]*",
    re.IGNORECASE,
)


def read_claim(text: str, slot: AnswerBox) -> bool | list[Interpretation]:
    """A bare true or false, or a counterexample, in which `q = 3` sets the field."""
    text = cleaned(text)
    if said := verdict(re.sub(r"(?i)^(?:it is|it's|the statement is) ", "", text)):
        if said[0] or not said[1] or not slot.variables:
            return said[0]
        text = said[1].removesuffix(")") if said[1].count(")") > said[1].count("(") else said[1]
    if not slot.variables:
        raise InputError("This is not a plain true or false.")
    while lead := _LEAD.match(text):
        text = text[lead.end() :]
    over, orders = slot.alphabet, set(re.findall(r"(?<![\w^])q ?= ?(\d{1,6})\b(?! ?[-+*/^])", text))
    if len(orders) > 1:
        raise InputError("There are several values for q.")
    if orders and any(blank.kind.has_field for blank in slot.variables):
        order = int(orders.pop())
        over = over if order == over.order else alphabet(order)
    return read_answer(text, slot.variables, over)


def counterexample_to(
    statement: Statement, scope: Scope, effort: float
) -> tuple[bool | None, Instance | None]:
    """Whether the search finds it true, or None if it cannot tell; and any counterexample."""
    from codelemma._core.checkers.verdicts.examination import Settings, examine

    finding = examine(replace(statement, proof=None), scope, Settings(effort=effort)).finding
    if finding.counterexample:
        return False, finding.counterexample
    return (True if finding.evidence.instances and not finding.doubt else None), None


class ClaimTask:
    def __init__(self, statement: Statement, question: Question, scope: Scope) -> None:
        self.statement, self.scope = statement, scope
        self.slot, self.authors = question.slot, question.model
        self.runnable = Runnable(statement, question.givens.evaluator)

    @cached_property
    def found(self) -> tuple[bool | None, Instance | None]:
        return counterexample_to(self.statement, self.scope, _EFFORT)

    @cached_property
    def is_true(self) -> bool | None:
        """The author's counterexample settles it. The author's "true" only breaks a tie."""
        said = read_claim(self.authors, self.slot) if self.authors else None
        if isinstance(said, list) and self._counterexample(said, Fraction(1)).status == "right":
            return False
        return said if self.found[0] is None and isinstance(said, bool) else self.found[0]

    @property
    def model(self) -> str | None:
        if self.authors or self.is_true is None:
            return self.authors
        if self.found[1] is None or not self.slot.variables:
            return "true" if self.is_true else "false"
        return f"false\n{_values_text(self.slot.variables, self.found[1], self.slot.alphabet)}"

    def mark(self, text: str, points: Fraction) -> Mark:
        said = read_claim(text, self.slot)
        if not isinstance(said, bool):
            return self._counterexample(said, points)
        if self.is_true is None:
            return marks.review("The search cannot tell whether the statement is true.")
        if self.authors and (read_claim(self.authors, self.slot) is True) != self.is_true:
            return marks.sheet_fault("The search does not agree with the model answer.")
        if said == self.is_true and (said or not self.slot.variables):
            return marks.right(points)
        if said:
            return marks.wrong("The statement is false.", "Called a false statement true")
        return marks.wrong("To call it false, give a counterexample.", "No counterexample")

    def _counterexample(self, readings: list[Interpretation], points: Fraction) -> Mark:
        def judged(reading: Interpretation) -> Judgement:
            outcome = self.runnable.judge(reading.values)
            if outcome.status != "fails":
                return Judgement(marks.wrong(_why_not(outcome), "Not a counterexample"))
            if outcome.error:
                return Judgement(
                    marks.review(f"The claim is undefined there. {outcome.error.message}")
                )
            return Judgement(marks.right(points, "It is a counterexample."))

        judgement, reading = agreed(readings, judged)
        if judgement.mark.status == "wrong" and reading.doubt:
            return marks.review(f"{reading.doubt} {judgement.mark.feedback}")
        return judgement.mark


def _why_not(outcome: Outcome) -> str:
    if outcome.clause is None:
        return "The claim holds for these values, so they are no counterexample."
    return f"These values do not meet `{clause_text(outcome.clause.written())}`."


def _values_text(variables: tuple[Blank, ...], values: Instance, usual: Alphabet) -> str:
    lines = [f"{blank.name} = {typed(blank.kind, values[blank.name])}" for blank in variables]
    fields = [values[b.name].alphabet for b in variables if hasattr(values[b.name], "alphabet")]
    if fields and fields[0] is not usual and all(blank.name != "q" for blank in variables):
        lines.insert(0, f"q = {fields[0].order}")
    return "\n".join(lines)
