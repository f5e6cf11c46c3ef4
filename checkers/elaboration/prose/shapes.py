"""What the form of a formula says, with no solver: its parts, its opposite, its mirror images."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, permutations

from codelemma._core.checkers.elaboration.construction import (
    call,
    implication,
    negation,
    substitute,
)
from codelemma._core.checkers.elaboration.prose.view import View
from codelemma._core.checkers.elaboration.terms import (
    MIRRORED,
    RELATIONS,
    Aggregate,
    Call,
    Fold,
    Logic,
    Number,
    Term,
    Variable,
)
from codelemma._core.checkers.elaboration.traversal import is_call, is_connective, operands
from codelemma._core.checkers.syntax.tree import chained

_OPPOSITES = {"=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
_MOST_PERMUTED = 3


def contrary(formula: Term) -> Term:
    if is_connective(formula, Logic.NOT):
        return formula.args[0]
    if is_call(formula, *RELATIONS):
        return call(_OPPOSITES[formula.name], *formula.args)
    return negation(formula)


def are_contrary(first: Term, second: Term) -> bool:
    opposite = contrary(first)
    if is_call(opposite, *RELATIONS) and is_call(second, *RELATIONS):
        is_parity = is_call(second.args[0], "mod") and second.args[0].args[1] == Number(2)
        if is_parity and is_call(first, second.name) and first.args[0] == second.args[0]:
            return first != second
        return second in (opposite, call(MIRRORED[opposite.name], *opposite.args[::-1]))
    return opposite == second


def are_rivals(first: Term, second: Term) -> bool:
    """Whether they compare the same thing, as `n = 0` and `n > 0` do."""
    if is_call(first, *RELATIONS) and is_call(second, *RELATIONS):
        return first.args[0] == second.args[0] or {*first.args} == {*second.args}
    return are_contrary(first, second)


def implications_in(goal: Term) -> list[Term]:
    """Those among the parts of a goal, with both directions of each `iff`."""
    found: list[Term] = []
    for part in operands(goal):
        if is_connective(part, Logic.IFF):
            found += [implication(*part.args), implication(*part.args[::-1])]
        elif is_connective(part, Logic.IMPLIES):
            found.append(part)
    return found


def is_universal(formula: Term) -> bool:
    """Whether a part of it speaks of all the members of something."""
    return any(
        (isinstance(part, Aggregate) and part.kind is Fold.ALL)
        or is_call(part, "is_subset")
        or (is_call(part, "=") and part.args[0].sort.name in ("Set", "Code"))
        for part in operands(formula)
    )


def ends_of(links: Sequence[Term]) -> Term | None:
    """What a chain of comparisons says of its two ends, if it is one and says anything."""
    calls = [link for link in links if isinstance(link, Call) and link.name in RELATIONS]
    if len(calls) != len(links) or any(a.args[1] != b.args[0] for a, b in pairwise(calls)):
        return None
    relation = chained(link.name for link in calls)
    return call(relation, calls[0].args[0], calls[-1].args[1]) if relation else None


def mirror_images(formula: Term, view: View, with_partner: bool) -> list[dict[str, Term]]:
    """The exchanges of like variables that turn `formula` into the other cases.

    Each gives the new meaning of every name that it changes. `with_partner` lets one of the
    two be a variable that the formula does not mention.
    """
    bound, values = view.walk.bound, view.walk.values
    variables = [Variable(name, sort) for name, sort in bound.items() if name not in values]
    gist = view.gist(formula)
    inside = [each for each in variables if each.name in gist.free_names]

    def are_alike(first: Variable, second: Variable) -> bool:
        return first.sort == second.sort and _ranges(first, view) == _ranges(second, view)

    groups = [[other for other in inside if are_alike(each, other)] for each in inside]
    if with_partner and all(len(group) == 1 for group in groups):
        groups = [[other for other in variables if are_alike(each, other)] for each in inside]
    for group in sorted(groups, key=len):
        images, seen = [], {gist}
        for order in permutations(group) if len(group) <= _MOST_PERMUTED else ():
            exchange: dict[str, Term] = {a.name: b for a, b in zip(group, order, strict=True)}
            image = view.gist(substitute(gist, exchange))
            if image not in seen and not (is_call(image, "=", "!=") and _flipped(image) in seen):
                seen.add(image)
                images.append(_with_abbreviations(exchange, view))
        if images:
            return images
    return []


def _flipped(comparison: Call) -> Term:
    return call(comparison.name, *comparison.args[::-1])


def _ranges(variable: Variable, view: View) -> set[Term]:
    memberships = (fact for fact in view.known if is_call(fact, "in"))
    return {fact.args[1] for fact in memberships if fact.args[0] == variable}


def _with_abbreviations(exchange: dict[str, Term], view: View) -> dict[str, Term]:
    """Where two codes change places, so do the names of their dimensions."""
    values = view.walk.values
    names = {value: Variable(name, view.walk.bound[name]) for name, value in values.items()}
    moved = {name: substitute(value, exchange) for name, value in values.items()}
    # A slot that has no counterpart is one that the two share.
    changed = (name for name in moved if moved[name] in names or name not in view.slots)
    return exchange | {
        name: names.get(moved[name], moved[name]) for name in changed if moved[name] != values[name]
    }
