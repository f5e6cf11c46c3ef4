"""Goppa codes: the words c over a subfield with the sum of c_i / (x - a_i) zero modulo g.

>>> from codelemma._core.objects.algebra.fields import field
>>> x = Polynomial.x(field(8))
>>> code = goppa(Word.of(field(8), range(8)), x**2 + x + 1, 2)
>>> code.length, code.dimension, code.min_distance
(8, 2, 5)
"""

from __future__ import annotations

from codelemma._core.objects.algebra.expansion import expand_columns
from codelemma._core.objects.algebra.fields import as_field
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.subfields import embed_polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.families.polynomial.alternant import GRSSubcode
from codelemma._core.objects.families.polynomial.grs import dual_multipliers, grs, require_locators


def goppa(locators: Word, polynomial: Polynomial, q0: int) -> GRSSubcode:
    """The Goppa code over GF(q0). The polynomial may be given over a subfield."""
    require_locators(locators)
    symbols, n = as_field(locators.alphabet, "A Goppa code"), len(locators)
    g = polynomial if polynomial.field is symbols else embed_polynomial(polynomial, symbols)
    degree, x = g.degree, Polynomial.x(symbols)
    require_shape(n, degree)
    values = Word.of(symbols, map(g, locators))
    if 0 in values.symbols:
        root = locators[values.symbols.index(0)]
        raise Undefined(f"No locator may be a root of the Goppa polynomial; {root} is.")
    # Modulo g, the inverse of x - a is -(g(x) - g(a)) / ((x - a) g(a)), of degree deg g - 1.
    inverses = tuple(
        (g // (x - a) * -(value**-1)).coefficients
        for a, value in zip(locators, values, strict=True)
    )
    checks = expand_columns(Matrix(symbols, inverses, degree).transpose, q0)
    # Over GF(2), a square-free g and its square give one code, and the square a better parent.
    if q0 == 2 and g.gcd(g.derivative).degree == 0:
        values, degree = Word.of(symbols, (value**2 for value in values)), 2 * degree
    multipliers = dual_multipliers(locators, Word.of(symbols, (value**-1 for value in values)))
    parent = grs(locators, multipliers, max(n - degree, 0))
    return GRSSubcode(LinearCode.checked_by(checks).generator_matrix, parent)
