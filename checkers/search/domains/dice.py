"""The source of choices for a sample: a seeded generator, or Hypothesis."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from typing import NamedTuple, TypeVar

Item = TypeVar("Item")


class Dice(NamedTuple):
    """`below(n)` is a number from 0 to n - 1, and 0 is always the plainest choice.

    `scale` is about the number of bits in one word of the objects to draw. `assumed` has the
    terms that the assumptions use, so that a draw can aim to meet them. `landmarks` are the
    larger numbers that the statement mentions.
    """

    below: Callable[[int], int]
    scale: int
    assumed: Container[str] = ()
    landmarks: Sequence[int] = ()

    def landmark(self, low: float, high: float) -> int | None:
        """Now and then, a number at or beside a landmark, if it is within the bounds."""
        if not (self.landmarks and self.once_in(10)):
            return None
        near = self.pick(self.landmarks) + self.pick((0, 0, 1, -1))
        return near if low <= near <= high else None

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def once_in(self, times: int) -> bool:
        return self.below(times) == times - 1

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        left = list(items)
        return [left.pop(self.below(len(left))) for _ in items]
