"""Turns what is said outside a claim, `for all x` or `if F`, into clauses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Apply, Assume, Binder, Claim, Clause, Expr, Name


def declared_names(clauses: Sequence[Clause]) -> set[str]:
    names = {clause.name for clause in clauses if isinstance(clause, Binder | tree.Let)}
    binders = (each for each in clauses if isinstance(each, Binder) and each.kind != "in")
    return names | {slot.name for each in binders for slot in each.slots if isinstance(slot, Name)}


def with_outer_clauses(parsed: Sequence[Clause]) -> tuple[list[Clause], set[str]]:
    """The clauses, and the names that a quantifier introduced with no range."""
    clauses: list[Clause] = []
    quantified: set[str] = set()
    is_only = sum(isinstance(clause, Claim) for clause in parsed) == 1
    waiting = [*reversed(parsed)]
    while waiting:
        clause = waiting.pop()
        known = declared_names([*clauses, *waiting]) | quantified
        match clause:
            case Claim(Apply(tree.PROVIDED, (claimed, assumed))) if is_only:
                waiting += [replace(clause, formula=claimed), _assume(assumed)]
            case Claim(tree.Over("all") as over) if is_only and _is_outermost(over, known):
                quantified |= {each.name for each in over.generators if tree.is_unsaid(each.domain)}
                outer = [new for each in over.generators for new in _clauses_of(each)]
                waiting += [replace(clause, formula=over.body), *reversed(outer)]
            case Assume(formula) if members := _new_members(formula, known - quantified):
                clauses += [_binder(name, "in", domain) for name, domain in members.items()]
                rest = (
                    part
                    for part in tree.conjuncts(formula)
                    if not _new_members(part, known - quantified)
                )
                clauses += map(_assume, rest)
            case _:
                clauses.append(clause)
    return clauses, quantified


def _assume(formula: Expr) -> Assume:
    return Assume(formula, span=formula.span, caret=formula.caret)


def _binder(name: Name | tree.Generator, kind: str, *slots: Expr) -> Binder:
    return Binder(name.name, kind, slots, span=name.span, caret=name.caret)


def _is_outermost(over: tree.Over, known: set[str]) -> bool:
    """Whether only a binder can stand for its range, as for `n ≥ 1` or `x ∈ F_2^n` with a new n."""
    if over.span.text.lstrip("( ").startswith("all") or any(
        g.name in known for g in over.generators
    ):
        return False
    for each in over.generators:
        match each.domain:
            case tree.Every():
                return True
            case Apply("^", (_, Name(length))) if length not in known:
                return True
    return False


def _clauses_of(generator: tree.Generator) -> Iterator[Clause]:
    domain, conditions = generator.domain, tree.conjuncts(generator.condition)
    natural = Apply(">=", (Name(generator.name), tree.Number(0)))
    if not isinstance(domain, tree.Every):
        yield _binder(generator, "in", domain)
    elif domain.members.name == "Int" and natural in conditions:
        conditions.remove(natural)
        yield _binder(generator, "Nat")
    elif domain.members.name == "Word" and domain.span.text != "Word":
        yield _binder(generator, "Word", Name(tree.UNSAID), Name(tree.UNSAID))
    elif domain.members.name in ("Code", "Matrix"):
        yield _binder(generator, "any", domain.members.as_slot())
    elif not tree.is_unsaid(domain):
        slots = (arg.as_slot() for arg in domain.members.args)
        yield _binder(generator, domain.members.name, *slots)
    yield from map(_assume, conditions)


def _new_members(formula: Expr, known: set[str]) -> dict[Name, Expr]:
    """In `if x ∈ C and ...`, a new x ranges over C."""
    found: dict[Name, Expr] = {}
    for part in tree.conjuncts(formula):
        match part:
            case Apply("in", (Name(name) as member, domain)) if (
                name not in known and len(name.rstrip("'")) == 1
            ):
                found.setdefault(member, domain)
    return found
