"""Any value as mathematics. One with no form of its own is set as the expression that gives it."""

from __future__ import annotations

from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.vocabulary.values import Record
from codelemma._core.objects.algebra.permutations import Permutation
from codelemma._core.objects.algebra.sets import FiniteSet
from codelemma._core.objects.channels.channel import Channel
from codelemma._core.reports.document import Math
from codelemma._core.reports.notation.literals import Literal, grid, literal, members, rational
from codelemma._core.reports.notation.phrases import Level, Phrase
from codelemma._core.reports.notation.typesetter import text_phrase


def value_math(value: object) -> Math:
    return Math(value_phrase(value).tex)


def value_phrase(value: object) -> Phrase:
    match value:
        case Permutation():
            if table := grid([[*map(str, range(1, value.degree + 1))], [*map(str, value.images)]]):
                return table
        case Channel() if table := grid([[rational(p).tex for p in each] for each in value.rows]):
            return Phrase(rf"\operatorname{{channel}} {table.tex}", Level.SCRIPTED)
        case FiniteSet():
            inside = members(map(value_phrase, value), value.size)
            return Phrase(rf"\{{{inside}\}}" if value.size else r"\varnothing")
        case tuple():
            inside = members(map(value_phrase, value), len(value))
            return Phrase(f"({inside})" if isinstance(value, Record) else f"[{inside}]")
    return literal(value) if isinstance(value, Literal) else text_phrase(value_text(value))
