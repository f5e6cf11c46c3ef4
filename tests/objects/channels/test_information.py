import random
from fractions import Fraction as F
from math import log2

import pytest

from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.channels.channel import Channel, erasure_channel, symmetric_channel
from codelemma._core.objects.channels.information import (
    approximate_capacity,
    bhattacharyya,
    capacity,
    entropy,
    mutual_information,
)


def random_channel(rng, inputs, outputs):
    rows = [[rng.randint(0, 9) + (a == b) for b in range(outputs)] for a in range(inputs)]
    return Channel.of_rows([F(entry, sum(row)) for entry in row] for row in rows)


def best_on_a_grid(channel):
    def information(p):
        return sum(
            share * w * log2(w / (p * a + (1 - p) * b))
            for a, b in zip(*channel.rows, strict=True)
            for share, w in ((p, a), (1 - p, b))
            if w
        )

    return max(information(step / 400) for step in range(1, 400))


@pytest.mark.parametrize(
    ("channel", "bits"),
    [
        (symmetric_channel(2, 0), 1),
        (symmetric_channel(2, 1), 1),
        (symmetric_channel(2, F(1, 2)), 0),
        (symmetric_channel(3, F(2, 3)), 0),
        (erasure_channel(4, F(1, 5)), F(8, 5)),
        (Channel.of_rows([[1, 0, 0], [1, 0, 0], [0, 1, 0]]), 1),
        (Channel.of_rows([[1, 0], [1, 0]]), 0),
    ],
)
def test_rational_capacities_are_fractions(channel, bits):
    assert isinstance(capacity(channel), int | F)
    assert capacity(channel) == bits


def test_known_irrational_capacities():
    assert float(capacity(symmetric_channel(2, F(1, 10)))) == pytest.approx(0.5310044064)
    z_channel = Channel.of_rows([[1, 0], [F(1, 2), F(1, 2)]])
    assert float(capacity(z_channel)) == pytest.approx(log2(5 / 4))


@pytest.mark.parametrize("seed", range(6))
def test_capacity_is_the_greatest_information(seed):
    rng = random.Random(seed)
    square, wide = random_channel(rng, 2, 2), random_channel(rng, 2, 3)
    assert float(capacity(square)) == pytest.approx(best_on_a_grid(square), abs=1e-5)
    assert float(approximate_capacity(square, 9)) == pytest.approx(
        float(capacity(square)), abs=1e-9
    )
    assert float(approximate_capacity(wide, 6)) == pytest.approx(best_on_a_grid(wide), abs=1e-5)


def test_the_closed_form_is_refused_when_an_input_is_best_left_unused():
    channel = Channel.of_rows([[1, 0, 0], [0, 1, 0], [F(9, 20), F(9, 20), F(1, 10)]])
    with pytest.raises(LimitExceeded, match="approximate_capacity"):
        capacity(Channel.of_rows([*channel.rows, [F(1, 2), F(1, 2), 0]]))
    useless = Channel.of_rows([[F(9, 10), 0, F(1, 10)], [0, F(9, 10), F(1, 10)], channel.rows[2]])
    with pytest.raises(LimitExceeded):
        capacity(useless)
    assert approximate_capacity(useless, 6) == F(9, 10)
    invertible = Channel.of_rows([*useless.rows[:2], [F(2, 5), F(2, 5), F(1, 5)]])
    with pytest.raises(LimitExceeded):
        capacity(invertible)


def test_a_constant_input_tells_nothing():
    assert mutual_information(symmetric_channel(2, F(1, 7)), [1, 0]) == 0


def test_bhattacharyya_parameter():
    assert bhattacharyya(erasure_channel(2, F(2, 7))) == F(2, 7)
    assert bhattacharyya(symmetric_channel(2, F(1, 4))) ** 2 == F(3, 4)


def test_meaningless_requests_are_undefined():
    channel = symmetric_channel(3, F(1, 4))
    for request in [
        lambda: entropy([]),
        lambda: entropy([2, -1]),
        lambda: mutual_information(channel, [1, 0]),
        lambda: bhattacharyya(channel),
        lambda: approximate_capacity(channel, -1),
    ]:
        with pytest.raises(Undefined):
            request()
