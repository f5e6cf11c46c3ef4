import numpy as np
import pytest

from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes import conversion
from codelemma._core.objects.fast.distance import light_words


@pytest.mark.parametrize("one_set", [2**23, 2**8])
@pytest.mark.parametrize(("q", "n", "k"), [(2, 18, 10), (3, 12, 6), (4, 9, 5)])
def test_a_hunt_gives_ever_lighter_codewords(monkeypatch, random_code, q, n, k, one_set):
    monkeypatch.setattr(light_words, "_ONE_SET", one_set)
    code, partitions = random_code(q, n, k), [np.arange(n) % 3, np.arange(n) // 2]
    found = light_words.lighter_words(conversion.systematic(code), partitions, n + 1, 2**24)
    words = [Word(code.alphabet, tuple(each.tolist())) for each in found]
    weights = [word.weight for word in words]
    assert all(word in code for word in words)
    assert weights == sorted(set(weights), reverse=True)
    assert weights[-1] == min(word.weight for word in code if word.weight)
