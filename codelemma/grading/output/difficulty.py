"""Rough measures of how hard one variant of a question is, to compare it with the others."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from codelemma._core.checkers.elaboration.terms import Call, Variable
from codelemma._core.checkers.elaboration.traversal import walk
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.frames import Frame
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.numbers import Rational
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet, member_at, size_of
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma.grading.answers.answer_kinds import ALONE, KindName
from codelemma.grading.marking.answer_key import AnswerKey
from codelemma.grading.output.question_text import printed_values
from codelemma.grading.sheets.model_answers import Model
from codelemma.grading.sheets.sheet import Question
from codelemma.grading.sheets.variants import Posed, Variant

# By hand, these go through the words of a code, or through those of its dual.
_OVER_THE_WORDS = {
    *("min_distance", "min_weight", "weights", "weight_count", "weight_enumerator"),
    *("nearest_codewords", "covering_radius", "leaders", "corrects", "detects"),
}
# Each measure in words, and by what factor and what amount two variants must differ in it.
_MUCH = (
    ("What is given has from {} to {} symbols", 3, 8),
    ("The model answer has from {} to {} symbols", 3, 12),
    ("The work takes from about {} to about {} steps", 8, 40),
)


class Difficulty(NamedTuple):
    given: int
    answer: int
    work: int


def difficulty_of(key: AnswerKey, variant: Variant, posed: Posed) -> Difficulty:
    question, givens = posed.question, posed.question.givens
    model = Model() if question.kind in ALONE else key.model(variant, question.id)
    earlier = key.earlier_models(variant, question)
    frame = posed.frame({**(earlier or {}), **model.values})
    roots = givens.roots_of(*question.conditions) | {*posed.drawn}
    printed = (
        term for term in printed_values(key.sheet, question) if givens.roots_of(term) & roots
    )
    given = sum(symbols_in(givens.value(term, frame)) for term in printed)
    if not model.values or earlier is None:
        return Difficulty(given, 0, 0)
    answer = sum(
        len(model.text or "") // 2
        if blank.kind.name == KindName.FACTORISATION
        else symbols_in(model.values[blank.name])
        for blank in question.slot.blanks
    )
    return Difficulty(given, answer, _work(question, frame))


def symbols_in(value: Value) -> int:
    """How much there is to read or to write."""
    match value:
        case Word():
            return len(value)
        case Matrix():
            return value.height * value.width
        case Code():
            return value.length * (value.dimension if isinstance(value, LinearCode) else value.size)
        case Polynomial():
            return len(value.coefficients)
        case Permutation():
            return value.degree
        case tuple() | FiniteSet():
            size = size_of(value)
            return size and size * symbols_in(member_at(value, size - 1))
    if isinstance(value, Rational):
        return 1 + (value.numerator * value.denominator).bit_length() * 3 // 10
    return 1


def _work(question: Question, frame: Frame) -> int:
    """The turns of the loops in `accept` and in what it rests on, and the words gone through."""
    givens, evaluator, words = question.givens, Evaluator(), 0
    names = {name for condition in question.conditions for name in condition.free_names}
    beneath = givens.beneath(names, givens.definitions)
    lets = [
        term for name, term in givens.definitions.items() if name in beneath and givens.roots[name]
    ]
    for term in (*question.conditions, *lets):
        sorts = dict(term.free)
        values = {name: givens.value(Variable(name, sorts[name]), frame) for name in sorts}
        evaluator.evaluate(term, values)
        for part in walk(term):
            if isinstance(part, Call) and part.name in _OVER_THE_WORDS:
                for arg in (arg for arg in part.args if arg.free <= term.free):
                    if isinstance(code := givens.value(arg, frame), Code):
                        dual = code.alphabet.order**code.length // code.size
                        words += min(code.size, dual) if code.is_linear else code.size**2 // 2
    return 1 + evaluator.meter.used + words


def unevenness(difficulties: Mapping[str, Difficulty], named: bool) -> str:
    """How the students' variants differ, if they differ much."""
    for index, (sentence, factor, amount) in enumerate(_MUCH):
        known = sorted((each[index], who) for who, each in difficulties.items() if each[index])
        if known:
            (least, lucky), (most, unlucky) = known[0], known[-1]
            if most >= factor * least and most - least >= amount:
                whose = f" (compare {lucky} with {unlucky})" if named else ""
                return f"{sentence.format(f'{least:,}', f'{most:,}')}{whose}."
    return ""
