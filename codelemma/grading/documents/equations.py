"""The parts of an equation, written as a student might type them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from codelemma.grading.documents.doubts import Doubt
from codelemma.grading.documents.layout import shifted

_MATRIX = re.compile(r"\\begin\{matrix\}((?:(?!\\begin).)*)\\end\{matrix\}", re.DOTALL)
_STACK = re.compile(r"\\atop(\{.*\})", re.DOTALL)


def scripted(base: str, lower: str = "", upper: str = "") -> str:
    """
    >>> scripted(scripted("x", upper="2"), upper="3")
    '(x^(2))^(3)'
    """
    if upper.strip() and re.search(r"\^\([^()]*\)$", base.rstrip()):
        base = f"({base})"
    raised = f"^({upper.strip()})" if upper.strip() else ""
    return base.rstrip() + shifted(lower.strip(), -1) + raised


def fraction(upper: str, lower: str, has_bar: bool = True) -> str:
    name = "frac" if has_bar else "atop"
    return f"\\{name}{{{upper.strip()}}}{{{lower.strip()}}}"


def root(radicand: str, degree: str = "") -> str:
    if degree.strip() in ("", "2"):
        return f" sqrt({radicand.strip()})"
    return f"(({radicand.strip()})^(1/({degree.strip()})))"


def accented(base: str, accent: str) -> str:
    if accent in ("¯", "‾", "_", "\u0304", "\u0305", "―", "−"):
        return "\\bar{\\omega}" if base.strip() in ("ω", "𝜔") else f"\\overline{{{base.strip()}}}"
    if accent in ("→", "\u20d7"):
        return base
    if accent in ("^", "ˆ", "\u0302"):
        return f"\\hat{{{base.strip()}}}"
    return base + Doubt.EQUATION


def matrix(rows: Sequence[Sequence[str]]) -> str:
    """An empty cell may stand for 0, and a matrix of blocks has no rows of its own."""
    cells = [[" ".join(cell.split()) for cell in row] for row in rows]
    is_plain = all(cell and "\\begin" not in cell for row in cells for cell in row)
    body = " \\\\ ".join(" & ".join(row) for row in cells)
    return f"\\begin{{matrix}} {body} \\end{{matrix}}" + Doubt.STACKED * (not is_plain)


def fenced(opening: str, inner: str, closing: str) -> str:
    """Brackets round a matrix belong to it, and round a stack they make a binomial coefficient."""
    is_round = (opening, closing) == ("(", ")")
    if is_round and (stack := _STACK.fullmatch(inner.strip())) and inner.count("\\atop") == 1:
        return f"\\binom{stack[1]}"
    if (is_round or (opening, closing) == ("[", "]")) and _MATRIX.fullmatch(inner.strip()):
        return inner.strip().replace("{matrix}", "{pmatrix}")
    return f"{opening}{inner}{closing}" + Doubt.STACKED * ("\\begin{matrix}" in inner)


def equation(text: str) -> str:
    """A whole equation. A stack with neither a bar nor brackets has no meaning that is read."""
    return text + Doubt.EQUATION * ("\\atop" in text)
