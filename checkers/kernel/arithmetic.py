"""The operators on numbers, in the solver's terms."""

from __future__ import annotations

from fractions import Fraction

from codelemma._core.checkers.kernel.smt import Smt, either, form, let, negated
from codelemma._core.checkers.kernel.sorts import COMPLEX, INT, REAL, Sort

LARGEST_POWER_WRITTEN_OUT = 32
_SCHEMAS = {
    "floor": "(to_int a)",
    "ceil": "(- (to_int (- a)))",
    "abs": "(ite (< a zero) (- a) a)",
    "min": "(ite (< a b) a b)",
    "max": "(ite (< a b) b a)",
    "is_integer": "(is_int a)",
}
OPERATORS = {"+", "-", "*", "/", "neg", "mod", "<", "<=", ">", ">=", *_SCHEMAS}


def numeral(value: int | Fraction) -> Smt:
    if isinstance(value, int):
        return str(value)
    return form("/", f"{value.numerator}.0", f"{value.denominator}.0")


def _magnitude(term: Smt) -> str:
    """The digits of a whole numeral, without its sign; and nothing for any other term."""
    digits = (term[3:-1] if term.startswith("(- ") else term).removesuffix(".0")
    return digits if digits.isdigit() else ""


def widened(value: Smt, sort: Sort, wanted: Sort) -> Smt:
    if sort == INT != wanted:
        value = f"{value}.0" if value.isdigit() else form("to_real", value)
    return form("complex", value, "0.0") if sort != COMPLEX == wanted else value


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
    if not exponent.isdigit() or exponent[2:] or int(exponent) > LARGEST_POWER_WRITTEN_OUT:
        return None
    factor = base if _magnitude(base) else "a"
    product = factor if int(exponent) else widened("1", INT, sort)
    for _ in range(1, int(exponent)):
        product = times(factor, product, sort)
    return let(product, a=base)


def power_domain(base: Smt, base_sort: Sort, exponent: Smt, exponent_sort: Sort) -> tuple[Smt, Smt]:
    """What is enough for a power to have a value, and what follows if it has one."""
    is_natural = form(">=", exponent, widened("0", INT, exponent_sort))
    is_finite, is_whole = (
        either(negated(is_zero(base, base_sort)), is_natural),
        form("is_int", exponent),
    )
    if exponent_sort == INT:
        return is_finite, is_finite
    if base_sort == COMPLEX:  # The base may be a positive real, which has every power.
        return form("and", is_finite, is_whole), is_finite
    exactly = form(
        "and", is_finite, either(is_whole, form(">=", base, widened("0", INT, base_sort)))
    )
    return exactly, exactly


def rounding(name: str, rounded: Smt, top: Smt, bottom: Smt) -> Smt:
    """What makes an integer the floor or the ceiling of a quotient."""
    rest = form("-", top, times(rounded, bottom, INT))
    rest = rest if name == "floor" else form("-", rest)
    within = "(and (=> (> b 0) (and (<= 0 r) (< r b))) (=> (< b 0) (and (< b r) (<= r 0))))"
    return let(within, r=rest, b=bottom)


def operation(name: str, args: list[Smt], sort: Sort) -> tuple[Smt, Smt]:
    """The value and the domain of an operator whose first argument has this sort."""
    first, last = args[0], args[-1]
    if sort == INT and name in ("floor", "ceil", "is_integer"):
        return "true" if name == "is_integer" else first, "true"
    if name in _SCHEMAS:
        return let(_SCHEMAS[name].replace("zero", widened("0", INT, sort)), a=first, b=last), "true"
    if name == "*":
        return times(first, last, sort), "true"
    if name == "mod":
        by_numeral = last.isdigit() and last != "0"
        return form("mod" if by_numeral else "remainder", *args), negated(is_zero(last, INT))
    if name == "/":
        nonzero = negated(is_zero(last, REAL))
        head = "/" if nonzero == "true" else "quotient"
        if sort == COMPLEX:
            return times(first, form("complex", form(head, "1.0", last), "0.0"), sort), nonzero
        return form(head, *args), nonzero
    if sort != COMPLEX:
        return form("-" if name == "neg" else name, *args), "true"
    last = last if name == "+" else form("cneg", last)
    return last if name == "neg" else form("cadd", first, last), "true"
