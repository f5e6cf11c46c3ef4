"""Every small commutative ring with 1, found by search.

A theorem on what a finite field can look like says nothing when it is tested on fields that
were built to look like that. These rings are built from the axioms alone.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations_with_replacement, product
from math import gcd, prod

from codelemma._core.objects.algebra.fields import Symbols
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.structures import Structure, Table
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require


def rings(order: int) -> tuple[Structure, ...]:
    """Each commutative ring with 1 != 0 of this order, some in several isomorphic forms.

    >>> len(rings(4)), len(rings(6))
    (5, 1)
    """
    if order < 2:
        raise Undefined(f"A ring with 1 != 0 has at least 2 elements; {brief(order)} came.")
    job = f"Searching for the rings of order {brief(order)}"
    require("listing", order**2, job)
    for shape in _shapes(order, order):
        candidates = prod(len(choices) for choices in _product_choices(shape).values())
        require("listing", candidates * order**2, job)
    return _rings(order)


def _shapes(order: int, bound: int) -> Iterator[Symbols]:
    """The abelian groups of this order, as sizes of cyclic factors that each divide the last."""
    if order == 1:
        yield ()
    for size in range(order, 1, -1):
        if order % size == 0 and bound % size == 0:
            yield from ((size, *rest) for rest in _shapes(order // size, size))


def _vectors(shape: Symbols) -> list[Symbols]:
    return [vector[::-1] for vector in product(*map(range, reversed(shape)))]


def _product_choices(shape: Symbols) -> dict[tuple[int, int], list[Symbols]]:
    """What each product of two generators, other than 1, may be: its order divides theirs."""
    return {
        (i, j): [
            vector
            for vector in _vectors(shape)
            if all(gcd(shape[i], shape[j]) * c % n == 0 for c, n in zip(vector, shape, strict=True))
        ]
        for i, j in combinations_with_replacement(range(1, len(shape)), 2)
    }


@lru_cache(maxsize=64)
def _rings(order: int) -> tuple[Structure, ...]:
    found: list[Structure] = []
    # The element 1 has the greatest additive order, so it can be the first generator.
    for shape in _shapes(order, order):
        vectors = _vectors(shape)
        symbol = {vector: number for number, vector in enumerate(vectors)}
        sums = tuple(
            tuple(
                symbol[tuple((a + b) % n for a, b, n in zip(u, v, shape, strict=True))]
                for v in vectors
            )
            for u in vectors
        )
        generators = [prod(shape[:i]) for i in range(len(shape))]
        choices = _product_choices(shape)
        for chosen in product(*choices.values()):
            known = {(0, j): generator for j, generator in enumerate(generators)}
            known |= {pair: symbol[vector] for pair, vector in zip(choices, chosen, strict=True)}
            table = _bilinear_table(sums, shape, known)
            triples = product(generators, repeat=3)
            if all(table[table[a][b]][c] == table[a][table[b][c]] for a, b, c in triples):
                found.append(Structure(sums, table))
    return tuple(found)


def _bilinear_table(sums: Table, shape: Symbols, known: dict[tuple[int, int], int]) -> Table:
    """The multiplication table that distributivity makes from the products of the generators."""

    def additive(images: Sequence[int]) -> Symbols:
        values = [0]
        for size, image in zip(shape, images, strict=True):
            block = values
            for _ in range(size - 1):
                block = [sums[value][image] for value in block]
                values = values + block
        return tuple(values)

    indices = range(len(shape))
    rows = [additive([known[min(i, j), max(i, j)] for j in indices]) for i in indices]
    return tuple(additive(column) for column in zip(*rows, strict=True))
