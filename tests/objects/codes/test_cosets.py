import itertools
import random
from collections import Counter

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.codes.cosets import (
    are_coset_leaders,
    coset_leaders,
    cosets,
    leader_choices,
    leaders_of,
    slepian_array,
    syndrome_table,
)
from codelemma._core.objects.families.golay import golay
from codelemma._core.objects.families.trivial import repetition


def words(q, text):
    return [Word(field(q), tuple(map(int, word))) for word in text.split()]


def order(word):
    return word.weight, word.symbols


@pytest.mark.parametrize(("q", "n"), [(2, 6), (3, 4), (4, 3), (5, 3)])
def test_leaders_are_the_first_lightest_words_of_the_cosets(q, n):
    rng = random.Random(q)
    space = [Word(field(q), s) for s in itertools.product(range(q), repeat=n)]
    for k in [*range(n + 1), 1, 2, 2]:
        rows = tuple(rng.choice(space).symbols for _ in range(k))
        code = LinearCode.generated_by(Matrix(field(q), rows, n))
        classes = {frozenset(word + codeword for codeword in code) for word in space}
        assert list(coset_leaders(code)) == sorted((min(c, key=order) for c in classes), key=order)
        assert Counter(map(frozenset, cosets(code))) == Counter(classes)


def test_leader_weights_of_known_codes():
    assert Counter(w.weight for w in coset_leaders(golay(24))) == {
        0: 1, 1: 24, 2: 276, 3: 2024, 4: 1771
    }  # fmt: skip
    gf8 = field(8)
    rows = tuple(tuple(gf8.pow(x, i) for x in range(1, 8)) for i in range(4))
    reed_solomon = LinearCode.generated_by(Matrix(gf8, rows, 7))
    assert Counter(w.weight for w in coset_leaders(reed_solomon)) == {0: 1, 1: 49, 2: 441, 3: 21}


def test_tied_leaders():
    assert list(leaders_of(*words(3, "012"), repetition(3, 3))) == words(3, "012 120 201")


def test_every_choice_of_leaders():
    code = repetition(3, 3)
    choices = leader_choices(code)
    # Two of the nine cosets have three leaders each.
    assert choices.size == len(set(choices)) == 9
    assert all(are_coset_leaders(list(each), code) and each in choices for each in choices)
    assert FiniteSet.of([*coset_leaders(code)[1:], *words(3, "111")]) not in choices


def test_array_keeps_the_given_leaders_with_zero_on_top():
    code = LinearCode.generated_by(Matrix(field(3), ((1, 2),), 2))
    array = slepian_array(code, words(3, "02 00 10"))
    assert str(array) == "00  12  21\n02  11  20\n10  22  01"


def test_table_of_a_check_matrix_with_dependent_rows():
    table = syndrome_table(Matrix(field(2), ((1, 1), (1, 1)), 2))
    assert str(table) == "leader    syndrome\n00        00\n01        11"


@pytest.mark.parametrize(
    ("given", "fault"),
    [
        ("000 001 010", "the coset of 100 has none"),
        ("000 001 010 011", "011 is heavier than 100"),
        ("000 001 010 001", "001 and 001 lie in the same coset"),
        ("000 001 010 10", "10 is not a word of length 3"),
    ],
)
def test_wrong_leaders_are_named(given, fault):
    assert not are_coset_leaders(words(2, given), repetition(3, 2))
    with pytest.raises(Undefined, match=fault):
        slepian_array(repetition(3, 2), words(2, given))


@pytest.mark.parametrize("job", [coset_leaders, cosets, slepian_array])
def test_huge_tables_are_refused(job):
    with pytest.raises(LimitExceeded):
        job(repetition(60, 2))
