"""A statement as a sequence of choices, each followed by the assumptions that it settles.

A binder such as `C: [n, k, d]_q code` becomes four choices: q, n, k and then C. A condition such
as `k < n` or `D = dual(C)` narrows a range before anything is built. The order of assumptions
does not matter here, since one that is undefined is as unmet as one that is false.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.construction import call, singleton, substitute
from codelemma._core.checkers.elaboration.statements import Let, Statement
from codelemma._core.checkers.elaboration.terms import (
    MIRRORED,
    ONE,
    ORDERS,
    Number,
    Term,
    Text,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import (
    is_call,
    names_applied,
    operands,
    reading_builds,
    walk,
    walk_definitions,
)
from codelemma._core.checkers.evaluation import costs
from codelemma._core.checkers.evaluation.aggregates import Frame, Run
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.search.domains import choices, ranges
from codelemma._core.checkers.search.domains.choices import Shape
from codelemma._core.checkers.search.domains.indeterminates import only_in_identities
from codelemma._core.checkers.search.domains.ranges import Range
from codelemma._core.checkers.vocabulary import sorts

_PLAINLY_SMALL = 8
_SHORT_FORMS = {Kind.CODE: Kind.NM_CODE, Kind.LINEAR_CODE: Kind.NK_CODE}
_NUMBERS = {
    Kind.INT: "integer",
    Kind.NAT: "natural",
    Kind.PRIME: "order",
    Kind.PRIME_POWER: "order",
}
_ROLES = {"alphabet_size": "order", "height": "length", "width": "length"}


def given(name: str) -> str:
    """The key in a frame of the value that a slot or a `let` is required to have."""
    return f"given {name}"


def _with_builds(codes: Callable[[Frame], Range], frame: Frame) -> Range:
    return ranges.builds(codes(frame))


@dataclass
class Step:
    """One choice. `role` is `value` for a binder's own variable, and else names a measure.

    A step is `bounded` if it has finitely many values, `settled` if an equation gives it, and
    `listed` if its values are the members of a collection.
    """

    name: str
    binder: Binder | None
    role: str
    range: Callable[[Frame], Range] = lambda _: ranges.NOTHING
    bounded: bool = True
    settled: bool = False
    listed: bool = False
    derived: list[tuple[str, Run]] = field(default_factory=list)
    tests: list[Run] = field(default_factory=list)
    weight: int = 8


class Plan:
    """`steps[0]` chooses nothing: it has what follows from the `pinned` names alone."""

    def __init__(
        self, statement: Statement, evaluator: Evaluator, pinned: frozenset[str] = frozenset()
    ) -> None:
        self.statement, self.evaluator, self.sorts = statement, evaluator, statement.sorts
        self.steps = [Step("", None, "")]
        self._lazy: set[str] = set()
        self._known_at: dict[str, int] = {}
        self._conditions: list[Term] = []
        self._derived: list[tuple[str, Term]] = []
        self._shapes: dict[str, Shape] = {}
        self._domains: dict[str, Term] = {}
        for assumption in statement.assumptions:
            self._conditions += operands(assumption.formula)
        parts = (node for condition in self._conditions for node in walk(condition))
        self.assumed = names_applied(parts)
        formulas = [each.formula for each in statement.assumptions]
        formulas += [each.formula for each in statement.claims]
        written = {n.value for f in formulas for n in walk(f) if isinstance(n, Number)}
        self.landmarks = sorted(int(n) for n in written if n > _PLAINLY_SMALL)
        variables = {binder.name for binder in statement.binders}
        stand_ins = {name: Variable(given(name), self.sorts[name]) for name in pinned - variables}
        self._conditions = [substitute(each, stand_ins) for each in self._conditions]
        for name in sorted(pinned):
            if name not in variables:
                self.sorts[given(name)] = self.sorts[name]
                self._conditions.append(call("=", self._variable(name), stand_ins[name]))
            self._known_at[name if name in variables else given(name)] = 0
        assumed = len(self._conditions)
        for clause in statement.clauses:
            if isinstance(clause, Binder):
                self._bind(clause)
            elif isinstance(clause, Let):
                self._derive(clause.name, clause.value)
        # A binder's own conditions come first, as they guard the assumptions and are cheaper.
        self._conditions = self._conditions[assumed:] + self._conditions[:assumed]
        self._compile()

    @property
    def is_finite(self) -> bool:
        return all(step.bounded for step in self.steps)

    @property
    def is_listed(self) -> bool:
        """Whether the statement itself lists its instances, as with `for n in 1..12`."""
        return self.is_finite and all(step.role in ("", "value") for step in self.steps)

    def compile(self, expr: Term) -> Run:
        return self.evaluator.compile(expr, self._lazy)

    def _depth(self, expr: Term) -> float:
        """The step after which the expression can be evaluated."""
        return max((self._known_at.get(name, float("inf")) for name in expr.free_names), default=0)

    def _derive(self, name: str, value: Term) -> None:
        self._known_at[name] = int(self._depth(value))
        self._lazy.add(name)
        self._derived.append((name, value))

    def _choose(self, name: str, binder: Binder, role: str) -> None:
        self._known_at[name] = len(self.steps)
        self.steps.append(Step(name, binder, role))

    def _bind(self, binder: Binder) -> None:
        if binder.name not in self._known_at:
            domain = binder.domain or self._listing(binder)
            if domain is None and binder.kind not in (
                *_NUMBERS,
                Kind.RAT,
                Kind.REAL,
                Kind.INDETERMINATE,
            ):
                return self._bind_by_shape(binder)
            self._choose(binder.name, binder, "value")
            if domain is not None:
                self._domains[binder.name] = domain
            if binder.kind is Kind.MEMBER:
                return None
        for name, value in binder.named.items():
            self._derive(name, value)
        self._conditions += binder.conditions
        if binder.kind is not Kind.MEMBER:
            # In this form, the alphabet of a given object settles an earlier q or F.
            for measure, slot in binder.measured():
                if measure == "alphabet_size":
                    term = "alphabet" if slot.sort == sorts.ALPHABET else measure
                    self._conditions.append(call("=", call(term, binder.variable), slot))
        return None

    def _variable(self, name: str) -> Variable:
        return Variable(name, self.sorts[name])

    def _relations(self, name: str, before: int) -> Iterator[tuple[str, Term, Term]]:
        """Each condition that relates `name` to what is known `before` a step, with its parts."""
        for condition in self._conditions:
            if is_call(condition, "=", *ORDERS, "in"):
                left, right = condition.args
                if left == self._variable(name) and self._depth(right) < before:
                    yield condition.name, right, condition
                elif (
                    right == self._variable(name)
                    and self._depth(left) < before
                    and condition.name != "in"
                ):
                    yield MIRRORED[condition.name], left, condition

    def _listing(self, binder: Binder) -> Term | None:
        """A collection that, by some assumption, holds every value that matters."""
        wanted = self.sorts[binder.name]
        for relation, other, _ in self._relations(binder.name, len(self.steps)):
            domain = singleton(other) if relation == "=" else other
            if relation not in ORDERS:
                members = sorts.member_sort(domain.sort)
                if members and sorts.fits(members, wanted):
                    return domain
        return None

    def _bind_by_shape(self, binder: Binder) -> None:
        kind = _SHORT_FORMS.get(binder.kind, binder.kind)
        measures = kind.measures
        measures = ("alphabet_size",) if kind in (Kind.ALPHABET, Kind.FIELD) else measures
        slots = dict(zip(measures, binder.slots or [None] * len(measures), strict=True))
        new = binder.named
        variable, alphabet, names = binder.variable, None, []
        for measure in sorted(slots, key=lambda each: each != "alphabet_size"):
            slot = slots[measure]
            if measure == "min_distance":
                continue
            if slot is not None and slot.sort == sorts.ALPHABET:
                alphabet = slot
                continue
            if isinstance(slot, Variable) and new.get(slot.name) == call(measure, variable):
                name = slot.name
            else:
                name = f"{measure} of {binder.name}"
                self.sorts[name] = sorts.INT
                self._conditions += [call("=", self._variable(name), slot)] if slot else []
            is_code_length = measure == "length" and kind in (Kind.NK_CODE, Kind.NM_CODE)
            self._choose(
                name, binder, "code length" if is_code_length else _ROLES.get(measure, measure)
            )
            if measure != "alphabet_size":
                names.append(name)
                continue
            alphabet = call("alphabet", self._variable(name))
            if kind in choices.OVER_FIELDS:
                self._conditions.append(call("is_prime_power", self._variable(name)))
        self._choose(binder.name, binder, "value")
        symbols = self.compile(alphabet) if alphabet else lambda _: None
        self._shapes[binder.name] = Shape(symbols, tuple(names))
        if (slot := slots.get("min_distance")) is not None:
            self._conditions.append(
                call(">=" if kind is Kind.NK_CODE else ">", self._variable(names[1]), ONE)
            )
            distance = call("min_distance", variable)
            if isinstance(slot, Variable) and new.get(slot.name) == distance:
                self._derive(slot.name, distance)
            else:
                self._conditions.append(call("=", distance, slot))

    def _compile(self) -> None:
        for depth, step in enumerate(self.steps[1:], 1):
            self._give_range(step, depth)
            if self._varies_by_build(step):
                step.range = partial(_with_builds, step.range)
        for name, value in self._derived:
            step = self.steps[self._known_at[name]]
            step.derived.append((name, self.compile(value)))
            step.weight += 1 + costs.weight(value)
        for condition in self._conditions:
            step = self.steps[int(self._depth(condition))]
            step.tests.append(self.compile(condition))
            step.weight += costs.weight(condition)

    def _varies_by_build(self, step: Step) -> bool:
        """Whether one code can be several instances. `C in S` takes C as S has it."""
        assert step.binder is not None
        is_code = step.binder.kind is not Kind.MEMBER and self.sorts[step.name] == sorts.CODE
        return is_code and bool(reading_builds(self.statement.terms))

    def _give_range(self, step: Step, depth: int) -> None:
        binder = step.binder
        assert binder is not None
        kind = _SHORT_FORMS.get(binder.kind, binder.kind)
        shape = self._shapes.get(binder.name, Shape(lambda _: None, ()))
        if step.name in self._domains:
            domain = self.compile(self._domains[step.name])
            step.range, step.listed = lambda frame: ranges.members(domain(frame)), True
            return
        found = [
            each
            for each in self._relations(step.name, depth)
            if each[0] != "in" and each[1].sort in (sorts.INT, sorts.RAT, sorts.REAL)
        ]
        limits = [(relation, self.compile(other)) for relation, other, _ in found]
        if step.role != "value" or kind in _NUMBERS:
            role = _NUMBERS[kind] if step.role == "value" else step.role
            step.range = choices.whole_numbers(role, shape, limits)
            relations = (
                "".join(relation for relation, _ in limits).replace("<=", "<").replace(">=", ">")
            )
            step.settled = "=" in relations
            above = "<" in relations or role in ("dim", "size")
            step.bounded = step.settled or (above and (role != "integer" or ">" in relations))
            # The range holds exactly the numbers that meet these conditions.
            for _, _, condition in found:
                self._conditions.remove(condition)
        elif kind in (Kind.RAT, Kind.REAL):
            step.range, step.bounded = choices.fractions(limits, kind is Kind.REAL), False
        elif kind is Kind.INDETERMINATE:
            step.bounded = only_in_identities(step.name, self.statement)
            parts = walk_definitions(self.statement.terms)
            texts = {part.value for part in parts if isinstance(part, Text)}
            symbols = partial(ranges.indeterminates, step.name, step.bounded, texts)
            step.range = lambda frame: symbols(frame.values())
        else:
            step.range = choices.objects(kind, shape)
            step.bounded = kind not in (
                Kind.ALPHABET,
                Kind.FIELD,
                Kind.POLYNOMIAL,
                Kind.CHANNEL,
                Kind.STRUCTURE,
            )
