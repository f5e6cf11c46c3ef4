from fractions import Fraction
from itertools import product

import pytest

from codelemma._core.objects.algebra.fields import alphabet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.channels.channel import Channel, erasure_channel, symmetric_channel


def test_a_symmetric_channel_shares_the_error_among_the_wrong_symbols():
    sent, received = Word(alphabet(3), (0, 1, 2)), Word(alphabet(3), (0, 1, 0))
    assert symmetric_channel(3, Fraction(1, 5)).likelihood(sent, received) == Fraction(8, 125)


@pytest.mark.parametrize(
    "channel",
    [
        symmetric_channel(2, 0),
        symmetric_channel(2, 1),
        erasure_channel(2, Fraction(2, 7)),
        Channel.of_rows([[1, 0], [Fraction(1, 3), Fraction(2, 3)]]),
    ],
)
def test_some_word_always_comes_out(channel):
    sent, outputs = Word(alphabet(2), (0, 1, 1)), alphabet(channel.outputs)
    words = (Word(outputs, symbols) for symbols in product(range(channel.outputs), repeat=3))
    assert sum(channel.likelihood(sent, word) for word in words) == 1


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([], "at least two"),
        ([[1, 0]], "at least two"),
        ([[1, 0], [1, 0, 0]], "Row 2 of the channel has 3"),
        ([[1, 0], [2, -1]], "negative entry -1"),
        ([[1, 1], [1, 0]], "Row 1 of the channel must sum to 1"),
    ],
)
def test_a_bad_table_is_refused(rows, message):
    with pytest.raises(Undefined, match=message):
        Channel.of_rows(rows)


@pytest.mark.parametrize("build", [symmetric_channel, erasure_channel])
def test_bad_parameters_are_refused(build):
    for q, p in [(1, 0), (-3, 0), (2, -1), (2, Fraction(3, 2))]:
        with pytest.raises(Undefined):
            build(q, p)
    with pytest.raises(LimitExceeded):
        build(10**9, 0)


def test_words_must_fit_the_channel():
    channel, bit = erasure_channel(2, 0), Word(alphabet(2), (0,))
    with pytest.raises(Undefined, match="puts out 3"):
        channel.likelihood(bit, bit)
    with pytest.raises(Undefined, match="length 2"):
        channel.likelihood(bit, Word(alphabet(3), (0, 0)))
