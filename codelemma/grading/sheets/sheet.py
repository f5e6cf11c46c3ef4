"""An assignment, read and linked."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from codelemma._core.checkers.elaboration.elaborator import Scope
from codelemma._core.checkers.elaboration.traversal import operands, substitute
from codelemma._core.checkers.evaluation.aggregates import Frame, Run
from codelemma._core.checkers.evaluation.meter import METER
from codelemma._core.checkers.syntax.tree import Apply, Expr, Sort, Source, Statement
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.errors import Place
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.hand_in import AnswerBox, Form
from codelemma.grading.sheets.givens import Givens

# An author's text, in which each {{ ... }} has become a linked expression.
Wording = tuple[str | Expr, ...]


@dataclass(frozen=True)
class Criterion:
    """One line of a rubric. `name` says in words what it rewards."""

    points: Fraction
    formula: Expr
    name: str


@dataclass(frozen=True, eq=False)
class Question:
    """`accept` is a formula about the answer, or else `statement` is what is proved or refuted.

    The statement is not linked, since it may mention drawn values. `follows` has the question
    that each earlier answer comes from. `model` is an expression for each part, or typed text.
    """

    slot: AnswerBox
    points: Fraction
    place: Place
    givens: Givens
    ask: Wording
    accept: Expr | None = None
    statement: Statement | None = None
    rubric: tuple[Criterion, ...] = ()
    model: Mapping[str, Expr] | str | None = None
    explain: Wording = ()
    show: tuple[str, ...] | None = None
    follows: Mapping[str, str] = field(default_factory=dict)
    follow_if: Expr | None = None
    allow: frozenset[str] | None = None
    largest_step: int | None = None
    source: Source | None = None
    is_varied: bool = False  # it rests on something drawn
    _compiled: dict[Expr, Run] = field(default_factory=dict, repr=False)

    @property
    def id(self) -> str:
        return self.slot.id

    @property
    def kind(self) -> KindName:
        return self.slot.kind

    @property
    def model_text(self) -> str | None:
        return self.model if isinstance(self.model, str) else None

    @cached_property
    def answer_sorts(self) -> dict[str, Sort]:
        return {blank.name: blank.kind.sort for blank in self.slot.blanks}

    @cached_property
    def conditions(self) -> tuple[Expr, ...]:
        """The parts of `accept`, with the sheet's and the library's definitions opened."""
        return tuple(_opened(self.accept)) if self.accept else ()

    def value(self, expr: Expr, frame: Frame) -> Value:
        """Of an expression of this question, which may mention the givens and the answer."""
        METER.restart()
        if (run := self._compiled.get(expr)) is None:
            run = self._compiled[expr] = self.givens.compile(expr, self.answer_sorts)
        value: Value = run(frame)
        return value


def _opened(formula: Expr) -> Iterator[Expr]:
    for part in operands(formula, "and"):
        if isinstance(part, Apply) and part.definition:
            names = [name for name, _ in part.definition.parameters]
            values = dict(zip(names, part.args, strict=True))
            yield from _opened(substitute(part.definition.body, values))
        else:
            yield part


@dataclass(frozen=True, eq=False)
class Sheet:
    path: Path
    title: str
    instructions: Wording
    seed: str
    scope: Scope
    givens: Givens
    questions: tuple[Question, ...]
    same_for_all: bool = False

    @cached_property
    def form(self) -> Form:
        return Form(self.title, tuple(question.slot for question in self.questions))

    @property
    def points(self) -> Fraction:
        return sum((question.points for question in self.questions), Fraction(0))

    @cached_property
    def has_draws(self) -> bool:
        return bool(self.givens.drawn) or any(q.givens.drawn for q in self.questions)

    @property
    def is_varied(self) -> bool:
        """Whether each student has a variant of their own."""
        return self.has_draws and not self.same_for_all
