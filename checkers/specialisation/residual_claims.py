"""A claim with some of its parameters put in, tidied for a reader. No verdict rests on this."""

from __future__ import annotations

from collections.abc import Container, Mapping
from fractions import Fraction
from functools import reduce
from typing import Any

import sympy

from codelemma._core.checkers.elaboration import sort_rules
from codelemma._core.checkers.elaboration.elaborator import builtin
from codelemma._core.checkers.elaboration.sort_rules import Sorts
from codelemma._core.checkers.elaboration.traversal import (
    call,
    free_names,
    map_children,
    number,
    substitute,
    walk,
)
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.syntax.tree import RELATIONS, Apply, Expr, Name, Number, Over, Truth
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.algebra.sets import listed, size_of
from codelemma._core.objects.base.errors import InputError

_LONGEST_SUM = 24
_HIGHEST_POWER = 64
_LARGEST_FORMULA = 400
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "!=": "!="}


def specialised(
    formula: Expr, values: Mapping[str, Expr], bound: Sorts, subject: str, counts: Container[str]
) -> Expr:
    """The formula with the values put in, and the part with `subject` alone on the left.

    The names in `counts` are whole numbers from 0, so that some factors are known to be positive.
    """
    formula = _folded(substitute(formula, values), bound)
    return (
        _tidied(formula, bound, subject, counts)
        if len([*walk(formula)]) < _LARGEST_FORMULA
        else formula
    )


def _folded(expr: Expr, bound: Sorts) -> Expr:
    """Compute what has no free name, and write out short sums."""
    try:
        if not free_names(expr):
            value = evaluate(expr)
            if isinstance(value, bool):
                return Truth(value)
            if isinstance(value, int | Fraction):
                return number(value)
        if unfolded := _unfolded(expr, bound):
            return _folded(unfolded, bound)
    except InputError:
        pass
    match expr := map_children(expr, lambda child: _folded(child, bound)):
        case Apply("implies" | "and", (Truth(True), rest)) | Apply("or", (Truth(False), rest)):
            return rest
        case Apply("iff", (Truth(known), rest)) | Apply("iff", (rest, Truth(known))):
            return rest if known else call("not", rest)
        case Apply("implies", (Truth(False), _)):
            return Truth(True)
        case Apply("if", (Truth(condition), left, right)):
            return left if condition else right
    return expr


def _unfolded(expr: Expr, bound: Sorts) -> Expr | None:
    match expr:
        case Apply("ball", (_, _, radius) as args, None) if not free_names(radius):
            term = sort_rules.meaning(expr, [sorts.INT] * 3).term
            assert term.definition is not None
            body = substitute(builtin(term.definition), dict(zip("qnr", args, strict=True)))
            return _unfolded(body, bound)
        case Over("sum", body, (each,)) if not (each.condition or free_names(each.domain)):
            domain = evaluate(each.domain)
            is_short = 0 < size_of(domain) <= _LONGEST_SUM
            if is_short and sort_rules.sort_of(each.domain, bound).args == (sorts.INT,):
                terms = [substitute(body, {each.name: number(i)}) for i in listed(domain)]
                return reduce(lambda left, right: call("+", left, right), terms)
    return None


def _tidied(formula: Expr, bound: Sorts, subject: str, counts: Container[str]) -> Expr:
    if not isinstance(formula, Apply) or formula.definition:
        return formula
    if formula.name in ("and", "or", "implies", "iff", "not"):
        return map_children(formula, lambda part: _tidied(part, bound, subject, counts))
    exact = (sorts.INT, sorts.RAT, sorts.REAL)
    if formula.name not in RELATIONS or any(
        sort_rules.sort_of(a, bound) not in exact for a in formula.args
    ):
        return formula
    algebra = _Algebra(counts)
    left, right = map(algebra.to_sympy, formula.args)
    relation = formula.name
    unknowns = [symbol for symbol, part in algebra.parts.items() if subject in free_names(part)]
    unknowns = [symbol for symbol in unknowns if left.has(symbol) or right.has(symbol)]
    if len(unknowns) == 1 and left.has(*unknowns) != right.has(*unknowns):
        if right.has(*unknowns):
            left, right, relation = right, left, _MIRRORED[relation]
        factor, rest = left.as_independent(*unknowns, as_Add=False)
        if factor.is_positive:
            left, right = rest, right / factor
    return call(relation, algebra.written(left), algebra.written(right))


class _Algebra:
    """Passes arithmetic to sympy and back. Any other part goes as a symbol of its own."""

    def __init__(self, counts: Container[str]) -> None:
        self.counts = counts
        self.parts: dict[Any, Expr] = {}

    def to_sympy(self, expr: Expr) -> Any:
        match expr:
            case Number(value):
                return sympy.Rational(value.numerator, value.denominator)
            case Apply("neg", (operand,)):
                return -self.to_sympy(operand)
            case Apply("+" | "-" | "*" | "/" as sign, args) if args[1] != Number(0) or sign != "/":
                x, y = map(self.to_sympy, args)
                return (
                    x + y
                    if sign == "+"
                    else x - y
                    if sign == "-"
                    else x * y
                    if sign == "*"
                    else x / y
                )
            case Apply("^", (base, Number(int(power)))) if power <= _HIGHEST_POWER:
                return self.to_sympy(base) ** power
            case Apply("^", (base, exponent)):
                exponent = self.written(self.to_sympy(exponent))
                return self._symbol(call("^", base, exponent))
            case Apply("binom", (top, Number(int(k))), None) if k <= _LONGEST_SUM:
                return sympy.binomial(self.to_sympy(top), k)
        return self._symbol(expr)

    def _symbol(self, expr: Expr) -> Any:
        for symbol, part in self.parts.items():
            if part == expr:
                return symbol
        is_count = isinstance(expr, Name) and expr.name in self.counts
        traits = {"integer": True, "nonnegative": True} if is_count else {}
        symbol = sympy.Symbol(f"x{len(self.parts):04}", **traits)
        self.parts[symbol] = expr
        return symbol

    def written(self, value: Any) -> Expr:
        if value.has(sympy.zoo, sympy.nan):
            return call("/", Number(1), Number(0))
        top, bottom = sympy.fraction(sympy.together(sympy.expand_func(value)))
        parts = [self._polynomial(part) for part in sympy.fraction(sympy.cancel(top / bottom))]
        return parts[0] if parts[1] == Number(1) else call("/", *parts)

    def _polynomial(self, value: Any) -> Expr:
        total: Expr | None = None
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
