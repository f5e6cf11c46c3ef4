"""The largest codes of a given length and distance, by exhaustive search.

A code of distance at least d is a clique in the graph that joins words at least d apart. The
search uses that graph and its symmetries, and no bound on codes: the bounds are checked
against it. A set of words is an integer with one bit for each word, in lexicographic order.
"""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache
from itertools import product

from codelemma._core.objects.algebra.fields import Symbols, alphabet
from codelemma._core.objects.algebra.integers import digits, from_digits
from codelemma._core.objects.base import limits
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code

# An operation on a set counts as one more step for each this many words in the space.
_WORDS_PER_STEP = 2048


def largest_size(q: int, n: int, d: int) -> int:
    """A(q, n, d): the most words of length n over q symbols that are pairwise at least d apart.

    >>> largest_size(2, 7, 3), largest_size(3, 4, 3), largest_size(2, 3, 4)
    (16, 9, 1)
    """
    _check(q, n, d)
    if d == 1:
        return limits.bounded_power(q, n, f"A({q}, {n}, {d})")
    return 1 if d > n else len(_largest(q, n, d))


def largest_code(q: int, n: int, d: int) -> Code:
    """A code of length n with A(q, n, d) words that are pairwise at least d apart."""
    _check(q, n, d)
    job = f"A largest code for A({q}, {n}, {d})"
    limits.require("length", n, job)
    symbols = alphabet(q)
    if d > n:
        rows: tuple[Symbols, ...] = ((0,) * n,)
    elif d == 1:
        limits.require("listing", limits.bounded_power(q, n, job), job)
        rows = tuple(product(range(q), repeat=n))
    else:
        rows = _largest(q, n, d)
    return Code.of_rows(symbols, rows)


def _check(q: int, n: int, d: int) -> None:
    if q < 2 or n < 0 or d < 1:
        raise Undefined(f"A(q, n, d) needs q >= 2, n >= 0 and d >= 1; these are {q}, {n}, {d}.")


def _largest(q: int, n: int, d: int) -> tuple[Symbols, ...]:
    limits.require("field_size", q, f"A({q}, {n}, {d})")
    budget = limits.limit("clique_search")
    fits = n <= budget.bit_length() and 4 * q**n <= budget
    found = _remembered(q, n, d, budget) if fits else None
    if found is None:
        raise limits.exceeded("clique_search", f"Computing A({q}, {n}, {d}) exactly")
    return found


@lru_cache(maxsize=4096)
def _remembered(q: int, n: int, d: int, budget: int) -> tuple[Symbols, ...] | None:
    """A largest code, or None past the budget. The key holds all that the outcome rests on."""
    try:
        return _Search(q, n, d, budget).run()
    except _Spent:
        return None


class _Spent(Exception):
    """The budget of steps ran out."""


