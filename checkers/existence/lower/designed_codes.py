"""Recipes with the parameters that they are designed to have, and the families to start from."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from math import comb
from typing import Any

from codelemma._core.checkers.existence.lower.recipes import Recipe
from codelemma._core.objects.algebra.cyclotomy import cyclotomic_cosets
from codelemma._core.objects.algebra.fields import is_prime_power
from codelemma._core.objects.algebra.integers import digit_count
from codelemma._core.objects.families.nonlinear.paley import has_hadamard_matrix


@dataclass(frozen=True, slots=True)
class Blueprint:
    """A recipe for a code of length n and distance at least d, with exactly `size` words.

    A nonlinear code may turn out to have more.
    """

    recipe: Recipe
    n: int
    size: int
    d: int

    def then(self, name: str, n: int, size: int, d: int, *arguments: int) -> Blueprint:
        return Blueprint(Recipe(name, self.recipe.q, arguments, (self.recipe,)), n, size, d)

    def shortened(self, places: int) -> Blueprint:
        size = -(-self.size // self.recipe.q**places)
        return self.then("shorten", self.n - places, size, self.d, places) if places else self

    def of_length(self, n: int) -> Blueprint:
        """Punctured or padded; a binary code of odd distance is padded with a parity bit first."""
        if n < self.n:
            return self.then("puncture", n, self.size, self.d - (self.n - n), self.n - n)
        if n > self.n and self.recipe.q == 2 and self.d % 2:
            return self.then("extend", self.n + 1, self.size, self.d + 1).of_length(n)
        return self.then("pad", n, self.size, self.d, n - self.n) if n > self.n else self

    def distance_at(self, n: int) -> int:
        """The distance of `of_length(n)`, without building the plan."""
        parity_bit = self.d % 2 if self.recipe.q == 2 else 0
        return self.d - (self.n - n) if n <= self.n else self.d + parity_bit


def family(
    name: str, q: int, arguments: tuple[int | str, ...], n: int, k: int, d: int
) -> Blueprint:
    return Blueprint(Recipe(name, q, arguments), n, q**k, d)


def joined(name: str, parts: tuple[Blueprint, ...], n: int, size: int, d: int) -> Blueprint:
    return Blueprint(
        Recipe(name, parts[-1].recipe.q, (), tuple(p.recipe for p in parts)), n, size, d
    )


def reed_solomon(q: int, n: int, k: int) -> Blueprint:
    return family("reed_solomon", q, (n, k), n, k, n - k + 1)


def linear_families(q: int, longest: int) -> Iterator[Blueprint]:
    """The classical linear codes over GF(q) up to a length."""
    r = 2
    while (n := (q**r - 1) // (q - 1)) <= longest:
        yield family("hamming", q, (r,), n, n - r, 3)
        yield family("simplex", q, (r,), n, r, q ** (r - 1))
        r += 1
    if q == 4:
        yield family("hexacode", q, (), 6, 3, 4)
    if q == 3:
        yield from (family("golay", q, (n,), n, 6, n - 6) for n in (11, 12))
    if q == 2:
        yield from (family("golay", q, (n,), n, 12, n - 16) for n in (23, 24))
        for m in range(3, longest.bit_length()):
            for r in range(1, m - 1):
                k = sum(comb(m, i) for i in range(r + 1))
                yield family("reed_muller", q, (r, m), 2**m, k, 2 ** (m - r))
    if q < longest:
        yield from (reed_solomon(q, q + 1, k) for k in range(2, q))
    if q % 2 == 0 and 4 < q < longest:
        yield (hyperoval := family("hyperoval", q, (), q + 2, 3, q))
        yield hyperoval.then("dual", q + 2, q ** (q - 1), 4)
    m = 2
    while q**m - 1 <= longest:
        yield from _bch_codes(q, q**m - 1)
        if q**m < longest:
            yield from _subfield_subcodes(q, m)
        m += 1


def _bch_codes(q: int, n: int) -> Iterator[Blueprint]:
    coset_of = {exponent: coset for coset in cyclotomic_cosets(q, n) for exponent in coset}
    for first in (1, 0):
        zeros: set[int] = set()
        for delta in range(2, n + 1):
            zeros.update(coset_of[(first + delta - 2) % n])
            if (first + delta - 1) % n not in zeros:
                yield family("bch", q, (n, delta, first), n, n - len(zeros), delta)


def _subfield_subcodes(q: int, m: int) -> Iterator[Blueprint]:
    """Those of the Reed-Solomon codes on all of GF(q^m), whose checks are x^0, ..., x^(d-2)."""
    n, zeros = q**m, {0}
    for d in range(3, n):
        # Exponents count from 1 to n - 1, since x^(n-1) differs from x^0 at zero.
        zeros.update(((d - 2) * q**i - 1) % (n - 1) + 1 for i in range(m))
        if d - 1 not in zeros:
            parent = reed_solomon(n, n, n - d + 1).recipe
            yield Blueprint(
                Recipe("subfield_subcode", q, (), (parent,)), n, q ** (n - len(zeros)), d
            )


def nonlinear_families(longest: int) -> Iterator[Blueprint]:
    """Binary codes that beat the linear ones."""
    yield Blueprint(Recipe("nordstrom_robinson", 2), 16, 256, 6)
    yield Blueprint(Recipe("best", 2), 10, 40, 4)
    yield Blueprint(Recipe("julin", 2), 12, 144, 4)
    for n in range(4, longest + 1):
        if has_hadamard_matrix(n):
            yield Blueprint(Recipe("hadamard", 2, (n,)), n, 2 * n, n // 2)
        if n % 4 == 1 and is_prime_power(n):
            yield Blueprint(Recipe("conference", 2, (n,)), n, 2 * n + 2, n // 2)


@cache
def found(q: int) -> tuple[Blueprint, ...]:
    """The recipes that `tools/code_search` found for this field, if it was run on it."""
    path = files(__package__) / "found" / f"q{q}.json"
    if not path.is_file():
        return ()
    codes = json.loads(path.read_text(encoding="utf-8"))["codes"]
    return tuple(Blueprint(_recipe(nested), n, q**k, d) for n, k, d, nested in codes)


def _recipe(nested: list[Any]) -> Recipe:
    name, q, arguments, *parts = nested
    return Recipe(name, q, tuple(arguments), tuple(map(_recipe, parts)))


def dimension(plan: Blueprint) -> int:
    """The k with q^k words, for a linear plan."""
    return digit_count(plan.size - 1, plan.recipe.q)
