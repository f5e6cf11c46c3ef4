"""What a new variable is: the goal's own, a witness, or an arbitrary member of something."""

from __future__ import annotations

from dataclasses import replace

from codelemma._core.checkers.elaboration.construction import (
    substitute,
)
from codelemma._core.checkers.elaboration.prose import shapes
from codelemma._core.checkers.elaboration.prose.passages import Passage, Role
from codelemma._core.checkers.elaboration.prose.subgoals import Subgoals
from codelemma._core.checkers.elaboration.terms import (
    TRUE,
    Aggregate,
    Fold,
    Logic,
    member_of,
)
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.assertions import Declaration
from codelemma._core.checkers.syntax.sentences.moves import (
    Hypothesis,
    Introduction,
    Manner,
    Mood,
    Supposition,
    Unstated,
    all_of,
    applied,
    only_excludes,
)
from codelemma._core.checkers.syntax.sentences.word_cursor import Where
from codelemma._core.objects.base.errors import InputError


class Variables(Subgoals):
    def _let(self, passage: Passage, move: tree.Let) -> None:
        view, where = passage.view, passage.where(move)
        if move.name not in view.walk.bound and move.name not in view.meanings:
            value = passage.written(view.term(move.value), move)
            passage.add(tree.Let(move.name, value, **where))
            return
        equation = applied("=", tree.Name(move.name, **where), move.value)
        is_measure = self.measure and view.attempt(equation.args[0]) == self.measure
        if is_measure and isinstance(move.value, tree.Number):
            self._read(passage, Supposition(Manner.PLAIN, equation, **where))
        else:
            self._write(passage, Introduction(Mood.EXISTENT, (), equation, **where), equation)

    def _write(self, passage: Passage, move: Introduction, formula: tree.Expr) -> None:
        """`Write d = 2s` defines a name if it can, and else takes witnesses for the new ones."""
        names = passage.view.new_names(formula)
        match formula:
            case tree.Apply("=", (tree.Name(name), value)) if names == [name]:
                self._let(passage, tree.Let(name, value, **passage.where(move)))
            case _ if names:
                members = _introduction(Mood.EXISTENT, formula, names, move)
                self._obtain(passage, replace(members, reasons=move.reasons, label=move.label))
            case _:
                passage.have(
                    passage.view.formula(formula), move, self._reasons(passage, move.reasons)
                )

    def _introduce(self, passage: Passage, move: Introduction) -> None:
        view = passage.view
        declared = Declaration(move.generators, move.condition)
        names = [each.name for each in move.generators]
        if move.mood is Mood.SUCH:
            self._name_last_witness(passage, move)
        elif isinstance(ahead := self.outline[self.at], Hypothesis) and ahead.at == tree.Name(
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
                self._read(passage, Supposition(Manner.PLAIN, said, **passage.where(move)))
        else:
            self._open_goal(passage, move, view.new_names(declared.over("any", None)))
            if self._fits_goal(passage, move):
                self._take_goal(passage, move)
            elif self._is_arbitrary(passage, move):
                self._generalise(passage, move)
            else:
                self._obtain(passage, move)

    def _name_last_witness(self, passage: Passage, move: Introduction) -> None:
        said, names = passage.last or passage.condition, [each.name for each in move.generators]
        is_existence = isinstance(said, Aggregate) and said.kind is Fold.ANY
        if not (
            isinstance(said, Aggregate) and is_existence and len(said.generators) == len(names)
        ):
            raise InputError("`such` must follow a sentence that says that there is one.")
        renamed = {
            g.name: member_of(n, g.domain) for g, n in zip(said.generators, names, strict=True)
        }
        generators = tuple(
            replace(
                g,
                name=n,
                domain=substitute(g.domain, renamed),
                condition=g.condition and substitute(g.condition, renamed),
            )
            for g, n in zip(said.generators, names, strict=True)
        )
        self._witnesses(
            passage, Aggregate(Fold.ANY, substitute(said.body, renamed), generators), move
        )

    def _is_arbitrary(self, passage: Passage, move: Introduction) -> bool:
        """`Let x ∈ C` takes any member; with a condition, it mostly takes one that meets it."""
        at = self.at - 1
        if move.mood is Mood.EXISTENT:
            return False
        if self.outline.is_generalised(at, passage.end):
            return True
        reach = self.outline.reach_of((each.name for each in move.generators), at, passage.end)
        if self.outline.absurdities(at, min(reach + 1, passage.end)):
            return False
        if move.mood is Mood.ARBITRARY:
            return True
        drawn = passage.view.attempt(self.outline.asserted(reach))
        aims = (drawn, None if self._seeks_absurdity(passage) else passage.view.goal)
        is_wanted = any(aim and shapes.is_universal(aim) for aim in aims)
        is_named = move.mood is not Mood.CHOSEN and not self._seeks_absurdity(passage)
        return only_excludes(move.condition) and (is_named or is_wanted)

    def _fits_goal(self, passage: Passage, move: Introduction) -> bool:
        view, first = passage.view, move.generators[0]
        goal = view.goal
        if not (isinstance(goal, Aggregate) and goal.kind is Fold.ALL):
            return False
        if move.mood is Mood.ARBITRARY and first.domain == Unstated("") and not move.condition:
            return passage.role is not Role.LOCAL
        if move.mood is Mood.EXISTENT or not self._has_own_goal(passage):
            return False
        wanted = goal.generators[0]
        stated = view.attempt(Declaration((first,)).over("any", None))
        if isinstance(stated, Aggregate) and first.domain != Unstated(""):
            if stated.generators[0].variable.sort != wanted.variable.sort:
                return False
            is_guarded = is_connective(goal.body, Logic.IMPLIES) or goal.generators[-1].condition
            is_alike = view.same(stated.generators[0].domain, wanted.domain)
            if move.mood is Mood.NAMED and is_alike and is_guarded:
                return True
        is_named = first.name in (each.name for each in goal.generators)
        return is_named or move.mood is Mood.ARBITRARY or only_excludes(move.condition)

    def _take_goal(self, passage: Passage, move: Introduction) -> None:
        """If the proof sums up with the goal in general, that needs the variables released."""
        view, at, goal = passage.view, self.at - 1, passage.view.goal
        reach = self.outline.reach_of((each.name for each in move.generators), at, passage.end)
        said = view.attempt(self.outline.asserted(reach)) if reach < passage.end else None
        is_summed_up = said and (view.same(said, goal) or is_call(said, "is_subset"))
        if is_summed_up or self.outline.is_generalised(at, passage.end):
            inner = passage.inner(Role.PART, goal, at)
            inner.end = reach
            self._fix(inner, move)
            passage.show(goal, self.fill(inner), move)
        else:
            self._fix(passage, move)

    def _fix(self, passage: Passage, move: Introduction) -> None:
        for index, each in enumerate(move.generators):
            if index and not self._fits_goal(
                passage, replace(move, generators=(each,), mood=Mood.ARBITRARY)
            ):
                self._obtain(passage, replace(move, generators=move.generators[index:]))
                return
            passage.add(tree.Fix(each.name, **passage.where(each)))
        stated = tuple(
            replace(each, domain=Unstated("")) if isinstance(each.domain, Unstated) else each
            for each in move.generators
        )
        if said := Declaration(stated, move.condition).as_formula():
            formula = passage.view.formula(said)
            if not passage.view.knows(formula) and is_connective(passage.view.goal, Logic.IMPLIES):
                self._assume_premise(passage, move)
            self._restate(passage, formula, move)

    def _obtain(self, passage: Passage, move: Introduction) -> None:
        existence = passage.view.formula(
            Declaration(move.generators, move.condition).over("any", None)
        )
        self._witnesses(passage, existence, move, self._reasons(passage, move.reasons), move.label)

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
        for name, each in zip(names, move.generators, strict=True):
            inner.add(tree.Fix(name, **passage.where(each)))
        proof = self.fill(inner)
        passage.show(replace(general, body=inner.outcome() or TRUE), proof, move, move.label)

    def _stay_general(self, passage: Passage, move: tree.Have, said: tree.Over) -> None:
        """In `For all c ∈ C, F, so G`, G may still speak of c."""
        names = {each.name for each in said.generators}
        is_used = self.at < passage.end and names & self.outline.names[self.at]
        if is_used and all(map(passage.view.is_free, names)):
            condition = all_of(*(each.condition for each in said.generators))
            generators = tuple(replace(each, condition=None) for each in said.generators)
            members = Introduction(Mood.ARBITRARY, generators, condition, **passage.where(move))
            self._generalise(passage, members)

    def _suppose_members(self, passage: Passage, move: Supposition, formula: tree.Expr) -> bool:
        """`Suppose x ∈ C has odd weight`, where x is new. False if no name in it is left new."""
        if not (names := passage.view.new_names(formula)):
            return False
        members = _introduction(Mood.NAMED, formula, names, move)
        if move.manner is not Manner.CONDITIONAL or all(
            g.domain == Unstated("") for g in members.generators
        ):
            self._open_goal(passage, move, names)
        if not passage.view.new_names(formula):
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


def _introduction(
    mood: Mood, formula: tree.Expr, names: list[str], node: tree.Node
) -> Introduction:
    """The new names of a formula, each with the range that the formula gives it."""
    domains: dict[str, tree.Expr] = {}
    rest = []
    for part in tree.conjuncts(formula):
        match part:
            case tree.Apply("in", (tree.Name(name), domain)) if (
                name in names and name not in domains
            ):
                domains[name] = domain
            case _:
                rest.append(part)
    where: Where = {"span": node.span, "caret": node.caret or node.span.start}
    generators = (tree.Generator(n, domains.get(n, Unstated("", **where)), **where) for n in names)
    return Introduction(mood, tuple(generators), all_of(*rest), **where)
