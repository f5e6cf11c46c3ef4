"""A linear code in systematic form, which takes little room at any rate."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from codelemma._core.objects.fast.arithmetic import Arithmetic, Array


@dataclass(frozen=True, slots=True)
class Systematic:
    """The code whose word for a message m is m on `pivots` and `m * checks` on `others`."""

    field: Arithmetic
    pivots: Array
    others: Array
    checks: Array

    @staticmethod
    def of(field: Arithmetic, rows: Array, pivots: Array) -> Systematic:
        """The span of rows that are the identity on `pivots`."""
        others = np.delete(np.arange(rows.shape[1]), pivots)
        return Systematic(field, pivots, others, rows.take(others, axis=1))

    @property
    def dimension(self) -> int:
        return len(self.pivots)

    @property
    def length(self) -> int:
        return len(self.pivots) + len(self.others)

    def dual(self) -> Systematic:
        return Systematic(self.field, self.others, self.pivots, self.field.negative(self.checks.T))

    def generator_matrix(self) -> Array:
        rows = np.zeros((self.dimension, self.length), self.field.dtype)
        rows[np.arange(self.dimension), self.pivots] = 1
        rows[:, self.others] = self.checks
        return rows

    def encode(self, message: Array) -> Array:
        word = np.empty(self.length, self.field.dtype)
        word[self.pivots] = message
        word[self.others] = self.field.combine(message, self.checks)
        return word

    def syndrome(self, word: Array) -> Array:
        expected = self.field.combine(word[self.pivots], self.checks)
        return self.field.add(word[self.others], self.field.negative(expected))

    def row_weights(self) -> Array:
        weights: Array = 1 + np.count_nonzero(self.checks, axis=1)
        return weights

    def lightest_row(self) -> Array:
        message = np.zeros(self.dimension, self.field.dtype)
        message[self.row_weights().argmin()] = 1
        return self.encode(message)
