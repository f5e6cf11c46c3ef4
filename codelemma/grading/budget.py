"""The work and memory that one answer may take."""

from __future__ import annotations

import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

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
    if sys.platform == "win32":
        yield
        return
    is_main = threading.current_thread() is threading.main_thread()
    clock = time.thread_time if is_main else _clock_of_this_thread()
    deadline = clock() + limit("answer_seconds")
    ceiling = _peak_megabytes() + limit("answer_megabytes")

    def is_over() -> bool:
        return clock() > deadline or _peak_megabytes() > ceiling

    try:
        with _stopped_by_signal(is_over) if is_main else _stopped_by_watcher(is_over):
            yield
    except _Stop:
        name = "answer_seconds" if clock() > deadline else "answer_megabytes"
        raise exceeded(name, "This answer") from None


def _clock_of_this_thread() -> Callable[[], float]:
    """A clock that another thread can read. macOS has only that of the whole process."""
    if sys.platform != "linux":
        return time.process_time
    return partial(time.clock_gettime, time.pthread_getcpuclockid(threading.get_ident()))


@contextmanager
def _stopped_by_signal(is_over: Callable[[], bool]) -> Iterator[None]:
    """A signal costs little, and ends even a regular expression. Only the main thread has them."""

    def look(*_: object) -> None:
        if is_over():
            raise _Stop

    handler = signal.signal(signal.SIGVTALRM, look)
    outer = signal.getitimer(signal.ITIMER_VIRTUAL)  # a model may be sought while marking
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, _TICK, _TICK)
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, *outer)
        signal.signal(signal.SIGVTALRM, handler)


@contextmanager
def _stopped_by_watcher(is_over: Callable[[], bool]) -> Iterator[None]:
    from ctypes import c_ulong, py_object, pythonapi

    thread, ended = c_ulong(threading.get_ident()), threading.Event()

    def watch() -> None:
        while not ended.wait(_TICK):
            if is_over():
                pythonapi.PyThreadState_SetAsyncExc(thread, py_object(_Stop))
                return

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        ended.set()
        watcher.join()  # so that a late stop arrives here, and not in the next answer
