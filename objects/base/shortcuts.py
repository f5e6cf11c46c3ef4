"""Theorems that a computation may lean on, so that a check can withhold the one that it states."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum, auto


class Shortcut(Enum):
    BCH = auto()  # a run of zeros bounds the distance of a cyclic code
    GRS = auto()  # a generalized Reed-Solomon code is MDS
    ALTERNANT = auto()  # a subcode of a GRS code has at least its distance
    DISTANCE = auto()  # the distance says what a linear code detects and corrects, and its weight
    SYNDROMES = auto()  # the nearest codewords come from the lightest words of a coset
    SIZE_BOUNDS = auto()  # the upper bounds on A(q, n, d)


_withheld: ContextVar[frozenset[Shortcut]] = ContextVar("withheld", default=frozenset())
withheld = _withheld.get


@contextmanager
def withholding(shortcuts: Iterable[Shortcut]) -> Iterator[None]:
    token = _withheld.set(withheld().union(shortcuts))
    try:
        yield
    finally:
        _withheld.reset(token)
