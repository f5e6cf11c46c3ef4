"""Caches that cannot change an outcome, whichever run filled them."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from typing import ParamSpec, TypeVar

from codelemma._core.objects.base.limits import overrides
from codelemma._core.objects.base.shortcuts import withheld

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def circumstances() -> Hashable:
    """All that decides, besides its arguments, whether a computation is refused."""
    return overrides(), withheld()


def remembered(most: int) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Like `lru_cache`, but a value is reused only in the circumstances that it was made in."""

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        cached = lru_cache(most)(lambda _, *args, **named: function(*args, **named))
        return wraps(function)(lambda *args, **named: cached(circumstances(), *args, **named))

    return decorate
