"""An author's text as it is printed, with the value of each {{ ... }} in place."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from codelemma._core.checkers.elaboration.terms import Term
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Element
from codelemma._core.objects.algebra.matrices import Matrix
from codelemma._core.objects.algebra.polynomials import Polynomial
from codelemma._core.objects.algebra.words import Word
from codelemma._core.reports.document import Text, separated
from codelemma._core.reports.notation import literals, values
from codelemma._core.reports.notation.markup import Filling, MarkedUp, read_markup
from codelemma._core.reports.notation.phrases import Level, Phrase
from codelemma._core.reports.notation.prose import Prose
from codelemma._core.reports.notation.substitution import HOLE
from codelemma.grading.marking.witnesses import brief
from codelemma.grading.sheets.sheet import Wording


def bare_phrase(value: Value) -> Phrase:
    """A value without the subscript that names its field, which the question states."""
    match value:
        case Word():
            return literals.row(value.alphabet, value.symbols)
        case Matrix():
            return literals.matrix(value)
        case Element() | Polynomial():
            text = str(value)
            level = Level.ATOM if text.isdigit() or len(text) == 1 else Level.PRODUCT
            return Phrase(literals.powers(text), Level.SUM if "+" in text else level)
    phrase = values.value_phrase(value)
    return replace(phrase, level=Level.SUM) if phrase.tex.startswith("-") else phrase


def bare_tex(value: Value) -> str:
    return bare_phrase(value).tex


def marked_up(wording: Wording, evaluate: Callable[[Term], Value]) -> MarkedUp:
    found = (evaluate(part) for part in wording if not isinstance(part, str))
    text = "".join(part.replace(HOLE, "") if isinstance(part, str) else HOLE for part in wording)
    return read_markup(text, (Filling(bare_phrase(each), brief(each, None)) for each in found))


def worded(wording: Wording, evaluate: Callable[[Term], Value], prose: Prose) -> None:
    for paragraph in marked_up(wording, evaluate).paragraphs:
        prose.say(paragraph)
        prose.done()


def inline(text: str) -> Text:
    """A title or a name, which has no values and no paragraphs."""
    return separated(read_markup(text.replace(HOLE, "")).paragraphs, " ")


def problems_in(wording: Wording) -> list[str]:
    """What looks like markup and is not understood, whatever the values."""
    return marked_up(wording, lambda _: 1).problems
