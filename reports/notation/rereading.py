"""Whether a term's own notation would be read as that term. If not, it is printed by name."""

from __future__ import annotations

from functools import lru_cache

from codelemma._core.checkers.elaboration.elaborator import elaborate
from codelemma._core.checkers.elaboration.forms import printed_form, slot_name
from codelemma._core.checkers.elaboration.terms import Call, Variable
from codelemma._core.checkers.syntax.latex import GREEK
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary.meanings import Meaning
from codelemma._core.checkers.vocabulary.sorts import Sorts
from codelemma._core.objects.base.errors import InputError


def reads_back(term: Meaning, given: tuple[Sort, ...], bound: Sorts) -> bool:
    """A variable in `bound` may take a letter of the notation, as a list S does in `S_n`."""
    tex = term.latex or ""
    letters = tuple(
        (name, sort)
        for name, sort in bound.items()
        if name.partition("_")[0] in tex or name in GREEK.values()
    )
    # The power that an inverse is read as has the same value.
    return term.name == "inverse" or _reads_back(term, given, letters)


@lru_cache(maxsize=4096)
def _reads_back(
    term: Meaning, given: tuple[Sort, ...], bound: tuple[tuple[str, Sort], ...]
) -> bool:
    slots = {slot_name(i): sort for i, sort in enumerate(given, 1)}
    try:
        reading = elaborate(printed_form(term), None, {**dict(bound), **slots})
        return reading == Call(term.name, tuple(Variable(*slot) for slot in slots.items()))
    except InputError:
        return False
