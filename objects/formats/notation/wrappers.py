"""What other programs write round a matrix: field declarations, calls, sizes and factors."""

from __future__ import annotations

import re
from dataclasses import dataclass

from codelemma._core.objects.algebra.fields import Alphabet, Field, field
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import plain, shown
from codelemma._core.objects.formats.notation.latex import without_latex
from codelemma._core.objects.formats.notation.symbols import read_polynomial

_FIELD = re.compile(
    r"\b(?:GF|GaloisField|FiniteField|Integers|Zmod|ZmodnZ)[ \t]*\([ \t]*(\d{1,9})"
    r"(?:[ \t]*(?:\^|\*\*|,)[ \t]*\(?(\d{1,2}))?((?:[^()\n]|\([^()\n]*\))*)\)"
    r"|\b(?:order=|z = Z\()(\d{1,9})(?:\^(\d{1,2}))?"
)
_MAGMA_EXTENSION = re.compile(
    r"ext<\s*GF\((\d{1,9})\)\s*\|\s*Polynomial\([^\[]*\[([\d, ]+)\]\)\s*>"
)
_MODULUS = re.compile(
    r"(?:modulus|irreducible_poly|Primitive polynomial)\s*=\s*[\"']?"
    r"(\[[\d, ]+\]|[xD\d][xD\d^*+\- ]*|\w+)"
)
_SPREADSHEET_ERROR = re.compile(r"#(?:[A-Z/0]{3,}[!?]|N/A\b)|^#{3,}[,;\t]", re.MULTILINE)
COMMENT = re.compile(r"(?:#|%|//).*")
_DECLARATION = re.compile(r"^.*(?:<\w+>\s*:?=|\bz = Z\(|\w\s*:?=\s*FIELD\s*;*\s*$).*", re.MULTILINE)
_ASSIGNMENT = re.compile(
    r"^[ \t]*(?:(?:gap>|sage:|>>>?|>|Out\[\d+\]:)[ \t]*)?"
    r"(?:[^\W\d][\w']*(?:_\{\w+\})?[ \t]*(?::=|=|<-))?",
    re.MULTILINE,
)
_CALL = re.compile(
    r"^[ \t]*(?:\w+\.)*(matrix|Matrix|(?:as)?array|FIELD|GF|gf|ImmutableMatrix|GeneratorMatCode"
    r"|CheckMatCode|[KR]MatrixSpace|LinearCode|vector|Vector)[ \t]*[(<]",
    re.MULTILINE,
)
_UNIT = r"(?:Z\([\d^, ]+\)(?:\^\d+)?|One\(\w+\))"
_AFTER_CALL = re.compile(r"(?:[\s,;)>]|FIELD|dtype=[\w.]+|ORDER|shape=\([\d, ]+\)|\b[A-Z]\b)*")


@dataclass(frozen=True, slots=True)
class Bare:
    """A matrix's text without its wrapping. Lines keep their numbers."""

    text: str
    height: int | None = None
    width: int | None = None
    factor: str = ""


def unwrap(text: str, alphabet: Alphabet) -> Bare:
    """Take off LaTeX, comments and a program's call, checking any field that they name."""
    refuse_spreadsheet_errors(text)
    text = COMMENT.sub("", plain(text))
    if not re.search(r"[^\d\s,;.|\[\]()+-]", text):
        return Bare(text)
    if "\\begin" not in text:
        text = re.sub(r"(?<!\\)\\\n", "", text)  # GAP breaks a long line anywhere
    text = without_fields(without_latex(text), alphabet)
    text = _ASSIGNMENT.sub("", _DECLARATION.sub("", text))
    factor = ""
    if unit := re.search(
        rf"(?<=\])\s*\*\s*({_UNIT})(?![^\[]*\])|({_UNIT})\s*\*\s*(?=\[\s*\[)", text
    ):
        factor = "1" if "One" in unit[0] else unit[1] or unit[2]
        text = text[: unit.start()] + text[unit.end() :]
    call = _CALL.search(text)
    start, end = text.find("[", call.end() if call else 0), text.rfind("]") + 1
    if call is None or not 0 <= start < end:
        return Bare(text, factor=factor)
    if not _AFTER_CALL.fullmatch(text[end:]):
        raise InputError(f"Cannot read {shown(text[end:])} after the matrix.")
    if re.search(r"[\[\]]|^[\d\s]*\d[\d\s]*$", text[: call.start()], re.MULTILINE):
        raise InputError("There is more than one matrix here.")
    sizes = [int(size) for size in re.findall(r"\b\d{1,9}\b", text[call.end() : start])]
    height, width = _shape(call[1], sizes)
    return Bare("\n" * text.count("\n", 0, start) + text[start:end], height, width, factor)


def refuse_spreadsheet_errors(text: str) -> None:
    """These begin with `#`, and must not pass for comments."""
    if failed := _SPREADSHEET_ERROR.search(text):
        raise InputError(
            f"The spreadsheet error {failed[0]} stands in place of an entry.",
            Place(line=text.count("\n", 0, failed.start()) + 1),
        )


def _shape(function: str, sizes: list[int]) -> tuple[int | None, int | None]:
    if function == "ImmutableMatrix" or not sizes:
        return None, None
    if len(sizes) == 2:
        return sizes[0], sizes[1]
    if len(sizes) == 1 and function == "matrix":
        return sizes[0], None
    if len(sizes) == 1 and function == "LinearCode":
        return None, sizes[0]
    raise InputError(
        "Give both the number of rows and the number of columns: "
        "Sage and Magma read a single size in different ways."
    )


def without_fields(text: str, alphabet: Alphabet) -> str:
    """The text with a placeholder for each field, which must be the one in use."""
    for extension in _MAGMA_EXTENSION.finditer(text):
        _check_order(int(extension[1]) ** extension[2].count(","), alphabet)
        _check_modulus(f"[{extension[2]}]", alphabet)
    text = _MAGMA_EXTENSION.sub("FIELD", text)
    for named in _FIELD.finditer(text):
        _check_order(int(named[1] or named[4]) ** int(named[2] or named[5] or 1), alphabet)
    for modulus in _MODULUS.finditer(text):
        _check_modulus(modulus[1], alphabet)
    return _FIELD.sub(_placeholder, text)


def _placeholder(named: re.Match[str]) -> str:
    return "FIELD" if named[1] else "ORDER" if named[0].startswith("order") else named[0]


def _check_order(order: int, alphabet: Alphabet) -> None:
    if order != alphabet.order:
        raise InputError(
            f"The text names a field of {order} elements, but it is being read over {alphabet}. "
            f"Ask for q = {order}."
        )


def _check_modulus(text: str, alphabet: Alphabet) -> None:
    if not isinstance(alphabet, Field) or alphabet.degree == 1 or text == "conway":
        return
    if text.startswith("["):
        coefficients = tuple(int(digits[:9]) for digits in re.findall(r"\d+", text))
    else:
        coefficients = read_polynomial(text, field(alphabet.characteristic)).coefficients
    if tuple(coefficients) != tuple(alphabet.modulus):
        raise InputError(
            f"The text builds its field on the modulus {text.strip()}, which is not the one in "
            "use. Name that modulus, or every symbol would change its meaning."
        )
