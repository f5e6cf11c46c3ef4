"""What each page of a PDF draws, and where. pdfminer.six reads the file, here within limits."""

from __future__ import annotations

import io
import logging
import re
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from pdfminer.ascii85 import ascii85decode
from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdffont import PDFFont, PDFType3Font, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import PDFStream, dict_value, list_value, num_value, stream_value
from pdfminer.psparser import literal_name
from pdfminer.utils import Matrix, apply_matrix_pt

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import limit, require
from codelemma.grading.documents.doubts import Doubt

# What the library would log is either harmless, or ends in a doubt or a refusal here.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())
logging.getLogger("pdfminer").propagate = False

OPENING, CLOSING = "⎛", "⎞"  # any piece of a tall round or square bracket
_TALL_SIGNS = re.compile(r"(?i)cmex|extension|txex|pxex|mathex")
_TEX_OPENINGS = (0, 2, 16, 18, 20, 32, 34, 48, 50, 52, 54, 64, 66, 104)  # each closing is the next
_HARMLESS_NOTES = ("Link", "Popup", "Underline")


@dataclass(frozen=True, slots=True)
class Glyph:
    text: str
    left: float
    right: float
    baseline: float
    size: float
    is_first: bool = False  # of a text object, which is placed anew


@dataclass(frozen=True, slots=True)
class Shape:
    """A `kind` is line, fill or picture. `after` counts the glyphs that were drawn before it."""

    kind: str
    left: float
    bottom: float
    right: float
    top: float
    after: int


@dataclass
class Page:
    width: float
    height: float
    glyphs: list[Glyph] = field(default_factory=list)
    shapes: list[Shape] = field(default_factory=list)


def pdf_pages(data: bytes) -> Iterator[Page]:
    if b"%%EOF" not in data[-4096:]:
        raise InputError("It is a PDF whose end is missing.")
    try:
        document = PDFDocument(_Parser(io.BytesIO(data)))
    except PDFEncryptionError:
        raise InputError("It is an encrypted PDF.") from None
    pages = list(islice(PDFPage.create_pages(document), limit("pages") + 1))
    require("pages", len(pages), "It")
    if len(pages) < max(1, num_value(dict_value(document.catalog.get("Pages")).get("Count", 0))):
        raise InputError("It is a PDF with pages missing.")
    resources = PDFResourceManager()
    device = _Device(resources)
    for page in pages:
        _Interpreter(resources, device).process_page(page)
        yield device.page


class _Parser(PDFParser):
    """Gives streams that are measured before the library unpacks them."""

    unpacked = 0

    def push(self, *objects: Any) -> None:
        super().push(
            *(
                (at, _Stream(each, self) if type(each) is PDFStream else each)
                for at, each in objects
            )
        )


class _Stream(PDFStream):
    def __init__(self, stream: PDFStream, parser: _Parser) -> None:
        super().__init__(stream.attrs, stream.rawdata or b"", stream.decipher)
        self.parser = parser

    def decode(self) -> None:
        data = self.rawdata or b""
        if self.decipher:
            data = self.decipher(self.objid or 0, self.genno or 0, data, self.attrs)
        for name in (literal_name(each) for each, _ in self.get_filters()):
            if name not in ("FlateDecode", "Fl", "ASCII85Decode", "A85"):
                raise InputError("It is compressed in a way whose output cannot be limited.")
            if name.startswith("A"):
                data = ascii85decode(data)
                continue
            inflater = zlib.decompressobj()
            data = inflater.decompress(data, limit("markup_size") + 1)
            self.parser.unpacked += len(data)
            require("markup_size", self.parser.unpacked, "It")
            if data and not inflater.eof:
                raise InputError("It is a PDF with a part that is cut short.")
        super().decode()


class _Interpreter(PDFPageInterpreter):
    def do_BT(self) -> None:
        assert isinstance(self.device, _Device)
        self.device.is_first = True
        super().do_BT()

    def execute(self, streams: Sequence[object]) -> None:
        assert isinstance(self.device, _Device)
        for stream in map(stream_value, streams):
            if stream.objid is None:
                raise InputError("It is a PDF in which the content of a page is missing.")
            self.device.drawn += len(stream.get_data()) + 100  # each use of a figure counts
            require("drawing_size", self.device.drawn, "It")
        super().execute(streams)


