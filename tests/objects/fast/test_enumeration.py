from math import comb

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.codes import conversion, plain_measures
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.fast import dispatch, enumeration, pairs
from codelemma._core.objects.fast.arithmetic import arithmetic_of


def counted(code):
    rows = conversion.matrix_array(code.generator_matrix)
    return enumeration.weight_distribution(arithmetic_of(code.alphabet), rows)


@pytest.mark.parametrize("n", [1, 20, 63, 64, 65, 127, 128, 129, 300])
@pytest.mark.parametrize(("q", "k"), [(2, 1), (2, 15), (3, 7), (4, 5), (5, 4), (8, 3), (9, 3)])
def test_weights_match_the_definition_across_word_boundaries(backend, random_code, q, k, n):
    code = random_code(q, n, k)
    assert counted(code) == plain_measures.weights(code)


@pytest.mark.parametrize("q", [7, 11, 16, 25, 27, 31, 49, 127, 128, 131])
def test_weights_over_larger_fields(backend, random_code, q):
    code = random_code(q, 7, 3 if q < 20 else 2, density=0.7)
    assert counted(code) == plain_measures.weights(code)


@pytest.mark.parametrize(("q", "n"), [(2, 22), (3, 13), (4, 10), (5, 9), (9, 7), (27, 5), (257, 3)])
def test_repeated_whole_space_has_binomial_weights(backend, q, n):
    # Seven copies put weights far from the mean, outside the window of the vector counters.
    for copies in (1, 7):
        rows = [row * copies for row in Matrix.identity(field(q), n).rows]
        found = counted(LinearCode.generated_by(Matrix.of(field(q), rows)))
        assert found[::copies] == tuple(comb(n, w) * (q - 1) ** w for w in range(n + 1))
        assert sum(found) == q**n


@pytest.mark.parametrize("q", [243, 256, 2187, 65521, 65536])
def test_the_largest_fields(q):
    code = LinearCode.generated_by(Matrix.of(field(q), [[1, 0, 1, q - 1], [0, 1, 1, 5]]))
    assert counted(code) == (1, 0, 0, 4 * (q - 1), (q - 1) * (q - 3))


def test_a_word_of_weight_64_is_not_counted_as_zero(backend, random_code):
    rows = [*random_code(2, 64, 14).generator_matrix.rows, (1,) * 64]
    code = LinearCode.generated_by(Matrix.of(field(2), rows))
    assert counted(code) == plain_measures.weights(code)


def test_weights_past_65536(backend, random_code):
    short = random_code(2, 20, 14)
    rows = tuple(row * 7000 for row in short.generator_matrix.rows)
    found = counted(LinearCode(Matrix(field(2), rows, 140_000)))
    assert found[::7000] == plain_measures.weights(short)


@pytest.mark.parametrize(("q", "k"), [(2, 14), (3, 8), (4, 6)])
def test_small_tables_and_several_threads(backend, random_code, monkeypatch, q, k):
    monkeypatch.setattr(enumeration, "_TABLE", 200)
    monkeypatch.setattr(pairs, "_TASK", 1000)
    monkeypatch.setattr(dispatch, "_WORTH_THREADS", 0)
    monkeypatch.setenv("CODELEMMA_THREADS", "3")
    code = random_code(q, 70, k + 1)
    assert counted(code) == plain_measures.weights(code)
