"""Cutting a student's text into answers, at labels such as `1:`, `Q1)`, `2.` and `Question 3`."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

_PREFIX = r"(?:question|exercise|problem|answer|task|ans|ex|no|q)\.?[ \t]*#?"
_STRAY = re.compile(rf"\s*(?:{_PREFIX})?\d{{1,3}}[a-z]?\s*(?::|\)\s*[^\s,;)])", re.IGNORECASE)
_FLOATS = re.compile(r"\s*(?:-?\d+\.(?:\d*e[-+]\d+)?[\s,]*)+\]*[\s,]*")
_NUMBERED_ROW = re.compile(r"\s*(\d{1,9})\s*:")
_LOOK_BACK = 100  # lines in which an open bracket is looked for
_STUDENT = re.compile(r"[#\s]*(?:student(?: id| number)?|id)\s*[:=]\s*(\S.*)", re.IGNORECASE)
_VARIANT = re.compile(r"[#\s]*variant\s*:?\s*([0-9a-f]{4}-[0-9a-f]{4})\s*", re.IGNORECASE)


@dataclass
class LabelledText:
    """One text, cut up. A question has several answers if its label was used again."""

    answers: dict[str, list[str]] = field(default_factory=dict)
    heading: list[str] = field(default_factory=list)
    strays: list[str] = field(default_factory=list)  # under labels that the sheet does not have
    student: str = ""
    variant: str = ""


def id_key(question: str) -> str:
    """`1a`, `1(a)` and `1 A` are one label, but `1.1` and `11` are two."""
    return " ".join(re.findall(r"\d+|[^\W\d_]+", question.casefold()))


def _id_pattern(question: str) -> str:
    parts = id_key(question).split()
    pattern = re.escape(parts[0])
    for before, part in pairwise(parts):
        gap = r"[._-]" if before.isdigit() and part.isdigit() else r"[ ._-]?\(?"
        pattern += gap + re.escape(part)
    return pattern


@lru_cache(maxsize=16)
def _label(ids: tuple[str, ...]) -> re.Pattern[str]:
    ranked = sorted(enumerate(ids), key=lambda pair: -len(pair[1]))
    known = "|".join(f"(?P<id{index}>{_id_pattern(name)})" for index, name in ranked)
    return re.compile(
        rf"[ \t]*(?P<hashes>#+[ \t]*)?(?:[-*•][ \t]+)?(?:\*\*)?(?P<prefix>{_PREFIX})?"
        rf"(?P<open>[(\[])?(?:{known})(?![^\W_])(?:\*\*)?"
        r"(?P<mark>[ \t]*[:：]|[)\]][:.]?|\.[):]?|[ \t]+[-–—](?=\s)|[ \t]*=)?(?:\*\*)?",
        re.IGNORECASE,
    )


def label_of(text: str, ids: Sequence[str]) -> str | None:
    """The question that a column heading such as `Q2. Give a codeword` belongs to."""
    if not (found := _label(tuple(ids)).match(text.strip())):
        return None
    rest = text.strip()[found.end() :]
    if re.match(r"\.\d", rest) or (found["mark"] == "." and rest[:1].isdigit()):
        return None  # the start of a longer label, such as Q1.5
    return _question(found, ids) if found["mark"] or found["prefix"] or not rest else None


def _question(found: re.Match[str], ids: Sequence[str]) -> str:
    return next(name for index, name in enumerate(ids) if found[f"id{index}"])


def cut(text: str, ids: Sequence[str], free: Collection[str] = ()) -> LabelledText:
    """Cut at the labels. The answers to `free` questions may hold numbered lines of their own."""
    script = LabelledText()
    blocks: list[tuple[str, list[str]]] = []
    lines = script.heading
    current, next_row = "", None
    waiting = _with_marks(text.split("\n"), ids)[::-1]
    while waiting:
        line = waiting.pop()
        if variant := _VARIANT.fullmatch(line):
            script.variant = variant[1].lower()
            continue
        if not blocks and (student := _STUDENT.fullmatch(line)):
            script.student = student[1].strip()
            continue
        row = _NUMBERED_ROW.match(line) if current in free else None
        if row and (int(row[1]) == next_row or (int(row[1]) == 0 and "0" not in ids)):
            lines.append(line)  # a table whose rows are numbered from 0
            next_row = int(row[1]) + 1
            continue
        next_row = None
        found = _label(tuple(ids)).match(line)
        if found and _is_label(found, line, ids, blocks, current in free):
            current, rest = _question(found, ids), line[found.end() :]
            if current not in free and (start := _next_on_line(rest, current, ids)):
                waiting.append(rest[start:])
                rest = rest[:start]
            lines = [rest]
            blocks.append((current, lines))
        elif line.lstrip().startswith("#"):
            continue
        elif current not in free and _STRAY.match(line):
            current, lines = "", script.strays
            lines.append(line)
        else:
            lines.append(line)
    for question, lines in blocks:
        script.answers.setdefault(question, []).append("\n".join(lines).strip())
    script.heading = [line for line in script.heading if line.strip()]
    return script


def _with_marks(lines: list[str], ids: Sequence[str]) -> list[str]:
    """`1 0110` has a label only where each line of the file starts with the next one."""
    filled = [line.split(None, 1) for line in lines if line.strip()]
    if len(ids) > 1 and [words[0] for words in filled] == list(ids):
        return [f"{label}: {' '.join(rest)}" for label, *rest in filled]
    return lines


def _next_on_line(rest: str, current: str, ids: Sequence[str]) -> int:
    """Where the next question's label stands in `0110; 2: 7`, or else 0."""
    for following in ids[ids.index(current) + 1 :][:1]:
        label = _id_pattern(following)
        found = re.search(rf"(?i)(?<=[\s;])(?:q?{label}:|q{label}[.)])\s", rest)
        if found and rest[: found.start()].strip():
            return found.start()
    return 0


