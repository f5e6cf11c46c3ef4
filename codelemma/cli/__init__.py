"""The command line. It imports only what the command that is asked for needs."""

from __future__ import annotations

import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from codelemma._core.objects.base.errors import InputError

BAD_INPUT, INTERRUPTED, CLOSED_PIPE = 2, 130, 141


def _dispatch(arguments: list[str]) -> None:
    match arguments:
        # Typer takes longer to load than a plain `info` takes to run.
        case ["info", code, *flags] if not code.startswith("-") and flags in ([], ["--json"]):
            from codelemma.cli.info_text import print_info

            print_info(code, json=bool(flags))
        case _:
            from codelemma.cli.application import invoke

            invoke(arguments)


def run(arguments: Sequence[str]) -> int:
    """Run a command line, and return its exit status."""
    try:
        try:
            _dispatch(list(arguments))
        finally:
            sys.stdout.flush()
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # typer met it while printing help
            return CLOSED_PIPE
        return stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    except InputError as error:
        return _refuse(str(error))
    except MemoryError:
        return _refuse("This job needs more memory than there is.")
    except RecursionError:
        return _refuse("This input is nested too deeply.")
    except KeyboardInterrupt as interrupt:
        bounds = getattr(interrupt, "bounds", None)
        known = f" The minimum distance is {bounds}." if bounds else ""
        _tell(f"\nInterrupted.{known}")
        return INTERRUPTED
    except BrokenPipeError:
        return CLOSED_PIPE
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        return _refuse(f"{where}{error.strerror or error}.")
    return 0


def _tell(message: str) -> None:
    with suppress(OSError):  # the exit status still says it
        print(message, file=sys.stderr)


def _refuse(message: str) -> int:
    _tell(f"error: {message}")
    return BAD_INPUT


def main() -> None:
    streams = sys.stdout, sys.stderr
    for stream in streams:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # The limit on the size of integers is ours to set, and the size of a long code must print.
    sys.set_int_max_str_digits(0)
    # Nearly everything that is allocated stays in use, so frequent collections find nothing.
    gc.set_threshold(100_000)
    status = run(sys.argv[1:])
    for stream in streams:
        try:
            stream.flush()
        except OSError:
            # Python flushes once more on its way out, which must not fail again.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()
    sys.exit(status)
