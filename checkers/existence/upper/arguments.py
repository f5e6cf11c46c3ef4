"""The search for the most elementary argument that a code cannot exist."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from enum import IntEnum
from fractions import Fraction
from functools import cache
from math import floor

from codelemma._core.checkers.existence.upper import classical_bounds, programme
from codelemma._core.checkers.existence.upper.bounding_rules import Step

# Past these lengths an argument costs more than a second or two, and is not tried.
_LONGEST_CHAIN = {2: 40, 3: 24}
_LONGEST_OTHER_CHAIN = 21
_LONGEST_PROGRAMME = {2: 72, 3: 40}
_LONGEST_OTHER_PROGRAMME = 32


class Tool(IntEnum):
    """The tools, most elementary first. An argument at one level may use all below it."""

    SINGLETON = 0
    HAMMING = 1
    PLOTKIN = 2
    GRIESMER = 3
    SMALLER_CODES = 4
    JOHNSON = 5
    ELIAS = 6
    DELSARTE = 7
    WEIGHTS = 8


class Prover:
    """Arguments over one alphabet. `exists(n, k, d)` only spares it from hopeless attempts."""

    def __init__(self, q: int, exists: Callable[[int, int, int], bool]) -> None:
        self.q = q
        self._exists = exists
        self._sizes = cache(self._least_size)
        self._denials = cache(self._deny_at)

    def deny(self, n: int, k: int, d: int, level: int = Tool.WEIGHTS) -> Step | None:
        """An argument that no linear [n, k] code has distance at least d."""
        if n < 0 or k < 1 or d < 1 or self._exists(n, k, d):
            return None
        return next(filter(None, (self._denials(n, k, d, low) for low in range(level + 1))), None)

    def bound_size(self, n: int, d: int, enough: int) -> Step:
        """The least bound on A(q, n, d) that the tools give, or the first that is low enough."""
        best = None
        for step in filter(None, (self._sizes(n, d, level) for level in Tool)):
            best = step if best is None else min(best, step, key=_size)
            if _size(best) <= enough:
                break
        assert best is not None, "the Singleton level always answers"
        return best

    def _has_programme(self, n: int) -> bool:
        return n <= _LONGEST_PROGRAMME.get(self.q, _LONGEST_OTHER_PROGRAMME)

    def _least_size(self, n: int, d: int, level: int) -> Step | None:
        if d > n:
            return Step("too_short", n, d, size=1)
        odd_binary = self.q == 2 and d % 2 == 1
        found = [] if odd_binary and level == Tool.DELSARTE else list(self._direct(n, d, level))
        if odd_binary and level in (Tool.PLOTKIN, Tool.ELIAS, Tool.DELSARTE):
            for longer in self._direct(n + 1, d + 1, level):
                found.append(Step("size_parity", n, d, size=longer.size, premises=(longer,)))
        if d % 2 == 0 and level in (Tool.HAMMING, Tool.JOHNSON):
            for shorter in self._direct(n - 1, d - 1, level):
                found.append(Step("size_puncture", n, d, size=shorter.size, premises=(shorter,)))
        return min(found, key=_size, default=None)

    def _direct(self, n: int, d: int, level: int) -> Iterator[Step]:
        """The bounds of one level on A(q, n, d), those with fewer steps first."""
        q = self.q
        match level:
            case Tool.SINGLETON:
                yield Step("singleton", n, d, size=classical_bounds.singleton(q, n, d))
            case Tool.HAMMING:
                yield Step("hamming", n, d, size=classical_bounds.hamming(q, n, d))
            case Tool.PLOTKIN:
                rule = "plotkin" if q == 2 else "plotkin_q_ary"
                bound = classical_bounds.plotkin if q == 2 else classical_bounds.plotkin_q_ary
                for length in range(min(n, q * d // (q - 1)), d - 1, -1):
                    if (size := bound(q, length, d)) is not None:
                        step, size = Step(rule, length, d, size=size), size * q ** (n - length)
                        yield (
                            Step("size_shorten", n, d, None, size, (step,)) if length < n else step
                        )
            case Tool.JOHNSON if (size := classical_bounds.johnson(q, n, d)) is not None:
                yield Step("johnson", n, d, size=size)
            case Tool.ELIAS:
                for radius in range(min(n, d) + 1):
                    if (size := classical_bounds.elias(q, n, d, radius)) is not None:
                        yield Step("elias", n, d, size=size, values=(Fraction(radius),))
            case Tool.DELSARTE if self._has_programme(n):
                values = programme.delsarte_multipliers(q, n, d)
                size = floor(classical_bounds.combination(q, n, values, 0))
                yield Step("delsarte", n, d, size=size, values=values)

    def _deny_at(self, n: int, k: int, d: int, level: int) -> Step | None:
        """An argument that needs the tools of this level, given that the lower ones fail."""
        size = self._sizes(n, d, level)
        if size is not None and _size(size) < self.q**k:
            return Step("too_many_words", n, d, k, premises=(size,))
        if level == Tool.GRIESMER and sum(classical_bounds.griesmer_terms(self.q, k, d)) > n:
            return Step("griesmer", n, d, k)
        if level < Tool.SMALLER_CODES:
            return None
        if self.q == 2 and d % 2 == 1:
            longer = self.deny(n + 1, k, d + 1, level)
            return Step("parity", n, d, k, premises=(longer,)) if longer else None
        # Chains branch widely, so for a long code only the closed formulas may end one.
        inner = level if n <= _LONGEST_CHAIN.get(self.q, _LONGEST_OTHER_CHAIN) else Tool.GRIESMER
        found = self._through_smaller(n, k, d, inner)
        if found is None and level == Tool.WEIGHTS and self._has_programme(n):
            return self._by_weights(n, k, d, inner)
        return found

    def _through_smaller(self, n: int, k: int, d: int, level: int) -> Step | None:
        left = classical_bounds.residual_distance(self.q, d, d) or 0
        if residual := self.deny(n - d, k - 1, left, level):
            return Step("residual", n, d, k, premises=(residual,))
        cut = classical_bounds.possible_weights(self.q, n, d).step
        for rule, smaller in ("shorten", (n - 1, k - 1, d)), ("puncture", (n - cut, k, d - cut)):
            if premise := self.deny(*smaller, level):
                premises = premise.premises if premise.rule == rule else (premise,)
                return Step(rule, n, d, k, premises=premises)
        if shortened := self._shortened(n, k, d, level):
            # The dual is no smaller than the code, so a lower level keeps the search finite.
            dual = self.deny(n, n - k, len(shortened) + 1, level - 1)
            if dual:
                return Step("dual_distance", n, d, k, premises=(dual, shortened[-1]))
        return None

    def _shortened(self, n: int, k: int, d: int, level: int) -> list[Step]:
        """For s = 1, 2, ... while possible, an argument against a dual word of weight s."""
        steps: list[Step] = []
        while step := self.deny(n - len(steps) - 1, k - len(steps), d, level):
            steps.append(step)
        return steps

    def _by_weights(self, n: int, k: int, d: int, level: int) -> Step | None:
        q = self.q
        absent, weights = {}, []
        for weight in classical_bounds.possible_weights(q, n, d):
            left = classical_bounds.residual_distance(q, d, weight) or 0
            if residual := self.deny(n - weight, k - 1, left, level):
                absent[weight] = residual
            else:
                weights.append(weight)
        shortened = self._shortened(n, k, d, level)
        values = programme.infeasibility_multipliers(q, n, k, d, weights, len(shortened))
        if values is None:
            return None
        premises = [
            step for w, step in absent.items() if classical_bounds.combination(q, n, values, w) > 0
        ]
        if dual_gap := max((j for j, y in enumerate(values) if y < 0), default=0):
            premises.append(shortened[dual_gap - 1])
        return Step("weight_programme", n, d, k, premises=tuple(premises), values=values)


def _size(step: Step) -> int:
    return step.size or 0
