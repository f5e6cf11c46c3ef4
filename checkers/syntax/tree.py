"""The syntax tree, which only says what was written.

Two trees are equal when they say the same thing, wherever they stand.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, fields
from fractions import Fraction
from typing import NamedTuple

from codelemma._core.checkers.syntax.spans import NO_SPAN, Span
from codelemma._core.objects.base.errors import Place

NOWHERE = Place()

ORDERS = ("<", "<=", ">", ">=")
RELATIONS = ("=", "!=", *ORDERS)
CONNECTIVES = ("not", "and", "or", "implies", "iff")
AGGREGATES = ("sum", "prod", "all", "any", "min", "max")
# Forms of ordinary notation. The last `#` of SUBSCRIPT and of CALL takes any number of values.
SIDE_BY_SIDE, SUBSCRIPT, CALL, PROVIDED = "# #", "#_{#}", "#(#)", "# if #"
UNSAID = "?"  # the sort of x in `for all x`


class _DerivedPlace:
    """The place of a node's caret. A node that has no span may be given a place outright."""

    def __get__(self, node: Node | None, _: type) -> Place:
        if node is None:
            return NOWHERE
        if node.span is NO_SPAN:
            given: Place = vars(node).get("_place", NOWHERE)
            return given
        return node.span.source.place(node.caret)

    def __set__(self, node: Node, place: Place | _DerivedPlace) -> None:
        if place is not self and node.span is NO_SPAN:
            vars(node)["_place"] = place


@dataclass(frozen=True)
class Node:
    """`span` is all of a node's text, with its brackets. A message points at the offset `caret`."""

    span: Span = field(default=NO_SPAN, compare=False, repr=False, kw_only=True)
    caret: int | None = field(default=None, compare=False, repr=False, kw_only=True)
    is_bracketed: bool = field(default=False, compare=False, repr=False, kw_only=True)
    place: _DerivedPlace = field(default=_DerivedPlace(), compare=False, repr=False, kw_only=True)

    def __getstate__(self) -> dict[str, object]:
        # NO_SPAN is known by its identity, which a copy would lose.
        return {name: value for name, value in vars(self).items() if value is not NO_SPAN}


@dataclass(frozen=True)
class Named(Node):
    name_span: Span = field(default=NO_SPAN, compare=False, repr=False, kw_only=True)


@dataclass(frozen=True)
class Labelled(Node):
    label_span: Span = field(default=NO_SPAN, compare=False, repr=False, kw_only=True)


@dataclass(frozen=True)
class Number(Node):
    """A whole number from 0, or a decimal such as 0.25, which is exact."""

    value: int | Fraction


@dataclass(frozen=True)
class Truth(Node):
    value: bool


@dataclass(frozen=True)
class Text(Node):
    value: str


@dataclass(frozen=True)
class Name(Node):
    name: str


@dataclass(frozen=True)
class Apply(Node):
    """A term or an operator, with its arguments.

    Operators are named as they are typed, but for `neg` (unary minus), `at` (indexing), `if`
    (condition, then, else), and `[]`, `{}` and `()` (a list, set or tuple written out).
    Ordinary notation is named by its form, with `#` for each argument: `|#|`, `# is even`.
    """

    name: str
    args: tuple[Expr, ...]


@dataclass(frozen=True)
class Generator(Named):
    """`for name in domain if condition`.

    In `for i, j in S` the second `is_sibling`: its S does not see i.
    """

    name: str
    domain: Expr
    condition: Expr | None = None
    is_sibling: bool = field(default=False, compare=False, repr=False)


@dataclass(frozen=True)
class Over(Node):
    """One of the AGGREGATES, or a `list` or `set`, of `body` over the generators."""

    kind: str
    body: Expr
    generators: tuple[Generator, ...]


@dataclass(frozen=True)
class Every(Node):
    """All the values of a sort: the domain in `for x: Int`, and in `obtain x: Int`."""

    members: WrittenSort


