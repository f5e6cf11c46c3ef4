"""The reason `algebra` for elements, polynomials and words, from the laws of commutative rings."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple, Protocol
from weakref import WeakKeyDictionary

from codelemma._core.checkers.kernel import identities
from codelemma._core.checkers.kernel.identities import OPERATIONS, UNITS
from codelemma._core.checkers.kernel.sorts import INT, Refused, T
from codelemma._core.checkers.kernel.terms import (
    ONE,
    ZERO,
    Apply,
    Binder,
    Function,
    Literal,
    Symbol,
    Term,
    Variable,
    fresh,
    substitute,
)
from codelemma._core.checkers.tactics import sum_laws
from codelemma._core.checkers.tactics.context import Context, Prover
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import name_of
from codelemma._core.checkers.tactics.matching import Values, match

# Each moves an entry, or the making of a constant polynomial, inside one operation.
_INWARDS = {
    "at": [
        f"entry_of_{each}"
        for each in (
            "sum",
            "difference",
            "negative",
            "scalar_multiple",
            "repeated_sum",
            "zero_word",
        )
    ],
    "constant": [
        f"constant_of_{each}"
        for each in ("sum", "difference", "negative", "product", "repeated_sum", "power")
    ],
}
_OPERATIONS = {
    "inside": ("x", "alphabet(x) = F"),
    **{sign: ("xy", f"x {sign} y") for sign in "+-*"},
    "neg": ("x", "-x"),
    "multiple": ("nx", "n*x"),
    "power": ("xn", "x^n"),
}
_LAWS = {"Element": "elements_obey_ring_laws", "Polynomial": "polynomials_obey_ring_laws"}


class Plan(NamedTuple):
    """`law` gives an equation of ring expressions. With the `bridges`, the solver gets the goal."""

    law: Law
    bridges: list[Law]


_PLANS: WeakKeyDictionary[Prover, dict[tuple[Term, Term], Plan | None]] = WeakKeyDictionary()


class StepTactic(Protocol):
    """What `algebra` needs of the tactic that proves the step."""

    hints: list[Term]

    def apply(
        self,
        context: Context,
        law: Law,
        prove: Callable[[Context, Term], Context] | None = None,
        quick: bool = False,
    ) -> Context: ...
    def solve(self, context: Context, goal: Term) -> Context: ...


def with_ring_identity(tactic: StepTactic, context: Context, goal: Term) -> Context:
    """The context with the two sides of the goal shown equal, if they are in every ring."""
    left, right = goal.args
    is_word = left.sort.name == "Word"
    if not (is_word or left.sort.name in _LAWS) or (
        right.sort != left.sort and (is_word or right not in (ZERO, ONE))
    ):
        return context

    def carried_out(context: Context, equation: Term) -> Context:
        found = plan(context, *equation.args)
        assert found
        inner = tactic.apply(context.enter(), found.law)
        for bridge in found.bridges:
            inner = inner.use(bridge)
        return tactic.solve(inner, equation).close(equation)

    if not is_word:
        return carried_out(context, goal) if plan(context, left, right) else context
    law = sum_laws.extensionality(context, left, right, "i")
    entries = law.premises[-1]
    assert isinstance(entries, Binder)

    def entry_by_entry(context: Context, premise: Term) -> Context:
        if premise != entries:
            return tactic.solve(context, premise)
        inner = tactic.solve(context, Apply("=", entries.domain, entries.domain)).fix(
            entries.name, entries.domain
        )
        equation = entries.body_at(inner.variables[entries.name])
        return carried_out(inner, equation).close(equation)

    return (
        tactic.apply(context, law, entry_by_entry)
        if plan(context, *entries.body_at(fresh(INT)).args)
        else context
    )


def plan(context: Context, left: Term, right: Term) -> Plan | None:
    plans = _PLANS.setdefault(context.prover, {})
    if (left, right) not in plans:
        plans[left, right] = _plan(context, left, right)
    return plans[left, right]


def _plan(context: Context, left: Term, right: Term) -> Plan | None:
    theory, sort = context.prover.theory, left.sort.name
    alphabet = Apply(theory.symbol(f"alphabet(x: {sort}): Alphabet"), left)
    laws = sum_laws.lemma(context, _LAWS[sort], F=alphabet)
    operations = _operations(context, sort, alphabet)
    atoms: dict[Term, Variable] = {}
    bridges = (
        [sum_laws.lemma(context, "constant_zero_and_one", F=alphabet)]
        if sort == "Polynomial"
        else []
    )
    by_symbol = {
        value.body.head: x for x, value in operations.items() if isinstance(value, Function)
    }

    def read(term: Term) -> Term:
        name = name_of(term.args[0] if name_of(term) == "constant" else term)
        if name in ("zero", "one") or term in (ZERO, ONE):
            return UNITS[name == "one" or term == ONE]
        for lemma in _INWARDS.get(name_of(term), ()):
            with suppress(Refused):
                law = context.prover.base_lemma(lemma)
                if values := match(law.conclusion.args[0], term):
                    bridges.append(law.at(values))
                    return read(bridges[-1].conclusion.args[1])
        counts = [arg for arg in term.args if arg.sort != left.sort]
        if (
            isinstance(term.head, Symbol)
            and term.head in by_symbol
            and all(isinstance(n, Literal) and n.sort == INT for n in counts)
        ):
            return Apply(
                "apply",
                by_symbol[term.head],
                *(arg if arg in counts else read(arg) for arg in term.args),
            )
        return atoms.setdefault(term, Variable(f"x{len(atoms)}", T))

    sides = read(left), read(right)
    try:
        general = Law.by("ring_identity", identities.ring_identity(*sides), *sides)
    except Refused as error:
        if "no identity" in str(error):
            return None
        raise
    return Plan(
        general.at({**operations, **{x: atom for atom, x in atoms.items()}}).meeting([laws]),
        bridges,
    )


def _operations(context: Context, sort: str, alphabet: Term) -> Values:
    """What the kernel's operations and units of a ring are, over this alphabet."""
    theory = context.prover.theory
    own = {"x": theory.sort(sort), "y": theory.sort(sort), "n": INT, "F": alphabet.sort}
    # New variables, since the alphabet may mention an x or an n of the proof.
    new = {name: fresh(each) for name, each in own.items()}
    values: Values = {Variable(name, own[name]): new[name] for name in "xyn"}
    values[Variable("F", alphabet.sort)] = alphabet

    def term(text: str) -> Term:
        return substitute(theory.schema(text, own), values)

    units = (each if sort == "Element" else f"constant({each})" for each in ("zero(F)", "one(F)"))
    found: Values = dict(zip(UNITS, map(term, units), strict=True))
    for name, (parameters, text) in _OPERATIONS.items():
        found[OPERATIONS[name]] = Function(tuple(new[each] for each in parameters), term(text))
    return found
