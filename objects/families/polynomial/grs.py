"""Generalized Reed-Solomon codes: the words (b_1 f(a_1), ..., b_n f(a_n)) with deg f < k.

The a_i are the locators, which are distinct, and the b_i the multipliers, which are not zero.

>>> code = cyclic_grs(8, 7, 5, 0)
>>> code.length, code.dimension, code.min_distance
(7, 5, 3)
"""

from __future__ import annotations

from collections.abc import Iterator

from codelemma._core.objects.algebra.fields import as_field, field, mismatch
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes.code import Code, LinearCode


class GRSCode(LinearCode):
    """A GRS code that remembers its locators and multipliers. Equality ignores them."""

    is_built_as_grs = True

    def __init__(self, locators: Word, multipliers: Word, k: int) -> None:
        self.locators = locators
        self.multipliers = multipliers
        self.build = locators, multipliers, k
        self.canonical_generator = grs_matrix(locators, multipliers, k)
        require("enumeration", 100 * k * k * len(locators), "Reducing this GRS code")
        super().__init__(self.canonical_generator.rref)

    @property
    def interpolation(self) -> Matrix:
        """The n x n matrix that takes (b_i f(a_i)) back to the coefficients of f."""
        require_shape(self.length, self.length)
        return self._interpolation

    @cached_property
    def _interpolation(self) -> Matrix:
        symbols, vanishing = self.alphabet, Polynomial.with_roots(self.alphabet, self.locators)
        add, mul, rows = symbols.add, symbols.mul, []
        for locator, multiplier in zip(self.locators, self.multipliers, strict=True):
            # Horner's rule divides by x - locator, and leaves a Lagrange polynomial to scale.
            quotient = [1]
            for coefficient in vanishing.coefficients[-2:0:-1]:
                quotient.append(add(mul(quotient[-1], locator.value), coefficient))
            quotient.reverse()
            scale = (Polynomial(symbols, quotient)(locator) * multiplier) ** -1
            rows.append(symbols.scale(scale.value, quotient))
        return Matrix(symbols, tuple(rows), self.length)

    def grs_checks(self) -> tuple[Word, Word, int]:
        multipliers = dual_multipliers(self.locators, self.multipliers)
        return self.locators, multipliers, self.length - self.dimension

    def __reduce__(self) -> tuple[object, ...]:
        return GRSCode, (self.locators, self.multipliers, self.dimension)


def require_locators(locators: Word) -> None:
    symbols = as_field(locators.alphabet, "A GRS code")
    seen: set[int] = set()
    for symbol in locators.symbols:
        if symbol in seen:
            raise Undefined(f"Locators must be distinct; {symbols.name_of(symbol)} is repeated.")
        seen.add(symbol)


def grs_matrix(locators: Word, multipliers: Word, k: int) -> Matrix:
    """The canonical generator matrix, whose row i (from 0) is (b_j a_j^i)."""
    require_locators(locators)
    symbols, n = locators.alphabet, len(locators)
    if multipliers.alphabet is not symbols:
        raise mismatch(symbols, multipliers.alphabet)
    if len(multipliers) != n:
        raise Undefined(f"There are {n} locators but {len(multipliers)} multipliers.")
    if 0 in multipliers.symbols:
        raise Undefined(f"Multiplier {multipliers.symbols.index(0) + 1} is 0; none may be.")
    if not 0 <= k <= n:
        raise Undefined(f"A GRS code of length {n} has dimension 0 to {n}; {brief(k)} came.")
    require_shape(k, n)
    rows, row = [], multipliers.symbols
    for _ in range(k):
        rows.append(row)
        row = tuple(map(symbols.mul, row, locators.symbols))
    return Matrix(symbols, tuple(rows), n)


def grs(locators: Word, multipliers: Word, k: int) -> GRSCode:
    """The GRS code of dimension k."""
    return GRSCode(locators, multipliers, k)


def other_builds(code: Code) -> Iterator[Code]:
    """The same code from other locators or multipliers, and from its generator matrix alone."""
    if isinstance(code, GRSCode):
        symbols, locators, multipliers = code.alphabet, code.locators, code.multipliers
        yield grs(Word.of(symbols, (a + 1 for a in locators)), multipliers, code.dimension)
        yield grs(locators, multipliers * symbols.primitive_element, code.dimension)
    if isinstance(code, LinearCode) and code.build:
        yield code.without_build()


def extended_grs(locators: Word, multipliers: Word, k: int) -> LinearCode:
    """The GRS code with one more coordinate, which holds the coefficient of x^(k-1) in f."""
    matrix = grs_matrix(locators, multipliers, k)
    last = Matrix(matrix.alphabet, tuple((int(i == k - 1),) for i in range(k)), 1)
    return LinearCode.generated_by(matrix.beside(last))


def cyclic_grs(q: int, n: int, k: int, delta: int) -> GRSCode:
    """Locators w^i and multipliers w^(i delta), for i = 0..n-1 and w = a^((q-1)/n)."""
    symbols = field(q)
    if n < 1 or (q - 1) % n:
        raise Undefined(
            f"The length of a cyclic GRS code over {symbols} divides {q - 1}; {brief(n)} does not."
        )
    locators = symbols.powers[:: (q - 1) // n]
    multipliers = tuple(symbols.pow(locator, delta % n) for locator in locators)
    return GRSCode(Word(symbols, locators), Word(symbols, multipliers), k)


def dual_multipliers(locators: Word, multipliers: Word) -> Word:
    """The u with 1/u_i = b_i times the product of a_i - a_j over j other than i."""
    grs_matrix(locators, multipliers, 0)
    symbols = as_field(locators.alphabet, "A GRS code")
    slope = Polynomial.with_roots(symbols, locators).derivative
    pairs = zip(locators, multipliers, strict=True)
    return Word.of(symbols, ((slope(a) * b) ** -1 for a, b in pairs))


def as_grs(code: Code, job: str) -> GRSCode:
    """The code itself, if it was built from locators and multipliers, which `job` needs."""
    if not isinstance(code, GRSCode):
        raise Undefined(
            f"{job} needs locators and multipliers, and this code was not built from any; "
            "build it with grs or cyclic_grs."
        )
    return code
