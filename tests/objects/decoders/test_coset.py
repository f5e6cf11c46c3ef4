import itertools

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.codes.cosets import slepian_array, syndrome_table
from codelemma._core.objects.decoders.coset import decode_slepian, decode_syndrome


def word(q, text):
    return Word(field(q), tuple(map(int, text)))


def generated(q, text):
    rows = tuple(word(q, row).symbols for row in text.split())
    return LinearCode.generated_by(Matrix(field(q), rows, len(rows[0])))


@pytest.mark.parametrize(
    ("q", "rows"),
    [(2, "10110 01101"), (2, "1100 0011"), (3, "1011 0112"), (4, "123"), (3, "00"), (2, "10 01")],
)
def test_against_a_search_of_the_codewords(q, rows):
    code = generated(q, rows)
    array, table = slepian_array(code), syndrome_table(code.check_matrix)
    for symbols in itertools.product(range(q), repeat=code.length):
        received = Word(field(q), symbols)
        least = min(received.distance(codeword) for codeword in code)
        nearest = [codeword for codeword in code if received.distance(codeword) == least]
        assert decode_slepian(array, received).codeword in nearest
        assert decode_syndrome(table, received).codeword in nearest


@pytest.mark.parametrize(
    ("q", "rows", "received", "expected"),
    [
        (4, "10032 01011 00123", "10021", "30021"),
        (2, "1011000 0101100 0010110 0001011", "0111001", "0110001"),
        (2, "1011000 0101100 0010110 0001011", "1000001", "1000101"),
        (3, "20210000 02021000 00202100 00020210 00002021", "12020112", "10020112"),
    ],
)
def test_words_that_other_programs_decoded_wrongly(q, rows, received, expected):
    check = generated(q, rows).check_matrix
    assert decode_syndrome(syndrome_table(check), word(q, received)).codeword == word(q, expected)


def test_steps_are_shown():
    table = syndrome_table(Matrix(field(3), ((1, 0, 2), (0, 1, 2)), 3))
    assert str(decode_syndrome(table, word(3, "121"))).splitlines() == [
        "1. The syndrome of 121 is 01.",
        "2. The leader with that syndrome is 010.",
        "3. Subtract it: 121 - 010 = 111.",
        "121 decodes to 111.",
    ]


def test_a_word_of_the_wrong_length_is_refused():
    with pytest.raises(Undefined, match="length 2"):
        decode_slepian(slepian_array(generated(2, "111")), word(2, "11"))
