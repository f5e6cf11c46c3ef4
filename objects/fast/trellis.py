"""The weights of a code with few checks, counted position by position for every syndrome.

The dual code is never visited, so this owes nothing to the MacWilliams identity. Multiples of a
syndrome have equal counts, so the states are zero and one syndrome for each projective point.
A state's counts by weight are the digits of one integer.
"""

from __future__ import annotations

import numpy as np

from codelemma._core.objects.fast.arithmetic import Arithmetic, Array
from codelemma._core.objects.fast.enumeration import point_count

_STATE_COST = 1000  # handling one state at one position, in words visited
_BITS_FOR_ONE = 5  # and one more for so many bits of its counts


def _digit_bits(order: int, dimension: int) -> int:
    return int(order**dimension).bit_length()


def table_bytes(order: int, length: int, dimension: int) -> int:
    states = 1 + point_count(order, length - dimension)
    return states * (40 + length * _digit_bits(order, dimension) // 8)


def cost(order: int, length: int, dimension: int) -> int:
    states = 1 + point_count(order, length - dimension)
    return states * length * (_STATE_COST + length * _digit_bits(order, dimension) // _BITS_FOR_ONE)


def _points(field: Arithmetic, places: Array) -> Array:
    """Zero, and each vector whose first nonzero entry is 1."""
    numbers = np.concatenate([[0], *(np.arange(place, 2 * place) for place in places)])
    points: Array = (numbers[:, None] // places % field.order).astype(field.dtype)
    return points


def _lines(field: Arithmetic, points: Array, column: Array, places: Array) -> Array:
    """A number for each point, which is the same along a line through `column`, and 0 on it."""
    lead = int((column != 0).argmax())
    direction = field.negative(field.multiply(field.inverse(column[lead]), column))
    rest = field.add(points, field.outer(points[:, lead], direction))
    first = rest[np.arange(len(rest)), (rest != 0).argmax(axis=1)]
    numbers: Array = field.multiply(field.inverse(np.maximum(first, 1))[:, None], rest) @ places
    return numbers


def weight_distribution(field: Arithmetic, checks: Array) -> tuple[int, ...]:
    """The number of words of each weight that these independent rows check."""
    q, (redundancy, length) = field.order, checks.shape
    bits = _digit_bits(q, length - redundancy)
    places = q ** np.arange(redundancy - 1, -1, -1, dtype=np.int64)
    points = _points(field, places)
    counts = np.zeros(len(points), object)
    counts[0] = 1
    for column in checks.T:
        # `reached` sums the counts over the syndromes that differ by any multiple of the column.
        reached = np.empty_like(counts)
        if column.any():
            order = _lines(field, points, column, places).argsort(kind="stable")
            on_column, lines = order[:2], order[2:].reshape(-1, q)
            reached[on_column] = counts[0] + (q - 1) * counts[on_column[1]]
            reached[lines] = counts[lines].sum(axis=1)[:, None]
        else:
            reached[:] = q * counts
        counts += (reached - counts) << bits
    return tuple(counts[0] >> weight * bits & (1 << bits) - 1 for weight in range(length + 1))
