"""One `.thm` file, or notes in LaTeX or Markdown, read from the disk and parsed."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from codelemma._core.checkers.syntax.diagnostics import Diagnostic, InvalidSyntax, invalid
from codelemma._core.checkers.syntax.notes.latex_notes import latex_outline
from codelemma._core.checkers.syntax.notes.markdown_notes import markdown_outline
from codelemma._core.checkers.syntax.notes.outline import Input, Outline, Passage
from codelemma._core.checkers.syntax.parser import parse_sources
from codelemma._core.checkers.syntax.tokens import source_text
from codelemma._core.checkers.syntax.tree import Module
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import decode, read_bytes
from codelemma._core.theorems.courses.tex_paths import Folders, is_computed, is_open_ended

LATEX = (".tex", ".ltx", ".latex")
MARKDOWN = (".md", ".markdown", ".qmd", ".rmd")
NOTES = (*LATEX, *MARKDOWN)


def is_notes(name: str) -> bool:
    return name.lower().endswith(NOTES)


@dataclass(frozen=True)
class SavedFile:
    """`data` is what was checked, whatever the file holds by now.

    `included_as` is the argument of the `\\include` that brings it in, if one does.
    """

    name: str
    data: bytes = field(repr=False)
    included_as: str = ""


@dataclass(frozen=True, eq=False)
class Part:
    passage: Passage
    module: Module
    file: SavedFile


@dataclass(frozen=True, eq=False)
class Document:
    """`files` are by their real paths, the main one first. A `.thm` file is a single part."""

    name: str
    files: dict[str, SavedFile]
    parts: tuple[Part, ...]
    blocks_file: str = ""

    @property
    def module(self) -> Module:
        return Module(
            tuple(block for part in self.parts for block in part.module.blocks),
            tuple(line for part in self.parts for line in part.module.imports),
        )


def read_document(name: str) -> Document:
    reader = _Reader(name)
    found = [*reader.passages(name, Folders(os.path.dirname(name)), ())]
    reader.refuse_unread_blocks()
    if reader.errors:
        raise InvalidSyntax.of(*reader.errors)
    modules = parse_sources(passage.source for passage, _ in found)
    parts = (Part(each, module, file) for (each, file), module in zip(found, modules, strict=True))
    return Document(name, reader.files, tuple(parts), reader.blocks_file)


class _Reader:
    def __init__(self, main: str) -> None:
        self.suffix = Path(main).suffix.lower()
        self.files: dict[str, SavedFile] = {}
        self.errors: list[Diagnostic] = []
        self.computed: list[tuple[Input, Folders]] = []
        self.blocks_file = ""

    def _outline(self, text: str, name: str) -> Outline:
        if self.suffix not in NOTES:
            source = source_text(text, name, 1)
            return Outline((Passage(source, source.whole),))
        return (latex_outline if self.suffix in LATEX else markdown_outline)(text, name)

    def passages(
        self, name: str, folders: Folders, inputs: tuple[tuple[Input, str], ...]
    ) -> Iterator[tuple[Passage, SavedFile]]:
        """`inputs` are the commands that led here, each with the real path of its own file."""
        require("document_nesting", len(inputs), name)
        included_as = next((each.name for each, _ in inputs if each.command == "include"), "")
        file = SavedFile(name, read_bytes(name), included_as)
        self.files[path := os.path.realpath(name)] = file
        outline = self._outline(decode(file.data, name), name)
        self.errors += outline.errors
        self.blocks_file = outline.blocks_file or self.blocks_file
        for part in outline.parts:
            if isinstance(part, Passage):
                yield part, file
            elif is_computed(part):
                self.computed.append((part, folders))
            else:
                yield from self._follow(folders, (*inputs, (part, path)))

    def _follow(
        self, folders: Folders, inputs: tuple[tuple[Input, str], ...]
    ) -> Iterator[tuple[Passage, SavedFile]]:
        command, open_paths = inputs[-1][0], [path for _, path in inputs]
        if (name := folders.find(command)) is None:
            if not any(each.is_optional for each, _ in inputs):
                self.errors.append(Diagnostic(folders.absence(command), command.span))
        elif (path := os.path.realpath(name)) in open_paths:
            circle = [
                self.files[each].name for each in (*open_paths[open_paths.index(path) :], path)
            ]
            if not command.is_optional:  # A test may keep TeX out of the circle.
                message = f"These files input one another: {' -> '.join(circle)}."
                self.errors.append(Diagnostic(message, command.span))
        elif path not in self.files:
            yield from self.passages(name, folders.within(command, name), inputs)

    def refuse_unread_blocks(self) -> None:
        """Only TeX can tell which file a macro names. That matters if the file has blocks."""
        for command, folders in self.computed:
            for name in folders.candidates(command):
                # A bare `\input{#1}` fits any file, but the notes must then spell out its name.
                stem = Path(name).stem.encode(errors="replace")
                if is_open_ended(command) and not any(stem in f.data for f in self.files.values()):
                    continue
                if os.path.realpath(name) not in self.files and _is_chapter(name):
                    message = (
                        f"A macro makes the name of this file, so the blocks of {name} would go "
                        "unchecked. Input that file by its own name."
                    )
                    raise invalid(message, command.span)


def _is_chapter(name: str) -> bool:
    """Whether it has blocks, and is no document of its own."""
    data = read_bytes(name)
    is_main = rb"\documentclass" in data and b"{subfiles}" not in data
    if is_main or b"{codelemma}" not in data:
        return False
    return any(isinstance(part, Passage) for part in latex_outline(decode(data, name)).parts)
