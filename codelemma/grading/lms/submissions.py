"""What the class handed in: a folder, a zip from Canvas or Moodle, or a form's export.

Files are read into memory and never unpacked, changed or run.
"""

from __future__ import annotations

import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import decode, read_bytes
from codelemma._core.objects.formats.programs.spreadsheets import is_workbook
from codelemma.grading.answers.hand_in import Form, Submission, from_text
from codelemma.grading.lms.authors import authors
from codelemma.grading.lms.forms import read_form
from codelemma.grading.lms.webtext import web_text
from codelemma.grading.students import Identity

_TABLES = (".csv", ".tsv", ".xlsx")
_CLUTTER = ("__macosx", "thumbs.db", "desktop.ini")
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
    for file, (identity, late, folder) in zip(
        files, authors([file.path for file in files]), strict=True
    ):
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
