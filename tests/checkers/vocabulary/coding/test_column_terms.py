from itertools import product

import pytest

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.objects.base.errors import Undefined
from tests.checkers.samples import applied


def members(*texts):
    return [member for text in texts for member in evaluate(schema(text))]


CASES = {
    "has_distance": (
        ["codes(3, 1, 2)", "codes(3, 3, 2)", "linear_codes(3, 2, 3)", "codes(1, 2, 6)"],
        ["-1..4"],
    ),
    "dependent_columns": (
        ["matrices(2, 3, 2)", "matrices(1, 2, 4)", "matrices(0, 2, 3)", "matrices(1, 1, 6)"],
        ["subsets(0..3)"],
    ),
    "residual": (
        ["linear_codes(3, 2, 2)", "linear_codes(2, 1, 3)"],
        ["words(3, 2)", "words(2, 3)"],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_term_agrees_with_its_domain_and_definition(name):
    (term,) = vocabulary()[name]
    bound = {parameter: sorts.base(sort) for parameter, sort in term.parameters}
    call = applied(name, bound)
    for case in product(*(members(*texts) for texts in CASES[name])):
        values = dict(zip(bound, case, strict=True))
        if not evaluate(schema(term.domain, bound), values):
            with pytest.raises(Undefined):
                evaluate(call, values)
            continue
        fast = evaluate(call, values)
        assert not term.definition or evaluate(schema(term.definition, bound), values) == fast


def test_the_residual_of_the_golay_code_at_an_octad_is_a_16_11_4_code():
    code = evaluate(schema("residual(golay(24), min_weight_word(golay(24)))"))
    assert (code.length, code.dimension, code.min_distance) == (16, 11, 4)
