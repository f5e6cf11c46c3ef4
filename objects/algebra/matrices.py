"""Matrices over an alphabet. Rank, inverse and the like need the alphabet to be a field."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import overload

from codelemma._core.objects.algebra import elimination
from codelemma._core.objects.algebra.elimination import Rows
from codelemma._core.objects.algebra.fields import Alphabet, Element, as_field, mismatch
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.words import Word, checked_length, row_text
from codelemma._core.objects.base.display import Displayed
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require


class Matrix(Displayed):
    """A matrix, perhaps with no rows or no columns. `Matrix.of` checks its entries.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> G = Matrix.of(field(2), [[1, 1, 0], [0, 1, 1], [1, 0, 1]])
    >>> print(G.rref, G.kernel)
    [101 011] [111]
    """

    __slots__ = ("_rref", "alphabet", "rows", "width")

    def __init__(self, alphabet: Alphabet, rows: Rows, width: int) -> None:
        self.alphabet = alphabet
        self.rows = rows
        self.width = width
        self._rref: Matrix | None = None

    @staticmethod
    def of(
        alphabet: Alphabet, rows: Iterable[Iterable[Element | int]], width: int | None = None
    ) -> Matrix:
        """The matrix with these rows, which may be words. With no rows, give the width."""
        symbols = tuple(tuple(map(alphabet.symbol, row)) for row in rows)
        if width is None:
            width = len(symbols[0]) if symbols else 0
        require_shape(len(symbols), width)
        for number, row in enumerate(symbols, 1):
            if len(row) != width:
                raise Undefined(f"Row {number} has {len(row)} symbols; each row needs {width}.")
        return Matrix(alphabet, symbols, width)

    @staticmethod
    def zero(alphabet: Alphabet, height: int, width: int) -> Matrix:
        require_shape(height, width)
        return Matrix(alphabet, ((0,) * width,) * height, width)

    @staticmethod
    def identity(alphabet: Alphabet, size: int) -> Matrix:
        require_shape(size, size)
        rows = tuple((0,) * i + (1,) + (0,) * (size - 1 - i) for i in range(size))
        return Matrix(alphabet, rows, size)

    @property
    def height(self) -> int:
        return len(self.rows)

    def row(self, index: int) -> Word:
        """The row at an index counted from 0."""
        if not 0 <= index < len(self.rows):
            raise Undefined(f"A {self._shape} matrix has no row {brief(index + 1)}.")
        return Word(self.alphabet, self.rows[index])

    __getitem__ = row

    def column(self, index: int) -> Word:
        """The column at an index counted from 0."""
        if not 0 <= index < self.width:
            raise Undefined(f"A {self._shape} matrix has no column {brief(index + 1)}.")
        return Word(self.alphabet, tuple([row[index] for row in self.rows]))

    @property
    def transpose(self) -> Matrix:
        columns = tuple(zip(*self.rows, strict=True)) if self.rows else ((),) * self.width
        return Matrix(self.alphabet, columns, len(self.rows))

    def beside(self, other: Matrix) -> Matrix:
        """The block matrix (self | other)."""
        self._match(other, self.height == other.height, "put side by side")
        require_shape(self.height, self.width + other.width)
        rows = tuple(a + b for a, b in zip(self.rows, other.rows, strict=True))
        return Matrix(self.alphabet, rows, self.width + other.width)

    def above(self, other: Matrix) -> Matrix:
        """The rows of this matrix, and then those of the other."""
        self._match(other, self.width == other.width, "stacked")
        require_shape(self.height + other.height, self.width)
        return Matrix(self.alphabet, self.rows + other.rows, self.width)

    @property
    def rref(self) -> Matrix:
        """The reduced row echelon form, without its zero rows."""
        if self._rref is None:
            field = as_field(self.alphabet, "Row reduction")
            self._rref = Matrix(
                field, elimination.reduce_rows(field, self.rows, self.width), self.width
            )
        return self._rref

    @property
    def rank(self) -> int:
        return len(self.rref.rows)

    @property
    def pivots(self) -> tuple[int, ...]:
        """The indices, from 0, of the columns in which the rows of `rref` begin."""
        return tuple([row.index(1) for row in self.rref.rows])

    @property
    def kernel(self) -> Matrix:
        """A matrix whose rows are a basis of {x : M x^T = 0}."""
        field = as_field(self.alphabet, "A null space")
        rows = elimination.complement(field, self.rref.rows, self.pivots, self.width)
        return Matrix(field, rows, self.width)

    @property
    def determinant(self) -> Element:
        field = as_field(self.alphabet, "A determinant")
        self._require_square("determinant")
        return field.elements[elimination.determinant(field, self.rows)]

    @property
    def inverse(self) -> Matrix:
        self._require_square("inverse")
        size = self.width
        augmented = self.beside(Matrix.identity(self.alphabet, size))
        if augmented.pivots != tuple(range(size)):
            raise Undefined(f"This {self._shape} matrix has rank {self.rank}, so no inverse.")
        return Matrix(self.alphabet, tuple(row[size:] for row in augmented.rref.rows), size)

    @property
    def _shape(self) -> str:
        return f"{self.height} x {self.width}"

    def _require_square(self, wanted: str) -> None:
        if self.height != self.width:
            raise Undefined(f"A {self._shape} matrix is not square, so it has no {wanted}.")

    def _match(self, other: Matrix, shapes_fit: bool, done: str) -> None:
        if other.alphabet is not self.alphabet:
            raise mismatch(self.alphabet, other.alphabet)
        if not shapes_fit:
            raise Undefined(f"A {self._shape} and a {other._shape} matrix cannot be {done}.")

    def _match_word(self, word: Word, length: int) -> None:
        if word.alphabet is not self.alphabet:
            raise mismatch(self.alphabet, word.alphabet)
        if len(word.symbols) != length:
            raise Undefined(
                f"This product with a {self._shape} matrix needs a word of length {length}; "
                f"the word has length {len(word)}."
            )

    def __add__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return NotImplemented
        self._match(other, (self.height, self.width) == (other.height, other.width), "added")
        ring, pairs = self.alphabet, zip(self.rows, other.rows, strict=True)
        return Matrix(ring, tuple(ring.add_multiple(a, 1, b) for a, b in pairs), self.width)

    def __sub__(self, other: Matrix) -> Matrix:
        return self + -other if isinstance(other, Matrix) else NotImplemented

    def __neg__(self) -> Matrix:
        return self * -1

    @overload
    def __mul__(self, other: Word) -> Word: ...
    @overload
    def __mul__(self, other: Matrix | Element | int) -> Matrix: ...
    def __mul__(self, other: Word | Matrix | Element | int) -> Word | Matrix:
        """A product. `H * w` is the column H w^T, as a word."""
        ring = self.alphabet
        if isinstance(other, Word):
            self._match_word(other, self.width)
            return Word(ring, tuple([ring.dot(row, other.symbols) for row in self.rows]))
        if isinstance(other, Matrix):
            self._match(other, self.width == other.height, "multiplied")
            require_shape(self.height, other.width)
            rows = elimination.multiply(ring, self.rows, other.rows, other.width)
            return Matrix(ring, rows, other.width)
        if not isinstance(other, (Element, int)):
            return NotImplemented
        factor = ring.scalar(other)
        return Matrix(ring, tuple(ring.scale(factor, row) for row in self.rows), self.width)

    @overload
    def __rmul__(self, other: Word) -> Word: ...
    @overload
    def __rmul__(self, other: Element | int) -> Matrix: ...
    def __rmul__(self, other: Word | Element | int) -> Word | Matrix:
        if not isinstance(other, Word):
            return self.__mul__(other)
        self._match_word(other, len(self.rows))
        ring = self.alphabet
        return Word(ring, elimination.combine(ring, other.symbols, self.rows, self.width))

    def __pow__(self, exponent: int) -> Matrix:
        self._require_square("powers")
        require("steps", exponent.bit_length() * self.width**2, "This power of a matrix")
        base = self if exponent >= 0 else self.inverse
        result = Matrix.identity(self.alphabet, self.width)
        for bit in f"{abs(exponent):b}":
            result = result * result * base if bit == "1" else result * result
        return result

    def __iter__(self) -> Iterator[Word]:
        return (Word(self.alphabet, row) for row in self.rows)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        return (self.rows, self.width, self.alphabet) == (other.rows, other.width, other.alphabet)

    def __hash__(self) -> int:
        return hash(self.rows)

    def __reduce__(self) -> tuple[object, ...]:
        return Matrix, (self.alphabet, self.rows, self.width)

    def __str__(self) -> str:
        if not (self.rows and self.width):
            return f"[{self._shape}]"
        return f"[{' '.join(row_text(self.alphabet, row) for row in self.rows)}]"

    def __repr__(self) -> str:
        return f"<{self} over {self.alphabet}>"


def require_shape(height: int, width: int) -> None:
    """Refuse a matrix of this shape before it is built, if it is meaningless or too large."""
    require("matrix_entries", checked_length(height) * checked_length(width), "This matrix")
