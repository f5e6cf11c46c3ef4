"""What a binder means: a sort, and conditions that are formulas of the language."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from codelemma._core.checkers.elaboration.construction import call
from codelemma._core.checkers.elaboration.terms import (
    ONE,
    ZERO,
    Every,
    Node,
    Term,
    Variable,
    member_of,
)
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.printer import binder_text
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts


class Kind(StrEnum):
    """`measures` are the terms whose values the slots hold; `test` is a term that must hold."""

    BOOL = "Bool", sorts.BOOL
    INT = "Int", sorts.INT
    NAT = "Nat", sorts.INT
    PRIME = "Prime", sorts.INT, "", "is_prime"
    PRIME_POWER = "PrimePower", sorts.INT, "", "is_prime_power"
    RAT = "Rat", sorts.RAT
    REAL = "Real", sorts.REAL
    INDETERMINATE = "Indeterminate", sorts.COMPLEX
    ALPHABET = "Alphabet", sorts.ALPHABET
    FIELD = "Field", sorts.ALPHABET, "", "is_field"
    ELEMENT = "Element", sorts.ELEMENT, "alphabet_size"
    WORD = "Word", sorts.WORD, "length alphabet_size"
    MATRIX = "Matrix", sorts.MATRIX, "height width alphabet_size"
    POLYNOMIAL = "Polynomial", sorts.POLYNOMIAL, "alphabet_size"
    PERMUTATION = "Permutation", sorts.PERMUTATION, "degree"
    CHANNEL = "Channel", sorts.CHANNEL
    STRUCTURE = "Structure", Sort("Structure")
    CODE = "Code", sorts.CODE
    LINEAR_CODE = "LinearCode", sorts.CODE, "", "is_linear"
    NK_CODE = "[]", sorts.CODE, "length dim min_distance alphabet_size", "is_linear"  # [n, k, d]_q
    NM_CODE = "()", sorts.CODE, "length size min_distance alphabet_size"  # (n, M, d)_q
    MEMBER = "in", sorts.NOTHING  # its one slot is the collection, which gives the sort
    SORTED = "any", sorts.NOTHING  # all of the sort that the binder has

    sort: Sort
    measures: tuple[str, ...]
    test: str

    def __new__(cls, word: str, sort: Sort, measures: str = "", test: str = "") -> Kind:
        kind = str.__new__(cls, word)
        kind._value_, kind.sort, kind.measures, kind.test = word, sort, (*measures.split(),), test
        return kind

    @property
    def is_code(self) -> bool:
        return self.sort == sorts.CODE


KINDS = {str(kind): kind for kind in Kind}


@dataclass(frozen=True)
class Binder(Node):
    """One variable of a `for` clause. A slot that was left out is None.

    `new` has the whole numbers that its slots name for the first time. Only a binder of the kind
    SORTED has a `sort`.
    """

    name: str
    kind: Kind
    slots: tuple[Term | None, ...] = ()
    new: tuple[str, ...] = ()
    sort: Sort | None = None

    @property
    def domain(self) -> Term | None:
        """The collection of `x in S`."""
        return self.slots[0] if self.kind is Kind.MEMBER else None

    @property
    def is_of_whole_sort(self) -> bool:
        """So is the member of an `Every` that a step of a proof has, after `fix`."""
        return self.kind is Kind.SORTED or isinstance(self.domain, Every)

    @property
    def is_code(self) -> bool:
        return self.kind.is_code or self.sort == sorts.CODE

    @property
    def variable(self) -> Variable:
        domain = self.domain
        return (
            member_of(self.name, domain)
            if domain
            else Variable(self.name, self.sort or self.kind.sort)
        )

    @property
    def declared(self) -> dict[str, Sort]:
        return {**dict.fromkeys(self.new, sorts.INT), self.name: self.variable.sort}

    @property
    def terms(self) -> tuple[Term, ...]:
        return tuple(filter(None, self.slots))

    def measured(self) -> Iterator[tuple[str, Term]]:
        """Each slot that is filled, after the name of its measure."""
        pairs = zip(self.kind.measures, self.slots, strict=False)
        return ((measure, slot) for measure, slot in pairs if slot)

    @property
    def named(self) -> dict[str, Term]:
        """The value of each new name."""
        named: dict[str, Term] = {}
        for measure, slot in self.measured():
            if isinstance(slot, Variable) and slot.name in self.new:
                named.setdefault(slot.name, call(measure, self.variable))
        return named

    @property
    def conditions(self) -> list[Term]:
        """What the variable satisfies, each formula guarding the next. New names may occur."""
        variable, kind, named = self.variable, self.kind, self.named
        if self.domain:
            return [call("in", variable, self.domain)]
        found: list[Term] = [call(kind.test, variable)] if kind.test else []
        if kind is Kind.NAT:
            found.append(call(">=", variable, ZERO))
        if kind.is_code:
            found.append(call(">=", call("length", variable), ONE))
        if kind is Kind.MATRIX:
            found.append(call("is_field", call("alphabet", variable)))
        for measure, slot in self.measured():
            if measure == "min_distance":
                found.append(call(">", call("size", variable), ONE))
            value = call(measure, variable)
            if measure == "alphabet_size":
                # The alphabet itself, since two fields of one size may have different moduli.
                found.append(call("=", call("alphabet", variable), call("alphabet", slot)))
            elif not (isinstance(slot, Variable) and named.get(slot.name) == value):
                found.append(call("=", value, slot))
        return found

    def written(self) -> tree.Binder:
        if self.sort:
            sort = tree.WrittenSort.of(self.sort)
            if sort.name in KINDS:
                return tree.Binder(self.name, str(self.kind), (sort.as_slot(),))
            return tree.Binder(self.name, sort.name, tuple(arg.as_slot() for arg in sort.args))
        slots = tuple(slot.written() if slot else None for slot in self.slots)
        return tree.Binder(self.name, str(self.kind), slots)

    def __str__(self) -> str:
        """Without its `for`."""
        return binder_text(self.written())
