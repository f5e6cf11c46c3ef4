"""Delsarte's linear programmes, solved in whole numbers.

The coefficients span dozens of orders of magnitude, which defeats floating point, and z3 is
about a hundred times slower on them than this dense tableau. Nothing here is trusted:
`bounding_rules` checks the multipliers that come out.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import gcd

from codelemma._core.checkers.existence.upper.classical_bounds import krawtchouk, possible_weights


def delsarte_multipliers(q: int, n: int, d: int) -> tuple[Fraction, ...]:
    """The y_0 = 1, y_1, ... that give the least bound on A(q, n, d)."""
    values, weights = krawtchouk(q, n), possible_weights(q, n, d)
    rows = [[-values[i][j] for i in weights] + [values[0][j]] for j in _degrees(q, n, d)]
    tableau = _Tableau(rows, [1] * len(weights))
    tableau.maximise()
    return _trimmed([Fraction(1), *tableau.prices()])


def infeasibility_multipliers(
    q: int, n: int, k: int, d: int, weights: Sequence[int], dual_gap: int
) -> tuple[Fraction, ...] | None:
    """Multipliers that rule out an [n, k] code with only these weights, if there are any.

    The dual code is taken to have no word of weight 1 to `dual_gap`.
    """
    values, degrees = krawtchouk(q, n), [0, *_degrees(q, n, d)]
    # A multiplier that may take either sign is the difference of two that may not.
    signed = [(j, 1) for j in degrees] + [(j, -1) for j in degrees if j <= dual_gap]
    rows = [[sign * values[i][j] for j, sign in signed] + [1] for i in weights]
    gains = [sign * (q**k * (j == 0) - values[0][j]) for j, sign in signed]
    ray = _Tableau(rows, gains).maximise()
    if ray is None:
        return None
    multipliers = [0] * len(degrees)
    for (j, sign), amount in zip(signed, ray, strict=True):
        multipliers[j] += sign * amount
    return _trimmed([Fraction(y, gcd(*multipliers)) for y in multipliers])


def _degrees(q: int, n: int, d: int) -> range:
    # At even weights K_j and K_(n-j) agree, so half of the inequalities repeat the others.
    return range(1, (n // 2 if possible_weights(q, n, d).step == 2 else n) + 1)


def _trimmed(multipliers: list[Fraction]) -> tuple[Fraction, ...]:
    while not multipliers[-1]:
        multipliers.pop()
    return tuple(multipliers)


class _Tableau:
    """Maximise gains . x for x >= 0, where each row is a, b for a . x <= b and b > 0.

    Entries are whole numbers over the common denominator `scale`, as in Bareiss elimination.
    """

    def __init__(self, rows: list[list[int]], gains: list[int]) -> None:
        self.rows = [*rows, [-gain for gain in gains] + [0]]
        self.scale = 1
        self.free = list(range(len(gains)))
        self.basic = [len(gains) + i for i in range(len(rows))]

    def maximise(self) -> list[int] | None:
        """Reach the optimum, or return a direction in which the gain grows without end."""
        stalled = False
        while improving := [c for c, cost in enumerate(self.rows[-1][:-1]) if cost < 0]:
            # Bland's rule cannot cycle, so it takes over whenever a pivot gains nothing.
            column = min(improving, key=(self.free if stalled else self.rows[-1]).__getitem__)
            ratios = [
                (Fraction(row[-1], row[column]), self.basic[r], r)
                for r, row in enumerate(self.rows[:-1])
                if row[column] > 0
            ]
            if not ratios:
                ray = {name: -self.rows[r][column] for r, name in enumerate(self.basic)}
                ray[self.free[column]] = self.scale
                return [ray.get(name, 0) for name in range(len(self.free))]
            ratio, _, r = min(ratios)
            stalled = ratio == 0
            self._pivot(r, column)
        return None

    def _pivot(self, r: int, column: int) -> None:
        chosen, scale = self.rows[r], self.scale
        pivot = chosen[column]
        for i, row in enumerate(self.rows):
            if i != r:
                factor = row[column]
                row[:] = [
                    (x * pivot - factor * y) // scale for x, y in zip(row, chosen, strict=True)
                ]
                row[column] = -factor
        chosen[column], self.scale = scale, pivot
        self.free[column], self.basic[r] = self.basic[r], self.free[column]

    def prices(self) -> list[Fraction]:
        """The solution of the dual programme: one multiplier for each row."""
        costs = dict(zip(self.free, self.rows[-1], strict=False))
        return [
            Fraction(costs.get(len(self.free) + i, 0), self.scale) for i in range(len(self.basic))
        ]
