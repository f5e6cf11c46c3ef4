"""Which student, question and answer a hand mark is for, whatever has become of its cells."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.labels import id_key
from codelemma.grading.cells import as_number, could_become
from codelemma.grading.marking.classes import Script
from codelemma.grading.marking.editions import Edition, digest
from codelemma.grading.marking.ledger import Ledger
from codelemma.grading.students import Identity, Roster, key

# The first kind is of the answer alone. Each starts with a letter, so it is never a number.
FINGERPRINT = re.compile(r"f[0-9a-f]{8}|f2-([0-9a-f]{12})-([0-9a-f]{8})-([0-9a-f]{8})")
_DOCUMENTS = (".docx", ".odt", ".rtf", ".pdf", ".zip", ".ipynb")


@dataclass(frozen=True)
class Entry:
    """What a marker has entered, in the marker's own spelling."""

    student: str
    question: str
    points: Fraction | None
    comment: str = ""
    fingerprint: str = ""
    place: Place = Place()  # noqa: RUF009


class Fingerprint(NamedTuple):
    student: str
    question: str
    answer: str

    def __str__(self) -> str:
        return "-".join(["f2", *self])


@dataclass(frozen=True)
class Target:
    """What an entry is for. `script` is None if its student is not in this run."""

    fingerprint: Fingerprint
    script: Script | None
    label: str


def _student_digest(identifier: str) -> str:
    return digest(key(identifier), 12)


def answer_digest(script: Script, label: str) -> str:
    """Where the text is not the whole answer, as with a scan, the files stand for the rest."""
    given = script.submission
    typed = given.answers.get(label) if given else None
    is_unread = given and (typed.doubt if typed else given.problem)
    files = sorted(each.digest for each in given.uploads) if given and is_unread else []
    return digest(" ".join([script.answer(label), *files]))


def _is_of_old_kind_for(answer: str, script: Script, label: str) -> bool:
    """Such a fingerprint is of the text alone, and that of a document was taken as empty."""
    names = [each.name.lower() for each in script.submission.uploads] if script.submission else []
    is_document = any(name.endswith(_DOCUMENTS) for name in names)
    return answer == digest(script.answer(label)) or (is_document and answer == digest(""))


class Targets:
    """The answers of one run. `ledger` is as the run before it left it."""

    def __init__(self, scripts: Sequence[Script], sheet: Sequence[Edition], ledger: Ledger) -> None:
        self.ledger, self.tokens = ledger, {each.label: each.token for each in sheet}
        self._roster = Roster(script.student for script in scripts)
        self._scripts = {_student_digest(script.student.id): script for script in scripts}
        known = ledger.with_questions(sheet)
        self._labels = {each.token: each.label for each in known}
        self._first_tokens = {each.label: each.token for each in reversed(known)}
        self._last = {each.label: (at, each.token) for at, each in enumerate(ledger.last_questions)}
        self._spelt = {id_key(each.label): each.label for each in (*known, *sheet)}
        self._id_twins = _by_number(script.student.id for script in scripts)
        self._label_twins = _by_number(self.tokens)
        self._by_answer: dict[str, list[tuple[Script, str]]] = defaultdict(list)

    def fingerprint(self, script: Script, label: str) -> Fingerprint:
        student = _student_digest(script.student.id)
        return Fingerprint(student, self.tokens[label], answer_digest(script, label))

    def of(self, entry: Entry) -> Target:
        parts = FINGERPRINT.fullmatch(entry.fingerprint)
        if parts and parts[1]:
            return self._by_fingerprint(entry, Fingerprint(*parts.groups()))
        script, label = self._by_cells(entry)
        student = _student_digest(script.student.id if script else entry.student)
        if entry.fingerprint:  # of the first kind, and so for the folder's first sheet
            token, answer = self._first_tokens[label], entry.fingerprint[1:]
            if script and _is_of_old_kind_for(answer, script, label):
                answer = answer_digest(script, label)
        else:  # typed while looking at the results of the last run
            place, token = self._last.get(label, (None, self.tokens.get(label, "")))
            seen = self.ledger.answers.get(student, "").split()
            answer = answer_digest(script, label) if script else ""
            answer = seen[place] if seen and place is not None else answer
        return Target(Fingerprint(student, token, answer), script, label)

    def _by_fingerprint(self, entry: Entry, fingerprint: Fingerprint) -> Target:
        """The cells must bear it out, for a row may have been copied, or sorted in part."""
        script, named = self._scripts.get(fingerprint.student), self._script(entry.student)
        if script is None and _student_digest(entry.student) == fingerprint.student:
            script = named  # a roster now knows this student by another id
        label = self._labels.get(fingerprint.question)
        owner = ""
        if script and script is not named and not could_become(script.student.id, entry.student):
            owner = f"student {script.student.id}, and not {shown(entry.student)}"
        elif (
            label
            and label != self._label(entry.question)
            and not could_become(label, entry.question)
        ):
            owner = f"question {label}, and not {shown(entry.question)}"
        if owner:
            message = f"The fingerprint is for {owner}. If the row is right, clear its fingerprint."
            raise InputError(message, entry.place)
        if script:
            fingerprint = fingerprint._replace(student=_student_digest(script.student.id))
        return Target(fingerprint, script, label or entry.question)

    def _by_cells(self, entry: Entry) -> tuple[Script | None, str]:
        script, label = self._script(entry.student), self._label(entry.question)
        ids = {*self._id_twins.get(entry.student.replace(",", "."), ())}
        ids |= {script.student.id} if script else set()
        labels = {*self._label_twins.get(entry.question.replace(",", "."), ())}
        labels |= {label} if label else set()
        if entry.fingerprint and not len(ids) == len(labels) == 1:
            fitting = [
                (each, question)
                for each, question in self._with_answer(entry.fingerprint[1:])
                if question in labels or could_become(question, entry.question)
                if each.student.id in ids or could_become(each.student.id, entry.student)
            ]
            if len(fitting) == 1:
                return fitting[0]
        if not labels:
            message = f"The sheet has no question {shown(entry.question)}."
            raise InputError(message, entry.place)
        for cell, names, prefix in ((entry.student, ids, "id "), (entry.question, labels, "Q")):
            if len(names) > 1:
                choices = " or ".join(prefix + name for name in sorted(names))
                message = f"A spreadsheet writes {cell} for {' and for '.join(sorted(names))}."
                raise InputError(f"{message} Write {choices}.", entry.place)
        return self._script(ids.pop()) if ids else None, labels.pop()

    def _with_answer(self, answer: str) -> list[tuple[Script, str]]:
        for script in () if self._by_answer else self._scripts.values():
            for label in self.tokens:
                self._by_answer[digest(script.answer(label))].append((script, label))
        return self._by_answer[answer]

    def _script(self, cell: str) -> Script | None:
        student = self._roster.with_id(cell) or self._roster.with_id(cell.removeprefix("id "))
        student = student or self._roster.find(Identity(cell))
        return self._scripts[_student_digest(student.id)] if student else None

    def _label(self, cell: str) -> str | None:
        spelling = id_key(cell)
        return self._spelt.get(spelling) or self._spelt.get(re.sub("^q(uestion)? ", "", spelling))


def _by_number(names: Iterable[str]) -> dict[str, list[str]]:
    """`1.1` and `1.10` come back from a spreadsheet as one number."""
    twins = defaultdict(list)
    for name in names:
        if number := as_number(name):
            twins[number].append(name)
    return twins
