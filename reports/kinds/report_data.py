"""What a report is given. All of it is computed elsewhere."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.verdicts.results import Result
from codelemma._core.reports.document import Figure
from codelemma._core.theorems.catalogue import library


@dataclass(frozen=True, eq=False)
class Checked:
    """A result, with the scope whose statement it is, where the names in its proof are found."""

    result: Result
    scope: Scope

    @staticmethod
    def of(result: Result) -> Checked:
        return Checked(result, result.scope or library().scope)

    @property
    def in_library(self) -> bool:
        return self.scope.is_library


@dataclass(frozen=True)
class ReportData:
    """`chosen` were asked for; `supporting` are the others that they cite.

    `figures` follow the library's statements of those names. `command` is the command line that
    repeats the run, if there is one, less the seed and the effort.
    """

    chosen: Sequence[Checked]
    supporting: Sequence[Checked]
    figures: Mapping[str, Figure]
    command: str
    version: str
    seed: int
    effort: float
    full: bool = False  # whether every step and every cited result is printed
    examples: Mapping[Checked, Instance] = field(default_factory=dict)
    suffix: str = ".pdf"  # of the file that is written
