"""A `given`: names with values, some of them drawn at random for each student."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.clauses import elaborate_clauses
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Assume, Clause
from codelemma._core.checkers.elaboration.terms import Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, walk_definitions
from codelemma._core.checkers.evaluation.compiler import Evaluator, Mode
from codelemma._core.checkers.evaluation.frames import Frame, Lazy, Run, chosen
from codelemma._core.checkers.evaluation.runnable import CompiledClause
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.printer import clause_text
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary.sorts import INT, Sorts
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
    stage: CompiledClause
    slots: tuple[Run | None, ...] = ()


class Givens:
    """`borrowed` has the sorts of the earlier answers that the clauses may use.

    `roots` has, for each name, the drawn variables and earlier answers that its value rests on.
    The `evaluator` is that of the `outer` givens, whose values are computed when first reached.
    """

    def __init__(
        self,
        clauses: Sequence[tree.Clause],
        scope: Scope,
        over: Alphabet,
        outer: Givens | None = None,
        borrowed: Sorts | None = None,
    ) -> None:
        for claim in (each for each in clauses if isinstance(each, tree.Claim)):
            raise InputError("A claim belongs in `accept`, and not in `given`.", claim.place)
        self.over = over
        self.evaluator: Evaluator = outer.evaluator if outer else Evaluator()
        self.borrowed = frozenset(borrowed or ())
        self.sorts: dict[str, Sort] = {**(outer.sorts if outer else {}), **(borrowed or {})}
        self.definitions: dict[str, Term] = dict(outer.definitions if outer else {})
        self.roots: dict[str, frozenset[str]] = dict(outer.roots if outer else {})
        self.roots |= {name: frozenset([name]) for name in self.borrowed}
        self._compiled: dict[Term, Run] = {}
        typed = elaborate_clauses(clauses, scope, self.sorts)
        steps = [self._steps_of(clause) for clause in typed]
        self._steps = [rounding for rounding, _ in steps]
        self._whole_steps = [whole for _, whole in steps]
        self.drawn = [clause.name for clause in typed if isinstance(clause, Binder)]

    def value(self, term: Term, frame: Frame) -> Value:
        """The term may mention the givens and the answers. It is compiled once for all students."""
        if (run := self._compiled.get(term)) is None:
            run = self._compiled[term] = self.evaluator.compile(term, self.definitions)
        self.evaluator.meter.restart()
        return run(frame)

    def value_of(self, name: str, frame: Frame) -> Value:
        return self.value(Variable(name, self.sorts[name]), frame)

    def unfolded(self, expr: Term) -> Term:
        """What a name was defined as. Any other expression is left as it is."""
        while isinstance(expr, Variable) and expr.name in self.definitions:
            expr = self.definitions[expr.name]
        return expr

    def beneath(self, names: set[str], opened: Container[str]) -> set[str]:
        """The names, with all that they rest on through the definitions that are `opened`."""
        for name, definition in reversed(self.definitions.items()):
            if name in names and name in opened:
                names = names | definition.free_names
        return names

    def roots_of(self, *exprs: Term) -> frozenset[str]:
        names = {name for expr in exprs for name in expr.free_names}
        return frozenset(root for name in names for root in self.roots.get(name, ()))

    def _steps_of(self, clause: Clause) -> tuple[_Step, _Step]:
        named, tests = clause.named, clause.conditions
        slots: list[Term | None] = []
        if isinstance(clause, Binder):
            slots = [
                None if isinstance(s, Variable) and s.name in named else s for s in clause.slots
            ]
            _require_drawable(clause, slots)
            self.roots[clause.name] = self.roots_of(*filter(None, slots)) | {clause.name}
        if self.roots_of(*tests) & self.borrowed:
            raise InputError("What is drawn cannot depend on an earlier answer.", clause.place)
        self.roots |= {name: self.roots_of(value) for name, value in named.items()}
        self.definitions |= named

        def step(mode: Mode) -> _Step:
            compiled = partial(self.evaluator.compile, lazy=self.definitions, mode=mode)
            names = tuple((name, compiled(value)) for name, value in named.items())
            stage = CompiledClause(clause, names, tuple((test, compiled(test)) for test in tests))
            return _Step(stage, tuple(compiled(slot) if slot else None for slot in slots))

        rounding = step(_ROUNDING)
        return rounding, step(_WHOLE_ENDS) if _may_round(clause.terms) else rounding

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
        return {name: chosen(frame, name) for name in self.drawn}

    def _enters(self, step: _Step, frame: Frame, stream: Stream, attempt: int) -> bool:
        self.evaluator.meter.restart()
        clause = step.stage.clause
        if isinstance(clause, Binder):
            try:
                slots = [slot and slot(frame) for slot in step.slots]
                frame[clause.name] = self._candidate(clause.kind, slots, stream, attempt)
            except Undefined:
                return False
        return step.stage.enter(frame) is None

    def _candidate(
        self, kind: Kind, slots: list[Value | None], stream: Stream, attempt: int
    ) -> Value:
        if kind is Kind.MEMBER:
            assert slots[0] is not None
            return draw_member(slots[0], stream)
        over = self.over
        sizes = [numbers.whole(slot) if isinstance(slot, numbers.Rational) else 0 for slot in slots]
        if kind is not Kind.PERMUTATION and slots and (last := slots[-1]) is not None:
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


def _may_round(terms: Iterable[Term]) -> bool:
    ranges = (part for part in walk_definitions(terms) if is_call(part, ".."))
    return any(end.sort != INT for each in ranges for end in each.args)


def _require_drawable(binder: Binder, slots: Sequence[Term | None]) -> None:
    needed = NEEDED_SLOTS.get(binder.kind)
    if needed is None or len(slots) < needed or None in slots[:needed]:
        raise InputError(
            f"`{binder.name}` cannot be drawn at random until its size is known. Write, for "
            "example, `for n in 6..8, C: [n, 3]_2 code` or `for f in polynomials(4, 2)`.",
            binder.place,
        )


def _unmet(clause: Clause, draws: int) -> InputError:
    text = clause_text(clause.written())
    if not draws:
        return InputError(f"`{text}` is not true.", clause.place)
    return InputError(
        f"None of {draws:,} random draws met `{text}`. If anything does, build it "
        "from a named object, as in `for s: Permutation(7); let C = permute(hamming(3, 2), s)`.",
        clause.place,
    )
