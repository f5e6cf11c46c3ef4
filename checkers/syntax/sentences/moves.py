"""What a clause of a sentence does. Which step that makes may depend on the goal."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import reduce

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Expr, Node, Reason

STEP = "step_"  # starts the label of a step that is marked (1) or (*)
SIDES = {"left": "LHS", "right": "RHS"}  # of the goal, if it is a comparison


@dataclass(frozen=True)
class Phrase(Reason):
    """A citation in words, which are its `name`. One that `may_be_idle` need name no result."""

    may_be_idle: bool = False


@dataclass(frozen=True)
class Named(Reason):
    """One name after the `by` of a keyword step. It must name something."""


@dataclass(frozen=True)
class Unstated(tree.Name):
    """A range that is given only by a noun, such as `codeword`, or with "" not at all."""


class Mood(Enum):
    ARBITRARY = auto()  # Fix x, Take any x
    NAMED = auto()  # Let x
    TAKEN = auto()  # Take x, Consider x
    CHOSEN = auto()  # Choose x, Pick x, Fix x with F
    EXISTENT = auto()  # There is x
    SUCH = auto()  # Let x be such a word


@dataclass(frozen=True)
class Introduction(Node):
    """New variables. With no generators, they are the new names of the condition."""

    mood: Mood
    generators: tuple[tree.Generator, ...]
    condition: Expr | None
    reasons: tuple[Reason, ...] = ()
    label: str | None = None


class Manner(Enum):
    PLAIN = auto()  # Suppose F
    ABSURD = auto()  # Suppose for a contradiction that F
    CONDITIONAL = auto()  # If F
    CASE = auto()  # Case 1: F
    OTHERWISE = auto()
    INDUCTIVE = auto()  # Inductive step
    UNLESS = auto()  # G, for otherwise
    HARMLESS = auto()  # We may assume that F
    SYMMETRIC = auto()  # Without loss of generality F


@dataclass(frozen=True)
class Supposition(Node):
    """With no formula, the contrary of the goal or of the cases. A subcase has a `depth`."""

    manner: Manner
    formula: Expr | None = None
    label: str | None = None
    depth: int = 0
    takes_qed: bool = False  # as the keyword `case` does
    alternative: int | None = None  # `In the first case` takes that of the last `or`


@dataclass(frozen=True)
class Hypothesis(Node):
    """The induction hypothesis is assumed, `at` a value if the sentence names one."""

    at: Expr | None


@dataclass(frozen=True)
class Announcement(Node):
    """The sentences that follow prove `formula`. After the word `proof`, a `qed` ends them."""

    formula: Expr
    label: str | None = None
    needs_qed: bool = False
    is_reduction: bool = False  # It suffices to show


class Way(Enum):
    FORWARD = auto()
    BACKWARD = auto()
    CONVERSE = auto()
    ONWARD = auto()  # to another part of the goal, as at (ii)
    GENERAL = auto()  # since x was arbitrary


@dataclass(frozen=True)
class Direction(Node):
    way: Way


@dataclass(frozen=True)
class Turn(Node):
    """`Now` or `Next`."""


@dataclass(frozen=True)
class Join(Node):
    """`In both cases`. The next move says what they show."""


@dataclass(frozen=True)
class Ending(Node):
    reasons: tuple[Reason, ...] = ()


@dataclass(frozen=True)
class Absurdity(Ending):
    pass


@dataclass(frozen=True)
class Conclusion(Ending):
    """`We are done`, with whatever was being shown."""


@dataclass(frozen=True)
class Qed(Ending):
    pass


Move = (
    tree.Have
    | tree.Let
    | tree.Fix
    | tree.Induction
    | Introduction
    | Supposition
    | Hypothesis
    | Announcement
    | Direction
    | Turn
    | Join
    | Ending
)


@dataclass(frozen=True)
class Prose(tree.Proof):
    """A proof with sentences in it. It has no `steps` until it is elaborated."""

    sentences: tuple[tuple[Move, ...], ...]

    def all_reasons(self) -> Iterator[Reason]:
        for move in (move for sentence in self.sentences for move in sentence):
            yield from reasons_of(move)


def reasons_of(move: Move) -> Iterator[Reason]:
    for part in move.links if isinstance(move, tree.Have) else [move]:
        yield from getattr(part, "reasons", ())


def is_supposition(move: Move | None, *manners: Manner) -> bool:
    return isinstance(move, Supposition) and move.manner in manners


def formulas_of(move: Move) -> list[Expr]:
    match move:
        case tree.Have(_, links):
            return [link.formula for link in links]
        case Introduction(_, generators, condition):
            return [tree.Over("any", condition or tree.Truth(True), generators)]
        case tree.Let(_, formula) | Supposition(_, formula) | Announcement(formula):
            return [formula] if formula else []
    return []


def applied(name: str, *args: Expr) -> tree.Apply:
    """A term that no one text spells out. It points where its first argument does."""
    return tree.Apply(name, args, span=args[0].span, caret=args[0].caret)


def all_of(*formulas: Expr | None) -> Expr | None:
    given = [formula for formula in formulas if formula]
    return reduce(lambda left, right: applied("and", left, right), given) if given else None


def only_excludes(condition: Expr | None) -> bool:
    """Whether it only says that variables differ from something, or which field they are over."""
    for part in tree.conjuncts(condition):
        match part:
            case tree.Apply("!=", (tree.Name(), _)) | tree.Apply("=", (tree.Apply("alphabet"), _)):
                continue
        return False
    return True


def with_names(expr: Expr, change: Callable[[tree.Name], Expr]) -> Expr:
    """The expression with `change` applied to each name, bound or free."""
    match expr:
        case tree.Name():
            return change(expr)
        case tree.Apply(_, args):
            return replace(expr, args=tuple(with_names(arg, change) for arg in args))
        case tree.Over(_, body, generators):
            changed = tuple(
                replace(
                    each,
                    domain=with_names(each.domain, change),
                    condition=each.condition and with_names(each.condition, change),
                )
                for each in generators
            )
            return replace(expr, body=with_names(body, change), generators=changed)
    return expr
