"""Computing the distance of a code that is offered as a lower bound."""

from __future__ import annotations

from codelemma._core.checkers.existence.lower.recipes import Product
from codelemma._core.objects.base import limits
from codelemma._core.objects.base.shortcuts import Shortcut, withholding
from codelemma._core.objects.codes import measures
from codelemma._core.objects.codes.code import Code, LinearCode


def distance_range(code: Code | Product, budget: int) -> tuple[int, int]:
    """The least and greatest that the distance can be, after visiting at most `budget` words."""
    if isinstance(code, Product):
        # The closest words of a product differ in one factor alone.
        ranges = [distance_range(factor, budget) for factor in code.factors if factor.size > 1]
        return min(low for low, _ in ranges), min(high for _, high in ranges)
    # A certificate says that this was measured, so no theorem may help.
    with (
        limits.limited(enumeration=min(budget, limits.limit("enumeration"))),
        withholding(Shortcut),
    ):
        if not isinstance(code, LinearCode) or code.size <= 256:
            return code.min_distance, code.min_distance
        if code.dimension > 32 and code.dual.size <= min(code.size - 1, budget // 8):
            weights = measures.quickest_weights(code)
            distance = next(weight for weight, count in enumerate(weights) if weight and count)
            return distance, distance
        bounds = measures.distance_bounds(code)
        return bounds.lower, bounds.upper
