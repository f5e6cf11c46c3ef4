"""Terms. Each works out its sort as it is made, and has a value of that sort or none.

A formula *holds* when it is defined and true. An operation has no value where an argument has
none, but for the later arguments of `and`, `or`, `implies`, `if` and of a function variable.
A bound variable is a de Bruijn index, so no substitution can capture one.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import count
from operator import is_
from typing import NamedTuple

from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel.sorts import (
    BOOL,
    COMPLEX,
    INT,
    NUMBERS,
    RAT,
    REAL,
    Refused,
    Sort,
    T,
    require,
)

_LARGEST = 200_000
_fresh = count()
_NONE: frozenset[Variable] = frozenset()


class Term:
    """`loose` is the number of binders that it needs around it. `size` counts its nodes."""

    __slots__ = ("_hash", "args", "free", "head", "loose", "size", "sort")
    head: Hashable
    args: tuple[Term, ...]
    sort: Sort
    free: frozenset[Variable]
    loose: int
    size: int

    def __init__(self, head: Hashable, args: tuple[Term, ...], sort: Sort) -> None:
        free, loose, size = _NONE, 0, 1
        for arg in args:
            free = free if arg.free <= free else free | arg.free
            loose, size = arg.loose if arg.loose > loose else loose, size + arg.size
        require(size <= _LARGEST, "This formula is too large.")
        self.head, self.args, self.sort = head, args, sort
        self.free, self.loose, self.size = free, loose, size
        self._hash = hash((head, args, sort))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        if not (
            isinstance(other, Term) and self._hash == other._hash and type(self) is type(other)
        ):
            return False
        return (self.head, self.sort, self.args) == (other.head, other.sort, other.args)


class Variable(Term):
    """It always has a value. One of sort Function(A, ..., R) is a partial function."""

    __slots__ = ("name",)

    def __init__(self, name: str, sort: Sort) -> None:
        parts = sort.args if sort.name == "Function" and sort.args[1:] else (sort,)
        require(all(map(sorts.holds_values, parts)), "No variable has this sort.")
        super().__init__(("variable", name), (), sort)
        self.name, self.free = name, frozenset([self])


class Bound(Term):
    __slots__ = ("index",)

    def __init__(self, index: int, sort: Sort) -> None:
        super().__init__(("bound", index), (), sort)
        self.index, self.loose = index, index + 1


class Literal(Term):
    """A truth value, or a number from 0."""

    __slots__ = ("value",)

    def __init__(self, value: bool | int | Fraction) -> None:
        require(value >= 0, "A numeral has no sign.")
        require(isinstance(value, int) or value.denominator > 1, "A whole numeral is no fraction.")
        sort = BOOL if isinstance(value, bool) else INT if isinstance(value, int) else RAT
        super().__init__(("literal", value), (), sort)
        self.value = value


class Constant(Term):
    """By its sort: the empty list, the empty set, or the unbounded range of `all` or `any`."""

    __slots__ = ()

    def __init__(self, sort: Sort) -> None:
        is_known = sort.name in ("List", "Set", "Every") and len(sort.args) == 1
        require(is_known and sorts.holds_values(sort.args[0]), f"No constant has sort {sort}.")
        super().__init__({"List": "[]", "Set": "{}"}.get(sort.name, "every"), (), sort)


@dataclass(frozen=True, eq=False)
class Symbol:
    """A function that is no primitive. `definitions.py` makes them, and says what they mean."""

    name: str
    parameters: tuple[Variable, ...]
    result: Sort
    domain: Term
    is_total: bool
    body: Term | None = None
    proof: str = ""
    itself: Variable | None = None
    measure: Term | None = None
    existence: Binder | None = None

    def sorts_for(self, args: Sequence[Term]) -> dict[Sort, Sort]:
        return sorts.matched((p.sort, a.sort) for p, a in zip(self.parameters, args, strict=False))

    def at(self, term: Term, args: Sequence[Term]) -> Term:
        """Its domain, body or measure, with arguments for its parameters."""
        found = self.sorts_for(args)
        values: dict[Variable, Term | Function] = dict(zip(self.parameters, args, strict=True))
        if self.itself:
            own = tuple(fresh(sorts.filled(each.sort, found)) for each in self.parameters)
            values[self.itself] = Function(own, Apply(self, *own))
        return substitute(term, values, found)


_COLLECTION = Sort("Collection", (T,))
# The sorts of the arguments and of the result. None is the widest sort among the arguments.
PRIMITIVES: dict[str, tuple[tuple[Sort, ...], Sort | None]] = {
    "not": ((BOOL,), BOOL),
    **dict.fromkeys(("and", "or", "implies", "iff"), ((BOOL, BOOL), BOOL)),
    "if": ((BOOL, T, T), T),
    "=": ((T, T), BOOL),
    **dict.fromkeys(("<", "<=", ">", ">="), ((REAL, REAL), BOOL)),
    **dict.fromkeys(("+", "-", "*"), ((COMPLEX, COMPLEX), None)),
    **dict.fromkeys(("/", "^"), ((COMPLEX, REAL), None)),
    "neg": ((COMPLEX,), None),
    "abs": ((REAL,), None),
    **dict.fromkeys(("min", "max"), ((REAL, REAL), None)),
    "mod": ((INT, INT), INT),
    **dict.fromkeys(("floor", "ceil"), ((REAL,), INT)),
    "is_integer": ((REAL,), BOOL),
    "..": ((REAL, REAL), Sort("Set", (INT,))),
    "in": ((T, _COLLECTION), BOOL),
    "size": ((_COLLECTION,), INT),
    "at": ((Sort("List", (T,)), INT), T),
    **dict.fromkeys(("sum", "prod"), ((Sort("List", (COMPLEX,)),), None)),
    **dict.fromkeys(("least", "greatest"), ((Sort("List", (REAL,)),), None)),
}


class Apply(Term):
    """The head is a symbol, a primitive, a kind of brackets, `part` or `apply`."""

    __slots__ = ()
    head: str | Symbol

    def __init__(self, head: str | Symbol, *args: Term) -> None:
        for arg in args[1:] if head == "apply" else args:
            require(arg.sort.name not in ("Function", "Every"), "This is no value.")
        super().__init__(head, args, _sort_of(head, args))


def _sort_of(head: str | Symbol, args: tuple[Term, ...]) -> Sort:
    given = tuple([arg.sort for arg in args])
    if isinstance(head, str) and head in PRIMITIVES:
        sort = _result(head, *PRIMITIVES[head], given)
        is_whole = head == "^" and sort == INT and isinstance(args[1], Literal)
        if head == "/" or (head == "^" and not is_whole):
            return sorts.common([sort, RAT if head == "/" or given[1] == INT else REAL])
        return sort
    match head, args:
        case "[]" | "{}", [_, *_]:
            return Sort("List" if head == "[]" else "Set", (sorts.common(given),))
        case "()", [_, _, *_]:
            return Sort("Tuple", given)
        case "part", [Term(sort=Sort("Tuple", parts)), Literal(sort=Sort("Int"), value=int(i))]:
            require(1 <= i <= len(parts), "This tuple has no such part.")
            return parts[i - 1]
        case "apply", [Variable(sort=Sort("Function", (*taken, value))), *_]:
            is_right = len(taken) == len(args) - 1 and all(map(sorts.fits, given[1:], taken))
            require(is_right, "This function takes other sorts.")
            return value
        case Symbol(), _:
            sort = _result(
                head.name, tuple([each.sort for each in head.parameters]), head.result, given
            )
            # A formula in complex numbers may be real, or whole, at real arguments.
            return (
                head.at(head.body, args).sort
                if sort == COMPLEX and head.body and head.proof and not head.itself
                else sort
            )
    raise Refused(f"`{head}` is no primitive of these sorts.")


@lru_cache(maxsize=4096)
def _result(
    name: str, wanted: tuple[Sort, ...], result: Sort | None, given: tuple[Sort, ...]
) -> Sort:
    found = sorts.matched(zip(wanted, given, strict=False))
    taken = [sorts.filled(each, found) for each in wanted]
    if len(taken) != len(given) or not all(map(sorts.may_fit, given, taken)):
        raise Refused(f"`{name}` does not apply to {' and '.join(map(str, given))}.")
    if result:
        return sorts.filled(result, found)
    return sorts.common(each if each in NUMBERS else each.args[0] for each in given)


class Binder(Term):
    """`all`, `any`, or a comprehension. Its arguments are the range, a condition and the body.

    A `list` or a `set` holds the values of the body; a `concat` or a `union` joins them. A set is
    gone through in one fixed order. `name` is only for showing, and takes no part in equality.
    """

    __slots__ = ("name",)
    head: str

    def __init__(self, kind: str, name: str, domain: Term, condition: Term, body: Term) -> None:
        sorts.members_of(domain.sort)
        if kind in ("all", "any"):
            sort, is_right = BOOL, body.sort == BOOL and condition == TRUE
        else:
            made = {"list": "List", "concat": "List", "set": "Set", "union": "Set"}.get(kind, "")
            require(made, "There is no such binder.")
            sort = Sort(made, (body.sort,)) if kind in ("list", "set") else body.sort
            is_right = sort.name == made and sorts.holds_values(sort) and domain.head != "every"
        require(is_right and condition.sort == BOOL, f"This `{kind}` is ill sorted.")
        super().__init__(kind, (domain, condition, body), sort)
        self.name, self.loose = name, max(domain.loose, condition.loose - 1, body.loose - 1)

    @property
    def domain(self) -> Term:
        return self.args[0]

    @property
    def members(self) -> Sort:
        return sorts.members_of(self.domain.sort)

    def condition_at(self, member: Term) -> Term:
        return _opened(self.args[1], member)

    def body_at(self, member: Term) -> Term:
        return _opened(self.args[2], member)


class Function(NamedTuple):
    """What a function variable may be replaced by."""

    parameters: tuple[Variable, ...]
    body: Term


TRUE, FALSE, ZERO, ONE = Literal(True), Literal(False), Literal(0), Literal(1)
Change = Callable[[Term, tuple[Sort, ...]], Term | None]


def _rebuilt(term: Term, change: Change, inner: tuple[Sort, ...] = ()) -> Term:
    """Put what `change` gives for each part. `inner` has the sorts that the binders above bind."""
    if (changed := change(term, inner)) is not None:
        return changed
    if isinstance(term, Apply):
        args = [_rebuilt(arg, change, inner) for arg in term.args]
        return term if all(map(is_, args, term.args)) else Apply(term.head, *args)
    if isinstance(term, Bound) and term.index < len(inner) and term.sort != inner[term.index]:
        return Bound(term.index, inner[term.index])
    if isinstance(term, Binder):
        domain = _rebuilt(term.domain, change, inner)
        inner = (sorts.members_of(domain.sort), *inner)
        condition, body = (_rebuilt(part, change, inner) for part in term.args[1:])
        return Binder(term.head, term.name, domain, condition, body)
    return term


def _opened(body: Term, member: Term) -> Term:
    def change(part: Term, inner: tuple[Sort, ...]) -> Term | None:
        is_own = isinstance(part, Bound) and part.index == len(inner)
        return member if is_own else None if part.loose else part

    return _rebuilt(body, change)


def _shifted(term: Term, by: int) -> Term:
    def change(part: Term, inner: tuple[Sort, ...]) -> Term | None:
        if part.loose <= len(inner):
            return part
        return Bound(part.index + by, part.sort) if isinstance(part, Bound) else None

    return _rebuilt(term, change) if by else term


def bind(kind: str, variable: Variable, domain: Term, body: Term, condition: Term = TRUE) -> Binder:
    require(variable.sort == sorts.members_of(domain.sort), "The range has other members.")

    def change(part: Term, inner: tuple[Sort, ...]) -> Term | None:
        if variable not in part.free:
            return part
        return Bound(len(inner), variable.sort) if part == variable else None

    name = variable.name.partition("%")[0]
    return Binder(kind, name, domain, _rebuilt(condition, change), _rebuilt(body, change))


def substitute(
    term: Term, values: Mapping[Variable, Term | Function], found: Mapping[Sort, Sort] | None = None
) -> Term:
    """Put values for free variables, and the sorts `found` for sort variables, all at once."""

    def change(part: Term, inner: tuple[Sort, ...]) -> Term | None:
        if not (found or part.loose) and part.free.isdisjoint(values):
            return part
        if isinstance(part, Variable):
            value = values.get(part) or Variable(part.name, sorts.filled(part.sort, found or {}))
            assert isinstance(value, Term), "A function variable stands only in `apply`."
            return _shifted(value, len(inner))
        if isinstance(part, Constant):
            return Constant(sorts.filled(part.sort, found or {}))
        function = (
            part.head == "apply" and isinstance(head := part.args[0], Variable) and values.get(head)
        )
        if isinstance(function, Function):
            args = [_rebuilt(arg, change, inner) for arg in part.args[1:]]
            return substitute(function.body, dict(zip(function.parameters, args, strict=True)))
        return None

    return _rebuilt(term, change)


def replaced(term: Term, change: Callable[[Term], Term]) -> Term:
    """Apply `change` to each part from the leaves up, with new variables for the bound ones."""
    if isinstance(term, Binder):
        domain = replaced(term.domain, change)
        member = fresh(sorts.members_of(domain.sort), term.name)
        condition, body = (replaced(_opened(part, member), change) for part in term.args[1:])
        term = bind(term.head, member, domain, body, condition)
    elif isinstance(term, Apply):
        term = Apply(term.head, *[replaced(arg, change) for arg in term.args])
    return change(term)


def fresh(sort: Sort, name: str = "x") -> Variable:
    """A variable that no other term has. No stored name has a percent sign."""
    return Variable(f"{name}%{next(_fresh)}", sort)


def in_order(variables: Iterable[Variable]) -> list[Variable]:
    return sorted(variables, key=lambda variable: (variable.name, str(variable.sort)))


def walk(term: Term) -> Iterator[Term]:
    yield term
    for arg in term.args:
        yield from walk(arg)


def defined(term: Term) -> Term:
    """The formula that holds just where the term has a value."""
    return TRUE if isinstance(term, Variable | Literal | Constant) else Apply("=", term, term)


def belongs(member: Term, domain: Term) -> Term:
    return TRUE if domain.head == "every" else Apply("in", member, domain)


def conjunction(formulas: Iterable[Term]) -> Term:
    return reduce(lambda first, second: Apply("and", first, second), [*formulas] or [TRUE])


def conjuncts(*formulas: Term) -> tuple[Term, ...]:
    """Formulas that all hold just when the given ones do, with no `and` and no `true`."""
    found: dict[Term, None] = {}
    for formula in formulas:
        require(formula.sort == BOOL and not formula.loose, "This is no formula.")
        if formula.head == "and":
            found |= dict.fromkeys(conjuncts(*formula.args))
        elif formula != TRUE:
            found[formula] = None
    return tuple(found)


def number(value: int | Fraction) -> Term:
    if value < 0:
        return Apply("neg", number(-value))
    top, bottom = Literal(value.numerator), Literal(value.denominator)
    return top if bottom == ONE else Apply("/", top, bottom)
