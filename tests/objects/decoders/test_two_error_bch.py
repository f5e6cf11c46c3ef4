import random

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.decoders.two_error_bch import decode_two_errors, two_error_bch

ALPHA = field(16, (1, 0, 0, 1, 1)).root


@pytest.mark.parametrize("alpha", [ALPHA, field(16).root ** 7, field(8).root], ids=repr)
def test_it_finds_the_codeword_within_two_errors_or_reports_failure(alpha):
    code, rng, outcomes = two_error_bch(alpha), random.Random(0), set()
    for _ in range(300):
        received = Word.of(field(2), rng.choices((0, 1), k=code.length))
        near = [word for word in code if word.distance(received) <= 2]
        assert [decode_two_errors(received, alpha).codeword] == (near or [None])
        outcomes.add(bool(near))
    assert outcomes == {True, False}


def test_three_errors_with_a_zero_first_syndrome_are_detected():
    received = Word.of(field(2), [int(i in (1, 2, 13)) for i in range(1, 16)])
    decoding = decode_two_errors(received, ALPHA)
    assert not decoding.succeeded
    assert "S1 = 0" in decoding.steps[0]


@pytest.mark.parametrize(
    ("length", "alpha"), [(14, ALPHA), (15, ALPHA**3), (15, ALPHA * 0), (8, field(9).root)]
)
def test_a_wrong_length_or_element_is_refused(length, alpha):
    with pytest.raises(Undefined):
        decode_two_errors(Word.zero(field(2), length), alpha)
