"""Permutations of the positions 1..n."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require

Item = TypeVar("Item")


@dataclass(frozen=True, slots=True)
class Permutation:
    """A bijection of 1..n, given by the images of 1, 2, ..., n in turn.

    >>> cycle = Permutation((2, 3, 1))
    >>> cycle(1), cycle.inverse(1), cycle.rearrange("abc")
    (2, 3, ('b', 'c', 'a'))
    >>> print(cycle * cycle)
    permutation([3, 1, 2])
    """

    images: tuple[int, ...]

    def __post_init__(self) -> None:
        missing = set(range(1, self.degree + 1)).difference(self.images)
        if missing:
            raise Undefined(
                f"A permutation lists each of 1..{self.degree} once; {min(missing)} is missing."
            )

    @classmethod
    def identity(cls, degree: int) -> Permutation:
        return cls(tuple(_positions(degree)))

    @classmethod
    def from_cycles(cls, degree: int, cycles: Iterable[Sequence[int]]) -> Permutation:
        """The permutation of 1..degree with the given disjoint cycles."""
        images = list(_positions(degree))
        seen: set[int] = set()
        for cycle in cycles:
            for place, position in enumerate(cycle):
                _require_position(position, degree)
                if position in seen:
                    raise Undefined(f"The cycles must be disjoint; {position} appears twice.")
                seen.add(position)
                images[position - 1] = cycle[(place + 1) % len(cycle)]
        return cls(tuple(images))

    @classmethod
    def transposition(cls, degree: int, i: int, j: int) -> Permutation:
        """The permutation that swaps i and j; the identity if they are equal."""
        return cls.from_cycles(degree, [(i,) if i == j else (i, j)])

    @property
    def degree(self) -> int:
        return len(self.images)

    def __call__(self, position: int) -> int:
        _require_position(position, len(self.images))
        return self.images[position - 1]

    def __mul__(self, other: Permutation) -> Permutation:
        """Composition as functions: (s * t)(i) = s(t(i))."""
        if not isinstance(other, Permutation):
            return NotImplemented
        return Permutation(other.rearrange(self.images))

    @property
    def inverse(self) -> Permutation:
        images = [0] * self.degree
        for position, image in enumerate(self.images, 1):
            images[image - 1] = position
        return Permutation(tuple(images))

    def rearrange(self, items: Sequence[Item]) -> tuple[Item, ...]:
        """The sequence whose entry i is entry s(i) of `items`."""
        if len(items) != len(self.images):
            raise Undefined(
                f"A permutation of {self.degree} positions cannot act on {len(items)} positions."
            )
        return tuple([items[image - 1] for image in self.images])

    def __str__(self) -> str:
        return f"permutation({list(self.images)})"


def _positions(degree: int) -> range:
    if degree < 0:
        raise Undefined(f"A permutation has a degree from 0; {degree} was given.")
    require("length", degree, "This permutation")
    return range(1, degree + 1)


def _require_position(position: int, degree: int) -> None:
    if not 1 <= position <= degree:
        raise Undefined(f"This permutation acts on 1..{degree}; {position} is outside.")
