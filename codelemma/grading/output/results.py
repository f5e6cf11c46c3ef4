"""Settling a run: the hand marks go in, and the folder is brought up to date."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from codelemma._core.objects.base.atomic_write import write_file
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import read_text
from codelemma._core.reports.backends.rendering import render
from codelemma.grading.cells import csv_text
from codelemma.grading.lms.gradebooks import GRADEBOOK, Gradebook
from codelemma.grading.marking.classes import Grades
from codelemma.grading.marking.editions import Edition, differ_by_typos, digest
from codelemma.grading.marking.hand_marks import HandMarks
from codelemma.grading.marking.ledger import Ledger
from codelemma.grading.output import edits, records
from codelemma.grading.output.folder import Snapshot, one_run_at_a_time
from codelemma.grading.output.manual import MANUAL, QUEUE, read_marks
from codelemma.grading.output.records import GRADES
from codelemma.grading.output.summary import summary, suspicions
from codelemma.grading.output.uploads import link_uploads

_LEDGER, _RESULTS, _CHANGES = "ledger.json", "results.json", "changes.csv"
_TABLES = (MANUAL, QUEUE, GRADES, GRADEBOOK)
_OWN_NAMES = {*_TABLES, _LEDGER, _RESULTS, _CHANGES, "feedback", records.MOODLE_FEEDBACK}


def require_apart(inputs: list[Path], folder: Path) -> None:
    """Refuse to write over what is being read."""
    for path in map(Path.resolve, inputs):
        own = path.parent == folder.resolve() and path.name in _OWN_NAMES
        if own or path == folder.resolve():
            raise InputError(f"The results would be written over {path}. Choose another folder.")


def settle(
    grades: Grades,
    sheet: Sequence[Edition],
    book: Gradebook | None,
    folder: Path,
    inputs: Sequence[Path],
) -> None:
    """The tables are read last and replaced first, to leave a marker no time to save in between."""
    grades.notices += suspicions(grades)
    with one_run_at_a_time(folder):
        links = link_uploads(grades, folder)
        found = Snapshot(folder, _TABLES)
        title, earlier = records.last_results(folder / _RESULTS)
        ledger = _ledger(folder / _LEDGER, grades.title, title, earlier)
        stored, queue = (read_marks(found.contents[n], str(folder / n)) for n in (MANUAL, QUEUE))
        by_hand = HandMarks(grades, sheet, ledger, stored.entries)
        by_hand.take(queue.entries)
        by_hand.apply()
        rows = records.grade_rows(grades)
        grades.changes = records.changes_between(earlier, rows)
        grades.notices += edits.beside_the_points(queue, ledger.last_questions)
        if earlier:
            grades.notices += edits.in_the_grades(found.contents[GRADES], GRADES, earlier, rows)
        grades.notices += edits.copies_beside(folder, _OWN_NAMES, inputs)
        gradebook = records.filled_gradebook(book, grades) if book else ""
        if found.contents[GRADEBOOK] and not book:
            grades.notices.append(f"{GRADEBOOK} was an earlier run's, and has gone to history/.")
        results = records.results_text(grades)

        # A mark is safe in its own file before the queue that it was typed into is replaced.
        if by_hand.kept != stored.entries or not found.contents[MANUAL]:
            found.replace(MANUAL, stored.text_with(by_hand.kept))
        found.replace(QUEUE, csv_text(records.queue_rows(grades, by_hand, links)))
        write_file(folder / _LEDGER, by_hand.ledger().to_json())
        if book:
            found.replace(GRADEBOOK, gradebook)
        else:
            found.retire(GRADEBOOK)
        write_file(folder / _CHANGES, csv_text(records.change_rows(grades)))
        # Any table may be held open, so the feedback changes only after the last of them.
        found.replace(GRADES, csv_text(rows))
        write_file(folder / _RESULTS, results)
        records.write_feedback(grades, folder)
        write_file(folder / "summary.html", render(summary(grades, links), "html"))
        for name in filter(found.has_been_saved, (MANUAL, QUEUE)):
            grades.notices.append(f"{name} was saved during this run. Run again to take its marks.")


def _ledger(path: Path, new_title: str, title: str, rows: list[list[str]]) -> Ledger:
    """A folder from before there were ledgers tells only the title and labels of its sheet."""
    if path.exists():
        return Ledger.from_json(read_text(path), str(path))
    if not rows or differ_by_typos(title, new_title):
        return Ledger()
    questions = [Edition(digest(f"{title} {label}"), title, label) for label in rows[0][1:-1]]
    return Ledger(questions, [each.token for each in questions])
