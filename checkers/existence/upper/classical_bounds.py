"""The classical bounds in exact arithmetic. A bound is None where it does not apply."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import comb, floor

from codelemma._core.objects.algebra import integers

ball = lru_cache(maxsize=65536)(integers.ball)


def singleton(q: int, n: int, d: int) -> int | None:
    return pow(q, n - d + 1) if d <= n else None


def hamming(q: int, n: int, d: int) -> int:
    return int(q**n) // ball(q, n, (d - 1) // 2)


def plotkin(q: int, n: int, d: int) -> int | None:
    return 2 * (d // (2 * d - n)) if q == 2 and d % 2 == 0 and d <= n < 2 * d else None


def plotkin_q_ary(q: int, n: int, d: int) -> int | None:
    excess = q * d - (q - 1) * n
    return q * d // excess if excess > 0 else None


def johnson_volume(n: int, e: int) -> Fraction:
    """A binary ball of radius e, and a codeword's share of the words just outside all balls."""
    return ball(2, n, e) + Fraction(comb(n, e) * ((n - e) % (e + 1)), (e + 1) * (n // (e + 1)))


def johnson(q: int, n: int, d: int) -> int | None:
    return floor(2**n / johnson_volume(n, d // 2)) if q == 2 and d % 2 and d <= n else None


def elias(q: int, n: int, d: int, radius: int) -> int | None:
    spread = (q - 1) * n
    gap = q * radius * radius - 2 * spread * radius + spread * d
    if not (0 <= q * radius <= spread and gap > 0):
        return None
    return spread * d * int(q**n) // (gap * ball(q, n, radius))


def griesmer_terms(q: int, k: int, d: int) -> list[int]:
    return [-(-d // q**i) for i in range(k)]


def residual_distance(q: int, d: int, weight: int) -> int | None:
    """The distance that is left after deleting the places where a codeword is not zero."""
    return d - weight - (-weight // q) if (q - 1) * weight < q * d else None


def possible_weights(q: int, n: int, d: int) -> range:
    """The distances to allow for. For even d, a binary code can be made to have only even ones."""
    return range(d, n + 1, 2 if q == 2 and d % 2 == 0 else 1)


@lru_cache(maxsize=128)
def krawtchouk(q: int, n: int) -> tuple[tuple[int, ...], ...]:
    """Row i holds K_0(i), ..., K_n(i): the coefficients of (1 - z)^i (1 + (q - 1)z)^(n - i)."""
    rows = [tuple(comb(n, j) * (q - 1) ** j for j in range(n + 1))]
    for _ in range(n):
        above, row = rows[-1], [1]
        for j in range(1, n + 1):
            row.append(above[j] - above[j - 1] - (q - 1) * row[-1])
        rows.append(tuple(row))
    return tuple(rows)


def combination(q: int, n: int, multipliers: Sequence[Fraction], weight: int) -> Fraction:
    """The sum of y_j K_j(weight), for the multipliers y_0, y_1, ..."""
    pairs = zip(multipliers, krawtchouk(q, n)[weight], strict=False)
    return Fraction(sum(y * value for y, value in pairs if y))
