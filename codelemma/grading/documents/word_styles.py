"""What a Word document's styles and numbering say of its runs and paragraphs."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from xml.etree.ElementTree import Element

from codelemma.grading.documents.archives import xml_tree
from codelemma.grading.documents.doubts import Doubt
from codelemma.grading.documents.layout import list_label, numeral

Settings = Mapping[str, str]
OFF = ("0", "false", "off")
_OF_A_RUN = {"vertAlign", "position", "strike", "dstrike", "vanish", "rStyle"}
_NUMERALS = {
    **{"decimal": "1", "decimalZero": "1", "lowerLetter": "a", "upperLetter": "A"},
    **{"lowerRoman": "i", "upperRoman": "I"},
}
_LEVELS = 9


def value(parent: Element, path: str, default: str = "") -> str:
    found = parent.find(path)
    return default if found is None else found.get("val", "on")


def run_settings(parent: Element) -> dict[str, str]:
    """Those properties of a run, or of a style, that bear on what its text says."""
    settings = {}
    for properties in parent.findall("rPr"):
        for each in properties:
            if each.tag in _OF_A_RUN:
                settings[each.tag] = each.get("val", "on")
            elif each.tag == "rFonts" and (font := each.get("ascii") or each.get("hAnsi")):
                settings["font"] = font
    return settings


def list_settings(parent: Element) -> dict[str, str]:
    return {each.tag: each.get("val", "") for each in parent.findall("pPr/numPr/*")}


@lru_cache(maxsize=4)  # a class shares a few templates, whose styles outweigh the answers
def read_styles(data: bytes) -> Mapping[str, Settings]:
    """Each style with all that it inherits. The default style of paragraphs is also under ``."""
    styles = {style.get("styleId", ""): style for style in xml_tree(data).findall("style")}
    own = {name: run_settings(style) | list_settings(style) for name, style in styles.items()}
    resolved = {}
    for name, style in styles.items():
        chain = [name]
        while (base := value(styles[chain[-1]], "basedOn")) in styles and base not in chain:
            chain.append(base)
        resolved[name] = {key: each for link in chain[::-1] for key, each in own[link].items()}
        if style.get("type") == "paragraph" and style.get("default", "0") not in OFF:
            resolved[""] = resolved[name]
    return resolved


@dataclass(frozen=True, slots=True)
class _Level:
    start: int
    style: str
    text: str
    restart_after: int  # a paragraph at a level above this one starts it again
    paragraph_style: str


class Numbering:
    """The counters of a document's lists. Lists that share a definition count on together."""

    def __init__(self, root: Element, styles: Mapping[str, Settings]) -> None:
        self.styles = styles
        self.definitions = {each.get("abstractNumId"): each for each in root.findall("abstractNum")}
        self.lists = {each.get("numId"): each for each in root.findall("num")}
        self.counts: dict[Element, dict[int, int]] = {}
        self.begun: set[tuple[Element, int]] = set()

    def label(self, settings: Settings, paragraph_style: str) -> str:
        """Count one more paragraph, and give the label that it shows."""
        if settings.get("numId", "0") == "0":
            return ""
        instance = self.lists.get(settings["numId"])
        definition = self._definition(instance)
        if instance is None or definition is None:
            return Doubt.NUMBERING
        overrides = {each.get("ilvl"): each for each in instance.findall("lvlOverride")}
        stated = [*definition.findall("lvl"), *instance.findall("lvlOverride/lvl")]
        levels = {int(each.get("ilvl", "0")): _level(each) for each in stated[: 2 * _LEVELS]}
        linked = [at for at, each in levels.items() if each.paragraph_style == paragraph_style]
        depth = int(settings.get("ilvl") or (linked[0] if linked and paragraph_style else 0))
        if depth not in levels:
            return Doubt.NUMBERING
        counts = self.counts.setdefault(definition, {})
        is_nested = any(above < depth for above in counts)
        override = overrides.get(str(depth))
        restart = value(override, "startOverride") if override is not None else ""
        if restart and ((instance, depth) not in self.begun or depth not in counts):
            counts[depth] = int(restart)
        else:
            counts[depth] = counts.get(depth, levels[depth].start - 1) + 1
        self.begun.add((instance, depth))
        for other, level in levels.items():
            if depth < min(other, level.restart_after):
                counts.pop(other, None)
            elif other < depth:
                counts.setdefault(other, level.start)

        def shown(found: re.Match[str]) -> str:
            at = int(found[1]) - 1
            if at not in counts or at not in levels or levels[at].style == "none":
                return ""
            return numeral(counts[at], _NUMERALS.get(levels[at].style, ""))

        if levels[depth].style == "bullet":
            return ""
        return list_label(re.sub(r"%(\d)", shown, levels[depth].text[:100]), is_nested)

    def _definition(self, instance: Element | None) -> Element | None:
        for _ in range(2):  # a definition may only name the list style that has the real one
            if instance is None:
                return None
            found = self.definitions.get(value(instance, "abstractNumId"))
            if found is None or not (link := value(found, "numStyleLink")):
                return found
            instance = self.lists.get(self.styles.get(link, {}).get("numId"))
        return None


def _level(stated: Element) -> _Level:
    return _Level(
        int(value(stated, "start", "0")),
        value(stated, ".//numFmt", "decimal"),
        value(stated, "lvlText"),
        int(value(stated, "lvlRestart", str(_LEVELS))),
        value(stated, "pStyle"),
    )
