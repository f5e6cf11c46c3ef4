"""BCH codes, and the zeros of any cyclic code."""

from __future__ import annotations

from math import gcd

from codelemma._core.objects.algebra.cyclotomy import (
    cyclotomic_cosets,
    minimal_polynomial,
    root_of_unity,
)
from codelemma._core.objects.algebra.fields import Element, field
from codelemma._core.objects.algebra.integers import brief
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.subfields import embed_polynomial
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.families.polynomial.cyclic import cyclic_code, generator_polynomial


def bch_polynomial(n: int, delta: int, q: int, first: int = 1) -> Polynomial:
    """The least monic polynomial over GF(q) with the zeros b^first, ..., b^(first + delta - 2).

    Here b is `root_of_unity(n, q)`.

    >>> print(bch_polynomial(15, 5, 2))
    x^8 + x^7 + x^6 + x^4 + 1
    """
    root = root_of_unity(n, q)
    if not 1 <= delta <= n + 1:
        raise Undefined(f"The designed distance must be from 1 to {n + 1}; {brief(delta)} came.")
    generator = Polynomial(field(q), (1,))
    for coset in cyclotomic_cosets(q, n):
        if any((exponent - first) % n < delta - 1 for exponent in coset):
            generator *= minimal_polynomial(root ** coset[0], q)
    return generator


def bch(n: int, delta: int, q: int, first: int = 1) -> LinearCode:
    """The BCH code of designed distance delta; narrow-sense unless `first` is given."""
    return cyclic_code(n, bch_polynomial(n, delta, q, first))


def defining_set(code: Code) -> tuple[int, ...]:
    """The i below n for which b^i is a zero of every word, where b is `root_of_unity(n, q)`."""
    generator = generator_polynomial(code)
    n, q = code.length, generator.field.order
    root = root_of_unity(n, q)
    lifted = embed_polynomial(generator, field(root.alphabet.order))
    zeros = (coset for coset in cyclotomic_cosets(q, n) if not lifted(root ** coset[0]))
    return tuple(sorted(i for coset in zeros for i in coset))


def longest_run(code: Code) -> tuple[Element, int, int]:
    """(b, first, count) for a longest run b^first, b^(first + 1), ... of zeros of a cyclic code.

    Every b of order n is tried.
    """
    n, q, zeros = code.length, code.alphabet.order, set(defining_set(code))
    steps = [coset[0] for coset in cyclotomic_cosets(q, n) if gcd(coset[0], n) == 1]
    require("steps", n * len(steps), "The search for consecutive zeros")
    best = (steps[0], 0, 0)
    for step in steps:
        count = 0
        for i in range(2 * n):
            count = min(count + 1, n) if i * step % n in zeros else 0
            if count > best[2]:
                best = (step, (i + 1 - count) % n, count)
    return root_of_unity(n, q) ** best[0], best[1], best[2]


def bch_bound(code: Code) -> int:
    """One more than the length of the longest run of consecutive zeros.

    >>> bch_bound(bch(15, 4, 2))
    5
    """
    return longest_run(code)[2] + 1
