import random
from fractions import Fraction as F
from itertools import product
from math import comb

import pytest

from codelemma._core.objects.algebra.fields import alphabet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.channels.channel import erasure_channel, symmetric_channel
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.decoders.error_rates import (
    average_error_polynomial,
    pairwise_error_probability,
    word_error_polynomial,
    word_error_probability,
)
from codelemma._core.objects.decoders.processes import most_likely_process, nearest_process
from codelemma._core.objects.families.golay import golay
from codelemma._core.objects.families.trivial import repetition


def test_the_repetition_code_of_length_five():
    code = repetition(5, 2)
    polynomial = word_error_polynomial(nearest_process(code), code.at(0))
    assert str(polynomial) == "6*p^5 - 15*p^4 + 10*p^3"
    assert polynomial(F(1, 4)) == F(53, 512)


def test_a_single_codeword_is_never_lost():
    assert str(average_error_polynomial(Code.of_rows(alphabet(2), [(1, 0)]))) == "0"


def test_the_golay_code_fails_from_four_errors_on():
    p = F(1, 100)
    expected = sum(comb(23, i) * p**i * (1 - p) ** (23 - i) for i in range(4, 24))
    assert average_error_polynomial(golay(23))(p) == expected


@pytest.mark.parametrize("seed", range(12))
def test_polynomials_agree_with_summing_over_the_received_words(seed):
    rng = random.Random(seed)
    q, p = rng.choice([2, 3, 6]), F(rng.randint(0, 7), 7)
    words = list(product(range(q), repeat=3 if q < 6 else 2))
    code = Code.of_rows(alphabet(q), rng.sample(words, 3)) if seed % 3 else repetition(4, q % 3 + 3)
    process, channel = nearest_process(code), symmetric_channel(code.alphabet.order, p)
    errors = [word_error_probability(process, channel, sent) for sent in code]
    assert errors == [word_error_polynomial(process, sent)(p) for sent in code]
    assert sum(errors) / code.size == average_error_polynomial(code)(p)


def test_repetition_over_an_erasure_channel_fails_only_if_all_is_erased():
    code, channel = repetition(3, 2), erasure_channel(2, F(1, 5))
    process = most_likely_process(code, channel, complete=False)
    assert word_error_probability(process, channel, code.at(0)) == F(1, 125)
    assert pairwise_error_probability(channel, *code) == F(1, 125)
    with pytest.raises(Undefined, match="symmetric"):
        word_error_polynomial(process, code.at(0))


def test_only_codewords_are_sent():
    with pytest.raises(Undefined, match="001 is not one"):
        word_error_polynomial(nearest_process(repetition(3, 2)), Word(alphabet(2), (0, 0, 1)))
