"""Where in a goal a rule might apply. These are only suggestions to the core."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from codelemma._core.checkers.elaboration.sort_rules import Sorts, sort_of
from codelemma._core.checkers.elaboration.traversal import (
    ONE,
    call,
    children,
    free_names,
    map_children,
    substitute,
)
from codelemma._core.checkers.kernel.context import Context
from codelemma._core.checkers.kernel.laws import (
    UNITS,
    Refused,
    canonical,
    is_simple,
    nameless,
    over,
)
from codelemma._core.checkers.syntax.tree import Apply, Expr, Name, Number, Over
from codelemma._core.checkers.vocabulary import sorts


def outer_parts(expr: Expr) -> Iterator[Expr]:
    """Every subexpression that is not inside an aggregate."""
    yield expr
    for arg in expr.args if isinstance(expr, Apply) else ():
        yield from outer_parts(arg)


def sums(expr: Expr) -> list[Over]:
    found = (part for part in outer_parts(expr) if isinstance(part, Over))
    return list({nameless(part): part for part in found if is_simple(part, *UNITS)}.values())


def is_definedness(formula: Expr) -> bool:
    return isinstance(formula, Apply) and formula.name == "=" and formula.args[0] == formula.args[1]


def limits(total: Over) -> tuple[Expr, ...] | None:
    domain = total.generators[0].domain
    return domain.args if isinstance(domain, Apply) and domain.name == ".." else None


def before(expr: Expr) -> Expr:
    is_successor = isinstance(expr, Apply) and expr.name == "+" and expr.args[1] == ONE
    return children(expr)[0] if is_successor else call("-", expr, ONE)


def closed_terms(expr: Expr) -> list[Expr]:
    """The largest parts that have no variables."""
    if not free_names(expr):
        return [expr] if isinstance(expr, Apply | Over) else []
    return [term for child in children(expr) for term in closed_terms(child)]


def replaced(expr: Expr, old: Expr, new: Expr) -> Expr:
    if expr == old:
        return new
    rebinds = isinstance(expr, Over) and {g.name for g in expr.generators} & (
        free_names(old) | free_names(new)
    )
    return expr if rebinds else map_children(expr, lambda child: replaced(child, old, new))


def equations(context: Context) -> list[Apply]:
    facts = context.facts.values()
    return [f for f in facts if isinstance(f, Apply) and f.name == "=" and f.args[0] != f.args[1]]


def with_known_numbers(goal: Expr, context: Context) -> Expr:
    """The goal, with each term that is known to equal a closed one replaced by it."""
    for equation in equations(context):
        for old, new in (equation.args, equation.args[::-1]):
            fits = sorts.fits(sort_of(new, context.sorts), sort_of(old, context.sorts))
            if free_names(old) and not free_names(new) and fits:
                goal = replaced(goal, old, new)
    return goal


def pairs(left: Expr, right: Expr) -> list[tuple[Over, Over]]:
    """Aggregates of one kind that differ, in the order in which the two sides have them."""
    first, second = (
        [p for p in outer_parts(side) if isinstance(p, Over)] for side in (left, right)
    )
    shared = {*map(nameless, first)} & {*map(nameless, second)}
    first, second = ([p for p in side if nameless(p) not in shared] for side in (first, second))
    return [(x, y) for x, y in zip(first, second, strict=False) if x.kind == y.kind]


def constant_pairs(left: Expr, right: Expr, bound: Sorts) -> Iterator[tuple[Over, Over]]:
    """A sum on one side, beside the sum of each constant that the other side suggests."""
    for side, other in ((left, right), (right, left)):
        for total in sums(side)[:1]:
            (generator,) = total.generators
            is_product = isinstance(other, Apply) and other.name == "*"
            factors = children(other)[: 2 * is_product if total.kind == "sum" else 1]
            constants = (
                [UNITS[total.kind], ONE]
                if len(factors) < 2 and total.kind == "sum"
                else [*factors[::-1], ONE]
            )
            for constant in (
                constants[:1] if isinstance(other, Number) and other.value == 0 else constants
            ):
                if (
                    generator.name not in free_names(constant)
                    and sort_of(constant, bound) in sorts.NUMBERS
                ):
                    level = over(total.kind, generator.name, generator.domain, constant)
                    yield (total, level) if side is left else (level, total)


def top_condition(comparison: Apply) -> Expr | None:
    sides = (side for side in comparison.args if isinstance(side, Apply) and side.name == "if")
    return next((side.args[0] for side in sides), None)


def decided(comparison: Apply, condition: Expr, truth: bool) -> Expr:
    def side(expr: Expr) -> Expr:
        is_choice = isinstance(expr, Apply) and expr.name == "if" and expr.args[0] == condition
        return children(expr)[1 if truth else 2] if is_choice else expr

    return map_children(comparison, side)


def as_sum(side: Expr, names: Sequence[str], bound: Sorts) -> Over:
    """The one sum on a side, where `size(S)` counts as a sum of ones."""
    if found := sums(side):
        return found[0]
    for part in outer_parts(side):
        if isinstance(part, Apply) and part.name == "size" and not part.definition:
            members = part.args[0]
            if (
                isinstance(members, Over)
                and members.kind == "set"
                and members.generators[0].name == getattr(members.body, "name", None)
                and isinstance(members.body, Name)
                and not members.generators[1:]
            ):
                total = canonical(Over("sum", ONE, members.generators), bound)
                assert isinstance(total, Over)
                return total
            return over("sum", names[0], members, ONE)
    raise Refused("`reindex` needs a sum, a product or a size on each side.")


def binomial_bases(total: Over) -> tuple[Expr, Expr]:
    """The x and y for which the terms look like binom(n, i)*x^i*y^(n - i)."""
    variable = total.generators[0].name
    bases: list[list[Expr]] = [[], []]
    for part in outer_parts(total.body):
        if isinstance(part, Apply) and part.name == "^" and variable in free_names(part.args[1]):
            base, exponent = part.args
            falling = (
                isinstance(exponent, Apply)
                and exponent.name == "-"
                and variable in free_names(exponent.args[1])
            )
            if variable not in free_names(base):
                bases[falling].append(base)
    x, y = (substitute(found[0], {}) if found else ONE for found in bases)
    for index, found in enumerate(bases):
        for base in found[1:]:
            x, y = (call("*", x, base), y) if index == 0 else (x, call("*", y, base))
    return x, y
