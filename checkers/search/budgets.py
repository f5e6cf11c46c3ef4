"""How much work each stage of a search may do at effort 1, and how large an instance may be."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager

from codelemma._core.checkers.evaluation.meter import Meter
from codelemma._core.objects.base.limits import limit, limited
from codelemma._core.objects.codes.code import Code

SMALL, NAMED, RANDOM, SHRINKING = 60_000, 60_000, 40_000, 60_000
PROMISED, FINITE = 1_500_000, 4_000_000  # more for the small stage, where it can reach an aim
SCREENING, CONSTRUCTED, PAIRS, CLIMBING = 40_000, 60_000, 200_000, 50_000
TABU, CIRCULANTS = 80_000, 60_000
DAMNING = 400_000  # for codes whose designed parameters already refute the statement
# Constructions start at this effort. The library's statements and the grader's stay below it.
CONSTRUCTING_EFFORT = 4
# A constructed code that is too large is tried again with each of these in turn.
ROOMS = (1, 16, 256, 2048, 16384)
ROOM = 400  # the work of visiting the words that one unit of room allows
ROOM_FOR_DRAWN = 32  # of a code that has no construction, and is tried only once
_MOST_ROOM_TO_LIST = 64
ONE_INSTANCE, CONFIRMING = 25_000, 600_000
LEAST_WORK = 12  # of any instance
HYPOTHESIS_EXAMPLES = 8
PROVED_SHARE = 1 / 4  # of a budget, for a statement of the library that has a valid proof
# This level holds the linear codes that every search covers, and the binary codes of length 3.
PROMISED_LEVEL = 6
# An instance that the search made up itself is dropped when it passes these limits.
_TIGHT = {
    "enumeration": 2**17,
    "listing": 10_000,
    "matrix_entries": 100_000,
    "length": 600,
    "degree": 3_000,
    "field_size": 1_100,
    "integer_bits": 20_000,
    "clique_search": 2_000,
    "steps": 50_000,
}


@contextmanager
def modest_limits(meter: Meter, room: float = 10) -> Iterator[None]:
    """Limits for one instance: `room` times the tight ones, but never above the user's."""
    if room == math.inf:
        yield
        return
    tight = {name: min(limit(name), int(most * room)) for name, most in _TIGHT.items()}
    with limited(**tight), meter.allowing(ONE_INSTANCE * room):
        yield


@contextmanager
def measuring_limits(meter: Meter, room: int) -> Iterator[None]:
    """Limits for a constructed code. Visiting words is quick, so gets more room than listing."""
    words = min(limit("enumeration"), _TIGHT["enumeration"] * room)
    with modest_limits(meter, min(room, _MOST_ROOM_TO_LIST)), limited(enumeration=words):
        yield


def measuring(value: object, room: int) -> int:
    """The work of the kernels on a value, which the meter does not see."""
    if not isinstance(value, Code):
        return 0
    return ROOM * room if room > 1 or value.size * value.length > 2000 else ROOM // 4
