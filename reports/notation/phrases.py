"""A printed expression, with what its neighbours must know to bracket it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum

from codelemma._core.checkers.syntax.tree import Sort


class Level(IntEnum):
    """How tightly a phrase holds together, from loosest to tightest."""

    SENTENCE = 0  # a quantifier or a conditional, which would swallow what follows it
    IFF = 1
    IMPLIES = 2
    OR = 3
    AND = 4
    PREDICATE = 5  # said in words
    RELATION = 6
    OPERATION = 7  # mod, a union and the like, whose rank readers disagree on
    SUM = 8
    SLASH = 9
    LARGE = 10  # ends in a large operator, which would swallow a factor to its right
    PRODUCT = 11
    FRACTION = 12
    SCRIPTED = 13
    ATOM = 14


@dataclass(frozen=True)
class Phrase:
    """`sort` is that of the term that it stands for, if it stands for one."""

    tex: str
    level: Level = Level.ATOM
    sort: Sort | None = None

    def at(self, least: Level) -> str:
        """The LaTeX, in brackets if it holds together less tightly than `least`."""
        return self.tex if self.level >= least else f"({self.tex})"


def commas(phrases: Iterable[Phrase]) -> str:
    return ", ".join(phrase.at(Level.IFF) for phrase in phrases)
