"""When to load numba, and how to share a job among the cores. Neither changes any result."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextvars import Context, copy_context
from functools import cache
from importlib import import_module
from threading import Lock
from types import ModuleType
from typing import TypeVar

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.process import cores

Task = TypeVar("Task")
Result = TypeVar("Result")

# Work counts operations on 64-bit words. numpy does about this many while numba loads.
LOADING_COST = 300_000_000
_WORTH_A_CALL = 20_000
_WORTH_THREADS = 30_000_000


class _Loader:
    """numba loads once for the whole process, so the work of every run counts towards it."""

    def __init__(self) -> None:
        self._work, self._lock = 0, Lock()

    def compiled_for(self, work: int) -> ModuleType | None:
        """The compiled loops if this job, with those before it, repays loading them."""
        if work < _WORTH_A_CALL:
            return None
        with self._lock:
            self._work += work
        return _load() if self._work >= LOADING_COST else None


compiled_for = _Loader().compiled_for


def undisturbed(action: Callable[[], Result]) -> Result:
    """The result of `action`, run on a thread of its own, so that Ctrl-C waits for its end.

    Ctrl-C inside numba's import or its compiler is swallowed, or leaves numba broken.
    """
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(1) as pool:
        return pool.submit(copy_context().run, action).result()


@cache
def _load() -> ModuleType | None:
    try:
        numba = undisturbed(lambda: import_module("numba"))
    except (ImportError, OSError):  # numba refuses a numpy newer than itself; numpy still works
        return None
    if numba.config.DISABLE_JIT:
        return None
    return undisturbed(lambda: import_module("codelemma._core.objects.fast.compiled"))


def thread_count() -> int:
    """The cores that this process may use, or CODELEMMA_THREADS."""
    setting = os.environ.get("CODELEMMA_THREADS", "").strip()
    if not setting:
        return cores()
    if not (setting.isdecimal() and len(setting) < 5 and int(setting) > 0):
        raise InputError(f"CODELEMMA_THREADS must be a number from 1 to 9999; it is {setting!r}.")
    return int(setting)


def _adopt(context: Context) -> None:
    """Take on the caller's limits once. To enter a copy of them for each task is slow."""
    for variable, value in context.items():
        variable.set(value)


def run(function: Callable[[Task], Result], tasks: Iterable[Task], work: int) -> Iterator[Result]:
    """The results of the tasks, in order.

    Tasks are short and few are queued, so memory stays flat and Ctrl-C is heard at once.
    """
    threads = thread_count() if work >= _WORTH_THREADS else 1
    if threads == 1:
        yield from map(function, tasks)
        return
    from concurrent.futures import Future, ThreadPoolExecutor

    pool = ThreadPoolExecutor(threads, initializer=_adopt, initargs=(copy_context(),))
    queued: deque[Future[Result]] = deque()
    try:
        for task in tasks:
            queued.append(pool.submit(function, task))
            if len(queued) > 2 * threads:
                yield queued.popleft().result()
        while queued:
            yield queued.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)
