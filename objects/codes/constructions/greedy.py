"""Greedy constructions: take the first vector that still fits, again and again.

Vectors are ordered as numerals in base q, with the first coordinate most significant.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, product

from codelemma._core.objects.algebra.fields import alphabet, field
from codelemma._core.objects.algebra.integers import digit_count, digits
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base import limits
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code, LinearCode

_ENTRIES_A_STEP = 32


def greedy_columns(q: int, r: int, d: int, n: int) -> Matrix:
    """The r x n matrix of Gilbert and Varshamov, in which any d - 1 columns are independent.

    Each column is the first vector that is no combination of at most d - 2 earlier columns.
    Undefined if at some point there is no such vector.

    >>> greedy_columns(2, 3, 3, 7).rows
    ((0, 0, 0, 1, 1, 1, 1), (0, 1, 1, 0, 0, 1, 1), (1, 0, 1, 0, 1, 0, 1))
    """
    if r < 0 or n < 0 or d < 1:
        raise Undefined(f"Greedy columns need r >= 0, d >= 1 and n >= 0; these are {r}, {d}, {n}.")
    limits.require("matrix_entries", max(r, 1) * max(n, 1), "A greedy check matrix")
    numerals: list[int] = []
    for numeral in islice(_numerals(q, d, n), n):
        if numeral >= limits.bounded_power(q, r):
            raise Undefined(
                f"After {len(numerals)} columns, every vector of length {r} over GF({q}) is a "
                f"combination of at most {d - 2} of them."
            )
        numerals.append(numeral)
    return _matrix(q, r, numerals)


def linear_lexicode(q: int, n: int, d: int) -> LinearCode:
    """The code checked by n greedy columns, with as many rows as they turn out to need.

    For q = 2 this is `lexicode(2, n, d)`, found without listing any codeword.

    >>> linear_lexicode(2, 18, 6).dimension
    9
    """
    _check_lexicode(n, d)
    numerals = list(islice(_numerals(q, d, n), n))
    r = digit_count(max(numerals, default=0), q)
    return LinearCode.checked_by(_matrix(q, r, numerals[::-1]))


def lexicode(q: int, n: int, d: int) -> Code:
    """Go through all words in order, and keep each that is at least d from those kept.

    >>> lexicode(2, 7, 3).size, lexicode(3, 4, 3).size
    (16, 9)
    """
    _check_lexicode(n, d)
    symbols = alphabet(q)
    if q == 2:
        return linear_lexicode(q, n, d)
    job = f"The lexicode of length {n} over {q} symbols"
    limits.require("listing", max(n, 1) * limits.bounded_power(q, n, job), job)
    import numpy as np

    free = np.array(list(product(range(q), repeat=n)), dtype=np.uint16).reshape(q**n, n)
    kept, work = [], 0
    while len(free):
        work += len(free)
        limits.require("steps", work, job)
        kept.append(tuple(free[0].tolist()))
        free = free[(free != free[0]).sum(axis=1) >= d]
    return Code.of_rows(symbols, kept)


def _check_lexicode(n: int, d: int) -> None:
    if n < 0 or d < 1:
        raise Undefined(f"A lexicode needs n >= 0 and d >= 1; these are {n}, {d}.")
    limits.require("matrix_entries", n * n, f"A lexicode of length {n}")


def _matrix(q: int, r: int, numerals: list[int]) -> Matrix:
    return Matrix(field(q), tuple(digits(numeral, q, r)[::-1] for numeral in numerals), r).transpose


def _numerals(q: int, d: int, n: int) -> Iterator[int]:
    """The first n greedy columns as numerals, with no limit on their number of digits."""
    scalars = field(q)
    if d <= 2:
        yield from [d - 1] * n
        return
    if n < d:
        # Until there are d - 1 columns, every combination of them is ruled out.
        yield from (q**i for i in range(n))
        return
    import numpy as np

    from codelemma._core.objects.fast.arithmetic import arithmetic_of

    job = f"The greedy construction of distance {d} over GF({q})"
    arrays = arithmetic_of(scalars)
    # needs[v] is the fewest columns that combine to v, counted no further than d - 1.
    needs, rank, work = np.zeros(1, np.int32), 0, 0
    for _ in range(n):
        column = int(needs.argmax()) if needs.max() == d - 1 else len(needs)
        yield column
        if column == len(needs):
            limits.require("listing", q * len(needs), job)
            needs = np.concatenate((needs, np.tile(np.minimum(needs + 1, d - 1), q - 1)))
            rank += 1
            continue
        work += len(arrays.summands) * len(needs) // _ENTRIES_A_STEP
        limits.require("steps", work, job)
        vector = np.array(digits(column, q, rank)[::-1], arrays.dtype)
        least = needs  # in the end, over all multiples of the column
        for scalar in arrays.summands:
            least = np.minimum(least, least.take(arrays.shifts(arrays.multiply(scalar, vector))))
        needs = np.minimum(needs, least + 1)
