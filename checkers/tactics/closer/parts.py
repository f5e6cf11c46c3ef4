"""The parts of formulas as the closer looks at them, and what its modules share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Protocol

from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.kernel.terms import (
    Apply,
    Binder,
    Function,
    Term,
    Variable,
    in_order,
    substitute,
)
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.syntax.tree import CONNECTIVES, Reason
from codelemma._core.checkers.tactics.context import Context
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import is_definedness, name_of
from codelemma._core.checkers.tactics.reasons import Reasons
from codelemma._core.objects.base.errors import InputError

_WITH_ALPHABET = ("Element", "Word", "Polynomial", "Matrix", "Code")


Attempt = Law | Callable[[], Law]
Move = Callable[[], Context]  # gives a context in which the goal is likelier to follow


class Steps(Protocol):
    """What the parts of the closer need of the tactic that proves the step."""

    reasons: Reasons

    def show(self, context: Context, goal: Term) -> Context: ...
    def by_law(self, context: Context, law: Law) -> Context: ...
    def prove(self, context: Context, goal: Term, reasons: Sequence[Reason]) -> Context: ...
    def apply(
        self, context: Context, law: Law, prove: Callable[[Context, Term], Context]
    ) -> Context: ...


def those_that_fit(attempts: Iterable[Attempt]) -> list[Law]:
    """A lemma may not suit the sorts, or a proof of the library may not see it yet."""
    laws = []
    for attempt in attempts:
        with suppress(Refused):
            laws.append(attempt if isinstance(attempt, Law) else attempt())
    return laws


def member_of(binder: Binder) -> Variable:
    """A variable for the one that it binds: the same each time, and unlike those further in."""
    return Variable(f"x%{binder.size}.{binder.args[2].size}", binder.members)


def body_of(binder: Binder) -> Function:
    return Function((member_of(binder),), binder.body_at(member_of(binder)))


def condition_of(binder: Binder) -> Function:
    return Function((member_of(binder),), binder.condition_at(member_of(binder)))


def is_opened(variable: Variable) -> bool:
    return "%" in variable.name


def is_ground(term: Term) -> bool:
    """Whether it speaks only of the variables of the proof."""
    return not any(map(is_opened, term.free))


@lru_cache(maxsize=4096)
def _parts(term: Term) -> tuple[Term, ...]:
    inner = term.args
    if isinstance(term, Binder):
        inner = term.domain, term.condition_at(member_of(term)), term.body_at(member_of(term))
    return tuple(dict.fromkeys((term, *(part for each in inner for part in _parts(each)))))


def parts(formulas: Iterable[Term]) -> list[Term]:
    """Every subterm, outermost first. Those inside a binder have its `member_of`."""
    return list(dict.fromkeys(part for each in formulas for part in _parts(each)))


def ground_parts(formulas: Iterable[Term]) -> list[Term]:
    return list(filter(is_ground, parts(formulas)))


def atoms(formula: Term) -> Iterator[Term]:
    """What the connectives join."""
    if formula.head in CONNECTIVES:
        for each in formula.args:
            yield from atoms(each)
    else:
        yield formula


def is_equation(term: Term) -> bool:
    """Also of the kinds whose sides differ in sort, such as an element and 0."""
    return name_of(term) == "=" and not is_definedness(term)


def wherever(pattern: Term, law: Law) -> Law:
    """The law for all values of the opened variables at which the pattern occurs."""
    variables = tuple(filter(is_opened, in_order(pattern.free)))
    return replace(law, variables=variables, pattern=pattern) if variables else law


def alphabet_of(theory: Theory, term: Term) -> Term | None:
    """A guess, from the first variable or alphabet in the term."""
    found = [
        p for p in _parts(term) if is_ground(p) and p.sort.name in ("Alphabet", *_WITH_ALPHABET)
    ]
    first = min(
        found, key=lambda part: part.sort.name != "Alphabet" and bool(part.args), default=None
    )
    return (
        made(theory, "alphabet(x)", x=first) if first and first.sort.name != "Alphabet" else first
    )


def made(theory: Theory, text: str, **values: Term) -> Term:
    """A term of the language, with these terms for its variables."""
    try:
        written = theory.schema(text, {name: value.sort for name, value in values.items()})
    except InputError as error:
        raise Refused(error.message) from None
    return substitute(written, {Variable(name, each.sort): each for name, each in values.items()})


def equal(left: Term, right: Term) -> Term:
    return Apply("=", left, right)
