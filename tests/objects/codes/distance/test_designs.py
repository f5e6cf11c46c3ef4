"""A bound from structure is held to the lightest of all the words."""

import random

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.shortcuts import Shortcut, withholding
from codelemma._core.objects.codes.code import LinearCode
from codelemma._core.objects.codes.constructions.operations import extend, puncture, shorten
from codelemma._core.objects.codes.distance.designs import design_of, is_grs
from codelemma._core.objects.families.polynomial.alternant import GRSSubcode, alternant
from codelemma._core.objects.families.polynomial.bch import bch
from codelemma._core.objects.families.polynomial.cyclic import cyclic_codes
from codelemma._core.objects.families.polynomial.grs import cyclic_grs, extended_grs, grs


def lightest(code):
    return min(word.weight for word in code if word.weight)


def designed(code):
    return design.distance if (design := design_of(code)) else 1


def forgotten(code):
    return LinearCode(code.generator_matrix)


def with_a_slip(code, dice):
    rows = [list(row) for row in code.generator_matrix.rows]
    dice.choice(rows)[dice.randrange(code.length)] = dice.randrange(code.alphabet.order)
    return LinearCode.generated_by(Matrix.of(code.alphabet, rows))


def random_grs(dice, q, n, k, build=grs):
    locators, multipliers = dice.sample(range(q), n), dice.choices(range(1, q), k=n)
    return build(Word(field(q), tuple(locators)), Word(field(q), tuple(multipliers)), k)


@pytest.mark.parametrize(
    ("n", "q"), [(7, 2), (9, 2), (15, 2), (17, 2), (21, 2), (8, 3), (11, 3), (5, 4), (6, 5), (7, 8)]
)
def test_no_word_is_lighter_than_a_run_of_zeros_allows(n, q):
    dice, met = random.Random(n), 0
    for code in cyclic_codes(n, field(q)):
        if not 1 < code.size <= 1024:
            continue
        relatives = extend(code), shorten(code, n), puncture(code, 1), with_a_slip(code, dice)
        for each in (code, *relatives):
            if each.size > 1:
                assert designed(each) <= lightest(each)
                met += 2 < designed(each) == lightest(each)
    assert met


@pytest.mark.parametrize(("n", "delta", "q"), [(63, 11, 2), (255, 17, 2), (80, 7, 3), (63, 6, 4)])
def test_zeros_are_found_from_the_matrix_alone(n, delta, q):
    code = forgotten(bch(n, delta, q))
    assert designed(code) >= delta
    assert designed(shorten(code, n)) >= delta


@pytest.mark.parametrize("q", [5, 7, 8, 9])
def test_only_an_mds_code_is_taken_for_a_grs_code(q):
    dice, refused = random.Random(q), 0
    for _ in range(25):
        n = dice.randint(5, q)
        code = forgotten(
            random_grs(dice, q, n, dice.choice((2, 3)), dice.choice((grs, extended_grs)))
        )
        assert is_grs(code) and is_grs(code.dual)
        slipped = with_a_slip(code, dice)
        is_mds = lightest(slipped) == slipped.length - slipped.dimension + 1
        assert is_mds or not is_grs(slipped)
        assert designed(slipped) <= lightest(slipped)
        refused += not is_mds
    assert refused


def test_a_remembered_parent_counts_only_if_it_checks_the_code():
    dice = random.Random(0)
    for _ in range(20):
        parent = random_grs(dice, 16, 14, 12)
        code = alternant(parent, 2)
        assert 3 <= designed(code) <= lightest(code)
        impostor = GRSSubcode(code.generator_matrix, random_grs(dice, 16, 14, 5))
        assert designed(impostor) <= lightest(code)


def test_a_withheld_argument_is_not_used_even_if_it_was_before():
    cyclic, mds = bch(63, 11, 2), cyclic_grs(16, 15, 7, 0)
    assert (designed(cyclic), designed(mds)) == (11, 9)
    with withholding([Shortcut.BCH, Shortcut.GRS, Shortcut.ALTERNANT]):
        assert (design_of(cyclic), design_of(mds)) == (None, None)
