import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.decoders.hamming import decode_hamming
from codelemma._core.objects.families.hamming import hamming, hamming_check_matrix
from codelemma._core.objects.families.trivial import whole_space


@pytest.mark.parametrize(("r", "q"), [(1, 5), (3, 2), (2, 3), (2, 4)])
def test_every_word_goes_to_a_codeword_within_distance_one(r, q):
    check, code = hamming_check_matrix(r, q), hamming(r, q)
    for received in whole_space(code.length, q):
        decoded = decode_hamming(check, received).decoded
        assert decoded in code
        assert decoded.distance(received) <= 1


def test_the_steps_read_the_position_from_the_syndrome():
    decoding = decode_hamming(hamming_check_matrix(3, 2), Word(field(2), (0, 1, 0, 1, 1, 1, 0)))
    assert decoding.steps == (
        "The syndrome of 0101110 is 101.",
        "It is column 5 of the check matrix, and is 5 written in binary.",
        "Change the bit in position 5.",
    )


@pytest.mark.parametrize(
    ("received", "reason"), [((1, 0, 1), "no column"), ((1, 0, 0), "the columns 1, 2")]
)
def test_another_matrix_can_lead_to_failure(received, reason):
    decoding = decode_hamming(Matrix.of(field(2), [[1, 1, 0], [0, 0, 1]]), Word(field(2), received))
    assert decoding.codeword is None
    assert reason in decoding.reason
