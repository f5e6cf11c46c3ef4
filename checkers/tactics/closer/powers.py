"""Powers of numbers, which the solver knows only as opaque fractions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

from codelemma._core.checkers.kernel.sorts import INT, Refused
from codelemma._core.checkers.kernel.terms import ZERO, Apply, Literal, Term, conjuncts
from codelemma._core.checkers.tactics import guesses, sum_laws
from codelemma._core.checkers.tactics.closer.parts import Attempt, ground_parts, parts
from codelemma._core.checkers.tactics.context import Context


def whole_gaps(context: Context, facts: Sequence[Term]) -> Iterator[Attempt]:
    """A power such as q^k is a fraction to the solver, which is slow to use that it is whole."""
    for fact in facts:
        if fact.head in ("<", ">") and any(p.head == "^" and p.sort != INT for p in parts([fact])):
            x, y = fact.args if fact.head == "<" else fact.args[::-1]
            yield partial(sum_laws.lemma, context, "whole_numbers_are_one_apart", x=x, y=y)


def written_out(context: Context, goal: Term, facts: Sequence[Term]) -> Iterator[Attempt]:
    """Each power whose exponent is known to be a numeral, as that power of its base."""
    known = [*context.facts]
    for left, right in (each.args for each in guesses.equations(conjuncts(*facts))):
        with suppress(Refused):
            known.append(Apply("=", left, guesses.with_known_numbers(right, context.facts)))
    for power in ground_parts([goal, *facts]):
        if power.head == "^" and not isinstance(power.args[1], Literal):
            with suppress(Refused):
                base, exponent = (guesses.with_known_numbers(a, known) for a in power.args)
                value = guesses.constant_difference(exponent, ZERO)
                if value is not None and value >= 0 and value.denominator == 1:
                    sides = power.args, (base, Literal(int(value)))
                    for (x, a), (y, b) in (sides, sides[::-1]):
                        yield partial(sum_laws.lemma, context, "powers_compare", x=x, a=a, y=y, b=b)
