"""The range of a variable of any sort, or of a function variable. It is never whole."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import prod
from random import Random

from codelemma._core.checkers.evaluation.frames import Frame, RunOf, chosen
from codelemma._core.checkers.evaluation.function_values import Formula, Table
from codelemma._core.checkers.evaluation.value_text import value_text
from codelemma._core.checkers.search.domains import ranges
from codelemma._core.checkers.search.domains.dice import Dice
from codelemma._core.checkers.search.domains.random_objects import Earlier
from codelemma._core.checkers.search.domains.random_sorts import Known, Sampler, with_members
from codelemma._core.checkers.search.domains.ranges import Range
from codelemma._core.checkers.search.domains.small_values import small_values
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.values import Sorted, Value
from codelemma._core.objects.algebra.numbers import tidy

_CONSTANTS = 3
_SEEDS = 2**30


def of_sort(sort: Sort, earlier: sorts.Sorts) -> RunOf[Range[Value]]:
    """`earlier` has the variables that are chosen before. Each sort variable is taken as Int."""
    sort = sorts.filled(sort, sorts.AS_INTEGERS)
    earlier = {name: sorts.filled(each, sorts.AS_INTEGERS) for name, each in earlier.items()}
    is_function = sort.name == "Function"

    def of(frame: Frame) -> Range[Value]:
        def draw(dice: Dice, _: Earlier) -> Value:
            known = with_members((each, chosen(frame, name)) for name, each in earlier.items())
            return _function(sort, dice, known) if is_function else Sampler(dice, known).draw(sort)

        first = _formulas(sort) if is_function else small_values(sort)
        return ranges.listed(first, whole=False)._replace(draw=draw)

    return of


def _function(sort: Sort, dice: Dice, known: Known) -> Value:
    if not dice.below(3):
        return dice.pick(_formulas(sort))
    *parameters, result = sort.args
    seed, sampler = dice.below(_SEEDS), Sampler(dice, known)
    sampler.draw(result)  # which the values then tend to resemble, as in length and alphabet

    def rule(*args: Value) -> Value:
        own = Dice(Random(f"{seed} {value_text(args)}").randrange, dice.scale)
        return Sampler(own, [*sampler.known, *zip(parameters, args, strict=True)]).draw(result)

    return Table(seed, rule)


@lru_cache(maxsize=256)
def _formulas(sort: Sort) -> tuple[Formula, ...]:
    """Functions that obey laws, which a random table does not. There are none without values."""
    *parameters, result = sort.args
    if not small_values(result):
        return ()
    names = [*"xyz"[: len(parameters)], *(f"x{i + 1}" for i in range(3, len(parameters)))]
    left = f"({', '.join(names)})" if names[1:] else names[0]
    bodies = [_constant(value) for value in small_values(result)[:_CONSTANTS]]
    fitting = [i for i, each in enumerate(parameters) if sorts.fits(each, result)]
    bodies[1:1] = [_argument(names, i) for i in fitting]
    if result in sorts.NUMBERS and len(fitting) == len(parameters):
        bodies += _arithmetic(names)
    return tuple(Formula(f"{left} -> {body}", body.rule) for body in bodies)


def _constant(value: Value) -> Formula:
    return Formula(value_text(value), lambda *_: value)


def _argument(names: list[str], position: int) -> Formula:
    return Formula(names[position], lambda *args: args[position])


def _arithmetic(names: list[str]) -> Iterator[Formula]:
    def rest(args: tuple[Sorted, ...]) -> Sorted:
        return sum(args[1:])

    total, others = " + ".join(names), "".join(f" + {name}" for name in names[1:])
    if others:
        yield Formula(total, lambda *args: tidy(sum(args)))
        yield Formula("*".join(names), lambda *args: tidy(prod(args)))
    yield Formula(f"{total} + 1", lambda *args: tidy(sum(args) + 1))
    yield Formula(f"-x{others}", lambda *args: tidy(rest(args) - args[0]))
    yield Formula(f"2*x{others}", lambda *args: tidy(2 * args[0] + rest(args)))
    yield Formula(f"3*x{others} - 2", lambda *args: tidy(3 * args[0] + rest(args) - 2))
