"""A proof as a textbook prints it: sentences, and aligned calculations."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from codelemma._core.checkers.elaboration import statements
from codelemma._core.checkers.elaboration.construction import conjunction
from codelemma._core.checkers.elaboration.proof_walk import label_of
from codelemma._core.checkers.elaboration.terms import TRUE, Aggregate, Call, Node, Term
from codelemma._core.checkers.elaboration.traversal import is_call, operands
from codelemma._core.checkers.evaluation.instances import NamedValue
from codelemma._core.checkers.tactics.proof_report import StepReport
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds import instances
from codelemma._core.reports.kinds.glossary import Glossary
from codelemma._core.reports.kinds.index import Index, inner_title
from codelemma._core.reports.kinds.proof_outline import Outline, inner_proof, shows_every_step
from codelemma._core.reports.kinds.reasons import Context, Reasons
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.reports.notation.operators import SIGNS
from codelemma._core.reports.notation.phrases import Level
from codelemma._core.reports.notation.prose import Prose, worded
from codelemma._core.reports.notation.shapes import Shape, gathered, is_bookkeeping
from codelemma._core.reports.notation.statements import abbreviate, label_text, statement_blocks
from codelemma._core.reports.notation.typesetter import Notation, chained

_LONGEST_PARAGRAPH = 6  # assertions
_CONTRADICTION = "This is a contradiction"


@dataclass
class _ProofWriter:
    """`hidden` has the bookkeeping of the paragraph that is open, for HTML to unfold."""

    checked: Checked
    reasons: Reasons
    outline: Outline
    prose: Prose = field(default_factory=Prose)
    hidden: list[doc.Block] = field(default_factory=list)
    numbers: Iterator[int] = field(default_factory=lambda: itertools.count(1))
    said: int = 0  # the assertions so far in this paragraph
    remarked: set[object] = field(default_factory=set)

    def new_paragraph(self) -> None:
        self.said = 0
        if self.prose.done() and self.hidden:
            self.prose.show(doc.Fold("Bookkeeping", self.hidden, aside=True))
            self.hidden = []

    def proof(self, proof: statements.Proof, context: Context, part: str = "") -> Context:
        """All but the last sentence. `part` is the number of the case that this proves."""
        cases, last = itertools.count(1), None
        for steps in self.outline.sentences(proof.steps):
            if id(steps[0]) in self.outline.left_out:
                context = self.hide(steps[0], context)
                continue
            if condensed := self.outline.condensed.get(id(steps[0])):
                self.hide(steps[0], context)
                steps = [condensed]
            if self.said >= _LONGEST_PARAGRAPH:
                self.new_paragraph()
            if isinstance(steps[0], statements.Case):
                self.case(steps[0], context, f"{part}{next(cases)}")
            else:
                if isinstance(last, statements.Case):
                    self.prose.say("Now assume that we are in no case above. ")
                context = self.step(steps, context, part)
            last = steps[0]
        return context

    def hide(self, step: statements.Step, context: Context) -> Context:
        reasons = replace(self.reasons, in_full=True, named=self.reasons.unfolded)
        writer = _ProofWriter(self.checked, reasons, Outline(self.checked.result))
        after = writer.step([step], _aside(context), "")
        self.hidden += writer.prose.done()
        return replace(after, notation=replace(after.notation, used=context.notation.used))

    def step(self, steps: Sequence[statements.Step], context: Context, part: str) -> Context:
        """One sentence or more. Several steps come together only if they introduce names."""
        step, prose, notation = steps[0], self.prose, context.notation
        label = label_of(steps[-1].origin)
        inner = inner_proof(step)
        is_long = isinstance(step, statements.HaveByProof) and any(
            map(inner_proof, step.proof.steps)
        )
        number = f"({next(self.numbers)})" if label in self.outline.cited or is_long else ""
        match step:
            case statements.Have(_, [link]):
                self.assertion(link, context, number)
            case statements.Have():
                self.calculation(step, context, number)
            case statements.HaveByProof(_, formula):
                self.new_paragraph()
                prose.say("We show that ")
                self.formula(notation.claim(formula), number, ". ")
            case statements.Let():
                lets = [each for each in steps if isinstance(each, statements.Let)]
                notation = abbreviate(lets, prose, notation)
            case statements.Premise(assumption):
                prose.say("Assume that ")
                self.formula(notation.claim(assumption.formula), number, ". ")
            case statements.Fix():
                notation = self.fix([s for s in steps if isinstance(s, statements.Fix)], notation)
            case statements.Obtain():
                choices = [each for each in steps if isinstance(each, statements.Obtain)]
                notation = self.obtain(choices, context, number)
            case statements.Suppose(formula):
                self.new_paragraph()
                prose.say("Suppose, for a contradiction, that ", _claim(formula, notation), ". ")
            case statements.Induction(measure):
                prose.say("We use induction on ", doc.Math(notation.tex(measure)), ". ")
            case statements.Malformed():
                prose.say(doc.Styled("code", " ".join(step.origin.span.text.split())), " ")
        after = Context(notation, {**context.labels, **({label: number} if label else {})})
        for each in steps:
            self.remark(each, after)
        if inner:
            ending = f"This proves {number}" if number else "This gives what we wanted"
            ending = _CONTRADICTION if isinstance(step, statements.Suppose) else ending
            self.close(inner, self.proof(inner, context, part), ending)
        return after

    def case(self, case: statements.Case, context: Context, number: str) -> None:
        self.new_paragraph()
        heading = doc.Styled("emph", f"Case {number}:")
        self.prose.say(heading, " ", _claim(case.formula, context.notation), ". ")
        self.remark(case, context)
        inner = self.proof(case.proof, context, f"{number}.")
        self.close(case.proof, inner, "This settles the case")

    def close(
        self, proof: statements.Proof, context: Context, ending: str, end: doc.Text = ""
    ) -> None:
        by = self.reasons.words(proof.reasons, context)
        steps = [step for step in proof.steps if id(step) not in self.outline.left_out]
        after_cases = bool(steps) and isinstance(steps[-1], statements.Case)
        if by and ending != _CONTRADICTION and (after_cases or not steps):
            self.prose.say(
                "What is left follows by " if steps else "This follows by ", by, ".", end
            )
        elif after_cases and end:
            self.prose.append(end)
        else:
            self.prose.say(ending, [", by ", by] if by else "", ".", end)
        self.remark(proof, context)
        self.new_paragraph()

    def formula(self, tex: str, number: str, punctuation: str) -> None:
        """One with a number stands on a line of its own."""
        if number:
            self.prose.show(doc.Display(doc.Math(tex), number))
        self.prose.say("" if number else doc.Math(tex), punctuation)

    def assertion(self, link: statements.Link, context: Context, number: str) -> None:
        notation, by = context.notation, self.reasons.words(link.reasons, context)
        parts = self._told(operands(link.formula), context)
        texts = [notation.part(each, Level.PREDICATE) for each in parts]
        if not (parts[1:] or isinstance(parts[0], Shape)):
            texts = [notation.claim(parts[0])]
        self.said += 1
        is_first = self.said % 2 or number or len(parts) > 1
        if by and is_first:
            self.prose.say("By ", by, ", ")
        else:
            start = "Note that " if worded(doc.Math(texts[0]))[1:] else "We have "
            self.prose.say(start if self.said == 1 else ("Also ", "Then ", "Now ")[self.said % 3])
        ending = "" if by and not is_first else ". "
        if parts[1:] and isinstance(last := parts[-1], Aggregate) and not number:
            self.prose.say(doc.listed(map(doc.Math, texts[:-1])), ", and moreover ")
            texts = [notation.claim(last)]
        if number:
            self.formula(r"\ \text{ and }\ ".join(texts), number, ending)
        else:
            self.prose.say(doc.listed(map(doc.Math, texts)), ending)
        if not ending:
            self.prose.say(", by ", by, ". ")
        self.remark(link, context)

    def _told(self, facts: list[Term], context: Context) -> list[Term | Shape]:
        """The parts of an assertion that are worth printing. The others are hidden."""
        if self.reasons.in_full:
            return chained(gathered(facts))
        sized = [fact for fact in facts if not _names_an_alphabet(fact)]
        told = [each for each in gathered(sized) if not _is_bookkeeping(each)]
        kept = [f for each in told for f in _facts(each)]
        if rest := [fact for fact in facts if fact not in kept]:
            formula = _claim(conjunction(rest), _aside(context).notation)
            self.hidden.append(doc.Paragraph(["Also ", formula, "."]))
        return chained(told)

    def calculation(self, have: statements.Have, context: Context, number: str) -> None:
        notation, lines = context.notation, []
        self.said += 1
        self.prose.say("We have" if self.said == 1 else "Now")
        for link in have.links:
            assert isinstance(link.formula, Call)
            right = notation.tex(link.formula.args[1], Level.OPERATION)
            by = self.reasons.words(link.reasons, context, briefly=True)
            margin: list[doc.Text] = [["by ", by]] if by else []
            if link is have.links[-1]:
                right, margin = right + ".", [*margin, *filter(None, [number])]
            formula = doc.Math(f"{SIGNS[link.formula.name]} {right}")
            lines.append(doc.CalculationLine(formula, doc.separated(margin, "\u2003")))
        left = notation.tex(have.links[0].formula.args[0], Level.OPERATION)
        self.prose.show(doc.Calculation(doc.Math(left), lines))
        if titles := self.reasons.waiting_titles():
            self.prose.say("Here we used ", doc.listed(titles), ". ")
        for link in have.links:
            self.remark(link, context)

    def fix(self, steps: Sequence[statements.Fix], notation: Notation) -> Notation:
        """They share a range."""
        last, ranging = steps[-1], notation.ranging(steps[0].domain)
        for each in steps:
            notation = notation.binding(each.variable.name, each.variable.sort)
        member = doc.Math(f"{', '.join(notation.tex(each.variable) for each in steps)} {ranging}")
        self.prose.say("We use induction on " if last.by_induction else "Take any ", member)
        conditions = [each.body.args[0] for each in steps if each.is_filtered]
        self.prose.say([" with ", _claim(conjunction(conditions), notation)] if conditions else "")
        self.prose.say(". ")
        return notation

    def obtain(self, steps: Sequence[statements.Obtain], context: Context, number: str) -> Notation:
        notation, members, formula = context.notation, [], steps[-1].existence.body
        by = self.reasons.words([reason for each in steps for reason in each.reasons], context)
        for (witness,) in (each.existence.generators for each in steps):
            ranging = notation.ranging(witness.domain)
            notation = notation.binding(witness.name, witness.variable.sort)
            members.append(doc.Math(f"{notation.tex(witness.variable)} {ranging}"))
        self.prose.say(["By ", by, ", we can choose "] if by else "Choose ", doc.listed(members))
        if formula == TRUE and not number:
            self.prose.say(". ")
        else:
            self.prose.say(" such that ")
            self.formula(notation.claim(formula), number, ". ")
        return notation

    def remark(self, node: Node, context: Context) -> None:
        """The step's verdict, if the proof is invalid, and what it says of given values."""
        result, span, notation = self.checked.result, node.origin.span, context.notation
        if span in self.remarked:
            return
        self.remarked.add(span)
        for step in result.proof.steps if result.proof and result.has_invalid_proof else ():
            if step.span == span:
                self.prose.show(doc.Paragraph(_verdict(step, notation)))
        for run in result.steps:
            if run.step.span == span and run.instance and run.instance.readings:
                outcomes = instances.outcomes(run.instance, notation)
                self.prose.show(doc.Paragraph([doc.Badge(run.status), ": ", outcomes, "."]))


