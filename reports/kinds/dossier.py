"""The dossier on one code: what it is, and what the main theorems say of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

from codelemma._core.objects.algebra.integers import counted
from codelemma._core.objects.codes.parameters import CodeInfo
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds import code_maths, code_sections
from codelemma._core.reports.kinds.code_facts import CodeFacts
from codelemma._core.reports.kinds.main_theorems import MAIN_THEOREMS, Comment, comment_on, errors
from codelemma._core.reports.kinds.report_data import Checked, ReportData
from codelemma._core.reports.kinds.source_texts import citations
from codelemma._core.reports.kinds.summary import repetition
from codelemma._core.theorems.catalogue import TEXTS

_LONGEST_NAME = 80
_OUTCOMES = {"holds": ("holds", "hold"), "inapplicable": ("does not apply", "do not apply")}
_QUOTED = "Quoted only: checking the whole theorem on this code is too large a job."
_TRUST = (
    "The numbers come from the fast evaluator, which computes exactly but is not itself proved "
    "correct. A theorem that “holds” was tried on this one code, which is not a proof of it."
)


def titled(info: CodeInfo, name: str, blocks: Sequence[doc.Block]) -> doc.Document:
    """`name` is the expression or the file that gave the code, if there is one."""
    title = ["A dossier on the ", code_maths.parameters_math(info.code, info.d), " code"]
    subtitle = doc.Styled("code", name) if 0 < len(name) <= _LONGEST_NAME else ""
    return doc.Document(title, blocks, subtitle)


def portrait(info: CodeInfo) -> doc.Text:
    """The code in two or three sentences, which say what its letters stand for."""
    words = "one word" if info.size == 1 else f"$M = {code_maths.size_tex(info)}$ words"
    text = f"$C$ is a {'linear' if info.linear else 'non-linear'} code of length $n = {info.n}$ "
    text += f"over $q = {info.q}$ symbols, with "
    text += f"{words}." if info.k is None else f"dimension $k = {info.k}$ and so {words}."
    if info.d == 1:
        text += " Its minimum distance is $d = 1$, so even one error can go unnoticed."
    elif info.d is not None:
        text += f" Its minimum distance is $d = {info.d}$, so it corrects "
        text += (
            f"{errors((info.d - 1) // 2)}, {'but' if info.d == 2 else 'or'} detects {info.d - 1}."
        )
    elif info.size > 1:
        text += " It is too large for its minimum distance to be found."
    merits = {"perfect": info.perfect, "MDS": info.mds, "self-dual": info.self_dual}
    found = [name for name, has in {**merits, "cyclic": info.cyclic}.items() if has]
    return [
        doc.marked_up(text),
        [" It is ", doc.listed(found), "."] if found else "",
        f" {info.rows_taken}" if info.rows_taken else "",
    ]


def main_entry(checked: Checked, comment: Comment, anchor: str) -> doc.Entry:
    result = checked.result
    sentences, *formulas = [comment] if isinstance(comment, str) else comment
    blocks: list[doc.Block] = [doc.Paragraph(doc.marked_up(sentences))]
    blocks += [doc.Display(doc.Math(each)) for each in formulas]
    heading, source = MAIN_THEOREMS[result.name].heading, citations(result.sources[:1])
    return doc.Entry(heading, source, blocks, anchor=anchor, verdict=result.verdict)


def _entry(checked: Checked, facts: CodeFacts, is_quoted: bool) -> doc.Entry | None:
    name = checked.result.name
    if is_quoted:
        entry = main_entry(checked, MAIN_THEOREMS[name].comment(facts), name)
        return replace(entry, verdict="", details=[doc.Paragraph(doc.Styled("quiet", _QUOTED))])
    comment = comment_on(checked, facts)
    return main_entry(checked, comment, name) if comment else None


def _checks(entries: Sequence[doc.Entry]) -> doc.Text:
    counts = Counter(each.verdict for each in entries)
    quoted, tried = counts.pop("", 0), counts.total()
    said: list[doc.Text] = ["No theorem was tried on the code."]
    if tried:
        outcomes = (f"{counts[v]} {_OUTCOMES[v][counts[v] > 1]}" for v in _OUTCOMES if counts[v])
        opening = f"{counted(tried, 'theorem')} of the course {'were' if tried > 1 else 'was'}"
        said = [f"{opening} tried on the code: ", doc.listed(outcomes), "."]
    if quoted:
        are = "are" if quoted > 1 else "is"
        said.append(f" Another {quoted} {are} only quoted, since the code is too large.")
    return said


def _summary(data: ReportData, info: CodeInfo, entries: Sequence[doc.Entry]) -> list[doc.Block]:
    made = f" Made by codelemma {data.version}, with seed {data.seed} and effort {data.effort:g}."
    answers = {
        "The code.": portrait(info),
        "What was checked.": _checks(entries),
        "What failed.": "Nothing.",  # a theorem that fails has no comment
        "What is trusted.": _TRUST + made,
    }
    return [doc.Paragraph([doc.Styled("strong", ask), " ", told]) for ask, told in answers.items()]


def _sources(chosen: Sequence[Checked]) -> list[doc.Block]:
    keys = {source.key for each in chosen for source in each.result.sources[:1]}
    works = " ".join(f"{TEXTS[key]}." for key in TEXTS if key in keys)
    return [doc.Heading("Sources", 3), doc.Paragraph(works)] if works else []


def short_dossier(
    data: ReportData, facts: CodeFacts, name: str, quoted: Collection[str] = ()
) -> doc.Document | None:
    """None if a result needs its whole statement: it fails, say, or is no main theorem.

    The theorems that are `quoted` were too large to check, and nobody asked for them by name.
    """
    found = [_entry(each, facts, each.result.name in quoted) for each in data.chosen]
    if None in found:
        return None
    entries = [*filter(None, found)]
    sections = {
        "The code": code_sections.description(facts, full=False),
        "What the theorems say of it": [*entries, *facts.bound_figures],
        "Decoding": code_sections.decoding(facts),
    }
    blocks = _summary(data, facts.info, entries)
    for number, title in enumerate(filter(sections.get, sections), 1):
        blocks += [doc.Heading(title, 1, str(number)), *sections[title]]
    return titled(facts.info, name, [*blocks, *_sources(data.chosen), *repetition(data)])
