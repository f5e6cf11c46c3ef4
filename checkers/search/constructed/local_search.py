"""Local search: from the instances on which an inequality is closest to failing, step by step.

The closest instance of each shape is kept, and gives way to any neighbour that is as close.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from codelemma._core.checkers.elaboration.construction import call
from codelemma._core.checkers.elaboration.terms import ORDERS
from codelemma._core.checkers.elaboration.traversal import is_call
from codelemma._core.checkers.evaluation import costs
from codelemma._core.checkers.evaluation.aggregates import Run
from codelemma._core.checkers.search.constructed import neighbours
from codelemma._core.checkers.search.constructed.probes import Prober
from codelemma._core.checkers.search.constructed.screens import premises_and_claims
from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.checkers.search.domains.walk import Values
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes.code import Code

_MOST_STARTS, _GREATEST_BULK = 150, 1500
_RIVALS = 3  # so many shapes compete for each step

Slack = int | Fraction


class Climb:
    """Changes the code `name`, and keeps the values of the other variables."""

    def __init__(self, prober: Prober, name: str, is_linear: bool) -> None:
        self.prober, self.name, self.is_linear = prober, name, is_linear
        self.plan = prober.plan(prober.given)[0]
        self.variables = [binder.name for binder in prober.statement.binders]
        premises, claims = premises_and_claims(prober.statement)
        bound, compiled = set(self.variables), prober.evaluator.compile
        self.premises = [compiled(each) for each in premises if each.free_names <= bound]
        self.differences: list[Run] = []
        for claim in (each for each in claims if each.free_names <= bound):
            if is_call(claim, *ORDERS):
                difference = call("-", *(claim.args if ">" in claim.name else claim.args[::-1]))
                if difference.sort in (sorts.INT, sorts.RAT):
                    self.differences.append(compiled(difference))
        self.closest: dict[tuple[int, int, int], tuple[Slack, Values]] = {}

    def search(self, budget: float) -> None:
        deadline = self.prober.meter.work + budget
        for values in self._starts():
            if self.prober.meter.work < deadline - budget * 3 / 4:
                self._step(values)
        dice = Dice(self.prober.random.randrange, 9, self.plan.assumed)
        while self.closest and self.prober.meter.work < deadline:
            kept = list(self.closest.values())
            _, values = min((dice.pick(kept) for _ in range(_RIVALS)), key=lambda pair: pair[0])
            self.prober.meter.work += 30 + 3 * costs.bulk(values[self.name])
            with suppress(LimitExceeded):
                code = neighbours.neighbour(dice, values[self.name], self.is_linear)
                if costs.bulk(code) <= _GREATEST_BULK:
                    self._step({**values, self.name: code})

    def _starts(self) -> Iterator[Values]:
        """The cases of equality and then the other instances, the latest of each shape."""
        tally = self.prober.tally
        met = [dict(zip(self.variables, key, strict=True)) for key in tally.seen]
        for cases in (*tally.tight.values(), met):
            small = (v for v in cases if costs.bulk(v[self.name]) <= _GREATEST_BULK)
            latest = list({_shape(values[self.name]): values for values in small}.values())
            yield from self.prober.random.sample(latest, min(len(latest), _MOST_STARTS))

    def _step(self, values: Values) -> None:
        code = values[self.name]
        refused = self.prober.tally.too_large
        with self.prober.walk(values, 1) as walk, suppress(Undefined, LimitExceeded):
            walk.exhaust(1)
            # The premise of an implication is an assumption too.
            frame = {**values}
            if walk.met and all(premise(frame) for premise in self.premises):
                slack = min((difference(frame) for difference in self.differences), default=0)
                if slack <= self.closest.get(_shape(code), (slack,))[0]:
                    self.closest[_shape(code)] = slack, values
        self.prober.tally.too_large = refused


def _shape(code: Code) -> tuple[int, int, int]:
    return code.alphabet.order, code.length, code.size
