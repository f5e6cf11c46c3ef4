"""Display in a notebook. The printer lives in a higher layer, which hands itself in."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

FORMAT = 1  # of what `--json` prints
Json = dict[str, Any]  # what `to_json` gives, for a caller to index as the manual describes
Printer = Callable[[object, str], str | None]
_printers: list[Printer] = []


def set_printer(printer: Printer) -> None:
    """`printer` gives an object's form in "latex", "html" or "markdown", or None if it has none."""
    _printers[:] = [printer]


class Displayed:
    """An object that Jupyter shows as mathematics."""

    __slots__ = ()

    def _shown(self, form: str) -> str | None:
        return _printers[0](self, form) if _printers else None

    def _repr_latex_(self) -> str | None:
        return self._shown("latex")

    def _repr_html_(self) -> str | None:
        return self._shown("html")

    def _repr_markdown_(self) -> str | None:
        return self._shown("markdown")
