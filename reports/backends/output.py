"""Writes a document in the format that its file's name asks for."""

from __future__ import annotations

import itertools
import os
from dataclasses import dataclass
from pathlib import Path

from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.errors import InputError
from codelemma._core.reports.backends.pdf import ENGINES, TexFailure, compile_latex
from codelemma._core.reports.backends.rendering import Format, render
from codelemma._core.reports.document import Document

FORMATS: dict[str, Format] = {".tex": "latex", ".pdf": "latex", ".html": "html", ".md": "markdown"}


def format_of(path: str | os.PathLike[str], fragment: bool = False) -> Format:
    """The format that a file's name asks for."""
    suffix = Path(path).suffix.lower()
    if suffix not in FORMATS:
        raise InputError(f"A report's name ends in .tex, .pdf, .html or .md; {path} does not.")
    if fragment and suffix == ".pdf":
        raise InputError("A fragment is not a whole document, so it makes no PDF. Ask for .tex.")
    return FORMATS[suffix]


@dataclass(frozen=True)
class Destination:
    """A file to write. Making one refuses options that cannot work, before any long work."""

    path: str | os.PathLike[str]
    fragment: bool = False
    templates: str | os.PathLike[str] | None = None
    engine: str | None = None

    def __post_init__(self) -> None:
        format_of(self.path, self.fragment)
        if os.path.isdir(self.path):
            raise InputError(f"{self.path} is a folder; a file name is needed.")
        if self.templates is not None and not os.path.isdir(self.templates):
            raise InputError(f"There is no folder of templates {self.templates}.")
        if self.engine not in (None, *ENGINES):
            raise InputError(f"The TeX engines are {', '.join(ENGINES)}; {self.engine} is not one.")

    @property
    def suffix(self) -> str:
        return Path(self.path).suffix.lower()

    def write(self, document: Document) -> tuple[str, ...]:
        """Write the file in one step, so that a failure leaves an earlier one as it was.

        The result is TeX's complaints, such as overfull lines; only a PDF has any.
        """
        path, folder = Path(self.path), None if self.templates is None else Path(self.templates)
        text = render(document, format_of(path), fragment=self.fragment, templates=folder)
        if self.suffix != ".pdf":
            write_file(path, text)
            return ()
        try:
            compiled = compile_latex(text, self.engine)
        except TexFailure as failure:
            kept = write_file(_spare_name(path, text), text)
            raise TexFailure(f"{failure.message} The LaTeX is kept in {kept}.") from None
        write_file(path, compiled.pdf)
        return compiled.faults


def _spare_name(pdf: Path, text: str) -> Path:
    """A name beside the PDF that holds no other work: notes.pdf must not cost notes.tex."""
    path, numbers = pdf.with_suffix(".tex"), itertools.count(2)
    while path.exists() and not (path.is_file() and path.read_bytes() == text.encode()):
        path = pdf.with_name(f"{pdf.stem}-{next(numbers)}.tex")
    return path
