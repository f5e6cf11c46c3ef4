"""`typeset`: check notes in LaTeX, and write what LaTeX needs to print their blocks."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from pathlib import Path

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.verdicts.results import Results
from codelemma._core.objects.base.errors import InputError
from codelemma._core.reports.backends.notes_files import NotesFiles, TypesetPassage
from codelemma._core.reports.kinds.index import Index
from codelemma._core.reports.kinds.lecture_notes import (
    NotesBlock,
    notes_definition,
    notes_statement,
)
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.theorems.courses.course import Course
from codelemma._core.theorems.courses.documents import LATEX, Part
from codelemma._core.theorems.courses.fingerprints import import_keys, passage_keys, source_keys
from codelemma.api.checker import Checker
from codelemma.api.request import Request
from codelemma.api.workers import Progress


@dataclass(frozen=True)
class TypesetNotes:
    """The two files that were written, and the verdicts that they hold."""

    style: Path
    blocks: Path
    results: Results


def typeset(
    notes: str | os.PathLike[str],
    *,
    seed: int = 0,
    effort: float = 1,
    fresh: bool = False,
    workers: int | None = 1,
    progress: Progress | None = None,
) -> TypesetNotes:
    """Check notes, and write `codelemma.sty` and the typeset blocks beside their main file.

    They are written whatever the verdicts. The keywords are as for `check`.
    """
    name, course = os.fspath(notes), Course()
    if not name.lower().endswith(LATEX):
        raise InputError(f"Only notes in LaTeX can be typeset in place. For {name}, use `report`.")
    scope = course.scope(name)
    document = course.documents[scope]
    files = NotesFiles(Path(name), document.blocks_file)
    sources, imports = source_keys(document), import_keys(course, scope)
    settings = Request(seed=seed, effort=effort).settings()
    checker = Checker(settings, workers, progress, fresh, asked=())
    results = checker.results([(scope, each.name) for each in scope.module.statements])
    own = [Checked(each, scope) for each in results]
    index = Index(own)
    index.labels.update({each: each.result.kind.capitalize() for each in own})
    keys = passage_keys(course, scope, {each.name: each for each in results})
    passages = [TypesetPassage(key, _blocks(part, scope, index)) for part, key in keys.items()]
    files.write(sources, imports, passages)
    return TypesetNotes(files.style, files.blocks, results)


def _blocks(part: Part, scope: Scope, index: Index) -> list[NotesBlock]:
    blocks = []
    for block in part.module.blocks:
        if isinstance(block, tree.Statement) and (checked := index.find(block.name, scope)):
            blocks.append(notes_statement(checked, index))
        elif definition := scope.definition(block.name):
            blocks.append(notes_definition(definition, scope))
    return [replace(each, kind=part.passage.environment or each.kind) for each in blocks]
