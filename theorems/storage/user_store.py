"""A cache of the proofs in a user's own files. It holds no verdict, and may be deleted at will."""

from __future__ import annotations

import os
import re
import sys
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.syntax.printer import block_text
from codelemma._core.objects.base.atomic_write import remove_partial_files
from codelemma._core.objects.base.display import Json
from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.catalogue import library
from codelemma._core.theorems.storage.digests import Digests, Text, digest
from codelemma._core.theorems.storage.entry_files import EntryFile, Unusable, write_entries
from codelemma._core.theorems.storage.library_store import digests_of

MOST_BYTES, MOST_FILES = 50_000_000, 2_000
_OUR_FILE = re.compile(r"[0-9a-f]{32}\.jsonl")


def cache_folder() -> Path | None:
    """None for an account that has no home."""
    if chosen := os.environ.get("CODELEMMA_CACHE"):
        return Path(chosen).absolute()
    if os.path.isabs(shared := os.environ.get("XDG_CACHE_HOME", "")):
        return Path(shared, "codelemma")
    if sys.platform == "win32" and (local := os.environ.get("LOCALAPPDATA")):
        return Path(local, "codelemma", "Cache")
    usual = os.path.expanduser("~/Library/Caches" if sys.platform == "darwin" else "~/.cache")
    return Path(usual, "codelemma") if os.path.isabs(usual) else None


def _read_text(name: str, scope: Scope) -> str:
    """A block with its proof in keywords, which name each result that a title or number meant."""
    proof = scope.statement(name).proof
    return block_text(replace(scope.statements[name], proof=proof.parsed if proof else None))


@lru_cache(maxsize=8)  # The statements of one file are checked one after another.
def _texts(scope: Scope) -> tuple[Digests, str]:
    """The keys of a file's blocks, and of all that its definitions take from the library."""
    defines = [Text("define", name, block_text(each)) for name, each in scope.definitions.items()]
    stated = [
        Text(each.kind, name, _read_text(name, scope)) for name, each in scope.statements.items()
    ]
    borrowed = digests_of(library()).of_mentions("\n".join(each.text for each in defines))
    return Digests((*defines, *stated)), borrowed


@dataclass(frozen=True)
class UserStore:
    """A file for each proof, named by its key. So a proof whose block has changed is not found."""

    folder: Path | None

    def _path(self, name: str, scope: Scope) -> Path:
        if self.folder is None:
            raise Unusable("missing")
        own, borrowed = _texts(scope)
        cited = digests_of(library()).of_mentions(_read_text(name, scope))
        return self.folder / "proofs" / f"{digest(own.of_proof(name, ()), borrowed, cited)}.jsonl"

    def record(self, name: str, scope: Scope) -> Json:
        return read_entry(self._path(name, scope), name)

    def keep(self, name: str, scope: Scope, record: Json) -> None:
        """If the folder cannot be written, the proof is simply found again next time."""
        with suppress(Unusable, InputError, OSError):
            write_entry(self._path(name, scope), name, record)


def read_entry(path: Path, name: str) -> Json:
    content = EntryFile(path).content(name)
    with suppress(OSError):
        os.utime(path)  # those that were used longest ago go first
    return content


def write_entry(path: Path, name: str, content: Json) -> None:
    write_entries(path, {name: content})
    _trim(path.parent)


def _trim(folder: Path) -> None:
    remove_partial_files(folder)
    files = []
    for name in filter(_OUR_FILE.fullmatch, os.listdir(folder)):
        with suppress(OSError):  # another process may be trimming too
            status = os.stat(os.path.join(folder, name))
            files.append((status.st_mtime_ns, status.st_size, name))
    total = 0
    for count, (_, size, name) in enumerate(sorted(files, reverse=True), 1):
        total += size
        if total > MOST_BYTES or count > MOST_FILES:
            (folder / name).unlink(missing_ok=True)
