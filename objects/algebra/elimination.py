"""Row reduction and products on bare rows of symbols, each by the means that suits its size."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from codelemma._core.objects.algebra.fields import Alphabet, Field, Symbols
from codelemma._core.objects.algebra.words import pack_bits, unpack_bits
from codelemma._core.objects.base.limits import require

Rows = tuple[Symbols, ...]
FlintMatrix = Any  # flint has no types

# Up to this many operations, plain Python ends before a library has loaded.
_PLAIN_WORK = 300_000
_BIT_WORK = 50_000_000


def reduce_rows(field: Field, rows: Rows, width: int) -> Rows:
    """The reduced row echelon form, without its zero rows."""
    work = len(rows) * width * min(len(rows), width)
    if field.order == 2 and width > 8 and work <= _BIT_WORK:
        return _reduce_bits(rows, width)
    if work <= _PLAIN_WORK:
        return _reduce_plainly(field, rows, width)
    if field.degree == 1 and field.order > 128:
        reduced, rank = _to_flint(field, rows).rref()
        return _from_flint(reduced)[:rank]
    from codelemma._core.objects.fast.arithmetic import arithmetic_of, to_array, to_rows
    from codelemma._core.objects.fast.reduction import echelon

    return to_rows(echelon(arithmetic_of(field), to_array(rows, width, field.order))[0])


def complement(field: Field, rows: Rows, pivots: Sequence[int], width: int) -> Rows:
    """A basis of the vectors orthogonal to rows that are an identity matrix on `pivots`.

    For the rows (I | A) it is (-A^T | I).
    """
    require("matrix_entries", (width - len(rows)) * width, "A basis of this null space")
    negated = [field.scale(field.neg(1), row) for row in rows]
    basis = []
    for free in sorted(set(range(width)).difference(pivots)):
        vector = [0] * width
        vector[free] = 1
        for pivot, row in zip(pivots, negated, strict=True):
            vector[pivot] = row[free]
        basis.append(tuple(vector))
    return tuple(basis)


def combine(ring: Alphabet, factors: Sequence[int], rows: Rows, width: int) -> Symbols:
    """The sum of factor * row."""
    total = (0,) * width
    for factor, row in zip(factors, rows, strict=True):
        if factor:
            total = ring.add_multiple(total, factor, row)
    return total


def multiply(ring: Alphabet, left: Rows, right: Rows, width: int) -> Rows:
    """The product of two matrices, of which the right one has `width` columns."""
    is_large = len(left) * len(right) * width > _PLAIN_WORK
    if is_large and ring.characteristic == ring.order:
        return _from_flint(_to_flint(ring, left) * _to_flint(ring, right))
    if not (is_large and isinstance(ring, Field)):
        return tuple([combine(ring, row, right, width) for row in left])
    from codelemma._core.objects.fast.arithmetic import arithmetic_of, to_array, to_rows

    factors, rows = to_array(left, len(right), ring.order), to_array(right, width, ring.order)
    return to_rows(arithmetic_of(ring).matrix_product(factors, rows))


def determinant(field: Field, square: Rows) -> int:
    if field.degree == 1 and len(square) ** 3 > _PLAIN_WORK:
        return int(_to_flint(field, square).det())
    require("steps", len(square) ** 3 // 3, "This determinant")
    rows, product = list(square), 1
    for column in range(len(rows)):
        found = next((i for i in range(column, len(rows)) if rows[i][column]), None)
        if found is None:
            return 0
        if found != column:
            rows[column], rows[found] = rows[found], rows[column]
            product = field.neg(product)
        pivot = rows[column]
        product = field.mul(product, pivot[column])
        for i in range(column + 1, len(rows)):
            factor = field.neg(field.div(rows[i][column], pivot[column]))
            rows[i] = field.add_multiple(rows[i], factor, pivot)
    return product


def _reduce_plainly(field: Field, rows: Rows, width: int) -> Rows:
    basis: dict[int, Symbols] = {}
    add_multiple, neg = field.add_multiple, field.neg
    for row in rows:
        for pivot, other in basis.items():
            if row[pivot]:
                row = add_multiple(row, neg(row[pivot]), other)
        leading = next(filter(None, row), 0)
        if not leading:
            continue
        column = row.index(leading)
        if leading != 1:
            row = field.scale(field.inv(leading), row)
        for pivot, other in basis.items():
            if other[column]:
                basis[pivot] = add_multiple(other, neg(other[column]), row)
        basis[column] = row
        if len(basis) == width:
            break
    return tuple(sorted(basis.values(), reverse=True))


def _reduce_bits(rows: Rows, width: int) -> Rows:
    basis: dict[int, int] = {}  # by the value of the leading bit
    for row in map(pack_bits, rows):
        for bit, other in basis.items():
            if row & bit:
                row ^= other
        if row:
            leading = 1 << row.bit_length() - 1
            for bit, other in basis.items():
                if other & leading:
                    basis[bit] = other ^ row
            basis[leading] = row
    return tuple([unpack_bits(row, width) for row in sorted(basis.values(), reverse=True)])


def _to_flint(ring: Alphabet, rows: Rows) -> FlintMatrix:
    import flint

    return flint.nmod_mat([list(row) for row in rows], ring.order)


def _from_flint(matrix: FlintMatrix) -> Rows:
    return tuple(tuple(map(int, row)) for row in matrix.tolist())
