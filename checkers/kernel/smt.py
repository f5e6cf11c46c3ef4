"""Writing SMT-LIB."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import Any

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


class Conjunction(str):
    parts: tuple[str, ...]


def conjuncts(formula: str) -> tuple[str, ...]:
    if isinstance(formula, Conjunction):
        return formula.parts
    return () if formula == "true" else (formula,)


def form(head: str, *args: str) -> str:
    return f"({head} {' '.join(args)})" if args else head


def both(*formulas: str) -> str:
    said = [formula for formula in formulas if formula != "true"]
    if len(said) < 2:
        return said[0] if said else "true"
    parts = tuple(dict.fromkeys(chain.from_iterable(map(conjuncts, said))))
    if len(parts) < 2:
        return parts[0] if parts else "true"
    joined = Conjunction(form("and", *parts))
    joined.parts = parts
    return joined


def either(*formulas: str) -> str:
    parts = [formula for formula in formulas if formula != "false"] or ["false"]
    return "true" if "true" in parts else parts[0] if len(parts) == 1 else form("or", *parts)


def negated(formula: str) -> str:
    return {"true": "false", "false": "true"}.get(formula) or form("not", formula)


def given(condition: str, formula: str) -> str:
    return either(negated(condition), formula)


def quantified(kind: str, variables: Sequence[str], formula: str, pattern: str = "") -> str:
    """`variables` are declarations such as `(x Int)`."""
    if not variables or formula in ("true", "false"):
        return formula
    body = f"(! {formula} :pattern ({pattern}))" if pattern else formula
    return f"({kind} ({' '.join(variables)}) {body})"


class Symbols:
    """Gives each different thing a name of its own."""

    def __init__(self) -> None:
        self.names: dict[Hashable, str] = {}
        self.declarations: dict[str, str] = {}
        self.truths: dict[Hashable, dict[str, bool]] = {}  # axioms already written in these names
        self.applied: dict[object, Any] = {}  # terms already translated into them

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

    def script(self, assertions: Iterable[str], linear: bool) -> str:
        body = "\n".join(f"(assert {each})" for each in assertions)
        used = {f"|{name}|" for name in set(body.split("|")[1::2])}
        lines = [
            line for name, line in self.declarations.items() if name in used or "|sort" in name
        ]
        for name, (sort, meaning) in NONLINEAR.items():
            if f"({name} " in body:
                declared = f"(declare-fun {name} ({sort} {sort}) {sort})"
                interpreted = f"(define-fun {name} ((a {sort}) (b {sort})) {sort} {meaning})"
                lines.append(declared if linear else interpreted)
        text = "\n".join([*lines, body])
        return f"{_COMPLEX}\n{text}" if "Plane" in text or "omplex" in text else text
