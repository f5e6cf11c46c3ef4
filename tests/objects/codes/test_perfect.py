from math import comb

import pytest

from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes.perfect import (
    ball_size,
    dividing_balls,
    lloyd_roots,
    lloyd_values,
)


def plain_ball(q, n, e):
    return sum(comb(n, i) * (q - 1) ** i for i in range(e + 1))


@pytest.mark.parametrize("q", [2, 3, 4, 5, 9, 97, 65536])
def test_the_sieve_loses_nothing(q):
    pairs = [(n, e) for n in range(96 if q < 4 else 30) for e in range(2, n)]
    assert dividing_balls(q, pairs[-1][0]) == [
        (n, e) for n, e in pairs if q**n % plain_ball(q, n, e) == 0
    ]


@pytest.mark.parametrize("q", [2, 3, 6])
def test_recurrences_agree_with_the_sums(q):
    for n in range(1, 12):
        for e in range(n):
            assert ball_size(q, n, e) == plain_ball(q, n, e)
            assert list(lloyd_values(q, n, e)) == [
                sum(
                    (-1) ** j * (q - 1) ** (e - j) * comb(x - 1, j) * comb(n - x, e - j)
                    for j in range(e + 1)
                )
                for x in range(1, n + 1)
            ]


def test_lloyd_roots_are_the_weights_of_the_dual_golay_codes():
    assert lloyd_roots(2, 23, 3) == (8, 12, 16)
    assert lloyd_roots(3, 11, 2) == (6, 9)
    assert lloyd_roots(2, 90, 2) == ()


def test_refusals():
    for call in (
        lambda: dividing_balls(6, 10),
        lambda: lloyd_roots(2, 3, 3),
        lambda: ball_size(1, 3, 1),
        lambda: ball_size(2, -1, 1),
    ):
        with pytest.raises(Undefined):
            call()
    with pytest.raises(LimitExceeded):
        dividing_balls(2, 10**30)
