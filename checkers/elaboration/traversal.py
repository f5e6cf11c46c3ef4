"""Walking, building and rewriting expressions."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import reduce

from codelemma._core.checkers.syntax.tree import (
    Apply,
    Binder,
    Expr,
    Generator,
    Let,
    Name,
    Number,
    Over,
    Statement,
    Truth,
)
from codelemma._core.objects.base.limits import exceeded, limit

TRUE, FALSE = Truth(True), Truth(False)
ZERO, ONE = Number(0), Number(1)


def call(name: str, *args: Expr) -> Apply:
    return Apply(name, args)


def number(value: int | Fraction) -> Expr:
    """Any rational as an expression."""
    if value < 0:
        return call("neg", number(-value))
    if value.denominator == 1:
        return Number(int(value))
    return call("/", Number(value.numerator), Number(value.denominator))


def conjunction(formulas: Iterable[Expr]) -> Expr:
    parts = list(formulas)
    return reduce(lambda left, right: call("and", left, right), parts) if parts else TRUE


def operands(expr: Expr, operator: str) -> list[Expr]:
    """The parts of `a and b and c`, or the like for another operator."""
    if isinstance(expr, Apply) and expr.name == operator:
        return [part for arg in expr.args for part in operands(arg, operator)]
    return [expr]


def children(expr: Expr) -> tuple[Expr, ...]:
    if isinstance(expr, Apply):
        return expr.args
    if isinstance(expr, Over):
        parts = (part for each in expr.generators for part in (each.domain, each.condition))
        return (*(part for part in parts if part is not None), expr.body)
    return ()


def walk(expr: Expr) -> Iterator[Expr]:
    """Every subexpression, parents first."""
    stack = [expr]
    while stack:
        node = stack.pop()
        yield node
        stack.extend(reversed(children(node)))


def walk_definitions(exprs: Iterable[Expr]) -> Iterator[Expr]:
    """Every subexpression, with those of the definitions that are used, at any depth."""
    waiting, seen = list(exprs), set[int]()
    for expr in waiting:
        for part in walk(expr):
            yield part
            if isinstance(part, Apply) and part.definition and id(part.definition) not in seen:
                seen.add(id(part.definition))
                waiting.append(part.definition.body)


def expressions_of(statement: Statement) -> Iterator[Expr]:
    """All that the clauses of a statement hold."""
    for clause in statement.clauses:
        if isinstance(clause, Binder):
            yield from filter(None, clause.slots)
        else:
            yield clause.value if isinstance(clause, Let) else clause.formula


def require_tractable(expr: Expr) -> Expr:
    """Refuse a tree too deep or too large for the recursive readings of it."""
    stack, seen, deepest, most = [(expr, 1)], 0, limit("nesting"), limit("formula_size")
    while stack:
        node, depth = stack.pop()
        depth += len(node.generators) if isinstance(node, Over) else 0
        seen += 1
        if depth > deepest:
            raise exceeded("nesting", "This formula", expr.place)
        if seen > most:
            raise exceeded("formula_size", "This formula", expr.place)
        stack.extend((child, depth + 1) for child in children(node))
    return expr


def free_names(expr: Expr) -> set[str]:
    if isinstance(expr, Name):
        return {expr.name}
    if not isinstance(expr, Over):
        return {name for child in children(expr) for name in free_names(child)}
    names = free_names(expr.body)
    for each in reversed(expr.generators):
        if each.condition is not None:
            names |= free_names(each.condition)
        names = names - {each.name} | free_names(each.domain)
    return names


def fresh(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "'"
    return name


def map_children(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """`expr` with `change` applied to each child. Bound names get no special care."""
    if isinstance(expr, Apply):
        return replace(expr, args=tuple(map(change, expr.args)))
    if not isinstance(expr, Over):
        return expr
    generators = tuple(
        replace(
            each, domain=change(each.domain), condition=each.condition and change(each.condition)
        )
        for each in expr.generators
    )
    return replace(expr, body=change(expr.body), generators=generators)


def substitute(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    """Put values for free names, all at once, renaming any bound name that would capture one."""
    if isinstance(expr, Name):
        return values.get(expr.name, expr)
    if not isinstance(expr, Over):
        return map_children(expr, lambda child: substitute(child, values))
    free = free_names(expr)
    inner = {name: value for name, value in values.items() if name in free}
    if not inner:
        return expr
    incoming = {name for value in inner.values() for name in free_names(value)}
    taken = incoming | free | {each.name for each in expr.generators}
    generators = []
    for each in expr.generators:
        domain = substitute(each.domain, inner)
        name = fresh(each.name, taken) if each.name in incoming else each.name
        taken.add(name)
        inner[each.name] = Name(name)
        condition = each.condition and substitute(each.condition, inner)
        generators.append(Generator(name, domain, condition, place=each.place))
    return replace(expr, body=substitute(expr.body, inner), generators=tuple(generators))
