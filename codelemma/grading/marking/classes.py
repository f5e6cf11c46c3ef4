"""Marking a whole class: who handed in what, and what each earns."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from codelemma.grading import marks
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.answer_reader import is_blank
from codelemma.grading.answers.submission import Submission, merged
from codelemma.grading.cells import rounded
from codelemma.grading.marking.attribution import piles
from codelemma.grading.marking.marker import Marker
from codelemma.grading.marks import Mark
from codelemma.grading.sheets.sheet import Sheet
from codelemma.grading.sheets.variants import SPECIMEN, Variant, variant_of
from codelemma.grading.students import Roster, Student, key

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Script:
    """One student's marks, by question. A student who handed nothing in has none."""

    student: Student
    submission: Submission | None = None
    marks: Mapping[str, Mark] = field(default_factory=dict)

    @property
    def total(self) -> Fraction | None:
        """The marks so far."""
        if not self.marks:
            return None
        return sum((rounded(m.points) for m in self.marks.values() if m.points), Fraction(0))

    @property
    def is_settled(self) -> bool:
        return all(mark.points is not None for mark in self.marks.values())

    def answer(self, question: str) -> str:
        typed = self.submission.answers.get(question) if self.submission else None
        return typed.text if typed else ""


@dataclass(frozen=True)
class Change:
    student: str
    question: str
    before: str
    after: str


@dataclass
class Grades:
    """The outcome of `grade`. `missing`, `duplicate` and `unmatched` hold students' ids."""

    title: str
    points: Mapping[str, Fraction]
    scripts: list[Script] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    duplicate: list[str] = field(default_factory=list)
    unmatched: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)

    @property
    def out_of(self) -> Fraction:
        return sum(self.points.values(), Fraction(0))

    @property
    def handed_in(self) -> list[Script]:
        return [script for script in self.scripts if script.submission]

    @property
    def to_review(self) -> list[tuple[Script, str]]:
        return [(s, q) for s in self.scripts for q, mark in s.marks.items() if mark.points is None]

    def __getitem__(self, student: str) -> Script:
        return {key(script.student.id): script for script in self.scripts}[key(student)]


def mark_class(
    sheet: Sheet, submissions: Iterable[Submission], roster: Roster | None, progress: Progress
) -> Grades:
    grades = Grades(sheet.title, {question.id: question.points for question in sheet.questions})
    marker = Marker(sheet)
    common = None if sheet.is_varied else variant_of(sheet, SPECIMEN)
    accepted: dict[tuple[str, object], list[dict[str, Mark]]] = defaultdict(list)
    everyone = piles(submissions, roster, grades.notices)
    for done, pile in enumerate(everyone):
        progress(done, len(everyone))
        student = pile.student
        if not pile.submissions:
            grades.missing.append(student.id)
            grades.scripts.append(Script(student))
            continue
        if sum(not each.is_incidental for each in pile.submissions) > 1:
            grades.duplicate.append(student.id)
        if pile.is_unmatched:
            grades.unmatched.append(student.id)
        submission, variant = merged(pile.submissions), common or variant_of(sheet, student.id)
        earned = mark_script(marker, variant, submission, not (pile.is_unmatched or pile.is_shared))
        for label, posed in variant.questions.items():
            if posed.question.kind == KindName.COUNTEREXAMPLE and earned[label].status == "right":
                accepted[label, posed.key].append(earned)
        grades.scripts.append(Script(student, submission, earned))
    for (label, _), scripts in accepted.items():
        _reopen_if_refuted(label, scripts)
    return grades


def mark_script(
    marker: Marker, variant: Variant, submission: Submission, is_known: bool = True
) -> dict[str, Mark]:
    """The marks, with those held back that may rest on the wrong variant."""
    earned = {label: each.mark for label, each in marker.mark_all(variant, submission).items()}
    doubt = ""
    if submission.variant and variant.code and submission.variant != variant.code:
        doubt = (
            f"The file is for variant {submission.variant}, but the id {variant.student} has "
            f"variant {variant.code}. Are the seed, the roster and the sheet those of `assign`?"
        )
    elif not (is_known or submission.variant) and marker.sheet.is_varied:
        doubt = "The file is not that of one student on the roster, so its variant is not known."
    for label, posed in variant.questions.items() if doubt else ():
        typed = submission.answers.get(label)
        if posed.question.is_varied and typed and not is_blank(typed.text):
            earned[label] = marks.review(doubt)
    return earned


def _reopen_if_refuted(label: str, accepted: list[dict[str, Mark]]) -> None:
    """A counterexample that the search missed overturns the marks of all who said "true"."""
    reason = "Another student has found a counterexample, which the search had missed."
    said_true = [earned for earned in accepted if not earned[label].feedback]
    for earned in said_true if len(said_true) < len(accepted) else ():
        earned[label] = marks.review(reason)
