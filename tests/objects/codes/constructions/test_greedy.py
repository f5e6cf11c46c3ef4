from itertools import combinations, product

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes.constructions.greedy import (
    greedy_columns,
    lexicode,
    linear_lexicode,
)


def columns_by_definition(q, r, d, n):
    space = [Word(field(q), symbols) for symbols in product(range(q), repeat=r)]
    columns = []
    while len(columns) < n:
        taken = {
            sum((c * v for c, v in zip(scalars, chosen, strict=True)), space[0])
            for count in range(d - 1)
            for chosen in combinations(columns, count)
            for scalars in product(field(q), repeat=count)
        }
        free = [v for v in space if v not in taken]
        if not free:
            break
        columns.append(free[0])
    return columns


@pytest.mark.parametrize(("q", "r"), [(2, 0), (2, 1), (2, 4), (2, 5), (3, 3), (4, 3), (5, 2)])
@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
def test_columns_follow_the_definition(q, r, d):
    expected = columns_by_definition(q, r, d, 8)
    for n in range(len(expected) + 1):
        matrix = greedy_columns(q, r, d, n)
        assert (matrix.height, matrix.width) == (r, n)
        assert [matrix.column(j) for j in range(n)] == expected[:n]
    if len(expected) < 8:
        with pytest.raises(Undefined, match=f"After {len(expected)} columns"):
            greedy_columns(q, r, d, len(expected) + 1)


@pytest.mark.parametrize(("q", "n"), [(2, 0), (2, 5), (2, 8), (3, 0), (3, 4), (6, 3)])
def test_lexicodes_follow_the_definition(q, n):
    for d in range(1, n + 2):
        kept = []
        for word in product(range(q), repeat=n):
            if all(sum(a != b for a, b in zip(word, v, strict=True)) >= d for v in kept):
                kept.append(word)
        assert sorted(word.symbols for word in lexicode(q, n, d)) == kept


def test_the_golay_code_is_a_lexicode():
    assert linear_lexicode(2, 24, 8).weights[8::4] == (759, 2576, 759, 0, 1)


def test_bad_requests_are_refused():
    for arguments in [(6, 2, 3, 0), (6, 2, 3, 2), (2, -1, 3, 2), (2, 2, 0, 2)]:
        with pytest.raises(Undefined):
            greedy_columns(*arguments)
    with pytest.raises(LimitExceeded):
        lexicode(3, 40, 9)
    with pytest.raises(LimitExceeded):
        linear_lexicode(2, 200, 60)
