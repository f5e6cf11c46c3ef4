"""Why an answer fails a condition, with something that the student can check by hand."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple, TypeVar, cast

from codelemma._core.checkers.elaboration import terms
from codelemma._core.checkers.elaboration.construction import conjunction, negation
from codelemma._core.checkers.elaboration.terms import Call, Logic, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective
from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Record, Value
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.numbers import Real, compare
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet, listed, member_at
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.codes import written_tables
from codelemma._core.objects.codes.code import Code, LinearCode, as_linear
from codelemma._core.objects.codes.constructions.propagation import minimum_weight_word
from codelemma._core.objects.codes.cosets import fault_in_leaders, leaders_of
from codelemma.grading.marking.condition_words import (
    MEASURES,
    is_told,
    printed,
    property_of,
    quantity,
)
from codelemma.grading.sheets.sheet import Question, opened


class Slip(NamedTuple):
    """`mistake` is the same for all who slip in the same way."""

    mistake: str
    message: str


Dividend = TypeVar("Dividend", int, Polynomial)
_NEEDED = {"=": "", "!=": "other than ", "<": "below ", "<=": "at most ", ">": "above "}
_NEEDED[">="] = "at least "
_FALLS_SHORT = Slip("An argument falls short", "The steps hold, but do not show what is asked.")
_LACKING = Slip("Lacks a member", "Something that belongs is missing.")
_UNMET = Slip("A condition is not met", "The answer does not meet all that the question asks.")


def brief(value: Value, most: int | None = 120) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        inside = ", ".join(brief(each, most) for each in value)
        text = f"({inside})" if isinstance(value, Record) else f"[{inside}]"
    elif isinstance(value, FiniteSet) and value.size <= 200:
        text = f"{{{', '.join(brief(each, most) for each in value)}}}"
    else:
        text = value_text(value) if isinstance(value, int) else str(value)
    return text if most is None or len(text) <= most else f"{text[: most - 3]}..."


class Witness:
    """Explains false formulas. A value that does not rest on the answer is not given away."""

    def __init__(self, question: Question, frame: Frame) -> None:
        self.question, self.frame = question, frame

    def value(self, expr: Term) -> Value:
        return self.question.givens.value(expr, self.frame)

    def is_theirs(self, expr: Term) -> bool:
        return bool(expr.free_names & self.question.answer_sorts.keys())

    def fault(self, formula: Term) -> Slip:
        with suppress(InputError, StopIteration):  # the mark stands without a witness
            if found := self._found(formula):
                return found
        is_denied = is_connective(formula, Logic.NOT)
        if said := property_of(formula.args[0] if is_denied else formula, self.question):
            whose, what = said
            if is_denied:
                return Slip(f"Is {what}", _sentence(f"{whose} is {what}, and must not be"))
            return Slip(f"Not {what}", _sentence(f"{whose} is not {what}"))
        return _UNMET

    def _found(self, formula: Term) -> Slip | None:
        match formula:
            case terms.Connective(Logic.AND, [left, right]):
                return self.fault(right if self.value(left) else left)
            case terms.Connective(Logic.IMPLIES, [_, right]):
                return self.fault(right)
            case terms.Conditional(condition, left, right):
                return self.fault(left if self.value(condition) else right)
            case (Variable() as answer) | terms.Connective(Logic.NOT, [Variable() as answer]):
                return self._not_asked(answer)
            case terms.Connective(Logic.IFF, [left, right]):
                return self._comparison("=", left, right)
            case Call(name, [left, right]) if name in terms.RELATIONS:
                return self._comparison(name, left, right)
            case Call("in", [member, Variable() as answer]) if self.is_theirs(answer):
                return None if self.is_theirs(member) else _LACKING
            case Call("is_subset", [left, right]) if self.is_theirs(left) != self.is_theirs(right):
                return (
                    _extra(self.value(left), self.value(right))
                    if self.is_theirs(left)
                    else _LACKING
                )
            case Call("in" | "divides", [first, _]) if not self.is_theirs(first):
                return None  # a witness would show a value that the student may not have
            case Call("in", [member, Call(name, [first, second])]) if name in _SETS:
                return _SETS[name](*map(self.value, (member, first, second)))
            case Call(name, args) if name in _TERMS:
                return _TERMS[name](*map(self.value, args))
            case terms.Use() if (body := opened(formula)) != formula:
                return self.fault(body)
            case terms.Aggregate(terms.Fold.ALL, body, generators):
                return self._exception(body, generators)
        return None

    def _exception(self, body: Term, generators: tuple[terms.Generator, ...]) -> Slip:
        names = frozenset(each.name for each in generators)
        if is_call(body, "in") and self.is_theirs(body.args[1]):
            return _UNMET if self.is_theirs(generators[0].domain) else _LACKING
        *outer, last = generators
        failing = conjunction(filter(None, [last.condition, negation(body)]))
        bound = terms.Listing(terms.Brackets.TUPLE, (*(g.variable for g in generators), terms.ZERO))
        ranges = (*outer, replace(last, condition=failing))
        cases = self.value(terms.Aggregate(terms.Fold.LIST, bound, ranges))
        first = list(zip(generators, member_at(cases, 0), strict=False))
        if is_told(body, self.question, names):
            where = ", ".join(f"{each.name} = {brief(value)}" for each, value in first)
            return Slip(f"Fails {printed(body)}", f"{printed(body)} is false for {where}.")
        if all(self.is_theirs(each.domain) for each in generators):
            culprits = " and ".join(brief(value) for _, value in first)
            return Slip(_UNMET.mistake, f"What the question asks fails at {culprits}.")
        return _UNMET

    def _not_asked(self, expr: Term) -> Slip:
        part = f"{expr} = " if self.question.slot.blanks[1:] else ""
        text = f"{part}{brief(self.value(expr))}"
        return Slip(f"Answered {text}", f"The answer {text} is not the right one.")

    def _comparison(self, relation: str, theirs: Term, other: Term) -> Slip | None:
        if not self.is_theirs(theirs):
            relation, theirs, other = terms.MIRRORED[relation], other, theirs
        value, wanted = self.value(theirs), self.value(other)
        is_whole = isinstance(theirs, Variable) or is_call(theirs, "span", "kernel", "set", "code")
        if relation == "=" and is_whole and (difference := _difference(value, wanted)):
            return difference
        if self.question.is_answer(theirs):
            return self._claimed(value, other) or self._not_asked(theirs)
        name = theirs.name if isinstance(theirs, Call) else ""
        what = quantity(theirs, self.question)
        # Arithmetic on a number is the equation that is to be set up and solved.
        if what is None or (theirs.sort in sorts.NUMBERS and name in ("+", "-", "*", "/", "^")):
            return None
        message = f"{what} is {brief(value)}"
        if isinstance(other, terms.Number) and is_told(other, self.question):
            message += f", and must be {_NEEDED[relation]}{brief(wanted)}"
        else:
            message += ", which is not what the question asks for"
        if name == "min_distance" and isinstance(code := self.value(theirs.args[0]), Code):
            is_short = compare(code.min_distance - (relation == ">"), cast(Real, wanted)) < 0
            message += f": {closest(code)}" if is_short else ""
        mistake = f"The {MEASURES[name]} is wrong" if name in MEASURES else f"{what} is wrong"
        return Slip(mistake, _sentence(message))

    def _claimed(self, value: Value, other: Term) -> Slip | None:
        """Evidence against a value that is claimed for a term."""
        match self.question.givens.unfolded(other):
            case Call("min_distance", [of]) if isinstance(code := self.value(of), Code):
                if compare(cast(Real, value), code.min_distance) > 0:
                    return Slip("Distance too large", f"It is not {value}: {closest(code)}.")
                return Slip("Distance too small", f"No two codewords are at distance {value}.")
            case Call("decoded", [Call(_, [by, received])]):
                match value, self.value(by), self.value(received):
                    case Word() as answer, Code() as code, Word() as word:
                        return _not_nearest(answer, code, word)
            case Call("is_irreducible", [of]) if value:
                if isinstance(polynomial := self.value(of), Polynomial):
                    return _reducible(polynomial)
        return None


def _sentence(text: str) -> str:
    """A name such as `w` keeps its case."""
    starts_in_words = text.startswith(("the ", "your "))
    return f"{text[0].upper() if starts_in_words else text[0]}{text[1:]}."


def _extra(theirs: Value, allowed: Value) -> Slip | None:
    extra = (member for member in listed(theirs) if member not in FiniteSet.of(cast(Code, allowed)))
    return next(
        (Slip("Has a member too many", f"{brief(m)} does not belong.") for m in extra), None
    )


def closest(code: Code) -> str:
    if isinstance(code, LinearCode):
        first, second = Word.zero(code.alphabet, code.length), minimum_weight_word(code)
    else:
        pairs = combinations(code, 2)
        first, second = next((u, v) for u, v in pairs if u.distance(v) == code.min_distance)
    return f"the words {brief(first)} and {brief(second)} are at distance {first.distance(second)}"


def _length(word: Word, length: int) -> Slip | None:
    if len(word) == length:
        return None
    return Slip("Wrong length", f"{brief(word)} has length {len(word)}, and not {length}.")


def _difference(value: Value, wanted: Value) -> Slip | None:
    if isinstance(value, Word) and isinstance(wanted, Word):
        return _length(value, len(wanted))
    if isinstance(value, Code | FiniteSet) and isinstance(wanted, Code | FiniteSet):
        for member in value.generator_matrix if isinstance(value, LinearCode) else listed(value):
            if member not in wanted:
                return Slip("Has a member too many", f"{brief(member)} does not belong.")
        return Slip("Lacks a member", f"Some are missing: there are more than {value.size}.")
    if isinstance(value, Matrix) and isinstance(wanted, Matrix):
        if (value.height, value.width) != (wanted.height, wanted.width):
            return Slip("Wrong shape", f"The matrix cannot be {value.height} by {value.width}.")
        value, wanted = value.rows, wanted.rows
    if not (isinstance(value, tuple) and isinstance(wanted, tuple)):
        return None
    part = "Row" if wanted and isinstance(wanted[0], tuple) else "Entry"
    if len(value) != len(wanted):
        return Slip("Wrong length", f"There are {len(value)}, where {len(wanted)} are needed.")
    index = next(i + 1 for i in range(len(value)) if value[i] != wanted[i])
    return Slip(f"{part} {index} is wrong", f"{part} {index} is the first that is wrong.")


def _not_a_member(member: Value, collection: Value) -> Slip | None:
    if not (isinstance(member, Word) and isinstance(collection, Code)):
        message = f"{brief(member)} is not one of the right values."
        return Slip("Not among the right values", message)
    if fault := _length(member, collection.length):
        return fault
    reason = ""
    if isinstance(collection, LinearCode):
        check = next(row for row in collection.check_matrix if row.dot(member))
        reason = f": every codeword is orthogonal to {brief(check)}, and it is not"
    return Slip("Not a codeword", f"{brief(member)} is not a codeword{reason}.")


def _not_nearest(word: Word, code: Code, received: Word) -> Slip | None:
    if word not in code:
        return _not_a_member(word, code)
    nearest = min(listed(code), key=received.distance)
    if received.distance(nearest) == received.distance(word):
        return None
    return Slip(
        "Not a nearest codeword",
        f"{word} is at distance {received.distance(word)} from {received}, but the codeword "
        f"{nearest} is at distance {received.distance(nearest)}.",
    )


def _not_a_leader(word: Word, code: Code) -> Slip:
    lighter = leaders_of(word, code)[0]
    return Slip("Not a coset leader", f"{lighter} lies in the coset of {word}, and is lighter.")


def _not_their_leader(word: Word, member: Word, code: Code) -> Slip:
    if word - member not in code:
        return Slip("In another coset", f"{word} - {member} is not a codeword: the cosets differ.")
    return _not_a_leader(word, code)


def _not_a_basis(matrix: Matrix, code: Code, checks: bool) -> Slip | None:
    code = as_linear(code, "A matrix")
    space = code.dual if checks else code
    if matrix.width != code.length:
        turned = " It may be transposed." if matrix.height == code.length else ""
        message = f"The rows have length {matrix.width}, and the code has length {code.length}."
        return Slip("Rows of the wrong length", message + turned)
    for number, row in enumerate(matrix, 1):
        if row in space:
            continue
        other = next(word for word in space.dual.generator_matrix if word.dot(row))
        message = f"Row {number} is not orthogonal to the codeword {brief(other)}."
        if not checks:
            message = f"Row {number} is not a codeword: it is not orthogonal to {brief(other)}, "
            message += "as every codeword is."
        if LinearCode.generated_by(matrix) == space.dual:
            return Slip("Generator and check matrix exchanged", message)
        return Slip("A row is not a check" if checks else "A row is not a codeword", message)
    if matrix.rank < matrix.height:
        pivots = matrix.transpose.pivots
        number = next(i for i in range(matrix.height) if i not in pivots) + 1
        what = "a combination of the rows above it" if any(matrix.rows[number - 1]) else "zero"
        return Slip("Dependent rows", f"The rows are not independent: row {number} is {what}.")
    spanned = LinearCode.generated_by(matrix)
    if checks:
        word = next(word for word in spanned.dual.generator_matrix if word not in code)
        return Slip("Too few rows", f"{brief(word)} passes every check, but is not a codeword.")
    word = next(word for word in code.generator_matrix if word not in spanned)
    return Slip("Too few rows", f"The codeword {brief(word)} is not a combination of the rows.")


def _not_linear(code: Code) -> Slip:
    words = listed(code)[:300]
    missing = (f"{a}*{u} = {a * u}" for u in words for a in code.alphabet if a * u not in code)
    sums = (f"{u} + {v} = {u + v}" for u, v in combinations(words, 2) if u + v not in code)
    return Slip("Not linear", f"It is not linear: {next(sums, '') or next(missing)} is missing.")


def _not_cyclic(code: Code) -> Slip:
    if not isinstance(code, LinearCode):
        return _not_linear(code)
    shifts = ((w, Word(w.alphabet, w.symbols[-1:] + w.symbols[:-1])) for w in code.generator_matrix)
    word, shifted = next(pair for pair in shifts if pair[1] not in code)
    return Slip("Not cyclic", f"{word} is a codeword, but its shift {shifted} is not.")


def _reducible(polynomial: Polynomial) -> Slip:
    if len(polynomial.coefficients) < 2:
        return Slip("Not irreducible", "A constant is not irreducible.")
    return Slip("Not irreducible", f"{polynomial.factors[0][0]} divides {brief(polynomial)}.")


def _not_a_divisor(divisor: Dividend, whole: Dividend) -> Slip:
    message = f"Dividing {brief(whole)} by {brief(divisor)} leaves {brief(whole % divisor)}."
    return Slip("Not a divisor", message)


def _table(mistake: str, fault_in: Callable[..., str]) -> Callable[..., Slip]:
    def fault(rows: Value, other: Value) -> Slip:
        text = fault_in(listed(rows), other)
        return Slip(mistake, f"{text if text.startswith('z(') else text[0].upper() + text[1:]}.")

    return fault


# Why a word is not in the set that a term gives, and why a term is false.
_SETS: dict[str, Callable[..., Slip | None]] = {
    "nearest_codewords": _not_nearest,
    "leaders": _not_their_leader,
}
_TERMS: dict[str, Callable[..., Slip | None]] = {
    "in": _not_a_member,
    "is_check_matrix": lambda matrix, code: _not_a_basis(matrix, code, checks=True),
    "is_generator_matrix": lambda matrix, code: _not_a_basis(matrix, code, checks=False),
    "is_coset_leader": _not_a_leader,
    "is_linear": _not_linear,
    "is_cyclic": _not_cyclic,
    "is_irreducible": _reducible,
    "divides": lambda divisor, whole: _not_a_divisor(divisor, whole) if divisor else None,
    "corrects": lambda code, _: Slip("Words too close", f"It does not: {closest(code)}."),
    "detects": lambda code, _: Slip("Words too close", f"It does not: {closest(code)}."),
    **dict.fromkeys(("rules_out", "shows_at_most"), lambda *_: _FALLS_SHORT),
    "are_coset_leaders": _table("Wrong coset leaders", fault_in_leaders),
    "is_slepian_array": _table("Wrong Slepian array", written_tables.fault_in_slepian_array),
    "is_standard_array_with_syndromes": _table(
        "Wrong Slepian array", written_tables.fault_in_array_with_syndromes
    ),
    "is_syndrome_table": _table("Wrong syndrome table", written_tables.fault_in_syndrome_table),
    "is_zech_table": _table("Wrong Zech table", written_tables.fault_in_zech_table),
}
