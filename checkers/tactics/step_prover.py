"""Which tactics are tried on a step, and in what order."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, permutations

from codelemma._core.checkers.elaboration.statements import RULES
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.terms import Term, walk
from codelemma._core.checkers.syntax.printer import reason_text
from codelemma._core.checkers.tactics import guesses
from codelemma._core.checkers.tactics.closer.closing import Closing
from codelemma._core.checkers.tactics.closer.triggers import Triggers
from codelemma._core.checkers.tactics.context import Context, Prover
from codelemma._core.checkers.tactics.proof_report import ProofOptions
from codelemma._core.checkers.tactics.reasons import Reasons
from codelemma._core.checkers.tactics.solver_search import Depth, Unproved
from codelemma._core.checkers.tactics.step_tactics import Tactic

_MOST_ORDERS = 6


@dataclass
class StepProver:
    """It serves one proof."""

    prover: Prover
    options: ProofOptions

    @cached_property
    def triggers(self) -> Triggers:
        return Triggers(self.prover.theory, self.prover.user, self.options.background)

    def closer(self, given: Reasons, is_the_claim: bool) -> Closing:
        return Closing(given, triggers=self.triggers, is_the_claim=is_the_claim)

    def proved(self, context: Context, goal: Term, given: Reasons, is_the_claim: bool) -> Context:
        """If every tactic fails, the closer's failure says best what is left to show."""
        if any(map(guesses.multiplies_in_no_order, walk(goal))):
            raise Refused("A product of matrices needs an order. Write `in list(S)`.")
        failures: dict[tuple[bool, Depth], Refused] = {}
        for tactic in self._tactics(given, is_the_claim):
            try:
                return tactic.step(context, goal)
            except Refused as error:
                failures.setdefault((isinstance(tactic, Closing), tactic.depth), error)
        failure, plain = failures[max(failures)], failures[False, Depth.FULL]
        # Among so many laws the solver seldom finishes, which does not make the step too big.
        if isinstance(failure, Unproved) and isinstance(plain, Unproved) and plain.answer == "sat":
            failure.answer = "sat"
        raise failure

    def _tactics(self, given: Reasons, is_the_claim: bool) -> Iterator[Tactic]:
        """Most steps need little, and a wrong guess along the way then costs little too."""
        ordered = sorted(given.given, key=reason_text)
        rules = [each for each in ordered if each.name in RULES]
        cited = [each for each in ordered if each not in rules]
        orders = [[*cited, *each] for each in islice(permutations(rules), _MOST_ORDERS)]
        # The order as written finds each stored step, and each released proof, as before.
        if self.prover.user:
            orders.insert(0, [*given.given])
        elif [r for r in given.given if r not in rules] != cited:
            orders.append([*given.given])
        first, *others = (replace(given, given=each) for each in orders)
        closer = [self.closer(first, is_the_claim)] * self.options.closes
        plain = [Tactic(first), Tactic(first, depth=Depth.FULL)]
        if self.prover.user:
            yield from (*plain, *closer)
            return
        yield from (*[Tactic(first, depth=Depth.FIRST)] * self.options.closes, *closer, *plain)
        for other in others:
            yield from (Tactic(other), Tactic(other, depth=Depth.FULL))

    def solved(self, context: Context, formula: Term, given: Reasons) -> Context:
        """Something that the proof needs and does not say."""
        context.search.spent = 0
        try:
            return context.solve(formula)
        except Refused:
            with suppress(Refused):
                if self.options.closes:
                    return self.closer(given, True).solve(context, formula)
            raise
