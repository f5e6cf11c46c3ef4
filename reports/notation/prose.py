"""Sentences with formulas in them."""

from __future__ import annotations

import re
from dataclasses import replace

from codelemma._core.reports import document as doc
from codelemma._core.reports.document import Block, Display, Math, Text
from codelemma._core.reports.maths import layout

_LONGEST_INLINE = 20
_TOKEN = re.compile(
    r"\\text\{((?:[^\\{}]|\\.)*)\}|\\(?:begin|end)\{\w+\}|\\[A-Za-z]+|\\.|.", re.DOTALL
)
_OPENS = re.compile(r"[{(\[]|\\(?:\{|left|begin.*|lfloor|lceil|langle)")
_CLOSES = re.compile(r"[})\]]|\\(?:\}|right|end.*|rfloor|rceil|rangle)")
_SPACE = r"(?:\\[ ,;]|\\q?quad(?![a-z])|\s)"
_SPACE_BEFORE, _SPACE_AFTER = re.compile(rf"{_SPACE}+$"), re.compile(rf"{_SPACE}*+(?![_^'])")


def is_short(math: Math) -> bool:
    tall = re.search(r"\\begin|\\substack", math.tex)
    stacked = len(re.findall(r"\\(?:frac|sum|prod|binom)", math.tex))
    return not tall and layout.width(math.tex) + 5 * stacked <= _LONGEST_INLINE


def worded(math: Math) -> list[str | Math]:
    r"""The formula with its outermost words as text, which breaks and leans as text does.

    >>> worded(Math(r"C \text{ corrects } t \text{ errors}"))
    [Math(tex='C'), ' corrects ', Math(tex='t'), ' errors']
    """
    parts: list[str | Math] = []
    depth = start = 0
    for token in _TOKEN.finditer(math.tex):
        depth += bool(_OPENS.fullmatch(token[0])) - bool(_CLOSES.fullmatch(token[0]))
        after = _SPACE_AFTER.match(math.tex, token.end())
        if token[1] is None or depth or not after or token[1].startswith("-"):
            continue
        before = _SPACE_BEFORE.sub("", between := math.tex[start : token.start()])
        words = re.sub(r"\\(.)", r"\1", token[1])
        words = f" {words.lstrip()}" if "\\" in between[len(before) :] else words
        words = f"{words.rstrip()} " if "\\" in after[0] else words
        parts += [Math(before), words] if before else [words]
        start = after.end()
    return [*parts, Math(math.tex[start:])] if math.tex[start:] else parts


def runs_in(math: Math) -> bool:
    """Whether it can stand in a sentence."""
    return all(isinstance(part, str) or is_short(part) for part in worded(math))


class Prose:
    """Sentences in which a long formula moves to a line of its own, with its punctuation."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self._open: list[Text] = []

    def say(self, *text: Text) -> None:
        for part in doc.inlines(text):
            if isinstance(part, Math):
                if runs_in(part):
                    self._open += worded(part)
                else:
                    self.show(Display(part))
            elif self._open or not isinstance(part, str):
                self._open.append(part)
            elif rest := self._after_display(part).lstrip():
                self._open.append(rest)

    def _after_display(self, words: str) -> str:
        last = self.blocks[-1] if self.blocks else None
        if not (isinstance(last, Display) and words[0] in ".,;"):
            return words
        self.blocks[-1] = replace(last, formula=Math(last.formula.tex + words[0]))
        return words[1:]

    def append(self, text: Text) -> None:
        """Adds to the last paragraph, though it has ended."""
        paragraphs = [i for i, each in enumerate(self.done()) if isinstance(each, doc.Paragraph)]
        last = self.blocks[paragraphs[-1]]
        assert isinstance(last, doc.Paragraph)
        self.blocks[paragraphs[-1]] = doc.Paragraph([last.text, text])

    def show(self, *blocks: Block) -> None:
        self.done().extend(blocks)

    def done(self) -> list[Block]:
        """Ends the paragraph."""
        if self._open:
            if isinstance(last := self._open[-1], str):
                self._open[-1] = last.rstrip()
            self.blocks.append(doc.Paragraph(self._open))
            self._open = []
        return self.blocks


def sentences(*text: Text) -> list[Block]:
    prose = Prose()
    prose.say(*text)
    return prose.done()


def run_together(first: list[Block], second: list[Block]) -> list[Block]:
    """With no new paragraph between them."""
    match first[-1:], second[:1]:
        case [doc.Paragraph(end)], [doc.Paragraph(start)]:
            return [*first[:-1], doc.Paragraph([end, " ", start]), *second[1:]]
    return [*first, *second]


def lead(heading: str) -> Text:
    """A heading that starts its paragraph, such as `Example.`"""
    return [doc.Styled("emph", f"{heading}."), " "]
