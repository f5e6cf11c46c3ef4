"""Running a plan: through its smallest instances in order, or down random paths."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.evaluation import costs
from codelemma._core.checkers.evaluation.frames import Frame, Lazy, chosen
from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.checkers.search.domains.plan import Plan, given
from codelemma._core.checkers.search.domains.ranges import NOTHING, Range
from codelemma._core.checkers.vocabulary.values import Sorted, Value
from codelemma._core.objects.base.errors import LimitExceeded, Undefined

Values = dict[str, Value]
_LAST_LEVEL = 60
_REDRAWS = 4
_CURE = "The search set that limit: raise --effort."


class Found(Exception):
    """A claim is not true for these values."""

    def __init__(self, values: Values) -> None:
        self.values = values


class _OutOfWork(Exception):
    pass


@dataclass
class Tally:
    """What the walks over one statement have met. `seen` has each instance once.

    `undefined` has the values so far at which a range or an assumption first had no value.
    """

    rejected: int = 0
    too_large: int = 0
    refusal: str = ""
    undefined: Values | None = None
    seen: dict[tuple[Value, ...], None] = field(default_factory=dict)
    tight: dict[Term, list[Values]] = field(default_factory=dict)


@dataclass(slots=True)
class Cursor:
    """The values of a step, from `index` on, that are still to be tried under a frame."""

    depth: int
    frame: Frame
    range: Range[Value]
    index: int = 0


class Extension(NamedTuple):
    """More work for an exhaustive walk, for as long as it can still reach its aim."""

    work: float
    is_worthwhile: Callable[[Cursor, int], bool]  # of a cursor at a level


class Walk:
    """One plan under given values. Each method raises `Found` at the first counterexample.

    `penalty` is the work that is charged for an instance that hits a limit.
    """

    def __init__(self, plan: Plan, pins: Mapping[str, Value], tally: Tally, penalty: int) -> None:
        self.plan, self.tally, self.penalty = plan, tally, penalty
        self.steps, self.variables, self.meter = plan.steps, plan.variables, plan.evaluator.meter
        self.repeats = bool(pins)  # a given value may differ from an equal one in how it was built
        self.met = 0
        self.whole = plan.is_exhaustible
        self.pending: dict[int, list[Cursor]] = {}
        self._deadline = math.inf
        self._extension: Extension | None = None
        start: Frame = {n if n in self.variables else given(n): value for n, value in pins.items()}
        self.root = self._enter(0, start, lambda: None)

    @property
    def is_complete(self) -> bool:
        return self.whole and not self.pending

    def _too_large(self, error: LimitExceeded) -> None:
        self.whole = False
        self.tally.too_large += 1
        if not self.tally.refusal:
            self.tally.refusal = error.message
            # Under the search's own limits, the variable that the message names is not the cure.
            if self.meter.allowance != math.inf:
                self.tally.refusal = re.sub(r"Set \w+ to raise it\.", _CURE, error.message)
        self.meter.work += self.penalty

    def _undefined(self, frame: Frame) -> None:
        if self.tally.undefined is None:
            self.tally.undefined = {n: chosen(frame, n) for n in self.variables if n in frame}

    def _range(self, depth: int, frame: Frame) -> Range[Value]:
        self.meter.restart()
        self.meter.work += 12
        try:
            return self.steps[depth].range(frame)
        except Undefined:
            self._undefined(frame)
        except LimitExceeded as error:
            self._too_large(error)
        return NOTHING

    def _enter(self, depth: int, parent: Frame, choose: Callable[[], Value | None]) -> Frame | None:
        """The frame with one more value, if that meets the assumptions that it settles."""
        step, frame = self.steps[depth], parent.copy()
        self.meter.restart()
        try:
            frame[step.name] = value = choose()
            self.meter.work += step.weight + costs.bulk(value) // 2
            for name, run in step.derived:
                frame[name] = Lazy(run, frame)
            for test in step.tests:
                if not test(frame):
                    break
            else:
                return frame
        except Undefined:
            self._undefined(frame)
        except LimitExceeded as error:
            self._too_large(error)
            return None
        self.tally.rejected += step.role == "value"
        return None

    def _judge(self, frame: Frame, again: bool = True) -> None:
        tally = self.tally
        self.meter.restart()
        self.meter.work += self.plan.claims_weight
        try:
            key: tuple[Sorted, ...] = tuple([frame[name] for name in self.variables])
            is_new = key not in tally.seen
            equal = self.plan.tight(frame) if is_new or again else []
        except LimitExceeded as error:
            return self._too_large(error)
        self.met += 1
        tally.seen[key] = None
        if equal is None:
            raise Found(self.plan.named(key))
        for formula in equal if is_new else ():
            tally.tight.setdefault(formula, []).append(self.plan.named(key))

    def exhaust(
        self,
        budget: float,
        extension: Extension | None = None,
        finished: Callable[[], None] = lambda: None,
    ) -> None:
        """Try instances level by level, within the budget. `finished` follows each level."""
        if self.root is None:
            return
        self._deadline, self._extension = self.meter.work + budget, extension
        try:
            self._descend(1, self.root, 0)
            finished()
            while self.pending and (level := min(self.pending)) <= _LAST_LEVEL:
                for cursor in self.pending.pop(level):
                    self._advance(cursor, level)
                finished()
        except _OutOfWork:
            self.whole = False

    def _may_go_on(self, cursor: Cursor, level: int) -> bool:
        if not self._extension or self.meter.work > self._deadline + self._extension.work:
            return False
        return self._extension.is_worthwhile(cursor, level)

    def _descend(self, depth: int, frame: Frame, level: int) -> None:
        if depth == len(self.steps):
            return self._judge(frame)
        values = self._range(depth, frame)
        self.whole &= values.whole
        self._advance(Cursor(depth, frame, values), level)

    def _advance(self, cursor: Cursor, level: int) -> None:
        depth, values = cursor.depth, cursor.range
        end = min(values.size, values.within(level))
        while cursor.index < end:
            if self.meter.work > self._deadline and not self._may_go_on(cursor, level):
                raise _OutOfWork
            frame = self._enter(depth, cursor.frame, lambda: values.at(cursor.index))
            cursor.index += 1
            if frame is not None:
                self._descend(depth + 1, frame, level)
        if cursor.index < values.size:
            while values.within(level) <= cursor.index:
                level += 1
            self.pending.setdefault(level, []).append(cursor)

    def sample(self, below: Callable[[int], int], scale: int) -> None:
        """Follow one random path. A value that misses its assumptions is drawn a few more times."""
        frame, dice = self.root, Dice(below, scale, self.plan.assumed, self.plan.landmarks)
        for depth in range(1, len(self.steps)):
            frame = None if frame is None else self._draw(depth, frame, dice)
        if frame is not None:
            self._judge(frame, self.repeats)

    def _draw(self, depth: int, parent: Frame, dice: Dice) -> Frame | None:
        values, refused = self._range(depth, parent), self.tally.too_large
        draw = values.draw
        earlier = [v.value if type(v) is Lazy else v for n, v in parent.items() if "#" not in n]

        def choose() -> Value:
            value = draw(dice, earlier) if draw else values.at(dice.below(values.size))
            self.meter.work += 10 + 4 * costs.bulk(value)
            return value

        for _ in range(min(_REDRAWS, values.size)):
            frame = self._enter(depth, parent, choose)
            if frame is not None or self.tally.too_large > refused:
                return frame
        return None
