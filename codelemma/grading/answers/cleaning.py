"""An answer as plain text: without markup, step numbers, bullets or what is struck out."""

from __future__ import annotations

import re
import unicodedata

from codelemma._core.objects.base.text import plain
from codelemma._core.objects.formats.notation.latex import without_latex
from codelemma.grading.documents.layout import numeral

_RULE = re.compile(r"\s*(?:[-=_*~]{3,}|--|```\w*)\s*")
_SPELLINGS = (
    str.maketrans("⟨⟩〈〉⎡⎢⎣⎛⎜⎝⎤⎥⎦⎞⎟⎠", "<><>[[[[[[]]]]]]", "`■□∎")
    | {ord(each): f" {text} " for each, text in {"∴": "so", "∵": "since", "⊕": "+"}.items()}
    | {ord(each): "^T" for each in "ᵀ⊤"}
    | {ord("⌊"): " floor(", ord("⌈"): " ceil(", ord("⌋"): ")", ord("⌉"): ")"}
    | {
        ord(each): unicodedata.normalize("NFKC", each).replace("⁄", "/").join("()")
        for each in "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞"
    }
)
_MATHEMATICAL_LETTER = re.compile("[\U0001d400-\U0001d7ffℎ]")
_COMMANDS = {
    **{"langle": "<", "rangle": ">", "approx": "≈", "equiv": "≡", "perp": "⊥", "bot": "⊥"},
    **{"le": "<=", "leq": "<=", "ge": ">=", "geq": ">=", "ne": "!=", "neq": "!=", "in": "∈"},
    **{"implies": "=>", "Rightarrow": "=>", "Longrightarrow": "=>", "iff": "=>", "oplus": "+"},
    **{"therefore": " so ", "because": " since ", "top": "T", "intercal": "T", "rho": "ρ"},
    **{"bmod": " mod ", "mod": " mod ", "min": "min", "dim": "dim", "log": "log", "deg": "deg"},
    **{"sfrac": "\\frac", "nicefrac": "\\frac", "cfrac": "\\frac"},
    **{"lvert": "|", "rvert": "|", "lbrace": "{", "rbrace": "}", "dots": "...", "ldots": "..."},
    **{"newline": "\n", "par": "\n", "noindent": "", "qed": "", "checkmark": "✓", "div": "/"},
}
_INSIDE = r"\s*\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_STRUCK = re.compile(rf"~~[^~\n]+~~|\\(?:sout|st|[xb]?cancel){_INSIDE}")
_STYLE = re.compile(
    r"\\(?:operatorname|emph|underline|mbox|[f]?box(?:ed)?|text(?:it|sf|bf|rm)?|boldsymbol|bm|hat"
    rf"|math(?:rm|bf|sf)){_INSIDE}"
)
_ALIGNED = re.compile(
    r"\\begin\{(align(?:ed)?|eqnarray|gather|split)\*?\}(.*?)\\end\{\1\*?\}", re.DOTALL
)
# What `codelemma eval` prints is a value too.
_LITERAL = re.compile(
    r'\b(word|matrix|code|polynomial|element)\((?:"([^"]*)"|([\d\[\], ]+)),\s*\d+\)'
)
_MEMBERSHIP = re.compile(r" ?∈ ?(?:[FZ]_?\d+|GF\(\d+\))(?:\[x\]|\^\(?\w+\)?)?")
_NAME_BESIDE_ROWS = re.compile(
    r"(?m)^((?:[ \t]*[\d\[(|][\d\[\]()|, \t]+\n){1,9})"
    r"[ \t]*([A-Z] ?=)(?=[\d\[\]()|, \t]+\n *[\d\[(|])"
)
_STEP = re.compile(
    r"(?im)^[ \t]*(?:(?:step|row) ?(\d\d?) ?[:.)=-]?|\(?(\d\d?|[a-h]|[ivx]{1,4})[.):])"
    r"[ \t]+(?=[^\s=])"
)
_ORDINALS = (
    [str(number) for number in range(1, 100)],
    [*"abcdefgh"],
    [numeral(number, "i") for number in range(1, 11)],
)
_BULLET = re.compile(r"(?m)^[ \t]*[-*][ \t]+")


