"""Kerdock codes."""

from __future__ import annotations

from codelemma._core.objects.algebra.fields import Alphabet, field
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power, require
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.codes.plain_measures import span
from codelemma._core.objects.families.nonlinear.nordstrom_robinson import gray_image


def kerdock(m: int) -> Code:
    """The nonlinear binary code of length 2^m with 4^m words, for an even m from 4.

    It is the Gray image of the code modulo 4 with the columns (1, 0) and (1, x^i mod h), where h
    is the Hensel lift of a primitive binary polynomial of degree m - 1.

    >>> kerdock(4).size, kerdock(4).min_distance
    (256, 6)
    """
    if m < 4 or m % 2:
        raise Undefined(f"A Kerdock code needs an even m from 4; {brief(m)} came.")
    length = bounded_power(2, m, "The length of this code")
    require("listing", length * length, "Listing the words of this code")
    require_shape(length * length, length)
    lift = _hensel_lift(field(length // 2).modulus)
    power, columns = [1] + [0] * (m - 2), [(1,) + (0,) * (m - 1)]
    for _ in range(length // 2 - 1):
        columns.append((1, *power))
        power = [(x - power[-1] * h) % 4 for x, h in zip([0, *power[:-1]], lift, strict=False)]
    return gray_image(span(Matrix(Alphabet(4), tuple(columns), m).transpose))


def _hensel_lift(binary: tuple[int, ...]) -> list[int]:
    """Graeffe's method, for an odd degree: h(x^2) = -f(x) f(-x) modulo 4."""
    lift = [0] * len(binary)
    for i, a in enumerate(binary):
        for j in range(i % 2, len(binary), 2):
            lift[(i + j) // 2] -= (-1) ** j * a * binary[j]
    return [coefficient % 4 for coefficient in lift]
