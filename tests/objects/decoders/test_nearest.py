from fractions import Fraction

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.channels.channel import symmetric_channel
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.decoders.nearest import decode_most_likely, decode_nearest
from codelemma._core.objects.families.polynomial.cyclic import cyclic_code
from codelemma._core.objects.families.trivial import repetition


def word(text, q=2):
    return Word.of(field(q), map(int, text))


def test_the_steps_show_every_distance():
    assert str(decode_nearest(repetition(3, 2), word("011"))).splitlines() == [
        "1. The distance from 011 is 2 for 000, 1 for 111.",
        "2. The least distance is 1, at 111.",
        "011 decodes to 111.",
    ]


def test_only_complete_decoding_breaks_a_tie():
    code, received = repetition(4, 2), word("0110")
    assert decode_nearest(code, received).error == received
    failed = decode_nearest(code, received, complete=False)
    assert not failed.succeeded
    with pytest.raises(Undefined, match="2 codewords are tied"):
        _ = failed.decoded


def test_a_channel_that_mostly_flips_prefers_the_far_codeword():
    channel = symmetric_channel(2, Fraction(9, 10))
    assert decode_most_likely(repetition(3, 2), channel, word("001")).decoded == word("111")


def test_decoding_over_four_symbols():
    rows = [[1, 0, 0, 3, 2], [0, 1, 0, 1, 1], [0, 0, 1, 2, 3]]
    code = LinearCode.generated_by(Matrix.of(field(4), rows))
    assert decode_nearest(code, word("10021", 4), complete=False).decoded == word("30021", 4)


@pytest.mark.parametrize(
    ("q", "generator", "received", "sent"),
    [
        (2, [1, 0, 1, 1], "0111001", "0110001"),
        (2, [1, 0, 1, 1], "1000001", "1000101"),
        (3, [2, 0, 2, 1], "12020112", "10020112"),
    ],
)
def test_decoding_cyclic_codes(q, generator, received, sent):
    code = cyclic_code(len(sent), Polynomial.of(field(q), generator))
    assert decode_nearest(code, word(received, q), complete=False).decoded == word(sent, q)


@pytest.mark.parametrize("received", [word("01"), word("012", 3)])
def test_a_word_from_another_space_is_refused(received):
    with pytest.raises(Undefined, match="The received word"):
        decode_nearest(repetition(3, 2), received)
