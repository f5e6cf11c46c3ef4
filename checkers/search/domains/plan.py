"""A statement as a sequence of choices, each followed by the assumptions that it settles.

A binder such as `C: [n, k, d]_q code` becomes four choices: q, n, k and then C. A condition such
as `k < n` or `D = dual(C)` narrows a range before anything is built. The order of assumptions
does not matter here, since one that is undefined is as unmet as one that is false.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial

from codelemma._core.checkers.elaboration import binders, sort_rules
from codelemma._core.checkers.elaboration.elaborator import declare
from codelemma._core.checkers.elaboration.traversal import (
    ONE,
    call,
    expressions_of,
    free_names,
    operands,
    substitute,
    walk,
    walk_definitions,
)
from codelemma._core.checkers.evaluation import costs
from codelemma._core.checkers.evaluation.aggregates import Frame, Run
from codelemma._core.checkers.evaluation.compiler import compile_expression
from codelemma._core.checkers.search.domains import choices, ranges
from codelemma._core.checkers.search.domains.choices import Shape
from codelemma._core.checkers.search.domains.indeterminates import only_in_identities
from codelemma._core.checkers.search.domains.ranges import Range
from codelemma._core.checkers.syntax.tree import (
    ORDERS,
    Apply,
    Binder,
    Expr,
    Let,
    Name,
    Number,
    Sort,
    Statement,
    Text,
)
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import reading_builds

_PLAINLY_SMALL = 8
_MIRRORED = {"=": "=", "<": ">", "<=": ">=", ">": "<", ">=": "<="}
_SHORT_FORMS = {"Code": "()", "LinearCode": "[]"}
_NUMBERS = {"Int": "Int", "Nat": "Nat", "Prime": "order", "PrimePower": "order"}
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

    def __init__(self, statement: Statement, pinned: frozenset[str] = frozenset()) -> None:
        self.statement = statement
        self.sorts: dict[str, Sort] = {}
        self.steps = [Step("", None, "")]
        self._lazy: set[str] = set()
        self._known_at: dict[str, int] = {}
        self._conditions: list[Expr] = []
        self._derived: list[tuple[str, Expr]] = []
        self._shapes: dict[str, Shape] = {}
        self._domains: dict[str, Expr] = {}
        scopes = []
        for clause in statement.clauses:
            scopes.append(dict(self.sorts))
            declare(clause, self.sorts)
        for assumption in statement.assumptions:
            self._conditions += operands(assumption.formula, "and")
        parts = (node for condition in self._conditions for node in walk(condition))
        self.assumed = {node.name for node in parts if isinstance(node, Apply)}
        formulas = [each.formula for each in statement.assumptions]
        formulas += [each.formula for each in statement.claims]
        written = {n.value for f in formulas for n in walk(f) if isinstance(n, Number)}
        self.landmarks = sorted(int(n) for n in written if n > _PLAINLY_SMALL)
        variables = {binder.name for binder in statement.binders}
        stand_ins = {name: Name(given(name)) for name in pinned - variables}
        self._conditions = [substitute(each, stand_ins) for each in self._conditions]
        for name in sorted(pinned):
            if name not in variables:
                self.sorts[given(name)] = self.sorts[name]
                self._conditions.append(call("=", Name(name), Name(given(name))))
            self._known_at[name if name in variables else given(name)] = 0
        assumed = len(self._conditions)
        for clause, before in zip(statement.clauses, scopes, strict=True):
            if isinstance(clause, Binder):
                self._bind(clause, before)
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

    def compile(self, expr: Expr) -> Run:
        return compile_expression(expr, self.sorts, self._lazy)

    def _depth(self, expr: Expr) -> float:
        """The step after which the expression can be evaluated."""
        return max((self._known_at.get(name, float("inf")) for name in free_names(expr)), default=0)

    def _derive(self, name: str, value: Expr) -> None:
        self._known_at[name] = int(self._depth(value))
        self._lazy.add(name)
        self._derived.append((name, value))

    def _choose(self, name: str, binder: Binder, role: str) -> None:
        self._known_at[name] = len(self.steps)
        self.steps.append(Step(name, binder, role))

    def _bind(self, binder: Binder, before: dict[str, Sort]) -> None:
        if binder.name not in self._known_at:
            domain = binder.slots[0] if binder.kind == "in" else self._listing(binder)
            if domain is None and binder.kind not in (*_NUMBERS, "Rat", "Real", "Indeterminate"):
                return self._bind_by_shape(binder, before)
            self._choose(binder.name, binder, "value")
            if domain is not None:
                self._domains[binder.name] = domain
            if binder.kind == "in":
                return None
        for name, value in binders.new_slots(binder, before).items():
            self._derive(name, value)
        self._conditions += binders.conditions(binder, before)
        if binder.kind != "in":
            # In this form, the alphabet of a given object settles an earlier q or F.
            for slot, measure in zip(
                binder.slots, binders.KINDS[binder.kind].measures, strict=False
            ):
                if slot and measure == "alphabet_size":
                    term = "alphabet" if self._sort(slot) == sorts.ALPHABET else measure
                    self._conditions.append(call("=", call(term, Name(binder.name)), slot))
        return None

    def _sort(self, expr: Expr) -> Sort:
        return sort_rules.sort_of(expr, self.sorts)

    def _relations(self, name: str, before: int) -> Iterator[tuple[str, Expr, Expr]]:
        """Each condition that relates `name` to what is known `before` a step, with its parts."""
        for condition in self._conditions:
            if isinstance(condition, Apply) and condition.name in (*_MIRRORED, "in"):
                left, right = condition.args
                if left == Name(name) and self._depth(right) < before:
                    yield condition.name, right, condition
                elif right == Name(name) and self._depth(left) < before and condition.name != "in":
                    yield _MIRRORED[condition.name], left, condition

    def _listing(self, binder: Binder) -> Expr | None:
        """A collection that, by some assumption, holds every value that matters."""
        wanted = self.sorts[binder.name]
        for relation, other, _ in self._relations(binder.name, len(self.steps)):
            domain = call("[]", other) if relation == "=" else other
            if relation not in ORDERS:
                members = sorts.member_sort(self._sort(domain))
                if members and sorts.fits(members, wanted):
                    return domain
        return None

    def _bind_by_shape(self, binder: Binder, before: dict[str, Sort]) -> None:
        kind = _SHORT_FORMS.get(binder.kind, binder.kind)
        measures = binders.KINDS[kind].measures
        measures = ("alphabet_size",) if kind in ("Alphabet", "Field") else measures
        slots = dict(zip(measures, binder.slots or [None] * len(measures), strict=True))
        new = binders.new_slots(binder, before)
        variable, alphabet, names = Name(binder.name), None, []
        for measure in sorted(slots, key=lambda each: each != "alphabet_size"):
            slot = slots[measure]
            if measure == "min_distance":
                continue
            if slot is not None and self._sort(slot) == sorts.ALPHABET:
                alphabet = slot
                continue
            if isinstance(slot, Name) and new.get(slot.name) == call(measure, variable):
                name = slot.name
            else:
                name = f"{measure} of {binder.name}"
                self.sorts[name] = sorts.INT
                self._conditions += [call("=", Name(name), slot)] if slot else []
            is_code_length = measure == "length" and kind in ("[]", "()")
            self._choose(
                name, binder, "code length" if is_code_length else _ROLES.get(measure, measure)
            )
            if measure != "alphabet_size":
                names.append(name)
                continue
            alphabet = call("alphabet", Name(name))
            if kind in choices.OVER_FIELDS:
                self._conditions.append(call("is_prime_power", Name(name)))
        self._choose(binder.name, binder, "value")
        symbols = self.compile(alphabet) if alphabet else lambda _: None
        self._shapes[binder.name] = Shape(symbols, tuple(names))
        if (slot := slots.get("min_distance")) is not None:
            self._conditions.append(call(">=" if kind == "[]" else ">", Name(names[1]), ONE))
            distance = call("min_distance", variable)
            if isinstance(slot, Name) and new.get(slot.name) == distance:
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
        is_code = step.binder.kind != "in" and self.sorts[step.name] == sorts.CODE
        return is_code and bool(reading_builds(expressions_of(self.statement)))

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
            if each[0] != "in" and self._sort(each[1]) in (sorts.INT, sorts.RAT, sorts.REAL)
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
            step.bounded = step.settled or (above and (role != "Int" or ">" in relations))
            # The range holds exactly the numbers that meet these conditions.
            for _, _, condition in found:
                self._conditions.remove(condition)
        elif kind in ("Rat", "Real"):
            step.range, step.bounded = choices.fractions(limits, kind == "Real"), False
        elif kind == "Indeterminate":
            step.bounded = only_in_identities(step.name, self.statement, self.sorts)
            parts = walk_definitions(expressions_of(self.statement))
            texts = {part.value for part in parts if isinstance(part, Text)}
            symbols = partial(ranges.indeterminates, step.name, step.bounded, texts)
            step.range = lambda frame: symbols(frame.values())
        else:
            step.range = choices.objects(kind, shape)
            step.bounded = kind not in ("Alphabet", "Field", "Polynomial", "Channel", "Structure")
