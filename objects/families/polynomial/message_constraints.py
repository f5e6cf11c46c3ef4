"""Subfield subcodes of a GRS code, found by linear algebra on its messages.

The method is that of Senger and Bohara, "A Linear Algebraic Approach to Subfield Subcodes of
GRS Codes". GF(q) is GF(q0)[x] modulo the minimal polynomial of `a`, and an element is the row
of its m coefficients, constant first.

>>> from codelemma._core.objects.families.polynomial.grs import cyclic_grs
>>> print(expanded_constraint(cyclic_grs(8, 7, 5, 4), 2))
[000000000100000]
>>> [(c.dimension, c.design_distance) for c in nested_subcodes(cyclic_grs(8, 7, 7, 0), 2)]
[(7, 1), (6, 2), (3, 4)]
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from codelemma._core.objects.algebra.cyclotomy import minimal_polynomial
from codelemma._core.objects.algebra.expansion import collapse_rows, restrict_matrix
from codelemma._core.objects.algebra.fields import (
    Element,
    Field,
    Symbols,
    as_field,
    extension_degree,
)
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.subfields import coordinates, subfield
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.families.polynomial.alternant import GRSSubcode
from codelemma._core.objects.families.polynomial.grs import GRSCode, as_grs


def toeplitz_matrix(v: Word) -> Matrix:
    """The m x (2m - 1) matrix T with u T the coefficients of u(x) v(x)."""
    m = len(v)
    if not m:
        raise Undefined("A Toeplitz matrix needs a word of length at least 1.")
    require_shape(m, 2 * m - 1)
    rows = tuple((0,) * i + v.symbols + (0,) * (m - 1 - i) for i in range(m))
    return Matrix(v.alphabet, rows, 2 * m - 1)


def reduction_step(modulus: Polynomial, j: int) -> Matrix:
    """The (j + 1) x j matrix that removes the term in x^j by subtracting a multiple of p."""
    m = _degree(modulus)
    if j < m:
        raise Undefined(f"Reduction modulo {modulus} has steps from {m} up; {brief(j)} came.")
    require_shape(j + 1, j)
    last = (0,) * (j - m) + (-modulus).coefficients[:m]
    return Matrix(modulus.field, (*Matrix.identity(modulus.field, j).rows, last), j)


def reduction_matrix(modulus: Polynomial) -> Matrix:
    """The (2m - 1) x m product of the steps j = 2m - 2, ..., m."""
    m = _degree(modulus)
    require("steps", m**3, "This reduction matrix")
    product = Matrix.identity(modulus.field, m)
    for j in range(m, 2 * m - 1):
        product = reduction_step(modulus, j) * product
    return product


def _degree(modulus: Polynomial) -> int:
    if not modulus.is_monic or modulus.degree < 1:
        raise Undefined(f"Reduction needs a monic polynomial of positive degree; {modulus} came.")
    return modulus.degree


def defining_polynomial(large: Field, q0: int) -> Polynomial:
    """The minimal polynomial of `a` over GF(q0)."""
    return minimal_polynomial(as_field(large, "A defining polynomial").root, q0)


def _blocks(large: Field, q0: int, symbols: set[int]) -> dict[int, Matrix]:
    """T_v R for each of the symbols v."""
    reduction = reduction_matrix(defining_polynomial(large, q0))
    return {v: toeplitz_matrix(coordinates(large[v], q0)) * reduction for v in symbols}


def multiplication_matrix(v: Element, q0: int) -> Matrix:
    """The m x m matrix T_v R over GF(q0), which multiplies by v."""
    return _blocks(as_field(v.alphabet, "A subfield"), q0, {v.value})[v.value]


def block_matrix(matrix: Matrix, q0: int) -> Matrix:
    """Replace each entry v by the block T_v R."""
    large, m = as_field(matrix.alphabet, "A subfield"), extension_degree(matrix.alphabet, q0)
    require_shape(m * matrix.height, m * matrix.width)
    blocks = _blocks(large, q0, set(chain.from_iterable(matrix.rows)))
    rows = tuple(
        tuple(chain.from_iterable([blocks[v].rows[i] for v in row]))
        for row in matrix.rows
        for i in range(m)
    )
    return Matrix(subfield(large, q0), rows, m * matrix.width)


def constraint_system(code: Code | Matrix, q0: int) -> Matrix:
    """The (m - 1)n equations in mk unknowns that keep each symbol of f G in the subfield.

    G is the canonical generator matrix of a GRS code, or any matrix that is given instead.
    """
    if isinstance(code, Code):
        code = as_grs(code, "The message constraint").canonical_generator
    m = extension_degree(code.alphabet, q0)
    columns = block_matrix(code, q0).transpose
    rows = tuple(row for i, row in enumerate(columns.rows) if i % m)
    return Matrix(columns.alphabet, rows, columns.width)


def expanded_constraint(code: Code | Matrix, q0: int) -> Matrix:
    """The k' x mk basis of the solutions over GF(q0), in reduced row echelon form."""
    return LinearCode.checked_by(constraint_system(code, q0)).generator_matrix


