"""A file of the store: a line with the format, then a line for each entry, in the order of names.

Each is JSON. An entry is `[name, checksum, content]`, so that a line that was edited or cut short
is known, and spoils no other. The checksum guards against accidents, not against forgery.
"""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.display import Json
from codelemma._core.theorems.storage.digests import digest

_HEADING = '{"format":1}'
_START = re.compile(r'\["([^"]*)","([^"]*)",')


class Unusable(Exception):
    """An entry that must not be used. Its `status` is `missing`, `stale` or `damaged`."""

    def __init__(self, status: str) -> None:
        super().__init__(status)
        self.status = status


class EntryFile:
    """A file that cannot be read, or is in another format, has no entries."""

    def __init__(self, path: Path) -> None:
        self._lines: dict[str, tuple[str, str]] = {}
        with suppress(OSError):
            heading, *lines = path.read_text(encoding="utf-8", errors="replace").split("\n")
            for line in lines if heading == _HEADING else ():
                if start := _START.match(line):
                    self._lines[start[1]] = start[2], line[start.end() :].removesuffix("]")

    @property
    def names(self) -> list[str]:
        return list(self._lines)

    def content(self, name: str) -> Json:
        """Only the line that is asked for is parsed."""
        if name not in self._lines:
            raise Unusable("missing")
        checksum, text = self._lines[name]
        with suppress(ValueError, RecursionError):
            if checksum == _checksum(name, text) and isinstance(content := json.loads(text), dict):
                return content
        raise Unusable("damaged")


def write_entries(path: Path, entries: Mapping[str, Json]) -> None:
    lines = [_HEADING]
    for name in sorted(entries):
        text = json.dumps(entries[name], separators=(",", ":"))
        lines.append(f'["{name}","{_checksum(name, text)}",{text}]')
    write_file(path, "\n".join(lines) + "\n", sync=False)


def _checksum(name: str, text: str) -> str:
    return digest(name, text)[:12]
