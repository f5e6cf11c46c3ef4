"""The least weight in every coset of a linear code, in a table indexed by syndrome."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from types import ModuleType

import numpy as np

from codelemma._core.objects.fast import dispatch
from codelemma._core.objects.fast.arithmetic import Arithmetic, Array, to_array

_TASK = 2**18  # entries of the table in one task


class CosetTable:
    """`weights[s]` is the least weight of a word with syndrome s, read as a number in base q."""

    def __init__(self, field: Arithmetic, checks: Array) -> None:
        """`checks` is a parity-check matrix that has every unit vector among its columns."""
        self._field, self._checks = field, checks
        q, redundancy = field.order, len(checks)
        self._places = q ** np.arange(redundancy - 1, -1, -1, dtype=np.int64)
        table: Array = np.zeros(1, np.uint8)
        for _ in range(redundancy):  # with the unit columns alone, a syndrome is its own leader
            table = (table + (np.arange(q) > 0)[:, None]).ravel()
        columns = self._directions()
        for scalar in range(1, q if len(columns) else 1):
            table[field.multiply(scalar, columns) @ self._places] = 1
        # As a matrix, adding a word to every syndrome permutes the rows and permutes the columns.
        self._split = redundancy // 2
        table = table.reshape(q**self._split, -1)
        loops = dispatch.compiled_for(table.size * (q - 1).bit_length() * len(columns))
        line = np.empty_like(table)  # never touched over GF(2)
        for count, column in enumerate(columns):
            if count % 8 == 0 and table.max() <= 2:  # every 1 is in place, so each 2 is final
                break
            self._allow(loops, table, line, column)
        self.weights: Array = table.ravel()

    def _directions(self) -> Array:
        """The columns other than unit vectors, once each up to a scalar."""
        columns: Array = self._checks.T[np.count_nonzero(self._checks, axis=0) > 1]
        if not len(columns):
            return columns
        leading = columns[np.arange(len(columns)), (columns != 0).argmax(axis=1)]
        scaled = self._field.multiply(self._field.inverse(leading)[:, None], columns)
        return scaled[np.unique(scaled @ self._places, return_index=True)[1]]

    def _allow(self, loops: ModuleType | None, table: Array, line: Array, column: Array) -> None:
        """Let any multiple of `column` be added, at the cost of one symbol."""
        field = self._field
        if field.order == 2:
            self._relax(loops, table, column, 1)
            return
        # `line` becomes the minimum over all multiples of the column, in about log q passes.
        line[...] = table
        for scalar in field.summands:
            self._relax(loops, line, field.multiply(scalar, column), 0)
        line += 1
        np.minimum(table, line, out=table)

    def _relax(self, loops: ModuleType | None, table: Array, word: Array, cost: int) -> None:
        """Lower `table[s]` to `table[s + word] + cost`, for every syndrome s.

        A task may read an entry before or after another has lowered it. That only adds `word`
        twice, which stays among its multiples, so `_allow` ends with the same table either way.
        """
        rows, columns = map(self._field.shifts, (word[: self._split], word[self._split :]))
        width, change = len(columns), int(word @ self._places)
        step = max(1, _TASK // width)

        def lower(start: int) -> None:
            kept, sources = table[start : start + step], rows[start : start + step]
            out = np.empty_like(kept)
            if loops is None:
                np.minimum(kept, table[sources].take(columns, axis=1) + np.uint8(cost), out=out)
            elif self._field.characteristic == 2 and width >= 8:
                wide = (each.view(np.int64).ravel() for each in (out, kept, table))
                loops.relax_by_xor(*wide, start * width, change, cost)
            else:
                loops.relax(out, kept, table, sources, columns, cost)
            kept[...] = out

        list(dispatch.run(lower, range(0, len(rows), step), 8 * table.size))

    def distribution(self) -> tuple[int, ...]:
        """The number of cosets of each least weight, up to the covering radius."""
        radius = int(self.weights.max())
        parts = (self.weights[i : i + _TASK] for i in range(0, len(self.weights), _TASK))
        counts: Array = np.sum([np.bincount(part, minlength=radius + 1) for part in parts], axis=0)
        return tuple(counts.tolist())

    def lightest_words(self, syndrome: Sequence[int]) -> Iterator[tuple[int, ...]]:
        """Every lightest word with this syndrome, in order of its list of (position, symbol)."""
        field, length = self._field, self._checks.shape[1]
        scalars = np.arange(1, field.order)[:, None]
        steps = field.negative(field.multiply(scalars, self._checks.T[:, None]))
        word = [0] * length

        def completions(left: Array, start: int) -> Iterator[tuple[int, ...]]:
            if not (weight := self.weights[left @ self._places]):
                yield tuple(word)
                return
            rests = field.add(left, steps[start:])
            for offset, index in np.argwhere(self.weights[rests @ self._places] < weight).tolist():
                word[start + offset] = index + 1
                yield from completions(rests[offset, index], start + offset + 1)
                word[start + offset] = 0

        return completions(to_array([syndrome], len(self._checks), field.order)[0], 0)
