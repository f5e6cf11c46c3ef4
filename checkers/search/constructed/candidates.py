"""A code that could be built: its expression, and the parameters that it is designed to have.

The parameters only choose what is worth building. Every measure in a statement is computed.
"""

from __future__ import annotations

from typing import NamedTuple

from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.meter import Meter
from codelemma._core.checkers.existence.lower import recipes
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.codes.code import Code

_PART_NAMES = ("C", "D")


class Candidate(NamedTuple):
    """`form` is an expression in which {0} and {1} stand for the parts.

    `k` is None for a code that is not linear, and `d` where no formula gives it. A `recipe` is a
    quicker way to the value of the form.
    """

    q: int
    n: int
    size: int
    k: int | None
    d: int | None
    form: str
    parts: tuple[Candidate, ...] = ()
    recipe: recipes.Recipe | None = None

    @property
    def text(self) -> str:
        return self.form.format(*(part.text for part in self.parts))

    @property
    def price(self) -> int:
        """The work of building it from its parts."""
        if self.k is None:
            return 300 + self.size * (self.n + 8) // 4
        return 300 + self.k * self.n * (4 + self.k * (self.q > 2) // 4) // 2

    def then(self, form: str, n: int, d: int | None, lost: int = 0) -> Candidate:
        """A code made from this one alone, which keeps one word in q^lost."""
        size = -(-self.size // self.q**lost) if lost >= 0 else self.size * self.q**-lost
        k = None if self.k is None else self.k - lost
        return Candidate(self.q, n, size, k, d, form, (self,))


def linear(form: str, q: int, n: int, k: int, d: int | None) -> Candidate:
    return Candidate(q, n, q**k, k, d, form)


def nonlinear(form: str, q: int, n: int, size: int, d: int) -> Candidate:
    return Candidate(q, n, size, None, d, form)


def build(candidate: Candidate, built: dict[Candidate, Code], meter: Meter) -> Code:
    """The code. Each part is paid for once, and kept in `built`."""
    if candidate not in built:
        parts = [build(part, built, meter) for part in candidate.parts]
        meter.work += candidate.price
        recipe = candidate.recipe
        code = recipes.build(recipe) if recipe else _value(candidate.form, parts, meter)
        assert isinstance(code, Code)
        built[candidate] = code
    return built[candidate]


def _value(form: str, parts: list[Code], meter: Meter) -> object:
    values = dict(zip(_PART_NAMES, parts, strict=False))
    term = schema(form.format(*_PART_NAMES), dict.fromkeys(values, sorts.CODE))
    evaluator = Evaluator()
    evaluator.meter.allowance = meter.allowance
    return evaluator.evaluate(term, values)


def punctured(code: Candidate) -> Candidate:
    return code.then("puncture({0}, 1)", code.n - 1, code.d and code.d - 1)


def shortened(code: Candidate) -> Candidate:
    return code.then("shorten({0}, 1)", code.n - 1, code.d, lost=1)


def extended(code: Candidate) -> Candidate:
    return code.then("extend({0})", code.n + 1, code.d and code.d + (code.q == 2) * (code.d % 2))


def dual(code: Candidate, d: int | None = None) -> Candidate:
    assert code.k is not None
    return code.then("dual({0})", code.n, d, lost=2 * code.k - code.n)


def repeated(code: Candidate, times: int) -> Candidate:
    """With each column taken so many times."""
    form = f"concatenate({{0}}, repetition({times}, {code.q}))"
    return code.then(form, times * code.n, code.d and times * code.d) if times > 1 else code


def subtracted(code: Candidate) -> Candidate:
    """Of a binary self-dual code, the words that begin 00 or 11, without those two places."""
    form = f"shorten(shorten({{0}}, 1), 1) + repetition({code.n - 2}, 2)"
    return code.then(form, code.n - 2, code.d and max(2, code.d - 2), lost=1)


def _of_both(form: str, first: Candidate, second: Candidate, d: int | None) -> Candidate:
    k = None if first.k is None or second.k is None else first.k + second.k
    size = first.size * second.size
    return Candidate(first.q, first.n + second.n, size, k, d, form, (first, second))


def direct_sum(first: Candidate, second: Candidate) -> Candidate:
    d = first.d and second.d and min(first.d, second.d)
    return _of_both("direct_sum({0}, {1})", first, second, d)


def u_u_plus_v(first: Candidate, second: Candidate) -> Candidate:
    d = first.d and second.d and min(2 * first.d, second.d)
    return _of_both("u_u_plus_v({0}, {1})", first, second, d)


def juxtaposed(first: Candidate, second: Candidate) -> Candidate:
    k = None if first.k is None or second.k is None else min(first.k, second.k)
    d, size = first.d and second.d and first.d + second.d, min(first.size, second.size)
    form = "juxtapose({0}, {1})"
    return Candidate(first.q, first.n + second.n, size, k, d, form, (first, second))


def alphabet_product(first: Candidate, second: Candidate) -> Candidate:
    d, size = first.d and second.d and min(first.d, second.d), first.size * second.size
    form = "alphabet_product({0}, {1})"
    return Candidate(first.q * second.q, first.n, size, None, d, form, (first, second))
