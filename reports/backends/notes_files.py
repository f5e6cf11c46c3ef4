"""The two files that LaTeX needs beside a lecturer's notes: the style, and the typeset blocks."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import read_bytes
from codelemma._core.reports.backends.rendering import TEMPLATES, render
from codelemma._core.reports.document import Document
from codelemma._core.reports.kinds.lecture_notes import NotesBlock
from codelemma._core.theorems.courses.fingerprints import FileKey, PassageKey

STYLE = TEMPLATES / "notes" / "codelemma.sty"
_FORMAT = 1
_USUAL_NAME = "codelemma-blocks"
_SEAL = re.compile(rb"(?s)(.*\n)% Written by codelemma, with the checksum (\w+)\.\s*")
_MAIN = re.compile(rb"% The typeset blocks of (.*), for codelemma\.sty")


@dataclass(frozen=True)
class TypesetPassage:
    key: PassageKey
    blocks: Sequence[NotesBlock]


@dataclass(frozen=True, kw_only=True)
class _BlocksFile(Document):
    """What the template `notes/fragment.tex` is given."""

    main: str
    job: str
    sources: Sequence[FileKey]
    imports: Sequence[FileKey]
    passages: Sequence[TypesetPassage]
    format: int = _FORMAT


class NotesFiles:
    """Making one refuses to overwrite another's work, before any long check."""

    def __init__(self, main: Path, blocks_file: str) -> None:
        name = (blocks_file or _USUAL_NAME).removesuffix(".tex")
        self.main = main
        self.style, self.blocks = main.parent / STYLE.name, main.parent / f"{name}.tex"
        if (
            name.startswith(("/", "~"))
            or ".." in PurePosixPath(name).parts
            or re.search(r"[\\:]", name)
        ):
            raise InputError(f"`blocks={name}` must name a file within the folder of {main}.")
        self._require_ours()

    def _require_ours(self) -> None:
        for path in (self.style, self.blocks):
            if path.exists() and not _is_untouched(read_bytes(path)):
                raise InputError(
                    f"{path} has been edited, or was not written by codelemma. It is left as it "
                    "is. Move it away, and keep any settings in your preamble."
                )
        found = _MAIN.match(read_bytes(self.blocks)) if self.blocks.exists() else None
        other = self.main.with_name(found[1].decode()) if found else self.main
        if other.exists() and not other.samefile(self.main):
            option = f"blocks={re.sub(r'[^A-Za-z0-9]+', '-', self.main.stem)}-blocks"
            raise InputError(
                f"{self.blocks} holds the blocks of {other}. Give {self.main} a file of its own, "
                rf"with \usepackage[{option}]{{codelemma}}."
            )

    def write(
        self,
        sources: Sequence[FileKey],
        imports: Sequence[FileKey],
        passages: Sequence[TypesetPassage],
    ) -> None:
        entries = [block.entry for passage in passages for block in passage.blocks]
        document = _BlocksFile(
            "",
            entries,
            main=self.main.name,
            job=self.main.stem,
            sources=sources,
            imports=imports,
            passages=passages,
        )
        text = render(document, "latex", fragment=True, templates=STYLE.parent)
        self._require_ours()
        write_file(self.style, _sealed(_with_newlines(STYLE.read_bytes())))
        write_file(self.blocks, _sealed(text.encode()))


def _with_newlines(data: bytes) -> bytes:
    return data.replace(b"\r\n", b"\n")


def _checksum(data: bytes) -> bytes:
    return hashlib.sha256(data).hexdigest()[:16].encode()


def _sealed(data: bytes) -> bytes:
    return data + b"%% Written by codelemma, with the checksum %s.\n" % _checksum(data)


def _is_untouched(data: bytes) -> bool:
    data = _with_newlines(data)
    seal = _SEAL.fullmatch(data)
    return _checksum(seal[1]) == seal[2] if seal else data == _with_newlines(STYLE.read_bytes())
