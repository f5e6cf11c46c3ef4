"""A proof as numbered steps and aligned calculations."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from codelemma._core.checkers.elaboration import statements
from codelemma._core.checkers.elaboration.proof_walk import label_of
from codelemma._core.checkers.elaboration.terms import Aggregate, Call, Node, Term, Variable
from codelemma._core.checkers.evaluation.instances import NamedValue
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.checkers.tactics.proof_report import StepReport
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds import instances
from codelemma._core.reports.kinds.index import Index
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.reports.notation.operators import SIGNS
from codelemma._core.reports.notation.phrases import Level, commas
from codelemma._core.reports.notation.statements import Prose, abbreviate, label_text
from codelemma._core.reports.notation.typesetter import Notation

# Each rule in words, and the word that brings in its arguments.
RULES = {
    "arithmetic": ("arithmetic", ""),
    "algebra": ("algebra", ""),
    "computation": ("computation", ""),
    "definition": ("the definitions", " of "),
    "unfold": ("the definition", " of "),
    "witness": ("the witness", " "),
    "termwise": ("comparing term by term", ""),
    "split": ("splitting the range", " after "),
    "isolate": ("isolating the term", " at "),
    "exchange": ("exchanging the order", ""),
    "reindex": ("reindexing", " with "),
    "distribute": ("distributing", ""),
    "sorry": ("a step that is left out", ""),
    "hypothesis": ("the induction hypothesis", " for "),
}


@dataclass(frozen=True)
class _Context:
    """What is in force at a step: its variables, and the labels that it may use."""

    notation: Notation
    labels: Mapping[str, str]


class _ProofWriter:
    def __init__(self, checked: Checked, index: Index) -> None:
        self.checked, self.index, self.count = checked, index, 0
        self.remarked: set[object] = set()

    def number(self) -> str:
        self.count += 1
        return f"({self.count})"

    def reason(self, reason: Reason, context: _Context, repeated: bool) -> doc.Text:
        name, args = reason.name, reason.args or ()
        shown: doc.Text = doc.Math(commas(map(context.notation.loosely, args)))
        cited: doc.Text
        if name in RULES:
            cited, joint = RULES[name]
            if name in ("unfold", "definition"):
                terms = (arg.name for arg in args if isinstance(arg, tree.Name | tree.Apply))
                shown = doc.listed(doc.Styled("emph", term.replace("_", " ")) for term in terms)
        elif name in context.labels:
            cited, joint = context.labels[name], " at "
        else:
            cited, joint = self.index.mention(name, self.checked.scope), " for "
            owner = self.checked.scope.owner(name)
            binders = owner.statements[name].binders if owner else ()
            own = tuple(tree.Name(each.name) for each in binders)
            args = () if args == own and not repeated else args
        return [cited, joint or " ", shown] if args else cited

    def by(self, reasons: Sequence[Reason], context: _Context) -> doc.Text:
        names = [reason.name for reason in reasons]
        parts = [self.reason(each, context, names.count(each.name) > 1) for each in reasons]
        if any("," in doc.plain(part) for part in parts[:-1]):
            return ["by ", doc.separated(parts, "; ")]
        return ["by ", doc.listed(parts)] if parts else ""

    def remarks(self, node: Node, context: _Context) -> list[doc.Block]:
        """The step's verdict, if the proof is invalid, and what it says of given values."""
        result, span, notation = self.checked.result, node.origin.span, context.notation
        if span in self.remarked:
            return []
        self.remarked.add(span)
        found: list[doc.Block] = []
        for step in result.proof.steps if result.proof else ():
            if step.span == span and result.has_invalid_proof:
                found.append(doc.Paragraph(_verdict(step, notation)))
        for run in result.steps:
            if run.step.span == span and run.instance and run.instance.readings:
                outcomes = instances.outcomes(run.instance, notation)
                found.append(doc.Paragraph([doc.Badge(run.status), ": ", outcomes, "."]))
        return found

    def calculation(self, have: statements.Have, context: _Context) -> list[doc.Block]:
        notation, first = context.notation, have.links[0].formula
        if have.links[1:]:
            left: doc.Math | None = doc.Math(notation.tex(first.args[0], Level.OPERATION))
            formulas = [
                f"{SIGNS[link.formula.name]} {notation.tex(link.formula.args[1], Level.OPERATION)}"
                for link in have.links
                if isinstance(link.formula, Call)
            ]
        else:
            left, formulas = None, [notation.claim(first)]
        reasons = [self.by(link.reasons, context) for link in have.links]
        lines = [*map(doc.CalculationLine, map(doc.Math, formulas), reasons)]
        remarks = [block for link in have.links for block in self.remarks(link, context)]
        return [doc.Calculation(left, lines), *remarks]

    def step(
        self, step: statements.Step, context: _Context, number: str
    ) -> tuple[list[doc.Block], _Context]:
        notation, prose = context.notation, Prose()
        inner: list[doc.Block] = []
        match step:
            case statements.Have():
                inner = self.calculation(step, context)
            case statements.HaveByProof(_, formula, proof):
                prose.say("We show that ", doc.Math(notation.claim(formula)), ".")
                inner = self.proof(proof, context, "This shows " + number)
            case statements.Let():
                notation = abbreviate([step], prose, notation)
            case statements.Premise(assumption):
                prose.say("Assume that ", doc.Math(notation.claim(assumption.formula)), ".")
            case statements.Fix(variable, domain, body, is_filtered, by_induction):
                member, notation = _member(variable, domain, notation)
                prose.say("Use strong induction on " if by_induction else "Take any ", member)
                if is_filtered:
                    prose.say(" with ", doc.Math(notation.claim(body.args[0])))
                prose.say(".")
            case statements.Obtain(_, Aggregate(_, formula, [witness]), reasons):
                member, notation = _member(witness.variable, witness.domain, notation)
                prose.say("Choose ", member, " such that ", doc.Math(notation.claim(formula)))
                prose.say([", ", self.by(reasons, context)] if reasons else "", ".")
            case statements.Case(formula, proof):
                prose.say(doc.Styled("emph", "Case "), doc.Math(notation.claim(formula)), ".")
                inner = self.proof(proof, context, "This case follows")
            case statements.Suppose(formula, proof):
                prose.say("Suppose that ", doc.Math(notation.claim(formula)), ".")
                inner = self.proof(proof, context, "This is a contradiction")
            case statements.Induction(measure):
                prose.say("Use strong induction on ", doc.Math(notation.tex(measure)), ".")
            case statements.Malformed():
                prose.say(doc.Styled("code", " ".join(step.origin.span.text.split())))
        label = label_of(step.origin)
        after = _Context(notation, {**context.labels, **({label: number} if label else {})})
        return [*prose.done(), *self.remarks(step, after), *inner], after

    def proof(
        self, proof: statements.Proof, context: _Context, closing: str, end: doc.Text = ""
    ) -> list[doc.Block]:
        items = []
        for step in proof.steps:
            number = self.number()
            blocks, context = self.step(step, context, number)
            items.append(doc.Item(number, blocks))
        reasons = [", ", self.by(proof.reasons, context)] if proof.reasons else ""
        steps: list[doc.Block] = [doc.Items(items)] if items else []
        return [*steps, doc.Paragraph([closing, reasons, ".", end]), *self.remarks(proof, context)]


