"""What is known at one point of a proof. A formula gets in only through a method of `Context`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from codelemma._core.checkers.elaboration.binders import Binder
from codelemma._core.checkers.elaboration.construction import (
    call,
    conjunction,
    fresh,
    implication,
    nameless,
    negation,
    number,
    over,
)
from codelemma._core.checkers.elaboration.schemas import fill
from codelemma._core.checkers.elaboration.statements import Assume, Statement
from codelemma._core.checkers.elaboration.terms import Aggregate, Fold, Term, member_of
from codelemma._core.checkers.elaboration.traversal import is_simple, operands
from codelemma._core.checkers.kernel.laws import Law, body_at, canonical, defined, put, require
from codelemma._core.checkers.kernel.rules import require_extensional, suits
from codelemma._core.checkers.kernel.solver import Solver
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.sorts import Sorts


def as_law(statement: Statement) -> Law:
    """A statement as a law about its binders."""
    values = statement.abbreviations()
    premises: list[Term] = []
    for clause in statement.clauses:
        if isinstance(clause, Binder):
            premises += clause.conditions
        elif isinstance(clause, Assume):
            premises.append(clause.formula)
    claims = conjunction(put(claim.formula, values) for claim in statement.claims)
    variables = tuple((binder.name, binder.variable.sort) for binder in statement.binders)
    return Law(tuple(canonical(put(p, values)) for p in premises), canonical(claims), variables)


class ClosedFact(NamedTuple):
    """A law about no variable of the proof. `source` is the statement cited, or "" if computed."""

    law: Law
    source: str


@dataclass(frozen=True)
class Opening:
    """An assumption or a variable that is in force until `close`."""

    outer: Context
    conclude: Callable[[Term], Term]
    names: frozenset[str] = frozenset()


@dataclass(frozen=True, eq=False)
class Context:
    """Every fact holds, for any values of the variables that meet the statement's assumptions and
    the openings, and some values of the witnesses; provided that the statements cited are true.
    """

    statement: Statement
    solver: Solver
    evaluate: Callable[[Term], object]  # trusted with terms that have no variables
    sorts: Sorts
    facts: Mapping[Term, Term] = field(default_factory=dict)  # by their nameless forms
    laws: tuple[Law, ...] = ()
    cited: tuple[Statement, ...] = ()
    closed: tuple[ClosedFact, ...] = ()
    opening: Opening | None = None
    measure: Term | None = None
    has_gaps: bool = False

    @staticmethod
    def start(statement: Statement, solver: Solver, evaluate: Callable[[Term], object]) -> Context:
        law = as_law(statement)
        return Context(statement, solver, evaluate, dict(law.variables))._with(*law.premises)

    @property
    def is_complete(self) -> bool:
        """Whether the statement is proved."""
        claims = as_law(self.statement).conclusion
        return self.opening is None and not self.has_gaps and self.knows(claims)

    def knows(self, formula: Term) -> bool:
        return all(nameless(part) in self.facts for part in operands(formula))

    def _with(self, *formulas: Term) -> Context:
        parts = [part for formula in formulas for part in operands(formula)]
        require(all(part.sort == sorts.BOOL for part in parts), "Not a formula.")
        require(
            all(part.free <= self.sorts.items() for part in parts), "A name has no meaning here."
        )
        return replace(self, facts={**self.facts, **{nameless(part): part for part in parts}})

    def _with_name(self, name: str, domain: Term) -> Context:
        require(name not in self.sorts, f"`{name}` already has a meaning here.")
        require(self.knows(defined(domain)), "The range must be defined.")
        member = member_of(name, domain)
        return replace(self, sorts={**self.sorts, name: member.sort})._with(
            call("in", member, domain)
        )

    def solve(self, goal: Term, hints: Iterable[Term] = (), depth: int = 2) -> Context:
        """Add what z3 proves. The hints are facts to try first."""
        if not self.knows(goal):
            laws = [*(Law((), fact) for fact in self.facts.values()), *self.laws]
            near = [Law((), hint) for hint in hints if self.knows(hint)]
            self.solver.establish(goal, self.sorts, laws, [*near, *self.laws], depth)
        return self._with(goal)

    def compute(self, term: Term) -> Context:
        """Add the value of a term without variables."""
        require(not term.free_names, "Only a term without variables can be computed.")
        value = self.evaluate(term)
        if isinstance(value, bool):
            fact = term if value else negation(term)
        else:
            fact = call("=", term, number(value) if isinstance(value, int | Fraction) else term)
        return replace(self._with(fact), closed=(*self.closed, ClosedFact(Law((), fact), "")))

    def use(self, law: Law) -> Context:
        """Add the conclusion if the premises are known; otherwise give the law to the solver."""
        if not law.variables and all(map(self.knows, law.premises)):
            return self._with(law.conclusion)
        return replace(self, laws=(*self.laws, law))

    def cite(self, statement: Statement, args: Sequence[Term] | None) -> tuple[Context, Law]:
        """A statement for given values of its binders, or for all."""
        law = as_law(statement)
        for binder in statement.binders:
            if binder.domain:
                require_extensional(binder.variable.sort, *law.premises, law.conclusion)
        law = law if args is None else self._instance(law, args)
        closed = () if any(arg.free for arg in args or ()) else (ClosedFact(law, statement.name),)
        return replace(self, cited=(*self.cited, statement), closed=self.closed + closed), law

    def hypothesis(self, args: Sequence[Term]) -> Law:
        """The statement itself, where the measure is a smaller natural number."""
        require(self.measure, "Begin with `induction on ...`.")
        assert self.measure is not None
        law = as_law(self.statement)
        smaller = put(self.measure, dict(zip(dict(law.variables), args, strict=False)))
        descent = fill("is_integer(m) and 0 <= m < n", m=smaller, n=self.measure)
        law = self._instance(law, args)
        return Law((*law.premises, descent), law.conclusion)

    def _instance(self, law: Law, args: Sequence[Term]) -> Law:
        require(len(args) == len(law.variables), "This has the wrong number of arguments.")
        values, premises = dict(zip(dict(law.variables), args, strict=True)), list[Term]()
        for name, sort in law.variables:
            premises += suits(values[name], sort)
        return Law(
            (*premises, *(put(p, values) for p in law.premises)), put(law.conclusion, values)
        )

    def induct(self, measure: Term) -> Context:
        require(
            self.measure is None and self.opening is None, "This comes once, at the top of a proof."
        )
        own = {binder.name for binder in self.statement.binders}
        require(measure.free_names <= own, "Induction is on the variables of the statement.")
        return replace(self, measure=measure)

    def obtain(self, existence: Aggregate, name: str) -> Context:
        """Name a witness."""
        require(
            is_simple(existence, Fold.ANY) and self.knows(existence), "Nothing is known to exist."
        )
        domain = existence.generators[0].domain
        return (
            self._with(defined(domain))
            ._with_name(name, domain)
            ._with(body_at(existence, member_of(name, domain)))
        )

    def assume(self, formula: Term) -> Context:
        """Closing on G gives `formula implies G`."""
        require(self.knows(defined(formula)), "The assumption must be defined.")
        opening = Opening(self, lambda goal: implication(formula, goal))
        return replace(self._with(formula), opening=opening)

    def enter(self) -> Context:
        """Closing on G gives G, and forgets the rest."""
        return replace(self, opening=Opening(self, lambda goal: goal))

    def fix(self, name: str, domain: Term, inductive: Term | None = None) -> Context:
        """Closing on G gives `all(G for name in domain)`. Smaller members meet `inductive`."""
        inner = self._with_name(name, domain)

        def conclude(goal: Term) -> Term:
            require(inductive is None or nameless(goal) == nameless(inductive), "Not the goal.")
            return over(Fold.ALL, name, domain, goal)

        if inductive is not None:
            require(inner.sorts[name] == sorts.INT, "Induction needs whole numbers.")
            other = member_of(fresh(name, inner.sorts), domain)
            earlier = implication(
                call("<", other, member_of(name, domain)), put(inductive, {name: other})
            )
            inner = inner._with(over(Fold.ALL, other.name, domain, earlier))
        return replace(inner, opening=Opening(self, conclude, frozenset([name])))

    def close(self, goal: Term) -> Context:
        require(self.opening and self.knows(goal), "This has not been shown.")
        assert self.opening is not None
        outer = self.opening.outer
        require(goal.free_names <= {*outer.sorts, *self.opening.names}, "A witness cannot leave.")
        concluded = outer._with(self.opening.conclude(goal))
        return replace(concluded, cited=self.cited, closed=self.closed, has_gaps=self.has_gaps)

    def forget(self, formulas: Iterable[Term]) -> Context:
        dropped = {nameless(part) for formula in formulas for part in operands(formula)}
        return replace(self, facts={key: f for key, f in self.facts.items() if key not in dropped})

    def skip(self, formula: Term) -> Context:
        """Go on as if a step had been shown. The proof can then never be complete."""
        return replace(self._with(formula), has_gaps=True)
