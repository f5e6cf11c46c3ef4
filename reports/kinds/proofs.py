"""A proof as numbered steps and aligned calculations."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from codelemma._core.checkers.elaboration.traversal import substitute
from codelemma._core.checkers.evaluation.instances import NamedValue
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Apply, Expr, Name, Over, Proof, Reason
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.reports.document import (
    Badge,
    Block,
    Calculation,
    CalculationLine,
    Item,
    Items,
    Math,
    Paragraph,
    Span,
    Text,
    listed,
    plain,
    separated,
    with_code,
)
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
    "hypothesis": ("the induction hypothesis", " for "),
}


@dataclass(frozen=True)
class _Context:
    """What is in force at a step: its variables, the labels it may use, and what is to be shown."""

    notation: Notation
    labels: Mapping[str, str]
    goal: Expr | None


class _ProofWriter:
    def __init__(self, checked: Checked, index: Index) -> None:
        self.checked, self.index, self.count = checked, index, 0
        self.remarked: set[int] = set()
        clauses = checked.result.statement.clauses
        self.abbreviations = {
            each.name: each.value for each in clauses if isinstance(each, tree.Let)
        }

    def number(self) -> str:
        self.count += 1
        return f"({self.count})"

    def reason(self, reason: Reason, context: _Context, repeated: bool) -> Text:
        name, args = reason.name, reason.args or ()
        shown: Text = Math(commas(map(context.notation.phrase, args)))
        cited: Text
        if name in RULES:
            cited, joint = RULES[name]
            if name in ("unfold", "definition"):
                shown = listed(
                    Span("emph", arg.name.replace("_", " "))
                    for arg in args
                    if isinstance(arg, Name | Apply)
                )
        elif name in context.labels:
            cited, joint = context.labels[name], " at "
        else:
            cited, joint = self.index.mention(name, self.checked.scope), " for "
            owner = self.checked.scope.owner(name)
            own = tuple(Name(each.name) for each in owner.statements[name].binders) if owner else ()
            args = () if args == own and not repeated else args
        return [cited, joint or " ", shown] if args else cited

    def by(self, reasons: Sequence[Reason], context: _Context) -> Text:
        names = [reason.name for reason in reasons]
        parts = [self.reason(each, context, names.count(each.name) > 1) for each in reasons]
        if any("," in plain(part) for part in parts[:-1]):
            return ["by ", separated(parts, "; ")]
        return ["by ", listed(parts)] if parts else ""

    def remarks(self, node: tree.Node, context: _Context) -> list[Block]:
        """Why the step on this line is invalid, and what it says of the values that were given."""
        result, line, notation = self.checked.result, node.place.line, context.notation
        if line in self.remarked:
            return []
        self.remarked.add(line)
        found: list[Block] = []
        for step in result.proof.steps if result.proof else ():
            if step.line == line and step.fault:
                values = instances.equations((NamedValue(*pair) for pair in step.values), notation)
                breaks = [" It fails for ", listed(values), "."] if values else ""
                invalid = Span("strong", f"Line {line} is invalid. ")
                found.append(Paragraph([invalid, with_code(step.message), breaks]))
        for run in result.steps:
            if run.step.line == line and run.instance and run.instance.readings:
                outcomes = instances.outcomes(run.instance, notation)
                found.append(Paragraph([Badge(run.status), ": ", outcomes, "."]))
        return found

    def calculation(self, have: tree.Have, context: _Context) -> list[Block]:
        notation, first = context.notation, have.links[0].formula
        if have.links[1:] and isinstance(first, Apply):
            left: Math | None = Math(notation.tex(first.args[0], Level.OPERATION))
            formulas = [
                f"{SIGNS[link.formula.name]} {notation.tex(link.formula.args[1], Level.OPERATION)}"
                for link in have.links
                if isinstance(link.formula, Apply)
            ]
        else:
            left, formulas = None, [notation.claim(first)]
        pairs = zip(formulas, have.links, strict=True)
        lines = [CalculationLine(Math(tex), self.by(link.reasons, context)) for tex, link in pairs]
        return [
            Calculation(left, lines),
            *(b for link in have.links for b in self.remarks(link, context)),
        ]

    def step(self, step: tree.Step, context: _Context, number: str) -> tuple[list[Block], _Context]:
        notation, goal, prose = context.notation, context.goal, Prose()
        inner: list[Block] = []
        match step:
            case tree.Have():
                inner = self.calculation(step, context)
            case tree.HaveByProof(_, formula, proof):
                prose.say("We show that ", Math(notation.claim(formula)), ".")
                inner = self.proof(proof, replace(context, goal=formula), "This shows " + number)
            case tree.Let():
                self.abbreviations[step.name] = step.value
                notation = abbreviate([step], prose, notation)
            case tree.Assume(formula):
                prose.say("Assume that ", Math(notation.claim(formula)), ".")
                goal = self.abbreviations.get(goal.name, goal) if isinstance(goal, Name) else goal
                goal = goal.args[1] if isinstance(goal, Apply) and goal.name == "implies" else goal
            case tree.Fix(name, by_induction):
                goal = self.abbreviations.get(goal.name, goal) if isinstance(goal, Name) else goal
                domain, condition, goal = _first_range(goal, name)
                member, notation = _member(name, domain, notation)
                prose.say("Use strong induction on " if by_induction else "Take any ", member)
                prose.say([" with ", Math(notation.claim(condition))] if condition else "", ".")
            case tree.Obtain(_, name, domain, formula, reasons):
                member, notation = _member(name, domain, notation)
                prose.say("Choose ", member, " such that ", Math(notation.claim(formula)))
                prose.say([", ", self.by(reasons, context)] if reasons else "", ".")
            case tree.Case(formula, proof):
                prose.say(Span("emph", "Case "), Math(notation.claim(formula)), ".")
                inner = self.proof(proof, context, "This case follows")
            case tree.Suppose(formula, proof):
                prose.say("Suppose that ", Math(notation.claim(formula)), ".")
                inner = self.proof(proof, context, "This is a contradiction")
            case tree.Induction(measure):
                prose.say("Use strong induction on ", Math(notation.tex(measure)), ".")
        label = getattr(step, "label", None)
        after = _Context(notation, {**context.labels, **({label: number} if label else {})}, goal)
        return [*prose.done(), *self.remarks(step, after), *inner], after

    def proof(self, proof: Proof, context: _Context, closing: str, end: Text = "") -> list[Block]:
        items = []
        for step in proof.steps:
            number = self.number()
            blocks, context = self.step(step, context, number)
            items.append(Item(number, blocks))
        reasons = [", ", self.by(proof.reasons, context)] if proof.reasons else ""
        steps: list[Block] = [Items(items)] if items else []
        return [*steps, Paragraph([closing, reasons, ".", end]), *self.remarks(proof, context)]


def _first_range(goal: Expr | None, name: str) -> tuple[Expr | None, Expr | None, Expr | None]:
    """The range and condition of the goal's first variable, now `name`, and the goal left."""
    if not (isinstance(goal, Over) and goal.kind == "all"):
        return None, None, None
    first, *rest = goal.generators
    remaining = replace(goal, generators=tuple(rest)) if rest else goal.body
    renamed = {first.name: Name(name)}
    condition = first.condition and substitute(first.condition, renamed)
    return first.domain, condition, substitute(remaining, renamed)


def _member(name: str, domain: Expr | None, notation: Notation) -> tuple[Math, Notation]:
    collection = notation.phrase(domain) if domain else None
    sort = sorts.member_sort(collection.sort) if collection and collection.sort else None
    notation = notation.binding(name, sort)
    membership = rf" \in {collection.at(Level.OPERATION)}" if collection else ""
    return Math(notation.variable(name).tex + membership), notation


def proof_blocks(checked: Checked, index: Index, notation: Notation) -> list[Block]:
    """`notation` is that under the statement's variables."""
    result = checked.result
    statement = result.statement
    assert statement.proof is not None
    labels = {each.label: label_text(each.label) for each in statement.assumptions if each.label}
    goal = statement.claims[0].formula if len(statement.claims) == 1 else None
    context = _Context(replace(notation, scope=checked.scope), labels, goal)
    valid = result.proof is not None and result.proof.valid
    end = Span("end", Math(r"\square")) if valid else ""
    closing = "The claim follows" if valid or not result.proof else "The claim is said to follow"
    return _ProofWriter(checked, index).proof(statement.proof, context, closing, end)
