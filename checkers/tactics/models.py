"""z3's guess at numbers that break a statement. It is only a guess: evaluate it."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

import z3

from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.kernel.obligations import Strategy, prepared
from codelemma._core.checkers.kernel.smt import both, form, negated
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.tactics.context import Prover
from codelemma._core.checkers.tactics.solver_search import is_ground
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.errors import InputError

_PLAIN = (sorts.BOOL, sorts.INT, sorts.RAT, sorts.REAL)
_SIZES = (8, 1000, None)
_GUESSES_A_SIZE = 3


def candidate_values(
    statement: Statement, scope: Scope, evaluator: Evaluator | None = None
) -> dict[str, Value] | None:
    """Values of the binders at which the statement fails, small ones first, if z3 finds any."""
    runnable = Runnable(statement, evaluator)
    try:
        for values in _models(statement, scope):
            try:
                if runnable.judge(values).status == "fails":
                    return values
            except InputError:
                continue
    except (Refused, InputError):
        pass
    return None


def _models(statement: Statement, scope: Scope) -> Iterator[dict[str, Value]]:
    bound = {binder.name: binder.variable for binder in statement.binders}
    if not bound:
        yield {}
    if not bound or any(variable.sort not in _PLAIN for variable in bound.values()):
        return
    theory = Theory(scope)
    known = Prover(theory, None).search
    translation = known.translation
    premises, conclusion = theory.goal(statement)
    claim = translation.encoding(conclusion)
    facts = [*translation.truths, *known.automatic_assertions(conclusion)]
    facts += (each for premise in premises for each in known.assertions(premise))
    constants = {
        name: translation.encoding(theory.lowered(each)).value for name, each in bound.items()
    }
    facts = [*filter(is_ground, dict.fromkeys(facts)), negated(both(claim.sure, claim.value))]
    # A script numbers its names afresh, so the model is read through names of our own.
    names = {name: f"v{i}" for i, name in enumerate(constants)}
    script = translation.symbols.script(
        [*facts, *(form("=", names[n], c) for n, c in constants.items())], False
    )
    declared = (
        f"(declare-const {names[n]} {translation.symbols.sort(theory.lowered(x).sort)})"
        for n, x in bound.items()
    )
    search = prepared("".join(declared) + script, Strategy(), 1, z3.Context())
    if search.check() != z3.sat:
        return
    makers = {sorts.BOOL: z3.Bool, sorts.INT: z3.Int}
    variables = {
        name: makers.get(x.sort, z3.Real)(names[name], search.ctx) for name, x in bound.items()
    }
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
