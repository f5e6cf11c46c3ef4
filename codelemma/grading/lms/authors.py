"""Who handed a file in, as its name and its folder say."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePosixPath

from codelemma.grading.lms.roster import PARTICIPANT
from codelemma.grading.students import Identity

# The folder of Moodle's default group has no number.
_MOODLE = re.compile(r"(.*?)(?:_(\d+))?_assignsubmission_(?:file|onlinetext)_?(.*)")
_CANVAS = re.compile(
    r"(?P<name>.+?)(?P<late>_LATE|_late)?_(?P<user>\d+)_"
    r"(?:text\.html|link\.html|(?P<upload>\d+)_(?!(?:text|link)\.html$)(?P<file>.+))"
)
_ANONYMOUS = re.compile(r"(?P<late>LATE_)?(?P<user>anon_[A-Za-z0-9]+)_(?P<file>.+)")
# What a camera, a program or a student calls a file or a folder, when it does not say whose it is.
_GENERIC = re.compile(
    r"(?:my[ _-]?)?(?:(?:answer|submission|solution|sheet|homework|hw(?!\d{3})|assignment|exercise"
    r"|problem|question|page|part|main|notebook|untitled|document|file|img|image|photo"
    r"|picture|scan|dscn?|pxl|screenshot|whatsapp)s?(?:[\W\d_]|at)*)+|q\d\d?[a-z]?",
    re.IGNORECASE,
)


def _stem(name: str) -> str:
    """A file's name without its extensions, or the mark that a second download adds."""
    stem = re.sub(
        r"(?:\.(?:txt|docx|tex|ipynb))?\.[A-Za-z][A-Za-z0-9]{0,4}$", "", name, flags=re.IGNORECASE
    )
    return re.sub(r"(?: ?\(\d+\)| - Copy| copy)$", "", stem).strip() or name


def _hints(*stems: str) -> tuple[str, ...]:
    """A file called `2` is more likely a sheet's or a page's than student 2's."""
    return tuple(stem for stem in stems if not re.fullmatch(r"\d{0,2}", stem))


def authors(paths: list[PurePosixPath]) -> Iterator[tuple[Identity, bool, str]]:
    """For each file: who wrote it, whether it was late, and its Moodle folder."""
    moodle = [next(filter(None, map(_MOODLE.fullmatch, path.parts)), None) for path in paths]
    is_blind = _is_blind({(each[1], each[2]) for each in moodle if each})
    canvas = [_ANONYMOUS.fullmatch(p.name) or _CANVAS.fullmatch(p.name) for p in paths]
    from_canvas = 2 * sum(map(bool, canvas)) > len(paths)
    for path, folder, upload, plain in zip(paths, moodle, canvas, _plain(paths), strict=True):
        if folder:
            name, number, hints = folder[1], folder[2], _hints(_stem(folder[3] or path.name))
            author = Identity(number or name, "" if is_blind else name, (), hints, "Moodle")
            feedback = f"{name.replace('_', ' ')}_{number}_assignsubmission_file"
            yield author, False, feedback if number else ""
        elif upload and from_canvas:
            yield _canvas_author(upload), bool(upload["late"]), ""
        else:
            yield plain, False, ""


def _is_blind(folders: set[tuple[str, str]]) -> bool:
    """In blind marking, Moodle's word for a participant stands in place of every name."""
    names = {name for name, _ in folders}
    return len(names) == 1 and (len(folders) > 2 or any(map(PARTICIPANT.fullmatch, names)))


def _canvas_author(upload: re.Match[str]) -> Identity:
    """In `a_1_2_3_b`, either the name is `a_1` or the file is `3_b`. A roster can tell which."""
    parts = upload.groupdict("")
    name, user, upload_id = parts.get("name", ""), parts["user"], parts.get("upload", "")
    author = _uploader(name, user, parts["file"])
    rest = re.fullmatch(r"(\d+)_(.+)", parts["file"])
    if not (rest and upload_id) or parts["late"]:
        return author
    other = _uploader(f"{name}_{user}", upload_id, rest[2])
    # A team's number is small, and an upload's is larger than its user's, but not by far.
    if len(user) <= 2 and len(user) <= len(upload_id) <= len(rest[1]) <= len(upload_id) + 3:
        author, other = other, author
    return replace(author, other_reading=other)


def _uploader(name: str, user: str, file: str) -> Identity:
    own = _stem(file)
    return Identity(user, name, (), _hints(own, re.sub(r"-\d+$", "", own)), "Canvas")


def _plain(paths: list[PurePosixPath]) -> Iterator[Identity]:
    """A file is named for its student, or else lies in a folder that is."""
    files = [(_stem(path.name), _folder(path)) for path in paths]
    stems = Counter(stem for stem, _ in set(files))
    sizes = Counter(folder for _, folder in files)
    unnamed = Counter(
        folder for stem, folder in files if stem == folder.name or _GENERIC.fullmatch(stem)
    )
    for stem, folder in files:
        is_own_folder = len(sizes) > 1 and (
            stems[stem] == len(sizes) or sizes[folder] == 1 or 2 * unnamed[folder] >= sizes[folder]
        )
        if folder.name and (is_own_folder or _GENERIC.fullmatch(stem)):
            yield Identity(folder.name, hints=(*_hints(stem), *folder.parent.parts))
        else:
            yield Identity(stem, hints=folder.parts)


def _folder(path: PurePosixPath) -> PurePosixPath:
    """`s001/photos/IMG_1.jpg` lies in `s001`."""
    folder = path.parent
    while (
        folder.parent.name and _GENERIC.fullmatch(folder.name) and not re.search(r"\d", folder.name)
    ):
        folder = folder.parent
    return folder
