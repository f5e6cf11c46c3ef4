"""Trying chosen codes on a statement, the cheap ones first and the others with ever more room."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from random import Random

from codelemma._core.checkers.evaluation import costs
from codelemma._core.checkers.search import budgets
from codelemma._core.checkers.search.constructed import candidates
from codelemma._core.checkers.search.constructed.candidates import Candidate
from codelemma._core.checkers.search.domains.plan import Plan
from codelemma._core.checkers.search.domains.walk import Tally, Values, Walk
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes.code import Code

_SAMPLES = 3
_REFUSAL = 200  # the work of hitting a limit. Were it free, a walk could refuse values for ever
_RETRY_SHARES = 8  # a code that was too large has most often met the cheap assumptions

Plans = Callable[[frozenset[str]], Plan]
Job = Callable[[int], bool]  # is given its room, and says whether that was enough


class Prober:
    """`plans` has a plan for each set of fixed names. The `given` values are always fixed."""

    def __init__(
        self, plans: Plans, given: Mapping[str, Value], tally: Tally, random: Random
    ) -> None:
        self.plans, self.given, self.tally, self.random = plans, given, tally, random
        self.plan = plan = plans(frozenset(given))
        self.statement, self.evaluator = plan.statement, plan.evaluator
        self.meter = plan.evaluator.meter
        self.built: dict[Candidate, Code] = {}
        self.origins: dict[Code, Candidate] = {}

    def code(self, candidate: Candidate) -> Code | None:
        """None if its construction fails, as shortening can."""
        try:
            code = candidates.build(candidate, self.built, self.meter)
        except (Undefined, LimitExceeded):
            return None
        self.origins.setdefault(code, candidate)
        return code

    @contextmanager
    def walk(self, values: Values, room: int, tally: Tally | None = None) -> Iterator[Walk]:
        pins = {**values, **self.given}
        with budgets.measuring_limits(self.meter, room):
            self.meter.work += sum(budgets.measuring(code, room) for code in values.values())
            yield Walk(self.plans(frozenset(pins)), pins, tally or self.tally, _REFUSAL)

    def fits(self, values: Values, room: int) -> bool:
        """Search the other variables a little. Says whether the room was enough for an outcome."""
        refused = self.tally.too_large
        with self.walk(values, room) as walk:
            walk.exhaust(300 + 2 * sum(map(costs.bulk, values.values())))
            for _ in range(0 if walk.is_complete or walk.root is None else _SAMPLES):
                if self.tally.too_large == refused:
                    walk.sample(self.random.randrange, 9)
        is_enough = self.tally.too_large == refused or walk.met > 0
        # However often it is tried, a code counts as one that is too large, or as none.
        self.tally.too_large = refused
        return is_enough


class Agenda:
    """Kinds of jobs take turns, so that each kind does about as much work as the others.

    The jobs that are to be run again with more room make a kind for each room, with several shares.
    """

    def __init__(self, prober: Prober, rooms: tuple[int, ...]) -> None:
        self.tally, self.meter, self.rooms = prober.tally, prober.meter, rooms
        self._queue: list[tuple[int, int, int, Iterator[Job]]] = []
        self._order = count()
        self._turn = 0
        self._last_retry = [0] * len(rooms)

    def add(self, jobs: Iterable[Job], spent: int = 0, tier: int = 0) -> None:
        heapq.heappush(self._queue, (spent, next(self._order), tier, iter(jobs)))

    def run(self, budget: float) -> None:
        deadline = self.meter.work + budget
        while self._queue and (start := self.meter.work) < deadline:
            spent, _, tier, jobs = heapq.heappop(self._queue)
            if (job := next(jobs, None)) is None:
                continue
            self._turn = spent
            self.attempt(job, tier)
            if not tier:
                self.add(jobs, spent + self.meter.work - start)

    def attempt(self, job: Job, tier: int = 0) -> None:
        """Run a job now, and put it down to be run again if its room was not enough."""
        self.tally.too_large -= tier > 0
        if job(self.rooms[tier]):
            return
        self.tally.too_large += 1
        if (tier := tier + 1) < len(self.rooms):
            price = budgets.ROOM * self.rooms[tier]
            turn = max(self._turn, self._last_retry[tier]) + price // _RETRY_SHARES
            self._last_retry[tier] = turn
            self.add([job], turn, tier)
