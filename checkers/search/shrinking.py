"""Smaller neighbours of a value, and the order that says which of two instances is smaller."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from codelemma._core.checkers.vocabulary.values import Record, Value
from codelemma._core.objects.algebra.elimination import Rows
from codelemma._core.objects.algebra.fields import Alphabet, Element, alphabet
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.numbers import tidy
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet, listed
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code, LinearCode

_MOST_WORDS = 300
Grid = Word | Matrix | Code


def _rows(value: Grid) -> tuple[Rows, int]:
    """The rows that make it up, and their length."""
    if isinstance(value, Word):
        return (value.symbols,), len(value)
    if isinstance(value, LinearCode):
        value = value.generator_matrix
    return value.rows, value.width if isinstance(value, Matrix) else value.length


def _rebuilt(like: Grid, rows: Rows, width: int, symbols: Alphabet | None = None) -> Grid:
    symbols = symbols or like.alphabet
    if isinstance(like, Word):
        return Word(symbols, rows[0])
    if isinstance(like, LinearCode):
        return LinearCode.generated_by(Matrix(symbols, rows, width))
    return Matrix(symbols, rows, width) if isinstance(like, Matrix) else Code.of_rows(symbols, rows)


def size(value: Value) -> tuple[int, ...]:
    if isinstance(value, Grid):
        rows, width = _rows(value)
        return value.alphabet.order**width, width, len(rows), sum(map(sum, rows))
    if isinstance(value, int | Fraction):
        return abs(value.numerator) + value.denominator, value < 0
    if isinstance(value, Polynomial):
        return value.field.order, len(value.coefficients), sum(value.coefficients)
    if isinstance(value, Element):
        return value.alphabet.order, value.value
    return (value.order,) if isinstance(value, Alphabet) else ()


def smaller(value: Value) -> Iterator[Value]:
    """Neighbours of the value, the boldest first."""
    if isinstance(value, Grid):
        yield from _smaller_grids(value, *_rows(value))
    elif type(value) is int:
        step = abs(value)
        while step:
            yield value - (step if value > 0 else -step)
            step //= 2
    elif isinstance(value, Fraction):
        for denominator in (1, 2, 3, 4, 5, 10, 100):
            yield tidy(value.limit_denominator(denominator))
    elif isinstance(value, Polynomial):
        terms = value.coefficients
        for i in range(len(terms)):
            yield Polynomial(value.field, terms[:i] + terms[i + 1 :])
    elif isinstance(value, Element):
        yield from value.alphabet.elements[: min(value.value, 8)]


def size_with_members(value: Value) -> tuple[int, ...]:
    """As `size`, for a variable that may be any list, set or tuple."""
    if not isinstance(value, tuple | FiniteSet):
        return size(value)
    members = listed(value)
    return len(members), sum(sum(size_with_members(each)) for each in members)


def smaller_with_members(value: Value) -> Iterator[Value]:
    """As `smaller`. A list, set or tuple loses a member, or has a smaller one in its place."""
    if not isinstance(value, tuple | FiniteSet):
        yield from smaller(value)
        return
    members = listed(value)
    collect = FiniteSet.of if isinstance(value, FiniteSet) else type(value)
    for i in range(0 if isinstance(value, Record) else len(members)):
        yield collect(members[:i] + members[i + 1 :])
    for i, member in enumerate(members):
        for other in smaller_with_members(member):
            yield collect((*members[:i], other, *members[i + 1 :]))


def _smaller_grids(value: Grid, rows: Rows, width: int) -> Iterator[Grid]:
    if len(rows) > 1:
        yield _rebuilt(value, rows[: len(rows) // 2], width)
        yield _rebuilt(value, rows[len(rows) // 2 :], width)
    for q in (2, 3, 4):
        if q < value.alphabet.order:
            reduced = tuple(tuple(min(symbol, q - 1) for symbol in row) for row in rows)
            yield _rebuilt(value, reduced, width, alphabet(q))
    for j in reversed(range(width)):
        yield _rebuilt(value, tuple(row[:j] + row[j + 1 :] for row in rows), width - 1)
        if kept := tuple(row[:j] + row[j + 1 :] for row in rows if not row[j]):
            yield _rebuilt(value, kept, width - 1)
    for i in range(min(len(rows), _MOST_WORDS) if len(rows) > 1 else 0):
        yield _rebuilt(value, rows[:i] + rows[i + 1 :], width)
    for i, row in enumerate(rows[:_MOST_WORDS]):
        for j in (j for j, symbol in enumerate(row) if symbol):
            cleared = (*row[:j], 0, *row[j + 1 :])
            yield _rebuilt(value, (*rows[:i], cleared, *rows[i + 1 :]), width)
