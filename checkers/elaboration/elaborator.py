"""Gives expressions and definitions their meaning: finds each name, and so makes typed terms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Protocol

from codelemma._core.checkers.elaboration.construction import fresh
from codelemma._core.checkers.elaboration.terms import (
    Aggregate,
    Applied,
    Brackets,
    Call,
    Conditional,
    Connective,
    Construct,
    Definition,
    Every,
    Fold,
    Generator,
    Listing,
    Logic,
    Number,
    Parts,
    Projection,
    Term,
    Text,
    Truth,
    Use,
    Variable,
    expect,
    expect_arguments,
    member_of,
)
from codelemma._core.checkers.elaboration.traversal import unbounded_sorts
from codelemma._core.checkers.elaboration.written_sorts import (
    require_known_variables,
    require_sort,
    require_whole_sort,
)
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.sorts import Sorts
from codelemma._core.checkers.vocabulary.table import meanings, vocabulary
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import did_you_mean

_Variables = Mapping[str, Variable]  # by their names as written
_OPERATORS = ("at", "of", "neg")


class Definitions(Protocol):
    """The `define`s that are in view, and the parts that the library's `sort` blocks give."""

    def definition(self, name: str) -> Definition | None: ...
    def definition_names(self) -> list[str]: ...
    def part_sorts(self, name: str) -> tuple[Sort, ...] | None: ...


def unknown(what: str, name: str, known: Iterable[str], place: Place | None = None) -> InputError:
    """The error for an unknown name, which suggests the nearest known one."""
    return InputError(
        f"There is no {what} `{name[:100]}`. {did_you_mean(name, known)}".strip(), place
    )


def elaborate(expr: tree.Expr, scope: Definitions | None, bound: Sorts | None = None) -> Term:
    """`bound` has the sorts of the variables. With no scope, only the vocabulary is in view."""
    return _term(expr, scope, {name: Variable(name, sort) for name, sort in (bound or {}).items()})


def elaborate_formula(expr: tree.Expr, scope: Definitions | None, bound: Sorts) -> Term:
    return expect(elaborate(expr, scope, bound), sorts.BOOL)


def is_constant(name: str, scope: Definitions | None) -> bool:
    """Whether the name is a term by itself, with no brackets."""
    if definition := scope and scope.definition(name):
        return not definition.parameters
    return any(not meaning.parameters for meaning in meanings(name))


def written_names(expr: tree.Expr) -> Iterator[str]:
    """Each name that stands bare, and that the expression does not bind itself."""
    if isinstance(expr, tree.Name):
        yield expr.name
    for arg in expr.args if isinstance(expr, tree.Apply) else ():
        yield from written_names(arg)
    if isinstance(expr, tree.Lambda):
        yield from (name for name in written_names(expr.body) if name not in expr.names)
    if isinstance(expr, tree.Over):
        bound: set[str] = set()
        for each in expr.generators:
            yield from (name for name in written_names(each.domain) if name not in bound)
            bound.add(each.name)
            if each.condition:
                yield from (name for name in written_names(each.condition) if name not in bound)
        yield from (name for name in written_names(expr.body) if name not in bound)


def _term(expr: tree.Expr, scope: Definitions | None, variables: _Variables) -> Term:
    match expr:
        case tree.Number(value):
            return Number(value, origin=expr)
        case tree.Truth(truth):
            return Truth(truth, origin=expr)
        case tree.Text(text):
            return Text(text, origin=expr)
        case tree.Name(name) if name in variables:
            if variables[name].sort.name == "Function":
                raise InputError(f"`{name}` is a function. Apply it, as in {name}(x).", expr.place)
            return Variable(variables[name].name, variables[name].sort, origin=expr)
        case tree.Name(name) if is_constant(name, scope):
            return _application(
                tree.Apply(name, (), span=expr.span, caret=expr.caret), scope, variables
            )
        case tree.Name(name):
            raise unknown("variable", name, variables, expr.place)
        case tree.Apply():
            return _application(expr, scope, variables)
        case tree.Every(members):
            return Every(require_whole_sort(members.sort, expr.place), origin=expr)
        case tree.Lambda():
            raise InputError(
                "A function with `->` can only stand for a function variable.", expr.place
            )
    return _aggregate(expr, scope, variables)


