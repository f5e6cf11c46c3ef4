"""The times at which a form's responses were sent, in the spelling of any country."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import datetime, timedelta

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = re.compile(
    r"(?<!\d)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:\.\d+)?))?\s*"
    r"(?:(?P<half>[ap])\.? ?m\b\.?)?\s*(?:gmt|utc)?(?:(?P<zone>[+-]\d\d?):?(?P<zone_minute>\d\d)?)?"
)
_SUMMER_TIME = re.compile(r"\b(?:[a-z]{1,3}dt|bst|[cew]est|mesz)\b")
_SERIAL = re.compile(r"[3-6]\d{4}[.,]\d+")  # days since 1900, as a spreadsheet holds a time


def readings(texts: Sequence[str]) -> list[list[datetime | None]]:
    """A column's times, read day first and month first, unless one way reads more of them."""
    both = [[_time(text, day_first) for text in texts] for day_first in (True, False)]
    fewest = min(times.count(None) for times in both)
    return [times for times in both if times.count(None) == fewest]


def _time(text: str, day_first: bool) -> datetime | None:
    text = text.strip().lower()
    if len(text) > 60:
        return None
    if _SERIAL.fullmatch(text):
        return datetime(1899, 12, 30) + timedelta(float(text.replace(",", ".")))
    clock = _CLOCK.search(text)
    day = _day(text[: clock.start()] if clock else text, day_first)
    if day is None or clock is None:
        return day
    parts = clock.groupdict("0")
    hour, zone = int(parts["hour"]), int(parts["zone"])
    zone += bool(_SUMMER_TIME.search(text))  # a form keeps to one place, whose clocks may change
    if clock["half"]:
        hour = hour % 12 + 12 * (clock["half"] == "p")
    minute = int(parts["minute"]) - int(parts["zone_minute"]) * (-1 if zone < 0 else 1)
    return day + timedelta(hours=hour - zone, minutes=minute, seconds=float(parts["second"]))


def _day(text: str, day_first: bool) -> datetime | None:
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    named = [number for number, name in enumerate(_MONTHS, 1) if re.search(rf"\b{name}", text)]
    match numbers, named:
        case [first, second], [month]:
            year, day = (first, second) if first > 31 else (second, first)
        case [year, month, day], [] if year > 31:
            pass
        case [first, second, year], []:
            day, month = (first, second) if day_first else (second, first)
        case _:
            return None
    try:
        return datetime(year + 2000 * (year < 100), month, day) if year < 3000 else None
    except (ValueError, OverflowError):
        return None
