"""The first page of a report: what was checked, what failed, and what is trusted."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence

from codelemma._core.checkers.verdicts.results import EVALUATOR, MEANINGS, SOLVER, Result
from codelemma._core.objects.algebra.integers import counted
from codelemma._core.reports import document as doc
from codelemma._core.reports.kinds.index import Index
from codelemma._core.reports.kinds.report_data import Checked, ReportData
from codelemma._core.reports.notation.titles import title_text

MOST_LISTED = 12  # results, past which the first page only counts them
_TRUSTED = {
    SOLVER: "the solver z3, for steps of logic and arithmetic",
    EVALUATOR: "the fast evaluator, which computes on examples",
}
_CONVENTIONS = doc.marked_up(
    r"An $(n, M, d)$ code has $M$ words of length $n$, and its minimum distance is exactly $d$. An "
    r"$[n, k, d]$ code is linear, of dimension $k$, and $\langle G \rangle$ is a span. "
    r"A $\ge$ before a parameter makes it a bound. "
    r"$\mathbb{F}_q$ is the field of order $q$. The alphabet $\mathbb{A}_q$ is that field if there "
    r"is one, and else the integers modulo $q$; its words of length $n$ make up $\mathbb{A}_q^n$. "
    r"Positions count from 1, and $\mathbf{1}[P]$ is 1 if $P$ holds and 0 if not. "
    r"A word that is written out is binary unless a subscript names its "
    r"alphabet, and an upright $\mathrm{a}$ is the root of a field’s modulus."
)


def summary(data: ReportData, index: Index, introduction: doc.Text) -> list[doc.Block]:
    """Each chosen result must have its label."""
    made = f"Checked by codelemma {data.version}, with seed {data.seed} and effort {data.effort:g}."
    return [
        doc.Paragraph([_headed("What was checked"), introduction]),
        *_verdicts(data.chosen, index),
        doc.Paragraph([_headed("What failed"), *_failures(data.chosen, index)]),
        doc.Paragraph([_headed("What is trusted"), *_trust(data, index), made]),
        doc.Paragraph([_headed("Conventions"), _CONVENTIONS]),
    ]


def repetition(data: ReportData) -> list[doc.Block]:
    """How to make the report again."""
    if not data.command:
        return []
    options = f"--seed {data.seed} --effort {data.effort:g} -o report{data.suffix}"
    command = " ".join([data.command, *["--full"] * data.full, options])
    return [doc.Paragraph("To repeat the run:"), doc.Listing(command)]


def _headed(heading: str) -> doc.Text:
    return [doc.Styled("strong", f"{heading}."), " "]


def _verdicts(chosen: Sequence[Checked], index: Index) -> Iterator[doc.Block]:
    counts = Counter(each.result.verdict for each in chosen)
    if 0 < len(chosen) <= MOST_LISTED:
        yield doc.Table([], [results_row(each, index) for each in chosen], "llr")
    rows = [(doc.Badge(v), f"{counts[v]:,}", MEANINGS[v]) for v in MEANINGS if counts[v]]
    if len(chosen) > MOST_LISTED:
        yield doc.Table(["Verdict", "Count", "Meaning"], rows, "lrl")
    elif rows:
        yield from (
            doc.Paragraph([badge, f" ({count}). {meaning}"]) for badge, count, meaning in rows
        )


def results_row(checked: Checked, index: Index) -> list[doc.Text]:
    """The label, the title and the verdict."""
    result = checked.result
    title = title_text(result.title, checked.in_library) if result.title else ""
    label = index.link(checked) if checked in index.labels else result.kind.capitalize()
    return [label, title or doc.Styled("code", result.name), doc.Badge(result.verdict)]


def _failures(chosen: Sequence[Checked], index: Index) -> Iterator[doc.Text]:
    odd = [each for each in chosen if not each.result.as_expected]
    named = ([index.titled(each), " ", _trouble(each.result)] for each in odd)
    yield [doc.separated(itertools.islice(named, MOST_LISTED), "; "), ". "] if odd else ""
    if len(odd) > MOST_LISTED:
        yield f"There is a fault in {counted(len(odd) - MOST_LISTED, 'other')} too. "
    broken = (each.result for each in chosen if each.result.verdict in ("refuted", "fails"))
    if misprints := sum(each.kind == "misprint" for each in broken):
        yield "Besides, " if odd else "Only "
        yield f"{counted(misprints, 'known misprint')}, kept here as printed"
        yield f", {'are' if misprints > 1 else 'is'} false. " if odd else ". "
    elif not odd:
        yield "Nothing. "
    if thin := sum(bool(each.result.thin) for each in chosen):
        yield f"The evidence is thin for {thin:,} of those tested."


def _trouble(result: Result) -> doc.Text:
    verb = "" if result.verdict in ("holds", "fails") else "is "
    if result.has_invalid_proof:
        verb = f"has an invalid proof, and {verb}"
    elif result.kind == "misprint" and result.verdict != "undecided":
        verb = f"is marked as a misprint, but {verb}"
    return [verb, doc.Badge(result.verdict)]


def _trust(data: ReportData, index: Index) -> Iterator[doc.Text]:
    results = [each.result for each in data.chosen]
    trusted = [_TRUSTED[each] for each in _TRUSTED if any(each in r.trusts for r in results)]
    if any(each.verdict in ("proved", "derived") for each in results):
        yield "Each proof is replayed by a small kernel, from its axioms. "
    if trusted:
        yield ["The verdicts rely on ", doc.separated(trusted, "; and on "), ". "]
    unproved = [*dict.fromkeys(weak for each in data.chosen for weak in index.unproved(each))]
    if len(unproved) > 4:
        yield f"The derived results rest on {len(unproved):,} that are not proved. "
    elif unproved:
        are = "are" if unproved[1:] else "is"
        yield [doc.listed(map(index.titled, unproved)), f" {are} used, but not proved. "]
    if any(each.result.stored for each in (*data.chosen, *data.supporting)):
        which = "Some of the checks" if any(r.stored for r in results) else "The library’s lemmas"
        yield f"{which} were not run again, but taken from an earlier run. "
    yield "Statements and proofs are printed from what was checked. "
    yield "Titles, remarks and ideas are not checked. "
