"""What the proof checker is told, and what it says. Importing this loads no solver."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.syntax.spans import NO_SPAN, Span

if TYPE_CHECKING:
    from codelemma._core.checkers.evaluation.instances import Instance

StepStatus = Literal["justified", "false", "unjustified", "skipped"]
Fault = Literal[
    "false", "undefined", "not implied", "unmet assumption", "too big", "malformed", "skipped"
]
SORRY = "sorry"  # a reason only where no step or result has this name


@dataclass(frozen=True)
class ProofOptions:
    """`allowed` names the only results that may be cited. `effort` scales the solver's budget.

    `largest_step` limits the size of a step: the most earlier steps and results that one step
    may lean on. `export` is given the line and the SMT-LIB text of each obligation proved.
    `refute` is given a statement, and returns an instance that breaks it, if it finds one.
    `record` is a stored proof. It is replayed, and the proof is searched for only if that fails.
    `background` names the results that the closer may use uncited; None means the usual ones.
    `suggests` has the library searched for results that would close an unjustified step.
    Without `closes` the closer is not tried, so a step has only its reasons and the solver.
    While it `holds_back`, it counts and computes nothing for a claim that no step leads up to.
    Unless it `explains`, no counterexample or cause is sought for a step that fails.
    """

    allowed: frozenset[str] | None = None
    largest_step: int | None = None
    effort: float = 1
    export: Callable[[int, str], None] | None = None
    refute: Callable[[Statement], Instance | None] | None = None
    record: dict[str, Any] | None = None
    background: frozenset[str] | None = None
    suggests: bool = False
    closes: bool = True
    holds_back: bool = True
    explains: bool = True


class Suggestion(str):
    """The name of a result that would close a step. `citation` is ready to paste after `by`."""

    citation: str

    def __new__(cls, name: str, citation: str = "") -> Suggestion:
        suggestion = super().__new__(cls, name)
        suggestion.citation = citation or name
        return suggestion

    @property
    def name(self) -> str:
        return str(self)


@dataclass(frozen=True)
class StepReport:
    """One checked step. `fault` is None if it is valid, and `values` break it if it is false.

    `sequent` is the step as a statement of its own, under all that it may
    use, so that it can be run on examples; it is None if the step could not be read. Its `span`
    tells it from another step on its line. `used` names the results that its derivation needs,
    cited or of the background. `gaps` are the failed steps that it leans on, at any depth.
    An echo only repeats the verdict of another line.
    """

    line: int
    formula: Term | None
    sequent: Statement | None
    fault: Fault | None = None
    message: str = ""
    values: tuple[tuple[str, str], ...] = ()
    span: Span = field(default=NO_SPAN, repr=False)
    used: tuple[str, ...] = ()
    suggestions: tuple[Suggestion, ...] = ()
    gaps: tuple[Span, ...] = field(default=(), repr=False)
    is_echo: bool = field(default=False, repr=False)

    @property
    def status(self) -> StepStatus:
        if self.fault is None:
            return "justified"
        if self.fault == "skipped":
            return "skipped"
        return "false" if self.fault == "false" or self.values else "unjustified"

    @property
    def citations(self) -> tuple[str, ...]:
        """Each of the suggestions, ready to paste."""
        return tuple(each.citation for each in self.suggestions)


@dataclass(frozen=True)
class Citation:
    """A result that a proof cites, by its name in the proof's scope."""

    name: str
    line: int
    span: Span = field(repr=False)  # of the step


@dataclass(frozen=True)
class ProofReport:
    """A valid proof shows its statement, given its citations. Their standing is not judged here.

    `record` is the proof as the kernel replayed it, and `replayed` says that it was a stored one.
    `uses` has the statements of the library that it needs and does not cite.
    """

    steps: tuple[StepReport, ...]
    citations: tuple[Citation, ...]
    record: dict[str, Any] | None = field(default=None, repr=False, compare=False)
    uses: tuple[str, ...] = ()
    trusts: tuple[str, ...] = ()
    replayed: bool = False

    @property
    def valid(self) -> bool:
        return self.failed_line is None

    @property
    def faults(self) -> tuple[StepReport, ...]:
        return tuple(step for step in self.steps if step.fault and not step.is_echo)

    @property
    def failed_line(self) -> int | None:
        return min((step.line for step in self.faults), default=None)
