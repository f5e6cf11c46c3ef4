"""What the layers below `Code` know of one: enough to order it, and to measure it.

`Code` is the one kind of `WordSet`, and `LinearCode` the one kind of `Subspace`.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterator
from itertools import repeat
from typing import Self, TypeVar

from codelemma._core.objects.algebra.elimination import Rows
from codelemma._core.objects.algebra.fields import Alphabet, Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.display import Displayed

Value = TypeVar("Value")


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
    def measured(self, measure: Callable[[Self], Value]) -> Value: ...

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
