"""What a generator matrix shows about the weights of its code, and shortens a search."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from codelemma._core.objects.fast.arithmetic import Array
from codelemma._core.objects.fast.systematic import Systematic


def weight_divisor(code: Systematic) -> int:
    """A number that divides the weight of every word."""
    field, weights = code.field, code.row_weights()
    if field.order == 2 and 2 * code.dimension > code.length:
        return 1 if (weights % 2).any() else 2
    if field.order > 4 or 2 * code.dimension > code.length:  # too large to be self-orthogonal
        return 1
    rows = code.generator_matrix()
    if field.order == 2:
        return _binary_divisor(rows, weights)
    # Over GF(3) a weight is x.x modulo 3, and over GF(4) it is x.conjugate(x) modulo 2.
    if field.order == 3 and not (weights % 3).any():
        return 1 if (_overlaps(rows, rows) % 3).any() else 3
    if field.order == 4 and not (weights % 2).any():
        conjugates = field.multiply(rows, rows)
        products = (np.bitwise_xor.reduce(field.multiply(row, conjugates), axis=1) for row in rows)
        return 1 if any(product.any() for product in products) else 2
    return 1


def _overlaps(first: Array, second: Array) -> Array:
    products: Array = first.astype(np.float64) @ second.astype(np.float64).T
    return products


def _binary_divisor(rows: Array, weights: Array) -> int:
    # By inclusion and exclusion, wt(x + y + z) = sum wt(x) - 2 sum wt(xy) + 4 wt(xyz), and so on.
    if (weights % 2).any():
        return 1
    if (weights % 4).any() or ((overlaps := _overlaps(rows, rows)) % 2).any():
        return 2
    if (weights % 8).any() or (overlaps % 4).any():
        return 4
    shared = (rows[i:, row != 0] for i, row in enumerate(rows))
    return 4 if any((_overlaps(part, part) % 2).any() for part in shared) else 8


def cyclic_density(code: Systematic) -> Fraction | None:
    """The share of a cycle of positions that the pivots fill, if turning it keeps the code.

    The cycle is all the positions, or all but the last (an extended code). The symbol that wraps
    round may be scaled (a constacyclic code).
    """
    smaller = code if 2 * code.dimension <= code.length else code.dual()  # both turn, or neither
    for cycle in (code.length, code.length - 1):
        if code.pivots.max() < cycle and _turning_keeps(smaller, cycle):
            return Fraction(code.dimension, cycle)
    return None


def _turning_keeps(code: Systematic, cycle: int) -> bool:
    field = code.field
    unit = np.zeros(code.length, field.dtype)
    unit[0] = 1
    wrap = code.syndrome(unit)
    place = int(wrap.argmax())
    scale = None
    for row in code.generator_matrix():
        turned = np.concatenate((np.zeros(1, row.dtype), row[: cycle - 1], row[cycle:]))
        rest, wrapped = code.syndrome(turned), row[cycle - 1]
        if wrapped and wrap[place]:
            if scale is None:  # the only scale that can bring this row back into the code
                divisor = field.negative(field.multiply(wrapped, wrap[place]))
                scale = field.multiply(rest[place], field.inverse(divisor))
            rest = field.add(rest, field.multiply(field.multiply(scale, wrapped), wrap))
        if rest.any() or scale == 0:
            return False
    return True
