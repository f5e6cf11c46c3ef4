"""What a statement would say of a code, judged from its parameters before it is built.

A formula is true, false, or unknown if it needs more than the parameters. The outlook only orders
the search: it is never evidence.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from enum import Enum, auto
from itertools import islice
from typing import Any

from codelemma._core.checkers.elaboration import binders
from codelemma._core.checkers.elaboration.elaborator import builtin, declare
from codelemma._core.checkers.elaboration.traversal import (
    call,
    conjunction,
    free_names,
    map_children,
    number,
    operands,
    substitute,
    walk,
)
from codelemma._core.checkers.evaluation import costs
from codelemma._core.checkers.evaluation.aggregates import Frame
from codelemma._core.checkers.evaluation.compiler import compile_expression
from codelemma._core.checkers.evaluation.meter import METER
from codelemma._core.checkers.search.constructed.candidates import Candidate
from codelemma._core.checkers.syntax.tree import Apply, Binder, Expr, Let, Name, Sort, Statement
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import terms
from codelemma._core.objects.base.errors import InputError

Truth = Callable[[Frame], bool | None]

_LONGEST_LET, _DEEPEST_DEFINITION = 200, 3
_SORTS = {**dict.fromkeys("qnkMd", sorts.INT), "linear": sorts.BOOL}
# No user can write these names, so none of theirs is captured.
_HIDDEN: dict[str, Expr] = {name: Name(f"designed {name}") for name in _SORTS}
# Each term of a code and perhaps of a number t, in the parameters. `more` is never known.
_TRANSLATIONS = {
    ("length", 1): "n",
    ("dim", 1): "k",
    ("size", 1): "M",
    ("min_distance", 1): "d",
    ("min_weight", 1): "d",
    ("alphabet_size", 1): "q",
    ("alphabet", 1): "alphabet(q)",
    ("is_linear", 1): "linear",
    ("is_cyclic", 1): "linear and more",
    ("is_self_dual", 1): "M^2 = q^n and linear and more",
    ("is_mds", 1): "M = q^(n - d + 1)",
    ("is_perfect", 1): "M*ball(q, n, floor((d - 1)/2)) = q^n",
    ("is_perfect", 2): "M*ball(q, n, t) = q^n and d > 2*t",
    ("has_distance", 2): "d >= t",
    ("detects", 2): "d > t",
    ("corrects", 2): "d > 2*t",
}
_CHEAP_TOPICS = ("Numbers", "Equality, lists and sets")
_CHEAP_TERMS = ("ball", "alphabet", "GF", "characteristic", "is_field")


class Outlook(Enum):
    EXCLUDED = auto()  # an assumption is false
    HARMLESS = auto()  # the claims are true
    OPEN = auto()
    SUSPECT = auto()  # a claim is false
    DAMNING = auto()  # a claim is false, and every assumption is true


def premises_and_claims(statement: Statement) -> tuple[list[Expr], list[Expr]]:
    """All that is supposed and all that is claimed, with slots and `let`s written out."""
    bound: dict[str, Sort] = {}
    values: dict[str, Expr] = {}
    premises: list[Expr] = []
    for clause in statement.clauses:
        if isinstance(clause, Binder):
            values |= binders.new_slots(clause, bound)
            premises += binders.conditions(clause, bound)
        elif isinstance(clause, Let):
            value = substitute(clause.value, values)
            if not any(islice(walk(value), _LONGEST_LET, None)):
                values[clause.name] = value
        declare(clause, bound)
    premises += [each.formula for each in statement.assumptions]
    claim = conjunction(each.formula for each in statement.claims)
    while isinstance(claim, Apply) and claim.name == "implies":
        premise, claim = claim.args
        premises.append(premise)
    return (
        [substitute(part, values) for each in premises for part in operands(each, "and")],
        [substitute(part, values) for part in operands(claim, "and")],
    )


class Screen:
    """For one code variable. `given` has the values that are fixed for other names."""

    def __init__(self, statement: Statement, code: Binder, given: Mapping[str, Any]) -> None:
        self._code = Name(code.name)
        self._sorts = {f"designed {name}": sort for name, sort in _SORTS.items()}
        self.is_linear = code.kind in ("[]", "LinearCode")
        premises, claims = premises_and_claims(statement)
        # A slot may be a number that was bound earlier, or that is given.
        values: dict[str, Expr] = {n: number(v) for n, v in given.items() if type(v) is int}
        numbers = {b.name for b in statement.binders if binders.KINDS.get(b.kind) and not b.slots}
        for slot, measure in zip(code.slots, binders.KINDS[code.kind].measures, strict=False):
            if isinstance(slot, Name) and slot.name in values:
                premises.append(call("=", call(measure, self._code), values[slot.name]))
            elif isinstance(slot, Name) and slot.name in numbers:
                values[slot.name] = call(measure, self._code)
        self._premises, self._claims = (
            [self._truth(self._translated(substitute(each, values))) for each in formulas]
            for formulas in (premises, claims)
        )

    def outlook(self, code: Candidate) -> Outlook:
        return self.of_parameters(
            q=code.q, n=code.n, k=code.k, M=code.size, d=code.d, linear=code.k is not None
        )

    def allows(self, **parameters: int | None) -> bool:
        return self.of_parameters(**parameters) is not Outlook.EXCLUDED

    def is_open(self, **parameters: int | None) -> bool:
        """Whether a code with these parameters might be a counterexample."""
        return self.of_parameters(**parameters) not in (Outlook.EXCLUDED, Outlook.HARMLESS)

    def of_parameters(self, **parameters: int | None) -> Outlook:
        """The outlook of every code that has these of q, n, k, M, d and linear."""
        frame = {f"designed {n}": value for n, value in parameters.items() if value is not None}
        METER.restart()
        METER.work += 6
        if (is_met := _every(self._premises, frame)) is False:
            return Outlook.EXCLUDED
        if (holds := _every(self._claims, frame)) is None:
            return Outlook.OPEN
        return Outlook.HARMLESS if holds else Outlook.DAMNING if is_met else Outlook.SUSPECT

    def _translated(self, expr: Expr, depth: int = 0) -> Expr:
        match expr:
            case Apply(_, args, definition) if definition and self._code in args:
                if depth < _DEEPEST_DEFINITION:
                    values = dict(zip(dict(definition.parameters), args, strict=True))
                    return self._translated(substitute(definition.body, values), depth + 1)
            case Apply("=", (left, right)) if self._is_self_duality(left, right):
                return self._translated(call("is_self_dual", self._code))
            case Apply("dim", (Apply("dual", (self._code,), None),), None):
                return call("-", _HIDDEN["n"], _HIDDEN["k"])
            case Apply(name, (self._code, *rest), None) if (name, 1 + len(rest)) in _TRANSLATIONS:
                others = {"t": self._translated(rest[0], depth)} if rest else {}
                return substitute(builtin(_TRANSLATIONS[name, 1 + len(rest)]), _HIDDEN | others)
        return map_children(expr, lambda child: self._translated(child, depth))

    def _is_self_duality(self, *sides: Expr) -> bool:
        """Whether they are the code and its dual, the Euclidean or the Hermitian one."""
        cores = set()
        for side in sides:
            names = []
            while isinstance(side, Apply) and side.name in ("dual", "conjugate") and side.args:
                names.append(side.name)
                side = side.args[0]
            cores.add((side, names.count("dual")))
        return cores == {(self._code, 0), (self._code, 1)}

    def _truth(self, formula: Expr) -> Truth:
        match formula:
            case Apply("not", (operand,)):
                inner = self._truth(operand)
                return lambda frame: None if (value := inner(frame)) is None else not value
            case Apply("and", _):
                parts = [self._truth(part) for part in operands(formula, "and")]
                return lambda frame: _every(parts, frame)
            case Apply("or", (left, right)):
                return self._truth(call("not", call("and", call("not", left), call("not", right))))
            case Apply("implies", (left, right)):
                return self._truth(call("or", call("not", left), right))
        return self._atom(formula)

    def _atom(self, formula: Expr) -> Truth:
        needed, weight = free_names(formula), costs.weight(formula)
        if not (needed <= self._sorts.keys() and _is_cheap(formula)):
            return lambda _: None
        try:
            run = compile_expression(formula, self._sorts)
        except InputError:  # a definition may have converted the arguments that were put into it
            return lambda _: None

        def truth(frame: Frame) -> bool | None:
            if not needed <= frame.keys():
                return None
            METER.work += weight
            try:
                return bool(run(frame))
            except InputError:
                return None

        return truth


def _every(parts: list[Truth], frame: Frame) -> bool | None:
    outcome: bool | None = True
    for part in parts:
        if (value := part(frame)) is False:
            return False
        if value is None:
            outcome = None
    return outcome


def _is_cheap(formula: Expr, depth: int = 0) -> bool:
    """Whether it is arithmetic, and hides no search such as A(q, n, d)."""
    for node in (node for node in walk(formula) if isinstance(node, Apply)):
        if node.definition:
            if depth == _DEEPEST_DEFINITION or not _is_cheap(node.definition.body, depth + 1):
                return False
        elif node.name not in _CHEAP_TERMS:
            topics = {meaning.topic for meaning in terms().get(node.name, ())}
            if topics and topics.isdisjoint(_CHEAP_TOPICS):
                return False
    return True
