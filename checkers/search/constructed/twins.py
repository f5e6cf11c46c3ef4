"""Pairs for a statement about two codes: those that share their parameters, or their weights.

Two codes that are drawn apart almost never do. So each code is filed by its measures, and is
paired with those that were filed in the same place before it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from contextlib import suppress
from functools import partial
from itertools import product

from codelemma._core.checkers.elaboration.construction import substitute
from codelemma._core.checkers.elaboration.terms import Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call
from codelemma._core.checkers.evaluation import costs
from codelemma._core.checkers.search import budgets
from codelemma._core.checkers.search.constructed import neighbours
from codelemma._core.checkers.search.constructed.candidates import Candidate
from codelemma._core.checkers.search.constructed.probes import Agenda, Job, Prober
from codelemma._core.checkers.search.constructed.screens import Screen, premises_and_claims
from codelemma._core.checkers.search.domains import random_objects
from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.checkers.search.domains.walk import Tally, Values
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.algebra.fields import field
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes.code import Code

_LONGEST_DRAWN = {2: 32, 3: 16, 4: 12, 5: 10, 7: 8, 8: 8, 9: 8}
_SHAPES_DRAWN = 40
_MOST_WEIGHED = 2**16  # words
_EQUIVALENCES = ("equivalent", "monomially_equivalent", "permutation_equivalent")


class Twins:
    """`is_symmetric` says whether the same is assumed of each code by itself."""

    def __init__(self, prober: Prober, first: str, second: str) -> None:
        self.prober, self.first, self.second = prober, first, second
        self.agenda = Agenda(prober, budgets.ROOMS[:3])
        self.filed: dict[Hashable, list[Code]] = {}
        self.roles: dict[Code, list[str]] = {}  # the variables that each filed code may be
        premises, claims = premises_and_claims(prober.statement)
        shared = filter(None, map(self._shared_measure, premises))
        self.measures = [prober.evaluator.compile(each) for each in shared]
        of_first, of_second = (
            {self._merged(each) for each in premises if each.free_names == {name}}
            for name in (first, second)
        )
        self.is_symmetric = of_first == of_second
        self.is_order_idle = all(
            self._shared_measure(each) or (is_call(each, *_EQUIVALENCES)) for each in claims
        )

    def _merged(self, expr: Term) -> Term:
        return substitute(expr, {self.second: Variable(self.first, sorts.CODE)})

    def _shared_measure(self, formula: Term) -> Term | None:
        """The f(C) of a formula f(C) = f(D)."""
        if is_call(formula, "="):
            left, right = map(self._merged, formula.args)
            if left == right and left.free_names == {self.first}:
                return left
        return None

    def search(
        self, screen: Screen, firsts: list[Candidate], seconds: list[Candidate], budget: float
    ) -> None:
        """Among the candidates for each variable, and among codes drawn for the first."""
        both = dict.fromkeys([*firsts, *seconds])
        shapes = Counter(map(_shape, both))
        common = {*map(_shape, firsts)} & {*map(_shape, seconds)}
        alike = [c for c in both if _shape(c) in common and shapes[_shape(c)] > 1]
        alike.sort(key=lambda code: (code.q**code.n, code.size))
        linear = [code for code in alike if code.k is not None]
        others = [code for code in alike if code.k is None]
        # Comparing two codes costs by their words, so long codes with few words get a turn too.
        for kind in (linear, sorted(linear, key=lambda code: code.size * code.n), others):
            self.agenda.add([partial(self._file_built, code) for code in kind])
        self.agenda.add(self._drawn(screen))
        self.agenda.run(budget)

    def _file_built(self, candidate: Candidate, room: int) -> bool:
        code = self.prober.code(candidate)
        return code is None or self._file(code, room)

    def _drawn(self, screen: Screen) -> Iterator[Job]:
        """Short linear codes, each drawn afresh or a step away from the last of its shape."""
        shapes = [
            (q, n, k)
            for q, longest in _LONGEST_DRAWN.items()
            for n, k in product(range(6, longest + 1), range(3, longest))
            if k <= n - 3 and screen.is_open(q=q, n=n, k=k, M=q**k, linear=True)
        ]
        shapes.sort(key=lambda shape: shape[0] ** max(shape[2], shape[1] - shape[2]))
        dice = Dice(self.prober.random.randrange, 9, self.prober.plan.assumed)
        last: dict[tuple[int, int, int], Code] = {}
        while shapes:
            q, n, k = shape = dice.pick(shapes[:_SHAPES_DRAWN])
            if shape in last and not dice.once_in(8):
                code = neighbours.of_same_shape(dice, last[shape])
            else:
                code = random_objects.linear_code(field(q), n, k, dice)
            self.prober.meter.work += 2 * costs.bulk(code)
            yield partial(self._file, code)
            if code in self.roles and code.size == q**k:
                last[shape] = code

    def _file(self, code: Code, room: int) -> bool:
        if code in self.roles:
            return True
        tally = Tally()
        with self.prober.walk({self.first: code}, room, tally) as walk:
            roles = [self.first] * (walk.root is not None)
        if self.is_symmetric:
            roles += [self.second] * len(roles)
        else:
            with self.prober.walk({self.second: code}, room, tally) as walk:
                roles += [self.second] * (walk.root is not None)
        if not roles:
            return not tally.too_large
        try:
            places = self._places(code, room)
        except (Undefined, LimitExceeded) as error:
            return isinstance(error, Undefined)
        self.roles[code] = roles
        others = [other for place in reversed(places) for other in self.filed.get(place, ())]
        for place in places:
            here = self.filed.setdefault(place, [])
            if all(self._kind(other) != self._kind(code) for other in here):
                here.append(code)
        for other in dict.fromkeys(others):
            is_telling = code in self.prober.origins and not self.is_order_idle
            is_worth_turning = is_telling or roles != self.roles[other]
            for first, second in [(other, code), (code, other)][: 1 + is_worth_turning]:
                if self.first in self.roles[first] and self.second in self.roles[second]:
                    pair: Values = {self.first: first, self.second: second}
                    self.agenda.attempt(partial(self.prober.fits, pair))
        return True

    def _kind(self, code: Code) -> tuple[bool, list[str]]:
        """In each place, the first code of a kind stands for the others."""
        return code.is_linear, self.roles[code]

    def _places(self, code: Code, room: int) -> list[tuple[Hashable, ...]]:
        """By the measures that must be shared, and then by the weights as well."""
        with budgets.measuring_limits(self.prober.meter, room):
            self.prober.meter.restart()
            shape = (code.alphabet, code.length, code.size)
            places = [(*shape, *(run({self.first: code}) for run in self.measures))]
            with suppress(LimitExceeded):
                places += [(*places[0], code.weights)] if code.size <= _MOST_WEIGHED else []
        return places


def _shape(code: Candidate) -> tuple[int, int, int]:
    return code.q, code.n, code.size
