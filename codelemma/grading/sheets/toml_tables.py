"""The tables of a sheet's TOML file, with the line that each key stands on."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from fractions import Fraction

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import did_you_mean, shown

_QUESTION = re.compile(r"[ \t]*\[\[\s*question\s*\]\]")
# In double quotes TOML reads \frac as a form feed and "rac", and so on for \b, \t, \r and \n.
_ESCAPED = re.compile(
    r"\x0c(?=[a-z])|\x08(?=[a-z])|\r(?=[a-z])|\t(?=imes|ext|o\b|op|heta|au|ilde|frac)"
    r"|\n(?=(?:eq?|otin|mid|u)\b[^$\n]*\$)"
)
_ESCAPES = {"\x0c": "\\f", "\x08": "\\b", "\r": "\\r", "\t": "\\t", "\n": "\\n"}


class TomlTable:
    """One table. `lines` are those of the whole file, and `span` those of this table."""

    def __init__(
        self, table: Mapping[str, object], file: str, lines: list[str], span: range
    ) -> None:
        self.table, self.file, self.lines, self.span = table, file, lines, span

    @staticmethod
    def of(text: str, file: str) -> TomlTable:
        lines = text.split("\n")
        first = next((i for i, line in enumerate(lines) if _QUESTION.match(line)), len(lines))
        return TomlTable(_parsed(text, file), file, lines, range(first))

    def tables(self, key: str) -> list[TomlTable]:
        listed = self.table.get(key, [])
        if not isinstance(listed, list) or not all(isinstance(each, dict) for each in listed):
            raise self.refusal(key, f"`{key}` is a list of tables, each headed in double brackets.")
        headed = enumerate(self.lines if key == "question" else ())
        starts = [i for i, line in headed if _QUESTION.match(line)]
        spans = [range(*pair) for pair in zip(starts, [*starts[1:], len(self.lines)], strict=False)]
        if len(spans) != len(listed):
            spans = [self.span[:1]] * len(listed)
        return [TomlTable(t, self.file, self.lines, s) for t, s in zip(listed, spans, strict=True)]

    def place(self, key: str = "") -> Place:
        pattern = re.compile(rf"\s*{re.escape(key)}\s*=")
        found = (i for i in self.span if key and pattern.match(self.lines[i]))
        return Place(self.file, next(found, self.span.start) + 1)

    def first_line(self, key: str) -> int:
        """The line on which a key's text begins."""
        line = self.place(key).line
        return line + bool(re.search(r"=\s*('''|\"\"\")$", self.lines[line - 1]))

    def refusal(self, key: str, message: str) -> InputError:
        return InputError(message, self.place(key))

    @contextmanager
    def blamed(self, key: str) -> Iterator[None]:
        """Give an error the place of a key, unless it has a place in this file."""
        try:
            yield
        except InputError as error:
            if error.place is None or error.place.file != self.file:
                error.place = self.place(key)
            raise

    def require_keys(self, known: Collection[str]) -> None:
        for key in self.table:
            if key not in known:
                advice = did_you_mean(key, known) or f"Use {', '.join(known)}."
                raise self.refusal(key, f"There is no key {shown(key)} here. {advice}")

    def text(self, key: str, required: bool = False) -> str:
        """A string. A number stands for its digits, and a list for its lines."""
        value = self.table.get(key, "")
        parts = value if isinstance(value, list) else [value]
        if not all(isinstance(part, str | int | float) for part in parts):
            raise self.refusal(key, f"`{key}` must be text in quotes.")
        text = "\n".join(str(p).lower() if isinstance(p, bool) else str(p) for p in parts)
        if required and not text.strip():
            raise self.refusal(key, f"`{key}` is missing.")
        return _ESCAPED.sub(lambda found: _ESCAPES[found[0]], text)

    def names(self, key: str) -> tuple[str, ...] | None:
        return tuple(re.findall(r"[^\s,]+", self.text(key))) if key in self.table else None

    def number(self, key: str, whole: bool = False) -> Fraction | None:
        if key not in self.table:
            return None
        text = self.text(key).strip()
        if not re.fullmatch(r"[0-9]{1,9}" if whole else r"[0-9]{1,9}(?:\.[0-9]{1,2})?", text):
            wanted = "a whole number" if whole else "a number from 0, to two decimals at most"
            raise self.refusal(key, f"`{key}` must be {wanted}; {shown(text)} came.")
        return Fraction(text)

    def flag(self, key: str, default: bool = False) -> bool:
        if not isinstance(value := self.table.get(key, default), bool):
            raise self.refusal(key, f"`{key}` must be true or false.")
        return value


def _parsed(text: str, file: str) -> dict[str, object]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError("This file is nested too deeply.", Place(file)) from None
    except ValueError as error:
        with suppress(ValueError):  # a word processor curls the quotation marks
            return tomllib.loads(re.sub("[“”„]", '"', re.sub("[‘’]", "'", text)))
        cause, _, where = str(error).partition(" (at ")
        line, column = map(int, re.findall(r"\d+", where) or (text.count("\n") + 1, 0))
        shown_line = text.split("\n")[line - 1]
        advice = ""
        if "\\" in shown_line or shown_line.count('"') > 2:
            advice = " Put text that holds a backslash or a double quote between 'single quotes'."
        place = Place(file, line, column, shown_line)
        raise InputError(f"This is not valid TOML: {cause}.{advice}", place) from None
