"""Gives parsed trees their meaning: finds each name in a scope, and checks the sorts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
from itertools import takewhile
from operator import attrgetter
from typing import TypeVar

from codelemma._core.checkers.elaboration import binders, sort_rules
from codelemma._core.checkers.elaboration.sort_rules import Sorts, unknown
from codelemma._core.checkers.elaboration.traversal import free_names, fresh, substitute, walk
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.parser import parse_expression
from codelemma._core.checkers.syntax.tree import (
    Apply,
    Binder,
    Definition,
    Expr,
    Module,
    Name,
    Over,
    Sort,
    Statement,
)
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import sort_names, terms
from codelemma._core.objects.base.errors import InputError
from codelemma._core.objects.base.limits import exceeded, limit, require

Block = TypeVar("Block", Statement, Definition)
_LEVELS_A_DEFINITION = 5


class Scope:
    """Named blocks, linked when first used. Its own names win over those of its parent.

    The mappings hold parsed blocks, and may parse them on demand.
    """

    def __init__(
        self,
        statements: Mapping[str, Statement] | None = None,
        definitions: Mapping[str, Definition] | None = None,
        parent: Scope | None = None,
    ) -> None:
        self.statements: Mapping[str, Statement] = {} if statements is None else statements
        self.definitions: Mapping[str, Definition] = {} if definitions is None else definitions
        self.parent = parent
        self._statements: dict[str, Statement] = {}
        self._definitions: dict[str, Definition] = {}
        self._linking: list[str] = []

    @staticmethod
    def of(module: Module, parent: Scope | None = None) -> Scope:
        """The scope of one file, with every block checked."""
        scope = Scope(by_name(module.statements), by_name(module.definitions), parent)
        for block in module.blocks:
            (scope.statement if isinstance(block, Statement) else scope.definition)(block.name)
        return scope

    def owner(self, name: str) -> Scope | None:
        """The nearest scope that has a statement of this name."""
        return self if name in self.statements else self.parent and self.parent.owner(name)

    def statement_names(self) -> list[str]:
        return [*self.statements, *(self.parent.statement_names() if self.parent else ())]

    def definition_names(self) -> list[str]:
        return [*self.definitions, *(self.parent.definition_names() if self.parent else ())]

    def statement(self, name: str) -> Statement:
        owner = self.owner(name)
        if owner is None:
            raise unknown("statement", name, self.statement_names())
        if name not in owner._statements:
            owner._statements[name] = link_statement(owner.statements[name], owner)
        return owner._statements[name]

    def definition(self, name: str) -> Definition | None:
        if name not in self.definitions:
            return self.parent.definition(name) if self.parent else None
        if name not in self._definitions:
            parsed = self.definitions[name]
            if name in self._linking:
                raise InputError(f"`{name}` is defined in terms of itself.", parsed.place)
            self._linking.append(name)
            try:
                self._definitions[name] = _link_definition(parsed, self)
            finally:
                self._linking.pop()
        return self._definitions[name]


def by_name(blocks: Iterable[Block]) -> dict[str, Block]:
    named: dict[str, Block] = {}
    for block in blocks:
        if block.name in named:
            message = f"The name `{block.name}` is already used, at {named[block.name].place}."
            raise InputError(message, block.place)
        named[block.name] = block
    return named


def link(expr: Expr, scope: Scope, bound: Sorts) -> tuple[Expr, Sort]:
    """The expression with its names found, and its sort."""
    if isinstance(expr, Name) and expr.name not in bound and _is_constant(expr.name, scope):
        expr = Apply(expr.name, (), place=expr.place)
    if isinstance(expr, Apply):
        return _link_application(expr, scope, bound)
    if not isinstance(expr, Over):
        return expr, sort_rules.leaf_sort(expr, bound)
    generators = []
    for each in expr.generators:
        if not each.is_sibling:
            domain, sort = link(each.domain, scope, bound)
        bound = {**bound, each.name: sort_rules.generated_sort(each, sort)}
        condition = each.condition and link_formula(each.condition, scope, bound)
        generators.append(replace(each, domain=domain, condition=condition))
    body, sort = link(expr.body, scope, bound)
    linked = replace(expr, body=body, generators=tuple(generators))
    return _without_siblings(linked), sort_rules.aggregate_sort(expr, sort)


def _without_siblings(expr: Over) -> Over:
    """The same aggregate, with each variable renamed that would capture in a sibling's range."""
    generators, body = list(expr.generators), expr.body
    for i in reversed(range(len(generators) - 1)):
        each, later = generators[i], generators[i + 1 :]
        siblings = sum(1 for _ in takewhile(attrgetter("is_sibling"), later))
        if siblings and each.name in free_names(each.domain):
            parts = list(walk(Over(expr.kind, body, tuple(generators))))
            taken = {part.name for part in parts if isinstance(part, Name)}
            taken |= {g.name for part in parts if isinstance(part, Over) for g in part.generators}
            name = fresh(each.name, taken)
            rest = substitute(Over(expr.kind, body, tuple(later)), {each.name: Name(name)})
            assert isinstance(rest, Over)
            kept = [
                replace(g, domain=each.domain, is_sibling=True) for g in rest.generators[:siblings]
            ]
            generators[i:] = [replace(each, name=name), *kept, *rest.generators[siblings:]]
            body = rest.body
    return replace(
        expr, body=body, generators=tuple(replace(g, is_sibling=False) for g in generators)
    )


