"""The values among things that are said to be equal, as in `t = (d - 1)/2 = 224/2 = 112`."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.syntax.tree import is_plain
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.cleaning import unbracketed
from codelemma.grading.answers.pieces import Option
from codelemma.grading.answers.scalars import Unacceptable, read_number
from codelemma.grading.answers.sentences.mentions import Mention
from codelemma.grading.answers.sentences.quantities import Asked
from codelemma.grading.answers.sentences.ties_by_name import (
    is_target,
    is_unworked,
    restates,
    untransposed,
)

Read = Callable[[str, str], list[Option]]  # from a bare value, and the words before it
# What a formula may call, each with the number of its arguments.
FUNCTIONS = {"binom": 2, "factorial": 1, "floor": 1, "ceil": 1, "sqrt": 1, "min": 2, "max": 2}
_NOTATION = {
    *("span", "matrix", "word", "code", "polynomial", "element", "permutation", "GF", "A"),
    *("set", "list", "transpose", "abs", "log", *FUNCTIONS),
}
_TURNED = re.compile(r"(?:(?<![§¤] )(?<!and )\bcolumns|\btransposed?)(?: (?:of|is|are|[★:=]))*$")
_TURNED_AFTER = re.compile(r"\b(?:as|by|in|the|its) columns\b")


@dataclass(frozen=True)
class Meaning:
    """A value as it was typed, and what its notation may stand for, the likeliest first."""

    text: str
    options: list[Option]

    def agrees_with(self, other: Meaning) -> bool:
        return any(a.value == b.value for a in self.options for b in other.options)


@dataclass
class EqualValues:
    """`meanings` has the result first. `fault` is why the last member is no value, if it is not."""

    meanings: list[Meaning] = field(default_factory=list)
    fault: InputError | None = None
    is_restated: bool = False  # it has the question's own sum


def not_a_value(text: str) -> Unacceptable:
    message = f"{shown(text)} names what is asked for. Work it out, and give the value."
    return Unacceptable(message, "The question typed back")


def equal_values(mention: Mention, asked: Asked, read: Read) -> EqualValues:
    members, found = mention.members, EqualValues()
    if members[1:] and _is_rounding(members[-1], members[-2]):
        members = members[:-1]
    turned = (unbracketed(each) for each in map(untransposed, members) if each)
    is_turned = any(is_target(each, asked) for each in turned)
    is_turned ^= bool(_TURNED.search(mention.before) or _TURNED_AFTER.search(mention.after))
    label = " ".join([mention.before, *(each for each in members[:-1] if len(each) < 9)])
    if members[-1][1:] and all(is_target(each, asked) for each in members):
        return EqualValues(fault=not_a_value(members[-1]), is_restated=True)
    for member in _without_names(members, asked):
        try:
            options = _options(member, label, is_turned, asked, read)
        except LimitExceeded:
            raise
        except InputError as error:
            is_term = not isinstance(error, Unacceptable) and _calls_a_term(member)
            is_undivided = asked.kind == KindName.POLYNOMIAL and is_unworked(member, asked)
            is_restated = is_term or is_undivided or restates(member, asked)
            found.is_restated |= is_restated
            is_explained = isinstance(error, Unacceptable) or not is_restated
            found.fault = error if is_explained else not_a_value(member)
        else:
            found.meanings.insert(0, Meaning(member, options))
            found.fault = None
    if found.meanings and (found.is_restated or re.search(r"[^\W\d]", members[-1])):
        found.fault = None  # as in `7 = 2t + 1`
    found.meanings.sort(key=lambda each: bool(each.options[0].guess))
    return found


def _without_names(members: list[str], asked: Asked) -> list[str]:
    if not members[1:]:
        return members
    values = members[bool(re.fullmatch(r"[^\W\d]\w*'*", members[0])) :]
    return [each for each in values if each in ("a", "α", "x") or not is_target(each, asked)]


def _options(member: str, label: str, is_turned: bool, asked: Asked, read: Read) -> list[Option]:
    """A matrix that is said to be a transpose is turned back."""
    if restates(member, asked) and asked.kind != KindName.FACTORISATION:  # it may be irreducible
        raise not_a_value(member)
    if (inner := untransposed(member)) and re.search(r"\d", inner):
        with suppress(InputError):
            if isinstance(read(inner, label)[0].value, Matrix):
                member, is_turned = inner, not is_turned
    options = read(member, label)
    if is_unworked(member, asked):
        return [Option(each.value, f"{shown(member)} counts as worked out") for each in options]
    if not (is_turned and isinstance(matrix := options[0].value, Matrix)):
        return options
    slip = [Option(matrix, "it is not meant to be transposed")] * (matrix.height != matrix.width)
    return [Option(matrix.transpose), *slip]


def _is_rounding(decimal: str, fraction: str) -> bool:
    """Whether, as in `4/7 = 0.571`, a decimal or a percentage only rounds a fraction."""
    found = re.fullmatch(r"(\d{1,9}(?= ?%)|\d{0,9}[.,](\d{1,20}))(?:\.\.\.)? ?(%?)", decimal)
    with suppress(InputError):
        if found and "/" in fraction:
            exact = read_number(fraction, whole=False) * (100 if found[3] else 1)
            error = abs(Fraction(found[1].replace(",", ".")) - exact)
            return bool(error * 10 ** len(found[2] or "") < 1)
    return False


def solved(mention: Mention, asked: Asked) -> Meaning | None:
    """What a linear equation such as `2t + 1 = 225` makes of the number asked for."""
    left, right = mention.members[0].replace(" ", ""), mention.members[-1]
    for name in sorted(asked.names) if mention.members[1:] else ():
        pattern = rf"(?<![^\W\d]){re.escape(name)}(?!\w)"
        with suppress(InputError):
            at = [read_number(re.sub(pattern, f"({x})", left), whole=False) for x in (1, 2, 3)]
            if at[1] - at[0] == at[2] - at[1] != 0:
                root = 1 + Fraction(read_number(right, whole=False) - at[0]) / (at[1] - at[0])
                option = Option(numbers.tidy(root), f"the equation is solved for {name}")
                return Meaning(f"{mention.members[0]} = {right}", [option])
    return None


def _calls_a_term(text: str) -> bool:
    """Whether the text is a formula such as `min_distance(C)`."""
    if re.fullmatch(r"(?:d|w|wt|span)\(\s*[A-Z]\w?\s*\)", text) or re.match(r"A\(\d", text):
        return True
    called = set(re.findall(r"([^\W\d]\w*)\(", text)) - _NOTATION
    with suppress(InputError):
        return any(name in vocabulary() for name in called) and is_plain(parse_expression(text))
    return False
