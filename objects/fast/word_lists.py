"""Measures of a code that is given as a list of its words, over any alphabet."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from codelemma._core.objects.fast import packing, pairs
from codelemma._core.objects.fast.arithmetic import Array


def closer_pairs(words: Array, order: int) -> Iterator[tuple[int, int]]:
    """The indices of ever closer pairs of distinct words. The last pair is the closest of all."""
    table = packing.pack(words, order)
    count = len(words)
    corner = 256  # so many words are compared among themselves in one square
    below = words.shape[1] + 1
    for start in range(0, count, corner):
        part = table[:, :, start : start + corner]
        square = np.concatenate(list(pairs.distance_rows(part, part))).astype(np.int32)
        np.fill_diagonal(square, below)
        if square.min() < below:
            below = int(square.min())
            i, j = divmod(int(square.argmin()), len(square))
            yield start + i, start + j
    blocks = (
        pairs.Block(table[:, :, start : start + corner], table[:, :, start + corner :], start)
        for start in range(0, count - corner, corner)
    )
    for pair in pairs.closer_pairs(blocks, below, order, table.size * count // 2):
        yield pair.block.label + pair.first, pair.block.label + corner + pair.second


def covering_radius(words: Array, order: int) -> int:
    """The greatest distance to the nearest word, from a table over the whole space."""
    length = words.shape[1]
    table = np.full(order**length, length, np.uint8)
    table[words @ order ** np.arange(length, dtype=np.int64)] = 0
    for position in range(length):  # now this position may be changed too
        lines = table.reshape(-1, order, order**position)
        nearest = lines[:, 0].copy()
        for symbol in range(1, order):
            np.minimum(nearest, lines[:, symbol], out=nearest)
        nearest += 1
        for symbol in range(order):
            np.minimum(nearest, lines[:, symbol], out=lines[:, symbol])
    return int(table.max())
