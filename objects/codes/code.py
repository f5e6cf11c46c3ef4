"""Codes: non-empty sets of words of one length, linear or not."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, Self, TypeVar

from codelemma._core.objects.algebra.elimination import Rows, combine, complement, reduce_rows
from codelemma._core.objects.algebra.fields import Alphabet, Field, Symbols, as_field, mismatch
from codelemma._core.objects.algebra.integers import brief, digit_count, digits
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.sets import Subspace, WordSet
from codelemma._core.objects.algebra.words import Word, row_text
from codelemma._core.objects.base.caches import cached_property, circumstances
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power, require
from codelemma._core.objects.base.remarks import listening, repeat_remarks
from codelemma._core.objects.codes import measures, plain_measures
from codelemma._core.objects.codes.row_roles import RowsTaken

Value = TypeVar("Value")

_SHOWN_SYMBOLS = 200


class Code(WordSet):
    """A code. Build one with `of_words` or `of_rows`, which notice a linear set.

    Words come in lexicographic order of their symbols.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> code = Code.of_rows(field(2), [(0, 1, 1), (1, 0, 1), (1, 1, 0)])
    >>> print(code, code.min_distance, code.is_linear)
    {011, 101, 110} 2 False
    """

    rows_taken: RowsTaken | None = None  # how a user's rows were read, if it came from rows
    _hash: int | None = None

    def __init__(self, alphabet: Alphabet, length: int, sorted_rows: Rows = ()) -> None:
        self.alphabet = alphabet
        self.length = length
        self._rows = sorted_rows
        self._measured: dict[object, Any] = {}

    @staticmethod
    def of_words(words: Iterable[Word]) -> Code:
        listed = list(words)
        if not listed:
            raise Undefined("A code needs at least one word.")
        alphabet = listed[0].alphabet
        for word in listed:
            if word.alphabet is not alphabet:
                raise mismatch(alphabet, word.alphabet)
        return Code.of_rows(alphabet, [word.symbols for word in listed])

    @staticmethod
    def of_rows(alphabet: Alphabet, words: Iterable[Symbols]) -> Code:
        """The code whose words are these tuples of symbols, which are trusted to be in range."""
        rows = tuple(sorted(set(words)))
        if not rows:
            raise Undefined("A code needs at least one word.")
        length = len(rows[0])
        for row in rows:
            if len(row) != length:
                raise Undefined(f"The words differ in length: {length} and {len(row)}.")
        if isinstance(alphabet, Field) and not any(rows[0]):
            dimension = digit_count(len(rows) - 1, alphabet.order)
            if alphabet.order**dimension == len(rows):
                span = LinearCode.generated_by(Matrix(alphabet, rows, length))
                if span.dimension == dimension:
                    return span
        return Code(alphabet, length, rows)

    @property
    def size(self) -> int:
        return len(self._rows)

    @property
    def rows(self) -> Rows:
        """Every word, as a tuple of symbols."""
        return self._rows

    def at(self, index: int) -> Word:
        """The word at an index counted from 0."""
        if not 0 <= index < self.size:
            raise Undefined(f"A code of size {brief(self.size)} has no word {brief(index + 1)}.")
        return Word(self.alphabet, self._row_at(index))

    def _row_at(self, index: int) -> Symbols:
        return self._rows[index]

    @property
    def weights(self) -> tuple[int, ...]:
        """A_0, ..., A_n, counted on the code itself and never through its dual."""
        return self.measured(measures.weights)

    @property
    def min_distance(self) -> int:
        return self.measured(measures.min_distance)

    @property
    def covering_radius(self) -> int:
        return self.measured(measures.covering_radius)

    def image(self, linear_map: Callable[[Symbols], Symbols], length: int) -> Code:
        """The code of the images of the words, which have this length."""
        return Code.of_rows(self.alphabet, map(linear_map, self.rows))

    def measured(self, measure: Callable[[Self], Value]) -> Value:
        """`measure(self)`, remembered.

        A value is reused only under the limits that it was computed under, so that a refusal
        never depends on what ran earlier.
        """
        key = measure, circumstances()
        if key not in self._measured:
            with listening() as remarks:
                self._measured[key] = measure(self), remarks
        value: Value
        value, remarks = self._measured[key]
        if remarks:
            repeat_remarks(remarks)
        return value

    @cached_property
    def _members(self) -> frozenset[Symbols]:
        return frozenset(self._rows)

    def _has(self, symbols: Symbols) -> bool:
        return symbols in self._members

    @property
    def _identity(self) -> tuple[object, ...]:
        return self.alphabet, self._rows

    def __contains__(self, word: object) -> bool:
        return (
            isinstance(word, Word)
            and word.alphabet is self.alphabet
            and len(word.symbols) == self.length
            and self._has(word.symbols)
        )

    def __eq__(self, other: object) -> bool:
        return self._identity == other._identity if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(self._identity)
        return self._hash

    def __reduce__(self) -> tuple[object, ...]:
        return Code, (self.alphabet, self.length, self._rows)

    def __str__(self) -> str:
        if self.size * self.length > _SHOWN_SYMBOLS:
            return f"({self.length}, {self.size})_{self.alphabet.order} code"
        return "{" + ", ".join(row_text(self.alphabet, row) for row in self._rows) + "}"

    def __repr__(self) -> str:
        return f"<{self} over {self.alphabet}>"


class LinearCode(Code, Subspace):
    """A subspace of GF(q)^n. Build one with `generated_by` or `checked_by`.

    It keeps the matrix that it was given and builds the other on demand, so that a long code
    with few checks is cheap.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> code = LinearCode.checked_by(Matrix.of(field(3), [[1, 1, 1]]))
    >>> print(code.generator_matrix, code.weights)
    [102 012] (1, 0, 6, 2)
    """

    alphabet: Field

    def __init__(self, canonical: Matrix, is_generator: bool = True) -> None:
        """Trusts `canonical` to be the `generator_matrix` (or else the `check_matrix`)."""
        super().__init__(as_field(canonical.alphabet, "A linear code"), canonical.width)
        self._given = canonical
        self._is_generator = is_generator
        self.dimension = canonical.height if is_generator else self.length - canonical.height

    @staticmethod
    def generated_by(matrix: Matrix) -> LinearCode:
        """The span of the rows, which may be dependent."""
        as_field(matrix.alphabet, "A linear code")
        return LinearCode(matrix.rref)

    @staticmethod
    def checked_by(matrix: Matrix) -> LinearCode:
        """The words orthogonal to every row. The rows may be dependent."""
        field = as_field(matrix.alphabet, "A linear code")
        # Reduced from the right, the rows end just where no row of the generator matrix begins.
        mirrored = reduce_rows(field, tuple([row[::-1] for row in matrix.rows]), matrix.width)
        rows = tuple([row[::-1] for row in reversed(mirrored)])
        return LinearCode(Matrix(field, rows, matrix.width), is_generator=False)

    @property
    def generator_matrix(self) -> Matrix:
        """The one generator matrix in reduced row echelon form."""
        return self._given if self._is_generator else self._other_matrix()

    @property
    def check_matrix(self) -> Matrix:
        """The check matrix that is (-A^T | I) when the generator matrix is (I | A)."""
        return self._other_matrix() if self._is_generator else self._given

    def _other_matrix(self) -> Matrix:
        entries = (self.length - len(self._given.rows)) * self.length
        require("matrix_entries", entries, "A matrix of this code")
        return self._complement

    @cached_property
    def _given_pivots(self) -> list[int]:
        if self._is_generator:
            return [row.index(1) for row in self._given.rows]
        return [self.length - 1 - row[::-1].index(1) for row in self._given.rows]

    @cached_property
    def _complement(self) -> Matrix:
        rows = complement(self.alphabet, self._given.rows, self._given_pivots, self.length)
        return Matrix(self.alphabet, rows, self.length)

    @cached_property
    def dual(self) -> LinearCode:
        if self._is_generator:
            return LinearCode.checked_by(self._given)
        return LinearCode.generated_by(self._given)

    def image(self, linear_map: Callable[[Symbols], Symbols], length: int) -> LinearCode:
        rows = tuple(map(linear_map, self.generator_matrix.rows))
        return LinearCode.generated_by(Matrix(self.alphabet, rows, length))

    def without_build(self) -> LinearCode:
        return LinearCode(self.generator_matrix)

    @property
    def size(self) -> int:
        return bounded_power(self.alphabet.order, self.dimension, "The size of this code")

    @property
    def rows(self) -> Rows:
        require_words(self.size, self.length)
        if not self._rows:
            self._rows = tuple(plain_measures.span(self.generator_matrix))
        return self._rows

    def _row_at(self, index: int) -> Symbols:
        message = digits(index, self.alphabet.order, self.dimension)[::-1]
        return combine(self.alphabet, message, self.generator_matrix.rows, self.length)

    def _has(self, symbols: Symbols) -> bool:
        field, rows = self.alphabet, self._given.rows
        if not self._is_generator:
            return not any(field.dot(row, symbols) for row in rows)
        message = [symbols[pivot] for pivot in self._given_pivots]
        return combine(field, message, rows, self.length) == symbols

    @cached_property
    def _identity(self) -> tuple[object, ...]:
        # The smaller of the two matrices, which is never larger than the given one.
        by_generator = self.length <= 64 or 2 * self.dimension <= self.length
        matrix = self._given if by_generator == self._is_generator else self._complement
        return self.alphabet, self.length, self.dimension, matrix.rows

    def __reduce__(self) -> tuple[object, ...]:
        return LinearCode, (self._given, self._is_generator)

    def __str__(self) -> str:
        name = f"[{self.length}, {self.dimension}]_{self.alphabet.order} code"
        if 0 < self.dimension * self.length <= _SHOWN_SYMBOLS:
            return f"{name} generated by {self.generator_matrix}"
        return name


def require_words(count: int, length: int, job: str = "Listing the words of this code") -> None:
    require("listing", count, job)
    require("matrix_entries", count * length, job)


def as_linear(code: Code, job: str) -> LinearCode:
    """The code itself, if it is linear, which `job` needs."""
    if not isinstance(code, LinearCode):
        raise Undefined(f"{job} needs a linear code; {code} is not linear.")
    return code


def dual(code: Code) -> LinearCode:
    return as_linear(code, "The dual").dual
