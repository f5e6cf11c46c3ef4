"""Whether an answer says yes or no, in so many words or as `it is not perfect`."""

from __future__ import annotations

import re

from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.text import shown
from codelemma.grading.answers.cleaning import tight
from codelemma.grading.answers.scalars import NO, YES, read_bool
from codelemma.grading.answers.sentences.clauses import Clause, Role, clauses
from codelemma.grading.answers.sentences.hedges import require_sure
from codelemma.grading.answers.sentences.lexemes import Notation, Shape
from codelemma.grading.answers.sentences.quantities import Asked
from codelemma.grading.answers.sentences.ties_by_words import FOREIGN, GIVEN

_AFFIRMING = ("yes", "yeah", "yep", "true")
_VERDICT = rf"({'|'.join(_AFFIRMING)}|no|nope|false)"
_OPENING = re.compile(
    rf"(?:i (?:think|believe|would say|say) )?{_VERDICT}"
    r"(?:$|(?<!no) |(?<=no) (?=(?:it|it's|its|the|this|there|they|all|every|for|by|as|¤|:)(?: |$)))"
)
_CLOSING = re.compile(
    r"(?:.* )?(?:(?:answer|statement|claim|^it|^this|^that|^¤) (?:is|:|=)|it's|that's|answer)"
    rf" {_VERDICT}|.*[a-z] : {_VERDICT}"
)
_SUPPOSED = re.compile(
    r"\b(?:if|iff|when|whether|would|unless|to be|only|suppose|assume|says?|almost|nearly)\b"
)
_ANY_CODE = {"a", "an", "the", "all", "every", "any", "each", "code", "codes", "binary", "linear"}
_THIS_ONE = {"it", "its", "this", "that", "our", GIVEN, "i", "think", "we", "see", "means"}
_SUCH = r"(?:such an? \w+|(?:the|this) code|it|one)"
_NONE_EXISTS = re.compile(
    r"(?:.* )?(?:no such \w+(?: (?:can )?exists?)?"
    rf"|{_SUCH} (?:does not|doesn't|cannot|can't|not) exists?)"
    r"|(?:it is |it's )?(?:impossible|not possible)(?: :.*)?"
)
_MEETS_THE_BOUND = re.compile(r"(?:it|the code) (?:meets|attains) .*bound(?: with equality)?")
_ONE_EXISTS = re.compile(rf"{_SUCH} (?:does )?exists?(?: :.*)?|there (?:is|exists) such an? \w+")
Finding = tuple[bool, bool]  # what is said, and whether it is surely said of the thing in question


def yes_or_no(text: str, asked: Asked) -> bool:
    """Raises InputError unless the answer says one, and nowhere hints at the other."""
    if text.lower() in (*YES, *NO, "0", "1"):
        return read_bool(text)
    found = clauses(text, Notation(Shape.SINGLE))
    require_sure(found)
    findings = {each for c in found if c.opener != "?" for each in _findings(c, asked)}
    said = {finding for finding, is_sure in findings if is_sure}
    if not said or len({finding for finding, _ in findings}) > 1:
        cause = "says both yes and no" if said else "is not a plain yes or no"
        raise InputError(f"{shown(text)} {cause}.")
    return said.pop()


def _findings(clause: Clause, asked: Asked) -> list[Finding]:
    names = asked.givens | asked.names
    words = " ".join(
        piece if isinstance(piece, str) else GIVEN if tight(str(piece)) in names else FOREIGN
        for piece in clause.pieces
    )
    findings: list[Finding] = []
    opening = _OPENING.match(words)
    if verdict := opening or _CLOSING.fullmatch(words):
        if re.search(r"\b(?:if|unless)\b", words):
            raise InputError("The answer holds only under a condition.")
        findings.append((next(filter(None, verdict.groups())) in _AFFIRMING, True))
    if verdict or clause.role is not Role.REASON:
        hints = re.findall(r"\b(?:not true|yes|(?<![§¤] is )true(?! that)|false|no$)", words)
        findings += [(hint in _AFFIRMING, False) for hint in hints]
    words = words[opening.end() :] if opening else words
    if clause.role is not Role.REASON and _denies_the_question(words, asked):
        findings.append((False, False))
    if words and not _SUPPOSED.search(words):
        findings += _existence(words) if asked.property == "exist" else _property(words, asked)
    return findings


def _denies_the_question(words: str, asked: Asked) -> bool:
    """As `it is not equal to its dual` does, when the question is whether it is self-dual."""
    found = re.match(r"(?:it|this|the code|¤)(?: is|'s| does)(?: not|n't)(.*)", words)
    stems = {part for word in asked.words - _ANY_CODE for part in word.split("-") if part[3:]}
    return bool(found and (not asked.words or stems & {*found[1].split()}))


def _existence(words: str) -> list[Finding]:
    if _NONE_EXISTS.fullmatch(words) or _ONE_EXISTS.fullmatch(words):
        return [(not _NONE_EXISTS.fullmatch(words), True)]
    return [(False, False)] if re.search(r"\bthere is no [§¤] ", words) else []


def _property(words: str, asked: Asked) -> list[Finding]:
    if asked.property == "perfect" and _MEETS_THE_BOUND.fullmatch(words):
        return [(True, False)]
    wanted = re.sub("[- ]", "[- ]?", asked.property) or "(?!)"
    found = re.fullmatch(
        r"(?:(?P<subject>.*?) ?\b(?:is|are|it's|its|must be|can(?= ?not|'t)))?"
        r"(?P<denied>n't| ?not|'t)?(?: be)?(?: (?:indeed|also|always|clearly|certainly|an?))*"
        rf"(?: ?(?P<non>non-?|im)?(?P<property>{wanted})\b(?: code| polynomial)?(?P<rest>.*))?",
        words,
    )
    subject = set((found["subject"] or "").split()) if found else set()
    if not found or subject - _ANY_CODE - _THIS_ONE - asked.words:
        is_denied = re.search(rf"\b(?:not?|never) (?:\w+ )?{wanted}$|n't (?:\w+ )?{wanted}$", words)
        return [(False, False)] if is_denied and re.match("it|the code|this", words) else []
    if not (found["property"] or subject <= _THIS_ONE):
        return []
    is_this = not subject or bool(subject - _ANY_CODE) or subject == {"the", "code"}
    rest = re.split(r" (?:as|by|with|for it)\b", found["rest"] or "")[0].split()
    is_qualified = {*rest} - asked.words - {GIVEN}
    return [(not (found["denied"] or found["non"]), is_this and not is_qualified)]
