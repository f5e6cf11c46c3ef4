"""Taking the sheet's own words out of a hand-in: a restated question, or a copy of the sheet."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from codelemma.grading.documents.doubts import Doubt, without_doubts

_HEADING = re.compile(r"(?m)^Question\s+(\S[^\n]{0,30}?)\s+\([\d.]+ points?\)")
_HOW_TO_ANSWER = re.compile(r"(?s)(?:^|\n)Type your answers in .{0,300}?lead\s+to\s+them\.")
_SUBTITLE = re.compile(r"(?m)^Student (\S+?)(?:, variant (\S+))?$")
_SOURCES = re.compile(r"(?ms)^Adapted from .{0,900}?[^A-Z]\.\W*$")
_FIELD = re.compile(r"(?s)\W*The\s+(?:field\s+is|symbols\s+are)\s.{0,200}?\.")
_POINTS = re.compile(r"(?i)\s*[(\[][\d.]+ (?:points?|marks?)[)\]]")
_INTRODUCTION = re.compile(r"(?s)\W*+(?:Let\s.*\.[^\w.]*+)?")
_SIGNIFICANT = re.compile(r"(\\(?:begin|end)\{\w+\}|\\[A-Za-z]+|\[a picture\])|[A-Za-z0-9.?]")
_LONGEST = 20_000  # characters in which a question is looked for
_SHORTEST = 12  # letters; a shorter question, such as "Find d.", might be part of an answer


@dataclass(frozen=True, slots=True)
class Printed:
    """What the sheet says under a label. A statement, whose words are not known, may be between."""

    label: str
    ask: str
    advice: str
    has_statement: bool = False


def _skeleton(text: str) -> tuple[str, list[int]]:
    """The letters, digits and full stops, which every format keeps, and where each one is."""
    kept = [found for found in _SIGNIFICANT.finditer(text) if not found[1]]
    return "".join(found[0] for found in kept).lower(), [found.start() for found in kept]


@lru_cache(maxsize=4096)
def _pattern(wording: str) -> re.Pattern[str] | None:
    """A value that varies, `{{ ... }}`, matches anything short of the end of a sentence."""
    pieces = re.split(r"(\{\{.*?\}\}|\\(?:log|dim|deg|gcd|min|max|[bp]?mod)\b)", wording)
    fixed = [_skeleton(piece)[0] for piece in pieces[::2]]
    if sum(map(len, fixed)) < _SHORTEST or not fixed[-1].endswith((".", "?")):
        return None
    *earlier, last = map(re.escape, fixed)
    later = "".join(rf"(?>[^.?]{{0,2000}}?{piece})" for piece in [*earlier[1:], last] if earlier)
    return re.compile((earlier[0] if earlier else last) + later)


def _span(text: str, wording: str) -> tuple[int, int] | None:
    if (pattern := _pattern(wording)) is None or len(text) < _SHORTEST:
        return None
    letters, places = _skeleton(text[:_LONGEST])
    found = pattern.search(letters)
    if found is None:
        return None
    end = places[found.end() - 1] + 1
    return places[found.start()], end + (wording.rstrip().endswith(")") and text[end:][:1] == ")")


def without_question(answer: str, ask: str) -> str:
    """An answer without the points and the text of its question, where it starts with them."""
    if points := _POINTS.match(answer):
        answer = answer[points.end() :].strip()
    span = _span(answer, ask)
    if span is None or not _INTRODUCTION.fullmatch(answer[: span[0]]):
        return answer
    rest = _rest(answer[: span[1]], answer[span[1] :])
    # The answer may have been typed within the question.
    return rest if without_doubts(rest).strip() else answer + Doubt.RESTATED


def _rest(dropped: str, rest: str) -> str:
    """Doubts about the question's own text go with it, but a picture there may be an answer."""
    line, _, others = rest.partition("\n")
    if not without_doubts(line).strip(" \t*_$"):
        dropped, rest = dropped + line, others
    return re.sub(r"^[*_]+\s", "", rest).strip() + Doubt.PICTURE * (Doubt.PICTURE in dropped)


def typed_into_sheet(text: str, questions: Sequence[Printed]) -> str | None:
    """What a student has added to a copy of the sheet, or None if the text is no such copy."""
    by_label = {question.label: question for question in questions}
    text = text[:-_LONGEST] + _SOURCES.sub("", text[-_LONGEST:])
    headings = [found for found in _HEADING.finditer(text) if found[1] in by_label]
    ends = [*(found.start() for found in headings[1:]), len(text)]
    sections = [
        (by_label[found[1]], text[found.end() : end])
        for found, end in zip(headings, ends, strict=False)
    ]
    if not any(_advice(section, question) for question, section in sections):
        return None
    head = text[: headings[0].start()]
    lines = [Doubt.PICTURE * (Doubt.PICTURE in head), _HOW_TO_ANSWER.split(head)[-1]]
    if subtitle := _SUBTITLE.search(head):
        lines += [f"Student: {subtitle[1]}", f"Variant: {subtitle[2]}" * bool(subtitle[2])]
    for question, section in sections:
        if added := _added(section, question):
            lines.append(f"Question {question.label}:\n{added}")
    return "\n".join(lines)


def _advice(section: str, question: Printed) -> tuple[int, int] | None:
    """Where the line stands that says how to type the answer."""
    if (span := _span(section, f"Answer: {question.advice}.")) is None:
        return None
    field = _FIELD.match(section, span[1])
    return span[0], field.end() if field else span[1]


def _added(section: str, question: Printed) -> str:
    if (advice := _advice(section, question)) is None:
        return without_question(section.strip(), question.ask)
    before, after = section[: advice[0]], _rest(section[: advice[1]], section[advice[1] :])
    ask = _span(before, question.ask)
    if ask and _INTRODUCTION.fullmatch(before[: ask[0]]) and not question.has_statement:
        return f"{_rest('', before[ask[1] :])}\n{after}".strip()
    # Whatever was typed among the question's words cannot be told from them.
    is_changed = bool(after and _pattern(question.ask) and not question.has_statement)
    return f"{before.strip()}\n{after}{Doubt.RESTATED}" if is_changed else after
