"""From what a student typed to values. Nothing here knows what the right answer is."""

from __future__ import annotations

import itertools
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.vocabulary.table import vocabulary
from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.algebra.fields import Alphabet
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers import asides
from codelemma.grading.answers.answer_kinds import SCALARS, AnswerKind, Blank, KindName
from codelemma.grading.answers.compounds import Option, read_value
from codelemma.grading.answers.scalars import Unacceptable

_NO_ATTEMPT = re.compile(r"|[-?_.\s]+|n/a|skip(?:ped)?|blank|pass|no answer", re.IGNORECASE)
# What a formula may call, each with the number of its arguments.
FUNCTIONS = {"binom": 2, "factorial": 1, "floor": 1, "ceil": 1, "sqrt": 1, "min": 2, "max": 2}
_NOTATION = {
    *("span", "matrix", "word", "code", "polynomial", "element", "permutation", "GF", "A"),
    *("set", "list", "transpose", "abs", "log", *FUNCTIONS),
}
_MOST_READINGS = 16


@dataclass(frozen=True)
class Interpretation:
    """One meaning of an answer.

    With a `doubt`, it may earn full marks, and otherwise goes to a person. Marks that only a
    `guess` earns go to a person too.
    """

    values: Mapping[str, Value]
    doubt: str = ""
    guess: str = ""


def is_blank(text: str) -> bool:
    return bool(_NO_ATTEMPT.fullmatch(text.strip()))


def not_a_value(text: str) -> Unacceptable:
    message = f"{shown(text)} names what is asked for. Work it out, and give the value."
    return Unacceptable(message, "The question typed back")


def read_answer(text: str, blanks: Sequence[Blank], alphabet: Alphabet) -> list[Interpretation]:
    """The meanings of an answer, the likeliest first.

    Raises Unacceptable for what is plainly no value, and InputError for what cannot be read.

    >>> from codelemma.grading.answers.answer_kinds import parse_blanks
    >>> from codelemma._core.objects.algebra.fields import field
    >>> read_answer("$[7, 2^2]$.", parse_blanks("n, k: Int"), field(2))[0].values
    {'n': 7, 'k': 4}
    """
    if blanks[0].kind.name == KindName.ARGUMENT:
        from codelemma._core.checkers.existence.upper.written_arguments import read_argument

        return [Interpretation({blanks[0].name: read_argument(text)})]
    text = asides.cleaned(text)
    if blanks[1:]:
        texts, doubt = _parts(text, blanks)
        parts = [_read_part(blank, texts[blank.name], alphabet) for blank in blanks]
    else:
        parts, doubt = [_read_only_part(blanks[0], text, alphabet)], ""
    doubt = doubt or next((own for _, own in parts if own), "")
    choices, readings = itertools.product(*(options for options, _ in parts)), []
    for chosen in itertools.islice(choices, _MOST_READINGS):
        values = {blank.name: option.value for blank, option in zip(blanks, chosen, strict=True)}
        guess = next((option.guess for option in chosen if option.guess), "")
        readings.append(Interpretation(values, doubt, guess))
    return readings


def _read_only_part(blank: Blank, text: str, alphabet: Alphabet) -> tuple[list[Option], str]:
    try:
        return _read_one(blank.kind, text, alphabet)
    except (Unacceptable, LimitExceeded):
        raise
    except InputError:
        parts = asides.labelled_parts(text, [blank.name]) or {}
        if len(parts) > 1 and blank.name in parts:
            with suppress(InputError):
                return _read_one(blank.kind, parts[blank.name], alphabet)[0], asides.LEFT_OUT
        raise


def _read_part(blank: Blank, text: str, alphabet: Alphabet) -> tuple[list[Option], str]:
    try:
        return _read_one(blank.kind, text, alphabet)
    except InputError as error:
        error.message = f"{blank.name}: {error.message}"
        raise


