"""Which statements a command is about: names, files, a source, or the whole library."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from codelemma._core.checkers.elaboration.elaborator import unknown
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.syntax.parser import parse_module
from codelemma._core.checkers.syntax.tree import Source
from codelemma._core.checkers.verdicts.standing import Key
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import read_text
from codelemma._core.theorems.catalogue import Entry, library
from codelemma._core.theorems.courses.course import Course
from codelemma._core.theorems.courses.documents import is_notes

Target = str | os.PathLike[str] | Entry


def select(targets: Sequence[Target], source: str | None = None) -> list[Key]:
    """The statements named, in order. A name means the last file's block of that name, if any."""
    shelf = library()
    course = Course()
    files = {index: _in_file(t, course) for index, t in enumerate(targets) if is_file(t)}  # type: ignore[arg-type]
    scopes = {name: scope for keys in files.values() for scope, name in keys}
    keys = [] if targets else [(shelf.scope, entry.name) for entry in shelf.entries]
    for index, target in enumerate(targets):
        if isinstance(target, Entry) and target.document:
            scope = course.scope(target.document)
            keys.append(_named(target.name, dict.fromkeys(scope.statements, scope)))
        else:
            keys += files[index] if index in files else [_named(name_of(target), scopes)]
    keys = list(dict.fromkeys(keys))
    if source is None:
        return keys
    known = {each.key for key in keys for each in sources_of(key)}
    if source.lower() not in map(str.lower, known):
        hint = f" The sources are {', '.join(sorted(known))}." if known else ""
        raise InputError(unknown("source", source, known).message + hint)
    return [key for key in keys if any(s.key.lower() == source.lower() for s in sources_of(key))]


def name_of(target: Target) -> str:
    return target.name if isinstance(target, Entry) else os.fspath(target)


def asked_for(keys: Sequence[Key], targets: Sequence[Target]) -> list[Key]:
    """All but the statements that are there only as part of some notes."""
    names = set(map(name_of, targets))
    return [(scope, name) for scope, name in keys if name in names or not is_notes(scope.file)]


def narrowed(keys: Sequence[Key], only: str | Sequence[str]) -> list[Key]:
    """Those that have one of these names."""
    wanted, known = [only] if isinstance(only, str) else only, [name for _, name in keys]
    for name in wanted:
        if name not in known:
            raise unknown("block", name, known)
    return [key for key in keys if key[1] in wanted]


def sources_of(key: Key) -> tuple[Source, ...]:
    scope, name = key
    return library().named[name].sources if scope.is_library else scope.statement(name).sources


def is_file(target: Target) -> bool:
    if not isinstance(target, str):
        return not isinstance(target, Entry)
    if target in library().named:
        return False
    return any(sign in target for sign in "./\\") or os.path.exists(target)


def _named(name: str, scopes: dict[str, Scope]) -> Key:
    shelf = library()
    if name in scopes or name in shelf.named:
        return scopes.get(name, shelf.scope), name
    if name in shelf.scope.definitions:
        raise InputError(f"`{name}` is a definition. See it with `codelemma show {name}`.")
    raise unknown("statement", name, [*scopes, *shelf.named])


def _in_file(path: str | os.PathLike[str], course: Course) -> list[Key]:
    name, shelf = os.fspath(path), library()
    if os.path.isdir(name) and (inside := sorted(Path(name).rglob("*.thm"))):
        return [key for each in inside for key in _in_file(each, course)]
    if os.path.isfile(name) and (own := shelf.file_of(Path(name))):
        keys = [(shelf.scope, entry.name) for entry in shelf.entries if entry.file == own]
        for block in parse_module(read_text(name), name).definitions:
            shelf.scope.definition(block.name)
        for _, each in keys:
            shelf.scope.statement(each)
        return keys
    return statements_of(course.scope(name))


def statements_of(scope: Scope) -> list[Key]:
    """A file's own. One that only joins other files stands for them all."""
    if not (scope.statements or scope.definitions):
        where = r" In notes they stand in `\begin{codelemma}`, or in Markdown in a `thm` fence."
        hint = where * is_notes(scope.file)
        raise InputError(f"{scope.file} has no theorem, lemma, example or misprint.{hint}")
    homes = [scope] if scope.module.blocks else scope.imported_scopes()
    return [(home, each.name) for home in homes for each in home.module.statements]