def _application(expr: tree.Apply, scope: Definitions | None, variables: _Variables) -> Term:
    name = expr.name
    args = tuple(_term(arg, scope, variables) for arg in expr.args)
    if name in tree.CONNECTIVES:
        return Connective(Logic(name), args, origin=expr)
    if name == "if":
        return Conditional(*args, origin=expr)
    if name in tuple(Brackets):
        return Listing(Brackets(name), args, origin=expr)
    if name == "at" and args and args[0].sort.name == "Tuple":
        return Projection(args, origin=expr)
    if name in variables and name not in _OPERATORS:
        if variables[name].sort.name == "Function":
            return Applied(replace(variables[name], origin=expr), args, origin=expr)
        if _is_applicable(variables[name].sort):
            return Call("of", (replace(variables[name], origin=expr), *args), origin=expr)
    if definition := scope and scope.definition(name):
        return Use(definition, args, origin=expr)
    if meanings(name):
        return Call(name, args, origin=expr)
    if name in variables:
        message = f"`{name}` is a variable. A product needs its `*`, as in {name}*(...)."
        raise InputError(message, expr.place)
    if wanted := scope and scope.part_sorts(name):
        made = Construct(Sort(name), args, origin=expr)
        expect_arguments(made, name, wanted)
        return made
    if name == "parts":
        return _parts(expr, args, scope)
    if name in tree.AGGREGATES:
        raise InputError(f"Write {name}(... for x in S).", expr.place)
    raise unknown(
        "term", name, [*vocabulary(), *(scope.definition_names() if scope else ())], expr.place
    )


def _parts(expr: tree.Apply, args: tuple[Term, ...], scope: Definitions | None) -> Parts:
    found = scope.part_sorts(args[0].sort.name) if scope and len(args) == 1 else None
    if not found:
        raise InputError("`parts` takes one value, of a sort that has a `sort` block.", expr.place)
    return Parts(args, Sort("Tuple", found) if found[1:] else found[0], origin=expr)


def _is_applicable(sort: Sort) -> bool:
    return any(meaning.parameters[0][1] == sort for meaning in meanings("of"))


def _aggregate(expr: tree.Over, scope: Definitions | None, variables: _Variables) -> Term:
    generators = []
    for each, following in zip(expr.generators, (*expr.generators[1:], None), strict=True):
        if not each.is_sibling:
            domain = _term(each.domain, scope, variables)
        # In `for i, j in 1..i` the range of j does not see the new i, which so needs a new name.
        taken = {other.name for written, other in variables.items() if written != each.name}
        if following and following.is_sibling:
            taken |= domain.free_names
        variable = member_of(fresh(each.name, taken), domain)
        variables = {**variables, each.name: variable}
        condition = (
            expect(_term(each.condition, scope, variables), sorts.BOOL) if each.condition else None
        )
        generators.append(Generator(variable.name, domain, condition, origin=each))
    body = _term(expr.body, scope, variables)
    return Aggregate(Fold(expr.kind), body, tuple(generators), origin=expr)


def elaborate_definition(parsed: tree.Definition, scope: Definitions) -> Definition:
    if parsed.name in _OPERATORS:
        raise InputError(f"The name `{parsed.name}` belongs to an operator.", parsed.place)
    bound: dict[str, Sort] = {}
    parameters = tuple((each.name, each.sort.sort) for each in parsed.parameters)
    for name, sort in parameters:
        require_sort(sort, parsed.place)
        declare(name, sorts.base(sort), bound, parsed.place)
    body = elaborate(parsed.body, scope, bound)
    require_known_variables(unbounded_sorts([body]), bound.values(), parsed.place)
    heading = parsed.name, parsed.title, parameters
    return Definition(*heading, body, parsed.sources, parsed.notes, origin=parsed)


def declare(name: str, sort: Sort, bound: dict[str, Sort], place: Place) -> None:
    if name in bound:
        raise InputError(f"`{name}` already has a meaning here. Choose another name.", place)
    bound[name] = sort
