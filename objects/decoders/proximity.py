"""The codewords that are nearest to a word, and whether balls about the codewords fill the space.

A large linear code is not listed: information sets, its structure or its syndromes serve.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from operator import ne
from random import Random
from typing import TYPE_CHECKING

from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import exceeded, limit, require
from codelemma._core.objects.base.remarks import remark
from codelemma._core.objects.base.shortcuts import Shortcut, withheld
from codelemma._core.objects.codes import measures
from codelemma._core.objects.codes.code import Code, LinearCode

if TYPE_CHECKING:
    from codelemma._core.objects.fast.distance.nearest import NearestSearch

_FEW_WORDS = 2**12
_QUICK_SEARCH = 2**27
_SMALL_TABLE = 2**20
_WORDS_TRIED = 12
_ROOM_FOR_A_TIE = 20  # a tied codeword counts as so many listed objects


@dataclass(frozen=True)
class Nearest:
    """Codewords in the order of the code. `method` says how, unless every word was compared."""

    codewords: tuple[Word, ...]
    method: str = ""


def nearest(code: Code, word: Word, radius: int | None = None) -> Nearest:
    """All the codewords at least distance from the word, or none if that is over `radius`."""
    radius = code.length if radius is None else radius
    if not isinstance(code, LinearCode) or code.size <= _FEW_WORDS:
        require("listing", code.size, "Comparing a word with every codeword")
        distances = [sum(map(ne, row, word.symbols)) for row in code.rows]
        least = min(radius, *distances)
        return Nearest(tuple(code.at(i) for i, each in enumerate(distances) if each == least))
    from codelemma._core.objects.codes import conversion
    from codelemma._core.objects.fast import arithmetic
    from codelemma._core.objects.fast.distance.nearest import NearestSearch

    symbols = arithmetic.to_array([word.symbols], code.length, code.alphabet.order)[0]
    most = limit("listing") // _ROOM_FOR_A_TIE
    search = NearestSearch(conversion.systematic(code), symbols, radius, most)
    search.run(min(_QUICK_SEARCH, limit("enumeration")))
    if not search.is_finished:
        for method in (_by_structure, _by_syndromes):
            with suppress(LimitExceeded):
                if found := method(code, word, radius):
                    return found
        search.run(limit("enumeration"))
    if len(search.found) > most:
        raise exceeded("listing", "Listing the nearest codewords")
    return _by_information_sets(code, search)


def _by_information_sets(code: Code, search: NearestSearch) -> Nearest:
    if not search.is_finished:
        refusal = exceeded("enumeration", "Finding the nearest codewords").message
        known = f"from {search.unseen} to {search.upper}"
        if not search.found:
            known = f"at least {search.unseen}"
        elif search.unseen == search.upper:
            known = str(search.upper)
        raise LimitExceeded(f"{refusal} The least distance is {known}.")
    return Nearest(
        tuple(Word(code.alphabet, row) for row in sorted(search.found)),
        "Try the codewords that nearly agree with the word on an information set, until every "
        f"other is known to differ from it in more than {search.upper} places.",
    )


def _by_structure(code: LinearCode, word: Word, radius: int) -> Nearest | None:
    from codelemma._core.objects.codes.distance.designs import design_of
    from codelemma._core.objects.decoders.grs import decode_grs
    from codelemma._core.objects.families.polynomial.alternant import GRSSubcode
    from codelemma._core.objects.families.polynomial.grs import dual_multipliers, grs

    design = design_of(code)
    if design is None or design.checks is None:
        return None
    locators, dimension = design.checks[0], code.length + 1 - design.distance
    parent = grs(locators, dual_multipliers(*design.checks), dimension)
    found = decode_grs(GRSSubcode(code.generator_matrix, parent, (0, 0)), word).codeword
    reach = (design.distance - 1) // 2
    if found is None and radius > reach:
        return None
    method = (
        f"The code has distance at least {design.distance}, as {design.argument}. So at most one "
        f"codeword is within {reach} of a word, and the decoder of GRS codes finds it."
    )
    remark("nearest", method)
    return Nearest((found,) if found and found.distance(word) <= radius else (), method)


def _by_syndromes(code: LinearCode, word: Word, radius: int) -> Nearest | None:
    if Shortcut.SYNDROMES in withheld():
        return None
    table, errors = code.measured(measures.coset_table), list[Word]()
    for error in table.lightest_words((code.check_matrix * word).symbols):
        errors.append(Word(code.alphabet, error))
        require("listing", _ROOM_FOR_A_TIE * len(errors), "Listing the nearest codewords")
    found = (word - error for error in errors if error.weight <= radius)
    method = "Subtract each lightest word that has the same syndrome, from a table of syndromes."
    return Nearest(tuple(sorted(found, key=lambda codeword: codeword.symbols)), method)


def covers(code: Code, radius: int) -> bool:
    """Whether every word is within the radius of a codeword. The balls are never just counted."""
    if not 0 <= radius < code.length:
        return radius >= 0
    checks = code.length - code.dimension if isinstance(code, LinearCode) else code.length
    if code.alphabet.order ** min(checks, 64) > _SMALL_TABLE and any(_gaps(code, radius)):
        return False
    return code.covering_radius <= radius


def _gaps(code: Code, radius: int) -> Iterator[bool]:
    """Ways to see a word that is further than the radius from the code, the cheapest first."""
    with suppress(LimitExceeded):
        # Change radius + 1 symbols of a codeword: every other codeword is at least as far.
        yield code.size == 1 or measures.has_distance(code, 2 * radius + 2)
    with suppress(LimitExceeded):
        yield (known := measures.designed_radius(code)) is not None and known > radius
    random = Random(0)
    with suppress(LimitExceeded):
        for _ in range(_WORDS_TRIED):
            symbols = tuple(random.randrange(code.alphabet.order) for _ in range(code.length))
            yield not nearest(code, Word(code.alphabet, symbols), radius).codewords


def is_perfect(code: Code, radius: int | None = None) -> bool:
    """Whether the balls of this radius, or of some radius, hold each word just once."""
    if code.size == 1:
        return radius is None or radius >= code.length
    if radius is not None:
        return measures.has_distance(code, 2 * radius + 1) and covers(code, radius)
    return covers(code, (code.min_distance - 1) // 2)
