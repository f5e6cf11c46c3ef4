"""How the source texts are cited, and the order of their items."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from codelemma._core.checkers.syntax.tree import Source

SHORT_NAMES = {
    "fayers": "Fayers",
    "udomkavanich": "Udomkavanich",
    "lecture2": "Lecture 2",
    "hall": "Codes over Subfields",
    "senger-bohara": "Senger–Bohara",
}
_UNNUMBERED = re.compile(r"s(\d+(?:\.\d+)*)-([a-z]+)")


@dataclass(frozen=True)
class Part:
    """A chapter or section. Each item is a kind and a reference, as in a `source` clause."""

    number: str
    title: str
    items: list[str]


@cache
def _contents() -> dict[str, list[Part]]:
    listing = tomllib.loads(Path(__file__).with_name("contents.toml").read_text(encoding="utf-8"))
    return {key: [Part(**part) for part in parts] for key, parts in listing.items()}


def locate(source: Source) -> tuple[Part | None, tuple[object, ...]]:
    """The part that holds an item, and a key that sorts items as the text does."""
    item = f"{source.kind} {source.ref}"
    for index, part in enumerate(_contents().get(source.key, [])):
        if item in part.items:
            return part, (0, index, part.items.index(item))
    for index, part in enumerate(_contents().get(source.key, [])):
        if re.match(rf"\D*{re.escape(part.number)}\.\d", source.ref):
            return part, (0, index, len(part.items), source.ref)
    return None, (1, re.sub(r"\d+", lambda number: number[0].zfill(9), source.ref), source.kind)


def item_name(source: Source) -> str:
    """
    >>> item_name(Source("fayers", "theorem", "2.8")), item_name(Source("hall", "claim", "s7.3-k"))
    ('Theorem 2.8', 'Claim §7.3k')
    """
    unnumbered = _UNNUMBERED.fullmatch(source.ref)
    ref = "§" + "".join(unnumbered.groups()) if unnumbered else source.ref.removeprefix("def-")
    named = source.ref.startswith("def-") and not ref[:1].isdigit()
    return f"{source.kind.capitalize()} {'of ' * named}{ref}"


def citations(sources: Iterable[Source]) -> str:
    items: dict[str, list[str]] = {}
    for source in sources:
        items.setdefault(SHORT_NAMES.get(source.key, source.key), []).append(item_name(source))
    return "; ".join(", ".join([text, *names]) for text, names in items.items())
