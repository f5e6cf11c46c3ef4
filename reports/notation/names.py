"""The names of variables and terms."""

from __future__ import annotations

import re
from collections.abc import Container

from codelemma._core.checkers.syntax.latex import GREEK
from codelemma._core.reports.maths.tree import text
from codelemma._core.reports.notation.phrases import Level, Phrase

_SUBSCRIPTED = re.compile(r"([A-Za-z]+)(?:([0-9]+)|_([A-Za-z]{1,12}|[0-9]+))")


def _letter(word: str) -> str | None:
    if len(word) == 1 and (word.isascii() or word in GREEK.values()):
        return word
    return f"\\{word} " if f"\\{word}" in GREEK else None


def variable(name: str, indexed: Container[str] = ()) -> Phrase:
    """`q0` has a subscript, unless `q` is in `indexed`, where that would mean its entry.

    >>> [variable(name).tex for name in ("q0", "delta", "size_of", "x'")]
    ['q_{0}', '\\\\delta ', '\\\\textit{size-of}', "x'"]
    """
    stem = name.rstrip("'’′")
    primes = "'" * (len(name) - len(stem))
    parts = _SUBSCRIPTED.fullmatch(stem)
    if letter := _letter(stem):
        return Phrase(letter + primes, Level.SCRIPTED if primes else Level.ATOM)
    if parts and (letter := _letter(parts[1])) and parts[1] not in indexed:
        below = parts[2] or parts[3]
        below = _letter(below) or (below if below.isdigit() else rf"\mathrm{{{below}}}")
        return Phrase(f"{letter}{primes}_{{{below}}}", Level.SCRIPTED)
    # Between short parts a hyphen would pass for a minus sign.
    spelled = stem.replace("_", "-") if min(map(len, stem.split("_"))) > 1 else stem
    plain = stem.isascii() and stem.isalnum() and len(stem) < 25
    word = rf"\mathit{{{stem}}}" if plain else text(spelled, r"\textit")
    return Phrase(word + primes, Level.SCRIPTED if primes else Level.ATOM)


def function(name: str) -> str:
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name):
        return rf"\operatorname{{{name.replace('_', '-')}}}"
    return text(name.replace("_", "-"), r"\textup")
