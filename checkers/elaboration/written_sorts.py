"""Reading the sorts that binders, parameters and quantifiers name."""

from __future__ import annotations

from collections.abc import Iterable

from codelemma._core.checkers.elaboration.binders import KINDS, Kind
from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.tree import Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import sort_names
from codelemma._core.objects.base.errors import InputError, Place
from codelemma._core.objects.base.text import did_you_mean


def require_sort(sort: Sort, place: Place) -> None:
    if sort.name == "Function":
        raise InputError("Only a variable of a statement can be a Function.", place)
    if sort.name not in sort_names() and sort.name not in sorts.VARIABLES:
        raise _unknown("sort", sort.name, sort_names(), place)
    wanted = {"List": 1, "Set": 1, "Collection": 1, "Tuple": max(2, len(sort.args))}.get(
        sort.name, 0
    )
    if len(sort.args) != wanted:
        raise InputError(f"The sort {sort.name} takes {wanted} sorts in brackets.", place)
    for arg in sort.args:
        require_sort(arg, place)


def require_whole_sort(sort: Sort, place: Place) -> Sort:
    """A sort with no refinement in it."""
    require_sort(sort, place)
    if refined := min(sorts.names_in(sort) & sorts.REFINEMENTS.keys(), default=None):
        whole = sorts.REFINEMENTS[refined][0]
        message = f"{refined} is only a part of a sort. Write {whole}, and state the condition."
        raise InputError(message, place)
    return sort


def require_known_variables(used: Iterable[Sort], given: Iterable[Sort], place: Place) -> None:
    """A defined term would have no one value if its arguments left a sort in its body open."""
    if loose := sorts.variables_in(*used) - sorts.variables_in(*given):
        raise InputError(f"No argument says which sort {min(loose)} is.", place)


def whole_sort_of(binder: tree.Binder) -> Sort | None:
    """The sort of a binder of the kind SORTED, and None for one of another kind."""
    kind, place = KINDS.get(binder.kind), binder.place
    if kind is Kind.SORTED:
        if len(binder.slots) != 1:
            raise InputError("`any` takes a sort, as in `any Code`.", place)
        return require_whole_sort(_slot_sort(binder.slots[0], place), place)
    if kind is not None:
        return None
    if binder.kind not in (*sort_names(), *sorts.VARIABLES, "Function"):
        offered = {*filter(str.isalpha, KINDS), *sort_names(), "Function"} - {Kind.SORTED}
        raise _unknown("kind of variable", binder.kind, offered, place)
    sort = Sort(binder.kind, tuple(_slot_sort(slot, place) for slot in binder.slots))
    if sort.name != "Function":
        return require_whole_sort(sort, place)
    if len(sort.args) < 2:
        message = "Function takes the sorts of the arguments and the result: Function(Int, Real)."
        raise InputError(message, place)
    return Sort(sort.name, tuple(require_whole_sort(arg, place) for arg in sort.args))


def part_sorts(block: tree.Statement) -> tuple[Sort, ...]:
    """Of the variables of a `sort` block. Nothing is elaborated, since that may need them."""
    found = []
    for binder in block.binders:
        if binder.kind == Kind.MEMBER:
            raise InputError("A variable of a `sort` is declared with its sort.", binder.place)
        found.append(whole_sort_of(binder) or KINDS[binder.kind].sort)
    return tuple(found)


def _slot_sort(slot: tree.Expr | None, place: Place) -> Sort:
    match slot:
        case tree.Name(name):
            return Sort(name)
        case tree.Apply(name, args) if args and name[0].isupper():
            return Sort(name, tuple(_slot_sort(arg, place) for arg in args))
    raise InputError(
        "A sort is needed here, such as Int or List(Word).", slot.place if slot else place
    )


def _unknown(what: str, name: str, known: Iterable[str], place: Place) -> InputError:
    hint = did_you_mean(name, sorted(known))
    return InputError(f"There is no {what} `{name[:100]}`. {hint}".strip(), place)
