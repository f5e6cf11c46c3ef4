import random
from itertools import permutations, product

import pytest

from codelemma._core.objects.algebra import elimination
from codelemma._core.objects.algebra.fields import alphabet, field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import LimitExceeded, Undefined

ORDERS = [2, 3, 4, 5, 9]


@pytest.fixture(autouse=True, params=["plain Python", "flint and numpy"])
def either_method(request, monkeypatch):
    if request.param != "plain Python":
        monkeypatch.setattr(elimination, "_PLAIN_WORK", 0)


def random_matrix(rng, q, height, width):
    rows = [[rng.choice([0, rng.randrange(q)]) for _ in range(width)] for _ in range(height)]
    return Matrix.of(alphabet(q), rows, width)


def all_words(q, n):
    return [Word(field(q), symbols) for symbols in product(range(q), repeat=n)]


def row_space(matrix):
    return {word * matrix for word in all_words(matrix.alphabet.order, matrix.height)}


@pytest.mark.parametrize("q", ORDERS)
def test_rref_is_reduced_and_keeps_the_row_space(q):
    rng = random.Random(q)
    for height, width in product(range(4), [0, 1, 2, 3, 5, 12]):
        matrix = random_matrix(rng, q, height, width)
        reduced, pivots = matrix.rref, matrix.pivots
        assert row_space(reduced) == row_space(matrix)
        assert list(pivots) == sorted(pivots)
        for i, pivot in enumerate(pivots):
            assert not any(reduced.rows[i][:pivot])
            assert reduced.column(pivot).support == (i + 1,)


@pytest.mark.parametrize("q", ORDERS)
def test_the_kernel_is_a_basis_of_the_solutions(q):
    rng = random.Random(q)
    for height, width in product(range(4), range(4)):
        matrix = random_matrix(rng, q, height, width)
        solutions = {word for word in all_words(q, width) if not (matrix * word).weight}
        assert row_space(matrix.kernel) == solutions
        assert q**matrix.kernel.height == len(solutions)


@pytest.mark.parametrize("q", [*ORDERS, 6])
def test_products_are_rows_times_columns(q):
    rng, zero = random.Random(q), alphabet(q).zero
    for height, inner, width in product(range(4), repeat=3):
        left, right = random_matrix(rng, q, height, inner), random_matrix(rng, q, inner, width)
        entries = [
            [sum((left[i][k] * right[k][j] for k in range(inner)), zero) for j in range(width)]
            for i in range(height)
        ]
        assert left * right == Matrix.of(alphabet(q), entries, width)
        assert (left * right).transpose == right.transpose * left.transpose


@pytest.mark.parametrize("q", ORDERS)
def test_determinant_and_inverse(q):
    rng = random.Random(q)
    for size in [0, 1, 2, 3, 4] * 6:
        matrix, leibniz = random_matrix(rng, q, size, size), field(q).zero
        for order in permutations(range(size)):
            term = field(q).one
            for i, j in enumerate(order):
                term *= matrix[i][j] * (-1) ** sum(later < j for later in order[i:])
            leibniz += term
        assert matrix.determinant == leibniz
        if leibniz:
            assert matrix**-2 * matrix * matrix == Matrix.identity(field(q), size)
        else:
            with pytest.raises(Undefined, match="no inverse"):
                matrix**-1


def test_bad_shapes_are_refused():
    wide = Matrix.zero(field(2), 2, 3)
    with pytest.raises(Undefined, match="Row 2 has 1 symbols"):
        Matrix.of(field(2), [[1, 0], [1]])
    for request in (
        lambda: wide * wide,
        lambda: wide + wide.transpose,
        lambda: wide * wide.column(0),
        lambda: wide.determinant,
        lambda: wide.row(2),
        lambda: Matrix.identity(alphabet(6), 2).rank,
    ):
        with pytest.raises(Undefined):
            request()
    with pytest.raises(LimitExceeded):
        Matrix.identity(field(2), 10**5)
