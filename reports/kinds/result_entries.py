"""One result as it stands in a report: the statement, its standing, and the evidence."""

from __future__ import annotations

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import Definition, Term
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.verdicts.results import EVALUATOR, SOLVER
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds import instances
from codelemma._core.reports.kinds.evidence import search_text
from codelemma._core.reports.kinds.index import Index
from codelemma._core.reports.kinds.proofs import proof_blocks
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.reports.kinds.source_texts import citations
from codelemma._core.reports.notation.statements import (
    definition_blocks,
    sentences,
    statement_blocks,
)
from codelemma._core.reports.notation.titles import typeset
from codelemma._core.reports.notation.typesetter import Notation
from codelemma._core.reports.pictures.graphs import Branch, tree_picture

_LONGEST_PASTE = 500
_MOST_BRANCHES, _DEEPEST = 36, 8
_TRUSTED = {SOLVER: "the solver z3", EVALUATOR: "the fast evaluator"}
_CHANGES = {"dropped": "Without ", "tightened": "Tightened to ", "negated": "Negated to "}


def _headed(heading: str, *text: doc.Text) -> list[doc.Block]:
    return sentences(doc.Styled("emph", f"{heading}."), " ", *text)


def _about(block: Statement | Definition, in_library: bool, *names: doc.Text) -> list[doc.Block]:
    """A quiet line with the names and sources of a block, and then its notes."""
    known_as = [*names, *([citations(block.sources)] if block.sources else [])]
    line = [doc.Paragraph(doc.Styled("quiet", doc.separated(known_as, " · ")))] if known_as else []
    notes = _words(" ".join(block.notes), in_library)
    return [*line, *(_headed("Note", notes) if notes else [])]


def _words(text: str | None, in_library: bool) -> doc.Text:
    return typeset(text) if text and in_library else text or ""


def _trusted(trusts: Sequence[str]) -> str:
    parts = [_TRUSTED[each] for each in trusts]
    return f"It trusts {' and '.join(parts or ['only the kernel and its axioms'])}. "


class _EntryWriter:
    def __init__(self, checked: Checked, index: Index, notation: Notation) -> None:
        self.checked, self.index, self.result = checked, index, checked.result
        self.statement, self.notation = statement_blocks(
            self.result.statement, replace(notation, scope=checked.scope)
        )
        claims = self.result.statement.claims
        self.claim = claims[0].formula if len(claims) == 1 else None

    def math(self, formula: Term) -> doc.Math:
        return doc.Math(self.notation.tex(formula))

    def example(self, instance: Instance) -> doc.Text:
        return instances.example(instance, self.notation, self.claim)

    def standing(self) -> doc.Text:
        result, search = self.result, search_text(self.result.evidence, self.checked.scope)
        trusted = _trusted(result.trusts)
        is_computed = result.evidence.complete and result.instances
        match result.verdict:
            case "cited":
                reason = _words(result.statement.cited, self.checked.in_library)
                return ["Cited: ", reason, " ", search]
            case "derived":
                lemmas = self.index.mentions(result.rests_on, self.checked)
                tested = f", which {'are' if result.rests_on[1:] else 'is'} only tested. "
                return ["The proof is checked. It rests on ", lemmas, tested, trusted]
            case "proved" if result.kind in ("axiom", "sort") and not result.trusts:
                return ""  # Its remark says why it stands.
            case "proved" if is_computed and EVALUATOR in result.trusts:
                count = f", on all {result.instances:,} instances" if result.instances > 1 else ""
                return f"Computed in full{count}. {trusted}"
            case "proved":
                return f"The proof is checked, and rests on no unproved lemma. {trusted}"
            case "tested" if result.thin:
                warning = doc.Styled("strong", "the evidence is thin")
                reasons = "; ".join(result.thin)
                return ["No counterexample was found, but ", warning, f": {reasons}. ", search]
            case "tested":
                return ["No counterexample was found. ", search]
        return search if result.verdict == "undecided" else ""

    def opening(self) -> Iterator[doc.Block]:
        result = self.result
        name = doc.Styled("code", result.name)
        yield from _about(result.statement, self.checked.in_library, name)
        parts: list[doc.Text] = []
        if result.proof and not result.proof.valid:
            line = result.proof.failed_line
            parts.append(doc.Styled("strong", f"The proof is invalid at line {line}."))
        if result.kind == "misprint" and result.verdict in ("proved", "derived", "tested"):
            parts.append(doc.Styled("strong", "This misprint was expected to be refuted."))
        if text := doc.inlines(doc.separated([*parts, self.standing()], " ")):
            yield doc.Paragraph(text)

    def values(self, hidden: Sequence[object]) -> Iterator[doc.Block]:
        """The counterexample, or else what came of the values given with --on or --at."""
        result, notation = self.result, self.notation
        if result.verdict == "refuted" and result.counterexample:
            yield from _headed("Counterexample", self.example(result.counterexample))
            if 0 < len(paste := result.counterexample.paste) <= _LONGEST_PASTE:
                yield doc.Listing(f"--at {shlex.quote(paste)}")
        elif result.instance and result.verdict in ("holds", "fails", "inapplicable"):
            opening = "Here " if result.instances <= 1 else "Take "
            if result.verdict == "holds" and result.instances > 1:
                opening = f"It holds on {result.instances:,} instances. One has "
            example = instances.example(result.instance, notation, self.claim, hidden, opening)
            yield from sentences(example)
        shown = [each.formula for each in result.instance.readings] if result.instance else []
        if result.unmet and result.unmet in shown:
            yield doc.Paragraph("So that assumption is not met.")
        elif result.unmet:
            yield from sentences("The assumption ", self.math(result.unmet), " is not met.")
        for claim in map(notation.claim, result.formulas):
            yield from sentences("With the given values, the claim is ", doc.Math(claim), ".")
        if result.remarks:
            yield doc.Paragraph(doc.with_code(" ".join(result.remarks)))
        if correction := result.statement.corrected_by:
            mention = self.index.mention(correction, self.checked.scope)
            yield from _headed("Correction", "See ", mention, ".")

    def tacit(self) -> Iterator[doc.Block]:
        for each in self.result.tacit:
            unsaid = ("The source does not say that ", self.math(each.assumption.formula), ". ")
            fate: doc.Text = "No counterexample was found without it."
            if each.counterexample:
                fate = ["Without it the claim fails. ", self.example(each.counterexample)]
            yield from _headed("Tacit assumption", unsaid, fate)

    def equalities(self) -> Iterator[doc.Block]:
        for each in (each for each in self.result.equalities if each.count):
            parts: list[doc.Text] = [f"Of the instances tried, {each.count:,} gave equality"]
            if each.formula != self.claim:
                parts += [" in ", self.math(each.formula)]
            values = instances.setting(each.examples[-1], self.notation) if each.examples else ""
            if doc.inlines(values):
                parts += [". One is ", values]
            yield from _headed("Equality", parts, ".")

    def mutants(self) -> Iterator[doc.Block]:
        changes = []
        for each in self.result.mutants:
            fate: doc.Text = ", no counterexample was found."
            if each.counterexample:
                fate = [", it fails. ", self.example(each.counterexample)]
            formula = self.math(each.formula)
            changes.append(doc.Item("•", sentences(_CHANGES[each.change], formula, fate)))
        if changes:
            yield doc.Fold("Sharpness", [doc.Items(changes)], open=True)

    def proof(self) -> Iterator[doc.Block]:
        result = self.result
        if result.statement.proof is None:
            return
        blocks = proof_blocks(self.checked, self.index, self.notation)
        invalid = result.proof is not None and not result.proof.valid
        title = "Attempted proof" if invalid else "Proof"
        match blocks:
            case [doc.Paragraph(text)]:
                yield doc.Paragraph([doc.Styled("emph", f"{title}."), " ", text])
            case _:
                yield doc.Fold(title, blocks, open=invalid or bool(result.steps))


