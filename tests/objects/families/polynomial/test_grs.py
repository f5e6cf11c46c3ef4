import pickle
from itertools import product

import pytest

from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.families.expanded_golay import golay_by_expansion
from codelemma._core.objects.families.hamming import hamming
from codelemma._core.objects.families.polynomial.alternant import alternant, design_distance
from codelemma._core.objects.families.polynomial.goppa import goppa
from codelemma._core.objects.families.polynomial.grs import (
    cyclic_grs,
    dual_multipliers,
    extended_grs,
    grs,
)


def word(q, *entries):
    return Word.of(field(q), entries)


def test_words_are_evaluations():
    a, b = word(5, 0, 3, 1, 4), word(5, 2, 2, 1, 3)
    expected = {
        tuple(v * (c0 + c1 * x) % 5 for x, v in zip(a.symbols, b.symbols, strict=True))
        for c0, c1 in product(range(5), repeat=2)
    }
    assert set(grs(a, b, 2).rows) == expected
    assert grs(a, b, 2) == Code.of_rows(field(5), expected)
    assert grs(a, b, 1).dual == grs(a, dual_multipliers(a, b), 3)


def test_extension_reaches_length_q_plus_one():
    code = extended_grs(word(4, 0, 1, 2, 3), word(4, 1, 1, 1, 1), 3)
    assert code.weights == (1, 0, 0, 30, 15, 18)


def test_reed_solomon_covering_radius_over_gf8():
    assert cyclic_grs(8, 7, 4, 0).covering_radius == 3


def test_pickling_keeps_the_presentation():
    code = pickle.loads(pickle.dumps(alternant(cyclic_grs(8, 7, 5, 1), 2)))
    assert (code.dimension, code.design_distance) == (3, 4)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: grs(word(5, 1, 1), word(5, 1, 1), 1), "1 is repeated"),
        (lambda: grs(word(5, 1, 2), word(5, 1, 0), 1), "Multiplier 2 is 0"),
        (lambda: grs(word(5, 1, 2), word(5, 1), 1), "2 locators but 1"),
        (lambda: grs(word(5, 1, 2), word(5, 1, 1), 3), "dimension 0 to 2"),
        (lambda: cyclic_grs(8, 6, 2, 0), "divides 7"),
        (lambda: cyclic_grs(8, 0, 0, 0), "divides 7"),
        (lambda: design_distance(hamming(3, 2), 2), "locators and multipliers"),
        (lambda: design_distance(cyclic_grs(8, 7, 3, 0), 4), "no subfield of order 4"),
        (lambda: design_distance(cyclic_grs(8, 7, 1, 1), 2), "only the zero word"),
        (lambda: goppa(word(4, 0, 1), Polynomial.x(field(4)), 2), "root of the Goppa"),
        (lambda: golay_by_expansion(13), "length 11, 12, 23 or 24"),
    ],
)
def test_refusals_name_the_cause(build, message):
    with pytest.raises(Undefined, match=message):
        build()


@pytest.mark.parametrize(
    ("q", "q0", "coefficients"), [(8, 2, (1, 1, 1)), (8, 2, (0, 0, 1)), (9, 3, (3, 1, 1))]
)
def test_goppa_words_satisfy_the_congruence(q, q0, coefficients):
    g, x = Polynomial(field(q), coefficients), Polynomial.x(field(q))
    locators = [a for a in field(q) if g(a)][: 8 if q0 == 2 else 6]
    # The sum of c_i / (x - a_i), over its common denominator.
    cofactors = [Polynomial.with_roots(field(q), set(locators) - {a}) % g for a in locators]
    expected = {
        c
        for c in product(range(q0), repeat=len(locators))
        if not sum((f * s for f, s in zip(cofactors, c, strict=True)), x * 0)
    }
    code = goppa(Word.of(field(q), locators), g, q0)
    assert set(code.rows) == expected
    assert len(expected) > 1
    assert alternant(code.parent, q0) == code


def test_golay_codes_by_expansion_have_the_known_weights():
    def spectrum(n):
        return {i: count for i, count in enumerate(golay_by_expansion(n).weights) if count}

    assert spectrum(24) == {0: 1, 8: 759, 12: 2576, 16: 759, 24: 1}
    assert spectrum(12) == {0: 1, 6: 264, 9: 440, 12: 24}
    assert (spectrum(23)[7], spectrum(11)[5]) == (253, 132)
