import random

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import limited
from codelemma._core.objects.codes import measures, plain_measures
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.distance.search import DistanceInterrupted
from codelemma._core.objects.families.reed_muller import reed_muller
from codelemma._core.objects.fast import dispatch, word_lists


def generated(q, rows):
    return LinearCode.generated_by(Matrix.of(field(q), rows))


def random_code(q, n, k):
    generator = random.Random(q * n * k)
    return generated(q, [generator.choices(range(q), k=n) for _ in range(k)])


def reed_solomon(q, n, k):
    return generated(q, [[field(q).pow(x, i) for x in range(1, n + 1)] for i in range(k)])


@pytest.mark.parametrize(("q", "n", "k"), [(2, 50, 22), (3, 30, 13), (4, 24, 10), (2, 260, 20)])
def test_an_interrupted_search_gives_a_true_interval(monkeypatch, q, n, k):
    d = next(w for w, count in enumerate(random_code(q, n, k).weights) if w and count)
    run, intervals = dispatch.run, []

    def interrupted(function, tasks, work):
        for result in run(function, tasks, work):
            if next(countdown, None) is None:
                raise KeyboardInterrupt
            yield result

    monkeypatch.setattr(dispatch, "run", interrupted)
    for tasks in (0, 1, 2, 5, 10, 20, 40, 80, 10**6):
        code, countdown = random_code(q, n, k), iter(range(tasks))
        try:
            bounds = measures.distance_bounds(code)
        except DistanceInterrupted as stop:
            bounds = stop.bounds
        assert bounds.lower <= d <= bounds.upper == bounds.word.weight
        assert bounds.word in code
        intervals.append(bounds)
    assert not intervals[0].is_exact
    assert intervals[-1].is_exact


def test_an_interrupted_search_of_a_word_list(monkeypatch):
    def interrupted(words, order):
        yield 0, 2
        raise KeyboardInterrupt

    monkeypatch.setattr(word_lists, "closer_pairs", interrupted)
    code = Code.of_rows(field(2), [(0, 0, 0, 0, 0), (0, 1, 1, 1, 1), (1, 0, 0, 1, 1)])
    with pytest.raises(DistanceInterrupted) as stop:
        measures.distance_bounds(code)
    assert str(stop.value.bounds) == "from 1 to 3"


def test_a_spent_budget_names_the_interval_and_is_not_remembered():
    code = reed_muller(2, 5)
    with limited(enumeration=10), pytest.raises(LimitExceeded, match="from 4 to 8"):
        measures.min_distance(code)
    assert measures.distance_bounds(code).is_exact


@pytest.mark.parametrize(("q", "n"), [(2, 13), (3, 7), (4, 6), (9, 4)])
def test_weights_through_the_dual(q, n):
    for k in range(1, n + 3):
        code = random_code(q, n, k)
        assert measures.quickest_weights(code) == plain_measures.weights(code)


def test_weights_are_never_taken_from_the_dual():
    code = random_code(2, 30, 26)
    with limited(enumeration=1000):
        assert sum(measures.quickest_weights(code)) == code.size
        with pytest.raises(LimitExceeded):
            measures.weights(code)


def test_distance_past_length_65536():
    code = generated(2, [[1] * 65536 + [int(i == j) for j in range(3)] for i in range(3)])
    assert code.min_distance == measures.distance_bounds(code).word.weight == 2
    assert {w: a for w, a in enumerate(code.weights) if a} == {0: 1, 2: 3, 65537: 3, 65539: 1}
    assert measures.distance_bounds(generated(3, [[1, 2] * 35000])).lower == 70000


def test_cosets_of_a_reed_solomon_code():
    code = reed_solomon(8, 7, 4)
    assert measures.coset_weights(code) == (1, 49, 441, 21)
    assert code.covering_radius == 3


def test_zero_rows():
    assert generated(2, [[1, 1, 0], [0, 0, 0]]).min_distance == 2
    zero = generated(3, [[0, 0, 0]])
    assert (zero.weights, zero.covering_radius, zero.dual.min_distance) == ((1, 0, 0, 0), 3, 1)
    with pytest.raises(Undefined):
        measures.distance_bounds(zero)


@pytest.mark.parametrize("q", [2187, 65521, 65536])
def test_distance_over_the_largest_fields(q):
    assert reed_solomon(q, 12, 6).min_distance == 7


def test_words_too_large_to_tabulate_count_against_the_budget():
    code = reed_solomon(65521, 1000, 3)
    with pytest.raises(LimitExceeded):
        measures.weights(code)
