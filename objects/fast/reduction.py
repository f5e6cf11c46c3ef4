"""Row reduction, a whole pivot at a time. Binary rows are packed 64 symbols to a machine word."""

from __future__ import annotations

import numpy as np

from codelemma._core.objects.fast.arithmetic import Arithmetic, Array
from codelemma._core.objects.fast.packing import pack_bits, unpack_bits


def echelon(field: Arithmetic, matrix: Array) -> tuple[Array, list[int]]:
    """The nonzero rows of the reduced row echelon form, and their pivot columns."""
    if field.order == 2:
        return _binary_echelon(matrix)
    rows = matrix.copy()
    pivots: list[int] = []
    column = 0
    while len(pivots) < len(rows) and column < rows.shape[1]:
        rank = len(pivots)
        found = rank + int(rows[rank:, column].argmax())
        if not rows[found, column]:
            ahead = np.asarray(rows[rank:, column : column + 256].any(axis=0))
            column += int(ahead.argmax()) if ahead.any() else len(ahead)
            continue
        pivot_row = field.multiply(rows[found, column:], field.inverse(rows[found, column]))
        rows[found] = rows[rank]
        rows[rank] = 0
        others = rows[:, column].nonzero()[0]
        if len(others):
            multiples = field.outer(field.negative(rows[others, column]), pivot_row)
            rows[others, column:] = field.add(rows[others, column:], multiples)
        rows[rank, column:] = pivot_row
        pivots.append(column)
        column += 1
    return rows[: len(pivots)], pivots


def _binary_echelon(matrix: Array) -> tuple[Array, list[int]]:
    rows = pack_bits(matrix)
    pivots: list[int] = []
    for limb in range(rows.shape[1]):
        # Adding these rows to one another sets no bit that none of them has now.
        present = int(np.bitwise_or.reduce(rows[len(pivots) :, limb]))
        while present and len(pivots) < len(rows):
            bit = present & -present
            present ^= bit
            rank = len(pivots)
            holders = (rows[:, limb] & np.uint64(bit)).nonzero()[0]
            if not len(holders) or holders[-1] < rank:
                continue
            found = holders[holders.searchsorted(rank)]
            pivot_row = rows[found].copy()
            rows[holders] ^= pivot_row
            rows[found] = rows[rank]
            rows[rank] = pivot_row
            pivots.append(64 * limb + bit.bit_length() - 1)
    return unpack_bits(rows[: len(pivots)], matrix.shape[1]), pivots
