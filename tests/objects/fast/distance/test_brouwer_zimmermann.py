import random
from functools import reduce
from itertools import combinations
from math import gcd
from operator import mul

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes import conversion, plain_measures
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.codes.constructions.operations import direct_sum, extend
from codelemma._core.objects.families.golay import golay
from codelemma._core.objects.families.hexacode import hexacode
from codelemma._core.objects.families.reed_muller import reed_muller
from codelemma._core.objects.fast.distance import (
    brouwer_zimmermann,
    information_sets,
    structure,
    supports,
)


@pytest.fixture(autouse=True)
def information_sets_only(monkeypatch):
    monkeypatch.setattr(brouwer_zimmermann, "_SET_COST", 0)
    monkeypatch.setattr(brouwer_zimmermann, "_LOW_RATE", 10**9)
    monkeypatch.setattr(brouwer_zimmermann, "_WORTH_RESHUFFLING", 3000)


def searched(code, budget=10**12):
    search = brouwer_zimmermann.Search(conversion.systematic(code))
    search.run(budget)
    word = Word(code.alphabet, tuple(search.word.tolist()))
    assert word in code
    assert word.weight == search.upper
    assert search.visited <= budget
    return search.lower, search.upper


def least_weight(code):
    return next(weight for weight, count in enumerate(code.weights) if weight and count)


@pytest.mark.parametrize(("q", "k"), [(2, 12), (3, 7), (4, 5), (5, 4), (7, 4), (8, 3), (9, 3)])
def test_distance_matches_the_definition(random_code, q, k):
    for n in (1, k, k + 1, k + 3, 2 * k - 1, 2 * k, 3 * k - 1, k + 63, k + 64, k + 65):
        for density in (0.3, 1):
            code = random_code(q, n, k, density)
            assert searched(code) == (plain_measures.min_distance(code),) * 2


@pytest.mark.parametrize(("q", "k"), [(2, 21), (3, 13), (4, 10), (5, 9), (16, 6), (25, 5)])
def test_larger_codes_match_a_full_count(backend, random_code, q, k):
    for n in (2 * k - 2, 2 * k, 3 * k + 1, k + 65, k + 130):
        code = random_code(q, n, k)
        assert searched(code) == (least_weight(code),) * 2


@pytest.mark.parametrize("table", [0, 40, 400, 10**6])
@pytest.mark.parametrize(("q", "k"), [(2, 10), (3, 6), (4, 5), (5, 4)])
def test_a_level_finds_its_lightest_word(random_code, monkeypatch, q, k, table):
    monkeypatch.setattr(information_sets, "_TABLE", table)
    code = random_code(q, 80, k)
    form = conversion.systematic(code)
    lightest = {}
    for word in code:
        level = sum(word.symbols[pivot] != 0 for pivot in form.pivots)
        lightest[level] = min(word.weight, lightest.get(level, 80))
    for level in range(1, k + 1):
        *_, last = information_sets.lighter_words(form, level, 81)
        word = Word(code.alphabet, tuple(last.tolist()))
        assert word in code
        assert word.weight == lightest[level]


def test_deficient_information_sets(random_code):
    for _ in range(15):
        # The short summand runs out of columns, so the later sets lack its rank.
        code = direct_sum(random_code(2, 60, 12), random_code(2, 13, 3))
        assert information_sets.disjoint_sets(conversion.systematic(code), 1)[-1].deficiency
        assert searched(code) == (least_weight(code),) * 2


@pytest.mark.parametrize(("q", "n", "k"), [(2, 50, 20), (2, 39, 21), (3, 26, 12), (4, 30, 8)])
def test_every_budget_gives_a_true_interval(random_code, q, n, k):
    code = random_code(q, n, k)
    intervals = [searched(code, 4**power - 1) for power in range(12)]
    assert all(lower <= least_weight(code) <= upper for lower, upper in intervals)
    assert intervals[0][0] < intervals[0][1]
    assert intervals[-1][0] == intervals[-1][1]


