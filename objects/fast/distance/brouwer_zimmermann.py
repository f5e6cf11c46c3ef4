"""The minimum distance of a linear code, by the method of Brouwer and Zimmermann.

Once the messages of weight up to w have been tried on an information set, every word not yet seen
has more than w nonzero symbols there. Over disjoint sets these counts add up to a lower bound, and
the search ends when it meets the lightest word seen. No bound of coding theory is assumed.

Over a large field the messages are too many, and the search goes by supports instead.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from math import ceil, inf

import numpy as np

from codelemma._core.objects.fast import enumeration
from codelemma._core.objects.fast.arithmetic import Array
from codelemma._core.objects.fast.distance import information_sets, structure, supports
from codelemma._core.objects.fast.distance.information_sets import InformationSet
from codelemma._core.objects.fast.systematic import Systematic

_SET_COST = 2**17  # preparing an information set takes about as long as visiting so many words
_WORTH_RESHUFFLING = 2**34
_LOW_RATE = 12
_QUICK_LEVEL = 2**24
_HOPELESS = 256  # a search that needs so many times its budget spends only this fraction of it
_LONG_WORD = 512  # and less again on longer words, each of which takes longer
_SYMBOL_COST = 16  # one operation on unpacked symbols, in words visited


class _Paused(Exception):
    """The next step would pass the ceiling."""


class Search:
    """A search whose `lower` and `word` are true at every moment, so it may be stopped at any."""

    def __init__(self, code: Systematic) -> None:
        self._code = code
        self._sets: list[InformationSet] = []
        self._divisor = 1
        self._density: Fraction | None = None
        self._unseen = 1  # no word is lighter than this, unless it is as heavy as `word`
        self.word: Array = code.lightest_row()
        self.visited = 0
        self._ceiling: float = inf

    @property
    def upper(self) -> int:
        return int(np.count_nonzero(self.word))

    @property
    def lower(self) -> int:
        return min(self._unseen, self.upper)

    def run(self, budget: int, ceiling: float = inf) -> None:
        """Close the interval, or narrow it as far as visiting `budget` words allows.

        The steps are chosen for the budget alone. The search pauses before one that would take it
        past `ceiling` words, and goes on from there if it is run again.
        """
        self._ceiling = ceiling
        with suppress(_Paused):
            self._run(budget)

    def adopt(self, bound: int) -> None:
        """Take a lower bound that was proved in another way."""
        self._unseen = max(self._unseen, bound + -bound % self._divisor)

    def work_left(self) -> int:
        """The words that it would have to visit, if it met no lighter one."""
        points = enumeration.cost(self._code.field, self._code.length, self._code.dimension)
        levels = [each.level for each in self._sets]
        return min(points, self._cost_to_finish(levels)) if levels else points

    def _spend(self, words: int) -> None:
        if self.visited + words > self._ceiling:
            raise _Paused
        self.visited += words

    def _run(self, budget: int) -> None:
        dimension, length = self._code.dimension, self._code.length
        points = enumeration.cost(self._code.field, length, dimension)
        if self.lower == self.upper:
            return
        if points <= budget and (
            points <= _SET_COST * length // dimension or length >= _LOW_RATE * dimension
        ):
            self._visit_all(points)
            return
        if not self._sets:
            self._prepare(attempts=12 if min(points, budget) >= _WORTH_RESHUFFLING else 1)
        while self.lower < self.upper and self._step(points, budget):
            pass

    def _step(self, points: int, budget: int) -> bool:
        """Take the next step by the cheapest method, unless the budget forbids it."""
        levels = [each.level for each in self._sets]
        index = self._cheapest_gain(levels)
        cost, left = self._cost(levels[index] + 1), budget - self.visited
        # The early levels are cheap, and bring the upper bound down before it is planned on.
        if points <= min(left, 16 * cost) and self._cost_to_finish(levels) > points:
            self._visit_all(points)
            return True
        if cost > _QUICK_LEVEL:
            total = min(points, self._cost_to_finish(levels))
            if self._visit_supports(min(left, total)):
                return True
            if total > _HOPELESS * left:
                left //= _HOPELESS * (1 + self._code.length // _LONG_WORD)
        if cost <= left:
            self._visit_level(self._sets[index])
        return cost <= left

    def _prepare(self, attempts: int) -> None:
        self._divisor = structure.weight_divisor(self._code)
        self._density = structure.cyclic_density(self._code)
        if self._density:
            self._sets = [InformationSet(self._code, 0)]
        else:
            self._sets = information_sets.disjoint_sets(self._code, attempts)
        self.offer(each.form.lightest_row() for each in self._sets)
        self.adopt(max(self._unseen, self._bound([each.level for each in self._sets])))

    def _bound(self, levels: list[int]) -> int:
        """The least weight of a word that these levels of the information sets have missed."""
        if max(levels) >= self._code.dimension:
            return self._code.length
        if self._density:
            # Every turn of a missed word has over `level` nonzero pivots; average over the turns.
            bound = ceil((levels[0] + 1) / self._density)
        else:
            pairs = zip(levels, self._sets, strict=True)
            bound = sum(max(0, level + 1 - each.deficiency) for level, each in pairs)
        return bound + -bound % self._divisor

    def _cost(self, level: int) -> int:
        return information_sets.level_cost(self._code, level)

    def _cheapest_gain(self, levels: list[int]) -> int:
        """The set on which the least work adds to the bound."""

        def price(index: int) -> int:
            first = levels[index] + 1
            last = max(first, self._sets[index].deficiency)
            return sum(map(self._cost, range(first, last + 1)))

        return min(range(len(levels)), key=price)

    def _cost_to_finish(self, levels: list[int]) -> int:
        levels, total, upper = list(levels), 0, self.upper
        while self._bound(levels) < upper:
            index = self._cheapest_gain(levels)
            levels[index] += 1
            total += self._cost(levels[index])
        return total

    def offer(self, words: Iterable[Array]) -> None:
        """Keep the lightest of these nonzero codewords, and stop at one that closes the gap."""
        for word in words:
            if np.count_nonzero(word) < self.upper:
                self.word = word
            if self.upper <= self._unseen:
                break

    def _visit_all(self, points: int) -> None:
        self._spend(points)
        rows = self._code.generator_matrix()
        self.offer(enumeration.lighter_words(self._code.field, rows, self.upper))
        self._unseen = self.upper

    def _visit_level(self, chosen: InformationSet) -> None:
        level = chosen.level + 1
        self._spend(self._cost(level))
        self.offer(information_sets.lighter_words(chosen.form, level, self.upper))
        chosen.level = level
        self._unseen = max(self._unseen, self._bound([each.level for each in self._sets]))

    def _visit_supports(self, budget: int) -> bool:
        """Narrow the interval by supports, if that can close it within the budget."""
        code, field = self._code, self._code.field
        length, redundancy = code.length, code.length - code.dimension
        if field.order == 2:
            return False

        def cost(height: int, sizes: range) -> int:
            total = 0
            for size in sizes:
                total += _SYMBOL_COST * supports.symbol_operations(height, length, size)
                if total > budget:
                    break
            return total

        sizes = range(1, code.dimension + 1)
        if code.dimension < redundancy < self.upper and cost(code.dimension, sizes) <= budget:
            # A lighter word would be zero in k places, whose columns would be dependent.
            self._spend(cost(code.dimension, sizes))
            rows = code.generator_matrix()
            searches = (supports.dependent_columns(field, rows, size) for size in sizes)
            if zeros := next(filter(None, searches), None):
                zeros += [i for i in range(length) if i not in zeros]
                square = rows[:, zeros[: len(rows)]].T
                self.word = code.encode(supports.relation(field, square, [*range(len(rows))]))
            else:
                self._unseen = self.upper
            return True
        size = self.lower
        if cost(redundancy, range(size, self.upper)) > budget:
            return False
        self._spend(cost(redundancy, range(size, size + 1)))
        checks = code.dual().generator_matrix()
        if columns := supports.dependent_columns(field, checks, size):
            self.word = supports.relation(field, checks, columns)
        else:
            self._unseen = size + 1
        return True
