"""Weights, minimum distance and covering radius, each by the means that suits the size of the code.

Tiny codes go to `plain_measures`, and the rest to the kernels, which are imported only then.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, cast

from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import bounded_power, exceeded, limit, require
from codelemma._core.objects.base.remarks import remark
from codelemma._core.objects.codes import plain_measures
from codelemma._core.objects.codes.plain_measures import span as span

if TYPE_CHECKING:
    from codelemma._core.objects.codes.code import Code, LinearCode
    from codelemma._core.objects.fast.syndromes import CosetTable

# Up to these sizes, plain Python ends before the kernels have built their tables.
_PLAIN_BINARY_WORDS = 4096
_PLAIN_SYMBOLS = 9000
_PLAIN_PAIRS = 200
_PLAIN_STEPS = 150
_MANY_COSETS = 2**22

_BYTES_PER_OBJECT = 70  # a table of bytes counts against the limit on listing at this rate


@dataclass(frozen=True, slots=True)
class DistanceBounds:
    """What a search has established: lower <= d <= upper.

    `word` has weight `upper`. It is a codeword of a linear code, and otherwise the difference of
    two codewords.
    """

    lower: int
    upper: int
    word: Word

    @property
    def is_exact(self) -> bool:
        return self.lower == self.upper

    def __str__(self) -> str:
        return str(self.upper) if self.is_exact else f"from {self.lower} to {self.upper}"


class DistanceInterrupted(KeyboardInterrupt):
    """Ctrl-C during a search for the minimum distance, with what was known by then."""

    def __init__(self, bounds: DistanceBounds) -> None:
        super().__init__(bounds)
        self.bounds = bounds


def _is_tiny(code: LinearCode) -> bool:
    if not 0 < code.dimension <= 12:
        return code.dimension == 0
    size = code.size
    if code.alphabet.order == 2:
        return size <= min(_PLAIN_BINARY_WORDS, limit("enumeration"))
    return size * code.length <= _PLAIN_SYMBOLS and size <= limit("enumeration")


def weights(code: Code) -> tuple[int, ...]:
    """The number of words of each weight from 0 to the length, counted on the code itself."""
    linear = cast("LinearCode", code)
    if not code.is_linear or _is_tiny(linear):
        return plain_measures.weights(code)
    from codelemma._core.objects.fast import arithmetic, conversion, enumeration, trellis

    field = arithmetic.arithmetic_of(linear.alphabet)
    # Past this dimension the cost is over the limit in any field, and slow even to write down.
    dimension = min(linear.dimension, limit("enumeration").bit_length() + 1)
    cost = enumeration.cost(field, code.length, dimension)
    shape, checks = (field.order, code.length, linear.dimension), code.length - linear.dimension
    if (
        checks < dimension
        and trellis.cost(*shape) < min(cost, limit("enumeration"))
        and trellis.table_bytes(*shape) // _BYTES_PER_OBJECT <= limit("listing")
    ):
        return trellis.weight_distribution(field, conversion.matrix_array(linear.check_matrix))
    sizes = f"{field.order}^{linear.dimension} words or {field.order}^{checks} syndromes"
    job = f"Counting the weights of a [{code.length}, {linear.dimension}] code, by its {sizes},"
    require("enumeration", cost, job)
    return enumeration.weight_distribution(field, conversion.matrix_array(linear.generator_matrix))


def quickest_weights(code: Code) -> tuple[int, ...]:
    """The same as `code.weights`, but through the dual when that is smaller.

    This rests on the MacWilliams identity, so no check of a theorem may use it.

    >>> from codelemma._core.objects.families.hamming import hamming
    >>> quickest_weights(hamming(6, 2))[:5]
    (1, 0, 0, 651, 9765)
    """
    linear = cast("LinearCode", code)
    if not code.is_linear or 2 * linear.dimension <= code.length:
        return code.weights
    q, n = code.alphabet.order, code.length
    require("matrix_entries", linear.dimension * n, "Writing out the weights of this code")
    totals = [0] * (n + 1)
    for weight, count in enumerate(linear.dual.weights):
        before, term = 0, count  # count * K_j(weight), by the three-term recurrence of Krawtchouk
        for j in range(n + 1 if count else 0):
            totals[j] += term
            factor = (q - 1) * (n - j) + j - q * weight
            before, term = term, (factor * term - (q - 1) * (n - j + 1) * before) // (j + 1)
    size = linear.dual.size
    return tuple(total // size for total in totals)


def min_distance(code: Code) -> int:
    """The least distance between two different words."""
    if code.is_linear:
        linear = cast("LinearCode", code)
        if linear.dimension and _is_tiny(linear):
            return next(weight for weight, count in enumerate(code.weights) if weight and count)
    elif code.size**2 // 2 <= _PLAIN_PAIRS:
        return plain_measures.min_distance(code)
    bounds = distance_bounds(code)
    if not bounds.is_exact:
        refusal = exceeded("enumeration", "The minimum distance of this code")
        raise LimitExceeded(f"{refusal.message} The distance is {bounds}.")
    return bounds.upper


def has_distance(code: Code, distance: int) -> bool:
    """Whether different words are at least so far apart, which an interval may be enough to say."""
    if distance <= 1 or code.size == 1:
        return True
    if code.is_linear and not _is_tiny(cast("LinearCode", code)):
        known = code.measured(_first_look)
        if known.lower < distance <= known.upper:
            known = distance_bounds(code)
        if not known.lower < distance <= known.upper:
            return distance <= known.lower
    return code.min_distance >= distance


def distance_bounds(code: Code) -> DistanceBounds:
    """The minimum distance with a word that attains it, or else the interval established.

    The limit on enumeration is the budget. Ctrl-C raises `DistanceInterrupted`.

    >>> from codelemma._core.objects.families.reed_muller import reed_muller
    >>> from codelemma._core.objects.base.limits import limited
    >>> print(distance_bounds(reed_muller(2, 5)))
    8
    >>> with limited(enumeration=10):
    ...     print(distance_bounds(reed_muller(2, 5)))
    from 4 to 8
    """
    return code.measured(_search)


def _search(code: Code) -> DistanceBounds:
    linear = cast("LinearCode", code)
    if linear.dimension == 0 if code.is_linear else code.size == 1:
        raise Undefined("A code with one word has no minimum distance.")
    if not code.is_linear:
        return _closest_pair(code)
    from codelemma._core.objects.codes.distance_search import searched

    return searched(linear)


def _first_look(code: Code) -> DistanceBounds:
    from codelemma._core.objects.codes.distance_search import searched

    return searched(cast("LinearCode", code), is_brief=True)


def _closest_pair(code: Code) -> DistanceBounds:
    require("enumeration", code.size**2 // 2, "The minimum distance of this code")
    from codelemma._core.objects.fast import conversion, word_lists

    word = code.at(0) - code.at(1)
    try:
        for i, j in word_lists.closer_pairs(conversion.word_array(code), code.alphabet.order):
            word = code.at(i) - code.at(j)
            if word.weight == 1:
                break
    except KeyboardInterrupt:
        raise DistanceInterrupted(DistanceBounds(1, word.weight, word)) from None
    return DistanceBounds(word.weight, word.weight, word)


def _table_size(code: Code, job: str) -> int:
    """The number of cosets of a linear code, or else of words in the space, if within limits."""
    redundancy = code.length - (cast("LinearCode", code).dimension if code.is_linear else 0)
    states = bounded_power(code.alphabet.order, redundancy, job)
    require("listing", states // _BYTES_PER_OBJECT, job)
    require("enumeration", states * code.length, job)
    return states


def covering_radius(code: Code) -> int:
    """The greatest distance from a word of the space to the code."""
    if cast("LinearCode", code).dimension == 0 if code.is_linear else code.size == 1:
        return code.length
    if (known := designed_radius(code)) is not None:
        return known
    states = _table_size(code, "The covering radius of this code")
    if states * code.length * (code.alphabet.order - 1) <= _PLAIN_STEPS:
        return plain_measures.covering_radius(code)
    if code.is_linear:
        return int(coset_table(code).weights.max())
    from codelemma._core.objects.fast import conversion, word_lists

    return word_lists.covering_radius(conversion.word_array(code), code.alphabet.order)


def designed_radius(code: Code) -> int | None:
    """The covering radius n - k of a GRS code with no more than q positions and many cosets."""
    q, n = code.alphabet.order, code.length
    checks = n - cast("LinearCode", code).dimension if code.is_linear else 0
    if n > q or q ** min(checks, 64) <= _MANY_COSETS:
        return None
    from codelemma._core.objects.codes.designed_distances import is_grs

    if not is_grs(code):
        return None
    remark(
        ("covering radius", q, n, checks),
        f"The [{n}, {n - checks}] code over {code.alphabet} has covering radius {checks}: it is a "
        f"GRS code, and so lies in a larger one of distance {checks}.",
    )
    return checks


def coset_table(code: Code) -> CosetTable:
    if not code.is_linear:
        raise Undefined("Only a linear code has cosets.")
    _table_size(code, "The table of cosets of this code")
    from codelemma._core.objects.fast import arithmetic, conversion, syndromes

    linear = cast("LinearCode", code)
    checks = conversion.matrix_array(linear.check_matrix)
    return syndromes.CosetTable(arithmetic.arithmetic_of(linear.alphabet), checks)


def coset_weights(code: Code) -> tuple[int, ...]:
    """How many cosets have a leader of each weight, from 0 to the covering radius.

    >>> from codelemma._core.objects.families.golay import golay
    >>> coset_weights(golay(24))
    (1, 24, 276, 2024, 1771)
    """
    return coset_table(code).distribution()


def coset_leaders(code: Code) -> tuple[Word, ...]:
    """A lightest word of every coset, in lexicographic order of the syndromes by `check_matrix`.

    Of equally light words, the leader is the first by its list of (position, symbol).
    """
    job = "Listing the coset leaders of this code"
    states = _table_size(code, job)
    require("listing", states, job)
    require("matrix_entries", states * code.length, job)
    table, linear = coset_table(code), cast("LinearCode", code)
    syndromes = product(range(code.alphabet.order), repeat=code.length - linear.dimension)
    return tuple(Word(code.alphabet, row) for row in table.leaders(list(syndromes)))
