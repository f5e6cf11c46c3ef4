"""The files of a course, joined by `import`. Each has its own scope, and is read only once."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from textwrap import dedent

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.terms import Term, Use
from codelemma._core.checkers.elaboration.traversal import walk
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.blocks import cut_blocks
from codelemma._core.checkers.syntax.diagnostics import invalid
from codelemma._core.checkers.vocabulary.table import meanings
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import read_text
from codelemma._core.theorems.catalogue import Entry, library
from codelemma._core.theorems.courses.documents import Document, Part, is_notes, read_document
from codelemma._core.theorems.courses.tex_paths import joined


class Course:
    """The files that one command has read. `imported` has what each part's imports bring in."""

    def __init__(self) -> None:
        self.documents: dict[Scope, Document] = {}
        self.imported: dict[Part, list[Scope]] = {}
        self._scopes: dict[str, Scope] = {}
        self._open: dict[str, str] = {}  # the names of the files being read, by their real paths

    def scope(self, name: str) -> Scope:
        """The blocks of a file, all elaborated. They see what it imports, and then the library."""
        path = name if "\0" in name else os.path.realpath(name)
        if path not in self._scopes:
            require("document_nesting", len(self._open), name)
            self._open[path] = name
            try:
                self._scopes[path] = self._scope(read_document(name))
            finally:
                del self._open[path]
        return self._scopes[path]

    def has_read(self, name: str | os.PathLike[str]) -> bool:
        files = (path for document in self.documents.values() for path in document.files)
        return os.path.isfile(name) and any(
            os.path.exists(path) and os.path.samefile(name, path) for path in files
        )

    def entries(self, scope: Scope) -> Iterator[Entry]:
        """The blocks of the file, and then those of each file that it imports."""
        for each in (scope, *scope.imported_scopes()):
            for part in self.documents[each].parts:
                for block in filter(lambda cut: cut.kind, cut_blocks(part.passage.source)):
                    place = block.span.place
                    text = dedent(" " * (place.column - 1) + block.span.text)
                    where = place.file, place.line
                    yield Entry(block.kind, block.name, *where, text, block, each.file)

    def _scope(self, document: Document) -> Scope:
        for part in document.parts:
            found = (self._import(line, document) for line in part.module.imports)
            self.imported[part] = [*filter(None, found)]
        imports = dict.fromkeys(each for part in document.parts for each in self.imported[part])
        scope = Scope.of(document.module, library().scope, tuple(imports), document.name)
        self.documents[scope] = document
        if is_notes(document.name):
            self._refuse_late_redefinitions(scope)
        return scope

    def _import(self, line: tree.Import, document: Document) -> Scope | None:
        """None if its blocks are in view already."""
        importer = line.place.file
        name = joined(os.path.dirname(importer), line.path)
        is_file = os.path.isfile(name)
        if _is_of_the_library(line, name if is_file else None):
            return None
        if not is_file:
            hint = f' Did you mean "{line.path}.thm"?' * os.path.isfile(f"{name}.thm")
            cause = (
                f"{name} is not a file." if os.path.exists(name) else f"There is no file {name}."
            )
            raise invalid(f"{cause} An import is a path from its own file.{hint}", line.span)
        if (path := os.path.realpath(name)) in self._open:
            circle = [*self._open.values()][[*self._open].index(path) :]
            message = f"These files import one another: {' -> '.join([*circle, circle[0]])}."
            raise invalid(message, line.span)
        return None if path in document.files else self.scope(name)

    def _refuse_late_redefinitions(self, scope: Scope) -> None:
        """Notes are read in order, so nothing further on may change what a block says."""
        defined: set[str] = set()
        for part in self.documents[scope].parts:
            defined.update(name for each in self.imported[part] for name in each.definitions)
            defined.update(each.name for each in part.module.definitions)
            for block in part.module.blocks:
                for use in (each for term in _terms(block, scope) for each in walk(term)):
                    name = use.definition.name if isinstance(use, Use) else ""
                    is_late = name in scope.definitions and name not in defined
                    if is_late and (meanings(name) or name in library().scope.definitions):
                        raise InputError(
                            f"The library has a term `{name}`, and these notes define their own "
                            f"only later, at {scope.definitions[name].place}. "
                            "Define it before this block, or give it another name.",
                            block.place,
                        )


def _terms(block: tree.Statement | tree.Definition, scope: Scope) -> list[Term]:
    if isinstance(block, tree.Statement):
        return scope.statement(block.name).terms
    return [each.body for each in [scope.definition(block.name)] if each]


def _is_of_the_library(line: tree.Import, found: str | None) -> bool:
    """A copy of a library file keeps its imports, though their files are absent or copies too."""
    shelf = library()
    originals = shelf.files_meant_by(line)
    if found is None:
        return bool(originals)
    return bool(shelf.file_of(Path(found))) or any(
        read_text(found) == read_text(shelf.root / each) for each in originals
    )
