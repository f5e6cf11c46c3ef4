"""Sentences as keyword steps. What a sentence opens, and where that ends, depends on the goal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from codelemma._core.checkers.elaboration.construction import (
    call,
    conjunction,
    fresh,
    implication,
    substitute,
)
from codelemma._core.checkers.elaboration.proof_walk import Walk
from codelemma._core.checkers.elaboration.prose import shapes
from codelemma._core.checkers.elaboration.prose.outline import Outline, is_supposition
from codelemma._core.checkers.elaboration.prose.passages import Passage, Role
from codelemma._core.checkers.elaboration.prose.references import HYPOTHESIS, References
from codelemma._core.checkers.elaboration.prose.view import View
from codelemma._core.checkers.elaboration.terms import (
    FALSE,
    ONE,
    TRUE,
    ZERO,
    Aggregate,
    Fold,
    Logic,
    Term,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective, operands
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.assertions import Declaration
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
    Mood,
    Move,
    Prose,
    Qed,
    Supposition,
    Turn,
    Unstated,
    Way,
    all_of,
    applied,
    conjuncts,
)
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import require

_MOST_MIRRORED = 12
_LEVELS_A_PASSAGE = 2
_BRANCHES = (Role.CASE, Role.BRANCH)


def keyword_steps(prose: Prose, walk: Walk, references: References) -> tree.Proof:
    arranger = _Arranger(Outline(prose), references)
    view = View.of(references.statement, walk)
    return arranger.fill(Passage(Role.PROOF, view, len(arranger.outline.moves)))


class _Arranger:
    """`at` is the position of the next move. `measure` is that of the induction, once it starts."""

    def __init__(self, outline: Outline, references: References) -> None:
        self.outline, self.references = outline, references
        self.at = self.mirrored = self.depth = 0
        self.measure: Term | None = None
        self.is_on_member = False  # as after `fix n by induction`
        self.numbers_steps = any(
            (getattr(move, "label", None) or "").startswith("step_") for move in outline.moves
        )

    # Where a passage ends.

    def fill(self, passage: Passage) -> tree.Proof:
        self.depth += 1
        while self.at < passage.end and not passage.ending:
            move = self.outline.moves[self.at]
            if self._ends(passage, move):
                if isinstance(move, Qed):
                    passage.reasons += self._reasons(passage, move.reasons)
                break
            self.at += 1
            try:
                require("nesting", self.depth * _LEVELS_A_PASSAGE, "This proof")
                self._read(passage, move)
            except InputError as error:
                passage.refuse(error, move)
        self.depth -= 1
        closed = self.outline.moves[self.at - 1]
        if passage.ending and not isinstance(passage.ending, Qed):
            self._pass_echoes(passage)
        return passage.proof(closed)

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
        is_in_case = not passage.cases and any(each.role in _BRANCHES for each in around)
        match move:
            case Qed():
                is_last = self.outline.spare_qeds(self.at) <= self._open_proofs(passage)
                return is_last or not any(self._takes_qed(each) for each in around[:1])
            case Direction(Way.GENERAL):
                return False
            case Direction():
                goal = passage.view.goal
                is_divided = is_connective(goal, Logic.IFF) or is_call(goal, "=")
                return not (is_divided and passage.role in (Role.CLAIM, Role.CASE))
            case Join():
                return is_in_case
            case Turn() | Announcement() if passage.role is Role.CLAIM:
                return bool(passage.steps) and not self._is_restated(passage)
            case Hypothesis():
                return any(map(self._is_base, around))
            case Supposition(Manner.OTHERWISE) if any(map(self._is_base, around)):
                return not passage.cases
            case Supposition(Manner.OTHERWISE):
                return is_in_case and not self._defends(passage, self.at)
            case Supposition(Manner.CASE, depth=depth):
                if self.outline.spare_qeds(self.at) > self._open_proofs(passage) - 1 and (
                    move.span.text.startswith("case") and self.outline.spare_qeds(self.at) > 0
                ):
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
            if isinstance(move, tree.Have) and (said := claim.view.attempt(move.links[0].formula)):
                if claim.view.same(said, claim.view.goal):
                    return True
        return False

    def _is_base(self, passage: Passage) -> bool:
        condition = passage.condition
        is_bounded = condition is not None and is_call(condition, "=", "<=", "<")
        return is_bounded and passage.role in _BRANCHES and condition.args[0] == self.measure  # type: ignore[union-attr]

    def _is_rival(self, passage: Passage, move: Supposition, inmost: Passage) -> bool:
        """Whether a supposition is an alternative to the one that opened the passage."""
        view = inmost.view
        supposed = view.attempt(move.formula)
        if passage.role is Role.PART and passage.outer and supposed:
            others = shapes.implications_in(passage.outer.view.goal)
            is_premise = any(view.same(supposed, each.args[0]) for each in others)
            return is_premise and not view.knows(supposed) and self._follows_turn(move)
        opener = self.outline[passage.opened_at]
        if passage.role not in _BRANCHES or not passage.condition:
            return False
        if is_supposition(
            opener, Manner.ABSURD, Manner.OTHERWISE, Manner.SYMMETRIC, Manner.HARMLESS
        ):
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
        words = move.span.text.lower().split()
        is_marked = (
            bool({"now", "next", "instead"} & {*words[:3]}) or move.manner is Manner.CONDITIONAL
        )
        return is_marked or isinstance(self.outline[self.at - 1], Turn)

    def _defends(self, passage: Passage, at: int) -> bool:
        """Whether `Otherwise` gives the reason for the assertion before it."""
        if not (passage.steps and isinstance(self.outline[at - 1], tree.Have)):
            return False
        around = (self.outline[each.opened_at] for each in passage.outwards())
        is_after_if = any(is_supposition(m, Manner.CONDITIONAL, Manner.CASE) for m in around)
        return not is_after_if and bool(self.outline.absurdities(at, passage.end))

    # Moves.

    def _read(self, passage: Passage, move: Move) -> None:
        if not isinstance(move, Direction | Turn | Qed | tree.Let) and self._opens_forward(passage):
            return
        if label := getattr(move, "label", None):
            passage.view.labels.setdefault(label, False)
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
        found: list[Reason] = []
        view = passage.view
        for reason in reasons:
            name = reason.name
            if reason.args and view.meanings:
                args = ((view.attempt(arg), arg) for arg in reason.args)
                reason = replace(reason, args=tuple(t.written() if t else a for t, a in args))
            try:
                if name in view.labels or (name.startswith("step_") and not self.numbers_steps):
                    meant = [reason] * view.labels.get(name, False)
                elif name.startswith("step_") and not self.references.is_name(name):
                    raise InputError(f"No step in view is marked `{reason.span.text}`.")
                elif self.references.is_name(name) and (type(reason) is Reason or not reason.args):
                    meant = [reason]
                else:
                    meant = self.references.meant_by(reason, view.walk.bound)
                    if [each.name for each in meant] == [HYPOTHESIS] and not self.measure:
                        raise InputError("Begin with `We use induction on n`.")
            except InputError as error:
                passage.refuse(error, reason)
                continue
            for each in meant:
                plain = Reason(each.name, each.args, span=each.span, caret=each.caret)
                if each.name != HYPOTHESIS:
                    found.append(plain)
                elif self.measure:
                    found.append(self._induction_hypothesis(passage, plain))
        return tuple(dict.fromkeys(found))

    def _have(self, passage: Passage, move: tree.Have) -> None:
        view = passage.view
        self._open_goal(passage, move, view.new_names(move.links[0].formula))
        links: list[tuple[Term, tree.Node, tuple[Reason, ...]]] = []
        for link in move.links:
            formula, reasons = view.formula(link.formula), self._reasons(passage, link.reasons)
            parts, written = operands(formula), conjuncts(link.formula)
            is_keyword = move.span.text.startswith("have") and not move.links[1:]
            if (
                parts[1:]
                and len(parts) == len(written)
                and shapes.ends_of(parts)
                and not is_keyword
            ):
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

    def _open_goal(self, passage: Passage, move: Move, names: Sequence[str] = ()) -> None:
        """Take the goal's variables that a sentence uses, and its premise if none supposes it."""
        while passage.role is not Role.LOCAL and not self._seeks_absurdity(passage):
            goal = passage.view.goal
            if isinstance(goal, Aggregate) and goal.kind is Fold.ALL:
                if not any(each.name in names for each in goal.generators):
                    return
                name = fresh(goal.generators[0].name, passage.view.walk.bound)
                passage.add(tree.Fix(name, **passage.where(move)))
            elif is_connective(goal, Logic.IMPLIES) and not self._is_supposed_later(passage):
                self._assume_premise(passage, move)
            else:
                return

    def _is_supposed_later(self, passage: Passage) -> bool:
        view = passage.view
        ahead = (m for _, m in self.outline.passage(self.at - 1, passage.end))
        supposed = (view.attempt(m.formula) for m in ahead if isinstance(m, Supposition))
        return any(each and view.same(each, view.goal.args[0]) for each in supposed)

    def _seeks_absurdity(self, passage: Passage) -> bool:
        for each in passage.outwards():
            if each.role not in _BRANCHES:
                break
            if self.outline.absurdities(each.opened_at, each.end) or is_supposition(
                self.outline[each.opened_at], Manner.ABSURD
            ):
                return True
        return False

    def _assume_premise(self, passage: Passage, node: tree.Node, label: str | None = None) -> None:
        premise = passage.written(passage.view.goal.args[0], node)
        passage.add(tree.Assume(premise, label, **passage.where(node)))
        if label:
            passage.view.labels[label] = True

    def _let(self, passage: Passage, move: tree.Let) -> None:
        view, where = passage.view, passage.where(move)
        if move.name not in view.walk.bound and move.name not in view.meanings:
            value = passage.written(view.term(move.value), move)
            passage.add(tree.Let(move.name, value, **where))
            return
        equation = applied("=", tree.Name(move.name, **where), move.value)
        if names := view.new_names(move.value):
            self._obtain(passage, _introduction(Mood.EXISTENT, equation, names, move))
        elif self.measure and view.attempt(equation.args[0]) == self.measure:
            self._suppose(passage, Supposition(Manner.PLAIN, equation, **where))
        else:
            passage.have(view.formula(equation), move)

    def _end(self, passage: Passage, move: Ending) -> None:
        if isinstance(move, Absurdity):
            self._open_goal(passage, move)
        reasons = self._reasons(passage, move.reasons)
        if isinstance(move, Absurdity) and (
            passage.role not in _BRANCHES or passage.has_changed_goal
        ):
            passage.have(FALSE, move, reasons)
            return
        passage.reasons += reasons
        if passage.role is not Role.PROOF or (isinstance(move, Qed) and passage.outer):
            passage.ending = move
        elif isinstance(move, Qed) and not self.outline.only_ends(self.at):
            raise InputError("This `qed` ends the proof, but more follows it.")

    # Variables.

    def _introduce(self, passage: Passage, move: Introduction) -> None:
        view = passage.view
        declared = Declaration(move.generators, move.condition)
        names = [each.name for each in move.generators]
        if isinstance(ahead := self.outline[self.at], Hypothesis) and ahead.at == tree.Name(
            names[0]
        ):
            self.at += 1
            self._hypothesis(passage, ahead, ahead.at, declared.as_formula())
        elif move.mood is Mood.EXISTENT and not all(map(view.is_free, names)):
            self._open_goal(passage, move)
            existence = view.formula(declared.over("any", None))
            passage.have(existence, move, self._reasons(passage, move.reasons))
        elif not any(map(view.is_free, names)):
            if said := declared.as_formula():
                self._suppose(passage, Supposition(Manner.PLAIN, said, **passage.where(move)))
        else:
            self._open_goal(passage, move, view.new_names(declared.over("any", None)))
            if self._fits_goal(passage, move):
                self._fix(passage, move)
            elif self._is_arbitrary(passage, move):
                self._generalise(passage, move)
            else:
                self._obtain(passage, move)

    def _is_arbitrary(self, passage: Passage, move: Introduction) -> bool:
        """`Let x ∈ C` takes any member; with a condition, it mostly takes one that meets it."""
        if move.mood is Mood.EXISTENT:
            return False
        if move.mood is Mood.ARBITRARY or self.outline.is_generalised(self.at - 1, passage.end):
            return not (move.condition and move.span.text.lower().startswith("fix")) or (
                _only_excludes(move.condition)
            )
        if self._seeks_absurdity(passage):
            return False
        is_picked = move.span.text.lower().startswith(("choose", "pick"))
        return not is_picked and _only_excludes(move.condition)

    def _fits_goal(self, passage: Passage, move: Introduction) -> bool:
        view, first = passage.view, move.generators[0]
        goal = view.goal
        if not (isinstance(goal, Aggregate) and goal.kind is Fold.ALL):
            return False
        if (
            move.mood is Mood.EXISTENT
            or passage.role is Role.LOCAL
            or self._seeks_absurdity(passage)
        ):
            return False
        wanted = goal.generators[0]
        stated = view.attempt(Declaration((first,)).over("any", None))
        if isinstance(stated, Aggregate):
            if stated.generators[0].variable.sort != wanted.variable.sort:
                return False
            if move.mood is not Mood.CHOSEN and view.same(
                stated.generators[0].domain, wanted.domain
            ):
                if any(each.condition for each in goal.generators) or is_connective(
                    goal.body, Logic.IMPLIES
                ):
                    return True
        is_named = first.name in (each.name for each in goal.generators)
        return is_named or move.mood is Mood.ARBITRARY or _only_excludes(move.condition)

    def _fix(self, passage: Passage, move: Introduction) -> None:
        for index, each in enumerate(move.generators):
            if index and not self._fits_goal(
                passage, replace(move, generators=(each,), mood=Mood.ARBITRARY)
            ):
                self._obtain(passage, replace(move, generators=move.generators[index:]))
                return
            passage.add(tree.Fix(each.name, **passage.where(move)))
        stated = tuple(
            replace(each, domain=Unstated("")) if isinstance(each.domain, Unstated) else each
            for each in move.generators
        )
        if said := Declaration(stated, move.condition).as_formula():
            formula = passage.view.formula(said)
            if not passage.view.knows(formula) and is_connective(passage.view.goal, Logic.IMPLIES):
                self._assume_premise(passage, move)
            self._restate(passage, formula, move)

    def _restate(self, passage: Passage, formula: Term, node: tree.Node) -> None:
        """What a sentence takes for granted beyond what is assumed must be shown."""
        if more := [part for part in operands(formula) if not passage.view.knows(part)]:
            passage.have(conjunction(more), node)

    def _obtain(self, passage: Passage, move: Introduction) -> None:
        existence = passage.view.formula(
            Declaration(move.generators, move.condition).over("any", None)
        )
        self._witnesses(passage, existence, move, self._reasons(passage, move.reasons), move.label)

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

    def _generalise(self, passage: Passage, move: Introduction) -> None:
        """The passage about an arbitrary member shows its last assertion for them all."""
        declared = Declaration(move.generators, move.condition)
        general = passage.view.formula(declared.over("all", None))
        assert isinstance(general, Aggregate)
        names = [each.name for each in general.generators]
        inner = passage.inner(Role.LOCAL, general, self.at - 1)
        inner.end = self.outline.reach_of(names, self.at - 1, passage.end)
        if inner.end == self.at:
            self._obtain(passage, move)
            return
        for name in names:
            inner.add(tree.Fix(name, **passage.where(move)))
        proof = self.fill(inner)
        passage.show(replace(general, body=inner.outcome() or TRUE), proof, move, move.label)

    # Suppositions.

    def _suppose(self, passage: Passage, move: Supposition) -> None:
        view, at = passage.view, self.at - 1
        if move.manner in (Manner.OTHERWISE, Manner.UNLESS):
            self._otherwise(passage, move)
            return
        if move.formula is None:
            self._open_goal(passage, move)
            self._branch(passage, move, shapes.contrary(view.goal))
            return
        if self.measure and move.manner is Manner.PLAIN:
            if point := self._hypothesis_at(passage, move.formula):
                self._hypothesis(passage, move, point, move.formula)
                return
        if names := view.new_names(move.formula):
            if self._suppose_members(passage, move, names):
                return
        formula = view.formula(move.formula)
        if move.manner in (Manner.PLAIN, Manner.CONDITIONAL) and self._is_premise(
            passage, move, formula
        ):
            return
        is_refuted = bool(self.outline.absurdities(at, passage.end))
        had_premise = is_connective(view.goal, Logic.IMPLIES)
        if had_premise and passage.role is not Role.LOCAL and not self._seeks_absurdity(passage):
            self._assume_premise(passage, move)
        is_first = had_premise or (passage.opened_at >= at - 2 and self._assumes_unsaid(passage))
        is_denial = shapes.are_contrary(view.gist(view.goal), view.gist(formula))
        if move.manner is Manner.CONDITIONAL and not is_denial:
            if not (passage.cases or self._is_case(passage, formula)):
                self._implication(passage, move, formula)
                return
        if move.manner is Manner.PLAIN and view.knows(formula):
            return
        if move.manner is Manner.PLAIN and is_first and not (is_refuted or is_denial):
            self._restate(passage, formula, move)
        elif move.manner in (Manner.SYMMETRIC, Manner.HARMLESS):
            self._by_symmetry(passage, move, formula)
        else:
            self._branch(passage, move, formula)

    def _assumes_unsaid(self, passage: Passage) -> bool:
        """Whether the passage has an assumption that its opening words do not state."""
        opener = self.outline[passage.opened_at]
        return isinstance(opener, Direction) or is_supposition(opener, Manner.OTHERWISE)

    def _is_case(self, passage: Passage, formula: Term) -> bool:
        if self.measure and is_call(formula, "=") and formula.args[0] == self.measure:
            return True
        waiting = sum(each.role is Role.BRANCH for each in passage.outwards())
        return self.outline.is_case(self.at - 1, passage.end, waiting)

    def _suppose_members(self, passage: Passage, move: Supposition, names: list[str]) -> bool:
        """`Suppose x ∈ C has odd weight`, where x is new. False if the goal has named them."""
        assert move.formula
        members = _introduction(Mood.NAMED, move.formula, names, move)
        is_placed = any(each.domain != Unstated("") for each in members.generators)
        if not is_placed:
            self._open_goal(passage, move, names)
            if not passage.view.new_names(move.formula):
                return False
        absurdities = self.outline.absurdities(self.at - 1, passage.end)
        if move.manner is Manner.CONDITIONAL:
            absurdities = [i for i in absurdities if i < self.outline.sentence_ends[self.at - 1]]
        is_witness = (
            move.manner is Manner.PLAIN and self._seeks_absurdity(passage) and len(absurdities) < 2
        )
        if is_witness:
            self._obtain(passage, members)
        elif absurdities or move.manner in (Manner.ABSURD, Manner.CASE):
            existence = Declaration(members.generators, members.condition).over("any", None)
            self._branch(passage, move, passage.view.formula(existence))
        else:
            self._introduce(passage, replace(members, mood=Mood.ARBITRARY))
        return True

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
        kind = tree.Suppose if inner.is_refuted else tree.Case
        passage.add(kind(passage.written(inner.condition, move), proof, **passage.where(move)))
        passage.cases = [*cases, inner.condition]
        passage.last = shapes.contrary(inner.condition) if inner.is_refuted else inner.outcome()
        if isinstance(self.outline[self.at - 1], Qed) and not inner.ending:
            passage.reasons += inner.reasons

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
            if (
                not self.outline.absurdities(self.at - 1, passage.end)[:1]
                or move.manner is Manner.UNLESS
            ):
                inner.end = min(passage.end, self.outline.sentence_ends[self.at - 1])
            proof = self.fill(inner)
            denial = passage.written(shapes.contrary(said), move)
            passage.add(tree.Suppose(denial, proof, **passage.where(move)))
            passage.add(defended)
        elif self.measure:
            self._branch(passage, move, self._beyond_base(passage))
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
        """The rest of the passage is one case. Each mirror image of it is written out as another."""
        view, start = passage.view, self.at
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

    # Claims, and the parts of a goal.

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
        has_own_goal = any(isinstance(s, tree.Fix | tree.Assume | tree.Case) for s in inner.steps)
        if is_delimited or has_own_goal:
            passage.show(formula, proof, move, move.label)
        else:
            # Nothing says where its proof ends, so what that shows stays in view.
            passage.view = inner.view
            passage.view.walk.goal = view.walk.goal
            passage.take_over(inner)
            passage.have(formula, move, inner.reasons * (start < self.at), move.label)
        if move.label:
            passage.view.labels[move.label] = True

    def _opens_forward(self, passage: Passage) -> bool:
        """Before `Conversely`, the first direction needs no mark."""
        at, goal = self.at - 1, passage.view.goal
        if not is_connective(goal, Logic.IFF) or passage.role in (Role.LOCAL, Role.BRANCH):
            return False
        converse = self.outline.converse(at, passage.end)
        if converse is None or any(isinstance(step, tree.HaveByProof) for step in passage.steps):
            return False
        move = self.outline.moves[at]
        if (
            not isinstance(move, Supposition | Announcement)
            and any(
                is_supposition(later, Manner.PLAIN, Manner.CONDITIONAL)
                and (supposed := passage.view.attempt(later.formula))  # type: ignore[union-attr]
                and any(passage.view.same(supposed, side) for side in goal.args)
                for later in self.outline.moves[at:converse]
            )
        ):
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

    # Induction.

    def _induct(self, passage: Passage, move: tree.Induction) -> None:
        view, where = passage.view, passage.where(move)
        self.is_on_member = isinstance(move.measure, tree.Name) and view.is_free(move.measure.name)
        if self.is_on_member and isinstance(move.measure, tree.Name):
            passage.add(tree.Fix(move.measure.name, True, **where))
            self.measure = view.term(move.measure)
        else:
            self.measure = view.term(move.measure)
            passage.add(tree.Induction(passage.written(self.measure, move), **where))

    def _beyond_base(self, passage: Passage) -> Term:
        assert self.measure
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
            raise InputError("Begin with `We use induction on n`.")
        is_inside = any(
            each.condition and each.condition.free_names & measure.free_names
            for each in passage.outwards()
        )
        inner = passage
        if not is_inside:
            condition = self._beyond_base(passage)
            inner = passage.inner(Role.BRANCH, passage.view.goal, self.at - 1, condition)
        view, previous = inner.view, call("-", measure, ONE)
        if isinstance(at, tree.Name) and (view.is_free(at.name) or view.attempt(at) == measure):
            name = fresh(at.name, view.walk.bound)
            inner.add(tree.Let(name, inner.written(previous, move), **inner.where(move)))
            if name != at.name:
                view.meanings[at.name] = Variable(name, measure.sort)
        if at is not None and self._is_on_variable:
            cited = (
                self._induction_hypothesis(inner, Reason(HYPOTHESIS, (view.term(at).written(),))),
            )
            inner.have(substitute(view.goal, {measure.name: view.term(at)}), move, cited)  # type: ignore[attr-defined]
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
        free = sorted(binders, key=lambda each: each.name not in self.measure.free_names)  # type: ignore[union-attr]
        for arg in given:
            value = passage.view.attempt(arg)
            if fitting := next(
                (each for each in free if value and each.variable.sort == value.sort), None
            ):
                args[fitting.name] = arg
                free.remove(fitting)
        return replace(reason, args=tuple(args.values()))


def _only_excludes(condition: tree.Expr | None) -> bool:
    """Whether it only says that variables differ from each other or from a value."""
    return all(
        isinstance(part, tree.Apply) and part.name == "!=" and isinstance(part.args[0], tree.Name)
        for part in conjuncts(condition)
    )


def _introduction(
    mood: Mood, formula: tree.Expr, names: list[str], node: tree.Node
) -> Introduction:
    """The new names of a formula, each with the range that the formula gives it."""
    domains: dict[str, tree.Expr] = {}
    rest = []
    for part in conjuncts(formula):
        match part:
            case tree.Apply("in", (tree.Name(name), domain)) if (
                name in names and name not in domains
            ):
                domains[name] = domain
            case _:
                rest.append(part)
    where = {"span": node.span, "caret": node.caret}
    generators = (tree.Generator(n, domains.get(n, Unstated("", **where)), **where) for n in names)  # type: ignore[arg-type]
    return Introduction(mood, tuple(generators), all_of(*rest), **where)  # type: ignore[arg-type]
