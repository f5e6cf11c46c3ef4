"""What the errata sheets say of the five texts, from `errata.toml`."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, get_args

from codelemma._core.theorems.catalogue import ROOT

Grade = Literal["statement", "proof", "slip", "tacit", "doubtful"]
GRADES: tuple[Grade, ...] = get_args(Grade)  # the gravest first
ERRORS: tuple[Grade, ...] = ("statement", "proof", "slip")


@dataclass(frozen=True)
class Erratum:
    """One item for the author of the text `source`. Its words have mathematics between `$` signs.

    Each of `changes` is what is printed and what to read. `blocks` record the item in the library.
    `checks` are claims with the numbers of the example, which the tests prove.
    """

    source: str
    grade: Grade
    place: str
    reason: str
    changes: tuple[tuple[str, str], ...] = ()
    example: str = ""
    table: tuple[tuple[str, ...], ...] = ()
    blocks: tuple[str, ...] = ()
    checks: tuple[str, ...] = ()

    @property
    def is_error(self) -> bool:
        return self.grade in ERRORS


def _frozen(value: object) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _erratum(source: str, fields: dict[str, Any]) -> Erratum:
    prose = {key: " ".join(fields[key].split()) for key in ("reason", "example") if key in fields}
    return Erratum(source, **{key: _frozen(value) for key, value in (fields | prose).items()})


@cache
def known_errata() -> tuple[Erratum, ...]:
    import tomllib  # which a check does not need

    listing = tomllib.loads((ROOT / "errata.toml").read_text(encoding="utf-8"))
    return tuple(_erratum(source, item) for source, items in listing.items() for item in items)


def errata_for(source: str | None, tacit: bool) -> list[Erratum]:
    """The errors of one text or of all; with `tacit`, the conventions and doubtful readings too."""
    of_text = (each for each in known_errata() if (source or each.source).lower() == each.source)
    return [each for each in of_text if tacit or each.is_error]
