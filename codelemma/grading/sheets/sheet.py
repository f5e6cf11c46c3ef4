"""An assignment, read and elaborated."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from codelemma._core.checkers.elaboration.construction import substitute
from codelemma._core.checkers.elaboration.schemas import definition_of
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.terms import Term, Use, Variable
from codelemma._core.checkers.elaboration.traversal import operands
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Sort, Source
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import InputError, Place
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.form import AnswerBox, Form
from codelemma.grading.sheets.givens import Givens

# An author's text, in which each {{ ... }} has become a term.
Wording = tuple[str | Term, ...]


@dataclass(frozen=True)
class Criterion:
    """One line of a rubric, or a milestone of a proof. `name` says in words what it rewards."""

    points: Fraction
    formula: Term
    name: str


@dataclass(frozen=True, eq=False)
class Question:
    """`accept` is a formula about the answer, or else `statement` is what is proved or refuted.

    The statement stays as written, since drawn values complete it. `follows` has the question
    that each earlier answer comes from. `model` is the author's text, and `model_terms` has an
    expression for each part of the answer if it can be read so.
    """

    slot: AnswerBox
    points: Fraction
    place: Place
    givens: Givens
    ask: Wording
    accept: Term | None = None
    statement: tree.Statement | None = None
    rubric: tuple[Criterion, ...] = ()
    model: str | None = None
    model_terms: Mapping[str, Term] = field(default_factory=dict)
    explain: Wording = ()
    show: tuple[str, ...] | None = None
    follows: Mapping[str, str] = field(default_factory=dict)
    follow_if: Term | None = None
    allow: frozenset[str] | None = None
    largest_step: int | None = None
    background: frozenset[str] = frozenset()
    format: int = 1  # that of its sheet
    source: Source | None = None
    warns: bool = True  # of trivial answers and uneven variants
    is_varied: bool = False  # it rests on something drawn

    @property
    def id(self) -> str:
        return self.slot.id

    @property
    def kind(self) -> KindName:
        return self.slot.kind

    @cached_property
    def answer_sorts(self) -> dict[str, Sort]:
        return {blank.name: blank.kind.sort for blank in self.slot.blanks}

    def is_answer(self, term: Term) -> bool:
        return isinstance(term, Variable) and term.name in self.answer_sorts

    @cached_property
    def conditions(self) -> tuple[Term, ...]:
        """The parts of `accept`, with the sheet's and the library's definitions opened."""
        return tuple(_conditions(self.accept)) if self.accept else ()


def opened(use: Use) -> Term:
    """The body of a definition. Feedback describes it, so arguments stay as written if they can."""
    names = dict(use.definition.parameters)
    try:
        return substitute(use.definition.body, dict(zip(names, use.args, strict=True)))
    except InputError:
        return definition_of(use) or use


def _conditions(formula: Term) -> Iterator[Term]:
    for part in operands(formula):
        yield from _conditions(opened(part)) if isinstance(part, Use) else [part]


@dataclass(frozen=True, eq=False)
class Sheet:
    """It has one evaluator, which its variants use too, so each thread loads its own sheet."""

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
