"""Each way to the nearest codewords is made to run on small codes, beside a plain comparison."""

import random
from itertools import product

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import limited
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.decoders import proximity
from codelemma._core.objects.families.golay import golay
from codelemma._core.objects.families.hamming import hamming
from codelemma._core.objects.families.polynomial.bch import bch
from codelemma._core.objects.families.polynomial.grs import cyclic_grs

SHAPES = [(2, 9, 4), (2, 14, 5), (2, 10, 8), (3, 7, 3), (4, 6, 3), (5, 5, 2), (9, 4, 2)]


@pytest.fixture(autouse=True)
def _no_code_is_small(monkeypatch):
    monkeypatch.setattr(proximity, "_FEW_WORDS", 0)
    monkeypatch.setattr(proximity, "_SMALL_TABLE", 0)


def random_word(dice, q, n):
    return Word(field(q), tuple(dice.choices(range(q), k=n)))


def random_code(dice, q, n, k):
    rows = [random_word(dice, q, n).symbols for _ in range(k)]
    return LinearCode.generated_by(Matrix.of(field(q), rows))


def by_comparison(code, word, radius):
    least = min(radius, *(word.distance(each) for each in code))
    return tuple(each for each in code if word.distance(each) == least)


@pytest.mark.parametrize("method", [proximity.nearest, proximity._by_syndromes])
@pytest.mark.parametrize(("q", "n", "k"), SHAPES)
def test_all_the_nearest_codewords_are_found(method, q, n, k):
    dice = random.Random(n * q)
    for _ in range(12):
        code, word = random_code(dice, q, n, k), random_word(dice, q, n)
        radius = dice.choice((1, 2, n, n))
        assert method(code, word, radius).codewords == by_comparison(code, word, radius)


@pytest.mark.parametrize("code", [bch(15, 5, 2), bch(8, 4, 3), cyclic_grs(8, 7, 3, 2)], ids=str)
def test_an_algebraic_decoder_answers_only_where_it_is_sure(code):
    dice, answered = random.Random(0), 0
    for _ in range(40):
        word = random_word(dice, code.alphabet.order, code.length)
        radius = dice.choice((0, 1, 2, code.length))
        if found := proximity._by_structure(code, word, radius):
            assert found.codewords == by_comparison(code, word, radius)
            answered += bool(found.codewords)
    assert answered


@pytest.mark.parametrize(("q", "n", "k"), [(2, 6, 2), (2, 7, 4), (3, 4, 2), (4, 4, 2), (2, 5, 0)])
def test_covering_and_perfection_follow_their_definitions(q, n, k):
    dice = random.Random(n)
    space = [Word(field(q), symbols) for symbols in product(range(q), repeat=n)]
    codes = [random_code(dice, q, n, k) for _ in range(4)] if k else [random_code(dice, q, n, n)]
    for code in [
        *codes,
        *(c for c in (hamming(3, 2), hamming(2, 3)) if c.length == n and c.alphabet.order == q),
    ]:
        distances = [[word.distance(each) for each in code] for word in space]
        for radius in range(-1, n + 2):
            balls = [sum(each <= radius for each in row) for row in distances]
            assert proximity.covers(code, radius) == (min(balls) > 0)
            assert proximity.is_perfect(code, radius) == (set(balls) == {1})


def test_a_refusal_gives_what_is_known_of_the_distance():
    word = random_word(random.Random(0), 2, 24)
    with limited(enumeration=10), pytest.raises(LimitExceeded, match="The least distance is"):
        proximity.nearest(golay(24), word)
