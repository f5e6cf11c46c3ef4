"""The class at a glance: the spread of totals, each question's results, the commonest mistakes."""

from __future__ import annotations

import math
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction

from codelemma._core.objects.algebra.integers import counted
from codelemma._core.reports import document as doc
from codelemma._core.reports.document import Heading, Table
from codelemma._core.reports.pictures.charts import bar_chart
from codelemma.grading.cells import points_text
from codelemma.grading.marking.classes import Grades
from codelemma.grading.marks import SHEET_FAULT
from codelemma.grading.output.uploads import Links

_MISTAKES_SHOWN, _NAMES_SHOWN, _MOST_BARS, _ENOUGH_TO_SUSPECT = 3, 40, 12, 5


def some(names: Sequence[str], most: int = _NAMES_SHOWN) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def suspicions(grades: Grades) -> Iterator[str]:
    """Questions to look at. When all who tried are wrong, the sheet is the likelier culprit."""
    for label in grades.points:
        said = (script.marks[label].feedback for script in grades.handed_in)
        if fault := next((text for text in said if text.startswith(SHEET_FAULT)), ""):
            yield f"Question {label}: {fault}"
        statuses = Counter(script.marks[label].status for script in grades.handed_in)
        if not statuses["right"] and statuses["wrong"] + statuses["partial"] >= _ENOUGH_TO_SUSPECT:
            yield f"Nobody has question {label} right. Check its `accept`, and any seed."


def attention(grades: Grades, most: int = _NAMES_SHOWN) -> list[str]:
    """What a person should know, a sentence each."""
    changed = list(dict.fromkeys(change.student for change in grades.changes))
    late = [s.student.id for s in grades.scripts if s.submission and s.submission.late]
    groups = {
        "Handed nothing in (missing)": grades.missing,
        "Handed in more than once (duplicate)": grades.duplicate,
        "Not on the roster (unmatched)": grades.unmatched,
        "Late": late,
        "Marks changed since the last run (changes.csv)": changed,
    }
    lines = [f"{what}: {some(names, most)}." for what, names in groups.items() if names]
    if waiting := len(grades.to_review):
        lines.insert(0, f"For a person to review (review.csv): {counted(waiting, 'answer')}.")
    return lines + grades.notices


def headline(grades: Grades) -> str:
    totals = [script.total or Fraction(0) for script in grades.handed_in]
    text = f"{counted(len(totals), 'student')} handed in."
    if totals:
        mean, median = statistics.mean(totals), statistics.median(totals)
        text += f" Out of {points_text(grades.out_of)}, the mean is {points_text(mean)}"
        text += f" and the median {points_text(median)}{', so far' * bool(grades.to_review)}."
    return text


def summary(grades: Grades, links: Links) -> doc.Document:
    blocks: list[doc.Block] = [doc.Paragraph(headline(grades))]
    if lines := attention(grades):
        blocks.append(doc.Items.bulleted(lines))
    if grades.handed_in:
        blocks += [Heading("Totals"), _totals(grades), Heading("Questions"), _questions(grades)]
    if rows := list(_mistakes(grades)):
        table = Table(["Question", "Students", "Mistake"], rows, "lrl")
        blocks += [Heading("Commonest mistakes"), table]
    if waiting := list(_waiting(grades, links)):
        blocks += [Heading("To review"), Table(["Student", "Questions", "Files"], waiting, "lll")]
    return doc.Document(grades.title, blocks, "Class summary")


def _waiting(grades: Grades, links: Links) -> Iterator[list[doc.Text]]:
    for script in (each for each in grades.scripts if not each.is_settled):
        labels = [label for label, mark in script.marks.items() if mark.points is None]
        files = [doc.FileLink(link.url, link.name) for link in links.get(script.student.id, ())]
        yield [script.student.id, ", ".join(labels), doc.listed(files)]


def _totals(grades: Grades) -> doc.Figure:
    top = math.floor(grades.out_of)
    width = math.ceil((top + 1) / _MOST_BARS)
    bins = Counter(math.floor(script.total or 0) // width for script in grades.handed_in)
    starts = range(0, top + 1, width)
    ends = [min(start + width - 1, top) for start in starts]
    labels = [f"{a}" if a == b else f"{a}–{b}" for a, b in zip(starts, ends, strict=True)]
    heights = [bins[start // width] for start in starts]
    return doc.Figure(bar_chart(labels, [("", heights)], "total, rounded down", "students"))


def _questions(grades: Grades) -> Table:
    columns = {"right": "Right", "partial": "Partly", "wrong": "Wrong", "blank": "Blank"}
    columns |= {"manual": "By hand", "review": "To review"}
    rows = []
    for label, out_of in grades.points.items():
        marks = [script.marks[label] for script in grades.handed_in]
        earned = [mark.points for mark in marks if mark.points is not None]
        mean = points_text(statistics.mean(earned)) if earned else ""
        statuses = Counter[str](mark.status for mark in marks)
        rows.append([label, points_text(out_of), mean, *(f"{statuses[s]:,}" for s in columns)])
    return Table(["Question", "Out of", "Mean", *columns.values()], rows, "l" + "r" * 8)


def _mistakes(grades: Grades) -> Iterator[list[str]]:
    for label in grades.points:
        found = Counter(filter(None, (s.marks[label].mistake for s in grades.handed_in)))
        for mistake, students in found.most_common(_MISTAKES_SHOWN):
            yield [label, f"{students:,}", mistake.replace("`", "")]
