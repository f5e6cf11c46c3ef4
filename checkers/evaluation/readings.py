"""Why a formula is true or false on an instance: the values of its variables and its sides."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from codelemma._core.checkers.elaboration import sort_rules
from codelemma._core.checkers.elaboration.sort_rules import Sorts
from codelemma._core.checkers.elaboration.traversal import call, operands
from codelemma._core.checkers.evaluation.aggregates import Frame
from codelemma._core.checkers.evaluation.compiler import Lazy, compile_expression, evaluate
from codelemma._core.checkers.evaluation.instances import Instance, NamedValue, Reading, Side
from codelemma._core.checkers.evaluation.meter import METER
from codelemma._core.checkers.evaluation.runnable import Outcome, Runnable
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.syntax.printer import quoted
from codelemma._core.checkers.syntax.tree import Apply, Expr, Over
from codelemma._core.checkers.vocabulary import sorts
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
_KEPT = (
    int,
    Fraction,
    Alphabet,
    Element,
    Word,
    Matrix,
    Code,
    Polynomial,
    Permutation,
    Channel,
    Structure,
)


def explain(runnable: Runnable, outcome: Outcome, labels: Mapping[str, str]) -> Instance:
    """The instance of an outcome. `labels` has the text of variables that were given by name."""
    frame, statement = outcome.frame, runnable.statement
    if outcome.formula is not None:
        readings = [reading(outcome.formula, runnable.sorts, frame)]
    else:
        formulas = [part for claim in statement.claims for part in operands(claim.formula, "and")]
        readings = [_read(formula, runnable.sorts, frame, True) for formula in formulas]
    variables = tuple(
        NamedValue(name, labels.get(name) or _pasted(frame[name]), _kept(frame[name]))
        for name in (binder.name for binder in statement.binders)
        if name in frame
    )
    return Instance(variables, tuple(_parameters(frame)), tuple(readings))


def _pasted(value: Any) -> str:
    if isinstance(value, GRSCode):  # as built, since a term may read its locators
        words = ", ".join(map(value_text, (value.locators, value.multipliers)))
        return f"grs({words}, {value.dimension})"
    is_symbol = isinstance(value, Formal) and (str(value),) == value.names
    return f"indeterminate({quoted(str(value))})" if is_symbol else value_text(value)


def _parameters(frame: Frame) -> Iterator[NamedValue]:
    for name, lazy in list(frame.items()):
        if isinstance(lazy, Lazy):
            try:
                METER.restart()
                yield named_value(name, lazy.force())
            except (Undefined, LimitExceeded):
                continue


def _kept(value: Any) -> Any:
    if type(value) is tuple and all(_kept(item) is not None for item in value):
        return value
    return value if isinstance(value, _KEPT) else None


def named_value(name: str, value: Any) -> NamedValue:
    return NamedValue(name, value_text(value, brief=True), _kept(value))


def reading(formula: Expr, bound: Sorts, frame: Frame) -> Reading:
    """The formula with its sides; if it is not true, the innermost part that is to blame."""
    try:
        return _read(formula, bound, frame, evaluate(formula, bound, frame))
    except Undefined as error:
        return _read(formula, bound, frame, False, error.message)


def _read(
    formula: Expr, bound: Sorts, frame: Frame, holds: bool, undefined: str | None = None
) -> Reading:
    try:
        inner = _blamed(formula, bound, frame, holds)
    except (Undefined, LimitExceeded):
        inner = None
    return inner or Reading(formula, holds, _sides(formula, bound, frame), (), undefined)


def _test(formula: Expr, bound: Sorts, frame: Frame) -> Callable[[Frame], bool]:
    """Whether the formula is true, in frames that hold their `let`s as this one does."""
    lazy = {name for name, value in frame.items() if isinstance(value, Lazy)}
    run = compile_expression(formula, bound, lazy)

    def is_true(values: Frame) -> bool:
        METER.restart()
        try:
            return bool(run(values))
        except Undefined:
            return False

    return is_true


def _blamed(formula: Expr, bound: Sorts, frame: Frame, holds: bool) -> Reading | None:
    match formula:
        case Apply("and", (left, right)) if not holds:
            return reading(right if _test(left, bound, frame)(frame) else left, bound, frame)
        case Apply("implies", (left, right)) if evaluate(left, bound, frame):
            return reading(right, bound, frame)
        case Apply("if", (condition, left, right)):
            return reading(left if evaluate(condition, bound, frame) else right, bound, frame)
        case Over("all", body, (first, *rest)) if not holds:
            inner = replace(formula, generators=tuple(rest)) if rest else body
            inner = call("implies", first.condition, inner) if first.condition else inner
            sort = sort_rules.generated_sort(first, sort_rules.sort_of(first.domain, bound))
            wider = {**bound, first.name: sort}
            is_true = _test(inner, wider, {**frame, first.name: None})
            members = evaluate(first.domain, bound, frame)
            is_of_codes = sort == sorts.CODE and isinstance(members, FiniteSet)
            for member in members.by_number() if is_of_codes else members:
                if not is_true({**frame, first.name: member}):
                    found = reading(inner, wider, {**frame, first.name: member})
                    return replace(found, where=(named_value(first.name, member), *found.where))
    return None


def _sides(formula: Expr, bound: Sorts, frame: Frame) -> tuple[Side, ...]:
    if not isinstance(formula, Apply):
        return ()
    if formula.name == "not" and isinstance(formula.args[0], Apply):
        return _sides(formula.args[0], bound, frame)
    sides = []
    # An implication is read here only if its condition is false, which guards the rest.
    for arg in formula.args[:1] if formula.name == "implies" else formula.args:
        if sort_rules.sort_of(arg, bound) == sorts.TEXT:
            continue
        try:
            shown = named_value("", evaluate(arg, bound, frame))
        except Undefined:
            shown = NamedValue("", "undefined")
        except LimitExceeded:
            shown = NamedValue("", "too large to show")
        sides.append(Side(arg, shown.text, shown.value))
    return tuple(sides)
