"""A statement as a sequence of choices, each followed by the assumptions that it settles.

A binder such as `C: [n, k, d]_q code` becomes four choices: q, n, k and then C. A condition such
as `k < n` or `D = dual(C)` narrows a range before anything is built. The order of assumptions
does not matter here, since one that is undefined is as unmet as one that is false.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.construction import call, singleton, substitute
from codelemma._core.checkers.elaboration.statements import Let, Statement
from codelemma._core.checkers.elaboration.terms import (
    MIRRORED,
    ONE,
    ORDERS,
    Every,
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
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.evaluation.frames import Compiled, Frame, Run, RunOf
from codelemma._core.checkers.search.domains import choices, ranges, whole_sorts
from codelemma._core.checkers.search.domains.choices import Role, Shape
from codelemma._core.checkers.search.domains.indeterminates import only_in_identities
from codelemma._core.checkers.search.domains.ranges import Range
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Sorted, Value
from codelemma._core.objects.algebra import numbers
from codelemma._core.objects.base.errors import Undefined

_PLAINLY_SMALL = 8
_SHORT_FORMS = {Kind.CODE: Kind.NM_CODE, Kind.LINEAR_CODE: Kind.NK_CODE}
_NUMBERS: dict[Kind, Role] = {
    Kind.INT: "integer",
    Kind.NAT: "natural",
    Kind.PRIME: "order",
    Kind.PRIME_POWER: "order",
}
_ROLES: dict[str, Role] = {
    "alphabet_size": "order",
    "degree": "degree",
    "dim": "dim",
    "size": "size",
}
_UNBOUNDED = (Kind.ALPHABET, Kind.FIELD, Kind.POLYNOMIAL, Kind.CHANNEL, Kind.STRUCTURE)


def given(name: str) -> str:
    """The key in a frame of the value that a slot or a `let` is required to have."""
    return f"given {name}"


def _with_builds(codes: RunOf[Range[Sorted]], frame: Frame) -> Range[Value]:
    return ranges.builds(codes(frame))


@dataclass
class Decision:
    """One choice. `role` is `value` for a binder's own variable, and else names a measure.

    A step is `bounded` if it has finitely many values, and `settled` if an equation gives it.
    It has a `domain` if its values are the members of a collection. It is `sampled` if they are
    some of those of a whole sort.
    """

    name: str
    binder: Binder
    role: Role | Literal["value", "start"]
    domain: Term | None = None
    range: RunOf[Range[Value]] = lambda _: ranges.NOTHING
    bounded: bool = True
    settled: bool = False
    sampled: bool = False
    derived: list[tuple[str, Run]] = field(default_factory=list)
    tests: list[Run] = field(default_factory=list)
    weight: int = 8


class Plan:
    """`steps[0]` chooses nothing: it has what follows from the `pinned` names alone."""

    def __init__(
        self, statement: Statement, evaluator: Evaluator, pinned: frozenset[str] = frozenset()
    ) -> None:
        self.statement, self.evaluator, self.sorts = statement, evaluator, statement.sorts
        self.steps = [Decision("", Binder("", Kind.MEMBER), "start")]
        self._lazy: set[str] = set()
        self._known_at: dict[str, int] = {}
        self._conditions = [f for each in statement.assumptions for f in operands(each.formula)]
        self._shapes: dict[str, Shape] = {}
        self.assumed = names_applied(node for each in self._conditions for node in walk(each))
        claims = [f for each in statement.claims for f in operands(each.formula)]
        parts = (node for each in self._conditions + claims for node in walk(each))
        written = {part.value for part in parts if isinstance(part, Number)}
        self.landmarks = sorted(int(n) for n in written if n > _PLAINLY_SMALL)
        self.variables = [binder.name for binder in statement.binders]
        derived = pinned.difference(self.variables)
        stand_ins = {name: Variable(given(name), self.sorts[name]) for name in derived}
        self._conditions = [substitute(each, stand_ins) for each in self._conditions]
        for name in sorted(pinned):
            if name in derived:
                self.sorts[given(name)] = self.sorts[name]
                self._conditions.append(call("=", self._variable(name), stand_ins[name]))
            self._known_at[given(name) if name in derived else name] = 0
        assumed = len(self._conditions)
        for clause in statement.clauses:
            if isinstance(clause, Binder):
                self._bind(clause)
            elif isinstance(clause, Let):
                self._derive(clause.name, clause.value)
        # A binder's own conditions come first, as they guard the assumptions and are cheaper.
        self._conditions = self._conditions[assumed:] + self._conditions[:assumed]
        self._compile()
        self.claims_weight = 6 + sum(map(costs.weight, claims))
        # Whatever is tried, a statement about a whole sort is not settled by it.
        self.is_exhaustible = not (
            any(step.sampled for step in self.steps)
            or any(isinstance(part, Every) for part in walk_definitions(statement.terms))
        )
        self._checks = [self._check(claim) for claim in claims]

    @property
    def is_finite(self) -> bool:
        return all(step.bounded for step in self.steps)

    @property
    def is_listed(self) -> bool:
        """Whether the statement itself lists its instances, as with `for n in 1..12`."""
        return self.is_finite and all(step.role in ("start", "value") for step in self.steps)

    def named(self, values: Iterable[Value]) -> dict[str, Value]:
        return dict(zip(self.variables, values, strict=True))

    def tight(self, frame: Frame) -> list[Term] | None:
        """The claimed inequalities that are equalities here, or None if a claim is not true."""
        equal = []
        try:
            for formula, first, second in self._checks:
                if second is None:
                    if not first(frame):
                        return None
                elif (order := numbers.compare(first(frame), second(frame))) > 0:
                    return None
                elif order == 0:
                    equal.append(formula)
        except Undefined:
            return None
        return equal

    def _check(self, claim: Term) -> tuple[Term, Compiled, Compiled | None]:
        """An inequality is run side by side, the smaller first."""
        if not is_call(claim, "<=", ">="):
            return claim, self.compile(claim), None
        small, large = claim.args if claim.name == "<=" else claim.args[::-1]
        return claim, self.compile(small), self.compile(large)

    def compile(self, expr: Term) -> Compiled:
        return self.evaluator.compile(expr, self._lazy)

    def _depth(self, expr: Term) -> float:
        """The step after which the expression can be evaluated."""
        return max((self._known_at.get(name, float("inf")) for name in expr.free_names), default=0)

    def _derive(self, name: str, value: Term) -> None:
        self._known_at[name] = depth = int(self._depth(value))
        self.steps[depth].derived.append((name, self.compile(value)))
        self.steps[depth].weight += 1 + costs.weight(value)
        self._lazy.add(name)

    def _choose(self, step: Decision) -> None:
        self._known_at[step.name] = len(self.steps)
        self.steps.append(step)

    def _bind(self, binder: Binder) -> None:
        if binder.name not in self._known_at:
            is_whole = binder.is_of_whole_sort or self._follows_a_sample(binder)
            domain = (None if is_whole else binder.domain) or self._listing(binder)
            if domain is None and not (is_whole or binder.kind.sort in sorts.NUMBERS):
                return self._bind_by_shape(binder)
            self._choose(Decision(binder.name, binder, "value", domain, sampled=is_whole))
            if binder.kind is Kind.MEMBER:
                return None
        for name, value in binder.named.items():
            self._derive(name, value)
        self._conditions += binder.conditions
        # In this form, the alphabet of a given object settles an earlier q or F.
        if slot := dict(binder.measured()).get("alphabet_size"):
            measure = "alphabet" if slot.sort == sorts.ALPHABET else "alphabet_size"
            self._conditions.append(call("=", call(measure, binder.variable), slot))

    def _follows_a_sample(self, binder: Binder) -> bool:
        """Then a word of no stated shape is sampled too, or it would seldom match the others."""
        is_free = binder.kind in (Kind.WORD, Kind.ELEMENT) and not binder.slots
        return is_free and any(step.sampled for step in self.steps)

    def _variable(self, name: str) -> Variable:
        return Variable(name, self.sorts[name])

    def _relations(self, name: str, before: int) -> Iterator[tuple[str, Term, Term]]:
        """Each condition that relates `name` to what is known `before` a step, with its parts."""
        variable = self._variable(name)
        for condition in self._conditions:
            if is_call(condition, "=", *ORDERS, "in"):
                left, right = condition.args
                if left == variable and self._depth(right) < before:
                    yield condition.name, right, condition
                elif right == variable and self._depth(left) < before and condition.name != "in":
                    yield MIRRORED[condition.name], left, condition

    def _listing(self, binder: Binder) -> Term | None:
        """A collection that, by some assumption, holds every value that matters."""
        wanted = self.sorts[binder.name]
        for relation, other, _ in self._relations(binder.name, len(self.steps)):
            domain = singleton(other) if relation == "=" else other
            if relation not in ORDERS and not isinstance(domain, Every):
                members = sorts.member_sort(domain.sort)
                if members and sorts.fits(members, wanted):
                    return domain
        return None

    def _bind_by_shape(self, binder: Binder) -> None:
        kind = _SHORT_FORMS.get(binder.kind, binder.kind)
        measures = ("alphabet_size",) if kind.sort == sorts.ALPHABET else kind.measures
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
            role = _ROLES.get(measure) or ("code length" if kind.is_code else "length")
            self._choose(Decision(name, binder, role))
            if measure != "alphabet_size":
                names.append(name)
                continue
            alphabet = call("alphabet", self._variable(name))
            if kind in choices.OVER_FIELDS:
                self._conditions.append(call("is_prime_power", self._variable(name)))
        self._choose(Decision(binder.name, binder, "value"))
        self._shapes[binder.name] = Shape(
            tuple(names), self.compile(alphabet) if alphabet else None
        )
        if (slot := slots.get("min_distance")) is not None:
            relation = ">=" if kind is Kind.NK_CODE else ">"
            self._conditions.append(call(relation, self._variable(names[1]), ONE))
            distance = call("min_distance", variable)
            if isinstance(slot, Variable) and new.get(slot.name) == distance:
                self._derive(slot.name, distance)
            else:
                self._conditions.append(call("=", distance, slot))

    def _compile(self) -> None:
        for depth, step in enumerate(self.steps[1:], 1):
            self._give_range(step, depth)
            # Then one code can be several instances. `C in S` takes C as S has it.
            is_code = step.role == "value" and step.binder.kind.is_code
            if is_code and reading_builds(self.statement.terms):
                step.range = partial(_with_builds, step.range)
        for condition in self._conditions:
            step = self.steps[int(self._depth(condition))]
            step.tests.append(self.compile(condition))
            step.weight += costs.weight(condition)

    def _give_range(self, step: Decision, depth: int) -> None:
        if step.domain:
            domain = self.compile(step.domain)
            step.range = lambda frame: ranges.members(domain(frame))
            return
        if step.sampled:
            earlier = {n: self.sorts[n] for n in self.variables if self._known_at[n] < depth}
            step.range, step.bounded = whole_sorts.of_sort(self.sorts[step.name], earlier), False
            return
        kind = _SHORT_FORMS.get(step.binder.kind, step.binder.kind)
        shape = self._shapes.get(step.binder.name, Shape())
        found = [
            (relation, other, condition)
            for relation, other, condition in self._relations(step.name, depth)
            if relation != "in" and other.sort in (sorts.INT, sorts.RAT, sorts.REAL)
        ]
        limits = [(relation, self.compile(other)) for relation, other, _ in found]
        if role := _NUMBERS.get(kind) if step.role in ("start", "value") else step.role:
            step.range = choices.whole_numbers(role, shape, limits)
            signs = {relation[0] for relation, _ in limits}
            step.settled = "=" in signs
            above = "<" in signs or role in ("dim", "size")
            step.bounded = step.settled or (above and (role != "integer" or ">" in signs))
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
            step.range, step.bounded = choices.objects(kind, shape), kind not in _UNBOUNDED
