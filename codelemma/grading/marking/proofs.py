"""Marking a proof. The claim is the author's: a student supplies only the steps."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import takewhile

from codelemma._core.checkers.elaboration.proofs import elaborate_proof
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import parse_module, parse_proof, parse_statement
from codelemma._core.checkers.tactics.proof_report import ProofOptions, ProofReport, StepReport
from codelemma._core.objects.base.caches import cached_property
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.shortcuts import Shortcut, withholding
from codelemma.grading import marks
from codelemma.grading.marking.counterexamples import counterexample_to
from codelemma.grading.marks import Mark
from codelemma.grading.sheets.posed_statements import is_circular
from codelemma.grading.sheets.sheet import Question

_BLOCK = re.compile(r"^\s*(?:theorem|lemma|example|misprint|define|axiom)\s+\w+", re.MULTILINE)
_FAULTS_SHOWN = 3
_EFFORT = 0.04  # enough for the small cases, where an author's slip shows
_EMPTY_PROOFS = ("qed", "qed by arithmetic", "qed by algebra", "qed by computation")


def read_proof(text: str) -> tree.Proof:
    """The steps. A statement that is copied above them is passed over, altered or not."""
    text = "\n".join("" if line.strip().startswith("```") else line for line in text.split("\n"))
    text = re.sub(r"(?im)^([ \t]*)(proof|qed)\b[.:]?", lambda m: m[1] + m[2].lower(), text)
    text = re.sub(r"(?m)^[ \t]*(Have|Let|Case|Suppose|Fix|Obtain)\b", lambda m: m[0].lower(), text)
    text = re.sub(r"(?m)(?<=[a-z)])\.[ \t]*$", "", text.replace("$", ""))
    try:
        return parse_proof(text)
    except InputError:
        blocks: list[object] = []
        with suppress(InputError):
            blocks += parse_module(text).blocks if _BLOCK.search(text) else [parse_statement(text)]
        proofs = [block.proof for block in blocks if isinstance(block, tree.Statement)]
        if proofs[1:] and None in proofs:
            raise InputError("A proof cannot add lemmas of its own.") from None
        if len(blocks) == 1 and proofs and proofs[0]:
            return proofs[0]
        raise


class ProofTask:
    def __init__(self, statement: Statement, question: Question, scope: Scope) -> None:
        self.statement, self.question, self.scope = statement, question, scope
        self.model = question.model

    @cached_property
    def fault(self) -> str:
        """Nobody should be asked to prove what is false, or be allowed to cite it."""
        allow = sorted(self.question.allow or ())
        own = {f"`{n}`": self.scope.statement(n) for n in allow if n in self.scope.statements}
        for what, statement in {**own, "The statement": self.statement}.items():
            if found := counterexample_to(statement, self.scope, _EFFORT)[1]:
                return f"{what} is false{f' for {found.paste}' if found.variables else ''}."
        return ""

    @cached_property
    def empty_proof(self) -> str:
        """A proof of no steps that the checker accepts, if there is one."""
        options = ProofOptions(frozenset(), self.question.largest_step)
        return next((t for t in _EMPTY_PROOFS if self._report(parse_proof(t), options).valid), "")

    def _report(self, steps: tree.Proof, options: ProofOptions) -> ProofReport:
        from codelemma._core.checkers.tactics.proof_checker import check_proof

        proof = elaborate_proof(steps, self.statement, self.scope)
        with withholding(Shortcut):  # or `by computation` would apply the bound that is asked for
            return check_proof(replace(self.statement, proof=proof), self.scope, options)

    def mark(self, text: str, points: Fraction) -> Mark:
        """Steps that are true but do not check may be an honest proof, so they go to a person."""
        from codelemma._core.checkers.verdicts.examination import refuter

        steps, allow = read_proof(text), self.question.allow
        if self.fault:
            return marks.sheet_fault(self.fault)
        report = self._report(
            steps, ProofOptions(allow, self.question.largest_step, refute=refuter)
        )
        faults = [step for step in report.steps if step.fault]
        # What is false after a line that could not be read may be false for want of that line.
        read = takewhile(lambda step: step.fault != "malformed", faults)
        if false := [step for step in read if step.fault == "false"]:
            return marks.wrong("\n".join(map(_said, false[:_FAULTS_SHOWN])), "A false step")
        if faults:
            said = " ".join(map(_said, faults[:_FAULTS_SHOWN]))
            return marks.review(f"The checker cannot settle this. {said}")
        for citation in report.citations if allow is None else ():
            if is_circular(citation.name, self.statement, self.scope):
                said = f"Line {citation.line}: `{citation.name}` is what is to be proved."
                return marks.wrong(said, "Cites what is to be proved")
        if allow is None and report.citations:
            names = ", ".join(dict.fromkeys(citation.name for citation in report.citations))
            return marks.review(f"The steps follow, but the question does not `allow` {names}.")
        return marks.right(points)


def _said(step: StepReport) -> str:
    values = ", ".join(f"{name} = {value}" for name, value in step.values)
    return f"Line {step.line}: {step.message}" + f" Try {values}." * bool(values)