def link_formula(expr: Expr, scope: Scope, bound: Sorts) -> Expr:
    linked, sort = link(expr, scope, bound)
    sort_rules.expect(expr, sort, sorts.BOOL)
    return linked


@cache
def builtin(text: str) -> Expr:
    """A formula of the vocabulary table. It uses only terms of the table, so needs no linking."""
    return parse_expression(text)


def _is_constant(name: str, scope: Scope) -> bool:
    if definition := scope.definition(name):
        return not definition.parameters
    return any(not meaning.parameters for meaning in terms().get(name, ()))


def _is_applicable(sort: Sort | None) -> bool:
    return any(meaning.parameters[0][1] == sort for meaning in terms()["of"])


def _link_application(expr: Apply, scope: Scope, bound: Sorts) -> tuple[Expr, Sort]:
    is_variable = expr.definition is None and expr.name not in ("at", "of", "neg")
    if is_variable and _is_applicable(bound.get(expr.name)):
        expr = Apply("of", (Name(expr.name, place=expr.place), *expr.args), place=expr.place)
    linked = [link(arg, scope, bound) for arg in expr.args]
    arg_sorts = [sort for _, sort in linked]
    definition = expr.definition or scope.definition(expr.name)
    if not (definition or expr.name in terms() or sort_rules.is_special(expr, arg_sorts)):
        if expr.name in bound:
            message = (
                f"`{expr.name}` is a variable. A product needs its `*`, as in {expr.name}*(...)."
            )
            raise InputError(message, expr.place)
        if expr.name in tree.AGGREGATES:
            raise InputError(f"Write {expr.name}(... for x in S).", expr.place)
        raise unknown("term", expr.name, [*terms(), *scope.definition_names()], expr.place)
    expr = replace(expr, args=tuple(arg for arg, _ in linked), definition=definition)
    return expr, sort_rules.applied_sort(expr, arg_sorts)


def _link_definition(definition: Definition, scope: Scope) -> Definition:
    require("nesting", len(scope._linking) * _LEVELS_A_DEFINITION, "This chain of definitions")
    if definition.name in ("at", "of", "neg"):
        raise InputError(f"The name `{definition.name}` belongs to an operator.", definition.place)
    bound: dict[str, Sort] = {}
    for name, sort in definition.parameters:
        _require_sort(sort, definition)
        _declare(name, sorts.base(sort), bound, definition)
    return replace(definition, body=link(definition.body, scope, bound)[0])


def _require_sort(sort: Sort, node: tree.Node) -> None:
    if sort.name not in sort_names():
        raise unknown("sort", sort.name, sort_names(), node.place)
    wanted = (
        1 if sort.name in ("List", "Set") else max(2, len(sort.args)) if sort.name == "Tuple" else 0
    )
    if len(sort.args) != wanted:
        raise InputError(f"The sort {sort.name} takes {wanted} sorts in brackets.", node.place)
    for arg in sort.args:
        _require_sort(arg, node)


def _declare(name: str, sort: Sort, bound: dict[str, Sort], node: tree.Node) -> None:
    if name in bound:
        raise InputError(f"`{name}` already has a meaning here. Choose another name.", node.place)
    bound[name] = sort


