"""Syntax errors, one at a time and as the list for a file."""

from __future__ import annotations

from dataclasses import dataclass

from codelemma._core.checkers.syntax.spans import Span
from codelemma._core.objects.base.errors import InputError, Place

MOST_LISTED = 50


@dataclass(frozen=True)
class Diagnostic:
    message: str
    span: Span

    @property
    def place(self) -> Place:
        return self.span.place

    def __str__(self) -> str:
        return _pointed(self.message, self.place)


class InvalidSyntax(InputError):
    """Text that does not parse. `message` and `place` are those of the first of `diagnostics`."""

    diagnostics: tuple[Diagnostic, ...] = ()

    @staticmethod
    def of(*diagnostics: Diagnostic) -> InvalidSyntax:
        error = InvalidSyntax(diagnostics[0].message, diagnostics[0].place)
        error.diagnostics = diagnostics
        return error

    def __str__(self) -> str:
        if not (self.place and self.place.column):
            return super().__str__()
        listed = [_pointed(self.message, self.place), *map(str, self.diagnostics[1:MOST_LISTED])]
        if self.diagnostics[MOST_LISTED:]:
            listed.append(f"There are more errors than these {MOST_LISTED}.")
        return "\n".join(listed)


def invalid(message: str, span: Span) -> InvalidSyntax:
    return InvalidSyntax.of(Diagnostic(message, span))


def _pointed(message: str, place: Place) -> str:
    heading = ", ".join(filter(None, [str(place), f"column {place.column}"]))
    return f"{heading}: {message}\n{place.excerpt()}".rstrip()
