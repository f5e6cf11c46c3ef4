"""What the names and formulas in `d = n - k = 3` say of the value that they equal."""

from __future__ import annotations

import re
from enum import IntEnum

from codelemma.grading.answers.answer_kinds import KindName
from codelemma.grading.answers.cleaning import tight, unbracketed
from codelemma.grading.answers.sentences.quantities import OWN_SUMS, UNWORKED, Asked


class Tie(IntEnum):
    """How closely a value is tied to the quantity asked for."""

    OTHER = 0  # said of something else: `n = 7`, `weight 3`
    WORKING = 1  # `n - k = 3`, `d >= 3`, `not 4`
    RELATED = 2  # the right noun, of another thing: `the distance between the rows is 4`
    LOOSE = 3  # said of nothing: `we get 3`, `2^4 = 16`
    DESCRIBED = 4  # `16 codewords`, `it decodes to 110`
    STATED = 5  # `d = 3`, `the minimum distance is 3`


_TRANSPOSED = re.compile(r"(?s)(.+?) ?(?:\^ ?\(?[Tt]r?\)?|\.T|(?<=[\])])')|transpose\((.+)\)")
_DECORATED = re.compile(r"([^\W\d])(?:\^?⊥|_(?:min|max|hat)|('+|\([^,]*\)|_[^\W\d]\w*))")
_LETTER = re.compile(r"[^\W\d]'*(?:\(\w\))?")
_NO_NAMES = frozenset({"a", "α", "alpha", "x", "X", "floor", "ceil"})


def untransposed(member: str) -> str | None:
    """The `H` of `H^T`."""
    found = _TRANSPOSED.fullmatch(member)
    return found and (found[1] or found[2])


def is_target(member: str, asked: Asked) -> bool:
    """Whether this is a name of what is asked for: `d`, `d(C)`, `d_min`."""
    name = tight(member) if "^" in member else re.sub(r"\s", "", member)
    bare = re.sub(r"\(\w\)$", "", name)
    if bare in asked.names:
        return True
    if re.fullmatch(asked.quantity.symbol, name):
        return name not in asked.givens or not _LETTER.fullmatch(name)
    is_free = bare not in asked.givens and not _is_another(bare, asked)
    return is_free and bare.swapcase() in asked.names


def _is_another(name: str, asked: Asked) -> bool:
    return any(re.fullmatch(f"{other.symbol}|{other.formula}", name) for other in asked.others)


def is_unworked(member: str, asked: Asked) -> bool:
    return bool(re.fullmatch(UNWORKED.get(asked.kind, ""), tight(member)))


def restates(member: str, asked: Asked) -> bool:
    """Whether this is the question's own sum, with nothing worked out: `1/(a^3 + a)`."""
    text = tight(member)
    sums = {_terms(each) for each in asked.givens}
    if text in asked.givens or ("(" not in text and _terms(text) in sums):
        return bool(re.fullmatch(OWN_SUMS.get(asked.kind, ""), text))
    operands = re.findall(r"\(([^()]*[-+][^()]*)\)", text)
    outside = re.sub(r"\([^()]*\)|[\W\d]", "", text)
    is_operation = operands and is_unworked(member, asked) and outside not in ("a", "x")
    return bool(is_operation) and all(_terms(each) in sums for each in operands)


def _terms(text: str) -> frozenset[str]:
    """A sum's terms, in any order and with any signs."""
    return frozenset(re.split(r"(?<!\^)[-+]", text))


def tie_by_name(members: list[str], asked: Asked, counts: bool) -> Tie | None:
    """None if the members are all values. With `counts`, what is sought is a number."""
    if not members[1:]:
        return None
    if ties := [tie for member in members if (tie := _own_tie(member, asked))]:
        return max(ties)
    first = re.sub(r"\s", "", members[0])
    if first in ("G", "H") and asked.kind == KindName.CODE:
        return Tie.LOOSE
    if (_is_another(first, asked) and (asked.is_known or asked.words)) or tight(
        first
    ) in asked.givens:
        return Tie.OTHER
    letters = set(re.findall(r"[^\W\d_]+", first)) - _NO_NAMES
    if not letters:
        return None
    if _LETTER.fullmatch(first) and not letters & asked.names:
        return Tie.LOOSE
    holds_target = any(name in each for each in letters for name in asked.names if len(each) < 3)
    return Tie.WORKING if holds_target or (counts and asked.is_known) else Tie.LOOSE


def _own_tie(member: str, asked: Asked) -> Tie | None:
    if is_target(name := unbracketed(untransposed(member) or member), asked):
        is_recased = name not in asked.names and name.swapcase() in asked.names
        return Tie.DESCRIBED if is_recased else Tie.STATED
    text = re.sub(r"\s", "", member)
    if (decorated := _DECORATED.fullmatch(text)) and decorated[1] in asked.names:
        return Tie.RELATED if decorated[2] else Tie.DESCRIBED
    is_its_sum = re.fullmatch(asked.quantity.formula, text) or restates(member, asked)
    return Tie.DESCRIBED if is_its_sum else None
