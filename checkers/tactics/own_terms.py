"""A formula of the kernel, said in the names and the notation that a proof uses."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from codelemma._core.checkers.elaboration.binders import Binder
from codelemma._core.checkers.elaboration.construction import (
    call,
    map_parts,
    nameless,
    peeled,
    substitute,
    with_args,
)
from codelemma._core.checkers.elaboration.schemas import fill
from codelemma._core.checkers.elaboration.statements import Let
from codelemma._core.checkers.elaboration.terms import Aggregate, Call, Fold, Logic, Term, Variable
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective, operands
from codelemma._core.checkers.kernel import terms as kernel
from codelemma._core.checkers.kernel.sorts import Refused
from codelemma._core.checkers.tactics.reasons import Names
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.objects.base.errors import InputError

_LONGEST = 400


def quoted(term: Term) -> str:
    text = str(term)
    return f"`{text[:_LONGEST]}{'...' * (len(text) > _LONGEST)}`"


def written_part(formula: Term, left_over: kernel.Term, names: Names) -> Term:
    """The part of a step that is left over. What only a tactic asked for is no part of it."""
    for part in _parts(formula):
        with suppress(Refused, InputError):
            if names.expanded(part) == left_over:
                return part
    return formula


def _parts(formula: Term) -> Iterator[Term]:
    for part in operands(formula):
        yield part
        if isinstance(part, Aggregate) and part.kind is Fold.ALL:
            yield from _parts(peeled(part))
        elif is_connective(part, Logic.IMPLIES):
            yield from _parts(part.args[1])


def needed(formula: kernel.Term, names: Names) -> str:
    """What a citation assumes, as it follows "needs"."""
    term = _abbreviated(names.theory.written(formula), _abbreviations(names))
    if is_call(term, "=") and term.args[0] == term.args[1]:
        return f"{quoted(term.args[0])} to have a value"
    if is_call(term, "=") and all(is_call(side, "alphabet") for side in term.args):
        sized = sorted((side.args[0] for side in term.args), key=lambda x: x.sort == sorts.INT)
        first, second = map(quoted, sized)
        if sized[0].sort == sorts.INT:
            return quoted(call("=", *sized))
        if sized[1].sort == sorts.INT:
            return f"{first} to be over the alphabet of {second} symbols"
        return f"{first} and {second} to have the same alphabet"
    return quoted(term)


def domain_note(term: Term, names: Names) -> str:
    """A sentence on where the term has a value, if a short formula says that."""
    if not isinstance(term, Call):
        return ""
    meaning = term.choice.meaning
    if not (domain := meaning.domain) or domain == "true" or "alphabet" in domain:
        return ""
    with suppress(InputError):
        condition = fill(domain, **dict(zip(dict(meaning.parameters), term.args, strict=True)))
        return f" It needs {quoted(_abbreviated(condition, _abbreviations(names)))}."
    return ""


def _abbreviations(names: Names) -> dict[Term, Term]:
    """For what a slot or a `let` stands for, what the proof writes."""
    short: dict[Term, Term] = {}
    for clause in names.clauses:
        if isinstance(clause, Let) and clause.value.parts:
            with suppress(Refused, InputError):
                value = names.theory.written(names.expanded(clause.value))
                short.setdefault(nameless(value), Variable(clause.name, clause.value.sort))
        for measure, slot in clause.measured() if isinstance(clause, Binder) else ():
            assert isinstance(clause, Binder)
            if slot.sort == sorts.INT:
                short.setdefault(call(measure, clause.variable), slot)
                short.setdefault(nameless(substitute(slot, names.values)), slot)
    return {long: each for long, each in short.items() if long.parts}


def _abbreviated(term: Term, short: dict[Term, Term]) -> Term:
    if found := short.get(nameless(term)):
        return found
    with suppress(InputError):
        term = map_parts(term, lambda part: _abbreviated(part, short))
        if isinstance(term, Call) and term.name.isidentifier():
            return with_args(term, tuple(map(_as_size, term.args)))
    return term


def _as_size(arg: Term) -> Term:
    """`alphabet(2)` is written 2 wherever an alphabet is wanted."""
    return arg.args[0] if is_call(arg, "alphabet") and arg.args[0].sort == sorts.INT else arg
