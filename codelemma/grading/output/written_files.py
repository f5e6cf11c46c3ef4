"""The files that `assign` wrote, so that a later run can remove its own and never a user's."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path

from codelemma._core.objects.base.atomic_write import write_file
from codelemma.grading.answers.form import QUESTIONS

_RECORD = Path("staff", "written.json")
# What could be taken for part of the present sheet.
_OUTPUTS = (
    *(f"students/{at}{name}" for at in ("", "*/") for name in ("sheet.*", QUESTIONS)),
    *("staff/answers/*.txt", "staff/solutions/*.html", "staff/solutions.*", "staff/all-sheets.*"),
)
_PARTS = ("students", "staff")
_MOST_NAMED = 5


def _digest(path: Path) -> str:
    with suppress(OSError):
        if path.is_file() and not path.is_symlink():
            return hashlib.sha256(path.read_bytes()).hexdigest()
    return ""


def record(folder: Path, paths: Iterable[Path]) -> None:
    digests = {path.relative_to(folder).as_posix(): _digest(path) for path in paths}
    stored = {"format": 1, "files": {name: each for name, each in digests.items() if each}}
    write_file(folder / _RECORD, json.dumps(stored, indent=1) + "\n", sync=False)


def _recorded(folder: Path) -> dict[Path, object]:
    with suppress(OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        files = json.loads((folder / _RECORD).read_bytes())["files"]
        return {folder / name: digest for name, digest in files.items()}
    return {}


def remove_stale(folder: Path, wanted: Collection[Path]) -> list[str]:
    """Remove what an earlier run wrote, if it is unchanged and not `wanted`. Name what is left."""
    stale = {path: digest for path, digest in _recorded(folder).items() if path not in wanted}
    left = {path for pattern in _OUTPUTS for path in folder.glob(pattern) if path not in wanted}
    left = {path for path in left if path.suffix in (".txt", ".json", ".html", ".tex", ".pdf")}
    for path, digest in stale.items():
        with suppress(OSError, ValueError):
            if not any(path.resolve().is_relative_to(folder.resolve() / part) for part in _PARTS):
                continue
            left.add(path)
            if digest and _digest(path) == digest:
                path.unlink()
                path.parent.rmdir()  # which fails unless it is now empty
    names = sorted(path.relative_to(folder).as_posix() for path in left if path.exists())
    if not names:
        return []
    more = f" and {len(names) - _MOST_NAMED:,} more" if names[_MOST_NAMED:] else ""
    return [
        f"These files in {folder} are no part of this run, and are kept since they may be yours: "
        f"{', '.join(names[:_MOST_NAMED])}{more}. Do not hand them out by mistake."
    ]
