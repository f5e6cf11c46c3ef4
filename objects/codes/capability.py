"""How many errors a code detects or corrects.

The minimum distance is used only for a large code, and never to check a theorem about these.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, product
from math import comb
from operator import ne

from codelemma._core.objects.algebra.fields import Symbols
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.shortcuts import Shortcut, withheld
from codelemma._core.objects.codes.code import Code, LinearCode, require_words
from codelemma._core.objects.codes.measures import has_distance

_SYMBOLS_A_STEP = 16
_FEW_WORDS = 2**16


def may_use_distance(code: Code) -> bool:
    return code.is_linear and code.size > _FEW_WORDS and Shortcut.DISTANCE not in withheld()


def detects(code: Code, t: int) -> bool:
    """Whether any two different codewords differ in more than t positions."""
    if may_use_distance(code):
        return has_distance(code, t + 1)
    if isinstance(code, LinearCode):  # the differences are the codewords themselves
        return not any(code.weights[1 : max(t, 0) + 1])
    require("steps", code.size**2 // 2, "Comparing every two codewords")
    return all(sum(map(ne, u, v)) > t for u, v in combinations(code.rows, 2))


def error_patterns(q: int, n: int, weight: int) -> Iterator[Symbols]:
    for places in combinations(range(n), weight):
        for values in product(range(1, q), repeat=weight):
            pattern = [0] * n
            for place, value in zip(places, values, strict=True):
                pattern[place] = value
            yield tuple(pattern)


def _effects(code: Code, error: Symbols) -> list[Symbols]:
    """The words that the error can give. For a linear code, their one syndrome stands for all."""
    ring = code.alphabet
    if isinstance(code, LinearCode):
        return [tuple([ring.dot(row, error) for row in code.check_matrix.rows])]
    return [ring.add_multiple(word, 1, error) for word in code.rows]


def corrects(code: Code, t: int) -> bool:
    """Whether no word lies within t of two different codewords."""
    q, n = code.alphabet.order, code.length
    if code.size == 1:
        return True
    if may_use_distance(code):
        return has_distance(code, 2 * t + 1)
    reached: set[Symbols] = set()
    for weight in range(min(t, n) + 1):
        count = comb(n, weight) * (q - 1) ** weight * (1 if code.is_linear else code.size)
        require_words(len(reached) + count, n, "Listing these error patterns")
        symbols = count * n * (code.length - code.dimension if isinstance(code, LinearCode) else 1)
        require("steps", symbols // _SYMBOLS_A_STEP, "Trying these error patterns")
        for error in error_patterns(q, n, weight):
            effects = _effects(code, error)
            if not reached.isdisjoint(effects):
                return False
            reached.update(effects)
    return True
