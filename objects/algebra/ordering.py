"""The fixed order of values. Two values of one sort have equal keys just when they are equal.

Sheets draw from sets in this order, so it is part of the stored format.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Iterator, Sequence
from dataclasses import fields, is_dataclass
from fractions import Fraction
from functools import cmp_to_key
from typing import Any, Protocol

from codelemma._core.objects.algebra.fields import Alphabet, Element, Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.word_sets import WordSet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import require

_FEW_WORDS = 256


class Key(Protocol):
    def __lt__(self, other: Any, /) -> bool: ...


class OrderedSet:
    """A set that gives its members in this order."""

    __slots__ = ()
    size: int

    @abstractmethod
    def __iter__(self) -> Iterator[object]: ...


def order_key(value: object) -> Key:
    match value:
        case int() | Fraction() | str():
            return value
        case Word():
            return len(value.symbols), value.symbols, _alphabet_key(value.alphabet)
        case Element():
            return value.value, _alphabet_key(value.alphabet)
        case Polynomial():
            return len(value.coefficients), value.coefficients[::-1], _alphabet_key(value.field)
        case Matrix():
            return value.width, value.rows, _alphabet_key(value.alphabet)
        case WordSet():
            words = value.rows if value.size <= _FEW_WORDS else _by_words(value)
            return value.length, value.size, words, _alphabet_key(value.alphabet)
        case Alphabet():
            return str(value)
        case tuple():
            return tuple(map(order_key, value))
    if is_dataclass(value):
        # The text may leave something out, such as the modulus.
        parts = (getattr(value, each.name) for each in fields(value))
        return str(value), type(value).__name__, [*map(_part_key, parts)]
    if isinstance(value, OrderedSet):
        require("listing", value.size, "Listing this set")
        return value.size, [*map(order_key, value)]
    # Equal irrational numbers can differ in form, so a set could not tell them apart.
    raise LimitExceeded(f"A set cannot hold {value}, which is not rational. Use a list.")


def _alphabet_key(symbols: Alphabet) -> tuple[int, tuple[int, ...]]:
    return symbols.order, symbols.modulus if isinstance(symbols, Field) else ()


def _part_key(part: object) -> Sequence[object]:
    if isinstance(part, tuple | frozenset):
        items: Collection[object] = part if isinstance(part, tuple) else sorted(part)
        return [*map(_part_key, items)]
    return [] if part is None else [order_key(part)]


@cmp_to_key
def _by_words(first: WordSet, second: WordSet) -> int:
    """Compares two codes of one size as their lists of words compare, without listing them."""
    if first == second:
        return 0
    both_linear = first.is_linear and second.is_linear
    index, size = 0, first.size
    while index < size:
        one, other = first.at(index).symbols, second.at(index).symbols
        if one != other:
            return -1 if one < other else 1
        # In a linear code every word is a sum of those whose index is a power of p.
        index = index * first.alphabet.characteristic if both_linear and index else index + 1
    return 0
