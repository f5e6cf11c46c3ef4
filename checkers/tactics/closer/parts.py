"""The parts of formulas, as the closer looks at them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

from codelemma._core.checkers.kernel.terms import (
    Apply,
    Binder,
    Term,
    Variable,
    fresh,
    in_order,
    substitute,
)
from codelemma._core.checkers.lowering.theory import Theory
from codelemma._core.checkers.tactics.derivations import Law
from codelemma._core.checkers.tactics.guesses import is_definedness, name_of

LOGIC = ("not", "and", "or", "implies", "iff")
_WITH_ALPHABET = ("Element", "Word", "Polynomial", "Matrix", "Code")


@lru_cache(maxsize=4096)
def member_of(binder: Binder) -> Variable:
    """A variable for the one that it binds. It is the same each time, and so is what is made of it."""
    return fresh(binder.members, binder.name)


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
    if formula.head in LOGIC:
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
    written = theory.schema(text, {name: value.sort for name, value in values.items()})
    return substitute(written, {Variable(name, each.sort): each for name, each in values.items()})


def equal(left: Term, right: Term) -> Term:
    return Apply("=", left, right)
