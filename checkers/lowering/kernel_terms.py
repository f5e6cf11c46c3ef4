"""A typed term for the kernel: overloads resolved, conversions written, a variable to a binder."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Protocol

from codelemma._core.checkers.elaboration import terms as typed
from codelemma._core.checkers.elaboration.construction import call, nameless, substitute, with_args
from codelemma._core.checkers.elaboration.schemas import fill
from codelemma._core.checkers.elaboration.terms import Fold
from codelemma._core.checkers.elaboration.traversal import reading_builds, walk
from codelemma._core.checkers.kernel import sorts as kernel_sorts
from codelemma._core.checkers.kernel import terms
from codelemma._core.checkers.kernel.sorts import Sort, require
from codelemma._core.checkers.kernel.terms import (
    ONE,
    PRIMITIVES,
    TRUE,
    ZERO,
    Apply,
    Constant,
    Literal,
    Symbol,
    Term,
    Variable,
    bind,
)
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.meanings import read_sort
from codelemma._core.checkers.vocabulary.table import meanings

if TYPE_CHECKING:
    from codelemma._core.checkers.kernel.definitions import DefinedSort

# Only lists and sets are collections in the kernel. These give the members of the others.
CONVERSIONS = ("set(Code)", "set(Alphabet)", "list(Word)")
# How a code was built, which equal codes need not share. A term that reads it takes it last.
BUILD = read_sort("List(Tuple(Word, Word, Int, Bool))")
BUILT_FROM = "built_from"
TEXT = "text "  # before a piece of text, in the name of the constant that stands for it
FOLDS = {Fold.MIN: "least", Fold.MAX: "greatest", Fold.SUM: "sum_of", Fold.PROD: "prod_of"}
UNITS = {"sum": ZERO, "prod": ONE}


class Table(Protocol):
    """Where the symbols come from."""

    def sort(self, sort: tree.Sort) -> Sort: ...
    def defined_sort(self, name: str) -> DefinedSort | None: ...
    def symbol(self, name: str) -> Symbol: ...
    def of_define(self, definition: typed.Definition) -> Symbol: ...
    def depth_of(self, term: typed.Term) -> list[int]: ...
    def opaque(
        self,
        name: str,
        origin: tuple[tuple[typed.Variable, ...], typed.Term],
        taken: Sequence[Sort],
        result: Sort,
    ) -> Symbol: ...


def symbol_name(term: typed.Call) -> str | None:
    """The name of the symbol that a call applies, or None for a primitive."""
    meaning, name = term.choice.meaning, term.name
    taken = [sort for _, sort in meaning.parameters]
    if term.args and (conversion := f"{name}({term.args[0].sort})") in CONVERSIONS:
        return conversion
    is_structural = any(sorts.variables_in(sort) for sort in taken)
    if (is_structural or {*taken} <= {*sorts.NUMBERS}) and name in (*PRIMITIVES, "!=", "length"):
        return None
    # A term that has a meaning for complex numbers has the same one for real numbers.
    widened = [sorts.COMPLEX if sort == sorts.REAL else sort for sort in taken]
    name = "=" if name == "!=" else name
    others = (
        m
        for wanted in (widened, taken)
        for m in meanings(name)
        if [*dict(m.parameters).values()] == wanted
    )
    return next(others).signature


def build_name(variable: Variable | typed.Variable) -> str:
    """That of the variable which says how the codes in this one were built."""
    return f"{variable.name} as built"


def _holds_codes(sort: tree.Sort) -> bool:
    return "Code" in sorts.names_in(sort)


def _places_of_uses(term: typed.Term) -> list[tuple[int, str]]:
    return [(i, part.name) for i, part in enumerate(walk(term)) if isinstance(part, typed.Use)]


class Lowering:
    """`recursive` has the function variable that stands for a symbol in its own definition."""

    def __init__(self, table: Table, recursive: Mapping[str, Variable] | None = None) -> None:
        self.table, self.recursive = table, recursive or {}

    def variable(self, variable: typed.Variable) -> Variable:
        return Variable(variable.name, self.table.sort(variable.sort))

    def term(self, term: typed.Term, wanted: Sort | None = None) -> Term:
        """`wanted` settles the sort of an empty list or set, which is otherwise of integers."""
        if "Nothing" not in sorts.names_in(term.sort):
            return self._lowered(term, None)
        wanted = wanted and _settled(term.sort, self.table.sort(term.sort), wanted)
        found = self._lowered(term, wanted)
        if not wanted or kernel_sorts.may_fit(found.sort, wanted):
            return found
        hole = typed.Variable("x", term.sort)
        return Apply(
            self.table.opaque(f"as {found.sort} {wanted}", ((hole,), hole), [found.sort], wanted),
            found,
        )

    def _lowered(self, term: typed.Term, wanted: Sort | None) -> Term:
        sort = wanted or self.table.sort(term.sort)
        match term:
            case typed.Number(value) | typed.Truth(value):
                return Literal(value)
            case typed.Text(text):
                return Apply(self.table.symbol(TEXT + text))
            case typed.Variable():
                return self.variable(term)
            case typed.Every():
                return Constant(sort)
            case typed.Listing(kind, args):
                inner = sort.args if kind is typed.Brackets.TUPLE else sort.args * len(args)
                return Apply(kind.value, *map(self.term, args, inner)) if args else Constant(sort)
            case typed.Conditional(condition, then, otherwise):
                return Apply(
                    "if", self.term(condition), self.term(then, sort), self.term(otherwise, sort)
                )
            case typed.Connective(kind, args):
                return Apply(kind.value, *(self.term(arg, kernel_sorts.BOOL) for arg in args))
            case typed.Projection(args):
                return Apply("part", *map(self.term, args))
            case typed.Applied(function, args):
                head = self.variable(function)
                return Apply("apply", head, *map(self.term, args, head.sort.args))
            case typed.Construct() | typed.Parts():
                return self._represented(term)
            case typed.Aggregate():
                binds_codes = any(_holds_codes(each.domain.sort) for each in term.generators)
                return (
                    self._as_written(term)
                    if binds_codes and reading_builds([term])
                    else self._aggregate(term)
                )
            case typed.Use(definition, args) if not reading_builds([definition.body]):
                filled = [sorts.filled(sort, term.filling) for _, sort in definition.parameters]
                return Apply(self.table.of_define(definition), *map(self._argument, args, filled))
            case typed.Call():
                return self._call(term)
        return self._as_written(term)

    def _represented(self, term: typed.Construct | typed.Parts) -> Term:
        is_new = isinstance(term, typed.Construct)
        defined = self.table.defined_sort((term if is_new else term.args[0]).sort.name)
        assert defined
        symbol = defined.constructor if is_new else defined.parts
        return Apply(symbol, *map(self.term, term.args, (each.sort for each in symbol.parameters)))

    def collection(self, term: typed.Term, wanted: Sort | None = None) -> Term:
        for name in CONVERSIONS:
            if name.endswith(f"({term.sort})"):
                return self._applied(name, [self.term(term)])
        return self.term(term, wanted)

    def _argument(self, arg: typed.Term, wanted: tree.Sort) -> Term:
        if wanted.name in ("Collection", "Set"):
            return self.collection(arg, self.table.sort(wanted))
        if sorts.conversion(arg.sort, wanted):
            arg = call("alphabet", arg)
        return self.term(arg, self.table.sort(wanted))

    def _applied(self, name: str, args: Sequence[Term]) -> Term:
        if name in self.recursive:
            return Apply("apply", self.recursive[name], *args)
        return Apply(self.table.symbol(name), *args)

    def _call(self, term: typed.Call) -> Term:
        name, taken = symbol_name(term), term.choice.parameters
        if term.name == "!=":
            return Apply("not", self._call(call("=", *term.args)))
        if term.name == "=" and taken[0] == sorts.INT:
            return self._call(call("=", *term.args[::-1]))
        if term.name == "alphabet" and taken == (sorts.ALPHABET,):
            return self._argument(term.args[0], sorts.ALPHABET)
        if name in CONVERSIONS:
            return self.collection(term.args[0])
        args = [*map(self._argument, term.args, taken)]
        if not term.choice.meaning.extensional:
            args.append(self.build(term.args[0]))
        if term.name == "in" and args[1].head == "every":
            return Apply("=", args[0], args[0])
        return (
            self._applied(name, args)
            if name
            else Apply("size" if term.name == "length" else term.name, *args)
        )

    def build(self, code: typed.Term) -> Term:
        """How a code was built, as far as its text shows."""
        if isinstance(code, typed.Variable):
            return Variable(build_name(code), self.table.sort(BUILD))
        if isinstance(code, typed.Call) and (meaning := code.choice.meaning).build:
            parts = dict(zip(dict(meaning.parameters), code.args, strict=True))
            return self.term(fill(meaning.build, **parts))
        return self._as_written(call(BUILT_FROM, code))

    def _aggregate(self, term: typed.Aggregate) -> Term:
        kind, body = term.kind, self.term(term.body)
        is_nested = kind in (Fold.ALL, Fold.ANY) or (kind in UNITS and term.sort in sorts.NUMBERS)
        made = "set" if kind is Fold.SET else "list"
        for each in reversed(term.generators):
            domain = self.collection(each.domain)
            # The kernel may see that the members have a narrower sort.
            variable = Variable(each.name, kernel_sorts.members_of(domain.sort))
            narrower = {self.variable(each.variable): variable}
            condition = self.term(each.condition) if each.condition else TRUE
            if variable not in narrower:
                condition, body = (terms.substitute(part, narrower) for part in (condition, body))
            if not is_nested:
                body = bind(made, variable, domain, body, condition)
                made = "union" if kind is Fold.SET else "concat"
            elif kind in UNITS:
                body = Apply("if", condition, body, UNITS[kind]) if each.condition else body
                body = Apply(kind.value, bind("list", variable, domain, body))
            else:
                body = (
                    Apply("implies" if kind is Fold.ALL else "and", condition, body)
                    if each.condition
                    else body
                )
                body = bind(kind.value, variable, domain, body)
        if is_nested or kind not in FOLDS:
            return body
        if kind in (Fold.MIN, Fold.MAX):
            return Apply(FOLDS[kind], body)
        name = symbol_name(call(FOLDS[kind], typed.Variable("L", tree.Sort("List", (term.sort,)))))
        assert name
        return self._applied(name, [body])

    def _as_written(self, term: typed.Term) -> Term:
        """A term that reads how a code was built. All that is known is what it is a function of.

        That is its parts that hold no code, and each variable that holds one, with its build.
        """
        holes: list[typed.Variable] = []
        args: list[Term] = []

        def hole(part: typed.Term) -> typed.Variable:
            holes.append(typed.Variable(f"h{len(holes)}", part.sort))
            args.append(self.term(part))
            return holes[-1]

        def hollowed(part: typed.Term) -> typed.Term:
            if isinstance(part, typed.Variable) or not (part is term or _holds_codes(part.sort)):
                return hole(part)
            if isinstance(part, typed.Call | typed.Use | typed.Listing):
                return with_args(part, tuple(map(hollowed, part.args)))
            # Any other may leave a part out, so that part need have no value.
            free = dict.fromkeys(each for each in walk(part) if each.head in part.free)
            return substitute(
                part, {x.name: hole(x) for x in free if isinstance(x, typed.Variable)}
            )

        template = hollowed(term)
        # A function is no argument of the symbol, and in its name may read as a built-in term.
        require(
            all(sort.name != "Function" for _, sort in template.free),
            "Proofs cannot ask how a code was built where a function variable takes part in it.",
        )
        taken = [self.table.sort(each.sort) for each in holes]
        builds = [
            Variable(build_name(a), self.table.sort(BUILD))
            for h, a in zip(holes, args, strict=True)
            if _holds_codes(h.sort) and isinstance(a, Variable)
        ]
        depth = self.table.depth_of(template)
        name = f"built{depth} {nameless(template)} {[str(each.sort) for each in holes]}"
        # The text alone does not tell a user's `define` from a hole or a built-in of its name.
        if any(depth):
            name += f" {_places_of_uses(template)}"
        symbol = self.table.opaque(
            name,
            ((*holes,), template),
            [*taken, *(each.sort for each in builds)],
            self.table.sort(term.sort),
        )
        return Apply(symbol, *args, *builds)


def _settled(written: tree.Sort, default: Sort, wanted: Sort) -> Sort:
    """The sort of a term, with what is wanted in place of each Nothing."""
    if written == sorts.NOTHING:
        return wanted
    if len(written.args) != len(wanted.args) or not written.args:
        return default
    return Sort(default.name, tuple(map(_settled, written.args, default.args, wanted.args)))
