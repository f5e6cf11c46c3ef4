"""Reading one value: a number, yes or no, a field element, a word, a polynomial."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from fractions import Fraction

from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.algebra.fields import Alphabet, as_field
from codelemma._core.objects.algebra.numbers import Real
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.base.text import shown
from codelemma._core.objects.formats.notation import symbols
from codelemma._core.objects.formats.notation import written_arithmetic as by_hand
from codelemma._core.objects.formats.notation.matrix_text import read_word
from codelemma._core.objects.formats.notation.written_arithmetic import Expression, Operation
from codelemma.grading.answers.answer_kinds import INFINITY, KindName
from codelemma.grading.answers.cleaning import unbracketed

YES = ("yes", "true", "y", "t", "correct", "✓", "✔")
NO = ("no", "false", "n", "f", "incorrect", "✗", "✘")
_VERDICT = re.compile(
    rf"({'|'.join(YES + NO)})"
    r"(?:$|\s*[,;:.!(\n-]+\s*|\s+(?=(?:it|because|since|as|by|there)\b))(.*)",
    re.IGNORECASE | re.DOTALL,
)
SPELLED = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"),
    *("eleven", "twelve"),
)
_INFINITE = re.compile(r"[-+]?(?:inf|infty|infinity|oo|∞)|[-*]", re.IGNORECASE)


class Unacceptable(InputError):
    """An answer that was understood, and is wrong whatever the question."""

    def __init__(self, message: str, mistake: str) -> None:
        super().__init__(message)
        self.mistake = mistake


def verdict(text: str) -> tuple[bool, str] | None:
    """The yes or no with which the text begins, and the rest of it."""
    found = _VERDICT.fullmatch(text)
    if found is None:
        return None
    said, rest = found[1].lower() in YES, found[2].strip()
    opposite = r"\bfalse\b|\bno\b(?! \w)" if said else r"\b(?:yes|true)\b"
    if re.search(opposite, rest, re.IGNORECASE) or (rest and len(found[1]) == 1):
        return None
    return said, rest


def read_bool(text: str) -> bool:
    if text in ("0", "1"):
        return text == "1"
    if said := verdict(text):
        return said[0]
    raise InputError(f"{shown(text)} is not a plain yes or no.")


def read_number(text: str, whole: bool) -> int | Fraction:
    """A number, or arithmetic on numbers: `7`, `2^4`, `3/8`, `0.375`, `37.5%`."""
    text = unbracketed(text)
    if text.lower() in SPELLED:
        return SPELLED.index(text.lower())
    if re.fullmatch(r"-?[1-9]\d{0,2}(?:[, ]\d{3})+", text):
        if not whole and re.fullmatch(r"-?\d+,\d+", text):
            raise InputError(f"The comma in {text} could mark thousands or decimals.")
        text = re.sub("[, ]", "", text)
    elif not whole and re.fullmatch(r"-?\d+,\d+ ?%?", text):
        text = text.replace(",", ".")
    if whole and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text) and not text.endswith(".000"):
        raise InputError(f"The point in {text} could mark thousands or decimals.")
    if "\n" in text or re.search(r"\d\s+[(\[]", text):
        raise InputError(f"{shown(text)} holds more than one number.")
    if text.endswith("%"):
        text = f"({text[:-1]})/100"
    value = _arithmetic(by_hand.parse_expression(re.sub(r"(?<=[\d)])\s*x\s*(?=[\d(])", "*", text)))
    if not numbers.is_rational(value):
        raise InputError(f"{shown(text)} is not a fraction.")
    if whole and not isinstance(value, int):
        raise Unacceptable(f"{shown(text)} is not a whole number.", "Not a whole number")
    return value


def _arithmetic(tree: Expression) -> Real:
    """The exact value of a tree that has no names, within the limit on the size of numbers."""
    if isinstance(tree, by_hand.Number):
        return numbers.tidy(tree.value)
    assert isinstance(tree, Operation)
    first, *others = operands = [_arithmetic(operand) for operand in tree.operands]
    match tree.operator:
        case "-":
            return -first
        case "/":
            return numbers.divide(*operands)
        case "^":
            return numbers.power(*operands)
    for other in others:
        first = numbers.tidy(first + other if tree.operator == "+" else first * other)
    return first


def read_factors(text: str, alphabet: Alphabet) -> list[tuple[Polynomial, int]]:
    """The factors of a product, as it is written."""
    field = as_field(alphabet, "A polynomial")
    factors = [
        (symbols.polynomial_value(tree, field), power)
        for tree, power in _factors(symbols.parse_polynomial(_dotted(text), field), 1)
    ]
    require("degree", sum(len(f.coefficients) * power for f, power in factors), "This product")
    return factors


def _dotted(text: str) -> str:
    return re.sub(r"(?<=[)\d])\s*\.\s*(?=\()", "*", text)


def _factors(tree: Expression, power: int) -> Iterator[tuple[Expression, int]]:
    match tree:
        case Operation("*", operands):
            for operand in operands:
                yield from _factors(operand, power)
        case Operation("-", (inner,)):
            yield Operation("-", (by_hand.Number(Fraction(1)),)), power
            yield from _factors(inner, power)
        case Operation("^", (base, exponent)) if by_hand.whole_number(exponent, "An exponent") > 0:
            yield from _factors(base, power * by_hand.whole_number(exponent, "An exponent"))
        case _:
            yield tree, power


def product(factors: list[tuple[Polynomial, int]]) -> Polynomial:
    first, *others = (factor**power for factor, power in factors)
    return math.prod(others, start=first)


def _read_word(text: str, alphabet: Alphabet) -> Word:
    word = read_word(re.sub(r"^<(.*)>$", r"(\1)", text), alphabet)
    if not word.symbols:
        raise InputError(f"{shown(text)} has no symbols.")
    return word


def read_scalar(kind: KindName, text: str, alphabet: Alphabet) -> Value:
    """A value of one of the kinds in `answer_kinds.SCALARS`."""
    text = text.strip()
    match kind:
        case KindName.BOOL:
            return read_bool(text)
        case KindName.LOGARITHM:
            if _INFINITE.fullmatch(text):
                return INFINITY
            return read_number(text, whole=True) % (alphabet.order - 1)
        case KindName.ELEMENT:
            return symbols.read_element(text, alphabet)
        case KindName.WORD:
            return _read_word(text, alphabet)
        case KindName.POLYNOMIAL:
            if "\n" in text and not re.search(r"[-+*]\s*\n|\n\s*[-+*]", text):
                raise InputError(f"{shown(text)} holds more than one polynomial.")
            return symbols.read_polynomial(_dotted(text), as_field(alphabet, "A polynomial"))
    value = read_number(text, whole=kind != KindName.RAT)
    if kind == KindName.NAT and value < 0:
        raise Unacceptable(f"{value} is negative.", "A negative number")
    return value
