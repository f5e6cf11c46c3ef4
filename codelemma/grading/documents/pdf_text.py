"""The text of a PDF, without its page numbers and running heads.

A PDF says where glyphs stand and not what they mean, so only plain lines are free of doubt.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise

from codelemma.grading.documents.doubts import Doubt, without_doubts
from codelemma.grading.documents.headings import without_section_numbers
from codelemma.grading.documents.layout import starts_with_label
from codelemma.grading.documents.pdf_lines import Line, page_lines, page_text
from codelemma.grading.documents.pdf_pages import Page, pdf_pages

_HEAD, _FOOT = 0.86, 0.2  # the parts of a page's height that its margins may reach
_ABOVE, _BELOW = 1.7, 2.2  # ems between the text and what is in the top or the bottom margin
_MOST_LINES = 3  # in one margin
_ROW = re.compile(r"\d{1,3}[a-z]?\t|.*\t(?i:answer)")  # of a table of answers
_OF_AN_ANSWER = re.compile(r"(?i)=|\b(?:answer|solution|yes|no|true|false|qed)\b")


def pdf_text(data: bytes) -> str:
    pages = [(page, page_lines(page)) for page in pdf_pages(data)]
    outer = [_in_margins(page, lines) for page, lines in pages]
    repeats = Counter(_running(line) for lines in outer for line in lines)
    for number, ((page, lines), candidates) in enumerate(zip(pages, outer, strict=True), 1):
        for line in candidates:
            is_running = repeats[_running(line)] > 1 and re.search(r"[^\W\d]{3}", line.text)
            if _is_page_number(line, number, page, lines) or (
                is_running and not _OF_AN_ANSWER.search(line.text)
            ):
                lines.remove(line)
            else:
                line.doubts.add(Doubt.MARGIN)
                # Margins are drawn before or after the text, which says nothing of its layout.
                line.glyphs = [(order - len(page.glyphs), glyph) for order, glyph in line.glyphs]
        for line in lines[-1:]:
            if _is_page_number(line, number, page, lines):  # but it is close to the text
                line.doubts.add(Doubt.MARGIN)
        lines[:] = [line for line in lines if _without_equation_number(line, page)]
        _doubt_wrapped_labels(page, lines)
    return without_section_numbers("\n".join(page_text(lines) for _, lines in pages))


def _in_margins(page: Page, lines: Sequence[Line]) -> list[Line]:
    head = _apart(lines, _ABOVE, lambda line: line.baseline > _HEAD * page.height)
    return head + _apart(lines[::-1], _BELOW, lambda line: line.baseline < _FOOT * page.height)


def _apart(lines: Sequence[Line], gap: float, is_outside: Callable[[Line], bool]) -> list[Line]:
    """The first few lines, if they stand apart from the rest near an edge, and start no answer."""
    for count, line in enumerate(lines[:_MOST_LINES], 1):
        if not is_outside(line) or Doubt.PICTURE in line.text or starts_with_label(line.text):
            break
        if count == len(lines) or abs(line.baseline - lines[count].baseline) > gap * line.size:
            is_table = count > 1 and all(_ROW.match(each.text) for each in lines[:count])
            return [] if is_table else list(lines[:count])
    return []


def _running(line: Line) -> tuple[int, str]:
    """What a running head has in common with that of the next page."""
    words = re.sub(r"^\d+\b|\b\d+(?=(?: ?(?:of|/) ?\d+)?$)", "", line.text)
    return round(line.baseline), words


def _is_page_number(line: Line, number: int, page: Page, lines: Sequence[Line]) -> bool:
    text = without_doubts(line.text)
    in_words = rf"(?i)page {number}(?: (?:of|/) \d+)?|(?:file|https?)://\S+\s+{number}/\d+"
    is_indented = line.left > min(0.4 * page.width, min(each.left for each in lines) + 150)
    is_bare = re.fullmatch(rf"{number}|[-–] ?{number} ?[-–]", text) and is_indented
    # At the top of a page, a number in the middle may be a displayed answer.
    is_placed = line.baseline < _FOOT * page.height or line.left > 0.7 * page.width
    return bool(re.fullmatch(in_words, text) or (is_bare and is_placed))


def _without_equation_number(line: Line, page: Page) -> bool:
    """Take `(2)` from the far end of a line, where it is no factor, and say if anything is left."""
    if number := re.search(r"(?:^|\t)(\(\d+(?:\.\d+)?\))$", without_doubts(line.text)):
        seen = [glyph for _, glyph in line.glyphs if glyph.text.strip()]
        start = sorted(glyph.left for glyph in seen)[-len(number[1]) :][0]
        if start > 0.7 * page.width:
            line.glyphs = [each for each in line.glyphs if each[1].left < start]
    return bool(line.glyphs)


def _doubt_wrapped_labels(page: Page, lines: Sequence[Line]) -> None:
    """A sentence that ends `... and so d is 3.` may break just before its number."""
    margin = page.width - min((line.left for line in lines), default=0)
    for above, line in pairwise(lines):
        is_full = above.right > margin - 2.5 * above.size
        is_in_step = line.left > above.left - 1 and above.baseline - line.baseline < 1.6 * line.size
        is_open = not without_doubts(above.text).endswith((".", "?"))
        if is_full and is_in_step and is_open and re.match(r"\(?\d+[.)](?!\d)", line.text):
            above.doubts.add(Doubt.WRAPPED)
            line.doubts.add(Doubt.WRAPPED)
