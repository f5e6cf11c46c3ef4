"""The ring F[x]/(f), whose members are the remainders modulo f, and its ideals."""

from __future__ import annotations

from collections.abc import Collection

from codelemma._core.objects.algebra.cyclotomy import polynomials_below
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.structures import Structure
from codelemma._core.objects.base.caches import remembered
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import bounded_power, require
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.constructions.operations import code_sum
from codelemma._core.objects.families.polynomial.cyclic import polynomial_of, word_of


def residues(modulus: Polynomial) -> tuple[Polynomial, ...]:
    """The members of F[x]/(modulus), the least first."""
    return polynomials_below(modulus.field, modulus.degree)


@remembered(64)
def quotient_ring(modulus: Polynomial) -> Structure:
    """The tables of F[x]/(modulus). A remainder is numbered by its place in `residues`."""
    if modulus.degree < 1:
        raise Undefined(f"A quotient ring needs a modulus of positive degree; {modulus} came.")
    job = "The tables of this ring"
    require("listing", bounded_power(modulus.field.order, 2 * modulus.degree, job), job)
    modulus = modulus.monic
    members = residues(modulus)
    number = {member: i for i, member in enumerate(members)}
    field, q, x = modulus.field, modulus.field.order, Polynomial.x(modulus.field)
    # Member b is the constant b % q plus x times member b // q, so rows grow by Horner's rule.
    split = [divmod(b, q) for b in range(len(members))]
    sums = [tuple(range(len(members)))]
    for high, low in split[1:]:
        sums.append(tuple(field.add(low, c) + q * sums[high][b] for b, c in split))
    times_x = [number[x * member % modulus] for member in members]
    products = []
    for member in members:
        row = [number[member * c] for c in field]
        for b, c in split[q:]:
            row.append(sums[row[c]][times_x[row[b]]])
        products.append(tuple(row))
    return Structure(tuple(sums), tuple(products))


def _multiples(generator: Polynomial, modulus: Polynomial) -> LinearCode:
    n = modulus.degree
    require_shape(n, n)
    x, multiple, rows = Polynomial.x(modulus.field), generator % modulus, []
    for _ in range(n):
        rows.append(word_of(multiple, n).symbols)
        multiple = x * multiple % modulus
    return LinearCode.generated_by(Matrix(modulus.field, tuple(rows), n))


def principal_ideal(generator: Polynomial, modulus: Polynomial) -> frozenset[Polynomial]:
    """The remainders of the multiples of the generator."""
    return frozenset(map(polynomial_of, _multiples(generator, modulus)))


def is_ideal(members: Collection[Polynomial], modulus: Polynomial) -> bool:
    """Whether the remainders, at least one, are closed under sums and all multiples."""
    field, n = modulus.field, modulus.degree
    if not members or any(f.field is not field or len(f.coefficients) > n for f in members):
        return False
    code = Code.of_words(word_of(f, n) for f in members)
    x = Polynomial.x(field)
    return isinstance(code, LinearCode) and all(
        x * polynomial_of(row) % modulus in members for row in code.generator_matrix
    )


@remembered(256)
def ideals(modulus: Polynomial) -> tuple[frozenset[Polynomial], ...]:
    """Every ideal of F[x]/(modulus), the smallest first.

    An ideal of a finite ring is the sum of the principal ideals of its members, so closing
    those under sums finds them all without assuming that each is principal.

    >>> from codelemma._core.objects.algebra.fields import field
    >>> [len(ideal) for ideal in ideals(Polynomial.x(field(2)) ** 3 - 1)]
    [1, 2, 4, 8]
    """
    job = "Listing the ideals of this ring"
    count = bounded_power(modulus.field.order, modulus.degree, job)
    require("listing", count * (modulus.degree**2 + 1), job)
    members = (r for r in residues(modulus) if r.is_monic or not r)
    principal = {_multiples(member, modulus) for member in members}
    found: set[Code] = set(principal)
    fresh = set(found)
    while fresh := {code_sum(ideal, other) for ideal in fresh for other in principal} - found:
        found |= fresh
    ordered = sorted(found, key=lambda ideal: (ideal.size, ideal.rows))
    return tuple(frozenset(map(polynomial_of, ideal)) for ideal in ordered)
