"""The one way out for files: a reader sees the old content or the new, never a part."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path
from threading import get_ident

from codelemma._core.objects.base.errors import InputError


def write_file(path: str | os.PathLike[str], content: str | bytes, *, sync: bool = True) -> Path:
    """Write a file (text as UTF-8) in one step, making its folders.

    `sync=False` skips the wait for the disk, for files that are cheap to make again.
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
            _replace(target, data, sync)
    except OSError as error:
        raise InputError(f"Cannot write {target}: {error.strerror}.") from None
    return target


def _replace(target: Path, data: bytes, sync: bool) -> None:
    partial = target.with_name(f".{target.name[:50]}.{os.getpid()}.{get_ident()}.partial")
    try:
        with open(partial, "wb") as file:
            file.write(data)
            if sync:
                file.flush()
                os.fsync(file.fileno())
        with suppress(OSError):
            partial.chmod(target.stat().st_mode)
        os.replace(partial, target)
    finally:
        partial.unlink(missing_ok=True)
