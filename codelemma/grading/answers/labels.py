"""The labels that students put before their answers: `1:`, `Q1)`, `#2` and `Question 3`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from codelemma.grading.documents.layout import numeral

PREFIX = (
    r"(?:(?:answer|solution)s? (?:to|for) |for (?=q))?"
    r"(?:question|exercise|problem|answer|solution|task|part|№|ques|prob|ans|ex"
    r"|no|nr|qn?|a(?=\d+[:.)]))\.?[ \t]*#?"
)
_OPENING = re.compile(r"(?P<indent>[ \t]*)(?P<hashes>#+[ \t]*)?(?:[-*•][ \t]+)?(?:\*\*?|__)?")
_PREFIX = re.compile(PREFIX, re.IGNORECASE)
_FIRST_PART = re.compile(r"([(\[]?)(\d+|[^\W\d_]+)")
_NEXT_PART = re.compile(r"[ ._-]?\(?([^\W\d_]+)|(?<=\d)[._-](\d+)|(?<!\d)[ ._-]?\(?(\d+)")
_MARK = re.compile(
    r"(?![^\W_])(?:\*\*|__)?(?P<mark>[ \t]*[:：]|[)\]][:.]?|\.[):]?|[ \t]+[-–—](?=\s)|[ \t]*[-=]>"
    r"|[ \t]*→|[ \t]*=)?(?:\*\*|__|(?<=[.:)])\*(?=\s))?"
)
_ROMAN = {numeral(number, "I"): str(number) for number in range(1, 21)}
_NO_LABEL = r"(?i:step|row|column|case|weight|distance|answer|sheet|week|homework|page|is|so)\b"
_DISGUISED = re.compile(
    rf"[\s#*]*(?:(?!{_NO_LABEL})[^\W\d]{{4,}}\.? (\d+[a-z]?) ?(?:[:)]|\. | *$)|([IVX]+)[.:)]"
    r"|.{0,60}\((?i:q|question )(\d+[a-z]?)\)|(?i:q|question|no\.?)((?:[ \t|]+\d+){2,}))"
)


@dataclass(frozen=True, slots=True)
class Label:
    """The start of a line that may be a label. `rest` is what follows it."""

    question: str
    indent: int
    hashes: str
    prefix: str
    opener: str
    mark: str
    rest: str

    @property
    def style(self) -> tuple[str, ...]:
        return self.hashes.strip(), self.prefix, self.opener, self.mark


def id_key(question: str) -> str:
    """`1a`, `1(a)` and `1 A` are one label, but `1.1` and `11` are two."""
    return " ".join(re.findall(r"\d+|[^\W\d_]+", question.casefold()))


def id_pattern(question: str) -> str:
    parts = id_key(question).split()
    pattern = re.escape(parts[0])
    for before, part in pairwise(parts):
        gap = r"[._-]" if before.isdigit() and part.isdigit() else r"[ ._-]?\(?"
        pattern += gap + re.escape(part)
    return pattern


class Labels:
    """Those of one sheet. Finding one takes no longer for there being many."""

    def __init__(self, ids: Sequence[str]) -> None:
        self._questions = {tuple(id_key(each).split()): each for each in ids}
        self.most_parts = max(map(len, self._questions), default=0)
        self.following = dict(pairwise(ids))

    def part(self, whole: str, letter: str) -> str | None:
        """The question `2b`, from `2` and `b`."""
        return self._questions.get((whole, letter.casefold()))

    def in_disguise(self, line: str) -> list[str]:
        """The questions that `Aufgabe 2:`, `Distance (Q2)`, `II.` or `Question 1 2 3` may head."""
        found = _DISGUISED.match(line)
        numerals = re.findall(r"\w+", "".join(filter(None, found.groups()))) if found else []
        numbers = (_ROMAN.get(each, each) for each in numerals)
        keys = (tuple(id_key(number).split()) for number in numbers)
        return [self._questions[key] for key in keys if key in self._questions]

    def at_start_of(self, line: str) -> Label | None:
        opening = _OPENING.match(line)
        assert opening
        prefix = _PREFIX.match(line, opening.end())
        for start in (prefix.end(), opening.end()) if prefix else (opening.end(),):
            if not (first := _FIRST_PART.match(line, start)):
                continue
            parts, ends = [first[2].casefold()], [first.end()]
            while len(parts) < self.most_parts and (part := _NEXT_PART.match(line, ends[-1])):
                parts.append(part[part.lastindex or 0].casefold())
                ends.append(part.end())
            for count in range(len(parts), 0, -1):
                question = self._questions.get(tuple(parts[:count]))
                if question and (mark := _MARK.match(line, ends[count - 1])):
                    spelt = line[opening.end() : start].strip(" \t.#").lower()
                    indent = len(opening["indent"].expandtabs(4))
                    sign = (mark["mark"] or "").strip().replace("：", ":")
                    hashes, rest = opening["hashes"] or "", line[mark.end() :]
                    return Label(question, indent, hashes, spelt, first[1], sign, rest)
        return None


@lru_cache(maxsize=16)
def labels_of(ids: tuple[str, ...]) -> Labels:
    return Labels(ids)


def label_of(text: str, ids: Sequence[str]) -> str | None:
    """The question that a column heading such as `Q2. Give a codeword` belongs to."""
    if not (found := labels_of(tuple(ids)).at_start_of(text.strip())):
        return None
    if re.match(r"\.\d", found.rest) or (found.mark == "." and found.rest[:1].isdigit()):
        return None  # the start of a longer label, such as Q1.5
    return found.question if found.mark or found.prefix or not found.rest else None


def held_in(text: str, ids: Sequence[str]) -> set[str]:
    """The questions whose labels one answer seems to have swallowed."""
    labels = labels_of(tuple(ids))
    starts = re.finditer(r"(?i)\n\W{0,9}|\b(?=q\w)|(?<=[\s;])(?=\w+[:.)]\s)", text)
    found = (labels.at_start_of(text[start.end() : start.end() + 60]) for start in starts)
    return {label.question for label in found if label}
