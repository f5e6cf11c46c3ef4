"""The four Golay codes, in cyclic form."""

from __future__ import annotations

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import LinearCode, as_linear
from codelemma._core.objects.codes.constructions.operations import extend
from codelemma._core.objects.families.polynomial.cyclic import cyclic_code


def golay(n: int) -> LinearCode:
    """The ternary code of length 11, the binary code of length 23, or the extension of one.

    >>> golay(11).dimension, golay(11).min_distance
    (6, 5)
    """
    if n in (12, 24):
        return as_linear(extend(golay(n - 1)), "A Golay code")
    if n == 11:
        return cyclic_code(11, Polynomial(field(3), (2, 0, 1, 2, 1, 1)))
    if n == 23:
        return cyclic_code(23, Polynomial(field(2), (1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1)))
    raise Undefined(f"A Golay code has length 11, 12, 23 or 24; {brief(n)} came.")
