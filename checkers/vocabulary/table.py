"""The table of terms, from which sorts, evaluation, proofs, LaTeX and the reference all come."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib import import_module
from types import MappingProxyType

from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import Meaning

# The earlier of two meanings that suit equally well is chosen, so this order must not change.
_MODULES = """
    algebra.arithmetic coding.channels coding.classical coding.codes algebra.containers
    coding.columns coding.combining coding.cosets coding.cyclic coding.decoding coding.equivalence
    coding.existence algebra.fields coding.grs coding.perfect algebra.polynomials algebra.subfields
    algebra.vectors coding.written_tables
"""


@dataclass(frozen=True)
class Choice:
    """The meaning that some arguments select, with T and U filled in."""

    meaning: Meaning
    parameters: tuple[Sort, ...]
    result: Sort


@cache
def vocabulary() -> Mapping[str, tuple[Meaning, ...]]:
    """Every name, with its meanings."""
    named: dict[str, tuple[Meaning, ...]] = {}
    for module in _MODULES.split():
        for meaning in import_module(f"{__package__}.{module}").term.meanings:
            named[meaning.name] = (*named.get(meaning.name, ()), meaning)
    return MappingProxyType(named)


def meanings(name: str) -> tuple[Meaning, ...]:
    return vocabulary().get(name, ())


@cache
def sort_names() -> frozenset[str]:
    every = [meaning for named in vocabulary().values() for meaning in named]
    used = [sort for each in every for sort in (each.result, *dict(each.parameters).values())]
    found = {name for sort in used for name in sorts.names_in(sort)} | {"Tuple", *sorts.REFINEMENTS}
    return frozenset(found - {*sorts.VARIABLES})


@lru_cache(maxsize=8192)
def choose(name: str, actual: tuple[Sort, ...]) -> Choice | None:
    """The meaning of `name` that suits the arguments best; of equals, the first in the table."""
    suited = []
    for meaning in meanings(name):
        if len(meaning.parameters) != len(actual):
            continue
        found: dict[str, Sort] = {}
        patterns = [sort for _, sort in meaning.parameters]
        distances = [sorts.distance(*pair, found) for pair in zip(patterns, actual, strict=True)]
        if None not in distances:
            parameters = tuple(sorts.filled(pattern, found) for pattern in patterns)
            choice = Choice(meaning, parameters, sorts.filled(meaning.result, found))
            suited.append((sum(each or 0 for each in distances), choice))
    return min(suited, key=lambda pair: pair[0])[1] if suited else None
