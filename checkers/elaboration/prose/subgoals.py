"""The passages that have a goal of their own: claims, and the implications in a goal."""

from __future__ import annotations

from codelemma._core.checkers.elaboration.construction import (
    conjunction,
    implication,
)
from codelemma._core.checkers.elaboration.prose import shapes
from codelemma._core.checkers.elaboration.prose.inductions import Inductions
from codelemma._core.checkers.elaboration.prose.passages import Passage, Role
from codelemma._core.checkers.elaboration.terms import (
    Logic,
    Term,
)
from codelemma._core.checkers.elaboration.traversal import is_connective, operands
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.moves import (
    Announcement,
    Direction,
    Move,
    Supposition,
    Way,
)
from codelemma._core.objects.base.errors import InputError


class Subgoals(Inductions):
    def _claim(self, passage: Passage, move: Announcement) -> None:
        view = passage.view
        self._open_goal(passage, move, view.new_names(move.formula))
        formula = view.formula(move.formula)
        if view.same(formula, view.goal) and not move.needs_qed:
            return
        inner = passage.inner(Role.PROOF if move.needs_qed else Role.CLAIM, formula, self.at - 1)
        start = self.at
        proof = self.fill(inner)
        is_delimited = inner.ending and not (
            self.outline.only_ends(self.at) and inner.role is Role.CLAIM
        )
        if is_delimited or inner.has_used_goal:
            passage.show(formula, proof, move, move.label)
        else:
            # Nothing says where its proof ends, so what that shows stays in view.
            passage.view = inner.view
            passage.view.walk.goal = view.walk.goal
            passage.take_over(inner)
            passage.have(formula, move, inner.reasons * (start < self.at), move.label)
        if move.label:
            passage.view.labels[move.label] = True

    def _is_premise(self, passage: Passage, move: Supposition, formula: Term) -> bool:
        """Take the supposition as the premise of the goal, or of a part of it, if it is one."""
        view = passage.view
        for part in shapes.implications_in(view.goal) if passage.role is not Role.LOCAL else ():
            if view.same(formula, part.args[0]):
                if part is view.goal:
                    self._assume_premise(passage, move, move.label)
                else:
                    self._part(passage, part, move, move.label)
                return True
        return False

    def _opens_forward(self, passage: Passage) -> bool:
        """Before `Conversely`, the first direction needs no mark."""
        at, goal = self.at - 1, passage.view.goal
        if not is_connective(goal, Logic.IFF) or passage.role in (Role.LOCAL, Role.BRANCH):
            return False
        converse = self.outline.converse(at, passage.end)
        if converse is None or any(isinstance(step, tree.HaveByProof) for step in passage.steps):
            return False
        move = self.outline.moves[at]
        later = (self.outline.supposed_after(index) for index in range(at, converse))
        supposed = filter(None, map(passage.view.attempt, later))
        is_opened_later = any(passage.view.same(f, side) for f in supposed for side in goal.args)
        if is_opened_later and not isinstance(move, Supposition | Announcement):
            return False
        left, right = goal.args
        own, other = (
            passage.view.attempt(self.outline.supposed_after(i)) for i in (at - 1, converse)
        )
        is_backward = (own and passage.view.same(own, right)) or (
            other and passage.view.same(other, left)
        )
        self.at = at
        self._part(
            passage, implication(right, left) if is_backward else implication(left, right), move
        )
        return True

    def _direction(self, passage: Passage, move: Direction) -> None:
        if move.way in (Way.ONWARD, Way.GENERAL):
            return
        view = passage.view
        following = self.outline[self.at]
        self._open_goal(passage, move, [*self.outline.names[self.at]] if following else [])
        equivalences = [part for part in operands(view.goal) if is_connective(part, Logic.IFF)]
        if not equivalences:
            if move.way is not Way.CONVERSE:
                raise InputError("A direction needs a goal of the form `F iff G`.")
            return
        shown = [s.formula for s in passage.steps if isinstance(s, tree.HaveByProof)]
        ways = shapes.implications_in(conjunction(equivalences))
        ways = {Way.FORWARD: ways[::2], Way.BACKWARD: ways[1::2]}.get(
            move.way, [*ways[1::2], *ways[::2]]
        )
        supposed = view.attempt(self.outline.supposed_after(self.at - 1))
        left = [way for way in ways if way.written() not in shown] or ways
        stated = [way for way in left if supposed and view.same(supposed, way.args[0])]
        self._part(passage, (stated or left)[0], move)

    def _part(self, passage: Passage, part: Term, move: Move, label: str | None = None) -> None:
        inner = passage.inner(Role.PART, part, self.at - 1)
        self._assume_premise(inner, move, label)
        passage.show(part, self.fill(inner), move)
