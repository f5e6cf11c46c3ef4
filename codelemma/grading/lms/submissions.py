"""What the class handed in: a folder, a zip from Canvas or Moodle, or a form's export."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath

from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import decode, read_bytes
from codelemma._core.objects.formats.programs.spreadsheets import is_workbook
from codelemma.grading.answers.form import Form
from codelemma.grading.answers.hand_in import from_text
from codelemma.grading.answers.submission import Submission
from codelemma.grading.documents.archives import open_zip
from codelemma.grading.documents.recognition import is_document
from codelemma.grading.lms.authors import authors
from codelemma.grading.lms.forms import read_form
from codelemma.grading.lms.student_files import (
    File,
    disk_file,
    folder_files,
    read_upload,
    zip_files,
)
from codelemma.grading.students import Identity

Batch = tuple[list[Submission], list[str]]  # the submissions, and notices about their files
_TABLES = (".csv", ".tsv", ".xlsx")
_OF_ONE_STUDENT = re.compile(
    r"(?i)(?:my[ _-]?)?(?:answers?|solutions?|main|q(?:uestion)?[ _-]?\d\d?[a-z]?)\.\w+"
)
_HANDOUT = re.compile(r"(?i)(?:sheet|questions)\.\w+")


def read_submissions(path: Path, form: Form, skip: Collection[Path] = ()) -> Batch:
    """Every submission under `path`, but for the files and folders in `skip`."""
    if path.is_dir():
        files = list(folder_files(path, {each.resolve() for each in skip}))
        if len(files) == 1 and files[0].path.suffix.lower() == ".zip" and files[0].on_disk:
            is_students = "_assignsubmission_" in str(files[0].path)
            files = files if is_students else _download(files[0].on_disk) or files
        return _from_files(files, form)
    if path.suffix.lower() in _TABLES:
        return read_form(read_bytes(path), str(path), form)
    if not path.is_file():  # a pipe, or else an error that says what is wrong
        data = read_bytes(path)
        return _from_files([File(PurePosixPath(path.name), len(data), lambda: data)], form)
    is_zip = path.suffix.lower() == ".zip" or zipfile.is_zipfile(path)
    download = _download(path) if is_zip else None
    alone = [disk_file(path.resolve(), path.name)]
    return _from_files(alone if download is None else download, form)


def read_file(path: Path, form: Form, identity: Identity) -> Submission:
    """One file, whose author is known."""
    return _signed(read_upload(disk_file(path, path.name), form), identity)


def _download(path: Path) -> list[File] | None:
    """The files in a zip of the whole class, or None if it is one student's."""
    archive = open_zip(path, str(path))  # it stays open, for the files that a person must see
    require("listing", len(archive.infolist()), "This zip archive")
    files = zip_files(archive)
    at_top = [file.path.name for file in files if not file.path.parent.name]
    is_one = any(map(_OF_ONE_STUDENT.fullmatch, at_top)) and all(
        _OF_ONE_STUDENT.fullmatch(name) or _HANDOUT.fullmatch(name) for name in at_top
    )
    return None if is_document(archive) or (is_one and len(at_top) == len(files)) else files


def _from_files(files: list[File], form: Form) -> Batch:
    if len(files) == 1 and files[0].path.suffix.lower() in _TABLES:
        require("file_size", files[0].size, files[0].path.name)
        data = files[0].read()
        if is_workbook(data) or not from_text(decode(data), Identity(""), "", form).answers:
            return read_form(data, files[0].path.name, form)
    read, held = [], 0
    for file in files:
        read.append(read_upload(file, form))
        held += sum(len(typed.text) for typed in read[-1].answers.values())
        require("file_size", held, "The text of all the answers together")
    submissions = list(_with_authors([file.path for file in files], read))
    return submissions, list(_notices(read, submissions))


def _notices(read: Sequence[Submission], submissions: Sequence[Submission]) -> Iterator[str]:
    kept = {each.origin: each.identity.id for each in submissions}
    answered = {s.identity.id for s in submissions if any(t.text for t in s.answers.values())}
    for each in read:
        yield from each.faults
        if each.origin not in kept:
            yield f"{each.origin} is for the whole class, and was passed over."
        elif not (each.problem or kept[each.origin] in answered):
            yield f"{each.origin} holds no answers."


def _with_authors(paths: list[PurePosixPath], read: Sequence[Submission]) -> Iterator[Submission]:
    """A copy of the sheet or a photo in a student's folder is theirs, and not another student."""
    meant = [path for path, found in zip(paths, read, strict=True) if not found.is_incidental]
    named = dict(zip(paths, authors(paths), strict=True))
    named |= zip(meant, authors(meant), strict=True)
    owners = {path.parent: named[path] for path in meant if named[path][0].id == path.parent.name}
    with_work = {named[path][0].id for path in meant}
    for path, found in zip(paths, read, strict=True):
        author = named[path] if found.answers else owners.get(path.parent, named[path])
        identity, late, folder = author
        if found.is_incidental and identity.id not in with_work:
            if _HANDOUT.fullmatch(path.name) and identity.id == path.stem:
                continue
            found = replace(found, problem=found.problem or f"{path.name} holds no answers.")
        yield replace(_signed(found, identity), late=late, moodle_folder=folder)


def _signed(found: Submission, identity: Identity) -> Submission:
    """The student's number within a file is the last clue to its author."""
    hints = (*identity.hints, *found.identity.hints)
    return replace(found, identity=replace(identity, hints=hints))
