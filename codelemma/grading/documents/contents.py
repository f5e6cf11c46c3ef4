"""Tables of contents, whose page numbers stand after labels just as answers do."""

from __future__ import annotations

import re

from codelemma.grading.documents.doubts import Doubt, without_doubts
from codelemma.grading.documents.layout import starts_with_label

_TITLE = re.compile(r"(?i)[#\s]*(?:table of )?contents:?\s*")
_PAGE = re.compile(r"(?<=[\s.…])[1-9]\d?$")
_LEADER = re.compile(r"\. ?\. ?\. ?\.|……")
_MAY_HAVE_ONE = re.compile(rf"(?i)contents|\t|{_LEADER.pattern}")


def without_contents(text: str) -> str:
    """An entry goes if its heading comes later. One that may yet be an answer is in doubt."""
    if not _MAY_HAVE_ONE.search(text):
        return text
    lines = text.split("\n")
    last = {_words(line): at for at, line in enumerate(lines)}
    is_within = False
    for at, line in enumerate(map(without_doubts, lines)):
        page = _PAGE.search(line.rstrip())
        entry = line[: page.start()] if page else ""
        title, has_leader = _words(entry), bool(_LEADER.search(entry))
        comes_later = bool(title) and last.get(title, 0) > at
        is_apart = has_leader or entry.endswith("\t")
        if comes_later and (is_within or has_leader):
            lines[at] = ""
        elif is_apart and (
            is_within or (comes_later and title[0].isalpha() and starts_with_label(title))
        ):
            lines[at] += Doubt.CONTENTS
        elif line.strip():
            is_within = bool(_TITLE.fullmatch(line))
    return "\n".join(lines)


def _words(line: str) -> str:
    return " ".join(without_doubts(line).split()).strip("#.…: ")
