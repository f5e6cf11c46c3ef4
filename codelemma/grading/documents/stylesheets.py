"""The part of a web page's CSS that bears on what its text says."""

from __future__ import annotations

import re
from collections import defaultdict
from xml.etree.ElementTree import Element

from codelemma._core.objects.base.limits import require

_PROPERTIES = {
    *("vertical-align", "text-decoration", "text-decoration-line", "display", "visibility"),
    *("list-style", "list-style-type", "font-family", "white-space", "position", "top", "bottom"),
    *("content", "transform", "opacity", "font-variant-position", "float", "order", "direction"),
    *("flex-direction", "font-size", "mso-text-raise"),
}
_SIMPLE = re.compile(r"([\w*-]*)((?:[.#][\w-]+)*)(\[[\w-]+)?")
_TOKEN = re.compile(r"([^{}]*)([{}]|\Z)")


def declarations(text: str) -> dict[str, str]:
    pairs = (each.partition(":") for each in text.lower().replace("!important", "").split(";"))
    return {name.strip(): value.strip() for name, _, value in pairs if name.strip() in _PROPERTIES}


class Stylesheet:
    """A rule is sure if its selector names only the element. Any other may or may not apply."""

    def __init__(self, css: str) -> None:
        self.rules: dict[str, list[tuple[tuple[int, ...], set[str], bool, dict[str, str]]]]
        self.rules = defaultdict(list)
        self.tried = 0
        opened: list[str] = []
        for order, token in enumerate(_TOKEN.finditer(re.sub(r"(?s)/\*.*?(?:\*/|\Z)", "", css))):
            if token[2] == "{":
                opened.append(token[1].rpartition(";")[2].replace("<!--", "").strip())
            elif opened:
                selectors = opened.pop()
                if (stated := declarations(token[1])) and not selectors.startswith("@"):
                    for selector in re.sub(r"\([^()]*\)", "", selectors).split(","):
                        self._add(selector.strip(), stated, order, is_conditional=bool(opened))

    def _add(self, selector: str, stated: dict[str, str], order: int, is_conditional: bool) -> None:
        last = _SIMPLE.match(re.split(r"[\s>+~]+", selector)[-1])
        assert last
        names = re.findall(r"[.#][\w-]+", last[2])
        needed = {*names, last[1].lower(), last[3] or ""} - {"", "*"}
        # What the selector asks of other elements is asked here of the whole page.
        needed |= {f"page {name}" for name in re.findall(r"[.#][\w-]+", selector.split(":")[0])}
        rank = (last[2].count("#"), len(names), bool(last[1]), order)
        is_sure = last[0] == selector and not is_conditional
        self.rules[(names or [last[1].lower() or "*"])[0]].append((rank, needed, is_sure, stated))

    def of(self, element: Element, page: set[str]) -> tuple[dict[str, str], list[dict[str, str]]]:
        """What surely applies to an element, and the rules that may. `page` is `names_on` it."""
        names = {element.tag, "*", *_names(element)}
        sure: dict[str, str] = {}
        possible = []
        rules = [rule for name in names for rule in self.rules.get(name, ())]
        self.tried += len(rules)
        require("markup_size", 8 * self.tried, "With its styles applied, it")
        for _, needed, is_sure, stated in sorted(rules, key=lambda rule: rule[0]):
            if all(name in names or name in page for name in needed):
                if is_sure:
                    sure |= stated
                else:
                    possible.append(stated)
        return sure | declarations(element.get("style", "")), possible


def _names(element: Element) -> list[str]:
    classes = [f".{name}" for name in element.get("class", "").split()]
    return [f"#{element.get('id')}", *classes, *(f"[{name}" for name in element.attrib)]


def names_on(page: Element) -> set[str]:
    return {f"page {name}" for element in page.iter() for name in _names(element)}
