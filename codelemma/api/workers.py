"""Spreading the statements of a check over several processes."""

from __future__ import annotations

import gc
import math
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from functools import cache, lru_cache
from queue import Empty, SimpleQueue
from typing import TypeVar

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.verdicts.standing import Key
from codelemma._core.objects.base.limits import limited, overrides
from codelemma._core.objects.base.process import cores
from codelemma._core.theorems.catalogue import library

Outcome = TypeVar("Outcome")
Progress = Callable[[int, int], None]

# Starting a process takes about as long as checking this many statements of the library.
_WORTH_A_PROCESS = 8
_NEW_STATEMENT = 4


def run_all(
    job: Callable[[Key], Outcome],
    keys: Sequence[Key],
    more: Callable[[Key, Outcome], Iterable[Key]],
    workers: int | None,
    progress: Progress | None,
) -> dict[Key, Outcome]:
    """The job's outcome on each key, and on the further keys that `more` finds in an outcome.

    The job must be one that can be pickled. Whatever the processes leave undone is done here.
    """
    done: dict[Key, Outcome] = {}
    wanted = dict.fromkeys(keys)

    def record(key: Key, outcome: Outcome) -> None:
        done[key] = outcome
        wanted.update(dict.fromkeys(more(key, outcome)))
        if progress:
            progress(len(done), len(wanted))

    most = min(workers or cores(), 61)  # Windows takes no more
    while waiting := [key for key in wanted if key not in done]:
        load = sum(1 if scope.is_library else _NEW_STATEMENT for scope, _ in waiting)
        if (count := min(most, load // _WORTH_A_PROCESS)) > 1:
            most = 1
            with suppress(BrokenProcessPool, NotImplementedError, OSError):
                _in_processes(job, wanted, done, record, count)
        else:
            record(waiting[0], job(waiting[0]))
    return done


def _in_processes(
    job: Callable[[Key], Outcome],
    wanted: dict[Key, None],
    done: dict[Key, Outcome],
    record: Callable[[Key, Outcome], None],
    count: int,
) -> None:
    spawn = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(count, spawn, _start, (sys.getrecursionlimit(),))
    running: dict[Future[Outcome], Key] = {}
    finished: SimpleQueue[Future[Outcome]] = SimpleQueue()
    sent, packed = set(done), cache(_packed)
    try:
        while True:
            for key in sorted((key for key in wanted if key not in sent), key=_cost, reverse=True):
                scope, name = key
                with _without_interrupts():
                    future = pool.submit(_work, job, packed(scope), name, overrides())
                running[future] = key
                future.add_done_callback(finished.put)
                sent.add(key)
            if not running:
                break
            with suppress(Empty):  # On Windows, Ctrl-C does not end a wait that has no timeout.
                future = finished.get(timeout=1)
                record(running.pop(future), future.result())
    finally:
        # Also after an error or Ctrl-C, when a worker may be deep in a long computation.
        # Only the pool knows its own processes from those that another thread has started.
        for process in [*pool._processes.values()] if running else ():
            process.kill()
        pool.shutdown(cancel_futures=True)


def _cost(key: Key) -> float:
    """A guess, so that the longest jobs start first. Most time goes to the steps of proofs."""
    scope, name = key
    return len(library().named[name].text) if scope.is_library else math.inf


@contextmanager
def _without_interrupts() -> Iterator[None]:
    """Put Ctrl-C off. A process that starts meanwhile inherits that, and so prints no traceback."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start(recursion: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.environ["CODELEMMA_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    sys.set_int_max_str_digits(0)
    gc.set_threshold(100_000)
    sys.setrecursionlimit(recursion)

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()


def _packed(scope: Scope) -> bytes:
    """A user's file after all that it imports. Nothing for the library, which every process has."""
    if scope.is_library:
        return b""
    scopes = [*scope.imported_scopes(), scope]
    return pickle.dumps([(s.file, s.module, [*map(scopes.index, s.imports)]) for s in scopes])


@lru_cache(maxsize=8)  # The statements of one file are sent one after another.
def _unpacked(blocks: bytes) -> Scope:
    scopes: list[Scope] = []
    for file, module, imports in pickle.loads(blocks) if blocks else ():
        scopes.append(Scope.of(module, library().scope, tuple(scopes[i] for i in imports), file))
    return scopes[-1] if scopes else library().scope


def _work(
    job: Callable[[Key], Outcome], blocks: bytes, name: str, limits: tuple[tuple[str, int], ...]
) -> Outcome:
    with limited(**dict(limits)):
        return job((_unpacked(blocks), name))
