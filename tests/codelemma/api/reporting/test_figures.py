from itertools import product

import pytest

from codelemma import code
from codelemma.api.reporting.figures import error_curves, rate_bounds, size_bounds


def test_the_bounds_enclose_the_known_sizes():
    known = {1: 256, 2: 128, 3: 20, 4: 16, 5: 4, 6: 2, 7: 2, 8: 2}  # A_2(8, d)
    bounds = size_bounds(2, 8)
    assert all(size <= known[d] for d, size in bounds.pop("Gilbert–Varshamov"))
    assert all(size >= known[d] for points in bounds.values() for d, size in points)
    assert dict(bounds["Plotkin"])[5] == 4
    assert dict(size_bounds(2, 23)["Hamming"])[7] == 4096


def test_the_asymptotic_bounds_at_a_quarter():
    at = {
        name: next((y for x, y in c if abs(x - 0.25) < 1e-9), None)
        for name, c in rate_bounds(2).items()
    }
    assert at["Gilbert–Varshamov"] == pytest.approx(0.18872, abs=1e-5)
    assert at["Hamming"] == pytest.approx(0.45644, abs=1e-5)
    assert at["Elias"] == pytest.approx(0.39912, abs=1e-5)


@pytest.mark.parametrize("q", [2, 3])
def test_the_error_curves_of_a_repetition_code(q):
    repetition = code(f"repetition(3, {q})")
    exact, bound = (dict(c)[0.1] for c in error_curves(repetition, repetition.weights).values())
    chance = [0.9] + [0.1 / (q - 1)] * (q - 1)
    gamma = sum((chance[y] * chance[(y - 1) % q]) ** 0.5 for y in range(q))
    right = sum(
        chance[a]
        * chance[b]
        * chance[c]
        * (1 if (a, b, c).count(0) > 1 else (len({a, b, c}) == 3) / 3)
        for a, b, c in product(range(q), repeat=3)
    )
    assert exact == pytest.approx(1 - right)
    assert bound == pytest.approx((q - 1) * gamma**3)
