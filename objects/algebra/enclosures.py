"""Intervals that certainly hold an irrational number. sympy's own decimals can be wrong near 0."""

from __future__ import annotations

import math
from collections.abc import Iterator
from threading import Lock
from typing import Any

from codelemma._core.objects.base.errors import LimitExceeded

Sympy = Any  # a number, ring or polynomial of sympy, which has no types
Ball = Any  # flint's `arb`, likewise

MOST_BITS = 4096
_PRECISION = Lock()  # flint has one setting for the whole process


def enclosures(number: Sympy, most_bits: int = MOST_BITS) -> Iterator[Ball]:
    """Ever smaller flint balls around a sympy number."""
    import flint

    bits = 64
    while bits <= most_bits:
        with _PRECISION:
            before, flint.ctx.prec = flint.ctx.prec, bits
            try:
                ball = _ball(number, flint.arb)
            finally:
                flint.ctx.prec = before
        yield ball
        bits *= 4


def _ball(number: Sympy, arb: type[Ball]) -> Ball:
    if number.is_Rational:
        return arb(int(number.p)) / int(number.q)
    parts = [_ball(part, arb) for part in number.args]
    match type(number).__name__:
        case "Add":
            return sum(parts)
        case "Mul":
            return math.prod(parts)
        case "Pow":
            return parts[0] ** parts[1]
        case "log":
            return parts[0].log()
        case "exp":
            return parts[0].exp()
        case "Exp1":
            return arb(1).exp()
        case "Abs":
            return abs(parts[0])
    raise LimitExceeded(f"Exact arithmetic does not reach {number}.")
