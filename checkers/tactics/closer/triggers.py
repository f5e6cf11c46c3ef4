"""The lemmas of `theorems/routine/triggers.toml`, each read only once its terms have occurred."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

from codelemma._core.checkers.elaboration.elaborator import elaborate
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.kernel import rules
from codelemma._core.checkers.kernel.sorts import INT, Refused
from codelemma._core.checkers.kernel.terms import Literal, Symbol, Term, Variable, fresh
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.tactics.automatic import cited
from codelemma._core.checkers.tactics.closer.parts import equal, ground_parts, parts, wherever
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import name_of
from codelemma._core.checkers.tactics.matching import match
from codelemma._core.objects.base.caches import cached_property

SMALL_PRIMES = (2, 3, 5, 7, 11, 13)
_ROUNDS = 3  # a lemma's own terms bring in further lemmas, this many deep
# The solver has these for every value, whether a formula shows them or not.
_ALWAYS = frozenset({"length", "alphabet", "parts", "size", "zero_word", "is_linear"})
_CALL = re.compile(r"(\w\w+)\(")
_SORTS = frozenset({"Element", "Word", "Polynomial", "Matrix", "Code"})


@dataclass(eq=False)
class Trigger:
    library: Scope
    name: str
    text: str

    @cached_property
    def words(self) -> frozenset[str]:
        """Terms and sorts that must occur, as far as that is seen before any parsing."""
        return frozenset(_CALL.findall(self.text)) - _ALWAYS - {"sum"}

    @cached_property
    def sorts(self) -> frozenset[str]:
        assert self.library.base
        return _SORTS.intersection(self.library.base.declared_words(self.name))

    @cached_property
    def pattern(self) -> Term:
        declared = self.library.stated(self.name).sorts
        typed = elaborate(parse_expression(self.text), self.library, declared)
        return Theory(self.library).lowered(typed)

    @cached_property
    def symbols(self) -> frozenset[Symbol]:
        found = _symbols([self.pattern])
        return frozenset(each for each in found if _word(each) not in _ALWAYS)

    @cached_property
    def law(self) -> Law:
        return cited(Theory(self.library), self.name)

    @cached_property
    def brings(self) -> set[Symbol]:
        return _symbols(formulas_of([self.law]))

    @cache  # noqa: B019 (the triggers last as long as the library)
    def general(self, prime: int) -> Law:
        """For the solver to match. A prime is put for the variable p, so that `mod p` is linear."""
        law = self.law.at({Variable("p", INT): Literal(prime)}) if prime else self.law
        return replace(law, variables=tuple(law.free), pattern=self.pattern)


@cache
def _table(library: Scope) -> dict[str, list[Trigger]]:
    sections = library.base.triggers() if library.base else {}
    return {
        section: [Trigger(library, name, text) for name, texts in named.items() for text in texts]
        for section, named in sections.items()
    }


def _symbols(formulas: Iterable[Term]) -> set[Symbol]:
    return {p.head for p in parts(formulas) if isinstance(p.head, Symbol)}


def _word(symbol: Symbol) -> str:
    """Its name in the language."""
    name = symbol.name.partition("(")[0]
    return name.partition(" ")[2] if name.startswith("define") else name.partition(" ")[0]


def formulas_of(laws: Iterable[Law]) -> list[Term]:
    return [formula for law in laws for formula in (law.conclusion, *law.premises)]


class Triggers:
    """Those that one proof may use. `background` is as in its options."""

    def __init__(self, theory: Theory, user: str | None, background: frozenset[str] | None) -> None:
        self.theory, base = theory, theory.library.base
        self.sections = defaultdict[str, list[Trigger]](list)
        for section, listed in _table(theory.library).items():
            self.sections[section] += (t for t in listed if base and base.offers(user, t.name))
        usual = self.sections["background"]
        chosen = {each.name for each in usual} if background is None else background
        # A name of the user's own hides the library's.
        owner = theory.scope.owner
        self.sections["background"] = [
            each for each in usual if each.name in chosen and owner(each.name) is theory.library
        ]
        self.added = sorted((background or set()) - {t.name for t in self.sections["background"]})
        self._instances: dict[tuple[str, Term], list[Law]] = {}

    @property
    def background(self) -> set[str]:
        """By their keys."""
        usual = {each.name for each in self.sections["background"]}
        return usual | {*map(self.theory.key, self.added)}

    @cached_property
    def matched_with_the_goal(self) -> list[Law]:
        return [each.law for each in self.sections["background"] if not each.text]

    @cached_property
    def additions(self) -> list[Law]:
        """What a sheet adds to the background, for all values."""
        laws = []
        for name in self.added:
            with suppress(Refused):
                law = cited(self.theory, self.theory.key(name))
                laws.append(replace(law, variables=law.plain_variables))
        return laws

    def general_laws(self, formulas: Sequence[Term], count: int) -> list[Law]:
        """Those whose terms occur in the formulas, or in one another. There are `count` symbols."""
        sections = ["laws", "inwards", "background", *["bits"] * (count == 2)]
        waiting = [each for section in sections for each in self.sections[section] if each.text]
        with_a_prime = self.sections["primes"] if count in SMALL_PRIMES else []
        waiting += with_a_prime
        symbols, found = _symbols(formulas), list[Law]()
        sorts = {part.sort.name for part in parts(formulas)}
        sorts |= {"Word"} if sorts & {"Code", "Matrix"} else set()
        for _ in range(_ROUNDS):
            words = {*map(_word, symbols)}
            ready = [
                each
                for each in waiting
                if each.words <= words and each.sorts <= sorts and each.symbols <= symbols
            ]
            waiting = [each for each in waiting if each not in ready]
            found += (each.general(count if each in with_a_prime else 0) for each in ready)
            symbols = symbols.union(*(each.brings for each in ready))
            sorts |= {each.result.name for each in symbols}
        return found

    def instances(self, section: str, term: Term) -> list[Law]:
        """The lemmas of a section whose pattern is this term."""
        if (section, term) not in self._instances:
            found = self._instances[section, term] = []
            words = {*map(_word, _symbols([term]))}
            sorts = {part.sort.name for part in parts([term])}
            for each in self.sections[section] if term.args else ():
                is_near = each.text and each.words <= words and each.sorts <= sorts
                if is_near and (values := match(each.pattern, term)):
                    with suppress(Refused):
                        found.append(each.law.at(values))
        return self._instances[section, term]

    def definitions(self, formulas: Sequence[Term], named: Iterable[Symbol] = ()) -> list[Law]:
        """What the terms of the formulas mean, and the terms of those meanings in turn."""
        found: dict[Law, None] = {}
        named, seen = {*named}, set[Term]()
        for _ in range(_ROUNDS):
            new = [part for part in parts(formulas) if part not in seen]
            seen.update(new)
            laws = [wherever(term, law) for term in new for law in self._meanings(term, named)]
            found |= dict.fromkeys(laws)
            formulas = [law.conclusion for law in laws]
        return list(found)

    def of_the_goal(self, goal: Term) -> list[Law]:
        """The definitions that are opened only where they are to be shown."""
        return [law for term in ground_parts([goal]) for law in self.instances("goals", term)]

    def _meanings(self, term: Term, named: set[Symbol]) -> Iterator[Law]:
        symbol = term.head
        if isinstance(symbol, Symbol) or symbol == "size":
            yield from self.instances("definitions", term)
        if not isinstance(symbol, Symbol):
            return
        is_define = symbol.name.startswith("define") and _word(symbol) not in self._with_laws
        if symbol.body and (symbol in named or is_define):
            with suppress(Refused):
                yield _unfolded(symbol, term)

    @cached_property
    def _with_laws(self) -> set[str]:
        """The library's `define`s that have lemmas of their own."""
        words = {word for each in self.sections["laws"] for word in each.words}
        return words - {*self.theory.scope.definitions} if self.theory.scope.parent else words


def _unfolded(symbol: Symbol, call: Term) -> Law:
    """The body of the definition equals the call."""
    value = fresh(call.sort)
    formula = equal(call, value)
    law = Law.by("unfold", rules.unfold(formula, [symbol], False), formula, [symbol], False)
    return law.at({value: call})


def right_side(law: Law, term: Term) -> Term | None:
    """What a law says that the term equals."""
    sides = (each.args for each in parts([law.conclusion]) if name_of(each) == "=")
    return next((right for left, right in sides if left == term), None)
