"""Where TeX looks for the file that `\\input` or one of its kin names."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from glob import escape

from codelemma._core.checkers.syntax.notes.outline import Input

_MACRO = re.compile(r"(?:\\[A-Za-z@]*\s*|#+\d)(?:\{[^{}]*\})*")


def is_computed(command: Input) -> bool:
    return bool(_MACRO.search(command.folder + command.name))


def is_open_ended(command: Input) -> bool:
    """Whether macros make all of its name."""
    return _MACRO.sub("", command.folder + command.name) in ("", ".tex")


def joined(*parts: str) -> str:
    """A path with no needless `..`. One that follows a symbolic link is needed."""
    path = os.path.join(*parts)
    if "\0" in path:
        return path
    short = os.path.normpath(path)
    return short if os.path.realpath(short) == os.path.realpath(path) else path


@dataclass(frozen=True)
class Folders:
    """TeX runs in the folder of the `main` file. `\\import` and `\\subfile` put others first."""

    main: str
    imported: tuple[str, ...] = ()

    def _searched(self, command: Input) -> Iterator[str]:
        if command.folder:
            is_relative = command.command.startswith("sub") and self.imported
            yield os.path.join(self.imported[0] if is_relative else self.main, command.folder)
            return
        yield from (*self.imported, self.main)
        for entry in filter(None, os.environ.get("TEXINPUTS", "").split(os.pathsep)):
            folder = os.path.join(self.main, os.path.expanduser(entry))
            yield from (top for top, _, _ in os.walk(folder)) if entry.endswith("//") else [folder]

    def find(self, command: Input) -> str | None:
        names = [command.name + ".tex"] * (not command.name.endswith(".tex")) + [command.name]
        paths = (joined(folder, name) for name in names for folder in self._searched(command))
        return next(filter(os.path.isfile, paths), None)

    def absence(self, command: Input) -> str:
        name = joined(next(self._searched(command)), command.name)
        ending = "" if os.path.splitext(name)[1] else ".tex"
        return f"There is no file {name}{ending}. TeX takes a path from the main file's folder."

    def within(self, command: Input, found: str) -> Folders:
        """Those in force while the file that was `found` is read."""
        if command.folder:
            return replace(self, imported=(next(self._searched(command)), *self.imported))
        if command.command.startswith("subfile"):
            return replace(self, imported=(os.path.dirname(found), *self.imported))
        return self

    def candidates(self, command: Input) -> Iterator[str]:
        """The `.tex` files that a name with macros in it could come to."""
        first, *rest = _MACRO.split(os.path.join(command.folder, command.name))
        for folder in (*self.imported, self.main):
            start = os.path.join(folder or os.curdir, first)
            pattern = "*".join(map(escape, (start, *rest))).removesuffix(".tex") + ".tex"
            for top, inner, names in os.walk(os.path.dirname(start)):
                inner[:] = sorted(each for each in inner if not each.startswith("."))
                paths = (os.path.join(top, name) for name in sorted(names))
                yield from (joined(path) for path in paths if fnmatchcase(path, pattern))
