"""Every word of a linear code, one for each projective point, in tables of bounded size."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from codelemma._core.objects.fast import packing, pairs
from codelemma._core.objects.fast.arithmetic import Arithmetic, Array

_TABLE = 2**20  # 64-bit words in one table
_STRETCH = 4  # a table may be so many times larger, rather than hold a single word

UNTABULATED_COST = 2**18  # a word made on its own takes as long as so many in tables


def point_count(order: int, dimension: int) -> int:
    """The number of nonzero words, up to a scalar."""
    return int((order**dimension - 1) // (order - 1))


def word_size(field: Arithmetic, length: int) -> int:
    """The 64-bit integers that one packed word takes."""
    return max(1, -(-length // 64)) * field.degree * (field.characteristic - 1).bit_length()


def _table_rank(field: Arithmetic, length: int) -> int:
    """The dimension over the prime field of the largest subspace that one table holds."""
    p, size = field.characteristic, word_size(field, length)
    rank = int(p * size <= _STRETCH * _TABLE)
    while p ** (rank + 1) * size <= _TABLE:
        rank += 1
    return rank


def cost(field: Arithmetic, length: int, dimension: int) -> int:
    """What visiting a whole code counts against a budget."""
    each = 1 if _table_rank(field, length) else UNTABULATED_COST
    return point_count(field.order, dimension) * each


def _translates(field: Arithmetic, word: Array, basis: Array) -> Iterator[Array]:
    """`word` plus each combination of `basis` over the prime field, one at a time."""
    if not basis.shape[2]:
        yield word
        return
    for _ in range(field.characteristic):
        yield from _translates(field, word, basis[:, :, 1:])
        word = packing.add(field, word, basis[:, :, :1])


def _blocks(field: Arithmetic, rows: Array) -> Iterator[pairs.Block[None]]:
    """Blocks whose differences are the combinations of `rows` with last nonzero coefficient 1."""
    p, m = field.characteristic, field.degree
    scaled = [packing.pack_over(field, field.multiply(p**digit, rows)) for digit in range(m)]
    basis = np.stack(scaled, axis=3).reshape(*scaled[0].shape[:2], -1)
    free = (len(rows) - 1) * m
    most = _table_rank(field, rows.shape[1])
    # Two tables of about equal size cost least to build, but the vector loops like a long one.
    split = 0
    while split < min(most, free) and (2 * split < free or p**split < 2048):
        split += 1
    inner = packing.span(field, basis[:, :, :split])
    outer = packing.span(field, basis[:, :, split : min(split + most, free)])
    for last in range(0, free + 1, m):
        near, far = inner[:, :, : p**last], outer[:, :, : p ** max(0, last - split)]
        for word in _translates(
            field, basis[:, :, last : last + 1], basis[:, :, split + most : last]
        ):
            yield pairs.Block(packing.add(field, far, word), near, None)


def _work(field: Arithmetic, rows: Array) -> int:
    return point_count(field.order, len(rows)) * word_size(field, rows.shape[1])


def weight_distribution(field: Arithmetic, rows: Array) -> tuple[int, ...]:
    """The number of words of each weight in the span of one or more independent rows."""
    length = rows.shape[1]
    counts = pairs.count_distances(_blocks(field, rows), length, field.order, _work(field, rows))
    return (1, *(count * (field.order - 1) for count in counts[1:].tolist()))


def lighter_words(field: Arithmetic, rows: Array, below: int) -> Iterator[Array]:
    """Ever lighter nonzero words of weight under `below`. The last is the lightest of all."""
    length = rows.shape[1]
    for pair in pairs.closer_pairs(_blocks(field, rows), below, field.order, _work(field, rows)):
        first = packing.unpack(field, pair.block.first[:, :, pair.first], length)
        second = packing.unpack(field, pair.block.second[:, :, pair.second], length)
        yield field.add(first, field.negative(second))