def _support_figure(top: Checked, index: Index) -> Iterator[doc.Figure]:
    """Each result is drawn once, as near the top as it is cited. A flat list needs no picture."""
    depths, children = {top: 0}, {top: list[Checked]()}
    waiting = [top]
    for each in waiting:
        for cited in index.cited(each):
            if cited not in depths:
                depths[cited], children[cited] = depths[each] + 1, []
                children[each].append(cited)
                waiting.append(cited)
    first_left_out = min((depths[each] for each in waiting[_MOST_BRANCHES:]), default=_DEEPEST + 1)
    deepest = min(first_left_out - 1, _DEEPEST)

    def branches(checked: Checked) -> Iterator[Branch]:
        result = checked.result
        label = f"{index.labels.get(checked, '')}: {result.name.replace('_', ' ')}"
        yield Branch(depths[checked], label, result.verdict, result.proof is not None)
        for child in children[checked] if depths[checked] < deepest else ():
            yield from branches(child)

    if min(deepest, depths[waiting[-1]]) > 1:
        cut = f", to a depth of {deepest}" if depths[waiting[-1]] > deepest else ""
        caption = f"What the proof rests on{cut}, each result once. A hollow dot has no proof."
        yield doc.Figure(tree_picture([*branches(top)]), caption)


def result_entry(
    checked: Checked,
    index: Index,
    notation: Notation,
    hidden: Sequence[object] = (),
    brief: bool = False,
    with_tree: bool = False,
) -> doc.Entry:
    """`hidden` values have been shown already. A `brief` entry has no proof or equality cases."""
    writer, result = _EntryWriter(checked, index, notation), checked.result
    details = [*writer.opening(), *writer.values(hidden), *writer.tacit()]
    if not brief:
        details += [*writer.proof(), *(_support_figure(checked, index) if with_tree else ())]
        details += writer.equalities()
    return doc.Entry(
        index.labels.get(checked) or result.kind.capitalize(),
        _words(result.title, checked.in_library),
        writer.statement,
        [*details, *writer.mutants()],
        index.anchor(checked),
        result.verdict,
        italic=result.kind != "example",
        thin=bool(result.thin),
    )


def definition_entry(definition: Definition, notation: Notation, in_library: bool) -> doc.Entry:
    title, details = _words(definition.title, in_library), _about(definition, in_library)
    return doc.Entry("Definition", title, definition_blocks(definition, notation), details)