def cleaned(text: str, has_steps: bool = True) -> str:
    r"""Without `has_steps`, numbers at the start of lines are kept, as a table needs them.

    >>> cleaned("1. $k = \\log_2 8$\n2. **R** = ⅜.")
    'k = log_2 8 \nR = (3/8)'
    """
    text = re.sub(r"(?m)^[ \t]*[•◦▪‣][ \t]*", "", text)
    if not text.isascii():
        text = _MATHEMATICAL_LETTER.sub(lambda each: unicodedata.normalize("NFKC", each[0]), text)
        text = re.sub("[ₐ-ₜᵢ]+", lambda run: f"_{unicodedata.normalize('NFKC', run[0])}", text)
        text = re.sub(r"\s*—\s*", " -- ", text)
    text = re.sub(r"(?m)^[ \t]*#{2,6} ", "", re.sub(r"(?<!\S)# of\b", "number of", text))
    lines = [re.sub(r"(?:^|\s)(?:# |// (?!\d)).*", "", line) for line in plain(text).split("\n")]
    text = "\n".join("" if _RULE.fullmatch(line) else line for line in lines)
    text = _without_markup(_STRUCK.sub(" ", text)).translate(_SPELLINGS)
    text = re.sub(r"(?<![\w)])\^(\d+)/_(\d+)", r"\1/\2", text)  # a fraction in small figures
    text = re.sub(r"(?i)\b(?:row ?space|lin|sp|span_\w+)(?=[({])", "span", text)
    text = _MEMBERSHIP.sub("", text.replace("^^T", "^T").replace(" b/c ", " because "))
    text = _LITERAL.sub(_bare_literal, text).strip()
    if "\n" in text:
        text = _without_bullets(_without_steps(text) if has_steps else text)
        text = _NAME_BESIDE_ROWS.sub(r"\2\n\1", text)
    text = re.sub(r"\n[ \t\n]*\n", "\n\n", re.sub(r"  +", " ", text))
    while wrapped := re.fullmatch(r"(\*\*|__|\"|')([^\"']*)\1\.?", text):
        text = wrapped[2].strip()
    return trimmed(text)


def _without_markup(text: str) -> str:
    text = re.sub(r"(?<![\w)])\*\*([^*\n]+)\*\*(?![\w(])", r"\1", text)
    text = re.sub(r"(?<![^\s(])([*_])(?=[^\W_])([^*_\n]+)(?<=\w)\1(?![^\s).,])", r"\2", text)
    if "\\" in text:
        text = _ALIGNED.sub(lambda found: _aligned_lines(found[2]), text)
        text = re.sub(rf"\\pmod(?:{_INSIDE}|\s*(\d+))", r" (mod \1\2)", text)
        text = re.sub(r"\\verb([|!])([^|!\n]*)\1", r"\2", text)
        text = _STYLE.sub(r"\1", _STYLE.sub(r"\1", text))
        text = re.sub(r"(?<!\\)\\([A-Za-z]+)", lambda name: _COMMANDS.get(name[1], name[0]), text)
        text = re.sub(r"\\(?:math)?(?:sf|rm|bf) ", "", text).replace("\\%", "%")
        if "\\begin" not in text and "&" not in text:
            text = re.sub(r"\\\\[ \t]*(?:\n|$)", "\n", text)
    return re.sub(r"_\{([\w ]+)\}", r"_\1", without_latex(text.replace("{,}", ",")))


def _aligned_lines(body: str) -> str:
    """Each line of an alignment on its own, with any matrix within it left whole."""
    pieces = re.split(r"(\\begin\{.*?\\end\{\w+\*?\})", body, flags=re.DOTALL)
    pieces[::2] = [piece.replace("&", " ").replace("\\\\", "\n") for piece in pieces[::2]]
    return "".join(pieces)


def _bare_literal(found: re.Match[str]) -> str:
    if found[1] == "code":
        return f"{{{found[2] or found[3].strip()[1:-1]}}}"
    return found[0] if found[1] == "polynomial" and found[3] else found[2] or found[3]


def _without_steps(text: str) -> str:
    """Only numbers that count up from the first are those of steps."""
    found = [(step[1] or step[2]).lower() for step in _STEP.finditer(text)]
    is_counted = found[1:] and any(found == each[: len(found)] for each in _ORDINALS)
    return _STEP.sub("", text) if is_counted else text


def _without_bullets(text: str) -> str:
    """A line such as `- x + 1` may carry on the polynomial above it."""
    first = _BULLET.search(text)
    if not first or not _BULLET.search(text, first.end()):
        return text
    carries_on = re.search(r"(?:\^\S+|\bx)\s*$", text[: first.start()])
    return text if carries_on else _BULLET.sub("", text)


def trimmed(text: str) -> str:
    text = re.sub(r"(?:(?<=\s)and)?$", "", text.strip()).strip(" \t\n,;")
    is_gap_zero = re.search(r"(?:^|[\s.])\.\s[\s\d.]*\.$|\d\s\.\s[\s\d.]*$", text)
    return text if is_gap_zero or text.endswith("..") else text.removesuffix(".").rstrip()


def tight(text: str) -> str:
    """Mathematics as it is compared with the question's: no spaces, and no idle brackets."""
    text = re.sub(r"\((-?\w+)\)", r"\1", re.sub(r"\s", "", text))
    return re.sub("α|alpha", "a", text).replace(")*(", ")(")


def split_outside_brackets(text: str, separators: str) -> list[str]:
    """
    >>> split_outside_brackets("(1, 0), (0, 1)", ",")
    ['(1, 0)', ' (0, 1)']
    """
    pieces, depth, start = [], 0, 0
    for index, character in enumerate(text):
        depth += (character in "([{") - (character in ")]}")
        if depth == 0 and character in separators:
            pieces.append(text[start:index])
            start = index + 1
    return [*pieces, text[start:]]


def unbracketed(text: str) -> str:
    """The text without a pair of brackets that holds all of it."""
    text = text.strip()
    if text[:1] + text[-1:] not in ("()", "[]", "{}"):
        return text
    depth = 0
    for character in text[:-1]:
        depth += (character in "([{") - (character in ")]}")
        if depth == 0:
            return text
    return text[1:-1].strip()
