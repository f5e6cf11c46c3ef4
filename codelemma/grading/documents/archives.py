"""Zip archives and the XML within them, read within limits and never unpacked to disk."""

from __future__ import annotations

import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import IO
from xml.etree.ElementTree import Element, ParseError, fromstring

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require

_CLUTTER = ("__macosx", "thumbs.db", "desktop.ini")
_ZIP_FAULTS = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, RuntimeError),
    *(NotImplementedError, EOFError, OSError, ValueError),
)


def is_clutter(name: str) -> bool:
    """Whether a system or an editor, and not a student, made this file."""
    hidden = name.startswith((".", "~$")) and name.strip(".") != ""
    return hidden or name.endswith("~") or name.lower() in _CLUTTER


def open_zip(source: Path | IO[bytes], name: str = "It") -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(source)
    except _ZIP_FAULTS as error:
        raise InputError(f"{name} is a damaged zip archive ({error}).") from None


def members(archive: zipfile.ZipFile) -> Iterator[tuple[PurePosixPath, zipfile.ZipInfo]]:
    """The files that a person put there, under names that cannot lead out of a folder."""
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        name = member.filename
        if not member.flag_bits & 0x800:  # many programs write UTF-8 and do not say so
            name = name.encode("cp437", "replace").decode("utf-8", "replace")
            name = member.filename if "\ufffd" in name else name
        parts = [part for part in re.split(r"[/\\]", name) if part.strip(".")]
        if parts and not member.is_dir() and not any(map(is_clutter, parts)):
            yield PurePosixPath(*parts), member


def unzipped(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.flag_bits & 1:
        raise InputError("It is encrypted.")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("It is compressed in a way whose output cannot be limited.")
    try:
        with archive.open(member) as file:
            return file.read(member.file_size)  # no more than it declares
    except _ZIP_FAULTS as error:
        raise InputError(f"It cannot be unpacked ({error}).") from None


class Package:
    """The parts of a Word or OpenDocument file, which share one limit on their size."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive, self.names, self.spent = archive, set(archive.namelist()), 0

    def data(self, name: str) -> bytes:
        """A part that is absent is empty."""
        if name not in self.names:
            return b""
        member = self.archive.getinfo(name)
        self.spent += member.file_size
        require("markup_size", self.spent, "It")
        return unzipped(self.archive, member)

    def tree(self, name: str) -> Element:
        return xml_tree(self.data(name))


def xml_tree(data: bytes) -> Element:
    """XML with no namespaces in its names, since each program has its own for the same things."""
    if b"<!ENTITY" in data.replace(b"\0", b""):
        raise InputError("It declares XML entities, which no word processor does.")
    try:
        root = fromstring(data or b"<absent/>")
    except ParseError as error:
        raise InputError(f"Its XML is damaged ({error}).") from None
    level, depth = [root], 0
    while level:
        depth += 1
        require("document_nesting", depth, "It")
        for element in level:
            element.tag = _local(element.tag)
            if items := element.items():
                element.attrib = {_local(name): value for name, value in items}
        level = [child for element in level for child in element]
    return root


@lru_cache(maxsize=1024)
def _local(name: str) -> str:
    return name.rpartition("}")[2]
