"""Values that are written as text, as the kernel's evaluator reads them."""

import pytest

import codelemma
from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.kernel.sorts import Refused
from tests.checkers.kernel.reference import THEORY, Reference


@pytest.fixture(scope="module")
def reference():
    return Reference()


@pytest.mark.parametrize(
    "formula",
    [
        'word("0110", 2) = word([0, 1, 1, 0], 2)',
        'word("0, 2, 3", GF(4)) = word([0, 2, 3], 4)',
        'word("05", 6) = word([0, 5], 6)',
        'element("3", 4) = element(3, 4)',
        'matrix("110 012", 3) = matrix([[1, 1, 0], [0, 1, 2]], 3)',
        'code("111 000", 2) = repetition(3, 2)',
        'polynomial("x^2 - 1", 3) = variable(3)^2 + 2',
        'polynomial("0", 3) = 0*variable(3)',
        'element("3", GF(9, "x^2+1"))^2 = element(2, GF(9, "x^2+1"))',
        'GF(4, "x^2+x+1") = GF(4) and GF(3, "x+1") = GF(3)',
    ],
)
def test_text_has_the_value_that_it_shows(formula, reference):
    assert reference.value(THEORY.lowered(schema(formula))) is True


@pytest.mark.parametrize(
    "text",
    [
        'word("012", 2)',
        'element("a^2", 4)',
        'polynomial("2*x + x", 4)',
        'GF(4, "x^2+1")',
        'word("01", 1 + 1)',
        'word("01", alphabet(parity(2, 2)))',
    ],
)
def test_text_that_is_bad_or_needs_computing_is_not_read(text, reference):
    with pytest.raises(Refused):
        reference.value(THEORY.lowered(schema(text)))


def test_a_small_computation_on_text_needs_no_fast_code():
    result = codelemma.claim('claim weight(word("0110", 2)) = 2\nproof\n  qed by computation\n')
    assert result.verdict == "proved" and "evaluator" not in result.trusts
