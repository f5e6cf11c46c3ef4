"""Systematic generator matrices, and the words whose messages have a given weight."""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from math import comb

import numpy as np

from codelemma._core.objects.fast import packing, pairs
from codelemma._core.objects.fast.arithmetic import Arithmetic, Array
from codelemma._core.objects.fast.enumeration import UNTABULATED_COST, word_size
from codelemma._core.objects.fast.reduction import echelon
from codelemma._core.objects.fast.systematic import Systematic

Terms = tuple[tuple[int, int], ...]  # the (row, coefficient) pairs of a message

_MOST_SETS = 16
_TABLE = 2**22  # 64-bit words in one table


@dataclass(slots=True)
class InformationSet:
    form: Systematic
    deficiency: int  # how many of the pivots belong to earlier sets
    level: int = 1  # every word with at most so many nonzero pivots has been seen


def disjoint_sets(code: Systematic, attempts: int) -> list[InformationSet]:
    """Information sets that overlap little: the best of some orders of the columns."""
    dimension = code.dimension
    if 2 * code.length < 3 * dimension:  # a second set would overlap too much to be of use
        return [InformationSet(code, 0)]
    field, rows = code.field, code.generator_matrix()
    columns = np.flatnonzero(rows.any(axis=0)).tolist()
    possible = min(len(columns) // dimension, _MOST_SETS)
    shuffler = random.Random(0)
    best = _greedy_sets(field, rows, columns)
    for _ in range(attempts - 1):
        if sum(not each.deficiency for each in best) == possible:
            break
        shuffler.shuffle(columns)
        other = _greedy_sets(field, rows, columns)
        best = max(best, other, key=lambda sets: [-each.deficiency for each in sets])
    return best


def _greedy_sets(field: Arithmetic, rows: Array, columns: list[int]) -> list[InformationSet]:
    dimension = len(rows)
    sets: list[InformationSet] = []
    fresh, used = np.array(columns), np.array([], np.intp)
    while 2 * len(fresh) >= dimension and len(sets) < _MOST_SETS:
        order = np.concatenate((fresh, used))
        reduced, places = echelon(field, rows[:, order])
        new = [place for place in places if place < len(fresh)]
        if 2 * len(new) < dimension:
            break
        systematic = np.zeros_like(rows)
        systematic[:, order] = reduced
        sets.append(
            InformationSet(Systematic.of(field, systematic, order[places]), dimension - len(new))
        )
        fresh, used = np.delete(fresh, new), np.concatenate((used, fresh[new]))
    return sets


def message_count(order: int, dimension: int, weight: int) -> int:
    """The number of messages of a weight."""
    return int(comb(dimension, weight) * (order - 1) ** weight)


def table_fits(code: Systematic, terms: int) -> bool:
    q, size = code.field.order, word_size(code.field, len(code.others))
    return message_count(q, code.dimension, terms) * size <= _TABLE


def level_cost(code: Systematic, weight: int) -> int:
    """What visiting the messages of a weight, up to a scalar, counts against a budget."""
    q, each = code.field.order, 1 if table_fits(code, 1) else UNTABULATED_COST
    return message_count(q, code.dimension, weight) // (q - 1) * each


class Sums:
    """The combinations of exactly `depth` rows. Those of the first j rows come first, for all j."""

    def __init__(self, field: Arithmetic, rows: Array, depth: int) -> None:
        self._count, units = partial(message_count, field.order), field.order - 1
        self.depth = depth
        self._table = packing.pack_over(field, np.zeros_like(rows[:1]))
        if not depth:
            return
        shape = self._table.shape[:2]
        scalars = np.arange(1, field.order)[:, None]
        step = max(1, _TABLE // (units * max(1, rows.shape[1])))
        batches = (
            field.multiply(scalars, rows[i : i + step, None]) for i in range(0, len(rows), step)
        )
        multiples = np.concatenate(
            [packing.pack_over(field, np.concatenate(batch)) for batch in batches], axis=2
        )
        self._table = multiples
        multiples = multiples.reshape(*shape, len(rows), units, 1)
        for terms in range(1, depth):
            table = np.empty((*shape, self._count(len(rows), terms + 1)), np.uint64)
            for j in range(terms, len(rows)):
                earlier = self._table[:, :, None, : self._count(j, terms)]
                sums = packing.add(field, multiples[:, :, j], earlier).reshape(*shape, -1)
                table[:, :, self._count(j, terms + 1) : self._count(j + 1, terms + 1)] = sums
            self._table = table

    def of_first(self, rows: int) -> Array:
        return self._table[:, :, : self._count(rows, self.depth)]

    def terms(self, index: int) -> Iterator[tuple[int, int]]:
        """The rows and coefficients of the combination at `index`."""
        for terms in range(self.depth, 0, -1):
            row = terms - 1
            while self._count(row + 1, terms) <= index:
                row += 1
            scalar, index = divmod(index - self._count(row, terms), self._count(row, terms - 1))
            yield row, scalar + 1


def _middles(
    code: Systematic, packed: Array, terms: Terms, word: Array, more: int, end: int
) -> Iterator[tuple[Terms, Array]]:
    """Each way to add `more` later rows, before row `end`, to the sum `word` of `terms`."""
    if not more:
        yield terms, word
        return
    field = code.field
    for row in range(terms[-1][0] + 1, end - more + 1):
        multiple = packed[:, :, row : row + 1]
        for scalar in range(1, field.order):
            if scalar > 1:
                multiple = packing.pack_over(field, field.multiply(scalar, code.checks[row, None]))
            longer = (*terms, (row, scalar)), packing.add(field, word, multiple)
            yield from _middles(code, packed, *longer, more - 1, end)


def lighter_words(code: Systematic, weight: int, below: int) -> Iterator[Array]:
    """Ever lighter words of weight under `below`, among those whose message has `weight`.

    A message is split into its first terms, its middle and its last terms. The first and the last
    come from two tables, and the middle is a single term unless the tables would be too large.
    """
    field, checks, dimension, q = code.field, code.checks, code.dimension, code.field.order
    size = word_size(field, checks.shape[1])
    depth = 0
    while depth < weight // 2 and table_fits(code, depth + 1):
        depth += 1
    head = Sums(field, checks, min(depth, (weight - 1) // 2))
    tail = Sums(field, checks[::-1], depth)
    packed = packing.pack_over(field, checks)
    minus_one = field.characteristic - 1

    def blocks() -> Iterator[pairs.Block[tuple[Terms, int]]]:
        end, terms = dimension - tail.depth, weight - head.depth - tail.depth
        for first in range(head.depth, end):
            start = ((first, 1),), packed[:, :, first : first + 1]
            for middle, word in _middles(code, packed, *start, terms - 1, end):
                before, after = head.of_first(first), tail.of_first(dimension - 1 - middle[-1][0])
                # The differences are before + word - after, or before - word - after.
                if before.shape[2] <= after.shape[2]:
                    yield pairs.Block(packing.add(field, before, word), after, (middle, 1))
                else:
                    yield pairs.Block(before, packing.add(field, after, word), (middle, minus_one))

    work = message_count(q, dimension, weight) // (q - 1) * size
    for pair in pairs.closer_pairs(blocks(), below - weight, q, work):
        middle, sign = pair.block.label
        message = np.zeros(dimension, field.dtype)
        for row, scalar in head.terms(pair.first):
            message[row] = scalar
        for row, scalar in middle:
            message[row] = field.multiply(sign, scalar)
        for row, scalar in tail.terms(pair.second):
            message[dimension - 1 - row] = field.negative(scalar)
        yield code.encode(message)
