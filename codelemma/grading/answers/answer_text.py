"""Values as a student would type them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.objects.algebra.fields import Field
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.sets import listed
from codelemma._core.objects.algebra.words import Word
from codelemma._core.objects.codes.code import Code, LinearCode
from codelemma.grading.answers.answer_kinds import INFINITY, Blank, Kind


def answer_text(blanks: Sequence[Blank], values: Mapping[str, Any]) -> str:
    texts = [typed(blank.kind, values[blank.name]) for blank in blanks]
    if not blanks[1:]:
        return texts[0]
    gap, end = ("\n", "\n") if any("\n" in text for text in texts) else (" ", ", ")
    return end.join(f"{b.name} ={gap}{text}" for b, text in zip(blanks, texts, strict=True))


def typed(kind: Kind, value: Any) -> str:
    match kind.name:
        case "Bool":
            return "yes" if value else "no"
        case "Logarithm" if value == INFINITY:
            return "inf"
        case "Int" | "Nat" | "Rat" | "Logarithm":
            return value_text(value)
        case "Word":
            return word_text(value)
        case "Matrix":
            return "\n".join(map(word_text, value)) or "[]"
        case "Code":
            return _code(value)
        case "Permutation":
            return str(list(value.images))
        case "Factorisation":
            return factored(value)
        case "List" | "Set":
            items = ", ".join(typed(kind.items[0], item) for item in listed(value))
            return f"{{{items}}}" if kind.name == "Set" else f"[{items}]"
        case "Table":
            return "\n".join(
                _row(kind.args if kind.args[1:] else kind.args * len(r), r) for r in value
            )
    return str(value)


def _row(kinds: Sequence[str], row: Sequence[Any]) -> str:
    return ", ".join(typed(Kind(kind), cell) for kind, cell in zip(kinds, row, strict=True))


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
