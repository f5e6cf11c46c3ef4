"""What theorems promise of a distance that is too costly to compute.

A promise takes the step's alphabet size, the distances of its parts, and its arguments. A step
with no entry here has its distance computed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from codelemma._core.checkers.existence.lower.recipes import Recipe


@dataclass(frozen=True, slots=True)
class Guarantee:
    promise: Callable[..., int]
    reason: str


GUARANTEES = {
    "reed_solomon": Guarantee(lambda q, n, k: n - k + 1, "A Reed–Solomon code is MDS"),
    "bch": Guarantee(lambda q, n, delta, first: delta, "The BCH bound applies"),
    "reed_muller": Guarantee(
        lambda q, r, m: 2 ** max(m - r, 0), "A Reed–Muller code has distance $2^{m - r}$"
    ),
    "puncture": Guarantee(lambda q, d, places: d - places, "Each place deleted costs at most one"),
    "shorten": Guarantee(lambda q, d, places: d, "Shortening keeps the distance"),
    "pad": Guarantee(lambda q, d, places: d, "Padding keeps the distance"),
    "extend": Guarantee(
        lambda q, d: d + (d % 2 if q == 2 else 0),
        "Extending keeps the distance, and makes a binary one even",
    ),
    "subcode": Guarantee(lambda q, d, k: d, "A subcode keeps the distance"),
    "subfield_subcode": Guarantee(lambda q, d: d, "A subcode keeps the distance"),
    "juxtapose": Guarantee(lambda q, left, right: left + right, "The distances add"),
    "u_u_plus_v": Guarantee(
        lambda q, u, v: min(2 * u, v), "The distance of $u$ counts twice, or that of $v$ once"
    ),
    "concatenate": Guarantee(lambda q, outer, inner: outer * inner, "The distances multiply"),
    "product": Guarantee(lambda q, *factors: min(factors), "Two words differ in some factor"),
}


def promised(recipe: Recipe, distances: Sequence[int]) -> int:
    """A least distance for a step that has been built, from least distances of its parts."""
    return max(1, GUARANTEES[recipe.name].promise(recipe.q, *distances, *recipe.arguments))
