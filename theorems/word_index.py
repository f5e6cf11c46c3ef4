"""Finds results by the terms that they mention, from their text alone."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Mapping
from math import log

from codelemma._core.checkers.syntax.blocks import without_proof

_CALL = re.compile(r"(\w+)\(")
_CLAIM = re.compile(r"^  (?:claim|let) .*(?:\n    .*)*", re.MULTILINE)
_CODE = re.compile(r"([\[(])\w+, (\w+)(?:, (\w+))?[\])](?:_\w+)? code")
_RINGS = ("Element", "Polynomial")  # their operators count as terms, such as "Element ^"
_AROUND = 0.3  # what a term counts for that only the assumptions have


def _terms(text: str) -> tuple[set[str], set[str]]:
    """Those of the claims, and those of the rest. A slot such as d stands for its term."""
    text = re.sub(r'"[^"\n]*"', "", without_proof(text))
    claims = " ".join(_CLAIM.findall(text))
    claimed, names = {*_CALL.findall(claims)}, {*re.findall(r"\w+", claims)}
    claimed |= {
        f"{sort} {sign}" for sort in _RINGS for sign in "^*" if sort in text and sign in claims
    }
    for bracket, second, third in _CODE.findall(text):
        slots = {second: "dim" if bracket == "[" else "size", third: "min_distance"}
        claimed |= {term for slot, term in slots.items() if slot in names}
    return claimed, {*_CALL.findall(text)} - claimed


class WordIndex:
    """`standing` is a bonus for each result, as for one that a text prints."""

    def __init__(self, texts: Mapping[str, str], standing: Mapping[str, float]) -> None:
        self._terms, self._standing = {name: _terms(text) for name, text in texts.items()}, standing
        counts = Counter(term for claimed, _ in self._terms.values() for term in claimed)
        self._rarity = {term: log(len(texts) / count) for term, count in counts.items()}

    def ranked(self, wanted: Collection[str], around: Collection[str]) -> list[str]:
        """The results whose claims have the rarest of the wanted terms, and the fewest others."""

        def weight(terms: set[str]) -> float:
            return sum(self._rarity.get(term, 0) for term in sorted(terms))

        scores = {}
        for name, (claimed, assumed) in self._terms.items():
            shared = weight(claimed.intersection(wanted))
            # A claim about numbers alone, such as n != 90, is known by its assumptions.
            if shared or (not claimed and weight(assumed.intersection(around))):
                near = weight((claimed | assumed).intersection(around).difference(wanted))
                foreign = weight((claimed | assumed).difference(wanted, around))
                scores[name] = shared + _AROUND * near - foreign / 2 + self._standing[name]
        return sorted(scores, key=lambda name: -scores[name])
