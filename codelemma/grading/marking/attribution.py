"""Giving each submission to its student. One that fits nobody is kept under an id of its own."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from codelemma.grading.answers.submission import Submission
from codelemma.grading.students import Identity, Match, Roster, Student, key, names_clash


@dataclass
class Pile:
    """All that one student handed in."""

    student: Student
    submissions: list[Submission] = field(default_factory=list)
    is_unmatched: bool = False
    is_shared: bool = False  # with a group


def piles(
    submissions: Iterable[Submission], roster: Roster | None, notices: list[str]
) -> list[Pile]:
    """In the order of the roster, or else of the ids."""
    found = {key(student.id): Pile(student) for student in roster.students} if roster else {}
    for submission, match in _matched(list(submissions), roster):
        if match.is_group or (roster and not match.students):
            # Moodle would send the feedback to whichever participant has the folder's number.
            submission = replace(submission, moodle_folder="")
        students = match.students or (_stranger(submission.identity, match, roster, found),)
        for student in students:
            pile = found.setdefault(key(student.id), Pile(student, is_unmatched=bool(roster)))
            pile.submissions.append(submission)
            pile.is_shared |= match.is_group
        whose = ", ".join(student.id for student in students)
        if match.is_group:
            notices.append(f"{submission.origin} is a group's, and counts for {whose}.")
        elif match.doubt:
            outcome = "counts for" if match.students else "is given to no student, and is listed as"
            notices.append(f"{submission.origin} {outcome} {whose}. {match.doubt}")
    return [found[who] for who in (found if roster else sorted(found))]


def _matched(
    submissions: list[Submission], roster: Roster | None
) -> list[tuple[Submission, Match]]:
    """Two accounts are two people, even if the roster has only one of that name."""
    pairs = [(each, roster.match(each.identity) if roster else Match()) for each in submissions]
    accounts: dict[tuple[Student, ...], set[str]] = defaultdict(set)
    for submission, match in pairs:
        if submission.identity.system and match.students and not submission.identity.other_reading:
            accounts[match.students].add(submission.identity.id)
    for index, (submission, match) in enumerate(pairs):
        numbers, own = accounts.get(match.students, set()), submission.identity.id
        is_shared = own in numbers and len(numbers) > 1
        if is_shared and roster and roster.with_id(own) != (student := match.students[0]):
            pairs[index] = submission, Match(doubt=f"Another account fits {student.id} too.")
    return pairs


def _stranger(
    identity: Identity, match: Match, roster: Roster | None, found: dict[str, Pile]
) -> Student:
    """Its id is nobody else's, so that its marks cannot be taken for theirs."""
    if match.doubt or (roster and roster.with_id(identity.id)):
        name = "" if identity.name == identity.id else identity.name
        return Student(f"{name} {identity.id} (unmatched)".strip())
    earlier = found.get(key(identity.id))
    if earlier and names_clash(earlier.student.name, identity.name):
        return Student(f"{identity.id} ({identity.name})")
    return Student(identity.id, identity.name)
