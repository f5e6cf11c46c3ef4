"""Arithmetic as people write it by hand, such as `2x² + α(x − 1)`, as a small tree."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import plain, shown
from codelemma._core.objects.formats.notation.latex import without_latex


@dataclass(frozen=True, slots=True)
class Number:
    value: Fraction


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Operation:
    """`+` and `*` take many operands, `-` one, `/` and `^` two; or a function's name."""

    operator: str
    operands: tuple[Expression, ...]


Expression = Number | Name | Operation

_NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_MOST_DIGITS = 4000  # Python converts no more than about this many


def parse_expression(
    text: str, names: Collection[str] = (), functions: Collection[str] = ()
) -> Expression:
    """Parse text that may use only the given names and functions. `2x` is a product."""
    text = without_latex(plain(text)).replace("**", "^")
    return _Parser(text, names, functions).whole()


def number(digits: str) -> Fraction:
    """The exact value of `12`, `0.25` or `1.000e+00`."""
    exponent = digits.lower().partition("e")[2].lstrip("+-0")
    if len(digits) > _MOST_DIGITS or len(exponent) > 3:
        raise InputError(f"The number {shown(digits)} is too long to read.")
    return Fraction(digits)


class _Parser:
    def __init__(self, text: str, names: Collection[str], functions: Collection[str]) -> None:
        self.text, self.names, self.functions = text, names, functions
        known = sorted({*names, *functions}, key=len, reverse=True)
        token = re.compile("|".join([_NUMBER, *map(re.escape, known), r"\S"]))
        self.tokens: list[str] = [*token.findall(text), ""]
        self.position = self.depth = 0

    @property
    def next(self) -> str:
        return self.tokens[self.position]

    def take(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1]

    def refuse(self, cause: str) -> InputError:
        return InputError(f"Cannot read {shown(self.text)}: {cause}.")

    def unexpected(self) -> InputError:
        if not self.next:
            return self.refuse("it ends too soon" if self.position else "it is empty")
        if self.next.isalpha() or self.next in "\\_":
            allowed = ", ".join(self.names)
            return self.refuse(
                f"the only names here are {allowed}" if allowed else "it has letters"
            )
        return self.refuse(f"{shown(self.next)} is out of place")

    def whole(self) -> Expression:
        try:
            tree = self.sum()
        except RecursionError:  # Python's stack may end before the limit on nesting does
            raise LimitExceeded(f"{shown(self.text)} is nested too deeply to read.") from None
        if self.next:
            raise self.unexpected()
        return tree

    def sum(self) -> Expression:
        terms = [self.product()]
        while self.next in ("+", "-"):
            negative = self.take() == "-"
            terms.append(Operation("-", (self.product(),)) if negative else self.product())
        return terms[0] if len(terms) == 1 else Operation("+", tuple(terms))

    def product(self) -> Expression:
        factors = [self.signed()]
        divisors: list[Expression] = []
        after_division = False
        while True:
            if self.next in ("*", "/"):
                after_division = self.take() == "/"
                (divisors if after_division else factors).append(self.signed())
            elif self.next in _CLOSERS or self.next in self.names or self.next in self.functions:
                if after_division:
                    raise self.refuse("add brackets to show what the denominator is")
                factors.append(self.signed())
            else:
                break
        above = _product(factors)
        return Operation("/", (above, _product(divisors))) if divisors else above

    def signed(self) -> Expression:
        self.depth += 1
        require("nesting", self.depth, "This expression")
        tree: Expression
        if self.next in ("+", "-"):
            tree = Operation("-", (self.signed(),)) if self.take() == "-" else self.signed()
        else:
            tree = self.atom()
            if self.next == "^":
                self.take()
                tree = Operation("^", (tree, self.signed()))
        self.depth -= 1
        return tree

    def atom(self) -> Expression:
        if re.fullmatch(_NUMBER, self.next):
            return Number(number(self.take()))
        if self.next in self.functions and self.tokens[self.position + 1] == "(":
            function, _ = self.take(), self.take()
            arguments = [self.sum()]
            while self.next == ",":
                self.take()
                arguments.append(self.sum())
            self.close(")")
            return Operation(function, tuple(arguments))
        if self.next in self.names:
            return Name(self.take())
        if self.next in _CLOSERS:
            closer = _CLOSERS[self.take()]
            inner = self.sum()
            self.close(closer)
            return inner
        raise self.unexpected()

    def close(self, closer: str) -> None:
        if self.next != closer:
            raise self.unexpected() if self.next else self.refuse(f'a "{closer}" is missing')
        self.take()


def _product(factors: list[Expression]) -> Expression:
    return factors[0] if len(factors) == 1 else Operation("*", tuple(factors))


def parts(tree: Expression) -> list[Expression]:
    """The tree and all that is under it, except exponents and the arguments of functions."""
    if not isinstance(tree, Operation) or tree.operator.isalpha():
        return [tree]
    below = tree.operands[:1] if tree.operator == "^" else tree.operands
    return [tree, *(part for operand in below for part in parts(operand))]


def whole_number(tree: Expression, role: str) -> int:
    """The value of a signed whole number that is written out."""
    match tree:
        case Number(value) if value.denominator == 1:
            return value.numerator
        case Operation("-", (inner,)):
            return -whole_number(inner, role)
    raise InputError(f"{role} must be a whole number, written out.")
