"""Links to the files of the students who have an answer in review."""

from __future__ import annotations

import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from urllib.parse import quote

from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.errors import InputError
from codelemma.grading.answers.submission import Upload
from codelemma.grading.cells import file_name
from codelemma.grading.marking.classes import Grades

FILES = "files"
# A copy of any other kind gains `.txt`, so that a click on it never starts a student's program.
_SAFE_TO_OPEN = {
    *(".txt", ".md", ".tex", ".pdf", ".docx", ".doc", ".odt", ".rtf", ".ipynb", ".html", ".htm"),
    *(".zip", ".xlsx", ".pptx", ".pages", ".png", ".jpg", ".jpeg", ".gif", ".heic", ".webp"),
    *(".tif", ".tiff", ".bmp"),
}


@dataclass(frozen=True, slots=True)
class Link:
    """`path` leads from the output folder to the file that the student called `name`."""

    name: str
    path: str

    @property
    def url(self) -> str:
        is_absolute = Path(self.path).is_absolute()
        return Path(self.path).as_uri() if is_absolute else quote(os.fsencode(self.path))


Links = dict[str, list[Link]]


def link_uploads(grades: Grades, folder: Path) -> Links:
    """By student's id. A file that came in a zip is copied to `folder/files/STUDENT/`."""
    return {
        script.student.id: [
            Link(upload.name, _relative(path, folder))
            for upload in script.submission.uploads
            if (path := _on_disk(upload, folder / FILES / file_name(script.student.id)))
        ]
        for script in grades.scripts
        if script.submission and not script.is_settled
    }


def _on_disk(upload: Upload, folder: Path) -> Path | None:
    name = PurePosixPath(upload.name)
    is_safe = name.suffix.lower() in _SAFE_TO_OPEN
    if upload.path and is_safe:
        return upload.path
    if not upload.digest:  # it is past the limit on size, or cannot be unpacked
        return None
    # Named by its content, a copy never replaces one on which a marker has written.
    stem, suffix = (name.stem, name.suffix) if is_safe else (name.name, ".txt")
    copy = folder / f"{file_name(stem)}-{upload.digest[:8]}{suffix}"
    if not copy.exists():
        with suppress(InputError):  # marks matter more than a copy
            write_file(copy, upload.read(), sync=False)
    return copy if copy.exists() else None


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on Windows, it is on another drive
        return str(path.resolve())
