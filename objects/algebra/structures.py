"""A finite set with a sum and a product, given by tables, and the laws that it may obey.

The members are the numbers from 0. The laws take 0 for the zero and 1 for the identity.

>>> integers_mod(5).is_field, integers_mod(6).is_field, integers_mod(6).is_ring
(True, False, True)
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from codelemma._core.objects.algebra.fields import Alphabet, Symbols
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require

Table = tuple[Symbols, ...]
BinaryOperation = Callable[[int, int], int]


@dataclass(frozen=True)
class Structure:
    """Row a and column b of a table hold a + b, or a * b."""

    sums: Table
    products: Table

    @staticmethod
    def of(sums: Sequence[Sequence[int]], products: Sequence[Sequence[int]]) -> Structure:
        """Like the constructor, but checks the tables."""
        size = _checked_size(len(sums))
        for name, table in (("addition", sums), ("multiplication", products)):
            if len(table) != size or any(len(row) != size for row in table):
                raise Undefined(f"The {name} table needs {size} rows of {size} entries.")
            for entry in (entry for row in table for entry in row if not 0 <= entry < size):
                raise Undefined(
                    f"The {name} table holds {brief(entry)}; the members are 0 to {size - 1}."
                )
        return Structure(tuple(map(tuple, sums)), tuple(map(tuple, products)))

    @staticmethod
    def tabulated(size: int, add: BinaryOperation, multiply: BinaryOperation) -> Structure:
        members = range(_checked_size(size))
        return Structure(
            *(tuple(tuple(f(a, b) for b in members) for a in members) for f in (add, multiply))
        )

    @property
    def size(self) -> int:
        return len(self.sums)

    def plus(self, a: int, b: int) -> int:
        return self.sums[self._member(a)][self._member(b)]

    def times(self, a: int, b: int) -> int:
        return self.products[self._member(a)][self._member(b)]

    def _member(self, a: int) -> int:
        if not 0 <= a < self.size:
            raise Undefined(f"The members are 0 to {self.size - 1}; {brief(a)} is not one.")
        return a

    @property
    def is_ring(self) -> bool:
        """Whether this is a commutative ring with identity."""
        require("steps", self.size**3 // 2, "Testing the laws of this ring")
        return self._obeys_ring_laws

    @cached_property
    def _obeys_ring_laws(self) -> bool:
        sums, products, members = self.sums, self.products, tuple(range(self.size))
        return (
            sums[0] == members == products[1]
            and all(0 in row for row in sums)
            and all(table == tuple(zip(*table, strict=True)) for table in (sums, products))
            and all(
                sums[sums[a][b]] == _after(sums[a], sums[b])
                and products[products[a][b]] == _after(products[a], products[b])
                and _after(products[a], sums[b]) == _after(sums[products[a][b]], products[a])
                for a, b in product(members, repeat=2)
            )
        )

    @property
    def is_field(self) -> bool:
        return all(1 in row for row in self.products[1:]) and self.is_ring

    @property
    def characteristic(self) -> int:
        """The least n >= 1 for which the sum of n ones is 0."""
        total = 1
        for count in range(1, self.size + 1):
            if not total:
                return count
            total = self.sums[total][1]
        raise Undefined("No sum of ones is 0 in these tables.")

    def __str__(self) -> str:
        sums, products = ([list(row) for row in table] for table in (self.sums, self.products))
        return f"structure({sums}, {products})"


def _checked_size(size: int) -> int:
    if size < 2:
        raise Undefined(f"Tables need the members 0 and 1; the size is {brief(size)}.")
    require("listing", size * size, "This table")
    return size


def _after(outer: Symbols, inner: Symbols) -> Symbols:
    return tuple(map(outer.__getitem__, inner))


def tables_of(symbols: Alphabet) -> Structure:
    return Structure.tabulated(symbols.order, symbols.add, symbols.mul)


def integers_mod(n: int) -> Structure:
    return Structure.tabulated(n, lambda a, b: (a + b) % n, lambda a, b: a * b % n)


def isomorphisms(source: Structure, target: Structure) -> Iterator[Symbols]:
    """Each bijection that fixes 0 and 1 and keeps both operations, as the images of 0, 1, ..."""
    if source.size != target.size:
        return
    pending: list[tuple[dict[int, int], list[tuple[int, int]]]] = [({}, [(0, 0), (1, 1)])]
    work = 0
    while pending:
        known, forced = pending.pop()
        images = dict(known)
        consistent = _extend(source, target, images, forced)
        work += source.size + len(images) ** 2
        require("steps", work, "This search for an isomorphism")
        if not consistent:
            continue
        free = next((a for a in range(source.size) if a not in images), None)
        if free is None:
            yield tuple(images[a] for a in range(source.size))
        else:
            unused = sorted({*range(target.size)} - {*images.values()}, reverse=True)
            pending += [(images, [(free, image)]) for image in unused]


def _extend(
    source: Structure, target: Structure, images: dict[int, int], forced: list[tuple[int, int]]
) -> bool:
    """Add the forced pairs, and all that the operations then force. False if they clash."""
    used = set(images.values())
    while forced:
        a, image = forced.pop()
        if a in images or image in used:
            if images.get(a) != image:
                return False
            continue
        images[a] = image
        used.add(image)
        for ours, theirs in ((source.sums, target.sums), (source.products, target.products)):
            forced += [(ours[a][b], theirs[image][c]) for b, c in images.items()]
            forced += [(ours[b][a], theirs[c][image]) for b, c in images.items()]
    return True


def isomorphic(source: Structure, target: Structure) -> bool:
    return next(isomorphisms(source, target), None) is not None
