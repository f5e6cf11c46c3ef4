"""Finite sets with a fixed order, listed or too large to list."""

from __future__ import annotations

import typing
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, Generic, cast

from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.algebra.ordering import OrderedSet, order_key
from codelemma._core.objects.algebra.word_sets import Subspace, WordSet
from codelemma._core.objects.base.limits import require

if TYPE_CHECKING:
    from typing_extensions import TypeVar  # Python's own takes a default only from 3.13

    Member = TypeVar("Member", default=Any, covariant=True)
else:
    Member = typing.TypeVar("Member")
Item = typing.TypeVar("Item")


class FiniteSet(OrderedSet, Generic[Member]):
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
