"""Identities by sympy, which is shown only polynomials and quotients in opaque atoms.

It is told of no power, sum or division except as set out here, where each side condition is kept.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from math import comb, prod
from typing import Any

import sympy

from codelemma._core.checkers.elaboration.construction import call, nameless
from codelemma._core.checkers.elaboration.schemas import fill
from codelemma._core.checkers.elaboration.terms import (
    ZERO,
    Aggregate,
    Call,
    Conditional,
    Fold,
    Number,
    Term,
    Text,
    Truth,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_call, is_simple
from codelemma._core.checkers.kernel.laws import UNITS, Law, defined, require
from codelemma._core.checkers.vocabulary import sorts

Symbolic = Any  # sympy has no types
_MOST_TERMS, _HIGHEST_POWER, _MOST_BITS, _MOST_DIVISION = 5000, 200, 100_000, 300_000
_MOST_FACTORED = 30  # terms, and the highest power in one
_RING = {"+": sympy.Add, "*": sympy.Mul, "-": lambda x, y: x - y, "neg": lambda x: -x}
_SUM, _POWER = sympy.Function("sum"), sympy.Function("power")


def identity(left: Term, right: Term, equations: Sequence[Term], boldness: int) -> Law | None:
    """Why two numbers are equal, given the equations. Boldness 1 cancels; 2 splits powers too."""
    reader = _Reader(boldness)
    require(all(is_call(each, "=") for each in equations), "Only equations can be used.")
    pairs = [(left, right), *(each.args for each in equations)]
    require(all(side.sort in sorts.NUMBERS for p in pairs for side in p), "Not numbers.")
    target, *divisors = (_numerator(reader.read(call("-", *pair), {})) for pair in pairs)
    divisors = [each for each in divisors if not each.is_number]
    follows = target == 0
    if divisors and not target.is_number:
        found = sympy.sring([target, *divisors])[0].symbols
        atoms = sorted(found, key=lambda x: (-x.count(_SUM), -x.count(sympy.Symbol), str(x)))
        target, *divisors = map(sympy.ring(atoms, sympy.QQ)[0].from_expr, (target, *divisors))
        follows = any(_divides(some, target) for some in (divisors, *([d] for d in divisors)))
    premises = (defined(left), defined(right), *equations, *reader.conditions)
    return Law(premises, call("=", left, right)) if follows else None


def _divides(divisors: Sequence[Symbolic], rest: Symbolic) -> bool:
    """Whether long division leaves nothing. sympy's own has no limit on its work."""
    work = 0
    while rest and work < _MOST_DIVISION:
        fitting = ((each, rest.ring.monomial_div(rest.LM, each.LM)) for each in divisors)
        divisor, monomial = next((pair for pair in fitting if pair[1] is not None), (None, None))
        if divisor is None:
            return False
        work += len(rest) + len(divisor)
        rest -= divisor.mul_term((monomial, rest.LC / divisor.LC))
    return not rest


def ring_identity(left: Term, right: Term) -> Law | None:
    """Why two elements, words or polynomials are equal, by the laws of commutative rings alone."""
    sort, atoms = left.sort, dict[Term, Symbolic]()

    def read(expr: Term) -> Symbolic:
        if isinstance(expr, Call):
            kinds = [arg.sort for arg in expr.args]
            first, last = expr.args[0] if expr.args else None, expr.args[-1:] and expr.args[-1]
            if expr.name in ("zero_word", "zero", "one"):
                return sympy.Integer(int(expr.name == "one"))
            if expr.name == "constant":
                return read(expr.args[0])
            if expr.name == "*" and isinstance(first, Number) and kinds[0] == sorts.INT:
                return first.value * read(expr.args[1])
            if expr.name == "^" and isinstance(last, Number) and kinds[1] == sorts.INT:
                return _raised(read(expr.args[0]), int(last.value))
            if expr.name in _RING and (
                kinds == [sorts.ELEMENT, sorts.WORD] or kinds == kinds[:1] * len(kinds)
            ):
                return _RING[expr.name](*map(read, expr.args))
        return atoms.setdefault(nameless(expr), sympy.Symbol(f"x{len(atoms)}"))

    if sort not in (sorts.ELEMENT, sorts.WORD, sorts.POLYNOMIAL):
        return None
    is_constant = right in (ZERO, Number(1)) and sort != sorts.WORD
    if not is_constant and right.sort != sort:
        return None
    if _expanded(read(left) - (int(right != ZERO) if is_constant else read(right))) != 0:
        return None
    alike = "alphabet(x) = alphabet(y)" + " and length(x) = length(y)" * (sort == sorts.WORD)
    return Law(
        (defined(left) if is_constant else fill(alike, x=left, y=right),), call("=", left, right)
    )


