"""A seeded hunt for light words, on random information sets. It proves no lower bound."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from codelemma._core.objects.fast import enumeration
from codelemma._core.objects.fast.arithmetic import Array
from codelemma._core.objects.fast.distance import information_sets
from codelemma._core.objects.fast.reduction import echelon
from codelemma._core.objects.fast.systematic import Systematic

_ONE_SET = 2**23  # operations on 64-bit words for the messages of one information set
_ONE_PIVOT = 2**15  # the time that a row takes in a reduction, in such operations


def constant_subcode(code: Systematic, classes: Array) -> Array:
    """A basis of the words that are equal at any two positions of one class, numbered from 0."""
    field, checks = code.field, code.dual().generator_matrix()
    merged = np.zeros((len(checks), classes.max() + 1), field.dtype)
    for position, group in enumerate(classes):
        merged[:, group] = field.add(merged[:, group], checks[:, position])
    rows, pivots = echelon(field, merged)
    basis: Array = Systematic.of(field, rows, np.array(pivots, np.intp)).dual().generator_matrix()
    return basis[:, classes]


def lighter_words(
    code: Systematic, partitions: Iterable[Array], below: int, budget: int
) -> Iterator[Array]:
    """Ever lighter words of weight under `below`, for about `budget` operations.

    The orbits of a symmetry make a good partition: the subcode that is constant on them is small,
    and often holds a lightest word of the whole code.
    """
    random = np.random.default_rng(0)
    size = enumeration.word_size(code.field, code.length)

    def bases() -> Iterator[Array]:
        whole, large = code.generator_matrix(), []
        yield whole
        for classes in partitions:
            rows = constant_subcode(code, classes)
            if len(rows):
                yield rows
            if enumeration.cost(code.field, code.length, len(rows)) * size > _ONE_SET:
                large.append(rows)
        while True:
            for rows in large or [whole]:
                yield from (whole, rows)

    def visited(rows: Array) -> Iterator[Array]:
        nonlocal budget
        budget -= _ONE_PIVOT * len(rows) * (1 if code.field.order == 2 else size)
        if (cost := enumeration.cost(code.field, code.length, len(rows)) * size) <= _ONE_SET:
            budget -= cost
            yield from enumeration.lighter_words(code.field, rows, below)
            return
        order = random.permutation(code.length)
        reduced, pivots = echelon(code.field, rows[:, order])
        form = Systematic.of(code.field, reduced[:, order.argsort()], order[pivots])
        yield form.lightest_row()
        for level in range(2, min(len(rows), below)):
            if (cost := information_sets.level_cost(form, level) * size) > _ONE_SET:
                return
            budget -= cost
            yield from information_sets.lighter_words(form, level, below)

    for rows in bases():
        if budget <= 0:
            return
        for word in visited(rows):
            if (weight := int(np.count_nonzero(word))) < below:
                below = weight
                yield word
