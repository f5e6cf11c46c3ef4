"""What is known at one point of a proof, each fact with its derivation. Nothing here is trusted."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from codelemma._core.checkers.kernel import replay, rules
from codelemma._core.checkers.kernel.evaluator import Evaluator, computed
from codelemma._core.checkers.kernel.rules import Sequent, sequent
from codelemma._core.checkers.kernel.sorts import Refused, require
from codelemma._core.checkers.kernel.terms import (
    Apply,
    Binder,
    Function,
    Term,
    Variable,
    belongs,
    bind,
    conjuncts,
    defined,
    fresh,
    in_order,
)
from codelemma._core.checkers.lowering.kernel_terms import build_name
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.tactics.automatic import Automatic, cited
from codelemma._core.checkers.tactics.derivations import Derivation, Law, trivial
from codelemma._core.checkers.tactics.matching import with_names
from codelemma._core.checkers.tactics.solver_search import Depth, SolverSearch
from codelemma._core.objects.base.errors import LimitExceeded

_REFERENCE_WORK = 400_000  # beyond this the fast evaluator is trusted, and the result says so


class Prover:
    """What all the steps of one proof share. `user` is its name, if it is of the library."""

    def __init__(self, theory: Theory, user: str | None, effort: float = 1) -> None:
        self.theory, self.user, self.effort = theory, user, effort

    @cached_property
    def search(self) -> SolverSearch:
        return SolverSearch(Automatic(self.theory, self.user), self.effort)

    def base_lemma(self, name: str, names: Mapping[str, str] | None = None) -> Law:
        """A lemma that a rule is made of. `names` are those to show for its bound variables."""
        base = self.theory.library.base
        require(
            base and base.offers(self.user, name), f"This rule needs `{name}`, which comes later."
        )
        law = cited(self.theory, name)
        if not names:
            return law
        premises = (
            with_names(each, lambda old: names.get(old, old))
            for each in (*law.premises, law.conclusion)
        )
        *renamed, conclusion = premises
        return Law(law.derivation, tuple(renamed), conclusion)


class ClosedFact(NamedTuple):
    """A law about no variable of the proof. `source` is the statement cited, or "" if computed."""

    law: Law
    source: str


@dataclass(frozen=True)
class Opening:
    """An assumption or a variable that is in force until `close`."""

    outer: Context
    conclude: Callable[[Derivation], Derivation]


@dataclass(frozen=True, eq=False)
class Context:
    """`witnesses` are those named since the opening, each after the `any` that gives it.

    `schemes` are what the step cites with no arguments.
    """

    prover: Prover
    goal: Sequent
    variables: Mapping[str, Variable]
    facts: Mapping[Term, Derivation] = field(default_factory=dict)
    laws: tuple[Law, ...] = ()
    schemes: tuple[Law, ...] = ()
    closed: tuple[ClosedFact, ...] = ()
    witnesses: tuple[tuple[Derivation, Variable], ...] = ()
    opening: Opening | None = None
    measure: Term | None = None

    @staticmethod
    def start(prover: Prover, goal: Sequent, variables: Iterable[Variable]) -> Context:
        return Context(prover, goal, {each.name: each for each in variables}).skip(*goal.premises)

    @property
    def search(self) -> SolverSearch:
        return self.prover.search

    def knows(self, formula: Term) -> bool:
        return all(part in self.facts for part in conjuncts(formula))

    def shown(self, formula: Term) -> Derivation:
        require(self.knows(formula), "This has not been shown.")
        if formula in self.facts and self.facts[formula].conclusion == formula:
            return self.facts[formula]
        return Derivation("assume", (formula,), formula, self._giving([formula]))

    def _giving(self, formulas: Sequence[Term]) -> tuple[Derivation, ...]:
        return tuple(self.facts[part] for part in conjuncts(*formulas))

    def having(self, derivation: Derivation) -> Context:
        """What is known already keeps its derivation, which needs no more than the new one."""
        new = dict.fromkeys(conjuncts(derivation.conclusion), derivation)
        return replace(self, facts={**self.facts, **new, **self.facts})

    def skip(self, *formulas: Term) -> Context:
        """Take the formulas as premises. One that no opening discharges spoils the replay."""
        for formula in formulas:
            self = self.having(trivial(formula).derivation)
        return self

    def solve(self, goal: Term, hints: Iterable[Term] = (), depth: Depth = Depth.FULL) -> Context:
        """Add what z3 proves. The hints are facts to try first."""
        if self.knows(goal):
            return self
        near = [part for hint in hints if self.knows(hint) for part in conjuncts(hint)]
        return self.having(self.search.establish(goal, self.facts, self.laws, near, depth))

    def compute(self, term: Term) -> Context:
        """Add the value of a term without variables: by its definitions, if that is quick."""
        require(not term.free, "Only a term without variables can be computed.")
        rule, fact = "compute fast", None
        with suppress(Refused, RecursionError):
            rule, fact = "compute", computed(term, Evaluator(_REFERENCE_WORK).value(term))
        try:
            fast = computed(term, self.prover.theory.computed(term))
        except (LimitExceeded, Refused):
            if fact is None:
                raise
            fast = fact
        require(
            fact in (None, fast),
            "A definition and its fast version differ. The checker is at fault.",
        )
        law = Law.by(rule, sequent([], fast), term)
        return replace(self.use(law), closed=(*self.closed, ClosedFact(law, "")))

    def use(self, law: Law) -> Context:
        """Add the conclusion if the premises are known; otherwise give the law to the solver."""
        if law.variables or not all(map(self.knows, law.premises)):
            return replace(self, laws=(*self.laws, law))
        if not law.premises:
            return self.having(law.derivation)
        return self.having(
            Derivation("cut", (law.derivation,), law.conclusion, self._giving(law.premises))
        )

    def cite(
        self, name: str, values: Mapping[Variable, Term | Function] | None
    ) -> tuple[Context, Law]:
        """A statement of the scope, for given values of its variables or for all."""
        law = cited(self.prover.theory, self.prover.theory.key(name))
        if values is None:
            self = replace(self, schemes=(*self.schemes, law))
            law = replace(law, variables=law.plain_variables)
        elif values:
            law = law.at(_with_builds(law, values))
        is_closed = values is None or not law.free
        return replace(self, closed=(*self.closed, *[ClosedFact(law, name)] * is_closed)), law

    def hypothesis(self, values: Mapping[Variable, Term | Function]) -> Law:
        """The statement itself, where the measure is a smaller natural number."""
        require(self.measure, "Begin with `induction on ...`.")
        assert self.measure
        general = Law.by("hypothesis", replay.induction(self.goal, self.measure)[1])
        below = general.premises[0]
        larger = dict(zip(below.args, in_order(self.measure.free), strict=True))
        law = general.at({**_with_builds(general, values), **larger})  # type: ignore[dict-item]
        # The kernel itself grants the premise that stands for the induction.
        return replace(
            law, premises=tuple(each for each in law.premises if each.head != below.head)
        )

    def with_hypothesis(self) -> Context:
        """As a scheme, whose values the closer is to find."""
        own = self.goal.conclusion.free.union(*(each.free for each in self.goal.premises))
        new = {x: fresh(x.sort, x.name) for x in in_order(own) if x.name in self.variables}
        law = replace(self.hypothesis({**new}), variables=tuple(new.values()))
        return replace(self, schemes=(*self.schemes, law))

    def induct(self, measure: Term) -> Context:
        require(
            self.measure is None and self.opening is None, "This comes once, at the top of a proof."
        )
        own = self.variables.keys() - {witness.name for _, witness in self.witnesses}
        require(
            {each.name for each in measure.free} <= own,
            "Induction is on the variables of the statement.",
        )
        replay.induction(self.goal, measure)
        return replace(self, measure=measure)

    def _with_name(self, name: str, domain: Term) -> tuple[Context, Variable]:
        require(name not in self.variables, f"`{name}` already has a meaning here.")
        variable = Variable(name, domain.sort.args[0])
        named = replace(self, variables={**self.variables, name: variable})
        return named.skip(belongs(variable, domain)), variable

    def obtain(self, existence: Binder, name: str) -> Context:
        """Name a witness."""
        inner, witness = self.skip(defined(existence.domain))._with_name(name, existence.domain)
        witnesses = (*self.witnesses, (self.shown(existence), witness))
        return replace(inner.skip(existence.body_at(witness)), witnesses=witnesses)

    def _opened(self, inner: Context, conclude: Callable[[Derivation], Derivation]) -> Context:
        return replace(inner, witnesses=(), opening=Opening(self, conclude))

    def assume(self, formula: Term) -> Context:
        """Closing on G gives `formula implies G`."""
        given = (self.shown(defined(formula)),)

        def conclude(shown: Derivation) -> Derivation:
            return Derivation(
                "discharge", (shown, formula), Apply("implies", formula, shown.conclusion), given
            )

        return self._opened(self.skip(formula), conclude)

    def enter(self) -> Context:
        """Closing on G gives G, and forgets the rest."""
        return self._opened(self, lambda shown: shown)

    def fix(self, name: str, domain: Term, inductive: Term | None = None) -> Context:
        """Closing on G gives `all(G for name in domain)`. Smaller members meet `inductive`."""
        given = (self.shown(defined(domain)),)
        inner, variable = self._with_name(name, domain)
        if inductive:
            inner = inner.skip(rules.smaller_members(variable, domain, inductive))

        def conclude(shown: Derivation) -> Derivation:
            args = shown, variable, domain, inductive is not None
            return Derivation(
                "generalise", args, bind("all", variable, domain, shown.conclusion), given
            )

        return self._opened(inner, conclude)

    def without_witnesses(self, goal: Term) -> Derivation:
        shown = self.shown(goal)
        for existence, witness in reversed(self.witnesses):
            require(witness not in goal.free, "A witness cannot leave.")
            shown = Derivation("obtain", (shown, existence.conclusion, witness), goal, (existence,))
        return shown

    def close(self, goal: Term) -> Context:
        require(self.opening, "This has not been shown.")
        assert self.opening
        concluded = self.opening.outer.having(self.opening.conclude(self.without_witnesses(goal)))
        return replace(concluded, closed=self.closed)

    def forget(self, formulas: Iterable[Term]) -> Context:
        dropped = conjuncts(*formulas)
        return replace(
            self, facts={fact: by for fact, by in self.facts.items() if fact not in dropped}
        )


def _with_builds(
    law: Law, values: Mapping[Variable, Term | Function]
) -> dict[Variable, Term | Function]:
    """A variable that stands for another brings how its code was built."""
    names = {build_name(x): build_name(v) for x, v in values.items() if isinstance(v, Variable)}
    return {**values, **{x: Variable(names[x.name], x.sort) for x in law.free if x.name in names}}
