"""Words over an alphabet, which over a field are row vectors."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence

from codelemma._core.objects.algebra.fields import Alphabet, Element, Symbols, mismatch
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.base.display import Displayed
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require


class Word(Displayed):
    """A word. The constructor trusts its symbols; `Word.of` checks them.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> u, v = Word.of(field(3), [1, 2, 0]), Word.of(field(3), [1, 1, 1])
    >>> print(u + v, u.distance(v), u.dot(v))
    201 2 0
    """

    __slots__ = ("alphabet", "symbols")

    def __init__(self, alphabet: Alphabet, symbols: Symbols) -> None:
        self.alphabet = alphabet
        self.symbols = symbols

    @staticmethod
    def of(alphabet: Alphabet, entries: Iterable[Element | int]) -> Word:
        return Word(alphabet, tuple(map(alphabet.symbol, entries)))

    @staticmethod
    def zero(alphabet: Alphabet, length: int) -> Word:
        return Word(alphabet, (0,) * checked_length(length))

    @property
    def weight(self) -> int:
        return len(self.symbols) - self.symbols.count(0)

    @property
    def support(self) -> tuple[int, ...]:
        """The coordinates that are not zero, counted from 1."""
        return tuple(i for i, symbol in enumerate(self.symbols, 1) if symbol)

    def distance(self, other: Word) -> int:
        count: int = sum(map(operator.ne, self.symbols, self._matched(other)))
        return count

    def dot(self, other: Word) -> Element:
        return self.alphabet.elements[self.alphabet.dot(self.symbols, self._matched(other))]

    def _matched(self, other: Word) -> Symbols:
        if other.alphabet is not self.alphabet:
            raise mismatch(self.alphabet, other.alphabet)
        if len(other.symbols) != len(self.symbols):
            raise Undefined(f"The words differ in length: {len(self)} and {len(other)}.")
        return other.symbols

    def __add__(self, other: Word) -> Word:
        if not isinstance(other, Word):
            return NotImplemented
        ring = self.alphabet
        return Word(ring, ring.add_multiple(self.symbols, 1, self._matched(other)))

    def __sub__(self, other: Word) -> Word:
        if not isinstance(other, Word):
            return NotImplemented
        ring = self.alphabet
        return Word(ring, ring.add_multiple(self.symbols, ring.neg(1), self._matched(other)))

    def __neg__(self) -> Word:
        return self * -1

    def __mul__(self, factor: Element | int) -> Word:
        if not isinstance(factor, (Element, int)):
            return NotImplemented
        ring = self.alphabet
        return Word(ring, ring.scale(ring.scalar(factor), self.symbols))

    __rmul__ = __mul__

    def __len__(self) -> int:
        return len(self.symbols)

    def __getitem__(self, index: int) -> Element:
        if not -len(self.symbols) <= index < len(self.symbols):
            raise Undefined(f"A word of length {len(self)} has no coordinate {brief(index + 1)}.")
        return self.alphabet.elements[self.symbols[index]]

    def __iter__(self) -> Iterator[Element]:
        return map(self.alphabet.elements.__getitem__, self.symbols)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Word):
            return NotImplemented
        return self.symbols == other.symbols and self.alphabet is other.alphabet

    def __hash__(self) -> int:
        return hash(self.symbols)

    def __reduce__(self) -> tuple[object, ...]:
        return Word, (self.alphabet, self.symbols)

    def __str__(self) -> str:
        return row_text(self.alphabet, self.symbols)

    def __repr__(self) -> str:
        return f"<{self} over {self.alphabet}>"


def row_text(alphabet: Alphabet, symbols: Sequence[int]) -> str:
    """Symbols side by side, or with commas where one may have two digits."""
    if alphabet.order <= 10 and symbols:
        return "".join(map(str, symbols))
    return f"({', '.join(map(str, symbols))})"


def checked_length(length: int) -> int:
    if length < 0:
        raise Undefined(f"A length cannot be negative; {brief(length)} came.")
    require("length", length, "This length")
    return length


_TO_DIGITS = bytes.maketrans(b"\0\1", b"01")
_FROM_DIGITS = bytes.maketrans(b"01", b"\0\1")


def pack_bits(symbols: Sequence[int]) -> int:
    """A binary row as one integer, with the first symbol highest."""
    return int(b"0" + bytes(symbols).translate(_TO_DIGITS), 2)


def unpack_bits(packed: int, length: int) -> Symbols:
    return tuple(bin(packed | 1 << length)[3:].encode().translate(_FROM_DIGITS))
