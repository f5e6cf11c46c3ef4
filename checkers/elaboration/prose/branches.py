"""Cases, refutations and implications: the passages that stand under an assumption."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from codelemma._core.checkers.elaboration.construction import (
    conjunction,
    fresh,
    implication,
    substitute,
)
from codelemma._core.checkers.elaboration.prose import shapes
from codelemma._core.checkers.elaboration.prose.boundaries import Boundaries
from codelemma._core.checkers.elaboration.prose.passages import Passage, Role
from codelemma._core.checkers.elaboration.terms import (
    FALSE,
    TRUE,
    Aggregate,
    Fold,
    Logic,
    Term,
)
from codelemma._core.checkers.elaboration.traversal import is_connective, operands
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.moves import (
    Introduction,
    Join,
    Manner,
    Move,
    Supposition,
    is_supposition,
)
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.objects.base.errors import InputError

_MOST_MIRRORED = 12


class Branches(Boundaries):
    def _open_goal(self, passage: Passage, move: Move, names: Sequence[str] = ()) -> None:
        """Take the goal's variables that a sentence uses, and its premise if none supposes it."""
        while self._has_own_goal(passage):
            goal = passage.view.goal
            if isinstance(goal, Aggregate) and goal.kind is Fold.ALL:
                if not any(each.name in names for each in goal.generators):
                    return
                name = fresh(goal.generators[0].name, passage.view.walk.bound)
                passage.add(tree.Fix(name, **passage.before(move)))
            elif is_connective(goal, Logic.IMPLIES) and not self._is_supposed_later(passage):
                self._assume_premise(passage, move)
            else:
                return

    def _is_supposed_later(self, passage: Passage) -> bool:
        view = passage.view
        ahead = (m for _, m in self.outline.passage(self.at - 1, passage.end))
        supposed = (view.attempt(m.formula) for m in ahead if isinstance(m, Supposition))
        return any(each and view.same(each, view.goal.args[0]) for each in supposed)

    def _assume_premise(self, passage: Passage, node: tree.Node, label: str | None = None) -> None:
        premise = passage.written(passage.view.goal.args[0], node)
        passage.add(tree.Assume(premise, label, **passage.before(node)))
        if label:
            passage.view.labels[label] = True

    def _restate(self, passage: Passage, formula: Term, node: tree.Node) -> None:
        """What a sentence takes for granted beyond what is assumed must be shown."""
        if more := [part for part in operands(formula) if not passage.view.knows(part)]:
            passage.have(conjunction(more), node)

    def _witnesses(
        self,
        passage: Passage,
        existence: Term,
        node: tree.Node,
        reasons: tuple[Reason, ...] = (),
        label: str | None = None,
    ) -> None:
        """One `obtain` for each. All but the first take theirs from the step before."""
        assert isinstance(existence, Aggregate)
        for index, each in enumerate(existence.generators):
            rest = existence.generators[index + 1 :]
            body = replace(existence, generators=rest) if rest else existence.body
            body = conjunction(filter(None, (each.condition, body)))
            where = passage.where(node)
            if index and not passage.stand_in and each.origin.span.source == node.span.source:
                where["span"] = each.origin.span.to(node.span)  # which tells the steps apart
            domain, formula = passage.written(each.domain, node), passage.written(body, node)
            own = None if rest else label
            passage.add(
                tree.Obtain(own, each.name, domain, formula, reasons * (not index), **where)
            )
        if label:
            passage.view.labels[label] = True

    def _branch(self, passage: Passage, move: Move, formula: Term) -> None:
        """A case of the goal; or, if it ends in a contradiction, a refutation of the formula."""
        role = Role.CASE if is_supposition(move, Manner.CASE) else Role.BRANCH
        inner = passage.inner(role, passage.view.goal, self.at - 1, formula)
        self._name_witnesses(inner, formula, move)
        self._close_branch(passage, inner, move)

    def _name_witnesses(self, inner: Passage, formula: Term, move: Move) -> None:
        if isinstance(formula, Aggregate) and formula.kind is Fold.ANY:
            names = [each.name for each in formula.generators]
            is_used = self.outline.reach_of(names, self.at - 1, inner.end) > self.at
            if is_used and all(map(inner.view.is_free, names)) and self._is_unnamed(names):
                self._witnesses(inner, formula, move)

    def _is_unnamed(self, names: list[str]) -> bool:
        """Whether a sentence uses these names before any introduces them."""
        for at, move in self.outline.passage(self.at - 1, len(self.outline.moves)):
            if isinstance(move, Introduction) and move.generators[0].name in names:
                return False
            if self.outline.names[at] & {*names}:
                break
        return True

    def _close_branch(self, passage: Passage, inner: Passage, move: Move) -> None:
        assert inner.condition
        proof, cases = self.fill(inner), passage.cases
        if passage.role is Role.LOCAL and not (
            inner.is_refuted or self.outline.is_joined(self.at, passage.end)
        ):
            # No goal is set here, so each case keeps what it has shown.
            shown, earlier = implication(inner.condition, inner.outcome() or TRUE), passage.last
            premise = tree.Assume(passage.written(inner.condition, move), **passage.before(move))
            passage.show(shown, replace(proof, steps=(premise, *proof.steps)), move)
            passage.cases = [*cases, inner.condition]
            passage.last = conjunction([earlier, shown] if cases and earlier else [shown])
            return
        kind = tree.Suppose if inner.is_refuted else tree.Case
        passage.add(kind(passage.written(inner.condition, move), proof, **passage.where(move)))
        passage.cases = [*cases, inner.condition]
        passage.last = shapes.contrary(inner.condition) if inner.is_refuted else inner.outcome()

    def _implication(self, passage: Passage, move: Supposition, premise: Term) -> None:
        """`If F, then G` within one sentence."""
        inner = passage.inner(Role.LOCAL, implication(premise, TRUE), self.at - 1)
        inner.end = min(passage.end, self.outline.sentence_ends[self.at - 1])
        self._assume_premise(inner, move)
        proof = self.fill(inner)
        whole, only = implication(premise, inner.outcome() or TRUE), inner.steps[-1]
        if len(inner.steps) == 2 and type(only) is tree.Have and not only.links[1:]:
            node = replace(move, span=move.span.to(only.span))
            passage.have(whole, node, only.links[0].reasons, only.label)
            if only.label:
                passage.view.labels[only.label] = True
        else:
            passage.show(whole, proof, move)

    def _otherwise(self, passage: Passage, move: Supposition) -> None:
        if passage.cases and move.manner is Manner.OTHERWISE:
            self._branch(passage, move, conjunction(map(shapes.contrary, passage.cases)))
        elif (
            passage.last
            and isinstance(self.outline[self.at - 2], tree.Have)
            and (move.manner is Manner.UNLESS or self._defends(passage, self.at - 1))
        ):
            said, defended = passage.last, passage.steps.pop()
            inner = passage.inner(Role.BRANCH, FALSE, self.at - 1, shapes.contrary(said))
            if move.manner is Manner.UNLESS:
                inner.end = min(passage.end, self.outline.sentence_ends[self.at - 1])
            proof = self.fill(inner)
            denial = passage.written(shapes.contrary(said), move)
            passage.add(tree.Suppose(denial, proof, **passage.where(move)))
            passage.add(defended)
        elif passage.role is Role.CLAIM or not passage.steps:
            self._branch(passage, move, shapes.contrary(passage.view.goal))
        else:
            raise InputError("`Otherwise` must follow a case, or an assertion that it defends.")

    def _join(self, passage: Passage, move: Join) -> None:
        """`In both cases F`: it is F that the cases show, and not the goal."""
        said = self.outline[self.at]
        if not (passage.cases and isinstance(said, tree.Have) and not said.links[1:]):
            return
        formula = passage.view.formula(said.links[0].formula)
        if passage.view.same(formula, passage.view.goal):
            return
        self.at += 1
        first = len(passage.steps) - len(passage.cases)
        cases, passage.steps[first:] = tuple(passage.steps[first:]), []
        reasons = self._reasons(passage, said.links[0].reasons)
        passage.show(formula, tree.Proof(cases, reasons, **passage.where(said)), move, said.label)

    def _by_symmetry(self, passage: Passage, move: Supposition, formula: Term) -> None:
        """The rest of the passage is one case. Each mirror image is written out as another."""
        view, start = passage.view, self.at
        if view.knows(formula):
            return
        images = shapes.mirror_images(formula, view, move.manner is Manner.SYMMETRIC)
        self.mirrored += len(images)
        if self.mirrored > _MOST_MIRRORED:
            raise InputError(f"A proof may leave at most {_MOST_MIRRORED} cases to symmetry.")
        self._branch(passage, move, formula)
        end = self.at
        for exchange in images:
            self.at = start
            inner = passage.inner(Role.BRANCH, view.goal, start - 1, substitute(formula, exchange))
            earlier = {name: substitute(value, exchange) for name, value in view.meanings.items()}
            inner.view.meanings, inner.stand_in, inner.end = exchange | earlier, move, end
            self._close_branch(passage, inner, move)
        self.at = end
