"""Puts a report together: the summary, the sections of results, and the appendices."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace

from codelemma._core.checkers.elaboration.terms import Definition
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds.glossary import Glossary
from codelemma._core.reports.kinds.index import Index
from codelemma._core.reports.kinds.proof_outline import printed_citations
from codelemma._core.reports.kinds.report_data import Checked, ReportData
from codelemma._core.reports.kinds.result_entries import EntryStyle, result_blocks
from codelemma._core.reports.kinds.source_texts import SHORT_NAMES, citations
from codelemma._core.reports.kinds.summary import MOST_LISTED, repetition, results_row, summary
from codelemma._core.reports.kinds.support_trees import support_figure
from codelemma._core.theorems.catalogue import TEXTS

# In a long report, only these theorems of the library get the picture of what they rest on.
_HEADLINES = (
    *("macwilliams", "singleton", "hamming_bound", "plotkin"),
    *("gilbert_varshamov", "perfect_codes", "subfield_dimension"),
)
_UNNUMBERED = "Claim §4.2c, say, is the third item of Section 4.2 that has no number of its own."


@dataclass
class Section:
    """A heading, then results and any other blocks. With no title there is no heading."""

    number: str
    title: doc.Text
    items: list[Checked | doc.Block] = field(default_factory=list)


class Paper:
    """Give each result its label in `index.labels` before the sections are written.

    A `brief` paper has neither proofs nor the lemmas that they cite.
    """

    def __init__(
        self, data: ReportData, hidden: Sequence[object] = (), brief: bool = False
    ) -> None:
        self.data, self.index = data, Index([*data.chosen, *data.supporting])
        self.style = EntryStyle(data.full, brief, hidden, glossary=Glossary(data.full))
        self._figures = 0

    def number(self, results: Sequence[Checked], prefix: str = "") -> None:
        for count, each in enumerate(results, 1):
            self.index.labels[each] = f"{each.result.kind.capitalize()} {prefix}{count}"

    def definitions(self, definitions: Sequence[Definition]) -> list[doc.Block]:
        explained = self.style.glossary.explain(definitions)
        return [*explained.entries, *explained.paragraphs()]

    def _numbered(self, figure: doc.Figure) -> doc.Figure:
        self._figures += 1
        label = doc.Styled("strong", f"Figure {self._figures}.")
        return replace(figure, caption=[label, " ", figure.caption])

    def _entry(self, checked: Checked) -> list[doc.Block]:
        data, result = self.data, checked.result
        figures, pointer = [], ""
        if checked.in_library and result.name in data.figures:
            figures.append(self._numbered(data.figures[result.name]))
            pointer = f"See Figure\u00a0{self._figures}. "
        is_few = len(data.chosen) <= MOST_LISTED
        is_featured = is_few or not checked.in_library or result.name in _HEADLINES
        if data.full and is_featured and result.kind == "theorem" and checked in data.chosen:
            figures += map(self._numbered, support_figure(checked, self.index))
        example = data.examples.get(checked)
        style = replace(self.style, example=example, figures=figures, pointer=pointer)
        return result_blocks(checked, self.index, style)

    def _appendix(self, placed: Collection[Checked]) -> Iterator[Section]:
        """A full report prints all that is cited at any depth. Another names what it mentions."""
        index = self.index
        cited = [each for each in self.data.supporting if each not in placed]
        if not self.data.full:
            mentioned = (m for each in placed for m in self._mentioned(each))
            cited = [each for each in dict.fromkeys(mentioned) if each not in placed]
            index.listed.update(cited)
        if cited and not self.style.brief:
            self.number(cited, "A.")
            table = doc.Table([], [results_row(each, index) for each in cited], "llr")
            yield Section("A", "Other results cited", [*cited] if self.data.full else [table])

    def _mentioned(self, checked: Checked) -> list[Checked]:
        found = (self.index.find(name, checked.scope) for name in printed_citations(checked))
        return [*filter(None, found), *self.index.unproved(checked)]

    def blocks(self, introduction: doc.Text, sections: Sequence[Section]) -> list[doc.Block]:
        """The summary, the sections, the other results cited and the sources."""
        items = (item for each in sections for item in each.items)
        placed = dict.fromkeys(item for item in items if isinstance(item, Checked))
        sections = [*sections, *self._appendix(placed)]
        blocks = summary(self.data, self.index, introduction)
        printed = sum(isinstance(item, Checked) for each in sections for item in each.items)
        if printed > MOST_LISTED and (sections[2:] or self.data.full):
            blocks += [doc.Contents(), doc.PageBreak()]
        for section in sections:
            blocks += [doc.Heading(section.title, 1, section.number)] if section.title else []
            for item in section.items:
                blocks += self._entry(item) if isinstance(item, Checked) else [item]
        return [*blocks, *self._sources(), *repetition(self.data)]

    def _sources(self) -> list[doc.Block]:
        printed = (each for each in self.index.labels if each not in self.index.listed)
        sources = [source for each in printed for source in each.result.sources]
        keys = {source.key for source in sources}
        rows = [(SHORT_NAMES.get(key, key), f"{TEXTS[key]}.") for key in TEXTS if key in keys]
        note = [doc.Paragraph(_UNNUMBERED)] * ("§" in citations(sources))
        table = doc.Table(["Cited as", "Work"], rows)
        return [doc.Heading("Sources"), table, *note] if rows else []