def _verdict(step: StepReport, notation: Notation) -> doc.Text:
    heading = f"Line {step.line} is {step.status}."
    if not step.fault:
        return doc.Styled("quiet", heading)
    values = instances.equations((NamedValue(*pair) for pair in step.values), notation)
    breaks = [" It fails for ", doc.listed(values), "."] if values else ""
    pastes = [doc.Styled("code", f"by {each}") for each in step.citations]
    advice = [" Try ", doc.separated(pastes, " or "), "."] if pastes else ""
    return [doc.Styled("strong", f"{heading} "), doc.with_code(step.message), breaks, advice]


def _member(variable: Variable, domain: Term, notation: Notation) -> tuple[doc.Math, Notation]:
    ranging = notation.ranging(domain)
    notation = notation.binding(variable.name, variable.sort)
    return doc.Math(f"{notation.tex(variable)} {ranging}"), notation


def proof_blocks(checked: Checked, index: Index, notation: Notation) -> list[doc.Block]:
    """`notation` is that under the statement's variables."""
    result = checked.result
    statement = result.statement
    assert statement.proof is not None
    labels = {each.label: label_text(each.label) for each in statement.assumptions if each.label}
    context = _Context(notation, labels)
    valid = result.proof is not None and result.proof.valid
    end = doc.Styled("end", doc.Math(r"\square")) if valid else ""
    closing = "The claim follows" if valid or not result.proof else "The claim is said to follow"
    return _ProofWriter(checked, index).proof(statement.proof, context, closing, end)
