"""The work and memory that one answer may take."""

from __future__ import annotations

import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from codelemma._core.objects.base.limits import exceeded, limit, limited, variable

# Lower than elsewhere, since a class multiplies them. A limit that the user has set is kept.
ANSWER_LIMITS = {
    "integer_bits": 100_000,
    "degree": 3_000,
    "matrix_entries": 2_000_000,
    "listing": 300_000,
    "enumeration": 2**28,
    "steps": 2_000_000,
    "nesting": 100,
}


_TICK = 0.25  # seconds of CPU between looks at the clock and the memory


class _Stop(BaseException):
    """Not an Exception, so that no library's handler swallows it."""


@contextmanager
def answer_limits() -> Iterator[None]:
    lowered = {
        name: min(value, limit(name))
        for name, value in ANSWER_LIMITS.items()
        if variable(name) not in os.environ
    }
    with limited(**lowered):
        yield


def _peak_megabytes() -> int:
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak // (10**6 if sys.platform == "darwin" else 10**3)


@contextmanager
def last_resort() -> Iterator[None]:
    """Stop work that no count has stopped, such as sympy's. The clock never decides a mark."""
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    started, held = time.process_time(), _peak_megabytes()

    def look(*_: object) -> None:
        if time.process_time() - started > limit("answer_seconds"):
            raise _Stop("answer_seconds")
        if _peak_megabytes() - held > limit("answer_megabytes"):
            raise _Stop("answer_megabytes")

    handler = signal.signal(signal.SIGVTALRM, look)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, _TICK, _TICK)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    except _Stop as stop:
        raise exceeded(stop.args[0], "This answer") from None
    finally:
        signal.signal(signal.SIGVTALRM, handler)
