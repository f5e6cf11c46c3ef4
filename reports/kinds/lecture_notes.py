"""A block as it stands in a lecturer's own notes, which number it and explain its symbols."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.terms import Definition
from codelemma._core.checkers.verdicts.results import Result
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds import instances
from codelemma._core.reports.kinds.index import Index
from codelemma._core.reports.kinds.proofs import proof_blocks
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.reports.notation.prose import lead, sentences
from codelemma._core.reports.notation.statements import definition_blocks, statement_blocks
from codelemma._core.reports.notation.typesetter import Notation


@dataclass(frozen=True)
class NotesBlock:
    """`kind` picks the lecturer's environment. The entry's details stand before the proof."""

    kind: str
    name: str
    entry: doc.Entry
    margin: doc.Text = ""
    proof: Sequence[doc.Block] = ()
    is_attempt: bool = False


def notes_definition(definition: Definition, scope: Scope) -> NotesBlock:
    words = definition_blocks(definition, Notation(scope=scope))
    remarks = sentences(doc.marked_up(" ".join(definition.notes)))
    entry = doc.Entry("", doc.marked_up(definition.title or ""), words, remarks)
    return NotesBlock("definition", definition.name, entry)


def notes_statement(checked: Checked, index: Index) -> NotesBlock:
    result, statement = checked.result, checked.result.statement
    words, notation = statement_blocks(statement, Notation(scope=checked.scope))
    remarks = sentences(doc.marked_up(" ".join(statement.notes)))
    if result.verdict == "refuted" and result.counterexample:
        example = instances.example(
            result.counterexample, notation, instances.only_claim(statement)
        )
        remarks += sentences(lead("Counterexample"), example)
    if statement.corrected_by:
        correction = index.mention(statement.corrected_by, checked.scope)
        remarks += sentences("The correction is ", correction, ".")
    if statement.idea:
        remarks += sentences(lead("Idea"), doc.marked_up(statement.idea))
    proof: list[doc.Block] = []
    if statement.proof:
        informal = replace(notation, is_exact=False, is_informal=True)
        proof = _without_end_mark(proof_blocks(checked, index, informal))
    title = doc.marked_up(statement.title or "")
    entry = doc.Entry("", title, words, remarks, index.anchor(checked))
    return NotesBlock(
        result.kind, result.name, entry, _margin(result), proof, result.has_invalid_proof
    )


def _margin(result: Result) -> doc.Text:
    cautions = ["thin evidence"] * bool(result.thin) + ["invalid proof"] * result.has_invalid_proof
    return doc.separated([doc.Badge(result.verdict), *cautions], ", ")


def _without_end_mark(blocks: Sequence[doc.Block]) -> list[doc.Block]:
    """The lecturer's `proof` environment has a mark of its own."""

    def is_mark(part: doc.Inline) -> bool:
        return isinstance(part, doc.Styled) and part.style == "end"

    return [
        doc.Paragraph([part for part in doc.inlines(block.text) if not is_mark(part)])
        if isinstance(block, doc.Paragraph)
        else block
        for block in blocks
        if not (isinstance(block, doc.Fold) and block.aside)
    ]
