"""The sort of each kind of node, given the sorts of its parts. Every reading shares these rules."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import lru_cache

from codelemma._core.checkers.syntax import tree
from codelemma._core.checkers.syntax.printer import expression_text
from codelemma._core.checkers.syntax.tree import Apply, Definition, Expr, Generator, Over, Sort
from codelemma._core.checkers.vocabulary import sorts
from codelemma._core.checkers.vocabulary.table import Choice, choose, terms
from codelemma._core.objects.base.errors import InputError, Place

Sorts = Mapping[str, Sort]
WRITTEN_OUT = {"[]": "List", "{}": "Set", "()": "Tuple"}
_OPERATOR_NAMES = {"neg": "-", "at": "indexing", "of": "application"}
_SUMMABLE = (*sorts.NUMBERS, sorts.ELEMENT, sorts.POLYNOMIAL, sorts.MATRIX)


def unknown(what: str, name: str, known: Iterable[str], place: Place | None = None) -> InputError:
    """The error for an unknown name, which suggests the nearest known one."""
    spellings = {each.lower(): each for each in sorted(known)}
    near = get_close_matches(name.lower()[:100], spellings, 1)
    hint = f" Did you mean `{spellings[near[0]]}`?" if near else ""
    return InputError(f"There is no {what} `{name[:100]}`.{hint}", place)


def expect(expr: Expr, actual: Sort, wanted: Sort) -> None:
    if not sorts.fits(actual, wanted):
        need = "A formula, true or false," if wanted == sorts.BOOL else f"A value of sort {wanted}"
        shown = expression_text(expr)[:80]
        raise InputError(f"{need} is needed here, but `{shown}` has sort {actual}.", expr.place)


def sort_of(expr: Expr, bound: Sorts) -> Sort:
    """The sort of a linked expression."""
    if isinstance(expr, Apply):
        return applied_sort(expr, [sort_of(arg, bound) for arg in expr.args])
    if not isinstance(expr, Over):
        return leaf_sort(expr, bound)
    for each in expr.generators:
        bound = {**bound, each.name: generated_sort(each, sort_of(each.domain, bound))}
    return aggregate_sort(expr, sort_of(expr.body, bound))


def leaf_sort(expr: Expr, bound: Sorts) -> Sort:
    if isinstance(expr, tree.Number):
        return sorts.INT if isinstance(expr.value, int) else sorts.RAT
    if not isinstance(expr, tree.Name):
        return sorts.BOOL if isinstance(expr, tree.Truth) else sorts.TEXT
    if expr.name not in bound:
        raise unknown("variable", expr.name, bound, expr.place)
    return bound[expr.name]


@lru_cache(maxsize=4096)
def defined_sort(definition: Definition) -> Sort:
    return sort_of(
        definition.body, {name: sorts.base(sort) for name, sort in definition.parameters}
    )


def generated_sort(generator: Generator, domain: Sort) -> Sort:
    members = sorts.member_sort(domain)
    if members is None:
        message = (
            f"`for {generator.name} in` needs a range, set, list, code or alphabet, not {domain}."
        )
        raise InputError(message, generator.domain.place)
    return members


def aggregate_sort(expr: Over, body: Sort) -> Sort:
    if expr.kind in ("list", "set"):
        return Sort(expr.kind.title(), (body,))
    if expr.kind in ("all", "any"):
        expect(expr.body, body, sorts.BOOL)
    elif expr.kind in ("min", "max"):
        expect(expr.body, body, sorts.REAL)
    elif body not in (*_SUMMABLE, sorts.NOTHING) and (expr.kind, body) != ("sum", sorts.WORD):
        hint = " To count, write sum(1 for x in S if ...)." if body == sorts.BOOL else ""
        raise InputError(f"`{expr.kind}` does not take values of sort {body}.{hint}", expr.place)
    return sorts.INT if body == sorts.NOTHING else body


def is_special(expr: Apply, args: Sequence[Sort]) -> bool:
    """Whether the node has a rule of its own, and so no entry in the vocabulary."""
    if expr.name == "at" and args and args[0].name == "Tuple":
        return expr.definition is None
    return expr.name in (*tree.CONNECTIVES, "if", *WRITTEN_OUT)


def applied_sort(expr: Apply, args: Sequence[Sort]) -> Sort:
    if expr.definition:
        wanted = [sort for _, sort in expr.definition.parameters]
        fitting = (
            sorts.distance(*pair, {}) is not None for pair in zip(wanted, args, strict=False)
        )
        if len(wanted) != len(args) or not all(fitting):
            raise _misapplied(expr, args, [wanted])
        return defined_sort(expr.definition)
    if not is_special(expr, args):
        literal_power = expr.name == "^" and isinstance(expr.args[1], tree.Number)
        return (
            sorts.INT
            if literal_power and [*args] == [sorts.INT] * 2
            else meaning(expr, args).result
        )
    if expr.name == "()":
        return Sort("Tuple", tuple(args))
    if expr.name == "at":
        return args[0].args[tuple_position(expr, len(args[0].args))]
    if expr.name in WRITTEN_OUT:
        return Sort(WRITTEN_OUT[expr.name], (_common(expr.args, args),))
    for arg, sort in zip(expr.args[:1] if expr.name == "if" else expr.args, args, strict=False):
        expect(arg, sort, sorts.BOOL)
    return _common(expr.args[1:], args[1:]) if expr.name == "if" else sorts.BOOL


def tuple_position(expr: Apply, size: int) -> int:
    """Where `t[2]` points, counted from 0."""
    if expr.args[1:] not in [(tree.Number(i + 1),) for i in range(size)]:
        raise InputError(f"This tuple takes a position written out, 1 to {size}.", expr.place)
    return int(expression_text(expr.args[1])) - 1


def meaning(expr: Apply, args: Sequence[Sort]) -> Choice:
    choice = choose(expr.name, tuple(args))
    if choice is None:
        offered = [[sort for _, sort in each.parameters] for each in terms().get(expr.name, ())]
        raise _misapplied(expr, args, offered)
    return choice


def _common(items: Sequence[Expr], item_sorts: Sequence[Sort]) -> Sort:
    common = sorts.NOTHING
    for item, sort in zip(items, item_sorts, strict=True):
        joined = sorts.join(common, sort)
        if joined is None:
            raise InputError(
                f"This has sort {sort}, but what comes before has {common}.", item.place
            )
        common = joined
    return common


def _misapplied(expr: Apply, args: Sequence[Sort], offered: list[list[Sort]]) -> InputError:
    def shown(parameters: Sequence[Sort]) -> str:
        return f"({', '.join(map(str, parameters))})"

    if expr.name.isidentifier() and expr.name not in (*_OPERATOR_NAMES, "in", "mod"):
        wanted = " or ".join(dict.fromkeys(map(shown, offered)))
        return InputError(f"`{expr.name}` takes {wanted}, but was given {shown(args)}.", expr.place)
    name = _OPERATOR_NAMES.get(expr.name, expr.name)
    return InputError(f"`{name}` does not apply to {' and '.join(map(str, args))}.", expr.place)
