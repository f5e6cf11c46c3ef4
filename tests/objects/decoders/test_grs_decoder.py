import random

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.constructions.operations import expand_word
from codelemma._core.objects.decoders.grs import decode_expanded, decode_grs
from codelemma._core.objects.families.polynomial.alternant import alternant
from codelemma._core.objects.families.polynomial.goppa import goppa
from codelemma._core.objects.families.polynomial.grs import cyclic_grs, grs
from codelemma._core.objects.families.polynomial.message_constraints import nested_subcodes


def word(q, *entries):
    return Word.of(field(q), entries)


WITH_ZERO = grs(word(8, *range(8)), word(8, *[1] * 8), 7)
CODES = [
    grs(word(5, 3, 0, 1, 4, 2), word(5, 1, 2, 3, 4, 1), 2),
    grs(word(4, 0, 1, 2, 3), word(4, 1, 2, 3, 1), 0),
    grs(word(3, 0, 1, 2), word(3, 1, 2, 1), 3),
    cyclic_grs(9, 8, 2, 3),
    alternant(cyclic_grs(16, 15, 11, 1), 2),
    alternant(cyclic_grs(16, 5, 3, 4), 4),
    alternant(cyclic_grs(8, 7, 5, 4), 2),
    alternant(cyclic_grs(8, 7, 1, 1), 2),
    goppa(word(8, *range(8)), Polynomial(field(8), (1, 1, 1)), 2),
    *nested_subcodes(WITH_ZERO, 2),
]


@pytest.mark.parametrize("code", CODES, ids=lambda code: f"{code.length}-{code.dimension}")
def test_finds_exactly_the_codeword_within_the_radius(code):
    chance, n, q = random.Random(code.length), code.length, code.alphabet.order
    if hasattr(code, "parent") and code.dimension:
        distance = code.design_distance
    else:
        distance = n - getattr(code, "parent", code).dimension + 1
    for _ in range(120):
        symbols = list(code.at(chance.randrange(code.size)).symbols)
        for i in chance.sample(range(n), chance.randint(0, min(n, distance))):
            symbols[i] = chance.randrange(q)
        received = Word(code.alphabet, tuple(symbols))
        erased = set(chance.sample(range(1, n + 1), chance.choice([0, 0, 1, 2, 3])))
        near = [
            c
            for c in code
            if 2 * len(set((c - received).support) - erased) + len(erased) < distance
        ]
        result = decode_grs(code, received, erased)
        assert [result.codeword] == (near or [None])


def test_failure_past_the_radius():
    result = decode_grs(cyclic_grs(11, 10, 6, 0), word(11, 4, 0, 0, 6, 5, 0, 0, 0, 0, 0))
    assert result.reason == "no codeword lies within distance 2"


def test_as_many_erasures_as_checks():
    code = grs(word(59, *range(40)), word(59, *[1] * 40), 12)
    sent = word(59, *range(1, 13)) * code.canonical_generator
    result = decode_grs(code, word(59, *[0] * 28, *sent.symbols[28:]), range(1, 29))
    assert result.codeword == sent
    assert "f = N / L = 12*x^11 + 11*x^10" in str(result)


def test_three_errors_when_the_zeros_start_at_a_squared():
    code, chance = cyclic_grs(16, 15, 9, -1), random.Random(2)
    sent = code.at(123456789)
    message = Polynomial(field(16), sent.symbols)
    assert not any(message(field(16).root ** i) for i in range(2, 8))
    for _ in range(100):
        places = chance.sample(range(15), 3)
        error = word(16, *(chance.randrange(16) if i in places else 0 for i in range(15)))
        assert decode_grs(code, sent + error).codeword == sent


def test_the_space_code_corrects_a_burst_of_121_bits_but_not_122():
    code = cyclic_grs(256, 255, 223, 0)
    sent = expand_word(code.at(3**1000), 2)

    def decoded(length):
        burst = word(2, *(int(7 <= i < 7 + length) for i in range(2040)))
        return decode_expanded(code, sent + burst).codeword

    assert (decoded(121), decoded(122)) == (sent, None)


def test_an_erasure_outside_the_word_is_refused():
    with pytest.raises(Undefined, match="no position 0"):
        decode_grs(CODES[0], word(5, 0, 0, 0, 0, 0), [0])
