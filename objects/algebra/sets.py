"""Finite sets with a fixed order, listed or too large to list.

`WordSet` and `Subspace` are what the layers below `Code` and `LinearCode` know of one: enough to
order it, and to measure it.
"""

from __future__ import annotations

import typing
from abc import abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import fields, is_dataclass
from fractions import Fraction
from functools import cmp_to_key
from itertools import repeat
from typing import TYPE_CHECKING, Any, Generic, Protocol, Self, cast

from codelemma._core.objects.algebra.elimination import Rows
from codelemma._core.objects.algebra.fields import Alphabet, Element, Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.display import Displayed
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import require

if TYPE_CHECKING:
    from typing_extensions import TypeVar  # Python's own takes a default only from 3.13

    Member = TypeVar("Member", default=Any, covariant=True)
else:
    Member = typing.TypeVar("Member")
Item = typing.TypeVar("Item")

_FEW_WORDS = 256


class WordSet(Displayed):
    """A non-empty set of words of one length, in lexicographic order of their symbols."""

    alphabet: Alphabet
    length: int
    is_linear = False
    build: Hashable = None  # what a family remembers beyond the words; equality ignores it

    @property
    @abstractmethod
    def size(self) -> int: ...

    @property
    @abstractmethod
    def rows(self) -> Rows: ...

    @abstractmethod
    def at(self, index: int) -> Word: ...

    @abstractmethod
    def measured(self, measure: Callable[[Self], Item]) -> Item: ...

    @abstractmethod
    def __contains__(self, word: object) -> bool: ...

    def __iter__(self) -> Iterator[Word]:
        return map(Word, repeat(self.alphabet), self.rows)


class Subspace(WordSet):
    is_linear = True
    is_built_as_grs = False
    alphabet: Field
    dimension: int

    @property
    @abstractmethod
    def generator_matrix(self) -> Matrix: ...

    @property
    @abstractmethod
    def check_matrix(self) -> Matrix: ...

    @property
    @abstractmethod
    def dual(self) -> Subspace: ...

    @abstractmethod
    def without_build(self) -> Subspace: ...

    def grs_checks(self) -> tuple[Word, Word, int] | None:
        """(a, y, r), if its family says that the rows (y_j a_j^i) for i below r check it."""
        return None


class FiniteSet(Generic[Member]):
    """A set whose members are numbered from 0, so that it can be sampled without being listed.

    Equal sets may be numbered differently, but are always gone through in the fixed order of
    `order_key`. `members` gives that order lazily; without it, the set is listed and sorted.
    """

    __slots__ = ("at", "has", "members", "size")

    def __init__(
        self,
        size: int,
        at: Callable[[int], Member],
        has: Callable[[Member], bool],
        members: Callable[[], Iterable[Member]] | None = None,
    ) -> None:
        self.size, self.at = size, at
        self.has: Callable[..., bool] = has  # elaboration lets only a value of the right sort in
        self.members = members or self._sorted

    @staticmethod
    def in_order(
        size: int, at: Callable[[int], Item], has: Callable[[Item], bool]
    ) -> FiniteSet[Item]:
        """A set that is numbered in the fixed order."""
        return FiniteSet(size, at, has, lambda: map(at, range(size)))

    @staticmethod
    def of(members: Iterable[Item]) -> FiniteSet[Item]:
        if isinstance(members, FiniteSet):
            return members
        if isinstance(members, WordSet | Alphabet):
            at: Callable[[int], Any]
            at = members.at if isinstance(members, WordSet) else members.__getitem__
            return FiniteSet(size_of(members), at, members.__contains__, members.__iter__)
        given = tuple(members)
        distinct = frozenset(given)
        if len(distinct) < len(given) and isinstance(given[0], WordSet | tuple):
            kept: dict[Item, Item] = {}
            for member in given:
                kept[member] = _shared(kept.get(member, member), member)
            distinct = frozenset(kept.values())
        ordered = tuple(sorted(distinct, key=order_key))
        return FiniteSet(len(ordered), ordered.__getitem__, distinct.__contains__, ordered.__iter__)

    def by_number(self) -> Iterator[Member]:
        return map(self.at, range(self.size))

    def _sorted(self) -> list[Member]:
        require("listing", self.size, "Listing this set")
        return sorted(self.by_number(), key=order_key)

    def __iter__(self) -> Iterator[Member]:
        return iter(self.members())

    def __contains__(self, item: object) -> bool:
        return self.has(item)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FiniteSet) or self.size != other.size:
            return False
        return all(map(other.has, listed(self)))

    def __hash__(self) -> int:
        return hash(frozenset(listed(self)))

    def __reduce__(self) -> tuple[object, ...]:
        return FiniteSet.of, (listed(self),)

    def __repr__(self) -> str:
        return "{" + ", ".join(map(str, self)) + "}" if self.size <= 64 else f"a set of {self.size}"


def _shared(first: Item, second: Item) -> Item:
    """One member for two equal ones. A code that was built in two ways remembers neither."""
    shared: object = first
    if isinstance(first, tuple) and isinstance(second, tuple):
        shared = type(first)(map(_shared, first, second))
    elif isinstance(first, Subspace) and isinstance(second, Subspace):
        shared = first if first.build == second.build else first.without_build()
    return cast(Item, shared)


def interval(first: int, last: int) -> FiniteSet[int]:
    members = range(first, last + 1)

    def has(item: object) -> bool:
        return type(item) is int and first <= item <= last

    return FiniteSet(max(0, last + 1 - first), members.__getitem__, has, members.__iter__)


_NUMBERED = (FiniteSet, WordSet)


def size_of(collection: Any) -> int:
    """The size of a set, code, alphabet, list or word. `len` stops at 2^63."""
    return collection.size if isinstance(collection, _NUMBERED) else len(collection)


def member_at(collection: Any, index: int) -> Any:
    """The member of a set, code, alphabet, list or word that has this number."""
    return collection.at(index) if isinstance(collection, _NUMBERED) else collection[index]


def listed(collection: Any) -> tuple[Any, ...]:
    require("listing", size_of(collection), "Listing this set")
    return tuple(collection)


class Key(Protocol):
    def __lt__(self, other: Any, /) -> bool: ...


def order_key(value: object) -> Key:
    """The fixed order of values. Two values of one sort have equal keys just when they are equal.

    Sheets draw from sets in this order, so it is part of the stored format.
    """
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
        # The text may leave something out, such as the modulus, or show what equality ignores.
        parts = [getattr(value, each.name) for each in fields(value) if each.compare]
        text = str(value) if len(parts) == len(fields(value)) else ""
        return text, type(value).__name__, [*map(_part_key, parts)]
    if isinstance(value, FiniteSet):
        return value.size, [*map(order_key, listed(value))]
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
