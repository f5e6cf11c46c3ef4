"""The folder that `grade` writes to: one run at a time, and what is replaced goes to history/."""

from __future__ import annotations

import errno
import os
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from codelemma._core.objects.base.atomic_write import write_failure, write_file
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import read_bytes

_SECONDS_TO_WAIT = 60


def require_writable(folder: Path) -> None:
    """Find out before the marking, and without making the folder."""
    for wanted in (folder, folder / "feedback", folder / "history"):
        nearest = next(each for each in (wanted, *wanted.parents) if os.path.lexists(each))
        try:
            if nearest.is_relative_to(folder):
                tempfile.TemporaryFile(dir=nearest).close()
            elif not nearest.is_dir():
                raise OSError(errno.ENOTDIR, os.strerror(errno.ENOTDIR))
            elif not os.access(nearest, os.W_OK):  # nothing is written outside the folder
                raise OSError(errno.EACCES, os.strerror(errno.EACCES))
        except OSError as error:
            raise write_failure(wanted, error) from None
    for path in folder.glob("*.csv") if os.name == "nt" else ():
        try:
            path.open("r+b").close()
        except OSError as error:
            raise write_failure(path, error) from None


@contextmanager
def one_run_at_a_time(folder: Path) -> Iterator[None]:
    """The system holds the lock, so a run that is killed leaves none behind."""
    folder.mkdir(parents=True, exist_ok=True)
    deadline = time.monotonic() + _SECONDS_TO_WAIT
    with ExitStack() as held:
        while not _lock(folder, held):
            if time.monotonic() > deadline:
                raise InputError(
                    f"Another run is writing to {folder}. Try again when it has ended."
                )
            time.sleep(0.05)
        yield


def _lock(folder: Path, held: ExitStack) -> bool:
    if sys.platform == "win32":
        try:  # only one process can make this file, which goes when that process closes it
            handle = os.open(folder / ".lock", os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
        except (FileExistsError, PermissionError):
            return False
    else:
        import fcntl

        handle = os.open(folder, os.O_RDONLY)
        # Some network drives have no locks. There, `replace` still refuses to lose a mark.
        with suppress(OSError):
            try:
                fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                os.close(handle)
                return False
    held.callback(os.close, handle)
    return True


class Snapshot:
    """Files as a run found them. None is replaced if it has been saved since."""

    def __init__(self, folder: Path, names: Iterable[str]) -> None:
        self.folder = folder
        self.contents = {name: self._read(name) for name in names}

    def _read(self, name: str) -> bytes:
        return read_bytes(self.folder / name) if (self.folder / name).exists() else b""

    def has_been_saved(self, name: str) -> bool:
        return self._read(name) != self.contents[name]

    def replace(self, name: str, text: str) -> None:
        data = text.encode(errors="replace")
        if data != self.contents[name]:
            self._keep(name)
            write_file(self.folder / name, data, replacing=self.contents[name])
            self.contents[name] = data

    def retire(self, name: str) -> None:
        self._keep(name)
        try:
            (self.folder / name).unlink(missing_ok=True)
        except OSError as error:
            raise write_failure(self.folder / name, error) from None

    def _keep(self, name: str) -> None:
        if self.contents[name]:
            names = (self.folder / "history" / f"{Path(name).stem}-{n}.csv" for n in count(1))
            write_file(next(each for each in names if not each.exists()), self.contents[name])
