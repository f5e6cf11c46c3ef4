"""A budget for trying many answers. It counts work, so a search ends alike on every machine."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache

from codelemma._core.checkers.elaboration.terms import Call, Term
from codelemma._core.checkers.elaboration.traversal import walk_definitions
from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.vocabulary.sorts import ELEMENT
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.errors import LimitExceeded
from codelemma._core.objects.base.limits import Overrides, limit, limited, overrides
from codelemma.grading.sheets.givens import Givens

# In the meter's units, of which a second holds about a million.
THOROUGH, QUICK = 2_000_000, 60_000
# The meter does not see inside a term such as `min_distance`. So a formula is tried under ever
# larger limits, and pays for the size that it turns out to need.
_SIZES = (2**6, 2**9, 2**12, 2**15, 2**18)
# What these terms do is counted neither by the meter nor by a limit.
_UNCOUNTED = {
    **dict.fromkeys(("factors", "is_primitive"), 300),
    **dict.fromkeys(("roots", "splitting_field", "order", "sqrt", "log"), 1_000),
    **dict.fromkeys(("min_distance", "cyclic_code"), 2_000),
    **dict.fromkeys(("A", "largest_code", "best_distance", "constructed_code"), 50_000),
}


class Spent(Exception):
    """The budget is used up."""


class Allowance:
    def __init__(self, givens: Givens, work: int) -> None:
        self.givens, self.left = givens, work

    def spend(self, work: int) -> None:
        self.left -= work
        if self.left < 0:
            raise Spent

    def value(self, term: Term, frame: Frame) -> Value:
        """Raises Spent, Undefined, or LimitExceeded for a term that is too large to try."""
        self.spend(_uncounted(term))
        for size in _SIZES[:-1]:
            with suppress(LimitExceeded):
                return self._within(size, term, frame)
        return self._within(_SIZES[-1], term, frame)

    def _within(self, size: int, term: Term, frame: Frame) -> Value:
        meter, cost = self.givens.evaluator.meter, size // 2
        if cost > self.left:
            raise Spent
        before, share = meter.work, 1
        try:
            with limited(**_limits(size, overrides())), meter.allowing(self.left):
                return self.givens.value(term, frame)
        except LimitExceeded:
            share = 3  # most jobs are refused before they start
            raise
        finally:
            self.left -= (cost + meter.work - before) // share


@lru_cache(maxsize=64)
def _limits(size: int, in_force: Overrides) -> dict[str, int]:
    limits = dict.fromkeys(("steps", "field_size", "enumeration", "bounds_words"), 2 * size)
    limits |= {"listing": size, "clique_search": size // 4, "matrix_entries": 4096 + size}
    return {name: min(value, limit(name)) for name, value in limits.items()}


@lru_cache(maxsize=1024)
def _uncounted(term: Term) -> int:
    calls = (part for part in walk_definitions([term]) if isinstance(part, Call))
    # The order of an element is looked up, and that of a polynomial is computed.
    costly = (call for call in calls if call.args and call.args[0].sort != ELEMENT)
    return sum(_UNCOUNTED.get(call.name, 0) for call in costly)
