"""`axioms`: all that the kernel takes without proof."""

from __future__ import annotations

from dataclasses import dataclass

from codelemma._core.objects.base.display import Json
from codelemma._core.theorems.catalogue import library


@dataclass(frozen=True)
class Axiom:
    """An `axiom` of the library, with its source text, or a `rule` built into the kernel."""

    name: str
    statement: str
    kind: str

    def to_json(self) -> Json:
        return {"name": self.name, "statement": self.statement, "kind": self.kind}


def axioms() -> list[Axiom]:
    """The library's axioms, and then the kernel's built-in rules."""
    from codelemma._core.checkers.kernel.rules import BUILT_IN

    blocks = (entry for entry in library().entries if entry.kind == "axiom")
    stated = [Axiom(entry.name, entry.text, "axiom") for entry in blocks]
    return stated + [Axiom(name, statement, "rule") for name, statement in BUILT_IN.items()]
