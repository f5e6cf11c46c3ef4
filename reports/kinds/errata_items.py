"""The items of an errata sheet: the library's errata, and those that a user's blocks make."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds import instances
from codelemma._core.reports.kinds.errata_statements import stated
from codelemma._core.reports.kinds.glossary import Glossary
from codelemma._core.reports.kinds.report_data import Checked
from codelemma._core.reports.kinds.source_texts import item_name, locate
from codelemma._core.reports.notation.prose import lead, sentences
from codelemma._core.reports.notation.titles import title_text
from codelemma._core.reports.notation.typesetter import Notation
from codelemma._core.theorems.errata import Erratum, Grade


@dataclass(frozen=True)
class Item:
    """`source` is the key of a text, or empty. `checked` are the results behind the item."""

    source: str
    grade: Grade
    place: str
    body: Sequence[doc.Block]
    checked: Sequence[Checked]
    in_library: bool = True
    title: doc.Text = ""


def _fragment(words: str) -> doc.Text:
    """A formula needs no quotation marks, which would pass for primes."""
    parts = doc.inlines(doc.marked_up(words))
    return parts if len(parts) == 1 and isinstance(parts[0], doc.Math) else ["“", parts, "”"]


def _doubts(checked: Iterable[Checked]) -> list[doc.Block]:
    warning = doc.Paragraph(doc.Styled("strong", "Our check did not confirm this item."))
    return [] if all(each.result.as_expected for each in checked) else [warning]


def library_item(erratum: Erratum, run: Iterable[Checked]) -> Item:
    checked = [each for each in run if each.in_library and each.result.name in erratum.blocks]
    body = _doubts(checked)
    for old, new in erratum.changes:
        body.append(doc.Paragraph(["For ", _fragment(old), " read ", _fragment(new), "."]))
    body.append(doc.Paragraph(doc.marked_up(erratum.reason)))
    if erratum.example:
        body.append(doc.Paragraph([lead("Example"), doc.marked_up(erratum.example)]))
    if erratum.table:
        header, *rows = erratum.table
        body.append(doc.Table(header, rows))
    return Item(erratum.source, erratum.grade, erratum.place, body, checked)


def _example(
    heading: str, instance: Instance | None, statement: Statement, notation: Notation
) -> list[doc.Block]:
    claim = instances.only_claim(statement)
    return (
        sentences(lead(heading), instances.example(instance, notation, claim)) if instance else []
    )


def _correction(misprint: Checked, run: Sequence[Checked], glossary: Glossary) -> list[doc.Block]:
    name = misprint.result.statement.corrected_by
    if not name:
        return []
    owner = misprint.scope.owner(name)
    found = (each.result for each in run if each.scope is owner and each.result.name == name)
    verdicts = [each.verdict for each in found if each.verdict in ("refuted", "undecided")]
    warnings = (doc.Styled("strong", f"This correction is itself {each}.") for each in verdicts)
    blocks, _ = stated("Read", misprint.scope.statement(name), misprint.scope, glossary)
    return [*blocks, *map(doc.Paragraph, warnings)]


def _own_body(checked: Checked, run: Sequence[Checked], glossary: Glossary) -> Iterator[doc.Block]:
    result, statement = checked.result, checked.result.statement
    is_misprint = result.kind == "misprint"
    yield from _doubts([checked])
    blocks, notation = stated(
        "For" if is_misprint else "In full", statement, checked.scope, glossary
    )
    yield from blocks
    yield from _correction(checked, run, glossary)
    if statement.notes:
        yield doc.Paragraph(title_text(" ".join(statement.notes), False))
    yield from _example("Counterexample", result.counterexample, statement, notation)
    for each in result.tacit:
        condition = doc.Math(notation.tex(each.assumption.formula))
        fate = "" if each.counterexample else " We found no counterexample without it."
        yield from sentences("The text takes ", condition, " for granted.", fate)
        yield from _example("Without it", each.counterexample, statement, notation)


def own_items(chosen: Sequence[Checked], run: Sequence[Checked], source: str | None) -> list[Item]:
    """An item for each of a user's blocks, in the order of its text. `run` has their corrections.

    A block does not say whether it restates a theorem or a step of its proof, so the item does not.
    """
    placed = []
    for each in chosen:
        sources = [s for s in each.result.sources if (source or s.key).lower() == s.key.lower()]
        placed.append((each, sources[0] if sources else None))
    placed.sort(key=lambda pair: (0, locate(pair[1])[1]) if pair[1] else (1, ()))
    items = []
    for each, at in placed:
        title = doc.inlines(title_text(each.result.title, False))
        name = "" if each.result.title else each.result.name.replace("_", " ").capitalize()
        place = f"At {item_name(at)}" if at else name or "A statement"
        grade: Grade = "statement" if each.result.kind == "misprint" else "tacit"
        body = [*_own_body(each, run, Glossary())]
        items.append(Item(at.key if at else "", grade, place, body, [each], False, title))
    return items
