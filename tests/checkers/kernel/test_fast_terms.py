"""Each fast term against its definition in the library, run by the kernel's own evaluator."""

from contextlib import suppress

import pytest

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.terms import Call, Variable
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.kernel.evaluator import NoValue
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.terms import fresh
from codelemma._core.checkers.search.stages import Profile, search
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import limited
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.families.polynomial.alternant import built_from
from codelemma._core.theorems.catalogue import library
from tests.checkers.kernel.reference import THEORY, Reference
from tests.checkers.kernel.test_large_families import LARGE
from tests.checkers.samples import applied, cases, concrete

DEFINITIONS = [e.name for e in library().entries if e.kind == "definition" and e.name not in LARGE]
# These have irrational values, or use a choice. The last two range over a whole sort.
NOT_RUN = [
    f"{name}_definition"
    for name in [
        "entropy",
        "mutual_information",
        "bhattacharyya",
        "character",
        "lower_distance",
        "lower_dimension",
        "lower_length_and_distance",
        "lower_length_and_dimension",
        "capacity",
        "approximate_capacity",
    ]
]
CASES, WORK_A_CASE, WORK_A_TERM = 25, 60_000, 250_000


@pytest.fixture(scope="module")
def reference():
    return Reference()


def builds_of(values):
    codes = {name: value for name, value in values.items() if isinstance(value, Code)}
    return {f"{name} as built": built_from(code) for name, code in codes.items()}


def is_its_value(expected, term, frame, reference):
    """A choice may be any value that has its properties. None stands for no value."""
    symbol = term.head
    if not symbol.existence:
        return reference.value(term, frame) == expected
    if not reference.value(symbol.at(symbol.domain, term.args), frame):
        return expected is None
    value = fresh(term.sort)
    properties = symbol.at(symbol.existence, term.args).body_at(value)
    return expected is not None and reference.value(properties, {**frame, value: expected})


@pytest.mark.parametrize("name", DEFINITIONS)
def test_a_fast_term_has_the_domain_and_the_values_of_its_definition(name, reference):
    block = library().scope.statement(name)
    left = block.defined
    variables = tuple(Variable(each.name, concrete(each.sort)) for each in left.args)
    call = Call(left.name, variables)
    term, compared, spent = THEORY.lowered(call), 0, 0
    assert term.head is THEORY.defined_by(block)
    tried = [{each.name: evaluate(each.value) for each in trial} for trial in block.trials]
    for values in [*tried, *cases({each.name: each.sort for each in variables}, CASES)]:
        with suppress(LimitExceeded), limited(steps=3000, listing=300, matrix_entries=2000):
            try:
                fast = evaluate(call, values)
            except Undefined:
                fast = None
            try:
                reference.work = 10 * WORK_A_CASE
                known = values | builds_of(values)
                frame = {x: reference.of(known[x.name], x.sort) for x in term.args}
                expected = None if fast is None else reference.of(fast, term.sort)
                reference.work = allowed = WORK_A_CASE * (40 if values in tried else 1)
                try:
                    assert is_its_value(expected, term, frame, reference), values
                except NoValue:
                    assert fast is None, values
                finally:
                    spent += allowed - reference.work
                compared += fast is not None
            except Refused as error:
                assert not isinstance(error, NoValue) and "on its domain" not in str(error), values
        if compared >= 3 and spent > WORK_A_TERM:
            break
    assert compared or name in NOT_RUN


@pytest.mark.parametrize("name", NOT_RUN[:-2])
def test_a_definition_that_the_kernel_cannot_run_holds_by_the_fast_evaluator(name):
    found = search(library().scope.statement(name), Profile.GLANCE)
    assert found.evidence.instances and not found.counterexample


@pytest.mark.parametrize(
    "channel",
    ["symmetric_channel(2, 1/8)", "erasure_channel(2, 1/3)", "channel([[1, 0], [1/2, 1/2]])"],
)
def test_the_capacity_is_the_most_information_that_a_grid_of_inputs_comes_near(channel):
    most = f"max(mutual_information({channel}, [i/20, 1 - i/20]) for i in 0..20)"
    for term in (f"approximate_capacity({channel}, 6)", f"capacity({channel})"):
        with suppress(LimitExceeded):  # The last has no closed form here.
            assert evaluate(schema(f"-1/10^6 <= {term} - {most} < 1/100"))


MEANINGS = [meaning for named in vocabulary().values() for meaning in named]


@pytest.mark.parametrize(
    "meaning", [m for m in MEANINGS if m.definition], ids=lambda m: m.signature
)
def test_a_definition_in_the_vocabulary_is_that_of_the_library(meaning):
    bound = {name: sorts.base(sort) for name, sort in meaning.parameters}
    term = THEORY.lowered(applied(meaning.name, bound))
    assert term.head.at(term.head.body, term.args) == THEORY.lowered(
        schema(meaning.definition, bound)
    )


@pytest.mark.parametrize(
    ("text", "limits"),
    [
        ("constructed_code(4, 40, 18)", {"enumeration": 2**19}),
        ("constructed_code(4, 12, 6)", {"bounds_words": 10}),
    ],
)
def test_a_choice_does_not_depend_on_the_limits(text, limits):
    with limited(**limits):
        chosen = evaluate(schema(text))
    assert chosen == evaluate(schema(text))
