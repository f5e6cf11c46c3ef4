"""Answering a question: the best recipe is built and measured, the best argument checked."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from math import prod

from codelemma._core.checkers.existence.certificate import Cell, Stage, in_order
from codelemma._core.checkers.existence.lower import recipe_choice
from codelemma._core.checkers.existence.lower.designed_codes import Blueprint, family
from codelemma._core.checkers.existence.lower.guarantees import GUARANTEES, promised
from codelemma._core.checkers.existence.lower.measured_distance import distance_range
from codelemma._core.checkers.existence.lower.recipes import (
    SYMBOLS,
    Product,
    Recipe,
    make,
    row_text,
)
from codelemma._core.checkers.existence.upper.arguments import Prover
from codelemma._core.checkers.existence.upper.bounding_rules import Step, check_step
from codelemma._core.checkers.existence.verification import require_question
from codelemma._core.objects.algebra.integers import factorization
from codelemma._core.objects.base import limits
from codelemma._core.objects.base.caches import remembered
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma._core.objects.codes.constructions.greedy import lexicode, linear_lexicode
from codelemma._core.objects.codes.constructions.optimal import largest_code

# The greedy constructions are tried while their tables stay this small.
_GREEDY_SYNDROMES = 2**13
_GREEDY_SYMBOLS = 200_000


class Oracle:
    """Answers over one alphabet. It remembers its work, so ask one oracle for a whole table."""

    def __init__(self, q: int) -> None:
        self.q = q
        self._planner = recipe_choice.LinearPlanner(q)
        self._prover = Prover(q, self._planner.exists)
        self._make = lru_cache(maxsize=512)(self._made)

    def distance(self, n: int, k: int, d: int | None = None) -> Cell:
        """Bounds on the best distance of a linear [n, k] code, and whether d is reached."""
        require_question(self.q, n, k, d, None)
        plan = self._linear_plan(n, k)
        stages, low, exact = self._measured(plan.recipe)
        if (low or 0) < plan.d:
            # A recipe from the search was too costly to measure; the families have theorems.
            other = self._measured(recipe_choice.LinearPlanner(self.q, []).best(n, k).recipe)
            stages, low, exact = max((stages, low, exact), other, key=lambda found: found[1] or 0)
        assert low is not None, "a code of positive dimension has a distance"
        upper = max(low, plan.d)
        while not (denial := self._prover.deny(n, k, upper + 1)):
            upper += 1
        refuted = d is not None and d > upper
        refutation = (self._prover.deny(n, k, d or 0) or denial) if refuted else None
        evidence = stages, low, exact, self._checked(denial), self._checked(refutation)
        return Cell(self.q, n, k, d, None, low, upper, *evidence)

    def size(self, n: int, d: int, size: int | None = None) -> Cell:
        """Bounds on A(q, n, d), and whether `size` words are reached."""
        require_question(self.q, n, None, d, size)
        plan = self._size_plan(n, d)
        bound = self._prover.bound_size(n, d, enough=plan.size)
        upper = bound.size or 0
        candidates = [plan, *(self._searched(n, d, upper) if plan.size < upper else ())]
        for candidate in sorted(candidates, key=lambda p: -p.size):
            stages, low, exact = self._measured(candidate.recipe)
            if low is None or low >= d:
                break
        else:
            raise limits.exceeded("bounds_words", f"Measuring a code for A({self.q}, {n}, {d})")
        refuted = size is not None and size > upper
        refutation = self._prover.bound_size(n, d, enough=(size or 0) - 1) if refuted else None
        evidence = stages, low, exact, self._checked(bound), self._checked(refutation)
        return Cell(self.q, n, None, d, size, stages[-1].size, upper, *evidence)

    def _checked(self, last: Step | None) -> tuple[Step, ...]:
        steps = in_order(last, lambda step: step.premises) if last else ()
        for step in steps:
            check_step(self.q, step)
        return steps

    def _made(self, recipe: Recipe) -> Code | Product:
        return make(recipe, [self._make(part) for part in recipe.parts])

    def _measured(self, recipe: Recipe) -> tuple[tuple[Stage, ...], int | None, bool]:
        recipes, stages = in_order(recipe, lambda r: r.parts), []
        for r in recipes:
            code, uses = self._make(r), tuple(recipes.index(part) + 1 for part in r.parts)
            k = code.dimension if isinstance(code, LinearCode) else None
            stages.append(Stage(r.name, r.q, r.arguments, uses, code.length, code.size, k))
        if code.size == 1:
            return tuple(stages), None, True
        low, high = distance_range(code, limits.limit("bounds_words"))
        if low < high and recipe.name in GUARANTEES:
            promises = self._promises(recipe, {})
            if promises[recipe] > low:
                pairs = zip(stages, recipes, strict=True)
                stages = [replace(stage, distance=promises.get(r)) for stage, r in pairs]
                return tuple(stages), promises[recipe], False
        return tuple(stages), low, low == high

    def _promises(self, recipe: Recipe, known: dict[Recipe, int]) -> dict[Recipe, int]:
        """Least distances for a recipe and its parts, by theorems wherever one applies."""
        if recipe.name in GUARANTEES:
            distances = [self._promises(part, known)[part] for part in recipe.parts]
            known[recipe] = promised(recipe, distances)
        elif recipe not in known:
            known[recipe] = distance_range(self._make(recipe), limits.limit("bounds_words"))[0]
        return known

    def _linear_plan(self, n: int, k: int) -> Blueprint:
        plan = self._planner.best(n, k)
        while not self._prover.deny(n, k, d := plan.d + 1):
            if (dimension := _greedy_dimension(self.q, n, d)) < k:
                break
            greedy = family("gilbert_varshamov", self.q, (n, d), n, dimension, d)
            plan = self._planner.cut(greedy, dimension, n, k)
        return plan

    def _size_plan(self, n: int, d: int) -> Blueprint:
        """The largest linear code, or for other alphabets a product of linear codes."""
        q = self.q
        if d > n:
            return Blueprint(Recipe("single_word", q, (n,)), n, 1, d)
        if len(primes := factorization(q)) > 1:
            factors = [Oracle(p**m)._size_plan(n, d) for p, m in primes]
            recipe = Recipe("product", q, (), tuple(factor.recipe for factor in factors))
            return Blueprint(recipe, n, prod(factor.size for factor in factors), d)
        k = 1
        while k < n and self._planner.exists(n, k + 1, d):
            k += 1
        if (dimension := _greedy_dimension(q, n, d)) > k:
            return family("gilbert_varshamov", q, (n, d), n, dimension, d)
        return self._planner.best(n, k)

    def _searched(self, n: int, d: int, at_most: int) -> Iterator[Blueprint]:
        """Codes that need not be linear."""
        q = self.q
        if q == 2:
            yield from recipe_choice.nonlinear_plans(n, d, at_most)
        if q > 2 and n * q**n <= _GREEDY_SYMBOLS:
            yield Blueprint(Recipe("lexicode", q, (n, d)), n, lexicode(q, n, d).size, d)
        with suppress(LimitExceeded):
            if q <= len(SYMBOLS):
                rows = largest_code(q, n, d).rows
                yield Blueprint(
                    Recipe("words", q, (" ".join(map(row_text, rows)),)), n, len(rows), d
                )


@remembered(4096)
def _greedy_dimension(q: int, n: int, d: int) -> int:
    """The dimension that the Gilbert-Varshamov construction reaches, or 0 if it costs too much."""
    try:
        with limits.limited(listing=_GREEDY_SYNDROMES, steps=_GREEDY_SYMBOLS * 5):
            return linear_lexicode(q, n, d).dimension
    except LimitExceeded:
        return 0
