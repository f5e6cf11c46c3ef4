"""Values that may answer a question, guessed from the values that its conditions mention."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Alphabet, Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.codes.capability import error_patterns
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.sheets.allowance import Allowance
from codelemma.grading.sheets.random_values import draw
from codelemma.grading.sheets.stream import Stream

_LARGEST_NUMBER, _LONGEST_FOR_A_DUAL = 64, 256


def lengths_among(known: Sequence[Value]) -> list[int]:
    """The lengths that an answer may have."""
    lengths = [len(value) for value in known if isinstance(value, Word)]
    lengths += [value.length for value in known if isinstance(value, Code)]
    matrices = (value for value in known if isinstance(value, Matrix))
    lengths += [side for matrix in matrices for side in (matrix.height, matrix.width)]
    lengths += [value.degree for value in known if isinstance(value, Permutation)]
    lengths += [value for value in known if type(value) is int]
    return [*dict.fromkeys(n for n in lengths if 0 < n <= _LARGEST_NUMBER)]


def guesses(
    kind: KindName, known: Sequence[Value], over: Alphabet, allowance: Allowance
) -> Iterator[Value]:
    numbers, lengths = [value for value in known if type(value) is int], lengths_among(known)
    match kind:
        case KindName.INT | KindName.NAT | KindName.LOGARITHM | KindName.RAT:
            near = dict.fromkeys(n + step for n in numbers for step in (0, -1, 1))
            yield from near
            if kind == KindName.RAT:
                yield from (value for value in known if isinstance(value, Fraction))
                yield from (Fraction(a, b) for b in range(2, 33) for a in range(1, b))
            yield from (
                n for n in (*range(1025), *range(-1, -_LARGEST_NUMBER, -1)) if n not in near
            )
        case KindName.WORD:
            words = (_words(n, over) for n in lengths or range(1, 9))
            for word in _in_turn([*_codes(known, over), *words]):
                allowance.spend(len(word) * len(word) // 32)
                yield word
        case KindName.POLYNOMIAL if isinstance(over, Field):
            for whole in known:
                if isinstance(whole, Polynomial) and whole and whole.field is over:
                    yield from (factor for factor, _ in whole.factors)
            for degree in itertools.count():
                tails = itertools.product(range(over.order), repeat=degree)
                yield from (Polynomial(over, (*tail, 1)) for tail in tails)
        case KindName.PERMUTATION:
            orders = (itertools.permutations(range(1, n + 1)) for n in lengths)
            turns = (each for row in itertools.zip_longest(*orders) for each in row if each)
            yield from map(Permutation, turns)
        case KindName.CODE | KindName.MATRIX:
            drawn = _random_codes(lengths, over, allowance)
            for code in itertools.chain(_codes(known, over), drawn):
                if kind == KindName.CODE:
                    yield code
                elif isinstance(code, LinearCode) and code.length <= _LONGEST_FOR_A_DUAL:
                    yield from (m for m in (code.generator_matrix, code.check_matrix) if m.height)


def _codes(known: Sequence[Value], over: Alphabet) -> list[Code]:
    codes = [value for value in known if isinstance(value, Code) and value.alphabet is over]
    if isinstance(over, Field):
        matrices = (value for value in known if isinstance(value, Matrix))
        codes += [LinearCode.generated_by(each) for each in matrices if each.alphabet is over]
    short = (code for code in codes if code.length <= _LONGEST_FOR_A_DUAL)
    return codes + [code.dual for code in short if isinstance(code, LinearCode)]


def _random_codes(numbers: list[int], over: Alphabet, allowance: Allowance) -> Iterator[Value]:
    """Codes whose parameters are among the numbers that the conditions mention."""
    stream, q = Stream("model"), over.order
    shapes: list[tuple[Kind, tuple[int, int, int]]] = []
    for n in sorted(numbers or range(2, 9), reverse=True):
        powers = [k for k in range(1, n) if q**k in numbers]
        sizes = [*powers, *(k for m in numbers for k in (m, n - m)), n // 2]
        for d in (each for each in [*numbers, 1] if each <= n):
            if n <= 32:
                shapes += [(Kind.NK_CODE, (n, k, d)) for k in sizes if 0 < k <= n + 1 - d]
            shapes += [(Kind.NM_CODE, (n, size, d)) for size in numbers if size <= 8]
    for kind, slots in itertools.cycle(dict.fromkeys(shapes)):
        n, k, d = slots
        syndromes = q ** (n - k) if kind is Kind.NK_CODE and d >= 3 else 0
        allowance.spend(300 + n * k * (4 + k // 2) + (syndromes * q if syndromes <= 2**12 else 0))
        try:
            code = draw(kind, slots, over, stream, attempt=3)
        except InputError:
            allowance.spend(300 * n)  # it gives up only after many tries
            continue
        yield code


def _words(length: int, over: Alphabet) -> Iterator[Word]:
    """Every word, the lightest first."""
    for weight in range(length + 1):
        yield from (Word(over, each) for each in error_patterns(over.order, length, weight))


def _in_turn(sources: list[Iterable[Word]]) -> Iterator[Word]:
    listed = (map(s.at, range(s.size)) if isinstance(s, Code) else s for s in sources)
    return (item for items in itertools.zip_longest(*listed) for item in items if item is not None)
