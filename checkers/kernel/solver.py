"""Asking z3 whether facts leave any room for a formula to be undefined or false."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Literal, NamedTuple

import z3

from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.kernel.laws import Law, Refused, reached, require
from codelemma._core.checkers.kernel.smt import NONLINEAR, Smt, both, conjuncts, negated, notable
from codelemma._core.checkers.kernel.translation import Assertions, Memory, Names, Translation
from codelemma._core.checkers.vocabulary.sorts import Sorts

Answer = Literal["unsat", "sat", "unknown"]
# In z3's own units of work, so that the answer does not depend on the machine.
_BUDGET = 300_000
# What all the questions of one step may cost: one for each character, and more if unanswered.
_ALLOWANCE, _UNANSWERED = 10_000_000, 200_000
# z3 undercounts its work on some polynomials. Any other question takes far less than this.
_LAST_RESORT_SECONDS = 5

z3.set_param(warning=False)  # It would tell the user of each trigger that it leaves unused.


class Attempt(NamedTuple):
    """`linear` leaves products uninterpreted; `models` lets z3 guess instances of quantifiers."""

    facts: tuple[Smt, ...]
    scale: float
    linear: bool = False
    normalised: bool = True
    models: bool = False
    seed: int = 0


class Unproved(Refused):
    """`definedness` says that the doubt is whether the formula has a value at all."""

    def __init__(self, formula: Term, answer: Answer, definedness: bool) -> None:
        super().__init__("The solver did not prove this.")
        self.formula, self.answer, self.definedness = formula, answer, definedness


class Solver:
    """Serves one proof, so that its answers do not depend on what else has been checked."""

    def __init__(self, effort: float = 1) -> None:
        self.effort, self.spent = effort, 0.0  # Set `spent` to 0 to begin a step.
        self.export: Callable[[str], None] | None = None
        self.symbols, self.context = Memory(), z3.Context()
        self._answers: dict[tuple[Attempt, Smt], Answer] = {}
        self._reached = cache(lambda fact: frozenset(reached(fact)))
        self._translated: dict[Law, Assertions] = {}

    def establish(
        self, goal: Term, bound: Sorts, laws: Sequence[Law], hints: Sequence[Law], depth: int
    ) -> None:
        """Raises Unproved unless the goal holds wherever the laws do. Hints are among the laws."""
        self.spend(0)
        translation = Translation(self.symbols)
        names = translation.constants(bound)
        facts = (law.conclusion for law in laws if not (law.premises or law.variables))
        translation.reached = (names, frozenset().union(*map(self._reached, facts)))
        encoding = translation.encoding(goal, names)
        known = _merged(translation.truths, *(self._assertions(law, names) for law in laws))
        near = _merged(translation.truths, *(self._assertions(law, names) for law in hints))
        open_parts = both(*(part for part in conjuncts(encoding.sure) if part not in known))
        for denial in (negated(open_parts), encoding.when(False)):
            answer = "unsat" if denial == "false" else self._refute(denial, known, near, depth)
            if answer != "unsat":
                raise Unproved(goal, answer, denial != encoding.when(False))

    def _assertions(self, law: Law, names: Names) -> Assertions:
        if law not in self._translated:
            translation = Translation(self.symbols)
            try:
                parts = conjuncts(translation.law(law, names))
                self._translated[law] = {**translation.truths, **dict.fromkeys(parts, False)}
            except Refused:
                self._translated[law] = {}  # Forgetting a fact is always safe.
        return self._translated[law]

    def _refute(self, denial: Smt, known: Assertions, near: Assertions, depth: int) -> Answer:
        verdict: Answer = "unknown"
        ground = set(filter(is_ground, known))
        satisfiable: set[Smt] = set()
        for attempt in _attempts(known, near, denial, depth):
            if satisfiable and satisfiable.issuperset(attempt.facts):
                continue
            script = self.symbols.script([*attempt.facts, denial], attempt.linear)
            self.spend(len(script))
            if (attempt, denial) not in self._answers:
                self._answers[attempt, denial] = self.ask(script, attempt, denial)[0]
            answer = self._answers[attempt, denial]
            if answer == "unsat":
                if self.export:
                    self.export(f"(set-logic ALL)\n{script}\n(check-sat)\n")
                return answer
            if answer == "unknown":
                self.spent += _UNANSWERED * attempt.scale
            if answer == "sat" and not attempt.linear:
                satisfiable = set(attempt.facts)
                verdict = "sat" if satisfiable >= ground else verdict
        return verdict

    def spend(self, cost: int) -> None:
        self.spent += cost
        require(self.spent <= _ALLOWANCE * self.effort, "This step takes too much work. Divide it.")

    def ask(self, script: str, attempt: Attempt, denial: Smt) -> tuple[Answer, z3.Solver]:
        # A context takes the declaration of a datatype only once.
        context = z3.Context() if "(declare-datatypes" in script else self.context
        # Never z3's default solver, which moves between tactics by the clock.
        if attempt.normalised:
            expand = z3.With("simplify", som=True, ctx=context)
            # Nonlinear problems fare far better once function values are plain variables.
            flatten = "ackermannize_bv" if attempt.seed else "reduce-args"
            if any(notable(each) & {"forall", "exists"} for each in (*attempt.facts, denial)):
                flatten = "skip"
            steps = ("simplify", flatten, "propagate-values", "solve-eqs", expand, "smt")
            solver = z3.Then(*steps, ctx=context).solver()
        else:
            solver = z3.SimpleSolver(ctx=context)
        budget = max(1, int(_BUDGET * attempt.scale * self.effort))
        solver.set(rlimit=min(budget, 2**32 - 1), mbqi=attempt.models, random_seed=attempt.seed)
        seconds, start = _LAST_RESORT_SECONDS * max(1, self.effort), time.monotonic()
        solver.set(timeout=min(int(1000 * seconds), 2**32 - 1))
        try:
            solver.from_string(script)
            answer = solver.check()
        except z3.Z3Exception as error:
            raise Refused(f"The solver could not take this step: {str(error)[:200]}") from None
        if time.monotonic() - start >= seconds:
            self.spent += _ALLOWANCE * self.effort / 2
        if answer == z3.unknown and "interrupted from keyboard" in solver.reason_unknown():
            raise KeyboardInterrupt
        return "unsat" if answer == z3.unsat else "sat" if answer == z3.sat else "unknown", solver


def _merged(*groups: Assertions) -> Assertions:
    merged: Assertions = {}
    for group in groups:
        for assertion, costly in group.items():
            merged[assertion] = costly and merged.get(assertion, True)
    return merged


def is_ground(assertion: Smt) -> bool:
    return "forall" not in notable(assertion)


def _is_linear(assertion: Smt) -> bool:
    return notable(assertion).isdisjoint(NONLINEAR)


def _attempts(known: Assertions, near: Assertions, denial: Smt, depth: int) -> Iterator[Attempt]:
    """Parts of what is known, the likeliest first. `depth`, from 0 to 2, says how many to try."""
    cheap = [each for each, costly in known.items() if not costly]
    yield Attempt(tuple(cheap), 0.3, linear=True, normalised=False)
    ground = list(filter(is_ground, cheap))
    close = [each for each in ground if each in near or _is_linear(each)]
    choices = [close, ground, list(filter(is_ground, known))] if depth else [ground]
    for i, chosen in enumerate(choices):
        if chosen not in choices[:i] and (i == 2 or not all(map(_is_linear, [*chosen, denial]))):
            yield Attempt(tuple(chosen), 1 if depth else 0.3)
    if depth > 1:
        yield Attempt(tuple(choices[2]), 1)
        yield Attempt(tuple(known), 0.5, linear=True, normalised=False, models=True)
        yield Attempt(tuple(known), 1, models=True)
        if not all(map(_is_linear, [*ground, denial])):
            yield Attempt(tuple(close), 1, seed=1)
            yield Attempt(tuple(close), 1, normalised=False)
            yield Attempt(tuple(ground), 2, seed=2)
