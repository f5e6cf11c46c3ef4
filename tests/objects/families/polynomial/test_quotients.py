from itertools import combinations, product

import pytest

from codelemma._core.objects.algebra.cyclotomy import monic_polynomials
from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.families.polynomial.quotients import (
    ideals,
    principal_ideal,
    quotient_ring,
    residues,
)


@pytest.mark.parametrize(("q", "degree"), [(2, 0), (2, 1), (2, 3), (3, 2)])
def test_the_ideals_are_the_subsets_that_the_definition_allows(q, degree):
    for f in monic_polynomials(field(q), degree):
        ring = residues(f)
        subsets = (s for size in range(1, len(ring) + 1) for s in combinations(ring, size))
        expected = {
            frozenset(s)
            for s in subsets
            if all(a - b in s for a in s for b in s)
            and all(r * a % f in s for r in ring for a in s)
        }
        assert set(ideals(f)) == expected
        for g in ring:
            assert principal_ideal(g, f) == {r * g % f for r in ring}


@pytest.mark.parametrize(("q", "degree"), [(2, 4), (3, 1), (3, 2), (4, 2)])
def test_the_tables_are_those_of_the_remainders(q, degree):
    for f in monic_polynomials(field(q), degree):
        ring, members = quotient_ring(f), residues(f)
        for (a, r), (b, s) in product(enumerate(members), repeat=2):
            assert (members[ring.plus(a, b)], members[ring.times(a, b)]) == (r + s, r * s % f)
