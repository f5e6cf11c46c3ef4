"""Text that stays text in LaTeX, HTML and Markdown, whatever characters it holds."""

from __future__ import annotations

import html
import itertools
import re
import unicodedata

from codelemma._core.checkers.syntax.latex import GREEK
from codelemma._core.reports.maths.symbols import SPELLINGS


def _named(listing: str, form: str) -> dict[str, str]:
    return {word[0]: form % word[1:] for word in listing.split()}


_LATEX = {
    **{char: "\\" + char for char in "#$%&_{}"},
    **{char: "{" + char + "}" for char in "[]*"},  # after a command, these would be its options
    **{char: rf"\ensuremath{{{tex}}}" for char, tex in SPELLINGS.items()},
    **{char: rf"\ensuremath{{{tex}}}" for tex, char in GREEK.items()},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
    **{char: rf"\textsuperscript{{{i}}}" for i, char in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{char: rf"\textsubscript{{{i}}}" for i, char in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **_named(
        "\\textbackslash ^textasciicircum ~textasciitilde <textless >textgreater |textbar "
        '"textquotedbl `textasciigrave –textendash —textemdash ‘textquoteleft ’textquoteright '
        "“textquotedblleft ”textquotedblright …dots §S ¶P £pounds €texteuro °textdegree "
        "·textperiodcentered •textbullet ©textcopyright ¡textexclamdown ¿textquestiondown "
        "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi ðdh ÐDH þth ÞTH đdj ĐDJ ŋng ŊNG "
        "«guillemotleft »guillemotright „quotedblbase",
        "\\%s{}",
    ),
    "\u00a0": "~",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328\u0326",
        "`'^~=u.\"rHvdckc",
        strict=True,
    )
)
# Where each letter lies in the AMS Cyrillic font, which is part of every TeX installation.
_CYRILLIC = dict(
    zip(
        "абвгдеёжзийклмнопрстуфхцчшщъыьэюяієђјљњћџАБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯІЄЂЈЉЊЋЏ",
        b"abvgde\x18\x19zi\x1aklmnoprstufhcqxw\x7fy~\x0b\x1e\x1f\x0c\x0d\x0ej\x09\x08\x0f\x0a"
        b"ABVGDE\x10\x11ZI\x12KLMNOPRSTUFHCQXW_Y^\x03\x16\x17\x04\x05\x06J\x01\x00\x07\x02",
        strict=True,
    )
)
_LIGATURES = ("--", "''", ",,", "<<", ">>")
_LONGEST_WORD = 18


def clean(text: str) -> str:
    """One line, without control characters, which no format can show."""
    kept = (
        " " if char.isspace() and char != "\u00a0" else char
        for char in unicodedata.normalize("NFC", text)
        if char.isspace() or unicodedata.category(char) not in ("Cc", "Cs", "Cn")
    )
    return re.sub("[\u202a-\u202e\u2066-\u2069]", "", "".join(kept))


def _native(char: str) -> str | None:
    """The LaTeX of a character that the standard fonts can set."""
    if char in _LATEX or char.isascii():
        return _LATEX.get(char, char)
    base, *marks = list(unicodedata.normalize("NFD", char))
    if not marks or not (base.isascii() or base in _LATEX):
        return "" if unicodedata.category(char) == "Cf" else None
    if not (base.isascii() and base.isalpha()):
        return _LATEX.get(base, base)
    # TeX sets one accent above a letter and one below.
    above = [_ACCENTS[m] for m in marks if m in _ACCENTS and _ACCENTS[m] not in "dck"][:1]
    below = [_ACCENTS[m] for m in marks if m in _ACCENTS and _ACCENTS[m] in "dck"][:1]
    tex = "\\" + base if above and base in "ij" else base
    for accent in above + below:
        tex = f"\\{accent}{{{tex}}}"
    return tex


def _foreign(run: str) -> str:
    """Letters outside the standard fonts, with their transliteration."""
    from anyascii import anyascii

    latin = "".join(_LATEX.get(char, char) for char in anyascii(run) or "?")
    if all(char in _CYRILLIC for char in run):
        places = "".join(rf"\char{_CYRILLIC[char]}\kern0pt" for char in run)
        return rf"\CLcyrillic{{{run}}}{{{places} }}"
    return rf"\CLforeign{{{run}}}{{{latin}}}"


def latex_text(text: str, breaks: bool = True, typed: bool = False) -> str:
    """Text for pdflatex and lualatex alike. With `breaks`, a long word may break anywhere.

    `typed` text keeps its straight quotation marks, so that it can be pasted into a shell.

    >>> print(latex_text("50% of Tietäväinen & co"))
    50\\% of Tiet\\"{a}v\\"{a}inen \\& co
    """
    parts: list[str] = []
    for word in re.split("( )", clean(text)):
        gap = r"\CLgap{}" if breaks and len(word) > _LONGEST_WORD else ""
        units: list[str] = []
        for foreign, run in itertools.groupby(word, key=lambda char: _native(char) is None):
            chars = "".join(run)
            if foreign:
                step = 4 if gap else len(chars)
                units += [_foreign(chars[i : i + step]) for i in range(0, len(chars), step)]
                continue
            for i, char in enumerate(chars):
                apart = r"\CLapart{}" if chars[i : i + 2] in _LIGATURES else ""
                units.append((_native(char) or "") + apart)
        if typed:
            units = [r"\textquotesingle{}" if unit[:1] == "'" else unit for unit in units]
        if breaks:
            units = [unit + r"\CLsplit{}" * (unit == r"\_") for unit in units]
        for i in range(0, len(units), 4):
            parts.append((gap + "%\n" * (i % 200 == 0) if i else "") + "".join(units[i : i + 4]))
        parts += ["%\n"] if len(parts) % 200 == 199 else []
    return "".join(parts).replace("%\n ", " %\n")


def html_text(text: str) -> str:
    return html.escape(clean(text))


def markdown_text(text: str) -> str:
    """Text that Markdown takes for neither markup, HTML nor mathematics."""
    text = html.escape(clean(text), quote=False)
    text = re.sub(r"[\\`*\[\]#|~$]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", text)
    return re.sub(r"^(\s*)([-+=])|^(\s*\d+)([.)])(?= |$)", r"\1\3\\\2\4", text)
