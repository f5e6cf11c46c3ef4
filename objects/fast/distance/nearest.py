"""The nearest codewords to a word, by information sets.

Once every codeword has been seen that differs from the word in at most w places of an information
set, any other differs in more there. Over disjoint sets these counts add up.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import combinations, product

import numpy as np

from codelemma._core.objects.fast import packing, pairs
from codelemma._core.objects.fast.arithmetic import Array
from codelemma._core.objects.fast.distance import information_sets
from codelemma._core.objects.fast.distance.information_sets import Sums, table_fits
from codelemma._core.objects.fast.enumeration import word_size
from codelemma._core.objects.fast.systematic import Systematic

_OPERATION_COST = 32  # one numpy operation on a 64-bit word, in words visited
_CALL_COST = 2**17  # one pass of the loop in Python
_QUICK = 2**28


class NearestSearch:
    """`found` has codewords at distance `upper`, and no other is nearer than `unseen`."""

    def __init__(self, code: Systematic, word: Array, radius: int, most: int) -> None:
        """Looks no further than `radius`, and keeps little more than `most` codewords."""
        self._word, self._most = word, most
        self._sets = information_sets.disjoint_sets(code, attempts=1)
        self._levels = [-1] * len(self._sets)
        self._code = code
        self.upper = radius
        self.found: set[tuple[int, ...]] = set()

    @property
    def unseen(self) -> int:
        return self._bound(self._levels)

    @property
    def is_finished(self) -> bool:
        return self.unseen > self.upper

    def run(self, budget: int) -> None:
        """Go on while a level is quick, or while the budget allows all that may be left."""
        while not self.is_finished and len(self.found) <= self._most:
            index = self._next(self._levels)
            cost = self._cost(self._levels[index] + 1)
            if cost > min(_QUICK, budget) and self._cost_to_finish(budget) > budget:
                return
            budget -= cost
            self._levels[index] += 1
            self._visit(self._sets[index].form, self._levels[index])

    def _bound(self, levels: list[int]) -> int:
        if max(levels) >= self._code.dimension:
            return self._code.length + 1
        gains = zip(levels, self._sets, strict=True)
        return sum(max(0, level + 1 - each.deficiency) for level, each in gains)

    def _next(self, levels: list[int]) -> int:
        return min(range(len(levels)), key=lambda i: max(levels[i] + 1, self._sets[i].deficiency))

    def _depth(self, level: int) -> int:
        """How many terms of a message come from a table."""
        return next((d for d in range(level) if not table_fits(self._code, d + 1)), level)

    def _cost(self, level: int) -> int:
        code = self._code
        messages = partial(information_sets.message_count, code.field.order, code.dimension)
        operations = messages(level) * word_size(code.field, len(code.others))
        return _OPERATION_COST * operations + _CALL_COST * messages(level - self._depth(level))

    def _cost_to_finish(self, budget: int) -> int:
        levels, total = list(self._levels), 0
        while self._bound(levels) <= self.upper and total <= budget:
            index = self._next(levels)
            levels[index] += 1
            total += self._cost(levels[index])
        return total

    def _visit(self, form: Systematic, level: int) -> None:
        field, table = form.field, Sums(form.field, form.checks, self._depth(level))
        syndrome = form.syndrome(self._word)
        for first, change in _changes(form, level - table.depth, table.depth):
            left = field.add(syndrome, field.negative(field.combine(change, form.checks)))
            packed = packing.pack_over(field, left[None])
            distances = pairs.distances(packed, table.of_first(first))[0]
            least = int(distances.min())
            if level + least > self.upper:
                continue
            if level + least < self.upper:
                self.upper, self.found = level + least, set()
            for index in np.flatnonzero(distances == least)[: self._most + 1].tolist():
                message = change.copy()
                for row, scalar in table.terms(index):
                    message[row] = scalar
                codeword = form.encode(field.add(self._word[form.pivots], message))
                self.found.add(tuple(codeword.tolist()))
            if len(self.found) > self._most:
                return


def _changes(form: Systematic, weight: int, start: int) -> Iterator[tuple[int, Array]]:
    """Each message of a weight that is zero before `start`, with its first nonzero place."""
    for rows in combinations(range(start, form.dimension), weight):
        for scalars in product(range(1, form.field.order), repeat=weight):
            message = np.zeros(form.dimension, form.field.dtype)
            message[list(rows)] = scalars
            yield min(rows, default=form.dimension), message
