"""The finite sets that statements range over: all words, all matrices, all codes, and so on."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator
from functools import lru_cache

from codelemma._core.objects.algebra.elimination import Rows
from codelemma._core.objects.algebra.fields import Alphabet, Field
from codelemma._core.objects.algebra.integers import digits
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.algebra.numbers import binom, factorial
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet, Item, listed
from codelemma._core.objects.algebra.words import Word, checked_length
from codelemma._core.objects.base.limits import bounded_power, require
from codelemma._core.objects.codes.code import Code, LinearCode


def words(n: int, symbols: Alphabet) -> FiniteSet[Word]:
    q = symbols.order
    return FiniteSet(
        bounded_power(q, checked_length(n)),
        lambda index: Word(symbols, digits(index, q, n)[::-1]),
        lambda word: word.alphabet is symbols and len(word.symbols) == n,
        lambda: (Word(symbols, row) for row in itertools.product(range(q), repeat=n)),
    )


def matrices(height: int, width: int, symbols: Alphabet) -> FiniteSet[Matrix]:
    require_shape(height, width)

    def at(index: int) -> Matrix:
        entries = digits(index, symbols.order, height * width)[::-1]
        return Matrix(symbols, tuple(entries[i * width :][:width] for i in range(height)), width)

    return FiniteSet.in_order(
        bounded_power(symbols.order, height * width),
        at,
        lambda m: m.alphabet is symbols and (m.height, m.width) == (height, width),
    )


def polynomials(below: int, field: Field) -> FiniteSet[Polynomial]:
    """Zero, and the polynomials of degree less than `below`."""
    count = max(below, 0)
    return FiniteSet.in_order(
        bounded_power(field.order, count),
        lambda index: Polynomial(field, digits(index, field.order, count)),
        lambda f: f.field is field and len(f.coefficients) <= count,
    )


def lists(collection: Iterable[Item], length: int) -> FiniteSet[tuple[Item, ...]]:
    members = FiniteSet.of(collection)

    def every() -> Iterator[tuple[Item, ...]]:
        # Lazily, for a set too large to list: the first lists differ in their last entry alone.
        first = (next(iter(members)),) * (length - 1) if length and members.size else ()
        yield from ((*first, last) for last in members) if length else [()]
        if length > 1:
            rest = itertools.product(listed(members), repeat=length)
            yield from itertools.islice(rest, members.size, None)

    return FiniteSet(
        bounded_power(members.size, checked_length(length)),
        lambda index: tuple(map(members.at, digits(index, members.size, length)[::-1])),
        lambda items: len(items) == length and all(map(members.has, items)),
        every,
    )


def permutations(degree: int) -> FiniteSet[Permutation]:
    def at(index: int) -> Permutation:
        unused, images = list(range(1, degree + 1)), []
        while unused:
            choice, index = divmod(index, factorial(len(unused) - 1))
            images.append(unused.pop(choice))
        return Permutation(tuple(images))

    def every() -> Iterator[Permutation]:
        # Permutations are ordered as they are written, so 10 comes before 2.
        return map(Permutation, itertools.permutations(sorted(range(1, degree + 1), key=str)))

    return FiniteSet(factorial(checked_length(degree)), at, lambda s: s.degree == degree, every)


def subsets(collection: Iterable[Item], size: int | None = None) -> FiniteSet[FiniteSet[Item]]:
    """The subsets of one size, or all of them from the smallest up."""
    members = FiniteSet.of(collection)
    total = members.size
    count = bounded_power(2, total) if size is None else binom(total, size)

    def at(index: int) -> FiniteSet[Item]:
        wanted, as_large = size or 0, 1
        while size is None and index >= as_large:
            index, wanted = index - as_large, wanted + 1
            as_large = as_large * (total - wanted + 1) // wanted
        return FiniteSet.of(map(members.at, _combination(index, total, wanted)))

    def has(subset: FiniteSet[Item]) -> bool:
        return size in (None, subset.size) and all(map(members.has, listed(subset)))

    def every() -> Iterator[FiniteSet[Item]]:
        for wanted in range(total + 1) if size is None else [size] * (count > 0):
            yield from map(FiniteSet.of, itertools.combinations(listed(members), wanted))

    return FiniteSet(count, at, has, every)


def _combination(index: int, total: int, wanted: int) -> Iterator[int]:
    """The combination at `index` in dictionary order."""
    require("steps", wanted * wanted * total.bit_length() // 2, "Choosing from this set")
    # Counted from the far end, each member is the last whose binomial is within what is left.
    left, above = binom(total, wanted) - 1 - index, total
    for rank in range(wanted, 0, -1):
        low, high = rank - 1, above - 1
        if math.comb(high, rank) <= left:
            low = high
        while low < high:
            middle = (low + high + 1) // 2
            low, high = (middle, high) if math.comb(middle, rank) <= left else (low, middle - 1)
        left, above = left - math.comb(low, rank), low
        yield total - 1 - low


def codes(n: int, size: int, symbols: Alphabet) -> FiniteSet[Code]:
    """The codes of length n that have `size` words."""
    chosen = subsets(words(n, symbols), size if size > 0 else -1)
    return FiniteSet(
        chosen.size,
        lambda index: Code.of_words(chosen.at(index)),
        lambda code: code.alphabet is symbols and (code.length, code.size) == (n, size),
        lambda: map(Code.of_words, chosen),
    )


def subspace_count(n: int, k: int, q: int) -> int:
    """The Gaussian binomial coefficient."""
    if not 0 <= k <= n:
        return 0
    require("integer_bits", k * n * q.bit_length() * 8, "The number of these codes")
    return _gaussian_binomial(n, k, q)


@lru_cache(maxsize=2**14)
def _gaussian_binomial(n: int, k: int, q: int) -> int:
    count = 1
    for i in range(k):
        count = count * (q ** (n - i) - 1) // (q ** (i + 1) - 1)
    return count


def linear_codes(n: int, k: int, field: Field) -> FiniteSet[LinearCode]:
    """The [n, k] codes, each once, through their reduced row echelon forms."""
    q = field.order

    def at(index: int) -> LinearCode:
        # From the right, each column either starts a new pivot or is free above the later ones.
        columns, rank = [], k
        for width in range(n, 0, -1):
            free = q**rank * _gaussian_binomial(width - 1, rank, q) if rank < width else 0
            if index < free:
                index, entries = divmod(index, q**rank)
                columns.append(digits(entries, q, rank) + (0,) * (k - rank))
            else:
                index, rank = index - free, rank - 1
                columns.append(tuple(int(row == rank) for row in range(k)))
        return LinearCode(Matrix(field, tuple(zip(*reversed(columns), strict=True)), n))

    def has(code: Code) -> bool:
        shape = (code.length, code.dimension) if isinstance(code, LinearCode) else None
        return code.alphabet is field and shape == (n, k)

    def above(rows: Rows, pivots: tuple[int, ...]) -> Iterator[LinearCode]:
        # The last row is the least non-zero word, so it is the first to count in the order.
        if len(rows) == k:
            yield LinearCode(Matrix(field, rows, n))
            return
        for pivot in reversed(range(k - len(rows) - 1, pivots[0] if rows else n)):
            choices = [(0,) if i in pivots else range(q) for i in range(pivot + 1, n)]
            for tail in itertools.product(*choices):
                yield from above(((0,) * pivot + (1, *tail), *rows), (pivot, *pivots))

    def every() -> Iterable[LinearCode]:
        require("nesting", k, "Going through these codes")
        return above((), ()) if 0 <= k <= n else ()

    return FiniteSet(subspace_count(checked_length(n), k, q), at, has, every)
