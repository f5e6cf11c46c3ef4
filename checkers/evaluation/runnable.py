"""A statement made ready to run, and its outcome on one instance."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from codelemma._core.checkers.elaboration.statements import Claim, Clause, Statement
from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.evaluation.compiler import Evaluator, Mode
from codelemma._core.checkers.evaluation.frames import Compiled, Frame, Lazy, Run
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.errors import Undefined


@dataclass(frozen=True)
class CompiledClause:
    """One clause, compiled.

    `names` has what the clause defines: the new slots of a binder, or the name of a `let`.
    `tests` has the formulas that it asserts.
    """

    clause: Clause
    names: tuple[tuple[str, Run], ...]
    tests: tuple[tuple[Term, Run], ...]

    def enter(self, frame: Frame) -> tuple[Term, Undefined | None] | None:
        """Add the names to the frame. Returns the first formula that is not true, if any."""
        for name, run in self.names:
            frame[name] = Lazy(run, frame)
        for formula, run in self.tests:
            try:
                if not run(frame):
                    return formula, None
            except Undefined as error:
                return formula, error
        return None


@dataclass(frozen=True)
class Outcome:
    """`clause` and `formula` say what was not true; `error` is set where it was undefined."""

    status: Literal["holds", "fails", "inapplicable"]
    frame: Frame
    clause: Clause | None = None
    formula: Term | None = None
    error: Undefined | None = None


class Runnable:
    """The names in `lazy` hold a `Lazy` in a frame."""

    def __init__(
        self, statement: Statement, evaluator: Evaluator | None = None, plain: bool = False
    ) -> None:
        self.statement, self.evaluator, self.mode = statement, evaluator or Evaluator(), Mode(plain)
        self.lazy: set[str] = set()
        self.stages = [self._stage(clause) for clause in statement.clauses]

    def compile(self, term: Term) -> Compiled:
        return self.evaluator.compile(term, self.lazy, self.mode)

    def _stage(self, clause: Clause) -> CompiledClause:
        named, tests = clause.named, clause.conditions
        self.lazy.update(named)
        names = tuple((name, self.compile(value)) for name, value in named.items())
        return CompiledClause(clause, names, tuple((test, self.compile(test)) for test in tests))

    def holding(self, values: Mapping[str, Value]) -> Outcome:
        """The outcome for values on which the statement is already known to hold."""
        frame: Frame = {**values}
        for stage in self.stages:
            frame.update((name, Lazy(run, frame)) for name, run in stage.names)
        return Outcome("holds", frame)

    def judge(self, values: Mapping[str, Value]) -> Outcome:
        """The outcome for a value of each binder's variable. May raise LimitExceeded.

        An assumption that is undefined is not met. A claim that is undefined fails.
        """
        frame: Frame = {**values}
        self.evaluator.meter.restart()
        for stage in self.stages:
            if broken := stage.enter(frame):
                if isinstance(stage.clause, Claim):
                    return Outcome("fails", frame, stage.clause, *broken)
                return Outcome("inapplicable", frame, stage.clause, *broken)
        return Outcome("holds", frame)
