"""Words and matrices moved between a field and a subfield.

A basis is over GF(q0), and is 1, a, a^2, ... unless another is given.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain

from codelemma._core.objects.algebra.fields import Alphabet, Element, as_field, embedding
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.algebra.subfields import coordinate_table, restriction, subfield
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined

Basis = Iterable[Element] | None


def expand_rows(matrix: Matrix, q0: int, basis: Basis = None) -> Matrix:
    """Replace each entry by the row of its m coordinates."""
    table = coordinate_table(matrix.alphabet, q0, basis)
    width = matrix.width * len(table[0])
    require_shape(matrix.height, width)
    rows = tuple(tuple(chain.from_iterable(map(table.__getitem__, row))) for row in matrix.rows)
    return Matrix(subfield(matrix.alphabet, q0), rows, width)


def expand_columns(matrix: Matrix, q0: int, basis: Basis = None) -> Matrix:
    """Replace each entry by the column of its m coordinates.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> print(expand_columns(Matrix.of(field(4), [[1, 2, 3]]), 2))
    [101 011]
    """
    return expand_rows(matrix.transpose, q0, basis).transpose


def collapse_rows(matrix: Matrix, large: Alphabet, basis: Basis = None) -> Matrix:
    """The inverse of `expand_rows`: read each run of m entries as one element of `large`."""
    small = as_field(matrix.alphabet, "A subfield")
    table = coordinate_table(large, small.order, basis)
    m, conway = len(table[0]), embedding(small, subfield(large, small.order))
    if matrix.width % m:
        raise Undefined(
            f"An element of {large} takes {m} symbols of {small}, "
            f"and {matrix.width} is not a multiple of {m}."
        )
    symbol_of = {entries: symbol for symbol, entries in enumerate(table)}
    renamed = (tuple(map(conway.__getitem__, row)) for row in matrix.rows)
    starts = range(0, matrix.width, m)
    rows = tuple(tuple([symbol_of[row[i : i + m]] for i in starts]) for row in renamed)
    return Matrix(large, rows, matrix.width // m)


def collapse_word(word: Word, large: Alphabet, basis: Basis = None) -> Word:
    return collapse_rows(Matrix(word.alphabet, (word.symbols,), len(word)), large, basis).row(0)


def embed_matrix(matrix: Matrix, large: Alphabet) -> Matrix:
    """The same matrix, read over an extension field."""
    table = embedding(as_field(matrix.alphabet, "An embedding"), as_field(large, "An embedding"))
    rows = tuple(tuple(map(table.__getitem__, row)) for row in matrix.rows)
    return Matrix(large, rows, matrix.width)


def restrict_matrix(matrix: Matrix, small: Alphabet) -> Matrix:
    """A matrix whose entries lie in a subfield, read over that subfield."""
    large = as_field(matrix.alphabet, "A subfield")
    table = restriction(large, as_field(small, "A subfield"))
    for symbol in chain.from_iterable(matrix.rows):
        if symbol not in table:
            raise Undefined(f"The entry {large.name_of(symbol)} does not lie in {small}.")
    rows = tuple(tuple(map(table.__getitem__, row)) for row in matrix.rows)
    return Matrix(small, rows, matrix.width)


def restrict_word(word: Word, small: Alphabet) -> Word:
    return restrict_matrix(Matrix(word.alphabet, (word.symbols,), len(word)), small).row(0)
