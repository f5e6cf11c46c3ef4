"""Why a search that found no counterexample may still show little."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import Connective, Logic
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.search import budgets
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.integers import counted
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.codes.code import Code

HANDFUL = 30  # fewer than this many of anything is thin
_MOST_WEIGHED = 4096  # words

Instances = Collection[Sequence[Value]]  # the values of the variables, in order


def weaknesses(statement: Statement, instances: Instances, too_large: int) -> tuple[str, ...]:
    """A clause for each reason to doubt the evidence; none if it is ample."""
    count = len(instances)
    if not count:
        return ()
    evaluator = Evaluator()
    with budgets.modest_limits(evaluator.meter, 1):
        found = list(_of_variety(instances))
        if count < HANDFUL:
            found.insert(0, f"only {counted(count, 'instance')} met the assumptions")
        if (met := _premise_count(statement, instances, evaluator)) is not None:
            share = f"only {met}" if met else "none"
            found.append(f"{share} of the instances met the premise of the implication")
    if 2 * too_large >= count:
        found.append(f"{too_large:,} more could not be computed, beside {count:,} that could")
    return tuple(found)


def _codes(values: Sequence[Value]) -> list[Code]:
    return [value for value in values if isinstance(value, Code)]


def _is_trivial(code: Code) -> bool:
    q = code.alphabet.order
    return code.size <= q or code.size * q >= q**code.length


def _of_variety(instances: Instances) -> Iterator[str]:
    if not any(map(_codes, islice(instances, 1))):
        return
    every = (code for values in instances for code in _codes(values))
    codes = [code for code in dict.fromkeys(every) if not _is_trivial(code)]
    if not codes:
        yield "every code was trivial, with dimension or redundancy at most 1"
    elif len(instances) >= HANDFUL > (kinds := _different(map(_kind, reversed(codes)))):
        yield f"the codes that are not trivial had only {counted(kinds, 'weight distribution')}"


def _kind(code: Code) -> Hashable:
    """A code that is too large to weigh counts as one of a kind."""
    with suppress(LimitExceeded):
        if code.size <= _MOST_WEIGHED:
            return code.alphabet.order, code.weights
    return code


def _different(items: Iterable[Hashable]) -> int:
    """How many different ones there are, counted no further than a handful."""
    seen: set[Hashable] = set()
    for item in items:
        seen.add(item)
        if len(seen) == HANDFUL:
            break
    return len(seen)


def _premise_count(statement: Statement, instances: Instances, evaluator: Evaluator) -> int | None:
    """On how many instances a claim `A implies B` says anything, if they are known to be few."""
    match [claim.formula for claim in statement.claims]:
        case [Connective(Logic.IMPLIES, [premise, _])]:
            runnable, meter = Runnable(statement, evaluator), evaluator.meter
        case _:
            return None
    formula, names = runnable.compile(premise), [binder.name for binder in statement.binders]
    deadline, count = meter.work + budgets.PROMISED, 0
    for values in instances:
        meter.restart()
        meter.work += 20
        with suppress(LimitExceeded, Undefined):
            count += formula(runnable.holding(dict(zip(names, values, strict=True))).frame)
        if count == HANDFUL or meter.work > deadline:
            return None
    return count if count < len(instances) else None
