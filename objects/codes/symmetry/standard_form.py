"""Row and column operations on a matrix, and the reduction to standard form (I | A)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations, permutations

from codelemma._core.objects.algebra.fields import Element, as_field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes.symmetry.isometries import permute, scale


def permute_rows(matrix: Matrix, rows: Permutation) -> Matrix:
    """Row i of the result is row s(i) of the matrix."""
    return Matrix(matrix.alphabet, rows.rearrange(matrix.rows), matrix.width)


def scale_row(matrix: Matrix, factor: Element, row: int) -> Matrix:
    """Multiply one row by a non-zero element."""
    _require_row(matrix, row)
    if factor.value == 0:
        raise Undefined("A row can be scaled only by a non-zero element.")
    return _with_row(matrix, row, (factor * matrix.row(row - 1)).symbols)


def add_row(matrix: Matrix, factor: Element, source: int, target: int) -> Matrix:
    """Add `factor` times row `source` to another row, `target`."""
    _require_row(matrix, source)
    _require_row(matrix, target)
    if source == target:
        raise Undefined(f"A multiple of row {source} can be added only to another row.")
    total = matrix.row(target - 1) + factor * matrix.row(source - 1)
    return _with_row(matrix, target, total.symbols)


def add_column(matrix: Matrix, factor: Element, source: int, target: int) -> Matrix:
    """Add `factor` times column `source` to another column. This can change the distance."""
    if source == target or not all(1 <= column <= matrix.width for column in (source, target)):
        raise Undefined(
            f"Two different columns of 1..{matrix.width} are needed; "
            f"{source} and {target} were given."
        )
    return add_row(matrix.transpose, factor, source, target).transpose


@dataclass(frozen=True, slots=True)
class SwapRows:
    first: int
    second: int

    def __call__(self, matrix: Matrix) -> Matrix:
        swap = Permutation.transposition(matrix.height, self.first, self.second)
        return permute_rows(matrix, swap)

    def __str__(self) -> str:
        return f"swap rows {self.first} and {self.second}"


@dataclass(frozen=True, slots=True)
class SwapColumns:
    first: int
    second: int

    def __call__(self, matrix: Matrix) -> Matrix:
        return permute(matrix, Permutation.transposition(matrix.width, self.first, self.second))

    def __str__(self) -> str:
        return f"swap columns {self.first} and {self.second}"


@dataclass(frozen=True, slots=True)
class ScaleRow:
    factor: Element
    row: int

    def __call__(self, matrix: Matrix) -> Matrix:
        return scale_row(matrix, self.factor, self.row)

    def __str__(self) -> str:
        return f"multiply row {self.row} by {self.factor}"


@dataclass(frozen=True, slots=True)
class AddRow:
    factor: Element
    source: int
    target: int

    def __call__(self, matrix: Matrix) -> Matrix:
        return add_row(matrix, self.factor, self.source, self.target)

    def __str__(self) -> str:
        multiple = "" if self.factor.value == 1 else f"{self.factor} times "
        return f"add {multiple}row {self.source} to row {self.target}"


@dataclass(frozen=True, slots=True)
class ScaleColumn:
    factor: Element
    column: int

    def __call__(self, matrix: Matrix) -> Matrix:
        return scale(matrix, self.factor, self.column)

    def __str__(self) -> str:
        return f"multiply column {self.column} by {self.factor}"


Operation = SwapRows | SwapColumns | ScaleRow | ScaleColumn | AddRow


def row_operations(matrix: Matrix) -> tuple[Operation, ...]:
    """Every swap of two rows, scaling of a row, and addition of a multiple of a row to another."""
    rows = range(1, matrix.height + 1)
    factors = _factors(matrix, len(rows))
    return (
        *(SwapRows(i, j) for i, j in combinations(rows, 2)),
        *(ScaleRow(factor, i) for i in rows for factor in factors),
        *(AddRow(factor, i, j) for i, j in permutations(rows, 2) for factor in factors),
    )


def column_operations(matrix: Matrix) -> tuple[Operation, ...]:
    """Every swap of two columns and scaling of a column. Adding columns is not among them."""
    columns = range(1, matrix.width + 1)
    factors = _factors(matrix, len(columns))
    return (
        *(SwapColumns(i, j) for i, j in combinations(columns, 2)),
        *(ScaleColumn(factor, j) for j in columns for factor in factors),
    )


def _factors(matrix: Matrix, lines: int) -> list[Element]:
    field = as_field(matrix.alphabet, "A matrix operation")
    require("listing", max(lines, 1) ** 2 * field.order, "Listing the operations on this matrix")
    return [field[symbol] for symbol in range(1, field.order)]


def apply_operations(operations: Iterable[Operation], matrix: Matrix) -> Matrix:
    for operation in operations:
        matrix = operation(matrix)
    return matrix


def standard_form_steps(matrix: Matrix) -> tuple[Operation, ...]:
    """Operations that bring independent rows to (I | A). Columns move only where they must."""
    field = as_field(matrix.alphabet, "Standard form")
    if matrix.rank < matrix.height:
        raise Undefined(
            f"Row operations reach (I | A) only from independent rows; "
            f"these {matrix.height} rows have rank {matrix.rank}."
        )
    require("steps", matrix.height**2 * matrix.width, "Listing the steps to standard form")
    steps: list[Operation] = []

    def perform(operation: Operation) -> None:
        nonlocal matrix
        steps.append(operation)
        matrix = operation(matrix)

    for i in range(matrix.height):
        column, row = next(
            (column, row)
            for column in range(i, matrix.width)
            for row in range(i, matrix.height)
            if matrix.rows[row][column]
        )
        if column != i:
            perform(SwapColumns(i + 1, column + 1))
        if row != i:
            perform(SwapRows(i + 1, row + 1))
        if matrix.rows[i][i] != 1:
            perform(ScaleRow(field[field.inv(matrix.rows[i][i])], i + 1))
        for other in range(matrix.height):
            if other != i and matrix.rows[other][i]:
                perform(AddRow(field[field.neg(matrix.rows[other][i])], i + 1, other + 1))
    return tuple(steps)


def standard_form_permutation(matrix: Matrix) -> Permutation:
    """The order of the columns in `standard_form`: each pivot is swapped to the front in turn."""
    order = list(range(1, matrix.width + 1))
    for i, pivot in enumerate(matrix.pivots):
        order[i], order[pivot] = order[pivot], order[i]
    return Permutation(tuple(order))


def standard_form(matrix: Matrix) -> Matrix:
    """A matrix (I | A) that generates the row space, with its positions permuted if need be.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> standard_form(Matrix(field(3), ((2, 2, 1), (1, 1, 0)), 3)).rows
    ((1, 0, 1), (0, 1, 0))
    """
    return permute(matrix.rref, standard_form_permutation(matrix))


def is_standard_form(matrix: Matrix) -> bool:
    """Whether the matrix is (I | A)."""
    return _has_identity_at(matrix, 0)


def is_standard_check_form(matrix: Matrix) -> bool:
    """Whether the matrix is (B | I)."""
    return _has_identity_at(matrix, matrix.width - matrix.height)


def _has_identity_at(matrix: Matrix, start: int) -> bool:
    return matrix.height <= matrix.width and all(
        row[start + j] == (i == j)
        for i, row in enumerate(matrix.rows)
        for j in range(matrix.height)
    )


def _require_row(matrix: Matrix, row: int) -> None:
    if not 1 <= row <= matrix.height:
        raise Undefined(f"The rows are 1..{matrix.height}; {row} is outside.")


def _with_row(matrix: Matrix, row: int, symbols: tuple[int, ...]) -> Matrix:
    rows = (*matrix.rows[: row - 1], symbols, *matrix.rows[row:])
    return Matrix(matrix.alphabet, rows, matrix.width)
