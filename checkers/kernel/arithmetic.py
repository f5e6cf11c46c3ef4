"""The operators on numbers, in the solver's terms."""

from __future__ import annotations

import re
from fractions import Fraction

from codelemma._core.checkers.kernel.smt import either, form, negated
from codelemma._core.checkers.syntax.tree import ORDERS, Sort
from codelemma._core.checkers.vocabulary.sorts import COMPLEX, INT, NUMBERS

_NUMERAL = re.compile(r"\d+(\.0)?|\(- \d+(\.0)?\)")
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


def numeral(value: int | Fraction) -> str:
    return (
        str(value) if isinstance(value, int) else f"(/ {value.numerator}.0 {value.denominator}.0)"
    )


def widened(value: str, sort: Sort, wanted: Sort) -> str:
    if sort == INT != wanted:
        value = f"{value}.0" if value.isdigit() else form("to_real", value)
    return form("complex", value, "0.0") if sort != COMPLEX == wanted else value


def is_whole(value: str, sort: Sort) -> str:
    return "true" if sort == INT else form("is_int", value)


def is_zero(value: str, sort: Sort) -> str:
    if _NUMERAL.fullmatch(value):
        return "false" if re.search("[1-9]", value) else "true"
    return form("=", value, widened("0", INT, sort))


def times(left: str, right: str, sort: Sort) -> str:
    if sort != COMPLEX and (_NUMERAL.fullmatch(left) or _NUMERAL.fullmatch(right)):
        return form("*", left, right)
    return form("times" + {INT: "Int", COMPLEX: "Complex"}.get(sort, "Real"), left, right)


def written_out(base: str, sort: Sort, exponent: str) -> str | None:
    """A small power as a product."""
    if not exponent.isdigit() or len(exponent) > 2 or int(exponent) > _LARGEST_POWER_WRITTEN_OUT:
        return None
    factor = base if _NUMERAL.fullmatch(base) else "a"
    product = factor if int(exponent) else widened("1", INT, sort)
    for _ in range(1, int(exponent)):
        product = times(factor, product, sort)
    return f"(let ((a {base})) {product})"


def power_domain(base: str, base_sort: Sort, exponent: str, exponent_sort: Sort) -> str:
    natural = form(">=", exponent, widened("0", INT, exponent_sort))
    not_infinite = either(negated(is_zero(base, base_sort)), natural)
    if exponent_sort == INT:
        return not_infinite
    real = either(is_whole(exponent, exponent_sort), form(">=", base, widened("0", INT, base_sort)))
    return form("and", not_infinite, real)


def rounding(name: str, rounded: str, top: str, bottom: str) -> str:
    """What makes an integer the floor or the ceiling of a quotient."""
    rest = form("-", top, times(rounded, bottom, INT))
    rest = rest if name == "floor" else form("-", rest)
    within = "(and (=> (> b 0) (and (<= 0 r) (< r b))) (=> (< b 0) (and (< b r) (<= r 0))))"
    return f"(let ((r {rest}) (b {bottom})) {within})"


def operation(name: str, args: list[str], sort: Sort) -> tuple[str, str]:
    """The value and the domain of an operator whose first argument has this sort."""
    assert sort in NUMBERS
    first, last = args[0], args[-1]
    if name in _SCHEMAS:
        meaning = _SCHEMAS[name].replace("zero", widened("0", INT, sort))
        return f"(let ((a {first}) (b {last})) {meaning})", "true"
    if name == "*":
        return times(first, last, sort), "true"
    if name == "mod":
        by_numeral = last.isdigit() and last != "0"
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
