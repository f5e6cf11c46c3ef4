"""The Nordstrom–Robinson code."""

from __future__ import annotations

from collections.abc import Iterable

from codelemma._core.objects.algebra.fields import Alphabet, Symbols, field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.codes.plain_measures import span

_GRAY_MAP = ((0, 0), (0, 1), (1, 1), (1, 0))


def gray_image(words: Iterable[Symbols]) -> Code:
    """The binary code that writes each symbol modulo 4 of these words as two bits."""
    return Code.of_rows(field(2), (sum((_GRAY_MAP[s] for s in word), ()) for word in words))


def nordstrom_robinson() -> Code:
    """The nonlinear binary code of length 16 that is the Gray image of the octacode.

    The octacode extends the cyclic code of length 7 that x^3 + 2x^2 + x + 3 generates over
    the integers modulo 4.

    >>> nordstrom_robinson().size
    256
    """
    rows = tuple((0,) * i + (3, 1, 2, 1) + (0,) * (3 - i) + (1,) for i in range(4))
    return gray_image(span(Matrix(Alphabet(4), rows, 8)))
