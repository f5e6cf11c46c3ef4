"""Checks a proof line by line, and goes on past a bad one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.construction import (
    call,
    conjunction,
    implication,
    negation,
)
from codelemma._core.checkers.elaboration.elaborator import unknown
from codelemma._core.checkers.elaboration.proofs import label_of
from codelemma._core.checkers.elaboration.scope import Scope
from codelemma._core.checkers.elaboration.statements import (
    RULES,
    Assume,
    Case,
    Claim,
    Clause,
    Fix,
    Have,
    HaveByProof,
    Induction,
    Let,
    Malformed,
    Obtain,
    Premise,
    Proof,
    Statement,
    Step,
    Suppose,
)
from codelemma._core.checkers.elaboration.terms import (
    FALSE,
    TRUE,
    Aggregate,
    Call,
    Node,
    Term,
    member_of,
)
from codelemma._core.checkers.evaluation.compiler import Evaluator
from codelemma._core.checkers.kernel.context import Context
from codelemma._core.checkers.kernel.laws import Refused, body_at, defined, put
from codelemma._core.checkers.kernel.solver import Solver
from codelemma._core.checkers.syntax.spans import Span
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.checkers.tactics.consistency import first_conflict
from codelemma._core.checkers.tactics.feedback import Failure, diagnose
from codelemma._core.checkers.tactics.proof_report import (
    Citation,
    ProofOptions,
    ProofReport,
    StepReport,
)
from codelemma._core.checkers.tactics.reasons import Names, Reasons
from codelemma._core.checkers.tactics.step_tactics import Tactic
from codelemma._core.objects.base.errors import InputError

_FAILURES = (Refused, InputError, RecursionError)


def check_proof(
    statement: Statement, scope: Scope, options: ProofOptions | None = None
) -> ProofReport:
    """Check the proof of a statement. Its reasons are looked up in `scope`."""
    assert statement.proof is not None
    checker = _Checker(statement, options or ProofOptions())
    try:
        context = checker.whole(statement.proof, scope)
        listed = [scope.statement(citation.name) for citation in checker.citations]
        complete = context.is_complete and all(each in listed for each in context.cited)
        message = "The proof does not reach the claim."
        if complete and (conflict := first_conflict(context.closed, context.solver)):
            checker.reject(*conflict)
    except _FAILURES as error:
        complete, message = False, str(error)
    if not complete and not any(step.fault for step in checker.reports):
        checker.reports.append(
            replace(_report(statement.proof), fault="malformed", message=message)
        )
    return ProofReport(tuple(checker.reports), tuple(dict.fromkeys(checker.citations)))


def _report(
    node: Node, formula: Term | None = None, sequent: Statement | None = None
) -> StepReport:
    return StepReport(node.place.line, formula, sequent, span=node.origin.span)


@dataclass(frozen=True)
class _State:
    """`goal` is as the user wrote it. `steps` are the facts that earlier steps gave."""

    context: Context
    names: Names
    goal: Term
    steps: tuple[Term, ...] = ()

    def expanded(self, term: Term) -> Term:
        for name in sorted(term.free_names - self.names.sorts.keys()):
            # The step that was to declare it has failed.
            raise unknown("variable", name, self.names.sorts, term.place)
        return self.names.expanded(term)

    def noting(self, *clauses: Clause) -> _State:
        """With further clauses in force."""
        bound, values = dict(self.names.sorts), dict(self.names.values)
        for clause in clauses:
            bound |= clause.declared
            if isinstance(clause, Let):
                values[clause.name] = put(clause.value, values)
        names = replace(
            self.names, sorts=bound, values=values, clauses=(*self.names.clauses, *clauses)
        )
        return replace(self, names=names)

    def having(self, context: Context, label: str | None, fact: Term) -> _State:
        return _State(context, self.names.labelled(label, fact), self.goal, (*self.steps, fact))


class _Checker:
    def __init__(self, statement: Statement, options: ProofOptions) -> None:
        self.statement, self.options = statement, options
        self.reports: list[StepReport] = []
        self.citations: list[Citation] = []
        self.closed_by: list[Span] = []  # for each closed fact, the step that brought it in

    def reject(self, fact: int, message: str) -> None:
        """Fault the step that brought in a closed fact."""
        span = self.closed_by[fact]
        index = next(i for i, report in enumerate(self.reports) if report.span == span)
        self.reports[index] = replace(self.reports[index], fault="not implied", message=message)

    def whole(self, proof: Proof, scope: Scope) -> Context:
        statement = self.statement
        clauses = tuple(each for each in statement.clauses if not isinstance(each, Claim))
        context = Context.start(statement, Solver(self.options.effort), Evaluator().evaluate)
        names = Names(scope, statement.sorts, statement.abbreviations(), {}, clauses)
        for each in statement.assumptions:
            names = names.labelled(each.label, names.expanded(each.formula))
        goal = conjunction(claim.formula for claim in statement.claims)
        return self.block(_State(context, names, goal), proof.steps, proof)

    def block(self, state: _State, steps: Sequence[Step], proof: Proof) -> Context:
        """A context that has the goal, by these steps and the closing line."""
        for index, step in enumerate(steps):
            try:
                if isinstance(step, Fix | Premise):
                    inner, close = (
                        self._fix(state, step)
                        if isinstance(step, Fix)
                        else self._assume(state, step)
                    )
                    return close(self.block(inner, steps[index + 1 :], proof))
                if isinstance(step, Malformed):
                    state = self._spoiled(state, step, step.error)
                else:
                    state = self._step(state, step)
            except _FAILURES as error:
                state = self._spoiled(state, step, error)
        return self.justify(state, state.goal, proof.reasons, proof)

    def _spoiled(self, state: _State, step: Step, error: Failure) -> _State:
        self.reports.append(diagnose(_report(step), error, state.names, self.options))
        return state.having(state.context.skip(TRUE), label_of(step.origin), TRUE)

    def justify(
        self,
        state: _State,
        formula: Term,
        reasons: Sequence[Reason],
        node: Node,
        silent: bool = False,
    ) -> Context:
        """Check one line. Valid or not, its formula is then known."""
        goal = state.expanded(formula)
        sequent = Statement(
            "lemma",
            self.statement.name,
            None,
            (*state.names.clauses, Claim(formula, origin=node.origin)),
            trials=self.statement.trials,
            origin=node.origin,
        )
        report, export = _report(node, formula, sequent), self.options.export
        state.context.solver.export = export and partial(export, report.line)

        def attempt(context: Context) -> Context:
            return Tactic(
                Reasons(reasons, state.names, self.options.allowed, self.citations, report)
            ).step(context, goal)

        try:
            context = attempt(state.context)
            self._require_small(state, reasons, attempt)
        except _FAILURES as error:
            cites = any(citation.span == report.span for citation in self.citations)
            self.reports.append(diagnose(report, error, state.names, self.options, cites))
            return state.context.skip(goal)
        self.closed_by[len(state.context.closed) :] = [report.span] * (
            len(context.closed) - len(state.context.closed)
        )
        if not silent:
            self.reports.append(report)
        return context

    def _require_small(
        self, state: _State, reasons: Sequence[Reason], attempt: Callable[[Context], Context]
    ) -> None:
        """Count the results that a step cites, and the earlier steps that it cannot do without."""
        most = self.options.largest_step
        size = sum(r.name not in (*RULES, *state.names.labels) for r in reasons)
        if most is None or size + len(state.steps) <= most:
            return
        context = state.context
        for step in state.steps:
            try:
                attempt(lighter := context.forget([step]))
                context = lighter
            except Refused:
                size += 1
        if size > most:
            raise Refused(
                f"This step is too large: it leans on {size} steps and results; {most} may be used."
            )

    def _step(self, state: _State, step: Step) -> _State:
        match step:
            case Let():
                return state.noting(step)
            case Induction(measure):
                return replace(state, context=state.context.induct(state.expanded(measure)))
            case Have():
                return self._calculation(state, step)
            case HaveByProof(label, formula, proof):
                inner = replace(state, context=state.context.enter(), goal=formula)
                fact = state.expanded(formula)
                return state.having(self.block(inner, proof.steps, proof).close(fact), label, fact)
            case Obtain():
                return self._obtain(state, step)
        assert isinstance(step, Case | Suppose)
        inner = self._assuming(state, Assume(step.formula, origin=step.origin))
        inner = replace(inner, goal=state.goal if isinstance(step, Case) else FALSE)
        context = self.block(inner, step.proof.steps, step.proof).close(state.expanded(inner.goal))
        fact = state.expanded(implication(step.formula, inner.goal))
        if isinstance(step, Suppose):
            fact = state.expanded(negation(step.formula))
            context.solver.spent = 0
            context = context.solve(fact)
        return state.having(context, None, fact)

    def _calculation(self, state: _State, step: Have) -> _State:
        for link in step.links:
            context = self.justify(state, link.formula, link.reasons, link)
            state = state.having(context, step.label, state.expanded(link.formula))
        if len(step.links) == 1:
            return state
        links = [link.formula for link in step.links if isinstance(link.formula, Call)]
        whole = call(_overall([each.name for each in links]), links[0].args[0], links[-1].args[1])
        context = self.justify(replace(state, steps=()), whole, (), step.links[-1], silent=True)
        return state.having(context, step.label, state.expanded(whole))

    def _obtain(self, state: _State, step: Obtain) -> _State:
        (member,) = step.existence.generators
        inner = state.noting(
            Binder(member.name, Kind.MEMBER, (member.domain,), origin=step.origin),
            Assume(step.existence.body, origin=step.origin),
        )
        existence = state.expanded(step.existence)
        assert isinstance(existence, Aggregate)
        context = self.justify(state, step.existence, step.reasons, step).obtain(
            existence, member.name
        )
        witness = member_of(member.name, existence.generators[0].domain)
        return inner.having(context, step.label, body_at(existence, witness))

    def _defined(self, state: _State, term: Term, node: Node) -> Context:
        return self.justify(replace(state, steps=()), defined(term), (), node, silent=True)

    def _assuming(self, state: _State, assumption: Assume) -> _State:
        fact = state.expanded(assumption.formula)
        context = self._defined(state, assumption.formula, assumption).assume(fact)
        inner = state.noting(assumption)
        return replace(inner, context=context, names=inner.names.labelled(assumption.label, fact))

    def _assume(self, state: _State, step: Premise) -> tuple[_State, Callable[[Context], Context]]:
        def close(context: Context) -> Context:
            closed = replace(state, context=context.close(state.expanded(step.goal)), steps=())
            return self.justify(closed, step.implication, (), step, silent=True)

        return replace(self._assuming(state, step.assumption), goal=step.goal), close

    def _fix(self, state: _State, step: Fix) -> tuple[_State, Callable[[Context], Context]]:
        name = step.variable.name
        inner = state.noting(Binder(name, Kind.MEMBER, (step.domain,), origin=step.origin))
        target, context = inner.expanded(step.body), self._defined(state, step.domain, step)
        context = context.fix(
            name, state.expanded(step.domain), target if step.by_induction else None
        )
        inner = replace(inner, context=context, goal=step.goal)
        if step.by_induction:
            hypothesis = list(context.facts.values())[-1]
            inner = replace(inner, names=inner.names.labelled("hypothesis", hypothesis))
        if not step.is_filtered:
            return inner, lambda context: context.close(target)
        inner = self._assuming(inner, Assume(step.body.args[0], origin=step.origin))
        return inner, lambda context: context.close(inner.expanded(step.goal)).close(target)


def _overall(relations: list[str]) -> str:
    """What a chain of comparisons says about its two ends."""
    others = [each for each in relations if each != "="]
    for strict, weak in (("<", "<="), (">", ">=")):
        if others and set(others) <= {strict, weak}:
            return strict if strict in others else weak
    if others not in ([], ["!="]):
        raise InputError("This calculation says nothing about its two ends.")
    return others[0] if others else "="
