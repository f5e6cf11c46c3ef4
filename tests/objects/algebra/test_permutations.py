import pytest

from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes.spaces import permutations


def test_product_composes_functions_and_inverse_undoes():
    for s in permutations(4):
        assert s * s.inverse == Permutation.identity(4)
        for t in permutations(4):
            assert all((s * t)(i) == s(t(i)) for i in range(1, 5))


def test_listing_has_each_permutation_once():
    assert [len(set(permutations(n))) for n in range(6)] == [1, 1, 2, 6, 24, 120]


def test_cycles():
    assert Permutation.from_cycles(5, [(1, 3, 4), (2, 5)]).images == (3, 5, 4, 1, 2)
    assert Permutation.transposition(3, 2, 2) == Permutation.identity(3)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Permutation((1, 1)), "2 is missing"),
        (lambda: Permutation((0, 1)), "2 is missing"),
        (lambda: Permutation((2, 1))(0), "0 is outside"),
        (lambda: Permutation((2, 1)) * Permutation((1,)), "cannot act"),
        (lambda: Permutation.identity(-1), "degree from 0"),
        (lambda: Permutation.from_cycles(3, [(1, 2), (2, 3)]), "2 appears twice"),
    ],
)
def test_meaningless_requests(attempt, message):
    with pytest.raises(Undefined, match=message):
        attempt()


def test_huge_listing_is_refused():
    with pytest.raises(LimitExceeded):
        permutations(10**5)
