"""Caches that cannot change an outcome, whichever run filled them."""

from __future__ import annotations

import functools
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, ParamSpec, TypeVar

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
        cached = functools.lru_cache(most)(lambda _, *args, **named: function(*args, **named))
        return functools.wraps(function)(
            lambda *args, **named: cached(circumstances(), *args, **named)
        )

    return decorate


class cached_property(functools.cached_property[Result]):
    """Without the lock of Python 3.11, which all objects of a class share.

    With it, one thread's long computation would stop the others, and two could wait for each other.
    """

    if not TYPE_CHECKING:

        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            return vars(instance).setdefault(self.attrname, self.func(instance))