def constacyclic_codes(q, n, constant):
    symbols = field(q)
    modulus = Polynomial.of(symbols, [symbols.neg(constant)] + [0] * (n - 1) + [1])
    factors = [factor for factor, times in modulus.factors for _ in range(times)]
    chosen = [part for size in range(1, len(factors)) for part in combinations(factors, size)]
    for part in random.Random(n).sample(chosen, min(12, len(chosen))):
        g = reduce(mul, part).coefficients
        rows = [(0,) * i + g + (0,) * (n - len(g) - i) for i in range(n - len(g) + 1)]
        if q ** len(rows) < 2**22:
            yield LinearCode.generated_by(Matrix(symbols, tuple(rows), n))


@pytest.mark.parametrize(
    ("q", "n", "constant"),
    [
        (2, 21, 1),
        (2, 31, 1),
        (2, 30, 1),
        (3, 13, 1),
        (3, 20, 2),
        (4, 15, 1),
        (4, 13, 2),
        (5, 13, 2),
    ],
)
def test_cyclic_structure_is_found_and_sound(q, n, constant):
    codes = list(constacyclic_codes(q, n, constant))
    assert codes
    for code in codes + [extend(code) for code in codes if constant == 1]:
        assert structure.cyclic_density(conversion.systematic(code))
        assert searched(code) == (least_weight(code),) * 2


@pytest.mark.parametrize("q", [2, 3, 4])
def test_cyclic_structure_is_claimed_only_when_present(random_code, q):
    for n, k in [(3, 1), (3, 2), (4, 2), (4, 3), (5, 2), (5, 3)] * 25:
        code = random_code(q, n, k, 0.8)
        if density := structure.cyclic_density(conversion.systematic(code)):
            cycle = int(code.dimension / density)
            supports = {tuple(map(bool, row)) for row in code.rows}
            assert {s[cycle - 1 : cycle] + s[: cycle - 1] + s[cycle:] for s in supports} == supports


def test_weight_divisors():
    codes = [golay(23), extend(golay(23)), golay(12), golay(11), hexacode(), reed_muller(1, 5)]
    found = [structure.weight_divisor(conversion.systematic(code)) for code in codes]
    assert found == [1, 4, 3, 1, 2, 8]


@pytest.mark.parametrize(("q", "modulus"), [(2, 2), (2, 4), (2, 8), (3, 3), (4, 2)])
def test_divisible_rows_do_not_make_a_divisible_code(q, modulus):
    generator = random.Random(modulus)
    for _ in range(150):
        # Repeated columns make the overlaps of rows divisible too, in some cases only.
        copies, rows = generator.choice([1, 2, 4]), []
        while len(rows) < 3:
            tail = [generator.randrange(q) for _ in range(7)] * copies
            filler = (-1 - len(tail) + tail.count(0)) % modulus
            own = [0] * (3 * modulus)
            own[len(rows) * modulus : len(rows) * modulus + filler + 1] = [1] * (filler + 1)
            rows.append(own + tail)
        code = LinearCode.generated_by(Matrix.of(field(q), rows))
        divisor = gcd(*(word.weight for word in code))
        assert divisor % structure.weight_divisor(conversion.systematic(code)) == 0


@pytest.mark.parametrize("pool", [30, 10**6])
@pytest.mark.parametrize("q", [3, 16, 27, 131])
def test_search_by_supports(random_code, monkeypatch, q, pool):
    monkeypatch.setattr(supports, "_POOL", pool)
    monkeypatch.setattr(brouwer_zimmermann, "_QUICK_LEVEL", 0)
    monkeypatch.setattr(brouwer_zimmermann, "_SYMBOL_COST", 0)
    for n, k in [(5, 3), (6, 3), (7, 3), (9, 3), (6, 4), (8, 4), (10, 4)] * 3:
        code = random_code(q, n, k)
        assert searched(code) == (least_weight(code),) * 2


@pytest.mark.parametrize(("n", "k"), [(32, 28), (18, 9), (24, 6)])
def test_shortened_reed_solomon_codes_over_256(n, k):
    symbols = field(256)
    rows = [[symbols.pow(x, i) for x in range(1, n + 1)] for i in range(k)]
    assert searched(LinearCode.generated_by(Matrix.of(symbols, rows))) == (n - k + 1,) * 2
