"""What the core believes about terms, held to the evaluator."""

import re
from contextlib import suppress
from itertools import product

import pytest

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.terms import Call
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.kernel import axioms
from codelemma._core.checkers.kernel.translation import admits
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import read_sort
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.objects.algebra.sets import member_at, size_of
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.base.limits import limited
from tests.checkers.samples import SORTS, applied, cases


def each_case(check, bound, count):
    """Run the check on drawn values. It returns False for a case that tells nothing."""
    told = 0
    for values in cases(bound, count):
        with suppress(LimitExceeded), limited(steps=3000, listing=5000, matrix_entries=5000):
            told += check(values) is not False
    assert told


def instances(table):
    """Each entry of a table, with every choice of sorts that the core would use it for."""
    for key, formulas in table.items():
        names, kinds = zip(*re.findall(r"(\w+): (\w+)", key), strict=True)
        choices = [*product(*([s for s in SORTS if admits(kind, s)] for kind in kinds))]
        assert choices, key
        name = key[: key.index("(")]
        for chosen in choices:
            wanted = [[sort for _, sort in each.parameters] for each in vocabulary()[name]]
            if any(fit(each, chosen) for each in wanted):
                bound = dict(zip(names, chosen, strict=True))
                label = f"{name}({', '.join(map(str, chosen))})"
                yield pytest.param(applied(name, bound), bound, formulas, id=label)


def fit(wanted, chosen):
    found = {}
    pairs = zip(wanted, chosen, strict=False)
    return len(wanted) == len(chosen) and None not in [sorts.distance(*p, found) for p in pairs]


@pytest.mark.parametrize(
    ("term", "bound", "formulas"), [*instances(axioms.AXIOMS), *instances(axioms.RECURRENCES)]
)
def test_an_axiom_is_defined_and_true_for_all_values(term, bound, formulas):
    def check(values):
        for formula in formulas:
            assert evaluate(schema(formula, bound), values), (formula, values)

    each_case(check, bound, 80)


@pytest.mark.parametrize(("term", "bound", "formulas"), [*instances(axioms.MEMBERS)])
def test_a_collection_has_just_the_members_that_the_core_says(term, bound, formulas):
    member_sort = sorts.member_sort(term.sort)
    bound = {**bound, "member": member_sort}
    (test,) = (schema(text, bound) for text in formulas)

    def check(values):
        try:
            collection = evaluate(term, values)
        except Undefined:
            return False
        inside = [member_at(collection, size_of(collection) // 2)] if size_of(collection) else []
        for member in (values["member"], *inside):
            said = evaluate(test, {**values, "member": member})
            assert said == (member in collection), (values, member)

    each_case(check, bound, 80)


@pytest.mark.parametrize(
    ("law", "limit", "base"),
    [
        *((law, sorts.INT, sorts.COMPLEX) for law in axioms.CLOSED_FORMS.values()),
        *((law, sorts.REAL, sorts.REAL) for law in axioms.REMINDERS.values()),
    ],
    ids=[*axioms.CLOSED_FORMS, *axioms.REMINDERS],
)
def test_a_law_holds_wherever_its_premise_does(law, limit, base):
    bound = {"a": limit, "b": limit, "x": base, "y": base}
    premise, conclusion = (schema(text, bound) for text in law)

    def check(values):
        if not evaluate(premise, values):
            return False
        assert evaluate(conclusion, values), values

    each_case(check, bound, 500)


def concrete(sort):
    text = re.sub(r"\bT\b", "Int", str(sorts.base(sort)))
    return read_sort(text.replace("Collection", "List"))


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
        # Computed twice over, since the core takes a defined term to equal itself.
        again = schema(term.definition, bound) if term.definition else call
        assert evaluate(Call("=", (call, again)), values), values

    each_case(check, bound, 30)
