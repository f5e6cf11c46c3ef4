"""A proof for a statement that has none, from the closer and the results that are already there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Proof, Statement
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.syntax.tree import Name, Reason
from codelemma._core.checkers.syntax.tree import Proof as WrittenProof
from codelemma._core.checkers.tactics.automatic import cited
from codelemma._core.checkers.tactics.matching import Values
from codelemma._core.checkers.tactics.proof_checker import check_proof
from codelemma._core.checkers.tactics.proof_report import ProofOptions, ProofReport
from codelemma._core.checkers.tactics.suggestions import likely_results
from codelemma._core.objects.base.errors import InputError


def proof_from_library(
    statement: Statement, scope: Scope, options: ProofOptions
) -> ProofReport | None:
    """A result that it follows from is preferred to an argument from the definitions."""
    span = statement.origin.span

    def by(
        names: Sequence[str], args: tuple[Name, ...] | None = None, **changes: bool
    ) -> ProofReport:
        reasons = tuple(Reason(name, args, span=span) for name in names)
        proof = Proof((), reasons, WrittenProof((), reasons), origin=statement.origin)
        own = replace(options, explains=False, record=None, **changes)  # type: ignore[arg-type]
        return check_proof(replace(statement, proof=proof), scope, own)

    variables = tuple(Name(binder.name, span=span) for binder in statement.binders)
    for name in _restated(statement, scope):
        if (report := by([name], variables)).valid:
            return report
    if (plain := by((), suggests=True)).valid:
        return plain
    citations = dict.fromkeys(each for step in plain.steps for each in step.citations)
    if valid := [report for each in citations if (report := by(each.split(", "))).valid]:
        return min(valid, key=lambda report: len(report.citations))
    return report if (report := by((), holds_back=False)).valid else None


def _restated(statement: Statement, scope: Scope) -> Iterator[str]:
    """The results that claim just the same, but for the names of their variables."""
    theory = Theory(scope)
    with suppress(Refused, InputError):
        goal = theory.goal(statement)
        own = [theory.lowering.variable(binder.variable) for binder in statement.binders]
        for name in likely_results(theory, goal.conclusion, goal.premises, statement.name):
            with suppress(Refused, InputError):
                binders = scope.stated(name).binders
                if len(binders) == len(own):
                    theirs = (theory.lowering.variable(binder.variable) for binder in binders)
                    values: Values = dict(zip(theirs, own, strict=True))
                    if cited(theory, theory.key(name)).at(values).conclusion == goal.conclusion:
                        yield name
