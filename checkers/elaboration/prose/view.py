"""What a sentence may take for granted: the names, the goal, and the space that words lie in."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple

from codelemma._core.checkers.elaboration.binders import Binder
from codelemma._core.checkers.elaboration.construction import call, nameless, substitute
from codelemma._core.checkers.elaboration.elaborator import elaborate, is_constant, written_names
from codelemma._core.checkers.elaboration.proof_walk import Walk
from codelemma._core.checkers.elaboration.statements import Statement
from codelemma._core.checkers.elaboration.terms import (
    ONE,
    RELATIONS,
    Call,
    Every,
    Term,
    Variable,
    expect,
    member_of,
)
from codelemma._core.checkers.elaboration.traversal import is_call, operands, walk
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.moves import SIDES, Unstated, with_names
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError

_MOST_INFERRED = 4  # in one formula, since every choice of sorts is tried
_SHORT_NAME = re.compile(r"(?![FT]\b|F_)[^\W\d_](?:_?\d+|_\w)?'*")


def _letters(name: str) -> list[str]:
    """The variables that a name may be made of, as `x_i` and `uG` are."""
    plain = unicodedata.normalize("NFKC", name)
    is_compound = re.fullmatch(r"(?:[^\W\d_]'*_?){2,3}", plain) and name not in ("wt", "dim", "deg")
    return re.findall(r"[^\W\d_]'*", plain) if is_compound else [name]


def _names(expr: tree.Expr) -> Iterator[str]:
    return written_names(
        with_names(expr, lambda n: tree.Number(0) if isinstance(n, Unstated) else n)
    )


def names_in(expr: tree.Expr) -> set[str]:
    """All that may be its free variables, before their sorts are known."""
    return {part for name in _names(expr) for part in (name, *_letters(name))}


def _with_unstated(generator: tree.Generator) -> tree.Generator:
    """`∀ i` has no range, just as `for all i` has none."""
    domain = generator.domain
    if tree.is_unsaid(domain):
        return replace(generator, domain=Unstated("", span=domain.span), is_sibling=False)
    return generator


def _without_range(expr: tree.Expr | None) -> int:
    if isinstance(expr, tree.Over):
        own = sum(_with_unstated(each).domain == Unstated("") for each in expr.generators)
        parts = (expr.body, *(each.condition for each in expr.generators))
        return own + sum(map(_without_range, parts))
    return sum(map(_without_range, expr.args)) if isinstance(expr, tree.Apply) else 0


class Space(NamedTuple):
    length: Term
    alphabet: Term


@dataclass
class View:
    """`meanings` has the names that stand for others, in a mirrored case or an inductive step.

    `known` has what has been assumed. `labels` says of each whether a step can cite it.
    """

    walk: Walk
    known: set[Term] = field(default_factory=set)
    spaces: dict[str, Space] = field(default_factory=dict)
    meanings: dict[str, Term] = field(default_factory=dict)
    labels: dict[str, bool] = field(default_factory=dict)
    slots: frozenset[str] = frozenset()
    alphabets: tuple[Term, ...] = ()  # of the statement's elements, polynomials and matrices

    @staticmethod
    def of(statement: Statement, start: Walk) -> View:
        view = View(start, slots=frozenset(name for each in statement.binders for name in each.new))
        for clause in statement.clauses:
            if isinstance(clause, Binder):
                view._place_binder(clause)
            if clause not in statement.claims:
                view.assume(*clause.conditions)
        return view

    def towards(self, goal: Term) -> View:
        copies = {*self.known}, {**self.spaces}, {**self.meanings}, {**self.labels}
        return View(self.walk.towards(goal), *copies, self.slots, self.alphabets)

    @property
    def goal(self) -> Term:
        return self.walk.whole_goal

    def gist(self, term: Term) -> Term:
        """Equal for terms that differ only in abbreviations and the names of bound variables."""
        return nameless(substitute(term, self.walk.values))

    def same(self, first: Term, second: Term) -> bool:
        return {*operands(self.gist(first))} == {*operands(self.gist(second))}

    def assume(self, *formulas: Term) -> None:
        self.known |= {part for formula in formulas for part in operands(self.gist(formula))}

    def knows(self, formula: Term) -> bool:
        parts = operands(self.gist(formula))
        return all(p in self.known or (is_call(p, "=") and p.args[0] == p.args[1]) for p in parts)

    def is_free(self, name: str) -> bool:
        """Whether the name has no meaning yet."""
        is_taken = name in self.walk.bound or name in self.meanings
        return not (is_taken or is_constant(name, self.walk.scope))

    def new_names(self, expr: tree.Expr) -> list[str]:
        """The variables that it uses and that have no meaning yet, such as `s` in `d = qs`."""
        found: list[str] = []
        for name in () if self.attempt(expr) else _names(expr):
            if self.is_free(name) and not self.attempt(tree.Name(name)):
                parts = _letters(name)
                found += [name] if all(map(self.is_free, parts)) else filter(self.is_free, parts)
        return [name for name in dict.fromkeys(found) if _SHORT_NAME.fullmatch(name)]

    def term(self, expr: tree.Expr) -> Term:
        if _without_range(expr) > _MOST_INFERRED:
            raise InputError("Say where these variables lie, as in `x ∈ C`.", expr.place)
        meanings = self.meanings
        if is_call(goal := self.goal, *RELATIONS):
            sides = zip(SIDES.values(), goal.args, strict=True)
            meanings = {name: side for name, side in sides if self.is_free(name)} | meanings
        bound = self.walk.bound | {name: value.sort for name, value in meanings.items()}
        term = elaborate(self._settled(expr, bound), self.walk.scope, bound)
        return substitute(term, meanings)

    def formula(self, expr: tree.Expr) -> Term:
        return expect(self.term(expr), sorts.BOOL)

    def attempt(self, expr: tree.Expr | None) -> Term | None:
        with suppress(InputError):
            return self.term(expr) if expr else None
        return None

    def place(self, name: str, domain: Term) -> None:
        """Note that a new variable lies in `domain`."""
        if not isinstance(domain, Every):
            self.assume(call("in", member_of(name, domain), domain))
        if is_call(domain, "words"):
            self.spaces[name] = Space(*domain.args)
        elif isinstance(domain, Variable) and domain.name in self.spaces:
            self.spaces[name] = self.spaces[domain.name]

    def _place_binder(self, binder: Binder) -> None:
        variable, slots = binder.variable, dict(binder.measured())
        if binder.domain:
            self.place(binder.name, binder.domain)
        elif variable.sort in (sorts.WORD, sorts.CODE):
            self.spaces[binder.name] = Space(
                slots.get("length", call("length", variable)),
                slots.get("alphabet_size", call("alphabet", variable)),
            )
        elif variable.sort in (sorts.ELEMENT, sorts.POLYNOMIAL, sorts.MATRIX):
            self.alphabets += (slots.get("alphabet_size", call("alphabet", variable)),)
        elif variable.sort == sorts.ALPHABET:
            self.alphabets += (variable,)

    def _settled(self, expr: tree.Expr, bound: sorts.Sorts) -> tree.Expr:
        """With a range in place of each that is `Unstated`."""
        if isinstance(expr, Unstated):
            return self._range(replace(expr, name=expr.name or "codeword"), expr).written()
        if isinstance(expr, tree.Apply):
            return replace(expr, args=tuple(self._settled(arg, bound) for arg in expr.args))
        if not isinstance(expr, tree.Over):
            return expr
        expr = replace(expr, generators=tuple(map(_with_unstated, expr.generators)))
        readings = [*self._readings(expr, bound)]
        if not readings:
            unplaced = [each for each in expr.generators if isinstance(each.domain, Unstated)]
            name = unplaced[0].name
            raise InputError(f"Say where `{name}` lies, as in `{name} ∈ C`.", unplaced[0].place)
        return readings[0]

    def _readings(self, expr: tree.Over, bound: sorts.Sorts) -> Iterator[tree.Over]:
        """A variable with no range at all is an integer or a word, whichever alone fits."""
        bare = [each.name for each in expr.generators if each.domain == Unstated("")]
        if not bare:
            yield self._refined(self._ranged(expr, {}, bound), expr, bound)
            return
        fitting, errors = [], []
        for nouns in product(("integer", "word", "scalar"), repeat=len(bare)):
            chosen = dict(zip(bare, nouns, strict=True))
            try:
                ranged = self._ranged(expr, chosen, bound)
                elaborate(ranged, self.walk.scope, bound)
                fitting.append((nouns, ranged))
            except InputError as error:
                errors.append(error)
        if not fitting:
            raise errors[0]
        # An integer can stand for a symbol, so those two readings are not rivals.
        if len({tuple(noun == "word" for noun in nouns) for nouns, _ in fitting}) == 1:
            yield self._refined(fitting[0][1], expr, bound)

    def _ranged(self, expr: tree.Over, nouns: dict[str, str], bound: sorts.Sorts) -> tree.Over:
        generators, inner = [], dict(bound)
        for each in expr.generators:
            domain = each.domain
            if domain == tree.Name("Z") and "Z" not in inner:
                domain = Unstated("integer")
            if isinstance(domain, Unstated):
                noun = replace(domain, name=nouns.get(each.name, domain.name))
                domain = self._range(noun, expr).written()
            with suppress(InputError):  # which is met again, in its turn
                inner[each.name] = member_of("", elaborate(domain, self.walk.scope, inner)).sort
            condition = each.condition and self._settled(each.condition, inner)
            generators.append(replace(each, domain=domain, condition=condition))
        return replace(expr, generators=tuple(generators), body=self._settled(expr.body, inner))

    def _refined(self, ranged: tree.Over, written: tree.Over, bound: sorts.Sorts) -> tree.Over:
        """An integer that indexes a word is a position, and one beside a symbol is a symbol."""
        pairs = list(zip(ranged.generators, written.generators, strict=True))
        loose = [new.name for new, old in pairs if old.domain == Unstated("")]
        if not loose:
            return ranged
        ranges: dict[str, Term] = {}
        calls = (p for p in walk(elaborate(ranged, self.walk.scope, bound)) if isinstance(p, Call))
        for part in calls:
            for own, other in (part.args, part.args[::-1]) if len(part.args) == 2 else ():
                if isinstance(own, Variable) and own.name in loose and own.sort == sorts.INT:
                    if part.name == "at" and other.sort == sorts.WORD:
                        ranges[own.name] = self._range(Unstated("position"), other.written())
                    elif part.name in ("*", "=", "!=") and other.sort in (
                        sorts.WORD,
                        sorts.ELEMENT,
                    ):
                        ranges.setdefault(own.name, self._range(Unstated("scalar"), written))
        generators = (
            replace(new, domain=ranges[new.name].written()) if new.name in ranges else new
            for new, _ in pairs
        )
        return replace(ranged, generators=tuple(generators))

    def _range(self, noun: Unstated, context: tree.Expr) -> Term:
        if noun.name in ("integer", "natural"):
            return Every(sorts.INT)
        if noun.name == "codeword":
            codes = [n for n, sort in self.walk.bound.items() if sort == sorts.CODE]
            codes = [name for name in codes if name not in self.walk.values] or codes
            if len(codes) != 1:
                raise InputError("Say of which code, as in `c ∈ C`.", noun.place)
            return Variable(codes[0], sorts.CODE)
        near = self._spaces(sorted(names_in(context)))
        spaces = near or self._spaces(self.spaces)
        if noun.name == "scalar":
            alphabets = {*(space.alphabet for space in spaces), *(() if near else self.alphabets)}
            if len(alphabets) != 1:
                raise InputError("Say which field, as in `a ∈ F_q` or `over F_q`.", noun.place)
            (alphabet,) = alphabets
            return alphabet if alphabet.sort == sorts.ALPHABET else call("alphabet", alphabet)
        if len(spaces) != 1:
            raise InputError("Say where this lies, as in `w ∈ words(n, q)`.", noun.place)
        length, alphabet = spaces[0]
        return call("words", length, alphabet) if noun.name == "word" else call("..", ONE, length)

    def _spaces(self, names: Iterable[str]) -> list[Space]:
        return list(dict.fromkeys(self.spaces[name] for name in names if name in self.spaces))
