"""z3's guess at numbers that break a statement. It is only a guess: evaluate it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

import z3

from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.kernel.context import as_law
from codelemma._core.checkers.kernel.laws import Law, Refused
from codelemma._core.checkers.kernel.smt import Smt, both, conjuncts, form, negated
from codelemma._core.checkers.kernel.solver import Attempt, Solver, is_ground
from codelemma._core.checkers.kernel.translation import Translation
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.errors import InputError

_PLAIN = (sorts.BOOL, sorts.INT, sorts.RAT, sorts.REAL)
_SIZES = (8, 1000, None)
_GUESSES_A_SIZE = 3


def candidate_values(
    statement: Statement, evaluator: Evaluator | None = None
) -> dict[str, Value] | None:
    """Values of the binders at which the statement fails, small ones first, if z3 finds any."""
    runnable = Runnable(statement, evaluator)
    try:
        for values in _models(as_law(statement)):
            try:
                if runnable.judge(values).status == "fails":
                    return values
            except InputError:
                continue
    except (Refused, InputError):
        pass
    return None


def _models(law: Law) -> Iterator[dict[str, Value]]:
    bound = dict(law.variables)
    if not bound:
        yield {}
    if not bound or any(sort not in _PLAIN for sort in bound.values()):
        return
    solver = Solver()
    translation = Translation(solver.symbols)
    constants = translation.constants(bound)
    claim = translation.encoding(law.conclusion, constants)
    facts = list[Smt]()
    for premise in law.premises:
        with suppress(Refused):
            facts += conjuncts(translation.encoding(premise, constants).when(True))
    denial = negated(both(claim.sure, claim.value))
    facts = [*filter(is_ground, (*translation.truths, *facts)), denial]
    facts += (form("=", c.value, c.value) for c in constants.values())
    makers = {sorts.BOOL: z3.Bool, sorts.INT: z3.Int}
    variables = {
        n: makers.get(c.sort, z3.Real)(str(c.value).strip("|"), solver.context)
        for n, c in constants.items()
    }
    answer, search = solver.ask(
        solver.symbols.script(facts, False), Attempt(tuple(facts), 1), denial
    )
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


def _value(found: z3.ExprRef) -> Value:
    if z3.is_bool(found):
        return bool(z3.is_true(found))
    if z3.is_int_value(found):
        return int(found.as_long())
    ratio = Fraction((found.approx(10) if z3.is_algebraic_value(found) else found).as_fraction())
    return int(ratio) if ratio.denominator == 1 else ratio
