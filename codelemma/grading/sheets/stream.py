"""The random stream behind variants. Its output is part of the stored format: never change it."""

from __future__ import annotations

import hashlib
import hmac
import json


class Stream:
    """HMAC-SHA-256 in counter mode, keyed by the seed, so no variant tells of another.

    >>> stream = Stream("secret", "s001", "1")
    >>> stream.below(1000) == Stream("secret", "s001", "1").below(1000)
    True
    """

    def __init__(self, seed: str, *labels: str) -> None:
        self._key = hmac.digest(seed.encode(), json.dumps(labels).encode(), hashlib.sha256)
        self._blocks = self._pool = self._bits = 0

    def _take(self, count: int) -> int:
        while self._bits < count:
            block = hmac.digest(self._key, self._blocks.to_bytes(8, "big"), hashlib.sha256)
            self._pool |= int.from_bytes(block, "big") << self._bits
            self._blocks += 1
            self._bits += 256
        taken = self._pool & ((1 << count) - 1)
        self._pool >>= count
        self._bits -= count
        return taken

    def below(self, bound: int) -> int:
        """A number from 0 to `bound - 1`, each as likely as any other."""
        if bound < 1:
            raise ValueError("Nothing can be drawn from an empty range.")
        while (value := self._take((bound - 1).bit_length())) >= bound:
            pass
        return value

    def symbols(self, count: int, order: int) -> tuple[int, ...]:
        return tuple(self.below(order) for _ in range(count))
