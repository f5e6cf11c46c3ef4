"""Local search: from the instances on which an inequality is closest to failing, step by step.

The closest instance of each shape is kept, and gives way to any neighbour that is as close.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from codelemma._core.checkers.elaboration.construction import call
from codelemma._core.checkers.elaboration.terms import ORDERS
from codelemma._core.checkers.elaboration.traversal import is_call
from codelemma._core.checkers.evaluation import costs
from codelemma._core.checkers.evaluation.frames import Frame, RunOf
from codelemma._core.checkers.search.constructed import neighbours
from codelemma._core.checkers.search.constructed.probes import Prober
from codelemma._core.checkers.search.constructed.screens import premises_and_claims
from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.checkers.search.domains.walk import Values
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.algebra.numbers import Rational
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes.code import Code

_MOST_STARTS, _GREATEST_BULK = 150, 1500
_RIVALS = 3  # so many shapes compete for each step


class Climb:
    """Changes the code `name`, and keeps the values of the other variables."""

    def __init__(self, prober: Prober, name: str, is_linear: bool) -> None:
        self.prober, self.name, self.is_linear = prober, name, is_linear
        premises, claims = premises_and_claims(prober.statement)
        bound, compiled = set(prober.plan.variables), prober.evaluator.compile
        self.premises = [compiled(each) for each in premises if each.free_names <= bound]
        self.differences: list[RunOf[Rational]] = []
        for claim in (each for each in claims if each.free_names <= bound):
            if is_call(claim, *ORDERS):
                difference = call("-", *(claim.args if ">" in claim.name else claim.args[::-1]))
                if difference.sort in (sorts.INT, sorts.RAT):
                    self.differences.append(compiled(difference))
        self.closest: dict[tuple[int, int, int], tuple[Rational, Values]] = {}

    def search(self, budget: float) -> None:
        deadline = self.prober.meter.work + budget
        for values in self._starts():
            if self.prober.meter.work < deadline - budget * 3 / 4:
                self._step(values)
        dice = Dice(self.prober.random.randrange, 9, self.prober.plan.assumed)
        while self.closest and self.prober.meter.work < deadline:
            kept = list(self.closest.values())
            _, values = min((dice.pick(kept) for _ in range(_RIVALS)), key=lambda pair: pair[0])
            self.prober.meter.work += 30 + 3 * costs.bulk(values[self.name])
            with suppress(LimitExceeded):
                code = neighbours.neighbour(dice, self._code(values), self.is_linear)
                if costs.bulk(code) <= _GREATEST_BULK:
                    self._step({**values, self.name: code})

    def _starts(self) -> Iterator[Values]:
        """The cases of equality and then the other instances, the latest of each shape."""
        tally = self.prober.tally
        met = list(map(self.prober.plan.named, tally.seen))
        for cases in (*tally.tight.values(), met):
            small = (v for v in cases if costs.bulk(v[self.name]) <= _GREATEST_BULK)
            latest = list({self._shape(values): values for values in small}.values())
            yield from self.prober.random.sample(latest, min(len(latest), _MOST_STARTS))

    def _step(self, values: Values) -> None:
        shape, refused = self._shape(values), self.prober.tally.too_large
        with self.prober.walk(values, 1) as walk, suppress(Undefined, LimitExceeded):
            walk.exhaust(1)
            # The premise of an implication is an assumption too.
            frame: Frame = {**values}
            if walk.met and all(premise(frame) for premise in self.premises):
                slack = min((difference(frame) for difference in self.differences), default=0)
                if slack <= self.closest.get(shape, (slack,))[0]:
                    self.closest[shape] = slack, values
        self.prober.tally.too_large = refused

    def _code(self, values: Values) -> Code:
        code = values[self.name]
        assert isinstance(code, Code)
        return code

    def _shape(self, values: Values) -> tuple[int, int, int]:
        code = self._code(values)
        return code.alphabet.order, code.length, code.size
