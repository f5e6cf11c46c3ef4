"""What all the threads of a process share: its cores, and its filter of warnings."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

_FILTER = RLock()


def cores() -> int:
    """How many cores this process may use."""
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


@contextmanager
def without_warnings() -> Iterator[None]:
    """Silence another library. Threads take turns, or one could restore the other's filter."""
    with _FILTER, warnings.catch_warnings(action="ignore"):
        yield
