import pickle
import random
from itertools import combinations, product
from pathlib import Path

import pytest

from codelemma._core.objects.algebra.fields import alphabet, field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import limited
from codelemma._core.objects.codes.code import Code, LinearCode, dual

LINES = (Path(__file__).parent / "reference_codes.txt").read_text().splitlines()
REFERENCE = [line.split("; ") for line in LINES if not line.startswith("#")]


@pytest.mark.parametrize("number", range(48))
def test_reference_code(number):
    q, rows, k, d, weights, radius = REFERENCE[number]
    matrix = Matrix.of(field(int(q)), [[int(digit, 36) for digit in row] for row in rows.split()])
    code = LinearCode.generated_by(matrix)
    assert (code.dimension, code.min_distance) == (int(k), int(d))
    assert code.weights == tuple(map(int, weights.split(",")))
    assert code.covering_radius == int(radius)


@pytest.mark.parametrize(("q", "n"), [(2, 0), (2, 5), (3, 4), (4, 3), (9, 2)])
def test_a_code_is_the_same_however_it_is_given(q, n):
    rng = random.Random(q)
    space = [Word(field(q), symbols) for symbols in product(range(q), repeat=n)]
    for height in list(range(n + 2)) * 4:
        checks = Matrix.of(field(q), rng.choices(space, k=height), n)
        words = [word for word in space if not (checks * word).weight]
        forms = [
            LinearCode.checked_by(checks),
            LinearCode.generated_by(checks.kernel),
            LinearCode.generated_by(checks).dual,
            Code.of_words(words[::-1] + words),
        ]
        forms += pickle.loads(pickle.dumps(forms))
        assert len(set(forms)) == 1
        assert len({(form.generator_matrix, form.check_matrix) for form in forms}) == 1
        for code in forms:
            assert list(code) == words == [code.at(i) for i in range(code.size)]
            assert [word for word in space if word in code] == words


def test_a_set_is_linear_just_when_it_is_closed():
    space = [Word(field(4), symbols) for symbols in product(range(4), repeat=2)]
    for words in combinations(space, 4):
        closed = all(c * u + v in words for u in words for v in words for c in field(4))
        assert Code.of_words(words).is_linear == closed


def test_a_code_over_six_symbols():
    code = Code.of_rows(alphabet(6), [(0, 0, 0), (3, 3, 3), (5, 1, 3)])
    assert (code.min_distance, code.weights, code.covering_radius) == (2, (1, 0, 0, 2), 3)
    with pytest.raises(Undefined, match="not linear"):
        dual(code)


def test_the_zero_code_and_the_whole_space():
    zero = LinearCode.generated_by(Matrix.zero(field(2), 1, 3))
    assert (zero.dimension, zero.size, zero.covering_radius) == (0, 1, 3)
    assert (zero.dual.dimension, zero.dual.min_distance, zero.dual.covering_radius) == (3, 1, 0)
    with pytest.raises(Undefined, match="one word"):
        _ = zero.min_distance


def test_very_long_rows():
    ones = Matrix(field(2), ((1,) * 65536,) * 3, 65536)
    code = LinearCode.generated_by(ones.beside(Matrix.identity(field(2), 3)))
    assert code.min_distance == 2
    assert code.dual.dimension == 65536
    assert code.dual.dual == code != code.dual


def test_a_limit_refuses_a_value_that_was_computed_before():
    code = LinearCode.generated_by(Matrix.identity(field(2), 8))
    assert sum(code.weights) == len(list(code)) == 256
    with limited(enumeration=10), pytest.raises(LimitExceeded):
        _ = code.weights
    with limited(listing=10), pytest.raises(LimitExceeded):
        list(code)


@pytest.mark.parametrize(
    "words",
    [[], [Word.zero(field(2), n) for n in (1, 2)], [Word.zero(field(q), 1) for q in (2, 3)]],
)
def test_words_that_make_no_code(words):
    with pytest.raises(Undefined):
        Code.of_words(words)
