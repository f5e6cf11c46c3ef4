"""The sets that statements about subfields and GRS codes range over."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import product
from math import isqrt, prod

from codelemma._core.objects.algebra.fields import (
    Alphabet,
    Element,
    Field,
    Symbols,
    embedding,
    extension_degree,
)
from codelemma._core.objects.algebra.integers import digits
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.sets import FiniteSet, Item
from codelemma._core.objects.algebra.subfields import coordinates, subfield
from codelemma._core.objects.algebra.words import Word, checked_length
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power, require
from codelemma._core.objects.codes.spaces import words


def _by_choices(
    counts: Sequence[int], chosen: Callable[[Iterable[int]], Item], has: Callable[[Item], bool]
) -> FiniteSet[Item]:
    """Objects built by one choice after another, each from so many options in their order."""

    def at(index: int) -> Item:
        choices = []
        for count in counts:
            index, choice = divmod(index, count)
            choices.append(choice)
        return chosen(choices)

    return FiniteSet(prod(counts), at, has, lambda: map(chosen, product(*map(range, counts))))


def locator_words(n: int, symbols: Alphabet) -> FiniteSet[Word]:
    """The words of length n with distinct entries."""

    def chosen(choices: Iterable[int]) -> Word:
        unused = list(range(symbols.order))
        return Word(symbols, tuple(map(unused.pop, choices)))

    return _by_choices(
        [symbols.order - i for i in range(min(checked_length(n), symbols.order + 1))],
        chosen,
        lambda word: word.alphabet is symbols and len(word) == n == len(set(word.symbols)),
    )


def multiplier_words(n: int, symbols: Alphabet) -> FiniteSet[Word]:
    """The words of length n with no zero entry."""
    base = symbols.order - 1
    return FiniteSet.in_order(
        bounded_power(base, checked_length(n)),
        lambda index: Word(symbols, tuple(1 + digit for digit in digits(index, base, n)[::-1])),
        lambda word: word.alphabet is symbols and len(word) == n == word.weight,
    )


def bases(large: Field, q0: int) -> FiniteSet[tuple[Element, ...]]:
    """The ordered bases of a field over GF(q0)."""
    m, small = extension_degree(large, q0), subfield(large, q0)

    def chosen(choices: Iterable[int]) -> tuple[Element, ...]:
        span, basis = {0}, []
        for choice in choices:
            outside = [symbol for symbol in range(large.order) if symbol not in span]
            basis.append(large[outside[choice]])
            multiples = large.scale(outside[choice], embedding(small, large))
            span = {large.add(symbol, multiple) for symbol in span for multiple in multiples}
        return tuple(basis)

    def has(elements: tuple[Element, ...]) -> bool:
        if len(elements) != m or not all(element in large for element in elements):
            return False
        return Matrix.of(small, [coordinates(element, q0) for element in elements]).rank == m

    return _by_choices([large.order - q0**i for i in range(m)], chosen, has)


def conjugation(symbols: Alphabet) -> Symbols:
    """The image of each symbol under x -> x^r, in a field of order r^2."""
    root = isqrt(symbols.order)
    if not isinstance(symbols, Field) or root * root != symbols.order:
        raise Undefined(f"Conjugation needs a field of square order; {symbols} is not one.")
    return _powers(symbols, root)


@lru_cache(maxsize=16)
def _powers(field: Field, exponent: int) -> Symbols:
    return tuple(field.pow(symbol, exponent) for symbol in range(field.order))


def conjugate_word(word: Word) -> Word:
    table = conjugation(word.alphabet)
    return Word(word.alphabet, tuple(map(table.__getitem__, word.symbols)))


def conjugate_matrix(matrix: Matrix) -> Matrix:
    table = conjugation(matrix.alphabet)
    rows = tuple(tuple(map(table.__getitem__, row)) for row in matrix.rows)
    return Matrix(matrix.alphabet, rows, matrix.width)


def unitary_matrices(n: int, field: Field) -> FiniteSet[Matrix]:
    """The n x n matrices A for which A times its conjugate transpose is the identity.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> unitary_matrices(3, field(9)).size
    24192
    """
    conjugation(field)
    job = "Listing these unitary matrices"
    require("listing", bounded_power(field.order, checked_length(n), job), job)
    # The group is transitive on the unit rows that are orthogonal to given ones, so each row
    # has the same number of choices, whatever came before it.
    root = isqrt(field.order)
    counts = [root ** (i - 1) * (root**i - (-1) ** i) for i in range(n, 0, -1)]

    def chosen(choices: Iterable[int]) -> Matrix:
        rows: tuple[Symbols, ...] = ()
        for choice in choices:
            rows += (_next_rows(n, field, rows)[choice],)
        return Matrix(field, rows, n)

    identity = Matrix.identity(field, n)
    return _by_choices(
        counts,
        chosen,
        lambda a: (
            a.alphabet is field and a.width == n and a * conjugate_matrix(a).transpose == identity
        ),
    )


@lru_cache(maxsize=1024)
def _next_rows(n: int, field: Field, rows: tuple[Symbols, ...]) -> list[Symbols]:
    """The rows of norm 1 that are orthogonal to the conjugates of the given ones."""
    if not rows:
        return [w.symbols for w in words(n, field) if w.dot(conjugate_word(w)).value == 1]
    bar = conjugate_word(Word(field, rows[-1])).symbols
    return [row for row in _next_rows(n, field, rows[:-1]) if not field.dot(row, bar)]
