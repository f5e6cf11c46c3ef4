"""A `given`: names with values, some of them drawn at random for each student."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from codelemma._core.checkers.elaboration import binders
from codelemma._core.checkers.elaboration.elaborator import Scope, link_clause
from codelemma._core.checkers.elaboration.traversal import free_names
from codelemma._core.checkers.evaluation.aggregates import Frame, Run
from codelemma._core.checkers.evaluation.compiler import Lazy, Mode, compile_expression
from codelemma._core.checkers.evaluation.meter import METER
from codelemma._core.checkers.evaluation.runnable import Stage
from codelemma._core.checkers.syntax.printer import clause_text
from codelemma._core.checkers.syntax.tree import (
    Assume,
    Binder,
    Claim,
    Clause,
    Expr,
    Let,
    Name,
    Sort,
)
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.algebra.fields import Alphabet, alphabet
from codelemma._core.objects.base.errors import InputError, LimitExceeded, Undefined
from codelemma.grading.sheets.random_values import NEEDED_SLOTS, draw, draw_member
from codelemma.grading.sheets.stream import Stream

_MOST_DRAWS = 20_000
_PATIENCE = 200  # draws of one variable before those above it are drawn again
_ROUNDING, _WHOLE_ENDS = Mode(by_number=True), Mode(by_number=True, whole_ends=True)


@dataclass(frozen=True)
class _Step:
    stage: Stage
    slots: tuple[Run | None, ...] = ()


class Givens:
    """Linked clauses. `borrowed` has the sorts of the earlier answers that they may use.

    `roots` has, for each name, the drawn variables and earlier answers that its value rests on.
    """

    def __init__(
        self,
        clauses: Sequence[Clause],
        scope: Scope,
        over: Alphabet,
        outer: Givens | None = None,
        borrowed: Mapping[str, Sort] | None = None,
    ) -> None:
        self.over = over
        self.borrowed = frozenset(borrowed or ())
        self.sorts: dict[str, Sort] = {**(outer.sorts if outer else {}), **(borrowed or {})}
        self.lazy: set[str] = set(outer.lazy if outer else ())
        self.definitions: dict[str, Expr] = dict(outer.definitions if outer else {})
        self.roots: dict[str, frozenset[str]] = dict(outer.roots if outer else {})
        self.roots |= {name: frozenset([name]) for name in self.borrowed}
        steps = [self._steps_of(clause, scope) for clause in clauses]
        self._steps = [rounding for rounding, _ in steps]
        self._whole_steps = [whole for _, whole in steps]
        self.drawn = [
            s.stage.clause.name for s in self._steps if isinstance(s.stage.clause, Binder)
        ]

    def compile(self, expr: Expr, more: Mapping[str, Sort] | None = None) -> Run:
        return compile_expression(expr, {**self.sorts, **(more or {})}, self.lazy)

    def unfolded(self, expr: Expr) -> Expr:
        """What a name was defined as. Any other expression is left as it is."""
        while isinstance(expr, Name) and expr.name in self.definitions:
            expr = self.definitions[expr.name]
        return expr

    def roots_of(self, *exprs: Expr) -> frozenset[str]:
        names = {name for expr in exprs for name in free_names(expr)}
        return frozenset(root for name in names for root in self.roots.get(name, ()))

    def _steps_of(self, parsed: Clause, scope: Scope) -> tuple[_Step, _Step]:
        if isinstance(parsed, Claim):
            raise InputError("A claim belongs in `accept`, and not in `given`.", parsed.place)
        before = dict(self.sorts)
        clause = link_clause(parsed, scope, self.sorts)
        named: dict[str, Expr] = {}
        tests: list[Expr] = []
        slots: list[Expr | None] = []
        if isinstance(clause, Binder):
            named, tests = binders.new_slots(clause, before), binders.conditions(clause, before)
            slots = [None if isinstance(s, Name) and s.name in named else s for s in clause.slots]
            _require_drawable(clause, slots)
            self.roots[clause.name] = self.roots_of(*filter(None, slots)) | {clause.name}
        elif isinstance(clause, Let):
            named = {clause.name: clause.value}
        else:
            tests = [clause.formula]
        if self.roots_of(*tests) & self.borrowed:
            raise InputError("What is drawn cannot depend on an earlier answer.", clause.place)
        self.roots |= {name: self.roots_of(value) for name, value in named.items()}
        self.definitions |= named
        self.lazy.update(named)

        def step(mode: Mode) -> _Step:
            compiled = partial(compile_expression, bound=self.sorts, lazy=self.lazy, mode=mode)
            names = tuple((name, compiled(value)) for name, value in named.items())
            stage = Stage(clause, before, names, tuple((test, compiled(test)) for test in tests))
            return _Step(stage, tuple(compiled(slot) if slot else None for slot in slots))

        return step(_ROUNDING), step(_WHOLE_ENDS)

    def frame(self, outer: Frame, values: Mapping[str, Value]) -> Frame:
        """Every name, for these drawn values and earlier answers."""
        frame = {**outer, **values}
        for step in self._steps:
            frame.update((name, Lazy(run, frame)) for name, run in step.stage.names)
        return frame

    def draw(self, outer: Frame, stream: Stream) -> dict[str, Value]:
        """Values that meet every condition. The rule is part of the stored format.

        When a condition fails, the last variable that it rests on is drawn again. A range whose
        end is a fraction fails too, unless no draw can be made without rounding one.
        """
        try:
            return self._draw(self._whole_steps, outer, stream)
        except LimitExceeded:
            raise
        except InputError:
            return self._draw(self._steps, outer, stream)

    def _draw(self, steps: Sequence[_Step], outer: Frame, stream: Stream) -> dict[str, Value]:
        frame, index = dict(outer), 0
        attempts = [0] * len(steps)
        while index < len(steps):
            step = steps[index]
            attempts[index] += isinstance(step.stage.clause, Binder)
            if self._enters(step, frame, stream, attempts[index] - 1):
                index += 1
                continue
            culprit = self._culprit(index)
            if culprit is None or sum(attempts) >= _MOST_DRAWS:
                raise _unmet(step.stage.clause, sum(attempts) if culprit is not None else 0)
            index = culprit if attempts[culprit] % _PATIENCE else 0
        return {name: frame[name] for name in self.drawn}

    def _enters(self, step: _Step, frame: Frame, stream: Stream, attempt: int) -> bool:
        METER.restart()
        clause = step.stage.clause
        if isinstance(clause, Binder):
            try:
                slots = [slot and slot(frame) for slot in step.slots]
                frame[clause.name] = self._candidate(clause.kind, slots, stream, attempt)
            except Undefined:
                return False
        return step.stage.enter(frame) is None

    def _candidate(
        self, kind: str, slots: list[Value | None], stream: Stream, attempt: int
    ) -> Value:
        if kind == "in":
            return draw_member(slots[0], stream)
        over = self.over
        sizes = [numbers.whole(slot) if isinstance(slot, numbers.Rational) else 0 for slot in slots]
        if kind != "Permutation" and slots and (last := slots[-1]) is not None:
            over = last if isinstance(last, Alphabet) else alphabet(sizes[-1])
        return draw(kind, sizes, over, stream, attempt)

    def _culprit(self, index: int) -> int | None:
        clause = self._steps[index].stage.clause
        if not isinstance(clause, Assume):
            return index
        roots = self.roots_of(clause.formula)
        clauses = [step.stage.clause for step in self._steps[:index]]
        drawn = [i for i, c in enumerate(clauses) if isinstance(c, Binder) and c.name in roots]
        return max(drawn, default=None)


def _require_drawable(binder: Binder, slots: Sequence[Expr | None]) -> None:
    needed = NEEDED_SLOTS.get(binder.kind)
    if needed is None or len(slots) < needed or None in slots[:needed]:
        raise InputError(
            f"`{binder.name}` cannot be drawn at random until its size is known. Write, for "
            "example, `for n in 6..8, C: [n, 3]_2 code` or `for f in polynomials(4, 2)`.",
            binder.place,
        )


def _unmet(clause: Clause, draws: int) -> InputError:
    if not draws:
        return InputError(f"`{clause_text(clause)}` is not true.", clause.place)
    return InputError(
        f"None of {draws:,} random draws met `{clause_text(clause)}`. If anything does, build it "
        "from a named object, as in `for s: Permutation(7); let C = permute(hamming(3, 2), s)`.",
        clause.place,
    )


def value_of(frame: Frame, name: str) -> Value:
    value: Value | Lazy = frame[name]
    METER.restart()
    return value.force() if isinstance(value, Lazy) else value
