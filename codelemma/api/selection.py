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
from codelemma._core.theorems.catalogue import Entry, library, user_scope

Target = str | os.PathLike[str] | Entry


def select(targets: Sequence[Target], source: str | None = None) -> list[Key]:
    """The statements named, in order. A name means the last file's block of that name, if any."""
    shelf = library()
    files = {index: _in_file(t) for index, t in enumerate(targets) if is_file(t)}  # type: ignore[arg-type]
    scopes = {name: scope for keys in files.values() for scope, name in keys}
    keys = [] if targets else [(shelf.scope, entry.name) for entry in shelf.entries]
    for index, target in enumerate(targets):
        name = target.name if isinstance(target, Entry) else str(target)
        keys += files[index] if index in files else [_named(name, scopes)]
    keys = list(dict.fromkeys(keys))
    if source is None:
        return keys
    known = {each.key for key in keys for each in sources_of(key)}
    if source.lower() not in map(str.lower, known):
        hint = f" The sources are {', '.join(sorted(known))}." if known else ""
        raise InputError(unknown("source", source, known).message + hint)
    return [key for key in keys if any(s.key.lower() == source.lower() for s in sources_of(key))]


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


def _in_file(path: str | os.PathLike[str]) -> list[Key]:
    name, shelf = os.fspath(path), library()
    if os.path.isdir(name) and (inside := sorted(Path(name).rglob("*.thm"))):
        return [key for each in inside for key in _in_file(each)]
    text = read_text(name)
    if own := shelf.file_of(Path(name)):
        keys = [(shelf.scope, entry.name) for entry in shelf.entries if entry.file == own]
        for block in parse_module(text, name).definitions:
            shelf.scope.definition(block.name)
        for _, each in keys:
            shelf.scope.statement(each)
        return keys
    scope = user_scope(text, name)
    if not (scope.statements or scope.definitions):
        raise InputError(f"{name} has no theorem, lemma, example or misprint.")
    return [(scope, each) for each in scope.statements]
