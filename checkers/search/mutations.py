"""Statements changed in one place, to see whether each part of the original is needed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from codelemma._core.checkers.elaboration.binders import Binder
from codelemma._core.checkers.elaboration.construction import (
    call,
    conjunction,
    negation,
    singleton,
    with_args,
)
from codelemma._core.checkers.elaboration.statements import Assume, Claim, Clause, Let, Statement
from codelemma._core.checkers.elaboration.terms import (
    ONE,
    Aggregate,
    Call,
    Conditional,
    Connective,
    Fold,
    Logic,
    Number,
    Term,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_connective, operands

Change = Literal["dropped", "tightened", "negated"]
_STRICT = {"<=": "<", ">=": ">"}


def _replaced(statement: Statement, old: Clause, new: Clause | None) -> Statement:
    clauses = (new if clause is old else clause for clause in statement.clauses)
    return replace(statement, clauses=tuple(filter(None, clauses)), proof=None)


def without(statement: Statement, assumption: Assume) -> Statement:
    return _replaced(statement, assumption, None)


def claiming(statement: Statement, formula: Term) -> Statement:
    """The statement with one claim in place of its own."""
    clauses = [clause for clause in statement.clauses if not isinstance(clause, Claim)]
    return replace(statement, clauses=(*clauses, Claim(formula)), proof=None)


def mutants(statement: Statement) -> Iterator[tuple[Change, Term, Statement]]:
    """Each assumption dropped, and each inequality of the claims tightened."""
    for assumption in statement.assumptions:
        parts = operands(assumption.formula)
        for index, part in enumerate(parts):
            rest = replace(assumption, formula=conjunction(parts[:index] + parts[index + 1 :]))
            yield "dropped", part, _replaced(statement, assumption, rest)
    for claim in statement.claims:
        for part in operands(claim.formula):
            for tighter in _tightened(part):
                yield "tightened", tighter, claiming(statement, tighter)


def negations(statement: Statement) -> Iterator[tuple[Change, Term, Statement]]:
    for claim in statement.claims:
        negated = negation(claim.formula)
        yield "negated", negated, claiming(statement, negated)


def definedness(statement: Statement) -> Iterator[tuple[Term, Statement]]:
    """Each assumption, range and slot, with the claim that it has a value where reached."""
    passed: list[Clause] = []
    bound: set[str] = set()

    def reaching(expr: Term) -> tuple[Term, Statement]:
        claim = Claim(call("=", call("length", singleton(expr)), ONE))
        return expr, replace(statement, clauses=(*passed, claim), trials=(), proof=None)

    for clause in statement.clauses:
        if isinstance(clause, Assume):
            for part in operands(clause.formula):
                yield reaching(part)
                passed.append(Assume(part))
        elif not isinstance(clause, Claim):
            lets = {each.name for each in passed if isinstance(each, Let)}
            for slot in clause.terms if isinstance(clause, Binder) else ():
                is_computed = not isinstance(slot, Variable | Number) or slot.free_names & lets
                if is_computed and slot.free_names <= bound:
                    yield reaching(slot)
            bound.update(clause.declared)
            passed.append(clause)


def _tightened(formula: Term) -> Iterator[Term]:
    """The formula with one of the inequalities that it asserts made stronger."""
    match formula:
        case Call("<=" | ">=" as relation, _):
            yield replace(formula, name=_STRICT[relation])
        case Call("<" | ">" as relation, (left, right)):
            small, large = (left, right) if relation == "<" else (right, left)
            yield call("<", call("+", small, ONE), large)
        case Connective(Logic.AND | Logic.OR | Logic.IMPLIES) | Conditional():
            args, is_guarded = formula.args, not is_connective(formula, Logic.AND, Logic.OR)
            for index in range(is_guarded, len(args)):
                for part in _tightened(args[index]):
                    yield with_args(formula, (*args[:index], part, *args[index + 1 :]))
        case Aggregate(Fold.ALL | Fold.ANY, body):
            for part in _tightened(body):
                yield replace(formula, body=part)
