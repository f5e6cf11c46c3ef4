"""Word's equations, in Office Math Markup. RTF holds the same elements."""

from __future__ import annotations

import re
from collections.abc import Callable
from xml.etree.ElementTree import Element

from codelemma.grading.documents import equations
from codelemma.grading.documents.doubts import Doubt

_GROUPS = {
    *("oMath", "e", "num", "den", "sub", "sup", "deg", "lim", "fName", "box", "ins", "moveTo"),
    *("sdt", "sdtContent"),
}
_UNSEEN = {"del", "moveFrom", "proofErr"}
_OFF = ("0", "off", "false")


def omml_text(formula: Element, run_text: Callable[[Element], str]) -> str:
    """`run_text` gives the text of a run, which may be hidden or struck through like any other."""
    return equations.equation(_text(formula, run_text))


def _text(node: Element, run_text: Callable[[Element], str]) -> str:
    def each(name: str, parent: Element = node) -> list[str]:
        return [_text(child, run_text) for child in parent.findall(name)]

    def part(name: str) -> str:
        return "".join(each(name))

    def setting(name: str, default: str) -> str:
        found = node.find(f"{node.tag}Pr/{name}")
        return default if found is None else found.get("val", "on")

    def children() -> str:
        return "".join(_text(child, run_text) for child in node)

    if node.tag in _UNSEEN or node.tag.endswith(("Pr", "Start", "End")):
        return ""
    if node.find(f"{node.tag}Pr/ctrlPr/del") is not None:  # the frame is deleted, in a revision
        return left + Doubt.EQUATION if (left := children()).strip() else ""
    match node.tag:
        case "r":
            return run_text(node)
        case "f":
            return equations.fraction(part("num"), part("den"), setting("type", "") != "noBar")
        case "sSup" | "sSub" | "sSubSup":
            return equations.scripted(part("e"), part("sub"), part("sup"))
        case "d":
            inner = setting("sepChr", "|").join(each("e"))
            return equations.fenced(setting("begChr", "("), inner, setting("endChr", ")"))
        case "m":
            return equations.matrix([each("e", row) for row in node.findall("mr")])
        case "eqArr":
            return re.sub(r"&|#\(\d+\)", "", "\n".join(each("e")))  # alignment, and numbers
        case "rad":
            return equations.root(part("e"), part("deg"))
        case "bar" if setting("pos", "bot") == "bot":
            return part("e")
        case "bar":
            return equations.accented(part("e"), "¯")
        case "acc":
            return equations.accented(part("e"), setting("chr", "^"))
        case "nary":
            sign = equations.scripted(setting("chr", "∫"), part("sub"), part("sup"))
            return f"{sign} {part('e')}"
        case "func":
            argument = part("e")
            return f" {part('fName')}" + " " * (not argument.startswith("(")) + argument
        case "limLow":
            return equations.scripted(part("e"), part("lim"))
        case "phant":
            return "" if setting("show", "on") in _OFF else part("e")
        case "borderBox":
            lines = [setting(f"strike{way}", "off") for way in ("H", "V", "BLTR", "TLBR")]
            return part("e") + Doubt.CROSSED * any(line not in _OFF for line in lines)
    return children() + Doubt.EQUATION * (node.tag not in _GROUPS)
