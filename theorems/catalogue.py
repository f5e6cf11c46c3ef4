"""The library: every block of every `.thm` file, each parsed only when it is first needed."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Generic, cast

from codelemma._core.checkers.elaboration.elaborator import Block, Scope
from codelemma._core.checkers.syntax.parser import parse_module
from codelemma._core.checkers.syntax.tree import Definition, Source, Statement
from codelemma._core.objects.base.display import Displayed
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import read_text

ROOT = Path(__file__).resolve().parent
TEXTS = {
    "fayers": "M. Fayers, MAS309 Coding Theory notes, edited by M. Jerrum, 2008",
    "udomkavanich": "P. Udomkavanich, 2301532 Coding Theory notes, 2006",
    "lecture2": "Lecture 2: Linear Codes",
    "hall": "Chapter 7: Codes over Subfields",
    "senger-bohara": "C. Senger and R. Bohara, "
    "A Linear Algebraic Approach to Subfield Subcodes of GRS Codes",
}

# In the library a block starts at the margin, so its extent is known without parsing it.
_HEADING = re.compile(r"^(theorem|lemma|example|misprint|define) +([^\W\d]\w*'*)", re.MULTILINE)
_TITLE = re.compile(r'[^"=\n]*"((?:[^"\\\n]|\\.)*)"')
_SOURCE = re.compile(r"(?:^|;) *source +(\S+) +(\S+) +([^\s;#]+)", re.MULTILINE)
_TRAILING_COMMENTS = re.compile(r"(?:\n(?:#.*)?)+\Z")


@dataclass(frozen=True, repr=False)
class Entry(Displayed):
    """A block of the library, not yet parsed. `file` is its path below the library's folder."""

    kind: str
    name: str
    file: str
    line: int
    text: str

    @property
    def topic(self) -> str:
        return self.file.split("/")[0].removesuffix(".thm")

    @property
    def place(self) -> Place:
        return Place(f"theorems/{self.file}", self.line)

    @cached_property
    def title(self) -> str | None:
        found = _TITLE.match(self.text)
        return re.sub(r'\\(["\\])', r"\1", found[1]) if found else None

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        return tuple(Source(*words) for words in _SOURCE.findall(self.text))

    def __repr__(self) -> str:
        return f"<{self.kind} {self.name}>"


class _Blocks(Mapping[str, Block], Generic[Block]):
    def __init__(self, entries: list[Entry]) -> None:
        self._entries: dict[str, list[Entry]] = {}
        self._parsed: dict[str, Block] = {}
        for entry in entries:
            self._entries.setdefault(entry.name, []).append(entry)

    def __getitem__(self, name: str) -> Block:
        if name not in self._parsed:
            entry, *others = self._entries[name]
            if others:
                message = f"The name `{name}` is already used, at {entry.place}."
                raise InputError(message, others[0].place)
            first, *rest = parse_module(entry.text, entry.place.file, entry.line).blocks
            if rest:
                raise InputError("A library block starts at the margin.", rest[0].place)
            self._parsed[name] = cast("Block", first)
        return self._parsed[name]

    def __contains__(self, name: object) -> bool:
        return name in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)


class Library:
    """`entries` has the statements and `definitions` the `define`s, both in the order of files."""

    def __init__(self, root: Path) -> None:
        self.root = root
        files = sorted(path.relative_to(root).as_posix() for path in root.rglob("*.thm"))
        blocks = [entry for file in files for entry in _entries(file, read_text(root / file))]
        self.entries = [entry for entry in blocks if entry.kind != "define"]
        self.definitions = [entry for entry in blocks if entry.kind == "define"]
        self.named = {entry.name: entry for entry in self.entries}
        self.scope = Scope(_Blocks[Statement](self.entries), _Blocks[Definition](self.definitions))

    def file_of(self, path: Path) -> str | None:
        """The library's own name for a path, if it is one of its files."""
        resolved = path.resolve()
        if resolved.suffix != ".thm" or not resolved.is_relative_to(self.root):
            return None
        return resolved.relative_to(self.root).as_posix()


def _entries(file: str, text: str) -> Iterator[Entry]:
    headings = list(_HEADING.finditer(text))
    ends = [heading.start() for heading in headings[1:]] + [len(text)]
    for heading, end in zip(headings, ends, strict=False):
        body = _TRAILING_COMMENTS.sub("", text[heading.start() : end])
        yield Entry(heading[1], heading[2], file, text.count("\n", 0, heading.start()) + 1, body)


@cache
def library() -> Library:
    return Library(ROOT)


def user_scope(text: str, file: str = "") -> Scope:
    """The blocks of a user's file, all parsed and linked. They see the library, and win over it."""
    return Scope.of(parse_module(text, file), library().scope)
