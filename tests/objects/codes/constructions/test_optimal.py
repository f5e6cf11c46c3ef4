from itertools import combinations, product

import pytest

from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import limited
from codelemma._core.objects.codes.constructions.optimal import largest_code, largest_size


def by_plain_backtracking(q, n, d):
    def grow(words):
        best = 0
        for i, word in enumerate(words):
            if len(words) - i <= best:
                break
            rest = [
                v for v in words[i + 1 :] if sum(a != b for a, b in zip(v, word, strict=True)) >= d
            ]
            best = max(best, 1 + grow(rest))
        return best

    return grow(list(product(range(q), repeat=n)))


@pytest.mark.parametrize(("q", "n"), [(2, 0), (2, 1), (2, 3), (2, 4), (3, 2), (3, 3), (4, 2)])
def test_agrees_with_plain_backtracking(q, n):
    for d in range(1, n + 3):
        assert largest_size(q, n, d) == by_plain_backtracking(q, n, d)


@pytest.mark.parametrize(
    ("q", "n", "d", "size"),
    [
        (2, 6, 3, 8),
        (2, 7, 3, 16),
        (2, 8, 4, 16),
        (2, 8, 5, 4),
        (2, 9, 5, 6),
        (2, 11, 6, 12),
        (2, 15, 10, 4),
        (3, 5, 3, 18),
        (3, 5, 4, 6),
        (4, 4, 3, 16),
        (6, 3, 2, 36),
    ],
)
def test_classical_values_come_with_a_code(q, n, d, size):
    words = list(largest_code(q, n, d))
    assert len(words) == largest_size(q, n, d) == size
    assert all(len(word) == n for word in words)
    assert min(u.distance(v) for u, v in combinations(words, 2)) >= d


@pytest.mark.parametrize("arguments", [(1, 3, 1), (2, -1, 1), (2, 3, 0)])
def test_meaningless_parameters_are_undefined(arguments):
    for function in (largest_size, largest_code):
        with pytest.raises(Undefined):
            function(*arguments)


@pytest.mark.parametrize("arguments", [(2, 40, 9), (2, 9, 3), (2, 10**30, 3), (10**30, 3, 2)])
def test_large_searches_are_refused(arguments):
    for function in (largest_size, largest_code):
        with pytest.raises(LimitExceeded, match="CODELEMMA_MAX_"):
            function(*arguments)


def test_the_outcome_does_not_depend_on_earlier_calls():
    for _ in range(2):
        assert largest_size(2, 9, 5) == 6
        with limited(clique_search=2500), pytest.raises(LimitExceeded):
            largest_size(2, 9, 5)
