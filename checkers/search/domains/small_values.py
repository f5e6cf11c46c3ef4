"""The first few values of any sort, the plainest first."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product

from codelemma._core.checkers.search.domains import random_tables, ranges
from codelemma._core.checkers.search.domains.ranges import ENDLESS, Range
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary.values import Record, Value
from codelemma._core.objects.algebra.fields import alphabet, field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.base.limits import limited
from codelemma._core.objects.codes.code import Code

_MOST = 100
_MEMBERS, _LONGEST = 4, 3  # of a list or a set
_ORDERS = (2, 3, 4, 6)  # two primes, a larger field, and a ring that is no field


@lru_cache(maxsize=256)
def small_values(sort: Sort) -> tuple[Value, ...]:
    """There are none if the search cannot make values of the sort, or of a sort inside it."""
    if not sort.args:
        with limited(listing=10**6):
            return tuple(_of_simple_sort(sort.name))
    pools = [small_values(arg) for arg in sort.args]
    if not all(pools):
        return ()
    if sort.name == "Tuple":
        return tuple(
            Record(pool[i] for pool, i in zip(pools, row, strict=True)) for row in _rows(pools)
        )
    pool, lengths = pools[0][:_MEMBERS], range(_LONGEST + 1)
    numbers = range(len(pool))
    if sort.name == "Set":
        subsets = _plainest(row for n in lengths for row in combinations(numbers, n))
        return tuple(FiniteSet.of([pool[i] for i in row]) for row in subsets)
    lists = _plainest(row for n in lengths for row in product(numbers, repeat=n))
    return tuple(tuple(pool[i] for i in row) for row in lists)


def _plainest(rows: Iterable[tuple[int, ...]]) -> list[tuple[int, ...]]:
    return sorted(rows, key=lambda row: len(row) + sum(row))[:_MOST]


def _rows(pools: Sequence[Sequence[Value]]) -> list[tuple[int, ...]]:
    """A position in each pool. The product is cut as it grows, since it may be vast."""
    rows: list[tuple[int, ...]] = [()]
    for pool in pools:
        rows = _plainest((*row, i) for row in rows for i in range(min(len(pool), 10)))
    return rows


def _first(values: Range[Value], count: int = _MOST) -> Iterator[Value]:
    return map(values.at, range(min(values.size, count)))


def _of_simple_sort(name: str) -> Iterable[Value]:
    alphabets = [*map(alphabet, _ORDERS)]
    match name:
        case "Bool":
            return False, True
        case "Int":
            return _first(ranges.integers(-ENDLESS, ENDLESS), 13)
        case "Rat" | "Real" | "Complex":
            return _first(ranges.rationals(-ENDLESS, ENDLESS, real=False), 15)
        case "Text":
            return "", "0", "01"
        case "Alphabet":
            return map(alphabet, range(2, 10))
        case "Element":
            return (element for each in alphabets for element in each.elements)
        case "Word":
            spaces = (ranges.words(each, n) for each in alphabets for n in range(3))
            return (word for space in spaces for word in _first(space, 9))
        case "Code":
            return _codes()
        case "Matrix":
            return _matrices()
        case "Polynomial":
            return (f for q in (2, 3, 4) for f in _first(ranges.polynomials(field(q)), 16))
        case "Permutation":
            return (s for n in range(4) for s in _first(ranges.permutations(n)))
        case "Channel":
            return _first(ranges.channels())
        case "Structure":
            return _first(random_tables.structures())
    return ()


def _codes() -> Iterator[Value]:
    for n, q in product(range(4), _ORDERS):
        if not n:
            yield Code.of_rows(alphabet(q), ((),))
        elif q**n <= 9:
            for size in range(1, q**n + 1):
                yield from _first(ranges.codes(alphabet(q), n, size), 6)


def _matrices() -> Iterator[Value]:
    for height, width, q in product(range(3), range(3), _ORDERS):
        symbols = sorted({0, 1, q - 1}) if height * width < 4 else (0, q - 1)
        for rows in product(product(symbols, repeat=width), repeat=height):
            yield Matrix(alphabet(q), rows, width)
