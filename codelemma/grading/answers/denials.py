"""Reading "none exists", where a question asks for an example or for a reason why there is none."""

from __future__ import annotations

import re
from dataclasses import dataclass

from codelemma.grading.answers.cleaning import cleaned

_THING = r"(?:code|word|vector|matri[xc]|polynomial|element|example|number|set|one)e?s?"
_KIND = r"(?:(?:binary|ternary|linear|cyclic|perfect|self-dual|generator|(?:parity.)?check) )*"
_PARAMETERS = r"[\[(] ?\d+ ?, ?\d+ ?(?:, ?\d+ ?)?[\])](?:_\d+)?"
_CODE = rf"{_PARAMETERS}(?:[ -]{_KIND}codes?)?"
_NO_SUCH = rf"no {_KIND}(?:such {_KIND}(?:{_THING}|[a-z]\b)|{_THING}|{_CODE})"
_SUBJECT = rf"(?:it|one|this|(?:such an?|the) {_KIND}{_THING}|an? {_KIND}{_CODE}) "
_NOT = r"(?:does not|doesn['’]t|cannot|can['’]t|can not) exist"
_DENIAL = re.compile(
    r"(?:answer: ?)?(?:no[,.:] (?=\w))?"
    rf"(?P<claim>(?:there (?:is|are|exists?|can be) )?(?:none|{_NO_SUCH})(?: (?:can )?exists?)?"
    rf"|(?:{_SUBJECT})?{_NOT}|(?:it is |it's |this is )?(?:impossible|not possible)|no)"
    r"(?:$|[ \t]*(?:[,;:.!\n]|\s[-–—]\s)\s*|\s+(?=(?:by|because|since|as)\b|\())(?P<reason>.*)",
    re.IGNORECASE | re.DOTALL,
)
_ANYWHERE = re.compile(
    rf"\bnone\b(?! of)|\bno such\b|\b{_NOT}|\bimpossible|\bnot possible|\bcontradiction"
    rf"|\bthere (?:is|are|exists?|can be) {_NO_SUCH}(?! of weight)|\b{_NO_SUCH} (?:can )?exist",
    re.IGNORECASE,
)
# Words that take a denial back, and what looks like an example all the same.
_WAVERING = re.compile(
    r"\b(?:or|but|however|maybe|perhaps|actually|unless|except|wait|if|take|yes|example)\b"
    r"|[?{=\d]|\b[xa] ?[+^]",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Denial:
    """`claim` has the words that deny, and `reason` all that follows them."""

    claim: str
    reason: str

    @property
    def wavers(self) -> bool:
        return bool(_WAVERING.search(re.sub(rf"{_PARAMETERS}(?: ?<= ?\d+)?", "", self.reason)))


def read_denial(text: str) -> Denial | None:
    """The denial with which the text begins, if it does.

    >>> read_denial("No such code exists, by the Hamming bound.")
    Denial(claim='No such code exists', reason='by the Hamming bound')
    >>> read_denial("No two of 000, 111 are close")
    """
    text = cleaned(text)
    if found := _DENIAL.fullmatch(text):
        return Denial(found["claim"], found["reason"].strip())
    is_bound = re.match(r"A_?\d* ?\([\d, ]+\) ?(?:<|≤).* by ", text)
    return Denial("", text) if is_bound else None


def may_deny(text: str) -> bool:
    return bool(_ANYWHERE.search(text))
