"""Gives expressions and definitions their meaning: finds each name, and so makes typed terms."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Protocol

from codelemma._core.checkers.elaboration.construction import fresh
from codelemma._core.checkers.elaboration.notation import NotationReader, UnknownName
from codelemma._core.checkers.elaboration.spellings import names_within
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
from codelemma._core.checkers.syntax.printer import expression_text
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
    def notations(self) -> Iterable[tree.Definition]: ...


def unknown(what: str, name: str, known: Iterable[str], place: Place | None = None) -> InputError:
    """The error for an unknown name, which suggests the nearest known one."""
    return InputError(
        f"There is no {what} `{name[:100]}`. {did_you_mean(name, known)}".strip(), place
    )


def elaborate(expr: tree.Expr, scope: Definitions | None, bound: Sorts | None = None) -> Term:
    """`bound` has the sorts of the variables. With no scope, only the vocabulary is in view."""
    variables = {name: Variable(name, sort) for name, sort in (bound or {}).items()}
    return _Elaborator(scope, variables).term(expr)


def elaborate_formula(expr: tree.Expr, scope: Definitions | None, bound: Sorts) -> Term:
    return expect(elaborate(expr, scope, bound), sorts.BOOL)


def has_definition(name: str, scope: Definitions) -> bool:
    """Whether `unfold` can take this name."""
    return bool(scope.definition(name)) or any(each.definition for each in meanings(name))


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


def used_names(expr: tree.Expr, known: Container[str]) -> list[str]:
    """`written_names`, where a name that is notation gives the variables in it."""
    names = [part for name in written_names(expr) for part in names_within(name, known)]
    is_transpose = "T" in names and names.count("T") == expression_text(expr).count("^T")
    return [name for name in names if name in known or not (is_transpose and name == "T")]


class _Elaborator(NotationReader):
    def __init__(self, scope: Definitions | None, variables: _Variables) -> None:
        super().__init__(variables)
        self.scope = scope

    def is_term(self, name: str) -> bool:
        return bool(meanings(name) or (self.scope and name in self.scope.definition_names()))

    def notations(self) -> Iterable[tree.Definition]:
        return self.scope.notations() if self.scope else ()

    def _definition(self, name: str) -> Definition | None:
        return self.scope.definition(name) if self.scope else None

    def meaning(self, expr: tree.Expr, slots: _Variables) -> Term:
        return _FormMeanings(self.scope, slots).term(expr)

    def plainly(self, expr: tree.Expr) -> Term:
        scope, variables = self.scope, self.variables
        match expr:
            case tree.Number(value):
                return Number(value, origin=expr)
            case tree.Truth(truth):
                return Truth(truth, origin=expr)
            case tree.Text(text):
                return Text(text, origin=expr)
            case tree.Name(name) if name in variables:
                if variables[name].sort.name == "Function":
                    raise InputError(
                        f"`{name}` is a function. Apply it, as in {name}(x).", expr.place
                    )
                return Variable(variables[name].name, variables[name].sort, origin=expr)
            case tree.Name(name) if is_constant(name, scope):
                return self._application(tree.Apply(name, (), span=expr.span, caret=expr.caret))
            case tree.Name(name):
                raise self._unknown("variable", expr, variables)
            case tree.Apply():
                return self._application(expr)
            case tree.Every() if tree.is_unsaid(expr):
                raise InputError("Say what this variable ranges over, as in x ∈ C.", expr.place)
            case tree.Every(members):
                return Every(require_whole_sort(members.sort, expr.place), origin=expr)
            case tree.Lambda():
                raise InputError(
                    "A function with `->` can only stand for a function variable.", expr.place
                )
        return self._aggregate(expr)

    def _application(self, expr: tree.Apply) -> Term:
        name, scope, variables = expr.name, self.scope, self.variables
        args = tuple(map(self.term, expr.args))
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
        if definition := self._definition(name):
            return Use(definition, args, origin=expr)
        if meanings(name):
            return Call(name, args, origin=expr)
        if name in variables:
            given = " and ".join(str(arg.sort) for arg in args) or "nothing"
            message = f"`{name}` is a variable, and `{name}(...)` has no meaning for {given}."
            raise InputError(message, expr.place)
        if wanted := scope and scope.part_sorts(name):
            made = Construct(Sort(name), args, origin=expr)
            expect_arguments(made, name, wanted)
            return made
        if name == "parts":
            return _parts(expr, args, scope)
        if name in tree.AGGREGATES:
            raise InputError(f"Write {name}(... for x in S).", expr.place)
        raise self._unknown(
            "term", expr, [*vocabulary(), *(scope.definition_names() if scope else ())]
        )

    def _unknown(self, what: str, expr: tree.Name | tree.Apply, known: Iterable[str]) -> InputError:
        error = UnknownName(unknown(what, expr.name, known).message, expr.place)
        error.name, error.in_view, error.is_applied = expr.name, (*self.variables,), what == "term"
        return error

    def _aggregate(self, expr: tree.Over) -> Term:
        generators, inner, variables = [], self, self.variables
        for each, following in zip(expr.generators, (*expr.generators[1:], None), strict=True):
            if not each.is_sibling:
                domain = inner.term(each.domain)
            # In `for i, j in 1..i` the range of j does not see the new i, which so is renamed.
            taken = {other.name for written, other in variables.items() if written != each.name}
            if following and following.is_sibling:
                taken |= domain.free_names
            variable = member_of(fresh(each.name, taken), domain)
            variables = {**variables, each.name: variable}
            inner = type(self)(self.scope, variables)
            condition = expect(inner.term(each.condition), sorts.BOOL) if each.condition else None
            generators.append(Generator(variable.name, domain, condition, origin=each))
        body = inner.term(expr.body)
        return Aggregate(Fold(expr.kind), body, tuple(generators), origin=expr)


class _FormMeanings(_Elaborator):
    """The plain language alone, in which no `define` hides a term of the vocabulary."""

    def term(self, expr: tree.Expr) -> Term:
        return self.plainly(expr)

    def _definition(self, name: str) -> Definition | None:
        return None if meanings(name) else super()._definition(name)


def _parts(expr: tree.Apply, args: tuple[Term, ...], scope: Definitions | None) -> Parts:
    found = scope.part_sorts(args[0].sort.name) if scope and len(args) == 1 else None
    if not found:
        raise InputError("`parts` takes one value, of a sort that has a `sort` block.", expr.place)
    return Parts(args, Sort("Tuple", found) if found[1:] else found[0], origin=expr)


def _is_applicable(sort: Sort) -> bool:
    return any(meaning.parameters[0][1] == sort for meaning in meanings("of"))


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
    return Definition(*heading, body, parsed.sources, parsed.notes, parsed.notation, origin=parsed)


def declare(name: str, sort: Sort, bound: dict[str, Sort], place: Place) -> None:
    if name in bound:
        raise InputError(f"`{name}` already has a meaning here. Choose another name.", place)
    bound[name] = sort
