"""All the work on one statement that needs no other verdict, and so can be done in any process."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.search import mutations
from codelemma._core.checkers.search.budgets import modest_limits
from codelemma._core.checkers.search.confirmation import confirm
from codelemma._core.checkers.search.domains.pins import Pins
from codelemma._core.checkers.search.dropped_instances import dropped_instance, dropping_remarks
from codelemma._core.checkers.search.evidence import Mutant, Tacit
from codelemma._core.checkers.search.stages import Finding, Profile, search
from codelemma._core.checkers.tactics.proof_report import ProofOptions, ProofReport
from codelemma._core.checkers.verdicts.independence import is_general, stated_shortcuts
from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.remarks import listening
from codelemma._core.objects.base.shortcuts import Shortcut, withholding

# The library's statements have been searched many times over. A new one has not, so it gets more.
NEW_STATEMENT_EFFORT = 12
_NUMBERS = (
    Kind.INT,
    Kind.NAT,
    Kind.PRIME,
    Kind.PRIME_POWER,
    Kind.RAT,
    Kind.REAL,
    Kind.BOOL,
    Kind.MEMBER,
)


@dataclass(frozen=True)
class Settings:
    """`smtlib` is a folder for the solver's obligations."""

    seed: int = 0
    effort: float = 1
    sharpness: bool = False
    smtlib: Path | None = None


@dataclass(frozen=True)
class Examination:
    """`proof` has been checked step by step, but the standing of its citations has not."""

    statement: Statement
    finding: Finding
    proof: ProofReport | None = None
    tacit: tuple[Tacit, ...] = ()
    mutants: tuple[Mutant, ...] = ()
    dropped: Instance | None = None
    remarks: tuple[str, ...] = ()


def effort_for(scope: Scope, settings: Settings) -> float:
    return settings.effort * (1 if scope.is_library else NEW_STATEMENT_EFFORT)


def examine(statement: Statement, scope: Scope, settings: Settings) -> Examination:
    with listening() as heard, withholding(stated_shortcuts(statement)):
        proof = checked_proof(statement, scope, settings)
        with withholding(Shortcut if is_general(statement) else ()):
            found = _searched(statement, scope, settings, proof)
    finding = replace(found.finding, undefined=None)  # raw values cannot go to another process
    remarks = (*dropping_remarks(found.dropped), *heard.values())
    return replace(found, finding=finding, remarks=remarks)


def _searched(
    statement: Statement, scope: Scope, settings: Settings, proof: ProofReport | None
) -> Examination:
    seed, effort = settings.seed, effort_for(scope, settings)
    is_proved = bool(proof and proof.valid)
    profile = Profile.SECOND_OPINION if is_proved and scope.is_library else Profile.FULL
    finding = search(statement, profile, seed=seed, effort=effort, scope=scope)
    if not (finding.counterexample or finding.evidence.complete or is_proved):
        finding = _with_solver(statement, scope, finding)
    if finding.counterexample:
        return Examination(statement, finding, proof)

    def broken(mutant: Statement) -> Instance | None:
        return refutation(mutant, scope, settings)

    tacit = tuple(
        Tacit(each, broken(mutations.without(statement, each)))
        for each in statement.assumptions
        if each.tacit
    )
    mutants = tuple(
        Mutant(change, formula, broken(mutant))
        for change, formula, mutant in (mutations.mutants(statement) if settings.sharpness else ())
    )
    dropped = dropped_instance(
        statement, finding, Pins(), None if scope.is_library else partial(_solved, scope=scope)
    )
    return Examination(statement, finding, proof, tacit, mutants, dropped)


def refutation(
    statement: Statement, scope: Scope, settings: Settings, shrink: bool = True
) -> Instance | None:
    """A counterexample, by the search or else by the solver."""
    effort = effort_for(scope, settings)
    found = search(statement, seed=settings.seed, effort=effort, shrink=shrink, scope=scope)
    return found.counterexample or _with_solver(statement, scope, found).counterexample


def refuter(statement: Statement) -> dict[str, str] | None:
    """Values that break a step of a proof, as text."""
    found = search(statement, Profile.BRIEF, effort=2).counterexample
    return {v.name: v.text for v in (*found.variables, *found.parameters)} if found else None


def checked_proof(statement: Statement, scope: Scope, settings: Settings) -> ProofReport | None:
    if statement.proof is None:
        return None
    from codelemma._core.checkers.tactics.proof_checker import check_proof

    written: list[int] = []

    def export(line: int, text: str) -> None:
        assert settings.smtlib is not None
        written.append(line)
        name = re.sub(r"\W", "_", statement.name)[:150]
        write_file(settings.smtlib / f"{name}-{line}-{written.count(line)}.smt2", text, sync=False)

    options = ProofOptions(
        effort=max(settings.effort, 1), export=export if settings.smtlib else None, refute=refuter
    )
    return check_proof(statement, scope, options)


def _with_solver(statement: Statement, scope: Scope, finding: Finding) -> Finding:
    found = _solved(statement, scope)
    return replace(finding, counterexample=found, equalities=()) if found else finding


def _solved(statement: Statement, scope: Scope) -> Instance | None:
    """Ask z3 for a large counterexample to an arithmetic statement, and evaluate it."""
    if not statement.binders or any(b.kind not in _NUMBERS for b in statement.binders):
        return None
    from codelemma._core.checkers.tactics.models import candidate_values

    evaluator = Evaluator()
    with modest_limits(evaluator.meter):
        values = candidate_values(statement, scope, evaluator)
    if not values or any(binder.name not in values for binder in statement.binders):
        return None
    return confirm(statement, {b.name: values[b.name] for b in statement.binders}, {}, evaluator)
