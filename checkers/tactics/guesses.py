"""Where in a goal a rule might apply. These are only suggestions to the kernel."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial, reduce

from codelemma._core.checkers.elaboration.construction import (
    call,
    map_parts,
    nameless,
    over,
    replaced,
)
from codelemma._core.checkers.elaboration.terms import (
    ONE,
    Aggregate,
    Call,
    Conditional,
    Fold,
    Number,
    Term,
    Text,
    Truth,
)
from codelemma._core.checkers.elaboration.traversal import is_call, is_simple
from codelemma._core.checkers.kernel.context import Context
from codelemma._core.checkers.kernel.laws import UNITS, Refused, canonical
from codelemma._core.checkers.vocabulary import sorts


def outer_parts(expr: Term) -> Iterator[Term]:
    """Every subexpression that is not inside an aggregate."""
    yield expr
    for arg in expr.args:
        yield from outer_parts(arg)


def sums(expr: Term) -> list[Aggregate]:
    found = (part for part in outer_parts(expr) if isinstance(part, Aggregate))
    return list({nameless(part): part for part in found if is_simple(part, *UNITS)}.values())


def is_definedness(formula: Term) -> bool:
    return is_call(formula, "=") and formula.args[0] == formula.args[1]


def limits(total: Aggregate) -> tuple[Term, ...] | None:
    domain = total.generators[0].domain
    return domain.args if is_call(domain, "..") else None


def before(expr: Term) -> Term:
    is_successor = is_call(expr, "+") and expr.args[1] == ONE
    return expr.args[0] if is_successor else call("-", expr, ONE)


def closed_terms(expr: Term) -> list[Term]:
    """The largest parts that have no variables."""
    if not expr.free_names:
        return [] if isinstance(expr, Number | Truth | Text) else [expr]
    return [term for child in expr.parts for term in closed_terms(child)]


def equations(context: Context) -> list[Call]:
    facts = context.facts.values()
    return [f for f in facts if is_call(f, "=") and f.args[0] != f.args[1]]


def with_known_numbers(goal: Term, context: Context) -> Term:
    """The goal, with each term that is known to equal a closed one replaced by it."""
    for equation in equations(context):
        for old, new in (equation.args, equation.args[::-1]):
            fits = sorts.fits(new.sort, old.sort)
            if old.free_names and not new.free_names and fits:
                goal = replaced(goal, old, new)
    return goal


def pairs(left: Term, right: Term) -> list[tuple[Aggregate, Aggregate]]:
    """Aggregates of one kind that differ, in the order in which the two sides have them."""
    first, second = (
        [p for p in outer_parts(side) if isinstance(p, Aggregate)] for side in (left, right)
    )
    shared = {*map(nameless, first)} & {*map(nameless, second)}
    first, second = ([p for p in side if nameless(p) not in shared] for side in (first, second))
    return [(x, y) for x, y in zip(first, second, strict=False) if x.kind == y.kind]


def constant_pairs(left: Term, right: Term) -> Iterator[tuple[Aggregate, Aggregate]]:
    """A sum on one side, beside the sum of each constant that the other side suggests."""
    for side, other in ((left, right), (right, left)):
        for total in sums(side)[:1]:
            (generator,) = total.generators
            is_product = is_call(other, "*")
            factors = other.parts[: 2 * is_product if total.kind is Fold.SUM else 1]
            constants = (
                [UNITS[total.kind], ONE]
                if len(factors) < 2 and total.kind is Fold.SUM
                else [*factors[::-1], ONE]
            )
            for constant in (
                constants[:1] if isinstance(other, Number) and other.value == 0 else constants
            ):
                if generator.name not in constant.free_names and constant.sort in sorts.NUMBERS:
                    level = over(total.kind, generator.name, generator.domain, constant)
                    yield (total, level) if side is left else (level, total)


def top_condition(comparison: Term) -> Term | None:
    sides = (side for side in comparison.args if isinstance(side, Conditional))
    return next((side.args[0] for side in sides), None)


def decided(comparison: Term, condition: Term, truth: bool) -> Term:
    def side(expr: Term) -> Term:
        is_choice = isinstance(expr, Conditional) and expr.args[0] == condition
        return expr.args[1 if truth else 2] if is_choice else expr

    return map_parts(comparison, side)


def as_sum(side: Term, names: Sequence[str]) -> Aggregate:
    """The one sum on a side, where `size(S)` counts as a sum of ones."""
    if found := sums(side):
        return found[0]
    for part in outer_parts(side):
        if is_call(part, "size"):
            members = part.args[0]
            if (
                isinstance(members, Aggregate)
                and members.kind is Fold.SET
                and [members.body] == [each.variable for each in members.generators]
            ):
                total = canonical(Aggregate(Fold.SUM, ONE, members.generators))
                assert isinstance(total, Aggregate)
                return total
            return over(Fold.SUM, names[0], members, ONE)
    raise Refused("`reindex` needs a sum, a product or a size on each side.")


def binomial_bases(total: Aggregate) -> tuple[Term, Term]:
    """The x and y for which the terms look like binom(n, i)*x^i*y^(n - i)."""
    variable = total.generators[0].name
    bases: list[list[Term]] = [[], []]
    for part in outer_parts(total.body):
        if is_call(part, "^") and variable in part.args[1].free_names:
            base, exponent = part.args
            is_falling = is_call(exponent, "-") and variable in exponent.args[1].free_names
            if variable not in base.free_names and base.sort in sorts.NUMBERS:
                bases[is_falling].append(base)
    x, y = (reduce(partial(call, "*"), found) if found else ONE for found in bases)
    return x, y
