"""Headings. One is text like any other, but a bare number in one may be a label or an answer."""

from __future__ import annotations

import re

from codelemma.grading.documents.doubts import Doubt
from codelemma.grading.documents.layout import starts_with_label

# These end a heading's line until `settled`, which needs the whole text. `_LEVEL` is repeated.
_BARE, _LEVEL = "\ufde4\ufde5"
_NUMBER = r"\d{1,3}(?:\.\d+)?[a-z]?"
_SECTION_NUMBER = re.compile(
    r"(?m)^\d+(?:\.\d+)*[ \t]+(?=(?i:question|exercise|problem|task|q) ?\d[\w.]*"
    r"(?:$|\t|:| [-–—(A-Z.]|[\ufdd0-\ufdef]))"
)


def without_section_numbers(text: str) -> str:
    """In `2 Question 3`, the first number only counts the sections."""
    return _SECTION_NUMBER.sub("", text)


def heading(text: str, level: int, may_run_on: bool = False) -> str:
    """A heading on its own line. If it `may_run_on`, an answer may follow a bare label in it."""
    first, gap, others = without_section_numbers(text.strip()).partition("\n")
    if re.fullmatch(_NUMBER + "(?: .*)?" * may_run_on, first) and not gap:
        first = f"Question {first}{_BARE}"
    return f"\n{first}{_LEVEL * min(level, 9) * starts_with_label(first)}{gap}{others}\n"


def as_typed(text: str) -> str:
    """The text of a heading, where it is known to be no label."""
    return re.sub(f"Question ([^\t\n{_BARE}]*){_BARE}", r"\1", text).replace(_LEVEL, "")


def settled(text: str) -> str:
    """The text with each heading that starts with a bare number as a label, or as an answer."""
    if _BARE not in text:
        return text.replace(_LEVEL, "")
    lines = text.split("\n")
    filled = [at for at, line in enumerate(lines) if line.strip()]
    named = sum(_LEVEL in line and _BARE not in line for line in lines)
    has_title = named == 1 and text.count(_BARE) > 1  # as with `Exercise 4` over `1`, `2` and `3`
    label = above = ""
    for at, following in zip(filled, [*filled[1:], None], strict=True):
        line, is_first = lines[at], above == label
        above = line
        if _BARE in line and label and not _is_part(line, label):
            heads_nothing = following is None or starts_with_label(lines[following])
            is_under = 0 < label.count(_LEVEL) < line.count(_LEVEL)
            if is_under and (_BARE in label or not has_title):
                is_sure = heads_nothing and (is_first or " " not in as_typed(line))
                lines[at] = as_typed(line) + Doubt.HEADING * (not is_sure)
                continue
            if (heads_nothing or is_first) and _BARE not in label and not is_under:
                lines[at] = as_typed(line) + Doubt.HEADING
                continue
        # The numbered steps under a heading are not labels.
        if _LEVEL in line or (_LEVEL not in label and starts_with_label(line)):
            label = line
    return re.sub(f"[{_BARE}{_LEVEL}]", "", "\n".join(lines))


def _is_part(line: str, label: str) -> bool:
    """Whether it is `2a` or `2.1`, under question 2."""
    whole = re.search(r"\d+", label)
    return bool(whole and re.match(rf"Question {whole[0]}[.a-z]", line))
