import random

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.codes.symmetry.isometries import permute
from codelemma._core.objects.codes.symmetry.standard_form import (
    add_column,
    add_row,
    apply_operations,
    column_operations,
    is_standard_check_form,
    is_standard_form,
    row_operations,
    scale_row,
    standard_form,
    standard_form_permutation,
    standard_form_steps,
)


def matrix(q, text):
    rows = tuple(tuple(map(int, row)) for row in text.split())
    return Matrix(field(q), rows, len(rows[0]))


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_steps_and_permutation_both_lead_to_the_standard_form(q):
    rng = random.Random(q)
    moved = 0
    for _ in range(80):
        k, n = rng.randint(0, 3), rng.randint(3, 6)
        rows = [[rng.choice([0, rng.randrange(q)]) for _ in range(n)] for _ in range(k)]
        given = Matrix(field(q), tuple(map(tuple, rows)), n)
        form, order = standard_form(given), standard_form_permutation(given)
        rank = given.rank
        assert [row[:rank] for row in form.rows] == [
            tuple(int(i == j) for j in range(rank)) for i in range(rank)
        ]
        assert LinearCode.generated_by(form) == permute(LinearCode.generated_by(given), order)
        if rank == k:
            assert apply_operations(standard_form_steps(given), given) == form
        moved += order != Permutation.identity(n)
    assert moved


def test_steps_read_as_instructions_and_prefer_a_row_swap():
    assert list(map(str, standard_form_steps(matrix(3, "011 221")))) == [
        "swap rows 1 and 2",
        "multiply row 1 by 2",
        "add 2 times row 2 to row 1",
    ]


def test_recognising_the_two_forms():
    shapes = [matrix(2, text) for text in ("101 011", "110 101", "1 0", "10 01")]
    assert list(map(is_standard_form, shapes)) == [True, False, False, True]
    assert list(map(is_standard_check_form, shapes)) == [False, True, False, True]


def test_adding_a_column():
    assert add_column(matrix(2, "101 011"), field(2)[1], 1, 2) == matrix(2, "111 011")


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda m: standard_form_steps(m), "have rank 1"),
        (lambda m: scale_row(m, field(2)[0], 1), "non-zero"),
        (lambda m: scale_row(m, field(2)[1], 0), "0 is outside"),
        (lambda m: add_row(m, field(2)[1], 1, 1), "another row"),
        (lambda m: add_column(m, field(2)[1], 1, 4), "columns of 1..3"),
    ],
)
def test_meaningless_requests(attempt, message):
    with pytest.raises(Undefined, match=message):
        attempt(matrix(2, "110 110"))


def test_the_operations_on_a_matrix_are_listed_once_each():
    matrix = Matrix(field(3), ((1, 0, 1), (0, 1, 2)), 3)
    by_rows = [operation(matrix).rows for operation in row_operations(matrix)]
    by_columns = [operation(matrix).rows for operation in column_operations(matrix)]
    assert (len(by_rows), len(by_columns)) == (1 + 4 + 4, 3 + 6)
    assert ((1, 0, 1), (2, 1, 1)) in by_rows
    assert ((1, 0, 2), (0, 1, 1)) in by_columns
    assert ((1, 1, 1), (0, 1, 2)) not in by_columns
