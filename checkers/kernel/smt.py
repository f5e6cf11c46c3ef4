"""The solver's language, SMT-LIB. No name that a user chose ever stands in it."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence

from codelemma._core.checkers.kernel.sorts import BOOL, COMPLEX, INT, RAT, REAL, Sort

_NATIVE = {BOOL: "Bool", INT: "Int", RAT: "Real", REAL: "Real", COMPLEX: "Plane"}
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

Smt = str


class _Conjunction(Smt):
    """One whose parts are asserted one by one."""

    parts: tuple[Smt, ...]


def pieces(formula: Smt) -> tuple[Smt, ...]:
    if isinstance(formula, _Conjunction):
        return formula.parts
    return () if formula == "true" else (formula,)


def form(head: str, *args: Smt) -> Smt:
    return f"({head} {' '.join(args)})" if args else head


def let(body: Smt, **values: Smt) -> Smt:
    return f"(let ({' '.join(form(name, value) for name, value in values.items())}) {body})"


def both(*formulas: Smt) -> Smt:
    if formulas.count("true") == len(formulas):
        return "true"
    said = [formula for formula in formulas if formula != "true"]
    parts = tuple(dict.fromkeys(p for each in said for p in pieces(each))) if said[1:] else said
    if len(parts) < 2:
        return parts[0] if parts else "true"
    joined = _Conjunction(form("and", *parts))
    joined.parts = tuple(parts)
    return joined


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
    body = f"(! {formula} :pattern ({pattern}))" if pattern else f"(! {formula} :weight 1)"
    return f"({kind} ({' '.join(declarations)}) {body})"


class Symbols:
    """Gives each different thing a name of its own."""

    def __init__(self) -> None:
        self._names: dict[Hashable, str] = {}
        self._declarations: dict[str, str] = {}

    def name(self, label: str, identity: Hashable) -> str:
        if identity not in self._names:
            self._names[identity] = (
                f"|{re.sub('[^A-Za-z0-9#]+', '_', label)[:40]} {len(self._names)}|"
            )
        return self._names[identity]

    def sort(self, sort: Sort) -> str:
        name = _NATIVE.get(sort) or self.name(sort.name, ("sort", sort))
        if sort not in _NATIVE:
            self._declarations.setdefault(name, f"(declare-sort {name} 0)")
        return name

    def function(self, label: str, identity: Hashable, args: Iterable[Sort], result: Sort) -> str:
        signature = f"({' '.join(map(self.sort, args))}) {self.sort(result)}"
        name = self.name(label, (label, identity, signature))
        self._declarations.setdefault(name, f"(declare-fun {name} {signature})")
        return name

    def script(self, assertions: Sequence[Smt], is_linear: bool) -> str:
        body = "\n".join(f"(assert {each})" for each in assertions)
        names = [f"|{name}|" for name in dict.fromkeys(body.split("|")[1::2])]
        lines = [self._declarations[name] for name in names if name in self._declarations]
        sorts = [
            self._declarations[f"|{name}|"] for line in lines for name in line.split("|")[3::2]
        ]
        lines = [*dict.fromkeys(sorted([*sorts, *lines], key=lambda line: "(declare-fun" in line))]
        for name, (sort, meaning) in NONLINEAR.items():
            if f"({name} " in body:
                declared = f"(declare-fun {name} ({sort} {sort}) {sort})"
                interpreted = f"(define-fun {name} ((a {sort}) (b {sort})) {sort} {meaning})"
                lines.append(declared if is_linear else interpreted)
        # The names are numbered afresh, so that equal questions have equal texts.
        cut = "\n".join([*lines, body]).split("|")
        new = {
            name: f"{name.partition(' ')[0]} {i}" for i, name in enumerate(dict.fromkeys(cut[1::2]))
        }
        cut[1::2] = map(new.__getitem__, cut[1::2])
        text = "|".join(cut)
        return f"{_COMPLEX}\n{text}" if "Plane" in text or "(complex " in text else text
