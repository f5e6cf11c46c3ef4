"""A last guard on a proof: what it computes and cites must be able to hold together.

From a contradiction the solver proves anything. One among facts that have no variables cannot be
the proof's own supposition, so a cited statement is false, or the checker is at fault.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress

from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.terms import FALSE
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.search.budgets import modest_limits
from codelemma._core.checkers.tactics.context import ClosedFact, Prover
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.solver_search import Depth
from codelemma._core.objects.base.errors import LimitExceeded, Undefined

_ROOM = 4  # a cited fact is computed only if that is quick


def first_conflict(facts: Sequence[ClosedFact], prover: Prover) -> tuple[int, str] | None:
    """The index of the first fact that cannot hold with those before it, and why."""
    for index, (law, source) in enumerate(facts):
        if source and _is_false(law, prover.theory):
            shown = str(prover.theory.written(law.conclusion))[:200]
            return index, f"`{source}` gives `{shown}`, which computation refutes."

    def conflict_by(last: int) -> bool:
        laws = list(dict.fromkeys(fact.law for fact in facts[: last + 1]))
        prover.search.spent = 0
        with suppress(Refused):
            prover.search.establish(FALSE, {}, laws, [], depth=Depth.PLAIN)
            return True
        return False

    if not (facts and conflict_by(len(facts) - 1)):
        return None
    index = bisect_left(range(len(facts) - 1), True, key=conflict_by)
    names = dict.fromkeys(f"`{fact.source}`" for fact in facts[: index + 1] if fact.source)
    blame = f"One of these is false: {', '.join(names)}." if names else "The checker is at fault."
    return index, f"What is computed and cited up to here is contradictory by itself. {blame}"


def _is_false(law: Law, theory: Theory) -> bool:
    if law.free:
        return False
    evaluator = Evaluator()
    with suppress(LimitExceeded, Undefined, Refused), modest_limits(evaluator.meter, _ROOM):
        if all(evaluator.evaluate(theory.written(each)) for each in law.premises):
            with suppress(Undefined):
                return not evaluator.evaluate(theory.written(law.conclusion))
            return True
    return False
