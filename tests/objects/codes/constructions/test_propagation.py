import random

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.codes.constructions import propagation
from codelemma._core.objects.families.hamming import hamming


def parameters(code):
    return code.length, code.dimension, min(word.weight for word in code if word.weight)


@pytest.mark.parametrize("q", [2, 3, 4])
def test_each_rule_gives_exactly_its_parameters(q):
    rng = random.Random(q)
    for _ in range(25):
        rows = [(1,) * 8] + [tuple(rng.choices(range(q), k=8)) for _ in range(rng.randint(0, 2))]
        code = LinearCode.generated_by(Matrix(field(q), tuple(rows), 8))
        n, k, d = parameters(code)
        assert parameters(propagation.pad(code, 2)) == (n + 2, k, d)
        for r in range(k):
            subcode = propagation.lower_dimension(code, r)
            assert parameters(subcode) == (n, k - r, d)
            assert set(subcode) <= set(code)
            assert parameters(propagation.lower_length_and_dimension(code, r)) == (n - r, k - r, d)
        for r in range(d):
            assert parameters(propagation.lower_length_and_distance(code, r)) == (n - r, k, d - r)
            assert parameters(propagation.lower_distance(code, r)) == (n, k, d - r)


def test_requests_out_of_range():
    with pytest.raises(Undefined, match="The distance is 3"):
        propagation.lower_distance(hamming(3, 2), 3)
    with pytest.raises(Undefined, match="The dimension is 4"):
        propagation.lower_dimension(hamming(3, 2), -1)
    with pytest.raises(LimitExceeded):
        propagation.pad(hamming(3, 2), 10**12)


@pytest.mark.parametrize("copies", [1, 7])
def test_lightest_word_that_is_no_row(copies):
    # Every row has weight 4, and the sum of two neighbours has weight 2.
    k = 2 * copies
    rows = tuple(
        tuple(int(i == j) for j in range(k))
        + tuple(int(j // 3 == i // 2) for j in range(3 * copies))
        for i in range(k)
    )
    code = LinearCode.generated_by(Matrix(field(2), rows, 5 * copies))
    word = propagation.minimum_weight_word(code)
    assert word in code
    assert word.weight == 2
