"""The rules of logic. Each takes valid sequents, and gives one.

A sequent is plain data that anyone can make. It counts only when `replay` has made it.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel.sorts import INT, RAT, REAL, Refused, Sort, require
from codelemma._core.checkers.kernel.terms import (
    Apply,
    Binder,
    Function,
    Symbol,
    Term,
    Variable,
    belongs,
    bind,
    conjuncts,
    defined,
    fresh,
    replaced,
    substitute,
)

BUILT_IN = {
    "assume": "A formula holds wherever it holds.",
    "cut": "A premise that has been shown may be dropped.",
    "discharge": "If G follows from F, and F has a value, then `F implies G` holds.",
    "detach": "From `F implies G` and F comes G.",
    "generalise": "What holds for an arbitrary member of a range holds for all. For whole numbers "
    "it may be assumed of the smaller members.",
    "instance": "`all` gives its body at a member, and the body at a member gives `any`.",
    "obtain": "What follows for an arbitrary witness of an `any` follows from the `any`.",
    "instantiate": "Sorts, values and functions may be put for the variables of a result.",
    "hypothesis": "A statement may be assumed wherever a measure is a smaller natural number.",
    "unfold": "A defined term may be replaced by its body, and a definition may be cited.",
    "representation": "The values of a new sort match, one to one, the parts that it allows.",
    "compute": "A term without variables has the value that running its definitions gives.",
    "identity": "Numbers obey the laws of a field and of exponents, and a sum is linear.",
    "ring_identity": "Polynomials that multiply out alike are equal in every commutative ring.",
    "solve: logic": "Classical logic with equality, and when each primitive has a value.",
    "solve: arithmetic": "The arithmetic and order of integers and reals, with floor, remainder "
    "and small powers; a complex number is a pair of reals.",
    "solve: collections": "The members of a range and of a comprehension; the members, entries "
    "and size of what is written in brackets; the least and the greatest member; a constant sum.",
}


class Sequent(NamedTuple):
    """For all sorts and values of the variables: if every premise holds, so does the conclusion."""

    premises: tuple[Term, ...]
    conclusion: Term


def sequent(premises: Iterable[Term], conclusion: Term) -> Sequent:
    conjuncts(conclusion)
    return Sequent(conjuncts(*premises), conclusion)


def _without(premises: Iterable[Term], *formulas: Term) -> list[Term]:
    dropped = {*conjuncts(*formulas)}
    return [each for each in premises if each not in dropped]


def _require_arbitrary(variable: Variable, *formulas: Term) -> None:
    require(
        not any(variable in each.free for each in formulas), f"`{variable.name}` is not arbitrary."
    )


def assume(formula: Term) -> Sequent:
    return sequent([formula], formula)


def cut(main: Sequent, given: Collection[Sequent]) -> Sequent:
    """Replace each premise that is given, or is a conjunct of what is, by what that needed."""
    left = _without(main.premises, *(each.conclusion for each in given))
    return sequent([*left, *(p for each in given for p in each.premises)], main.conclusion)


def discharge(shown: Sequent, formula: Term) -> Sequent:
    premises = [*_without(shown.premises, formula), defined(formula)]
    return sequent(premises, Apply("implies", formula, shown.conclusion))


def detach(implication: Term) -> Sequent:
    require(implication.head == "implies", "This needs an implication.")
    return sequent([implication, implication.args[0]], implication.args[1])


def smaller_members(variable: Variable, domain: Term, goal: Term) -> Term:
    """What induction over a finite collection of whole numbers may assume."""
    require(variable.sort == INT and domain.head != "every", "Induction needs whole numbers.")
    other = fresh(INT, f"{variable.name}'")
    earlier = Apply("implies", Apply("<", other, variable), substitute(goal, {variable: other}))
    return bind("all", other, domain, earlier)


def generalise(shown: Sequent, variable: Variable, domain: Term, by_induction: bool) -> Sequent:
    assumed = [belongs(variable, domain)]
    if by_induction:
        assumed.append(smaller_members(variable, domain, shown.conclusion))
    premises = _without(shown.premises, *assumed)
    _require_arbitrary(variable, domain, *premises)
    return sequent([*premises, defined(domain)], bind("all", variable, domain, shown.conclusion))


def suits(value: Term, wanted: Sort) -> Term:
    """What must hold for a value to stand for a variable of that sort."""
    if wanted == INT and value.sort in (RAT, REAL):
        return Apply("is_integer", value)
    is_right = sorts.fits(value.sort, wanted) and sorts.holds_values(wanted)
    require(is_right, f"A value of sort {wanted} is needed, not {value.sort}.")
    return defined(value)


def instance(quantified: Term, member: Term) -> Sequent:
    if not (isinstance(quantified, Binder) and quantified.head in ("all", "any")):
        raise Refused("This needs an `all` or an `any`.")
    premises = suits(member, quantified.members), belongs(member, quantified.domain)
    if quantified.head == "all":
        return sequent([quantified, *premises], quantified.body_at(member))
    return sequent([defined(quantified), *premises, quantified.body_at(member)], quantified)


def obtain(shown: Sequent, existence: Term, witness: Variable) -> Sequent:
    if not (isinstance(existence, Binder) and existence.head == "any"):
        raise Refused("This needs an `any`.")
    require(witness.sort == existence.members, "The range has other members.")
    domain = existence.domain
    known = defined(domain), belongs(witness, domain), existence.body_at(witness)
    premises = [*_without(shown.premises, *known), existence]
    _require_arbitrary(witness, shown.conclusion, *premises)
    return sequent(premises, shown.conclusion)


def instantiate(
    general: Sequent, values: Mapping[Variable, Term | Function], found: Mapping[Sort, Sort]
) -> Sequent:
    for variable, sort in found.items():
        require(variable in sorts.SORT_VARIABLES and sorts.holds_values(sort), "This is no sort.")
    premises = []
    for name, value in values.items():
        wanted = sorts.filled(name.sort, found)
        if isinstance(value, Function):
            taken = tuple(each.sort for each in value.parameters)
            is_right = wanted.name == "Function" and wanted.args[:-1] == taken
            require(is_right and len({*value.parameters}) == len(taken), "This takes other sorts.")
            gives = sorts.fits(value.body.sort, wanted.args[-1])
            require(gives, f"A value of sort {wanted.args[-1]} is needed, not {value.body.sort}.")
        else:
            premises.append(suits(value, wanted))
    premises += [substitute(each, values, found) for each in general.premises]
    return sequent(premises, substitute(general.conclusion, values, found))


def unfold(formula: Term, symbols: Collection[Symbol], backwards: bool) -> Sequent:
    """Write out definitions, one level deep. For a total symbol this needs its obligation."""

    def opened(part: Term) -> Term:
        symbol = part.head
        if isinstance(symbol, Symbol) and symbol.body and symbol in symbols:
            return symbol.at(symbol.body, part.args)
        return part

    written = replaced(formula, opened)
    return (
        sequent([defined(formula), written], formula) if backwards else sequent([formula], written)
    )
