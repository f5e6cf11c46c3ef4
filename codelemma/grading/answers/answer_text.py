"""Values as a student would type them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Field
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import listed, size_of
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.base.limits import require
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma.grading.answers.answer_kinds import INFINITY, AnswerKind, Blank, KindName


def answer_text(blanks: Sequence[Blank], values: Mapping[str, Value]) -> str:
    texts = [typed(blank.kind, values[blank.name]) for blank in blanks]
    if not blanks[1:]:
        return texts[0]
    gap, end = ("\n", "\n") if any("\n" in text for text in texts) else (" ", ", ")
    return end.join(f"{b.name} ={gap}{text}" for b, text in zip(blanks, texts, strict=True))


def typed(kind: AnswerKind, value: Value) -> str:
    match kind.name, value:
        case KindName.BOOL, _:
            return "yes" if value else "no"
        case KindName.LOGARITHM, _ if value == INFINITY:
            return "inf"
        case KindName.INT | KindName.NAT | KindName.RAT | KindName.LOGARITHM, _:
            return value_text(value)
        case KindName.WORD, Word() as word:
            return word_text(word)
        case KindName.MATRIX, Matrix() as matrix:
            return "\n".join(map(word_text, matrix)) or "[]"
        case KindName.CODE, Code() as code:
            return _code(code)
        case KindName.PERMUTATION, Permutation() as permutation:
            return str(list(permutation.images))
        case KindName.FACTORISATION, Polynomial() as polynomial:
            return factored(polynomial)
        case KindName.LIST | KindName.SET, _:
            require("answer_size", size_of(value), "This answer")
            items = ", ".join(_member(kind.items[0], item) for item in listed(value))
            return f"{{{items}}}" if kind.name == KindName.SET else f"[{items}]"
        case KindName.TABLE, _:
            return "\n".join(_row(kind.items, listed(row)) for row in listed(value))
    return str(value)


def _member(kind: AnswerKind, value: Value) -> str:
    text = typed(kind, value)
    return f"[{'; '.join(text.splitlines())}]" if kind.name == KindName.MATRIX else text


def _row(columns: tuple[AnswerKind, ...], row: Sequence[Value]) -> str:
    kinds = columns if columns[1:] else columns * len(row)
    return ", ".join(typed(kind, cell) for kind, cell in zip(kinds, row, strict=True))


def word_text(word: Word) -> str:
    over = word.alphabet
    if isinstance(over, Field) and over.degree > 1:
        return f"({', '.join(str(entry).replace(' ', '') for entry in word)})"
    return str(word)


def _code(code: Code) -> str:
    if isinstance(code, LinearCode) and code.size > 16:
        return f"span({', '.join(map(word_text, code.generator_matrix))})"
    return "{" + ", ".join(map(word_text, code)) + "}"


def factored(polynomial: Polynomial) -> str:
    if not polynomial or not polynomial.degree:
        return str(polynomial)
    lead = "" if polynomial.is_monic else f"({polynomial.leading_coefficient})"
    return lead + "".join(f"({f})" + f"^{power}" * (power > 1) for f, power in polynomial.factors)
