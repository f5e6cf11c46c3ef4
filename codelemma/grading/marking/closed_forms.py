"""A formula in symbolic parameters. Numbers can show it wrong, but only algebra shows it right."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce

from codelemma._core.checkers.elaboration import traversal
from codelemma._core.checkers.elaboration.elaborator import builtin
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.syntax.printer import expression_text
from codelemma._core.checkers.syntax.tree import (
    Apply,
    Claim,
    Expr,
    Let,
    Name,
    Number,
    Over,
    Statement,
)
from codelemma._core.checkers.vocabulary.table import terms
from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.algebra.numbers import Rational, Real
from codelemma._core.objects.base.errors import InputError, LimitExceeded, Undefined
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.formats.notation import written_arithmetic
from codelemma._core.objects.formats.notation.written_arithmetic import (
    Expression,
    Operation,
    parse_expression,
)
from codelemma.grading import marks
from codelemma.grading.answers.answer_kinds import Blank, KindName
from codelemma.grading.answers.answer_reader import calls_a_term, not_a_value
from codelemma.grading.answers.asides import cleaned, phrases
from codelemma.grading.answers.scalars import FUNCTIONS, arithmetic
from codelemma.grading.marks import Mark
from codelemma.grading.sheets.givens import value_of
from codelemma.grading.sheets.stream import Stream

_Sample = tuple[dict[str, Rational], Real]  # the parameters, and the value wanted there
_POINTS, _TRIES = 24, 3000
_MOST_TERMS = 2_000  # a bound on the expansion that sympy is given
_ARITHMETIC = {"+", "-", "*", "/", "^", "neg", *FUNCTIONS}
_CLOSING = str.maketrans("⌋⌉", "))")
_ARITY = {"binom": 2, "min": 2, "max": 2}


def read_formula(text: str, parameters: Sequence[str]) -> Expression:
    """
    >>> arithmetic(read_formula(r"M = $\\frac{2^n}{n+1}$", ["n"]), {"n": 7})
    16
    """
    text = cleaned(text.replace("⌊", " floor(").replace("⌈", " ceil(").translate(_CLOSING))
    text = re.sub(r"\b(?:binomial|choose|C)\(", "binom(", text)
    text = re.sub(r"\(([^()]+?)\s+\\?choose\s+([^()]+)\)", r"binom(\1, \2)", text)
    text = re.sub(r"(?<![\d])(\d+|[^\W\d]|\([^()]*\))!", r" factorial(\1)", text)
    phrase = next(phrases(text), None)
    if phrase is None or phrase.doubt:
        raise InputError(f"Cannot tell which part of {shown(text)} is the formula.")
    if calls_a_term(phrase.text):
        raise not_a_value(phrase.text)
    if "\n" in phrase.text or re.search(r"\^\s*\d+[^\W\d]", phrase.text):
        raise InputError(f"Write {shown(phrase.text)} on one line, with exponents in brackets.")
    tree = parse_expression(phrase.text, parameters, FUNCTIONS)
    _require_arities(tree)
    return tree


def _require_arities(tree: Expression) -> None:
    if isinstance(tree, Operation):
        if tree.operator in FUNCTIONS and len(tree.operands) != _ARITY.get(tree.operator, 1):
            raise InputError(f"{tree.operator} takes {_ARITY.get(tree.operator, 1)} in brackets.")
        for operand in tree.operands:
            _require_arities(operand)


class FormulaTask:
    """The statement ends with `let f = ...`, which is the value wanted, and then its claim."""

    def __init__(self, statement: Statement, blank: Blank, model: str | None) -> None:
        self.parameters = blank.kind.args
        lets = {c.name: c.value for c in statement.clauses if isinstance(c, Let)}
        target = reduce(
            lambda expr, name: traversal.substitute(expr, {name: lets[name]}),
            reversed(lets),
            lets[blank.name],
        )
        closed = model or _closed_form(target)
        if closed is None:
            raise InputError("`accept` is not in closed form, so the question needs a `model`.")
        self.model = closed if isinstance(closed, str) else expression_text(closed)
        self.tree = read_formula(self.model, self.parameters)
        self.points = list(itertools.islice(self._points(statement, blank.name), _POINTS))
        if not self.points:
            raise InputError("No small values of the parameters meet the assumptions.")

    def _points(self, statement: Statement, name: str) -> Iterator[_Sample]:
        clauses = tuple(c for c in statement.clauses if not isinstance(c, Claim))
        runnable = Runnable(Statement("theorem", "claim", None, clauses))
        kinds = {binder.name: binder.kind for binder in statement.binders}
        stream, seen = Stream("points"), set()
        for attempt in range(_TRIES):
            point = {
                each: numbers.tidy(Fraction(1 + stream.below(11), 12))
                if kinds[each] in (KindName.RAT, "Real") and stream.below(3)
                else stream.below(min(5 + attempt // 4, 33))
                for each in self.parameters
            }
            if (values := tuple(point.values())) not in seen:
                seen.add(values)
                with suppress(InputError):
                    if (outcome := runnable.judge(point)).status == "holds":
                        yield point, value_of(outcome.frame, name)

    def mark(self, text: str, points: Fraction) -> Mark:
        tree = read_formula(text, self.parameters)
        undefined = 0
        for point, wanted in self.points:
            try:
                value = arithmetic(tree, point)
            except Undefined:
                undefined += 1  # algebra may cancel it
                continue
            if numbers.compare(value, wanted):
                where = ", ".join(f"{name} = {at}" for name, at in point.items())
                message = f"At {where} the formula gives {numbers.shown(value)}, which is wrong."
                return marks.wrong(message, "Wrong formula")
        if undefined == len(self.points):
            return marks.wrong("The formula has no value at any point tried.", "Wrong formula")
        if tree == self.tree or _equal_by_algebra(tree, self.tree, self.points):
            return marks.right(points)
        return marks.review(
            "No value tried shows the formula wrong, but algebra cannot confirm it."
        )


def _closed_form(expr: Expr) -> Expr | None:
    """The expression in arithmetic alone, with definitions and short sums written out."""
    if isinstance(expr, Name | Number):
        return expr
    if not traversal.free_names(expr):
        value = evaluate(expr)
        if numbers.is_rational(value):
            return traversal.number(value)
    if isinstance(expr, Over):
        each, *others = expr.generators
        if others or each.condition or expr.kind != "sum" or traversal.free_names(each.domain):
            return None
        members = list(itertools.islice(evaluate(each.domain), 13))
        if not 0 < len(members) < 13 or not all(map(numbers.is_rational, members)):
            return None
        parts = [traversal.substitute(expr.body, {each.name: traversal.number(m)}) for m in members]
        return _closed_form(reduce(lambda left, right: traversal.call("+", left, right), parts))
    if not isinstance(expr, Apply):
        return None
    if expr.name in _ARITHMETIC and not expr.definition:
        args = [arg for arg in map(_closed_form, expr.args) if arg]
        return _applied(expr.name, args) if len(args) == len(expr.args) else None
    meanings = [(expr.definition.parameters, expr.definition.body)] if expr.definition else []
    meanings += [
        (m.parameters, builtin(m.definition)) for m in terms().get(expr.name, ()) if m.definition
    ]
    for parameters, body in meanings:
        if len(parameters) == len(expr.args):
            values = dict(zip(dict(parameters), expr.args, strict=True))
            return _closed_form(traversal.substitute(body, values))
    return None


def _applied(name: str, args: list[Expr]) -> Expr:
    """Without the factors and binomials that unfolding a sum leaves trivial."""
    if name in ("binom", "^") and args[1] in (traversal.ZERO, traversal.ONE):
        return traversal.ONE if args[1] == traversal.ZERO else args[0]
    if name == "*" and traversal.ONE in args:
        return args[args[0] == traversal.ONE]
    return traversal.call(name, *args)


def _equal_by_algebra(first: Expression, second: Expression, points: Sequence[_Sample]) -> bool:
    import sympy

    if _size(first) > _MOST_TERMS:
        raise LimitExceeded("This formula is too large to compare by algebra.")
    symbols = {
        name: sympy.Symbol(
            name,
            real=True,
            integer=all(isinstance(point[name], int) for point, _ in points) or None,
            positive=all(point[name] > 0 for point, _ in points) or None,
        )
        for name in points[0][0]
    }
    with suppress(ValueError, TypeError, NotImplementedError, ZeroDivisionError):
        difference = _symbolic(first, symbols) - _symbolic(second, symbols)
        forms: tuple[Callable[[Real], Real], ...] = (
            lambda x: sympy.cancel(sympy.expand(sympy.expand_func(x))),
            lambda x: sympy.simplify(sympy.expand(x)),
            lambda x: sympy.gammasimp(x.rewrite(sympy.gamma)),
        )
        return any(form(difference) == 0 for form in forms)
    return False


def _size(tree: Expression) -> int:
    """At least the number of terms after expansion."""
    if not isinstance(tree, Operation):
        return 1
    sizes = [_size(operand) for operand in tree.operands]
    if tree.operator in ("*", "/"):
        return reduce(lambda left, right: min(left * right, _MOST_TERMS + 1), sizes)
    if tree.operator in ("^", "binom", "factorial"):
        written = (
            p.value for p in written_arithmetic.parts(tree.operands[-1]) if hasattr(p, "value")
        )
        power = int(min(max(written, default=1), _MOST_TERMS)) * sizes[-1]
        base = sizes[0] + (tree.operator != "^")
        return min(math.comb(base + power - 1, min(power, base - 1, 20)), _MOST_TERMS + 1)
    return sum(sizes)


def _symbolic(tree: Expression, symbols: Mapping[str, Real]) -> Real:
    import sympy

    if isinstance(tree, written_arithmetic.Name):
        return symbols[tree.name]
    if isinstance(tree, written_arithmetic.Number):
        return numbers.symbolic(tree.value)
    operands = [_symbolic(operand, symbols) for operand in tree.operands]
    if all(operand.is_Rational for operand in operands):  # within our limits, and not sympy's
        values = tuple(written_arithmetic.Number(Fraction(int(x.p), int(x.q))) for x in operands)
        return numbers.symbolic(arithmetic(Operation(tree.operator, values), {}))
    operations: dict[str, Callable[..., Real]] = {
        **{"+": sympy.Add, "*": sympy.Mul, "^": sympy.Pow, "-": lambda x: -x},
        **{"/": lambda x, y: x / y, "binom": sympy.binomial, "factorial": sympy.factorial},
        **{"floor": sympy.floor, "ceil": sympy.ceiling, "sqrt": sympy.sqrt},
        **{"min": sympy.Min, "max": sympy.Max},
    }
    return operations[tree.operator](*operands)
