"""One result as it stands in a report: the statement, its standing, its proof and an example."""

from __future__ import annotations

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.verdicts.results import EVALUATOR, SOLVER
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds import instances
from codelemma._core.reports.kinds.evidence import search_text
from codelemma._core.reports.kinds.glossary import Glossary
from codelemma._core.reports.kinds.index import Index
from codelemma._core.reports.kinds.proofs import proof_blocks
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.reports.kinds.source_texts import citations
from codelemma._core.reports.kinds.worked_examples import worked_example
from codelemma._core.reports.notation.prose import lead, run_together, sentences
from codelemma._core.reports.notation.statements import statement_blocks
from codelemma._core.reports.notation.titles import title_text
from codelemma._core.reports.notation.typesetter import Notation

_LONGEST_PASTE = 500
_TRUSTED = {SOLVER: "the solver z3", EVALUATOR: "the fast evaluator"}
_CHANGES = {"dropped": "Without ", "tightened": "Tightened to ", "negated": "Negated to "}


@dataclass(frozen=True)
class EntryStyle:
    """An entry `in_full` has every step and all the evidence. A `brief` one has no proof.

    `hidden` values have been shown already. `figures` end the entry, and `pointer` refers to them.
    """

    in_full: bool = False
    brief: bool = False
    hidden: Sequence[object] = ()
    example: Instance | None = None
    figures: Sequence[doc.Figure] = ()
    pointer: doc.Text = ""
    glossary: Glossary = field(default_factory=Glossary)


def _headed(heading: str, *text: doc.Text) -> list[doc.Block]:
    return sentences(lead(heading), *text)


class _EntryWriter:
    def __init__(self, checked: Checked, index: Index, style: EntryStyle) -> None:
        self.checked, self.index, self.result, self.style = checked, index, checked.result, style
        self.statement, self.notation = statement_blocks(
            self.result.statement, Notation(scope=checked.scope)
        )
        self.claim = instances.only_claim(self.result.statement)
        self.before = style.glossary.explain(self.notation.used)

    def math(self, formula: Term) -> doc.Math:
        return doc.Math(self.notation.tex(formula))

    def example(self, instance: Instance) -> doc.Text:
        return instances.example(instance, self.notation, self.claim)

    def words(self, text: str | None) -> list[doc.Text]:
        """A remark of the author's, in which the name of a result, in backticks, cites it."""
        scope = self.checked.scope
        return [
            self.index.mention(name, scope)
            if isinstance(part, doc.Styled) and scope.has_statement(name := doc.plain(part))
            else part
            for part in doc.inlines(title_text(text, self.checked.in_library))
        ]

    def explained(self) -> list[doc.Text]:
        """Sentences on the symbols that have been used since this was last asked."""
        found = self.style.glossary.explain(self.notation.used)
        self.before.entries += found.entries
        return found.text()

    def known_as(self) -> Iterator[doc.Block]:
        """A quiet line with the name, the sources and what the verdict trusts."""
        result = self.result
        parts: list[doc.Text] = [citations(result.sources)] if result.sources else []
        if result.verdict in ("proved", "derived") and result.kind not in ("axiom", "sort"):
            trusted = [_TRUSTED[each] for each in result.trusts] or ["only the kernel"]
            parts.append(f"Trusts {' and '.join(trusted)}")
        name: doc.Text = doc.Styled("quiet", [doc.Styled("code", result.name), " · " * bool(parts)])
        if result.title and not self.style.in_full:
            name = doc.Styled("screen", name)
        rest = doc.Styled("quiet", doc.separated(parts, " · ")) if parts else ""
        yield doc.Paragraph([name, rest])

    def standing(self) -> doc.Text:
        result, search = self.result, search_text(self.result.evidence, self.checked.scope)
        count = f"{result.instances:,} instances" if result.instances > 1 else ""
        match result.verdict:
            case "cited":
                return ["Cited: ", self.words(result.statement.cited), " ", search]
            case "derived":
                found = self.index.unproved(self.checked)
                absent = sorted({*result.rests_on} - {each.result.name for each in found})
                named = (doc.Styled("code", name) for name in absent)
                lemmas = doc.listed([*map(self.index.titled, found), *named])
                tested = f", which {'are' if result.rests_on[1:] else 'is'} only tested. "
                return ["The proof is checked, but it rests on ", lemmas, tested]
            case "proved" if result.evidence.complete and EVALUATOR in result.trusts:
                return f"Computed in full{count and f', on all {count}'}. " * bool(result.instances)
            case "tested" if result.thin:
                warning = doc.Styled("strong", "the evidence is thin")
                reasons = "; ".join(result.thin)
                return ["No counterexample was found, but ", warning, f": {reasons}. ", search]
            case "tested" if not self.style.in_full:
                return f"No counterexample was found{count and f' among {count}'}. "
            case "tested":
                return ["No counterexample was found. ", search]
        return search if result.verdict == "undecided" else ""

    def opening(self) -> Iterator[doc.Block]:
        result = self.result
        yield from self.known_as()
        parts: list[doc.Text] = []
        if result.proof and result.has_invalid_proof:
            line = result.proof.failed_line
            parts.append(doc.Styled("strong", f"The proof is invalid at line {line}. "))
        if result.kind == "misprint" and result.verdict in ("proved", "derived", "tested"):
            parts.append(doc.Styled("strong", "This misprint was expected to be refuted. "))
        notes = self.words(" ".join(result.statement.notes))
        if text := doc.inlines([notes, " " * bool(notes), *parts, self.standing()]):
            yield doc.Paragraph(text)

    def values(self) -> Iterator[doc.Block]:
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
            example = instances.example(
                result.instance, notation, self.claim, self.style.hidden, opening
            )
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
        for each in (each for each in self.result.equalities if each.examples):
            where: doc.Text = (
                [" in ", self.math(each.formula)] if each.formula != self.claim else ""
            )
            if values := doc.inlines(instances.setting(each.examples[-1], self.notation)):
                yield from sentences("There is equality", where, " for ", values, ".")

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
        result, style = self.result, self.style
        idea = self.words(result.statement.idea)
        if idea or style.pointer:
            yield from (
                _headed("Idea", idea, " ", style.pointer) if idea else sentences(style.pointer)
            )
        if result.statement.proof is not None:
            loose = replace(self.notation, is_exact=False, is_informal=not style.in_full)
            blocks = proof_blocks(self.checked, self.index, loose, style.in_full, style.glossary)
            title = "Attempted proof" if result.has_invalid_proof else "Proof"
            yield doc.Fold(title, run_together(sentences(self.explained()), blocks), open=True)

    def worked(self) -> Iterator[doc.Block]:
        instance = self.style.example
        if text := instance and worked_example(self.result.statement, instance, self.notation):
            yield from _headed("Example", self.explained(), text)


def result_blocks(checked: Checked, index: Index, style: EntryStyle) -> list[doc.Block]:
    """The entry, after the definitions that it needs."""
    writer, result = _EntryWriter(checked, index, style), checked.result
    details = [*writer.opening(), *writer.values(), *writer.tacit()]
    if not style.brief or result.steps:
        details += [*writer.proof(), *writer.worked()]
    if style.in_full and not style.brief:
        details += writer.equalities()
    entry = doc.Entry(
        index.labels.get(checked) or result.kind.capitalize(),
        title_text(result.title, checked.in_library) if result.title else "",
        writer.statement,
        [*details, *style.figures, *writer.mutants()],
        index.anchor(checked),
        result.verdict,
        italic=result.kind != "example",
        thin=bool(result.thin),
        preamble=writer.before.paragraphs(),
    )
    return [*writer.before.entries, entry]