@dataclass(frozen=True)
class Lambda(Node):
    """`x -> body` or `(x, y) -> body`, which stands only as an argument of a reason."""

    names: tuple[str, ...]
    body: Expr


Expr = Number | Truth | Text | Name | Apply | Over | Every | Lambda


def conjuncts(formula: Expr | None) -> list[Expr]:
    if isinstance(formula, Apply) and formula.name == "and":
        return [part for arg in formula.args for part in conjuncts(arg)]
    return [formula] if formula else []


def chained(relations: Iterable[str]) -> str | None:
    """How the two ends of a chain of comparisons are related, if it says."""
    others = [each for each in relations if each != "="]
    for strict, weak in (("<", "<="), (">", ">=")):
        if others and set(others) <= {strict, weak}:
            return strict if strict in others else weak
    return "=" if not others else "!=" if others == ["!="] else None


def is_unsaid(domain: Expr) -> bool:
    """Whether it is the range of x in `for all x`."""
    return isinstance(domain, Every) and domain.members.name == UNSAID


def is_plain(expr: Expr) -> bool:
    """Whether it has no form of ordinary notation."""
    if isinstance(expr, Over):
        return is_plain(expr.body)
    return not isinstance(expr, Apply) or ("#" not in expr.name and all(map(is_plain, expr.args)))


@dataclass(frozen=True)
class Binder(Named):
    """One variable of a `for` clause.

    `kind` is a name from the table in `binders`, such as `Nat` or `Word`; `[]` for a linear code
    with slots n, k, d, q; `()` for any code with slots n, M, d, q; or `in`, whose one slot is
    the collection. A slot that was left out is None. A sort reads like a term: `List(T)` has the
    kind `List` and the slot `T`, and `any Code` has the kind `any` and the slot `Code`.
    """

    name: str
    kind: str
    slots: tuple[Expr | None, ...] = ()


@dataclass(frozen=True)
class Let(Named):
    name: str
    value: Expr


@dataclass(frozen=True)
class Assume(Labelled):
    formula: Expr
    label: str | None = None
    tacit: bool = False


@dataclass(frozen=True)
class Claim(Node):
    formula: Expr


Clause = Binder | Let | Assume | Claim


@dataclass(frozen=True)
class Source(Node):
    key: str
    kind: str
    ref: str


@dataclass(frozen=True)
class Reason(Named):
    """A rule, a result or an earlier step. `args` is None where no brackets follow the name."""

    name: str
    args: tuple[Expr, ...] | None = None


@dataclass(frozen=True)
class Link(Node):
    """One line of a calculation: a formula and its reasons.

    A later line begins with its relation, but its span starts at the left side that it takes over.
    """

    formula: Expr
    reasons: tuple[Reason, ...]


@dataclass(frozen=True)
class Have(Labelled):
    """A step. With several links it is a calculation, each left side the last right side."""

    label: str | None
    links: tuple[Link, ...]


@dataclass(frozen=True)
class HaveByProof(Labelled):
    label: str | None
    formula: Expr
    proof: Proof


@dataclass(frozen=True)
class Fix(Node):
    """Take an arbitrary member of the collection that the goal's `all` ranges over."""

    name: str
    by_induction: bool = False


@dataclass(frozen=True)
class Obtain(Named, Labelled):
    label: str | None
    name: str
    domain: Expr
    formula: Expr
    reasons: tuple[Reason, ...]


@dataclass(frozen=True)
class Case(Node):
    """A proof of the goal under `formula`."""

    formula: Expr
    proof: Proof


@dataclass(frozen=True)
class Suppose(Node):
    """A proof that `formula` leads to a contradiction."""

    formula: Expr
    proof: Proof


@dataclass(frozen=True)
class Induction(Node):
    """Lets the proof cite its own statement, as `hypothesis`, where `measure` is smaller."""

    measure: Expr


