"""An answer of several parts, which are given by name or in order."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import cast

from codelemma._core.checkers.vocabulary.values import Value
from codelemma._core.objects.base.errors import InputError, LimitExceeded
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.answer_kinds import SCALARS, Blank, KindName
from codelemma.grading.answers.cleaning import split_outside_brackets, trimmed, unbracketed
from codelemma.grading.answers.pieces import Option
from codelemma.grading.answers.sentences.assertions import Assertion, NotFound, assertion
from codelemma.grading.answers.sentences.equal_values import Meaning
from codelemma.grading.answers.sentences.lexemes import Notation, Shape
from codelemma.grading.answers.sentences.quantities import Asked, Quantity

ReadPart = Callable[[str, Blank], Assertion]
_ALL = "θ"  # stands for a heading such as [n, k, d]
_TOGETHER = Asked(frozenset([_ALL]), Quantity("parameters", unit="code"))
_OUTSIDE_SENTENCES = (KindName.TABLE, KindName.BOOL)


def read_parts(text: str, blanks: Sequence[Blank], read: ReadPart) -> list[Assertion]:
    """Where a part is given both by name and by its place, both count."""
    named, faults = _by_name(text, blanks, read)
    try:
        placed = _in_order(text, blanks, read)
    except InputError:
        missing = [blank.name for blank in blanks if blank.name not in named.keys() | faults.keys()]
        for fault in faults.values():
            raise (InputError(fault.message) if missing else fault) from None
        if not named:
            raise
        if missing:
            raise InputError(f"There is no value for {', '.join(missing)}.") from None
        return list(named.values())
    for blank, part in zip(blanks, placed, strict=True):
        for meaning in named[blank.name].meanings if blank.name in named else ():
            part.meanings += [] if any(map(meaning.agrees_with, part.meanings)) else [meaning]
    return placed


def _by_name(
    text: str, blanks: Sequence[Blank], read: ReadPart
) -> tuple[dict[str, Assertion], dict[str, InputError]]:
    _, *pieces = re.split(_heads(blanks), text)
    own_texts = list(zip(pieces[::2], pieces[1::2], strict=True))
    named: dict[str, Assertion] = {}
    faults: dict[str, InputError] = {}
    for blank in blanks:
        own = [trimmed(piece) for name, piece in own_texts if name == blank.name]
        try:
            if blank.kind.name not in _OUTSIDE_SENTENCES:
                found = read(unbracketed(text), blank)
                named |= {blank.name: found} if found.is_named else {}
            elif len(own) == 1:
                named[blank.name] = read(own[0], blank)
        except LimitExceeded:
            raise
        except InputError as error:
            error.message = f"{blank.name}: {error.message}"
            faults |= {blank.name: error} if own else {}
    return named, faults


def _heads(blanks: Sequence[Blank]) -> str:
    names = "|".join(re.escape(blank.name) for blank in blanks)
    return rf"(?<![^\s,;(])({names})(?:\^\w)? ?[=:]"


def _in_order(text: str, blanks: Sequence[Blank], read: ReadPart) -> list[Assertion]:
    has_sentences = all(b.kind.name in SCALARS and b.kind.name != KindName.BOOL for b in blanks)
    if has_sentences and re.search(r"[^\W\d]{2}|=", text):
        return _in_a_sentence(text, blanks, read)
    if re.search(_heads(blanks), text):
        raise NotFound("The parts are given by name.")
    doubt = "The parts have other names, and were taken in order." * ("=" in text)
    parts = map(read, _pieces(text, blanks), blanks)
    return [replace(part, doubt=part.doubt or doubt) for part in parts]


def _in_a_sentence(text: str, blanks: Sequence[Blank], read: ReadPart) -> list[Assertion]:
    """As in `It is a [7, 4, 3] code`."""

    def together(member: str, _: str) -> list[Option]:
        parts = map(read, _pieces(re.sub(r"(?<=[\])])_\w+$", "", member), blanks), blanks)
        return [Option(tuple(part.meanings[0].options[0].value for part in parts))]

    names = r"[ ,]+".join(re.escape(blank.name) for blank in blanks)
    text = re.sub(rf"[\[(]?\s*{names}\s*[\])]?(?=\s*=)", f" {_ALL}", text)
    if re.search(r"[\[(] ?[^\W\d](?:, ?[^\W\d])+ ?[\])] ?=", text):
        raise NotFound("The parts have other names, or another order.")
    text = re.sub(r"(?<=[\])])-code", " code", text)
    found = assertion(text, _TOGETHER, Notation(Shape.SEVERAL, r"^[\[(]"), together)
    doubt = found.doubt or "Other parameters are mentioned too." * bool(found.mentioned)
    rows = [(each.text, cast(tuple[Value, ...], each.options[0].value)) for each in found.meanings]
    return [
        Assertion([Meaning(typed, [Option(row[index])]) for typed, row in rows], doubt=doubt)
        for index in range(len(blanks))
    ]


def _pieces(text: str, blanks: Sequence[Blank]) -> list[str]:
    listed = re.sub(r"(?i)(?:^|(?<=\s))\((?:[a-h]|i{1,3}|iv|vi?)\)\s+", "\n", unbracketed(text))
    small = all(blank.kind.name in SCALARS for blank in blanks)
    for pieces in (
        re.split(r"\n\s*\n", listed),
        *(split_outside_brackets(listed, marks) for marks in ("\n", ";", ",", ",;\n")),
        listed.split() if small else [],
    ):
        filled = [trimmed(piece) for piece in pieces if trimmed(piece)]
        if len(filled) == len(blanks):
            return filled
    wanted = ", ".join(f"{blank.name} = ..." for blank in blanks)
    raise InputError(f"Cannot tell the parts of {shown(text)} apart. Write {wanted}")
