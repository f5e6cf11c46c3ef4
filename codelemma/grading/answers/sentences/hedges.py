"""What keeps a value from being plainly asserted: doubt, a condition, or something added to it."""

from __future__ import annotations

import re
from itertools import pairwise

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.scalars import Unacceptable
from codelemma.grading.answers.sentences.clauses import Clause, Role
from codelemma.grading.answers.sentences.statements import Statement
from codelemma.grading.answers.sentences.ties_by_name import Tie

_UNSURE = re.compile(
    r"\b(?:maybe|perhaps|possibly|might|could (?:also )?be|guess\w*|unsure|uncertain|undecided|torn"
    r"|not (?:\w+ )?(?:sure|certain|right|correct$|confident)|no idea|idk|dunno|depend(?:s|ing)"
    r"|(?:don'?t|do not|can'?t|cannot|couldn'?t) "
    r"(?:know|think|understand|remember|decide|tell|choose)"
    r"|ignore|disregard|wrong|incorrect|(?:can'?t|cannot) be (?:right|correct|true)|mistake|typo"
    r"|scratch|never ?mind|stuck|confused|whichever|one of (?:these|them|those)|take your pick)\b"
    r"|^(?:(?:this is|these are|written|but) )?(?:transposed|(?:as|by|in|the) columns)$"
)
_SUPPOSED = re.compile(
    r"\b(?:if|unless|were|suppose|assum\w+|thought|try|tried|expected"
    r"|(?<!i )would|(?<!i )(?<!'d )(?<!would )sa(?:ys?|id))\b"
)
_AMENDED = re.compile(
    r"\b(?:together with|along with|plus|also|and|add|except|without|minus|union|times)"
    r"(?: the \w+)?$"
)
_IN_OTHER_WORDS = re.compile(r"equivalent|\bany\b|in other|\b(?:form|order|notation)\b")


def require_sure(clauses: list[Clause]) -> None:
    for clause in clauses:
        if hedge := _UNSURE.search(clause.words):
            raise InputError(f"The answer is hedged or withdrawn, by {shown(hedge[0])}.")
        if clause.is_question:
            raise InputError("The answer is put as a question.")


def require_plain(clauses: list[Clause], said: list[Statement], claims: list[Statement]) -> None:
    """Refuse claims that are only supposed, or after which the student goes on unreadably."""
    for claim in claims:
        if supposed := _SUPPOSED.search(claim.mention.clause.words):
            cause = f"stands beside {shown(supposed[0])}, so it may not be asserted"
            raise InputError(f"{shown(claim.text)} {cause}.")
        if claim.values.fault:
            raise InputError(claim.values.fault.message)
    if any(clause.opener == "?" for clause in clauses[claims[-1].clause_number :]):
        raise InputError("A question follows the answer.")
    if all(claim.tie < Tie.STATED for claim in claims):
        for each in said:  # what is stated, though it cannot be read, outweighs them
            is_figure = each.tie is Tie.STATED and re.match(r"\d", each.mention.members[-1])
            if is_figure and (fault := each.values.fault) and not isinstance(fault, Unacceptable):
                raise InputError(fault.message)
    for later in said[claims[-1].position + 1 :]:
        is_firm = later.tie is Tie.STATED or (later.mention.is_bare and later.tie >= Tie.LOOSE)
        is_figures = re.fullmatch(r"(?:[\W\dax])*(?:\d|\.\.)[\W\dax]*", later.mention.members[-1])
        fault = None if later.values.is_restated else later.values.fault
        if fault and is_firm and is_figures and later.role is not Role.REASON:
            raise InputError(fault.message)
    valued = {each.clause_number for each in said if each.values.meanings and each.tie >= Tie.LOOSE}
    claimed = {claim.clause_number for claim in claims}
    for number, (_, clause) in enumerate(pairwise(clauses), 1):
        is_empty = number - 1 in claimed and number not in valued
        is_other = clause.opener in ("or", "otherwise") and not _IN_OTHER_WORDS.search(clause.words)
        if is_empty and is_other:
            raise InputError(f"The answer goes on with {shown(clause.opener)}, and then no value.")


def require_whole(claim: Statement, following: Statement) -> None:
    """A set or a matrix may be added to, as in `{00, 11} together with 01`."""
    mention = following.mention
    is_item = not following.is_equation and not mention.after[:1].isalpha()
    words = f"{mention.clause.opener} {mention.before}".strip()
    if is_item and re.search(r"\d", following.text) and _AMENDED.search(words):
        raise InputError(f"{shown(following.text)} may belong with {shown(claim.text)}.")