def _read_one(kind: AnswerKind, text: str, alphabet: Alphabet) -> tuple[list[Option], str]:
    failure: InputError | None = None
    candidates = [*asides.phrases(text)]
    if kind.name in (KindName.TABLE, KindName.BOOL):  # these have uses of their own for `=` and `:`
        candidates.insert(0, asides.Candidate(re.sub(r"^[^\W\d]\w*\s*=\s*(?=[\[(\n])", "", text)))
    for phrase in candidates:
        try:
            options = read_value(kind, phrase.text, alphabet, " ".join(phrase.before))
        except LimitExceeded:
            raise
        except Unacceptable as error:
            if phrase.doubt:
                raise InputError(f"{phrase.doubt} {error.message}") from None
            raise
        except InputError as error:
            has_value = any(re.match(r"[\[({]*-?\d", part) for part in phrase.before)
            if not (phrase.doubt or has_value) and calls_a_term(phrase.text):
                raise not_a_value(phrase.text) from None
            failure = failure or error
            continue
        _require_agreement(kind, phrase, options, alphabet)
        worked = any(re.search(r"\d", part) for part in phrase.before[1:])
        return options, phrase.doubt or ("Only the end of the working was read." * worked)
    if failure and failure.place:  # a line within the answer would mislead
        failure = InputError(failure.message)
    raise failure or InputError(f"Cannot tell which part of {shown(text)} is the answer.")


def _require_agreement(
    kind: AnswerKind, phrase: asides.Candidate, options: list[Option], over: Alphabet
) -> None:
    """`2^4 = 16` is one answer, but `3 = 4` is two."""
    for earlier in phrase.before:
        if not re.search(r"(?<![^\W\d])(?<!_)\d", earlier) and earlier.lower() not in ("yes", "no"):
            continue
        try:
            others = read_value(kind, earlier, over)
        except InputError:
            continue
        if not any(other.value == option.value for other in others for option in options):
            raise InputError(f"{shown(earlier)} and {shown(phrase.text)} are different values.")


def calls_a_term(text: str) -> bool:
    """Whether the text is a formula such as `min_distance(C)`, with no sentence round it."""
    called = set(re.findall(r"([^\W\d]\w*)\(", text))
    try:
        parse_expression(text)
    except InputError:
        return False
    if re.fullmatch(r"(?:d|w|wt|span)\(\s*[A-Z]\w?\s*\)", text) or re.match(r"A\(\d", text):
        return True
    return any(name in vocabulary() for name in called - _NOTATION)


def _parts(text: str, blanks: Sequence[Blank]) -> tuple[dict[str, str], str]:
    """The text of each part, by its name or else by its place."""
    names = [blank.name for blank in blanks]
    together = re.match(rf"[\[(]?\s*{r'[ ,]+'.join(map(re.escape, names))}\s*[\])]?\s*=(.*)", text)
    named = None if together else asides.labelled_parts(asides.unbracketed(text), names)
    if named and set(names) <= named.keys():
        return named, asides.LEFT_OUT * (len(named) > len(names))
    if named and set(names) & named.keys():
        missing = [name for name in names if name not in named]
        raise InputError(f"There is no value for {', '.join(missing)}.")
    listed = re.sub(r"(?i)^(?:\w+ is )?an? |(?<=[\])])(?:_\w+)?(?:[- ]code)?$", "", text)
    listed = asides.unbracketed(asides.trimmed(together[1]) if together else listed)
    listed = re.sub(r"(?i)(?:^|(?<=\s))\((?:[a-h]|i{1,3}|iv|vi?)\)\s+", "\n", listed)
    small = all(blank.kind.name in SCALARS for blank in blanks)
    for pieces in (
        re.split(r"\n\s*\n", listed),
        *(asides.split_outside_brackets(listed, marks) for marks in ("\n", ";", ",", ",;\n")),
        listed.split() if small else [],
    ):
        filled = [asides.trimmed(piece) for piece in pieces if asides.trimmed(piece)]
        if len(filled) == len(names):
            doubt = "The parts have other names, and were taken in order." if named else ""
            return dict(zip(names, filled, strict=True)), doubt
    wanted = ", ".join(f"{name} = ..." for name in names)
    raise InputError(f"Cannot tell the parts of {shown(text)} apart. Write {wanted}")
