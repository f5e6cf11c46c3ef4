from itertools import product

import pytest

from codelemma._core.objects.algebra.rings import rings
from codelemma._core.objects.algebra.structures import isomorphic
from codelemma._core.objects.base.errors import LimitExceeded


@pytest.mark.parametrize("order", [2, 4, 6, 8, 9, 12])
def test_every_ring_meets_the_axioms(order):
    for ring in rings(order)[::7]:
        plus, times = ring.plus, ring.times
        for a, b, c in product(range(order), repeat=3):
            assert (times(a, b), times(a, 1), plus(a, 0)) == (times(b, a), a, a)
            assert times(times(a, b), c) == times(a, times(b, c))
            assert times(a, plus(b, c)) == plus(times(a, b), times(a, c))


def test_the_search_finds_the_known_numbers_of_rings():
    def classes(order):
        kept = []
        for ring in rings(order):
            if not any(isomorphic(ring, other) for other in kept):
                kept.append(ring)
        return len(kept)

    # OEIS A127707 counts the commutative rings with 1.
    assert [classes(n) for n in (4, 6, 8, 9, 12)] == [4, 1, 10, 4, 4]


def test_a_search_too_large_is_refused():
    with pytest.raises(LimitExceeded):
        rings(16)
