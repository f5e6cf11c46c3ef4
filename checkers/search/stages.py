"""The stages of a search: the small objects in full, then named, constructed and random ones."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from enum import Enum
from functools import cache, partial
from random import Random
from typing import TYPE_CHECKING

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import FALSE
from codelemma._core.checkers.evaluation import costs
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.frames import chosen
from codelemma._core.checkers.evaluation.function_values import unused
from codelemma._core.checkers.evaluation.instances import Instance
from codelemma._core.checkers.evaluation.readings import explain
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.search import budgets, domain_description, shrinking
from codelemma._core.checkers.search.budgets import modest_limits
from codelemma._core.checkers.search.confirmation import confirm
from codelemma._core.checkers.search.domains import named_codes
from codelemma._core.checkers.search.domains.pins import Pins, pins_of
from codelemma._core.checkers.search.domains.plan import Plan
from codelemma._core.checkers.search.domains.walk import (
    Cursor,
    Extension,
    Found,
    Tally,
    Values,
    Walk,
)
from codelemma._core.checkers.search.evidence import Coverage, Equality, Evidence, Samples
from codelemma._core.checkers.search.hypothesis_stage import generate
from codelemma._core.checkers.search.mutations import claiming
from codelemma._core.checkers.search.thinness import weaknesses
from codelemma._core.objects.base.errors import LimitExceeded, Undefined

if TYPE_CHECKING:
    from codelemma._core.checkers.search.constructed.construction_stages import Constructions

_LEAST_SCALE, _FIRST_SCALE, _GREATEST_SCALE = 3, 9, 40
_EQUALITIES_SHOWN, _EXAMPLES_SHOWN = 7, 4


@dataclass(frozen=True)
class Finding:
    """What a search found. `examples` are instances on which the claims hold.

    `refusal` is that of the first limit that was hit. `doubt` tells of an unconfirmed failure.
    `undefined` has the values at which a range or an assumption first seemed to have none.
    """

    evidence: Evidence
    counterexample: Instance | None = None
    equalities: tuple[Equality, ...] = ()
    examples: tuple[Instance, ...] = ()
    refusal: str = ""
    doubt: str = ""
    undefined: Values | None = None


class Profile(Enum):
    """How hard a search tries.

    A `brief` one keeps to its budget even where the small codes are not yet exhausted, and leaves
    out Hypothesis. One that is not `patient` limits its work on given values too. One for a
    `proved` statement draws less, and for a lemma it also lists less, though still the promised
    codes and a finite domain.
    """

    FULL = False, True, False
    SECOND_OPINION = False, True, True
    IMPATIENT = False, False, False
    BRIEF = True, True, False
    GLANCE = True, False, False


def witness(statement: Statement, seed: int, effort: float, pins: Pins) -> Values | None:
    """Values that meet the assumptions, if the search finds any."""
    try:
        _Search(claiming(statement, FALSE), seed, effort, pins, Profile.GLANCE).run_stages()
    except Found as found:
        return found.values
    return None


def search(
    statement: Statement,
    profile: Profile = Profile.FULL,
    *,
    seed: int = 0,
    effort: float = 1,
    pins: Pins | None = None,
    shrink: bool = True,
    scope: Scope | None = None,
) -> Finding:
    """Look for a counterexample among the instances that fit `pins`.

    A counterexample that is named by its construction must paste into `scope`.
    """
    return _Search(statement, seed, effort, pins or Pins(), profile, scope).run(shrink)


@dataclass
class _Search:
    statement: Statement
    seed: int
    effort: float
    pins: Pins
    profile: Profile
    scope: Scope | None = None

    def __post_init__(self) -> None:
        self.brief, self.patient, self.proved = self.profile.value
        self.evaluator = Evaluator()
        self.meter = self.evaluator.meter
        self.share = budgets.PROVED_SHARE if self.proved and self.statement.kind == "lemma" else 1
        self.random = Random(self.seed)
        self.tally = Tally()
        self.plans = cache(partial(Plan, self.statement, self.evaluator))
        self.plan = self.plans(frozenset(self.pins.values))
        self.labelled = [self.pins]
        self.covered: tuple[Coverage, ...] = ()
        self.named: list[str] = []
        self.batches: list[Samples] = []
        self.complete = False
        self.scale = _FIRST_SCALE
        self.constructions: Constructions | None = None

    def run_stages(self) -> None:
        self._small()
        is_hopeless = self.pins.values and self.tally.too_large and not self.tally.seen
        if not (self.complete or (is_hopeless and not self.patient)):
            self._trials()
            self._named()
            self.constructions = made = self._constructions()
            if made:
                self._noting("constructed to break a claim", made.try_suspects)
            self._noting("at random", self._random)
            if made:
                self._noting("constructed", made.try_the_rest)
                self._noting("double circulant", made.try_circulants)
                self._noting("in pairs that share parameters", made.try_pairs)
                self._noting("by local search", made.search_locally)

    def _constructions(self) -> Constructions | None:
        codes = [binder for binder in self.statement.binders if binder.kind.is_code]
        is_free = codes and not any(code.name in self.pins.values for code in codes)
        if self.brief or self.effort < budgets.CONSTRUCTING_EFFORT or not is_free:
            return None
        # These are slow to load, and most searches construct nothing.
        from codelemma._core.checkers.search.constructed.construction_stages import Constructions
        from codelemma._core.checkers.search.constructed.probes import Prober

        prober = Prober(self.plans, self.pins.values, self.tally, Random(self.seed))
        return Constructions(prober, codes, self.effort)

    def _noting(self, how: str, stage: Callable[[], None]) -> None:
        before = len(self.tally.seen)
        try:
            stage()
        finally:
            if count := len(self.tally.seen) - before:
                self.batches.append(Samples(count, how))

    def run(self, shrink: bool) -> Finding:
        counterexample, doubt = None, ""
        try:
            self.run_stages()
        except Found as found:
            values = self._shrunk(found.values) if shrink else found.values
            counterexample = confirm(self.statement, values, self._texts(values), self.evaluator)
            if counterexample is None:
                doubt = "A claim failed once, but not when evaluated again from the definitions."
        tally, is_broken = self.tally, counterexample or doubt
        is_open = not (is_broken or self.complete or self.brief or self.proved or self.pins.values)
        evidence = Evidence(
            tried=len(tally.seen) + tally.rejected,
            instances=len(tally.seen),
            covered=self.covered,
            named=tuple(self.named),
            batches=tuple(self.batches),
            too_large=tally.too_large,
            complete=self.complete,
            thin=weaknesses(self.statement, tally.seen, tally.too_large) if is_open else (),
        )
        if is_broken:
            return Finding(evidence, counterexample, doubt=doubt)
        equalities, examples = self._equalities(), self._examples()
        return Finding(evidence, None, equalities, examples, tally.refusal, "", tally.undefined)

    def _room(self, plan: Plan, is_given: bool) -> float:
        """What the user wrote down gets more room than what the search makes up."""
        if plan.is_listed and self.patient:
            return math.inf
        if self.pins.values and not self.patient:
            return 12
        return 40 if is_given or plan.is_listed else 4 if plan.is_finite else 1

    @contextmanager
    def _walk(self, pins: Pins, room: float, tally: Tally | None = None) -> Iterator[Walk]:
        room *= max(self.effort, 1)
        penalty = int(min(room * budgets.ONE_INSTANCE / 20, budgets.FINITE / 4))
        with modest_limits(self.meter, room):
            plan = self.plans(frozenset(pins.values))
            yield Walk(plan, pins.values, tally or self.tally, penalty)

    def _extension(self) -> Extension | None:
        """A finite domain is worth finishing, and so are the small codes that are promised."""
        kinds = [step.binder.kind for step in self.plan.steps if step.role == "value"]
        kinds = [kind for kind in kinds if kind is not Kind.INDETERMINATE]
        modest = 3 * budgets.SMALL * self.effort
        if self.brief:
            return None
        if self.plan.is_finite:
            work = budgets.FINITE * min(self.effort, max(1, self.effort / 4))
            work = work if self.patient else modest
            return Extension(work, lambda cursor, _: cursor.range.size < work / budgets.LEAST_WORK)
        if not any(kind.is_code for kind in kinds) or (len(kinds) > 1 and self.effort <= 1):
            return None
        lengths = [step.name for step in self.plan.steps if step.role == "code length"]

        def is_promised(cursor: Cursor, level: int) -> bool:
            known = (chosen(cursor.frame, name) for name in lengths if name in cursor.frame)
            return max((level, *known)) <= budgets.PROMISED_LEVEL

        return Extension(budgets.PROMISED * self.effort if len(kinds) == 1 else modest, is_promised)

    def _small(self) -> None:
        with self._walk(self.pins, self._room(self.plan, bool(self.pins.values))) as walk:

            def finished() -> None:
                if not self.tally.too_large:
                    self.covered = domain_description.covered(walk)

            budget, extension = budgets.SMALL * self.effort, self._extension()
            walk.exhaust(budget if extension else self.share * budget, extension, finished)
            self.complete = walk.is_complete

    def _around(self, pins: Pins, room: float, budget: float) -> bool:
        """Search with some values given. Says whether any instance was met."""
        self.labelled.append(pins)
        with self._walk(pins, room) as walk:
            start = self.meter.work
            walk.exhaust(budget / 3)
            if not walk.is_complete:
                self._sample(walk, max(1, start + budget - self.meter.work), adapt=False)
            return walk.met > 0

    def _trials(self) -> None:
        for trial in self.statement.trials:
            try:
                pins = pins_of(trial, self.plan.sorts, self.evaluator)
            except (LimitExceeded, Undefined):
                continue
            if pins.values.keys() & self.pins.values.keys():
                continue
            pins |= self.pins
            room = self._room(self.plans(frozenset(pins.values)), is_given=True)
            if self._around(pins, room, budgets.NAMED * self.effort / 2):
                self.named.append(", ".join(f"{each.name} = {each.value}" for each in trial))

    def _named(self) -> None:
        deadline = self.meter.work + 2 * budgets.NAMED * self.effort
        for name, text, value in named_codes.candidates(self.statement, self.pins.values):
            if self.meter.work > deadline:
                break
            pins = self.pins | Pins({name: value}, {name: text})
            if self._around(pins, 1, self.share * budgets.NAMED * self.effort / 40):
                self.named.append(text)

    def _sample(self, walk: Walk, budget: float, adapt: bool = True, share: float = 1) -> None:
        """Draw samples, at the greatest scale at which they stay affordable."""
        deadline = self.meter.work + share * budget
        while walk.root is not None and (start := self.meter.work) < deadline:
            scale = self.random.randint(max(_LEAST_SCALE, self.scale // 2), self.scale)
            refused = walk.tally.too_large
            walk.sample(self.random.randrange, scale)
            self.meter.work += 10
            if not adapt:
                continue
            if walk.tally.too_large > refused or self.meter.work - start > budget / 12:
                self.scale = max(_LEAST_SCALE, (scale + self.scale) // 2 - 1)
            elif scale >= self.scale - 1 and self.meter.work - start < budget / 60:
                self.scale = min(_GREATEST_SCALE, self.scale + 1)

    def _random(self) -> None:
        before, budget = len(self.tally.seen), budgets.RANDOM * self.effort
        if len(self.plan.steps) == 1:
            return
        with self._walk(self.pins, 4 if self.pins.values or self.plan.is_finite else 1) as walk:
            if self.proved:
                self._sample(walk, budget, share=budgets.PROVED_SHARE)
                if len(self.tally.seen) > before:
                    return
            self._sample(walk, budget)
            if len(self.tally.seen) < 30:  # the assumptions are rarely met, so go on longer
                self._sample(walk, 2 * budget)
            if not self.brief and walk.root is not None:
                examples = math.ceil(budgets.HYPOTHESIS_EXAMPLES * self.effort)
                generate(walk, examples, budget / 2, min(self.scale, 16), self.seed)

    def _failure(self, pins: Values, budget: float) -> Values | None:
        self.meter.work += sum(map(costs.bulk, pins.values()))
        try:
            with self._walk(Pins(pins) | self.pins, 4, Tally()) as walk:
                walk.exhaust(budget)
        except Found as found:
            return found.values
        return None

    def _shrunk(self, values: Values) -> Values:
        """Make one variable smaller at a time, and search again for the others if need be."""
        deadline = self.meter.work + budgets.SHRINKING * max(self.effort, 1)

        free = {binder.name for binder in self.statement.binders if binder.is_of_whole_sort}

        def key(instance: Values) -> list[tuple[int, ...]]:
            # Objects first: a number before them is most often one of their measures.
            sizes = [
                (shrinking.size_with_members if name in free else shrinking.size)(value)
                for name, value in instance.items()
            ]
            return sorted(sizes, key=lambda size: len(size) < 3)

        def neighbours() -> Iterator[Values | None]:
            for name in (name for name in values if name not in self.pins.values):
                if self.constructions and self.constructions.is_long(values[name]):
                    continue
                smaller = shrinking.smaller_with_members if name in free else shrinking.smaller
                for value in smaller(values[name]):
                    if self.meter.work > deadline:
                        return
                    found = self._failure({**values, name: value}, 1)
                    yield found if found or len(values) == 1 else self._failure({name: value}, 1500)

        while better := next((v for v in neighbours() if v and key(v) < key(values)), None):
            values = better
        return values

    def _labels(self, values: Values) -> dict[str, str]:
        return {
            name: text
            for pins in reversed(self.labelled)
            for name, text in pins.labels.items()
            if name in values and values[name] is pins.values[name]
        }

    def _texts(self, values: Values) -> dict[str, str]:
        """The labels, with the constructions of the codes that have one."""
        made = self.constructions
        return (made.labels(values, self.scope) if made else {}) | self._labels(values)

    def _instances(self, run: Runnable, cases: list[Values], room: float) -> tuple[Instance, ...]:
        found = []
        with modest_limits(self.meter, room * max(self.effort, 1)):
            for values in cases:
                with suppress(LimitExceeded):
                    found.append(explain(run, run.holding(unused(values)), self._texts(values)))
        return tuple(found)

    def _equalities(self) -> tuple[Equality, ...]:
        found = []
        runnable = Runnable(self.statement, self.evaluator)
        for formula, cases in self.tally.tight.items():
            # The smallest, and then one for each named code, which are the ones to remember.
            by_name = {tuple(self._labels(values).values()): values for values in cases[1:]}
            shown = [cases[0], *(values for names, values in by_name.items() if names)]
            shown = shown[:_EQUALITIES_SHOWN] if shown[1:] else cases[: _EQUALITIES_SHOWN // 2]
            found.append(Equality(formula, len(cases), self._instances(runnable, shown, 4)))
        return tuple(found)

    def _examples(self) -> tuple[Instance, ...]:
        """Every instance if they are few, and else one, for given values or a closed statement."""
        is_cheap = self.meter.work < budgets.ONE_INSTANCE
        if not (self.pins.values or (is_cheap and not self.statement.binders)):
            return ()
        met = list(map(self.plan.named, self.tally.seen))
        if len(met) > _EXAMPLES_SHOWN or not self.complete:
            # A named code reads best; failing that, a small instance past the most trivial.
            named = [v for v in met if self._labels(v).keys() - self.pins.values.keys()]
            met = (named or met[:3])[-1:]
        runnable = Runnable(self.statement, self.evaluator)
        return self._instances(runnable, met, math.inf if self.patient else 40)
