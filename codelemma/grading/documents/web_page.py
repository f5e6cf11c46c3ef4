"""A web page, such as Canvas and Moodle save for an answer that was typed into them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, SubElement

from codelemma._core.objects.base.limits import require
from codelemma.grading.documents import layout
from codelemma.grading.documents.doubts import PICTURE, Doubt, doubted
from codelemma.grading.documents.headings import heading
from codelemma.grading.documents.mathml import mathml_text
from codelemma.grading.documents.stylesheets import Stylesheet, names_on
from codelemma.grading.documents.tables import table

_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_BLOCKS = {
    *("p", "div", "li", "pre", "table", "ol", "ul", "dl", "dt", "dd", "hr", "blockquote", "main"),
    *("section", "article", "header", "footer", "figure", "center", "details", *_HEADINGS),
}
_EMPTY = {"br", "hr", "img", "meta", "link", "input", "col", "embed", "wbr", "source", "base"}
_UNSEEN = {"script", "style", "title", "template", "del", "s", "strike"}
_DRAWN = {"img", "svg", "canvas", "object", "embed", "iframe", "video", "audio", "input", "select"}
# For each tag, the open elements that it closes, and those that shield them from it.
_CLOSES = {
    **{tag: ({"p"}, {"td", "th", "li", "div"}) for tag in _BLOCKS},
    **{tag: ({"td", "th"}, {"table"}) for tag in ("td", "th")},
    "li": ({"li"}, {"ol", "ul"}),
    "tr": ({"tr"}, {"table"}),
}
_NUMERALS = {
    **{"decimal": "1", "decimal-leading-zero": "1", "lower-roman": "i", "upper-roman": "I"},
    **{"lower-alpha": "a", "lower-latin": "a", "upper-alpha": "A", "upper-latin": "A"},
    **dict.fromkeys(("none", "disc", "circle", "square"), ""),
}
_TELLING_CLASS = re.compile(r"(?i)\b(?:su[bp](?:er)?(?:script)?|strike\w*|line-through)\b")
_BYTES_FOR_AN_ELEMENT = 80  # what it counts as, since a short tag costs as much as a long one
_BREAK = "\ufdeb"  # the edge of a block; several together make one line break


def web_text(html: str) -> str:
    """What a reader of the page sees, with powers, list numbers and equations kept.

    >>> layout.finished(web_text("<ol><li>x<sup>3</sup> &minus; 1<li>7</ol>")).split("\\n")
    ['1. x^(3) − 1', '2. 7']
    """
    builder = _Builder()
    builder.feed(html)
    builder.close()
    root = builder.open[0]
    return _lines(_Page(root).text(root, _Context()))


def _lines(text: str) -> str:
    return re.sub(f"\n?{_BREAK}[{_BREAK} ]*", "\n", text)


class _Builder(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Element("page")]
        self.elements = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.elements += 1
        require("markup_size", _BYTES_FOR_AN_ELEMENT * self.elements, "It")
        if tag in _CLOSES:
            self._close(*_CLOSES[tag])
        element = SubElement(self.open[-1], tag, {name: value or "" for name, value in attrs})
        if tag not in _EMPTY:
            require("document_nesting", len(self.open), "It")
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        self._close({tag}, set())

    def _close(self, tags: set[str], shields: set[str]) -> None:
        for depth in range(len(self.open) - 1, 0, -1):
            if self.open[depth].tag in tags:
                del self.open[depth:]
                return
            if self.open[depth].tag in shields:
                return

    def handle_data(self, data: str) -> None:
        parent = self.open[-1]
        if len(parent):
            parent[-1].tail = (parent[-1].tail or "") + data
        else:
            parent.text = (parent.text or "") + data


@dataclass(frozen=True, slots=True)
class _Context:
    font: str = ""
    is_verbatim: bool = False
    in_numbered_list: bool = False


class _Page:
    def __init__(self, root: Element) -> None:
        self.stylesheet = Stylesheet("\n".join(each.text or "" for each in root.iter("style")))
        self.names = names_on(root)
        self.labels: dict[Element, str] = {}

    def text(self, node: Element, context: _Context) -> str:
        style, possible = self.stylesheet.of(node, self.names)
        if node.tag == "script" and node.get("type", "").startswith("math/tex"):
            return f"${' '.join((node.text or '').split())}$"
        # KaTeX draws each formula a second time, in pieces.
        is_copy = "katex-html" in node.get("class", "")
        if node.tag in _UNSEEN or "hidden" in node.attrib or is_copy or _is_unseen(style):
            return ""
        is_verbatim = node.tag in ("pre", "textarea") or "pre" in style.get("white-space", "")
        font = style.get("font-family") or node.get("face") or context.font
        context = replace(context, font=font, is_verbatim=context.is_verbatim or is_verbatim)
        text = self._content(node, style, context)
        is_cell = node.tag in ("td", "th", "tr", "table", "tbody", "thead", "img", "math")
        height = {"sup": 1, "sub": -1}.get(node.tag) or (not is_cell and _height(style))
        text = layout.shifted(text, height) if _BREAK not in text else text
        may_change = any(
            _is_unseen(each) or _is_moved(each) or (_height(each) and not height and not is_cell)
            for each in possible
        )
        # The page may have lost the stylesheet that explains such a name.
        may_change |= not (height or style) and bool(_TELLING_CLASS.search(node.get("class", "")))
        if (may_change or _is_moved(style)) and "katex" not in node.get("class", ""):
            text = doubted(_lines(text), Doubt.STYLE)
        if node.tag == "a" and node.get("href", "").startswith("#") and re.search(r"\d", text):
            text += Doubt.NOTE  # its raised number is no exponent
        if node in self.labels:
            text = self.labels[node] + text.lstrip(f"{_BREAK} \n")
        if node.tag in _HEADINGS:
            text = heading(text, int(node.tag[1])).strip()
        is_block = node.tag in _BLOCKS or "block" in (style.get("display"), node.get("display"))
        return f"{_BREAK}{text}{_BREAK}" if is_block else text

    def _content(self, node: Element, style: Mapping[str, str], context: _Context) -> str:
        match node.tag:
            case "br":
                return "\n"
            case "math":
                return mathml_text(node)
            case "img" if formula := node.get("data-equation-content"):  # from Canvas's editor
                return f"${formula}$"
            case tag if tag in _DRAWN:
                return PICTURE
            case "table":
                rows = [row for part in node for row in (part, *part) if row.tag == "tr"]
                shown = [r for r in rows if not _is_unseen(self.stylesheet.of(r, self.names)[0])]
                cells = [[_lines(self.text(cell, context)) for cell in row] for row in shown]
                others = [part for part in node if part not in rows and part.find("tr") is None]
                caption = "".join(self.text(part, context) for part in others)
                return caption + table(cells).strip("\n")
            case "ol":
                self._number(node, style, context.in_numbered_list)
                context = replace(context, in_numbered_list=True)
        pieces = [_run(node.text, context)]
        for child in node:
            pieces += [self.text(child, context), _run(child.tail, context)]
        return "".join(pieces)

    def _number(self, node: Element, style: Mapping[str, str], is_nested: bool) -> None:
        items, step = node.findall("li"), -1 if "reversed" in node.attrib else 1
        number = _whole(node.get("start"), len(items) if step < 0 else 1)
        for item in items:
            own, possible = self.stylesheet.of(item, self.names)
            if "hidden" in item.attrib or own.get("display") == "none":
                continue
            number = _whole(item.get("value"), number)
            kind = _numerals(own, item.get("type", _numerals(style, node.get("type", "1"))))
            possible += self.stylesheet.of(node, self.names)[1]
            is_sure = all(_numerals(each, kind) == kind for each in possible)
            label = layout.list_label(f"{layout.numeral(number, kind)}." * bool(kind), is_nested)
            self.labels[item] = label + Doubt.NUMBERING * (not is_sure)
            number += step


def _run(text: str | None, context: _Context) -> str:
    spaced = text or "" if context.is_verbatim else re.sub(r"\s+", " ", text or "")
    return layout.in_font(spaced, context.font.partition(",")[0])


def _whole(text: str | None, default: int) -> int:
    found = re.match(r"\s*(-?\d{1,9})", text or "")
    return int(found[1]) if found else default


def _numerals(style: Mapping[str, str], default: str) -> str:
    words = (style.get("list-style-type") or style.get("list-style", "")).split()
    kinds = [word for word in words if word not in ("inside", "outside")]
    return _NUMERALS.get(kinds[0], "?") if kinds else default


def _is_unseen(style: Mapping[str, str]) -> bool:
    lines = style.get("text-decoration", "") + style.get("text-decoration-line", "")
    is_hidden = style.get("display") == "none" or style.get("visibility") == "hidden"
    return is_hidden or "line-through" in lines or style.get("opacity") == "0"


def _height(style: Mapping[str, str]) -> int:
    stated = style.get("font-variant-position") or style.get("vertical-align", "")
    return {"super": 1, "sub": -1}.get(stated, 0)


def _is_moved(style: Mapping[str, str]) -> bool:
    """Whether text may be seen elsewhere than it stands, or with more text beside it."""
    offsets = [style.get(name, "") for name in ("vertical-align", "mso-text-raise")]
    if style.get("position") == "relative":
        offsets += [style.get("top", ""), style.get("bottom", "")]
    is_small_and_high = "top" in style.get("vertical-align", "") and "font-size" in style
    return (
        any(re.search("[1-9]", offset) for offset in offsets)
        or is_small_and_high
        or style.get("position") in ("absolute", "fixed")
        or style.get("float") == "right"
        or "reverse" in style.get("flex-direction", "")
        or style.get("transform", "none") != "none"
        or style.get("content", "none") not in ("none", "normal", '""', "''", '" "', "' '")
    )
