"""The text of an answer that was typed into Canvas or Moodle, which save it as HTML."""

from __future__ import annotations

import re
from html.parser import HTMLParser

from codelemma._core.objects.base.text import tidy

_LINES = frozenset({"p", "div", "br", "tr", "li", "pre", "table", "h1", "h2", "h3", "h4", "hr"})
_UNSEEN = frozenset({"script", "style", "title"})


def web_text(html: str) -> str:
    """What a reader of the page sees, with powers, list numbers and equations kept.

    >>> web_text("<ol><li>x<sup>3</sup> &minus; 1</li><li>7</li></ol>").split("\\n")
    ['1. x^(3) − 1', '2. 7']
    """
    page = _Page()
    page.feed(html)
    page.close()
    lines = tidy("".join(page.pieces)).split("\n")
    return "\n".join(line.strip() for line in lines if line.strip())


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self.counters: list[int | None] = []
        self.unseen = self.verbatim = self.in_cell = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        self.unseen |= tag in _UNSEEN
        self.verbatim |= tag == "pre"
        self.in_cell |= tag in ("td", "th")
        self._break(tag)
        if tag in ("ol", "ul"):
            start = values.get("start", "1")
            numbered = tag == "ol" and start.isdecimal() and not self.counters
            self.counters.append(int(start[:9]) if numbered else None)
        elif tag == "li" and self.counters and (number := self.counters[-1]) is not None:
            self.pieces.append(f"{number}. ")
            self.counters[-1] = number + 1
        elif tag == "img":
            self.pieces.append(values.get("data-equation-content") or "[a picture]")
        elif tag in ("sup", "sub"):
            self.pieces.append("^(" if tag == "sup" else "_")

    def handle_endtag(self, tag: str) -> None:
        self.unseen &= tag not in _UNSEEN
        self.verbatim &= tag != "pre"
        self.in_cell &= tag not in ("td", "th", "tr", "table")
        self._break(tag)
        if tag in ("ol", "ul") and self.counters:
            self.counters.pop()
        elif tag in ("sup", "td", "th"):
            self.pieces.append(")" if tag == "sup" else "\t")

    def _break(self, tag: str) -> None:
        if tag in _LINES:
            self.pieces.append(" " if self.in_cell else "\n")

    def handle_data(self, data: str) -> None:
        if not self.unseen:
            self.pieces.append(data if self.verbatim else re.sub(r"\s+", " ", data))
