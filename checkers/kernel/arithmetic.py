"""The operators on numbers, in the solver's terms."""

from __future__ import annotations

from fractions import Fraction

from codelemma._core.checkers.elaboration.terms import ORDERS
from codelemma._core.checkers.kernel.smt import Compound, Smt, either, form, let, negated
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary.sorts import COMPLEX, INT, NUMBERS

_LARGEST_POWER_WRITTEN_OUT = 32
_SCHEMAS = {
    "floor": "(to_int a)",
    "ceil": "(- (to_int (- a)))",
    "abs": "(ite (< a zero) (- a) a)",
    "min": "(ite (< a b) a b)",
    "max": "(ite (< a b) b a)",
    "is_integer": "(is_int a)",
    "is_natural": "(>= a zero)",
}
OPERATORS = {"+", "-", "*", "/", "neg", "mod", *ORDERS, *_SCHEMAS}


def numeral(value: int | Fraction) -> Smt:
    if isinstance(value, int):
        return str(value)
    return form("/", f"{value.numerator}.0", f"{value.denominator}.0")


def natural(term: Smt) -> str:
    """The digits of a numeral of sort Int, and nothing for any other term."""
    return term if isinstance(term, str) and term.isdigit() else ""


def _magnitude(term: Smt) -> str:
    """The digits of any whole numeral, without its sign."""
    if isinstance(term, Compound) and term.head == "-" and len(term.args) == 1:
        term = term.args[0]
    return natural(term.removesuffix(".0")) if isinstance(term, str) else ""


def widened(value: Smt, sort: Sort, wanted: Sort) -> Smt:
    if sort == INT != wanted:
        value = f"{value}.0" if natural(value) else form("to_real", value)
    return form("complex", value, "0.0") if sort != COMPLEX == wanted else value


def is_whole(value: Smt, sort: Sort) -> Smt:
    return "true" if sort == INT else form("is_int", value)


def is_zero(value: Smt, sort: Sort) -> Smt:
    if digits := _magnitude(value):
        return "true" if digits == "0" else "false"
    return form("=", value, widened("0", INT, sort))


def times(left: Smt, right: Smt, sort: Sort) -> Smt:
    if sort != COMPLEX and (_magnitude(left) or _magnitude(right)):
        return form("*", left, right)
    return form("times" + {INT: "Int", COMPLEX: "Complex"}.get(sort, "Real"), left, right)


def written_out(base: Smt, sort: Sort, exponent: Smt) -> Smt | None:
    """A small power as a product."""
    digits = natural(exponent)
    if not 0 < len(digits) <= 2 or int(digits) > _LARGEST_POWER_WRITTEN_OUT:
        return None
    factor = base if _magnitude(base) else "a"
    product = factor if int(digits) else widened("1", INT, sort)
    for _ in range(1, int(digits)):
        product = times(factor, product, sort)
    return let(product, a=base)


def power_domain(base: Smt, base_sort: Sort, exponent: Smt, exponent_sort: Sort) -> Smt:
    is_natural = form(">=", exponent, widened("0", INT, exponent_sort))
    not_infinite = either(negated(is_zero(base, base_sort)), is_natural)
    if exponent_sort == INT:
        return not_infinite
    real = either(is_whole(exponent, exponent_sort), form(">=", base, widened("0", INT, base_sort)))
    return form("and", not_infinite, real)


def rounding(name: str, rounded: Smt, top: Smt, bottom: Smt) -> Smt:
    """What makes an integer the floor or the ceiling of a quotient."""
    rest = form("-", top, times(rounded, bottom, INT))
    rest = rest if name == "floor" else form("-", rest)
    within = "(and (=> (> b 0) (and (<= 0 r) (< r b))) (=> (< b 0) (and (< b r) (<= r 0))))"
    return let(within, r=rest, b=bottom)


def operation(name: str, args: list[Smt], sort: Sort) -> tuple[Smt, Smt]:
    """The value and the domain of an operator whose first argument has this sort."""
    assert sort in NUMBERS
    first, last = args[0], args[-1]
    if name in _SCHEMAS:
        meaning = _SCHEMAS[name].replace("zero", str(widened("0", INT, sort)))
        return let(meaning, a=first, b=last), "true"
    if name == "*":
        return times(first, last, sort), "true"
    if name == "mod":
        by_numeral = natural(last) and last != "0"
        return form("mod" if by_numeral else "remainder", *args), negated(is_zero(last, INT))
    if name == "/":
        nonzero = negated(is_zero(last, NUMBERS[2]))
        head = "/" if nonzero == "true" else "quotient"
        if sort == COMPLEX:
            return times(first, form("complex", form(head, "1.0", last), "0.0"), sort), nonzero
        return form(head, *args), nonzero
    if sort != COMPLEX:
        return form("-" if name == "neg" else name, *args), "true"
    last = last if name == "+" else form("cneg", last)
    return last if name == "neg" else form("cadd", first, last), "true"
