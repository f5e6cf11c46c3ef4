"""The library: every block of every `.thm` file, each parsed only when it is first needed."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Generic, cast

from codelemma._core.checkers.elaboration.headings import Heading
from codelemma._core.checkers.elaboration.scope import Block, Scope
from codelemma._core.checkers.syntax.blocks import BlockText, cut_blocks, without_proof
from codelemma._core.checkers.syntax.diagnostics import invalid
from codelemma._core.checkers.syntax.parser import parse_block, parse_module
from codelemma._core.checkers.syntax.spans import SourceText
from codelemma._core.checkers.syntax.tree import Definition, Import, Module, Source, Statement
from codelemma._core.checkers.vocabulary.table import meanings
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.display import Displayed
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.theorems.word_index import WordIndex

ROOT = Path(__file__).resolve().parent
BASE = ("axioms", "base")  # the topics that every other file sees
ROUTINE = "routine"  # the topic that the step closer draws on
_FIRST_TOPICS = (*BASE, "foundations")
SUPPORT = (*BASE, ROUTINE)  # the topics that a report or a listing keeps in the background
_AUTOMATIC = "\n  automatic "
_OPERATORS = ("at", "of", "neg", "in", "mod")
TEXTS = {
    "fayers": "M. Fayers, MAS309 Coding Theory notes, edited by M. Jerrum, 2008",
    "udomkavanich": "P. Udomkavanich, 2301532 Coding Theory notes, 2006",
    "lecture2": "Lecture 2: Linear Codes",
    "hall": "Chapter 7: Codes over Subfields",
    "senger-bohara": "C. Senger and R. Bohara, "
    "A Linear Algebraic Approach to Subfield Subcodes of GRS Codes",
}


@dataclass(frozen=True, repr=False)
class Entry(Displayed):
    """A block, not yet parsed. In the library, `file` is its path below the library's folder.

    A user's block has the `document` to check for it, which for a chapter is the main file.
    """

    kind: str
    name: str
    file: str
    line: int
    text: str
    block: BlockText = field(compare=False)
    document: str = ""

    @property
    def topic(self) -> str:
        return "" if self.document else self.file.split("/")[0].removesuffix(".thm")

    @property
    def place(self) -> Place:
        return Place(self.file if self.document else f"theorems/{self.file}", self.line)

    @cached_property
    def title(self) -> str | None:
        return self.block.title()

    @cached_property
    def sources(self) -> tuple[Source, ...]:
        return tuple(self.block.sources())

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
            self._parsed[name] = cast("Block", parse_block(entry.block.span).blocks[0])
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
        self._openings: dict[str, BlockText] = {}
        blocks = []
        for file in sorted(path.relative_to(root).as_posix() for path in root.rglob("*.thm")):
            source = SourceText((root / file).read_text(encoding="utf-8"), f"theorems/{file}")
            self._openings[file], *cut = cut_blocks(source)
            blocks += [
                Entry(each.kind, each.name, file, each.span.source.first_line, each.span.text, each)
                for each in cut
            ]
        self.entries = [entry for entry in blocks if entry.kind != "define"]
        self.definitions = [entry for entry in blocks if entry.kind == "define"]
        self.named = {entry.name: entry for entry in self.entries}
        self.scope = Scope(
            _Blocks[Statement](self.entries),
            _Blocks[Definition](self.definitions),
            is_library=True,
            base=self,
        )

    def file_of(self, path: Path) -> str | None:
        """The library's own name for a path, if it is one of its files."""
        resolved = path.resolve()
        if resolved.suffix != ".thm" or not resolved.is_relative_to(self.root):
            return None
        return resolved.relative_to(self.root).as_posix()

    @cached_property
    def imports(self) -> dict[str, tuple[str, ...]]:
        """For each file, the files that it imports. All are named as in `Entry.file`."""
        imports = {}
        for file, opening in self._openings.items():
            lines = parse_block(opening.span).imports
            for line in lines:
                if _imported(file, line) not in self._openings:
                    raise InputError(f"The library has no file {line.path}.", line.place)
            imports[file] = tuple(_imported(file, line) for line in lines)
        return imports

    @cached_property
    def reading_order(self) -> tuple[str, ...]:
        """The files, each after all that it imports. A topic goes on for as long as it can."""
        sorter = TopologicalSorter(self.imports)
        sorter.prepare()
        order: list[str] = []
        ready: set[str] = set()
        while ready := ready.union(sorter.get_ready()):
            topics = (*_FIRST_TOPICS, *map(posixpath.dirname, order[-1:]))
            order.append(
                min(ready, key=lambda file: (*(posixpath.dirname(file) != t for t in topics), file))
            )
            ready.remove(order[-1])
            sorter.done(order[-1])
        return tuple(order)

    @cached_property
    def _in_view(self) -> dict[str, set[str]]:
        in_view: dict[str, set[str]] = {}
        for file in self.reading_order:
            in_view[file] = set(self.imports[file]).union(
                *map(in_view.__getitem__, self.imports[file])
            )
        return in_view

    def sees(self, user: Entry, used: Entry) -> bool:
        """Whether `used` is earlier in the file of `user`, or in a file that its imports reach."""
        if user.file == used.file:
            return used.block.span.start < user.block.span.start
        return used.file in self._in_view[user.file]

    def without_proof(self, name: str) -> Statement:
        span = self.named[name].block.span
        if (text := without_proof(span.text)) == span.text:
            return self.scope.statements[name]
        return parse_block(span._replace(end=span.start + len(text))).statements[0]

    def has_proof(self, name: str) -> bool:
        return without_proof(self.named[name].text) != self.named[name].text

    def with_notation(self) -> list[str]:
        return self._with_notation

    @cached_property
    def _with_notation(self) -> list[str]:
        return [each.name for each in self.definitions if "\n  notation " in each.text]

    def candidate_definitions(self, term: str) -> list[str]:
        return self._definitions_by_term.get(
            term if term.isidentifier() and term not in _OPERATORS else "", []
        )

    @cached_property
    def _definitions_by_term(self) -> dict[str, list[str]]:
        """By the first word of the claim, which needs no parsing. Operators come under no name."""
        found: dict[str, list[str]] = {}
        for entry in self.entries:
            if entry.kind == "definition":
                call = re.search(r"^ *(?:claim|let choice =) (\w+)\(", entry.text, re.MULTILINE)
                is_named = call and meanings(call[1]) and call[1] not in _OPERATORS
                found.setdefault(call[1] if call and is_named else "", []).append(entry.name)
        return found

    def automatic(self, user: str | None) -> list[str]:
        return [name for name in self._automatic if self.offers(user, name)]

    @cached_property
    def _automatic(self) -> list[str]:
        return [each.name for each in self.entries if _AUTOMATIC in each.text]

    def triggers(self) -> Mapping[str, Mapping[str, list[str]]]:
        return self._triggers

    @cached_property
    def _triggers(self) -> dict[str, dict[str, list[str]]]:
        import tomllib

        file = self.root / ROUTINE / "triggers.toml"
        table = tomllib.loads(file.read_text(encoding="utf-8")) if file.exists() else {}
        return {
            section: {name: [t] if isinstance(t, str) else t for name, t in named.items()}
            for section, named in table.items()
        }

    def background(self) -> frozenset[str]:
        """The facts of the course that the closer may use uncited."""
        return frozenset(self._triggers.get("background", ()))

    def likely_results(
        self,
        wanted: Collection[str],
        around: Collection[str],
        user: str | None,
        allowed: Collection[str] | None,
    ) -> list[str]:
        ranked = self._index.ranked(wanted, around)
        return [n for n in ranked if self.offers(user, n) and (allowed is None or n in allowed)]

    @cached_property
    def _index(self) -> WordIndex:
        results = (each for each in self.entries if each.kind in ("theorem", "lemma"))
        # The closer has tried the routine lemmas, and no function is guessed for a scheme.
        plain = [
            e for e in results if e.topic != ROUTINE and "Function(" not in without_proof(e.text)
        ]
        standing = {e.name: 2 * ("\n  source " in e.text) - (e.topic in BASE) for e in plain}
        return WordIndex({each.name: each.text for each in plain}, standing)

    def declared_words(self, name: str) -> list[str]:
        clauses = re.findall(r"^  for (.*)", self.named[name].text, re.MULTILINE)
        return re.findall(r"\w+", " ".join(clauses))

    def is_plumbing(self, name: str) -> bool:
        return name in self.named and _AUTOMATIC in self.named[name].text

    def offers(self, user: str | None, name: str) -> bool:
        """The base needs no import, except within itself."""
        if user not in self.named:
            return True
        proving, used = self.named[user], self.named[name]
        return (used.topic in BASE and proving.topic not in BASE) or self.sees(proving, used)

    def is_background(self, user: str | None, name: str) -> bool:
        entry = self.named[name]
        is_uncited = (
            entry.topic in SUPPORT or entry.kind == "definition" or _AUTOMATIC in entry.text
        )
        return is_uncited and self.offers(user, name)

    def files_meant_by(self, line: Import) -> set[str]:
        """Those that an import would name, if it stood in some file of the library."""
        return {_imported(file, line) for file in self._openings} & self._openings.keys()

    def headings(self, word: str, user: str | None) -> list[Heading]:
        """A search of the text spares the reading of most titles and sources."""
        found = (each for each in self.entries if word in each.text.lower())
        defines = (each for each in self.definitions if word in each.text.lower())
        return [*(each for each in found if self.offers(user, each.name)), *defines]


def _imported(importer: str, line: Import) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), line.path))


@cache
def library() -> Library:
    return Library(ROOT)


def scope_of(module: Module) -> Scope:
    """The blocks of a text that may read no file, such as a claim. They win over the library."""
    for line in module.imports:
        if not library().files_meant_by(line):
            message = "Only a file of theorems or notes can import. The library is already in view."
            raise invalid(message, line.span)
    return Scope.of(module, library().scope)


def user_scope(text: str, file: str = "") -> Scope:
    return scope_of(parse_module(text, file))
