"""Whether rows are taken as generators, parity checks or words, and why."""

from __future__ import annotations

from dataclasses import dataclass

from codelemma._core.objects.base.display import Json

ROLES = {"generator": "generators", "check": "parity checks", "words": "the words of the code"}


@dataclass(frozen=True, slots=True)
class RowsTaken:
    """`role` is a value of `--as`. `notes` are sentences on anything else that was assumed."""

    role: str
    reason: str
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        taken = f"The rows were taken as {ROLES[self.role]}, because {self.reason}."
        return " ".join([taken, *self.notes])

    def to_json(self) -> dict[str, object]:
        return {"role": self.role, "reason": self.reason, "notes": list(self.notes)}


def rows_json(taken: RowsTaken | None) -> Json:
    return {"rows_taken": taken.to_json()} if taken else {}
