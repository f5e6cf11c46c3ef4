"""A base case and an inductive step, as the strong induction that the kernel has."""

from __future__ import annotations

from dataclasses import replace

from codelemma._core.checkers.elaboration.construction import (
    call,
    conjunction,
    fresh,
    substitute,
)
from codelemma._core.checkers.elaboration.prose import shapes
from codelemma._core.checkers.elaboration.prose.branches import Branches
from codelemma._core.checkers.elaboration.prose.passages import Passage, Role
from codelemma._core.checkers.elaboration.prose.references import HYPOTHESIS
from codelemma._core.checkers.elaboration.terms import (
    ONE,
    ZERO,
    Term,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_call, operands, walk
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.moves import (
    Move,
)
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.objects.base.errors import InputError

NO_INDUCTION = "Begin with `We use induction on n`."


class Inductions(Branches):
    def _induct(self, passage: Passage, move: tree.Induction) -> None:
        view, where = passage.view, passage.where(move)
        self.is_on_member = isinstance(move.measure, tree.Name) and view.is_free(move.measure.name)
        if self.is_on_member and isinstance(move.measure, tree.Name):
            passage.add(tree.Fix(move.measure.name, True, **where))
            self.measure = view.term(move.measure)
        else:
            self.measure = view.term(move.measure)
            passage.add(tree.Induction(passage.written(self.measure, move), **where))

    def _is_beyond_base(self, passage: Passage | None) -> bool:
        names = self.measure.free_names if self.measure else set()
        while passage and not (passage.condition and passage.condition.free_names & names):
            passage = passage.outer
        return passage is not None and not self._is_base(passage)

    def _beyond_base(self, passage: Passage) -> Term:
        if not self.measure:
            raise InputError(NO_INDUCTION)
        if passage.cases:
            return conjunction(map(shapes.contrary, passage.cases))
        measure = passage.view.gist(self.measure)
        bounds = (
            f.args[1] for f in passage.view.known if is_call(f, ">=") and f.args[0] == measure
        )
        return call(">", self.measure, max(bounds, key=lambda b: (b.size, str(b)), default=ZERO))

    def _hypothesis_at(self, passage: Passage, formula: tree.Expr | None) -> tree.Expr | None:
        """The value at which a supposed formula is the goal, as `k` in `Suppose 2^k > k`."""
        view, measure = passage.view, self.measure
        if not (formula and isinstance(measure, Variable)) or view.meanings:
            return None
        if isinstance(formula, tree.Over) and view.is_free(formula.generators[0].name):
            formula = formula.body if formula.kind == "any" else formula
        elif isinstance(formula, tree.Over) and formula.generators[0].name == measure.name:
            formula = formula.body
        trial = view.towards(view.goal)
        points: list[Term] = [measure, call("-", measure, ONE)]
        for name in view.new_names(formula)[:1]:
            trial.walk.bound[name] = measure.sort
            points = [Variable(name, measure.sort)]
        said = trial.attempt(formula)
        for point in points if said else ():
            wanted = trial.gist(substitute(view.goal, {measure.name: point}))
            if said and {*operands(wanted)} <= {*operands(trial.gist(said))}:
                return point.written()
        return None

    def _hypothesis(
        self, passage: Passage, move: Move, at: tree.Expr | None, said: tree.Expr | None = None
    ) -> None:
        """A step from k to k + 1 is the case beyond the base, with k for n - 1."""
        measure = self.measure
        if measure is None:
            raise InputError(NO_INDUCTION)
        inner = passage
        if not self._is_beyond_base(passage):
            condition = self._beyond_base(passage)
            inner = passage.inner(Role.BRANCH, passage.view.goal, self.at - 1, condition)
        view, previous = inner.view, call("-", measure, ONE)
        if isinstance(at, tree.Name) and (view.is_free(at.name) or view.attempt(at) == measure):
            name = fresh(at.name, view.walk.bound)
            inner.add(tree.Let(name, inner.written(previous, move), **inner.before(move)))
            if name != at.name:
                view.meanings[at.name] = Variable(name, measure.sort)
        if isinstance(measure, Variable) and self._is_on_variable:
            point = view.term(at) if at else previous
            cited = self._induction_hypothesis(inner, Reason(HYPOTHESIS, (point.written(),)))
            inner.have(substitute(view.goal, {measure.name: point}), move, [cited])
        if (
            isinstance(said, tree.Over)
            and said.kind == "any"
            and at == tree.Name(said.generators[0].name)
        ):
            said = said.body
        if said and at is not None:
            view.assume(*filter(None, [inner.last]))
            self._restate(inner, view.formula(said), move)
        if inner is not passage:
            self._close_branch(passage, inner, move)

    def _with_hypothesis_at(
        self, passage: Passage, formula: Term, reasons: tuple[Reason, ...]
    ) -> tuple[Reason, ...]:
        """A step that is the goal at n - 2 takes the hypothesis there, and not at n - 1."""
        view, measure = passage.view, self.measure
        if not (isinstance(measure, Variable) and self._is_on_variable):
            return reasons
        usual = self._induction_hypothesis(passage, Reason(HYPOTHESIS))
        points = (part for part in walk(formula) if part.sort == measure.sort and part != measure)
        for point in points if usual in reasons else ():
            if view.same(substitute(view.goal, {measure.name: point}), formula):
                exact = self._induction_hypothesis(passage, Reason(HYPOTHESIS, (point.written(),)))
                return tuple(exact if each == usual else each for each in reasons)
        return reasons

    @property
    def _is_on_variable(self) -> bool:
        names = [each.name for each in self.references.statement.binders]
        return isinstance(self.measure, Variable) and (
            self.is_on_member or self.measure.name in names
        )

    def _induction_hypothesis(self, passage: Passage, reason: Reason) -> Reason:
        """The statement's variables stay as they are, but for those that the sentence gives."""
        assert self.measure
        binders, given = self.references.statement.binders, list(reason.args or ())
        if not given and self._is_on_variable:
            given = [call("-", self.measure, ONE).written()]
        if self.is_on_member or not given or len(given) >= len(binders):
            return replace(reason, args=tuple(given) or None)
        args: dict[str, tree.Expr] = {each.name: tree.Name(each.name) for each in binders}
        measured = self.measure.free_names
        free = sorted(binders, key=lambda each: each.name not in measured)
        for arg in given:
            value = passage.view.attempt(arg)
            if fitting := next(
                (each for each in free if value and each.variable.sort == value.sort), None
            ):
                args[fitting.name] = arg
                free.remove(fitting)
        return replace(reason, args=tuple(args.values()))
