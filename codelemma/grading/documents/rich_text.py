"""Rich text (RTF), from Word, WordPad, TextEdit or LibreOffice.

The libraries for it flatten 2⁴ to 24, so its groups are read here.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require
from codelemma.grading.documents import layout
from codelemma.grading.documents.doubts import PICTURE, Doubt, doubted
from codelemma.grading.documents.list_gaps import Kind, with_gaps_marked
from codelemma.grading.documents.omml import omml_text
from codelemma.grading.documents.tables import table
from codelemma.grading.documents.word_document import DRAWN_FIELD


class _Control(NamedTuple):
    name: str
    number: int | None = None


_Group = list["_Group | _Control | bytes"]
_TOKEN = re.compile(
    rb"\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\'([0-9a-fA-F]{2})|\\(.)|([{}])|([^\\{}]+)", re.DOTALL
)
_UNSEEN = {
    *("colortbl", "stylesheet", "info", "listtable", "listoverridetable", "revtbl", "nonshppict"),
    *(f"{margin}{side}" for margin in ("header", "footer") for side in ("", "l", "r", "f")),
    *("pn", "xe", "tc", "nonesttables", "mmathPict", "mmathPr"),
}
_DRAWN = {"pict", "shppict", "object", "do", "NeXTGraphic", "shpgrp"}
_CHARACTERS = {
    **{"line": "\n", "tab": "\t", "~": " ", "_": "-", "{": "{", "}": "}", "\\": "\\"},
    **{"endash": "–", "emdash": "—", "bullet": "•", "emspace": " ", "enspace": " ", "qmspace": " "},
    **{"lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”", "page": "\n"},
    **{"nestcell": f"\t{Doubt.STACKED}", "nestrow": "\n"},
}
_CODE_PAGES = {
    **{77: "mac_roman", 128: "cp932", 129: "cp949", 134: "gbk", 136: "big5", 161: "cp1253"},
    **{162: "cp1254", 177: "cp1255", 178: "cp1256", 186: "cp1257", 204: "cp1251", 238: "cp1250"},
}
_CLEARLY_SHIFTED = 4  # half-points


@dataclass(slots=True)
class _State:
    """What a group inherits, and may change for itself."""

    font: int = 0
    script: int = 0
    position: int = 0
    gone: frozenset[str] = frozenset()  # the ways in which its text is struck out or hidden
    fallback: int = 1  # characters that follow a Unicode escape, for older programs


def rich_text(data: bytes) -> str:
    document = _Document()
    document.read(_parse(data), _State())
    # A character beyond 16 bits comes as two escapes.
    return document.close().encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _parse(data: bytes) -> _Group:
    stack: list[_Group] = [[]]
    position = count = 0
    while token := _TOKEN.match(data, position):
        position, count = token.end(), count + 1
        require("markup_size", 10 * count, "It")  # pictures are most of the bytes, and cost little
        name, number, code, symbol, brace, text = token.groups()
        if brace == b"{":
            require("document_nesting", len(stack), "It")
            stack.append([])
        elif brace:
            group = stack.pop()
            if len(stack) == 1:
                return group
            stack[-1].append(group)
        elif name == b"bin":
            position += max(0, int(number or 0))
        elif name or symbol:
            word = "par" if symbol in (b"\n", b"\r") else (name or symbol).decode("latin-1")
            stack[-1].append(_Control(word, int(number) if number else None))
        elif text := bytes.fromhex(code.decode()) if code else text.translate(None, b"\r\n"):
            stack[-1].append(text)
    raise InputError("It ends before its last group is closed.")


def _name(group: _Group) -> str:
    first = next((each for each in group[:2] if each != _Control("*")), None)
    return first.name if isinstance(first, _Control) else ""


def _groups(group: _Group, name: str) -> Iterator[_Group]:
    for each in group:
        if isinstance(each, list):
            yield from [each] if _name(each) == name else _groups(each, name)


class _Document:
    def __init__(self) -> None:
        self.fonts: dict[int, tuple[str, str]] = {}  # the name and the code page
        self.code_page = "cp1252"
        self.done: list[tuple[Kind, str]] = []
        self.equation = ""  # the last one
        self.paragraph: list[str] = []
        self.label: str | None = None
        self.cells: list[str] = []
        self.rows: list[list[str]] = []
        self.cell = ""
        self.in_table = self.in_list = self.is_nested = False
        self.to_skip = 0

    def close(self) -> str:
        self._end_paragraph()
        self._end_table()
        return "".join([with_gaps_marked(self.done), *self.cells, self.cell])

    def _apart(self, group: _Group, state: _State) -> str:
        """The text of a group that is not part of the running text."""
        other = _Document()
        other.fonts, other.code_page = self.fonts, self.code_page
        other.read(group, replace(state))
        return other.close().removesuffix("\n")

    def read(self, group: _Group, state: _State) -> None:
        waiting = b""  # one character may take several bytes
        for item in [*group, _Control("")]:
            if isinstance(item, bytes):
                waiting += item[self.to_skip :]
                self.to_skip = max(0, self.to_skip - len(item))
                continue
            if waiting:
                font, code_page = self.fonts.get(state.font, ("", ""))
                text = waiting.decode(code_page or self.code_page, "replace")
                self._write(layout.in_font(text, font), state)
            waiting, self.to_skip = b"", 0
            if isinstance(item, list):
                self._group(item, state)
            else:
                self._control(item, state)

    def _write(self, text: str, state: _State) -> None:
        if not state.gone:
            is_slight = 0 < abs(state.position) < _CLEARLY_SHIFTED and not state.script
            shown = layout.shifted(text, state.script or state.position)
            self.paragraph.append(text + Doubt.SCRIPT if is_slight else shown)

    def _group(self, group: _Group, state: _State) -> None:
        name, level = _name(group), replace(state, script=0, position=0)
        if name == "fonttbl":
            self._read_fonts(group)
        elif name in ("listtext", "pntext"):
            self.label = self._apart(group, level)
        elif name == "moMath":
            self.equation = omml_text(self._equation(group, level), lambda run: run.text or "")
            self._write(self.equation, level)
        elif name == "shp" and (boxes := list(_groups(group, "shptxt"))):
            text = "\n".join(self._apart(box, level) for box in boxes)
            self._write(doubted(f" {text}", Doubt.FLOATING), level)
        elif name in _DRAWN or name == "shp":
            self._write(PICTURE, level)
        elif name in ("footnote", "annotation"):
            words = " ".join(self._apart(group, level).split())
            self._write(f" [note: {words}]{Doubt.NOTE}", level)
        elif name == "fldinst":
            self._write(Doubt.UNREAD * bool(DRAWN_FIELD.match(self._apart(group, level))), level)
        elif name not in _UNSEEN and (name == "moMathPara" or group[:1] != [_Control("*")]):
            self.read(group, replace(state))

    def _control(self, control: _Control, state: _State) -> None:
        name, number = control
        match name:
            case "u":
                font = self.fonts.get(state.font, ("", ""))[0]
                self._write(layout.in_font(chr((number or 0) % 0x10000), font), state)
                self.to_skip = state.fallback
            case "uc":
                state.fallback = max(0, number or 0)
            case "f" | "deff":
                state.font = number or 0
            case "ansicpg":
                with suppress(LookupError):
                    self.code_page = codecs.lookup(f"cp{number}").name
            case "super" | "sub" | "nosupersub":
                state.script = {"super": 1, "sub": -1}.get(name, 0) * (number != 0)
            case "up" | "dn":
                state.position = (6 if number is None else number) * (1 if name == "up" else -1)
            case "strike" | "striked" | "v" | "deleted":
                state.gone = state.gone - {name} if number == 0 else state.gone | {name}
            case "plain":
                state.script, state.position, state.gone, state.font = 0, 0, frozenset(), 0
            case "pard":
                self.in_table = self.in_list = self.is_nested = False
            case "intbl":
                self.in_table = True
            case "ls":
                self.in_list = bool(number)
            case "ilvl":
                self.is_nested = bool(number)
            case "par" | "sect" if not state.gone & {"v", "deleted"}:
                self._end_paragraph()
            case "cell":
                self.in_table = True
                self._end_paragraph()
                self.cells.append(self.cell)
                self.cell = ""
            case "row":
                self.rows.append(self.cells)
                self.cells, self.in_table = [], False
            case _ if name in _CHARACTERS:
                self._write(_CHARACTERS[name], state)

    def _end_paragraph(self) -> None:
        text = "".join(self.paragraph)
        kind: Kind = "display" if text and text == self.equation else "other"
        if self.label is not None:
            text = layout.list_label(self.label, self.is_nested) + text
            kind = "item" if layout.starts_with_label(text) else "other"
        elif self.in_list and text.strip():
            text += Doubt.NUMBERING
        self.paragraph, self.label = [], None
        if self.in_table:
            self.cell += f"{text}\n"
        else:
            self._end_table()
            self.done.append((kind, f"{text}\n"))

    def _end_table(self) -> None:
        if self.rows:
            self.done.append(("other", table(self.rows)[1:]))
            self.rows = []

    def _read_fonts(self, group: _Group) -> None:
        number = 0
        for item in (e for each in group for e in (each if isinstance(each, list) else [each])):
            name, code_page = self.fonts.get(number, ("", ""))
            match item:
                case _Control("f", int(number)):
                    self.fonts[number] = ("", "")
                case _Control("fcharset", int(charset)):
                    known = "latin-1" if charset == 2 else _CODE_PAGES.get(charset, "")
                    self.fonts[number] = name, known
                case bytes():
                    self.fonts[number] = name + item.decode("latin-1").strip("; "), code_page

    def _equation(self, group: _Group, state: _State) -> Element:
        """The groups of an equation are Word's elements, with `m` before each name."""
        element = Element(_name(group)[1:])
        inner = [each for each in group if isinstance(each, list)]
        if element.tag == "r" or not (inner or element.tag in ("e", "num", "den", "sub", "sup")):
            element.text = self._apart(group, state)
            element.set("val", element.text.strip())
            return element
        for item in self._flattened(group):
            if isinstance(item, list) and _name(item).startswith("m"):
                element.append(self._equation(item, state))
            elif not isinstance(item, _Control) or item.name == "u":
                SubElement(element, "r").text = self._apart([item], state).strip()
        return element

    def _flattened(self, group: _Group) -> Iterator[_Group | _Control | bytes]:
        """Word wraps the parts of an equation in groups that only set their font."""
        for item in group:
            if isinstance(item, list) and not _name(item).startswith("m"):
                names = [each.name for each in item if isinstance(each, _Control)]
                if "mr" in names:
                    yield [_Control("mr"), *item]
                elif {"*", "u", "strike", "deleted", "v"} & set(names):
                    yield item
                else:
                    yield from self._flattened(item)
            else:
                yield item
