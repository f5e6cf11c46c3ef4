import random
from itertools import product

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.decoders.bch import decode_bch
from codelemma._core.objects.families.polynomial.bch import bch, bch_bound
from codelemma._core.objects.families.polynomial.cyclic import cyclic_codes


@pytest.mark.parametrize(
    ("n", "symbols"),
    [
        (1, field(2)),
        (7, field(2)),
        (9, field(2)),
        (4, field(3)),
        (5, field(4)),
        (2, field(9, (1, 0, 1))),
    ],
)
def test_finds_exactly_the_codeword_within_the_radius(n, symbols):
    space = [Word(symbols, row) for row in product(range(symbols.order), repeat=n)]
    for code in cyclic_codes(n, symbols):
        radius, words = (bch_bound(code) - 1) // 2, list(code)
        for received in random.Random(n).choices(space, k=25):
            near = [word for word in words if word.distance(received) <= radius]
            assert [decode_bch(code, received).codeword] == (near or [None])


@pytest.mark.parametrize(
    ("n", "delta", "q", "first"), [(63, 11, 2, 1), (15, 7, 16, 2), (26, 7, 3, 5)]
)
def test_corrects_up_to_half_the_designed_distance(n, delta, q, first):
    code, rng = bch(n, delta, q, first), random.Random(n)
    for _ in range(5):
        sent, places = code.at(rng.randrange(code.size)), rng.sample(range(n), (delta - 1) // 2)
        error = Word(field(q), tuple(rng.randrange(1, q) * (i in places) for i in range(n)))
        assert decode_bch(code, sent + error).codeword == sent
