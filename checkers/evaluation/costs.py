"""Estimates of the work that a term does, from the sizes of its arguments and its result."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import isqrt

from codelemma._core.checkers.elaboration.terms import Call, Term, Use
from codelemma._core.checkers.elaboration.traversal import walk
from codelemma._core.checkers.evaluation.meter import Meter
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import Choice
from codelemma._core.checkers.vocabulary.values import Function, Sorted, Value
from codelemma._core.objects.algebra.fields import Alphabet, Element, Field
from codelemma._core.objects.algebra.formal import Formal
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.numbers import Real
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.algebra.structures import Structure
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code, LinearCode

_SMALL = (sorts.BOOL, sorts.INT, sorts.RAT, sorts.ELEMENT, sorts.ALPHABET, sorts.TEXT)
# These read a stored value, or describe a set without listing it.
_IMMEDIATE = frozenset(
    {"length", "dim", "size", "alphabet", "alphabet_size", "is_linear", "height", "width"}
    | {"degree", "at", "..", "words", "weight", "distance", "inputs", "outputs", "coefficient"}
    | {"plus", "times", "members"}
)
# These are computed once for a code, and then remembered.
_REMEMBERED = frozenset(
    {"min_distance", "weight_count", "weights", "covering_radius", "is_mds", "is_perfect"}
    | {"dual", "generator_matrix", "check_matrix", "in", "=", "!=", "weight_enumerator"}
)
# These visit every word of their code, and these every word of the space around it.
_OVER_THE_CODE = frozenset(
    {"coset", "leaders", "is_coset_leader", "corrects", "detects", "concatenate"}
    | {"nearest_codewords", "most_likely_codewords", "decode_nearest", "decode_most_likely"}
    | {"equivalent", "monomially_equivalent", "permutation_equivalent"}
)
_OVER_THE_SPACE = frozenset(
    {"cosets", "leader_choices", "slepian_array", "decoding_processes", "nearest_processes"}
    | {"nearest_process", "most_likely_process"}
)
_WEIGHTS = {
    **{"/": 3, "^": 3, "distance": 3, "dot": 4, "ball": 12, "symmetric_channel": 100},
    **{"A": 600, "largest_code": 600, "cyclic_codes": 600, "decoding_processes": 2000},
    **{"log": 300, "sqrt": 200, "entropy": 600, "capacity": 1000, "bhattacharyya": 500},
}
# These make a long number from short ones, in a time that grows with its length.
_GROWING = frozenset({"^", "binom", "factorial", "ball"})
_SHORT = 2**1024
_LISTED_AT_MOST, _VISITED_AT_MOST = 512, 2**20


def weight(term: Term) -> int:
    """The work of one pass over a term, without its loops and its larger objects."""
    return sum(
        _WEIGHTS.get(node.name, 1) if isinstance(node, Call | Use) else 1 for node in walk(term)
    )


def bulk(value: object) -> int:
    """The work of building a value, or of reading it through once."""
    return _BULKS.get(type(value), _other_bulk)(value)


def _other_bulk(value: object) -> int:
    for kind in (LinearCode, Code, Matrix):
        if isinstance(value, kind):
            return _BULKS[kind](value)
    return 400 if hasattr(value, "is_Rational") else 2


_BULKS: dict[type, Callable[..., int]] = {
    **dict.fromkeys((int, bool), lambda _: 0),
    **dict.fromkeys((Element, Alphabet, Field, Fraction), lambda _: 2),
    Word: lambda word: 2 + len(word.symbols) // 4,
    LinearCode: lambda code: 20 + (code.dimension + 2) * (code.length + 8) // 2,
    Code: lambda code: 10 + code.size * (code.length + 8) // 4,
    Matrix: lambda matrix: 6 + (len(matrix.rows) + 1) * (matrix.width + 8) // 2,
    Polynomial: lambda polynomial: 4 + 2 * len(polynomial.coefficients),
    FiniteSet: lambda members: 4 + min(members.size, _LISTED_AT_MOST),
    tuple: lambda items: 2 + len(items) * (1 + bulk(items[0])) if items else 1,
    Structure: lambda tables: tables.size**2 * (4 + tables.size) // 8,
    Formal: lambda formal: 20 + 5 * len(formal.polynomial),
}


def _bits(number: int | Fraction) -> int:
    return number.numerator.bit_length() + number.denominator.bit_length()


def _made(number: int | Fraction, meter: Meter) -> int | Fraction:
    """The number, after counting as steps the work of making a long one."""
    if not (type(number) is int and -_SHORT < number < _SHORT):
        bits = _bits(number)
        meter.spend(bits * isqrt(bits) >> 15, 4)
    return number


def running_total(number: Real, meter: Meter) -> Real:
    """The sum or product so far, after counting as steps one pass over it."""
    if type(number) is int:
        steps = number.bit_length() >> 12
    elif type(number) is Fraction:
        steps = _bits(number) >> 10
    else:  # sympy sorts all the terms again
        steps = len(getattr(number, "args", ())) ** 2 // 8
    if steps:
        meter.spend(steps, 4)
    return number


def footprint(value: Value) -> int:
    """The memory that a value holds, in small objects."""
    return 1 + (value.bit_length() >> 11 if type(value) is int else bulk(value) >> 5)


def charging(choice: Choice, function: Callable[..., Sorted], meter: Meter) -> Function:
    """The function of a term, charging the meter for each call if its objects can be large."""
    name = choice.meaning.name
    if name in _GROWING and choice.result in (sorts.INT, sorts.RAT):
        return lambda *args: _made(function(*args), meter)
    involved = map(sorts.base, (*choice.parameters, choice.result))
    is_plain_comparison = name in ("=", "!=") and choice.parameters[0] == sorts.WORD
    if name in _IMMEDIATE or is_plain_comparison or all(sort in _SMALL for sort in involved):
        return function
    share = 4 if name in _REMEMBERED else 1
    measure = _BULKS.get

    def charged(*args: Value) -> Value:
        result: Value = function(*args)
        work = measure(type(result), _other_bulk)(result)
        for arg in args:
            work += measure(type(arg), _other_bulk)(arg)
        meter.charge(work // share)
        return result

    def visiting(*args: Value) -> Value:
        for code in (arg for arg in args if isinstance(arg, Code)):
            words = (
                code.size if name in _OVER_THE_CODE else code.alphabet.order ** min(code.length, 64)
            )
            meter.charge(min(words, _VISITED_AT_MOST) * (code.length + 8) // 4)
        return charged(*args)

    return visiting if name in _OVER_THE_CODE or name in _OVER_THE_SPACE else charged
