"""What a report is given. All of it is computed elsewhere."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.verdicts.results import Result
from codelemma._core.reports.document import Figure


@dataclass(frozen=True, eq=False)
class Checked:
    """A result, with the scope whose statement it is, where the names in its proof are found."""

    result: Result
    scope: Scope

    @property
    def in_library(self) -> bool:
        return self.scope.is_library


@dataclass(frozen=True)
class Run:
    """What repeats a run. `command` is its command line, if any, less the seed and effort."""

    version: str
    seed: int
    effort: float
    command: str


@dataclass(frozen=True)
class Material:
    """`chosen` were asked for; `supporting` are the others that they cite.

    `figures` follow the library's statements of those names.
    """

    chosen: Sequence[Checked]
    supporting: Sequence[Checked]
    run: Run
    figures: Mapping[str, Figure] = field(default_factory=dict)
