"""Checks a proof that is given as plain data. Nothing else says that a proof is valid.

A record has a table of `terms`, each made from earlier ones, and a list of `steps`. A step is a
rule, the earlier steps that meet its premises, and its arguments. docs/trust.md has the format.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Protocol

from codelemma._core.checkers.kernel import definitions, identities, rules
from codelemma._core.checkers.kernel.evaluator import Evaluator, Value, computed
from codelemma._core.checkers.kernel.normal_forms import (
    NormalForms,
    Polynomial,
    constant,
    plus,
    single,
    times,
)
from codelemma._core.checkers.kernel.obligations import (
    Law,
    SharedSolver,
    Strategy,
    is_unsatisfiable,
    problem,
)
from codelemma._core.checkers.kernel.rules import Sequent, sequent
from codelemma._core.checkers.kernel.sorts import BOOL, Refused, Sort, require
from codelemma._core.checkers.kernel.terms import (
    TRUE,
    Apply,
    Constant,
    Function,
    Literal,
    Symbol,
    Term,
    Variable,
    bind,
    conjuncts,
    in_order,
    substitute,
)
from codelemma._core.checkers.kernel.translation import Rewrite, Translation

FORMAT = 1
Data = Any  # as JSON gives it, and not yet checked


class Theory(Protocol):
    """What the names in a record mean. Each method raises Refused for what it cannot give."""

    def sort(self, name: str) -> Sort: ...
    def symbol(self, name: str) -> Symbol: ...
    def statement(self, name: str) -> Sequent: ...
    def fast_value(self, term: Term) -> Value: ...


@dataclass(frozen=True)
class Checked:
    """The goal is valid if the statements in `cites` are, and what it `trusts` is right."""

    cites: tuple[str, ...]
    trusts: tuple[str, ...]
    steps: tuple[Sequent, ...]
    granted: tuple[Term, ...]  # the premise that stands for an induction


def induction(goal: Sequent, measure: Term) -> tuple[Term, Sequent]:
    """A formula which says that the goal is valid below the measure; and what follows from it.

    In the second, the variables of the larger measure have a star after their names.
    """
    variables = in_order(measure.free)
    definitions.require_own(variables, measure)
    below = definitions.declare("below", variables, BOOL, TRUE, is_total=True)
    starred = [Variable(f"{each.name}*", each.sort) for each in variables]
    larger = substitute(measure, dict(zip(variables, starred, strict=True)))
    premises = Apply(below, *starred), *goal.premises, definitions.descent(measure, larger)
    return Apply(below, *variables), sequent(premises, goal.conclusion)


def replay(
    theory: Theory,
    goal: Sequent,
    record: Data,
    effort: float = 1,
    export: Callable[[int, str], None] | None = None,
) -> Checked:
    """Raises Refused unless the record proves the goal. `export` is given each obligation."""
    try:
        require(record["format"] == FORMAT, "This proof has an unknown format.")
        run = _Replay(theory, goal, record, effort, export)
        for rule, given, *args in record["steps"]:
            run.steps.append(rules.cut(run.step(rule, args), _picked(run.steps, given)))
        premises, conclusion = run.steps[-1]
    except (
        ArithmeticError,
        AttributeError,
        LookupError,
        RecursionError,
        TypeError,
        ValueError,
    ) as error:
        raise Refused(f"This proof is malformed: {error!r}"[:200]) from None
    require({*premises} <= {*goal.premises, *run.below}, "The proof assumes too much.")
    require(
        {*conjuncts(goal.conclusion)} <= {*conjuncts(conclusion)},
        "The proof does not reach the claim.",
    )
    return Checked(
        (*(run.cites | run.translation.cites),),
        tuple(sorted(run.trusts, reverse=True)),
        tuple(run.steps),
        tuple(run.below),
    )


def _picked(items: Sequence[Any], indices: Data) -> list[Any]:
    return [items[index] for index in indices]


def _polynomial(data: Data, atoms: int) -> Polynomial:
    for _, _, *powers in data:
        is_plain = all(type(a) is type(e) is int and 0 <= a < atoms and e > 0 for a, e in powers)
        require(is_plain, "This is no polynomial.")
    return plus(
        *(times(constant(Fraction(a, b)), *(single(*p) for p in powers)) for a, b, *powers in data)
    )


class _Replay:
    def __init__(
        self,
        theory: Theory,
        goal: Sequent,
        record: Data,
        effort: float,
        export: Callable[[int, str], None] | None,
    ) -> None:
        self.theory, self.export, self.effort = theory, export, effort
        self.solver = SharedSolver()
        self.cites: dict[str, None] = {}
        self.trusts: set[str] = set()
        self.steps: list[Sequent] = []
        self.symbols = [theory.symbol(name) for name in record["symbols"]]
        self.terms: list[Term] = []
        for head, *args in record["terms"]:
            self.terms.append(self._term(head, args))
        self.translation = Translation(
            Rewrite.of(n, theory.statement(n)) for n in record["rewrites"]
        )
        self.below: list[Term] = []
        if record["measure"] is not None:
            below, self.hypothesis = induction(goal, self.terms[record["measure"]])
            self.below.append(below)

    def _sort(self, data: Data) -> Sort:
        return (
            self.theory.sort(data)
            if isinstance(data, str)
            else Sort(data[0], tuple(map(self._sort, data[1:])))
        )

    def _term(self, head: Data, args: Data) -> Term:
        match head, args:
            case "variable", [str(name), sort] if "%" not in name:
                return Variable(name, self._sort(sort))
            case "literal", [bool(truth)]:
                return Literal(truth)
            case "literal", [str(top), *bottom]:  # in base 16, which has no limit on length
                return Literal(
                    Fraction(int(top, 16), int(bottom[0], 16)) if bottom else int(top, 16)
                )
            case "constant", [sort]:
                return Constant(self._sort(sort))
            case "binder", [str(kind), variable, *parts]:
                return bind(kind, self._variable(variable), *_picked(self.terms, parts))
        return Apply(
            head if isinstance(head, str) else self.symbols[head], *_picked(self.terms, args)
        )

    def _variable(self, index: Data) -> Variable:
        variable = self.terms[index]
        if not isinstance(variable, Variable):
            raise Refused("This is no variable.")
        return variable

    def _value(self, data: Data) -> Term | Function:
        if isinstance(data, list):
            return Function(tuple(map(self._variable, data[:-1])), self.terms[data[-1]])
        return self.terms[int(data)]

    def _cite(self, name: str) -> Sequent:
        self.cites[name] = None
        return self.theory.statement(name)

    def step(self, rule: Data, args: Data) -> Sequent:
        """Every way to get a sequent."""
        terms, steps = self.terms, self.steps
        match rule, args:
            case "cite", [str(name)]:
                return self._cite(name)
            case "assume", [formula]:
                return rules.assume(terms[formula])
            case "cut", [step]:
                return steps[int(step)]
            case "discharge", [step, formula]:
                return rules.discharge(steps[step], terms[formula])
            case "detach", [implication]:
                return rules.detach(terms[implication])
            case "generalise", [step, variable, domain, bool(by_induction)]:
                return rules.generalise(
                    steps[step], self._variable(variable), terms[domain], by_induction
                )
            case "instance", [quantified, member]:
                return rules.instance(terms[quantified], terms[member])
            case "obtain", [step, existence, witness]:
                return rules.obtain(steps[step], terms[existence], self._variable(witness))
            case "instantiate", [step, values, sorts]:
                given = {self._variable(variable): self._value(value) for variable, value in values}
                return rules.instantiate(
                    steps[step], given, {self._sort(a): self._sort(b) for a, b in sorts}
                )
            case "hypothesis", [] if self.below:
                return self.hypothesis
            case "unfold", [formula, symbols, bool(backwards)]:
                opened = _picked(self.symbols, symbols)
                self.cites |= dict.fromkeys(symbol.proof for symbol in opened if symbol.proof)
                return rules.unfold(terms[formula], opened, backwards)
            case "representation", [constructor, bool(is_onto)]:
                return definitions.representation(self.symbols[constructor], is_onto)
            case "compute", [term]:
                return sequent([], computed(terms[term], Evaluator().value(terms[term])))
            case "compute fast", [term] if not terms[term].free:
                self.trusts.add("evaluator")
                return sequent([], computed(terms[term], self.theory.fast_value(terms[term])))
            case "identity", [goal, equations, int(boldness), factors, cofactors]:
                return self._identity(
                    terms[goal], _picked(terms, equations), boldness, factors, cofactors
                )
            case "ring_identity", [left, right]:
                return identities.ring_identity(terms[left], terms[right])
            case "solve", [goal, facts, laws, questions]:
                return self._solve(
                    terms[goal], _picked(terms, facts), [self._law(*law) for law in laws], questions
                )
        raise Refused(f"There is no rule `{rule}` with these arguments."[:200])

    def _identity(
        self, goal: Term, equations: list[Term], boldness: int, factors: Data, cofactors: Data
    ) -> Sequent:
        def suggested(_: Polynomial) -> list[tuple[Polynomial, int]]:
            return [
                (_polynomial(factor, len(forms.atoms)), int(count))
                for factor, count in waiting.pop(0)
            ]

        waiting, forms = list(factors), NormalForms(boldness, suggested)
        return identities.identity(
            forms, goal, equations, [_polynomial(each, 2**31) for each in cofactors]
        )

    def _law(self, step: Data, values: Data, pattern: Data) -> Law:
        variables = tuple(self._variable(variable) for variable, _ in values)
        given = tuple(self.terms[value] for _, value in values)
        return Law(
            self.steps[step], variables, given, None if pattern is None else self.terms[pattern]
        )

    def _solve(
        self, goal: Term, facts: list[Term], laws: list[Law], questions: Mapping[int, Data]
    ) -> Sequent:
        """Each doubt has its question: the assertions that it needs, by number, and a strategy."""
        claim = sequent(facts, goal)
        known, doubts = problem(self.translation, facts, laws, goal)
        for index, doubt in enumerate(doubts):
            if doubt != "false":
                needed, strategy = questions[index][0], Strategy(*questions[index][1:])
                script = self.translation.symbols.script(
                    [*_picked(known, needed), doubt], strategy.linear
                )
                if not self.solver.refutes(script, strategy, self.effort):
                    is_refuted = is_unsatisfiable(script, strategy, self.effort)
                    require(is_refuted, "The solver did not prove this.")
                self.trusts.add("solver")
                if self.export:
                    plain = script.replace(":weight 1)", ":qid q)")  # only z3 knows weights
                    self.export(len(self.steps), f"(set-logic ALL)\n{plain}\n(check-sat)\n")
        return claim
