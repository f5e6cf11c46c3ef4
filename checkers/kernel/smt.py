"""Terms of the solver's logic, and scripts of them in SMT-LIB."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache
from itertools import chain

from codelemma._core.checkers.syntax.tree import Sort

_NATIVE = {"Bool": "Bool", "Int": "Int", "Rat": "Real", "Real": "Real", "Complex": "Plane"}
_COMPLEX = """(declare-datatypes ((Plane 0)) (((complex (real Real) (imag Real)))))
(define-fun cadd ((a Plane) (b Plane)) Plane
  (complex (+ (real a) (real b)) (+ (imag a) (imag b))))
(define-fun cneg ((a Plane)) Plane (complex (- (real a)) (- (imag a))))"""
# Left uninterpreted, these make a problem linear, which is weaker and much faster.
NONLINEAR = {
    "timesInt": ("Int", "(* a b)"),
    "timesReal": ("Real", "(* a b)"),
    "quotient": ("Real", "(/ a b)"),
    "remainder": ("Int", "(ite (> b 0) (mod a b) (- (mod (- a) (- b))))"),
    "timesComplex": (
        "Plane",
        "(complex (- (* (real a) (real b)) (* (imag a) (imag b)))"
        " (+ (* (real a) (imag b)) (* (imag a) (real b))))",
    ),
}


_NOTABLE = frozenset({"forall", "exists", "ite", "let", *NONLINEAR})
_NOTHING: frozenset[str] = frozenset()


class Compound:
    """A function or a binder with its arguments. With no head it is a plain list.

    `notable` has the bound variables in it, and those symbols that decide how to solve it.
    `length` is that of its text, which is made only when a script needs it.
    """

    __slots__ = ("_hash", "_text", "args", "head", "length", "notable")
    notable: frozenset[str]
    length: int

    def __init__(self, head: str, args: tuple[Smt, ...]) -> None:
        self.head, self.args, self._hash, self._text = head, args, hash((head, args)), ""
        found = frozenset([head]) if head in _NOTABLE else _NOTHING
        total = len(head) + len(args) + 1 + bool(head)
        for arg in args:
            if isinstance(arg, Compound):
                total, more = total + arg.length, arg.notable
            else:
                total, more = total + len(arg), _NOTHING if arg[1:2] != "#" else notable(arg)
            if more:
                found = found | more if found else more
        self.notable, self.length = found, total

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Compound) and self.head == other.head and self.args == other.args

    def __str__(self) -> str:
        if not self._text:
            self._text = f"({' '.join(filter(None, (self.head, *map(str, self.args))))})"
        return self._text


class Conjunction(Compound):
    """One whose parts are asserted one by one."""

    __slots__ = ()


Smt = Compound | str  # a string is a constant, a variable, a numeral, or the fixed body of a `let`


def bound_variable(level: int) -> str:
    return f"|#{level}|"


def notable(term: Smt) -> frozenset[str]:
    if isinstance(term, Compound):
        return term.notable
    return frozenset([term]) if term.startswith("|#") else _NOTHING


def varies(term: Smt) -> bool:
    """Whether a bound variable occurs in it."""
    return not notable(term) <= _NOTABLE


def conjuncts(formula: Smt) -> tuple[Smt, ...]:
    if isinstance(formula, Conjunction):
        return formula.args
    return () if formula == "true" else (formula,)


# Equal terms are then mostly one object, and quick to compare.
@lru_cache(maxsize=8192, typed=True)
def form(head: str, *args: Smt) -> Smt:
    return Compound(head, args) if args else head


def let(body: Smt, **values: Smt) -> Smt:
    return form("let", form("", *(form(name, value) for name, value in values.items())), body)


def both(*formulas: Smt) -> Smt:
    said = [each for each in formulas if isinstance(each, Compound) or each != "true"]
    if len(said) < 2:
        return said[0] if said else "true"
    return _joined(*said)


@lru_cache(maxsize=8192, typed=True)  # A `Conjunction` equals the plain `and` of its parts.
def _joined(*formulas: Smt) -> Smt:
    parts = tuple(dict.fromkeys(chain.from_iterable(map(conjuncts, formulas))))
    return Conjunction("and", parts) if parts[1:] else parts[0]


def either(*formulas: Smt) -> Smt:
    parts = [formula for formula in formulas if formula != "false"] or ["false"]
    return "true" if "true" in parts else parts[0] if len(parts) == 1 else form("or", *parts)


def negated(formula: Smt) -> Smt:
    return "false" if formula == "true" else "true" if formula == "false" else form("not", formula)


def given(condition: Smt, formula: Smt) -> Smt:
    return either(negated(condition), formula)


def quantified(kind: str, declarations: Sequence[Smt], formula: Smt, pattern: Smt = "") -> Smt:
    if not declarations or formula in ("true", "false"):
        return formula
    body = form("!", formula, ":pattern", form("", pattern)) if pattern else formula
    return form(kind, form("", *declarations), body)


class Symbols:
    """Gives each different thing a name of its own."""

    def __init__(self) -> None:
        self.names: dict[Hashable, str] = {}
        self.declarations: dict[str, str] = {}

    def sort(self, sort: Sort) -> str:
        name = _NATIVE.get(sort.name) or f"|sort {sort}|"
        if sort.name not in _NATIVE and name not in self.declarations:
            self.declarations[name] = f"(declare-sort {name} 0)"
        return name

    def function(self, label: str, identity: Hashable, args: Iterable[Sort], result: Sort) -> str:
        signature = f"({' '.join(map(self.sort, args))}) {self.sort(result)}"
        key = (label, identity, signature)
        if key not in self.names:
            name = self.names[key] = f"|{re.sub('[^A-Za-z0-9]', '_', label)} {len(self.names)}|"
            self.declarations[name] = f"(declare-fun {name} {signature})"
        return self.names[key]

    def script(self, assertions: Sequence[Smt], linear: bool) -> str:
        body = "\n".join(f"(assert {each})" for each in assertions)
        used = {f"|{name}|" for name in set(body.split("|")[1::2])}
        lines = [
            line for name, line in self.declarations.items() if name in used or "|sort" in name
        ]
        symbols = _NOTHING.union(*map(notable, assertions))
        for name, (sort, meaning) in NONLINEAR.items():
            if name in symbols:
                declared = f"(declare-fun {name} ({sort} {sort}) {sort})"
                interpreted = f"(define-fun {name} ((a {sort}) (b {sort})) {sort} {meaning})"
                lines.append(declared if linear else interpreted)
        text = "\n".join([*lines, body])
        return f"{_COMPLEX}\n{text}" if "Plane" in text or "omplex" in text else text
