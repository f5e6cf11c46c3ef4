"""Random codes that a block shift leaves unchanged: the compiled inner loop of the search."""

# numba carries no types.
# mypy: allow-untyped-decorators

from __future__ import annotations

import numba
import numpy as np

from codelemma._core.objects.fast.arithmetic import Array

compiled = numba.njit(cache=True)


@compiled
def _insert(basis: Array, pivots: Array, rank: int, word: Array, tables: Array) -> int:
    """Add a word to a reduced basis, and return the new rank."""
    add, mul, negative, inverse = tables[0], tables[1], tables[2, 0], tables[2, 1]
    n, row = len(word), basis[rank]
    row[:] = word
    for i in range(rank):
        factor = negative[row[pivots[i]]]
        for j in range(n if factor else 0):
            row[j] = add[row[j], mul[factor, basis[i, j]]]
    pivot = 0
    while pivot < n and row[pivot] == 0:
        pivot += 1
    if pivot == n:
        return rank
    factor = inverse[row[pivot]]
    for j in range(n):
        row[j] = mul[factor, row[j]]
    for i in range(rank):
        factor = negative[basis[i, pivot]]
        for j in range(n if factor else 0):
            basis[i, j] = add[basis[i, j], mul[factor, row[j]]]
    pivots[rank] = pivot
    return rank + 1


@compiled
def _reaches(basis: Array, rank: int, d: int, tables: Array, sums: Array) -> tuple[bool, int]:
    """Whether no word is lighter than d, and how many were tried. Such a word uses few rows."""
    add, mul = tables[0], tables[1]
    q, n, tried = len(add), basis.shape[1], 0
    rows, factors = np.zeros(d, np.int64), np.zeros(d, np.int64)
    for count in range(1, min(d - 1, rank) + 1):
        level, rows[0], factors[0] = 0, -1, q
        while level >= 0:
            factors[level] += 1
            if factors[level] >= (q if level else 2):
                rows[level], factors[level] = rows[level] + 1, 1
            if rows[level] > rank - count + level:
                level -= 1
                continue
            weight, times, row = 0, mul[factors[level]], rows[level]
            for j in range(n):
                symbol = add[sums[level, j], times[basis[row, j]]]
                sums[level + 1, j] = symbol
                weight += symbol != 0
            tried += 1
            if weight < d:
                return False, tried
            if level + 1 < count:
                level += 1
                rows[level], factors[level] = row, q
    return True, tried


@compiled
def sample(
    spaces: Array, degrees: Array, shift: Array, d: int, tables: Array, seed: int, budget: int
) -> Array:
    """Generators of a code of distance d, or no rows if the budget of word operations runs out.

    Generator i is drawn from the rows of `spaces[i]`, and its shifts must add `degrees[i]`
    dimensions. Place j of a shift is `shift[1, j]` times place `shift[0, j]`.
    """
    np.random.seed(seed)
    add, mul = tables[0], tables[1]
    stages, n, k = len(degrees), spaces.shape[2], degrees.sum()
    bases, pivots = np.zeros((stages + 1, k + 1, n), np.uint8), np.zeros(k + 1, np.int64)
    chosen, sums = np.zeros((stages, n), np.uint8), np.zeros((d + 1, n), np.uint8)
    word, shifted = np.zeros(n, np.uint8), np.zeros(n, np.uint8)
    stage, failures = 0, 0
    while budget > 0 and stage < stages:
        word[:] = 0
        for row in spaces[stage]:
            if not row.any():
                break
            times = mul[np.random.randint(0, len(add))]
            for j in range(n):
                word[j] = add[word[j], times[row[j]]]
        chosen[stage] = word
        basis, rank = bases[stage + 1], degrees[:stage].sum()
        basis[:] = bases[stage]
        wanted = rank + degrees[stage]
        for _ in range(degrees[stage]):
            rank = _insert(basis, pivots, rank, word, tables)
            for j in range(n):
                shifted[j] = mul[shift[1, j], word[shift[0, j]]]
            word, shifted = shifted, word
        good, tried = _reaches(basis, rank, d, tables, sums) if rank == wanted else (False, 0)
        budget -= tried + n + rank * degrees[stage]
        failures += 1
        if good:
            stage, failures = stage + 1, 0
        elif failures > 150:
            stage, failures = np.random.randint(0, stage + 1), 0
    return chosen[: stages if stage == stages else 0]
