"""Making terms from others. Where a part changes its sort, the terms above it choose again."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial, reduce
from operator import is_

from codelemma._core.checkers.elaboration.terms import (
    TRUE,
    Aggregate,
    Applied,
    Brackets,
    Call,
    Conditional,
    Connective,
    Every,
    Fold,
    Generator,
    Listing,
    Logic,
    Number,
    Projection,
    Term,
    Variable,
    member_of,
)
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError


def call(name: str, *args: Term) -> Call:
    return Call(name, args)


def connect(kind: Logic, *formulas: Term) -> Connective:
    return Connective(kind, formulas)


negation, implication = partial(connect, Logic.NOT), partial(connect, Logic.IMPLIES)


def conjunction(formulas: Iterable[Term]) -> Term:
    parts = list(formulas)
    return reduce(partial(connect, Logic.AND), parts) if parts else TRUE


def singleton(item: Term) -> Listing:
    return Listing(Brackets.LIST, (item,))


def number(value: int | Fraction) -> Term:
    """Any rational as a term."""
    if value < 0:
        return call("neg", number(-value))
    if value.denominator == 1:
        return Number(int(value))
    return call("/", Number(value.numerator), Number(value.denominator))


def over(kind: Fold, name: str, domain: Term, body: Term) -> Aggregate:
    """An aggregate with one variable, which takes its sort from the domain."""
    body = substitute(body, {name: member_of(name, domain)})
    return Aggregate(kind, body, (Generator(name, domain),))


def peeled(quantified: Aggregate) -> Term:
    """What `all(...)` says of one value of its first variable."""
    first, *rest = quantified.generators
    body = replace(quantified, generators=tuple(rest)) if rest else quantified.body
    return implication(first.condition, body) if first.condition else body


def fresh(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "'"
    return name


def with_args(term: Term, args: tuple[Term, ...]) -> Term:
    """The same operation on other arguments."""
    if all(map(is_, args, term.args)):
        return term
    if isinstance(term, Call):
        return Call(term.name, args, origin=term.origin)
    if isinstance(term, Conditional):
        return Conditional(*args, origin=term.origin)
    if isinstance(term, Projection) and args[0].sort.name != "Tuple":  # a member of `{}`
        return Call("at", args, origin=term.origin)
    return replace(term, args=args)  # type: ignore[call-arg]


def map_parts(term: Term, change: Callable[[Term], Term]) -> Term:
    """The term with `change` applied to each part. Bound names get no care against capture."""
    if not isinstance(term, Aggregate):
        return with_args(term, tuple(map(change, term.args)))
    generators, bound = [], dict[str, Term]()
    for each in term.generators:
        domain = change(substitute(each.domain, bound))
        bound[each.name] = member_of(each.name, domain)
        condition = each.condition and change(substitute(each.condition, bound))
        generators.append(replace(each, domain=domain, condition=condition))
    return replace(term, body=change(substitute(term.body, bound)), generators=tuple(generators))


def substitute(term: Term, values: Mapping[str, Term]) -> Term:
    """Put values for free names, all at once, renaming any bound name that would capture one."""
    changed = {
        name: values[name]
        for name, sort in term.free
        if name in values and values[name].head != (name, sort)
    }
    if not changed:
        return term
    if isinstance(term, Variable):
        return changed[term.name]
    if isinstance(term, Applied) and (function := changed.get(term.function.name)):
        if not (isinstance(function, Variable) and function.sort.name == "Function"):
            raise InputError(f"`{term.function}` stands for a function.", function.place)
        args = tuple(substitute(arg, changed) for arg in term.args)
        return Applied(function, args, origin=term.origin)
    if not isinstance(term, Aggregate):
        return with_args(term, tuple([substitute(arg, changed) for arg in term.args]))
    incoming = {name for value in changed.values() for name, _ in value.free}
    taken = incoming | term.free_names | {each.name for each in term.generators}
    generators = []
    for each in term.generators:
        domain = substitute(each.domain, changed)
        name = fresh(each.name, taken) if each.name in incoming else each.name
        taken.add(name)
        changed[each.name] = member_of(name, domain)
        condition = each.condition and substitute(each.condition, changed)
        generators.append(Generator(name, domain, condition, origin=each.origin))
    return replace(term, body=substitute(term.body, changed), generators=tuple(generators))


def with_sorts(term: Term, filling: sorts.Sorts) -> Term:
    """The term with these sorts for T, U and V, all at once. One that is left out stays."""
    whole = {name: filling.get(name, Sort(name)) for name in sorts.VARIABLES}

    def variable(old: Variable) -> Variable:
        return replace(old, sort=sorts.filled(old.sort, whole))

    def changed(part: Term) -> Term:
        match part:
            case Variable():
                return variable(part)
            case Every(members):
                return replace(part, members=sorts.filled(members, whole))
            case Applied(function, args):
                return replace(part, function=variable(function), args=tuple(map(changed, args)))
            case Aggregate(kind, body, generators):
                ranges = tuple(
                    replace(
                        g, domain=changed(g.domain), condition=g.condition and changed(g.condition)
                    )
                    for g in generators
                )
                return Aggregate(kind, changed(body), ranges, origin=part.origin)
        return with_args(part, tuple(map(changed, part.args)))

    return changed(term) if filling else term


def replaced(term: Term, old: Term, new: Term) -> Term:
    """The term with `new` wherever `old` stands, but under no binder of a name in either."""
    if term == old:
        return new
    names = old.free_names | new.free_names
    if isinstance(term, Aggregate) and any(each.name in names for each in term.generators):
        return term
    return map_parts(term, lambda part: replaced(part, old, new))


def nameless(term: Term) -> Term:
    """Equal for two terms that differ only in the names of their bound variables."""
    if "_nameless" not in vars(term):
        numbered = _numbered(term, {}, 0)
        vars(term)["_nameless"] = None if numbered is term else numbered
    return vars(term)["_nameless"] or term


def _numbered(term: Term, names: Mapping[str, str], depth: int) -> Term:
    if isinstance(term, Variable):
        return Variable(names[term.name], term.sort) if term.name in names else term
    if not isinstance(term, Aggregate):
        args = (_numbered(arg, names, depth) if depth else nameless(arg) for arg in term.args)
        return with_args(term, tuple(args))
    generators = []
    for each in term.generators:
        domain = _numbered(each.domain, names, depth)
        names, depth = {**names, each.name: f"#{depth}"}, depth + 1
        condition = each.condition and _numbered(each.condition, names, depth)
        generators.append(Generator(names[each.name], domain, condition))
    return Aggregate(term.kind, _numbered(term.body, names, depth), tuple(generators))
