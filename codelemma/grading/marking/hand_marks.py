"""Marks that a person gives. Each counts for one sheet, student, question and answer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from codelemma._core.objects.algebra.integers import counted
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import shown
from codelemma.grading.cells import points_text
from codelemma.grading.marking.classes import Grades, Script
from codelemma.grading.marking.editions import Edition, with_earlier_tokens
from codelemma.grading.marking.fingerprints import Entry, Fingerprint, Target, Targets
from codelemma.grading.marking.ledger import Ledger
from codelemma.grading.marks import Mark


class HandMarks:
    """`kept` is every entry so far, whether or not it counts in this run."""

    def __init__(
        self, grades: Grades, sheet: Sequence[Edition], ledger: Ledger, stored: Sequence[Entry]
    ) -> None:
        self.grades, self._taken = grades, dict(ledger.taken)
        self._sheet = with_earlier_tokens(sheet, ledger.last_questions, ledger.questions)
        self._targets = Targets(grades.scripts, self._sheet, ledger)
        self.kept: list[Entry] = []
        self.notes: dict[tuple[str, str], str] = {}  # on answers that still wait
        self._latest: dict[Fingerprint, tuple[int, Target]] = {}  # with its index in `kept`
        for entry in stored:
            target = self._targets.of(entry)
            earlier = self._earlier(target)
            if entry.points is None:
                self._notice(entry, "this comment has no points, so it is not used.")
            elif earlier and _content(earlier) != _content(entry):
                self._notice(earlier, f"this mark gives way to line {entry.place.line}.")
            self._add(entry, target)

    def fingerprint(self, script: Script, label: str) -> str:
        return str(self._targets.fingerprint(script, label))

    def _earlier(self, target: Target) -> Entry | None:
        found = self._latest.get(target.fingerprint)
        return self.kept[found[0]] if found else None

    def _add(self, entry: Entry, target: Target) -> None:
        is_of_first_kind = entry.fingerprint and not entry.fingerprint.startswith("f2-")
        is_kept = is_of_first_kind and entry.fingerprint[1:] == target.fingerprint.answer
        if target.script and entry.points is not None and not is_kept:
            student, seen = target.script.student.id, str(target.fingerprint)
            entry = replace(entry, student=student, question=target.label, fingerprint=seen)
        if entry.points is not None:
            self._latest[target.fingerprint] = len(self.kept), target
        self.kept.append(entry)

    def take(self, entries: Sequence[Entry]) -> None:
        """Add what was typed into the queue. A copy that stayed open repeats its old entries."""
        targets = [self._targets.of(entry) for entry in entries]
        _require_one_mark_each(entries, targets)
        for entry, target in zip(entries, targets, strict=True):
            who = target.script.student.id if target.script else entry.student
            if entry.points is None:
                is_ours = target.fingerprint.question in self._targets.tokens.values()
                self.notes[who, target.label + " of another sheet" * (not is_ours)] = entry.comment
                continue
            was_taken = self._taken.get(str(target.fingerprint)) == _content(entry)
            self._taken[str(target.fingerprint)] = _content(entry)
            if (earlier := self._earlier(target)) is None:
                self._add(entry, target)
            elif _content(earlier) != _content(entry):
                mark = f"{points_text(entry.points)} for {who}, question {target.label},"
                other = f"the {points_text(earlier.points)} at {earlier.place}"
                outcome = "was taken before, and now gives way to" if was_taken else "replaces"
                self._notice(entry, f"the mark {mark} {outcome} {other}.")
                if not was_taken:  # in its place, so that sorting the entries changes nothing
                    index, _ = self._latest[target.fingerprint]
                    self.kept[index] = replace(earlier, points=entry.points, comment=entry.comment)

    def apply(self) -> None:
        """Put the marks that count into the grades, and tell of each one that does not."""
        given: dict[str, dict[str, Mark]] = {}
        unused: dict[tuple[str, str], tuple[Entry, Target]] = {}
        for index, target in self._latest.values():
            entry, script, label = self.kept[index], target.script, target.label
            if script is None:
                self._notice(entry, f"there is no student {shown(entry.student)}.")
            elif label in self.grades.points and (
                target.fingerprint == self._targets.fingerprint(script, label)
            ):
                given.setdefault(script.student.id, {})[label] = self._mark(entry, label)
            else:
                unused[script.student.id, label] = entry, target
        self.grades.scripts = [
            replace(script, marks={**script.marks, **given.get(script.student.id, {})})
            for script in self.grades.scripts
        ]
        self._tell_of([each for (who, q), each in unused.items() if q not in given.get(who, ())])
        self._tell_of_changes_to({label for marks in given.values() for label in marks})
        waiting = {(script.student.id, label) for script, label in self.grades.to_review}
        for student, label in sorted(self.notes.keys() - waiting):
            self.grades.notices.append(
                f"The comment {shown(self.notes[student, label])} for {student}, question {label}, "
                "has no points, and that answer no longer waits. It is kept only in history/."
            )

    def ledger(self) -> Ledger:
        """What the next run must know."""
        answers = {}
        for script in self.grades.handed_in:
            prints = [self._targets.fingerprint(script, each.label) for each in self._sheet]
            answers[prints[0].student] = " ".join(each.answer for each in prints)
        questions = self._targets.ledger.with_questions(self._sheet)
        return Ledger(questions, [each.token for each in self._sheet], answers, self._taken)

    def _mark(self, entry: Entry, label: str) -> Mark:
        if (entry.points or 0) > (most := self.grades.points[label]):
            raise InputError(f"Question {label} is out of {points_text(most)} points.", entry.place)
        return Mark("manual", entry.points, entry.comment)

    def _tell_of(self, unused: list[tuple[Entry, Target]]) -> None:
        elsewhere = []
        for entry, target in unused:
            if target.script and target.fingerprint.question == self._targets.tokens.get(
                target.label
            ):
                self.grades.notices.append(
                    f"{target.script.student.id} has changed answer {target.label} since it was "
                    f"marked by hand, so the {points_text(entry.points)} at {entry.place} no "
                    "longer counts, and the answer is marked afresh. "
                    "To keep the mark, clear its fingerprint."
                )
            else:
                elsewhere.append((entry, target.label))
        if elsewhere:
            labels = ", ".join(dict.fromkeys(label for _, label in elsewhere))
            self.grades.notices.append(
                f"Set aside: {counted(len(elsewhere), 'hand mark')}, from {elsewhere[0][0].place}, "
                f"for another sheet or seed, or a question that has changed ({labels}). "
                "To have one count, clear its fingerprint."
            )

    def _tell_of_changes_to(self, labels: set[str]) -> None:
        before = {each.token: each.points for each in self._targets.ledger.questions}
        titles = {each.title for each in self._targets.ledger.last_questions} - {self.grades.title}
        for title in titles if labels else ():
            self.grades.notices.append(
                f"The last run here was of {shown(title)}. This is taken for the same sheet, and "
                "keeps its hand marks. If it is another, grade it into another folder."
            )
        for each in self._sheet:
            if each.label in labels and (before.get(each.token) or each.points) != each.points:
                self.grades.notices.append(
                    f"Question {each.label} is now out of {each.points}, and not "
                    f"{before[each.token]}. Its hand marks stand as they were given."
                )

    def _notice(self, entry: Entry, text: str) -> None:
        self.grades.notices.append(f"{entry.place}: {text}")


def _content(entry: Entry) -> str:
    return f"{points_text(entry.points)} {entry.comment}".strip()


def _require_one_mark_each(entries: Sequence[Entry], targets: Sequence[Target]) -> None:
    """The rows of a queue have no order that says which is the later."""
    first: dict[Fingerprint, Entry] = {}
    for entry, target in zip(entries, targets, strict=True):
        if entry.points is not None:
            other = first.setdefault(target.fingerprint, entry)
            if _content(other) != _content(entry):
                message = f"Line {other.place.line} marks the same answer otherwise. Keep one."
                raise InputError(message, entry.place)