def _aside(context: Context) -> Context:
    """What an aside uses is not explained in print."""
    return replace(context, notation=replace(context.notation, used={}))


def _claim(formula: Term, notation: Notation) -> doc.Math:
    return doc.Math(notation.claim(formula))


def _names_an_alphabet(fact: Term) -> bool:
    return is_bookkeeping(fact) and is_call(fact, "=") and is_call(fact.args[0], "alphabet")


def _facts(part: Term | Shape) -> Sequence[Term]:
    return part.facts if isinstance(part, Shape) else [part]


def _is_bookkeeping(part: Term | Shape) -> bool:
    return all(map(is_bookkeeping, _facts(part)))


def _verdict(step: StepReport, notation: Notation) -> doc.Text:
    heading = f"Line {step.line} is {step.status}."
    if not step.fault:
        return doc.Styled("quiet", heading)
    values = instances.equations((NamedValue(*pair) for pair in step.values), notation)
    breaks = [" It fails for ", doc.listed(values), "."] if values else ""
    pastes = [doc.Styled("code", f"by {each}") for each in step.citations]
    advice = [" Try ", doc.separated(pastes, " or "), "."] if pastes else ""
    return [doc.Styled("strong", f"{heading} "), doc.with_code(step.message), breaks, advice]


def _unfolded(reasons: Reasons, glossary: Glossary) -> Iterator[doc.Fold]:
    """The statement of each result that is cited and not printed, for HTML to unfold."""
    scope, index = reasons.checked.scope, reasons.index
    for name, anchor in {**reasons.named, **reasons.unfolded}.items():
        if anchor == reasons.aside_anchor(name) and scope.has_statement(name):
            statement, notation = scope.stated(name), Notation()
            stated = statement_blocks(statement, notation)[0]
            explained = glossary.copy().explain(notation.used)
            found, title = index.find(name, scope), inner_title(name, scope)
            heading: doc.Text = [
                (found and index.labels.get(found)) or statement.kind.capitalize(),
                [" (", title, ")"] if title else [" ", doc.Styled("code", name)],
                [", ", doc.Badge(found.result.verdict)] if found else "",
            ]
            blocks = [*explained.entries, *explained.paragraphs(), *stated]
            yield doc.Fold(heading, blocks, aside=True, anchor=anchor)


def proof_blocks(
    checked: Checked,
    index: Index,
    notation: Notation,
    in_full: bool = False,
    glossary: Glossary | None = None,
) -> list[doc.Block]:
    """`notation` is that under the statement's variables.

    A proof is printed `in_full`, with its bookkeeping, if asked, or if it is invalid or was run.
    """
    result = checked.result
    statement, proof = result.statement, result.statement.proof
    assert proof is not None
    in_full = in_full or shows_every_step(result)
    labels = {each.label: label_text(each.label) for each in statement.assumptions if each.label}
    reasons = Reasons(checked, index, in_full)
    writer = _ProofWriter(checked, reasons, Outline.of(result, in_full))
    valid = result.proof is not None and result.proof.valid
    end = doc.Styled("end", doc.Math(r"\square")) if valid else ""
    ending = "The claim is said to follow" if result.has_invalid_proof else "The claim follows"
    writer.close(proof, writer.proof(proof, Context(notation, labels)), ending, end)
    return [*writer.prose.done(), *_unfolded(reasons, glossary or Glossary())]
