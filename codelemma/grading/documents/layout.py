"""How raised text, symbols and list numbers are written as plain text."""

from __future__ import annotations

import re
import unicodedata

from codelemma._core.objects.base.text import tidy
from codelemma.grading.documents.doubts import Doubt

# A format may cut one exponent into several runs, so these hold its ends until `finished`.
_UP, _UP_END, _DOWN, _DOWN_END = "\ufdec\ufded\ufdee\ufdef"
_INNERMOST = re.compile("([\ufdec\ufdee])([^\ufdec-\ufdef]*)[\ufded\ufdef]")
_NAMED = r"(?:question|exercise|problem|answer|task|q)\.?\s*#?"
_LABEL = re.compile(rf"(?i)\s*(?:{_NAMED}\d|\(?\d{{1,3}}(?:\.\d+)?\s?\(?[a-z]?[.:)](?!\d))")
_MIXED_NUMBER = re.compile(r"\d ?\\frac\{\d+\}\{\d+\}")  # 2½, or else a product
_MATHEMATICAL_LETTER = re.compile("[\U0001d400-\U0001d7ffℎ]")
_NO_MEANING = re.compile("[\x00-\x08\x0e-\x1f\ud800-\uf8ff\ufffc\ufffd\U000f0000-\U0010ffff]")
_SYMBOL_FONT = {
    **{ord(same): same for same in " !#%&()+,./0123456789:;<=>?[]_{|}"},
    **dict(zip(b"abcdefghijklmnopqrstuwxyz", "αβχδεφγηιϕκλμνοπθρστυωξψζ", strict=True)),
    **dict(zip(b"DFGLPQSWXY*-^", "ΔΦΓΛΠΘΣΩΞΨ*−⊥", strict=True)),
    **dict(zip(b"\xa3\xa5\xae\xb1\xb3\xb4\xb7\xb8\xb9\xba\xbb\xc5", "≤∞→±≥×•÷≠≡≈⊕", strict=True)),
    **dict(zip(b"\xc6\xc7\xc8\xcd\xce\xcf\xd7\xde\xe1\xf1", "∅∩∪⊆∈∉⋅⇒⟨⟩", strict=True)),
    **dict(zip(b"\xe9\xeb\xf9\xfb", "⌈⌊⌉⌋", strict=True)),
}
_PICTURE_FONT = re.compile(r"(?i)wingdings|webdings|dingbats|mt extra|marlett|euclid (?:ex|ma|sy)")
_ROMAN = (100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv")


def shifted(text: str, height: int) -> str:
    """Text that is raised if `height` is positive, and lowered if it is negative."""
    if not height or not text.strip():
        return text
    start, end = (_UP, _UP_END) if height > 0 else (_DOWN, _DOWN_END)
    return "\n".join(f"{start}{line}{end}" for line in text.split("\n"))


def in_font(text: str, font: str) -> str:
    """What text shows as. In the Symbol font, `a` is α and `´` is ×."""
    if font.strip("'\" ").lower() == "symbol":
        return "".join(map(_symbol, text))
    return text + Doubt.SYMBOL if text.strip() and _PICTURE_FONT.search(font) else text


def _symbol(character: str) -> str:
    code = ord(character) - 0xF000 * ("\uf000" <= character <= "\uf0ff")
    return character if code > 0xFF or code < 0x20 else _SYMBOL_FONT.get(code, "\ufffd")


def starts_with_label(text: str) -> bool:
    """Whether text opens like the answer to some question, whatever the sheet's labels are."""
    return bool(_LABEL.match(text))


def numeral(number: int, style: str) -> str:
    """A list number in the style of `1`, `a`, `A`, `i` or `I`.

    >>> numeral(14, "i"), numeral(2, "A")
    ('xiv', 'B')
    """
    if style in ("a", "A") and 0 < number <= 26:
        return chr(ord(style) + number - 1)
    if style in ("i", "I") and 0 < number < 400:
        letters = ""
        for value, symbols in (*_ROMAN, (1, "i")):
            times, number = divmod(number, value)
            letters += symbols * times
        return letters.upper() if style == "I" else letters
    return str(number) if style == "1" else f"{number}{Doubt.NUMBERING}"


def list_label(label: str, is_nested: bool) -> str:
    """What starts an item. The steps within an answer must not pass for questions."""
    label = label.strip()
    if not re.search(r"[^\W_]", label) or (is_nested and re.fullmatch(r"\(?\d+[.):]?", label)):
        return Doubt.NUMBERING * (Doubt.NUMBERING in label)
    return f"{label}\t" if label.isdecimal() else f"{label} "


def finished(text: str) -> str:
    """The text as the reader of answers takes it.

    >>> finished(f"2{shifted('1', 1)}{shifted('0', 1)} in F{shifted('2', -1)}")
    '2^(10) in F_2'
    """
    text = re.sub(f"{_UP_END}{_UP}|{_DOWN_END}{_DOWN}", "", tidy(text))
    count = 1
    while count:
        text, count = _INNERMOST.subn(_script, text)
    text = _MATHEMATICAL_LETTER.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    text = _NO_MEANING.sub(f"?{Doubt.SYMBOL}", text)
    text = _MIXED_NUMBER.sub(lambda found: found[0] + Doubt.STACKED, text)
    lines = (re.sub("  +", " ", line.strip()) for line in text.split("\n"))
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip()


def _script(found: re.Match[str]) -> str:
    inner, gap = found[2].strip(), " " * found[2].endswith(" ")
    if found.string[found.start() - 1 : found.start()] in ("", "\n"):  # it may hold a label
        return f"{inner}{gap}{Doubt.SCRIPT}"
    if found[1] == _UP:
        return f"^({inner}){gap}"
    runs_on = not gap and found.string[found.end() : found.end() + 1].isalnum()
    return f"_{inner}{gap}" if inner.isalnum() and not runs_on else f"_({inner}){gap}"
