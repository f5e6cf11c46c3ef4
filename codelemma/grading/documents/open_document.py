"""An OpenDocument text, as LibreOffice writes it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element

from codelemma.grading.documents import layout
from codelemma.grading.documents.archives import Package
from codelemma.grading.documents.doubts import PICTURE, Doubt, doubted
from codelemma.grading.documents.headings import heading
from codelemma.grading.documents.mathml import mathml_text
from codelemma.grading.documents.tables import table

Settings = Mapping[str, str]
_UNSEEN = {
    *("tracked-changes", "sequence-decls", "variable-decls", "user-field-decls", "forms", "number"),
    *("table-column", "table-columns", "soft-page-break", "table-of-content", "annotation-end"),
}
_WRAPPERS = {"text", "span", "a", "section", "table-cell", "sequence", "date", "title", "meta"}
_CHARACTERS = {"s": " ", "tab": "\t", "line-break": "\n"}


def open_document_text(package: Package) -> str:
    content = package.tree("content.xml")
    document = _Document(package, [package.tree("styles.xml"), content])
    return "".join(document.text(body, {}) for body in content.findall("body/text"))


class _Document:
    def __init__(self, package: Package, roots: list[Element]) -> None:
        self.package = package
        self.styles = {s.get("name", ""): s for root in roots for s in root.iter("style")}
        self.lists = {s.get("name", ""): s for root in roots for s in root.iter("list-style")}
        self.outline = next(roots[0].iter("outline-style"), Element("outline-style"))
        self.counts: dict[str | None, list[int]] = {}  # by a list's id, and by its style

    def _settings(self, name: str) -> dict[str, str]:
        chain: list[Element] = []
        while (style := self.styles.get(name)) is not None and style not in chain:
            chain.append(style)
            name = style.get("parent-style-name", "")
        stated = (each for style in chain[::-1] for each in style.findall("text-properties"))
        return {key: value for each in stated for key, value in each.items()}

    def text(self, node: Element, outer: Settings) -> str:
        match node.tag:
            case tag if tag in _UNSEEN or tag.startswith(("bookmark", "change", "reference-mark")):
                return ""
            case tag if tag in _CHARACTERS:
                return _CHARACTERS[tag]
            case "list":
                return self._list(node)
            case "table":
                rows = node.findall("table-header-rows/table-row") + node.findall("table-row")
                return table([list(self._cells(row)) for row in rows])
            case "frame":
                return self._frame(node)
            case "note" | "annotation":
                return f" [note: {' '.join(''.join(node.itertext()).split())}]{Doubt.NOTE}"
        settings = {**outer, **self._settings(node.get("style-name", ""))}
        pieces = [_run(node.text, settings)]
        for child in node:
            pieces += [self.text(child, settings), _run(child.tail, settings)]
        text = "".join(pieces)
        if node.tag == "h":
            return heading(self._heading_number(node) + text, int(node.get("outline-level", "1")))
        return f"{text}\n" if node.tag == "p" else text + Doubt.UNREAD * (node.tag not in _WRAPPERS)

    def _cells(self, row: Element) -> Iterator[str]:
        for cell in row.findall("table-cell"):
            is_repeated = cell.get("number-columns-repeated", "1") != "1"
            yield self.text(cell, {}).strip() + Doubt.STACKED * is_repeated

    def _frame(self, frame: Element) -> str:
        if (box := frame.find("text-box")) is not None:
            text = "".join(self.text(child, {}) for child in box)
        else:
            name = next((each.get("href", "") for each in frame.findall("object")), "")
            root = self.package.tree(f"{name.removeprefix('./').rstrip('/')}/content.xml")
            if root.tag != "math":
                return PICTURE
            text = mathml_text(root)
        return text if frame.get("anchor-type") == "as-char" else doubted(text, Doubt.FLOATING)

    def _heading_number(self, node: Element) -> str:
        depth = min(int(node.get("outline-level", "1")), 10) - 1
        return _counted(self.outline, self.counts.setdefault(None, []), depth, None)

    def _list(self, node: Element) -> str:
        name = node.get("style-name", "")
        if earlier := node.get("continue-list"):
            counts = self.counts.get(earlier)
        else:
            goes_on = node.get("continue-numbering") == "true"
            counts = self.counts.get(f"style {name}") if goes_on else []
        if counts is not None:
            self.counts[node.get("id", "")] = self.counts[f"style {name}"] = counts
        return "".join(self._items(node, self.lists.get(name), counts, 0))

    def _items(
        self, node: Element, style: Element | None, counts: list[int] | None, depth: int
    ) -> Iterator[str]:
        """There are no `counts` for a list that continues one which the file does not have."""
        style = self.lists.get(node.get("style-name", ""), style)
        for item in node:
            if item.tag == "list-item" and [child.tag for child in item[:1]] != ["list"]:
                if style is None or counts is None:
                    yield Doubt.NUMBERING
                else:
                    yield _counted(style, counts, depth, item.get("start-value"))
            for child in item:
                if child.tag == "list":
                    yield from self._items(child, style, counts, depth + 1)
                else:
                    yield self.text(child, {}).lstrip("\n")
            if not any(child.tag == "list" or len(child) or child.text for child in item):
                yield "\n"  # the next label must not follow that of an empty item


def _counted(style: Element, counts: list[int], depth: int, start: str | None) -> str:
    """Count one more item at this depth, and give its label."""
    levels = {int(each.get("level", "1")) - 1: each for each in style}
    level = levels.get(depth, Element("bullet"))
    is_nested = bool(depth and counts)
    if len(counts) > depth:
        counts[depth:] = [counts[depth] + 1]
    while len(counts) <= depth:
        counts.append(int(levels.get(len(counts), level).get("start-value", "1")))
    counts[depth] = int(start or counts[depth])
    if not level.get("num-format"):
        return ""
    shown = range(max(0, depth + 1 - int(level.get("display-levels", "1"))), depth + 1)
    numbers = ".".join(f"%{at + 1}%" for at in shown)
    usual = level.get("num-prefix", "") + numbers + level.get("num-suffix", "")
    label = level.get("num-list-format", usual)
    for at, count in enumerate(counts):
        numeral = layout.numeral(count, levels.get(at, level).get("num-format", ""))
        label = label.replace(f"%{at + 1}%", numeral)
    return layout.list_label(label, is_nested)


def _run(text: str | None, settings: Settings) -> str:
    is_struck = settings.get("text-line-through-style", "none") != "none"
    if not text or is_struck or settings.get("display") == "none":
        return ""
    position = settings.get("text-position", "0").split()[0].removesuffix("%")
    height = {"super": 1, "sub": -1}.get(position) or round(float(position))
    shown = layout.in_font(re.sub(r"[ \t\n]+", " ", text), settings.get("font-name", ""))
    return layout.shifted(shown, height)
