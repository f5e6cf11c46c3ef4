import random
from itertools import combinations, product

import pytest

from codelemma._core.objects.algebra.fields import alphabet
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.codes.capability import corrects, detects
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.families.golay import golay
from codelemma._core.objects.families.trivial import whole_space


@pytest.mark.parametrize("seed", range(30))
def test_both_agree_with_their_definitions(seed):
    rng = random.Random(seed)
    q, n = rng.choice([(2, 5), (3, 4), (4, 3)])
    rows = rng.sample(list(product(range(q), repeat=n)), rng.randint(1, 2 + seed % 2))
    code = Code.of_rows(alphabet(q), rows)
    if seed % 2 == 0:
        code = LinearCode.generated_by(Matrix.of(alphabet(q), rows))
    pairs = list(combinations(code, 2))
    closest = [max(u.distance(w), v.distance(w)) for u, v in pairs for w in whole_space(n, q)]
    for t in [-2, -1, 0, 1, 2, 3, 10**30]:
        assert detects(code, t) == all(u.distance(v) > t for u, v in pairs)
        assert corrects(code, t) == all(radius > t for radius in closest)


def test_the_extended_golay_code():
    assert [detects(golay(24), t) for t in (7, 8)] == [True, False]
    assert [corrects(golay(24), t) for t in (3, 4)] == [True, False]
