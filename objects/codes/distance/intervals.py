"""What a search for the minimum distance has established, when it ends or is stopped."""

from __future__ import annotations

from dataclasses import dataclass

from codelemma._core.objects.algebra.words import Word


@dataclass(frozen=True, slots=True)
class DistanceBounds:
    """What a search has established: lower <= d <= upper.

    `word` has weight `upper`. It is a codeword of a linear code, and otherwise the difference of
    two codewords.
    """

    lower: int
    upper: int
    word: Word

    @property
    def is_exact(self) -> bool:
        return self.lower == self.upper

    def __str__(self) -> str:
        return str(self.upper) if self.is_exact else f"from {self.lower} to {self.upper}"


class DistanceInterrupted(KeyboardInterrupt):
    """Ctrl-C during a search for the minimum distance, with what was known by then."""

    def __init__(self, bounds: DistanceBounds) -> None:
        super().__init__(bounds)
        self.bounds = bounds
