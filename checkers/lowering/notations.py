"""Values that are written as text, such as `word("0110", 2)`, with the numbers that they show."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any

from codelemma._core.checkers.elaboration import terms as typed
from codelemma._core.checkers.elaboration.construction import call
from codelemma._core.checkers.evaluation.conversions import adapter
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.terms import Literal, Symbol, Term, substitute
from codelemma._core.checkers.lowering.kernel_terms import TEXT, Lowering
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import Meaning
from codelemma._core.objects.base.errors import InputError

_F = typed.Variable("F", sorts.ALPHABET)
# Other text, such as `a^2`, is worked out in the field, which is a job for the fast evaluator.
_NUMERALS, _TERMS = re.compile(r"[\d\s,;]*"), re.compile(r"[\d\s*^+x-]*")
_ALPHABETS = ("alphabet", "GF")
# For each term that takes text, the numbers in its value.
_NUMBERS: dict[str, Callable[[Any], Any]] = {
    "element": lambda element: element.value,
    "word": lambda word: word.symbols,
    "polynomial": lambda polynomial: polynomial.coefficients,
    "matrix": lambda matrix: matrix.rows,
    "code": lambda code: [word.symbols for word in code],
    "GF": lambda field: field.modulus,
}


def is_notation(meaning: Meaning) -> bool:
    return meaning.name in _NUMBERS and sorts.TEXT in dict(meaning.parameters).values()


def in_numbers(lowering: Lowering, meanings: Mapping[str, Meaning], term: Term) -> Term:
    """The same value with no text. Its alphabet must be written out, so nothing is computed."""

    def read(part: Term, names: tuple[str, ...] = _ALPHABETS) -> Any:
        if isinstance(part, Literal) and isinstance(part.value, int):
            return part.value
        name = part.head.name if isinstance(part.head, Symbol) else ""
        if name.startswith(TEXT):
            return name.removeprefix(TEXT)
        if name not in meanings or meanings[name].name not in names:
            raise Refused("Text is read only over an alphabet that is written out.")
        wanted = dict(meanings[name].parameters).values()
        checks = (adapter(sorts.base(sort), sort) for sort in wanted)  # such as being a field
        args = zip(checks, map(read, part.args), strict=True)
        return meanings[name].function(*(check(arg) if check else arg for check, arg in args))

    assert isinstance(term.head, Symbol)
    name = meanings[term.head.name].name
    try:
        value = read(term, (name,))
    except InputError as error:
        raise Refused(error.message) from None
    text = read(term.args[1 if name == "GF" else 0])
    is_integral = name == "GF" or (name == "polynomial" and value.field.degree == 1)
    if not (_TERMS if is_integral else _NUMERALS).fullmatch(text):
        raise Refused("Only text that shows its numbers is read.")
    numbers = _listed(_NUMBERS[name](value))
    if name == "GF":
        prime = typed.Number(value.characteristic)
        return lowering.term(call("GF", call("polynomial", numbers, prime)))
    return substitute(lowering.term(call(name, numbers, _F)), {lowering.variable(_F): term.args[1]})


def _listed(numbers: Any) -> typed.Term:
    if isinstance(numbers, int):
        return typed.Number(numbers)
    return typed.Listing(typed.Brackets.LIST, tuple(map(_listed, numbers)))