def _size(term: Symbolic) -> int:
    """At least the number of terms that expanding gives."""
    if term.is_Pow:
        require(abs(term.exp) <= _HIGHEST_POWER, "This power is too high to multiply out.")
        size = comb(_size(term.base) + abs(int(term.exp)) - 1, abs(int(term.exp)))
    else:
        size = (sum if term.is_Add else prod)(
            map(_size, term.args if term.is_Add or term.is_Mul else ())
        )
    require(size <= _MOST_TERMS, "This is too large to multiply out.")
    return size


def _raised(base: Symbolic, exponent: int) -> Symbolic:
    require(abs(exponent) <= _HIGHEST_POWER, "This power is too high to multiply out.")
    bits = max((max(abs(x.p), x.q).bit_length() for x in base.atoms(sympy.Rational)), default=0)
    require(bits * abs(exponent) <= _MOST_BITS, "This is too large to multiply out.")
    return base**exponent


def _expanded(term: Symbolic) -> Symbolic:
    require(not term.has(sympy.zoo, sympy.nan), "This divides by zero.")
    _size(term)
    return sympy.expand(term)


def _numerator(term: Symbolic) -> Symbolic:
    return _expanded(sympy.together(_expanded(term)).as_numer_denom()[0])


class _Reader:
    """`inner` maps the variables of the sums being read to their symbols."""

    def __init__(self, boldness: int) -> None:
        self.boldness = boldness
        self.conditions: dict[Term, None] = {}
        self.functions: dict[Hashable, Callable[..., Symbolic]] = {}

    def read(self, expr: Term, inner: dict[str, Symbolic]) -> Symbolic:
        match expr:
            case Number(value):
                return sympy.Rational(value.numerator, value.denominator)
            case Variable(name):
                return inner[name] if name in inner else sympy.Symbol(name)
            case Aggregate() if is_simple(expr, *UNITS) and expr.sort in sorts.NUMBERS:
                return self._aggregate(expr, inner)
            case Aggregate() | Truth() | Text():
                free = (self.read(Variable(*each), inner) for each in sorted(expr.free))
                return self._atom(nameless(expr), *free)
        args = [self.read(arg, inner) for arg in expr.args]
        numeric = [arg.sort in sorts.NUMBERS for arg in expr.args]
        if isinstance(expr, Conditional) and all(numeric[1:]):
            chosen = self._atom("indicator", args[0])
            return chosen * args[1] + (1 - chosen) * args[2]
        if all(numeric) and is_call(expr, *_RING):
            return _RING[expr.name](*args)
        if all(numeric) and is_call(expr, "/"):
            return args[0] * self._inverse(args[1], expr.args[1], inner)
        if all(numeric) and is_call(expr, "^"):
            return self._power(expr, args[0], args[1], expr.args[1].sort == sorts.INT, inner)
        shape = ["number" if arg.sort in sorts.NUMBERS else arg.sort for arg in expr.args]
        return self._atom((expr.head, *shape), *args)

    def _atom(self, identity: Hashable, *args: Symbolic) -> Symbolic:
        function = self.functions.setdefault(identity, sympy.Function(f"f{len(self.functions)}"))
        return function(0, *map(_expanded, args))

    def _assume(self, relation: str, expr: Term, inner: dict[str, Symbolic], boldness: int) -> bool:
        """Take on a side condition, unless it is about the variable of a sum."""
        if self.boldness < boldness or expr.free_names & inner.keys():
            return False
        if relation == ">" and expr.sort == sorts.COMPLEX:
            return False
        self.conditions[call(relation, expr, ZERO)] = None
        return True

    def _inverse(self, term: Symbolic, expr: Term, inner: dict[str, Symbolic]) -> Symbolic:
        if (term.is_Rational and term != 0) or self._assume("!=", expr, inner, 1):
            require(_numerator(term) != 0, "This divides by zero.")
            return 1 / term
        return self._atom("inverse", term)

    def _power(
        self,
        expr: Call,
        base: Symbolic,
        exponent: Symbolic,
        whole: bool,
        inner: dict[str, Symbolic],
    ) -> Symbolic:
        exponent = _expanded(exponent)
        if exponent.is_Integer:
            base = base if exponent >= 0 else self._inverse(base, expr.args[0], inner)
            return _raised(base, abs(int(exponent)))
        if base == 1:
            return base
        if base == 0 or not self._assume("!=" if whole else ">", expr.args[0], inner, 2):
            return self._atom("power", base, exponent)
        require(_numerator(base) != 0, "This base is zero.")
        return self._split(base, exponent, whole)

    def _split(self, base: Symbolic, exponent: Symbolic, whole: bool) -> Symbolic:
        """A power of a base that is not zero, and is positive unless the exponent is whole."""
        base = _expanded(base)
        if max([_size(base), *(abs(x.exp) for x in base.atoms(sympy.Pow))]) <= _MOST_FACTORED:
            base = sympy.factor(base)
        factors = [f.as_base_exp() for f in sympy.Mul.make_args(base)] if whole else [(base, 1)]
        result = sympy.Integer(1)
        for factor, times in factors:
            small = factor.is_Rational and max(abs(factor.p), factor.q) < 10**9
            for part, count in sympy.factorrat(factor).items() if small else [(factor, 1)]:
                part = sympy.Integer(part) if isinstance(part, int) else part
                root, outer = part.args if whole and isinstance(part, _POWER) else (part, 1)
                for summand in sympy.Add.make_args(_expanded(exponent * times * count * outer)):
                    ratio, monomial = summand.as_coeff_Mul()
                    require(ratio.q == 1 or not whole, "This exponent has a fraction in it.")
                    step = root if monomial / ratio.q == 1 else _POWER(root, monomial / ratio.q)
                    result *= _raised(step, ratio.p)
        return result

    def _aggregate(self, expr: Aggregate, inner: dict[str, Symbolic]) -> Symbolic:
        """A sum is linear: it becomes a combination of sums of monomials, each an atom."""
        (generator,), variable = expr.generators, sympy.Dummy()
        domain, sort = self.read(generator.domain, inner), generator.domain.sort
        body = _expanded(
            self.read(
                expr.body,
                {**inner, generator.name: variable},
            )
        )

        def closed(part: Symbolic) -> Symbolic:
            # A name above those inside it, and the same wherever the sum stands.
            height = max(
                (int(s.name[1:]) + 1 for s in part.free_symbols if s.name[0] == "#"), default=0
            )
            name = sympy.Symbol(f"#{height}")
            return _SUM(
                sympy.Symbol(f"{expr.kind} of {sort}"),
                domain,
                name,
                part.xreplace({variable: name}),
            )

        if expr.kind is Fold.PROD:
            return closed(body)
        size = self._atom(("size", sort), domain)
        parts = (
            summand.as_independent(variable, as_Add=False) for summand in sympy.Add.make_args(body)
        )
        return sympy.Add(
            *(factor * (size * rest if rest.is_number else closed(rest)) for factor, rest in parts)
        )
