"""The seeded search that wrote the recipes in `found/`.

    python -m tools.code_search Q LENGTH ROUNDS > checkers/existence/lower/found/qQ.json

It looks at each cell where the families and constructions fall short of our own upper bound,
and consults no table. Each round has twice the budget of the round before.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from functools import cache
from itertools import product
from math import gcd
from random import Random

from codelemma._core.checkers.existence.lower import designed_codes
from codelemma._core.checkers.existence.lower.designed_codes import Blueprint, family, joined
from codelemma._core.checkers.existence.lower.measured_distance import distance_range
from codelemma._core.checkers.existence.lower.recipe_choice import LinearPlanner
from codelemma._core.checkers.existence.lower.recipes import Recipe, build, row_text
from codelemma._core.checkers.existence.upper.arguments import Prover
from codelemma._core.objects.algebra.cyclotomy import monic_divisors
from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.integers import is_prime
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import limit, limited
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.codes.constructions.greedy import linear_lexicode
from codelemma._core.objects.families.polynomial.cyclic import shift_matrix, word_of
from codelemma._core.objects.families.polynomial.quasi_cyclic import block_shift

# A code a little longer than the table can be cut down to a good one inside it.
_OVERHANG = 4
_SHAPES_IN_FIRST_ROUND = 20
_WORK_PER_SHAPE = 100_000


def discover(q: int, length: int, rounds: int) -> list[Blueprint]:
    """Recipes that improve the table of linear codes over GF(q) up to this length."""
    cells = [(n, k) for n in range(length, 3, -1) for k in range(n - 2, 1, -1)]
    seeds = _needed(q, list(_algebraic(q, length)), cells)
    planner = LinearPlanner(q, seeds)
    prover = Prover(q, planner.exists)
    for round_number, (n, k) in product(range(rounds), cells):
        while not prover.deny(n, k, d := planner.best(n, k).d + 1):
            # Inside the table, a binary code of odd distance is left to its extension, and a
            # cell waits until a code near it is known.
            remote = not planner.exists(n - 2, k - 2 or 1, d)
            if n < length and (remote or (q == 2 and d % 2)):
                break
            wanted = (n + 1, k, d + 1) if q == 2 and d % 2 else (n, k, d)
            random = Random(f"{q} {n} {k} {d} {round_number}")
            shapes = range(_SHAPES_IN_FIRST_ROUND << round_number)
            plan = next(filter(None, (_random_code(q, *wanted, random) for _ in shapes)), None)
            if plan is None:
                break
            seeds.append(plan)
            planner = LinearPlanner(q, seeds)
    return _needed(q, seeds, cells) + list(_long_residue_codes(q, length))


def _long_residue_codes(q: int, length: int) -> Iterator[Blueprint]:
    """Quadratic-residue codes beyond the table, which no formula gives the distance of."""
    plain = LinearPlanner(q, [])
    for p in range(length + 1, 5 * length // 2):
        if is_prime(p) and pow(q, p // 2, p) == 1:
            code = Recipe("quadratic_residue", q, (p,))
            for recipe in [code] if q == 2 else [code, Recipe("extend", q, (), (code,))]:
                built = build(recipe)
                if not plain.exists(
                    built.length, (p + 1) // 2, d := distance_range(built, limit("enumeration"))[0]
                ):
                    yield Blueprint(recipe, built.length, built.size, d)


def _needed(q: int, seeds: list[Blueprint], cells: list[tuple[int, int]]) -> list[Blueprint]:
    """The seeds that improve some cell, and that do not follow from another seed."""
    plain = LinearPlanner(q, [])
    kept: list[tuple[Blueprint, set[tuple[int, int, int]]]] = []
    for seed in sorted(seeds, key=lambda plan: (-plan.d, plan.n, -plan.size, plan.recipe.steps)):
        dimension = designed_codes.dimension(seed)
        reached = {
            (n, k, d)
            for n, k in cells
            if k <= dimension
            for d in range(plain.best(n, k).d + 1, plain.cut(seed, dimension, n, k).d + 1)
        }
        if reached.difference(*(other for _, other in kept)):
            kept.append((seed, reached))
    for entry in kept[:]:
        if not entry[1].difference(*(other[1] for other in kept if other is not entry)):
            kept.remove(entry)
    return sorted((seed for seed, _ in kept), key=lambda plan: (plan.n, plan.size))


def _algebraic(q: int, length: int) -> Iterator[Blueprint]:
    """Greedy codes, cyclic and constacyclic codes, and construction X on pairs of those."""
    plain = LinearPlanner(q, [])

    def is_new(plan: Blueprint) -> bool:
        return not plain.exists(plan.n, designed_codes.dimension(plan), plan.d)

    for n in range(4, length + _OVERHANG + 1):
        for d in range(3, n):
            try:
                with limited(listing=2**15):
                    k = linear_lexicode(q, n, d).dimension
            except LimitExceeded:
                break
            if k and is_new(plan := family("gilbert_varshamov", q, (n, d), n, k, d)):
                yield plan
        for twist in _twists(q, n) if gcd(n, q) == 1 else ():
            divisors = [g for g in _divisors(q, n, twist) if 0 < g.degree < n]
            codes = {g: _constacyclic(q, n, twist, g) for g in divisors[:150]}
            yield from filter(is_new, codes.values())
            for (g, code), (h, subcode) in product(codes.items(), repeat=2):
                gap = h.degree - g.degree
                for tail in range(gap, length + 2 - n) if gap > 0 and g.divides(h) else ():
                    tails = plain.best(tail, gap)
                    shape = n + tail, code.size, min(subcode.d, code.d + tails.d)
                    if is_new(plan := joined("construction_x", (code, subcode, tails), *shape)):
                        yield plan


def _constacyclic(q: int, n: int, twist: int, generator: Polynomial) -> Blueprint:
    d = LinearCode.generated_by(shift_matrix(generator, n)).min_distance
    text = row_text(word_of(generator, n).symbols)
    return family("quasi_cyclic", q, (twist, text), n, n - generator.degree, d)


def _twists(q: int, n: int) -> list[int]:
    """Other twists give equivalent codes."""
    return [1] if gcd(n, q - 1) == 1 else [1, field(q).primitive_element.value]


def _wrap(q: int, length: int, twist: int) -> Polynomial:
    return Polynomial.x(field(q)) ** length - field(q).element(twist)


@cache
def _divisors(q: int, length: int, twist: int) -> tuple[Polynomial, ...]:
    return monic_divisors(_wrap(q, length, twist))


@cache
def _killed_by(q: int, length: int, twist: int, check: Polynomial) -> tuple[tuple[int, ...], ...]:
    """A basis of the blocks of this length whose product with `check` is zero."""
    wrap = _wrap(q, length, twist)
    generator = wrap // wrap.gcd(check)
    return shift_matrix(generator, length).rows if generator.degree < length else ()


def _random_code(q: int, n: int, k: int, d: int, random: Random) -> Blueprint | None:
    """Choose the blocks and the check polynomials at random, then sample the generators."""
    import numpy as np

    from tools.code_search.shift_invariant_codes import sample

    period = min(random.randint(2, n), random.randint(2, n))
    twist = random.choice(_twists(q, period))
    blocks = [period] * (n // period - (random.random() < 0.15 and n >= 2 * period))
    while (left := n - sum(blocks)) > 0:
        fitting = [b for b in range(1, left + 1) if period % b == 0]
        blocks.append(max(random.choices(fitting, k=3)))
    checks: list[Polynomial] = []
    while (left := k - sum(check.degree for check in checks)) > 0:
        options = [h for h in _divisors(q, period, twist) if 0 < h.degree <= left]
        if not options:
            return None
        checks.append(random.choice(options))
    spaces = np.zeros((len(checks), n, n), np.uint8)
    for space, check in zip(spaces, checks, strict=True):
        top = start = 0
        for length in blocks:
            for row in _killed_by(q, length, twist, check):
                space[top, start : start + length] = row
                top += 1
            start += length
    numbers = field(q)
    tables = [[[op(a, b) for b in range(q)] for a in range(q)] for op in (numbers.add, numbers.mul)]
    negatives, inverses = [*map(numbers.neg, range(q))], [0, *map(numbers.inv, range(1, q))]
    tables.append([negatives] + [inverses] * (q - 1))
    sources = block_shift(field(257), tuple(range(n)), blocks)
    shift = np.array([sources, block_shift(numbers, (1,) * n, blocks, twist)])
    degrees, seed = np.array([check.degree for check in checks]), random.getrandbits(31)
    rows = sample(spaces, degrees, shift, d, np.array(tables, np.uint8), seed, _WORK_PER_SHAPE)
    if not len(rows):
        return None
    text = " ".join(row_text(tuple(row), blocks) for row in rows.tolist())
    plan = family("quasi_cyclic", q, (twist, text), n, k, d)
    code = build(plan.recipe)
    return (
        plan
        if code.size == plan.size and distance_range(code, limit("enumeration"))[0] >= d
        else None
    )


def _nested(recipe: Recipe) -> list[object]:
    return [recipe.name, recipe.q, recipe.arguments, *map(_nested, recipe.parts)]


def found_file(q: int, length: int, rounds: int) -> str:
    """The text of the file for GF(q): each code is n, k, d and a recipe."""
    codes = [
        [p.n, designed_codes.dimension(p), p.d, _nested(p.recipe)]
        for p in discover(q, length, rounds)
    ]
    command = f"python -m tools.code_search {q} {length} {rounds}"
    head = f'"format": 1, "command": "{command}", "codes": [\n'
    return "{" + head + ",\n".join(map(json.dumps, codes)) + "\n]}"


if __name__ == "__main__":
    print(found_file(*map(int, sys.argv[1:])))
