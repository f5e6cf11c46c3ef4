"""The two rules of algebra: for numbers, and for any commutative ring."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial

from codelemma._core.checkers.kernel import normal_forms
from codelemma._core.checkers.kernel.normal_forms import NormalForms, Polynomial, plus, times
from codelemma._core.checkers.kernel.rules import Sequent, sequent
from codelemma._core.checkers.kernel.sorts import BOOL, INT, NUMBERS, Refused, Sort, T, require
from codelemma._core.checkers.kernel.terms import (
    ONE,
    ZERO,
    Apply,
    Constant,
    Literal,
    Term,
    Variable,
    bind,
    conjunction,
    defined,
    in_order,
)


def differences(forms: NormalForms, equations: Sequence[Term]) -> list[Polynomial]:
    """For each equation of numbers, a polynomial that is zero just when its sides are equal."""
    for each in equations:
        require(
            each.head == "=" and each.args[0].sort in NUMBERS, "This is no equation of numbers."
        )
    return [forms.numerator(forms.read(Apply("-", *each.args))) for each in equations]


def identity(
    forms: NormalForms, goal: Term, equations: Sequence[Term], cofactors: Sequence[Polynomial]
) -> Sequent:
    """The difference of the goal's sides is a combination of those of the equations."""
    target, *given = differences(forms, [goal, *equations])
    require(target == plus(*map(times, cofactors, given)), "This is no identity.")
    return sequent([*map(defined, goal.args), *equations, *forms.conditions], goal)


_SIGNATURES = {
    "inside": (T, BOOL),
    **dict.fromkeys(("+", "-", "*"), (T, T, T)),
    "neg": (T, T),
    "multiple": (INT, T, T),
    "power": (T, INT, T),
}
OPERATIONS = {name: Variable(name, Sort("Function", args)) for name, args in _SIGNATURES.items()}
UNITS = Variable("0", T), Variable("1", T)


@cache
def ring_laws() -> tuple[Term, ...]:
    """The values that are `inside` form a commutative ring under the OPERATIONS and UNITS."""
    inside, add, sub, mul, neg, multiple, power = (
        partial(Apply, "apply", f) for f in OPERATIONS.values()
    )
    (zero, one), equal = UNITS, partial(Apply, "=")
    x, y, z, n = Variable("x", T), Variable("y", T), Variable("z", T), Variable("n", INT)

    def for_all(*laws: Term) -> Term:
        law = conjunction(laws)
        for variable in reversed([each for each in (x, y, z, n) if each in law.free]):
            guard = Apply(">=", n, ZERO) if variable == n else inside(variable)
            every = Constant(Sort("Every", (variable.sort,)))
            law = bind("all", variable, every, Apply("implies", guard, law))
        return law

    return (
        inside(zero),
        inside(one),
        for_all(
            inside(neg(x)),
            equal(add(x, zero), x),
            equal(mul(x, one), x),
            equal(add(x, neg(x)), zero),
        ),
        for_all(inside(add(x, y)), inside(mul(x, y)), equal(sub(x, y), add(x, neg(y)))),
        for_all(equal(add(x, y), add(y, x)), equal(mul(x, y), mul(y, x))),
        for_all(
            equal(add(add(x, y), z), add(x, add(y, z))), equal(mul(mul(x, y), z), mul(x, mul(y, z)))
        ),
        for_all(equal(mul(x, add(y, z)), add(mul(x, y), mul(x, z)))),
        for_all(equal(multiple(ZERO, x), zero), equal(power(x, ZERO), one)),
        for_all(equal(multiple(Apply("+", n, ONE), x), add(multiple(n, x), x))),
        for_all(equal(power(x, Apply("+", n, ONE)), mul(power(x, n), x))),
    )


def ring_identity(left: Term, right: Term) -> Sequent:
    """Two expressions in the OPERATIONS, the UNITS, numerals and variables multiply out alike."""
    goal = Apply("=", left, right)
    variables = [each for each in in_order(goal.free) if each.sort == T and each not in UNITS]

    def read(term: Term) -> Polynomial:
        if term in UNITS:
            return normal_forms.constant(UNITS.index(term))
        if isinstance(term, Variable) and term in variables:
            return normal_forms.single(variables.index(term))
        is_operation = term.head == "apply" and term.args[0] in OPERATIONS.values()
        match term.args if is_operation else ():
            case Variable(name="multiple"), Literal(value=count), operand:
                return times(normal_forms.constant(count), read(operand))
            case Variable(name="power"), operand, Literal(value=count):
                return normal_forms.raised(read(operand), int(count))
            case Variable(name=name), *operands if name in normal_forms.RING:
                return normal_forms.RING[name](*map(read, operands))
        raise Refused("This is no expression of a ring.")

    require(read(left) == read(right), "This is no identity.")
    return sequent(
        [*ring_laws(), *(Apply("apply", OPERATIONS["inside"], x) for x in variables)], goal
    )
