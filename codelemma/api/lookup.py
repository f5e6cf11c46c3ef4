"""Looking through the library or a user's files: `find`, `show`, and `theorems.<name>`."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from codelemma._core.theorems.catalogue import SUPPORT, Entry, library
from codelemma._core.theorems.courses.documents import NOTES

if TYPE_CHECKING:
    from codelemma._core.checkers.verdicts.judgements import Key
    from codelemma._core.checkers.verdicts.results import Result
    from codelemma.api.selection import Target
    from codelemma.api.workers import Progress


def find(*words: str | os.PathLike[str]) -> list[Entry]:
    """The blocks that match every word: by source and number, or by name, title, kind or topic.

    A source and a number must come from the same `source` line. If some of the words are files
    of theorems or notes, the blocks are theirs and those of their imports, and not the library's.
    """
    files = [os.fspath(each) for each in words if _names_a_file(each)]
    wanted = " ".join(str(each) for each in words if not _names_a_file(each)).lower().split()
    shelf = library()
    blocks = _entries(files) if files else shelf.entries + (shelf.definitions if wanted else [])
    keys = {source.key.lower() for entry in blocks for source in entry.sources}
    found = (entry for entry in blocks if _matches(entry, wanted, keys))
    return sorted(found, key=lambda entry: entry.topic in SUPPORT)


def _names_a_file(word: str | os.PathLike[str]) -> bool:
    return not isinstance(word, str) or word.lower().endswith((".thm", *NOTES))


def _entries(files: Sequence[str]) -> list[Entry]:
    from codelemma._core.theorems.courses.course import Course

    course, shelf = Course(), library()
    found: list[Entry] = []
    for name in files:
        if os.path.isfile(name) and (own := shelf.file_of(Path(name))):
            found += (each for each in (*shelf.definitions, *shelf.entries) if each.file == own)
        else:
            found += course.entries(course.scope(name))
    return [*dict.fromkeys(found)]


def _matches(entry: Entry, words: list[str], keys: set[str]) -> bool:
    about = f"{entry.kind} {entry.name} {entry.title or ''} {entry.topic}".lower()
    # A number or a source key means just that, and not a title that happens to contain it.
    exact = [word for word in words if word in keys or word not in about or _is_number(word)]
    lines = [{s.key.lower(), s.kind.lower(), s.ref.lower()} for s in entry.sources]
    return not exact or any(line.issuperset(exact) for line in lines)


def _is_number(word: str) -> bool:
    return "." in word and word.replace(".", "").isdigit()


@dataclass(frozen=True)
class Support:
    """A statement with its verdict, and what its proof cites or rests on without citing."""

    result: Result
    cites: tuple[Support, ...]

    def __repr__(self) -> str:
        return f"<{self.result.name}: {self.result.verdict}, citing {len(self.cites)}>"


@dataclass(frozen=True)
class Shown:
    """A block or a term as text. A statement also has the tree of what it rests on."""

    text: str
    support: Support | None = None


def show(
    target: Target,
    *,
    only: str | Sequence[str] = (),
    workers: int | None = 1,
    progress: Progress | None = None,
) -> list[Shown]:
    """What a name means, or the blocks of a file, of which `only` picks some by name.

    Statements are checked.
    """
    from codelemma._core.checkers.elaboration.elaborator import unknown
    from codelemma._core.checkers.syntax.printer import block_text
    from codelemma._core.checkers.verdicts.examination import Settings
    from codelemma._core.checkers.vocabulary.table import vocabulary
    from codelemma.api.checker import Checker
    from codelemma.api.selection import asked_for, is_file, name_of, narrowed, select

    if isinstance(target, Entry) and target.document:
        target, only = Path(target.document), target.name
    shelf, name = library(), name_of(target)
    shown = [Shown(text) for text in _definitions(name)]
    if name not in shelf.named and shown:
        return shown
    if name not in shelf.named and not is_file(target):
        known = [*shelf.named, *shelf.scope.definitions, *vocabulary()]
        raise unknown("statement or term", name, known)
    if is_file(target) and os.path.isfile(name) and not shelf.file_of(Path(name)):
        defines, keys = _own_blocks(name, [only] if isinstance(only, str) else only)
        shown += map(Shown, defines)
    else:
        keys = narrowed(select([target]), only) if only else select([target])
    checker = Checker(Settings(), workers, progress, asked=keys if only else asked_for(keys, []))
    checker.results(keys)
    judge = checker.judge
    trees: dict[Key, Support] = {}

    def tree(key: Key, above: frozenset[Key]) -> Support:
        if key not in trees:
            cited, above = judge.cited(key), above | {key}
            below = {each for lemma in cited for each in (lemma, *judge.rests_on(lemma))}
            uncited = [each for each in judge.rests_on(key) if each not in below]
            cites = tuple(tree(each, above) for each in (*cited, *uncited) if each not in above)
            trees[key] = Support(judge.result(key[1], key[0]), cites)
        return trees[key]

    for scope, each in keys:
        if scope.is_library:
            text = shelf.named[each].text
        else:
            text = block_text(scope.statement(each).written())
        shown.append(Shown(text, tree((scope, each), frozenset())))
    return shown


def _own_blocks(file: str, only: Sequence[str]) -> tuple[list[str], list[Key]]:
    """The text of a file's `define`s, and its statements. `only` may name what it imports."""
    from codelemma._core.checkers.elaboration.elaborator import unknown
    from codelemma._core.checkers.syntax.printer import block_text
    from codelemma._core.checkers.verdicts.standing import key_of
    from codelemma._core.theorems.courses.course import Course
    from codelemma.api.selection import statements_of

    scope = Course().scope(file)
    if not only:
        return [*map(block_text, scope.module.definitions)], statements_of(scope)
    for name in only:
        if name not in (known := [*scope.definitions, *scope.statements]):
            raise unknown("block", name, known)
    defines = [block_text(scope.definitions[name]) for name in only if name in scope.definitions]
    return defines, [key_of(name, scope) for name in only if name in scope.statements]


def _definitions(name: str) -> Iterator[str]:
    from codelemma._core.checkers.lowering.kernel_symbols import defined_name
    from codelemma._core.checkers.vocabulary.table import meanings

    yield from (entry.text for entry in library().definitions if entry.name == name)
    candidates = map(library().scope.statement, library().candidate_definitions(name))
    blocks = {defined_name(block): block.name for block in candidates}
    for term in meanings(name):
        lines = [term.signature, f"  {term.description}"]
        lines += [f"  Defined where {term.domain}."] if term.domain not in (None, "true") else []
        lines += [f"  = {term.definition}"] if term.definition else []
        lines += (
            [f"  Its definition is `{blocks[term.signature]}`."] if term.signature in blocks else []
        )
        yield "\n".join(lines)


class Theorems:
    """The library's statements, by name. Each can be passed to `check`, `show` and `report`."""

    def __dir__(self) -> list[str]:
        return list(library().named)

    def __iter__(self) -> Iterator[Entry]:
        return iter(library().entries)

    def __getattr__(self, name: str) -> Entry:
        if name not in library().named:
            from codelemma._core.checkers.elaboration.elaborator import unknown

            raise AttributeError(unknown("statement", name, library().named).message)
        return library().named[name]


theorems = Theorems()
