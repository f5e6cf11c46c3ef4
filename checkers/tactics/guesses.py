"""Where in a goal a rule might apply."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial, reduce

from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel.normal_forms import NormalForms, constant_of
from codelemma._core.checkers.kernel.sorts import NUMBERS, Refused
from codelemma._core.checkers.kernel.terms import (
    ONE,
    TRUE,
    ZERO,
    Apply,
    Binder,
    Bound,
    Symbol,
    Term,
    Variable,
    bind,
    fresh,
)
from codelemma._core.checkers.lowering.kernel_terms import FOLDS, UNITS
from codelemma._core.checkers.tactics.matching import swapped


def name_of(term: Term) -> str:
    """That of its primitive, or of its term of the vocabulary, or of its `define`."""
    if not isinstance(term.head, Symbol):
        return str(term.head)
    name = term.head.name.partition("(")[0]
    return name.partition(" ")[2] if name.startswith("define") and " " in name else name


def is_aggregate(term: Term) -> bool:
    is_fold = name_of(term) in (*UNITS, *FOLDS.values()) and isinstance(term.args[0], Binder)
    return is_fold or isinstance(term, Binder)


def binder_of(aggregate: Term) -> Binder:
    binder = aggregate if isinstance(aggregate, Binder) else aggregate.args[0]
    assert isinstance(binder, Binder)
    return binder


def is_total(term: Term) -> bool:
    """Whether it is a sum or a product of numbers."""
    return term.head in UNITS and term.args[0].head == "list" and term.args[0].args[1] == TRUE


def multiplies_in_no_order(term: Term) -> bool:
    """Whether it is a product of matrices over a set other than a range."""
    if not (is_aggregate(term) and name_of(term) == "prod_of" and term.sort.name == "Matrix"):
        return False
    return (domain := binder_of(term).domain).sort.name == "Set" and domain.head != ".."


def total_over(kind: str, name: str, domain: Term, body: Term) -> Term:
    return Apply(kind, bind("list", fresh(domain.sort.args[0], name), domain, body))


def outer_parts(term: Term) -> Iterator[Term]:
    """Every subterm that is not inside an aggregate."""
    yield term
    for arg in () if is_aggregate(term) else term.args:
        yield from outer_parts(arg)


def sums(term: Term) -> list[Term]:
    return list(dict.fromkeys(filter(is_total, outer_parts(term))))


def is_definedness(formula: Term) -> bool:
    return formula.head == "=" and formula.args[0] == formula.args[1]


def limits(total: Term) -> tuple[Term, ...] | None:
    domain = binder_of(total).domain
    return domain.args if domain.head == ".." else None


def before(term: Term) -> Term:
    is_successor = term.head == "+" and term.args[1] == ONE
    return term.args[0] if is_successor else Apply("-", term, ONE)


def closed_terms(term: Term) -> list[Term]:
    """The largest parts that have no variables."""
    if not (term.free or term.loose):
        return [term] if term.args or isinstance(term, Apply) else []
    return [closed for arg in term.args for closed in closed_terms(arg)]


def equations(facts: Iterable[Term]) -> list[Term]:
    return [fact for fact in facts if fact.head == "=" and not is_definedness(fact)]


def with_known_numbers(goal: Term, facts: Iterable[Term]) -> Term:
    """The goal, with each term that is known to equal a closed one replaced by it."""
    for equation in equations(facts):
        for old, new in (equation.args, equation.args[::-1]):
            if old.free and not new.free and sorts.fits(new.sort, old.sort):
                goal = swapped(goal, old, new)
    return goal


def pairs(left: Term, right: Term) -> list[tuple[Term, Term]]:
    """Aggregates of one kind that differ, in the order in which the two sides have them."""
    first, second = ([*filter(is_aggregate, outer_parts(side))] for side in (left, right))
    shared = {*first} & {*second}
    first, second = ([part for part in side if part not in shared] for side in (first, second))
    return [(x, y) for x, y in zip(first, second, strict=False) if x.head == y.head]


def constant_pairs(left: Term, right: Term) -> Iterator[tuple[Term, Term]]:
    """A sum on one side, beside the sum of each constant that the other side suggests."""
    for side, other in ((left, right), (right, left)):
        for total in sums(side)[:1]:
            kind, terms = str(total.head), binder_of(total)
            factors = other.args[: 2 * (other.head == "*") if kind == "sum" else 1]
            constants = [ZERO, ONE] if len(factors) < 2 and kind == "sum" else [*factors[::-1], ONE]
            for constant in constants[:1] if other == ZERO else constants:
                if constant.sort in NUMBERS:
                    level = total_over(kind, terms.name, terms.domain, constant)
                    yield (total, level) if side is left else (level, total)


def top_condition(comparison: Term) -> Term | None:
    return next((side.args[0] for side in comparison.args if side.head == "if"), None)


def decided(comparison: Apply, condition: Term, truth: bool) -> Term:
    def side(term: Term) -> Term:
        is_choice = term.head == "if" and term.args[0] == condition
        return term.args[1 if truth else 2] if is_choice else term

    return Apply(comparison.head, *map(side, comparison.args))


def as_sum(side: Term, names: Sequence[str]) -> Term:
    """The one sum on a side, where `size(S)` counts as a sum of ones."""
    if found := sums(side):
        return found[0]
    for part in outer_parts(side):
        if part.head == "size":
            members = part.args[0]
            if (
                isinstance(members, Binder)
                and members.head == "set"
                and members.args[2] == Bound(0, members.members)
            ):
                member = fresh(members.members, members.name)
                kept = members.condition_at(member)
                body = ONE if kept == TRUE else Apply("if", kept, ONE, ZERO)
                return Apply("sum", bind("list", member, members.domain, body))
            return total_over("sum", names[0], members, ONE)
    raise Refused("`reindex` needs a sum, a product or a size on each side.")


def binomial_bases(body: Term, variable: Variable) -> tuple[Term, Term]:
    """The x and y for which the terms look like binom(n, i)*x^i*y^(n - i)."""
    bases: list[list[Term]] = [[], []]
    for part in outer_parts(body):
        if part.head == "^" and variable in part.args[1].free:
            base, exponent = part.args
            is_falling = exponent.head == "-" and variable in exponent.args[1].free
            if variable not in base.free:
                bases[is_falling].append(base)
    x, y = (reduce(partial(Apply, "*"), found) if found else ONE for found in bases)
    return x, y


def constant_difference(first: Term, second: Term) -> Fraction | None:
    """By how much one number exceeds another, if that is plainly a constant."""
    return constant_of(NormalForms(0, lambda base: [(base, 1)]).read(Apply("-", first, second)))
