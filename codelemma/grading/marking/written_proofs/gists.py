"""What a formula says, whatever its order, its bound names and its arrangement of linear terms.

No product is multiplied out and no fact is used. So `(x - y)^2 >= 0` keeps a gist of its own,
though it is equivalent to every other truth.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import product
from math import ceil, floor, gcd, lcm

from codelemma._core.checkers.elaboration.construction import call, peeled, substitute
from codelemma._core.checkers.elaboration.terms import (
    ORDERS,
    TRUE,
    Aggregate,
    Call,
    Connective,
    Fold,
    Logic,
    Number,
    Term,
    Truth,
    Use,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_call
from codelemma._core.checkers.vocabulary import sorts

Clause = frozenset[tuple[bool, str]]  # one of these atoms has the truth value beside it
Gist = frozenset[Clause]  # all of these hold
Linear = dict[str, Fraction]  # the coefficient of each atom, and of "" for the constant

_TRUE: Gist = frozenset()
_FALSE: Gist = frozenset([frozenset()])
_SYMMETRIC = ("distance", "dot", "star", "gcd", "lcm", "min", "max", "union", "intersection")
_ORDERED = (sorts.INT, sorts.RAT, sorts.REAL)
_MOST_CLAUSES, _DEEPEST_SQUARE = 64, 6
_TIMES = "·"  # between the factors of an atom, and nowhere inside one


@dataclass(frozen=True)
class Gister:
    """`aliases` has the slot that a term such as `length(v)` is known by."""

    aliases: Mapping[Term, Term]
    depth: int = 0
    commutes: bool = True
    _fractional: set[str] = field(default_factory=set)  # atoms that need not be whole

    def gist(self, formula: Term, truth: bool = True) -> Gist:
        """It is empty for a formula such as `x = x`, which says nothing."""
        match formula:
            case Truth(value):
                return _TRUE if value == truth else _FALSE
            case Connective(Logic.NOT, [inner]):
                return self.gist(inner, not truth)
            case Connective(Logic.IFF, [left, right]):
                forwards = _either(self.gist(left, False), self.gist(right, truth))
                return forwards | _either(self.gist(left), self.gist(right, not truth))
            case Connective(kind, [left, right]):
                first = self.gist(left, truth != (kind is Logic.IMPLIES))
                second = self.gist(right, truth)
                return first | second if (kind is Logic.AND) == truth else _either(first, second)
            case Aggregate(Fold.ALL | Fold.ANY):
                return self._quantified(formula, truth)
            case Call("!=", sides):
                return self.gist(call("=", *sides), not truth)
            case Call(name, [left, right]) if name in ("=", *ORDERS):
                found = self._relation(name, left, right, truth)
                # That distance is symmetric is itself worth saying.
                if found in (_TRUE, _FALSE) and self.commutes:
                    return replace(self, commutes=False)._relation(name, left, right, truth)
                return found
        return _literal(truth, self.text(formula))

    def _quantified(self, formula: Aggregate, truth: bool) -> Gist:
        first, *rest = formula.generators
        is_all = formula.kind is Fold.ALL
        body = peeled(replace(formula, generators=(replace(first, condition=None), *rest)))
        inner = replace(self, depth=self.depth + 1)
        numbered = {first.name: Variable(f"#{self.depth}", first.variable.sort)}
        each = inner.gist(substitute(body, numbered), is_all)
        if first.condition:
            each = _either(inner.gist(substitute(first.condition, numbered), False), each)
        heading = f"all #{self.depth} in {self.text(first.domain)}"
        if is_all == truth:
            return frozenset().union(*(_literal(True, f"{heading} {_text([c])}") for c in each))
        return _literal(False, f"{heading} {_text(each)}")

    def _relation(self, name: str, left: Term, right: Term, truth: bool) -> Gist:
        if left.sort not in _ORDERED or right.sort not in _ORDERED:
            first, second = sorted(map(self.text, (left, right)))
            if first == second:
                return _TRUE if truth else _FALSE
            return _literal(truth, f"{first} {name} {second}")
        excess = _sum(self._linear(left), _scaled(self._linear(right), Fraction(-1)))
        lack = _scaled(excess, Fraction(-1))
        if name == "=":
            both = self._not_negative(excess, truth), self._not_negative(lack, truth)
            return both[0] | both[1] if truth else _either(*both)
        is_weak = name in ("<=", ">=")
        return self._not_negative(excess if name in (">=", "<") else lack, truth == is_weak)

    def _not_negative(self, form: Linear, truth: bool) -> Gist:
        atoms = sorted(atom for atom in form if atom)
        if not atoms:
            return _TRUE if (form.get("", 0) >= 0) == truth else _FALSE
        unit = Fraction(
            gcd(*(form[atom].numerator for atom in atoms)),
            lcm(*(form[atom].denominator for atom in atoms)),
        )
        is_rising = form[atoms[0]] > 0
        form = _scaled(form, 1 / unit if is_rising else -1 / unit)
        bound = -form.pop("", Fraction(0))
        if self._fractional.isdisjoint(atoms):
            relation = f">= {ceil(bound) if is_rising else floor(bound) + 1}"
        else:
            relation = f"{'>=' if is_rising else '>'} {bound}"
        return _literal(truth == is_rising, f"{_linear_text(form)} {relation}")

    def _linear(self, term: Term) -> Linear:
        match term := self.aliases.get(term, term):
            case Number(value):
                return _sum({"": Fraction(value)})
            case Call("+", [left, right]):
                return _sum(self._linear(left), self._linear(right))
            case Call("-", [left, right]):
                return _sum(self._linear(left), _scaled(self._linear(right), Fraction(-1)))
            case Call("neg", [inner]):
                return _scaled(self._linear(inner), Fraction(-1))
            case Call("/", [left, right]) if (divisor := self._linear(right)).keys() == {""}:
                return _scaled(self._linear(left), 1 / divisor[""])
            case Call("*", [left, right]):
                return self._product(term, self._linear(left), self._linear(right))
            case Call("^", [base, Number(2)]) if base.depth <= _DEEPEST_SQUARE:
                return self._product(term, self._linear(base), self._linear(base))
        return self._atom(term, self._applied(term))

    def _product(self, term: Term, first: Linear, second: Linear) -> Linear:
        for one, other in ((first, second), (second, first)):
            if one.keys() <= {""}:
                return _scaled(other, one.get("", Fraction(0)))
        factors, constant = list[str](), Fraction(1)
        for form in (first, second):
            if len(form) == 1:
                ((atom, coefficient),) = form.items()
                factors, constant = factors + atom.split(_TIMES), constant * coefficient
            else:
                factors.append(f"({_linear_text(form)})".replace(_TIMES, "*"))
        return _scaled(self._atom(term, _TIMES.join(sorted(factors))), constant)

    def _atom(self, term: Term, text: str) -> Linear:
        if term.sort != sorts.INT:
            self._fractional.add(text)
        return {text: Fraction(1)}

    def text(self, term: Term) -> str:
        """The same for two terms that differ only in their arrangement."""
        return _linear_text(self._linear(term)) if term.sort in _ORDERED else self._applied(term)

    def _applied(self, term: Term) -> str:
        if isinstance(term, Aggregate):
            return self._folded(term)
        if not term.args:
            return str(term)
        args = [*map(self._part, term.args)]
        if self.commutes and is_call(term, "+", *_SYMMETRIC):
            args.sort()
        name = term.name if isinstance(term, Call | Use) else term.head
        return f"{name}({', '.join(args)})".replace(_TIMES, "*")

    def _part(self, term: Term) -> str:
        return _text(self.gist(term)) if term.sort == sorts.BOOL else self.text(term)

    def _folded(self, term: Aggregate) -> str:
        inner, numbered, parts = self, dict[str, Term](), []
        for each in term.generators:
            parts.append(inner.text(substitute(each.domain, numbered)))
            numbered[each.name] = Variable(f"#{inner.depth}", each.variable.sort)
            inner = replace(inner, depth=inner.depth + 1)
            parts.append(inner._part(substitute(each.condition or TRUE, numbered)))
        parts.append(inner._part(substitute(term.body, numbered)))
        return f"{term.kind} #{self.depth}({', '.join(parts)})".replace(_TIMES, "*")

    def atoms(self, formula: Term) -> set[str]:
        """The terms that the formula's logic and linear arithmetic are about."""
        if isinstance(formula, Connective | Truth):
            return set().union(*map(self.atoms, formula.args))
        if not is_call(formula, "=", "!=", *ORDERS):
            return {self.text(formula)}
        if any(side.sort not in _ORDERED for side in formula.args):
            return set(map(self.text, formula.args))
        return set().union(*map(self._linear, formula.args)) - {""}


def _literal(truth: bool, atom: str) -> Gist:
    return frozenset([frozenset([(truth, atom)])])


def _either(first: Gist, second: Gist) -> Gist:
    if len(first) * len(second) > _MOST_CLAUSES:
        first, second = _literal(True, _text(first)), _literal(True, _text(second))
    joined = (one | other for one, other in product(first, second))
    return frozenset(c for c in joined if not any((not truth, atom) in c for truth, atom in c))


def _text(clauses: Iterable[Clause]) -> str:
    alternatives = (sorted("not " * (not truth) + atom for truth, atom in c) for c in clauses)
    return f"({' and '.join(sorted(' or '.join(each) for each in alternatives))})"


def _sum(*forms: Linear) -> Linear:
    total: Linear = {}
    for atom, coefficient in (item for form in forms for item in form.items()):
        total[atom] = total.get(atom, 0) + coefficient
    return {atom: coefficient for atom, coefficient in total.items() if coefficient}


def _scaled(form: Linear, factor: Fraction) -> Linear:
    return {atom: factor * coefficient for atom, coefficient in form.items() if factor}


def _linear_text(form: Linear) -> str:
    return " + ".join(f"{form[atom]} {atom}" for atom in sorted(form))
