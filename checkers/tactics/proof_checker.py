"""Checks a proof line by line, and goes on past a bad one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from codelemma._core.checkers.elaboration.binders import Binder, Kind
from codelemma._core.checkers.elaboration.construction import (
    call,
    implication,
    negation,
    substitute,
)
from codelemma._core.checkers.elaboration.elaborator import unknown
from codelemma._core.checkers.elaboration.proof_walk import label_of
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
from codelemma._core.checkers.elaboration.terms import FALSE, Call, Every, Node, Term
from codelemma._core.checkers.elaboration.traversal import require_tractable
from codelemma._core.checkers.kernel import rules
from codelemma._core.checkers.kernel import terms as kernel
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.lowering.theory import Theory, plain_name
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.spans import Span
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.checkers.tactics.closer.step_laws import is_idle
from codelemma._core.checkers.tactics.consistency import first_conflict
from codelemma._core.checkers.tactics.context import Context, Prover
from codelemma._core.checkers.tactics.feedback import Failure, diagnose
from codelemma._core.checkers.tactics.gaps import Gaps
from codelemma._core.checkers.tactics.proof_report import (
    SORRY,
    Citation,
    ProofOptions,
    ProofReport,
    StepReport,
)
from codelemma._core.checkers.tactics.reasons import Names, Reasons
from codelemma._core.checkers.tactics.sealing import (
    Line,
    Record,
    cited_by_lines,
    confirmed,
    lines_recorded,
    recorded,
)
from codelemma._core.checkers.tactics.solver_search import Unproved
from codelemma._core.checkers.tactics.step_prover import StepProver
from codelemma._core.checkers.tactics.suggestions import suggestions
from codelemma._core.objects.base.errors import InputError

_FAILURES = (Refused, InputError, RecursionError)


def check_proof(
    statement: Statement, scope: Scope, options: ProofOptions | None = None
) -> ProofReport:
    """Check the proof of a statement. Its reasons are looked up in `scope`."""
    options = options or ProofOptions()
    # The body of most definitions plainly has a value, so they need no written proof.
    proof = statement.proof or Proof((), (), tree.Proof((), ()), origin=statement.origin)
    if options.record is not None and options.largest_step is None:
        report = _Checker(statement, scope, options, is_searching=False).report(proof)
        if report.valid:
            return report
    return _Checker(statement, scope, options, is_searching=True).report(proof)


def read_proof(statement: Statement, scope: Scope) -> None:
    """Lower each line of a proof and each statement that it cites, and check nothing."""
    checker = _Checker(statement, scope, ProofOptions(), is_searching=False)
    if proof := statement.proof or scope.statement(statement.name).proof:
        checker.whole(proof)
    for citation in checker.citations:
        checker.theory.statement(checker.theory.key(citation.name))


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
    steps: tuple[kernel.Term, ...] = ()

    def expanded(self, term: Term) -> kernel.Term:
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
                values[clause.name] = require_tractable(substitute(clause.value, values))
        names = replace(
            self.names, sorts=bound, values=values, clauses=(*self.names.clauses, *clauses)
        )
        return replace(self, names=names)

    def having(self, context: Context, label: str | None, fact: kernel.Term) -> _State:
        return _State(context, self.names.labelled(label, fact), self.goal, (*self.steps, fact))


class _Checker:
    """If it is not searching, it takes each line as given. The stored proof must bear them out."""

    def __init__(
        self, statement: Statement, scope: Scope, options: ProofOptions, is_searching: bool
    ) -> None:
        self.statement, self.options, self.is_searching = statement, options, is_searching
        self.theory = Theory(scope)
        user = statement.name if scope.is_library else None
        self.prover = Prover(self.theory, user, options.effort)
        self.steps = StepProver(self.prover, options)
        self.lines: list[Line] = []
        self.gaps = Gaps()
        self.reports: list[StepReport] = []
        self.citations: list[Citation] = []
        self.closed_by: list[Span] = []  # for each closed fact, the step that brought it in

    def reject(self, fact: int, message: str) -> None:
        """Fault the step that brought in a closed fact."""
        span = self.closed_by[fact]
        index = next(i for i, report in enumerate(self.reports) if report.span == span)
        self.reports[index] = replace(self.reports[index], fault="not implied", message=message)

    def report(self, proof: Proof) -> ProofReport:
        sealed = None
        try:
            context = self.whole(proof)
            if not any(step.fault for step in self.reports):
                sealed = self._sealed(context)
            elif self.is_searching:
                self._credit(lines_recorded(self.lines))
        except _FAILURES as error:
            if not any(step.fault for step in self.reports):
                self.reports.append(replace(_report(proof), fault="malformed", message=str(error)))
        report = ProofReport(tuple(self.reports), tuple(dict.fromkeys(self.citations)))
        return replace(report, **sealed) if sealed and report.valid else report

    def _sealed(self, context: Context) -> dict[str, Any]:
        """What the kernel says. Nothing else makes a proof valid."""
        if self.is_searching:
            try:
                context = self._solved(context, context.goal.conclusion)
            except Unproved:  # which only a definition can meet
                raise Refused(
                    "Show, outside any case, that the value is whole and that each call is smaller."
                ) from None
            record, replayed = recorded(context, self.lines, self.options)
        else:
            record = self.options.record or {}
            replayed = confirmed(context, self.lines, record, self.options)
        self._credit(record)
        cited = {self.theory.key(each.name) for each in self.citations}
        base, user = self.theory.library.base, self.prover.user
        uses = tuple(name for name in replayed.uses if name not in cited)
        is_hidden = any(self.theory.key(name) not in cited for name in replayed.cites)
        if is_hidden or not all(base and base.is_background(user, name) for name in uses):
            raise Refused("The proof needs a result that it does not cite.")
        if self.is_searching and (conflict := first_conflict(context.closed, self.prover)):
            self.reject(*conflict)
        return {
            "record": record,
            "uses": uses,
            "trusts": replayed.trusts,
            "replayed": not self.is_searching,
        }

    def _credit(self, record: Record) -> None:
        """Say what each line used. What it used of the background, it has cited."""
        base, background = self.theory.library.base, self.steps.triggers.background
        for line, keys in zip(self.lines, cited_by_lines(record), strict=True):
            names = {key: plain_name(key)[0] for key in keys}
            own = [each.name for each in self.citations if each.span == line.span]
            uncited = [names[key] for key in keys if key in background and names[key] not in own]
            self.citations += (Citation(name, line.number, line.span) for name in uncited)
            listed = [
                n
                for n in names.values()
                if n in (*own, *uncited) or not (base and base.is_plumbing(n))
            ]
            if self.prover.user:  # as the store does, which keeps no more than the text
                listed = own
            for index, report in enumerate(self.reports):
                if report.span == line.span:
                    self.reports[index] = replace(
                        report, used=tuple(dict.fromkeys((*report.used, *listed)))
                    )

    def whole(self, proof: Proof) -> Context:
        statement = self.statement
        clauses = tuple(each for each in statement.clauses if not isinstance(each, Claim))
        variables = (self.theory.lowering.variable(binder.variable) for binder in statement.binders)
        context = Context.start(self.prover, self.theory.goal(statement), variables)
        names = Names(self.theory, statement.sorts, statement.abbreviations(), {}, clauses)
        for each in statement.assumptions:
            names = names.labelled(each.label, names.expanded(each.formula))
        return self.block(_State(context, names, statement.goal), proof.steps, proof)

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
        return state.having(state.context, label_of(step.origin), kernel.TRUE)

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
        report = _report(node, formula, sequent)
        if any(each.name == SORRY for each in reasons) and not (
            SORRY in state.names.labels or state.names.scope.owner(SORRY)
        ):
            self.reports.append(replace(report, fault="skipped", message="This step is skipped."))
            return self.gaps.bridged(state.context, goal, report.span)

        is_the_claim = self._is_the_claim(state, goal)

        def read(given: Sequence[Reason], citations: list[Citation]) -> Reasons:
            return Reasons(
                given, state.names, self.options.allowed, citations, report, self.statement
            )

        def attempt(context: Context) -> Context:
            given = read(reasons, self.citations)
            if not self.is_searching:
                return context.skip(goal)
            return self.steps.proved(context, goal, given, is_the_claim)

        def follows(other: Term) -> bool:
            with suppress(*_FAILURES):
                return bool(
                    self.steps.proved(state.context, state.expanded(other), read((), []), False)
                )
            return False

        try:
            context = attempt(state.context)
            self._require_small(state, reasons, attempt)
        except _FAILURES as error:
            cites = any(citation.span == report.span for citation in self.citations)
            failed = replace(report, fault="not implied")
            if self.options.explains:
                failed = diagnose(report, error, state.names, self.options, cites, follows)
            if self.options.suggests and self.options.closes and failed.status == "unjustified":
                with suppress(*_FAILURES):
                    kept = () if failed.fault in ("malformed", "unmet assumption") else reasons
                    found = suggestions(
                        self.steps, state.context, goal, read(kept, []), is_the_claim
                    )
                    failed = replace(failed, suggestions=found)
            self.reports.append(failed)
            return self.gaps.bridged(state.context, goal, report.span)
        self.closed_by[len(state.context.closed) :] = [report.span] * (
            len(context.closed) - len(state.context.closed)
        )
        self.lines.append(Line(report.line, report.span, context.shown(goal), state.context))
        if not silent:
            self.reports.append(replace(report, gaps=self.gaps.beneath(context.shown(goal))))
        return context

    def _is_the_claim(self, state: _State, goal: kernel.Term) -> bool:
        claims = state.context.goal.conclusion
        is_claimed = goal == claims or goal in kernel.conjuncts(claims)
        return self.options.holds_back and is_claimed and all(map(is_idle, state.steps))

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
            context = self._solved(context, fact)
        return state.having(context, None, fact)

    def _calculation(self, state: _State, step: Have) -> _State:
        for link in step.links:
            context = self.justify(state, link.formula, link.reasons, link)
            state = state.having(context, step.label, state.expanded(link.formula))
        if len(step.links) == 1:
            return state
        links = [link.formula for link in step.links if isinstance(link.formula, Call)]
        if not (relation := tree.chained(each.name for each in links)):
            raise InputError("This calculation says nothing about its two ends.")
        whole = call(relation, links[0].args[0], links[-1].args[1])
        context = self.justify(replace(state, steps=()), whole, (), step.links[-1], silent=True)
        return state.having(context, step.label, state.expanded(whole))

    def _obtain(self, state: _State, step: Obtain) -> _State:
        (member,) = step.existence.generators
        inner = state.noting(
            Binder(member.name, Kind.MEMBER, (member.domain,), origin=step.origin),
            Assume(step.existence.body, origin=step.origin),
        )
        existence = state.expanded(step.existence)
        assert isinstance(existence, kernel.Binder)
        context = self.justify(state, step.existence, step.reasons, step).obtain(
            existence, member.name
        )
        return inner.having(context, step.label, existence.body_at(context.variables[member.name]))

    def _defined(self, state: _State, term: Term, node: Node) -> Context:
        if isinstance(term, Every):
            return state.context
        return self.justify(replace(state, steps=()), call("=", term, term), (), node, silent=True)

    def _solved(self, context: Context, formula: kernel.Term) -> Context:
        if not self.is_searching:
            return context.skip(formula)
        names = Names(self.theory, {}, {}, {}, ())
        given = Reasons((), names, None, [], _report(self.statement), self.statement)
        return self.steps.solved(context, formula, given)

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
        domain = self.theory.lowering.collection(substitute(step.domain, state.names.values))
        context = self._solved(context, kernel.defined(domain))
        context = context.fix(name, domain, target if step.by_induction else None)
        inner = replace(inner, context=context, goal=step.goal)
        if step.by_induction:
            hypothesis = rules.smaller_members(context.variables[name], domain, target)
            inner = replace(inner, names=inner.names.labelled("hypothesis", hypothesis))
        if not step.is_filtered:
            return inner, lambda context: context.close(target)
        inner = self._assuming(inner, Assume(step.body.args[0], origin=step.origin))
        return inner, lambda context: context.close(inner.expanded(step.goal)).close(target)
