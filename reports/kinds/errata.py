"""The errata sheet, for the author of a text."""

from __future__ import annotations

from codelemma._core.objects.algebra.integers import counted
from codelemma._core.reports.document import Block, Document
from codelemma._core.reports.kinds.compilations import _in_text_order, _stated_at
from codelemma._core.reports.kinds.paper import Paper, Section
from codelemma._core.reports.kinds.report_data import Checked, ReportData
from codelemma._core.reports.kinds.source_texts import SHORT_NAMES, item_name
from codelemma._core.theorems.catalogue import TEXTS


def errata(data: ReportData, key: str | None) -> Document:
    """Misprints, each followed by its correction, and statements with tacit assumptions."""
    paper = Paper(data, brief=True)
    named = dict.fromkeys([*TEXTS, *(s.key for each in data.chosen for s in each.result.sources)])
    sections = []
    for text in [key] if key else named:
        section = Section("", "Corrections" if key else TEXTS.get(text, text))
        for source, results in _in_text_order(data.chosen, text):
            for each in _stated_at(source, results):
                section.items += _erratum(paper, each, item_name(source))
        sections += [section] if section.items else []
    unplaced = [each for each in data.chosen if each not in paper.index.labels]
    rest = [item for each in unplaced for item in _erratum(paper, each, "Statement")]
    sections += [Section("", "Without a source", rest)] if rest else []
    misprints = sum(each.result.kind == "misprint" for each in data.chosen)
    tacit = len(data.chosen) - misprints
    introduction = (
        "We restated each result formally, and checked it by computer. This sheet lists "
        f"{counted(misprints, 'statement')} that we read as misprinted, and "
        f"{counted(tacit, 'statement')} with an assumption that is left unsaid. Each is our "
        "reading, in our own words: where it is not what was meant, the fault is ours."
    )
    heading = f"Errata for {SHORT_NAMES.get(key, key)}" if key else "Errata"
    return Document(heading, paper.blocks(introduction, sections), TEXTS.get(key or "", ""))


def _erratum(paper: Paper, checked: Checked, name: str) -> list[Checked | Block]:
    labels, result = paper.index.labels, checked.result
    if checked in labels:
        return []
    if result.kind != "misprint":
        labels[checked] = f"{name}, with its tacit assumption"
        return [checked]
    labels[checked] = f"{name}, as printed"
    correction = paper.index.find(result.statement.corrected_by or "", checked.scope)
    if correction is None or correction in labels:
        return [checked]
    labels[correction] = f"{name}, corrected"
    return [checked, correction]
