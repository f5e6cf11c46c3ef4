"""Markdown. It stays as typed but for markup that bears on a value: 2*3*4 is no emphasis."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from itertools import filterfalse, groupby

from codelemma.grading.documents import layout
from codelemma.grading.documents.doubts import PICTURE, Doubt
from codelemma.grading.documents.headings import heading
from codelemma.grading.documents.tables import table
from codelemma.grading.documents.web_page import web_text

_LITERAL = re.compile(
    r"^[ \t]*(?P<fence>```+|~~~+)[^\n]*\n(?P<block>.*?)(?:^[ \t]*(?P=fence)[ \t]*$|\Z)"
    r"|`(?P<code>[^`\n]+)`|(?P<math>\$\$[^$]+\$\$|\$[^$\n]+\$)|<!--.*?(?:-->|\Z)",
    re.MULTILINE | re.DOTALL,
)
_HELD = "\ufdea"  # stands for code or mathematics while the markup round it is read
_STRUCK = re.compile(r"~~(?=\S)[^~]+~~")
_ELEMENT = re.compile(
    r"(?is)<(sup|sub|s|del|strike|span|b|i|u|em|strong|code|math|table|ol|ul|p|div|font)\b[^<>]*>"
    r"(?:(?!<\1\b).)*?</\1>"
)
_ROW = re.compile(r"\s*\|(.*)\|\s*")
_RULE = re.compile(r"(?=.*--)[\s|:-]+|={3,}\s*")
_UNDER_A_HEADER = re.compile(r"(?=.*\|)(?=.*-)[\s|:-]+")
_LINK_TO_A_HEADING = re.compile(r"(?m)^[ \t]*(?:[-*]|\d+\.) +\[[^\[\]\n]*\]\(#[^()\n]*\)[ \t]*$")
# The comments of the template that `assign` writes: at its top, and above each label.
_TEMPLATE = re.compile(
    r"(?m)^(?:# .*\n){0,3}# Type each answer after its label.*|^# \([\d.]+ points?\) .*(?:\n# .*)*"
)
_ITEM = re.compile(r"(?m)^(\d{1,9})[.)] ")


def markdown_text(source: str) -> str:
    held: list[str] = []

    def hold(found: re.Match[str]) -> str:
        held.append((found["block"] or found["code"] or found["math"] or "").rstrip("\n"))
        return f"{_HELD}{len(held) - 1}{_HELD}" * bool(held[-1])

    def hold_comment(found: re.Match[str]) -> str:
        held.append(found[0])
        return f"{_HELD}{len(held) - 1}{_HELD}"

    text = _TEMPLATE.sub(hold_comment, source.replace(_HELD, ""))
    text = _LINK_TO_A_HEADING.sub("", _STRUCK.sub("", _LITERAL.sub(hold, text)))
    text = re.sub(r"!\[[^\[\]]*\](?:\([^()]*\)|\[\w*\])|<img\b[^<>]*>", PICTURE, text)
    text = _ELEMENT.sub(lambda found: web_text(found[0].replace("\n", "<br>")), text)
    text = re.sub(r"(?m)^\|.*", lambda row: re.sub(r"(?i)<br ?/?>", "\r", row[0]), text)
    text = re.sub(r"(?i)<br ?/?>|\\\n", "\n", text)
    text = re.sub(r"(?i)</(?:sup|sub|s|del|span|math|table|ol)>", Doubt.UNREAD, text)
    text = re.sub(r"\[\^\w+\]", Doubt.NOTE, text)
    # Pandoc writes 2^4^ and F~2~. The mark that closes a power is never before an exponent.
    text = re.sub(r"\^([\w+−-]+)\^(?![\w{])", r"^(\1)", text)
    text = re.sub(r"(?<=\w)~(\w+)~", lambda found: layout.shifted(found[1], -1), text)
    text = re.sub(r"(?<![\w)*])(\*{1,3})([^\s*][^*\n]*)(?<!\s)\1(?![\w(*])", r"\2", text)
    text = re.sub(r"&#?\w+;", lambda found: html.unescape(found[0]), _lines(_numbered(text)))
    text = re.sub(r"\\([.*_^#+<>|-])|(?<=\d)\\(\))(?= )", r"\1\2", text)
    for _ in range(2):  # a block of code may hold the template
        text = re.sub(rf"{_HELD}(\d+){_HELD}", lambda found: held[int(found[1])], text)
    return text


def _numbered(text: str) -> str:
    """A list whose items all have one number shows as 1, 2, 3, unless a paragraph breaks it."""
    numbers = _ITEM.findall(text)
    if numbers:  # the steps within an answer must not pass for questions
        text = re.sub(r"(?m)^(?: {3,}|\t+)\d{1,2}[.)] ", "", text)
    if len(numbers) < 2 or len(set(numbers)) > 1:
        return text
    shown = iter(range(int(numbers[0]), int(numbers[0]) + len(numbers)))
    items = [*_ITEM.finditer(text)]
    between = _ITEM.sub(" ", text[items[0].start() : items[-1].end()])
    is_sure = numbers[0] == "1" and not re.search(r"(?m)^\S", between)
    return _ITEM.sub(lambda _: f"{next(shown)}. {Doubt.NUMBERING * (not is_sure)}", text)


def _lines(text: str) -> str:
    lines: list[str] = []
    may_be_bullet = True  # and not the sign of a term that has wrapped
    for line in _with_tables([re.sub(r"^\s*> ", "", line) for line in text.split("\n")]):
        title = re.fullmatch(r"\s*(#+) +(.*)", line)
        bullet = re.match(r"\s*[-*] +", line) if may_be_bullet else None
        if title:
            lines.append(heading(title[2].rstrip("# "), len(title[1]), may_run_on=True).strip())
        elif not _RULE.fullmatch(line):
            lines.append(line[bullet.end() :] if bullet else line)
        may_be_bullet = bool(title or bullet or not line.strip() or line.rstrip().endswith(":"))
    return "\n".join(lines)


def _with_tables(lines: list[str]) -> Iterator[str]:
    """Rows need no bars at their ends if the second is a rule."""
    for has_bars, group in groupby(lines, lambda line: "|" in line):
        run = [*group]
        if has_bars and len(run) > 1 and _UNDER_A_HEADER.fullmatch(run[1]):
            yield _table([run[0], *run[2:]])
            continue
        for are_rows, part in groupby(run, lambda line: bool(_ROW.fullmatch(line))):
            rows = [*part]
            yield from [_table([*filterfalse(_RULE.fullmatch, rows)])] if are_rows else rows


def _table(lines: list[str]) -> str:
    rows = (re.sub(r"^\||(?<!\\)\|$", "", line.strip()).replace("\r", "\n") for line in lines)
    return table([re.split(r"(?<!\\)\|", row) for row in rows]).strip("\n")
