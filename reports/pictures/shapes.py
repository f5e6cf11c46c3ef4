"""What a picture is made of. Lengths are in points from the bottom left; colours are RRGGBB."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Point = tuple[float, float]

INK, GREY, FAINT, WHITE = "1A1A1A", "6B6B6B", "E2E2E2", "FFFFFF"
# Distinct to colour-blind readers too.
PALETTE = ("1F5FA8", "C8501E", "1B8A6B", "8A4FA3", "B08A00", "555555")
VERDICT_COLOURS = {
    **dict.fromkeys(("proved", "holds"), "1B6E3C"),
    "derived": "14697A",
    "tested": "1F4E9E",
    **dict.fromkeys(("refuted", "fails"), "B3261E"),
    "cited": "6B4E9B",
    "undecided": "8F5B00",
    "inapplicable": GREY,
}


@dataclass(frozen=True)
class Path:
    points: Sequence[Point]
    colour: str = INK
    width: float = 0.5
    dashed: bool = False


@dataclass(frozen=True)
class Rectangle:
    x: float
    y: float
    width: float
    height: float
    fill: str | None = None
    outline: str | None = None


@dataclass(frozen=True)
class Circle:
    x: float
    y: float
    radius: float
    fill: str | None = None
    outline: str | None = None


@dataclass(frozen=True)
class Label:
    """Plain text, centred vertically on its point; `power` is raised after it."""

    x: float
    y: float
    text: str
    anchor: Literal["start", "middle", "end"] = "middle"
    size: float = 8
    colour: str = INK
    italic: bool = False
    power: str = ""
    upwards: bool = False
    typed: bool = False  # in the typewriter face that words have in the text


Shape = Path | Rectangle | Circle | Label


@dataclass(frozen=True)
class Picture:
    """A page has room for about 440 by 600; a larger picture shrinks to fit."""

    width: float
    height: float
    shapes: Sequence[Shape]
    description: str = ""


def tint(colour: str, strength: float) -> str:
    """The colour, mixed with white."""
    parts = (round(255 - (255 - value) * strength) for value in bytes.fromhex(colour))
    return bytes(parts).hex().upper()
