"""Short codes that no formula gives: large packings and small coverings, by tabu search.

None is known to be optimal. Each search has its own fixed seed, so its outcome can be remembered.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from functools import lru_cache, partial
from itertools import combinations, product
from math import comb
from random import Random
from typing import TYPE_CHECKING

from codelemma._core.checkers.search.constructed.screens import Outlook, Screen
from codelemma._core.objects.algebra import integers
from codelemma._core.objects.algebra.fields import Symbols, alphabet
from codelemma._core.objects.codes.code import Code

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_GREATEST_PACKED, _GREATEST_COVERED = 8192, 1024  # words in the space
_GREATEST_ORDER, _GREATEST_LENGTH, _GREATEST_RADIUS = 9, 24, 3
_MOST_STEPS, _STEP = 6000, 60  # and the work of one
_LONGEST_BAN = 10  # steps, for which a word that has left may not come back
_WEIGHING = ("weight", "weight_count", "weights", "support")

# A search is listed with the number of words that it chooses from.
Search = tuple[int, Callable[[], Code]]


def codes(screen: Screen, terms: Collection[str], numbers: Collection[int]) -> Iterator[Code]:
    """For a statement with these terms and numbers. Kinds take turns, small spaces first."""
    orders = (q for q in range(2, _GREATEST_ORDER + 1) if screen.allows(q=q))
    shapes = product(orders, range(4, _GREATEST_LENGTH + 1))
    allowed = [(q, n) for q, n in shapes if screen.allows(q=q, n=n)]
    radii = [r for r in numbers if 0 < r <= _GREATEST_RADIUS and "covering_radius" in terms]
    weights = [w for w in numbers if any(term in terms for term in _WEIGHING)]
    kinds = [
        _coverings(allowed, radii),
        _packings(screen, allowed, weights),
        _packings(screen, allowed, [None]),
    ]
    ranked = [each for kind in kinds for each in enumerate(sorted(kind, key=lambda s: s[0]))]
    for _, (words, search) in sorted(ranked, key=lambda each: each[0]):
        screen.meter.work += _STEP * _steps(words)
        yield search()


def _coverings(shapes: list[tuple[int, int]], radii: list[int]) -> Iterator[Search]:
    for (q, n), r in product(shapes, radii):
        if q**n <= _GREATEST_COVERED and 2 * r < n - 1:
            yield q**n, partial(covering, q, n, r)


def _packings(
    screen: Screen, shapes: list[tuple[int, int]], weights: Collection[int | None]
) -> Iterator[Search]:
    for (q, n), w in product(shapes, weights):
        if w is not None and not 2 < w < n - 2:
            continue
        words = q**n if w is None else comb(n, w) * (q - 1) ** w
        step = 2 if q == 2 and w else 1  # binary words of one weight are an even distance apart
        distances = range(2 + step, min(n, 2 * (w or n)), step)
        for d in distances if words <= _GREATEST_PACKED else ():
            # Where even the Hamming and Singleton bounds are harmless, no packing can do harm.
            most = min(q ** (n - d + 1), q**n // integers.ball(q, n, (d - 1) // 2))
            is_harmless = screen.of_parameters(q=q, n=n, d=d, M=most) is Outlook.HARMLESS
            if not is_harmless and screen.allows(q=q, n=n, d=d):
                yield words, partial(packing, q, n, d, w)


def _steps(words: int) -> int:
    return min(_MOST_STEPS, 16 * words)


def _space(q: int, n: int, weight: int | None) -> list[Symbols]:
    if weight is None:
        return list(product(range(q), repeat=n))
    supports, values = combinations(range(n), weight), product(range(1, q), repeat=weight)
    filled = (dict(zip(*pair, strict=True)) for pair in product(supports, values))
    return [tuple(word.get(i, 0) for i in range(n)) for word in filled]


def _least(prices: NDArray[np.integer], random: Random) -> int:
    ties = (prices == prices.min()).nonzero()[0]
    return int(ties[random.randrange(len(ties))])


@lru_cache(maxsize=64)
def packing(q: int, n: int, d: int, weight: int | None = None) -> Code:
    """Many words at least d apart, of one weight if it is given. A new word drives out its rivals.

    >>> packing(3, 5, 3).size, packing(2, 7, 4, weight=3).size
    (18, 7)
    """
    import numpy as np

    random, space = Random(0), _space(q, n, weight)
    places = np.array(space, dtype=np.uint8).T.copy()
    rivals = np.zeros(len(space), dtype=np.int16)  # the codewords that are too close to each word
    banned_until = np.zeros(len(space), dtype=np.int16)
    balls: dict[int, NDArray[np.bool_]] = {}  # of each codeword
    best: list[int] = []
    for step in range(_steps(len(space))):
        new = _least(np.where(banned_until > step, len(space), rivals), random)
        ball = (places != places[:, new, None]).sum(axis=0, dtype=np.uint8) < d
        members = np.fromiter(balls, int)
        for old in members[ball[members]].tolist():
            rivals -= balls.pop(old)
            banned_until[old] = step + 2 + random.randrange(_LONGEST_BAN)
        rivals += ball
        balls[new], banned_until[new] = ball, _MOST_STEPS
        if len(balls) > len(best):
            best = [*balls]
    return Code.of_rows(alphabet(q), [space[word] for word in best])


@lru_cache(maxsize=64)
def covering(q: int, n: int, r: int) -> Code:
    """Few words whose balls of radius r cover the space. A word left bare grows more urgent.

    >>> covering(2, 5, 1).size
    7
    """
    import numpy as np

    random, space = Random(0), _space(q, n, None)
    table = np.array(space, dtype=np.uint8)
    balls = np.array([((table != word).sum(axis=1) <= r).nonzero()[0] for word in table])
    covers, urgency = np.zeros(len(space), dtype=int), np.ones(len(space), dtype=int)
    banned_until = np.zeros(len(space), dtype=int)
    code: list[int] = []
    best = list(range(len(space)))
    for step in range(_steps(len(space))):
        if len(bare := (covers == 0).nonzero()[0]):
            urgency[bare] += 1
            near = balls[bare[random.randrange(len(bare))]]
            gains = (urgency * (covers == 0))[balls[near]].sum(axis=1)
            code.append(int(near[_least(-gains * (banned_until[near] <= step), random)]))
            covers[balls[code[-1]]] += 1
        if covers.all():
            best = [*code]
        if len(code) >= len(best) > 1:  # the word that has just come in stays
            losses = (urgency * (covers == 1))[balls[code[:-1]]].sum(axis=1)
            old = code.pop(_least(losses, random))
            covers[balls[old]] -= 1
            banned_until[old] = step + 1 + random.randrange(2)
    return Code.of_rows(alphabet(q), [space[word] for word in best])
