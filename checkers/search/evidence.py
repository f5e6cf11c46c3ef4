"""What a search did, and what it found."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from codelemma._core.checkers.elaboration.statements import Assume
from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.evaluation.instances import Instance


@dataclass(frozen=True)
class Evidence:
    """What the search did. Of the `tried` candidates, `instances` met the assumptions.

    `exhausted` and `sampled` describe domains in words. `too_large` counts candidates that hit
    a limit, which show nothing. `complete` means that the whole domain was computed.
    `thin` has each reason to set little store by the search, and is empty if there is none.
    """

    tried: int = 0
    instances: int = 0
    exhausted: tuple[str, ...] = ()
    sampled: tuple[str, ...] = ()
    too_large: int = 0
    complete: bool = False
    thin: tuple[str, ...] = ()

    @property
    def named(self) -> tuple[str, ...]:
        """The samples that are one instance or one setting each. The others begin with a count."""
        return tuple(each for each in self.sampled if not each[0].isdigit())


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

    change: Literal["dropped", "tightened", "negated"]
    formula: Term
    counterexample: Instance | None