Step = Have | HaveByProof | Let | Assume | Fix | Obtain | Case | Suppose | Induction


@dataclass(frozen=True)
class Proof(Node):
    """Steps, then the reasons of the closing line, which is where `place` points.

    A proof in sentences has their text as `prose`, and no steps until it is elaborated.
    """

    steps: tuple[Step, ...]
    reasons: tuple[Reason, ...]
    prose: str = field(default="", compare=False, kw_only=True)

    def nodes(self) -> Iterator[Node]:
        """Every step, link and closing line, at any depth."""
        for step in self.steps:
            yield step
            if isinstance(step, Have):
                yield from step.links
            elif isinstance(step, HaveByProof | Case | Suppose):
                yield from step.proof.nodes()
        yield self

    def all_reasons(self) -> Iterator[Reason]:
        """Those of every step, at any depth, and those of the closing line."""
        for node in self.nodes():
            if isinstance(node, Link | Obtain | Proof):
                yield from node.reasons


@dataclass(frozen=True)
class Trigger(Node):
    """`automatic term`, or `automatic late term`."""

    term: Expr
    late: bool = False


@dataclass(frozen=True)
class Statement(Named):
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
    decreasing: Expr | None = None
    idea: str | None = None
    corrected_by_span: Span = field(default=NO_SPAN, compare=False, repr=False, kw_only=True)

    @property
    def binders(self) -> tuple[Binder, ...]:
        return tuple(clause for clause in self.clauses if isinstance(clause, Binder))

    @property
    def claims(self) -> tuple[Claim, ...]:
        return tuple(clause for clause in self.clauses if isinstance(clause, Claim))


class Sort(NamedTuple):
    """The kind of value that an expression has, such as `Int` or `List(Word)`."""

    name: str
    args: tuple[Sort, ...] = ()

    def __str__(self) -> str:
        return f"{self.name}({', '.join(map(str, self.args))})" if self.args else self.name


@dataclass(frozen=True)
class WrittenSort(Named):
    name: str
    args: tuple[WrittenSort, ...] = ()

    @property
    def sort(self) -> Sort:
        return Sort(self.name, tuple(arg.sort for arg in self.args))

    @staticmethod
    def of(sort: Sort) -> WrittenSort:
        return WrittenSort(sort.name, tuple(map(WrittenSort.of, sort.args)))

    def as_slot(self) -> Name | Apply:
        """The sort as a binder holds it."""
        if not self.args:
            return Name(self.name, span=self.span, caret=self.caret)
        args = tuple(arg.as_slot() for arg in self.args)
        return Apply(self.name, args, span=self.span, caret=self.caret)


@dataclass(frozen=True)
class Parameter(Named):
    name: str
    sort: WrittenSort


@dataclass(frozen=True)
class Definition(Named):
    name: str
    title: str | None
    parameters: tuple[Parameter, ...]
    body: Expr
    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()
    notation: str | None = None


@dataclass(frozen=True)
class Import(Node):
    """`path` is relative to the importing file."""

    path: str


@dataclass(frozen=True)
class Module:
    """The blocks of one file, in order."""

    blocks: tuple[Statement | Definition, ...]
    imports: tuple[Import, ...] = ()

    @property
    def statements(self) -> tuple[Statement, ...]:
        return tuple(block for block in self.blocks if isinstance(block, Statement))

    @property
    def definitions(self) -> tuple[Definition, ...]:
        return tuple(block for block in self.blocks if isinstance(block, Definition))


def bound_names(part: object) -> Iterator[str]:
    """The variable of each `for` of a sum, a set or a quantifier, at any depth."""
    if isinstance(part, Generator):
        yield part.name
    if isinstance(part, Node):
        part = tuple(getattr(part, each.name) for each in fields(part) if each.compare)
    for inner in part if isinstance(part, tuple) else ():
        yield from bound_names(inner)
