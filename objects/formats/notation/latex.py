"""LaTeX mathematics as plain text. Line numbers are kept."""

from __future__ import annotations

import re

_ENVIRONMENT = r"(?:[pbBv]?(?:small)?matrix\*?|array|tabular)"
_BEGIN = re.compile(
    r"(?:[\[(]\s*)?\\begin\{" + _ENVIRONMENT + r"\}(?:\[[lcr|@{} ]+\])?"
    r"(?:\{(?:[lcr|:@* ]|\{(?:[^{}]|\{[^{}]*\})*\})+\})?"
)
_END = re.compile(r"\\end\{" + _ENVIRONMENT + r"\}(?:\s*[\])])?")
_LAYOUT = re.compile(
    r"\\(?:left|right|[bB]igg?[lrm]?|displaystyle|hline|vline|quad|qquad|(?:top|mid|bottom)rule)"
    r"(?![A-Za-z])|\\(?:begin|end)\{(?:equation|align|displaymath|center|gather)\*?\}"
    r"|\\[,;:! ()\[\]]|\$(?!\.1)|~"
)
_FONT = re.compile(
    r"\\(?:math(?:bf|rm|tt|it|sf|bb|cal)|text(?:bf|tt|rm)?|boxed|vec)\s*\{([^{}]*)\}"
)
_GROUP = r"\s*(?:\{((?:[^{}]|\{[^{}]*\})*)\}|(\w))"
_TWO_ARGUMENTS = re.compile(rf"\\[dt]?(frac|binom){_GROUP}{_GROUP}")
_CONJUGATE = re.compile(r"\\(?:bar|overline)\s*(?:\{\s*\\omega\s*\}|\\omega)")
_EXPONENT = re.compile(r"\^\s*\{([^{}]*)\}")
_COMMANDS = {
    "alpha": "α",
    "omega": "ω",
    "cdot": "*",
    "times": "*",
    "infty": "∞",
    "emptyset": "{}",
    "varnothing": "{}",
    "mid": "|",
    "vert": "|",
    "lfloor": " floor(",
    "rfloor": ")",
    "lceil": " ceil(",
    "rceil": ")",
    "to": "->",
    "mapsto": "->",
    "rightarrow": "->",
}
_ROW_END = "\0"  # stands for `\\` while other commands are removed


def without_latex(text: str) -> str:
    r"""Remove markup. A matrix environment becomes one bracket for each row.

    >>> without_latex(r"$\begin{pmatrix}1&\alpha^{2}\\0&1\end{pmatrix}$").strip()
    '[[1,α^(2)],[0,1]]'
    """
    if "\\" in text or "$" in text:
        text = re.sub(r"\\\\(?:\[[\d.]+[a-z]{2}\])?|\\cr\b", _ROW_END, text.replace("\0", ""))
        text = _CONJUGATE.sub("ω^2", _FONT.sub(r"\1", _LAYOUT.sub(" ", text)))
        text = _environments(text).replace(_ROW_END, ";").replace("&", ",")
        for _ in range(4):  # a fraction inside a fraction
            text = _TWO_ARGUMENTS.sub(_two_arguments, _EXPONENT.sub(r"^(\1)", text))
        text = re.sub(r"\\([A-Za-z]+)", lambda name: _COMMANDS.get(name[1], name[0]), text)
        text = text.replace("\\{", "{").replace("\\}", "}")
    return _EXPONENT.sub(r"^(\1)", text)


def _two_arguments(found: re.Match[str]) -> str:
    upper, lower = found[2] or found[3], found[4] or found[5]
    return f"(({upper})/({lower}))" if found[1] == "frac" else f" binom({upper},{lower})"


def _environments(text: str) -> str:
    pieces, position = [], 0
    while (begin := _BEGIN.search(text, position)) and (end := _END.search(text, begin.end())):
        body = text[begin.end() : end.start()]
        rows = [f"[{row}]" if row.strip() else row for row in body.split(_ROW_END)]
        pieces += [text[position : begin.start()], "[", ",".join(rows), "]"]
        position = end.end()
    return "".join(pieces) + text[position:]
