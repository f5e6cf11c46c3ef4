"""The students of a class, and whom a submission belongs to."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from codelemma._core.objects.base.text import tidy


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str = ""
    aliases: tuple[str, ...] = ()  # logins, addresses and other systems' numbers


@dataclass(frozen=True, slots=True)
class Identity:
    """What a submission says of its author, the most trustworthy clue first."""

    id: str
    name: str = ""
    aliases: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()  # chosen by the student, so tried last


def key(identifier: str) -> str:
    """An id as it is compared, and as variants are drawn from it."""
    return " ".join(tidy(identifier).split()).casefold()


def _name_key(name: str) -> str:
    """`Last, First` and `First Last` agree, with or without accents."""
    decomposed = unicodedata.normalize("NFKD", name)
    letters = "".join(c for c in decomposed if not unicodedata.combining(c))
    return " ".join(sorted(re.findall(r"[^\W_]+", letters.casefold())))


class Roster:
    def __init__(self, students: Iterable[Student]) -> None:
        self.students = tuple(students)
        self._by_id = {key(student.id): student for student in self.students}
        self._by_alias: dict[str, set[Student]] = defaultdict(set)
        self._by_name: dict[str, set[Student]] = defaultdict(set)
        for student in self.students:
            for alias in (student.id, *student.aliases):
                for spelling in _spellings(alias):
                    self._by_alias[spelling].add(student)
            self._by_name[_name_key(student.name)].add(student)

    def find(self, identity: Identity) -> Student | None:
        """The one student whom the clues name. A clue that fits several names nobody."""
        for clue in (identity.id, *identity.aliases):
            if student := self._by_clue(clue):
                return student
        for name in filter(None, map(_name_key, (identity.name, identity.id))):
            if len(named := self._by_name.get(name, ())) == 1:
                return next(iter(named))
        return next(filter(None, map(self._by_clue, identity.hints)), None)

    def _by_clue(self, clue: str) -> Student | None:
        if key(clue) in self._by_id:
            return self._by_id[key(clue)]
        for spelling in _spellings(clue):
            if len(found := self._by_alias.get(spelling, set())) == 1:
                (student,) = found
                # Two addresses with different domains may be two people.
                addresses = [key(a) for a in (student.id, *student.aliases) if "@" in a]
                if "@" not in clue or not addresses or key(clue) in addresses:
                    return student
        return None


def _spellings(alias: str) -> list[str]:
    """The alias, its part before `@`, and its digits as a spreadsheet leaves them."""
    exact = key(alias)
    local = exact.partition("@")[0]
    return [s for s in (exact, local, local.lstrip("0") if local.isdigit() else "") if s]
