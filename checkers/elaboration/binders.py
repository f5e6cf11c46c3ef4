"""What a binder means: a sort, and conditions that are formulas of the language."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from codelemma._core.checkers.elaboration.traversal import ONE, ZERO, call
from codelemma._core.checkers.syntax.tree import Binder, Expr, Name, Sort
from codelemma._core.checkers.vocabulary import sorts


@dataclass(frozen=True)
class Kind:
    """`measures` are the terms whose values the slots hold; `test` is a term that must hold."""

    sort: Sort
    measures: tuple[str, ...] = ()
    test: str | None = None


KINDS = {
    "Bool": Kind(sorts.BOOL),
    "Int": Kind(sorts.INT),
    "Nat": Kind(sorts.INT),
    "Prime": Kind(sorts.INT, test="is_prime"),
    "PrimePower": Kind(sorts.INT, test="is_prime_power"),
    "Rat": Kind(sorts.RAT),
    "Real": Kind(sorts.REAL),
    "Indeterminate": Kind(sorts.COMPLEX),
    "Alphabet": Kind(sorts.ALPHABET),
    "Field": Kind(sorts.ALPHABET, test="is_field"),
    "Element": Kind(sorts.ELEMENT, ("alphabet_size",)),
    "Word": Kind(sorts.WORD, ("length", "alphabet_size")),
    "Matrix": Kind(sorts.MATRIX, ("height", "width", "alphabet_size")),
    "Polynomial": Kind(sorts.POLYNOMIAL, ("alphabet_size",)),
    "Permutation": Kind(sorts.PERMUTATION, ("degree",)),
    "Channel": Kind(sorts.CHANNEL),
    "Structure": Kind(Sort("Structure")),
    "Code": Kind(sorts.CODE),
    "LinearCode": Kind(sorts.CODE, test="is_linear"),
    "[]": Kind(sorts.CODE, ("length", "dim", "min_distance", "alphabet_size"), "is_linear"),
    "()": Kind(sorts.CODE, ("length", "size", "min_distance", "alphabet_size")),
}


def new_slots(binder: Binder, bound: Mapping[str, Sort]) -> dict[str, Expr]:
    """The whole numbers that a binder names besides its variable, each with its value."""
    named: dict[str, Expr] = {}
    if binder.kind != "in":
        for slot, measure in zip(binder.slots, KINDS[binder.kind].measures, strict=False):
            if isinstance(slot, Name) and slot.name not in bound and slot.name != binder.name:
                named.setdefault(slot.name, call(measure, Name(binder.name)))
    return named


def conditions(binder: Binder, bound: Mapping[str, Sort]) -> list[Expr]:
    """What the variable satisfies, each formula guarding the next. New slots may occur in them.

    `bound` has the sorts of the names before the binder.
    """
    variable = Name(binder.name)
    if binder.kind == "in":
        assert binder.slots[0] is not None
        return [call("in", variable, binder.slots[0])]
    kind, named = KINDS[binder.kind], new_slots(binder, bound)
    found: list[Expr] = [call(kind.test, variable)] if kind.test else []
    if binder.kind == "Nat":
        found.append(call(">=", variable, ZERO))
    if kind.sort == sorts.CODE:
        found.append(call(">=", call("length", variable), ONE))
    if kind.sort == sorts.MATRIX:
        found.append(call("is_field", call("alphabet", variable)))
    for slot, measure in zip(binder.slots, kind.measures, strict=False):
        if slot is None:
            continue
        if measure == "min_distance":
            found.append(call(">", call("size", variable), ONE))
        value = call(measure, variable)
        if measure == "alphabet_size":
            # The alphabet itself, since two fields of one size may have different moduli.
            found.append(call("=", call("alphabet", variable), call("alphabet", slot)))
        elif not (isinstance(slot, Name) and named.get(slot.name) == value):
            found.append(call("=", value, slot))
    return found
