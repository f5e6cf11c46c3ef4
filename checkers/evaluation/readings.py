"""Why a formula is true or false on an instance: the values of its variables and its sides."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from codelemma._core.checkers.elaboration.construction import peeled
from codelemma._core.checkers.elaboration.terms import (
    Aggregate,
    Conditional,
    Connective,
    Fold,
    Logic,
    Term,
    Truth,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_connective, operands
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.frames import (
    Frame,
    chosen,
    lazies,
)
from codelemma._core.checkers.evaluation.instances import Instance, NamedValue, Reading, Side
from codelemma._core.checkers.evaluation.meter import Meter
from codelemma._core.checkers.evaluation.runnable import Outcome, Runnable
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.syntax.printer import quoted
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import FunctionValue, Sorted, Value
from codelemma._core.objects.algebra.fields import Alphabet, Element
from codelemma._core.objects.algebra.formal import Formal
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.algebra.structures import Structure
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import LimitExceeded, Undefined
from codelemma._core.objects.channels.channel import Channel
from codelemma._core.objects.codes.code import Code
from codelemma._core.objects.families.polynomial.grs import GRSCode

# Results cross between processes, so they keep only objects that can.
_Algebraic = Alphabet | Element | Word | Matrix | Polynomial | Permutation | Structure
_Kept = int | Fraction | _Algebraic | Code | Channel


def explain(runnable: Runnable, outcome: Outcome, labels: Mapping[str, str]) -> Instance:
    """The instance of an outcome. `labels` has the text of variables that were given by name."""
    frame, statement, evaluator = outcome.frame, runnable.statement, runnable.evaluator
    if outcome.formula is not None:
        readings = [reading(outcome.formula, frame, evaluator)]
    else:
        formulas = [part for claim in statement.claims for part in operands(claim.formula)]
        readings = [_read(formula, frame, evaluator, True) for formula in formulas]
    values = {b.name: chosen(frame, b.name) for b in statement.binders if b.name in frame}
    variables = tuple(
        NamedValue(
            name,
            labels.get(name) or _pasted(value),
            _kept(value),
            isinstance(value, FunctionValue),
        )
        for name, value in values.items()
    )
    return Instance(variables, tuple(_parameters(frame, evaluator.meter)), tuple(readings))


def _pasted(value: Value) -> str:
    if isinstance(value, GRSCode):  # as built, since a term may read its locators
        words = ", ".join(map(value_text, (value.locators, value.multipliers)))
        return f"grs({words}, {value.dimension})"
    is_symbol = isinstance(value, Formal) and (str(value),) == value.names
    return f"indeterminate({quoted(str(value))})" if is_symbol else value_text(value)


def _parameters(frame: Frame, meter: Meter) -> Iterator[NamedValue]:
    for name, lazy in lazies(frame).items():
        with suppress(Undefined, LimitExceeded):
            meter.restart()
            yield named_value(name, lazy.force())


def _kept(value: Value) -> Value | None:
    if type(value) is tuple and all(_kept(item) is not None for item in value):
        return value
    return value if isinstance(value, _Kept) else None


def named_value(name: str, value: Value) -> NamedValue:
    return NamedValue(name, value_text(value, brief=True), _kept(value))


def reading(formula: Term, frame: Frame, evaluator: Evaluator) -> Reading:
    """The formula with its sides; if it is not true, the innermost part that is to blame."""
    try:
        return _read(formula, frame, evaluator, bool(evaluator.evaluate(formula, frame)))
    except Undefined as error:
        return _read(formula, frame, evaluator, False, error.message)


def _read(
    formula: Term, frame: Frame, evaluator: Evaluator, holds: bool, undefined: str | None = None
) -> Reading:
    with suppress(Undefined, LimitExceeded):
        if inner := _blamed(formula, frame, evaluator, holds):
            return inner
    return Reading(formula, holds, _sides(formula, frame, evaluator), (), undefined)


def _test(formula: Term, frame: Frame, evaluator: Evaluator) -> Callable[[Frame], bool]:
    """Whether the formula is true, in frames that hold their `let`s as this one does."""
    run = evaluator.compile(formula, lazies(frame))

    def is_true(values: Frame) -> bool:
        evaluator.meter.restart()
        try:
            return bool(run(values))
        except Undefined:
            return False

    return is_true


def _blamed(formula: Term, frame: Frame, evaluator: Evaluator, holds: bool) -> Reading | None:
    match formula:
        case Connective(Logic.AND, [left, right]) if not holds:
            part = right if _test(left, frame, evaluator)(frame) else left
            return reading(part, frame, evaluator)
        case Connective(Logic.IMPLIES, [left, right]) if evaluator.evaluate(left, frame):
            return reading(right, frame, evaluator)
        case Conditional(condition, left, right):
            part = left if evaluator.evaluate(condition, frame) else right
            return reading(part, frame, evaluator)
        case Aggregate(Fold.ALL, _, [first, *_]) if not holds:
            inner = peeled(formula)
            is_true = _test(inner, {**frame, first.name: None}, evaluator)
            members: Sorted = evaluator.evaluate(first.domain, frame)
            is_of_codes = first.variable.sort == sorts.CODE and isinstance(members, FiniteSet)
            for member in members.by_number() if is_of_codes else members:
                if not is_true({**frame, first.name: member}):
                    found = reading(inner, {**frame, first.name: member}, evaluator)
                    return replace(found, where=(named_value(first.name, member), *found.where))
    return None


def _sides(formula: Term, frame: Frame, evaluator: Evaluator) -> tuple[Side, ...]:
    args = formula.args
    if is_connective(formula, Logic.NOT) and not isinstance(args[0], Variable | Truth | Aggregate):
        return _sides(args[0], frame, evaluator)
    # An implication is read here only if its condition is false, which guards the rest.
    args = args[:1] if is_connective(formula, Logic.IMPLIES) else args
    return tuple(_side(arg, frame, evaluator) for arg in args if arg.sort != sorts.TEXT)


def _side(term: Term, frame: Frame, evaluator: Evaluator) -> Side:
    try:
        value = evaluator.evaluate(term, frame)
        return Side(term, value_text(value, brief=True), _kept(value))
    except Undefined:
        return Side(term, "undefined")
    except LimitExceeded:
        return Side(term, "too large to show")
