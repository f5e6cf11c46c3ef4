"""A proof while it is being found: what the kernel is to be asked, and what that should give."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from codelemma._core.checkers.kernel import rules, sorts
from codelemma._core.checkers.kernel.rules import Sequent, sequent
from codelemma._core.checkers.kernel.sorts import Sort, require
from codelemma._core.checkers.kernel.terms import Function, Term, Variable, in_order

Arguments = tuple[object, ...]


@dataclass(frozen=True, eq=False)
class Derivation:
    """One step. `given` meet its premises. Those of `solve` are settled only if it is kept."""

    rule: str
    args: Arguments
    conclusion: Term
    given: tuple[Derivation, ...] = ()
    settle: Callable[[], tuple[Arguments, tuple[Derivation, ...]]] | None = None


@dataclass(frozen=True)
class Law:
    """If every premise holds, so does the conclusion, for all values of any `variables`.

    The solver chooses those values: where `pattern` occurs, if there is one.
    """

    derivation: Derivation
    premises: tuple[Term, ...]
    conclusion: Term
    variables: tuple[Variable, ...] = ()
    pattern: Term | None = None

    @staticmethod
    def by(rule: str, gives: Sequent, *args: object) -> Law:
        return Law(Derivation(rule, args, gives.conclusion), *gives)

    def __hash__(self) -> int:
        return hash((self.premises, self.conclusion))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Law) and self._key == other._key

    @property
    def _key(self) -> tuple[object, ...]:
        return self.premises, self.conclusion, self.variables, self.pattern

    @property
    def sequent(self) -> Sequent:
        return Sequent(self.premises, self.conclusion)

    @property
    def free(self) -> list[Variable]:
        return in_order(self.conclusion.free.union(*(each.free for each in self.premises)))

    @property
    def is_an_instance(self) -> bool:
        return self.derivation.rule == "instantiate" and not self.variables

    @property
    def plain_variables(self) -> tuple[Variable, ...]:
        """Those that the solver can choose: all but the functions."""
        return tuple(each for each in self.free if each.sort.name != "Function")

    def at(self, values: Mapping[Variable, Term | Function]) -> Law:
        """An instance. Its sorts are the least that the values allow."""
        found = sorts_for(values)
        gives = rules.instantiate(self.sequent, values, found)
        return Law.by("instantiate", gives, self.derivation, [*values.items()], [*found.items()])

    def meeting(self, given: Sequence[Law]) -> Law:
        """With the premises that these give replaced by theirs."""
        gives = rules.cut(self.sequent, [each.sequent for each in given])
        step = Derivation(
            "cut", (self.derivation,), self.conclusion, tuple(g.derivation for g in given)
        )
        return Law(step, *gives)


def sort_of(value: Term | Function) -> Sort:
    if isinstance(value, Function):
        return Sort("Function", (*(each.sort for each in value.parameters), value.body.sort))
    return value.sort


def sorts_for(values: Mapping[Variable, Term | Function]) -> dict[Sort, Sort]:
    return sorts.matched((variable.sort, sort_of(value)) for variable, value in values.items())


def trivial(formula: Term) -> Law:
    return Law.by("assume", sequent([formula], formula), formula)


def instance(quantified: Term, member: Term) -> Law:
    return Law.by("instance", rules.instance(quantified, member), quantified, member)


def detachment(implication: Term) -> Law:
    return Law.by("detach", rules.detach(implication), implication)


def instances(fact: Term, members: Sequence[Term]) -> list[Law]:
    """`all(F for x in S)` at each member in turn, and past the filters between them."""
    laws = []
    for member in members:
        require(fact.head == "all", "This is not an `all` with so many variables.")
        laws.append(instance(fact, member))
        fact = laws[-1].conclusion
        while fact.head == "implies" and fact.args[1].head == "all":
            laws.append(detachment(fact))
            fact = fact.args[1]
    return laws
