"""A proof for a statement that has none, from the closer and the results that are already there."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Proof, Statement
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.tactics.proof_checker import check_proof
from codelemma._core.checkers.tactics.proof_report import ProofOptions, ProofReport


def proof_from_library(
    statement: Statement, scope: Scope, options: ProofOptions
) -> ProofReport | None:
    """A result that it follows from is preferred to an argument from the definitions."""

    def by(names: Sequence[str], suggests: bool = False, holds_back: bool = True) -> ProofReport:
        reasons = tuple(tree.Reason(name, span=statement.origin.span) for name in names)
        proof = Proof((), reasons, tree.Proof((), reasons), origin=statement.origin)
        own = replace(options, suggests=suggests, holds_back=holds_back, refute=None, record=None)
        return check_proof(replace(statement, proof=proof), scope, own)

    if (plain := by((), suggests=True)).valid:
        return plain
    citations = dict.fromkeys(each for step in plain.steps for each in step.citations)
    if valid := [report for each in citations if (report := by(each.split(", "))).valid]:
        return min(valid, key=lambda report: len(report.citations))
    return report if (report := by((), holds_back=False)).valid else None
