"""The students of a class, and whom a submission belongs to. Clues that disagree name nobody."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from codelemma._core.objects.base.text import shown, tidy

# Who issued an id. The same number in two systems is two people.
System = Literal["", "Canvas", "Moodle"]


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str = ""
    aliases: tuple[str, ...] = ()  # logins, addresses and other systems' numbers
    system: System = ""
    group: str = ""


@dataclass(frozen=True, slots=True)
class Identity:
    """What a submission says of its author."""

    id: str
    name: str = ""
    aliases: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()  # chosen by the student, so they never overrule a system
    system: System = ""
    other_reading: Identity | None = None  # of a file name that can be cut in two ways


@dataclass(frozen=True, slots=True)
class Match:
    """One student, a group's members, or nobody. `doubt` says which clues disagree."""

    students: tuple[Student, ...] = ()
    doubt: str = ""
    is_group: bool = False


def key(identifier: str) -> str:
    """An id as it is compared, and as variants are drawn from it."""
    return " ".join(tidy(identifier).split()).casefold()


def _words(name: str) -> list[str]:
    """Without accents, or the apostrophes that a file name loses."""
    decomposed = unicodedata.normalize("NFKD", name)
    letters = "".join(c for c in decomposed if not unicodedata.combining(c) and c not in "'’`")
    return re.findall(r"[^\W_]+", letters.casefold())


def _name_key(name: str) -> str:
    """`Last, First` and `First Last` agree."""
    return " ".join(sorted(_words(name)))


def _names_agree(one: str, other: str) -> bool:
    """One name holds all of the other, perhaps run together as Canvas writes it."""
    short, long = sorted((_words(one), _words(other)), key=len)
    if not short:
        return False
    run_together = len(short) == 1 < len(long) and all(word in short[0] for word in long)
    return run_together or {*short} <= {*long}


def names_clash(one: str, other: str) -> bool:
    """Both are given, and they have nothing in common."""
    ours, theirs = set(_words(one)), set(_words(other))
    return bool(ours and theirs) and not ours & theirs and not _names_agree(one, other)


