"""Sentences as keyword steps. What a sentence opens, and where that ends, depends on the goal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from codelemma._core.checkers.elaboration.construction import (
    conjunction,
)
from codelemma._core.checkers.elaboration.proof_walk import Walk
from codelemma._core.checkers.elaboration.prose import shapes
from codelemma._core.checkers.elaboration.prose.inductions import NO_INDUCTION
from codelemma._core.checkers.elaboration.prose.outline import Outline
from codelemma._core.checkers.elaboration.prose.passages import Passage, Role
from codelemma._core.checkers.elaboration.prose.references import HYPOTHESIS, References
from codelemma._core.checkers.elaboration.prose.variables import Variables
from codelemma._core.checkers.elaboration.prose.view import View
from codelemma._core.checkers.elaboration.terms import (
    FALSE,
    Logic,
    Term,
)
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective, operands
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.moves import (
    STEP,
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
    Named,
    Phrase,
    Prose,
    Qed,
    Supposition,
    Turn,
    is_supposition,
    reasons_of,
)
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.objects.base.errors import InputError


def keyword_steps(prose: Prose, walk: Walk, references: References) -> tree.Proof:
    arranger = _Arranger(Outline(prose), references)
    view = View.of(references.statement, walk)
    proof = arranger.fill(Passage(Role.PROOF, view, len(arranger.outline.moves)))
    return replace(proof, span=prose.span, caret=prose.caret)


class _Arranger(Variables):
    def _read(self, passage: Passage, move: Move) -> None:
        if not isinstance(move, Direction | Turn | Qed | tree.Let) and self._opens_forward(passage):
            return
        if label := getattr(move, "label", None):
            is_circular = any(reason.name == label for reason in reasons_of(move))
            is_new = label not in passage.view.labels and not self.references.is_name(label)
            passage.view.labels.setdefault(label, False)
            if is_circular and is_new:
                raise InputError("A step cannot cite itself.")
        match move:
            case tree.Have():
                self._have(passage, move)
            case tree.Let():
                self._let(passage, move)
            case tree.Fix(name, by_induction):
                passage.add(tree.Fix(name, by_induction, **passage.where(move)))
                self.measure, self.is_on_member = passage.view.term(tree.Name(name)), True
            case tree.Induction():
                self._induct(passage, move)
            case Introduction(_, (), formula) if formula:
                self._write(passage, move, formula)
            case Introduction():
                self._introduce(passage, move)
            case Supposition():
                self._suppose(passage, move)
            case Hypothesis(at):
                self._hypothesis(passage, move, at)
            case Announcement():
                self._claim(passage, move)
            case Direction():
                self._direction(passage, move)
            case Join():
                self._join(passage, move)
            case Ending():
                self._end(passage, move)

    def _reasons(self, passage: Passage, reasons: Sequence[Reason]) -> tuple[Reason, ...]:
        """A citation that names nothing is a fault of its own, and its step is still checked."""
        found: list[Reason] = []
        for reason in reasons:
            try:
                meant = self._meant_by(passage.view, reason)
            except InputError as error:
                passage.refuse(error, reason)
                continue
            for each in meant:
                plain = Reason(each.name, each.args, span=each.span, caret=each.caret)
                if each.name != HYPOTHESIS:
                    found.append(plain)
                elif self.measure and (each.args or self._is_beyond_base(passage)):
                    found.append(self._induction_hypothesis(passage, plain))
                elif each.args:
                    passage.refuse(InputError(NO_INDUCTION), reason)
        return tuple(dict.fromkeys(found))

    def _meant_by(self, view: View, reason: Reason) -> list[Reason]:
        name = reason.name
        if reason.args and view.meanings:
            args = ((view.attempt(arg), arg) for arg in reason.args)
            reason = replace(reason, args=tuple(t.written() if t else arg for t, arg in args))
        if name in view.labels:
            return [reason] * view.labels[name]
        if self.references.is_name(name) and not (isinstance(reason, Phrase) and reason.args):
            return [reason]
        if name.startswith(STEP) and not isinstance(reason, Named):
            # Where no step is marked, they count from 1. Earlier steps need no citation.
            if self.outline.has_marks or name not in (f"{STEP}{i}" for i in range(1, self.at)):
                raise InputError(f"No step in view is marked `{reason.span.text[:40]}`.")
            return []
        is_label = any(getattr(move, "label", None) == name for move in self.outline.moves)
        if is_label and not self.references.is_name(name):
            raise InputError(f"The step `{name[:100]}` is not in view here.", reason.place)
        meant = self.references.meant_by(reason, view.walk.bound)
        if not self.measure and any(each.name == HYPOTHESIS for each in meant):
            raise InputError(NO_INDUCTION)
        return meant

    def _have(self, passage: Passage, move: tree.Have) -> None:
        view = passage.view
        if self.measure and self._sums_up(view, move.links[0].formula):
            self._end(passage, Conclusion(span=move.span, caret=move.caret))
            return
        self._open_goal(passage, move, view.new_names(move.links[0].formula))
        links: list[tuple[Term, tree.Node, tuple[Reason, ...]]] = []
        for link in move.links:
            formula, reasons = view.formula(link.formula), self._reasons(passage, link.reasons)
            reasons = self._with_hypothesis_at(passage, formula, reasons)
            parts, written = operands(formula), tree.conjuncts(link.formula)
            is_chain = all(a.span.end > b.span.start for a, b in pairwise(written))
            if parts[1:] and is_chain and len(parts) == len(written) and shapes.ends_of(parts):
                nodes = [link, *written[1:]]
                links += [(part, node, reasons) for part, node in zip(parts, nodes, strict=True)]
            else:
                links.append((formula, link, reasons))
        if links[1:] and not shapes.ends_of([link[0] for link in links]):
            raise InputError("This calculation says nothing about its two ends.")
        passage.calculate(links, move, move.label)
        if move.label:
            view.labels[move.label] = True
        is_implicit = passage.role in (Role.CLAIM, Role.PART) or is_supposition(
            self.outline[passage.opened_at], Manner.CONDITIONAL
        )
        if is_implicit and passage.last and view.same(passage.last, view.goal):
            passage.ending = Conclusion(span=move.span, caret=move.caret)
        elif isinstance(said := move.links[0].formula, tree.Over) and said.kind == "all":
            self._stay_general(passage, move, said)

    def _sums_up(self, view: View, formula: tree.Expr) -> bool:
        """`F for all n`, where F is the goal about n, ends an induction."""
        if not (isinstance(formula, tree.Over) and formula.kind == "all"):
            return False
        if any(view.is_free(each.name) for each in formula.generators):
            return False
        body = replace(view, meanings={}).attempt(formula.body)
        return body is not None and view.same(body, view.goal)

    def _end(self, passage: Passage, move: Ending) -> None:
        if isinstance(move, Absurdity):
            self._open_goal(passage, move)
        reasons = self._reasons(passage, move.reasons)
        if isinstance(move, Absurdity) and (not passage.is_branch or passage.has_changed_goal):
            passage.have(FALSE, move, reasons)
            return
        passage.reasons += reasons
        if passage.role is not Role.PROOF or (isinstance(move, Qed) and passage.outer):
            passage.ending = move
        elif isinstance(move, Qed) and not self.outline.only_ends(self.at):
            raise InputError("This `qed` ends the proof, but more follows it.")

    def _suppose(self, passage: Passage, move: Supposition) -> None:
        view, written = passage.view, move.formula
        if move.manner is Manner.INDUCTIVE:
            if not self._is_beyond_base(passage):
                self._branch(passage, move, self._beyond_base(passage))
        elif move.manner in (Manner.OTHERWISE, Manner.UNLESS):
            self._otherwise(passage, move)
        elif move.alternative is not None:
            if len(passage.alternatives) <= max(move.alternative, 1):
                raise InputError("Say first what the cases are, as in `Either F or G`.")
            self._branch(passage, move, passage.alternatives[move.alternative])
        elif written is None:
            self._open_goal(passage, move)
            self._branch(passage, move, shapes.contrary(view.goal))
        elif move.manner is Manner.PLAIN and (point := self._hypothesis_at(passage, written)):
            self._hypothesis(passage, move, point, written)
        elif not self._suppose_members(passage, move, written):
            self._suppose_formula(passage, move, view.formula(written))

    def _suppose_formula(self, passage: Passage, move: Supposition, formula: Term) -> None:
        """Nothing is taken on trust: it is the goal's premise, a step to justify, or a case."""
        view, at, manner = passage.view, self.at - 1, move.manner
        may_repeat = manner in (Manner.PLAIN, Manner.CONDITIONAL)
        if may_repeat and self._is_premise(passage, move, formula):
            return
        has_premise = is_connective(view.goal, Logic.IMPLIES) and self._has_own_goal(passage)
        if has_premise:
            self._assume_premise(passage, move)
        if may_repeat and view.knows(formula):
            return
        if manner in (Manner.PLAIN, Manner.ABSURD):
            formula = conjunction([p for p in operands(formula) if not view.knows(p)] or [formula])
        is_denial = shapes.are_contrary(view.gist(view.goal), view.gist(formula))
        is_opening = has_premise or (passage.opened_at >= at - 2 and self._assumes_unsaid(passage))
        is_refuted = is_denial or bool(self.outline.absurdities(at, passage.end))
        if manner is Manner.CONDITIONAL and not (is_denial or self._is_case(passage, formula)):
            self._implication(passage, move, formula)
        elif manner is Manner.PLAIN and is_opening and not is_refuted:
            self._restate(passage, formula, move)
        elif manner in (Manner.SYMMETRIC, Manner.HARMLESS):
            self._by_symmetry(passage, move, formula)
        else:
            self._branch(passage, move, formula)

    def _assumes_unsaid(self, passage: Passage) -> bool:
        """Whether the passage has an assumption that its opening words do not state."""
        opener = self.outline[passage.opened_at]
        return isinstance(opener, Direction) or is_supposition(
            opener, Manner.OTHERWISE, Manner.INDUCTIVE
        )

    def _is_case(self, passage: Passage, formula: Term) -> bool:
        if passage.cases or (is_call(formula, "=") and formula.args[0] == self.measure):
            return True
        waiting = sum(each.role is Role.BRANCH for each in passage.outwards())
        return self.outline.is_case(self.at - 1, passage.end, waiting)
