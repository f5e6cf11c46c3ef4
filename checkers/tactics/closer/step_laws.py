"""One question to the solver, with the laws that bear on its goal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice

from codelemma._core.checkers.kernel.terms import (
    Binder,
    Literal,
    Symbol,
    Term,
    conjunction,
    conjuncts,
)
from codelemma._core.checkers.syntax.tree import ORDERS
from codelemma._core.checkers.tactics.closer import powers, sizes
from codelemma._core.checkers.tactics.closer.instances import Matcher
from codelemma._core.checkers.tactics.closer.parts import (
    ground_parts,
    is_equation,
    parts,
    those_that_fit,
)
from codelemma._core.checkers.tactics.closer.rings import RingLaws
from codelemma._core.checkers.tactics.closer.triggers import SMALL_PRIMES, Triggers, formulas_of
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import is_definedness, name_of
from codelemma._core.checkers.tactics.solver_search import Depth, Unproved

SHAPES = ("alphabet", "alphabet_size", "length", "height", "width")
_LATEST, _RECENT, _MOST_INSTANCES = 3, 8, 10
_CLOSE_MATCH = 1.5  # with the goal, for a lemma that nobody cited


@dataclass
class StepLaws:
    """`hints` are the facts that the step's reasons give, and `opened` the terms that they unfold.

    `offered` are results to try at the goal, which the step has not cited.
    """

    triggers: Triggers
    hints: list[Term]
    opened: set[Symbol] = field(default_factory=set)
    offered: Sequence[Law] = ()
    _made: dict[object, list[Law]] = field(default_factory=dict)

    def solved(
        self, context: Context, goal: Term, laws: Sequence[Law], depth: Depth = Depth.MATCHING
    ) -> Context:
        """By these laws, and the general ones that their terms bring in."""
        formulas = [goal, *context.facts, *formulas_of((*context.laws, *laws))]
        general = self.triggers.general_laws(formulas, _symbols(context))
        every = dict.fromkeys((*context.laws, *laws, *self.triggers.additions, *general))
        shown = replace(context, laws=tuple(every)).solve(goal, self.near(context, _LATEST), depth)
        return replace(shown, laws=context.laws)

    def near(self, context: Context, count: int = _RECENT) -> list[Term]:
        """The facts that the step names, and the latest, with those of shape left out."""
        named = (each for each in reversed(self.hints) if each in context.facts)
        latest = (each for each in reversed(list(context.facts)) if not is_of_shape(each))
        found = [*(each for each in named if not is_of_shape(each)), *islice(latest, count)]
        return list(dict.fromkeys(found))

    def meanings(self, context: Context, formulas: Sequence[Term]) -> list[Law]:
        """What it takes for the terms of the formulas and the facts to have values."""
        formulas = [*formulas, *context.facts]
        found = self.triggers.definitions(formulas, self.opened)
        said = [*formulas, *(law.conclusion for law in found)]
        return [*found, *those_that_fit(sizes.shapes_of_sums(context, said))]

    def about(self, context: Context, goal: Term) -> list[Law]:
        """Those that are made for the terms of this goal."""
        key = goal, tuple(context.facts), tuple(context.schemes), len(self.hints)
        if key not in self._made:
            self._made[key] = self._about(context, goal)
        return self._made[key]

    def _about(self, context: Context, goal: Term) -> list[Law]:
        if is_of_shape(goal) and not (self.offered or context.schemes):
            return self.meanings(context, [goal])
        near = self.near(context)
        instances = self._instances(context, goal)
        said = [law.conclusion for law in instances]
        meanings = self.meanings(context, [goal, *formulas_of(instances)])
        known = [each for each in near if each.head != "all"]
        return [
            *instances,
            *meanings,
            *self.triggers.of_the_goal(goal),
            *those_that_fit(powers.whole_gaps(context, near)),
            *those_that_fit(powers.written_out(context, goal, [*near, *said])),
            *RingLaws(context, self.triggers, _characteristic(context)).about(goal, known, said),
            *those_that_fit(sizes.equalities(context, goal, near)),
            *those_that_fit(sizes.sizes(context, goal, [*near, *said], meanings)),
        ]

    def _matcher(self, context: Context, goal: Term) -> Matcher:
        return Matcher(goal, [*self.near(context), *context.facts], context.variables)

    def _instances(self, context: Context, goal: Term) -> list[Law]:
        def found(matcher: Matcher) -> Iterator[Law]:
            for law in dict.fromkeys(context.schemes):
                yield from () if law.variables else matcher.instances(law)
            for law in (*self.triggers.matched_with_the_goal, *self.triggers.additions):
                yield from matcher.instances(law, _CLOSE_MATCH)

        matcher = self._matcher(context, goal)
        counted = (each for each in ground_parts([goal]) if each.head == "size")
        known = [law for each in counted for law in self.triggers.instances("background", each)]
        offers = (each for law in self.offered for each in islice(matcher.instances(law), 2))
        return [*islice(found(matcher), _MOST_INSTANCES), *known, *offers]

    def with_instances(self, context: Context, goal: Term) -> Context:
        """The general facts at the values that the goal suggests, as facts of their own."""
        for law in self._instances(context, goal):
            if any(each.head == "all" for each in conjuncts(law.conclusion)):
                context = self._met(context, [law])
        matcher = self._matcher(context, goal)
        # The induction hypothesis is among these, and only the kernel can meet one of its premises.
        for scheme in (each for each in context.schemes if each.variables):
            for law in matcher.instances(scheme):
                context = self._met(context, [law])
        chains = (laws for fact in self.near(context) for laws in matcher.members(fact))
        for laws in islice(chains, _MOST_INSTANCES):
            context = self._met(context, laws)
        return context

    def _met(self, context: Context, laws: Sequence[Law]) -> Context:
        """With the conclusion of the last law, if the premises of each are plain."""
        conclusion, inner = laws[-1].conclusion, context.enter()
        if context.knows(conclusion):
            return context
        with suppress(Unproved):
            for law in laws:
                unknown = conjunction(each for each in law.premises if not inner.knows(each))
                inner = self.solved(inner, unknown, self.meanings(inner, [unknown])).use(law)
            self.hints += conjuncts(conclusion)
            return inner.close(conclusion)
        return context


def is_of_shape(formula: Term) -> bool:
    """Whether it says only that a term has a value, or what its length or its alphabet is."""
    if formula.head == "and":
        return all(map(is_of_shape, formula.args))
    if is_definedness(formula) or name_of(formula) == "is_field":
        return True
    is_comparison = is_equation(formula) or formula.head in ORDERS
    return (
        is_comparison
        and _is_a_shape(formula)
        and any(name_of(p) in SHAPES for p in parts([formula]))
    )


def is_idle(formula: Term) -> bool:
    """Whether it is of shapes and plain numbers alone, such as `n >= 0`."""
    return all(
        not isinstance(part, Binder)
        and (not isinstance(part.head, Symbol) or name_of(part) in SHAPES)
        for part in parts([formula])
    )


def _is_a_shape(term: Term) -> bool:
    if term.head in ("=", "+", "-", *ORDERS):
        return all(map(_is_a_shape, term.args))
    return name_of(term) in SHAPES or (not term.args and term.sort.name in ("Int", "Alphabet"))


def _symbols(context: Context) -> int:
    """How many there are, if the facts write that out; or else 0."""
    for part in parts(context.facts):
        is_size = part.head == "=" and name_of(part.args[0]) == "alphabet_size"
        count = part.args[-1] if is_size or name_of(part) in ("alphabet", "GF") else None
        if isinstance(count, Literal):
            return int(count.value)
    return 0


def _characteristic(context: Context) -> int:
    """A guess, if it is a small prime; or else 0."""
    said = (
        f.args[1] for f in context.facts if f.head == "=" and name_of(f.args[0]) == "characteristic"
    )
    count = next((int(each.value) for each in said if isinstance(each, Literal)), _symbols(context))
    primes = [each for each in SMALL_PRIMES if count and count % each == 0]
    return primes[0] if len(primes) == 1 else 0
