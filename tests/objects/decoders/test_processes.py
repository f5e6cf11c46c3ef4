import pytest

from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.decoders.processes import (
    DecodingProcess,
    decoding_processes,
    nearest_process,
    nearest_processes,
)
from codelemma._core.objects.families.trivial import repetition, whole_space


def test_each_tie_doubles_the_number_of_nearest_processes():
    assert len(set(nearest_processes(repetition(4, 2)))) == 2**6
    assert len(set(decoding_processes(repetition(2, 2)))) == 2**4
    with pytest.raises(LimitExceeded):
        decoding_processes(repetition(6, 2))


def test_an_incomplete_process_has_gaps():
    process = nearest_process(repetition(2, 2), complete=False)
    assert str(process) == "00 -> 00, 01 -> ?, 10 -> ?, 11 -> 11"
    with pytest.raises(Undefined, match="no codeword for 01"):
        process(whole_space(2, 2).at(1))


def test_images_follow_the_words_in_lexicographic_order():
    code, words = repetition(2, 2), list(whole_space(2, 2))
    images = [words[0], words[3], words[0], words[0]]
    assert list(map(DecodingProcess.of_images(code, images), words)) == images
    with pytest.raises(Undefined, match="each of the 4 words"):
        DecodingProcess.of_images(code, images[:3])
    with pytest.raises(Undefined, match="01 is not one"):
        DecodingProcess.of_images(code, words)
