"""Weights, minimum distance and covering radius, straight from their definitions.

Tiny codes are measured here, and the tests hold the kernels to these functions.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations

from codelemma._core.objects.algebra.fields import Alphabet, Symbols
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.sets import Subspace, WordSet
from codelemma._core.objects.algebra.words import pack_bits
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power, require

# From this many words for each coordinate, a span is built sooner by columns than by words.
_BY_COLUMNS = 2


def span(basis: Matrix) -> list[Symbols]:
    """Every combination of the rows, with the factor of the first row changing slowest."""
    ring = basis.alphabet
    if basis.width and ring.order <= 256 and ring.order**basis.height >= _BY_COLUMNS * basis.width:
        return list(zip(*(_spanned(ring, column) for column in basis.transpose.rows), strict=True))
    words = [(0,) * basis.width]
    for row in reversed(basis.rows):
        words += [ring.add_multiple(w, c, row) for c in range(1, ring.order) for w in words]
    return words


def _spanned(ring: Alphabet, column: Symbols) -> bytes:
    """One coordinate of every word of a span, from that column of the basis."""
    symbols = b"\0"
    for entry in reversed(column):
        symbols = b"".join(map(symbols.translate, _adding_multiples(ring, entry)))
    return symbols


@lru_cache(maxsize=256)
def _adding_multiples(ring: Alphabet, entry: int) -> list[bytes]:
    return [_adding(ring, ring.mul(factor, entry)) for factor in range(ring.order)]


@lru_cache(maxsize=4096)
def _adding(ring: Alphabet, term: int) -> bytes:
    """The table with which `bytes.translate` adds `term` to each symbol."""
    return bytes(ring.add(symbol, term) for symbol in range(ring.order)).ljust(256)


def weights(code: WordSet) -> tuple[int, ...]:
    """The number of words of each weight from 0 to the length."""
    require("enumeration", code.size, "Counting the weights of this code")
    counts = [0] * (code.length + 1)
    if isinstance(code, Subspace) and code.alphabet.order == 2:
        require("listing", code.size, "Counting the weights of this code")
        packed = [0]
        for row in map(pack_bits, code.generator_matrix.rows):
            packed += [word ^ row for word in packed]
        for word in packed:
            counts[word.bit_count()] += 1
    else:
        for symbols in code.rows:
            counts[code.length - symbols.count(0)] += 1
    return tuple(counts)


def min_distance(code: WordSet) -> int:
    """The least distance between two different words."""
    if code.size < 2:
        raise Undefined("A code with one word has no minimum distance.")
    if isinstance(code, Subspace):
        return next(weight for weight, count in enumerate(weights(code)) if weight and count)
    require("enumeration", code.size**2 // 2, "The minimum distance of this code")
    least: int = min(sum(map(operator.ne, u, v)) for u, v in combinations(code.rows, 2))
    return least


def covering_radius(code: WordSet) -> int:
    """The greatest distance from a word of the space to the code."""
    ring = code.alphabet
    redundancy = code.length - (code.dimension if isinstance(code, Subspace) else 0)
    states = bounded_power(ring.order, redundancy, "The covering radius of this code")
    require("listing", states, "The covering radius of this code")
    require("enumeration", states * code.length, "The covering radius of this code")
    if not isinstance(code, Subspace):
        return _depth(ring, code.rows, Matrix.identity(ring, code.length).rows, states)
    # Changing one symbol adds a multiple of a column to the syndrome.
    columns = code.check_matrix.transpose.rows
    return _depth(ring, [(0,) * redundancy], columns, states)


def _depth(ring: Alphabet, start: Iterable[Symbols], axes: Iterable[Symbols], states: int) -> int:
    """How many steps along the axes it takes to reach every state from the start."""
    steps = {ring.scale(c, axis) for axis in axes for c in range(1, ring.order)}
    seen = set(start)
    frontier, depth = set(seen), 0
    while len(seen) < states:
        frontier = {tuple(map(ring.add, u, step)) for u in frontier for step in steps} - seen
        seen |= frontier
        depth += 1
    return depth
