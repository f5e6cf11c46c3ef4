import random

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.decoders.walsh import (
    decode_first_order,
    decode_hadamard,
    walsh_transform,
)
from codelemma._core.objects.families.nonlinear.hadamard import hadamard
from codelemma._core.objects.families.reed_muller import reed_muller


@pytest.mark.parametrize("k", range(6))
def test_the_fast_transform_is_the_product_with_the_hadamard_matrix(k):
    values = random.Random(k).choices(range(-9, 10), k=2**k)
    assert walsh_transform(values) == tuple(
        sum((-1) ** (u & v).bit_count() * value for v, value in enumerate(values))
        for u in range(2**k)
    )


@pytest.mark.parametrize("k", [1, 2, 3, 4, 6])
def test_both_decoders_find_the_nearest_codeword_or_report_a_tie(k):
    rng = random.Random(k)
    for code, decode in [(hadamard(k), decode_hadamard), (reed_muller(1, k), decode_first_order)]:
        for _ in range(30):
            received = Word(field(2), tuple(rng.choices([0, 1], k=code.length)))
            first, second, *_ = sorted(code, key=received.distance)
            tied = received.distance(first) == received.distance(second)
            assert decode(received).codeword == (None if tied else first)


@pytest.mark.parametrize("decode", [decode_hadamard, decode_first_order])
@pytest.mark.parametrize(("q", "length"), [(2, 0), (2, 6), (3, 3), (3, 4)])
def test_a_word_of_the_wrong_shape_is_refused(decode, q, length):
    with pytest.raises(Undefined):
        decode(Word.zero(field(q), length))
