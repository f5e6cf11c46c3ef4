"""The extended Golay codes, built by expanding a short MDS code over a basis.

>>> golay_by_expansion(12).min_distance, golay_by_expansion(24).min_distance
(6, 8)
"""

from __future__ import annotations

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import LinearCode, as_linear
from codelemma._core.objects.codes.constructions.operations import expand, puncture
from codelemma._core.objects.families.polynomial.grs import grs


def golay_by_expansion(n: int) -> LinearCode:
    """Length 12 from a [6, 3] code over GF(9), 24 from an [8, 4] code over GF(8).

    Lengths 11 and 23 are these without their last coordinate.
    """
    if n in (11, 23):
        code = puncture(golay_by_expansion(n + 1), n + 1)
    elif n == 12:
        nine = field(9, (1, 0, 1))
        i = nine.root
        unitary = Matrix.of(nine, [[1 + i, i, i], [i, 1 + i, i], [i, i, 1 + i]])
        generator = Matrix.identity(nine, 3).beside(unitary * (1 - i))
        code = expand(LinearCode.generated_by(generator), 3, (nine.one, i))
    elif n == 24:
        eight = field(8)
        a = eight.root
        parent = grs(Word(eight, (0, *eight.powers)), Word(eight, (1,) * 8), 4)
        code = expand(parent, 2, (a**3, a**5, a**6))
    else:
        raise Undefined(f"A Golay code has length 11, 12, 23 or 24; {brief(n)} came.")
    return as_linear(code, "A Golay code")
