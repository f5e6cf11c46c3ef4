"""Where a passage ends. Sentences have no `qed`, so the next move must show it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence

from codelemma._core.checkers.elaboration.prose import shapes
from codelemma._core.checkers.elaboration.prose.outline import Outline
from codelemma._core.checkers.elaboration.prose.passages import Passage, Role
from codelemma._core.checkers.elaboration.prose.references import References
from codelemma._core.checkers.elaboration.terms import (
    Logic,
    Term,
)
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective, operands
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.moves import (
    Absurdity,
    Announcement,
    Conclusion,
    Direction,
    Ending,
    Hypothesis,
    Introduction,
    Join,
    Manner,
    Move,
    Qed,
    Supposition,
    Turn,
    Way,
    is_supposition,
)
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require

_LEVELS_A_PASSAGE = 2


class Boundaries(ABC):
    """`at` is the position of the next move. `measure` is that of the induction, once it starts."""

    @abstractmethod
    def _read(self, passage: Passage, move: Move) -> None: ...

    @abstractmethod
    def _reasons(self, passage: Passage, reasons: Sequence[Reason]) -> tuple[Reason, ...]: ...

    @abstractmethod
    def _hypothesis_at(self, passage: Passage, formula: tree.Expr | None) -> tree.Expr | None: ...

    def __init__(self, outline: Outline, references: References) -> None:
        self.outline, self.references = outline, references
        self.at = self.mirrored = self.depth = 0
        self.measure: Term | None = None
        self.is_on_member = False  # as after `fix n by induction`

    def fill(self, passage: Passage) -> tree.Proof:
        self.depth += 1
        while self.at < passage.end and not passage.ending:
            move = self.outline.moves[self.at]
            if self._ends(passage, move):
                if isinstance(move, Qed):
                    passage.reasons += self._reasons(passage, move.reasons)
                break
            self.at = following = self.at + 1
            try:
                require("nesting", self.depth * _LEVELS_A_PASSAGE, "This proof")
                self._read(passage, move)
            except InputError as error:
                passage.refuse(error, move)
                self.at = max(self.at, following)
        self.depth -= 1
        closed = self.outline.moves[self.at - 1]
        if passage.ending and not isinstance(passage.ending, Qed):
            self._pass_echoes(passage)
        return passage.proof(self.outline.moves[max(passage.opened_at, 0)], closed)

    def _pass_echoes(self, passage: Passage) -> None:
        """`..., a contradiction. Contradiction.` and `..., as required. qed` each end it once."""
        while isinstance(echo := self.outline[self.at], Ending) and self.at < passage.end:
            if isinstance(echo, Qed):
                if passage.role in (Role.BRANCH, Role.LOCAL) or self._ends(passage, echo):
                    return
            elif isinstance(echo, Absurdity) != passage.is_refuted:
                return
            passage.reasons += self._reasons(passage, echo.reasons)
            self.at += 1
            if isinstance(echo, Qed):
                return

    def _ends(self, passage: Passage, move: Move) -> bool:
        """Whether the move belongs to a passage further out."""
        if passage.role is Role.PROOF:
            return False
        around = list(passage.outwards())
        is_in_case = not passage.cases and any(each.is_branch for each in around)
        match move:
            case Qed():
                is_last = self.outline.spare_qeds(self.at) <= self._open_proofs(passage)
                return is_last or not self._takes_qed(passage)
            case Direction(Way.GENERAL):
                return False
            case Direction():
                goal = passage.view.goal
                is_divided = is_connective(goal, Logic.IFF, Logic.AND) or is_call(goal, "=")
                return not (is_divided and passage.role in (Role.CLAIM, Role.CASE))
            case Join():
                return is_in_case
            case Turn() if passage.role is Role.CLAIM:
                return passage.has_used_goal and not self._is_restated(passage)
            case Announcement(is_reduction=False) if passage.role is Role.CLAIM:
                return bool(passage.steps) and not self._is_restated(passage)
            case Hypothesis() | Supposition(Manner.INDUCTIVE):
                return any(map(self._is_base, around))
            case Supposition(Manner.OTHERWISE) if any(map(self._is_base, around)):
                return not passage.cases
            case Supposition(Manner.OTHERWISE):
                return is_in_case and not self._defends(passage, self.at)
            case Supposition(Manner.CASE, depth=depth, takes_qed=takes_qed):
                if takes_qed and self.outline.spare_qeds(self.at) > self._open_proofs(passage):
                    return False
                headings = (self.outline[p.opened_at] for p in around if p.role is Role.CASE)
                return any(getattr(heading, "depth", 0) >= depth for heading in headings)
            case Supposition(Manner.CONDITIONAL | Manner.PLAIN):
                return any(self._is_rival(each, move, passage) for each in around)
            case Introduction() | tree.Let() if any(map(self._is_base, around)):
                return isinstance(self.outline[self.at + 1], Hypothesis)
        return False

    def _takes_qed(self, passage: Passage) -> bool:
        is_otherwise = is_supposition(self.outline[passage.opened_at], Manner.OTHERWISE)
        return passage.role in (Role.CASE, Role.CLAIM, Role.PART) or is_otherwise

    def _open_proofs(self, passage: Passage | None) -> int:
        """How many inner proofs wait for their `qed`."""
        count = 0
        while passage and passage.outer:
            count, passage = count + (passage.role is Role.PROOF), passage.outer
        return count

    def _is_restated(self, claim: Passage) -> bool:
        """Whether a later sentence, before the next claim, ends this one."""
        for at, move in self.outline.passage(self.at - 1, claim.end):
            if isinstance(move, Announcement):
                break
            if isinstance(move, Conclusion | Qed) and not self.outline.only_ends(at):
                return True
            said = claim.view.attempt(self.outline.asserted(at))
            if said and claim.view.same(said, claim.view.goal):
                return True
        return False

    def _is_base(self, passage: Passage) -> bool:
        condition = passage.condition
        if not (passage.is_branch and condition and is_call(condition, "=", "<=", "<")):
            return False
        return condition.args[0] == self.measure

    def _is_rival(self, passage: Passage, move: Supposition, inmost: Passage) -> bool:
        """Whether a supposition is an alternative to the one that opened the passage."""
        view = inmost.view
        supposed = view.attempt(move.formula)
        if passage.role is Role.PART and passage.outer and supposed:
            others = shapes.implications_in(passage.outer.view.goal)
            is_premise = any(view.same(supposed, each.args[0]) for each in others)
            return is_premise and not view.knows(supposed) and self._follows_turn(move)
        opener = self.outline[passage.opened_at]
        if not passage.is_branch or not passage.condition:
            return False
        if not is_supposition(opener, Manner.PLAIN, Manner.CONDITIONAL, Manner.CASE):
            return False
        if self._is_base(passage) and move.formula and view.new_names(move.formula):
            return True
        if self._is_base(passage) and supposed and self._hypothesis_at(inmost, move.formula):
            return True
        if supposed and shapes.are_rivals(
            view.gist(passage.condition), view.gist(operands(supposed)[0])
        ):
            return passage.role is Role.BRANCH or self._is_base(passage)
        is_alike = self.outline.names[self.at] == self.outline.names[passage.opened_at]
        return passage.role is Role.BRANCH and is_alike and self._follows_turn(move)

    def _follows_turn(self, move: Supposition) -> bool:
        return move.manner is Manner.CONDITIONAL or isinstance(self.outline[self.at - 1], Turn)

    def _defends(self, passage: Passage, at: int) -> bool:
        """Whether `Otherwise` gives the reason for the assertion before it."""
        if not (passage.steps and isinstance(self.outline[at - 1], tree.Have)):
            return False
        around = (self.outline[each.opened_at] for each in passage.outwards())
        is_after_if = any(is_supposition(m, Manner.CONDITIONAL, Manner.CASE) for m in around)
        return not is_after_if and bool(self.outline.absurdities(at, passage.end))

    def _has_own_goal(self, passage: Passage) -> bool:
        """Whether `fix` and `assume` may take its goal apart."""
        return passage.role is not Role.LOCAL and not self._seeks_absurdity(passage)

    def _seeks_absurdity(self, passage: Passage) -> bool:
        for each in passage.outwards():
            if not each.is_branch:
                break
            if self.outline.absurdities(each.opened_at, each.end) or is_supposition(
                self.outline[each.opened_at], Manner.ABSURD
            ):
                return True
        return False
