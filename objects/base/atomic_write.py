"""The one way out for files: a reader sees the old content or the new, never a part."""

from __future__ import annotations

import os
import re
import time
from contextlib import suppress
from pathlib import Path
from threading import get_ident

from codelemma._core.objects.base.errors import InputError

_PARTIAL = re.compile(r"\..+\.(\d{1,8})(?:[-.]\d+)?\.partial")
_LONGEST_USE = 2 * 3600  # seconds


def write_file(
    path: str | os.PathLike[str],
    content: str | bytes,
    *,
    sync: bool = True,
    replacing: bytes | None = None,
) -> Path:
    """Write a file (text as UTF-8) in one step, making its folders.

    `sync=False` skips the wait for the disk, for files that are cheap to make again.
    With `replacing`, a file that holds anything else by now is left alone, and that is an error.
    """
    target = Path(path)
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    if "\0" in str(target):
        raise InputError(f"{str(target)!r} is not a file name.")
    try:
        if target.is_dir():
            raise InputError(f"{target} is a folder; a file name is needed.")
        if target.exists() and not target.is_file():
            target.write_bytes(data)  # a pipe or a device must not be replaced
        else:
            target.parent.mkdir(parents=True, exist_ok=True)
            if sync:  # and not for each of many cheap files, which would take quadratic time
                remove_partial_files(target.parent)
            _replace(target, data, sync, replacing)
    except OSError as error:
        raise write_failure(target, error) from None
    return target


def write_failure(target: Path, error: OSError) -> InputError:
    """Windows denies access to a file for as long as a spreadsheet has it open."""
    may_be_open = isinstance(error, PermissionError) and os.path.isfile(target)
    advice = " If it is open, close it in Excel or the other program, and try again." * may_be_open
    return InputError(f"Cannot write {target}: {error.strerror or error}.{advice}")


def remove_partial_files(folder: Path) -> None:
    """Clear away what a killed process was writing in this folder."""
    with suppress(OSError):
        for name in os.listdir(folder):
            if (found := _PARTIAL.fullmatch(name)) and is_abandoned(folder / name, int(found[1])):
                (folder / name).unlink(missing_ok=True)


def is_abandoned(path: Path, process: int) -> bool:
    """Whether the process that made a temporary file has gone."""
    try:
        if time.time() - path.lstat().st_mtime > _LONGEST_USE:
            return True
        if os.name == "posix":  # on Windows, signal 0 is Ctrl-C
            os.kill(process, 0)
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False


def _replace(target: Path, data: bytes, sync: bool, replacing: bytes | None) -> None:
    partial = target.with_name(f".{target.name[:50]}.{os.getpid()}-{get_ident()}.partial")
    try:
        with open(partial, "wb") as file:
            file.write(data)
            if sync:
                file.flush()
                os.fsync(file.fileno())
        with suppress(OSError):
            partial.chmod(target.stat().st_mode)
        if replacing is not None and target.exists() and target.read_bytes() != replacing:
            raise InputError(f"{target} has just been saved, and is left as it is. Run this again.")
        os.replace(partial, target)
    finally:
        partial.unlink(missing_ok=True)
