"""Who handed a file in, as its name and its folder say."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import PurePosixPath

from codelemma.grading.students import Identity

_MOODLE = re.compile(r"(.*?)_(\d+)_assignsubmission_(?:file|onlinetext)_?(.*)")
_CANVAS = re.compile(
    r"(?P<name>.+?)(?P<late>_LATE)?_(?P<user>\d+)_(?:text\.html|link\.html|\d+_(?P<file>.+))"
)
_ANONYMOUS = re.compile(r"(?P<late>LATE_)?(?P<user>anon_[A-Za-z0-9]+)_(?P<file>.+)")
_GENERIC = re.compile(r"(?:my[ _-]?)?(?:answers?|submission|solutions?)", re.IGNORECASE)


def _stem(name: str) -> str:
    """A file's name without its extensions, or the mark that a second download adds."""
    stem = re.sub(r"(?:\.txt)?\.[A-Za-z][A-Za-z0-9]{0,4}$", "", name, flags=re.IGNORECASE)
    return re.sub(r"(?: ?\(\d+\)| - Copy| copy)$", "", stem).strip() or name


def authors(paths: list[PurePosixPath]) -> Iterator[tuple[Identity, bool, str]]:
    """For each file: who wrote it, whether it was late, and its Moodle folder."""
    canvas = [_ANONYMOUS.fullmatch(p.name) or _CANVAS.fullmatch(p.name) for p in paths]
    from_canvas = 2 * sum(map(bool, canvas)) > len(paths)
    stems = Counter(stem for stem, _ in {(_stem(p.name), p.parent) for p in paths})
    in_folder = Counter(path.parent for path in paths)
    for path, upload in zip(paths, canvas, strict=True):
        stem, parent = _stem(path.name), path.parent
        if moodle := next(filter(None, map(_MOODLE.fullmatch, path.parts)), None):
            own = _stem(moodle[3]) if moodle[3] else stem
            folder = f"{moodle[1].replace('_', ' ')}_{moodle[2]}_assignsubmission_file"
            yield Identity(moodle[2], moodle[1], hints=(own,)), False, folder
        elif upload and from_canvas:
            own = _stem(upload["file"] or "")
            hints = (upload.groupdict().get("name", ""), own, re.sub(r"-\d+$", "", own))
            yield Identity(upload["user"], hints=hints), bool(upload["late"]), ""
        elif parent.name and (
            _GENERIC.fullmatch(stem)
            or (len(in_folder) > 1 and (stems[stem] == len(in_folder) or in_folder[parent] == 1))
        ):
            yield Identity(parent.name, hints=(stem,)), False, ""
        else:
            yield Identity(stem, hints=(parent.name,)), False, ""
