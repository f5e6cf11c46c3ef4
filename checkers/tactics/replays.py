"""Hands a stored proof to the kernel."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.kernel.replay import Checked, replay
from codelemma._core.checkers.kernel.sorts import Refused as Refused
from codelemma._core.checkers.lowering.theory import Theory, plain_name
from codelemma._core.objects.base.errors import InputError


@dataclass(frozen=True)
class Replayed:
    """`cites` are names in the scope of the statement, and `uses` are those of the library."""

    cites: tuple[str, ...]
    uses: tuple[str, ...]
    trusts: tuple[str, ...]

    @staticmethod
    def of(checked: Checked) -> Replayed:
        names = [*map(plain_name, checked.cites)]
        own, library = (
            tuple(name for name, is_library in names if is_library == each)
            for each in (False, True)
        )
        return Replayed(own, library, checked.trusts)


def replay_proof(
    statement: Statement,
    scope: Scope,
    record: dict[str, Any],
    export: Callable[[str], None] | None = None,
) -> Replayed:
    """Raises Refused unless the record proves the statement. Nothing is searched for."""
    theory = Theory(scope)
    try:
        return Replayed.of(
            replay(
                theory,
                theory.goal(statement),
                record,
                export=export and (lambda _, text: export(text)),
            )
        )
    except InputError as error:
        raise Refused(error.message) from None