class _Device(PDFTextDevice):
    def __init__(self, resources: PDFResourceManager) -> None:
        super().__init__(resources)
        self.page = Page(0, 0)
        self.drawn = 0
        self.is_invisible = self.is_first = False
        self.figures: list[Matrix | None] = []

    def begin_page(self, page: PDFPage, ctm: Matrix) -> None:
        left, bottom, right, top = page.mediabox
        width, height = abs(right - left), abs(top - bottom)
        self.page = Page(height, width) if page.rotate % 180 else Page(width, height)
        for note in map(dict_value, list_value(page.annots or [])):
            kind = literal_name(note.get("Subtype"))
            if kind not in _HARMLESS_NOTES and (kind != "Highlight" or note.get("Contents")):
                corners = [num_value(each) for each in list_value(note["Rect"])]
                self._add("picture", ctm, [corners[:2], corners[2:]])

    def begin_figure(self, name: str, bbox: object, matrix: Matrix) -> None:
        require("document_nesting", len(self.figures), "It")
        self.figures.append(self.ctm)

    def end_figure(self, name: str) -> None:
        self.ctm = self.figures.pop()  # the library leaves that of the figure in force

    def _add(self, kind: str, matrix: Matrix | None, points: Sequence[Sequence[float]]) -> None:
        assert matrix is not None
        xs, ys = zip(*(apply_matrix_pt(matrix, (x, y)) for x, y in points), strict=True)
        box = min(xs), min(ys), max(xs), max(ys)
        if kind != "picture" and min(box[2] - box[0], box[3] - box[1]) < 2:
            kind = "line"
        self.page.shapes.append(Shape(kind, *box, len(self.page.glyphs)))

    def render_image(self, name: str, stream: PDFStream) -> None:
        is_rule = num_value(stream["Width"] if "Width" in stream else stream.get("W", 0)) == 1
        self._add("fill" if is_rule else "picture", self.ctm, [(0, 0), (0, 1), (1, 0), (1, 1)])

    def paint_path(self, state: object, stroke: bool, fill: bool, evenodd: bool, path: Any) -> None:
        parts: list[list[tuple[float, float]]] = []
        for operator, *numbers in path:
            parts += [[]] * (operator == "m" or not parts)
            parts[-1] += zip(numbers[::2], numbers[1::2], strict=True)
        is_curved = any(operator in "cvy" for operator, *_ in path)
        for points in filter(None, parts):
            sides = list(zip(points, [*points[1:], points[0]], strict=True))
            if is_curved or any(min(abs(a[0] - b[0]), abs(a[1] - b[1])) > 1.5 for a, b in sides):
                self._add("picture", self.ctm, points)
            else:
                for side in [points] if fill else sides:
                    self._add("fill", self.ctm, side)

    def render_string(self, textstate: Any, *others: Any) -> None:
        self.is_invisible = textstate.render in (3, 7)
        super().render_string(textstate, *others)

    def render_char(self, matrix: Matrix, font: PDFFont, *state: Any, **_: Any) -> float:
        size, scaling, rise, code = state[:4]
        advance: float = font.char_width(code) * size * scaling
        left, baseline = apply_matrix_pt(matrix, (0, rise))
        right, end = apply_matrix_pt(matrix, (advance, rise))
        if abs(end - baseline) > 0.2 or right < left or font.is_vertical():  # it is turned
            self._add("picture", matrix, [(0, 0), (advance, size)])
        elif (text := _character(font, code)).strip() or advance:
            text += Doubt.SCAN * (self.is_invisible and bool(text.strip()))
            height = abs(size * matrix[3]) or 1
            self.page.glyphs.append(Glyph(text, left, right, baseline, height, self.is_first))
            self.is_first = False
        return advance


def _character(font: PDFFont, code: int) -> str:
    if _TALL_SIGNS.search(str(font.fontname)):
        if code in _TEX_OPENINGS or code - 1 in _TEX_OPENINGS:
            return OPENING if code in _TEX_OPENINGS else CLOSING
        return f"?{Doubt.STACKED}"
    if isinstance(font, PDFType3Font) and font.unicode_map is None:
        # TeX's bitmap fonts name no character. They agree with ASCII, and have these ligatures.
        ligatures = {21: "–", 27: "ff", 28: "fi", 29: "fl", 30: "ffi", 31: "ffl", 136: "•"}
        return chr(code) if 32 < code < 127 else ligatures.get(code, "\ufffd")
    try:
        text = font.to_unichr(code) or "\ufffd"
    except PDFUnicodeNotDefined:
        return "\ufffd"
    if len(text) == 1 or (text.isalpha() and text.isascii()):  # one character, or a ligature
        return text
    # Word names a letter of an equation twice, and may give one name to several glyphs.
    names = list(getattr(getattr(font, "unicode_map", None), "cid2unichr", {}).values())
    is_doubled = text == 2 * text[0] and text.isalpha() and names.count(text) == 1
    return text[0] if is_doubled else text + Doubt.SYMBOL
