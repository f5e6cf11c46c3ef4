"""Random self-dual double circulant codes, which have a large distance far more often than most."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from random import Random

from codelemma._core.checkers.search.constructed.screens import Screen
from codelemma._core.objects.algebra.elimination import Rows
from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.codes.code import LinearCode

_DIMENSIONS = {2: range(10, 23), 3: range(6, 15), 5: range(4, 11), 7: range(4, 9)}
_BATCH, _BATCH_WORK = 4096, 2000
_MOST_FROM_A_BATCH = 4


def self_dual_codes(screen: Screen, random: Random) -> Iterator[LinearCode | None]:
    """Without end, in the shapes that the screen leaves open. None lets a budget be checked."""
    shapes = [
        (q, k)
        for q, dimensions in _DIMENSIONS.items()
        for k in dimensions
        if (q % 4 != 3 or k % 2 == 0) and screen.is_open(q=q, n=2 * k, k=k, M=q**k, linear=True)
    ]
    while shapes:
        q, k = random.choice(shapes)
        screen.meter.work += _BATCH_WORK
        yield None
        identity = Matrix.identity(field(q), k)
        for rows in _right_halves(q, k, random.randrange(q), random):
            yield LinearCode.generated_by(identity.beside(Matrix(field(q), rows, k)))


def _right_halves(q: int, k: int, side: int, random: Random) -> Iterator[Rows]:
    """Matrices A with A A^T = -I modulo a prime: circulant, but for a border if `side` is not 0."""
    import numpy as np

    m = k - bool(side)
    firsts = np.frombuffer(random.randbytes(_BATCH * m), np.uint8).reshape(-1, m).astype(int) % q
    for shift in range(m // 2 + 1):
        products = (firsts * np.roll(firsts, shift, axis=1)).sum(axis=1)
        firsts = firsts[(products + side**2 + (shift == 0)) % q == 0]
    for first in firsts[:_MOST_FROM_A_BATCH].tolist():
        rows = tuple((*first[i:], *first[:i]) for i in range(m))
        if not side:
            yield rows
            continue
        for corner, top in product(range(q), repeat=2):
            if (corner * side + top * sum(first)) % q == (1 + corner**2 + m * top**2) % q == 0:
                yield ((corner, *[top] * m), *((side, *row) for row in rows))
                break
