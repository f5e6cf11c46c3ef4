"""Checks a proof line by line, and goes on past a bad one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from codelemma._core.checkers.elaboration.elaborator import (
    Scope,
    declare,
    link_clause,
    link_formula,
)
from codelemma._core.checkers.elaboration.traversal import FALSE, call, conjunction
from codelemma._core.checkers.kernel.context import Context, as_law
from codelemma._core.checkers.kernel.laws import Refused, body_at, defined, over, put
from codelemma._core.checkers.kernel.solver import Solver
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import (
    Apply,
    Assume,
    Binder,
    Claim,
    Clause,
    Expr,
    Name,
    Over,
    Proof,
    Reason,
    Sort,
    Statement,
)
from codelemma._core.checkers.tactics.consistency import first_conflict
from codelemma._core.checkers.tactics.feedback import diagnose
from codelemma._core.checkers.tactics.proof_report import (
    Citation,
    ProofOptions,
    ProofReport,
    StepReport,
)
from codelemma._core.checkers.tactics.reasons import RULES, Names, Reasons
from codelemma._core.checkers.tactics.step_tactics import Tactic
from codelemma._core.objects.base.errors import InputError

_FAILURES = (Refused, InputError, RecursionError)


def check_proof(
    statement: Statement, scope: Scope, options: ProofOptions | None = None
) -> ProofReport:
    """Check the proof of a linked statement. Names in it are looked up in `scope`."""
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
            StepReport(statement.proof.place.line or 0, None, None, "malformed", message)
        )
    return ProofReport(tuple(checker.reports), tuple(dict.fromkeys(checker.citations)))


@dataclass(frozen=True)
class _State:
    """`goal` is linked, as the user wrote it. `steps` are the facts that earlier steps gave."""

    context: Context
    names: Names
    goal: Expr
    steps: tuple[Expr, ...] = ()

    def expanded(self, linked: Expr) -> Expr:
        return self.names.expanded(linked, {})

    def linked(self, parsed: Expr) -> Expr:
        return link_formula(parsed, self.names.scope, self.names.sorts)

    def noting(self, *clauses: Clause) -> _State:
        """With further linked clauses in force."""
        bound, values = dict(self.names.sorts), dict(self.names.values)
        for clause in clauses:
            declare(clause, bound)
            if isinstance(clause, tree.Let):
                values[clause.name] = put(clause.value, values)
        names = replace(
            self.names, sorts=bound, values=values, clauses=(*self.names.clauses, *clauses)
        )
        return replace(self, names=names)

    def having(self, context: Context, label: str | None, fact: Expr) -> _State:
        return _State(context, self.names.labelled(label, fact), self.goal, (*self.steps, fact))


class _Checker:
    def __init__(self, statement: Statement, options: ProofOptions) -> None:
        self.statement, self.options = statement, options
        self.reports: list[StepReport] = []
        self.citations: list[Citation] = []
        self.closed_by: list[int] = []  # for each closed fact, the line that brought it in

    def reject(self, fact: int, message: str) -> None:
        """Fault the line that brought in a closed fact."""
        line = self.closed_by[fact]
        index = next(i for i, report in enumerate(self.reports) if report.line == line)
        self.reports[index] = replace(self.reports[index], fault="not implied", message=message)

    def whole(self, proof: Proof, scope: Scope) -> Context:
        statement, bound = self.statement, dict[str, Sort]()
        for clause in statement.clauses:
            declare(clause, bound)
        clauses = tuple(each for each in statement.clauses if not isinstance(each, Claim))
        names = Names(scope, bound, as_law(statement)[1], {}, clauses)
        for each in statement.assumptions:
            names = names.labelled(each.label, names.expanded(each.formula, {}))
        goal = conjunction(claim.formula for claim in statement.claims)
        context = Context.start(statement, Solver(self.options.effort))
        return self.block(_State(context, names, goal), proof.steps, proof)

    def block(self, state: _State, steps: Sequence[tree.Step], proof: Proof) -> Context:
        """A context that has the goal, by these steps and the closing line."""
        for index, step in enumerate(steps):
            try:
                if getattr(step, "label", None) in (*RULES, "hypothesis"):
                    raise InputError(
                        "This label is the name of a rule. Choose another.", step.place
                    )
                if isinstance(step, tree.Fix | Assume):
                    inner, close = (
                        self._fix(state, step)
                        if isinstance(step, tree.Fix)
                        else self._assume(state, step)
                    )
                    return close(self.block(inner, steps[index + 1 :], proof))
                state = self._step(state, step)
            except _FAILURES as error:
                state = self._spoiled(state, step, error)
        return self.justify(state, state.goal, proof.reasons, proof)

    def _spoiled(self, state: _State, step: tree.Node, error: Exception) -> _State:
        self.reports.append(diagnose(step, None, None, error, state.names, self.options))
        return state.having(
            state.context.skip(tree.Truth(True)), getattr(step, "label", None), tree.Truth(True)
        )

    def justify(
        self,
        state: _State,
        formula: Expr,
        reasons: Sequence[Reason],
        node: tree.Node,
        silent: bool = False,
    ) -> Context:
        """Check one line. Valid or not, its formula is then known."""
        line, goal = node.place.line or 0, state.expanded(formula)
        sequent = Statement(
            "lemma",
            self.statement.name,
            None,
            (*state.names.clauses, Claim(formula, place=node.place)),
            trials=self.statement.trials,
            place=node.place,
        )
        export = self.options.export
        state.context.solver.export = export and partial(export, line)

        def attempt(context: Context) -> Context:
            return Tactic(
                Reasons(reasons, state.names, self.options.allowed, self.citations, line)
            ).step(context, goal)

        try:
            context = attempt(state.context)
            self._require_small(state, reasons, attempt)
        except _FAILURES as error:
            cites = any(citation.line == line for citation in self.citations)
            found = diagnose(node, formula, sequent, error, state.names, self.options, cites)
            self.reports.append(found)
            return state.context.skip(goal)
        self.closed_by[len(state.context.closed) :] = [line] * (
            len(context.closed) - len(state.context.closed)
        )
        if not silent:
            self.reports.append(StepReport(line, formula, sequent))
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

    def _step(self, state: _State, step: tree.Step) -> _State:
        match step:
            case tree.Let():
                return state.noting(link_clause(step, state.names.scope, dict(state.names.sorts)))
            case tree.Induction():
                return replace(
                    state, context=state.context.induct(state.names.read(step.measure, {}))
                )
            case tree.Have():
                return self._calculation(state, step)
            case tree.HaveByProof():
                inner = replace(
                    state, context=state.context.enter(), goal=state.linked(step.formula)
                )
                fact = state.expanded(inner.goal)
                return state.having(
                    self.block(inner, step.proof.steps, step.proof).close(fact), step.label, fact
                )
            case tree.Obtain():
                return self._obtain(state, step)
        assert isinstance(step, tree.Case | tree.Suppose)
        condition = state.linked(step.formula)
        inner = self._assuming(state, Assume(condition, place=step.place))
        inner = replace(inner, goal=state.goal if isinstance(step, tree.Case) else FALSE)
        context = self.block(inner, step.proof.steps, step.proof).close(state.expanded(inner.goal))
        fact = state.expanded(call("implies", condition, inner.goal))
        if isinstance(step, tree.Suppose):
            fact = state.expanded(call("not", condition))
            context.solver.spent = 0
            context = context.solve(fact)
        return state.having(context, None, fact)

    def _calculation(self, state: _State, step: tree.Have) -> _State:
        formulas = [state.linked(each.formula) for each in step.links]
        for each, formula in zip(step.links, formulas, strict=True):
            state = state.having(
                self.justify(state, formula, each.reasons, each),
                step.label,
                state.expanded(formula),
            )
        if len(formulas) == 1:
            return state
        links = [formula for formula in formulas if isinstance(formula, Apply)]
        whole = call(_overall([each.name for each in links]), links[0].args[0], links[-1].args[1])
        context = self.justify(replace(state, steps=()), whole, (), step.links[-1], silent=True)
        return state.having(context, step.label, state.expanded(whole))

    def _obtain(self, state: _State, step: tree.Obtain) -> _State:
        formula = state.linked(over("any", step.name, step.domain, step.formula))
        assert isinstance(formula, Over)
        inner = state.noting(
            Binder(step.name, "in", (formula.generators[0].domain,), place=step.place),
            Assume(formula.body, place=step.place),
        )
        existence = state.expanded(formula)
        assert isinstance(existence, Over)
        context = self.justify(state, formula, step.reasons, step).obtain(existence, step.name)
        return inner.having(context, step.label, body_at(existence, Name(step.name)))

    def _defined(self, state: _State, linked: Expr, node: tree.Node) -> Context:
        return self.justify(replace(state, steps=()), defined(linked), (), node, silent=True)

    def _assuming(self, state: _State, assumption: Assume) -> _State:
        fact = state.expanded(assumption.formula)
        context = self._defined(state, assumption.formula, assumption).assume(fact)
        inner = state.noting(assumption)
        return replace(inner, context=context, names=inner.names.labelled(assumption.label, fact))

    def _assume(self, state: _State, step: Assume) -> tuple[_State, Callable[[Context], Context]]:
        goal, formula = _unabbreviated(state), state.linked(step.formula)
        if not (isinstance(goal, Apply) and goal.name == "implies"):
            raise InputError(
                "`assume` needs a goal of the form `F implies G`. For cases, write `case F`.",
                step.place,
            )
        inner = replace(self._assuming(state, replace(step, formula=formula)), goal=goal.args[1])

        def close(context: Context) -> Context:
            closed = replace(state, context=context.close(state.expanded(inner.goal)), steps=())
            return self.justify(closed, goal, (), step, silent=True)

        return inner, close

    def _fix(self, state: _State, step: tree.Fix) -> tuple[_State, Callable[[Context], Context]]:
        goal = _unabbreviated(state)
        if not (isinstance(goal, Over) and goal.kind == "all"):
            raise InputError("`fix` needs a goal of the form all(... for x in S).", step.place)
        first, *rest = goal.generators
        body = Over("all", goal.body, tuple(rest)) if rest else goal.body
        whole = call("implies", first.condition, body) if first.condition else body
        inner = state.noting(Binder(step.name, "in", (first.domain,), place=step.place))
        whole = put(whole, {first.name: Name(step.name)})
        target, context = inner.expanded(whole), self._defined(state, first.domain, step)
        context = context.fix(
            step.name, state.expanded(first.domain), target if step.by_induction else None
        )
        inner = replace(inner, context=context, goal=whole)
        if step.by_induction:
            inner = replace(
                inner, names=inner.names.labelled("hypothesis", list(context.facts.values())[-1])
            )
        if not first.condition:
            return inner, lambda context: context.close(target)
        assert isinstance(whole, Apply)
        inner = replace(
            self._assuming(inner, Assume(whole.args[0], place=step.place)), goal=whole.args[1]
        )
        return inner, lambda context: context.close(inner.expanded(inner.goal)).close(target)


def _unabbreviated(state: _State) -> Expr:
    goal = state.goal
    return state.names.values.get(goal.name, goal) if isinstance(goal, Name) else goal


def _overall(relations: list[str]) -> str:
    """What a chain of comparisons says about its two ends."""
    others = [each for each in relations if each != "="]
    for strict, weak in (("<", "<="), (">", ">=")):
        if others and set(others) <= {strict, weak}:
            return strict if strict in others else weak
    if others not in ([], ["!="]):
        raise InputError("This calculation says nothing about its two ends.")
    return others[0] if others else "="
