"""What a student asserts about the quantity asked for.

The values that are tied to it most closely are the claims. Any later value that could take their
place is asserted too, so that an answer which says two things is never marked on one of them.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.cleaning import tight
from codelemma.grading.answers.scalars import Unacceptable
from codelemma.grading.answers.sentences.clauses import Clause, Role, clauses
from codelemma.grading.answers.sentences.equal_values import Meaning, Read, solved
from codelemma.grading.answers.sentences.hedges import require_plain, require_sure, require_whole
from codelemma.grading.answers.sentences.lexemes import Notation, Shape
from codelemma.grading.answers.sentences.quantities import Asked
from codelemma.grading.answers.sentences.statements import Statement, statements
from codelemma.grading.answers.sentences.ties_by_name import Tie

_REVISED = re.compile(
    r"\b(?:actually|wait|sorry|oops|edit|update|mean|meant|rather|instead|really|forgot)\b"
    r"|make that|^no$|^correction"
)
_ITEM = r"[\[({]*\w\w|[\[(]\d"
_SHOWN = 5


class NotFound(InputError):
    """Nothing in the answer is said to be the quantity asked for."""


@dataclass
class Assertion:
    """`meanings` are all asserted, the likeliest first. `mentioned` values may have been meant."""

    meanings: list[Meaning]
    mentioned: list[Meaning] = field(default_factory=list)
    doubt: str = ""  # why a person should look before marks are lost
    is_named: bool = False  # by a symbol or a noun, and not by its place alone


def assertion(text: str, asked: Asked, notation: Notation, read: Read) -> Assertion:
    found = clauses(text, notation)
    require_sure(found)
    said = statements(found, asked, notation, read)
    if not (claims := _claims(said)):
        return _without_a_claim(said, text, asked, notation.shape)
    require_plain(found, said, claims)
    last = claims[-1]
    later = said[last.position + 1 :]
    if later and notation.shape is Shape.SEVERAL:
        require_whole(last, later[0])
    chosen = [*claims[::-1], *(each for each in later if _is_rival(each, last, found))]
    meanings: list[Meaning] = []
    for meaning in (meaning for each in chosen for meaning in each.values.meanings):
        meanings += [] if any(map(meaning.agrees_with, meanings)) else [meaning]
    rest = [each for each in said if each not in chosen]
    is_named = any(each.tie >= Tie.DESCRIBED and not each.mention.is_bare for each in claims)
    passed_over = [each for each in rest if _may_be_meant(each, last, is_named)]
    mentioned = [meaning for each in passed_over for meaning in each.values.meanings]
    return Assertion(meanings, mentioned, _doubt(last, rest, found, notation.shape), is_named)


def _claims(said: list[Statement]) -> list[Statement]:
    """What is stated within a reason counts, but does not outweigh what the reason is for."""
    valued = [each for each in said if each.values.meanings]
    stated = [each for each in valued if each.tie is Tie.STATED]
    stated = [each for each in stated if not each.values.meanings[0].options[0].guess] or stated
    if any(each.role is not Role.REASON for each in stated):
        return stated
    for tie in (Tie.DESCRIBED, Tie.LOOSE):
        level = [each for each in valued if each.tie is tie and each.role is not Role.REASON]
        concluded = [each.position for each in level if each.role is Role.CONCLUSION]
        level = [each for each in level if each.position >= max(concluded, default=0)]
        if level := [each for each in level if not _leads_on(each, level)]:
            return sorted([*level, *stated], key=lambda each: each.position)
    return stated


def _leads_on(step: Statement, level: list[Statement]) -> bool:
    """Whether a later equation starts from the result of this one."""
    result = rf"(?<![\w^]){re.escape(tight(step.mention.members[-1]))}(?!\w)"
    later = (each for each in level if each.position > step.position and each.is_equation)
    return step.is_equation and any(re.search(result, tight(s.mention.members[0])) for s in later)


def _is_rival(later: Statement, claim: Statement, found: list[Clause]) -> bool:
    """Whether a value after the last claim may take its place."""
    between = found[claim.clause_number : later.clause_number + 1]
    if any(_REVISED.search(clause.words) for clause in between):
        return later.tie >= Tie.WORKING or not later.is_equation
    if later.role is Role.REASON:
        return False
    if later.tie is Tie.LOOSE and later.is_equation:  # more working, unless it concludes
        is_named = re.search(r"[^\W\daxα]", later.mention.members[0])
        return later.role is Role.CONTRAST or (later.role is not Role.PLAIN and not is_named)
    return later.tie >= Tie.RELATED


def _may_be_meant(other: Statement, claim: Statement, is_named: bool) -> bool:
    """Whether a value that was passed over should, if it is right, stop marks from being lost."""
    is_later = other.position > claim.position
    if claim.tie <= Tie.LOOSE or (is_later and other.clause_number == claim.clause_number):
        return True
    if other.role is Role.REASON:
        return False
    if is_named and claim.tie is Tie.STATED:
        return other.tie >= (Tie.LOOSE if is_later else Tie.DESCRIBED)
    is_anothers = other.tie is Tie.OTHER and other.is_equation
    return (is_later or claim.tie < Tie.STATED) and not is_anothers


def _doubt(claim: Statement, rest: list[Statement], found: list[Clause], shape: Shape) -> str:
    """Why the claim may be only a part of the answer, or a step on the way to it."""
    if claim.mention.is_rough:
        return "The value is given as a rough one."
    later = [e for e in rest if e.position > claim.position and e.role is not Role.REASON]
    is_cut = any(each.mention.is_bare for each in later[:1])
    is_closed = re.fullmatch(r"(?s)[\[{<].*[\]}>]", claim.mention.members[-1])
    if shape is Shape.SEVERAL and not is_closed:
        is_cut |= any(re.match(_ITEM, each.text) and not each.is_equation for each in later)
        is_cut |= any(each.opener == "and" for each in found[claim.clause_number + 1 :][:1])
    is_in_a_series = claim.mention.clause.opener == "->" and claim.mention.is_bare
    is_unsaid = claim.tie <= Tie.LOOSE and claim.role is not Role.CONCLUSION
    least = Tie.WORKING if is_unsaid else Tie.LOOSE
    if is_cut or ((is_in_a_series or is_unsaid) and any(each.tie >= least for each in rest)):
        return f"Only {shown(claim.text)} was taken for the answer."
    return ""


def _without_a_claim(said: list[Statement], text: str, asked: Asked, shape: Shape) -> Assertion:
    """The answer is plainly no value, or an equation to solve, or cannot be read."""
    for each in reversed(said):
        if each.tie >= Tie.LOOSE and (fault := each.values.fault):
            others = (other for other in said if other is not each)
            is_all = not any(o.values.meanings or re.search(r"\d", o.text) for o in others)
            if is_all and isinstance(fault, Unacceptable) and not each.mention.after:
                raise fault
            if re.search(r"\d", each.text) or each.mention.is_bare:
                raise InputError(fault.message)
    is_equation = len(said) == 1 and not said[0].mention.clause.words
    if shape is Shape.NUMBER and is_equation and (root := solved(said[0].mention, asked)):
        return Assertion([root])
    values = [*dict.fromkeys(shown(m.text) for each in said for m in each.values.meanings[:1])]
    offered = f" It mentions {', '.join(values[:_SHOWN])}." if values else ""
    raise NotFound(f"Cannot tell which part of {shown(text)} is the answer.{offered}")
