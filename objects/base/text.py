"""The one way in for text: any usual encoding, line end or typography."""

from __future__ import annotations

import codecs
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.limits import limit, require

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = (
    (b"%PDF-", "a PDF"),
    (b"PK\x03\x04", "a zip archive or an Office document"),
    (b"\xd0\xcf\x11\xe0", "an old Office document"),
    (b"{\\rtf", "rich text (RTF)"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"\x1f\x8b", "a compressed file"),
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_LINE_END = re.compile("\r\r\n|\r\n|[\r\x0b\x0c\x85\u2028\u2029]")
_SPACE = re.compile("[\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\xad\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]")

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱʲᵏᵐⁿʳᵈᵗ", "0123456789+-()ijkmnrdt")
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_SUPERSCRIPT = re.compile(f"[{''.join(map(chr, _RAISED))}]+")
_SUBSCRIPT = re.compile(f"[{''.join(map(chr, _LOWERED))}]+")
_PLAIN = {
    **{0xFF01 + offset: chr(0x21 + offset) for offset in range(94)},  # full-width forms
    **{
        ord(character): replacement
        for characters, replacement in {
            "−–—‐‑‒﹣": "-",
            "‘’‚‛′´": "'",
            "“”„‟″«»": '"',
            "·×⋅∙∗•": "*",
            "÷⁄∕": "/",
            "≤⩽≦": "<=",
            "≥⩾≧": ">=",
            "≠": "!=",
            "…": "...",
            "ˆ": "^",
            "∣│": "|",
            "、": ",",
        }.items()
        for character in characters
    },
}


@contextmanager
def errors_in(name: str) -> Iterator[None]:
    """Put the file's name into the place of any error."""
    try:
        yield
    except InputError as error:
        if not name:
            raise
        raise type(error)(error.message, replace(error.place or Place(), file=name)) from None


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The content of a file, within the limit on size."""
    name = os.fspath(path)
    if "\0" in name or not name:
        raise InputError(f"{name!r} is not a file name.")
    try:
        if Path(name).is_dir():
            raise InputError(f"{name} is a folder; a file is needed.")
        require("file_size", os.stat(name).st_size, name)
        with open(name, "rb") as file:
            # A pipe reports no size, so count what arrives.
            data = bytearray()
            while len(data) <= limit("file_size") and (block := file.read(1 << 20)):
                data += block
    except FileNotFoundError:
        raise InputError(f"There is no file {name}.") from None
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror}.") from None
    require("file_size", len(data), name)
    return bytes(data)


def read_text(path: str | os.PathLike[str]) -> str:
    """The text of a file, as `decode` gives it."""
    return decode(read_bytes(path), os.fspath(path))


def decode(data: bytes, name: str = "") -> str:
    r"""UTF-8, UTF-16, UTF-32 or Windows-1252, as text with `\n` and ordinary spaces.

    >>> decode("1\xa00\r\n".encode("utf-16"))
    '1 0\n'
    """
    require("file_size", len(data), name or "This text")
    for start, kind in _NOT_TEXT:
        if data.startswith(start):
            raise InputError(f"This is {kind}. Save it as plain text.", Place(name))
    encoding = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    try:
        text = _mostly_utf8(data) or data.decode(encoding or _unmarked_encoding(data))
    except UnicodeDecodeError as error:
        raise InputError(
            f"Byte {error.start + 1} is not text in any encoding that is read here. "
            "Save the file as UTF-8.",
            Place(name),
        ) from None
    text = text.rstrip("\0").removesuffix("\x1a")
    if "\0" in text:
        raise InputError("This is not a text file. Save it as plain text.", Place(name))
    return tidy(text)


def _mostly_utf8(data: bytes) -> str:
    """UTF-8 into which a few Windows-1252 bytes were pasted, or else nothing."""
    if data.isascii() or b"\0" in data:
        return ""
    text = data.decode("utf-8-sig", "surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if not 0 < 2 * strays < len(text) - len(text.encode("ascii", "ignore")):
        return ""
    return _STRAY_BYTE.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252"), text)


def _unmarked_encoding(data: bytes) -> str:
    head = data[:4096].rstrip(b"\0") + b"\0"
    even, odd = head[:-1:2].count(0), head[1:-1:2].count(0)
    if len(data) % 2 == 0 and max(even, odd) * 5 > len(head):
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def tidy(text: str) -> str:
    """Make line ends, spaces and accents uniform. Nothing that a reader can see changes."""
    text = _LINE_END.sub("\n", text)
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _SPACE.sub(" ", text)))


def plain(text: str) -> str:
    """Typographic characters as a keyboard has them, for formulas and numbers.

    >>> plain("x³ − 2·x ≤ qⁿ⁻¹")
    'x^3 - 2*x <= q^(n-1)'
    """
    text = tidy(text)
    if text.isascii():
        return text
    text = _SUPERSCRIPT.sub(_power, text)
    text = _SUBSCRIPT.sub(lambda run: "_" + run[0].translate(_LOWERED), text)
    return text.translate(_PLAIN)


def _power(run: re.Match[str]) -> str:
    exponent = run[0].translate(_RAISED)
    return f"^{exponent}" if exponent.isdigit() or len(exponent) == 1 else f"^({exponent})"


def shown(text: str, width: int = 40) -> str:
    """A user's text in quotes, on one line and cut short, for a message."""
    line = " ".join(text[: 4 * width].split())
    line = "".join(c if c.isprintable() else "?" for c in line)
    return f'"{line}"' if len(line) <= width else f'"{line[: width - 3]}..."'


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, whatever its case; empty if none is near.

    >>> did_you_mean("Wieght", ["length", "weight"])
    'Did you mean `weight`?'
    """
    from difflib import get_close_matches

    spellings = {each.lower(): each for each in sorted(known)}
    near = get_close_matches(name.lower()[:100], spellings, 1)
    return f"Did you mean `{spellings[near[0]]}`?" if near else ""
