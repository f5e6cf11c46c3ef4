"""A term of the vocabulary and its definition, as reports print them."""

from __future__ import annotations

from itertools import starmap

from codelemma._core.checkers.elaboration.construction import call
from codelemma._core.checkers.elaboration.schemas import schema
from codelemma._core.checkers.elaboration.terms import Term, Variable
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import Meaning
from codelemma._core.reports.document import Math
from codelemma._core.reports.notation.statements import with_parameters
from codelemma._core.reports.notation.typesetter import Notation


def _notation(term: Meaning, notation: Notation) -> Notation:
    def concrete(sort: Sort) -> Sort:
        sort = Sort("Set", sort.args) if sort.name == "Collection" else sort
        return sorts.filled(sort, sorts.AS_INTEGERS)

    return with_parameters([(name, concrete(sort)) for name, sort in term.parameters], notation)


def term_math(term: Meaning) -> Math:
    """The term as reports print it, on its own parameters."""
    notation = _notation(term, Notation())
    return Math(notation.tex(call(term.name, *starmap(Variable, notation.bound.items()))))


def definition_of(term: Meaning, notation: Notation) -> tuple[Term, Notation]:
    """The formula that defines a term that has one, and the notation under its parameters."""
    notation = _notation(term, notation)
    return schema(term.definition or "", notation.bound), notation
