"""Field arithmetic on arrays that hold one symbol to an entry."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import lru_cache, reduce
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


class FieldTables(Hashable, Protocol):
    """A finite field, by the symbols of the powers of its primitive element."""

    order: int
    characteristic: int
    degree: int

    @property
    def powers(self) -> tuple[int, ...]: ...


def symbol_type(order: int) -> type[np.uint8] | type[np.uint32]:
    return np.uint8 if order <= 128 or order == 256 else np.uint32  # a sum of two must fit


def to_array(rows: Sequence[Sequence[int]], width: int, order: int) -> Array:
    if order > 256:
        return np.array(rows, np.uint32).reshape(len(rows), width)
    flat = np.frombuffer(b"".join(map(bytes, rows)), np.uint8)
    return flat.reshape(len(rows), width).astype(symbol_type(order))


def to_rows(array: Array) -> tuple[tuple[int, ...], ...]:
    if array.dtype == np.uint8:
        return tuple(tuple(row.tobytes()) for row in array)
    return tuple(tuple(row.tolist()) for row in array)


class Arithmetic:
    """Sums and products of arrays of symbols, which broadcast as numpy's own do."""

    def __init__(self, field: FieldTables) -> None:
        self.order = q = field.order
        self.characteristic = field.characteristic
        self.degree = field.degree
        self.dtype = symbol_type(q)
        powers = list(field.powers)
        # Zero has a logarithm so large that every product with it lands among the zeros.
        self._power = np.array(powers * 2 + [0] * (2 * q), self.dtype)
        self._logarithm = np.full(q, 2 * (q - 1), np.int32)
        self._logarithm[powers] = np.arange(q - 1)
        # Every symbol is the sum of a subset of these.
        bits = range((self.characteristic - 1).bit_length())
        self.summands = [self.characteristic**i << bit for i in range(self.degree) for bit in bits]
        self._sums: Array | None = None
        if self.characteristic > 2 and self.degree > 1 and q < 1024:
            symbols = np.arange(q, dtype=self.dtype)
            self._sums = self.add(symbols[:, None], symbols).ravel()

    def multiply(self, a: Array | int, b: Array | int) -> Array:
        product: Array = self._power.take(self._logarithm.take(a) + self._logarithm.take(b))
        return product

    def negative(self, a: Array | int) -> Array:
        return self.multiply(a, self.characteristic - 1)

    def inverse(self, a: Array | int) -> Array:
        """The inverses of nonzero symbols."""
        inverses: Array = self._power.take(self.order - 1 - self._logarithm.take(a))
        return inverses

    def add(self, a: Array, b: Array) -> Array:
        p = self.characteristic
        total: Array
        if p == 2:
            total = a ^ b
        elif self.degree == 1:
            total = a + b
            total = np.minimum(total, total - self.dtype(p))  # below p, the difference wraps round
        elif self._sums is not None:
            total = self._sums.take(a.astype(np.intp) * self.order + b)
        else:
            places = (p**digit for digit in range(1, self.degree))
            total = sum(((a // at + b // at) % p * at for at in places), start=(a + b) % p)
        return total

    def outer(self, column: Array, row: Array) -> Array:
        """The matrix whose i-th row is `column[i] * row`."""
        if len(column) <= self.order:
            return self.multiply(column[:, None], row)
        return self.multiply(np.arange(self.order)[:, None], row).take(column, axis=0)

    def matrix_product(self, left: Array, right: Array) -> Array:
        return reduce(self.add, map(self.outer, left.T, right))

    def shifts(self, word: Array) -> Array:
        """The number of x + word for each x in turn, where a vector is a numeral in base q."""
        numbers = np.zeros(1, np.uint32)
        for sums in self.add(word[:, None], np.arange(self.order, dtype=self.dtype)):
            numbers = (numbers[:, None] * np.uint32(self.order) + sums).ravel()
        return numbers

    def combine(self, message: Array, rows: Array) -> Array:
        """The word `message * rows`."""
        word = np.zeros(rows.shape[1], self.dtype)
        for i in np.flatnonzero(message):
            word = self.add(word, self.multiply(message[i], rows[i]))
        return word


@lru_cache(maxsize=64)
def arithmetic_of(field: FieldTables) -> Arithmetic:
    return Arithmetic(field)
