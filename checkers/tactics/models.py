"""z3's guess at numbers that break a statement. It is only a guess: evaluate it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Any

import z3

from codelemma._core.checkers.elaboration.elaborator import Scope
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.kernel.context import as_law
from codelemma._core.checkers.kernel.laws import Law, Refused
from codelemma._core.checkers.kernel.smt import both, conjuncts, negated
from codelemma._core.checkers.kernel.solver import Attempt, Solver
from codelemma._core.checkers.kernel.translation import Translation
from codelemma._core.checkers.syntax.tree import Statement
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError

_PLAIN = (sorts.BOOL, sorts.INT, sorts.RAT, sorts.REAL)
_SIZES = (8, 1000, None)
_GUESSES_A_SIZE = 3


def candidate_values(statement: Statement, scope: Scope | None = None) -> dict[str, Any] | None:
    """Values of the binders at which the statement fails, small ones first, if z3 finds any."""
    runnable = Runnable(statement)
    try:
        for values in _models(as_law(statement)[0]):
            try:
                if runnable.judge(values).status == "fails":
                    return values
            except InputError:
                continue
    except (Refused, InputError):
        pass
    return None


def _models(law: Law) -> Iterator[dict[str, Any]]:
    bound = dict(law.variables)
    if not bound:
        yield {}
    if not bound or any(sort not in _PLAIN for sort in bound.values()):
        return
    solver = Solver()
    translation = Translation(solver.symbols)
    constants = translation.constants(bound)
    claim = translation.meaning(law.conclusion, constants)
    facts = list[str]()
    for premise in law.premises:
        with suppress(Refused):
            facts += conjuncts(translation.meaning(premise, constants).when(True))
    facts = [
        *(each for each in (*translation.truths, *facts) if "(forall " not in each),
        negated(both(claim.sure, claim.value)),
    ]
    script = solver.symbols.script(
        [*facts, *(f"(= {c.value} {c.value})" for c in constants.values())], False
    )
    makers = {sorts.BOOL: z3.Bool, sorts.INT: z3.Int}
    variables = {
        n: makers.get(c.sort, z3.Real)(c.value.strip("|"), solver.context)
        for n, c in constants.items()
    }
    answer, search = solver.ask(script, Attempt((), 1))
    if answer != "sat":
        return
    first = search.model()
    for size in _SIZES:
        search.push()
        numbers = [each for each in variables.values() if size and not z3.is_bool(each)]
        search.add(*(z3.And(-size <= each, each <= size) for each in numbers if size))
        for _ in range(_GUESSES_A_SIZE):
            if search.check() != z3.sat:
                break
            found = {name: search.model().eval(each, True) for name, each in variables.items()}
            yield {name: _value(each) for name, each in found.items()}
            search.add(z3.Or(*(variables[name] != each for name, each in found.items())))
        search.pop()
    yield {name: _value(first.eval(each, True)) for name, each in variables.items()}


def _value(found: Any) -> Any:
    if z3.is_bool(found):
        return z3.is_true(found)
    if z3.is_int_value(found):
        return found.as_long()
    ratio = Fraction((found.approx(10) if z3.is_algebraic_value(found) else found).as_fraction())
    return int(ratio) if ratio.denominator == 1 else ratio
