"""Which failed lines a later line leans on."""

from __future__ import annotations

from dataclasses import dataclass, field

from codelemma._core.checkers.kernel.terms import Term
from codelemma._core.checkers.syntax.spans import Span
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Derivation
from codelemma._core.checkers.tactics.records import derivations_in


@dataclass
class Gaps:
    """`lines` has the failed line that each unproved fact comes from."""

    lines: dict[Derivation, Span] = field(default_factory=dict)

    def bridged(self, context: Context, formula: Term, line: Span) -> Context:
        """The context in which a line that has failed is taken as given."""
        after = context.skip(formula)
        self.lines |= {by: line for fact, by in after.facts.items() if fact not in context.facts}
        return after

    def beneath(self, derivation: Derivation) -> tuple[Span, ...]:
        seen, waiting = {derivation: None}, [derivation] if self.lines else []
        for top in waiting:
            parts = top.settle() if top.settle else (top.args, top.given)
            new = [each for each in dict.fromkeys(derivations_in(parts)) if each not in seen]
            seen |= dict.fromkeys(new)
            waiting += new
        return tuple(dict.fromkeys(self.lines[each] for each in seen if each in self.lines))
