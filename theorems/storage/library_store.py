"""The store that ships with the library: for each block, its proof and the outcome of its search.

Each `.thm` file has a file of proofs and a file of outcomes, so that a check of the whole library
need not read the proofs. The outcomes are those of the default seed and effort.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Literal

from codelemma._core.checkers.verdicts.judgements import Key
from codelemma._core.checkers.verdicts.stored_results import StoredOutcome
from codelemma._core.checkers.verdicts.summaries import ProofSummary, Summary
from codelemma._core.objects.base.display import Json
from codelemma._core.objects.base.text import tidy
from codelemma._core.theorems.catalogue import ROOT, Library, library
from codelemma._core.theorems.storage.digests import Digests, Text, digest
from codelemma._core.theorems.storage.entry_files import EntryFile, Unusable, write_entries
from codelemma._core.theorems.storage.outcome_json import proof_from, proof_json, search_from

FOLDER = ROOT / "stored"
Part = Literal["outcomes", "proofs"]
PARTS: tuple[Part, ...] = ("outcomes", "proofs")


@lru_cache(maxsize=4)
def digests_of(shelf: Library) -> Digests:
    blocks = (*shelf.entries, *shelf.definitions)
    return Digests(Text(each.kind, each.name, tidy(each.text)) for each in blocks)


@dataclass(frozen=True)
class Findings:
    """What is to be stored of one block. A proof has a `record` if it is valid."""

    search: Json
    proof: ProofSummary | None
    record: Json | None


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except (KeyError, TypeError, ValueError):
        raise Unusable("damaged") from None


class LibraryStore:
    """The store as one run sees it. An entry that does not fit its block raises `Unusable`."""

    def __init__(self, folder: Path | None = None, shelf: Library | None = None) -> None:
        self.folder, self.shelf = folder or FOLDER, shelf or library()
        self._files: dict[Path, EntryFile] = {}
        self._recalled: dict[str, StoredOutcome | None] = {}

    def __reduce__(self) -> tuple[type[LibraryStore], tuple[Path]]:
        return LibraryStore, (self.folder,)  # every process has the library

    def path(self, part: Part, file: str) -> Path:
        return (self.folder / part / file).with_suffix(".jsonl")

    def _file(self, part: Part, file: str) -> EntryFile:
        if (path := self.path(part, file)) not in self._files:
            self._files[path] = EntryFile(path)
        return self._files[path]

    def _content(self, part: Part, name: str) -> Json:
        return self._file(part, self.shelf.named[name].file).content(name)

    def _search_key(self, name: str, is_proved: bool) -> str:
        return digest(digests_of(self.shelf).of_statement(name), str(is_proved))

    def _proof_key(self, name: str, proof: ProofSummary | None) -> str:
        leans_on = (*proof.cites, *proof.uses) if proof else ()
        return digests_of(self.shelf).of_proof(name, leans_on)

    def search(self, name: str, is_proved: bool) -> Json:
        """The search's part of an outcome. It outlives any change that keeps the proof valid."""
        with _reading():
            content = self._content("outcomes", name)
            if content["search_key"] != self._search_key(name, is_proved):
                raise Unusable("stale")
            search_from(content["search"])
            return dict(content["search"])

    def outcome(self, name: str) -> StoredOutcome:
        entry = self.shelf.named[name]
        with _reading():
            content = self._content("outcomes", name)
            proof = None if content["proof"] is None else proof_from(content["proof"])
            keys = self._proof_key(name, proof), self._search_key(name, proof is not None)
            if (content["key"], content["search_key"]) != keys:
                raise Unusable("stale")
            search = content["search"]
            summary = Summary(entry.kind, search["cited"], search_from(search), proof)
            return StoredOutcome(summary, search["details"], entry.topic, entry.block.span)

    def record(self, name: str) -> Json:
        with _reading():
            content = self._content("proofs", name)
            if content["key"] != digests_of(self.shelf).of_proof(name, content["leans_on"]):
                raise Unusable("stale")
            return dict(content["record"])

    def last_record(self, name: str) -> Json | None:
        """The proof that was found for this very text, which may outlive a change elsewhere."""
        with suppress(Unusable), _reading():
            content = self._content("proofs", name)
            if content["text"] == digest(self.shelf.named[name].text):
                return dict(content["record"])
        return None

    def recall(self, key: Key) -> StoredOutcome | None:
        """The outcome of a statement, if it is the library's and has one that fits."""
        scope, name = key
        if scope is not self.shelf.scope:
            return None
        if name not in self._recalled:
            self._recalled[name] = None
            with suppress(Unusable):
                self._recalled[name] = self.outcome(name)
        return self._recalled[name]

    def left_over(self) -> list[Path]:
        """The files that hold an entry of no block, or that belong to no file of the library."""
        names: dict[Path, set[str]] = {}
        for entry in self.shelf.entries:
            for part in PARTS:
                names.setdefault(self.path(part, entry.file), set()).add(entry.name)
        found = sorted(path for part in PARTS for path in (self.folder / part).rglob("*.jsonl"))
        return [p for p in found if p not in names or not names[p].issuperset(EntryFile(p).names)]

    def save(self, new: Mapping[str, Findings]) -> None:
        """Put these in place of their old entries, and drop the entries of no block."""
        touched = {self.path(part, self.shelf.named[name].file) for name in new for part in PARTS}
        files: dict[Path, dict[str, Json]] = {path: {} for path in (*touched, *self.left_over())}
        for entry in self.shelf.entries:
            for part in PARTS:
                if (path := self.path(part, entry.file)) in files:
                    with suppress(Unusable):
                        files[path][entry.name] = self._latest(part, entry.name, new)
        for path, entries in files.items():
            if entries:
                write_entries(path, entries)
            else:
                path.unlink(missing_ok=True)
        self._files.clear()
        self._recalled.clear()

    def _latest(self, part: Part, name: str, new: Mapping[str, Findings]) -> Json:
        if name not in new:
            return self._content(part, name)
        found = new[name]
        proof = found.proof if found.proof and found.proof.valid else None
        key = self._proof_key(name, proof)
        if part == "outcomes":
            return {
                # A block with an invalid proof fits nothing, so that each check shows the fault.
                "key": None if found.proof and not proof else key,
                "proof": proof and proof_json(proof),
                "search_key": self._search_key(name, proof is not None),
                "search": found.search,
            }
        if proof is None:
            raise Unusable("missing")
        leans_on, text = sorted({*proof.cites, *proof.uses}), digest(self.shelf.named[name].text)
        return {"key": key, "text": text, "leans_on": leans_on, "record": found.record}
