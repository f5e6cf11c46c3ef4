"""The typed tree. Each node works out its sort as it is made, so no term can be ill sorted.

Two terms are equal when they say the same thing, wherever they stand.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, fields
from enum import StrEnum
from fractions import Fraction
from functools import partial

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.printer import expression_text
from codelemma._core.checkers.syntax.tree import Sort, Source
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import Choice, choose, meanings
from codelemma._core.objects.base.display import Displayed
from codelemma._core.objects.base.errors import InputError, Place

ORDERS, RELATIONS = tree.ORDERS, tree.RELATIONS
MIRRORED = {"=": "=", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<="}
_OPERATOR_NAMES = {"neg": "-", "at": "indexing", "of": "application"}
_SUMMABLE = (*sorts.NUMBERS, sorts.ELEMENT, sorts.POLYNOMIAL, sorts.MATRIX, sorts.NOTHING)


class Logic(StrEnum):
    NOT = "not"
    AND = "and"
    OR = "or"
    IMPLIES = "implies"
    IFF = "iff"


class Brackets(StrEnum):
    LIST = "[]"
    SET = "{}"
    TUPLE = "()"


class Fold(StrEnum):
    """What an aggregate makes of the values of its body."""

    SUM = "sum"
    PROD = "prod"
    ALL = "all"
    ANY = "any"
    MIN = "min"
    MAX = "max"
    LIST = "list"
    SET = "set"


@dataclass(frozen=True)
class Node:
    """`origin` is the syntax that it was made from, which has its spans."""

    origin: tree.Node = field(default=tree.Node(), compare=False, repr=False, kw_only=True)

    @property
    def place(self) -> Place:
        return self.origin.place


class Term(Node):
    """`parts` are the subterms, and `args` those of them that stand under no binder.

    `head` is all that the node says besides its parts. `free` has the variables that occur free,
    with their sorts. `size` counts the nodes, and `depth` the levels of nesting.
    """

    sort: Sort
    head: Hashable
    args: tuple[Term, ...] = ()
    parts: tuple[Term, ...]
    free: frozenset[tuple[str, Sort]]
    size: int
    depth: int
    _hash: int

    def _settle(self, sort: Sort, head: Hashable, parts: tuple[Term, ...] = ()) -> None:
        free: frozenset[tuple[str, Sort]] = frozenset()
        size = depth = 0
        for i, part in enumerate(parts):
            if type(part) is Every and not self._may_be_unbounded(i):
                message = f"Only `all` and `any` can range over the whole sort {part}."
                raise InputError(message, part.place)
            free = free | part.free if free else part.free
            size += part.size
            depth = part.depth if part.depth > depth else depth
        known = vars(self)
        known.update(sort=sort, head=head, parts=parts, free=free, size=size + 1, depth=depth + 1)
        known["_hash"] = hash((head, parts))

    def _may_be_unbounded(self, position: int) -> bool:
        """Whether the part at this position may be an `Every`."""
        return False

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        if not isinstance(other, Term) or self._hash != other._hash:
            return False
        return (type(self), self.head, self.parts) == (type(other), other.head, other.parts)

    def __reduce__(self) -> tuple[object, ...]:
        # Made anew, since hashes and meanings belong to one process.
        return partial(type(self), **{f.name: getattr(self, f.name) for f in fields(self)}), ()

    def written(self) -> tree.Expr:
        """The syntax that means this term."""
        return tree.Apply(str(self.head), tuple(arg.written() for arg in self.args))

    def __str__(self) -> str:
        if "_text" not in vars(self):
            vars(self)["_text"] = expression_text(self.written())
        return str(vars(self)["_text"])

    def __repr__(self) -> str:
        return f"<{self.sort} {self}>"

    @property
    def free_names(self) -> set[str]:
        return {name for name, _ in self.free}


@dataclass(frozen=True, eq=False, repr=False)
class Number(Term):
    """A whole number from 0, or a decimal such as 0.25, which is exact."""

    value: int | Fraction

    def __post_init__(self) -> None:
        self._settle(sorts.INT if isinstance(self.value, int) else sorts.RAT, self.value)

    def written(self) -> tree.Expr:
        return tree.Number(self.value)


@dataclass(frozen=True, eq=False, repr=False)
class Truth(Term):
    value: bool

    def __post_init__(self) -> None:
        self._settle(sorts.BOOL, self.value)

    def written(self) -> tree.Expr:
        return tree.Truth(self.value)


@dataclass(frozen=True, eq=False, repr=False)
class Text(Term):
    value: str

    def __post_init__(self) -> None:
        self._settle(sorts.TEXT, self.value)

    def written(self) -> tree.Expr:
        return tree.Text(self.value)


@dataclass(frozen=True, eq=False, repr=False)
class Variable(Term):
    name: str
    sort: Sort

    def __post_init__(self) -> None:
        self._settle(self.sort, (self.name, self.sort))
        vars(self)["free"] = frozenset([(self.name, self.sort)])

    def written(self) -> tree.Expr:
        return tree.Name(self.name)


@dataclass(frozen=True, eq=False, repr=False)
class Call(Term):
    """A term of the vocabulary. Operators are named as typed, but for `neg`, `at` and `of`.

    `choice` has the meaning that the arguments select, and the sort that each is converted to.
    """

    name: str
    args: tuple[Term, ...]

    def __post_init__(self) -> None:
        choice = choose(self.name, tuple([arg.sort for arg in self.args]))
        if choice is None:
            offered = [[*dict(each.parameters).values()] for each in meanings(self.name)]
            raise _misapplied(self, offered)
        vars(self)["_choice"] = choice
        is_whole_power = self.name == "^" and isinstance(self.args[1], Number)
        is_whole_power &= all(arg.sort == sorts.INT for arg in self.args)
        self._settle(sorts.INT if is_whole_power else choice.result, self.name, self.args)

    def _may_be_unbounded(self, position: int) -> bool:
        return (self.name, position) == ("in", 1)

    @property
    def choice(self) -> Choice:
        choice: Choice = vars(self)["_choice"]
        return choice


@dataclass(frozen=True)
class Definition(Node, Displayed):
    name: str
    title: str | None
    parameters: tuple[tuple[str, Sort], ...]
    body: Term
    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()
    notation: str | None = None

    def __hash__(self) -> int:
        return hash(self.name)


@dataclass(frozen=True, eq=False, repr=False)
class Use(Term):
    """A `define`, applied. So a library statement keeps its meaning where a name is reused."""

    definition: Definition
    args: tuple[Term, ...]

    def __post_init__(self) -> None:
        wanted = [sort for _, sort in self.definition.parameters]
        pairs = zip(wanted, self.args, strict=False)
        found: dict[str, Sort] = {}
        distances = [sorts.distance(sort, arg.sort, found) for sort, arg in pairs]
        if len(wanted) != len(self.args) or None in distances:
            raise _misapplied(self, [wanted])
        vars(self)["_filling"] = {
            name: found.get(name, sorts.NOTHING) for name in sorts.variables_in(*wanted)
        }
        self._settle(sorts.filled(self.definition.body.sort, found), self.definition, self.args)

    @property
    def filling(self) -> sorts.Sorts:
        """What each sort variable of the parameters is here."""
        filling: sorts.Sorts = vars(self)["_filling"]
        return filling

    @property
    def name(self) -> str:
        return self.definition.name

    def written(self) -> tree.Expr:
        return tree.Apply(self.name, tuple(arg.written() for arg in self.args))


@dataclass(frozen=True, eq=False, repr=False)
class Applied(Term):
    """A function variable, applied. The variable is free in it, but is none of its parts."""

    function: Variable
    args: tuple[Term, ...]

    def __post_init__(self) -> None:
        *wanted, result = self.function.sort.args
        expect_arguments(self, self.function.name, wanted)
        self._settle(result, self.function, self.args)
        vars(self)["free"] = self.free | self.function.free

    def written(self) -> tree.Expr:
        return tree.Apply(self.function.name, tuple(arg.written() for arg in self.args))


@dataclass(frozen=True, eq=False, repr=False)
class Construct(Term):
    """`Word(F, L)`: the value with these parts. The `sort` block says which parts it takes."""

    made: Sort
    args: tuple[Term, ...]

    def __post_init__(self) -> None:
        self._settle(self.made, self.made, self.args)


@dataclass(frozen=True, eq=False, repr=False)
class Parts(Term):
    """`parts(w)`: what the one argument was constructed from."""

    args: tuple[Term, ...] = field()  # which hides the default that `Term` has
    representation: Sort

    def __post_init__(self) -> None:
        self._settle(self.representation, ("parts", self.representation), self.args)

    def written(self) -> tree.Expr:
        return tree.Apply("parts", tuple(arg.written() for arg in self.args))


@dataclass(frozen=True, eq=False, repr=False)
class Every(Term):
    """All the values of a sort. It is no value itself: only `all`, `any` and `in` take it."""

    members: Sort

    def __post_init__(self) -> None:
        sort = Sort("Every", (self.members,))
        self._settle(sort, sort)

    def written(self) -> tree.Expr:
        return tree.Every(tree.WrittenSort.of(self.members))


@dataclass(frozen=True, eq=False, repr=False)
class Connective(Term):
    """`and`, `or` and `implies` reach their right side only if the left leaves the value open."""

    kind: Logic
    args: tuple[Term, ...]

    def __post_init__(self) -> None:
        for arg in self.args:
            expect(arg, sorts.BOOL)
        self._settle(sorts.BOOL, self.kind, self.args)


@dataclass(frozen=True, eq=False, repr=False)
class Conditional(Term):
    condition: Term
    then: Term
    otherwise: Term

    def __post_init__(self) -> None:
        expect(self.condition, sorts.BOOL)
        vars(self)["args"] = self.condition, self.then, self.otherwise
        self._settle(_common_sort(self.args[1:]), "if", self.args)


@dataclass(frozen=True, eq=False, repr=False)
class Listing(Term):
    """A list, set or tuple that is written out."""

    kind: Brackets
    args: tuple[Term, ...]

    def __post_init__(self) -> None:
        if self.kind is Brackets.TUPLE:
            sort = Sort("Tuple", tuple(arg.sort for arg in self.args))
        else:
            sort = Sort(self.kind.name.title(), (_common_sort(self.args),))
        self._settle(sort, self.kind, self.args)


@dataclass(frozen=True, eq=False, repr=False)
class Projection(Term):
    """An entry of a tuple. The arguments are the tuple and a position that is written out."""

    args: tuple[Term, ...]

    def __post_init__(self) -> None:
        self._settle(self.args[0].sort.args[self.position], "at", self.args)

    @property
    def position(self) -> int:
        """Counted from 0."""
        size = len(self.args[0].sort.args)
        match self.args[1:]:
            case [Number(int(number))] if 1 <= number <= size:
                return number - 1
        raise InputError(f"This tuple takes a position written out, 1 to {size}.", self.place)


@dataclass(frozen=True)
class Generator(Node):
    """`for name in domain if condition`."""

    name: str
    domain: Term
    condition: Term | None = None

    @property
    def variable(self) -> Variable:
        return member_of(self.name, self.domain)


@dataclass(frozen=True, eq=False, repr=False)
class Aggregate(Term):
    kind: Fold
    body: Term
    generators: tuple[Generator, ...]

    def __post_init__(self) -> None:
        free, parts = self.body.free, [self.body]
        for each in reversed(self.generators):
            if each.condition:
                expect(each.condition, sorts.BOOL)
                free |= each.condition.free
            free -= each.variable.free
            if each.name in dict(free):
                raise InputError(f"`{each.name}` has another sort than its range.", self.place)
            free |= each.domain.free
            parts += [each.condition, each.domain] if each.condition else [each.domain]
        head = self.kind, *((each.name, bool(each.condition)) for each in self.generators)
        self._settle(self._folded_sort(), head, tuple(reversed(parts)))
        vars(self).update(free=free, depth=self.depth + len(self.generators))

    def _may_be_unbounded(self, position: int) -> bool:
        return self.kind in (Fold.ALL, Fold.ANY)  # whose other parts are formulas

    def _folded_sort(self) -> Sort:
        kind, sort = self.kind, self.body.sort
        if kind in (Fold.LIST, Fold.SET):
            return Sort(kind.title(), (sort,))
        if kind in (Fold.ALL, Fold.ANY):
            expect(self.body, sorts.BOOL)
        elif kind in (Fold.MIN, Fold.MAX):
            expect(self.body, sorts.REAL)
        elif sort not in _SUMMABLE and (kind, sort) != (Fold.SUM, sorts.WORD):
            hint = " To count, write sum(1 for x in S if ...)." if sort == sorts.BOOL else ""
            raise InputError(f"`{kind}` does not take values of sort {sort}.{hint}", self.place)
        return sorts.INT if sort == sorts.NOTHING else sort

    def written(self) -> tree.Expr:
        generators = tuple(
            tree.Generator(
                g.name, g.domain.written(), g.condition.written() if g.condition else None
            )
            for g in self.generators
        )
        return tree.Over(str(self.kind), self.body.written(), generators)


TRUE, FALSE = Truth(True), Truth(False)
ZERO, ONE = Number(0), Number(1)


def member_of(name: str, domain: Term) -> Variable:
    """The variable of `for name in domain`."""
    if sort := sorts.member_sort(domain.sort):
        return Variable(name, sort)
    message = f"`for {name} in` needs a range, set, list, code or alphabet, not {domain.sort}."
    raise InputError(message, domain.place)


def expect(term: Term, wanted: Sort) -> Term:
    if not sorts.fits(term.sort, wanted):
        need = "A formula, true or false," if wanted == sorts.BOOL else f"A value of sort {wanted}"
        message = f"{need} is needed here, but `{str(term)[:80]}` has sort {term.sort}."
        raise InputError(message, term.place)
    return term


def expect_arguments(term: Term, name: str, wanted: Sequence[Sort]) -> None:
    """For a function variable or a constructor, which converts none of its arguments."""
    given = [arg.sort for arg in term.args]
    if len(given) != len(wanted) or not all(map(sorts.may_stand_for, given, wanted)):
        message = f"`{name}` takes {_shown(wanted)}, but was given {_shown(given)}."
        raise InputError(message, term.place)


def _common_sort(items: Sequence[Term]) -> Sort:
    common = sorts.NOTHING
    for item in items:
        joined = sorts.join(common, item.sort)
        if joined is None:
            message = f"This has sort {item.sort}, but what comes before has {common}."
            raise InputError(message, item.place)
        common = joined
    return common


def _shown(parameters: Sequence[Sort]) -> str:
    return f"({', '.join(map(str, parameters))})"


def _misapplied(term: Call | Use, offered: list[list[Sort]]) -> InputError:
    name, given = term.name, [arg.sort for arg in term.args]
    if name.isidentifier() and name not in (*_OPERATOR_NAMES, "in", "mod"):
        wanted = " or ".join(dict.fromkeys(map(_shown, offered)))
        return InputError(f"`{name}` takes {wanted}, but was given {_shown(given)}.", term.place)
    name = _OPERATOR_NAMES.get(name, name)
    return InputError(f"`{name}` does not apply to {' and '.join(map(str, given))}.", term.place)
