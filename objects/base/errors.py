"""The exception for bad input, and its two special cases."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Place:
    """A position in a user's text. Lines and columns count from 1; 0 means unknown."""

    file: str = ""
    line: int = 0
    column: int = 0
    text: str = ""  # the whole line, so that a message can point into it

    def __str__(self) -> str:
        parts = [self.file, f"line {self.line}" if self.line else ""]
        return ", ".join(part for part in parts if part)

    def excerpt(self, width: int = 100) -> str:
        """The line, cut to `width` around the column, with a caret under the place."""
        start = max(0, self.column - 1 - width // 2) if len(self.text) > width else 0
        shown = self.text[start : start + width].replace("\t", " ").rstrip()
        caret = f"\n  {' ' * (self.column - 1 - start)}^" if self.column else ""
        return f"  {shown}{caret}" if shown else ""


class InputError(ValueError):
    """Bad input. The message says what was wanted and what came."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message, place)
        self.message = message
        self.place = place

    def __str__(self) -> str:
        if self.place is None:
            return self.message
        heading = f"{self.place}: {self.message}" if str(self.place) else self.message
        return f"{heading}\n{self.place.excerpt()}".rstrip()


class Undefined(InputError):
    """A term with no value, such as 1/0 or GF(6). A claim that reaches one is refuted."""


class LimitExceeded(InputError):
    """A term that has a value, but is too large to compute. It never refutes a claim."""
