"""Statements and their proofs, with typed terms for formulas."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum, auto

from codelemma._core.checkers.elaboration.binders import Binder
from codelemma._core.checkers.elaboration.construction import call, conjunction, over, substitute
from codelemma._core.checkers.elaboration.terms import (
    Aggregate,
    Connective,
    Every,
    Fold,
    Node,
    Term,
    Variable,
)
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Reason, Sort, Source
from codelemma._core.objects.base.display import Displayed
from codelemma._core.objects.base.errors import InputError

CHOICE = "choice"  # the `let` that names the term in a definition by properties


@dataclass(frozen=True)
class Let(Node):
    """An abbreviation. Its value is computed only if it is reached."""

    name: str
    value: Term

    @property
    def declared(self) -> dict[str, Sort]:
        return {self.name: self.value.sort}

    @property
    def terms(self) -> tuple[Term, ...]:
        return (self.value,)

    @property
    def named(self) -> dict[str, Term]:
        return {self.name: self.value}

    @property
    def conditions(self) -> list[Term]:
        return []

    def written(self) -> tree.Let:
        return tree.Let(self.name, self.value.written())


@dataclass(frozen=True)
class _Assertion(Node):
    formula: Term

    @property
    def declared(self) -> dict[str, Sort]:
        return {}

    @property
    def terms(self) -> tuple[Term, ...]:
        return (self.formula,)

    @property
    def named(self) -> dict[str, Term]:
        return {}

    @property
    def conditions(self) -> list[Term]:
        return [self.formula]


@dataclass(frozen=True)
class Assume(_Assertion):
    label: str | None = None
    tacit: bool = False

    def written(self) -> tree.Assume:
        return tree.Assume(self.formula.written(), self.label, self.tacit)


@dataclass(frozen=True)
class Claim(_Assertion):
    def written(self) -> tree.Claim:
        return tree.Claim(self.formula.written())


Clause = Binder | Let | Assume | Claim


class Rule(StrEnum):
    """The reasons that name no result and no step."""

    ARITHMETIC = auto()
    ALGEBRA = auto()
    COMPUTATION = auto()
    DEFINITION = auto()
    UNFOLD = auto()
    WITNESS = auto()
    TERMWISE = auto()
    SPLIT = auto()
    ISOLATE = auto()
    EXCHANGE = auto()
    REINDEX = auto()
    DISTRIBUTE = auto()


RULES = tuple(Rule)


@dataclass(frozen=True)
class Link(Node):
    """A formula and its reasons.

    The arguments of a reason stay as written: they may name a variable of the formula's own
    `all` or sum, which has a sort only once a tactic has opened it.
    """

    formula: Term
    reasons: tuple[Reason, ...]


@dataclass(frozen=True)
class Have(Node):
    """A step. With several links it is a calculation, each left side the last right side."""

    label: str | None
    links: tuple[Link, ...]


@dataclass(frozen=True)
class HaveByProof(Node):
    label: str | None
    formula: Term
    proof: Proof


@dataclass(frozen=True)
class Fix(Node):
    """Take a member of the collection that the goal's `all` ranges over, of which `body` is due.

    If the `all` has a filter, `body` is an implication, and its condition is assumed too.
    """

    variable: Variable
    domain: Term
    body: Term
    is_filtered: bool
    by_induction: bool

    @property
    def goal(self) -> Term:
        return self.body.args[1] if self.is_filtered else self.body


@dataclass(frozen=True)
class Premise(Node):
    """`assume`, in a proof whose goal is this `implication`."""

    assumption: Assume
    implication: Connective

    @property
    def goal(self) -> Term:
        return self.implication.args[1]


@dataclass(frozen=True)
class Obtain(Node):
    """Name a witness of `existence`, which is an `any` with one variable."""

    label: str | None
    existence: Aggregate
    reasons: tuple[Reason, ...]


@dataclass(frozen=True)
class Case(Node):
    """A proof of the goal under `formula`."""

    formula: Term
    proof: Proof


@dataclass(frozen=True)
class Suppose(Node):
    """A proof that `formula` leads to a contradiction."""

    formula: Term
    proof: Proof


@dataclass(frozen=True)
class Induction(Node):
    """Lets the proof cite its own statement, as `hypothesis`, where `measure` is smaller."""

    measure: Term


@dataclass(frozen=True)
class Malformed(Node):
    """A step that has no meaning. It is a fault of its line, and the others are still checked."""

    error: InputError = field(compare=False)


Step = Have | HaveByProof | Let | Fix | Premise | Obtain | Case | Suppose | Induction | Malformed


@dataclass(frozen=True)
class Proof(Node):
    """Steps, then the reasons of the closing line, which is where `place` points."""

    steps: tuple[Step, ...]
    reasons: tuple[Reason, ...]
    parsed: tree.Proof = field(compare=False, repr=False)


@dataclass(frozen=True)
class Trigger(Node):
    """An `automatic` clause: the statement is used, uncited, wherever such a term stands."""

    term: Term
    late: bool = False

    def written(self) -> tree.Trigger:
        return tree.Trigger(self.term.written(), self.late)


@dataclass(frozen=True)
class Statement(Node, Displayed):
    """Any block but a `define`, with its first word as `kind`. Each trial is one `try` clause."""

    kind: str
    name: str
    title: str | None
    clauses: tuple[Clause, ...]
    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()
    trials: tuple[tuple[Let, ...], ...] = ()
    cited: str | None = None
    corrected_by: str | None = None
    proof: Proof | None = None
    automatic: tuple[Trigger, ...] = ()
    decreasing: Term | None = None
    idea: str | None = None

    @property
    def binders(self) -> tuple[Binder, ...]:
        return tuple(clause for clause in self.clauses if isinstance(clause, Binder))

    @property
    def assumptions(self) -> tuple[Assume, ...]:
        return tuple(clause for clause in self.clauses if isinstance(clause, Assume))

    @property
    def claims(self) -> tuple[Claim, ...]:
        return tuple(clause for clause in self.clauses if isinstance(clause, Claim))

    @property
    def choice(self) -> Term | None:
        """The term of a `definition` that is given by its properties, and not by a body."""
        lets = (each for each in self.clauses if isinstance(each, Let) and each.name == CHOICE)
        return next((each.value for each in lets if self.kind == "definition"), None)

    @property
    def defined(self) -> Term:
        """The term that a `definition` defines."""
        return self.choice or self.claims[0].formula.args[0]

    @property
    def goal(self) -> Term:
        """What its proof must show. For a `definition`, that is that the term can have a value."""
        if self.choice:
            claims = conjunction(claim.formula for claim in self.claims)
            return over(Fold.ANY, CHOICE, Every(self.choice.sort), claims)
        if self.kind == "definition":
            body = self.claims[0].formula.args[1]
            return call("=", body, body)
        return conjunction(claim.formula for claim in self.claims)

    @property
    def sorts(self) -> dict[str, Sort]:
        """Of every variable, slot and `let`."""
        return {name: sort for each in self.clauses for name, sort in each.declared.items()}

    @property
    def terms(self) -> list[Term]:
        """All that the clauses hold."""
        return [term for clause in self.clauses for term in clause.terms]

    def abbreviations(self) -> dict[str, Term]:
        """The value of each new slot and each `let`, in the variables alone."""
        values: dict[str, Term] = {}
        for clause in self.clauses:
            if isinstance(clause, Binder):
                values |= clause.named
            elif isinstance(clause, Let):
                values[clause.name] = substitute(clause.value, values)
        return values

    def written(self) -> tree.Statement:
        return tree.Statement(
            self.kind,
            self.name,
            self.title,
            tuple(clause.written() for clause in self.clauses),
            self.sources,
            self.notes,
            tuple(tuple(each.written() for each in trial) for trial in self.trials),
            self.cited,
            self.corrected_by,
            self.proof.parsed if self.proof else None,
            tuple(trigger.written() for trigger in self.automatic),
            self.decreasing.written() if self.decreasing else None,
            self.idea,
        )
