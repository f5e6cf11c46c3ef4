"""Random values for a `for` clause. What is drawn is part of the stored format: never change it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeVar

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Alphabet, Field, Symbols, as_field
from codelemma._core.objects.algebra.matrices import Matrix, require_shape
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.sets import member_at, size_of
from codelemma._core.objects.algebra.words import Word, checked_length
from codelemma._core.objects.base.errors import Undefined
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma.grading.sheets.stream import Stream

Item = TypeVar("Item")

# The slots, apart from the alphabet, that must have values before a variable can be drawn.
NEEDED_SLOTS = {
    **{Kind.MEMBER: 1, Kind.BOOL: 0, Kind.ELEMENT: 0, Kind.WORD: 1, Kind.MATRIX: 2},
    **{Kind.PERMUTATION: 1, Kind.NK_CODE: 2, Kind.NM_CODE: 2},
}
_MOST_SYNDROMES = 2**12
_TRIES_A_WORD = 200


def draw_member(collection: Value, stream: Stream) -> Value:
    if not (size := size_of(collection)):
        raise Undefined("There is nothing to draw from.")
    member: Value = member_at(collection, stream.below(size))
    return member


def draw(kind: Kind, slots: Sequence[int], over: Alphabet, stream: Stream, attempt: int) -> Value:
    """A candidate, whose conditions are tested by the caller. Raises Undefined if there is none.

    A slot that is left open is 0. Later attempts lean towards what a uniform draw seldom gives:
    light words, distant codewords.
    """
    match kind:
        case Kind.BOOL:
            return bool(stream.below(2))
        case Kind.ELEMENT:
            return over.elements[stream.below(over.order)]
        case Kind.PERMUTATION:
            return Permutation(tuple(_shuffled(range(1, checked_length(slots[0]) + 1), stream)))
        case Kind.WORD:
            return _word(checked_length(slots[0]), over, stream, any_weight=attempt % 2 == 1)
        case Kind.MATRIX:
            return _matrix(slots[0], slots[1], over, stream)
        case Kind.NM_CODE:
            return _code(slots[0], slots[1], slots[2] or 1, over, stream)
    n, k, d, field = *slots[:3], as_field(over, "A linear code")
    require_shape(k, n)
    by_checks = attempt % 4 == 3 and d >= 3 and 0 < n - k <= 12
    if by_checks and field.order ** (n - k) <= _MOST_SYNDROMES:
        return _checked_code(n, n - k, d, field, stream)
    return LinearCode.generated_by(_matrix(k, n, field, stream))


def _shuffled(items: Iterable[Item], stream: Stream) -> list[Item]:
    order = list(items)
    for last in range(len(order) - 1, 0, -1):
        other = stream.below(last + 1)
        order[last], order[other] = order[other], order[last]
    return order


def _word(length: int, over: Alphabet, stream: Stream, any_weight: bool) -> Word:
    if not any_weight:
        return Word(over, stream.symbols(length, over.order))
    filled = [1 + stream.below(over.order - 1) for _ in range(stream.below(length + 1))]
    return Word(over, tuple(_shuffled(filled + [0] * (length - len(filled)), stream)))


def _matrix(height: int, width: int, over: Alphabet, stream: Stream) -> Matrix:
    require_shape(height, width)
    return Matrix(over, tuple(stream.symbols(width, over.order) for _ in range(height)), width)


def _code(length: int, size: int, distance: int, over: Alphabet, stream: Stream) -> Code:
    require_shape(size, length)
    require("steps", size * size, "Drawing this code")
    words: list[Word] = []
    for _ in range(size):
        tries = (_word(length, over, stream, False) for _ in range(_TRIES_A_WORD))
        far = next((w for w in tries if all(w.distance(v) >= distance for v in words)), None)
        if far is None:
            raise Undefined("No further word is far enough from the others.")
        words.append(far)
    return Code.of_words(words)


def _checked_code(n: int, checks: int, distance: int, field: Field, stream: Stream) -> Code:
    """Choose the columns of a check matrix, none a combination of `distance - 2` before it."""
    zero = (0,) * checks
    fewest: dict[Symbols, int] = {zero: 0}  # how few columns combine to each word
    columns: list[Symbols] = []
    for index in range(n):
        column = (*zero[:index], 1, *zero[index + 1 :])
        if index >= checks:
            tries = (stream.symbols(checks, field.order) for _ in range(_TRIES_A_WORD))
            column = next((each for each in tries if each not in fewest), zero)
        if column == zero:
            raise Undefined("No further column keeps the distance.")
        columns.append(column)
        for word, count in list(fewest.items()):
            for factor in range(1, field.order) if count < distance - 2 else ():
                reached = field.add_multiple(word, factor, column)
                fewest[reached] = min(fewest.get(reached, n), count + 1)
    return LinearCode.checked_by(Matrix(field, tuple(_shuffled(columns, stream)), checks).transpose)
