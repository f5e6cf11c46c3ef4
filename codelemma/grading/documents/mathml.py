"""Equations in MathML, as web pages and OpenDocument files hold them."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element

from codelemma._core.objects.base.text import tidy
from codelemma.grading.documents import equations
from codelemma.grading.documents.doubts import Doubt

_GROUPS = ("math", "mrow", "mstyle", "mpadded", "mtd", "semantics")
_UNSEEN = ("annotation", "annotation-xml", "mphantom")


def mathml_text(formula: Element) -> str:
    return equations.equation(_text(formula))


def _text(node: Element) -> str:
    if node.tag in _UNSEEN:
        return ""
    if node.tag == "mtable":
        rows = [[_text(cell) for cell in row] for row in node]
        if any("=" in cell for row in rows for cell in row):  # lines of working
            return "\n".join(" ".join(row) for row in rows)
        return equations.matrix(rows)
    parts = [_text(child) for child in node]
    match node.tag, parts:
        case "mi" | "mn" | "mo" | "mtext" | "ms", []:
            text = re.sub(r"\s+", " ", tidy((node.text or "").replace("\u2062", " ")))
            is_word = node.tag == "mtext" or (node.tag == "mi" and text[1:].isalpha())
            return f" {text} " if is_word else text.strip() or text
        case "mspace", []:
            return " "
        case "msup", [base, upper]:
            return equations.scripted(base, upper=upper)
        case "msub" | "munder", [base, lower]:
            return equations.scripted(base, lower)
        case "msubsup" | "munderover", [base, lower, upper]:
            return equations.scripted(base, lower, upper)
        case "mfrac", [upper, lower]:
            has_bar = not re.fullmatch(r"[0.]+[a-z]*", node.get("linethickness", ""))
            return equations.fraction(upper, lower, has_bar)
        case "msqrt", _:
            return equations.root("".join(parts))
        case "mroot", [radicand, degree]:
            return equations.root(radicand, degree)
        case "mover", [base, accent]:
            return equations.accented(base, accent)
        case "mfenced", _:
            inner = node.get("separators", ",").strip()[:1].join(parts)
            return equations.fenced(node.get("open", "("), inner, node.get("close", ")"))
        case "menclose", _ if node.get("notation") in ("box", "roundedbox", "circle"):
            return "".join(parts)
    is_known = node.tag in _GROUPS and not re.search("through|none|hidden", node.get("style", ""))
    return _row(parts) + Doubt.EQUATION * (not is_known)


def _row(parts: list[str]) -> str:
    """Brackets are signs like any other here, so they are paired with what stands between them."""
    row: list[str] = []
    for part in parts:
        if part in (")", "]", "|") and row[1:] and row[-2] in ("(", "[", "|"):
            row[-2:] = [equations.fenced(row[-2], row[-1], part)]
        elif part[:1].isdigit() and row and row[-1][-1:].isdigit() and len(part + row[-1]) > 2:
            row.append(f" {part}")  # two numbers side by side are not one number
        else:
            row.append(part)
    return "".join(row)
