"""Distances between every word of one table and every word of another.

numpy and numba give the same answers here, ties included.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from types import ModuleType
from typing import Generic, TypeVar

import numpy as np

from codelemma._core.objects.fast import dispatch
from codelemma._core.objects.fast.arithmetic import Array

Label = TypeVar("Label")

_TASK = 2**26  # operations in one task: some milliseconds
_PIECE = 2**16  # 64-bit words of a table that stay in the second-level cache
_NUMPY_PIECE = 2**15
_FEWEST_FOR_VECTORS = 32


@dataclass(frozen=True, slots=True)
class Block(Generic[Label]):
    """Two tables whose words are to be compared, and a label that says what they are."""

    first: Array
    second: Array
    label: Label


@dataclass(frozen=True, slots=True)
class Pair(Generic[Label]):
    """Word `first` of a block's first table, and word `second` of its second."""

    distance: int
    block: Block[Label]
    first: int
    second: int


@dataclass(frozen=True, slots=True)
class _Task(Generic[Label]):
    block: Block[Label]
    outer: Array
    inner: Array
    starts: tuple[int, int]
    swapped: bool


def _tasks(blocks: Iterable[Block[Label]]) -> Iterator[_Task[Label]]:
    for block in blocks:
        swapped = block.first.shape[2] > block.second.shape[2]
        outer, inner = (block.second, block.first) if swapped else (block.first, block.second)
        size = inner.shape[0] * inner.shape[1]
        piece = max(128, _PIECE // size // 128 * 128)
        for j in range(0, inner.shape[2], piece):
            part = inner[:, :, j : j + piece]
            step = max(1, _TASK // part.size)
            for i in range(0, outer.shape[2], step):
                yield _Task(block, outer[:, :, i : i + step], part, (i, j), swapped)


def distances(outer: Array, inner: Array) -> Array:
    """The matrix of distances from the words of `outer` to those of `inner`."""
    differ = outer[0, :, :, None] ^ inner[0, :, None, :]
    for plane in range(1, len(outer)):
        differ |= outer[plane, :, :, None] ^ inner[plane, :, None, :]
    counts: Array = np.bitwise_count(differ)
    totals: Array = counts[0] if len(counts) == 1 else counts.sum(axis=0, dtype=np.int32)
    return totals


def distance_rows(outer: Array, inner: Array) -> Iterator[Array]:
    step = max(1, _NUMPY_PIECE // inner[0].size)
    for i in range(0, outer.shape[2], step):
        yield distances(outer[:, :, i : i + step], inner)


def _in_groups(loops: ModuleType, table: Array) -> tuple[Array, int]:
    """A table laid out for the vector loops, and how many copies of its first word fill it up."""
    planes, limbs, count = table.shape
    padding = -count % (loops.GROUP * loops.STEP)
    if padding:
        table = np.concatenate((table, table[:, :, :1].repeat(padding, axis=2)), axis=2)
    memory = np.empty(table.size + 8, np.uint64)
    aligned = -memory.ctypes.data % 64 // 8
    groups = memory[aligned : aligned + table.size].reshape(-1, limbs, planes, loops.GROUP)
    groups[...] = table.reshape(planes, limbs, -1, loops.GROUP).transpose(2, 1, 0, 3)
    return groups, padding


def _suits_vectors(outer: Array, inner: Array) -> bool:
    return bool(outer.shape[2] > 2 and inner.shape[2] >= _FEWEST_FOR_VECTORS)


def count_distances(blocks: Iterable[Block[Label]], length: int, order: int, work: int) -> Array:
    """How many pairs lie at each distance up to `length`. The words of a pair must differ."""
    loops = dispatch.compiled_for(work)
    low = min(length - length // order - 32, length - 63) if length > 64 else 0  # about the mean

    def count(task: _Task[Label]) -> Array:
        counts = np.zeros(length + 1, np.int64)
        if loops and _suits_vectors(task.outer, task.inner):
            groups, padding = _in_groups(loops, task.inner)
            outer = task.outer.T.copy()
            hint = loops.shape_hint(*outer.shape[1:])
            loops.tally(outer, groups, hint, low, counts, loops.new_scratch())
            if padding:
                repeated = distances(task.inner[:, :, :1], task.outer)[0]
                counts -= padding * np.bincount(repeated, minlength=length + 1)
        else:
            for rows in distance_rows(task.outer, task.inner):
                counts += np.bincount(rows.ravel(), minlength=length + 1)
        return counts

    return sum(dispatch.run(count, _tasks(blocks), work), start=np.zeros(length + 1, np.int64))


def _nearest(loops: ModuleType | None, outer: Array, inner: Array) -> Array:
    if loops and _suits_vectors(outer, inner):
        least = np.full(outer.shape[2], 2**31 - 1, np.int64)
        hint = loops.shape_hint(*outer.T.shape[1:])
        loops.nearest(outer.T.copy(), _in_groups(loops, inner)[0], hint, least)
        return least
    return np.concatenate([rows.min(axis=1) for rows in distance_rows(outer, inner)])


def _telling_limbs(limbs: int, order: int, below: int) -> int:
    """So many limbs that two random words all but surely differ in `below` of their places."""
    for count in range(1, limbs):
        mean = 64 * count * (1 - 1 / order)
        if mean - 4.5 * (mean / order) ** 0.5 >= below:
            return count
    return limbs


def closer_pairs(
    blocks: Iterable[Block[Label]], below: int, order: int, work: int
) -> Iterator[Pair[Label]]:
    """Ever closer pairs at a distance under `below`. The last is the closest of all."""
    loops = dispatch.compiled_for(work)

    def closest(task: _Task[Label]) -> Pair[Label] | None:
        outer, inner, bound = task.outer, task.inner, below
        # The first limbs alone rule out nearly every word.
        limbs = _telling_limbs(outer.shape[1], order, bound)
        least = _nearest(loops, outer[:, :limbs], inner[:, :limbs])
        candidates = (least < bound).nonzero()[0]
        if not len(candidates):
            return None
        whole = limbs == outer.shape[1]
        least = least[candidates] if whole else _nearest(loops, outer[:, :, candidates], inner)
        i = int(candidates[least.argmin()])
        j = int(distances(outer[:, :, i : i + 1], inner).argmin())
        i, j = i + task.starts[0], j + task.starts[1]
        return Pair(int(least.min()), task.block, *((j, i) if task.swapped else (i, j)))

    for pair in dispatch.run(closest, _tasks(blocks), work):
        if pair and pair.distance < below:
            below = pair.distance
            yield pair
