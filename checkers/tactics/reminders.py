"""Laws of arithmetic that would slow most steps, offered to the solver when a step has failed."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import permutations, product

from codelemma._core.checkers.kernel import sorts
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.terms import (
    ONE,
    ZERO,
    Apply,
    Binder,
    Literal,
    Term,
    conjuncts,
    number,
)
from codelemma._core.checkers.tactics import guesses, sum_laws
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law, instance

_MOST_TERMS, _MOST_BASES, _HIGHEST_EXPONENT, _LONGEST_RANGE = 4, 2, 32, 8


def reminded(context: Context, goal: Term) -> Context:
    """The context with more laws about the terms of the goal, and then of the latest facts."""
    formulas = [goal, *reversed(list(context.facts))]
    parts = list(dict.fromkeys(part for each in formulas for part in guesses.outer_parts(each)))

    def terms(name: str) -> list[tuple[Term, ...]]:
        found = (p for p in parts if guesses.name_of(p) == name)
        return [
            each.args
            for each in found
            if all(sorts.fits(arg.sort, sorts.REAL) for arg in each.args)
        ]

    wanted: list[tuple[str, dict[str, Term]]] = [
        ("powers_compare", {"x": x, "a": a, "y": y, "b": b})
        for (x, a), (y, b) in _powers_to_compare(terms("^"), terms("alphabet") + terms("="))
    ]
    for a, b in terms("mod")[:_MOST_TERMS]:
        if not isinstance(b, Literal):
            wanted.append(("remainder_by_floor", {"a": a, "b": b}))
    for a, b in terms("binom")[:_MOST_TERMS]:
        if isinstance(b, Literal) and b.value <= _LONGEST_RANGE:
            wanted += [
                ("binom_by_its_neighbour", {"n": a, "k": Literal(k)})
                for k in range(2, int(b.value) + 1)
            ]
    laws: list[Law] = []
    for name, values in wanted:
        with suppress(Refused):
            laws.append(sum_laws.lemma(context, name, **values))
    for total in guesses.sums(goal):
        with suppress(Refused):
            laws += term_by_term(context, total)
    with suppress(Refused):
        laws += _solutions(goal)
    for each in laws:
        context = context.use(each)
    return context


def _solutions(goal: Term) -> Iterator[Law]:
    """For a goal such as `any(n = 2*j + 1 for j in S)`, the integer that solves its equation."""
    if not (isinstance(goal, Binder) and goal.head == "any" and goal.members == sorts.INT):
        return
    for at_zero, at_one in zip(
        *(conjuncts(goal.body_at(each)) for each in (ZERO, ONE)), strict=False
    ):
        if at_zero.head == "=" and at_zero.args[0].sort in sorts.NUMBERS:
            start, end = (Apply("-", *each.args) for each in (at_zero, at_one))
            if fall := guesses.constant_difference(start, end):
                yield instance(goal, Apply("floor", Apply("*", number(1 / fall), start)))


def _powers_to_compare(
    powers: list[tuple[Term, ...]], others: list[tuple[Term, ...]]
) -> Iterator[tuple[tuple[Term, ...], ...]]:
    """Powers with each other, and with the small powers of each number that the base might be."""
    unknown = [each for each in powers if not isinstance(each[1], Literal)][:_MOST_TERMS]
    written = [each for each in powers if isinstance(each[1], Literal)][:_MOST_TERMS]
    numerals = [x for args in others for x in args if isinstance(x, Literal) and x.value >= 2]
    alphabets = [args[0] for args in others if len(args) == 1 and args[0] in numerals]
    yield from permutations(unknown, 2)
    for power in unknown:
        likely = [power[0]] if isinstance(power[0], Literal) else alphabets or numerals
        bases = list(dict.fromkeys(likely))[:_MOST_BASES]
        for other in (*written, *product(bases, map(Literal, range(_HIGHEST_EXPONENT + 1)))):
            yield from permutations((power, other))


def term_by_term(context: Context, total: Term) -> Iterator[Law]:
    """Write out a short sum or product whose limits are numerals."""
    match guesses.limits(total):
        case Literal(value=first), Literal(value=last) if 0 < last - first < _LONGEST_RANGE:
            for end in range(int(last), int(first), -1):
                yield (law := sum_laws.split(context, total, Literal(end - 1)))
                total, rest = guesses.sums(law.conclusion.args[1])
                yield sum_laws.single(context, rest, Literal(end))
            yield sum_laws.single(context, total, Literal(first))
