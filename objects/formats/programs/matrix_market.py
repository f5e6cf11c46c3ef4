"""MatrixMarket files. SciPy reads them, once each line is known to hold what the banner says."""

from __future__ import annotations

import io
import re

from codelemma._core.objects.algebra.fields import Alphabet, Field
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import plain, shown
from codelemma._core.objects.formats.notation.headings import FileHeading, Headed, several_matrices
from codelemma._core.objects.formats.notation.sparse import require_size
from codelemma._core.objects.formats.programs.variables import foreign, from_array

BANNER = re.compile(r"^[ \t]*%%? ?MatrixMarket\b(.*)", re.IGNORECASE | re.MULTILINE)
_KINDS = re.compile(
    r"matrix (coordinate|array) (integer|unsigned-integer|real|double|pattern) "
    r"(general|symmetric|skew-symmetric)"
)
_INDEX = "[0-9]{1,9}"
_VALUE = r"-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"


def read_matrix_market(text: str, alphabet: Alphabet) -> Headed:
    from scipy.io import mmread

    heading = FileHeading()
    (layout, kind, symmetry), lines = _parts(plain(text), heading)
    heading.check_field(alphabet.order)
    _refuse_exponents(text, alphabet)
    is_sparse = layout == "coordinate"
    (size_line, size), *entries = lines
    _require_form(size, " ".join([_INDEX] * (2 + is_sparse)), "the size", size_line)
    height, width, *stated = map(int, size.split())
    require_size(height, width)
    if symmetry != "general" and height != width:
        raise InputError(f"A {symmetry} matrix must be square.", Place(line=size_line))
    triangle = height * (height + (1 if symmetry == "symmetric" else -1)) // 2
    count = stated[0] if stated else height * width if symmetry == "general" else triangle
    if count != len(entries):
        raise InputError(
            f"The size {shown(size)} calls for {count} entries, but {len(entries)} follow. "
            "Save the file again.",
            Place(line=size_line),
        )
    # SciPy passes over what follows a value, and adds up a position that is listed twice.
    parts = [_INDEX, _INDEX] * is_sparse + [_VALUE] * (kind != "pattern")
    seen: set[tuple[int, ...]] = set()
    for number, entry in entries:
        _require_form(entry, " ".join(parts), f"an entry of a {layout} {kind} matrix", number)
        if is_sparse:
            i, j = map(int, entry.split()[:2])
            position = (i, j) if symmetry == "general" else (min(i, j), max(i, j))
            if position in seen or not (0 < i <= height and 0 < j <= width):
                fault = "listed twice" if position in seen else f"outside {height} x {width}"
                raise InputError(f"The position ({i}, {j}) is {fault}.", Place(line=number))
            seen.add(position)
    if not height * width:
        raise InputError("This matrix has no entries.", Place(line=size_line))
    # As reals, so that 1.5 among integers is seen and not cut to 1.
    banner = (
        f"%%MatrixMarket matrix {layout} {'pattern' if kind == 'pattern' else 'real'} {symmetry}"
    )
    checked = "\n".join([banner, *(line for _, line in lines), ""])
    with foreign("MatrixMarket file"):
        return from_array(mmread(io.BytesIO(checked.encode())), alphabet, heading)


def _parts(text: str, heading: FileHeading) -> tuple[tuple[str, ...], list[tuple[int, str]]]:
    """The three words of the banner, and the lines of numbers. Comments go to the heading."""
    kinds: tuple[str, ...] = ()
    lines: list[tuple[int, str]] = []
    for number, line in enumerate(text.split("\n"), 1):
        line = " ".join(line.split())
        if banner := BANNER.match(line):
            if kinds:
                raise several_matrices([], number)
            if not (found := _KINDS.fullmatch(banner[1].strip().lower())):
                raise InputError(
                    f"{shown(banner[1], 60)} is not read. The banner must say matrix; coordinate "
                    "or array; integer, real or pattern; and general, symmetric or skew-symmetric.",
                    Place(line=number),
                )
            kinds = found.groups()
        elif line.startswith(("%", "#")) or not kinds:
            if not (kinds or re.search(r"[^\W\d]|^\W*$", line)):
                raise several_matrices([], number)
            if not lines:
                heading.read_title(line.lstrip("%# "), number)
        elif line and line != "```":
            lines.append((number, re.sub(r"(?<!\S)\+", "", line)))
    if not lines:
        raise InputError("This MatrixMarket file ends before its size.")
    return kinds, lines


def _require_form(line: str, form: str, meaning: str, number: int) -> None:
    if not re.fullmatch(form, line):
        raise InputError(f"Cannot read {shown(line)} as {meaning}.", Place(line=number))


def _refuse_exponents(text: str, alphabet: Alphabet) -> None:
    """GAP's QDistRnd names the field in a comment, and then writes exponents for elements."""
    named = re.search(r"^% Field: GF\(.*", text, re.MULTILINE)
    if named and isinstance(alphabet, Field) and alphabet.degree > 1:
        raise InputError(
            f"After {shown(named[0])}, the values could be exponents or numbered elements. "
            "If they are numbered elements, remove that line.",
            Place(line=text.count("\n", 0, named.start()) + 1),
        )
