"""Matrices from Python values: lists, and NumPy, sympy and galois arrays."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable, Mapping
from typing import Any

from codelemma._core.objects.algebra.fields import Alphabet, Element, field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.formats.notation.matrix_text import read_word
from codelemma._core.objects.formats.notation.symbols import read_element

Foreign = Any  # an array or an entry of any library, known only by the methods that it has


def as_matrix(value: object, alphabet: Alphabet | None = None) -> Matrix:
    """A matrix from text, rows or an array.

    A value that knows its field keeps it, modulus and all; `alphabet` must then have the same
    size. Plain numbers are read over `alphabet`, or GF(2). One flat list is one row.

    >>> as_matrix([[1, 0, 2], [0, 1, -1]], field(3)).rows
    ((1, 0, 2), (0, 1, 2))
    """
    if isinstance(value, Matrix):
        _agreed({value.alphabet}, alphabet)
        return value
    if isinstance(value, str):
        from codelemma._core.objects.formats.programs.printouts import read_printout  # slow to load

        return read_printout(value, alphabet or field(2)).matrix
    shape = tuple(getattr(value, "shape", ()))
    if len(shape) > 2:
        raise InputError(f"A matrix has two dimensions; this array has {len(shape)}.")
    require("matrix_entries", math.prod(shape), "This matrix")
    own = _fields_of(value)
    rows = _rows(value)
    for row in rows:
        own |= _fields_of(row)
        if isinstance(row, list | tuple):
            for entry in row:
                if type(entry) is not int:
                    own |= _fields_of(entry)
    over = _agreed(own, alphabet)
    symbols = tuple(_symbols(row, index, over) for index, row in enumerate(rows, 1))
    if not symbols and len(shape) != 2:
        raise InputError("There are no rows, so the length is unknown.")
    width = len(symbols[0]) if symbols else shape[1]
    for index, row in enumerate(symbols, 1):
        if len(row) != width:
            raise InputError(f"Row {index} has {len(row)} symbols; the rows above have {width}.")
    return Matrix(over, symbols, width)


def as_word(value: object, alphabet: Alphabet | None = None) -> Word:
    """A word from text, a list or an array with one row or one column."""
    if isinstance(value, str):
        return read_word(value, alphabet or field(2))
    matrix = as_matrix(value, alphabet)
    if 1 not in (matrix.height, matrix.width):
        raise InputError(f"One word is needed; this has {matrix.height} rows.")
    return Word(matrix.alphabet, tuple(symbol for row in matrix.rows for symbol in row))


def _fields_of(value: object) -> set[Alphabet]:
    if isinstance(value, Word | Element):
        return {value.alphabet}
    kind: Foreign = type(value)
    if not hasattr(kind, "irreducible_poly"):
        return set()
    modulus = tuple(int(c) for c in reversed(kind.irreducible_poly.coeffs.tolist()))
    return {field(int(kind.order), modulus if kind.degree > 1 else None)}


def _agreed(own: set[Alphabet], wanted: Alphabet | None) -> Alphabet:
    if len(own) > 1:
        raise InputError("The entries lie in different fields.")
    found = next(iter(own), wanted or field(2))
    if wanted is not None and found.order != wanted.order:
        raise InputError(f"The entries lie in {found}, but {wanted} was asked for.")
    return found


def _is_sequence(value: object) -> bool:
    return isinstance(value, Iterable) and getattr(value, "shape", None) != ()


def _rows(value: Foreign) -> list[Foreign]:
    if isinstance(value, Word):
        return [value]
    if hasattr(value, "toarray"):  # a sparse matrix of SciPy
        value = value.toarray()
    if hasattr(value, "to_numpy"):  # a data frame iterates over its column names
        value = value.to_numpy()
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping | bytes) or not _is_sequence(value):
        raise InputError(f"A matrix is a list of rows or an array, not {type(value).__name__}.")
    rows = list(value)
    return [rows] if rows and not any(map(_is_sequence, rows)) else rows


def _symbols(row: Foreign, index: int, alphabet: Alphabet) -> tuple[int, ...]:
    try:
        if isinstance(row, str):
            return read_word(row, alphabet).symbols
        if isinstance(row, Mapping | set | frozenset) or not _is_sequence(row):
            raise InputError(f"A row is a list of symbols, not {type(row).__name__}.")
        entries = row.tolist() if hasattr(row, "tolist") else row
        return tuple(_symbol(entry, alphabet) for entry in entries)
    except InputError as error:
        raise type(error)(f"Row {index}: {error.message}") from None


def _symbol(entry: Foreign, alphabet: Alphabet) -> int:
    if isinstance(entry, Element):
        return entry.value
    if isinstance(entry, str):
        return read_element(entry, alphabet).value
    if hasattr(entry, "item") and getattr(entry, "shape", None) == ():
        entry = entry.item()
    if not isinstance(entry, numbers.Real):
        raise InputError(f"An entry is a whole number, not {type(entry).__name__}.")
    value: Foreign = entry
    if not -alphabet.order < value < alphabet.order or value != int(value):
        found = shown(str(value)) if abs(value) < 1e100 or isinstance(value, float) else "An entry"
        raise InputError(f"{found} is not a symbol of {alphabet}.")
    return int(value) if value >= 0 else alphabet.neg(-int(value))