def message_constraint(code: Code | Matrix, q0: int) -> Matrix:
    """Gamma: the same basis as a k' x k matrix over the code's own field."""
    return collapse_rows(expanded_constraint(code, q0), code.alphabet)


def _encoded(parent: GRSCode, messages: Matrix) -> Matrix:
    words = collapse_rows(messages, parent.alphabet) * parent.canonical_generator
    return restrict_matrix(words, messages.alphabet)


def constrained_subcode(code: Code, messages: Matrix) -> GRSSubcode:
    """The code over the subfield that some rows of `expanded_constraint` generate."""
    parent = as_grs(code, "The message constraint")
    return GRSSubcode(_encoded(parent, messages), parent)


def auxiliary_code(code: Code, s: int, t: int) -> GRSCode:
    """The GRS code of dimension k - s - t with the same locators and multipliers b_i a_i^s."""
    parent = as_grs(code, "An auxiliary code")
    if s < 0 or t < 0 or s + t > parent.dimension:
        raise Undefined(
            f"An auxiliary code needs s, t >= 0 and s + t <= {parent.dimension}; "
            f"s is {brief(s)} and t is {brief(t)}."
        )
    if s and 0 in parent.locators.symbols:
        raise Undefined("With 0 among the locators, an auxiliary code needs s = 0.")
    pairs = zip(parent.locators, parent.multipliers, strict=True)
    multipliers = Word.of(parent.alphabet, (b * a**s for a, b in pairs))
    return GRSCode(parent.locators, multipliers, parent.dimension - s - t)


class _Basis:
    """Rows (message | codeword) over the subfield, so that row operations keep the two in step."""

    def __init__(self, code: Code, q0: int) -> None:
        self.parent = as_grs(code, "Finding nested subcodes")
        self.m = extension_degree(code.alphabet, q0)
        messages = expanded_constraint(code, q0)
        self.split = messages.width
        self.matrix = messages.beside(_encoded(self.parent, messages))

    def reduced(self, rows: tuple[Symbols, ...]) -> tuple[Symbols, ...]:
        return Matrix(self.matrix.alphabet, rows, self.matrix.width).rref.rows

    def mirrored(self, rows: tuple[Symbols, ...]) -> tuple[Symbols, ...]:
        return tuple(row[: self.split][::-1] + row[self.split :] for row in rows)

    def tails(self, rows: tuple[Symbols, ...]) -> Iterator[tuple[Symbols, ...]]:
        """The reduced rows from each point at which one more leading group of m is zero."""
        reduced = self.reduced(rows)
        groups = [row.index(1) // self.m for row in reduced]
        return (reduced[groups.index(group) :] for group in dict.fromkeys(groups))

    def subcode(self, rows: tuple[Symbols, ...]) -> GRSSubcode:
        words = tuple(row[self.split :] for row in rows)
        columns = zip(*(row[: self.split] for row in rows), strict=True)
        used = [i // self.m for i, column in enumerate(columns) if any(column)]
        ends = used[0], self.parent.dimension - 1 - used[-1]
        return GRSSubcode(
            Matrix(self.matrix.alphabet, words, self.parent.length), self.parent, ends
        )


def nested_subcodes(code: Code, q0: int) -> tuple[GRSSubcode, ...]:
    """A chain that starts at the subfield subcode, each member inside the one before.

    Rows leave the top of the constraint, and a code is kept when its design distance rises.
    """
    basis, kept, reached = _Basis(code, q0), [], 0
    for subcode in map(basis.subcode, basis.tails(basis.matrix.rows)):
        distance = subcode.design_distance
        if distance > reached:
            kept.append(subcode)
            reached = distance
    return tuple(kept)


def trimmed_subcodes(code: Code, q0: int) -> tuple[GRSSubcode, ...]:
    """Every non-zero subcode that setting s lowest and t highest coefficients to 0 gives.

    The largest come first. Every chain that the method can find is made of these.
    """
    basis = _Basis(code, q0)
    require("steps", min(basis.matrix.height, basis.parent.dimension) ** 3, "Listing subcodes")
    spans = dict.fromkeys(
        rows
        for upper in basis.tails(basis.mirrored(basis.matrix.rows))
        for rows in basis.tails(basis.mirrored(upper))
    )
    return tuple(map(basis.subcode, sorted(spans, key=len, reverse=True)))
