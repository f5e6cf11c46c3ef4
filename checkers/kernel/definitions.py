"""New functions and sorts. None can bring in a fact about the old ones.

A symbol has a value only on its `domain`. There it has the value of its body, if that has one.
Where the body has none, a *total* symbol has some value of which nothing is known, and any other
has none. A *choice* has no body: it is some witness of its `existence`. A symbol is made after all
that it mentions, so no definitions form a cycle.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel.evaluator import Constructor, Evaluator, Parts
from codelemma._core.checkers.kernel.rules import Sequent, sequent, suits
from codelemma._core.checkers.kernel.sorts import BOOL, Sort, require
from codelemma._core.checkers.kernel.terms import (
    TRUE,
    ZERO,
    Apply,
    Binder,
    Constant,
    Function,
    Literal,
    Symbol,
    Term,
    Variable,
    conjunction,
    fresh,
    substitute,
    walk,
)


def _generic(sort: Sort) -> set[Sort]:
    return {sort} & {*sorts.SORT_VARIABLES} | {each for arg in sort.args for each in _generic(arg)}


def require_own(parameters: Sequence[Variable], term: Term, *more: Variable) -> None:
    """The value of the term depends on the values of the parameters alone."""
    require(term.free <= {*parameters, *more}, "A definition has a variable that it does not take.")
    known = {each for parameter in parameters for each in _generic(parameter.sort)}
    for part in walk(term):
        require(_generic(part.sort) <= known, "A definition has a sort that it does not take.")
        is_unbounded = part.head == "every" and _generic(part.sort)
        require(not is_unbounded, "A definition cannot range over a sort variable.")


def declare(
    name: str, parameters: Sequence[Variable], result: Sort, domain: Term, is_total: bool
) -> Symbol:
    """A function of which nothing is known but where it may have a value."""
    require(len({*parameters}) == len(parameters), "A parameter is repeated.")
    taken = [each.sort for each in parameters]
    require(all(map(sorts.holds_values, (*taken, result))), "A definition takes and gives values.")
    require(domain.sort == BOOL, "A domain is a formula.")
    require_own(parameters, Apply("()", domain, Constant(Sort("List", (result,)))))
    return Symbol(name, tuple(parameters), result, domain, is_total)


def define(
    declared: Symbol,
    body: Term,
    proof: str = "",
    itself: Variable | None = None,
    measure: Term | None = None,
) -> Symbol:
    """A total function needs a `proof`: the name under which its `obligation` is to be proved.

    In the body, the function variable `itself` is the new function, at a smaller `measure`.
    """
    require(bool(proof) == declared.is_total, "Just the total definitions have a proof.")
    require(proof or sorts.fits(body.sort, declared.result), f"The body has the sort {body.sort}.")
    suits(body, declared.result)
    require_own(declared.parameters, body, *filter(None, [itself]))
    if itself:
        own = Sort("Function", (*(each.sort for each in declared.parameters), declared.result))
        require(proof and measure and itself.sort == own, "Recursion needs a measure and a proof.")
        require_own(declared.parameters, measure or TRUE)
    return replace(declared, body=body, proof=proof, itself=itself, measure=measure)


def choose(declared: Symbol, existence: Term, proof: str) -> Symbol:
    """A total function whose value is some witness of an `any`. Nothing says which."""
    if not (isinstance(existence, Binder) and existence.head == "any"):
        raise sorts.Refused("A choice needs an `any`.")
    require(declared.is_total and proof, "A choice is total, and has a proof.")
    require(existence.members == declared.result, "The range has other members.")
    require_own(declared.parameters, existence)
    return replace(declared, existence=existence, proof=proof)


def descent(smaller: Term, larger: Term) -> Term:
    checks = Apply("is_integer", smaller), Apply("<=", ZERO, smaller), Apply("<", smaller, larger)
    return conjunction(checks)


def obligation(symbol: Symbol) -> Sequent:
    """On the domain, the body has a value of its sort, calling itself only at smaller measures.

    So the definition terminates. For a choice, there is something to choose.
    """
    if symbol.existence:
        return sequent([symbol.domain], symbol.existence)
    body = symbol.body
    assert body
    if symbol.itself and symbol.measure:
        args = tuple(fresh(each.sort) for each in symbol.parameters)
        nothing = Apply("at", Constant(Sort("List", (symbol.result,))), ZERO)
        is_smaller = descent(symbol.at(symbol.measure, args), symbol.measure)
        guarded = Apply("if", is_smaller, Apply(symbol, *args), nothing)
        body = substitute(body, {symbol.itself: Function(args, guarded)})
    return sequent([symbol.domain], suits(body, symbol.result))


def equation(symbol: Symbol) -> Sequent:
    """What a total definition says. It is true if its obligation is."""
    left = Apply(symbol, *symbol.parameters)
    if symbol.existence:
        return sequent([symbol.domain], symbol.existence.body_at(left))
    assert symbol.body and symbol.proof
    right = symbol.at(symbol.body, symbol.parameters)
    return sequent([symbol.domain], Apply("iff" if symbol.result == BOOL else "=", left, right))


@dataclass(frozen=True)
class DefinedSort:
    sort: Sort
    constructor: Constructor
    parts: Parts


def define_sort(
    name: str, variables: Sequence[Variable], condition: Term, witness: Sequence[Term]
) -> DefinedSort:
    """A copy of the values of the variables that meet the condition. The witness is run."""
    require(not any(_generic(each.sort) for each in variables), "A new sort has no sort variable.")
    sort = Sort(name, (), object())
    require(sorts.holds_values(sort), f"The name {name} is taken.")
    whole = Apply("()", *variables) if variables[1:] else variables[0]
    parts = Parts(f"parts of {name}", (Variable("x", sort),), whole.sort, TRUE, True)
    checked = declare(f"new {name}", variables, sort, condition, True)
    constructor = Constructor(checked.name, checked.parameters, sort, condition, True, parts=parts)
    Evaluator().value(Apply(constructor, *witness))
    return DefinedSort(sort, constructor, parts)


def representation(constructor: Symbol, is_onto: bool) -> Sequent:
    """A value is made from its parts; and the parts of a value are what it was made from."""
    if not isinstance(constructor, Constructor):
        raise sorts.Refused("This is no constructor.")
    variables, (value,) = constructor.parameters, constructor.parts.parameters
    if is_onto:
        whole = Apply(constructor.parts, value)
        each = (
            [Apply("part", whole, Literal(i + 1)) for i in range(len(variables))]
            if variables[1:]
            else [whole]
        )
        return sequent([], Apply("=", Apply(constructor, *each), value))
    parts = Apply(constructor.parts, Apply(constructor, *variables))
    given = Apply("()", *variables) if variables[1:] else variables[0]
    return sequent([constructor.domain], Apply("=", parts, given))
