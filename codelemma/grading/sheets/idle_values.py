"""Values that a student could give without reading the question: zeros, and anything at all."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Alphabet, Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma.grading.answers.answer_kinds import AnswerKind, KindName
from codelemma.grading.sheets.random_values import draw
from codelemma.grading.sheets.stream import Stream

Shape = tuple[int, int]  # a height and a length

NUMBERS = (KindName.INT, KindName.NAT, KindName.RAT, KindName.LOGARITHM)


def plain_values(
    kind: AnswerKind, over: Alphabet, shapes: Sequence[Shape]
) -> Iterator[tuple[str, Value]]:
    """Each value after its name, and zero first."""
    lengths = dict.fromkeys(length for _, length in shapes)
    match kind.name:
        case name if name in NUMBERS:
            yield from (("0", 0), ("1", 1))
        case KindName.ELEMENT:
            yield from (("0", over.zero), ("1", over.one))
        case KindName.POLYNOMIAL if isinstance(over, Field):
            yield from ((f"the polynomial {c}", Polynomial.of(over, [c])) for c in (0, 1))
        case KindName.WORD:
            yield from (("the zero word", Word.zero(over, n)) for n in lengths)
        case KindName.MATRIX:
            yield from (("a zero matrix", Matrix.zero(over, *shape)) for shape in shapes)
            yield from (("an identity matrix", Matrix.identity(over, n)) for n in lengths)
        case KindName.PERMUTATION:
            yield from (("the identity", Permutation.identity(n)) for n in lengths)
        case KindName.CODE:
            for n in lengths:
                yield "the code of the zero word alone", Code.of_words([Word.zero(over, n)])
                if isinstance(over, Field):
                    yield "the whole space", LinearCode.checked_by(Matrix.zero(over, 1, n))
        case KindName.LIST:
            yield "the empty list", ()
        case KindName.SET:
            yield "the empty set", FiniteSet.of(())
            for n in lengths if kind.items[0].name == KindName.WORD else ():
                yield "the set of the zero word alone", FiniteSet.of([Word.zero(over, n)])


def arbitrary_value(kind: AnswerKind, over: Alphabet, shape: Shape, stream: Stream) -> Value | None:
    height, length = shape
    match kind.name:
        case KindName.LOGARITHM:
            return stream.below(over.order - 1)
        case name if name in NUMBERS:
            return stream.below(10 ** (1 + stream.below(3)))
        case KindName.BOOL | KindName.ELEMENT | KindName.WORD | KindName.PERMUTATION:
            return draw(Kind[kind.name.name], [length], over, stream, 0)
        case KindName.MATRIX:
            return draw(Kind.MATRIX, [height, length], over, stream, 0)
        case KindName.CODE:
            rows = (stream.symbols(length, over.order) for _ in range(2 + stream.below(4)))
            return Code.of_rows(over, rows)
        case KindName.POLYNOMIAL | KindName.FACTORISATION if isinstance(over, Field):
            return Polynomial(over, (*stream.symbols(1 + stream.below(6), over.order), 1))
        case KindName.LIST | KindName.SET:
            count = 1 + stream.below(4)
            drawn = [arbitrary_value(kind.items[0], over, shape, stream) for _ in range(count)]
            items = tuple(item for item in drawn if item is not None)
            return FiniteSet.of(items) if kind.name == KindName.SET else items
    return None
