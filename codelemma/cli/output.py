"""JSON, colour and the progress bar."""

from __future__ import annotations

import json
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_COLOURS = {"red": 31, "green": 32, "yellow": 33, "cyan": 36, "bold": 1, "dim": 2}
_QUIET_SECONDS = 1


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2))


def has_colour() -> bool:
    """Whether standard output is a terminal that wants it."""
    is_refused = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return not is_refused and sys.stdout.isatty()


def coloured(text: str, colour: str) -> str:
    return f"\x1b[{_COLOURS[colour]}m{text}\x1b[0m" if has_colour() else text


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """A function of (done, total). Work that takes a while gets a bar, on a terminal."""
    counts: list[int] = []
    finished = threading.Event()

    def report(done: int, total: int) -> None:
        counts[:] = done, total

    def draw() -> None:
        if finished.wait(_QUIET_SECONDS):
            return
        from rich import progress
        from rich.console import Console

        columns = (progress.TextColumn(label), progress.BarColumn(), "{task.description}")
        with progress.Progress(
            *columns,
            progress.TimeElapsedColumn(),
            console=Console(stderr=True),
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        ) as bar:
            task = bar.add_task("", total=None)
            while not finished.wait(0.2):
                done, total = counts or (0, None)
                shown = f"{done}/{total}" if total else ""
                bar.update(task, completed=done, total=total, description=shown, refresh=True)

    painter = threading.Thread(target=draw, daemon=True)
    if sys.stderr.isatty():
        painter.start()
    try:
        yield report
    finally:
        finished.set()
        if painter.is_alive():
            painter.join()
