"""Choosing the best recipe for given parameters, from designed distances alone."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache

from codelemma._core.checkers.existence.lower import designed_codes
from codelemma._core.checkers.existence.lower.designed_codes import Blueprint, family, joined
from codelemma._core.checkers.existence.lower.recipes import Recipe

# Beyond this dimension, codes written side by side are never the best.
_MOST_JUXTAPOSED = 8


def _merit(plan: Blueprint) -> tuple[int, int]:
    return plan.d, -plan.recipe.steps


def _families_up_to(n: int) -> int:
    """How long a family member may be, to be worth cutting down to length n."""
    return 2 * n + 2


class LinearPlanner:
    """Plans for linear codes over GF(q). The plan for a cell depends on nothing but the cell."""

    def __init__(self, q: int, seeds: Iterable[Blueprint] | None = None) -> None:
        self.q = q
        self._found = [
            (designed_codes.dimension(p), p)
            for p in (designed_codes.found(q) if seeds is None else seeds)
        ]
        self._seeds = cache(self._seeds_up_to)
        self.best = cache(self._best)

    def exists(self, n: int, k: int, d: int) -> bool:
        return 1 <= k <= n and self.best(n, k).d >= d

    def _seeds_up_to(self, longest: int) -> list[tuple[int, Blueprint]]:
        families = designed_codes.linear_families(self.q, longest)
        return [(designed_codes.dimension(plan), plan) for plan in families] + self._found

    def _best(self, n: int, k: int) -> Blueprint:
        """The plan of greatest distance for 1 <= k <= n; among those, one with few steps."""
        q = self.q
        if k == n:
            return family("whole_space", q, (n,), n, n, 1)
        if k == 1:
            return family("repetition", q, (n,), n, 1, n)
        if k == n - 1:
            return family("parity", q, (n,), n, k, 2)
        if n <= q + 1:
            return designed_codes.reed_solomon(q, n, k)
        best = max(self._from_seeds(n, k), key=_merit)
        return max([best, *(p for p in self._compounds(n, k) if p.d > best.d)], key=_merit)

    def _from_seeds(self, n: int, k: int) -> Iterator[Blueprint]:
        reached = 2
        yield self.cut(self.best(n, n - 1), n - 1, n, k)
        for dimension, seed in self._seeds(1 << _families_up_to(n).bit_length() - 1):
            if dimension >= k:
                d = seed.distance_at(n + _shortenings(seed, dimension, n, k))
                if d >= reached:
                    reached = d
                    yield self.cut(seed, dimension, n, k)

    def cut(self, seed: Blueprint, dimension: int, n: int, k: int) -> Blueprint:
        """Shorten, drop rows, then puncture or pad, to reach length n and dimension k."""
        places = _shortenings(seed, dimension, n, k)
        plan = seed.shortened(places)
        if dimension - places > k:
            plan = plan.then("subcode", plan.n, self.q**k, plan.d, k)
        return plan.of_length(n)

    def _compounds(self, n: int, k: int) -> Iterator[Blueprint]:
        q, size = self.q, self.q**k
        if k <= _MOST_JUXTAPOSED:
            for left in range(k, n // 2 + 1):
                pair = self.best(n - left, k), self.best(left, k)
                yield joined("juxtapose", pair, n, size, pair[0].d + pair[1].d)
        half = (n + 1) // 2
        for total in range(k, k + 1 + n % 2):
            for k_u in range((total + 1) // 2, min(half, total - 1) + 1):
                u, v = self.best(half, k_u), self.best(half, total - k_u)
                plan = joined("u_u_plus_v", (u, v), 2 * half, q**total, min(2 * u.d, v.d))
                yield self.cut(plan, total, n, k)
        for m in range(2, min(k, 9)):
            k_outer = -(-k // m)
            for n_inner in range(m + 1, n // (k_outer + 1) + 1 if q**m <= 256 else 0):
                n_outer, inner = min(n // n_inner, q**m + 1), self.best(n_inner, m)
                if n_outer > k_outer:
                    outer = designed_codes.reed_solomon(q**m, n_outer, k_outer)
                    shape = n_outer * n_inner, outer.size, outer.d * inner.d
                    yield self.cut(joined("concatenate", (outer, inner), *shape), m * k_outer, n, k)


def _shortenings(seed: Blueprint, dimension: int, n: int, k: int) -> int:
    return min(dimension - k, max(0, seed.n - n))


def nonlinear_plans(n: int, d: int, at_most: int) -> Iterator[Blueprint]:
    """Binary plans for 2 <= d <= n, given that no such code has more than `at_most` words."""
    seeds = list(designed_codes.nonlinear_families(_families_up_to(n)))
    for seed in seeds:
        if seed.distance_at(seed.n + 1) >= d:
            places = max(0, seed.n - (seed.d - d) - n)
            if 2**places < seed.size:
                yield seed.shortened(places).of_length(n)
    if at_most <= 2 * n:
        yield from _levenshtein(seeds, n, d, at_most)


def _levenshtein(seeds: list[Blueprint], n: int, d: int, at_most: int) -> Iterator[Blueprint]:
    """Shortened Hadamard codes side by side, which meet the Plotkin bound."""
    pieces = [seed.shortened(s) for seed in seeds if seed.recipe.name == "hadamard" for s in (1, 2)]
    length = n + d % 2
    for size in range(at_most, 2, -1):
        large = [piece for piece in pieces if piece.size >= size and piece.n <= length]
        best = [Blueprint(Recipe("single_word", 2, (0,)), 0, size, 0)]
        for total in range(1, length + 1):
            options = [best[-1]]
            for piece in (p for p in large if p.n <= total):
                rest = best[total - piece.n]
                shape = rest.n + piece.n, size, rest.d + piece.d
                options.append(joined("juxtapose", (rest, piece), *shape) if rest.n else piece)
            best.append(max(options, key=lambda plan: plan.d))
        if best[-1].distance_at(n) >= d:
            yield best[-1].of_length(n)
            return