def may_hold(text: str, question: str) -> bool:
    """Whether one answer seems to have swallowed the label of another."""
    label = _id_pattern(question)
    pattern = rf"(?im)^\W{{0,9}}(?:{_PREFIX})?{label}\b|(?:\bq{label}\b|(?<=[\s;]){label}[:.)]\s)"
    return bool(re.search(pattern, "0" + text))


def _is_label(
    found: re.Match[str],
    line: str,
    ids: Sequence[str],
    blocks: list[tuple[str, list[str]]],
    in_free_answer: bool,
) -> bool:
    mark, rest = (found["mark"] or "").strip(), line[found.end() :]
    if mark in ("", ".") and re.match(r"\.?\d", rest) and (found["prefix"] or not mark):
        return False  # the start of a longer label, such as Q1.5
    if found["prefix"]:
        return not (found["hashes"] and rest.strip())
    if found["hashes"]:
        return not rest.strip()
    question = _question(found, ids)
    seen = any(question == earlier for earlier, _ in blocks)
    if mark in (":", "："):
        return not found["open"]
    if not mark or mark == "=" or (seen and in_free_answer):
        return False
    so_far = "\n".join(blocks[-1][1][-_LOOK_BACK:]) if blocks else ""
    awaited = bool(blocks) and not so_far.strip()
    unclosed = sum(map(so_far.count, "([")) > sum(map(so_far.count, ")]"))
    if mark[0] in "-–—" or found["open"]:
        return not (seen or unclosed or mark[0] == "]") and bool(rest.strip() or not awaited)
    if mark == "." and rest[:1].isdigit():  # `2.5` is a number, `2.0110` may be an answer
        return not (seen or awaited or unclosed or _FLOATS.fullmatch(line))
    if mark == "." and _FLOATS.fullmatch(line):
        return not (unclosed or line.count(".") > 2 or (seen and awaited))
    return bool(rest.strip(" \t,;)]")) or not unclosed