class Roster:
    def __init__(self, students: Iterable[Student]) -> None:
        self.students = tuple(students)
        self._systems = {student.system for student in self.students}
        moodle = (student for student in self.students if student.system == "Moodle")
        self._by_id = {re.sub(r"^\D+", "", student.id): student for student in moodle}
        self._by_id |= {key(student.id): student for student in self.students}
        self._by_alias: dict[str, set[Student]] = defaultdict(set)
        self._by_short_alias: dict[str, set[Student]] = defaultdict(set)
        self._by_name: dict[str, set[Student]] = defaultdict(set)
        self._by_group: dict[str, list[Student]] = defaultdict(list)
        for student in self.students:
            for alias in (student.id, *student.aliases):
                self._by_alias[key(alias)].add(student)
                self._by_short_alias[_shortened(alias)].add(student)
            words = _words(student.name)
            for turn in range(len(words)):  # the family name may start at any word
                self._by_name["".join(words[turn:] + words[:turn])].add(student)
                self._by_name[_name_key(student.name)].add(student)
            if group := "".join(_words(student.group)):
                self._by_group[group].append(student)

    def with_id(self, identifier: str) -> Student | None:
        return self._by_id.get(key(identifier))

    def find(self, identity: Identity) -> Student | None:
        """The one student whom the clues name."""
        found = self.match(identity).students
        return found[0] if len(found) == 1 else None

    def match(self, identity: Identity) -> Match:
        if identity.other_reading is None:
            return self._match(identity)
        found = {each: self._match(each) for each in (identity, identity.other_reading)}
        fitting = [each for each in found if found[each].students] or [identity]
        if len({found[each].students for each in fitting}) > 1:
            fitting = [e for e in fitting if _names_agree(e.name, found[e].students[0].name)]
            if len(fitting) != 1:
                return Match(doubt="Its name holds the numbers of two students.")
        return found[fitting[0]]

    def _match(self, identity: Identity) -> Match:
        numbered = self._numbered(identity) if identity.system else self._called(identity.id)
        members = self._by_group.get("".join(_words(identity.name)))
        if identity.system == "Moodle" and members and not numbered:
            return _group(identity.name, members)  # the folder's number is the group's
        if identity.system and identity.system in self._systems and not numbered:
            if listed := self.with_id(identity.id):
                return Match(doubt=_name_doubt(identity, listed))
            if identity.system == "Canvas":  # whose numbers, unlike Moodle's, never change
                return Match()
        clues = {identity.id: numbered} | {each: self._called(each) for each in identity.aliases}
        clues = {clue: students for clue, students in clues.items() if students}
        if named := self._called(identity.name) if identity.system else self._named(identity.name):
            # Wei Li is not Li Wei, where the class has both and no system's number tells.
            in_order = {each for each in named if _words(each.name) == _words(identity.name)}
            is_foreign = identity.system and identity.system not in self._systems
            clues[identity.name] = in_order if is_foreign and in_order else named
        elif len(clues) == 1 and not identity.system:
            # An address is seldom mistyped into somebody else's, but a number is.
            ((clue, (student, *_)),) = clues.items()
            if "@" not in clue and names_clash(identity.name, student.name):
                return Match(doubt=_name_doubt(identity, student))
        sure = _common(clues)
        is_vouched_for = (
            len(sure) == 1 and identity.system and (named or identity.system in self._systems)
        )
        clues |= {hint: found for hint in identity.hints if (found := self._called(hint))}
        if len(agreed := _common(clues)) == 1 or not clues:
            return Match(tuple(agreed))
        fits = (f"{shown(clue)} fits {_listed(students)}" for clue, students in clues.items())
        return Match(tuple(sure) if is_vouched_for else (), f"{', and '.join(fits)}.")

    def _numbered(self, identity: Identity) -> set[Student]:
        """A system's number counts on its own list. On another list, the name must bear it out."""
        is_canvas = identity.system == "Canvas"
        if identity.system in self._systems:
            if (student := self.with_id(identity.id)) is None:
                return set()
            # Canvas gives a group's file a member's number, but Moodle gives it the group's.
            is_own = is_canvas or not identity.name or not (student.name or self._by_group)
            return {student} if is_own or _names_agree(identity.name, student.name) else set()
        return {
            student
            for student in self._by_alias.get(key(identity.id), ())
            if _names_agree(identity.name, student.name)
            # A bare list may be of Canvas's numbers, but Moodle's are new for each assignment.
            or (is_canvas and not student.name and not student.system)
        }

    def _named(self, name: str) -> set[Student]:
        return self._by_name.get(_name_key(name), set())

    def _called(self, clue: str) -> set[Student]:
        """Those whose id, login, address or name this is."""
        if not key(clue):
            return set()
        exact = self._by_alias.get(key(clue))
        return (
            exact
            or self._named(clue)
            or {
                student
                for student in self._by_short_alias.get(_shortened(clue), ())
                # Two addresses with different domains may be two people.
                if "@" not in clue
                or not any("@" in each for each in (student.id, *student.aliases))
            }
        )


def _group(name: str, members: list[Student]) -> Match:
    """A folder's name loses some signs, but those that it keeps tell Group 1.1 from Group 11."""
    members = [each for each in members if _may_be_written(each.group, name)]
    if len({key(each.group) for each in members}) != 1:
        return Match(doubt=f"{shown(name)} fits no single group.")
    return Match(tuple(members), is_group=True)


def _may_be_written(group: str, folder: str) -> bool:
    """Moodle drops the signs that no file name may have, and writes a space for `_`."""
    return _words(folder) in (_words(group), _words(re.sub(r'[&<>"`|:\\/]', "", group)))


def _shortened(alias: str) -> str:
    """The part before `@`, with its digits as a spreadsheet leaves them."""
    local = key(alias).partition("@")[0].removesuffix(".0")
    return (local.lstrip("0") if local.isdigit() else local) or key(alias)


def _common(clues: dict[str, set[Student]]) -> set[Student]:
    return set.intersection(*sorted(clues.values(), key=len)) if clues else set()


def _listed(students: set[Student]) -> str:
    if len(students) > 3:
        return f"{len(students):,} students"
    return " and ".join(sorted(f"{s.id} ({s.name})" if s.name else s.id for s in students))


def _name_doubt(identity: Identity, student: Student) -> str:
    return f"Its name is {shown(identity.name)}, but its id is that of {_listed({student})}."