def _link_binder(binder: Binder, scope: Scope, bound: dict[str, Sort]) -> Binder:
    if binder.kind == "in":
        assert binder.slots[0] is not None
        domain, sort = link(binder.slots[0], scope, bound)
        members = sort_rules.generated_sort(tree.Generator(binder.name, domain), sort)
        _declare(binder.name, members, bound, binder)
        return replace(binder, slots=(domain,))
    if binder.kind not in binders.KINDS:
        raise unknown(
            "kind of variable", binder.kind, filter(str.isalpha, binders.KINDS), binder.place
        )
    kind = binders.KINDS[binder.kind]
    if len(binder.slots) not in (0, len(kind.measures)):
        wanted = f"({', '.join(kind.measures)})" if kind.measures else "no brackets"
        raise InputError(f"`{binder.kind}` takes {wanted}.", binder.place)
    bound.update(dict.fromkeys(binders.new_slots(binder, bound), sorts.INT))
    slots: list[Expr | None] = []
    for slot, measure in zip(binder.slots, kind.measures, strict=False):
        if slot is not None:
            slot, sort = link(slot, scope, bound)
            if (measure, sort) != ("alphabet_size", sorts.ALPHABET):
                sort_rules.expect(slot, sort, sorts.REAL)
        slots.append(slot)
    _declare(binder.name, kind.sort, bound, binder)
    return replace(binder, slots=tuple(slots))


def link_clause(clause: tree.Clause, scope: Scope, bound: dict[str, Sort]) -> tree.Clause:
    """One clause, linked. The names that it declares are added to `bound`."""
    if isinstance(clause, Binder):
        return _link_binder(clause, scope, bound)
    if isinstance(clause, tree.Let):
        value, sort = link(clause.value, scope, bound)
        _declare(clause.name, sort, bound, clause)
        return replace(clause, value=value)
    return replace(clause, formula=link_formula(clause.formula, scope, bound))


def declare(clause: tree.Clause, bound: dict[str, Sort]) -> None:
    """Add the names that a linked clause declares to `bound`."""
    if isinstance(clause, Binder | tree.Let):
        link_clause(clause, Scope(), bound)


def _are_siblings(first: tree.Clause | None, second: Binder) -> bool:
    """Whether two variables were written as `a, b in S`."""
    return isinstance(first, Binder) and first.slots is second.slots


def link_statement(statement: Statement, scope: Scope) -> Statement:
    """The statement with its clauses linked. Its proof is linked step by step, as it is checked."""
    bound: dict[str, Sort] = {}
    clauses: list[tree.Clause] = []
    names = sum(isinstance(clause, Binder | tree.Let) for clause in statement.clauses)
    if names > limit("nesting"):
        raise exceeded("nesting", "This list of variables", statement.place)
    after_claim = False
    for previous, clause in zip((None, *statement.clauses), statement.clauses, strict=False):
        after_claim |= isinstance(clause, tree.Claim)
        if after_claim and isinstance(clause, Binder | tree.Assume):
            raise InputError("Variables and assumptions come before the first claim.", clause.place)
        if isinstance(clause, Binder) and _are_siblings(previous, clause):
            # Linked before the first of them had its name, so that it captures nothing.
            assert isinstance(clauses[-1], Binder)
            clause = replace(clause, slots=clauses[-1].slots)
        clauses.append(link_clause(clause, scope, bound))
    if not statement.claims:
        raise InputError("This statement has no `claim`.", statement.place)
    if statement.corrected_by and not scope.owner(statement.corrected_by):
        raise unknown("statement", statement.corrected_by, scope.statement_names(), statement.place)
    trials = tuple(_link_trial(trial, scope, bound) for trial in statement.trials)
    return replace(statement, clauses=tuple(clauses), trials=trials)


def _link_trial(trial: tuple[tree.Let, ...], scope: Scope, bound: Sorts) -> tuple[tree.Let, ...]:
    linked = []
    earlier: dict[str, Sort] = {}
    for setting in trial:
        wanted = sort_rules.leaf_sort(Name(setting.name, place=setting.place), bound)
        value, sort = link(setting.value, scope, earlier)
        if sorts.distance(wanted, sort, {}) is None or sorts.conversion(sort, wanted):
            sort_rules.expect(value, sort, wanted)
        earlier[setting.name] = wanted
        linked.append(replace(setting, value=value))
    return tuple(linked)
