"""No rule may rule out a code that exists, whatever true premises it is given."""

from fractions import Fraction
from itertools import product
from math import comb
from random import Random

import pytest

import codelemma
from codelemma._core.checkers.existence.upper import classical_bounds, programme
from codelemma._core.checkers.existence.upper.bounding_rules import RULES, Invalid, Step, check_step


def holds(q, step):
    try:
        return bool(check_step(q, step))
    except Invalid:
        return False


@pytest.mark.parametrize(("q", "length"), [(2, 12), (3, 9), (4, 7)])
def test_no_linear_rule_denies_a_code_that_exists(q, length):
    cells = codelemma.bounds_table(q, length + 1).cells
    true = [Step("given", c.n, c.upper + more, c.k) for c in cells for more in (1, 2)]
    for cell in cells:
        n, k, d = cell.n, cell.k, cell.lower
        assert not holds(q, Step("griesmer", n, d, k))
        assert not holds(
            q, Step("too_many_words", n, d, k, premises=(Step("given", n, d, size=q**k),))
        )
        for rule, premise in product(("parity", "puncture", "shorten", "residual"), true):
            assert not holds(q, Step(rule, n, d, k, premises=(premise,)))
        for dual in (premise for premise in true if (premise.n, premise.k) == (n, n - k)):
            for premise in true:
                assert not holds(q, Step("dual_distance", n, d, k, premises=(dual, premise)))


@pytest.mark.parametrize(("q", "n", "k", "d"), [(2, 7, 4, 3), (2, 24, 12, 8), (3, 12, 6, 6)])
def test_multipliers_that_need_an_unproved_premise_are_rejected(q, n, k, d):
    weights = list(classical_bounds.possible_weights(q, n, d))
    assert programme.infeasibility_multipliers(q, n, k, d, weights, 0) is None
    for fewer, dual_gap in (weights[1:], 0), (weights, d + 1):
        values = programme.infeasibility_multipliers(q, n, k, d, fewer, dual_gap)
        assert values
        assert not holds(q, Step("weight_programme", n, d, k, values=values))


# Sizes of codes that exist: Hamming, Golay, Hadamard, Best, Nordstrom-Robinson and the hexacode.
CODES = [
    (2, 7, 3, 16),
    (2, 8, 4, 16),
    (2, 10, 4, 40),
    (2, 11, 6, 12),
    (2, 15, 5, 256),
    (2, 16, 6, 256),
    (2, 23, 7, 4096),
    (2, 4, 1, 16),
    (2, 2, 6, 1),
    (3, 11, 5, 729),
    (3, 4, 3, 9),
    (4, 6, 4, 64),
    (6, 4, 3, 34),
]


@pytest.mark.parametrize(("q", "n", "d", "size"), CODES)
def test_no_formula_is_below_a_code_that_exists(q, n, d, size):
    closed = (
        classical_bounds.singleton,
        classical_bounds.hamming,
        classical_bounds.plotkin,
        classical_bounds.plotkin_q_ary,
    )
    bounds = [formula(q, n, d) for formula in (*closed, classical_bounds.johnson)]
    bounds += [classical_bounds.elias(q, n, d, radius) for radius in range(-2, n + 3)]
    assert min(bound for bound in bounds if bound is not None) >= size
    random = Random(n)
    best = programme.delsarte_multipliers(q, n, min(d, n))
    for _ in range(100):
        values = tuple(y + Fraction(random.choice([-1, 0, 0, 0, 1]), 50) for y in best)
        claimed = int(classical_bounds.combination(q, n, values, 0))
        assert claimed >= size or not holds(q, Step("delsarte", n, d, size=claimed, values=values))


@pytest.mark.parametrize(("n", "d", "size"), [(8, 4, 16), (13, 6, 40), (16, 6, 256), (24, 8, 4096)])
def test_the_linear_programme_gives_the_published_values(n, d, size):
    values = programme.delsarte_multipliers(2, n, d)
    assert holds(2, Step("delsarte", n, d, size=size, values=values))


def test_krawtchouk_values_follow_the_definition():
    for q, n in (2, 7), (5, 4):
        for i, j in product(range(n + 1), repeat=2):
            terms = (
                (-1) ** s * (q - 1) ** (j - s) * comb(i, s) * comb(n - i, j - s)
                for s in range(j + 1)
            )
            assert classical_bounds.krawtchouk(q, n)[i][j] == sum(terms)


def test_a_premise_of_the_other_kind_is_no_premise():
    size, denial = Step("given", 8, 4, size=16), Step("given", 8, 4, 5)
    assert holds(2, Step("size_parity", 7, 3, size=16, premises=(size,)))
    assert not holds(3, Step("size_parity", 7, 3, size=16, premises=(size,)))
    assert not holds(2, Step("size_parity", 7, 3, size=16, premises=(denial,)))
    assert not holds(2, Step("parity", 7, 3, 5, premises=(size,)))
    assert "given" not in RULES
