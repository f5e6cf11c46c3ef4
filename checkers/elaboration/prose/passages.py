"""A part of a proof that has one goal, and the keyword steps that are written for it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from codelemma._core.checkers.elaboration.construction import over, substitute
from codelemma._core.checkers.elaboration.proof_walk import Unread
from codelemma._core.checkers.elaboration.prose.shapes import ends_of
from codelemma._core.checkers.elaboration.prose.view import View
from codelemma._core.checkers.elaboration.statements import Fix, Let, Obtain, Premise, Step
from codelemma._core.checkers.elaboration.terms import Fold, Logic, Term
from codelemma._core.checkers.elaboration.traversal import is_connective, operands
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.sentences.moves import Absurdity, Ending
from codelemma._core.checkers.syntax.sentences.word_cursor import Where
from codelemma._core.checkers.syntax.tree import Reason
from codelemma._core.objects.base.errors import InputError


class Role(Enum):
    PROOF = auto()  # all of it, or what stands between an inner `proof` and its `qed`
    CLAIM = auto()
    PART = auto()  # one implication of the goal
    CASE = auto()  # under a heading
    BRANCH = auto()  # under `If`, `Suppose` or `Otherwise`
    LOCAL = auto()  # about an arbitrary member, or within one `If` sentence


@dataclass
class Passage:
    """It reaches to the move at `end` at most. `cases` are those that its last steps have treated.

    `stand_in` takes the place of every sentence in a mirrored case, which nobody wrote.
    """

    role: Role
    view: View
    end: int
    outer: Passage | None = None
    opened_at: int = -1
    condition: Term | None = None
    stand_in: tree.Node | None = None
    steps: list[tree.Step] = field(default_factory=list)
    cases: list[Term] = field(default_factory=list)
    alternatives: list[Term] = field(default_factory=list)
    last: Term | None = None
    ending: Ending | None = None
    reasons: tuple[Reason, ...] = ()
    _declared: list[Step] = field(default_factory=list)

    def inner(self, role: Role, goal: Term, at: int, condition: Term | None = None) -> Passage:
        view = self.view.towards(goal)
        view.assume(*filter(None, [condition]))
        return Passage(role, view, self.end, self, at, condition, self.stand_in)

    def outwards(self) -> Iterator[Passage]:
        """This one and those around it, as far as a `qed` must end."""
        passage: Passage | None = self
        while passage:
            yield passage
            passage = None if passage.role is Role.PROOF else passage.outer

    @property
    def is_branch(self) -> bool:
        return self.role in (Role.CASE, Role.BRANCH)

    @property
    def is_refuted(self) -> bool:
        return isinstance(self.ending, Absurdity)

    @property
    def has_changed_goal(self) -> bool:
        return any(isinstance(step, tree.Fix | tree.Assume) for step in self.steps)

    @property
    def has_used_goal(self) -> bool:
        """Whether its steps would mean something else under another goal."""
        return self.has_changed_goal or any(isinstance(step, tree.Case) for step in self.steps)

    def where(self, node: tree.Node) -> Where:
        node = self.stand_in or node
        return {"span": node.span, "caret": node.span.start if node.caret is None else node.caret}

    def before(self, node: tree.Node) -> Where:
        """For a step that a sentence only implies. Reports tell steps apart by their spans."""
        where = self.where(node)
        return (
            where if self.stand_in else {**where, "span": node.span._replace(end=node.span.start)}
        )

    def written(self, term: Term, node: tree.Node) -> tree.Expr:
        return replace(term.written(), **self.where(node))

    def add(self, step: tree.Step) -> None:
        """Raises `InputError` if it declares a name that is taken."""
        if isinstance(step, tree.Let | tree.Obtain | tree.Fix | tree.Assume):
            self._note(self.view.walk.step(step))
        self.steps.append(step)
        self.cases = []

    def _note(self, step: Step) -> None:
        self._declared.append(step)
        match step:
            case Fix(variable, domain, body, is_filtered):
                self.view.place(variable.name, domain)
                self.view.assume(*body.args[:is_filtered])
            case Premise(assumption):
                self.view.assume(assumption.formula)
                self._note_alternatives(assumption.formula)
            case Obtain(_, existence):
                self.view.place(existence.generators[0].name, existence.generators[0].domain)
                self.view.assume(existence.body)
                self.last = existence.body

    def have(
        self,
        formula: Term,
        node: tree.Node,
        reasons: Sequence[Reason] = (),
        label: str | None = None,
    ) -> None:
        self.calculate([(formula, node, tuple(reasons))], node, label)

    def calculate(
        self,
        links: Sequence[tuple[Term, tree.Node, tuple[Reason, ...]]],
        node: tree.Node,
        label: str | None,
    ) -> None:
        written = (
            tree.Link(self.written(formula, own), reasons, **self.where(own))
            for formula, own, reasons in links
        )
        self.add(tree.Have(label, tuple(written), **self.where(node)))
        self.last = ends_of([link[0] for link in links]) or links[-1][0]
        self._note_alternatives(self.last)

    def _note_alternatives(self, formula: Term) -> None:
        if is_connective(formula, Logic.OR):
            self.alternatives = operands(formula, Logic.OR)

    def show(
        self, formula: Term, proof: tree.Proof, node: tree.Node, label: str | None = None
    ) -> None:
        self.add(tree.HaveByProof(label, self.written(formula, node), proof, **self.where(node)))
        self.last = formula

    def take_over(self, inner: Passage) -> None:
        self.steps += inner.steps
        self._declared += inner._declared

    def refuse(self, error: InputError, node: tree.Node) -> None:
        where = self.where(node)
        link = tree.Link(tree.Text(" ".join(node.span.text.split())), (), **where)
        self.steps.append(Unread(None, (link,), error, **where))

    def proof(self, first: tree.Node, last: tree.Node) -> tree.Proof:
        """Its closing line stands where it was ended, or else at its last sentence."""
        where = self.where(self.ending or last)
        if not self.stand_in and first.span.start <= where["span"].start:
            where["span"] = first.span.to(where["span"])
        return tree.Proof(tuple(self.steps), self.reasons, **where)

    def outcome(self) -> Term | None:
        """Its last assertion, in names that have a meaning outside it but for those it fixed."""
        last = self.last
        for step in reversed(self._declared) if last else ():
            assert last
            if isinstance(step, Let):
                last = substitute(last, {step.name: step.value})
            elif isinstance(step, Obtain):
                witness = step.existence.generators[0]
                if witness.name in last.free_names:
                    with suppress(InputError):
                        last = over(Fold.ANY, witness.name, witness.domain, last)
        return last
