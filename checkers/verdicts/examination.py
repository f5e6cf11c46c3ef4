"""All the work on one statement that needs no other verdict, and so can be done in any process."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Protocol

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
from codelemma._core.checkers.search.evidence import Evidence, Mutant, Tacit
from codelemma._core.checkers.search.stages import Finding, Profile, search
from codelemma._core.checkers.tactics.proof_report import ProofOptions, ProofReport
from codelemma._core.checkers.tactics.written_lines import with_every_line
from codelemma._core.checkers.verdicts.independence import is_general, stated_shortcuts
from codelemma._core.checkers.verdicts.results import NOT_SEARCHED, is_conjecture
from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.display import Json
from codelemma._core.objects.base.remarks import Remarks, listening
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


Heard = tuple[tuple[str, str], ...]  # remarks, each after its subject


class ProofRecords(Protocol):
    """Where proofs wait between runs. The kernel replays each, so none has to be believed."""

    def record(self, statement: Statement, scope: Scope) -> Json | None: ...

    def keep(self, statement: Statement, scope: Scope, record: Json) -> None: ...


class SearchRecords(Protocol):
    """Where searches that settled nothing wait between runs."""

    def recall(self, statement: Statement, scope: Scope, is_proved: bool) -> Examination | None: ...

    def keep(self, found: Examination, scope: Scope, is_proved: bool) -> None: ...


@dataclass(frozen=True)
class Settings:
    """`smtlib` is a folder for the solver's obligations. Without `records` no proof is kept.

    Without `searches` only proofs are checked. With `derives`, a user's statement that has no
    proof is given one from the library, if one can be found.
    """

    seed: int = 0
    effort: float = 1
    sharpness: bool = False
    smtlib: Path | None = None
    records: ProofRecords | None = None
    searches: bool = True
    derives: bool = False
    kept_searches: SearchRecords | None = None


@dataclass(frozen=True)
class Examination:
    """`proof` has been checked step by step, but the standing of its citations has not.

    If the search is that of an earlier run, `kept_details` has its instances, as JSON.
    """

    statement: Statement
    finding: Finding
    proof: ProofReport | None = None
    tacit: tuple[Tacit, ...] = ()
    mutants: tuple[Mutant, ...] = ()
    dropped: Instance | None = None
    heard: Heard = ()  # in the search
    heard_in_proof: Heard = ()
    kept_details: Json | None = None

    @property
    def example(self) -> Instance | None:
        return next(iter(self.finding.examples), None)


def effort_for(scope: Scope, settings: Settings) -> float:
    return settings.effort * (1 if scope.is_library else NEW_STATEMENT_EFFORT)


def examine(statement: Statement, scope: Scope, settings: Settings) -> Examination:
    proof, heard = examine_proof(statement, scope, settings)
    if not settings.searches:
        finding = Finding(Evidence(), refusal=NOT_SEARCHED)
        return Examination(statement, finding, proof, heard_in_proof=heard)
    is_proved, kept = bool(proof and proof.valid), settings.kept_searches
    found = kept.recall(statement, scope, is_proved) if kept else None
    if found is None:
        found = examine_claims(statement, scope, settings, is_proved)
        if kept:
            kept.keep(found, scope, is_proved)
    if settings.derives and not scope.is_library and _is_open(found):
        with listening() as remarks, withholding(stated_shortcuts(statement)):
            proof = _derivation(statement, scope, settings)
        heard = _plain(remarks) if proof else ()
    return replace(found, proof=proof, heard_in_proof=heard)


def _is_open(found: Examination) -> bool:
    """Whether it is a conjecture that the search has left standing, and has not settled."""
    statement, finding = found.statement, found.finding
    is_computed = finding.evidence.complete and finding.evidence.instances
    is_settled = finding.counterexample or finding.doubt or is_computed
    return is_conjecture(statement) and not is_settled


def _derivation(statement: Statement, scope: Scope, settings: Settings) -> ProofReport | None:
    from codelemma._core.checkers.tactics.consequences import proof_from_library

    return proof_from_library(statement, scope, ProofOptions(effort=max(settings.effort, 1)))


def examine_proof(
    statement: Statement, scope: Scope, settings: Settings
) -> tuple[ProofReport | None, Heard]:
    with listening() as heard, withholding(stated_shortcuts(statement)):
        proof = checked_proof(statement, scope, settings)
    return proof, _plain(heard) if proof else ()


def examine_claims(
    statement: Statement, scope: Scope, settings: Settings, is_proved: bool
) -> Examination:
    """The search. All that it needs to know of the proof is whether there is a valid one."""
    with (
        listening() as heard,
        withholding(stated_shortcuts(statement)),
        withholding(Shortcut if is_general(statement) else ()),
    ):
        found = _searched(statement, scope, settings, is_proved)
    finding = replace(found.finding, undefined=None)  # raw values cannot go to another process
    dropping = (("dropped instances", each) for each in dropping_remarks(found.dropped))
    return replace(found, finding=finding, heard=(*dropping, *_plain(heard)))


def _plain(heard: Remarks) -> Heard:
    return tuple((str(subject), sentence) for subject, sentence in heard.items())


def _searched(
    statement: Statement, scope: Scope, settings: Settings, is_proved: bool
) -> Examination:
    seed, effort = settings.seed, effort_for(scope, settings)
    profile = Profile.SECOND_OPINION if is_proved and scope.is_library else Profile.FULL
    finding = search(statement, profile, seed=seed, effort=effort, scope=scope)
    if not (finding.counterexample or finding.evidence.complete or is_proved):
        finding = _with_solver(statement, scope, finding)
    if finding.counterexample:
        return Examination(statement, finding)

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
    solver = None if scope.is_library else partial(_solved, scope=scope)
    dropped = dropped_instance(statement, finding, Pins(), solver)
    return Examination(statement, finding, None, tacit, mutants, dropped)


def refutation(
    statement: Statement, scope: Scope, settings: Settings, shrink: bool = True
) -> Instance | None:
    """A counterexample, by the search or else by the solver."""
    effort = effort_for(scope, settings)
    found = search(statement, seed=settings.seed, effort=effort, shrink=shrink, scope=scope)
    return found.counterexample or _with_solver(statement, scope, found).counterexample


def refuter(statement: Statement) -> Instance | None:
    """Values that break a step of a proof."""
    return search(statement, Profile.BRIEF, effort=2).counterexample


def checked_proof(statement: Statement, scope: Scope, settings: Settings) -> ProofReport | None:
    """A definition with no written proof may have an implicit one. If that fails, it has none."""
    if statement.proof is None and statement.kind != "definition":
        return None
    from codelemma._core.checkers.tactics.proof_checker import check_proof

    written: list[int] = []

    def export(line: int, text: str) -> None:
        assert settings.smtlib is not None
        written.append(line)
        write_obligation(settings.smtlib, statement.name, f"{line}-{written.count(line)}", text)

    records = settings.records
    options = ProofOptions(
        effort=max(settings.effort, 1),
        export=export if settings.smtlib else None,
        refute=refuter,
        record=records.record(statement, scope) if records else None,
        suggests=not scope.is_library,
    )
    proof = with_every_line(check_proof(statement, scope, options), statement)
    # A proof that took more effort to find would make a later verdict depend on the records.
    if records and proof.valid and proof.record and not proof.replayed and options.effort == 1:
        records.keep(statement, scope, proof.record)
    return proof if proof.valid or statement.proof else None


def write_obligation(folder: Path, name: str, number: str, text: str) -> None:
    safe = re.sub(r"\W", "_", name)[:150]
    write_file(folder / f"{safe}-{number}.smt2", text, sync=False)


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
