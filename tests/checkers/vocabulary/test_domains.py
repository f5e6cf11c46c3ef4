"""The domain and the definition that the vocabulary gives for a term, held to its function."""

from contextlib import suppress

import pytest

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.terms import Call
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import limited
from tests.checkers.samples import applied, cases, concrete


def each_case(check, bound, count):
    """Run the check on drawn values. It returns False for a case that tells nothing."""
    told = 0
    for values in cases(bound, count):
        with suppress(LimitExceeded), limited(steps=3000, listing=5000, matrix_entries=5000):
            told += check(values) is not False
    assert told


TRUSTED = [t for meanings in vocabulary().values() for t in meanings if t.domain or t.definition]


@pytest.mark.parametrize("term", TRUSTED, ids=lambda term: term.signature)
def test_a_term_has_a_value_just_on_its_domain_and_it_is_that_of_its_definition(term):
    bound = {name: concrete(sort) for name, sort in term.parameters}
    call = applied(term.name, bound)
    refined = [(name, sorts.REFINEMENTS.get(sort.name)) for name, sort in term.parameters]
    conditions = [*(f"{test[1]}({name})" for name, test in refined if test), f"({term.domain})"]
    domain = schema(" and ".join(conditions), bound)

    def check(values):
        if not evaluate(domain, values):
            with pytest.raises(Undefined):
                evaluate(call, values)
            return
        # Computed twice over, since the kernel takes a defined term to equal itself.
        again = schema(term.definition, bound) if term.definition else call
        assert evaluate(Call("=", (call, again)), values), values

    each_case(check, bound, 30)
