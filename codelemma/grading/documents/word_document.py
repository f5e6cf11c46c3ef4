"""A Word document as it shows with its tracked changes accepted.

The XML is read directly: python-docx works out neither numbering nor equations, passes over tracked
insertions, and unpacks every part whatever its size.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property
from xml.etree.ElementTree import Element

from codelemma.grading.documents.archives import Package
from codelemma.grading.documents.doubts import PICTURE, Doubt, doubted
from codelemma.grading.documents.headings import heading
from codelemma.grading.documents.layout import in_font, shifted, starts_with_label
from codelemma.grading.documents.list_gaps import Kind, with_gaps_marked
from codelemma.grading.documents.omml import omml_text
from codelemma.grading.documents.tables import table
from codelemma.grading.documents.word_styles import (
    OFF,
    Numbering,
    Settings,
    list_settings,
    read_styles,
    run_settings,
    value,
)

MAIN_PART = re.compile(r"word/document\d*\.xml")
# Fields that draw something which is not in their stored result.
DRAWN_FIELD = re.compile(
    r"(?i)\s*(?:EQ|SYMBOL|AUTONUM\w*|LISTNUM|ADVANCE|FORMCHECKBOX|FORMDROP\w*)\b"
)
_WRAPPERS = {
    *("ins", "moveTo", "sdt", "sdtContent", "customXml", "smartTag", "hyperlink", "dir", "bdo"),
    *("Choice", "Fallback"),
}
_UNSEEN = {
    *("del", "moveFrom", "proofErr", "lastRenderedPageBreak", "softHyphen", "tblGrid"),
    *("footnoteRef", "endnoteRef", "annotationRef", "delText", "delInstrText", "fldChar"),
}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NOTES = {f"{kind}Reference": kind for kind in ("footnote", "endnote", "comment")}
_CLEARLY_SHIFTED = 4  # half-points


def word_text(package: Package) -> str:
    main = min(filter(MAIN_PART.fullmatch, package.names))
    return "".join(map(_Document(package).blocks, package.tree(main).findall("body")))


def _shown(parent: Element) -> Iterator[Element]:
    """The children that are seen, out of whatever wraps them."""
    for child in parent:
        if child.tag == "AlternateContent":  # the same thing twice, for new and old programs
            for choice in child[:1]:
                yield from _shown(choice)
        elif child.tag in _WRAPPERS:
            if value(child, "sdtPr/showingPlcHdr", "0") in OFF:
                yield from _shown(child)
        elif child.tag not in _UNSEEN and not child.tag.endswith(("Pr", "Start", "End", "PrEx")):
            yield child


def _is_in_contents(paragraph: Element, style: str) -> bool:
    anchors = (link.get("anchor", "") for link in paragraph.findall("hyperlink"))
    return style.upper().startswith("TOC") or any(each.startswith("_Toc") for each in anchors)


class _Document:
    def __init__(self, package: Package) -> None:
        self.package = package
        self.styles = read_styles(package.data("word/styles.xml"))
        self.notes: dict[str, dict[str | None, Element]] = {}
        self.boxes: list[str] = []  # they follow the paragraph that they are tied to

    @cached_property
    def numbering(self) -> Numbering:
        return Numbering(self.package.tree("word/numbering.xml"), self.styles)

    def blocks(self, parent: Element) -> str:
        pieces: list[tuple[Kind, str]] = []
        for block in _shown(parent):
            if block.tag == "p":
                pieces.append(self._paragraph(block))
            elif block.tag == "tbl":
                rows = [row for row in _shown(block) if row.find("trPr/del") is None]
                cells = [[self.blocks(cell) for cell in _shown(row)] for row in rows]
                pieces.append(("other", table(cells)[1:]))
            else:
                pieces.append(("other", f"{self._inline(block, {})}\n"))
        return with_gaps_marked(pieces)

    def _paragraph(self, paragraph: Element) -> tuple[Kind, str]:
        name = value(paragraph, "pPr/pStyle")
        style = self.styles.get(name, {})
        outer, self.boxes = self.boxes, []
        text = "".join(self._inline(child, style) for child in _shown(paragraph))
        boxes, self.boxes = "".join(self.boxes), outer
        listed = {**style, **list_settings(paragraph)}
        end = {each.tag for each in paragraph.findall("pPr/rPr/*") if each.get("val") not in OFF}
        if end & {"del", "moveFrom", "vanish"}:  # what is left runs on into the next paragraph
            return "other", text + Doubt.NUMBERING * bool(
                text.strip() and "numId" in listed
            ) + boxes
        label = self.numbering.label(listed, name) if "numId" in listed else ""
        if _is_in_contents(paragraph, name) and re.search(r"\t\d+$", text):
            return "other", boxes
        if level := re.match(r"(?i)heading\D*(\d?)", name):
            return "other", heading(label + text, int(level[1] or 1)) + boxes
        if "numId" not in listed and [each.tag for each in _shown(paragraph)] == ["oMathPara"]:
            return "display", f"{text}\n{boxes}"
        return "item" if starts_with_label(label) else "other", f"{label}{text}\n{boxes}"

    def _inline(self, node: Element, style: Settings) -> str:
        match node.tag:
            case "r":
                return self._run(node, style)
            case "oMath":
                return omml_text(node, lambda run: self._run(run, style))
            case "oMathPara":
                return "\n".join(self._inline(each, style) for each in _shown(node))
            case "fldSimple":
                result = "".join(self._inline(each, style) for each in _shown(node))
                return result + Doubt.UNREAD * bool(DRAWN_FIELD.match(node.get("instr", "")))
        return Doubt.UNREAD

    def _run(self, run: Element, paragraph_style: Settings) -> str:
        own = run_settings(run)
        style = self.styles.get(own["rStyle"], {}) if "rStyle" in own else {}
        settings = {**paragraph_style, **style, **own}
        for name in ("strike", "dstrike", "vanish"):
            if settings.get(name, "0") not in OFF:
                # Set by both of its styles, such a property is turned off again.
                is_toggled = name not in own and name in style and name in paragraph_style
                return Doubt.STYLE * is_toggled
        text = "".join(self._content(each, settings.get("font", "")) for each in _shown(run))
        if run.find("t") is None and run.find("sym") is None:
            return text
        if height := {"superscript": 1, "subscript": -1}.get(settings.get("vertAlign", "")):
            return shifted(text, height)
        position = settings.get("position", "0")
        height = round(float(position.removesuffix("pt")) * (2 if "pt" in position else 1))
        is_slight = 0 < abs(height) < _CLEARLY_SHIFTED and bool(text.strip())
        return text + Doubt.SCRIPT if is_slight else shifted(text, height)

    def _content(self, node: Element, font: str) -> str:
        match node.tag:
            case "t":
                return in_font((node.text or "").replace("\n", " "), font)
            case "sym":
                return in_font(chr(int(node.get("char", "FFFD"), 16)), node.get("font", ""))
            case "instrText":
                return Doubt.UNREAD * bool(DRAWN_FIELD.match(node.text or ""))
            case "drawing" | "pict" | "object":
                return self._drawing(node)
            case tag if tag in _NOTES:
                return self._note(_NOTES[tag], node.get("id"))
        return _CHARACTERS.get(node.tag, Doubt.UNREAD)

    def _drawing(self, drawing: Element) -> str:
        if any(shape.get("hr") == "t" for shape in drawing):  # a rule between answers
            return ""
        boxes = drawing.findall(".//txbxContent")
        within = {inner for box in boxes for inner in box.findall(".//txbxContent")}
        for text in (self.blocks(box) for box in boxes if box not in within):
            is_placed = drawing.find("inline") is not None or starts_with_label(text)
            self.boxes.append(
                text if is_placed and not boxes[1:] else doubted(text, Doubt.FLOATING)
            )
        has_picture = any(each.tag in ("blip", "imagedata") for each in drawing.iter())
        return PICTURE if has_picture or not boxes else ""

    def _note(self, kind: str, number: str | None) -> str:
        if kind not in self.notes:
            self.notes[kind] = {n.get("id"): n for n in self.package.tree(f"word/{kind}s.xml")}
        note = self.notes[kind].pop(number, Element(kind))
        words = " ".join("".join(each.text or "" for each in p.iter("t")) for p in note.iter("p"))
        return f" [{kind}: {words.strip()}]{Doubt.NOTE}"
