"""Puts a report together: the summary, the sections of results, and the appendices."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from codelemma._core.checkers.elaboration.terms import Definition
from codelemma._core.checkers.verdicts.results import MEANINGS
from codelemma._core.checkers.vocabulary.meanings import Meaning
from codelemma._core.objects.algebra.integers import counted
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds.index import Index
from codelemma._core.reports.kinds.report_data import Checked, ReportData
from codelemma._core.reports.kinds.result_entries import definition_entry, result_entry
from codelemma._core.reports.kinds.source_texts import SHORT_NAMES
from codelemma._core.reports.kinds.term_maths import definition_math, term_math
from codelemma._core.reports.notation.titles import typeset
from codelemma._core.reports.notation.typesetter import Notation
from codelemma._core.theorems.catalogue import TEXTS, library

_MOST_NAMED = 12
# In a long report, only these theorems of the library get the picture of what they rest on.
_HEADLINES = (
    *("macwilliams", "singleton", "hamming_bound", "plotkin"),
    *("gilbert_varshamov", "perfect_codes", "subfield_dimension"),
)
_LONG = 12  # results, past which the summary gets a page of its own
_UNNUMBERED = "Claim §4.2c, say, is the third item of Section 4.2 that has no number of its own."
CONVENTIONS = doc.marked_up(
    "Every formula is printed from the statement that was checked. Arithmetic is exact, and "
    "positions count from 1. An $[n, k, d]$ code is linear and an $(n, M, d)$ code need not be; "
    r"$d$ is the exact minimum distance. $\mathbb{A}_q$ is $\mathbb{F}_q$ for a prime power and "
    r"the integers modulo $q$ otherwise. An upright $\mathrm{a}$ is the root of a field’s modulus. "
    "A word, matrix or polynomial that is written out is binary unless a subscript names its "
    r"alphabet. $\{a, \dots, b\}$ is empty if $b < a$, and square brackets make a list."
)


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
        self.data, self.hidden, self.brief = data, hidden, brief
        self.index = Index([*data.chosen, *data.supporting])
        self._terms: dict[Meaning, None] = {}
        self._defined: set[Definition] = set()
        self._drawn: list[doc.Figure] = []

    def number(self, results: Sequence[Checked], prefix: str = "") -> None:
        for count, each in enumerate(results, 1):
            self.index.labels[each] = f"{each.result.kind.capitalize()} {prefix}{count}"

    def definitions(self, used: Sequence[Meaning | Definition]) -> Iterator[doc.Block]:
        """Each definition comes once, just before it is first needed."""
        for each in used:
            if isinstance(each, Meaning):
                self._terms[each] = None
            elif each not in self._defined:
                self._defined.add(each)
                notation, in_library = Notation(), library().scope.definition(each.name) == each
                entry = definition_entry(each, notation, in_library)
                yield from self.definitions([*notation.used])
                yield entry

    def _entry(self, checked: Checked) -> Iterator[doc.Block]:
        notation = Notation()
        brief = self.brief and not checked.result.steps
        chosen, result = self.data.chosen, checked.result
        featured = len(chosen) <= _LONG or not checked.in_library or result.name in _HEADLINES
        with_tree = featured and result.kind == "theorem" and checked in chosen
        entry = result_entry(checked, self.index, notation, self.hidden, brief, with_tree)
        yield from self.definitions([*notation.used])
        yield entry
        figure = self.data.figures.get(result.name) if checked.in_library else None
        if figure and all(figure is not each for each in self._drawn):
            self._drawn.append(figure)
            yield figure

    def blocks(self, introduction: doc.Text, sections: Sequence[Section]) -> list[doc.Block]:
        """The summary, the sections, the other results cited, the notation and the sources."""
        placed = {item for each in sections for item in each.items if isinstance(item, Checked)}
        cited = [each for each in self.data.supporting if each not in placed and not self.brief]
        self.number(cited, "A.")
        appendix = [Section("A", "Other results cited", [*cited])] if cited else []
        blocks = self._summary(introduction)
        for section in (*sections, *appendix):
            blocks += [doc.Heading(section.title, 1, section.number)] if section.title else []
            for item in section.items:
                blocks += self._entry(item) if isinstance(item, Checked) else [item]
        return [*blocks, *self._notation(), *self._sources()]

    def _notation(self) -> list[doc.Block]:
        terms = sorted(self._terms, key=lambda term: (term.name.lower(), term.signature))
        distinct = {(term_math(term), term.description): term for term in terms}
        rows = [(math, _meaning(term)) for (math, _), term in distinct.items()]
        table = doc.Table(["Term", "Meaning"], rows)
        return [doc.Heading("Notation"), doc.Paragraph(CONVENTIONS), *([table] if rows else [])]

    def _sources(self) -> list[doc.Block]:
        everything = (*self.data.chosen, *self.data.supporting)
        keys = {source.key for each in everything for source in each.result.sources}
        rows = [(SHORT_NAMES.get(key, key), f"{TEXTS[key]}.") for key in TEXTS if key in keys]
        table = doc.Table(["Cited as", "Work"], rows)
        return [doc.Heading("Sources"), table, doc.Paragraph(_UNNUMBERED)] if rows else []

    def _summary(self, introduction: doc.Text) -> list[doc.Block]:
        chosen, data = self.data.chosen, self.data
        counts = Counter(each.result.verdict for each in chosen)
        verdicts = [*MEANINGS]
        applied = bool(counts.keys() & verdicts[6:])
        shown = [v for v in verdicts if counts[v] or (v in verdicts[6:]) == applied]
        rows = [(doc.Badge(each), f"{counts[each]:,}", MEANINGS[each]) for each in shown]
        seed, effort = data.seed, f"{data.effort:g}"
        made = f"Checked by codelemma {data.version}, with seed {seed} and effort {effort}."
        command = f"{data.command} --seed {seed} --effort {effort} -o report.pdf"
        contents: list[doc.Block] = [doc.Contents(), doc.PageBreak()]
        return [
            doc.Heading("Summary", 3),
            doc.Paragraph([introduction, " ", self._outcome()]),
            doc.Table(["Verdict", "Count", "Meaning"], rows, "lrl"),
            doc.Paragraph([made, " To repeat the run:" * bool(data.command)]),
            *([doc.Listing(command)] if data.command else []),
            *(contents if len(chosen) + len(data.supporting) > _LONG else []),
        ]

    def _outcome(self) -> doc.Text:
        chosen = self.data.chosen
        odd = [each for each in chosen if not each.result.as_expected]
        broken = [each.result for each in chosen if each.result.verdict in ("refuted", "fails")]
        misprints = [each for each in broken if each.kind == "misprint"]
        expected = ""
        if misprints and not (self.brief and misprints[0].verdict == "refuted"):
            those = "refuted" if misprints[0].verdict == "refuted" else "that fail"
            which = "are misprints" if misprints[1:] else "is a misprint"
            expected = f"Of those {those}, {len(misprints):,} {which}, kept as the source prints "
            expected += "them. " if misprints[1:] else "it. "
        if thin := sum(bool(each.result.thin) for each in chosen):
            expected += f"The evidence is thin for {thin:,} of those tested. "
        if not odd:
            return [expected, "Nothing came out unexpectedly." if chosen else ""]
        named = [[self.index.link(each), " (", _trouble(each), ")"] for each in odd[:_MOST_NAMED]]
        others = [counted(len(odd) - _MOST_NAMED, "other")] if len(odd) > _MOST_NAMED else []
        warning = doc.Styled("strong", "In need of attention: ")
        return [expected, warning, doc.listed([*named, *others]), "."]


def _trouble(checked: Checked) -> str:
    proof = checked.result.proof
    return checked.result.verdict + (", with an invalid proof" if proof and not proof.valid else "")


def _meaning(term: Meaning) -> doc.Text:
    """With the definition that proofs unfold, where there is one."""
    formula = definition_math(term)
    return [typeset(term.description), [" It is defined as ", formula, "."] if formula else ""]
