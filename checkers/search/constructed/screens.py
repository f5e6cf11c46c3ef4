"""What a statement would say of a code, judged from its parameters before it is built.

A formula is true, false, or unknown if it needs more than the parameters. The outlook only orders
the search: it is never evidence.
"""

from __future__ import annotations

from enum import Enum, auto

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.construction import (
    call,
    conjunction,
    connect,
    map_parts,
    negation,
    number,
    substitute,
)
from codelemma._core.checkers.elaboration.schemas import definition_of, fill
from codelemma._core.checkers.elaboration.statements import Let, Statement
from codelemma._core.checkers.elaboration.terms import Call, Connective, Logic, Term, Use, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective, operands, walk
from codelemma._core.checkers.evaluation import costs
from codelemma._core.checkers.evaluation.frames import Frame, RunOf
from codelemma._core.checkers.search.constructed.candidates import Candidate
from codelemma._core.checkers.search.constructed.probes import Prober
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import meanings
from codelemma._core.objects.base.errors import InputError

Guess = RunOf[bool | None]

_LONGEST_LET, _DEEPEST_DEFINITION = 200, 3
_SORTS = {**dict.fromkeys("qnkMd", sorts.INT), "linear": sorts.BOOL, "more": sorts.BOOL}
# No user can write these names, so none of theirs is captured.
_HIDDEN: dict[str, Term] = {
    name: Variable(f"designed {name}", sort) for name, sort in _SORTS.items()
}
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


def premises_and_claims(statement: Statement) -> tuple[list[Term], list[Term]]:
    """All that is supposed and all that is claimed, with slots and `let`s written out."""
    values: dict[str, Term] = {}
    premises: list[Term] = []
    for clause in statement.clauses:
        if isinstance(clause, Binder):
            values |= clause.named
            premises += clause.conditions
        elif isinstance(clause, Let):
            value = substitute(clause.value, values)
            if value.size <= _LONGEST_LET:
                values[clause.name] = value
    premises += [each.formula for each in statement.assumptions]
    claim = conjunction(each.formula for each in statement.claims)
    while is_connective(claim, Logic.IMPLIES):
        premise, claim = claim.args
        premises.append(premise)
    return (
        [substitute(part, values) for each in premises for part in operands(each)],
        [substitute(part, values) for part in operands(claim)],
    )


class Screen:
    """For one code variable of the prober's statement."""

    def __init__(self, prober: Prober, code: Binder) -> None:
        self._code, self._evaluator, self.meter = code.variable, prober.evaluator, prober.meter
        self.is_linear = code.kind in (Kind.NK_CODE, Kind.LINEAR_CODE)
        premises, claims = premises_and_claims(prober.statement)
        # A slot may be a number that was bound earlier, or that is given.
        values: dict[str, Term] = {n: number(v) for n, v in prober.given.items() if type(v) is int}
        earlier = {binder.name for binder in prober.statement.binders if not binder.slots}
        for measure, slot in code.measured():
            value = call("alphabet" if slot.sort == sorts.ALPHABET else measure, self._code)
            if isinstance(slot, Variable) and slot.name in values:
                premises.append(call("=", value, values[slot.name]))
            elif isinstance(slot, Variable) and slot.name in earlier:
                values[slot.name] = value
        self._premises, self._claims = (
            [self._truth(self._translated(substitute(each, values))) for each in formulas]
            for formulas in (premises, claims)
        )

    def outlook(self, code: Candidate) -> Outlook:
        q, n, size, k, d, *_ = code
        return self.of_parameters(q=q, n=n, k=k, M=size, d=d, linear=k is not None)

    def allows(self, **parameters: int | None) -> bool:
        return self.of_parameters(**parameters) is not Outlook.EXCLUDED

    def is_open(self, **parameters: int | None) -> bool:
        """Whether a code with these parameters might be a counterexample."""
        return self.of_parameters(**parameters) not in (Outlook.EXCLUDED, Outlook.HARMLESS)

    def of_parameters(self, **parameters: int | None) -> Outlook:
        """The outlook of every code that has these of q, n, k, M, d and linear."""
        frame: Frame = {f"designed {n}": v for n, v in parameters.items() if v is not None}
        self.meter.restart()
        self.meter.work += 6
        if (is_met := _every(self._premises, frame)) is False:
            return Outlook.EXCLUDED
        if (holds := _every(self._claims, frame)) is None:
            return Outlook.OPEN
        return Outlook.HARMLESS if holds else Outlook.DAMNING if is_met else Outlook.SUSPECT

    def _translated(self, expr: Term, depth: int = 0) -> Term:
        match expr:
            case Use(_, args) if self._code in args and depth < _DEEPEST_DEFINITION:
                return self._translated(definition_of(expr) or expr, depth + 1)
            case Call("=", [left, right]) if self._is_self_duality(left, right):
                return self._translated(call("is_self_dual", self._code))
            case Call("dim", [Call("dual", [self._code])]):
                return call("-", _HIDDEN["n"], _HIDDEN["k"])
            case Call(name, [self._code, *rest]) if (name, 1 + len(rest)) in _TRANSLATIONS:
                others = {"t": self._translated(rest[0], depth)} if rest else {}
                return fill(_TRANSLATIONS[name, 1 + len(rest)], **_HIDDEN, **others)
        return map_parts(expr, lambda child: self._translated(child, depth))

    def _is_self_duality(self, *sides: Term) -> bool:
        """Whether they are the code and its dual, the Euclidean or the Hermitian one."""
        cores = set()
        for side in sides:
            names = []
            while is_call(side, "dual", "conjugate"):
                names.append(side.name)
                side = side.args[0]
            cores.add((side, names.count("dual")))
        return cores == {(self._code, 0), (self._code, 1)}

    def _truth(self, formula: Term) -> Guess:
        match formula:
            case Connective(Logic.NOT, [operand]):
                inner = self._truth(operand)
                return lambda frame: None if (value := inner(frame)) is None else not value
            case Connective(Logic.AND):
                parts = [self._truth(part) for part in operands(formula)]
                return lambda frame: _every(parts, frame)
            case Connective(Logic.OR, [left, right]):
                return self._truth(negation(connect(Logic.AND, negation(left), negation(right))))
            case Connective(Logic.IMPLIES, [left, right]):
                return self._truth(connect(Logic.OR, negation(left), right))
        return self._atom(formula)

    def _atom(self, formula: Term) -> Guess:
        needed, weight = formula.free_names, costs.weight(formula)
        if not (all(name.startswith("designed ") for name in needed) and _is_cheap(formula)):
            return lambda _: None
        run = self._evaluator.compile(formula)

        def truth(frame: Frame) -> bool | None:
            if not needed <= frame.keys():
                return None
            self.meter.work += weight
            try:
                return bool(run(frame))
            except InputError:
                return None

        return truth


def _every(parts: list[Guess], frame: Frame) -> bool | None:
    outcome: bool | None = True
    for part in parts:
        if (value := part(frame)) is False:
            return False
        if value is None:
            outcome = None
    return outcome


def _is_cheap(formula: Term, depth: int = 0) -> bool:
    """Whether it is arithmetic, and hides no search such as A(q, n, d)."""
    for node in walk(formula):
        if isinstance(node, Use):
            if depth == _DEEPEST_DEFINITION or not _is_cheap(node.definition.body, depth + 1):
                return False
        elif isinstance(node, Call) and node.name not in _CHEAP_TERMS:
            topics = {meaning.topic for meaning in meanings(node.name)}
            if topics.isdisjoint(_CHEAP_TOPICS):
                return False
    return True
