"""Both stores together, as the place where a check looks for a proof to replay."""

from __future__ import annotations

from dataclasses import dataclass, field

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.objects.base.display import Json
from codelemma._core.theorems.storage.entry_files import Unusable
from codelemma._core.theorems.storage.library_store import LibraryStore
from codelemma._core.theorems.storage.user_store import UserStore, cache_folder


@dataclass(frozen=True)
class Stores:
    """A check never writes to the library's store. `tools.store` does that."""

    library: LibraryStore = field(default_factory=LibraryStore)
    user: UserStore = field(default_factory=lambda: UserStore(cache_folder()))

    def fitting_record(self, name: str, scope: Scope) -> Json:
        """Raises `Unusable`, with the cause, if there is none."""
        return self.library.record(name) if scope.is_library else self.user.record(name, scope)

    def record(self, statement: Statement, scope: Scope) -> Json | None:
        try:
            return self.fitting_record(statement.name, scope)
        except Unusable:
            return None

    def keep(self, statement: Statement, scope: Scope, record: Json) -> None:
        if not scope.is_library:
            self.user.keep(statement.name, scope, record)
