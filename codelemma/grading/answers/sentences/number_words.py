"""Numbers and arithmetic that are spelt out: `three eighths`, `2 to the power 4`."""

from __future__ import annotations

import re

from codelemma.grading.answers.scalars import SPELLED

_SMALL = (
    *SPELLED,
    "thirteen",
    "fourteen",
    "fifteen",
    "sixteen",
    "seventeen",
    "eighteen",
    "nineteen",
)
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_VALUES = {word: n for n, word in enumerate(_SMALL)} | {w: 10 * n for n, w in enumerate(_TENS, 2)}
_PARTS = {
    **{"half": 2, "third": 3, "quarter": 4, "fourth": 4, "fifth": 5, "sixth": 6, "seventh": 7},
    **{"eighth": 8, "ninth": 9, "tenth": 10, "eleventh": 11, "twelfth": 12, "fifteenth": 15},
    "sixteenth": 16,
}
_BELOW_100 = rf"(?:(?:{'|'.join(_TENS)})(?:[- ](?:{'|'.join(_SMALL[1:10])}))?|{'|'.join(_SMALL)})\b"
_NUMBER = re.compile(
    rf"\b(?:(?:a|{_BELOW_100}) hundred\b(?:(?: and)? {_BELOW_100})?|{_BELOW_100})", re.IGNORECASE
)
_FRACTION = re.compile(rf"\b(\d+|a(?= half))[- ]({'|'.join(_PARTS)})s?\b(?! power)", re.IGNORECASE)
# Before these, `one` stands for a thing and not for a number.
_BEFORE_A_THING = re.compile(r"(?i)\b(?:the|this|that|no|any|each|every|other|last|\w+est) \Z")
_AFTER_A_THING = re.compile(r"(?i) (?:of|for|per|can|gets|finds|has|sees|obtains|possible|such)\b")
_OPERATORS = {
    **{"plus": "+", "minus": "-", "times": "*", "over": "/", "out of": "/", "divided by": "/"},
    **{"to the power of": "^", "to the power": "^", "to the": "^", "power": "^"},
}
_OPERATOR = re.compile(
    rf"(?:(?<=[\d)])|(?<=\b[axα])|(?<=alpha)) ({'|'.join(_OPERATORS)}) "
    r"(\d+(?:(?:st|nd|rd|th)(?: power)?\b|\b(?! [a-z]{3}))|(?=[axα(](?![a-z])))"
)


def with_digits(text: str) -> str:
    """
    >>> with_digits("one hundred and twelve errors, or three eighths; the last one")
    '112 errors, or 3/8; the last one'
    """
    text = _NUMBER.sub(_digits, text)
    text = _FRACTION.sub(lambda m: f"{m[1] if m[1].isdigit() else 1}/{_PARTS[m[2].lower()]}", text)
    text = re.sub(r"(?<=\d)-(?=error)", " ", text)
    return re.sub(r"(?i)(?<=\d) ?per ?cent\b", "%", text)


def with_operators(text: str) -> str:
    """
    >>> with_operators("2 to the 4th power, or 3 out of 8")
    '2^4, or 3/8'
    """
    text = re.sub(r"(?<=[\w)}]) \(?mod(?:ulo)? (\w+)\)?(?= ?[=≡])", r" % \1", text)
    return _OPERATOR.sub(lambda m: _OPERATORS[m[1]] + re.sub(r"\D", "", m[2]), text)


def _digits(found: re.Match[str]) -> str:
    before = found.string[max(found.start() - 20, 0) : found.start()]
    is_thing = _BEFORE_A_THING.search(before) or _AFTER_A_THING.match(found.string, found.end())
    if (found[0].lower() == "one" and is_thing) or re.search(r"(?i)non[- ]$", before):
        return found[0]
    total = 0
    for word in re.findall(r"\w+", found[0].lower()):
        total = max(total, 1) * 100 if word == "hundred" else total + _VALUES.get(word, 0)
    return str(total)
