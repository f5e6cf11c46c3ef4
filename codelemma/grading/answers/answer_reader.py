"""From what a student typed to values. Nothing here knows what the right answer is."""

from __future__ import annotations

import itertools
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.answer_kinds import AnswerKind, Blank, KindName
from codelemma.grading.answers.bare_values import read_bare, read_bare_table
from codelemma.grading.answers.cleaning import cleaned
from codelemma.grading.answers.compounds import EMPTY
from codelemma.grading.answers.parts import read_parts
from codelemma.grading.answers.pieces import Option
from codelemma.grading.answers.sentences.assertions import Assertion, assertion
from codelemma.grading.answers.sentences.equal_values import Meaning
from codelemma.grading.answers.sentences.lexemes import Notation, Shape
from codelemma.grading.answers.sentences.number_words import with_digits, with_operators
from codelemma.grading.answers.sentences.quantities import asked_by
from codelemma.grading.answers.sentences.yes_no import yes_or_no

_NO_ATTEMPT = re.compile(r"|[-?_.\s]+|n/a|skip(?:ped)?|blank|pass|no answer", re.IGNORECASE)
_MOST_READINGS = 16
_FIELD = re.compile(
    r"(?<=[\w)\]}]),? \(?(?:mod(?:ulo)? ?\d+|(?:over|in) (?:GF\(\d+\)|[FZ]_?\d+))\)?(?=[.,;]?$)",
    re.MULTILINE,
)
_SUMS = re.compile(r"(?:\d{3,} ?\+ ?\d{3,} ?= ?\d{3,}[,;\s]+){2,}")
_NAMED_MEMBERS = (KindName.POLYNOMIAL, KindName.CODE, KindName.MATRIX)
_SEVERAL = Notation(Shape.SEVERAL, r"\w[\s,;)\]]+[(\[]?\w|[{<]")
_NUMBERS = (KindName.INT, KindName.NAT, KindName.RAT, KindName.LOGARITHM)
_NOTATIONS = {
    **dict.fromkeys(_NUMBERS, Notation(Shape.NUMBER)),
    KindName.ELEMENT: Notation(Shape.SINGLE, r"[^\W\d]"),
    KindName.WORD: Notation(Shape.SINGLE, r"\w\W*\w\W*\w"),
    KindName.POLYNOMIAL: Notation(Shape.PRODUCT, "[xX]"),
    KindName.FACTORISATION: Notation(Shape.SEVERAL, "[xX]"),
}


@dataclass(frozen=True)
class Interpretation:
    """One meaning of an answer.

    Those with one `claim` are ways to read the same notation, and the best of them counts. An
    answer that makes several claims is right only if all are. With a `doubt`, an answer may earn
    full marks, and otherwise goes to a person. So do marks that only a `guess` earns.
    """

    values: Mapping[str, Value]
    doubt: str = ""
    guess: str = ""
    claim: int = 0


def is_blank(text: str) -> bool:
    return bool(_NO_ATTEMPT.fullmatch(text.strip()))


def read_answer(
    text: str, blanks: Sequence[Blank], alphabet: Alphabet, ask: str = ""
) -> list[Interpretation]:
    """The meanings of an answer to the question `ask`, the likeliest first.

    Raises Unacceptable for what is plainly no value, and InputError for what cannot be read.

    >>> from codelemma.grading.answers.answer_kinds import parse_blanks
    >>> from codelemma._core.objects.algebra.fields import field
    >>> read_answer("$[7, 2^2]$.", parse_blanks("n, k: Int"), field(2))[0].values
    {'n': 7, 'k': 4}
    >>> read_answer("d = 4 because n - k = 3", parse_blanks("d: Int"), field(2))[0].values
    {'d': 4}
    """
    if blanks[0].kind.name == KindName.ARGUMENT:
        from codelemma._core.checkers.existence.upper.written_arguments import read_argument

        return [Interpretation({blanks[0].name: read_argument(text)})]
    text = cleaned(text, has_steps=all(blank.kind.name != KindName.TABLE for blank in blanks))
    try:
        if blanks[1:]:
            parts = read_parts(text, blanks, partial(_asserted, alphabet, ask, False))
        else:
            parts = [_asserted(alphabet, ask, True, text, blanks[0])]
    except InputError as error:
        error.place = None  # a line within the answer would mislead
        raise
    return interpretations([blank.name for blank in blanks], parts)


