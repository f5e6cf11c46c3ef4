"""Gives a statement its meaning, clause by clause."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from codelemma._core.checkers.elaboration.binders import KINDS, Binder, Kind
from codelemma._core.checkers.elaboration.elaborator import (
    Definitions,
    declare,
    elaborate,
    elaborate_formula,
    unknown,
)
from codelemma._core.checkers.elaboration.headings import Citable
from codelemma._core.checkers.elaboration.library_blocks import refuse_library_forms, require_form
from codelemma._core.checkers.elaboration.proofs import elaborate_proof
from codelemma._core.checkers.elaboration.statements import (
    Assume,
    Claim,
    Clause,
    Let,
    Statement,
    Trigger,
)
from codelemma._core.checkers.elaboration.terms import (
    expect,
)
from codelemma._core.checkers.elaboration.written_sorts import whole_sort_of
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.sorts import Sorts
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import exceeded, limit


class Blocks(Citable, Protocol):
    is_library: bool


def elaborate_statement(parsed: tree.Statement, scope: Blocks) -> Statement:
    if not scope.is_library:
        refuse_library_forms(parsed)
    if sum(isinstance(each, tree.Binder | tree.Let) for each in parsed.clauses) > limit("nesting"):
        raise exceeded("nesting", "This list of variables", parsed.place)
    require_claims_last(parsed.clauses)
    bound: dict[str, Sort] = {}
    clauses = elaborate_clauses(parsed.clauses, scope, bound)
    if not parsed.claims and parsed.kind != "sort":
        raise InputError("This statement has no `claim`.", parsed.place)
    if parsed.corrected_by and parsed.corrected_by not in scope.statement_names():
        raise unknown("statement", parsed.corrected_by, scope.statement_names(), parsed.place)
    statement = Statement(
        parsed.kind,
        parsed.name,
        parsed.title,
        clauses,
        parsed.sources,
        parsed.notes,
        tuple(elaborate_trial(trial, scope, bound) for trial in parsed.trials),
        parsed.cited,
        parsed.corrected_by,
        automatic=tuple(
            Trigger(elaborate(each.term, scope, bound), each.late, origin=each)
            for each in parsed.automatic
        ),
        decreasing=elaborate(parsed.decreasing, scope, bound) if parsed.decreasing else None,
        idea=parsed.idea,
        origin=parsed,
    )
    require_form(statement, parsed)
    if parsed.proof is None:
        return statement
    return replace(statement, proof=elaborate_proof(parsed.proof, statement, scope))


def require_claims_last(clauses: Sequence[tree.Clause]) -> None:
    after_claim = False
    for clause in clauses:
        after_claim |= isinstance(clause, tree.Claim)
        if after_claim and isinstance(clause, tree.Binder | tree.Assume):
            raise InputError("Variables and assumptions come before the first claim.", clause.place)


def elaborate_clauses(
    parsed: Sequence[tree.Clause], scope: Definitions, bound: dict[str, Sort]
) -> tuple[Clause, ...]:
    """The names that the clauses declare are added to `bound`."""
    clauses: list[Clause] = []
    for previous, clause in zip((None, *parsed), parsed, strict=False):
        match clause:
            case tree.Binder(_, _, slots) if slots and getattr(previous, "slots", ()) is slots:
                # In `a, b in S` the slots are read once, so that `a` captures nothing in them.
                first = clauses[-1]
                assert isinstance(first, Binder)
                clauses.append(replace(first, name=clause.name, new=(), origin=clause))
            case tree.Binder():
                clauses.append(_binder(clause, scope, bound))
            case tree.Let(name, value):
                clauses.append(Let(name, elaborate(value, scope, bound), origin=clause))
            case tree.Assume(formula, label, tacit):
                assumed = elaborate_formula(formula, scope, bound)
                clauses.append(Assume(assumed, label, tacit, origin=clause))
            case tree.Claim(formula):
                clauses.append(Claim(elaborate_formula(formula, scope, bound), origin=clause))
        for name, sort in clauses[-1].declared.items():
            declare(name, sort, bound, clause.place)
    return tuple(clauses)


def _binder(parsed: tree.Binder, scope: Definitions, bound: Sorts) -> Binder:
    if sort := whole_sort_of(parsed):
        return Binder(parsed.name, Kind.SORTED, sort=sort, origin=parsed)
    kind = KINDS[parsed.kind]
    new: dict[str, Sort] = {}
    if kind is not Kind.MEMBER:
        if len(parsed.slots) not in (0, len(kind.measures)):
            wanted = f"({', '.join(kind.measures)})" if kind.measures else "no brackets"
            raise InputError(f"`{parsed.kind}` takes {wanted}.", parsed.place)
        names = (slot.name for slot in parsed.slots if isinstance(slot, tree.Name))
        new = {name: sorts.INT for name in names if name not in bound and name != parsed.name}
    slots = tuple(
        elaborate(slot, scope, {**bound, **new}) if slot else None for slot in parsed.slots
    )
    binder = Binder(parsed.name, kind, slots, tuple(new), origin=parsed)
    for measure, slot in binder.measured():
        if (measure, slot.sort) != ("alphabet_size", sorts.ALPHABET):
            expect(slot, sorts.REAL)
    return binder


def elaborate_trial(
    parsed: Sequence[tree.Let], scope: Definitions, bound: Sorts
) -> tuple[Let, ...]:
    """The settings of a `try` clause, each of which may use those before it."""
    concrete = {name: sorts.filled(sort, sorts.AS_INTEGERS) for name, sort in bound.items()}
    settings: list[Let] = []
    for setting in parsed:
        if setting.name not in bound:
            raise unknown("variable", setting.name, bound, setting.place)
        wanted = concrete[setting.name]
        value = elaborate(
            setting.value, scope, {each.name: concrete[each.name] for each in settings}
        )
        if sorts.distance(wanted, value.sort, {}) is None or sorts.conversion(value.sort, wanted):
            expect(value, wanted)
        settings.append(Let(setting.name, value, origin=setting))
    return tuple(settings)
