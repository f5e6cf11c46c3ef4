"""The kinds of report: results in order or by topic, and a companion to one text."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Sequence

from codelemma._core.checkers.elaboration.terms import Definition
from codelemma._core.checkers.syntax.tree import Source
from codelemma._core.objects.algebra.integers import counted
from codelemma._core.reports.document import Block, Document, Paragraph, Styled, Text, listed
from codelemma._core.reports.kinds.paper import Paper, Section
from codelemma._core.reports.kinds.report_data import Checked, ReportData
from codelemma._core.reports.kinds.source_texts import SHORT_NAMES, item_name, locate
from codelemma._core.reports.notation.titles import title_text
from codelemma._core.theorems.catalogue import TEXTS
from codelemma._core.theorems.errata import known_errata

# The library's folders, in the order of a course. Any other follows, under its own name.
TOPICS = {
    "metric": "Distance, detection and correction",
    "equivalence": "Equivalent codes",
    "bounds": "Bounds on the size of a code",
    "perfect": "Perfect codes",
    "fields": "Finite fields",
    "polynomials": "Polynomials",
    "linear": "Linear codes",
    "cosets": "Cosets and decoding",
    "enumerators": "Weight enumerators",
    "constructions": "New codes from old",
    "puncturing": "Puncturing",
    "hamming": "Hamming and Hadamard codes",
    "reed_muller": "Reed–Muller codes",
    "mds": "MDS codes",
    "cyclic": "Cyclic codes",
    "subfields": "Codes over subfields",
    "grs": "Generalized Reed–Solomon codes",
    "channels": "Channels and error probabilities",
    "graphs": "Tanner graphs",
    "foundations": "Foundations",
}
_NUMBERS = ("", "", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten")


def _kinds(results: Sequence[Checked]) -> Text:
    counts = Counter(each.result.kind for each in results)
    order = ("theorem", "lemma", "example", "misprint", "axiom", "definition", "sort")
    return listed([counted(counts[k], k) for k in order if counts[k]] or ["no statements"])


def title_of(checked: Checked) -> Text:
    title = checked.result.title or checked.result.name.replace("_", " ")
    return title_text(title, checked.in_library)


def subject_of(results: Sequence[Checked]) -> Text:
    """A title for several results: their topic, if they have just one."""
    topics = {each.result.topic for each in results}
    if len(topics) == 1 and (topic := topics.pop()) in TOPICS:
        return TOPICS[topic]
    count = len(results)
    kind = "theorems" if all(each.result.kind == "theorem" for each in results) else "results"
    return f"{_NUMBERS[count] if 1 < count < len(_NUMBERS) else 'Some'} {kind} of coding theory"


def selection(data: ReportData, title: Text, own: Sequence[Definition] = ()) -> Document:
    """Results in the order given. `own` are the definitions of a user's file, used or not."""
    paper = Paper(data)
    paper.number(data.chosen)
    results = Section("", "Results", [*paper.definitions(own), *data.chosen])
    introduction = ["This report checks ", _kinds(data.chosen), "."]
    return Document(title, paper.blocks(introduction, [results]))


def _in_course_order(results: list[Checked]) -> list[Checked]:
    """Each file stays together, at the place where the texts first reach it."""
    files: dict[str, list[Checked]] = {}
    for each in results:
        files.setdefault(each.result.statement.place.file, []).append(each)

    def first_reached(members: list[Checked]) -> tuple[int, tuple[object, ...]]:
        sources = (source for each in members for source in each.result.sources)
        places = (([*TEXTS].index(s.key), locate(s)[1]) for s in sources if s.key in TEXTS)
        return min(places, default=(len(TEXTS), ()))

    return [each for members in sorted(files.values(), key=first_reached) for each in members]


def topic_sections(paper: Paper, results: Sequence[Checked], first: int = 1) -> list[Section]:
    topics = {*(each.result.topic for each in results)}
    order = [topic for topic in ("", *TOPICS) if topic in topics] + sorted(topics - {"", *TOPICS})
    sections = []
    for number, topic in enumerate(order, first):
        members = [each for each in results if each.result.topic == topic]
        members = _in_course_order(members) if topic else members
        paper.number(members, f"{number}.")
        title = TOPICS.get(topic) or topic.replace("_", " ").capitalize() or "Your statements"
        sections.append(Section(str(number), title, [*members]))
    return sections


def by_topic(data: ReportData) -> Document:
    paper = Paper(data)
    sections = topic_sections(paper, data.chosen)
    introduction = ["This report checks the whole library: ", _kinds(data.chosen), "."]
    return Document("Coding theory, checked", paper.blocks(introduction, sections))


def _in_text_order(results: Sequence[Checked], key: str) -> list[tuple[Source, list[Checked]]]:
    """Each item of a text, with the results that state it. Misprints come first."""
    items: dict[Source, list[Checked]] = {}
    for each in sorted(results, key=lambda each: each.result.kind != "misprint"):
        for source in dict.fromkeys(each.result.sources):
            if source.key == key:
                items.setdefault(source, []).append(each)
    return sorted(items.items(), key=lambda pair: locate(pair[0])[1])


def _stated_at(source: Source, results: Sequence[Checked]) -> list[Checked]:
    """A result that serves several items of a text is printed at the one that it names first."""

    def home(checked: Checked) -> Source:
        return next(each for each in checked.result.sources if each.key == source.key)

    return [each for each in results if home(each) == source]


def _item(paper: Paper, source: Source, results: Sequence[Checked]) -> list[Checked | Block]:
    """The results that are printed at this item, and a pointer to the others."""
    here = _stated_at(source, results)
    others = [paper.index.link(each) for each in results if each not in here]
    see = " See also " if here else " See "
    pointer = Paragraph([Styled("strong", f"{item_name(source)}."), see, listed(others), "."])
    return [*here, *([pointer] if others else [])]


def _misprint_label(misprint: Checked, item: str) -> str:
    """A slip in a proof, or a reading that the author did not mean, is no false theorem."""
    known = known_errata() if misprint.in_library else ()
    for erratum in (each for each in known if misprint.result.name in each.blocks):
        if erratum.place.startswith("In the proof"):
            return f"A step in the proof of {item}, as printed"
        if not erratum.is_error:
            return f"{item}, read to the letter"
    return f"{item}, as printed"


def companion(data: ReportData, key: str) -> Document:
    paper = Paper(data)
    sections: list[Section] = []
    items = _in_text_order(data.chosen, key)
    for source, results in items:
        here = _stated_at(source, results)
        true = [each for each in here if each.result.kind != "misprint"]
        for each in here:
            count = f"/{true.index(each) + 1}" if each in true and true[1:] else ""
            name = item_name(source)
            paper.index.labels[each] = name + count if each in true else _misprint_label(each, name)
    for part, run in itertools.groupby(items, lambda pair: locate(pair[0])[0]):
        found = [each for source, results in run for each in _item(paper, source, results)]
        heading = part.title if part else "Other items" if sections else "Results"
        sections.append(Section(part.number if part else "", heading, found))
    introduction = (
        f"This companion checks {counted(len(items), 'item')} of the text, in its order and under "
        f"its numbers. They are restated as {counted(len(data.chosen), 'statement')}; where "
        "one item takes several, a count follows its number after a slash."
    )
    title = f"A companion to {SHORT_NAMES.get(key, key)}"
    return Document(title, paper.blocks(introduction, sections), TEXTS.get(key, ""))
