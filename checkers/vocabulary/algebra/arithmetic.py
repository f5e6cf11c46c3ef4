"""Terms for numbers."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import partial

from codelemma._core.checkers.vocabulary.meanings import Glossary
from codelemma._core.objects.algebra import integers, numbers
from codelemma._core.objects.algebra.fields import is_prime_power
from codelemma._core.objects.algebra.formal import Formal, indeterminate, root_of_unity
from codelemma._core.objects.algebra.numbers import Real, compare, tidy
from codelemma._core.objects.base.errors import LimitExceeded

term = Glossary("Numbers")

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def _by_sign(order: Callable[[int, int], bool], x: Real, y: Real) -> bool:
    return order(compare(x, y), 0)


def complex_power(x: Formal | Real, y: Real) -> Formal | Real:
    if not isinstance(x, Formal):
        return numbers.power(x, y)
    if compare(y, whole := numbers.floor(y)):  # x may be a positive real, which has every power
        raise LimitExceeded(f"Exact arithmetic reaches only whole powers of {x}.")
    return x**whole


term("+(x, y: Int): Int", "The sum.")(operator.add)
term("-(x, y: Int): Int", "The difference.")(operator.sub)
term("*(x, y: Int): Int", "The product.")(lambda x, y: tidy(x * y))
term("neg(x: Int): Int", "The negative.")(operator.neg)
for _sort in ("Rat", "Real", "Complex"):
    term(f"+(x, y: {_sort}): {_sort}", "The sum.")(lambda x, y: tidy(x + y))
    term(f"-(x, y: {_sort}): {_sort}", "The difference.")(lambda x, y: tidy(x - y))
    term(f"*(x, y: {_sort}): {_sort}", "The product.")(lambda x, y: tidy(x * y))
    term(f"neg(x: {_sort}): {_sort}", "The negative.")(operator.neg)
term("/(x, y: Rat): Rat", "The exact quotient.")(numbers.divide)
term("/(x, y: Real): Real", "The exact quotient.")(numbers.divide)
term("/(x: Complex, y: Real): Complex", "The exact quotient.")(numbers.divide)
term("^(x: Rat, n: Int): Rat", "The power; 0^0 is 1.")(numbers.power)
term("^(x, y: Real): Real", "The power; a negative x needs a whole y.")(numbers.power)
term("^(x: Complex, y: Real): Complex", "The power; as for reals if x is real.")(complex_power)
term("mod(a, m: Int): Int", "The remainder, which has the sign of m.")(numbers.remainder)

for _name, _order in _ORDERS.items():
    term(f"{_name}(x, y: Rat): Bool", "The order of numbers.")(_order)
    term(f"{_name}(x, y: Real): Bool", "The order of numbers.")(partial(_by_sign, _order))

term(
    "floor(x: Real): Int", "The greatest integer up to x.", latex=r"\left\lfloor #1 \right\rfloor"
)(numbers.floor)
term("ceil(x: Real): Int", "The least integer from x up.", latex=r"\left\lceil #1 \right\rceil")(
    lambda x: -numbers.floor(-x)
)
for _sort in ("Int", "Rat", "Real"):
    term(f"abs(x: {_sort}): {_sort}", "The absolute value.", latex=r"\left|#1\right|")(
        lambda x: -x if numbers.sign(x) < 0 else x
    )
    term(f"min(x, y: {_sort}): {_sort}", "The smaller number.", latex=r"\min(#1, #2)")(
        lambda x, y: x if compare(x, y) <= 0 else y
    )
    term(f"max(x, y: {_sort}): {_sort}", "The larger number.", latex=r"\max(#1, #2)")(
        lambda x, y: x if compare(x, y) >= 0 else y
    )
term(
    "binom(n, k: Int): Int",
    "The binomial coefficient; 0 for negative k, and for k > n >= 0.",
    latex=r"\binom{#1}{#2}",
    domain="true",
    definition="if k < 0 then 0 else floor(prod((n - i)/(i + 1) for i in 0..k - 1))",
)(numbers.binom)
term(
    "factorial(n: Nat): Int",
    "The product of 1 to n.",
    latex="#1!",
    domain="true",
    definition="prod(i for i in 1..n)",
)(numbers.factorial)
term("gcd(a, b: Int): Int", "The greatest common divisor.", latex=r"\gcd(#1, #2)", domain="true")(
    math.gcd
)
term("lcm(a, b: Int): Int", "The least common multiple.", domain="true")(
    lambda a, b: tidy(math.lcm(a, b))
)
term(
    "divides(a, b: Int): Bool",
    "b is a multiple of a.",
    latex=r"#1 \mid #2",
    domain="true",
    definition="if a = 0 then b = 0 else b mod a = 0",
)(lambda a, b: b % a == 0 if a else b == 0)
term("is_integer(x: Real): Bool", "x is a whole number.", latex=r"#1 \in \mathbb{Z}")(
    lambda x: not compare(x, numbers.floor(x))
)
term("is_natural(n: Int): Bool", "n is at least 0.")(lambda n: n >= 0)
term(
    "is_prime(p: Int): Bool",
    "p is a prime.",
    latex=r"#1 \text{ is prime}",
    domain="true",
    definition="p >= 2 and all(p mod i != 0 for i in 2..p - 1)",
)(integers.is_prime)
term(
    "is_prime_power(q: Int): Bool",
    "q is p^m for a prime p and some m >= 1.",
    latex=r"#1 \text{ is a prime power}",
    domain="true",
    definition="any(any(q = p^m for m in 1..q) for p in 2..q if is_prime(p))",
)(is_prime_power)


@term("sqrt(x: Real): Real", "The square root.", latex=r"\sqrt{#1}", domain="x >= 0")
def _sqrt(x: Real) -> Real:
    return numbers.power(x, numbers.divide(1, 2))


term(
    "log(x, b: Real): Real",
    "The logarithm of x to base b.",
    latex=r"\log_{#2} #1",
    domain="x > 0 and b > 0 and b != 1",
)(numbers.logarithm)
term("indeterminate(name: Text): Complex", "An indeterminate, for writing a polynomial out.")(
    indeterminate
)
term("root_of_unity(p: Prime): Complex", "exp(2 pi i / p).", latex=r"\zeta_{#1}", domain="true")(
    root_of_unity
)
