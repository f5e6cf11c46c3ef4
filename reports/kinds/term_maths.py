"""A term of the vocabulary and its definition, as reports print them."""

from __future__ import annotations

from codelemma._core.checkers.elaboration.elaborator import builtin
from codelemma._core.checkers.syntax.tree import Apply, Name, Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import Term
from codelemma._core.reports.document import Math
from codelemma._core.reports.notation.statements import with_parameters
from codelemma._core.reports.notation.typesetter import Notation

_SORTS_OF_VARIABLES = dict.fromkeys(sorts.VARIABLES, sorts.INT)


def _notation(term: Term) -> Notation:
    def concrete(sort: Sort) -> Sort:
        sort = Sort("Set", sort.args) if sort.name == "Collection" else sort
        return sorts.filled(sort, _SORTS_OF_VARIABLES)

    return with_parameters([(name, concrete(sort)) for name, sort in term.parameters], Notation())


def term_math(term: Term) -> Math:
    """The term as reports print it, on its own parameters."""
    names = tuple(Name(name) for name, _ in term.parameters)
    return Math(_notation(term).tex(Apply(term.name, names)))


def definition_math(term: Term) -> Math | None:
    return Math(_notation(term).tex(builtin(term.definition))) if term.definition else None
