from fractions import Fraction

import numpy
import pytest

import codelemma
from codelemma import terms


def test_python_values_become_arguments():
    assert terms.word([1, 0, 1], 2) == terms.word(numpy.array([1, 0, 1]), 2) == terms.word("101", 2)
    assert terms.floor(Fraction(7, 2)) == 3
    assert set(terms.union({1, 2}, terms.cyclotomic_coset(3, 2, 7))) == {1, 2, 3, 5, 6}
    assert terms.is_field(terms.quotient_ring(terms.variable(3) ** 2 + 1))


def test_a_decoder_shows_its_steps():
    a = terms.element("a", terms.GF(16, "x^4+x^3+1"))
    decoding = terms.decode_two_errors(a, terms.word("010000010000000", 2))
    assert terms.weight(terms.decoded(decoding)) == 0
    assert "position 8" in str(decoding)


def test_definitions_of_the_library_are_terms():
    assert terms.rate(terms.hamming(3, 2)) == Fraction(4, 7)


def test_names_can_be_explored():
    assert "zech_logarithm" in dir(terms)
    assert "bch(n: Int" in terms.bch.__doc__
    with pytest.raises(AttributeError, match="Did you mean `hamming`"):
        terms.haming(3, 2)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [((0.5,), "Fraction"), ((None,), "NoneType"), (([1, "a"],), "one sort"), ((1, 2), "takes")],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(codelemma.InputError, match=cause):
        terms.floor(*arguments)
