"""One student's files, on disk or in a zip. They are read into memory, and never changed or run."""

from __future__ import annotations

import hashlib
import os
import posixpath
import re
import zipfile
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import decode, read_bytes
from codelemma.grading.answers.form import Form
from codelemma.grading.answers.hand_in import from_text
from codelemma.grading.answers.labels import label_of
from codelemma.grading.answers.submission import Submission, Typed, Upload, merged
from codelemma.grading.documents import recognition
from codelemma.grading.documents.archives import is_clutter, members, unzipped
from codelemma.grading.documents.doubts import PICTURE, without_doubts
from codelemma.grading.documents.latex_source import Include
from codelemma.grading.students import Identity

_NOBODY = Identity("")
_LEFT_BY_TEX = re.compile(
    r"(?i).*\.(?:aux|log|out|toc|fls|fdb_latexmk|synctex(?:\.gz)?|sty|cls|bib|bbl|blg|dvi|xdv)"
)
_NAMED_FOR_A_QUESTION = re.compile(  # but not a program, whose text is no answer
    r"(?i)(?:^|[ _-])q(?:uestion)?[ _-]?0?(\d[\w.]*)\.(?:txt|md|tex|docx|odt|rtf|pdf|html|ipynb)$"
)
_LIST_OF_QUESTIONS = re.compile(rb'\s*\{\s*"format":\s*\d+,\s*"title":')


@dataclass(frozen=True, slots=True)
class File:
    path: PurePosixPath
    size: int
    read: Callable[[], bytes]
    on_disk: Path | None = None


def folder_files(root: Path, skip: Collection[Path] = ()) -> Iterator[File]:
    root = root.resolve()
    for folder, folders, names in os.walk(root):
        here = Path(folder)
        folders[:] = sorted(n for n in folders if not is_clutter(n) and here / n not in skip)
        for name in sorted(names):
            if not is_clutter(name) and here / name not in skip:
                relative = (here / name).relative_to(root).as_posix()
                yield disk_file(here / name, relative.encode("utf-8", "replace").decode())


def disk_file(path: Path, shown_as: str) -> File:
    if path.is_symlink() or not path.is_file():
        return File(PurePosixPath(shown_as), 0, _refuse_link)
    return File(PurePosixPath(shown_as), path.stat().st_size, partial(read_bytes, path), path)


def _refuse_link() -> bytes:
    raise InputError("It is a link or a device, and not a file of its own.")


def zip_files(archive: zipfile.ZipFile) -> list[File]:
    return [File(path, m.file_size, partial(unzipped, archive, m)) for path, m in members(archive)]


def read_upload(file: File, form: Form) -> Submission:
    """What one file says. If it cannot be read, every answer that it may hold goes to a person."""
    return _Reader(form).upload(file)


def read_together(files: Sequence[File], form: Form) -> Submission:
    """What one student's files say. A LaTeX source may include the others."""
    return _Reader(form).together(files) if files else Submission(_NOBODY, "")


class _Reader:
    """The zips within one hand-in share the limits, so that nesting multiplies nothing."""

    def __init__(self, form: Form) -> None:
        self.form = form
        self.depth = self.members = self.unpacked = 0

    def upload(self, file: File, include: Include = lambda name: None) -> Submission:
        digest = ""
        try:
            require("submission_size", file.size, "It")
            data = file.read()
            digest = hashlib.sha256(data).hexdigest()
            found = self._content(data, file.path, include)
        except InputError as error:
            problem = f"{file.path.name} cannot be read. {error.message}"
            fault = f"{file.path} cannot be read. {error.message}"
            found = Submission(_NOBODY, "", problem=problem, faults=(fault,))
        upload = Upload(file.path.name, file.on_disk, file.read, digest)
        return replace(found, origin=str(file.path), uploads=(upload,))

    def _content(self, data: bytes, path: PurePosixPath, include: Include) -> Submission:
        if _LEFT_BY_TEX.fullmatch(path.name) or _LIST_OF_QUESTIONS.match(data):
            return Submission(_NOBODY, "", is_incidental=True)
        if recognition.is_zip(data):
            with recognition.opened(data, path.name) as archive:
                if not recognition.is_document(archive):
                    return self._zip(archive, path)
        text = recognition.document_text(data, path.name, include)
        is_pdf = recognition.is_pdf(data)
        is_document = is_pdf or recognition.is_zip(data)
        if not text.replace(PICTURE, "").strip() and (PICTURE in text or is_document):
            kind = "a PDF" if is_pdf else "a document"
            raise InputError(f"It is {kind} with no text, such as a scan.")
        return replace(self._answers(text, path), is_printed=is_pdf)

    def _answers(self, text: str, path: PurePosixPath) -> Submission:
        found = from_text(text, _NOBODY, "", self.form)
        named = _NAMED_FOR_A_QUESTION.search(path.name)
        label = named and label_of(named[1], self.form.ids)
        if not label or label in found.answers or found.is_incidental or not text.strip():
            return found
        if found.answers:  # what looks like a label may be a step or the answer, as with `3.`
            doubt = f"{path.name} is named for question {label}, but has another label."
            answers = {**found.answers, label: Typed(without_doubts(text).strip())}
            return replace(found, answers={q: replace(t, doubt=doubt) for q, t in answers.items()})
        found = from_text(f"{label}:\n{text}", _NOBODY, "", self.form)
        problem = f"{path.name} has no labels, and is taken as answer {label}."
        return found if found.problem else replace(found, problem=problem, is_one_answer=True)

    def _zip(self, archive: zipfile.ZipFile, path: PurePosixPath) -> Submission:
        self.members += len(archive.infolist())
        require("members", self.members, "It")
        require("zip_nesting", self.depth + 1, "It")
        files = [replace(file, path=path / file.path) for file in zip_files(archive)]
        self.unpacked += sum(file.size for file in files)
        require("unpacked_size", self.unpacked, "It")
        if not files:
            raise InputError("It is a zip archive with no file in it.")
        self.depth += 1
        found = self.together(files)
        self.depth -= 1
        return found

    def together(self, files: Sequence[File]) -> Submission:
        by_path = {str(file.path): file for file in files}
        included: set[PurePosixPath] = set()

        def include(folder: PurePosixPath, name: str) -> str | None:
            path = posixpath.normpath(folder / name)
            if not (file := by_path.get(f"{path}.tex") or by_path.get(path)):
                return None
            require("submission_text", file.size, f"Its part {file.path.name}")
            included.add(file.path)
            return decode(file.read())

        read = {file.path: self.upload(file, partial(include, file.path.parent)) for file in files}
        # A part means nothing alone: its list, for one, would count from 1 again.
        whole = [found for path, found in read.items() if path not in included]
        uploads = tuple(upload for found in read.values() for upload in found.uploads)
        return replace(merged(whole or [*read.values()]), uploads=uploads)
