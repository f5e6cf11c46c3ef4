"""Gives keyword steps their meaning, with no solver: the names in view and the goal at each."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from codelemma._core.checkers.elaboration.construction import peeled, substitute
from codelemma._core.checkers.elaboration.elaborator import (
    Definitions,
    declare,
    elaborate,
    elaborate_formula,
)
from codelemma._core.checkers.elaboration.statements import (
    RULES,
    Assume,
    Case,
    Fix,
    Have,
    HaveByProof,
    Induction,
    Let,
    Link,
    Malformed,
    Obtain,
    Premise,
    Proof,
    Step,
    Suppose,
)
from codelemma._core.checkers.elaboration.terms import (
    FALSE,
    Aggregate,
    Fold,
    Logic,
    Term,
    Variable,
    member_of,
)
from codelemma._core.checkers.elaboration.traversal import is_connective, require_tractable
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.objects.base.errors import InputError


@dataclass(frozen=True)
class Unread(tree.Have):
    """A sentence that makes no step. It prints as `have "the sentence"`."""

    error: InputError = field(compare=False)


def label_of(step: tree.Node) -> str | None:
    return (
        step.label
        if isinstance(step, tree.Have | tree.HaveByProof | tree.Obtain | tree.Assume)
        else None
    )


@dataclass
class Walk:
    """What is in view at one point of a proof. `values` has the slots and `let`s written out."""

    scope: Definitions
    bound: dict[str, Sort]
    values: dict[str, Term]
    goal: Term

    def proof(self, parsed: tree.Proof) -> Proof:
        steps: list[Step] = []
        for step in parsed.steps:
            try:
                steps.append(self.step(step))
            except InputError as error:
                steps.append(Malformed(error, origin=step))
        return Proof(tuple(steps), parsed.reasons, parsed, origin=parsed)

    def towards(self, goal: Term) -> Walk:
        """For an inner proof, whose names do not come out."""
        return replace(self, bound={**self.bound}, values={**self.values}, goal=goal)

    def _inner(self, parsed: tree.Proof, goal: Term) -> Proof:
        return self.towards(goal).proof(parsed)

    def _formula(self, expr: tree.Expr) -> Term:
        return elaborate_formula(expr, self.scope, self.bound)

    def step(self, step: tree.Step) -> Step:
        place = step.place
        if label_of(step) in (*RULES, "hypothesis"):
            raise InputError("This label is the name of a rule. Choose another.", place)
        match step:
            case Unread():
                raise step.error
            case tree.Have(label, links):
                read = (Link(self._formula(k.formula), k.reasons, origin=k) for k in links)
                return Have(label, tuple(read), origin=step)
            case tree.HaveByProof(label, written, proof):
                formula = self._formula(written)
                return HaveByProof(label, formula, self._inner(proof, formula), origin=step)
            case tree.Case(written, proof):
                return Case(self._formula(written), self._inner(proof, self.goal), origin=step)
            case tree.Suppose(written, proof):
                return Suppose(self._formula(written), self._inner(proof, FALSE), origin=step)
            case tree.Induction(measure):
                return Induction(elaborate(measure, self.scope, self.bound), origin=step)
            case tree.Let(name, written):
                value = elaborate(written, self.scope, self.bound)
                expanded = require_tractable(substitute(value, self.values))
                declare(name, value.sort, self.bound, place)
                self.values[name] = expanded
                return Let(name, value, origin=step)
            case tree.Obtain(label, name, domain, written, reasons):
                existence = self._formula(
                    tree.Over("any", written, (tree.Generator(name, domain),))
                )
                assert isinstance(existence, Aggregate)
                declare(name, existence.generators[0].variable.sort, self.bound, place)
                return Obtain(label, existence, reasons, origin=step)
        opened = self._fix(step) if isinstance(step, tree.Fix) else self._premise(step)
        self.goal = opened.goal
        return opened

    @property
    def whole_goal(self) -> Term:
        goal = self.goal
        if isinstance(goal, Variable):
            goal = self.values.get(goal.name, goal)
        return require_tractable(goal)

    def _premise(self, step: tree.Assume) -> Premise:
        goal, formula = self.whole_goal, self._formula(step.formula)
        if not is_connective(goal, Logic.IMPLIES):
            message = "`assume` needs a goal of the form `F implies G`. For cases, write `case F`."
            raise InputError(message, step.place)
        assumption = Assume(formula, step.label, step.tacit, origin=step)
        return Premise(assumption, goal, origin=step)

    def _fix(self, step: tree.Fix) -> Fix:
        goal = self.whole_goal
        if not (isinstance(goal, Aggregate) and goal.kind is Fold.ALL):
            raise InputError("`fix` needs a goal of the form all(... for x in S).", step.place)
        first = goal.generators[0]
        variable = member_of(step.name, first.domain)
        declare(step.name, variable.sort, self.bound, step.place)
        body, is_filtered = substitute(peeled(goal), {first.name: variable}), bool(first.condition)
        return Fix(variable, first.domain, body, is_filtered, step.by_induction, origin=step)
