"""Statements changed in one place, to see whether each part of the original is needed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from codelemma._core.checkers.elaboration.elaborator import declare
from codelemma._core.checkers.elaboration.traversal import (
    ONE,
    call,
    conjunction,
    free_names,
    operands,
)
from codelemma._core.checkers.syntax.tree import (
    Apply,
    Assume,
    Binder,
    Claim,
    Clause,
    Expr,
    Let,
    Name,
    Over,
    Sort,
    Statement,
)

Change = Literal["dropped", "tightened", "negated"]
_STRICT = {"<=": "<", ">=": ">"}


def _replaced(statement: Statement, old: Clause, new: Clause | None) -> Statement:
    clauses = (new if clause is old else clause for clause in statement.clauses)
    return replace(statement, clauses=tuple(filter(None, clauses)), proof=None)


def without(statement: Statement, assumption: Assume) -> Statement:
    return _replaced(statement, assumption, None)


def claiming(statement: Statement, formula: Expr) -> Statement:
    """The statement with one claim in place of its own."""
    clauses = [clause for clause in statement.clauses if not isinstance(clause, Claim)]
    return replace(statement, clauses=(*clauses, Claim(formula)), proof=None)


def mutants(statement: Statement) -> Iterator[tuple[Change, Expr, Statement]]:
    """Each assumption dropped, and each inequality of the claims tightened."""
    for assumption in statement.assumptions:
        parts = operands(assumption.formula, "and")
        for index, part in enumerate(parts):
            rest = replace(assumption, formula=conjunction(parts[:index] + parts[index + 1 :]))
            yield "dropped", part, _replaced(statement, assumption, rest)
    for claim in statement.claims:
        for part in operands(claim.formula, "and"):
            for tighter in _tightened(part):
                yield "tightened", tighter, claiming(statement, tighter)


def negations(statement: Statement) -> Iterator[tuple[Change, Expr, Statement]]:
    for claim in statement.claims:
        negated = call("not", claim.formula)
        yield "negated", negated, claiming(statement, negated)


def definedness(statement: Statement) -> Iterator[tuple[Expr, Statement]]:
    """Each assumption, range and slot, with the claim that it has a value where reached."""
    passed: list[Clause] = []
    bound: dict[str, Sort] = {}

    def reaching(expr: Expr) -> tuple[Expr, Statement]:
        claim = Claim(call("=", call("length", call("[]", expr)), ONE))
        return expr, replace(statement, clauses=(*passed, claim), trials=(), proof=None)

    for clause in statement.clauses:
        if isinstance(clause, Assume):
            for part in operands(clause.formula, "and"):
                yield reaching(part)
                passed.append(Assume(part))
        elif not isinstance(clause, Claim):
            lets = {Name(each.name) for each in passed if isinstance(each, Let)}
            for slot in clause.slots if isinstance(clause, Binder) else ():
                is_computed = isinstance(slot, Apply | Over) or slot in lets
                if slot and is_computed and free_names(slot) <= bound.keys():
                    yield reaching(slot)
            declare(clause, bound)
            passed.append(clause)


def _tightened(formula: Expr) -> Iterator[Expr]:
    """The formula with one of the inequalities that it asserts made stronger."""
    match formula:
        case Apply("<=" | ">=" as relation, _):
            yield replace(formula, name=_STRICT[relation])
        case Apply("<" | ">" as relation, (left, right)):
            small, large = (left, right) if relation == "<" else (right, left)
            yield call("<", call("+", small, ONE), large)
        case Apply("and" | "or" | "implies" | "if" as connective, args):
            for index in range(connective in ("implies", "if"), len(args)):
                for part in _tightened(args[index]):
                    yield replace(formula, args=(*args[:index], part, *args[index + 1 :]))
        case Over("all" | "any", body):
            for part in _tightened(body):
                yield replace(formula, body=part)
