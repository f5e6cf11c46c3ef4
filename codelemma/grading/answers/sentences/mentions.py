"""How closely each piece of mathematics in an answer is tied to the quantity asked for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from codelemma.grading.answers.cleaning import tight
from codelemma.grading.answers.sentences.clauses import Chain, Clause
from codelemma.grading.answers.sentences.quantities import Asked
from codelemma.grading.answers.sentences.ties_by_name import (
    Tie,
    is_target,
    tie_by_name,
    untransposed,
)
from codelemma.grading.answers.sentences.ties_by_words import FOREIGN, GIVEN, TARGET, Setting

_EQUAL = ("=", "==", ":=", "≡", "≈", "~")
_ROUGH = re.compile(r"(?:\b(?:about|roughly|approx\w*|around|nearly|almost)|[≈~])$")
_WORDS_SEEN = 30  # on each side


@dataclass
class Mention:
    """Values that are said to be equal, and the words on each side of them in their clause."""

    members: list[str]
    tie: Tie
    clause: Clause
    before: str = ""
    after: str = ""
    is_bare: bool = False  # one value, and nothing else in its clause
    is_rough: bool = False  # `about 0.4`


def mentions(clause: Clause, asked: Asked, counts: bool, is_sole: bool) -> Iterator[Mention]:
    """With `counts` the value sought is a number, which any noun beside it may be counting."""
    words = [each if isinstance(each, str) else _sign(each, asked) for each in clause.pieces]
    for index, chain in enumerate(clause.pieces):
        if isinstance(chain, str):
            continue
        if (equations := _equations(chain))[1:]:
            for members in equations:
                tie = tie_by_name(members, asked, counts)
                yield Mention(members, Tie.WORKING if tie is None else tie, clause)
            continue
        members, before = chain.members, " ".join(words[max(index - _WORDS_SEEN, 0) : index])
        after = " ".join(words[index + 1 : index + _WORDS_SEEN])
        setting = Setting(before, after, asked, counts, is_sole)
        if members[1:] and setting.awaits_its_object:  # `the inverse of a + 1 = a^2`
            before, members = f"{before} {_sign(Chain(members[:1]), asked)} is", members[1:]
            setting = replace(setting, before=before)
        is_near = chain.signs == ["≈"] and not re.search(r"\d", members[0])
        is_bare = not members[1:] and not before.strip("=≈: ") and not after
        is_rough = is_near or bool(_ROUGH.search(before))
        yield Mention(members, _tie(members, setting), clause, before, after, is_bare, is_rough)


def _equations(chain: Chain) -> list[list[str]]:
    """The runs of equal members, between the other signs of `d = 3 <= n - k`."""
    runs = [chain.members[:1]]
    for sign, member in zip(chain.signs, chain.members[1:], strict=True):
        runs += [] if sign in _EQUAL else [[]]
        runs[-1].append(member)
    return runs


def _sign(chain: Chain, asked: Asked) -> str:
    if not chain.signs and is_target(chain.members[0], asked):
        return TARGET
    if not chain.signs and is_target(untransposed(chain.members[0]) or "", asked):
        return f"transpose of {TARGET}"
    return GIVEN if all(tight(member) in asked.givens for member in chain.members) else FOREIGN


def _tie(members: list[str], setting: Setting) -> Tie:
    """A name outweighs the words round it, unless they name what is asked for."""
    named = tie_by_name(members, setting.asked, setting.counts)
    if setting.is_denied:
        return Tie.OTHER if named is Tie.OTHER else Tie.WORKING
    worded = setting.tie()
    if named is None:
        is_given = not members[1:] and tight(members[0]) in setting.asked.givens
        return Tie.OTHER if is_given and not setting.counts and worded < Tie.STATED else worded
    if named is Tie.STATED:
        return Tie.RELATED if setting.calls_it_otherwise and worded < Tie.DESCRIBED else named
    if worded is Tie.STATED or (worded is Tie.DESCRIBED and named is not Tie.OTHER):
        return worded
    return named if worded >= Tie.LOOSE or named is Tie.DESCRIBED else min(named, worded)
