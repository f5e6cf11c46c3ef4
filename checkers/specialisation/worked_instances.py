"""One instance of a statement that is fit to show a reader: small, but not degenerate."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from codelemma._core.checkers.elaboration.binders import Binder
from codelemma._core.checkers.elaboration.construction import call, substitute
from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.statements import Assume, Claim, Clause, Let, Statement
from codelemma._core.checkers.elaboration.terms import Logic, Variable
from codelemma._core.checkers.elaboration.traversal import is_connective, operands
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.evaluation.readings import explain, reading
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.search.domains.pins import Pins, pins_of
from codelemma._core.checkers.search.stages import witness
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.verdicts.independence import stated_shortcuts
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError, Undefined
from codelemma._core.objects.base.shortcuts import withholding

_EFFORT = 0.05
_CODES = ("hamming(3, 2)", "simplex(3, 2)", "hamming(2, 3)", "hexacode()")
_NOT_DEGENERATE = {
    sorts.INT: "x >= 2",
    sorts.WORD: "length(x) >= 3 and weight(x) >= 2",
    sorts.CODE: "size(x) >= 4 and length(x) >= 3",
    sorts.MATRIX: "height(x) >= 2 and width(x) >= 3 and all(weight(r) > 0 for r in rows(x))",
    sorts.POLYNOMIAL: "not degree_below(x, 2)",
    sorts.ELEMENT: "x != 0",
    sorts.PERMUTATION: "x != inverse(x)",
}
_MODEST = {sorts.WORD: "weight(x) >= 1", sorts.CODE: "size(x) >= 2 and length(x) >= 2"}


def worked_instance(statement: Statement) -> Instance | None:
    """Its readings are those of the assumptions, and then those of the claims."""
    with withholding(stated_shortcuts(statement)):
        for narrowed, trial in _candidates(statement):
            with suppress(InputError, Undefined):
                pins = pins_of(trial, statement.sorts, Evaluator())
                if found := _instance(statement, narrowed, pins):
                    return found
    return None


def _candidates(statement: Statement) -> Iterator[tuple[Statement, tuple[Let, ...]]]:
    """The author's own choice comes first, and then a code that every reader knows."""
    lively = replace(statement, clauses=tuple(_lively(statement, _NOT_DEGENERATE)))
    for trial in statement.trials[:1]:
        yield from ((lively, trial), (statement, trial))
    if code := next((each for each in statement.binders if each.is_code), None):
        yield from ((lively, (Let(code.name, schema(text)),)) for text in _CODES)
    if statement.binders:
        yield lively, ()
        yield replace(lively, clauses=tuple(_lively(statement, _MODEST))), ()


def _lively(statement: Statement, tests: Mapping[Sort, str]) -> Iterator[Clause]:
    """The clauses, with assumptions that keep trivial values out."""
    for clause in statement.clauses:
        if isinstance(clause, Claim):
            continue
        yield clause
        if isinstance(clause, Binder) and (test := tests.get(clause.variable.sort)):
            formula = schema(test, {"x": clause.variable.sort})
            yield Assume(substitute(formula, {"x": clause.variable}))
    objects: list[Variable] = [each.variable for each in statement.binders]
    for first, second in combinations(objects, 2):
        if first.sort == second.sort and first.sort in tests:
            yield Assume(call("!=", first, second))
    if is_connective(first_claim := statement.claims[0].formula, Logic.IMPLIES, Logic.IFF):
        yield Assume(first_claim.args[0])
    yield from statement.claims


def _instance(statement: Statement, narrowed: Statement, pins: Pins) -> Instance | None:
    values = witness(narrowed, 0, _EFFORT, pins)
    if values is None:
        return None
    runnable = Runnable(statement)
    outcome = runnable.judge({each.name: values[each.name] for each in statement.binders})
    numbers = [value for value in values.values() if type(value) is int]
    if outcome.status != "holds" or (numbers and max(numbers) < 2 and len(numbers) == len(values)):
        return None
    facts = (part for each in statement.assumptions for part in operands(each.formula))
    assumed = [reading(fact, outcome.frame, runnable.evaluator) for fact in facts]
    found = explain(runnable, outcome, pins.labels)
    return replace(found, readings=(*assumed, *found.readings))
