"""What a reader finds in one file of notes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from codelemma._core.checkers.syntax.diagnostics import Diagnostic
from codelemma._core.checkers.syntax.spans import SourceText, Span


@dataclass(frozen=True)
class Passage:
    """One `codelemma` environment or `thm` fence, which may hold several blocks.

    `source` has its lines with the markup blanked, so each position in it is that of the file.
    `span` includes the markup. `environment` is the name in `\\begin{codelemma}[corollary]`.
    """

    source: SourceText
    span: Span
    environment: str = ""


@dataclass(frozen=True)
class Input:
    """A command that has TeX read another file. `folder` is the first argument of `\\import`.

    It `is_optional` where TeX may not reach it, or may find the file in its own installation.
    """

    command: str
    name: str
    span: Span
    folder: str = ""
    is_optional: bool = False


@dataclass(frozen=True)
class Outline:
    """The parts are in the order of the text. `blocks_file` is the option of our LaTeX package."""

    parts: tuple[Passage | Input, ...]
    errors: tuple[Diagnostic, ...] = ()
    blocks_file: str = ""


def blanked(source: SourceText, start: int, end: int, markup: Iterable[Span]) -> SourceText:
    """The lines that two indices touch, with spaces in place of the markup."""
    lines = source.lines_around(start, end)
    characters = list(lines.text)
    for span in markup:
        for offset in range(span.start - lines.offset, span.end - lines.offset):
            if not characters[offset].isspace():
                characters[offset] = " "
    return SourceText("".join(characters), lines.file, lines.first_line, lines.offset)
