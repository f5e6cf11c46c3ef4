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


@dataclass(frozen=True)
class Written:
    """`faults` are TeX's complaints, such as overfull lines; only a PDF has any."""

    path: Path
    faults: tuple[str, ...] = ()


def format_of(path: str | os.PathLike[str], fragment: bool = False) -> Format:
    """The format that a file's name asks for."""
    suffix = Path(path).suffix.lower()
    if suffix not in FORMATS:
        raise InputError(f"A report's name ends in .tex, .pdf, .html or .md; {path} does not.")
    if fragment and suffix == ".pdf":
        raise InputError("A fragment is not a whole document, so it makes no PDF. Ask for .tex.")
    return FORMATS[suffix]


def require_writable(
    path: str | os.PathLike[str],
    *,
    fragment: bool = False,
    templates: str | os.PathLike[str] | None = None,
    engine: str | None = None,
) -> None:
    """Refuse what `write` would refuse for its options alone, before any long work."""
    format_of(path, fragment)
    if os.path.isdir(path):
        raise InputError(f"{path} is a folder; a file name is needed.")
    if templates is not None and not os.path.isdir(templates):
        raise InputError(f"There is no folder of templates {templates}.")
    if engine not in (None, *ENGINES):
        raise InputError(f"The TeX engines are {', '.join(ENGINES)}; {engine} is not one.")


def write(
    document: Document,
    path: str | os.PathLike[str],
    *,
    fragment: bool = False,
    templates: str | os.PathLike[str] | None = None,
    engine: str | None = None,
) -> Written:
    """Write the file in one step, so that a failure leaves an earlier one as it was."""
    require_writable(path, fragment=fragment, templates=templates, engine=engine)
    folder = None if templates is None else Path(templates)
    text = render(document, format_of(path, fragment), fragment=fragment, templates=folder)
    if Path(path).suffix.lower() != ".pdf":
        return Written(write_file(path, text))
    try:
        compiled = compile_latex(text, engine)
    except TexFailure as failure:
        kept = write_file(_spare_name(Path(path), text), text)
        raise TexFailure(f"{failure.message} The LaTeX is kept in {kept}.") from None
    return Written(write_file(path, compiled.pdf), compiled.faults)


def _spare_name(pdf: Path, text: str) -> Path:
    """A name beside the PDF that holds no other work: notes.pdf must not cost notes.tex."""
    numbered = (pdf.with_name(f"{pdf.stem}-{i}.tex") for i in itertools.count(2))
    return next(
        path
        for path in itertools.chain([pdf.with_suffix(".tex")], numbered)
        if not path.exists() or (path.is_file() and path.read_bytes() == text.encode())
    )