class _Search:
    """Branch and bound, trying one word from each orbit of the symmetries that remain."""

    def __init__(self, q: int, n: int, d: int, budget: int) -> None:
        self.q, self.n, self.d = q, n, d
        self.budget = budget
        self.cost = 1 + q**n // _WORDS_PER_STEP
        self.everything = (1 << q**n) - 1
        self.best: list[int] = []
        self._far: dict[int, int] = {}
        self._near: dict[int, int] = {}
        self._ladders: dict[Symbols, list[int]] = {(): [1] + [0] * d}
        self._symbols: dict[int, Symbols] = {}

    def run(self) -> tuple[Symbols, ...]:
        self.best = self._greedy_span()
        # Moving one word a place at a time brings some pair to exactly d apart, and a
        # symmetry then takes that pair to 0...0 and 0...01...1.
        pair = [0, from_digits((1,) * self.d, self.q)]
        free = self.far(pair[0]) & self.far(pair[1])
        if self._may_improve(free):
            self._grow(pair, free, symmetric=True)
        return tuple(self.symbols(word) for word in sorted(self.best))

    def _may_improve(self, free: int) -> bool:
        """Try to cover the whole space at once, and give up early on a hopeless search."""
        size = len(self.best)
        affordable = self.q**self.n * (self.n + 3 * self.q) * self.cost <= self.budget
        crowded = 4 * free.bit_count() > self.q**self.n
        if affordable and crowded and not self._uncovered(self.everything, size):
            return False
        if 12 * size * free.bit_count() > self.budget:
            raise _Spent
        return True

    def _spend(self, steps: int) -> None:
        self.budget -= steps
        if self.budget < 0:
            raise _Spent

    def symbols(self, word: int) -> Symbols:
        if word not in self._symbols:
            self._spend(self.n)
            self._symbols[word] = digits(word, self.q, self.n)[::-1]
        return self._symbols[word]

    def _ladder(self, tail: Symbols) -> list[int]:
        """For t = 0..d, the tails at least t away from `tail`; 0 where t is too small to matter."""
        if tail not in self._ladders:
            rest, block = self._ladder(tail[1:]), self.q ** (len(tail) - 1)
            ladder = [0] * (self.d + 1)
            for t in range(max(0, self.d - self.n + len(tail)), min(self.d, len(tail)) + 1):
                self._spend(self.q * (1 + block // _WORDS_PER_STEP))
                for first in range(self.q):
                    ladder[t] |= rest[max(0, t - (first != tail[0]))] << first * block
            self._ladders[tail] = ladder
        return self._ladders[tail]

    def far(self, word: int) -> int:
        """The words at least d away from `word`."""
        if word not in self._far:
            symbols = self.symbols(word)
            self._far[word] = self._ladder(symbols)[self.d]
            self._near[word] = self.everything ^ self._far[word] ^ 1 << word
        return self._far[word]

    def _greedy_span(self) -> list[int]:
        """A good code to start from: take the first word that fits, then all sums that fit."""
        ring = alphabet(self.q)
        code, free = [0], self.far(0)
        while free:
            new = self.symbols(_first(free))
            for scalar, old in product(range(1, self.q), list(code)):
                self._spend(2 * self.n + self.cost)
                word = from_digits(ring.add_multiple(self.symbols(old), scalar, new)[::-1], self.q)
                if free >> word & 1:
                    code.append(word)
                    free &= self.far(word)
        return code

    def _uncovered(self, words: int, groups: int) -> int:
        """What is left of `words` after removing that many groups of mutually close words.

        A code has at most one word in each group, so to gain more it needs a word that is left.
        """
        near, removed = self._near, 0
        for _ in range(groups):
            joinable = words
            while joinable:
                word = joinable.bit_length() - 1
                if word not in near:
                    self.far(word)
                words ^= 1 << word
                joinable &= near[word]
                removed += 1
        self._spend(removed * self.cost + groups + 4)
        return words

    def _grow(self, code: list[int], free: int, symmetric: bool) -> None:
        if len(code) > len(self.best):
            self.best = code
        needed = self._uncovered(free, len(self.best) - len(code))
        if not needed:
            return
        orbits = self._orbits(code, free) if symmetric else []
        symmetric = symmetric and len(orbits) < free.bit_count()
        while needed:
            tried = next(o for o in orbits if o & needed) if symmetric else needed & -needed
            word = _first(tried)
            self._grow([*code, word], free & self.far(word), symmetric)
            free &= ~tried
            needed &= free
            if symmetric and needed and not self._uncovered(free, len(self.best) - len(code)):
                return

    def _orbits(self, code: list[int], free: int) -> list[int]:
        """The orbits on `free` of the symmetries that fix each word of the code, largest first.

        Equal columns can be swapped, and so can the symbols that a column does not hold.
        """
        self._spend(free.bit_count() * (self.n + self.cost))
        columns = list(zip(*map(self.symbols, code), strict=True))
        labels = [
            [columns.index(column) * (self.q + 1) + (s + 1) * (s in column) for s in range(self.q)]
            for column in columns
        ]
        orbits: defaultdict[Symbols, int] = defaultdict(int)
        while free:
            word = free.bit_length() - 1
            free ^= 1 << word
            orbits[tuple(sorted(map(list.__getitem__, labels, self.symbols(word))))] |= 1 << word
        return sorted(orbits.values(), key=int.bit_count, reverse=True)


def _first(words: int) -> int:
    return (words & -words).bit_length() - 1