def interpretations(names: Sequence[str], parts: Sequence[Assertion]) -> list[Interpretation]:
    doubt = next((part.doubt for part in parts if part.doubt), "")
    for part in (each for each in parts if each.meanings[1:]):
        *others, last = (shown(meaning.text) for meaning in part.meanings[:5])
        doubt = f"It can be read as {', as '.join(others)} or as {last}."
    readings = []
    claims = itertools.product(*(part.meanings for part in parts))
    for claim, meanings in enumerate(itertools.islice(claims, _MOST_READINGS + 1)):
        if claim == _MOST_READINGS:
            raise InputError(doubt)
        choices = itertools.product(*(meaning.options for meaning in meanings))
        for chosen in itertools.islice(choices, _MOST_READINGS):
            values = {name: option.value for name, option in zip(names, chosen, strict=True)}
            guess = next((option.guess for option in chosen if option.guess), "")
            readings.append(Interpretation(values, doubt, guess, claim))
    first = readings[0]
    for name, part in zip(names, parts, strict=True):
        for meaning in part.mentioned[-_MOST_READINGS:]:
            values = {**first.values, name: meaning.options[0].value}
            readings.append(
                replace(first, values=values, guess=f"{shown(meaning.text)} is the answer")
            )
    return readings


def _asserted(alphabet: Alphabet, ask: str, is_alone: bool, text: str, blank: Blank) -> Assertion:
    kind, asked = blank.kind, asked_by(ask, blank, is_alone)
    if kind.name == KindName.BOOL:
        return Assertion([Meaning(text, [Option(yes_or_no(text, asked))])])
    if kind.name == KindName.TABLE:
        options, doubt = read_bare_table(kind, text, alphabet)
        return Assertion([Meaning(text, options)], doubt=doubt)
    read = partial(read_bare, kind, alphabet, asked)
    if re.fullmatch(r"[\d\s,;\[\]{}]*", text) or _is_literal(kind, text):
        return Assertion([Meaning(text, read(text, ""))])
    if kind.items and kind.items[0].name in _NAMED_MEMBERS:
        with suppress(InputError):  # as in `g1 = x + 1, g2 = x`
            return Assertion([Meaning(text, read(text, ""))])
    if kind.name == KindName.LIST:
        text = _with_entries_listed(text)
    elif kind.name in (KindName.CODE, KindName.SET) and _SUMS.fullmatch(text + "\n"):
        text = f"{{{', '.join(re.findall('= ?([0-9]+)', text))}}}"  # a coset, word by word
    notation = _NOTATIONS.get(kind.name, _SEVERAL)
    text = with_operators(with_digits(text) if notation.shape is Shape.NUMBER else text)
    if kind.has_field:
        return assertion(_FIELD.sub("", text), asked, notation, read)
    found = assertion(text, asked, notation, read)
    moduli = [int(each) for each in re.findall(r"\bmod(?:ulo)? ?(\d{1,9})\b", text)]
    figures = re.findall(r"\d{1,9}", found.meanings[0].text)
    if any(int(figure) >= modulus > 2 for modulus in {*moduli} for figure in figures):
        found.doubt = "The value may be meant to be reduced."
    return found


def _with_entries_listed(text: str) -> str:
    """`A0 = 1, A1 = 0, A2 = 3` is the list 1, 0, 3."""
    entries = re.findall(r"(?<![^\s,;])([A-Z])_?(\d+) ?= ?(\d+)(?:[,;\s]+(?:and )?|$)", text)
    is_all = not re.sub(r"[A-Z]_?\d+ ?= ?\d+|and|[,;\s]", "", text)
    if not is_all or len({name for name, _, _ in entries}) != 1:
        return text
    values = {index: value for _, index, value in entries}
    indices = [str(index) for index in range(len(entries))]
    return ", ".join(values[index] for index in indices) if values.keys() == {*indices} else text


def _is_literal(kind: AnswerKind, text: str) -> bool:
    """Values that are spelt as words, and would otherwise be taken for remarks."""
    if kind.name in (KindName.LIST, KindName.SET):
        return bool(EMPTY.fullmatch(text)) or kind.items[0].name == KindName.BOOL
    return kind.name == KindName.LOGARITHM and text in ("-", "*")
