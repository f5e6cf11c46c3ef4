"""A search for a light word by its support, whose cost does not grow with the field.

Some word lies within a set of positions when those columns of a check matrix are dependent.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import comb

import numpy as np

from codelemma._core.objects.fast.arithmetic import Arithmetic, Array
from codelemma._core.objects.fast.reduction import echelon

_POOL = 2**18  # symbols in a pool before it is followed to the end on its own


@dataclass(frozen=True, slots=True)
class _Pool:
    """Sets of independent columns, each with the later columns reduced modulo its span."""

    chosen: Array  # [set, member]
    later: Array  # [set, row, column]

    def without_next(self) -> _Pool:
        return _Pool(self.chosen, self.later[:, :, 1:])

    def with_next(self, field: Arithmetic, position: int) -> _Pool:
        each = np.arange(len(self.later))
        pivots = self.later[:, :, 0].argmax(axis=1)
        pivot_rows, rest = self.later[each, pivots], self.later.copy()
        rest[each, pivots] = rest[:, 0]
        factors = field.multiply(rest[:, 1:, :1], field.inverse(pivot_rows[:, None, :1]))
        multiples = field.multiply(field.negative(factors), pivot_rows[:, None, 1:])
        chosen = np.column_stack((self.chosen, np.full(len(each), position, np.int32)))
        return _Pool(chosen, field.add(rest[:, 1:, 1:], multiples))

    def joined(self, other: _Pool | None) -> _Pool:
        if other is None:
            return self
        chosen, later = (self.chosen, other.chosen), (self.later, other.later)
        return _Pool(np.concatenate(chosen), np.concatenate(later))


def symbol_operations(height: int, width: int, size: int) -> int:
    """About how much `dependent_columns` does."""
    return sum(comb(width - size + j, j) * (height - j + 2) for j in range(1, size + 1))


def dependent_columns(field: Arithmetic, matrix: Array, size: int) -> list[int] | None:
    """Some `size` dependent columns, given that any fewer are independent."""
    return _complete(field, _Pool(np.zeros((1, 0), np.int32), matrix[None]), 0, size - 1)


def _complete(field: Arithmetic, first: _Pool, start: int, more: int) -> list[int] | None:
    """Add `more` columns from `start` on to a set of the pool, and then one in their span."""
    if not more:
        spanned = np.argwhere(~first.later.any(axis=1))
        if not len(spanned):
            return None
        return [*first.chosen[spanned[0, 0]].tolist(), start + int(spanned[0, 1])]
    pools = {more: first}  # by the number of columns still to add
    end = start + first.later.shape[2]
    for position in range(start, end - 1):
        for missing in sorted(pools):
            pool = pools.pop(missing)
            if end - position <= missing:
                continue
            pools[missing] = pool.without_next()
            grown = pool.with_next(field, position).joined(pools.pop(missing - 1, None))
            if missing > 1 and grown.later.size <= _POOL:
                pools[missing - 1] = grown
            elif found := _complete(field, grown, position + 1, missing - 1):
                return found
    return None


def relation(field: Arithmetic, matrix: Array, columns: list[int]) -> Array:
    """A nonzero x within these dependent columns for which `matrix * x` is zero."""
    reduced, pivots = echelon(field, matrix[:, columns])
    free = min(set(range(len(columns))).difference(pivots))
    word = np.zeros(matrix.shape[1], field.dtype)
    word[columns[free]] = 1
    word[[columns[pivot] for pivot in pivots]] = field.negative(reduced[:, free])
    return word
