"""A claim with some of its parameters put in, tidied for a reader. No verdict rests on this."""

from __future__ import annotations

import operator
from collections.abc import Container, Mapping
from fractions import Fraction
from functools import reduce

import sympy

from codelemma._core.checkers.elaboration.construction import (
    call,
    map_parts,
    negation,
    number,
    substitute,
)
from codelemma._core.checkers.elaboration.schemas import definition_of
from codelemma._core.checkers.elaboration.terms import (
    MIRRORED,
    RELATIONS,
    TRUE,
    Aggregate,
    Call,
    Conditional,
    Connective,
    Fold,
    Logic,
    Number,
    Term,
    Truth,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_call
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.algebra.enclosures import Sympy
from codelemma._core.objects.algebra.sets import listed, size_of
from codelemma._core.objects.base.errors import InputError

_LONGEST_SUM = 24
_HIGHEST_POWER = 64
_LARGEST_FORMULA = 400
_OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


def specialised(
    formula: Term, values: Mapping[str, Term], subject: str, counts: Container[str]
) -> Term:
    """The formula with the values put in, and the part with `subject` alone on the left.

    The names in `counts` are whole numbers from 0, so that some factors are known to be positive.
    """
    formula = _folded(substitute(formula, values))
    return _tidied(formula, subject, counts) if formula.size < _LARGEST_FORMULA else formula


def _folded(expr: Term) -> Term:
    """Compute what has no free name, and write out short sums."""
    try:
        if not expr.free_names:
            value = evaluate(expr)
            if isinstance(value, bool):
                return Truth(value)
            if isinstance(value, int | Fraction):
                return number(value)
        if unfolded := _unfolded(expr):
            return _folded(unfolded)
    except InputError:
        pass
    match expr := map_parts(expr, lambda child: _folded(child)):
        case Connective(Logic.IMPLIES | Logic.AND, [Truth(True), rest]) | Connective(
            Logic.OR, [Truth(False), rest]
        ):
            return rest
        case Connective(Logic.IFF, [Truth(known), rest] | [rest, Truth(known)]):
            return rest if known else negation(rest)
        case Connective(Logic.IMPLIES, [Truth(False), _]):
            return TRUE
        case Conditional(Truth(condition), left, right):
            return left if condition else right
    return expr


def _unfolded(expr: Term) -> Term | None:
    match expr:
        case Call("ball", [_, _, radius]) if not radius.free and (body := definition_of(expr)):
            return _unfolded(body)
        case Aggregate(Fold.SUM, body, (each,)) if not (each.condition or each.domain.free_names):
            domain = evaluate(each.domain)
            is_short = 0 < size_of(domain) <= _LONGEST_SUM
            if is_short and each.domain.sort.args == (sorts.INT,):
                terms = [substitute(body, {each.name: number(i)}) for i in listed(domain)]
                return reduce(lambda left, right: call("+", left, right), terms)
    return None


def _tidied(formula: Term, subject: str, counts: Container[str]) -> Term:
    if isinstance(formula, Connective):
        return map_parts(formula, lambda part: _tidied(part, subject, counts))
    if not (
        is_call(formula, *RELATIONS)
        and all(sorts.fits(arg.sort, sorts.REAL) for arg in formula.args)
    ):
        return formula
    algebra = _Algebra(counts)
    left, right = map(algebra.to_sympy, formula.args)
    relation = formula.name
    unknowns = [symbol for symbol, part in algebra.parts.items() if subject in part.free_names]
    unknowns = [symbol for symbol in unknowns if left.has(symbol) or right.has(symbol)]
    if len(unknowns) == 1 and left.has(*unknowns) != right.has(*unknowns):
        if right.has(*unknowns):
            left, right, relation = right, left, MIRRORED[relation]
        factor, rest = left.as_independent(*unknowns, as_Add=False)
        if factor.is_positive:
            left, right = rest, right / factor
    return call(relation, algebra.written(left), algebra.written(right))


class _Algebra:
    """Passes arithmetic to sympy and back. Any other part goes as a symbol of its own."""

    def __init__(self, counts: Container[str]) -> None:
        self.counts = counts
        self.parts: dict[Sympy, Term] = {}

    def to_sympy(self, expr: Term) -> Sympy:
        match expr:
            case Number(value):
                return sympy.Rational(value.numerator, value.denominator)
            case Call("neg", (operand,)):
                return -self.to_sympy(operand)
            case Call("+" | "-" | "*" | "/" as sign, args) if args[1] != Number(0) or sign != "/":
                return _OPERATIONS[sign](*map(self.to_sympy, args))
            case Call("^", (base, Number(int(power)))) if power <= _HIGHEST_POWER:
                return self.to_sympy(base) ** power
            case Call("^", (base, exponent)):
                exponent = self.written(self.to_sympy(exponent))
                return self._symbol(call("^", base, exponent))
            case Call("binom", (top, Number(int(k)))) if k <= _LONGEST_SUM:
                return sympy.binomial(self.to_sympy(top), k)
        return self._symbol(expr)

    def _symbol(self, expr: Term) -> Sympy:
        for symbol, part in self.parts.items():
            if part == expr:
                return symbol
        is_count = isinstance(expr, Variable) and expr.name in self.counts
        traits = {"integer": True, "nonnegative": True} if is_count else {}
        symbol = sympy.Symbol(f"x{len(self.parts):04}", **traits)
        self.parts[symbol] = expr
        return symbol

    def written(self, value: Sympy) -> Term:
        if value.has(sympy.zoo, sympy.nan):
            return call("/", Number(1), Number(0))
        top, bottom = sympy.fraction(sympy.together(sympy.expand_func(value)))
        parts = [self._polynomial(part) for part in sympy.fraction(sympy.cancel(top / bottom))]
        return parts[0] if parts[1] == Number(1) else call("/", *parts)

    def _polynomial(self, value: Sympy) -> Term:
        total: Term | None = None
        terms = sympy.expand(value).as_ordered_terms()
        for term in sorted(
            terms, key=lambda term: term.could_extract_minus_sign() and term is terms[0]
        ):
            coefficient, product = term.as_coeff_Mul()
            size = number(Fraction(abs(int(coefficient.p)), int(coefficient.q)))
            factors = [size] if size != Number(1) or product == 1 else []
            for base, power in sorted(product.as_powers_dict().items(), key=str) * (product != 1):
                part = self.parts[base]
                factors.append(part if power == 1 else call("^", part, number(int(power))))
            piece = reduce(lambda left, right: call("*", left, right), factors)
            if total is None:
                total = call("neg", piece) if coefficient < 0 else piece
            else:
                total = call("-" if coefficient < 0 else "+", total, piece)
        return total or Number(0)
