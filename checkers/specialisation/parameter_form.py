"""A statement about codes, read as a statement about their parameters alone."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.construction import call, substitute
from codelemma._core.checkers.elaboration.statements import Assume, Claim, Clause, Let, Statement
from codelemma._core.checkers.elaboration.terms import ONE, Number, Term, Variable
from codelemma._core.checkers.elaboration.traversal import operands
from codelemma._core.checkers.vocabulary import sorts


def written_out(statement: Statement, known: Collection[str] = ()) -> dict[str, Term]:
    """The value of each `let` that is not `known`, in terms of variables and slots."""
    values: dict[str, Term] = {}
    for clause in statement.clauses:
        if isinstance(clause, Let) and clause.name not in known:
            values[clause.name] = substitute(clause.value, values)
    return values


def code_binder(statement: Statement) -> Binder | None:
    """The first variable that is a code with its parameters named."""
    return next((each for each in statement.binders if each.kind.is_code and each.slots), None)


def numbered_slots(statement: Statement) -> dict[str, int]:
    """The usual letters of the first code's slots that hold a number, with their positions."""
    code = code_binder(statement)
    if code is None:
        return {}
    letters, taken = "nkdq" if code.kind is Kind.NK_CODE else "nMdq", statement.sorts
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
        number, slots[position] = slots[position], (variable := Variable(name, sorts.INT))
        assert number is not None
        equations.append(Assume(call("=", variable, number)))
    names = (slot.name for slot in slots if isinstance(slot, Variable))
    new = dict.fromkeys(name for name in names if name in code.new or name in named)
    at = statement.clauses.index(code)
    before, after = statement.clauses[:at], statement.clauses[at + 1 :]
    clauses = (*before, replace(code, slots=tuple(slots), new=tuple(new)), *equations, *after)
    return replace(statement, clauses=clauses)


def without_code(statement: Statement, given: Collection[str]) -> Statement | None:
    """The claims that the `given` parameters of the first code settle, with those as variables.

    Clauses that mention the code itself are left out. None if no claim is left.
    """
    code = code_binder(statement)
    if code is None or code.name in given:
        return None
    if any(sort == sorts.ALPHABET for slot in code.terms for _, sort in slot.free):
        return None
    clauses: list[Clause] = []
    hidden = {code.name}
    for clause in statement.clauses:
        if clause is code:
            hidden |= set(code.new) - set(given)
            clauses += [Binder(name, Kind.INT) for name in code.new if name in given]
            clauses += [Assume(each) for each in _plausible(code) if not each.free_names & hidden]
        elif isinstance(clause, Binder | Let):
            if any(part.free_names & hidden for part in clause.terms):
                hidden.update(clause.declared)
            else:
                clauses.append(clause)
        else:
            kept = (f for f in operands(clause.formula) if not f.free_names & hidden)
            clauses += [replace(clause, formula=formula) for formula in kept]
    if hidden & set(given) or not any(isinstance(clause, Claim) for clause in clauses):
        return None
    return replace(statement, clauses=tuple(clauses), trials=(), proof=None)


def _plausible(code: Binder) -> list[Term]:
    """What the notation itself asks of the parameters."""
    n, size, d, q = code.slots
    least_size = Number((code.kind is Kind.NM_CODE) + (d is not None))
    pairs = ((n, ONE), (size, least_size), (d, ONE), (q, Number(2)))
    found: list[Term] = [
        call(">=", slot, least) for slot, least in pairs if slot and slot.sort != sorts.ALPHABET
    ]
    if q and q.sort != sorts.ALPHABET and code.kind is Kind.NK_CODE:
        found.append(call("is_prime_power", q))
    return found


def constrained(
    statement: Statement, symbols: Collection[str], values: Mapping[str, Term]
) -> Statement:
    """The statement with new variables from 0 up, and the assumption that names have values."""
    claims = (i for i, clause in enumerate(statement.clauses) if isinstance(clause, Claim))
    first = next(claims, len(statement.clauses))  # a `sort` has no claim
    before, after = statement.clauses[:first], statement.clauses[first:]
    pairs = ((Variable(name, statement.sorts[name]), value) for name, value in values.items())
    clauses = (
        *(Binder(symbol, Kind.NAT) for symbol in symbols),
        *before,
        *(clause for clause in after if isinstance(clause, Let)),
        *(Assume(call("=", *pair)) for pair in pairs),
        *(clause for clause in after if isinstance(clause, Claim)),
    )
    return replace(statement, clauses=clauses) if values else statement
