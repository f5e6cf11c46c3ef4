"""The searches of a user's notes that found nothing, so that a recheck need not run them again.

A search that refutes a statement, or proves it by covering its domain, is neither kept nor
believed. So no entry, however it was made, can turn a verdict into `proved`.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import Use
from codelemma._core.checkers.elaboration.traversal import walk_definitions
from codelemma._core.checkers.search.stages import Finding
from codelemma._core.checkers.syntax.printer import block_text
from codelemma._core.checkers.verdicts.examination import Examination
from codelemma._core.checkers.verdicts.standing import unjudged
from codelemma._core.checkers.verdicts.summaries import SearchSummary, summary_of
from codelemma._core.objects.base.errors import InputError
from codelemma._core.theorems.storage.digests import digest
from codelemma._core.theorems.storage.entry_files import Unusable
from codelemma._core.theorems.storage.outcome_json import search_from, search_json
from codelemma._core.theorems.storage.user_store import read_entry, write_entry


def _is_inconclusive(search: SearchSummary) -> bool:
    evidence = search.evidence
    is_settled = search.counterexample is not None or search.doubt or evidence.complete
    return bool(evidence.instances) and not is_settled


def _meaning(statement: Statement) -> list[str]:
    """The statement in the plain language, with the body of each `define` that it comes to."""
    trials = (setting.value for trial in statement.trials for setting in trial)
    parts = walk_definitions([*statement.terms, *trials])
    used = (part.definition for part in parts if isinstance(part, Use))
    stated = block_text(replace(statement.written(), proof=None))
    return [stated, *(f"{each.name}{each.parameters} = {each.body}" for each in used)]


@dataclass(frozen=True)
class KeptSearches:
    """For the default seed and effort. Those `asked` for, by file and name, are always run."""

    folder: Path
    version: str
    asked: frozenset[tuple[str, str]]

    def _path(self, statement: Statement, scope: Scope, is_proved: bool) -> Path:
        if not scope.file or (scope.file, statement.name) in self.asked:
            raise Unusable("missing")
        key = digest(self.version, str(is_proved), *_meaning(statement))
        return self.folder / "searches" / f"{key}.jsonl"

    def recall(self, statement: Statement, scope: Scope, is_proved: bool) -> Examination | None:
        with suppress(Unusable, KeyError, TypeError, ValueError):
            stored = read_entry(self._path(statement, scope, is_proved), statement.name)
            search = search_from(stored)
            finding = Finding(search.evidence, refusal=search.refusal)
            found = Examination(statement, finding, heard=search.heard)
            details = {name: stored["details"][name] for name in unjudged(found).details()}
            if _is_inconclusive(search):
                return replace(found, kept_details=details)
        return None

    def keep(self, found: Examination, scope: Scope, is_proved: bool) -> None:
        with suppress(Unusable, InputError, OSError):
            path = self._path(found.statement, scope, is_proved)
            content = search_json(found) if _is_inconclusive(summary_of(found).search) else {}
            if content or not path.exists():  # an empty entry says only that it is not new
                write_entry(path, found.statement.name, content)

    def has_met(self, statement: Statement, scope: Scope) -> bool:
        with suppress(Unusable, OSError):
            return any(self._path(statement, scope, each).exists() for each in (False, True))
        return False
