"""Hands a stored proof to the kernel."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.kernel.replay import replay
from codelemma._core.checkers.kernel.sorts import Refused as Refused
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.tactics.proof_checker import read_proof
from codelemma._core.checkers.tactics.sealing import Replayed as Replayed
from codelemma._core.objects.base.errors import InputError

_AS_WRITTEN = re.compile(r"['\"](built\[|as )")


def replay_proof(
    statement: Statement,
    scope: Scope,
    record: dict[str, Any],
    export: Callable[[str], None] | None = None,
) -> Replayed:
    """Raises Refused unless the record proves the statement. Nothing is searched for."""
    theory = Theory(scope)
    try:
        if _AS_WRITTEN.search(str(record.get("symbols"))):
            read_proof(statement, scope)  # Such a symbol is known only once its text has been read.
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
