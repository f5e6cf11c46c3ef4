"""Random values of any sort. They are small, and often repeat or resemble earlier ones.

An assumption such as `x in S` or `length(u) = length(v)` would else hardly ever be met.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

from codelemma._core.checkers.search.domains import random_objects, ranges
from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.checkers.search.domains.ranges import ENDLESS, Range
from codelemma._core.checkers.search.domains.small_values import small_values
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Record, Sorted, Value
from codelemma._core.objects.algebra.fields import Alphabet, Field, alphabet, field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.codes.code import Code

Known = list[tuple[Sort, Sorted]]
_MEMBERS_NOTED = 8
_SHAPED = (sorts.ALPHABET, sorts.ELEMENT, sorts.WORD, sorts.MATRIX, sorts.CODE)


def with_members(values: Iterable[tuple[Sort, Sorted]]) -> Known:
    """The values, and the first few that each of them holds."""
    known = list(values)
    for sort, value in known:
        if sort.name == "Tuple":
            known += zip(sort.args, value, strict=True)
        elif sort.name in ("List", "Set"):
            members = value.by_number() if isinstance(value, FiniteSet) else value
            known += [(sort.args[0], each) for each in islice(members, _MEMBERS_NOTED)]
    return known


class Sampler:
    """It draws only sorts that have `small_values`. What it draws becomes `known` too."""

    def __init__(self, dice: Dice, known: Known) -> None:
        self.dice, self.known = dice, [*known]
        self.mixes_shapes = dice.once_in(5)

    def draw(self, sort: Sort, depth: int = 0) -> Value:
        alike = [value for each, value in self.known if each == sort]
        if alike and self.dice.once_in(4):
            value = self._varied(sort, self.dice.pick(alike))
        else:
            value = self._collection(sort, depth) if sort.args else self._simple(sort)
        self.known.append((sort, value))
        return value

    def _varied(self, sort: Sort, value: Sorted) -> Value:
        """The value, or its members in another order, or some of them."""
        dice = self.dice
        if sort.name not in ("List", "Set") or not dice.below(3):
            same: Value = value
            return same
        members = value.by_number() if isinstance(value, FiniteSet) else value
        kept = dice.shuffled([*islice(members, 2 * _MEMBERS_NOTED)])[dice.below(3) :]
        return FiniteSet.of(kept) if sort.name == "Set" else tuple(kept)

    def _collection(self, sort: Sort, depth: int) -> Value:
        if sort.name == "Tuple":
            return Record([self.draw(arg, depth) for arg in sort.args])
        # Inner collections are shorter, so that a deep sort does not give a vast value.
        longest = max(1, (3 + self.dice.scale // 3) >> depth)
        members = [self.draw(sort.args[0], depth + 1) for _ in range(self.dice.below(longest + 1))]
        return FiniteSet.of(members) if sort.name == "Set" else tuple(members)

    def _from(self, values: Range[Value]) -> Sorted:
        assert values.draw is not None
        return values.draw(self.dice, [value for _, value in self.known])

    def _simple(self, sort: Sort) -> Sorted:
        dice = self.dice
        match sort.name:
            case "Int" if dice.once_in(3):
                return self._from(ranges.integers(-ENDLESS, ENDLESS))
            case "Int":
                return dice.below(5)
            case "Rat" | "Real" | "Complex" if dice.below(2):
                return self._from(ranges.rationals(-ENDLESS, ENDLESS, real=False))
            case "Alphabet":
                return self._alphabet()
            case "Element":
                symbols = self._alphabet()
                return symbols[dice.below(symbols.order)]
            case "Word":
                symbols = self._alphabet()
                return self._from(ranges.words(symbols, self._length(symbols)))
            case "Code":
                return self._code(self._alphabet())
            case "Matrix":
                return self._matrix(self._alphabet())
            case "Polynomial":
                fields = [value.field for each, value in self.known if each == sort]
                symbols = dice.pick(fields) if fields and not self._departs() else self._alphabet()
                over = symbols if isinstance(symbols, Field) else field(2)
                return self._from(ranges.polynomials(over))
            case "Permutation":
                degrees = [value.degree for each, value in self.known if each == sort]
                degree = dice.pick(degrees) if degrees and not self._departs() else dice.below(7)
                return random_objects.permutation(degree, dice, ())
        return dice.pick(small_values(sort))

    def _departs(self) -> bool:
        """Whether to take a new alphabet or length. Most samples keep to one throughout."""
        return self.mixes_shapes and self.dice.once_in(3)

    def _alphabet(self) -> Alphabet:
        shaped = [(sort, value) for sort, value in self.known if sort in _SHAPED]
        if not shaped or self._departs():
            return alphabet(self._from(ranges.orders(2, 32)))
        sort, value = self.dice.pick(shaped)
        symbols: Alphabet = value if sort == sorts.ALPHABET else value.alphabet
        return symbols

    def _length(self, symbols: Alphabet) -> int:
        lengths: list[int] = [len(value) for sort, value in self.known if sort == sorts.WORD]
        lengths += [value.length for sort, value in self.known if sort == sorts.CODE]
        lengths += [value.width for sort, value in self.known if sort == sorts.MATRIX]
        if lengths and not self._departs():
            return self.dice.pick(lengths)
        drawn: int = self._from(ranges.lengths(0, ENDLESS, symbols.order))
        return drawn

    def _code(self, symbols: Alphabet) -> Code:
        n, earlier = self._length(symbols), [value for _, value in self.known]
        if not n:
            return Code.of_rows(symbols, ((),))
        if isinstance(symbols, Field) and self.dice.below(2):
            return random_objects.linear_code(
                symbols, n, self.dice.below(n + 1), self.dice, earlier
            )
        size = self._from(ranges.sizes(1, symbols.order**n, symbols.order))
        return random_objects.code(symbols, n, size, self.dice, earlier)

    def _matrix(self, symbols: Alphabet) -> Matrix:
        width = self._length(symbols)
        height = width if self.dice.once_in(3) else self.dice.below(width + 3)
        if isinstance(symbols, Field):
            earlier = [value for _, value in self.known]
            return random_objects.matrix(symbols, height, width, self.dice, earlier)
        rows = (random_objects.word(symbols, width, self.dice).symbols for _ in range(height))
        return Matrix(symbols, tuple(rows), width)
