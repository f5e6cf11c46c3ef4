"""What LaTeX must find unchanged before it may print a verdict.

TeX can take an MD5, of a file or of the text that it reads. These digests guard against edits, not
against forgery. `codelemma.sty` compares them.
"""

from __future__ import annotations

import codecs
import hashlib
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.traversal import names_applied, walk
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.printer import block_text
from codelemma._core.checkers.syntax.tokens import WORD
from codelemma._core.checkers.verdicts.results import Result
from codelemma._core.checkers.vocabulary.table import meanings
from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.courses.course import Course
from codelemma._core.theorems.courses.documents import Document, Part, SavedFile

_MARKER = "{codelemma}"
_WORD = re.compile(WORD)
_SPECIAL_TO_TEX = re.compile(r'[\\{}%#"\0-\x1f]|\^\^|  ')


@dataclass(frozen=True)
class FileKey:
    """`path` is from the main file's folder. The file may have any of the `digests`."""

    path: str
    digests: tuple[str, ...]
    included_as: str = ""
    passages: tuple[str, ...] = ()


@dataclass(frozen=True)
class PassageKey:
    """It `needs` the passages with these digests, and no new block may take one of its `names`."""

    digest: str
    needs: tuple[str, ...]
    names: tuple[str, ...]


def _md5(data: bytes) -> str:
    return hashlib.md5(data, usedforsecurity=False).hexdigest().upper()


def passage_digest(part: Part) -> str:
    """Of the bytes as TeX reads them: each line without its last spaces, and ended by a return."""
    data, span = part.file.data, part.passage.span
    # The marker is plain ASCII, so its count finds the place whatever the decoding has changed.
    before = span.source.text.count(_MARKER, 0, span.start)
    pieces = data.split(_MARKER.encode())[before + 1 : before + span.text.count(_MARKER)]
    inside = _MARKER.encode().join(pieces).removesuffix(rb"\end")
    return _md5(re.sub(rb" *(?:\r\n|\r|\n)", b"\r", inside))


def _file_key(file: SavedFile, document: Document) -> FileKey:
    folder = os.path.realpath(os.path.dirname(document.name))
    parent, name = os.path.split(file.name)
    path = Path(os.path.relpath(os.path.join(os.path.realpath(parent), name), folder)).as_posix()
    if _SPECIAL_TO_TEX.search(path + file.included_as):
        raise InputError(f"TeX cannot spell the name {path}. Give that file a plainer one.")
    # Overleaf and git change line ends.
    unix = file.data.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n")
    forms = (file.data, unix, unix.replace(b"\n", b"\r\n"))
    return FileKey(path, tuple(dict.fromkeys(map(_md5, forms))))


def source_keys(document: Document) -> list[FileKey]:
    keys = []
    for file in document.files.values():
        if b"\0" in file.data:
            raise InputError(f"TeX cannot read {file.name}. Save it as UTF-8.")
        digests = tuple(passage_digest(part) for part in document.parts if part.file is file)
        chapter = file.included_as.removesuffix(".tex")
        keys.append(replace(_file_key(file, document), included_as=chapter, passages=digests))
    return keys


def import_keys(course: Course, scope: Scope) -> list[FileKey]:
    imported = (course.documents[each] for each in scope.imported_scopes())
    files = (file for document in imported for file in document.files.values())
    return [_file_key(file, course.documents[scope]) for file in files]


def passage_keys(
    course: Course, scope: Scope, results: Mapping[str, Result]
) -> dict[Part, PassageKey]:
    parts = course.documents[scope].parts
    digests = {part: passage_digest(part) for part in parts}
    homes: dict[str, list[Part]] = {}
    mentions: dict[str, set[str]] = {}
    for part in parts:
        for block in part.module.blocks:
            homes.setdefault(block.name, []).append(part)
            mentions.setdefault(block.name, set()).update(_mentions(block, scope, results))
    imported: set[str] = set()
    for part in parts:
        names = {n for each in course.imported[part] for n in (*each.statements, *each.definitions)}
        for name in names - imported:
            homes.setdefault(name, []).append(part)
        imported |= names
    known = {*scope.statement_names(), *scope.definition_names()}
    keys = {}
    for part in parts:
        reached = _reached((block.name for block in part.module.blocks), mentions)
        needs = {digests[home] for name in reached for home in homes.get(name, ())} - {
            digests[part]
        }
        taken = (name for name in reached if name.isascii() and (name in known or meanings(name)))
        keys[part] = PassageKey(digests[part], tuple(sorted(needs)), tuple(sorted(taken)))
    return keys


def _reached(start: Iterable[str], mentions: Mapping[str, set[str]]) -> set[str]:
    waiting = [*start]
    reached = set(waiting)
    for name in waiting:
        waiting += (new := mentions.get(name, set()) - reached)
        reached |= new
    return reached


def _mentions(
    block: tree.Statement | tree.Definition, scope: Scope, results: Mapping[str, Result]
) -> set[str]:
    """The words of its formulas and its proof, in the plain language. Its prose does not count."""
    if isinstance(block, tree.Definition):
        definition = scope.definition(block.name)
        return set(_WORD.findall(str(definition.body))) if definition else set()
    result = results[block.name]
    written = result.statement.written()
    bare = tree.Statement("", "", None, written.clauses, trials=written.trials, proof=written.proof)
    formulas = (step.formula for step in (result.proof.steps if result.proof else ()))
    applied = names_applied(part for each in formulas if each for part in walk(each))
    return {*_WORD.findall(block_text(bare)), *filter(_WORD.fullmatch, applied), *result.cites}
