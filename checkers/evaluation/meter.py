"""Counts the steps and the work of evaluation, so that budgets are the same on every machine."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager

from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import exceeded, limit


class Meter:
    """A step is one turn of a `for`, or one use of a definition.

    Work is an estimate of cost, in operations on small numbers. It depends only on the formula
    and the values, never on what a cache holds. A search may allow each instance only so much.
    """

    __slots__ = ("allowance", "ceiling", "most_work", "used", "work")

    def __init__(self) -> None:
        self.used = self.ceiling = self.work = 0
        self.allowance = self.most_work = math.inf

    def restart(self) -> None:
        """Allow the next formula as many steps as the limit gives, and its allowance of work."""
        self.ceiling = self.used + limit("steps")
        self.most_work = self.work + self.allowance

    def spend(self, steps: int, weight: int = 1) -> None:
        if self.used + steps > self.ceiling:
            raise exceeded("steps", "This formula")
        self.charge(steps * weight)
        self.used += steps

    def charge(self, work: int) -> None:
        if self.work + work > self.most_work:
            raise LimitExceeded("This needs more work than the search allows. Raise --effort.")
        self.work += work

    @contextmanager
    def allowing(self, work: float) -> Iterator[None]:
        """Allow each formula of the block this much work."""
        before = self.allowance, self.most_work
        self.allowance = work
        try:
            yield
        finally:
            self.allowance, self.most_work = before
