"""The codes of the regular hyperovals."""

from __future__ import annotations

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.codes.code import LinearCode


def hyperoval(q: int) -> LinearCode:
    """The code with the columns (1, x, x^2) for x in GF(q), and then (0, 0, 1) and (0, 1, 0).

    These are the points of a conic and, for even q, the point on all its tangents. For odd q
    there is no such point, and the columns are no hyperoval.

    >>> hyperoval(8).length, hyperoval(8).min_distance
    (10, 8)
    """
    numbers = field(q)
    squares = (numbers.mul(x, x) for x in range(q))
    rows = (*[1] * q, 0, 0), (*range(q), 0, 1), (*squares, 1, 0)
    return LinearCode.generated_by(Matrix(numbers, rows, q + 2))
