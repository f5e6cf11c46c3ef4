"""A dossier that prints whole statements: those that were named, or all that fit the code."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from codelemma._core.checkers.specialisation.given_values import is_about_codes
from codelemma._core.checkers.verdicts.results import Result
from codelemma._core.objects.algebra.integers import counted
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds import code_sections
from codelemma._core.reports.kinds.code_facts import CodeFacts
from codelemma._core.reports.kinds.compilations import title_of, topic_sections
from codelemma._core.reports.kinds.dossier import main_entry, portrait, titled
from codelemma._core.reports.kinds.main_theorems import comment_on
from codelemma._core.reports.kinds.paper import Paper, Section
from codelemma._core.reports.kinds.report_data import Checked, ReportData
from codelemma._core.reports.kinds.source_texts import citations
from codelemma._core.reports.notation.statements import statement_blocks
from codelemma._core.reports.notation.typesetter import Notation

_UNSETTLED = {
    "inapplicable": ("Statements that do not apply", "The assumption that is not met"),
    "undecided": ("Statements left undecided", "Why"),
}
_BY_PARAMETERS = (
    "This statement takes only the parameters of the dossier’s code. Any code that it builds is "
    "another one, whatever its letter."
)
_MISPRINTS = (
    "These statements are known to be wrong as the texts print them. That one of them is false of "
    "this code is no fault of the code. `codelemma errata` gives the corrections."
)
_EXPOSED = {"fails": "yes", "undecided": "undecided"}


def _in_given_order(paper: Paper, facts: CodeFacts, has_settings: bool) -> Iterator[Section]:
    chosen = paper.data.chosen
    # With other values set, a theorem need not be speaking of the code's own parameters.
    comments = {} if has_settings else {each: comment_on(each, facts) for each in chosen}
    paper.number([each for each in chosen if not comments.get(each)])
    items: list[Checked | doc.Block] = []
    for each in chosen:
        if comment := comments.get(each):
            entry = main_entry(each, comment, paper.index.anchor(each))
            paper.index.labels[each] = entry.label
            items.append(entry)
        else:
            items.append(each)
            items += (
                [] if is_about_codes(each.result.statement) else [doc.Paragraph(_BY_PARAMETERS)]
            )
    if items:
        yield Section("2", "What the theorems say of it", items)


def _cause(result: Result) -> doc.Text:
    if result.unmet is None:
        return doc.with_code(" ".join(result.remarks))
    return doc.Math(statement_blocks(result.statement, Notation())[1].tex(result.unmet))


def _by_topic(paper: Paper) -> Iterator[Section]:
    chosen = paper.data.chosen
    yield from topic_sections(paper, [c for c in chosen if c.result.verdict not in _UNSETTLED], 2)
    for verdict, (heading, cause) in _UNSETTLED.items():
        if rows := [(title_of(c), _cause(c.result)) for c in chosen if c.result.verdict == verdict]:
            yield Section("", heading, [doc.Table(["Statement", cause], rows)])


def _misprint_section(misprints: Sequence[Checked]) -> Section:
    rows = [
        (citations(each.result.sources), title_of(each), _EXPOSED.get(each.result.verdict, "no"))
        for each in misprints
    ]
    table = doc.Table(["Place", "Misprint", "This code exposes it"], rows)
    return Section("", "Misprints of the texts", [doc.Paragraph(doc.with_code(_MISPRINTS)), table])


def long_dossier(
    data: ReportData, facts: CodeFacts, name: str, *, by_topic: bool, has_settings: bool
) -> doc.Document:
    """`has_settings` says that the statements were given other values besides the code."""
    misprints = [each for each in data.chosen if each.result.kind == "misprint"]
    chosen = [each for each in data.chosen if each not in misprints]
    paper = Paper(replace(data, chosen=chosen), hidden=[facts.info.code], brief=True)
    about = [*code_sections.description(facts, data.full), *facts.bound_figures]
    sections = [Section("1", "The code", [*about])]
    sections += _by_topic(paper) if by_topic else _in_given_order(paper, facts, has_settings)
    if decoding := code_sections.decoding(facts):
        sections.append(Section("", "Decoding", [*decoding]))
    sections += [_misprint_section(misprints)] if misprints else []
    for number, section in enumerate(sections, 1):
        section.number = str(number)
    apart = f", and sets apart {counted(len(misprints), 'misprint')}" if misprints else ""
    introduction = [
        portrait(facts.info),
        f" This dossier tries {counted(len(chosen), 'statement')} on it{apart}.",
    ]
    return titled(facts.info, name, paper.blocks(introduction, sections))
