"""The table of terms, from which sorts, evaluation, proofs, LaTeX and the reference all come."""

from __future__ import annotations

import importlib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

from codelemma._core.checkers.elaboration.traversal import walk_definitions
from codelemma._core.checkers.syntax.tree import Apply, Expr, Sort
from codelemma._core.checkers.vocabulary import sorts

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True, eq=False)
class Term:
    """One meaning of a name. `term` describes the fields."""

    name: str
    parameters: tuple[tuple[str, Sort], ...]
    result: Sort
    meaning: str
    function: Callable[..., Any]
    topic: str
    latex: str | None
    domain: str | None
    definition: str | None
    extensional: bool

    @property
    def signature(self) -> str:
        parameters = ", ".join(f"{name}: {sort}" for name, sort in self.parameters)
        return f"{self.name}({parameters}): {self.result}"


@dataclass(frozen=True)
class Choice:
    """The meaning that some arguments select, with T and U filled in."""

    term: Term
    parameters: tuple[Sort, ...]
    result: Sort


_MODULES = (
    "algebra.arithmetic",
    "coding.channels",
    "coding.classical",
    "coding.codes",
    "coding.columns",
    "coding.combining",
    "algebra.containers",
    "coding.cosets",
    "coding.cyclic",
    "coding.decoding",
    "coding.equivalence",
    "coding.existence",
    "algebra.fields",
    "coding.grs",
    "coding.perfect",
    "algebra.polynomials",
    "algebra.subfields",
    "algebra.vectors",
    "coding.written_tables",
)
_TERMS: dict[str, list[Term]] = {}
_topic = ""


def topic(title: str) -> None:
    """Name the heading of the reference page for the terms that follow."""
    global _topic
    _topic = title


def term(
    signature: str,
    meaning: str,
    *,
    latex: str | None = None,
    domain: str | None = None,
    definition: str | None = None,
    extensional: bool = True,
) -> Callable[[Function], Function]:
    """Add a term, as in `@term("dim(C: LinearCode): Int", "The dimension of C.")`.

    `latex` is a template in which #1, #2, ... are the arguments. `domain` is a formula that
    holds exactly where the term is defined, given arguments of the right sorts; proofs trust
    it, and without it they know a term to be defined only from facts that mention it.
    `definition` is the term in the language: proofs unfold it, and tests hold the function to
    it. A term is not `extensional` if equal arguments can give different values, as when it
    depends on how a code was built; proofs then do not reason about it.
    """
    name, parameter_text, result = re.split(r"\((.*)\): ", signature, maxsplit=1)
    groups = re.findall(r"([\w', ]+): (\w+(?:\([^:]*\))?)(?:, |$)", parameter_text)
    parameters = tuple(
        (each.strip(), sorts.read_sort(sort)) for names, sort in groups for each in names.split(",")
    )

    def register(function: Function) -> Function:
        sort = sorts.base(sorts.read_sort(result))
        _TERMS.setdefault(name, []).append(
            Term(
                name,
                parameters,
                sort,
                meaning,
                function,
                _topic,
                latex,
                domain,
                definition,
                extensional,
            )
        )
        return function

    return register


@cache
def terms() -> dict[str, list[Term]]:
    """Every name, with its meanings."""
    for module in _MODULES:
        importlib.import_module(f"{__package__}.{module}")
    return _TERMS


def reading_builds(exprs: Iterable[Expr]) -> str | None:
    """The first term in these that may depend on how a code was built."""
    for part in walk_definitions(exprs):
        if isinstance(part, Apply) and not part.definition:
            meanings = terms().get(part.name, ())
            if any(len(m.parameters) == len(part.args) and not m.extensional for m in meanings):
                return part.name
    return None


@cache
def sort_names() -> frozenset[str]:
    def names(sort: Sort) -> list[str]:
        return [sort.name, *(name for arg in sort.args for name in names(arg))]

    every = [meaning for meanings in terms().values() for meaning in meanings]
    used = [sort for each in every for sort in (each.result, *dict(each.parameters).values())]
    found = {name for sort in used for name in names(sort)} | {"Tuple", *sorts.REFINEMENTS}
    return frozenset(found - {"Collection", *sorts.VARIABLES})


@cache
def choose(name: str, actual: tuple[Sort, ...]) -> Choice | None:
    """The meaning of `name` that suits the arguments best; of equals, the first in the table."""
    suited = []
    for meaning in terms().get(name, ()):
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
