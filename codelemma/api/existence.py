"""Is there a code with these parameters? The commands `bounds` and `verify`."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

from codelemma._core.checkers.existence import certificate_reader, verification
from codelemma._core.checkers.existence.certificate import Cell, Certificate
from codelemma._core.checkers.existence.lower.recipes import Product
from codelemma._core.checkers.existence.verification import Verification, require_question
from codelemma._core.objects.base import limits
from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.display import Json
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import read_text
from codelemma._core.objects.codes.code import Code


def bounds(
    q: int = 2, n: int = 0, k: int | None = None, d: int | None = None, size: int | None = None
) -> Cell:
    """Bounds on the best distance of a linear [n, k] code, or without k on A(q, n, d).

    With k and d, or with d and size, `answer` says whether such a code exists.

    >>> cell = bounds(2, 24, 12)
    >>> cell.lower, cell.upper
    (8, 8)
    >>> bounds(2, 13, 6, d=5).answer
    'no'
    >>> bounds(2, n=16, d=6).lower
    256
    """
    from codelemma._core.checkers.existence.enquiry import Oracle

    require_question(q, n, k, d, size)
    return Oracle(q).size(n, d or 0, size) if k is None else Oracle(q).distance(n, k, d)


def bounds_table(
    q: int, length: int, *, progress: Callable[[int, int], None] | None = None
) -> Certificate:
    """The cells for every 1 <= k <= n <= length. `progress` is told (done, total).

    >>> table = bounds_table(2, 8)
    >>> table.settled, table.cell(8, 4).lower
    (36, 4)
    """
    from codelemma._core.checkers.existence.enquiry import Oracle

    require_question(q, length, 1, None, None)
    limits.require("bounds_table", length, f"A table to length {length}")
    oracle, cells = Oracle(q), []
    for n in range(1, length + 1):
        cells += [oracle.distance(n, k) for k in range(1, n + 1)]
        if progress:
            progress(len(cells), length * (length + 1) // 2)
    return Certificate(tuple(cells))


def verify(certificate: Cell | Certificate | Json | str | os.PathLike[str]) -> Verification:
    """Check an answer again, with no search. It may be an object, JSON text or a file name.

    >>> saved = bounds(2, 7, 4).certificate.as_dict()
    >>> verify(saved).valid
    True
    >>> saved["cells"][0]["lower"] = 4
    >>> print(verify(saved).faults[0])
    cell 1, construction step 1 (hamming): the distance of its code is 3, not the lower bound 4
    """
    if isinstance(certificate, Cell | Certificate):
        certificate = certificate.to_json()
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        return certificate_reader.verify(certificate_reader.parse(certificate))
    if isinstance(certificate, str | os.PathLike):
        name = os.fspath(certificate)
        return certificate_reader.verify(certificate_reader.parse(read_text(name), name), name)
    return certificate_reader.verify(certificate)


def write_certificate(
    certificate: Cell | Certificate,
    path: str | os.PathLike[str],
    *,
    fragment: bool = False,
    templates: str | os.PathLike[str] | None = None,
) -> Path:
    """Save as .json for `verify`, or as a proof or a grid in .tex, .pdf, .html or .md."""
    whole = _whole(certificate)
    require_certificate_name(path, fragment)
    if Path(path).suffix.lower() == ".json":
        return write_file(path, whole.to_json() + "\n")
    from codelemma._core.reports.backends.output import Destination
    from codelemma._core.reports.kinds.existence import certificate_document

    Destination(path, fragment, templates).write(certificate_document(whole))
    return Path(path)


def require_certificate_name(path: str | os.PathLike[str], fragment: bool) -> None:
    """Refuse a file name that `write_certificate` would refuse, before any long work."""
    if Path(path).suffix.lower() != ".json":
        from codelemma._core.reports.backends.output import FORMATS, format_of

        if Path(path).suffix.lower() not in FORMATS:
            raise InputError(f"The name must end in .json, {', '.join(FORMATS)}; {path} does not.")
        format_of(path, fragment)


def certificate_latex(certificate: Cell | Certificate) -> str:
    """The proof, or the grid, as LaTeX to put into one's own notes."""
    from codelemma._core.reports.backends.rendering import render
    from codelemma._core.reports.kinds.existence import certificate_document

    return render(certificate_document(_whole(certificate)), "latex", fragment=True)


def _whole(certificate: Cell | Certificate) -> Certificate:
    if not isinstance(certificate, Cell | Certificate):
        kind = type(certificate).__name__
        raise InputError(f"An answer from `bounds` or `bounds_table` is needed; a {kind} came.")
    return certificate.certificate if isinstance(certificate, Cell) else certificate


def constructed_code(cell: Cell) -> Code:
    """The code that gives the lower bound of a cell.

    >>> print(constructed_code(bounds(2, 5, 2)).min_distance)
    3
    """
    if not isinstance(cell, Cell):
        raise InputError(f"A cell from `bounds` is needed; a {type(cell).__name__} came.")
    code = verification.build_code(cell)
    return code.listed() if isinstance(code, Product) else code
