"""Bursts: errors whose non-zero entries lie in a run of consecutive positions."""

from __future__ import annotations

from itertools import combinations

from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes.code import Code, LinearCode


def burst_length(word: Word) -> int:
    """The length of the shortest run that holds every non-zero entry; 0 for the zero word.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> burst_length(Word.of(field(2), [0, 1, 0, 1, 0]))
    3
    """
    support = word.support
    return support[-1] - support[0] + 1 if support else 0


def corrects_bursts(code: Code, length: int) -> bool:
    """Whether no word arises from two codewords by bursts of at most this length.

    That is, no two codewords differ only inside two runs of this length.
    """
    if length < 0:
        raise Undefined(f"The length of a burst is at least 0; {brief(length)} came.")
    n, job = code.length, "Testing this code against bursts"
    if code.size == 1 or not length:
        return True
    if 2 * length >= n:
        return False
    if not isinstance(code, LinearCode):
        require("steps", code.size**2 // 2, job)
        return not any(_within_two_runs(u - v, length) for u, v in combinations(code, 2))
    if code.size <= n * n:
        return not any(word.weight and _within_two_runs(word, length) for word in code)
    require("steps", n * n * length * length, job)
    columns = code.check_matrix.transpose.rows
    pairs = (
        columns[i : i + length] + columns[j : j + length]
        for i in range(n - 2 * length + 1)
        for j in range(i + length, n - length + 1)
    )
    redundancy = n - code.dimension
    return all(Matrix(code.alphabet, rows, redundancy).rank == 2 * length for rows in pairs)


def _within_two_runs(word: Word, length: int) -> bool:
    support = word.support
    return all(i < support[0] + length or i > support[-1] - length for i in support)
