"""The hexacode."""

from __future__ import annotations

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.codes.code import LinearCode


def hexacode() -> LinearCode:
    """The words (r, s, t, f(1), f(a), f(a^2)) over GF(4), where f(x) = r x^2 + s x + t.

    >>> hexacode().weights
    (1, 0, 0, 0, 45, 0, 18)
    """
    symbols = field(4)
    values = [[symbols.root ** (i * degree) for i in range(3)] for degree in (2, 1, 0)]
    return LinearCode.generated_by(Matrix.identity(symbols, 3).beside(Matrix.of(symbols, values)))
