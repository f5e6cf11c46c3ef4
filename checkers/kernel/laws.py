"""Laws, and the one shape that formulas have inside the core."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

from codelemma._core.checkers.elaboration.elaborator import builtin
from codelemma._core.checkers.elaboration.sort_rules import Sorts, generated_sort, sort_of
from codelemma._core.checkers.elaboration.traversal import (
    ONE,
    ZERO,
    call,
    map_children,
    require_tractable,
    substitute,
)
from codelemma._core.checkers.syntax.tree import Apply, Expr, Generator, Name, Over, Sort
from codelemma._core.checkers.vocabulary import sorts

UNITS = {"sum": ZERO, "prod": ONE}


class Refused(Exception):
    """The core was asked for something that it does not grant."""


@dataclass(frozen=True)
class Law:
    """For all values of `variables`: if every premise holds, so does the conclusion.

    A formula holds when it is defined and true.
    """

    premises: tuple[Expr, ...]
    conclusion: Expr
    variables: tuple[tuple[str, Sort], ...] = ()


def require(condition: object, message: str) -> None:
    if not condition:
        raise Refused(message)


def defined(expr: Expr) -> Expr:
    return call("=", expr, expr)


def fill(schema: str, **parts: Expr) -> Expr:
    return put(builtin(schema), parts)


def put(expr: Expr, values: dict[str, Expr]) -> Expr:
    return require_tractable(substitute(expr, values))


def over(kind: str, name: str, domain: Expr, body: Expr) -> Over:
    return Over(kind, body, (Generator(name, domain),))


def is_simple(expr: Expr, *kinds: str) -> bool:
    """Whether it is an aggregate of one of the kinds, with one variable and no filter."""
    if not (isinstance(expr, Over) and expr.kind in kinds):
        return False
    return len(expr.generators) == 1 and expr.generators[0].condition is None


def require_order(expr: Over, bound: Sorts) -> None:
    """Refuse an aggregate whose value depends on the order in which a set is listed."""
    if expr.kind != "list" and (expr.kind, sort_of(expr, bound)) != ("prod", sorts.MATRIX):
        return
    for each in expr.generators:
        sort = sort_of(each.domain, bound)
        is_range = isinstance(each.domain, Apply) and each.domain.name == ".."
        message = "A proof does not rely on the order of a set. Write `in list(S)`."
        require(sort.name != "Set" or is_range, message)
        bound = {**bound, each.name: generated_sort(each, sort)}


def body_at(expr: Over, member: Expr) -> Expr:
    return put(expr.body, {expr.generators[0].name: member})


def canonical(expr: Expr, bound: Sorts) -> Expr:
    """The same formula, with each quantifier and each sum or product of numbers made simple."""
    if not isinstance(expr, Over):
        return map_children(expr, lambda child: canonical(child, bound))
    generators = []
    for each in expr.generators:
        domain = canonical(each.domain, bound)
        bound = {**bound, each.name: generated_sort(each, sort_of(domain, bound))}
        condition = each.condition and canonical(each.condition, bound)
        generators.append(Generator(each.name, domain, condition))
    body, kind = canonical(expr.body, bound), expr.kind
    if kind not in ("all", "any") and not (kind in UNITS and sort_of(body, bound) in sorts.NUMBERS):
        return replace(expr, body=body, generators=tuple(generators))
    for each in reversed(generators):
        if each.condition and kind in UNITS:
            body = call("if", each.condition, body, UNITS[kind])
        elif each.condition:
            body = call("implies" if kind == "all" else "and", each.condition, body)
        body = over(kind, each.name, each.domain, body)
    return body


@lru_cache(maxsize=65536)
def nameless(expr: Expr) -> Expr:
    """Equal for two formulas that differ only in the names of their bound variables."""
    return _numbered(expr, {}, 0)


def _numbered(expr: Expr, names: dict[str, str], depth: int) -> Expr:
    if isinstance(expr, Name):
        return Name(names.get(expr.name, expr.name))
    if isinstance(expr, Apply):
        args = tuple(_numbered(arg, names, depth) for arg in expr.args)
        return Apply(expr.name, args, expr.definition)
    if not isinstance(expr, Over):
        return expr
    generators = []
    for each in expr.generators:
        domain = _numbered(each.domain, names, depth)
        names, depth = {**names, each.name: f"#{depth}"}, depth + 1
        condition = each.condition and _numbered(each.condition, names, depth)
        generators.append(Generator(names[each.name], domain, condition))
    return Over(expr.kind, _numbered(expr.body, names, depth), tuple(generators))


@lru_cache(maxsize=65536)
def reached(expr: Expr) -> frozenset[Expr]:
    """The parts, nameless, that have values whenever the whole has one."""
    parts: tuple[Expr, ...] = ()
    if isinstance(expr, Apply):
        parts = expr.args[:1] if expr.name in ("and", "or", "implies", "if") else expr.args
    return frozenset([nameless(expr)]).union(*map(reached, parts))
