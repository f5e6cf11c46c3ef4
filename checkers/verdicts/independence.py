"""Which shortcuts a statement may not be checked by, because it may be stating them."""

from __future__ import annotations

from collections.abc import Iterator

from codelemma._core.checkers.elaboration.binders import Kind
from codelemma._core.checkers.elaboration.statements import Let, Statement
from codelemma._core.checkers.elaboration.terms import Call
from codelemma._core.checkers.elaboration.traversal import walk_definitions
from codelemma._core.checkers.vocabulary.table import meanings
from codelemma._core.objects.base.shortcuts import Shortcut

_STRUCTURE = (Shortcut.BCH, Shortcut.GRS, Shortcut.ALTERNANT)
_STRUCTURED_TOPICS = ("Cyclic codes", "GRS, alternant and Goppa codes", "Message constraints")
# With a variable among its arguments, such a term makes a statement about a whole family.
_OF_A_FAMILY = {
    **dict.fromkeys(("is_cyclic", "root_of_unity", "cyclotomic_coset"), _STRUCTURE),
    **dict.fromkeys(("A", "largest_code"), (Shortcut.SIZE_BOUNDS,)),
    **dict.fromkeys(("coset", "leaders", "syndrome", "decode_syndrome"), (Shortcut.SYNDROMES,)),
    **dict.fromkeys(("detects", "corrects", "min_weight"), (Shortcut.DISTANCE,)),
    "subfield_subcode": (Shortcut.ALTERNANT,),
}
# These name the bound itself, whatever their arguments.
_OF_A_BOUND = {
    **dict.fromkeys(("bch_bound", "design_distance"), _STRUCTURE),
    "ball": (Shortcut.SIZE_BOUNDS,),
}


def is_general(statement: Statement) -> bool:
    """Whether it is about all values of some sort. A search of that takes no shortcut at all."""
    return any(binder.kind is not Kind.MEMBER for binder in statement.binders)


def stated_shortcuts(statement: Statement) -> frozenset[Shortcut]:
    constants: set[str] = set()
    for clause in statement.clauses:
        if isinstance(clause, Let) and clause.value.free_names <= constants:
            constants.add(clause.name)
    parts = walk_definitions(statement.terms)
    uses = (part for part in parts if isinstance(part, Call))
    return frozenset(each for use in uses for each in _stated_by(use, constants))


def _stated_by(use: Call, constants: set[str]) -> Iterator[Shortcut]:
    yield from _OF_A_BOUND.get(use.name, ())
    topics = {meaning.topic for meaning in meanings(use.name)}
    is_structured = topics.issubset(_STRUCTURED_TOPICS)
    stated = _STRUCTURE if is_structured else _OF_A_FAMILY.get(use.name, ())
    if stated and not use.free_names <= constants:
        yield from stated
