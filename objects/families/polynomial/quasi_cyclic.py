"""Quasi-cyclic codes, with blocks of any lengths and with a twist."""

from __future__ import annotations

from collections.abc import Sequence

from codelemma._core.objects.algebra.fields import Field, Symbols, as_field
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import LinearCode


def block_shift(field: Field, row: Symbols, blocks: Sequence[int], twist: int = 1) -> Symbols:
    """Shift each block one place right. The symbol that wraps round is multiplied by `twist`."""
    shifted: list[int] = []
    for length in blocks:
        start = len(shifted)
        shifted += [field.mul(twist, row[start + length - 1]), *row[start : start + length - 1]]
    return tuple(shifted)


def quasi_cyclic(generators: Matrix, blocks: Sequence[int], twist: int = 1) -> LinearCode:
    """The least linear code that holds the generators and is closed under `block_shift`.

    One block gives a cyclic code, or with a twist a constacyclic one.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> code = quasi_cyclic(Matrix.of(field(2), [[1, 0, 0, 0, 0, 1, 1, 1]]), [4, 4])
    >>> code.dimension, code.min_distance
    (4, 4)
    """
    field, n = as_field(generators.alphabet, "A quasi-cyclic code"), generators.width
    if sum(blocks) != n or min(blocks, default=1) < 1:
        raise Undefined(f"The blocks must have positive lengths that add up to {n}.")
    if not 0 < twist < field.order:
        raise Undefined(f"The twist must be a non-zero symbol of {field}.")
    require_shape(2 * n, n)
    basis = generators.rref
    for row in basis.rows:
        # The first n shifts of a word span all its shifts.
        shifts = [row]
        for _ in range(n - 1):
            shifts.append(block_shift(field, shifts[-1], blocks, twist))
        basis = Matrix(field, (*basis.rows, *shifts), n).rref
    return LinearCode.generated_by(basis)
