"""What a search did, and what it found."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from codelemma._core.checkers.elaboration.statements import Assume
from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.search.mutations import Change


class Extent(Enum):
    """How much of a variable's range was exhausted, with the form in which that is said."""

    WHOLE = "every {name}{detail}"
    NUMBERS = "{name} {detail}"
    SHAPES = "{name}: {detail}"
    TABLES = "{name}: all tables of two members, and every ring to order {detail}"
    FIRST = "the first {detail:,} values of {name}"
    ONE = "one value of {name}"


class Coverage(NamedTuple):
    extent: Extent
    name: str
    detail: str | int = ""

    def __str__(self) -> str:
        return self.extent.value.format(name=self.name, detail=self.detail)


class Samples(NamedTuple):
    """The new instances that one stage gave."""

    size: int
    how: str

    def __str__(self) -> str:
        return f"{self.size:,} {self.how}"


@dataclass(frozen=True)
class Evidence:
    """What the search did. Of the `tried` candidates, `instances` met the assumptions.

    Every combination of the values `covered` was tried. `named` has the samples that are one
    instance or one setting each, and `batches` the others. `too_large` counts candidates that hit
    a limit, which show nothing. `complete` means that the whole domain was computed.
    `thin` has each reason to set little store by the search, and is empty if there is none.
    """

    tried: int = 0
    instances: int = 0
    covered: tuple[Coverage, ...] = ()
    named: tuple[str, ...] = ()
    batches: tuple[Samples, ...] = ()
    too_large: int = 0
    complete: bool = False
    thin: tuple[str, ...] = ()

    @property
    def exhausted(self) -> tuple[str, ...]:
        return tuple(map(str, self.covered))

    @property
    def sampled(self) -> tuple[str, ...]:
        return *self.named, *map(str, self.batches)


@dataclass(frozen=True)
class Tacit:
    """A `tacitly` clause, and the counterexample that appears without it, if one was found."""

    assumption: Assume
    counterexample: Instance | None


@dataclass(frozen=True)
class Equality:
    """An inequality of the claim: how many instances gave equality, and the first few."""

    formula: Term
    count: int
    examples: tuple[Instance, ...] = ()


@dataclass(frozen=True)
class Mutant:
    """A changed statement. `formula` is the assumption dropped, or the claim as it became."""

    change: Change
    formula: Term
    counterexample: Instance | None
