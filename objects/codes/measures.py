"""Weights, minimum distance and covering radius, each by the means that suits the size of the code.

Tiny codes go to `plain_measures`, and the rest to the kernels, which are imported only then.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from codelemma._core.objects.algebra.sets import Subspace, WordSet
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import bounded_power, exceeded, limit, require
from codelemma._core.objects.base.remarks import remark
from codelemma._core.objects.codes import plain_measures

if TYPE_CHECKING:
    from codelemma._core.objects.codes.distance.search import DistanceBounds
    from codelemma._core.objects.fast.syndromes import CosetTable

# Up to these sizes, plain Python ends before the kernels have built their tables.
_PLAIN_BINARY_WORDS = 4096
_PLAIN_SYMBOLS = 9000
_PLAIN_PAIRS = 200
_PLAIN_STEPS = 150
_MANY_COSETS = 2**22

_BYTES_PER_OBJECT = 70  # a table of bytes counts against the limit on listing at this rate


def _is_tiny(code: Subspace) -> bool:
    if not 0 < code.dimension <= 12:
        return code.dimension == 0
    size = code.size
    if code.alphabet.order == 2:
        return size <= min(_PLAIN_BINARY_WORDS, limit("enumeration"))
    return size * code.length <= _PLAIN_SYMBOLS and size <= limit("enumeration")


def weights(code: WordSet) -> tuple[int, ...]:
    """The number of words of each weight from 0 to the length, counted on the code itself."""
    if not isinstance(code, Subspace) or _is_tiny(code):
        return plain_measures.weights(code)
    from codelemma._core.objects.codes import conversion
    from codelemma._core.objects.fast import arithmetic, enumeration, trellis

    field = arithmetic.arithmetic_of(code.alphabet)
    # Past this dimension the cost is over the limit in any field, and slow even to write down.
    dimension = min(code.dimension, limit("enumeration").bit_length() + 1)
    cost = enumeration.cost(field, code.length, dimension)
    shape, checks = (field.order, code.length, code.dimension), code.length - code.dimension
    if (
        checks < dimension
        and trellis.cost(*shape) < min(cost, limit("enumeration"))
        and trellis.table_bytes(*shape) // _BYTES_PER_OBJECT <= limit("listing")
    ):
        return trellis.weight_distribution(field, conversion.matrix_array(code.check_matrix))
    sizes = f"{field.order}^{code.dimension} words or {field.order}^{checks} syndromes"
    job = f"Counting the weights of a [{code.length}, {code.dimension}] code, by its {sizes},"
    require("enumeration", cost, job)
    return enumeration.weight_distribution(field, conversion.matrix_array(code.generator_matrix))


def quickest_weights(code: WordSet) -> tuple[int, ...]:
    """The same as `code.weights`, but through the dual when that is smaller.

    This rests on the MacWilliams identity, so no check of a theorem may use it.

    >>> from codelemma._core.objects.families.hamming import hamming
    >>> quickest_weights(hamming(6, 2))[:5]
    (1, 0, 0, 651, 9765)
    """
    if not isinstance(code, Subspace) or 2 * code.dimension <= code.length:
        return code.measured(weights)
    q, n = code.alphabet.order, code.length
    require("matrix_entries", code.dimension * n, "Writing out the weights of this code")
    totals = [0] * (n + 1)
    for weight, count in enumerate(code.dual.measured(weights)):
        before, term = 0, count  # count * K_j(weight), by the three-term recurrence of Krawtchouk
        for j in range(n + 1 if count else 0):
            totals[j] += term
            factor = (q - 1) * (n - j) + j - q * weight
            before, term = term, (factor * term - (q - 1) * (n - j + 1) * before) // (j + 1)
    size = code.dual.size
    return tuple(total // size for total in totals)


def min_distance(code: WordSet) -> int:
    """The least distance between two different words."""
    if isinstance(code, Subspace):
        if code.dimension and _is_tiny(code):
            return next(w for w, count in enumerate(code.measured(weights)) if w and count)
    elif code.size**2 // 2 <= _PLAIN_PAIRS:
        return plain_measures.min_distance(code)
    bounds = distance_bounds(code)
    if not bounds.is_exact:
        refusal = exceeded("enumeration", "The minimum distance of this code")
        raise LimitExceeded(f"{refusal.message} The distance is {bounds}.")
    return bounds.upper


def has_distance(code: WordSet, distance: int) -> bool:
    """Whether different words are at least so far apart, which an interval may be enough to say."""
    if distance <= 1 or code.size == 1:
        return True
    if isinstance(code, Subspace) and not _is_tiny(code):
        known = code.measured(_searched)
        if known.lower < distance <= known.upper:
            known = distance_bounds(code)
        if not known.lower < distance <= known.upper:
            return distance <= known.lower
    return code.measured(min_distance) >= distance


def distance_bounds(code: WordSet) -> DistanceBounds:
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


def _search(code: WordSet) -> DistanceBounds:
    if _has_one_word(code):
        raise Undefined("A code with one word has no minimum distance.")
    return _searched(code, is_brief=False)


def _has_one_word(code: WordSet) -> bool:
    return code.dimension == 0 if isinstance(code, Subspace) else code.size == 1


def _searched(code: WordSet, is_brief: bool = True) -> DistanceBounds:
    from codelemma._core.objects.codes.distance.search import searched

    return searched(code, is_brief)


def _table_size(code: WordSet, job: str) -> int:
    """The number of cosets of a linear code, or else of words in the space, if within limits."""
    redundancy = code.length - (code.dimension if isinstance(code, Subspace) else 0)
    states = bounded_power(code.alphabet.order, redundancy, job)
    require("listing", states // _BYTES_PER_OBJECT, job)
    require("enumeration", states * code.length, job)
    return states


def covering_radius(code: WordSet) -> int:
    """The greatest distance from a word of the space to the code."""
    if _has_one_word(code):
        return code.length
    if (known := designed_radius(code)) is not None:
        return known
    states = _table_size(code, "The covering radius of this code")
    if states * code.length * (code.alphabet.order - 1) <= _PLAIN_STEPS:
        return plain_measures.covering_radius(code)
    if isinstance(code, Subspace):
        return int(coset_table(code).weights.max())
    from codelemma._core.objects.codes import conversion
    from codelemma._core.objects.fast import word_lists

    return word_lists.covering_radius(conversion.word_array(code), code.alphabet.order)


def designed_radius(code: WordSet) -> int | None:
    """The covering radius n - k of a GRS code with no more than q positions and many cosets."""
    q, n = code.alphabet.order, code.length
    checks = n - code.dimension if isinstance(code, Subspace) else 0
    if n > q or q ** min(checks, 64) <= _MANY_COSETS:
        return None
    from codelemma._core.objects.codes.distance.designs import is_grs

    if not is_grs(code):
        return None
    remark(
        ("covering radius", q, n, checks),
        f"The [{n}, {n - checks}] code over {code.alphabet} has covering radius {checks}: it is a "
        f"GRS code, and so lies in a larger one of distance {checks}.",
    )
    return checks


def coset_table(code: WordSet) -> CosetTable:
    if not isinstance(code, Subspace):
        raise Undefined("Only a linear code has cosets.")
    _table_size(code, "The table of cosets of this code")
    from codelemma._core.objects.codes import conversion
    from codelemma._core.objects.fast import arithmetic, syndromes

    checks = conversion.matrix_array(code.check_matrix)
    return syndromes.CosetTable(arithmetic.arithmetic_of(code.alphabet), checks)


def coset_weights(code: WordSet) -> tuple[int, ...]:
    """How many cosets have a leader of each weight, from 0 to the covering radius.

    >>> from codelemma._core.objects.families.golay import golay
    >>> coset_weights(golay(24))
    (1, 24, 276, 2024, 1771)
    """
    return coset_table(code).distribution()
