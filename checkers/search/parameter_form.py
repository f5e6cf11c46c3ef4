"""A statement about codes, read as a statement about their parameters alone."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from codelemma._core.checkers.elaboration import binders
from codelemma._core.checkers.elaboration.elaborator import declare
from codelemma._core.checkers.elaboration.traversal import (
    ONE,
    call,
    free_names,
    operands,
    substitute,
)
from codelemma._core.checkers.syntax.tree import (
    Assume,
    Binder,
    Claim,
    Clause,
    Expr,
    Let,
    Name,
    Number,
    Sort,
    Statement,
)
from codelemma._core.checkers.vocabulary import sorts


def sorts_of(statement: Statement) -> dict[str, Sort]:
    bound: dict[str, Sort] = {}
    for clause in statement.clauses:
        declare(clause, bound)
    return bound


def written_out(statement: Statement, known: Collection[str] = ()) -> dict[str, Expr]:
    """The value of each `let` that is not `known`, in terms of variables and slots."""
    values: dict[str, Expr] = {}
    for clause in statement.clauses:
        if isinstance(clause, Let) and clause.name not in known:
            values[clause.name] = substitute(clause.value, values)
    return values


def code_binder(statement: Statement) -> Binder | None:
    """The first variable that is a code with its parameters named."""
    return next((binder for binder in statement.binders if binder.kind in ("[]", "()")), None)


def numbered_slots(statement: Statement) -> dict[str, int]:
    """The usual letters of the first code's slots that hold a number, with their positions."""
    code = code_binder(statement)
    if code is None:
        return {}
    letters, taken = "nkdq" if code.kind == "[]" else "nMdq", sorts_of(statement)
    return {
        letter: position
        for position, (letter, slot) in enumerate(zip(letters, code.slots, strict=True))
        if isinstance(slot, Number) and letter not in taken
    }


def with_named_slots(statement: Statement, letters: Collection[str]) -> Statement:
    """The same statement, with `(n, M, d)_2` as `(n, M, d)_q` and q = 2 if q is in `letters`."""
    code = code_binder(statement)
    named = {name: at for name, at in numbered_slots(statement).items() if name in letters}
    if code is None or not named:
        return statement
    slots, equations = list(code.slots), []
    for name, position in named.items():
        number, slots[position] = slots[position], Name(name)
        assert number is not None
        equations.append(Assume(call("=", Name(name), number)))
    at = statement.clauses.index(code)
    before, after = statement.clauses[:at], statement.clauses[at + 1 :]
    clauses = (*before, replace(code, slots=tuple(slots)), *equations, *after)
    return replace(statement, clauses=clauses)


def without_code(statement: Statement, given: Collection[str]) -> Statement | None:
    """The claims that the `given` parameters of the first code settle, with those as variables.

    Clauses that mention the code itself are left out. None if no claim is left.
    """
    code = code_binder(statement)
    if code is None or code.name in given:
        return None
    bound: dict[str, Sort] = {}
    clauses: list[Clause] = []
    hidden = {code.name}
    for clause in statement.clauses:
        if clause is code:
            slots = binders.new_slots(code, bound)
            hidden |= slots.keys() - set(given)
            clauses += [Binder(name, "Int") for name in slots if name in given]
            clauses += [Assume(each) for each in _plausible(code) if not free_names(each) & hidden]
        elif isinstance(clause, Binder | Let):
            parts = clause.slots if isinstance(clause, Binder) else (clause.value,)
            if any(free_names(part) & hidden for part in parts if part):
                new = binders.new_slots(clause, bound) if isinstance(clause, Binder) else {}
                hidden |= {clause.name, *new}
            else:
                clauses.append(clause)
        else:
            kept = (f for f in operands(clause.formula, "and") if not free_names(f) & hidden)
            clauses += [replace(clause, formula=formula) for formula in kept]
        declare(clause, bound)
    is_usable = all(bound[n] != sorts.ALPHABET for s in code.slots if s for n in free_names(s))
    if not (is_usable and any(isinstance(clause, Claim) for clause in clauses)):
        return None
    if hidden & set(given):
        return None
    return replace(statement, clauses=tuple(clauses), trials=(), proof=None)


def _plausible(code: Binder) -> list[Expr]:
    """What the notation itself asks of the parameters."""
    n, size, d, q = code.slots
    least_size = Number((code.kind == "()") + (d is not None))
    pairs = ((n, ONE), (size, least_size), (d, ONE), (q, Number(2)))
    found: list[Expr] = [call(">=", slot, least) for slot, least in pairs if slot]
    return [*found, call("is_prime_power", q)] if q and code.kind == "[]" else found


def constrained(
    statement: Statement, symbols: Collection[str], values: Mapping[str, Expr]
) -> Statement:
    """The statement with new variables from 0 up, and the assumption that names have values."""
    first = next(i for i, clause in enumerate(statement.clauses) if isinstance(clause, Claim))
    before, after = statement.clauses[:first], statement.clauses[first:]
    clauses = (
        *(Binder(symbol, "Nat") for symbol in symbols),
        *before,
        *(clause for clause in after if isinstance(clause, Let)),
        *(Assume(call("=", Name(name), value)) for name, value in values.items()),
        *(clause for clause in after if isinstance(clause, Claim)),
    )
    return replace(statement, clauses=clauses) if values else statement
