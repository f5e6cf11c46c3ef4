"""The lemmas of the base that the solver is given uncited, wherever their terms occur."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from codelemma._core.checkers.elaboration.construction import substitute as put
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.kernel import definitions, obligations, sorts
from codelemma._core.checkers.kernel.arithmetic import LARGEST_POWER_WRITTEN_OUT
from codelemma._core.checkers.kernel.evaluator import Constructor, Parts
from codelemma._core.checkers.kernel.sorts import COMPLEX, INT, NUMBERS, RAT, REAL, Refused
from codelemma._core.checkers.kernel.terms import (
    Apply,
    Binder,
    Literal,
    Symbol,
    Term,
    Variable,
    substitute,
)
from codelemma._core.checkers.kernel.translation import FOLDS, Rewrite, is_level, level
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.tactics.derivations import Derivation, Law, sorts_for
from codelemma._core.checkers.tactics.matching import Values, match

_ROUNDS = 3  # a lemma's own terms bring in further lemmas, this many deep


class Trigger(NamedTuple):
    """A `late` one brings in new terms or is seldom needed, so it is used only if the rest fail."""

    name: str
    pattern: Term
    law: Law
    is_late: bool


class Offer(NamedTuple):
    """A law as the solver is given it. `name` is that of an automatic lemma."""

    law: obligations.Law
    derivation: Derivation
    name: str = ""


def cited(theory: Theory, key: str) -> Law:
    return Law.by("cite", theory.statement(key), key)


@cache
def _triggers(library: Scope, name: str) -> tuple[list[Trigger], bool]:
    """Those of one block, and whether it is to be written out in place of its term."""
    theory, block = Theory(library), library.stated(name)
    law, values = cited(theory, name), block.abbreviations()
    found = [
        Trigger(name, theory.lowered(put(t.term, values)), law, t.late) for t in block.automatic
    ]
    first = found[0].pattern
    is_equation = law.conclusion.head in ("=", "iff") and law.conclusion.args[0] == first
    is_membership = first.head == "in" and isinstance(first.args[1].head, Symbol)
    return found, is_equation and not found[0].is_late and (
        is_membership or block.kind == "definition"
    )


@lru_cache(maxsize=8)
def _tables(
    library: Scope, names: tuple[str, ...]
) -> tuple[dict[Hashable, list[Trigger]], list[Rewrite]]:
    by_head: dict[Hashable, list[Trigger]] = {}
    rewrites = []
    for name in names:
        triggers, is_rewrite = _triggers(library, name)
        if is_rewrite:
            rewrites.append(Rewrite.of(name, triggers[0].law.sequent))
        for trigger in triggers[is_rewrite:]:
            by_head.setdefault(trigger.pattern.head, []).append(trigger)
    return by_head, rewrites


class Automatic:
    """Those that one proof may use. `user` is its name, if it is of the library."""

    def __init__(self, theory: Theory, user: str | None) -> None:
        base = theory.library.base
        self.theory = theory
        self.by_head, rewrites = _tables(
            theory.library, tuple(base.automatic(user) if base else ())
        )
        self.rewrites = {(each.symbol, each.of_members): each for each in rewrites}
        self._offers: dict[tuple[Term, int, bool], dict[Offer, bool]] = {}
        self._made: dict[obligations.Law, Offer] = {}

    def offers(self, term: Term, round_: int = 0, is_written: bool = True) -> dict[Offer, bool]:
        """The laws about the parts of a term. True marks a late one."""
        if (key := (term, round_, is_written)) not in self._offers:
            found = self._offers[key] = {}  # at once, since a size leads back to its collection
            for part in self._parts(term):
                _merge(found, self.offers(part, round_, is_written))
            with suppress(Refused):
                for part in self._implicit_parts(term, round_):
                    _merge(found, self.offers(part, round_, False))
            for offer, is_late in self._about(term, round_, is_written):
                (premises, conclusion), variables, values, _ = offer.law
                given: Values = dict(zip(variables, values, strict=True))
                with suppress(Refused):
                    for formula in (*premises, conclusion) if round_ + 1 < _ROUNDS else ():
                        inner = substitute(formula, given, sorts_for(given))
                        _merge(found, self.offers(inner, round_ + 1, False), is_late)
                    _merge(found, {offer: is_late})
        return self._offers[key]

    def _parts(self, term: Term) -> list[Term]:
        if term.head in FOLDS and isinstance(term.args[0], Binder):
            term = term.args[0]
        if not isinstance(term, Binder):
            return [*term.args]
        member = level(term.members, term)
        return [term.domain, term.condition_at(member), term.body_at(member)]

    def _implicit_parts(self, term: Term, round_: int) -> Iterator[Term]:
        """What the translation of a term brings in besides its parts."""
        head, args = term.head, term.args
        if isinstance(head, Symbol):
            yield head.at(head.domain, args)
            if head.body and not head.is_total:
                yield head.at(head.body, args)
            yield from self._rewritten(head, False, args)
            if term.sort.name == "Set":
                yield from self._rewritten(head, True, (*args, level(term.sort.args[0], term)))
        elif head == "in":
            yield from self._rewritten(args[1].head, True, (*args[1].args, args[0]))
        elif head == "at":
            yield Apply("size", args[0])
        elif head == "sum" and args[0].head == "list" and not args[0].args[2].loose:
            yield Apply("size", args[0].args[0])
        elif head in ("[]", "{}"):
            yield Apply("size", term)
        # The lemmas about a size say when there is a member.
        sought = term if head == "any" else args[0] if head in ("least", "greatest") else None
        if isinstance(sought, Binder) and sought.domain.head != "every" and not round_:
            yield Apply("size", sought.domain)

    def _rewritten(
        self, head: Hashable, of_members: bool, args: tuple[Term, ...]
    ) -> Iterator[Term]:
        if isinstance(head, Symbol) and (rewrite := self.rewrites.get((head, of_members))):
            values: Values = dict(zip(rewrite.variables, args, strict=True))
            yield substitute(rewrite.value, values, sorts_for(values))

    def _about(self, term: Term, round_: int, is_written: bool) -> Iterator[tuple[Offer, bool]]:
        head, varies = term.head, any(map(is_level, term.free))
        if is_written and isinstance(head, Constructor | Parts):
            values = dict(zip(head.parameters, term.args, strict=True))
            yield self._offer(self._representation(head), values, Apply(head, *values)), False
        for name, pattern, law, is_late in (
            () if _is_written_out(term) else self.by_head.get(head, ())
        ):
            found = None if is_late and (round_ or varies) else match(pattern, term)
            values = {x: value for x, value in (found or {}).items() if isinstance(value, Term)}
            # What holds of complex numbers is told only of those that are not known to be real.
            if found is None or any(x.sort == COMPLEX != value.sort for x, value in values.items()):
                continue
            with suppress(Refused):
                if len(values) < len(found):  # A function is put in by a step of its own.
                    law, values = law.at(found), {}
                yield self._offer(law, values, pattern, name), is_late

    def _representation(self, symbol: Constructor | Parts) -> Law:
        is_onto = isinstance(symbol, Parts)
        sort = symbol.parameters[0].sort if is_onto else symbol.result
        defined = self.theory.symbols.defined_sort(sort.name)
        assert defined
        args = defined.constructor, is_onto
        return Law.by("representation", definitions.representation(*args), *args)

    def _offer(
        self, law: Law, values: dict[Variable, Term], pattern: Term, name: str = ""
    ) -> Offer:
        """For these values; or if they vary under a binder, for all at which the pattern occurs."""
        trigger = None
        if any(is_level(x) for value in values.values() for x in value.free):
            found = sorts_for(values)
            for i, (variable, value) in enumerate([*values.items()]):
                is_kept = value.sort not in NUMBERS or pattern.head == ".."
                sort = value.sort if is_kept else sorts.filled(variable.sort, found)
                values[variable] = Variable(f"#{i}", REAL if sort == RAT else sort)
            trigger = substitute(pattern, values, sorts_for(values))
        made = obligations.Law(law.sequent, tuple(values), tuple(values.values()), trigger)
        return self._made.setdefault(made, Offer(made, law.derivation, name))


def _is_written_out(term: Term) -> bool:
    """Whether it is a power that the solver is given as a product."""
    exponent = term.args[1] if term.head == "^" else None
    if not (isinstance(exponent, Literal) and exponent.sort == INT):
        return False
    return exponent.value <= LARGEST_POWER_WRITTEN_OUT


def _merge(found: dict[Offer, bool], more: dict[Offer, bool], is_late: bool = False) -> None:
    for offer, late in more.items():
        found[offer] = (late or is_late) and found.get(offer, True)
