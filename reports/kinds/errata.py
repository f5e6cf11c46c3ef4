"""The errata sheet, for the author of a text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from codelemma._core.objects.algebra.integers import counted
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds.errata_items import Item
from codelemma._core.reports.kinds.errata_statements import stated
from codelemma._core.reports.kinds.glossary import Glossary
from codelemma._core.reports.kinds.source_texts import SHORT_NAMES
from codelemma._core.theorems.catalogue import TEXTS
from codelemma._core.theorems.errata import ERRORS, GRADES, Grade

_HEADINGS: dict[Grade, str] = {
    "statement": "Statements to change",
    "proof": "Steps to mend in proofs",
    "slip": "Small misprints",
    "tacit": "Conditions left unsaid",
    "doubtful": "Doubtful readings",
}
_TALLIES: dict[Grade, str] = {
    "statement": "to a statement",
    "proof": "to a step of a proof",
    "slip": "of a few symbols or words",
}
_OF_THE_LIBRARY = (
    "We worked from a copy converted from PDF, so a misprint of one symbol may be ours. "
)
_APOLOGY = "If we have misread a passage, we apologise."


@dataclass(frozen=True)
class Part:
    """The items of one text and one grade, each with its number on the sheet."""

    source: str
    grade: Grade
    items: Sequence[tuple[int, Item]]

    @property
    def heading(self) -> str:
        is_graded = self.grade not in ERRORS or all(item.in_library for _, item in self.items)
        return _HEADINGS[self.grade] if is_graded else "Corrections"

    @property
    def text(self) -> str:
        return TEXTS.get(self.source, self.source) or "Without a source"


def parts_of(items: Sequence[Item]) -> list[Part]:
    """Text by text, the gravest first."""
    texts = [*dict.fromkeys([*TEXTS, *(item.source for item in items if item.source), ""])]
    ordered = sorted(items, key=lambda item: (texts.index(item.source), GRADES.index(item.grade)))
    groups = groupby(enumerate(ordered, 1), lambda pair: (pair[1].source, pair[1].grade))
    return [Part(source, grade, [*numbered]) for (source, grade), numbered in groups]


def summary(items: Sequence[Item]) -> str:
    """What is on the sheet, in a few sentences."""
    errors = [item for item in items if item.grade in ERRORS]
    counts, others = Counter(item.grade for item in errors), len(items) - len(errors)
    said = f"We suggest {counted(len(errors), 'correction')}" if errors else "We have no correction"
    if len(counts) > 1 and all(item.in_library for item in errors):
        tallies = (f"{counts[grade]} {_TALLIES[grade]}" for grade in ERRORS if counts[grade])
        said += f", the most important first: {doc.plain(doc.listed(tallies))}"
    said += ". " if errors else " to suggest. "
    if counts["proof"]:
        said += "Where a proof needs mending, its result is true. "
    if others:
        said += f"We add {counted(others, 'remark')}, where no change is needed. "
    return said.strip()


def _opening(items: Sequence[Item], is_one_text: bool) -> doc.Paragraph:
    of_library = any(item.in_library for item in items)
    thanks = f"Thank you for {'this text' if is_one_text else 'these texts'}. " * of_library
    checked = "We restated the results formally, and checked them and our examples by computer. "
    closing = (_OF_THE_LIBRARY * of_library + _APOLOGY) * bool(items)
    return doc.Paragraph([thanks, checked, summary(items), " ", closing])


def _sections(parts: Sequence[Part], is_one_text: bool) -> Iterator[doc.Block]:
    for _, group in groupby(parts, lambda part: part.source):
        of_text = [*group]
        yield from [] if is_one_text else [doc.Heading(of_text[0].text)]
        for part in of_text:
            yield doc.Heading(part.heading, 1 if is_one_text else 2)
            for number, item in part.items:
                yield doc.Entry(
                    f"{number}. {item.place}", item.title, item.body, anchor=f"item{number}"
                )


def _formal(item: Item, glossary: Glossary) -> Iterator[doc.Block]:
    """The misprints of an item, and then the statements that hold in their place."""
    statements = [each.result.statement for each in item.checked]
    misprints = [each.name for each in statements if each.kind == "misprint"]
    others = (each.corrected_by or each.name for each in statements)
    for name in dict.fromkeys([*misprints, *others]):
        heading = "Our literal reading, which fails" if name in misprints else "What holds"
        scope = item.checked[0].scope
        yield from stated(heading, scope.statement(name), scope, glossary)[0]


def _appendix(parts: Sequence[Part]) -> list[doc.Block]:
    """A user's own items are formal already."""
    glossary = Glossary(in_full=True)
    entries = [
        doc.Entry(f"Item {number}", item.place, [*_formal(item, glossary)])
        for part in parts
        for number, item in part.items
        if item.in_library and item.checked
    ]
    return [doc.Heading("Formal statements"), *entries] if entries else []


def errata(items: Sequence[Item], key: str | None, full: bool) -> doc.Document:
    """A `full` sheet ends with the formal statements that were checked."""
    parts = parts_of(items)
    is_one_text = len({part.source for part in parts}) <= 1
    key = parts[0].source if parts and is_one_text else key or ""
    blocks = [
        _opening(items, is_one_text),
        *_sections(parts, is_one_text),
        *(_appendix(parts) if full else ()),
    ]
    title = f"Errata for {SHORT_NAMES.get(key, key)}" if key else "Errata"
    return doc.Document(title, blocks, TEXTS.get(key, ""))
