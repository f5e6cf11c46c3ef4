"""A formula in symbolic parameters. Numbers can show it wrong, but only algebra shows it right."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial, reduce
from typing import cast

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.elaboration.construction import call, number, substitute, with_args
from codelemma._core.checkers.elaboration.schemas import definition_of
from codelemma._core.checkers.elaboration.statements import Claim, Statement
from codelemma._core.checkers.elaboration.terms import ONE, ZERO, Fold, Number, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, is_simple
from codelemma._core.checkers.evaluation.compiler import evaluate
from codelemma._core.checkers.evaluation.runnable import Runnable
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Sorted, Value
from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.algebra.enclosures import Sympy
from codelemma._core.objects.algebra.numbers import Rational, Real
from codelemma._core.objects.base.errors import InputError, LimitExceeded, Undefined
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.formats.notation import written_arithmetic as by_hand
from codelemma.grading import marks
from codelemma.grading.answers.answer_kinds import Blank
from codelemma.grading.answers.answer_reader import Interpretation, interpretations
from codelemma.grading.answers.cleaning import cleaned
from codelemma.grading.answers.pieces import Option
from codelemma.grading.answers.sentences.assertions import assertion
from codelemma.grading.answers.sentences.equal_values import FUNCTIONS
from codelemma.grading.answers.sentences.lexemes import Notation, Shape
from codelemma.grading.answers.sentences.quantities import asked_by
from codelemma.grading.marking.readings import agreed
from codelemma.grading.marking.rubric import Judgement
from codelemma.grading.marks import Mark
from codelemma.grading.sheets.sheet import Question
from codelemma.grading.sheets.stream import Stream

_Sample = tuple[dict[str, Rational], Real]  # the parameters, and the value wanted there
_POINTS, _TRIES = 24, 3000
_MOST_TERMS = 2_000  # a bound on the expansion that sympy is given
_ARITHMETIC = {"+", "-", "*", "/", "^", "neg", *FUNCTIONS}


def read_formulas(text: str, blank: Blank, ask: str = "") -> list[Interpretation]:
    r"""Each formula that an answer asserts.

    >>> from codelemma.grading.answers.answer_kinds import parse_blanks
    >>> (reading,) = read_formulas(r"M = $\frac{2^n}{n+1}$", *parse_blanks("M: Formula(n)"))
    >>> evaluate(reading.values["M"], {"n": 7})
    16
    """
    parameters = blank.kind.args

    def read(member: str, _: str) -> list[Option]:
        return [Option(cast(Value, _formula(member, parameters)))]

    asked, notation = asked_by(ask, blank), Notation(Shape.PRODUCT, "", (*parameters, *FUNCTIONS))
    found = assertion(_with_calls(cleaned(text)), asked, notation, read)
    return interpretations([blank.name], [found])


def _with_calls(text: str) -> str:
    text = re.sub(r"\b(?:binomial|choose|C)\((?=[^()]*,)", "binom(", text)
    text = re.sub(r"\(([^()]+?)\s+\\?choose\s+([^()]+)\)", r"binom(\1, \2)", text)
    return re.sub(r"(?<![\d])(\d+|(?<![a-z]{2})[^\W\d]|\([^()]*\))!", r" factorial(\1)", text)


def _formula(text: str, parameters: Sequence[str]) -> Term:
    if "\n" in re.sub(r"\s*([-+*/])\s*", r"\1", text.strip()) or re.search(
        r"\^\s*\d+[^\W\d]", text
    ):
        raise InputError(f"Write {shown(text)} on one line, with exponents in brackets.")
    return _term(by_hand.parse_expression(text, parameters, FUNCTIONS))


def _term(written: by_hand.Expression) -> Term:
    if isinstance(written, by_hand.Number):
        return Number(numbers.tidy(written.value))
    if isinstance(written, by_hand.Name):
        return Variable(written.name, sorts.REAL)
    name, operands = written.operator, written.operands
    if len(operands) != FUNCTIONS.get(name, len(operands)):
        raise InputError(f"{name} takes {FUNCTIONS[name]} in brackets.")
    args = [*map(_term, operands)]
    while len(args) > 2:  # in pairs, so that a long sum or product is not deep
        args = [*args[2:], call(name, *args[:2])]
    return call("neg" if name == "-" else name, *args)


class FormulaTask:
    """The statement ends with `let f = ...`, which is the value wanted, and then its claim."""

    def __init__(self, statement: Statement, question: Question) -> None:
        blank = question.slot.blanks[0]
        self.blank, self.ask = blank, question.slot.ask
        self.parameters, self.evaluator = blank.kind.args, question.givens.evaluator
        closed = question.model or _closed_form(statement.abbreviations()[blank.name])
        if closed is None:
            raise InputError("`accept` is not in closed form, so the question needs a `model`.")
        self.model = str(closed)
        self.formula = cast(Term, read_formulas(self.model, blank, self.ask)[0].values[blank.name])
        self.points = list(itertools.islice(self._points(statement, blank.name), _POINTS))
        if not self.points:
            raise InputError("No small values of the parameters meet the assumptions.")

    def _points(self, statement: Statement, name: str) -> Iterator[_Sample]:
        clauses = tuple(c for c in statement.clauses if not isinstance(c, Claim))
        runnable = Runnable(Statement("theorem", "claim", None, clauses), self.evaluator)
        target = runnable.compile(Variable(name, statement.sorts[name]))
        kinds = {binder.name: binder.kind for binder in statement.binders}
        stream, seen = Stream("points"), set()
        for attempt in range(_TRIES):
            point = {
                each: numbers.tidy(Fraction(1 + stream.below(11), 12))
                if kinds[each] in (Kind.RAT, Kind.REAL) and stream.below(3)
                else stream.below(min(5 + attempt // 4, 33))
                for each in self.parameters
            }
            if (values := tuple(point.values())) not in seen:
                seen.add(values)
                with suppress(InputError):
                    if (outcome := runnable.judge(point)).status == "holds":
                        self.evaluator.meter.restart()
                        yield point, target(outcome.frame)

    def mark(self, text: str, points: Fraction) -> Mark:
        def judged(reading: Interpretation) -> Judgement:
            return Judgement(self._mark(cast(Term, reading.values[self.blank.name]), points))

        judgement, reading = agreed(read_formulas(text, self.blank, self.ask), judged)
        is_doubted = judgement.mark.status == "wrong" and reading.doubt
        return marks.review(reading.doubt) if is_doubted else judgement.mark

    def _mark(self, formula: Term, points: Fraction) -> Mark:
        run, undefined = self.evaluator.compile(formula), 0
        self.evaluator.meter.restart()
        for point, wanted in self.points:
            try:
                value = run({**point})
            except Undefined:
                undefined += 1  # algebra may cancel it
                continue
            if numbers.compare(value, wanted):
                where = ", ".join(f"{name} = {at}" for name, at in point.items())
                message = f"At {where} the formula gives {numbers.shown(value)}, which is wrong."
                return marks.wrong(message, "Wrong formula")
        if undefined == len(self.points):
            return marks.wrong("The formula has no value at any point tried.", "Wrong formula")
        if formula == self.formula or _equal_by_algebra(formula, self.formula, self.points):
            return marks.right(points)
        return marks.review(
            "No value tried shows the formula wrong, but algebra cannot confirm it."
        )


def _closed_form(expr: Term) -> Term | None:
    """The expression in arithmetic alone, with definitions and short sums written out."""
    if isinstance(expr, Variable | Number):
        return expr
    if not expr.free and numbers.is_rational(value := evaluate(expr)):
        return number(value)
    if is_simple(expr, Fold.SUM) and not (each := expr.generators[0]).domain.free:
        domain: Sorted = evaluate(each.domain)
        members = list(itertools.islice(domain, 13))
        if not 0 < len(members) < 13 or not all(map(numbers.is_rational, members)):
            return None
        parts = [substitute(expr.body, {each.name: number(member)}) for member in members]
        return _closed_form(reduce(partial(call, "+"), parts))
    if is_call(expr, *_ARITHMETIC):
        args = [arg for arg in map(_closed_form, expr.args) if arg]
        return _applied(expr.name, args) if len(args) == len(expr.args) else None
    body = definition_of(expr)
    return body and _closed_form(body)


def _applied(name: str, args: list[Term]) -> Term:
    """Without the factors and binomials that unfolding a sum leaves trivial."""
    if name in ("binom", "^") and args[1] in (ZERO, ONE):
        return ONE if args[1] == ZERO else args[0]
    if name == "*" and ONE in args:
        return args[args[0] == ONE]
    return call(name, *args)


def _equal_by_algebra(first: Term, second: Term, points: Sequence[_Sample]) -> bool:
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
        forms: tuple[Callable[[Sympy], Sympy], ...] = (
            lambda x: sympy.cancel(sympy.expand(sympy.expand_func(x))),
            lambda x: sympy.simplify(sympy.expand(x)),
            lambda x: sympy.gammasimp(x.rewrite(sympy.gamma)),
        )
        return any(form(difference) == 0 for form in forms)
    return False


def _size(term: Term) -> int:
    """At least the number of terms after expansion."""
    sizes = [_size(arg) for arg in term.args]
    if is_call(term, "*", "/"):
        return min(math.prod(sizes), _MOST_TERMS + 1)
    if is_call(term, "^", "binom", "factorial"):
        power = int(min(max(_numerals(term.args[-1]), default=1), _MOST_TERMS)) * sizes[-1]
        base = sizes[0] + (term.name != "^")
        return min(math.comb(base + power - 1, min(power, base - 1, 20)), _MOST_TERMS + 1)
    return sum(sizes) if sizes else 1


def _numerals(term: Term) -> list[Rational]:
    """The numbers in a term, but for those in exponents and in the arguments of functions."""
    below = () if is_call(term, *FUNCTIONS) else term.args[:1] if is_call(term, "^") else term.args
    return [term.value] if isinstance(term, Number) else [n for t in below for n in _numerals(t)]


def _symbolic(term: Term, symbols: Mapping[str, Sympy]) -> Sympy:
    import sympy

    if isinstance(term, Variable):
        return symbols[term.name]
    operands = [_symbolic(arg, symbols) for arg in term.args]
    if all(operand.is_Rational for operand in operands):  # within our limits, and not sympy's
        values = tuple(number(Fraction(int(x.p), int(x.q))) for x in operands)
        return numbers.symbolic(cast(Real, evaluate(with_args(term, values))))
    operations: dict[object, Callable[..., Sympy]] = {
        **{"+": sympy.Add, "*": sympy.Mul, "^": sympy.Pow, "neg": lambda x: -x},
        **{"/": lambda x, y: x / y, "binom": sympy.binomial, "factorial": sympy.factorial},
        **{"floor": sympy.floor, "ceil": sympy.ceiling, "sqrt": sympy.sqrt},
        **{"min": sympy.Min, "max": sympy.Max},
    }
    return operations[term.head](*operands)
