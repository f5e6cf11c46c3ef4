"""What the class handed in: a folder, a zip from Canvas or Moodle, or a form's export.

Files are read into memory and never unpacked, changed or run.
"""

from __future__ import annotations

import lzma
import os
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import decode, read_bytes
from codelemma._core.objects.formats.programs.spreadsheets import is_workbook
from codelemma.grading.answers.hand_in import Form, Submission, from_text
from codelemma.grading.lms.forms import read_form
from codelemma.grading.lms.webtext import web_text
from codelemma.grading.students import Identity

_TABLES = (".csv", ".tsv", ".xlsx")
_CLUTTER = ("__macosx", "thumbs.db", "desktop.ini")
_MOODLE = re.compile(r"(.*?)_(\d+)_assignsubmission_(?:file|onlinetext)_?(.*)")
_CANVAS = re.compile(
    r"(?P<name>.+?)(?P<late>_LATE)?_(?P<user>\d+)_(?:text\.html|link\.html|\d+_(?P<file>.+))"
)
_ANONYMOUS = re.compile(r"(?P<late>LATE_)?(?P<user>anon_[A-Za-z0-9]+)_(?P<file>.+)")
_GENERIC = re.compile(r"(?:my[ _-]?)?(?:answers?|submission|solutions?)", re.IGNORECASE)
Batch = tuple[list[Submission], list[str]]  # the submissions, and notices about their files
_ZIP_FAULTS = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, RuntimeError),
    *(NotImplementedError, EOFError, OSError, ValueError),
)


@dataclass(frozen=True, slots=True)
class _File:
    path: PurePosixPath
    size: int
    read: Callable[[], bytes]


def read_submissions(path: Path, form: Form, skip: Collection[Path] = ()) -> Batch:
    """Every submission under `path`, but for the files and folders in `skip`."""
    if path.is_dir():
        files = list(_folder(path, {each.resolve() for each in skip}))
        if len(files) == 1 and files[0].path.suffix.lower() == ".zip":
            return read_submissions(path / files[0].path, form)
        return _from_files(files, form)
    if path.suffix.lower() in _TABLES:
        return read_form(read_bytes(path), str(path), form)
    if path.suffix.lower() != ".zip" and not (path.is_file() and zipfile.is_zipfile(path)):
        data = read_bytes(path)
        return _from_files([_File(PurePosixPath(path.name), len(data), lambda: data)], form)
    try:
        archive = zipfile.ZipFile(path)
    except _ZIP_FAULTS as error:
        raise InputError(f"Cannot open the zip archive {path}: {error}.") from None
    with archive:
        return _from_files(list(_members(archive)), form)


def read_file(path: Path, form: Form, identity: Identity) -> Submission:
    """One file, whose author is known."""
    return _submission(_on_disk(path, PurePosixPath(path.name)), identity, form)


def read_own_files(folder: Path, form: Form) -> list[Submission]:
    """Every file in a folder that is one student's."""
    return [_submission(file, Identity(""), form) for file in _folder(folder, set())]


def is_clutter(name: str) -> bool:
    """Whether a system or an editor, and not a student, made this file."""
    hidden = name.startswith((".", "~$")) and name.strip(".") != ""
    return hidden or name.endswith("~") or name.lower() in _CLUTTER


def _folder(root: Path, skip: set[Path]) -> Iterator[_File]:
    for folder, folders, names in os.walk(root.resolve()):
        here = Path(folder)
        folders[:] = sorted(n for n in folders if not is_clutter(n) and here / n not in skip)
        for name in sorted(names):
            if not is_clutter(name) and here / name not in skip:
                relative = (here / name).relative_to(root.resolve()).as_posix()
                readable = relative.encode("utf-8", "replace").decode()
                yield _on_disk(here / name, PurePosixPath(readable))


def _on_disk(path: Path, shown_as: PurePosixPath) -> _File:
    if path.is_symlink() or not path.is_file():
        return _File(shown_as, 0, _refuse_link)
    return _File(shown_as, path.stat().st_size, partial(read_bytes, path))


def _refuse_link() -> bytes:
    raise InputError("It is a link or a device, and not a file of its own.")


def _members(archive: zipfile.ZipFile) -> Iterator[_File]:
    require("listing", len(archive.infolist()), "This zip archive")
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        name = member.filename
        if not member.flag_bits & 0x800:  # many programs write UTF-8 and do not say so
            name = name.encode("cp437", "replace").decode("utf-8", "replace")
            name = member.filename if "\ufffd" in name else name
        parts = [part for part in re.split(r"[/\\]", name) if part.strip(".")]
        if parts and not member.is_dir() and not any(map(is_clutter, parts)):
            yield _File(PurePosixPath(*parts), member.file_size, partial(_unzip, archive, member))


def _unzip(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("It is compressed in a way whose output cannot be limited.")
    try:
        with archive.open(member) as file:
            return file.read(member.file_size)  # no more than it declares
    except _ZIP_FAULTS as error:
        raise InputError(f"It cannot be unpacked ({error}).") from None


def _from_files(files: list[_File], form: Form) -> Batch:
    if len(files) == 1 and files[0].path.suffix.lower() in _TABLES:
        require("file_size", files[0].size, files[0].path.name)
        data = files[0].read()
        if is_workbook(data) or not from_text(decode(data), Identity(""), "", form).answers:
            return read_form(data, files[0].path.name, form)
    submissions, held = [], 0
    for file, (identity, late, folder) in zip(files, _authors(files), strict=True):
        submission = _submission(file, identity, form)
        held += 0 if submission.problem else file.size
        require("file_size", held, "The text of all the submissions together")
        submissions.append(replace(submission, late=late, moodle_folder=folder))
    return submissions, []


def _submission(file: _File, identity: Identity, form: Form) -> Submission:
    try:
        require("submission_size", file.size, "It")
        text = decode(file.read())
        if file.path.suffix.lower() in (".html", ".htm"):
            text = web_text(text)
    except InputError as error:
        problem = f"{file.path.name} cannot be read. {error.message}"
        return Submission(identity, str(file.path), problem=problem)
    return from_text(text, identity, str(file.path), form)


def _stem(name: str) -> str:
    """A file's name without its extensions, or the mark that a second download adds."""
    stem = re.sub(r"(?:\.txt)?\.[A-Za-z][A-Za-z0-9]{0,4}$", "", name, flags=re.IGNORECASE)
    return re.sub(r"(?: ?\(\d+\)| - Copy| copy)$", "", stem).strip() or name


def _authors(files: list[_File]) -> Iterator[tuple[Identity, bool, str]]:
    """For each file: who wrote it, whether it was late, and its Moodle folder."""
    canvas = [_ANONYMOUS.fullmatch(f.path.name) or _CANVAS.fullmatch(f.path.name) for f in files]
    from_canvas = 2 * sum(map(bool, canvas)) > len(files)
    stems = Counter(stem for stem, _ in {(_stem(f.path.name), f.path.parent) for f in files})
    in_folder = Counter(file.path.parent for file in files)
    for file, upload in zip(files, canvas, strict=True):
        stem, parent = _stem(file.path.name), file.path.parent
        if moodle := next(filter(None, map(_MOODLE.fullmatch, file.path.parts)), None):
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
